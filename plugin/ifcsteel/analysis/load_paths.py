"""Which member hands its gravity load to which."""

import math
from collections import defaultdict
from collections.abc import Container
from dataclasses import dataclass
from itertools import combinations

from ifcsteel.model.building import Building
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import Member, Role, Span

GROUND = -1
_IN_LINE = math.cos(math.radians(15))
_PITCHED = 0.02


@dataclass(slots=True, eq=False)
class Carrier:
    """A span, or beam spans that only stand together: spliced lengths, a pair of rafters."""

    spans: list[tuple[Member, int]]
    nodes: list[int]
    """In order. A column's run towards what holds it."""
    role: Role
    holders: tuple[int | None, int | None] = (None, None)
    """At each end: the index of a carrier, ``GROUND``, or None where nothing takes load."""


@dataclass(frozen=True, slots=True, eq=False)
class _End:
    """A beam span's end, seen from its node."""

    carrier: int
    member: Member
    heading: tuple[float, float]
    slope: float
    free: bool


def find_carriers(building: Building) -> list[Carrier]:
    """Every span's carrier. One with no path to the ground has no holders."""
    carriers = _find(building, set())
    unheld = {c.spans[0][0] for c in carriers if c.role is Role.COLUMN and c.holders[1] is None}
    hangers = {column for column in unheld if _under_a_beam(building, column)}
    if hangers:
        carriers = _find(building, hangers)
    _cut_loose(carriers)
    return carriers


def _find(building: Building, hangers: Container[Member]) -> list[Carrier]:
    carriers = [
        Carrier([(member, index)], _oriented(building, member, span, hangers), member.role)
        for member in building.members
        for index, span in enumerate(member.spans)
    ]
    holder = {c.node: GROUND for c in building.connections if c.support is None}
    for index, carrier in enumerate(carriers):
        if carrier.role is Role.COLUMN:
            holder.update(dict.fromkeys(carrier.nodes[:-1], index))
    joined = _settle_beam_nodes(building, carriers, holder)
    _prop_on_braces(building, carriers, holder)
    carriers, moved = _merge(carriers, joined)
    for index, carrier in enumerate(carriers):
        first, last = (moved.get(holder.get(carrier.nodes[end])) for end in (0, -1))
        held_first = first != index and carrier.role is not Role.COLUMN
        carrier.holders = (first if held_first else None, last if last != index else None)
    return carriers


def _oriented(
    building: Building, member: Member, span: Span, hangers: Container[Member]
) -> list[int]:
    nodes = list(span.nodes)
    if member.role is not Role.COLUMN:
        return nodes
    rises = building.nodes[nodes[0]][2] < building.nodes[nodes[-1]][2]
    return nodes[::-1] if rises != (member in hangers) else nodes


def _under_a_beam(building: Building, column: Member) -> bool:
    """Whether a beam runs unbroken over a column's top, so that the column can hang from it."""
    ends = (column.spans[0].nodes[0], column.spans[-1].nodes[-1])
    top = max(ends, key=lambda node: building.nodes[node][2])
    return any(
        connection.end is None or connection.member == column.id
        for connection in building.connections_at.get(top, ())
        if connection.kind is not ConnectionKind.SPLICE
    )


def _settle_beam_nodes(
    building: Building, carriers: list[Carrier], holder: dict[int, int]
) -> list[tuple[int, int, int]]:
    """Give each node without a column to a beam; return the spans that must act as one."""
    through: dict[int, list[int]] = defaultdict(list)
    ends: dict[int, list[tuple[int, int]]] = defaultdict(list)
    for index, carrier in enumerate(carriers):
        if carrier.role is Role.BEAM:
            for node in carrier.nodes[1:-1]:
                through[node].append(index)
            for end in (0, -1):
                if carrier.nodes[end] not in holder:
                    ends[carrier.nodes[end]].append((index, end))
    joined = []
    for node in sorted((through.keys() | ends.keys()) - holder.keys()):
        passing = max(through[node], key=lambda i: _rank(carriers[i].spans[0][0]), default=None)
        meeting = [_end(building, carriers[index], index, end) for index, end in ends[node]]
        chosen = _choose(building, node, passing, meeting)
        if chosen:
            holder[node] = chosen[0]
        if len(chosen) == 2:
            joined.append((node, chosen[0], chosen[1]))
    return joined


def _rank(member: Member) -> tuple[float, str]:
    return member.section.ix, member.id.global_id


