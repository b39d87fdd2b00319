"""Beams that no column holds: on other beams, spliced, or on concrete. Also purlins and girts."""

from collections import Counter
from functools import cache
from itertools import compress

import numpy as np

from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import Role
from ifcsteel.reading.topology.boxes import Mask
from ifcsteel.reading.topology.concrete import Concrete
from ifcsteel.reading.topology.contacts import Contact
from ifcsteel.reading.topology.graph import End, Graph
from ifcsteel.reading.topology.groups import Groups
from ifcsteel.reading.topology.splices import facing_ends, splice_between
from ifcsteel.reading.topology.tolerances import (
    GAP,
    LEVEL_SLOPE,
    OVERHANG,
    PARALLEL,
    REACH,
    SAME_NODE,
)


def join_beams(graph: Graph, concrete: Concrete) -> None:
    pairs, beam = graph.contacts, graph.having(Role.BEAM)
    chosen = pairs.joined & pairs.between(beam, beam) & ~_at_one_column(graph)
    in_line = (pairs.plan_cosine > PARALLEL) | pairs.parallel
    mates = [
        (first, second)
        for first, second in facing_ends(graph, chosen & in_line)
        if first not in graph.ends or second not in graph.ends
    ]
    framing = _Framing(graph, mates)
    bearings = framing.choose(list(pairs.where(chosen & ~pairs.parallel)))
    borne = {(contact.bar, end) for contact, end in bearings}
    unborne = [pair for pair in mates if borne.isdisjoint(pair)]
    # Beams that meet over a pier are two spans. Casing round a splice is too shallow to be one.
    _rest(graph, concrete, [end for pair in unborne for end in pair], REACH)
    for first, second in unborne:
        if first not in graph.ends and second not in graph.ends:
            _splice(graph, *sorted((first, second), key=lambda end: framing.rank(end[0])))
    # Supports first, so that what lands on a beam's own end finds the node there.
    for contact, end in sorted(bearings, key=lambda b: framing.rank(b[0].bar), reverse=True):
        _bear(graph, contact, end)
    for first, second in mates:
        if (first in graph.ends) != (second in graph.ends):
            _splice(graph, first, second)
    rest_on_concrete(graph, concrete, Role.BEAM)


def _at_one_column(graph: Graph) -> Mask:
    """The contacts between bars that already share a node at the ends where they meet."""
    pairs = graph.contacts
    nodes = np.full((len(graph.roles), 2), -1)
    if graph.ends:
        nodes[tuple(np.array(list(graph.ends)).T)] = list(graph.ends.values())
    mine, theirs = nodes[pairs.bar][:, :, None], nodes[pairs.other][:, None, :]
    shared: Mask = ((mine == theirs) & (mine >= 0)).any(axis=(1, 2))
    return shared


def _splice(graph: Graph, supported: End, support: End) -> None:
    if supported in graph.ends:
        supported, support = support, supported
    if support in graph.ends:
        graph.splice(supported, support, graph.ends[support])
    else:
        splice_between(graph, supported, support)


class _Framing:
    """Decides which of two beams that touch carries the other."""

    def __init__(self, graph: Graph, mates: list[tuple[End, End]]) -> None:
        self.graph = graph
        self.spliced = {end for pair in mates for end in pair}
        self.lines = Groups((first[0], second[0]) for first, second in mates)
        self.columns = Counter(
            self.lines.root(joint.bar)
            for joint in graph.joints
            if joint.kind is ConnectionKind.BEAM_COLUMN
        )
        self.rank = cache(self._rank)

    def _rank(self, bar: int) -> tuple[int, float, int, int]:
        """Beams on columns carry those that are not, and then the stiffer carries the lighter."""
        stiffness = float(f"{self.graph.bars.members[bar].section.ix:.3g}")
        line = self.lines.root(bar)
        return (
            min(self.columns[line], 2),
            stiffness,
            -round(self.graph.bars.each[line].length),
            line,
        )

    def choose(self, contacts: list[Contact]) -> list[tuple[Contact, int | None]]:
        """The contacts at which the bar is carried by the other, with the bar's end there."""
        graph = self.graph
        found = []
        ends = {(contact.bar, contact.other): _end_at(graph, contact) for contact in contacts}
        for contact in sorted(contacts, key=lambda c: (round(max(c.gap, 0)), c.bar, c.other)):
            bar, other = contact.bar, contact.other
            apart = graph.stations[bar].keys().isdisjoint(graph.stations[other])
            if apart and self.lines.root(bar) != self.lines.root(other):
                end, far_end = ends[bar, other], ends[other, bar]
                if self._carried(contact, end, far_end):
                    found.append((contact, end, far_end))
        found.sort(key=lambda entry: entry[2] is not None)
        return self._prop_edge_beams(one_for_each_end(graph, [entry[:2] for entry in found]))

    def _carried(self, contact: Contact, end: int | None, far_end: int | None) -> bool:
        graph = self.graph
        mine, theirs = self.rank(contact.bar), self.rank(contact.other)
        bar, other = graph.bars.each[contact.bar], graph.bars.each[contact.other]
        above = bar.height_at(contact.here) - other.height_at(contact.there)
        if abs(above) > bar.half_height + other.half_height - GAP:
            return mine[0] <= theirs[0] if above > 0 else mine[0] < theirs[0]
        if (end is None) == (far_end is None):
            return mine < theirs or (contact.other, far_end) in graph.ends
        if end is not None:
            return not self._runs_past(contact.bar, end, contact.other)
        return far_end is not None and self._runs_past(contact.other, far_end, contact.bar)

    def _runs_past(self, bar: int, end: int, other: int) -> bool:
        """A girder spliced where a lesser beam crosses is not carried by it, nor is an apex."""
        if (bar, end) not in self.spliced:
            return False
        mine, theirs = self.rank(bar), self.rank(other)
        if end == 1 and self.graph.bars.each[bar].along[2] > LEVEL_SLOPE:
            return mine[:2] >= theirs[:2]
        return mine[0] >= theirs[0] and mine[1] > theirs[1]

    def _prop_edge_beams(
        self, bearings: list[tuple[Contact, int | None]]
    ) -> list[tuple[Contact, int | None]]:
        """A beam with no support of its own, across the tips of cantilevers, rests on them."""
        held = {self.lines.root(contact.bar) for contact, _ in bearings} | set(self.columns)
        return [
            (_reversed(contact), None)
            if self.lines.root(contact.other) not in held
            and self.columns[self.lines.root(contact.bar)]
            and _overhangs(self.graph, contact)
            else (contact, end)
            for contact, end in bearings
        ]


