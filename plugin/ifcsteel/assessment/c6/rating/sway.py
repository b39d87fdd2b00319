"""C6.7.2.1 steps 3 to 6 by hand: the sway mechanisms of a regular moment frame."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

from ifcsteel.assessment.c6.rating.capacity import (
    BEAM_SWAY,
    COLUMN_SWAY,
    Capacity,
    Spot,
    deforming_as,
    ductility_of,
    elastic_displacement,
)
from ifcsteel.assessment.c6.rating.grid import End, Grid, Node, strength_of
from ifcsteel.assessment.c6.rating.response import Response
from ifcsteel.assessment.quantities import analysed
from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.facts import Facts
from ifcsteel.standards.c6 import moment_frames as clauses
from ifcsteel.standards.c6.moment_frames import BEAM_SWAY_BELOW, COLUMN_SWAY_ABOVE, total

CLOSE_ENOUGH = 0.9
"""The hand method stands while a closer look gives at least this share of its strength."""
_EARLY = 0.6


@dataclass(frozen=True, slots=True, eq=False)
class _Mechanism:
    """Storeys ``first`` to ``last`` sway together."""

    first: int
    last: int
    bottoms: list[End]
    others: list[End]
    shape: Sequence[float]
    """Floor displacements for a unit plastic drift."""
    height: Quantity | None = None
    """The effective height, for the whole frame's beam sway."""


def sway_capacity(
    response: Response, grid: Grid, indices: Mapping[int, Calculation], settings: Facts
) -> Capacity | None:
    """None where a storey has nothing to resist sway."""
    count = len(grid.floors)
    whole = _beam_sway(response, grid, settings)
    if not whole.bottoms and not whole.others:
        return None
    storeys = [_storeys(response, grid, storey, storey) for storey in range(count)]
    if not all(storey.bottoms or storey.others for storey in storeys):
        return None
    shears = [_rigid_plastic(response, storey) for storey in storeys]
    judged = {floor: Si for floor, Si in indices.items() if floor < count - 1 or count == 1}
    doubtful = {
        storey
        for floor, Si in judged.items()
        if Si >= BEAM_SWAY_BELOW
        for storey in (floor, min(floor + 1, count - 1))
    }
    beam = _capacity(response, grid, whole)
    weakest = min(range(count), key=shears.__getitem__)
    if count > 1 and shears[weakest] < _full_shear(whole):
        doubtful.add(weakest)
    found = {BEAM_SWAY: beam}
    if doubtful:
        storey = min(sorted(doubtful), key=shears.__getitem__)
        found[COLUMN_SWAY] = _capacity(response, grid, storeys[storey])
    capacity = _governing(found, max(judged.values(), default=0.0), response.flexibility)
    strengths = {j: _storey_shear(response, storey) for j, storey in enumerate(storeys)}
    return _with_partial(response, grid, replace(capacity, storey_strengths=strengths))


def _governing(found: Mapping[str, Capacity], index: float, flexibility: Quantity) -> Capacity:
    """The weaker mechanism's strength, with the less ductile one's deformation."""
    shears = {name: capacity.shear for name, capacity in found.items()}
    beam, column = found[BEAM_SWAY], found.get(COLUMN_SWAY)
    if column is None:
        return replace(beam, mechanisms=shears)
    if len(beam.drifts) == 1:
        chosen = column if index > COLUMN_SWAY_ABOVE else beam
        return replace(chosen, mechanisms=shears, soft_storey=None)
    named = column if index > COLUMN_SWAY_ABOVE or column.shear < beam.shear else beam
    weaker = min(found.values(), key=lambda capacity: capacity.shear)
    strength = replace(
        named,
        shear=weaker.shear,
        mechanisms=shears,
        axial=weaker.axial,
        cut_short=beam.cut_short or column.cut_short,
    )
    return deforming_as(strength, min(column, beam, key=_reach), flexibility)


def _reach(capacity: Capacity) -> float:
    return capacity.displacement


def _with_partial(response: Response, grid: Grid, capacity: Capacity) -> Capacity:
    """C6.31 is an upper bound: a few storeys swaying together may be clearly weaker."""
    count = len(grid.floors)
    joints = [sum(strength_of(_weaker(node)) for node in f.values()) for f in grid.floors]
    tops = [strength_of(_tops(grid, floor)) for floor in range(count)]
    bottoms = [strength_of(_bottoms(grid, storey)) for storey in range(count)]
    levers = [s * h for s, h in zip(response.shares, response.storeys, strict=True)]
    shears = {
        (a, b): (bottoms[a] + sum(joints[a:b]) + tops[b]) / sum(levers[a : b + 1])
        for a in range(count)
        for b in range(a + 1, count)
    }
    if not shears or min(shears.values()) >= CLOSE_ENOUGH * capacity.shear:
        return capacity
    first, last = min(shears, key=shears.__getitem__)
    partial = _capacity(response, grid, _storeys(response, grid, first, last))
    note = (
        f"Storeys {first + 1} to {last + 1} can sway together at a base shear more than a tenth "
        "below the hand method's, so the rating takes that mechanism."
    )
    strength = replace(
        capacity,
        lower_shear=partial.shear,
        hinges=partial.hinges,
        mechanisms={**capacity.mechanisms, "partial-sway": partial.shear},
        notes=(*capacity.notes, note),
    )
    return deforming_as(strength, min(partial, capacity, key=_reach), response.flexibility)


