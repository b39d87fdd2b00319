"""The parts that must outlast the mechanism: columns, collectors, and the braces of links."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from ifcsteel.assessment.c6.rating.braced import V_PATTERNS, overstrength_of, slope
from ifcsteel.assessment.c6.rating.capacity import Capacity, Guard, Spot, reduced
from ifcsteel.assessment.c6.rating.lines import Bay, FrameShape
from ifcsteel.assessment.c6.rating.parts import Limit, develops
from ifcsteel.assessment.c6.rating.response import Response
from ifcsteel.assessment.quantities import analysed, measured
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.frame import Bracing
from ifcsteel.model.member import Role
from ifcsteel.standards.c6.braced_frames import collector_moment
from ifcsteel.standards.c6.moment_frames import axially_limited_shear
from ifcsteel.standards.nzs3404 import systems_eccentric as eccentric

_OUTER_SHARE = 0.3
"""A column is an outer one if it takes this much of the largest earthquake force at its height."""
_WEAKEST = "C6.7.3 step 4"


class _Check(NamedTuple):
    """An axial force that grows with the base shear, against its limit."""

    spot: Spot
    seismic: float
    """At the frame's capacity."""
    gravity: Quantity
    limit: Quantity
    protected_to: float | None = None
    """As a multiple of the frame's capacity, where capacity design asks more than the limit."""

    @property
    def reserve(self) -> float:
        return max(0.0, self.limit - self.gravity) / max(self.seismic, 1.0)


def guarded(response: Response, capacity: Capacity) -> Capacity:
    """The capacity, cut to what the weakest other part allows, with every part's reserve."""
    shape = response.shape
    checks = list(_columns(response, capacity))
    for bay in shape.bays:
        checks += _collectors(response, bay, capacity.shear)
        checks += _braces(response, bay, capacity.shear)
    reserves = dict(capacity.reserves)
    guards = []
    for check in checks:
        reserves[check.spot] = min(check.reserve, reserves.get(check.spot, check.reserve))
        protected = check.reserve if check.protected_to is None else check.protected_to
        guards.append(Guard(check.spot, protected * capacity.shear))
    weak = tuple(found for bay in shape.bays for found in _weak_collectors(shape, bay))
    capacity = replace(capacity, reserves=reserves, guards=tuple(guards), weak_collectors=weak)
    worst = min(checks, key=lambda check: check.reserve, default=None)
    if worst is None or worst.reserve >= 1 - 1e-9 or capacity.shear <= 0:
        return capacity
    return reduced(capacity, _limited(capacity, worst, _WEAKEST), worst.spot, brittle=True)


def within_hinge_axial_limit(shape: FrameShape, capacity: Capacity) -> Capacity:
    """C6.7.2.1 step 5: the base shear, cut until the outer columns meet NZS 3404 12.8.3.1."""
    columns = {
        number: round(max(shape.model.nodes[node][1] for node in shape.bars[number].nodes), -3)
        for number in capacity.axial
        if shape.bars[number].role is Role.COLUMN and not shape.bars[number].free
    }
    largest: dict[float, float] = {}
    for number, height in columns.items():
        largest[height] = max(largest.get(height, 1.0), capacity.axial[number])
    checks = [
        _Check(Spot(number, None, False, "column-axial-limit"), force, limits.gravity, limit)
        for number, height in columns.items()
        for force, limits in [(capacity.axial[number], shape.bars[number].limits)]
        if force >= _OUTER_SHARE * largest[height]
        and isinstance(limit := limits.hinge_axial, Quantity)
    ]
    worst = min(checks, key=lambda check: check.reserve, default=None)
    if worst is None:
        return capacity
    shear = _limited(capacity, worst, "C6 Eq C6.35")
    reserves = {**capacity.reserves, **{check.spot: check.reserve for check in checks}}
    capacity = replace(capacity, reserves=reserves)
    if worst.reserve >= 1:
        return replace(capacity, working=(*capacity.working, shear))
    return replace(
        reduced(capacity, shear, worst.spot, brittle=False),
        axially_limited=True,
        mechanisms={**capacity.mechanisms, "axial-limit": shear},
    )


def _limited(capacity: Capacity, check: _Check, clause: str) -> Calculation:
    meaning = "the member's earthquake force at that base shear"
    force = analysed(max(check.seismic, 1.0), "N", meaning, "statics of the mechanism")
    return axially_limited_shear(capacity.shear, force, check.gravity, check.limit, clause)


def _columns(response: Response, capacity: Capacity) -> Iterator[_Check]:
    shape = response.shape
    at_column = any(link.at_column for bay in shape.bays for link in bay.links)
    has_links = any(bay.links for bay in shape.bays)
    for number, bar in enumerate(shape.bars):
        limits = bar.limits
        if bar.role is not Role.COLUMN or bar.free or not isinstance(limits.compression, Quantity):
            continue
        force = capacity.axial.get(number, 0.0)
        spot = Spot(number, None, False, "column-compression")
        check = _Check(spot, force, limits.gravity, limits.compression)
        squash, category = limits.capacity.compression_section, limits.capacity.category
        if has_links and isinstance(squash, Quantity):
            most = limits.gain * eccentric.column_axial_limit(squash, limits.gravity)
            factor = eccentric.column_magnification(
                link_at_column=at_column, category=category if isinstance(category, int) else 3
            )
            spare = min(most, limits.compression) - limits.gravity
            used = force / max(spare, 1.0) + _bending_used(response, number) * capacity.shear
            check = check._replace(protected_to=1 / max(factor * used, 1e-6))
        yield check
        for end, bearing in enumerate(bar.bearings):
            if bearing is not None and bearing < limits.compression:
                spot = Spot(number, end, True, "joint-compression")
                yield _Check(spot, force, limits.gravity, bearing)
        pulled = response.tension[number] * capacity.shear if shape.bays else force
        if pulled <= 0:
            continue
        relief = analysed(-limits.gravity, "N", "gravity force, which relieves the tension")
        if isinstance(limits.tension, Quantity):
            yield _Check(
                Spot(number, None, False, "column-tension"), pulled, relief, limits.tension
            )
        for end, hold in enumerate(bar.holds):
            if hold is not None:
                yield _Check(Spot(number, end, True, "joint-tension"), pulled, relief, hold)


