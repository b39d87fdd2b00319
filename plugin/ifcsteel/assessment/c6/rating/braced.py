"""C6.7.3 by hand: the weakest storey of a concentrically or eccentrically braced frame."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ifcsteel.assessment.c6.members.capacities import ProbableSteel
from ifcsteel.assessment.c6.rating import capacity as kinds
from ifcsteel.assessment.c6.rating.braces import BraceLimit
from ifcsteel.assessment.c6.rating.capacity import (
    Capacity,
    Spot,
    ductility_of,
    elastic_displacement,
)
from ifcsteel.assessment.c6.rating.lines import Bay, FrameShape, brace_spot
from ifcsteel.assessment.c6.rating.parts import develops, plastic_of, strengthened
from ifcsteel.assessment.c6.rating.response import Response
from ifcsteel.assessment.quantities import analysed, measured
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.frame import Bracing
from ifcsteel.standards.c6 import braced_frames as clauses
from ifcsteel.standards.c6.moment_frames import base_shear_from_storey, total
from ifcsteel.standards.nzs3404.systems_eccentric import link_storey_drift, link_storey_shear

V_PATTERNS = (Bracing.V, Bracing.INVERTED_V)
_BRACED = 0.85
"""The share of a storey's height that its braces must cover."""
_POST_BUCKLING = (
    "Reading: a brace that acts in compression counts at its post-buckling strength in both "
    "senses (C6.36), by C6.7 up to a ductility of 1.25 and by C6.8 above it."
)


class _Resister(NamedTuple):
    """A brace or link, and the shear that it gives its storey."""

    spot: Spot
    shear: Quantity
    first: float
    """When it first yields or buckles."""
    peak: float
    """At overstrength."""
    reach: Quantity | None
    """The storey's displacement capacity: a link's is plastic. None if brittle."""


@dataclass(frozen=True, slots=True)
class _Storey:
    number: int
    resisters: list[_Resister]
    strength: Quantity
    peak: float


def hand_objection(shape: FrameShape) -> str | None:
    """Why the storey-by-storey method does not hold, or None where it does."""
    bays = shape.bays
    if any(bay.pattern in (Bracing.K, Bracing.KNEE) or bay.storeys > 1 for bay in bays):
        return "its braces do not run from floor to floor"
    if len({bay.storey for bay in bays if bay.braces}) < len(shape.levels):
        return "some of its storeys have no braces"
    if len({bool(bay.links) for bay in bays}) > 1:
        return "it mixes eccentric and concentric bays"
    links = (link for bay in bays for link in bay.links if link.at_column)
    if not all(develops(joint) for link in links for joint in shape.bars[link.bar].joints):
        return "a link's beam is not joined to its column at full strength"
    if _bracing_shifts(shape):
        return "its braces do not stand over one another"
    if not bays[0].links and not all(_fully_braced(shape, n) for n in range(len(shape.levels))):
        return "its braces do not hold the whole height of a storey in both senses"
    return None


def braced_capacity(response: Response) -> Capacity:
    shape = response.shape
    storeys = [_storey(shape, number) for number in range(len(shape.levels))]
    shears = [storey.strength / response.shares[storey.number] for storey in storeys]
    weakest = storeys[shears.index(min(shears))]
    share = response.shares[weakest.number]
    shear = base_shear_from_storey(weakest.strength, share)
    critical = min(weakest.resisters, key=lambda r: r.reach or 0.0)
    first = sum(resister.first for resister in weakest.resisters) / share
    onset = shear
    if critical.reach is not None and first > shear * (1 + 1e-9):
        onset = analysed(first, "N", "base shear at which the braces first buckle", "C6.7.3 step 6")
    at_yield = elastic_displacement(onset, response.flexibility)
    elastic = onset * response.drifts[weakest.number]
    displacement, plastic = _displacement(response, weakest.number, critical, at_yield, elastic)
    drifts = [onset * drift for drift in response.drifts]
    drifts[weakest.number] += plastic
    return Capacity(
        "hand",
        kinds.BRACED_MECHANISMS.get(critical.spot.mode, kinds.CONNECTION_FAILURE),
        shear,
        at_yield,
        displacement,
        ductility_of(displacement, at_yield),
        tuple(drifts),
        critical.spot,
        tuple(resister.spot for resister in weakest.resisters),
        _reserves(shape, shears, shear) | {critical.spot: 1.0},
        curve=_curve(shear, onset, at_yield, displacement),
        mechanisms={"first-buckling": onset, "post-buckling": shear} if onset is not shear else {},
        storey_strengths={storey.number: storey.strength for storey in storeys},
        soft_storey=weakest.number if len(storeys) > 1 else None,
        overstrength_shear=min(s.peak / response.shares[s.number] for s in storeys),
        axial={bar: force * shear for bar, force in enumerate(response.compression)},
        notes=(_POST_BUCKLING,) if onset is not shear else (),
    )


