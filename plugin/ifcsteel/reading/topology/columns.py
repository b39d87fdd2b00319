"""Columns: their splices and bases, and the beams that meet them."""

import math
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median_low
from typing import NamedTuple

from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import Role
from ifcsteel.reading.topology.concrete import Concrete
from ifcsteel.reading.topology.contacts import Contact
from ifcsteel.reading.topology.graph import End, Graph
from ifcsteel.reading.topology.splices import facing_ends
from ifcsteel.reading.topology.tolerances import DECIMALS, GAP, LOWEST_STOREY, OVERHANG, REACH


class _Arrival(NamedTuple):
    """A beam at a stack of columns."""

    height: float
    half_height: float
    beam: int
    end: int | None
    column: int


@dataclass(slots=True)
class _Floor:
    """Beams whose depths overlap at one stack, and so share a node."""

    bottom: float
    top: float
    arrivals: list[_Arrival] = field(default_factory=list)
    node: int = -1

    @property
    def height(self) -> float:
        """The centreline of the deepest beam."""
        return max(self.arrivals, key=lambda a: (round(a.half_height), a.height)).height

    def reaches(self, height: float) -> bool:
        return self.bottom - OVERHANG <= height <= self.top + OVERHANG


def join_columns(graph: Graph, concrete: Concrete) -> None:
    pairs = graph.contacts
    beam_to_column = pairs.between(graph.having(Role.BEAM), graph.having(Role.COLUMN))
    meetings = list(pairs.where(beam_to_column & pairs.joined & ~pairs.parallel))
    graph.stacks = _stacks(graph, concrete, meetings)
    floors = [_floors(arrivals) for arrivals in _arrivals(graph, meetings)]
    founded = _founded(graph, concrete, floors)
    for stack, its_floors, is_founded in zip(graph.stacks, floors, founded, strict=True):
        _join_stack(graph, stack, its_floors, is_founded)


def _stacks(graph: Graph, concrete: Concrete, meetings: list[Contact]) -> list[list[int]]:
    beams_at: dict[int, set[int]] = {}
    for contact in meetings:
        beams_at.setdefault(contact.other, set()).add(contact.bar)

    column = graph.having(Role.COLUMN)
    ends = [(bar, end) for bar in column.nonzero()[0].tolist() for end in (0, 1)]
    slabs = dict(zip(ends, concrete.slabs_at([graph.tip(end) for end in ends]), strict=True))

    def bridged(contact: Contact, first: End, second: End) -> bool:
        shared = beams_at.get(contact.bar, set()) & beams_at.get(contact.other, set())
        return bool(shared or slabs[first] & slabs[second])

    above = {}
    for first, second in facing_ends(graph, graph.contacts.between(column, column), bridged):
        lower, upper = (first, second) if first[1] else (second, first)
        if (lower[1], upper[1]) == (1, 0):
            above[lower[0]] = upper[0]
    carried = set(above.values())
    stacks = [[bar] for bar in column.nonzero()[0].tolist() if bar not in carried]
    for stack in stacks:
        while stack[-1] in above:
            stack.append(above[stack[-1]])
    return stacks


def _arrivals(graph: Graph, meetings: list[Contact]) -> list[list[_Arrival]]:
    """For each stack, its beams. A beam meets a stack once, and each of its ends meets one."""
    each = graph.bars.each
    stack_of = {bar: index for index, stack in enumerate(graph.stacks) for bar in stack}
    ranked = []
    for contact in meetings:
        beam, column = each[contact.bar], each[contact.other]
        # Where pieces meet at the beam's centreline, the lower one carries it.
        beyond = max(GAP / 4 - contact.there, contact.there - column.length - GAP / 4, 0.0)
        ranked.append((round(beyond), round(contact.miss), contact))
    arrivals: list[list[_Arrival]] = [[] for _ in graph.stacks]
    met: set[tuple[int, int]] = set()
    held: set[End] = set()
    for _, _, contact in sorted(ranked):
        beam, stack = each[contact.bar], stack_of[contact.other]
        end = graph.end_near(contact.bar, contact.here, each[contact.other].face(beam.along))
        if (contact.bar, stack) in met or (contact.bar, end) in held:
            continue
        met.add((contact.bar, stack))
        if end is not None:
            held.add((contact.bar, end))
        height = beam.height_at(contact.here)
        arrivals[stack].append(_Arrival(height, beam.half_height, contact.bar, end, contact.other))
    return arrivals


def _floors(arrivals: list[_Arrival]) -> list[_Floor]:
    floors: list[_Floor] = []
    for arrival in sorted(arrivals, key=lambda a: a.height - a.half_height):
        bottom, top = arrival.height - arrival.half_height, arrival.height + arrival.half_height
        if not floors or bottom > floors[-1].top + GAP:
            floors.append(_Floor(bottom, top))
        floors[-1].top = max(floors[-1].top, top)
        floors[-1].arrivals.append(arrival)
    return floors