def _bending_used(response: Response, number: int) -> float:
    """The share of a column's strength that a unit base shear takes. Its base may hinge."""
    bar = response.shape.bars[number]
    bending, feet = bar.limits.bending, {s.node for s in response.shape.model.supports}
    ends = zip(bar.nodes, response.moments[number], strict=True)
    moment = max((moment for node, moment in ends if node not in feet), default=0.0)
    return moment / max(bending.strength, 1.0) if isinstance(bending, Limit) else 0.0


def _brace_force(response: Response, bar: int) -> float:
    return max(response.compression[bar], response.tension[bar])


def _collectors(response: Response, bay: Bay, shear: float) -> Iterator[_Check]:
    """A collector carries the horizontal force of a brace, together with its gravity moment."""
    shape = response.shape
    pushes = (_brace_force(response, b) * abs(slope(shape, b)[0]) for b in bay.braces)
    force = max(pushes, default=0.0) * shear
    propped = bay.pattern is Bracing.INVERTED_V or bool(bay.links)
    for number, load in zip(bay.collectors, bay.line_loads, strict=True):
        bar = shape.bars[number]
        limit, bending = bar.limits.compression, bar.limits.bending
        if not isinstance(limit, Quantity) or not isinstance(bending, Limit):
            continue
        moment = load * (bar.length / 2 if propped else bar.length) ** 2 / 8
        used = limit * moment / max(bending.strength, 1.0)
        meaning = "axial capacity that the gravity moment uses up, Nc Mg / Mb"
        spot = Spot(number, None, False, "collector-compression")
        check = _Check(spot, force, analysed(used, "N", meaning), limit)
        links = [link for link in bay.links if link.bar == number]
        if links and isinstance(strength := links[0].capacity.shear, Quantity):
            link_moment = bar.limits.gain * strength * links[0].length / 2
            ratio = force / limit + link_moment / max(bending.strength, 1.0)
            check = check._replace(protected_to=1 / (eccentric.COLLECTOR_FACTOR * ratio))
        yield check


def _braces(response: Response, bay: Bay, shear: float) -> Iterator[_Check]:
    """The braces of links, and the joints of any brace that they do not develop."""
    for number in bay.braces:
        brace = response.shape.bars[number].brace
        if brace is None:
            continue
        force = _brace_force(response, number) * shear
        joint = Spot(number, brace.joint_end, True, "brace-connection")
        gravity = analysed(response.gravity_compression[number], "N", "gravity force in the brace")
        if bay.links:
            yield _Check(
                Spot(number, None, False, "brace-buckling"), force, gravity, brace.compression
            )
            if brace.joint is not None and not _develops(response.shape, number):
                yield _Check(joint, force, gravity, brace.joint)
        elif brace.joint is not None and not _develops(response.shape, number):
            # The storey's strength already allows for this joint, so it only wants protecting.
            none = analysed(0.0, "N", "gravity force, left to the collector")
            reached = min(force, brace.joint)
            yield _Check(joint, reached, none, brace.joint, brace.joint / max(force, 1.0))


def _develops(shape: FrameShape, number: int) -> bool:
    return all(map(develops, shape.bars[number].joints))


def _weak_collectors(shape: FrameShape, bay: Bay) -> Iterator[tuple[int, Quantity, Quantity]]:
    """Those that hinge under a V's unbalanced force before its tension brace yields."""
    if bay.pattern not in V_PATTERNS or bay.links or not bay.braces:
        return
    number = bay.braces[0]
    brace, length = shape.bars[number].brace, shape.bars[number].length
    apex = set.intersection(*(set(shape.bars[bar].nodes) for bar in bay.braces))
    for collector, load in zip(bay.collectors, bay.line_loads, strict=True):
        bar = shape.bars[collector]
        joined = {shape.model.elements[element].end for element in bar.elements}
        if brace is None or not isinstance(bar.limits.bending, Limit) or not apex & joined:
            continue
        pull = overstrength_of(shape, number) * brace.tension
        moment = collector_moment(
            analysed(
                min(pull, brace.joint or pull), "N", "brace tension at overstrength", "C6.8.3"
            ),
            brace.strength,
            measured(length * slope(shape, number)[1], "rise of the brace"),
            measured(length, "length of the brace"),
            measured(bay.width, "width of the bay"),
            analysed(load, "N/mm", "gravity load on the collector", "gravity take-down"),
        )
        if moment > bar.limits.bending.strength:
            yield collector, moment, bar.limits.bending.strength
