"""A frame line reduced to bars. Lines with equal shapes have equal capacities."""

from bisect import bisect
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ifcsteel.analysis.idealise import idealise
from ifcsteel.analysis.idealised import Idealised
from ifcsteel.analysis.loads import GravityLoads, SpanId
from ifcsteel.analysis.plane import PlaneModel, Yielding
from ifcsteel.assessment.c6.members.capacities import LinkCapacity
from ifcsteel.assessment.c6.rating.braces import BraceLimit
from ifcsteel.assessment.c6.rating.capacity import Spot
from ifcsteel.assessment.c6.rating.loading import Loading
from ifcsteel.assessment.c6.rating.parts import JointState, Limit, SpanLimits, is_pin
from ifcsteel.assessment.c6.rating.properties import FrameProperties
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity
from ifcsteel.model.frame import BracedBay, Bracing, Frame
from ifcsteel.model.member import ElementId, Role

_ABOVE_A_FLOOR = 500.0


class Bar(NamedTuple):
    """One span of one member."""

    role: Role
    major: bool
    elements: tuple[int, ...]
    nodes: tuple[int, int]
    length: float
    clear: float
    free: bool
    """A cantilever, which takes no part in sway."""
    limits: SpanLimits
    joints: tuple[JointState, JointState]
    ends: tuple[Limit, Limit] | None
    """None for a brace, or where its bending strength is not known."""
    brace: BraceLimit | None
    slack: bool
    slab: float
    """The thickness of the slab that it carries."""
    reach: float
    """Between supports, through any splice."""
    holds: tuple[Quantity | None, Quantity | None]
    """A column's base or splice in tension, where that is known."""
    bearings: tuple[Quantity | None, Quantity | None]
    """The same in compression."""


class BayLink(NamedTuple):
    bar: int
    length: float
    at_column: bool
    capacity: LinkCapacity


class Bay(NamedTuple):
    pattern: Bracing
    storey: int
    width: float
    height: float
    braces: tuple[int, ...]
    collectors: tuple[int, ...]
    links: tuple[BayLink, ...]
    line_loads: tuple[float, ...]
    """On each collector."""
    storeys: int


@dataclass(frozen=True, eq=False)
class FrameShape:
    """All that a capacity depends on. Like frames share one object."""

    model: PlaneModel
    levels: tuple[int, ...]
    bars: tuple[Bar, ...]
    bays: tuple[Bay, ...]
    hinges: tuple[Spot, ...]
    """For each of the model's hinges."""
    direction: str

    @cached_property
    def storeys(self) -> list[int]:
        """The storey that each bar is in, or at the top of."""
        nodes = self.model.nodes
        tops = [nodes[floor.nodes[0]][1] + _ABOVE_A_FLOOR for floor in self.model.floors[:-1]]
        return [bisect(tops, sum(nodes[node][1] for node in bar.nodes) / 2) for bar in self.bars]


@dataclass(frozen=True, slots=True, eq=False)
class Line:
    frame: Frame
    shape: FrameShape
    spans: tuple[SpanId, ...]
    """For each bar."""
    connections: tuple[tuple[str | None, str | None], ...]
    base_springs: tuple[Calculation, ...]
    notes: tuple[str, ...]
    unassessed: tuple[tuple[ElementId, NotAssessed], ...]
    """Members that resist the earthquake but have no capacity."""


def build_line(
    properties: FrameProperties,
    gravity: GravityLoads,
    loading: Loading,
    shapes: dict[tuple[object, ...], FrameShape],
) -> Line:
    """Raises UnstableError where the frame cannot be made into a model."""
    building, frame, psi = properties.building, properties.frame, loading.live_factor
    ideal = idealise(building, frame, properties, gravity, psi, rigid_levels=loading.rigid_levels)
    spans = tuple(sorted(ideal.elements_of, key=lambda span: min(ideal.elements_of[span])))
    index = {span: i for i, span in enumerate(spans)}
    held = tuple(_held_by(properties, ideal, span) for span in spans)
    slabs = {
        beam: max(slab.thickness for slab in level.slabs)
        for level in (building.levels[i] for i in ideal.levels)
        if level.slabs
        for beam in frame.members
        if building.member[beam].carries_slab
        and abs(building.member[beam].start[2] - level.elevation) < 1000
    }
    bars = tuple(
        _bar(properties, ideal, span, ends, slabs.get(span[0], 0.0))
        for span, ends in zip(spans, held, strict=True)
    )
    bays = tuple(
        _bay(properties, ideal, bay, index, gravity, psi)
        for bay in frame.braced_bays
        if bay.level in ideal.levels
    )
    hinges = tuple(_spot(ideal, hinge, index, bars) for hinge in range(len(ideal.places)))
    key = (ideal.model, ideal.levels, bars, bays, hinges, frame.direction)
    shape = shapes.setdefault(key, FrameShape(*key))
    bases = (building.connection[c] for ends in held for c in ends if c is not None)
    springs = (
        properties.base_spring(base, fixed=not is_pin(properties.state(base.id)))
        for base in bases
        if base.kind == "base"
    )
    return Line(
        frame,
        shape,
        spans,
        held,
        tuple({id(spring): spring for spring in springs}.values()),
        ideal.notes,
        _unassessed(properties, shape, spans),
    )