def _end(building: Building, carrier: Carrier, index: int, end: int) -> _End:
    member, span = carrier.spans[0]
    here, there = building.nodes[carrier.nodes[end]], building.nodes[carrier.nodes[-1 - end]]
    dx, dy, dz = there[0] - here[0], there[1] - here[1], there[2] - here[2]
    run = max(math.hypot(dx, dy), 1.0)
    return _End(index, member, (dx / run, dy / run), dz / run, member.spans[span].free_ends[end])


def _choose(
    building: Building, node: int, passing: int | None, ends: list[_End]
) -> tuple[int, ...]:
    """The span that takes the load at a node, or the two that take it together."""
    pairs = [
        (a, b)
        for a, b in combinations(ends, 2)
        if a.heading[0] * b.heading[0] + a.heading[1] * b.heading[1] < -_IN_LINE
    ]
    rafters = [(a, b) for a, b in pairs if a.slope + b.slope < -_PITCHED]
    if passing is not None and not rafters:
        return (passing,)
    connections = building.connections_at.get(node, ())
    supports = {c.support for c in connections if c.kind is not ConnectionKind.SPLICE}
    held = {c.member for c in connections}
    paired = {end for pair in pairs for end in pair}
    tips = [e for e in ends if e not in paired and (e.free or e.member.id in supports - held)]
    if tips and not rafters:
        return (max(tips, key=lambda end: _rank(end.member)).carrier,)
    if not pairs:
        return ()
    a, b = max(rafters or pairs, key=lambda pair: sorted(_pair_rank(e, supports) for e in pair))
    return a.carrier, b.carrier


def _pair_rank(end: _End, supports: Container[object]) -> tuple[float, bool, str]:
    return end.member.section.ix, end.member.id in supports, end.member.id.global_id


def _prop_on_braces(building: Building, carriers: list[Carrier], holder: dict[int, int]) -> None:
    """A node that nothing else holds bears on a brace that runs down from it."""
    for index, carrier in enumerate(carriers):
        if carrier.role in (Role.BRACE, Role.OTHER):
            foot = min(carrier.nodes[0], carrier.nodes[-1], key=lambda n: building.nodes[n][2])
            for node in carrier.nodes:
                if node != foot:
                    holder.setdefault(node, index)


def _merge(
    carriers: list[Carrier], joined: list[tuple[int, int, int]]
) -> tuple[list[Carrier], dict[int | None, int]]:
    """The carriers with joined spans made one, and each old index's new one."""
    parent = list(range(len(carriers)))

    def root(index: int) -> int:
        while parent[index] != index:
            index = parent[index]
        return index

    for node, one, other in joined:
        kept, gone = root(one), root(other)
        if kept == gone:
            continue
        first, second = carriers[kept], carriers[gone]
        before = first.nodes if first.nodes[-1] == node else first.nodes[::-1]
        after = second.nodes if second.nodes[0] == node else second.nodes[::-1]
        first.nodes, first.spans = before + after[1:], first.spans + second.spans
        parent[gone] = kept
    roots = [index for index, above in enumerate(parent) if index == above]
    place = {old: new for new, old in enumerate(roots)}
    moved: dict[int | None, int] = {old: place[root(old)] for old in range(len(carriers))}
    moved[GROUND] = GROUND
    return [carriers[index] for index in roots], moved


def _cut_loose(carriers: list[Carrier]) -> None:
    """Take the holders from whatever has no chain of them to the ground."""
    resting: dict[int | None, list[int]] = defaultdict(list)
    for index, carrier in enumerate(carriers):
        for holder in carrier.holders:
            resting[holder].append(index)
    grounded, queue = set(), [GROUND]
    for holder in queue:
        for index in resting.pop(holder, ()):
            grounded.add(index)
            queue.append(index)
    for index, carrier in enumerate(carriers):
        if index not in grounded:
            carrier.holders = (None, None)


def top_down(carriers: list[Carrier]) -> tuple[list[int], list[int]]:
    """Carriers in an order that puts each after all it holds, then those in or below a loop."""
    waiting = [0] * len(carriers)
    below = [[h for h in c.holders if h is not None and h != GROUND] for c in carriers]
    for holders in below:
        for holder in holders:
            waiting[holder] += 1
    order = [index for index, count in enumerate(waiting) if not count]
    for index in order:
        for holder in below[index]:
            waiting[holder] -= 1
            if not waiting[holder]:
                order.append(holder)
    return order, [index for index, count in enumerate(waiting) if count]