def _weaker(node: Node) -> list[End]:
    return min(node.beams, node.columns, key=strength_of)


def _bottoms(grid: Grid, storey: int) -> list[End]:
    if storey == 0:
        return grid.bases
    return [end for node in grid.floors[storey - 1].values() for end in node.above]


def _tops(grid: Grid, floor: int) -> list[End]:
    joints = grid.floors[floor].items()
    return [e for at, n in joints for e in (n.below if at in grid.continues else _weaker(n))]


def _storeys(response: Response, grid: Grid, first: int, last: int) -> _Mechanism:
    between = [e for f in grid.floors[first:last] for node in f.values() for e in _weaker(node)]
    moves = [h if first <= storey <= last else 0.0 for storey, h in enumerate(response.storeys)]
    others = between + _tops(grid, last)
    return _Mechanism(first, last, _bottoms(grid, first), others, list(accumulate(moves)))


def _beam_sway(response: Response, grid: Grid, settings: Facts) -> _Mechanism:
    count, stated = len(grid.floors), settings.text("displaced_shape")
    linear = count <= 4 if stated is None else stated == "linear"
    shape = clauses.beam_sway_shape(response.heights, linear=linear)
    doubt = ("a straight beam-sway shape up to four storeys; [analysis] displaced_shape",)
    displaced = [
        Quantity(
            displacement,
            "mm",
            "floor displacement for a first-storey drift of 1",
            Origin.DEFAULT if stated is None else Origin.PROJECT,
            "straight shape" if linear else "Priestley's shape",
            doubt if stated is None and count > 1 else (),
        )
        for displacement in shape
    ]
    height = clauses.effective_height(response.weights, response.heights, displaced)
    return replace(_storeys(response, grid, 0, count - 1), shape=shape, height=height)


def _full_shear(whole: _Mechanism) -> float:
    return strength_of(whole.bottoms + whole.others) / (whole.height or math.inf)


def _rigid_plastic(response: Response, storey: _Mechanism) -> float:
    lever = response.shares[storey.first] * response.storeys[storey.first]
    return strength_of(storey.bottoms + storey.others) / lever


def _sums(mechanism: _Mechanism) -> tuple[Quantity, Quantity]:
    def summed(meaning: str, ends: list[End]) -> Quantity:
        terms = [end.at_centroid for end in ends]
        return total("M", meaning, "C6.7.2.1 step 4", terms)

    return (
        summed("sum of the moments at the columns' feet", mechanism.bottoms),
        summed("sum of the other hinge moments, at the joints' centroids", mechanism.others),
    )


def _storey_shear(response: Response, mechanism: _Mechanism) -> Quantity:
    height = response.storeys[mechanism.first]
    return clauses.column_sway_shear(*_sums(mechanism), height)


def _shear(response: Response, mechanism: _Mechanism) -> Quantity:
    first, last = mechanism.first, mechanism.last
    if mechanism.height is not None:
        return clauses.beam_sway_shear(*_sums(mechanism), mechanism.height)
    if first == last:
        storey = _storey_shear(response, mechanism)
        return clauses.base_shear_from_storey(storey, response.shares[first])
    lever = sum(response.shares[j] * response.storeys[j] for j in range(first, last + 1))
    height = analysed(lever, "mm", "overturning of the swaying storeys for a unit base shear")
    return clauses.beam_sway_shear(*_sums(mechanism), height)