def _held_by(
    properties: FrameProperties, ideal: Idealised, span: SpanId
) -> tuple[str | None, str | None]:
    member = properties.building.member[span[0]]
    if member.role is Role.BRACE:
        return properties.brace_joints(member)
    elements = ideal.elements_of[span]
    return ideal.parts[elements[0]].connections[0], ideal.parts[elements[-1]].connections[1]


def _bar(
    properties: FrameProperties,
    ideal: Idealised,
    span: SpanId,
    held: tuple[str | None, str | None],
    slab: float,
) -> Bar:
    member, index = properties.building.member[span[0]], span[1]
    elements = tuple(ideal.elements_of[span])
    major = ideal.parts[elements[0]].major
    limits = properties.limits(member, index, major)
    joints = (properties.state(held[0]), properties.state(held[1]))
    bending, ends, brace = limits.bending, None, None
    if member.role is Role.BRACE:
        brace = properties.brace(member, index)
    elif isinstance(bending, Limit):
        ends = (properties.parts.end(bending, joints[0]), properties.parts.end(bending, joints[1]))
    own = member.spans[index]
    return Bar(
        member.role,
        major,
        elements,
        (ideal.model.elements[elements[0]].start, ideal.model.elements[elements[-1]].end),
        round(own.length, 1),
        round(min(own.clear_length, own.length), 1),
        any(own.free_ends),
        limits,
        joints,
        ends,
        brace if isinstance(brace, BraceLimit) else None,
        member.role is Role.BRACE and properties.tension_only(member, limits),
        round(slab, 1),
        round(own.between_supports, 1),
        properties.holds(held, tension=True),
        properties.holds(held, tension=False),
    )


def _bay(
    properties: FrameProperties,
    ideal: Idealised,
    bay: BracedBay,
    index: dict[SpanId, int],
    gravity: GravityLoads,
    psi: Quantity,
) -> Bay:
    def spans_of(members: tuple[ElementId, ...]) -> list[SpanId]:
        counts = ((m, len(properties.building.member[m].spans)) for m in members)
        return [(m, i) for m, count in counts for i in range(count) if (m, i) in index]

    braces = spans_of(bay.braces)
    nodes, elements = ideal.model.nodes, ideal.model.elements

    def reach(spans: list[SpanId]) -> list[float]:
        pieces = (elements[e] for span in spans for e in ideal.elements_of[span])
        return [nodes[node][0] for piece in pieces for node in (piece.start, piece.end)]

    left, right = min(reach(braces), default=0.0), max(reach(braces), default=0.0)
    collectors = [
        span
        for span in spans_of(bay.collectors)
        if min(reach([span])) < right - 1 and max(reach([span])) > left + 1
    ]
    owners = {part.link: index[part.member, part.span] for part in ideal.parts if part.link}
    return Bay(
        bay.pattern,
        ideal.levels.index(bay.level),
        round(bay.width, 1),
        round(bay.height, 1),
        tuple(sorted(index[span] for span in braces)),
        tuple(index[span] for span in collectors),
        tuple(
            BayLink(owners[k], round(k.length, 1), k.at_column, properties.members.links[k])
            for k in bay.links
            if k in owners
        ),
        tuple(round(gravity.spans[span].line.combined(psi), 6) for span in collectors),
        bay.storeys,
    )


def _spot(ideal: Idealised, hinge: int, index: dict[SpanId, int], bars: tuple[Bar, ...]) -> Spot:
    place = ideal.places[hinge]
    number = index[place.member, place.span]
    bar = bars[number]
    if place.link is not None and place.connection is None:
        return Spot(number, None, False, "link-shear")
    if bar.brace is not None:
        return brace_spot(number, bar.brace)
    end = None if place.end is None else int(ideal.model.hinges[hinge].kind is Yielding.END)
    if place.connection is not None:
        mode = "connection" if end is None or bar.ends is None else bar.ends[end].mode
        return Spot(number, end, True, mode)
    bending = bar.limits.bending
    return Spot(number, end, False, bending.mode if isinstance(bending, Limit) else "flexure")


def brace_spot(bar: int, brace: BraceLimit) -> Spot:
    return Spot(bar, brace.joint_end if brace.in_joint else None, brace.in_joint, brace.mode)


def _unassessed(
    properties: FrameProperties, shape: FrameShape, spans: tuple[SpanId, ...]
) -> tuple[tuple[ElementId, NotAssessed], ...]:
    collectors = {bar for bay in shape.bays for bar in bay.collectors}
    needs: list[tuple[int, object]] = [
        (link.bar, link.capacity.shear) for bay in shape.bays for link in bay.links
    ]
    for number, (bar, (member, index)) in enumerate(zip(shape.bars, spans, strict=True)):
        if bar.role is Role.BRACE:
            needs.append((number, properties.brace(properties.building.member[member], index)))
        elif bar.role is Role.COLUMN or number in collectors:
            needs += [(number, bar.limits.bending), (number, bar.limits.compression)]
        elif not bar.free and not all(map(is_pin, bar.joints)):
            needs.append((number, bar.limits.bending))
    missing = {spans[number][0]: need for number, need in needs if isinstance(need, NotAssessed)}
    return tuple(missing.items())
