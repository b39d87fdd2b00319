"""The strength hierarchy at a moment frame's joints: the sway index, with the slab's part in it."""

from collections.abc import Mapping

from ifcsteel.assessment.c6.connections.capacities import ConnectionCapacity
from ifcsteel.assessment.c6.members.capacities import ProbableSteel
from ifcsteel.assessment.c6.rating.braced import overstrength_of
from ifcsteel.assessment.c6.rating.grid import End, Grid, Node, strength_of
from ifcsteel.assessment.c6.rating.lines import FrameShape
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.facts import Facts
from ifcsteel.model.results import Results
from ifcsteel.standards.c6.moment_frames import moment_at_centroid, sway_index, total
from ifcsteel.standards.nzs3404.systems import moment_with_slab, panel_demand_factor, slab_force

_CONCRETE = Quantity(30.0, "MPa", "strength of the slab's concrete", Origin.DEFAULT)
_CLAUSE = "C6 Eq C6.30"
_PANEL = "panel-shear"


def sway_indices(shape: FrameShape, grid: Grid, settings: Facts) -> dict[int, Calculation]:
    """For each floor that has moment joints. Columns that only pinned beams meet are left out."""
    indices = {}
    with_slabs: dict[tuple[object, ...], list[Quantity]] = {}
    for floor, nodes in enumerate(grid.floors):
        joints = [node for node in nodes.values() if node.beams and node.below]
        beams: list[Quantity] = []
        for node in joints:
            column = shape.bars[node.below[0].spot.bar]
            bars = [shape.bars[end.spot.bar] for end in node.beams]
            ends = [(end.limit, id(end.at_centroid)) for end in node.beams]
            key = (column.limits.member.section, column.major, *ends, *(bar.slab for bar in bars))
            if key not in with_slabs:
                with_slabs[key] = _beam_strengths(shape, node, settings)
            beams += with_slabs[key]
        columns = [end.at_centroid for node in joints for end in node.columns]
        if sum(columns) > 0:
            indices[floor] = sway_index(
                total("Mb", "strength of the beams, or their joints, at a floor", _CLAUSE, beams),
                total("Mc", "strength of the columns above and below a floor", _CLAUSE, columns),
            )
    return indices


def largest_index(indices: dict[int, Calculation], floors: int) -> Calculation | None:
    """The largest below the roof. A single storey has only its roof's."""
    counted = (index for floor, index in indices.items() if floor < floors - 1 or floors == 1)
    return max(counted, default=None)


def slab_gain(grid: Grid, indices: Mapping[int, Calculation]) -> float:
    """The most that the slab raises the strength of one floor's beams."""
    gains = [1.0]
    for floor, index in indices.items():
        joints = [node for node in grid.floors[floor].values() if node.beams and node.below]
        bare = sum(strength_of(node.beams) for node in joints)
        gains.append(index * sum(strength_of(node.columns) for node in joints) / max(bare, 1.0))
    return max(gains)


def overloaded_panels(shape: FrameShape, grid: Grid, settings: Facts) -> list[int]:
    """NZS 3404 12.9.5.2: beams whose panel zone is stronger than they are, until the slab acts."""
    beams: list[int] = []
    for node in (node for floor in grid.floors for node in floor.values()):
        panels = [panel for end in node.beams if (panel := _panel(shape, end)) is not None]
        bearing = _bearing(shape, node, settings) if panels else None
        if bearing is None:
            continue
        sections = [shape.bars[end.spot.bar].limits.member.section for end in node.beams]
        force = sum(
            overstrength_of(shape, end.spot.bar) * end.limit.strength / (s.depth - s.flange)
            for end, s in zip(node.beams, sections, strict=True)
        )
        if force * panel_demand_factor(bearing, max(s.depth for s in sections)) > min(panels):
            beams += (end.spot.bar for end in node.beams)
    return beams


def _panel(shape: FrameShape, end: End) -> Quantity | None:
    """The shear capacity of the panel zone at a joint where some other part yields first."""
    joint = shape.bars[end.spot.bar].joints[end.spot.end or 0]
    if not isinstance(joint, ConnectionCapacity) or joint.mode == _PANEL:
        return None
    limits = joint.results.values.get("limits_kn")
    panel = limits.values.get(_PANEL) if isinstance(limits, Results) else None
    return panel if isinstance(panel, Quantity) else None


def _bearing(shape: FrameShape, node: Node, settings: Facts) -> Quantity | None:
    """The thickness of slab on the column."""
    if settings.flag("slab_isolated"):
        return None
    modelled = max(shape.bars[end.spot.bar].slab for end in node.beams)
    return settings.number("slab_bearing_mm") or (
        measured(modelled, "slab thickness") if modelled else None
    )


def _beam_strengths(shape: FrameShape, node: Node, settings: Facts) -> list[Quantity]:
    """C6.30 takes the lesser of beam and joint, so a slab adds nothing to a weaker joint."""
    bare = [end.at_centroid for end in node.beams]
    bearing = _bearing(shape, node, settings)
    if bearing is None or any(end.limit.member_margin > 1 for end in node.beams):
        return bare
    bars = [shape.bars[end.spot.bar] for end in node.beams]
    slab = max(bearing, measured(max(bar.slab for bar in bars), "slab thickness"))
    column = shape.bars[node.below[0].spot.bar]
    section = column.limits.member.section
    squash = total(
        "N", "yield force of the beams", _CLAUSE, [_squash(shape, e) for e in node.beams]
    )
    force = slab_force(
        bearing,
        section.width if column.major else section.depth,
        settings.number("slab_strength_mpa") or _CONCRETE,
        squash,
    )
    strengths = [end.limit.strength for end in node.beams]
    moment = moment_with_slab(
        total("M", "strength of the beams at the joint", _CLAUSE, strengths),
        force,
        squash,
        max(bar.limits.member.section.depth for bar in bars),
        slab,
        bearing,
    )
    shortest = min(bars, key=lambda bar: bar.clear / bar.length)
    length = measured(shortest.length, "length of the beam between centrelines")
    composite = moment_at_centroid(moment, length, measured(shortest.clear, "its clear length"))
    return [composite] if composite > sum(bare) else bare


def _squash(shape: FrameShape, end: End) -> Calculation:
    member = shape.bars[end.spot.bar].limits.member
    assert isinstance(member.steel, ProbableSteel)
    area, fy = member.section.area, member.steel.fy
    meaning = "yield force of a beam"
    return Calculation(area * fy, "N", "Ny", meaning, "NZS 3404 12.10.2.4", "A * fy", A=area, fy=fy)
