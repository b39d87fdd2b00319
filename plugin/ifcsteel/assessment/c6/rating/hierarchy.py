"""The strength hierarchy at a moment frame's joints: the sway index, with the slab's part in it."""

from ifcsteel.assessment.c6.members.capacities import ProbableSteel
from ifcsteel.assessment.c6.rating.grid import End, Grid, Node
from ifcsteel.assessment.c6.rating.lines import Shape
from ifcsteel.assessment.c6.rating.loading import measured
from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.facts import Facts
from ifcsteel.standards.c6.moment_frames import moment_at_centroid, sway_index, total
from ifcsteel.standards.nzs3404.systems import moment_with_slab, slab_force

_CONCRETE = Quantity(30.0, "MPa", "strength of the slab's concrete", Origin.DEFAULT)
_CLAUSE = "C6 Eq C6.30"


def sway_indices(shape: Shape, grid: Grid, settings: Facts) -> dict[int, Calculation]:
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


def _beam_strengths(shape: Shape, node: Node, settings: Facts) -> list[Quantity]:
    """The slab counts where it bears on the column and the beams themselves yield."""
    bare = [end.at_centroid for end in node.beams]
    bars = [shape.bars[end.spot.bar] for end in node.beams]
    modelled = max(bar.slab for bar in bars)
    bearing = settings.number("slab_bearing_mm")
    weak_joint = any(end.limit.member_margin > 1 for end in node.beams)
    if weak_joint or settings.flag("slab_isolated") or not (modelled or bearing):
        return bare
    slab = measured(modelled, "slab thickness") if modelled > (bearing or 0) else bearing
    assert slab is not None
    column = shape.bars[node.below[0].spot.bar]
    section = column.limits.member.section
    squash = total(
        "N", "yield force of the beams", _CLAUSE, [_squash(shape, e) for e in node.beams]
    )
    force = slab_force(
        bearing or slab,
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
        bearing or slab,
    )
    shortest = min(bars, key=lambda bar: bar.clear / bar.length)
    length = measured(shortest.length, "length of the beam between centrelines")
    composite = moment_at_centroid(moment, length, measured(shortest.clear, "its clear length"))
    return [composite] if composite > sum(bare) else bare


def _squash(shape: Shape, end: End) -> Calculation:
    member = shape.bars[end.spot.bar].limits.member
    assert isinstance(member.steel, ProbableSteel)
    area, fy = member.section.area, member.steel.fy
    meaning = "yield force of a beam"
    return Calculation(area * fy, "N", "Ny", meaning, "NZS 3404 12.10.2.4", "A * fy", A=area, fy=fy)