def _founded(graph: Graph, concrete: Concrete, floors: list[list[_Floor]]) -> list[bool]:
    """Whether each stack's foot is a base: below every floor, or on concrete of its own."""
    feet = [graph.tip((stack[0], 0)) for stack in graph.stacks]
    lowest = min((foot[2] for foot in feet), default=0.0)
    first_floor = min(
        (
            floor.bottom
            for foot, its_floors in zip(feet, floors, strict=True)
            for floor in its_floors
            if floor.top - foot[2] > LOWEST_STOREY
        ),
        default=lowest + LOWEST_STOREY + OVERHANG,
    )
    usual = median_low([foot[2] for foot in feet if foot[2] < first_floor] or [lowest])
    highest_step = min(first_floor - OVERHANG, usual + LOWEST_STOREY)
    on_footing = concrete.bears(feet, [0.0] * len(feet), sunk=REACH)
    founded = []
    for foot, its_floors, footing, slab in zip(
        feet, floors, on_footing, concrete.slabs_at(feet), strict=True
    ):
        among_beams = bool(its_floors) and its_floors[0].reaches(foot[2])
        on_beam = among_beams and its_floors[0].top <= foot[2] + GAP
        low = foot[2] < (lowest + OVERHANG if on_beam else highest_step)
        founded.append(low or foot[2] < lowest + GAP or footing or bool(slab and not among_beams))
    return founded


def _join_stack(graph: Graph, stack: list[int], floors: list[_Floor], founded: bool) -> None:
    each = graph.bars.each
    foot, top = graph.tip((stack[0], 0)), graph.tip((stack[-1], 1))
    for floor in floors:
        column = min(arrival.column for arrival in floor.arrivals)
        axis = each[column]
        rise = axis.along[2] or math.inf
        floor.node = graph.add_node(axis.at((floor.height - axis.start[2]) / rise))
        graph.column_at[floor.node] = column
    at_foot = floors[0] if floors and floors[0].reaches(foot[2]) else None
    if at_foot and at_foot.reaches(top[2]) and at_foot.bottom > foot[2] + GAP:
        at_foot = None
    if founded:
        node = at_foot.node if at_foot else graph.add_node(foot)
        graph.column_at[node] = stack[0]
        graph.bases.add(node)
        graph.hold(ConnectionKind.BASE, stack[0], 0, None, node)
    elif at_foot:
        _stand_on_beam(graph, stack[0], at_foot)
    _splice_stack(graph, stack, floors)
    for floor in floors:
        highest = floor is floors[-1] and floor is not at_foot
        _join_floor(graph, floor, top[2] if highest else None)
        if highest:
            graph.column_tops.add(floor.node)
            if floor.top + REACH >= top[2]:
                graph.ends[stack[-1], 1] = floor.node
                graph.place(stack[-1], floor.node)


def _stand_on_beam(graph: Graph, column: int, floor: _Floor) -> None:
    """A beam that runs under a column with no base carries it, not the other way round."""
    through = [arrival for arrival in floor.arrivals if arrival.end is None]
    if not through:
        return
    carrier = max(through, key=lambda arrival: arrival.half_height)
    floor.arrivals.remove(carrier)
    graph.place(carrier.beam, floor.node)
    graph.hold(ConnectionKind.BEAM_BEAM, column, 0, carrier.beam, floor.node, carrier.half_height)


def _splice_stack(graph: Graph, stack: list[int], floors: list[_Floor]) -> None:
    for lower, upper in pairwise(stack):
        foot = graph.tip((upper, 0))
        node = next((floor.node for floor in floors if floor.reaches(foot[2])), None)
        if node is None or node == graph.ends.get((lower, 0)):
            node = graph.add_node(foot)
            graph.column_at[node] = lower
        graph.splice((upper, 0), (lower, 1), node)
        for floor in floors:
            if floor.node == node:
                face = (floor.top - floor.bottom) / 2
                graph.place(lower, node).face = graph.place(upper, node).face = face


def _join_floor(graph: Graph, floor: _Floor, column_top: float | None) -> None:
    each = graph.bars.each
    for height, half_height, beam, end, column in floor.arrivals:
        station = graph.place(column, floor.node)
        station.face = max(station.face, half_height)
        rise = None if column_top is None else max(column_top - height - half_height, 0.0)
        projection = rise and round(rise, DECIMALS)
        face = each[column].face(each[beam].along)
        graph.hold(ConnectionKind.BEAM_COLUMN, beam, end, column, floor.node, face, projection)