def overstrength_of(shape: FrameShape, bar: int) -> float:
    steel = shape.bars[bar].limits.member.steel
    return steel.overstrength if isinstance(steel, ProbableSteel) else 1.0


def slope(shape: FrameShape, bar: int) -> tuple[float, float]:
    """A bar's run and rise as shares of its length. The run is negative where it falls along x."""
    (x0, y0), (x1, y1) = (shape.model.nodes[node] for node in shape.bars[bar].nodes)
    length = ((x1 - x0) ** 2 + (y1 - y0) ** 2) ** 0.5
    return (x1 - x0 if y1 > y0 else x0 - x1) / length, abs(y1 - y0) / length


def _fully_braced(shape: FrameShape, storey: int) -> bool:
    bays = [bay for bay in shape.bays if bay.storey == storey]
    heights = [0.0, *(floor.height for floor in shape.model.floors)]
    covered, reached = 0.0, -math.inf
    for low, high in sorted(_heights(shape, bar) for bay in bays for bar in bay.braces):
        covered += max(0.0, high - max(low, reached))
        reached = max(reached, high)
    return covered >= _BRACED * (heights[storey + 1] - heights[storey]) and all(_cuts(shape, bays))


def _heights(shape: FrameShape, bar: int) -> list[float]:
    return sorted(shape.model.nodes[node][1] for node in shape.bars[bar].nodes)


def _bracing_shifts(shape: FrameShape) -> bool:
    def extent(bay: Bay) -> tuple[float, float]:
        xs = [shape.model.nodes[n][0] for bar in bay.braces for n in shape.bars[bar].nodes]
        return min(xs), max(xs)

    bays = [(bay.storey, *extent(bay)) for bay in shape.bays if bay.braces]
    return any(
        not any(s == storey - 1 and a < right - 1 and b > left + 1 for s, a, b in bays)
        for storey, left, right in bays
        if storey > 0
    )


def _storey(shape: FrameShape, number: int) -> _Storey:
    bays = [bay for bay in shape.bays if bay.storey == number]
    if bays[0].links:
        groups = [[link for bay in bays for link in _links(shape, bay)]]
    else:
        groups = _cuts(shape, bays)
    least = min(groups, key=lambda group: sum(resister.shear for resister in group))
    clause = "NZS 3404 12.11" if bays[0].links else "C6 Eq C6.36"
    strength = total("Vs", "storey shear capacity", clause, [r.shear for r in least])
    return _Storey(number, least, strength, max(sum(r.peak for r in group) for group in groups))


def _cuts(shape: FrameShape, bays: list[Bay]) -> list[list[_Resister]]:
    """The braces that act across each level cut through the storey, in each sense."""
    spans = {bar: _heights(shape, bar) for bay in bays for bar in bay.braces}
    owners = {bar: bay for bay in bays for bar in bay.braces}
    cuts = sorted({round(0.7 * low + 0.3 * high) for low, high in spans.values()})
    return [
        [
            _brace(shape, owners[bar], bar, pulled)
            for bar, (low, high) in spans.items()
            for pulled in [slope(shape, bar)[0] * sense > 0]
            if low < cut < high and (pulled or not shape.bars[bar].slack)
        ]
        for cut in cuts
        for sense in (1, -1)
    ]