def _capacity(response: Response, grid: Grid, mechanism: _Mechanism) -> Capacity:
    """Each hinge yields where the elastic analysis says, then turns with the mechanism."""
    hinges = mechanism.bottoms + mechanism.others
    arm = response.equivalent(mechanism.shape)
    reach = {
        end.spot: _yield_shear(response, end) * response.flexibility
        + end.limit.plastic * end.lever * arm
        for end in hinges
    }
    critical = min(hinges, key=lambda end: reach[end.spot])
    displacement = _displacement(response, critical, arm)
    shear = _shear(response, mechanism)
    at_yield = elastic_displacement(shear, response.flexibility)
    drift = max(0.0, displacement - at_yield) / arm
    moves = [b - a for a, b in zip([0.0, *mechanism.shape], mechanism.shape, strict=False)]
    reserves = {spot: far / max(displacement, 1e-6) for spot, far in reach.items()}
    for end in _all_ends(grid):
        if end.spot not in reserves:
            own = _yield_shear(response, end) / max(shear, 1.0)
            turning = end.limit.plastic * end.lever * arm / max(displacement, 1e-6)
            reserves[end.spot] = max(own, own * at_yield / max(displacement, 1e-6) + turning)
    moments = {e.spot: e.at_centroid for e in hinges}
    single = mechanism.height is None and mechanism.first == mechanism.last
    return Capacity(
        "hand",
        COLUMN_SWAY if single else BEAM_SWAY,
        shear,
        at_yield,
        displacement,
        ductility_of(displacement, at_yield),
        tuple(shear * d + drift * move for d, move in zip(response.drifts, moves, strict=True)),
        critical.spot,
        tuple(end.spot for end in hinges),
        reserves | {critical.spot: 1.0},
        soft_storey=mechanism.first if single else None,
        axial=_column_forces(response, grid, moments, shear),
        cut_short=not _forms_early(response, hinges, displacement / response.flexibility),
    )


def _all_ends(grid: Grid) -> list[End]:
    nodes = (node for floor in grid.floors for node in floor.values())
    return grid.bases + [end for node in nodes for end in node.beams + node.columns]


def _yield_shear(response: Response, end: End) -> float:
    """The base shear at which it yields. Negative where gravity alone has yielded it."""
    bar, side = end.spot.bar, end.spot.end or 0
    spare = end.limit.strength - response.gravity_moments[bar][side]
    return spare / max(response.moments[bar][side], 1e-6)


def _displacement(response: Response, critical: End, arm: float) -> Calculation:
    bar, side = critical.spot.bar, critical.spot.end or 0
    turning = critical.limit.plastic * critical.lever * arm
    return Calculation(
        max(0.0, _yield_shear(response, critical) * response.flexibility + turning),
        "mm",
        "Dcap",
        "displacement capacity, when the critical hinge is used up",
        "C6.7.2.1 step 6",
        "max(0, (M - Mg) / m * f + theta_p * r * a)",
        M=critical.limit.strength,
        Mg=analysed(response.gravity_moments[bar][side], "N.mm", "gravity moment at the hinge"),
        m=analysed(max(response.moments[bar][side], 1e-6), "mm", "its moment per unit base shear"),
        f=response.flexibility,
        theta_p=critical.limit.plastic,
        r=Quantity(critical.lever, "", "clear length over length", Origin.GEOMETRY),
        a=analysed(arm, "mm", "displacement for a unit plastic drift of the mechanism"),
    )


def _forms_early(response: Response, hinges: list[End], elastic_shear: float) -> bool:
    """Whether nearly all of the mechanism's strength is there well before a hinge is used up."""
    reached = 0.0
    for end in hinges:
        bar, side = end.spot.bar, end.spot.end or 0
        moment = _EARLY * elastic_shear * response.moments[bar][side]
        reached += end.at_centroid * min(1.0, moment / max(end.limit.strength, 1.0))
    return reached >= CLOSE_ENOUGH * strength_of(hinges)


def _column_forces(
    response: Response, grid: Grid, hinges: Mapping[Spot, float], shear: float
) -> dict[int, float]:
    """Step 5: each column's earthquake force, from the shears of the beams above it."""
    bars, nodes = response.shape.bars, response.shape.model.nodes
    beams: dict[int, float] = {}
    for node in (node for floor in grid.floors for node in floor.values()):
        allowed = min(1.0, strength_of(node.columns) / max(strength_of(node.beams), 1.0))
        hinged = any(end.spot in hinges for end in node.columns) and allowed < 1
        for end in node.beams:
            elastic = shear * response.moments[end.spot.bar][end.spot.end or 0] / end.lever
            most = allowed * end.at_centroid
            moment = hinges.get(end.spot, most if hinged else min(most, elastic))
            beams[end.spot.bar] = beams.get(end.spot.bar, 0.0) + moment / bars[end.spot.bar].length
    arriving: dict[int, float] = {}
    for number, beam_shear in beams.items():
        left, right = sorted(bars[number].nodes, key=lambda node: nodes[node][0])
        arriving[left] = arriving.get(left, 0.0) - beam_shear
        arriving[right] = arriving.get(right, 0.0) + beam_shear
    forces = {}
    for storey in reversed(grid.columns):
        for number, head in storey:
            foot = sum(bars[number].nodes) - head
            arriving[foot] = arriving.get(foot, 0.0) + arriving.get(head, 0.0)
            forces[number] = abs(arriving.get(head, 0.0))
    return forces