def _overhangs(graph: Graph, contact: Contact) -> bool:
    stations = graph.stations[contact.bar].values()
    return any(abs(station.distance - contact.here) < 3 * REACH for station in stations)


def _reversed(contact: Contact) -> Contact:
    bar, other, here, there, miss, gap, joined = contact
    return Contact(other, bar, there, here, miss, gap, joined)


def _end_at(graph: Graph, contact: Contact) -> int | None:
    each = graph.bars.each
    face = min(each[contact.other].face(each[contact.bar].along), REACH)
    return graph.end_near(contact.bar, contact.here, face)


def one_for_each_end(
    graph: Graph, bearings: list[tuple[Contact, int | None]]
) -> list[tuple[Contact, int | None]]:
    """The first bearing at each end that is still free, and at each place along a bar."""
    taken: set[End] = set()
    crossings: dict[int, list[float]] = {}
    kept = []
    for contact, end in bearings:
        if end is None:
            earlier = crossings.setdefault(contact.bar, [])
            if any(abs(contact.here - place) < OVERHANG for place in earlier):
                continue
            earlier.append(contact.here)
        elif (contact.bar, end) in taken or (contact.bar, end) in graph.ends:
            continue
        else:
            taken.add((contact.bar, end))
        kept.append((contact, end))
    return kept


def _bear(graph: Graph, contact: Contact, end: int | None) -> None:
    bar, other = graph.bars.each[contact.bar], graph.bars.each[contact.other]
    far_end = _end_at(graph, _reversed(contact)) if graph.mates else None
    own = graph.nearest(contact.bar, contact.here, SAME_NODE)
    if own and own.held:
        return
    if far_end is not None and (contact.other, far_end) in graph.mates:
        node = graph.ends[contact.other, far_end]
    elif own and not graph.nearest(contact.other, contact.there, SAME_NODE):
        node = graph.place(contact.other, own.node).node
    else:
        node = graph.node_on(contact.other, contact.there)
    if own and own.node != node:
        graph.merge(own.node, node)
    face = min(other.face(bar.along), bar.length / 4)
    graph.hold(ConnectionKind.BEAM_BEAM, contact.bar, end, contact.other, node, face)


def join_others(graph: Graph) -> None:
    """Purlins, girts and the like hang on what they touch, and carry only their own kind."""
    pairs, other = graph.contacts, graph.having(Role.OTHER)
    area = np.array([member.section.area for member in graph.bars.members], float)
    chosen = pairs.joined & other[pairs.bar] & ~pairs.parallel
    chosen &= ~graph.having(Role.BRACE)[pairs.other]
    chosen &= ~other[pairs.other] | (area[pairs.other] > 1.01 * area[pairs.bar])
    contacts = sorted(
        pairs.where(chosen), key=lambda c: (-round(area[c.bar]), other[c.other], round(c.gap), c)
    )
    for contact, end in one_for_each_end(graph, [(c, _end_at(graph, c)) for c in contacts]):
        _bear(graph, contact, end)


def rest_on_concrete(graph: Graph, concrete: Concrete, role: Role) -> None:
    """Ends that no steel holds, but a wall, a footing or a concrete member does."""
    bars = graph.having(role).nonzero()[0].tolist()
    _rest(graph, concrete, [(bar, end) for bar in bars for end in (0, 1)], GAP)


def _rest(graph: Graph, concrete: Concrete, ends: list[End], deep: float) -> None:
    loose = [end for end in ends if end not in graph.ends]
    depths = [graph.bars.each[bar].half_height for bar, _ in loose]
    borne = concrete.bears([graph.tip(end) for end in loose], depths, deep=deep)
    for bar, end in compress(loose, borne):
        is_brace = graph.roles[bar] is Role.BRACE
        kind = ConnectionKind.BRACE if is_brace else ConnectionKind.BEAM_BEAM
        graph.hold(kind, bar, end, None, graph.node_on(bar, graph.bars.each[bar].length * end))