def _brace(shape: FrameShape, bay: Bay, number: int, pulled: bool) -> _Resister:
    bar = shape.bars[number]
    brace = bar.brace
    assert isinstance(brace, BraceLimit)
    cosine, sine = slope(shape, number)
    cosine = abs(cosine)
    # Each half of a brace that is held where it crosses another stretches alike.
    halves = 2 if bay.pattern is Bracing.X and bar.reach * sine < 0.6 * bay.height else 1
    length = measured(halves * bar.reach, "length of the brace")
    run = measured(length * cosine, "horizontal projection of the brace")
    reach = None
    if brace.deformation is not None:
        own = brace.deformation.total
        assert own is not None
        stretch = total("D", "deformation capacity of the brace", "C6.5.5", [own] * halves)
        reach = clauses.storey_displacement(length, stretch if halves > 1 else own, run)
    yields = pulled and bay.pattern not in V_PATTERNS
    force = overstrength_of(shape, number) * (brace.tension if yields else brace.compression)
    peak = min(force, brace.joint) if brace.in_joint and brace.joint is not None else force
    shear = clauses.brace_shear(brace.strength, run, length)
    return _Resister(brace_spot(number, brace), shear, brace.first * cosine, peak * cosine, reach)


def _links(shape: FrameShape, bay: Bay) -> list[_Resister]:
    width = measured(bay.width / len(bay.links), "width of bay for each link")
    height = measured(bay.height, "storey height")
    resisters = []
    for link in bay.links:
        strength, peak = link.capacity.shear, link.capacity.overstrength_shear
        assert isinstance(strength, Quantity)
        gain = shape.bars[link.bar].limits.gain
        shear = link_storey_shear(strengthened(strength, gain), width, height)
        length = measured(link.length, "length of the link")
        reach = link_storey_drift(plastic_of(link.capacity.rotation), length, width, height)
        most = shear * (peak / strength if isinstance(peak, Quantity) else 1.0)
        spot = Spot(link.bar, None, False, "link-shear")
        resisters.append(_Resister(spot, shear, shear, most, reach))
    return resisters


def _displacement(
    response: Response, storey: int, critical: _Resister, at_yield: Quantity, elastic: float
) -> tuple[Quantity, float]:
    """The frame's displacement capacity, and its weakest storey's plastic displacement."""
    if critical.reach is None:
        return at_yield, 0.0
    used = 0.0 if critical.spot.mode == "link-shear" else elastic
    plastic = max(0.0, critical.reach - used)
    share = response.of_storey(storey)
    displacement = Calculation(
        at_yield + share * plastic,
        "mm",
        "Dcap",
        "displacement capacity, with all the plastic drift in the weakest storey",
        "C6.7.3 step 6",
        "Dy + p * max(0, Ds - De)",
        Dy=at_yield,
        p=share,
        Ds=critical.reach,
        De=analysed(used, "mm", "elastic displacement that the storey's capacity includes"),
    )
    return displacement, plastic


def _reserves(shape: FrameShape, shears: list[float], least: float) -> dict[Spot, float]:
    reserves = {}
    for bay in shape.bays:
        reserve = max(1.0, shears[bay.storey] / max(least, 1.0))
        for link in bay.links:
            reserves[Spot(link.bar, None, False, "link-shear")] = reserve
        for number in () if bay.links else bay.braces:
            brace = shape.bars[number].brace
            assert brace is not None
            reserves[brace_spot(number, brace)] = reserve
    return reserves


def _curve(
    shear: float, onset: float, at_yield: float, displacement: float
) -> tuple[tuple[float, float], ...]:
    if onset <= shear:
        return ()
    return ((0.0, 0.0), (at_yield, onset), (at_yield, shear), (displacement, shear))
