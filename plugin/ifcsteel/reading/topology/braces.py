"""Braces: each end is carried on to its work point."""

import math
from statistics import fmean
from typing import NamedTuple

from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import Point, Role
from ifcsteel.reading.topology.bars import Bar, cosine
from ifcsteel.reading.topology.beams import rest_on_concrete
from ifcsteel.reading.topology.concrete import Concrete
from ifcsteel.reading.topology.contacts import Contact
from ifcsteel.reading.topology.graph import End, Graph
from ifcsteel.reading.topology.roles import TIES
from ifcsteel.reading.topology.splices import facing_ends, splice_between
from ifcsteel.reading.topology.tolerances import (
    BRACE_GAP,
    GAP,
    LOWEST_STOREY,
    OVERHANG,
    PARALLEL,
    REACH,
    SAME_NODE,
)

_NEAR_JOINT = 600.0
"""A brace that meets a column, or lies in plan, this close to a joint goes to that joint."""
_AIM = 25.0
_SHORTEST_DRAWN_LINK = 2 / 3
"""In beam depths."""


class _Aim(NamedTuple):
    distance: float
    """Where a brace's axis crosses the beam's."""
    shift: float
    """How far along the beam its work point may be moved."""
    brace: int
    tip: Point


_Aims = dict[tuple[int, int], list[_Aim]]
"""The braces at each work point, by beam and node."""


def join_braces(graph: Graph, concrete: Concrete) -> None:
    pairs, brace = graph.contacts, graph.having(Role.BRACE)
    framing = pairs.between(brace, graph.having(Role.BEAM, Role.COLUMN)) & ~pairs.parallel
    targets: dict[End, list[Contact]] = {}
    crossings = []
    for contact in pairs.where(framing & (pairs.joined | (pairs.gap <= BRACE_GAP))):
        end = _aimed_end(graph, contact)
        if end is not None:
            targets.setdefault((contact.bar, end), []).append(contact)
        elif _passes_through(graph, contact):
            crossings.append(contact)
    aims: _Aims = {}
    for (bar, end), contacts in sorted(targets.items()):
        if not any(contact.joined for contact in contacts):
            graph.across_gaps.add(bar)
        _land(graph, min(contacts, key=lambda c: _precedence(graph, c, end)), end, aims)
    for contact in crossings:
        if not graph.nearest(contact.bar, contact.here, REACH):
            _land(graph, contact, None, aims)
    _centre_work_points(graph, aims)
    _join_to_braces(graph)
    rest_on_concrete(graph, concrete, Role.BRACE)
    _rest_on_ground(graph)


def _size(bar: Bar) -> float:
    return max(bar.half_depth, bar.half_width)


def _aimed_end(graph: Graph, contact: Contact) -> int | None:
    """The brace's end that touches the other bar, or stops short of it while pointing at it."""
    brace, other = graph.bars.each[contact.bar], graph.bars.each[contact.other]
    end = graph.end_near(contact.bar, contact.here, min(other.face(brace.along), OVERHANG))
    short = max(-contact.here, contact.here - brace.length)
    past = max(-contact.there, contact.there - other.length)
    if end is None or past > _NEAR_JOINT or short > 2 * REACH:
        return None
    aimed = contact.miss <= _size(other) + _size(brace) and 0 < short < brace.length
    return end if contact.joined or aimed else None


def _in_plane(brace: Bar, beam: Bar) -> bool:
    (ax, ay, _), (bx, by, _) = brace.along, beam.along
    return abs(ax * bx + ay * by) >= PARALLEL * math.hypot(ax, ay) * math.hypot(bx, by)


def _passes_through(graph: Graph, contact: Contact) -> bool:
    """A stout brace modelled straight through a beam or column in its plane is joined to it."""
    brace, other = graph.bars.each[contact.bar], graph.bars.each[contact.other]
    return (
        graph.bars.members[contact.bar].section.shape not in TIES
        and contact.miss < min(other.half_depth, other.half_width)
        and 0 < contact.here < brace.length
        and -GAP < contact.there < other.length + GAP
        and (graph.roles[contact.other] is Role.COLUMN or _in_plane(brace, other))
    )


def _precedence(graph: Graph, contact: Contact, end: int) -> tuple[bool, bool, int, int]:
    """Members in the brace's plane come first, and of those the first whose axis it crosses."""
    brace, other = graph.bars.each[contact.bar], graph.bars.each[contact.other]
    in_plane = graph.roles[contact.other] is Role.COLUMN or _in_plane(brace, other)
    past = max(-contact.there, contact.there - other.length) > OVERHANG
    return not in_plane, past, round(contact.here if end else -contact.here), contact.other


def _land(graph: Graph, contact: Contact, end: int | None, aims: _Aims) -> None:
    brace, other = graph.bars.each[contact.bar], graph.bars.each[contact.other]
    if graph.roles[contact.other] is Role.BEAM and _in_plane(brace, other):
        node = _work_point_on_beam(graph, contact, aims)
    else:
        within = min(_NEAR_JOINT, brace.length / 4)
        stations = graph.stations[contact.other].values()
        joints = [s for s in stations if s.held or s.face]
        joint = min(joints, key=lambda s: abs(s.distance - contact.there), default=None)
        if joint and abs(joint.distance - contact.there) <= within:
            node = joint.node
        else:
            node = graph.node_on(contact.other, contact.there, min(OVERHANG, within))
    if node in graph.stations[contact.bar]:
        return
    support = graph.column_at.get(node, contact.other)
    if graph.roles[contact.other] is Role.COLUMN and end == 0:
        support = contact.other
    face = min(other.face(brace.along), brace.length / 4)
    graph.hold(ConnectionKind.BRACE, contact.bar, end, support, node, face)


def _work_point_on_beam(graph: Graph, contact: Contact, aims: _Aims) -> int:
    """Axes that meet within the beam's depth are concentric. Any further apart leave a link."""
    brace, beam = graph.bars.each[contact.bar], graph.bars.each[contact.other]
    aim = _aim(brace, beam, contact)
    shortest_link = 2.5 * beam.half_height
    stations = graph.stations[contact.other]
    for station in sorted(stations.values(), key=lambda s: abs(s.distance - aim.distance)):
        apart = abs(station.distance - aim.distance)
        others = aims.get((contact.other, station.node))
        if station.node in graph.column_at:
            in_column = abs(beam.distance_to(aim.tip) - station.distance) <= station.face
            if in_column or apart <= max(station.face + SAME_NODE, min(aim.shift, shortest_link)):
                if apart > station.face + SAME_NODE:
                    graph.off_centre.add(contact.bar)
                return station.node
        elif others and (
            apart <= min(aim.shift + others[0].shift, shortest_link)
            or math.dist(aim.tip, others[0].tip) <= SAME_NODE
        ):
            others.append(aim)
            return station.node
    node = graph.node_on(contact.other, aim.distance, _AIM)
    aims.setdefault((contact.other, node), []).append(aim)
    return node


def _aim(brace: Bar, beam: Bar, contact: Contact) -> _Aim:
    cos = abs(cosine(brace.along, beam.along))
    shift = (beam.half_height + _AIM) * cos / math.sqrt(1 - cos**2)
    reach = brace.length if contact.here > brace.length / 2 else 0.0
    # A brace drawn to the centreline was not aimed at the top of the steel: it ends as meant.
    if abs(reach - contact.here) <= _AIM:
        shift = min(shift, _SHORTEST_DRAWN_LINK * beam.half_height)
    return _Aim(contact.there, shift, contact.bar, brace.at(reach))


def _centre_work_points(graph: Graph, aims: _Aims) -> None:
    """Move each shared work point midway between its braces, joining any node already there."""
    for (beam, node), braces in aims.items():
        if len(braces) > 1 and graph.owner.get(node) == beam:
            middle = fmean(aim.distance for aim in braces)
            graph.off_centre.update(a.brace for a in braces if abs(a.distance - middle) > SAME_NODE)
            graph.nodes[node] = graph.bars.each[beam].at(middle)
            graph.stations[beam][node].distance = middle
            for station in graph.stations[beam].values():
                if station.node != node and abs(station.distance - middle) <= SAME_NODE:
                    graph.merge(node, station.node)


def _join_to_braces(graph: Graph) -> None:
    """Halves of a diagonal are spliced to each other, not held by the brace that crosses them."""
    pairs, brace = graph.contacts, graph.having(Role.BRACE)
    among = pairs.between(brace, brace)
    crossing: dict[End, list[Contact]] = {}
    for contact in pairs.where(among & ~pairs.parallel & (pairs.gap <= BRACE_GAP)):
        end = _aimed_end(graph, contact)
        if end is not None and (contact.bar, end) not in graph.ends:
            crossing.setdefault((contact.bar, end), []).append(contact)
    halves = facing_ends(
        graph, among & pairs.parallel, lambda _, a, b: a in crossing and b in crossing
    )
    for first, second in halves:
        if first not in graph.ends and second not in graph.ends:
            splice_between(graph, second, first)
    for (bar, end), contacts in sorted(crossing.items()):
        contact = min(contacts, key=lambda c: (round(c.gap), c.other))
        length = graph.bars.each[contact.other].length
        if (bar, end) not in graph.ends and OVERHANG < contact.there < length - OVERHANG:
            node = graph.node_on(contact.other, contact.there)
            graph.hold(ConnectionKind.BRACE, bar, end, contact.other, node)


def _rest_on_ground(graph: Graph) -> None:
    """A brace that comes down to the height of the bases goes to one, or is founded on its own."""
    if not graph.bases:
        return
    heights = sorted({round(graph.nodes[node][2], 3) for node in graph.bases})
    feet = sorted(graph.bases)
    for bar in graph.having(Role.BRACE).nonzero()[0].tolist():
        axis = graph.bars.each[bar]
        if (bar, 0) in graph.ends or axis.along[2] * axis.length < LOWEST_STOREY:
            continue
        ground = min(heights, key=lambda height: abs(height - axis.start[2]))
        if abs(ground - axis.start[2]) > _NEAR_JOINT:
            continue
        point = axis.at((ground - axis.start[2]) / axis.along[2])
        near = (n for n in feet if math.dist(graph.nodes[n], point) <= _NEAR_JOINT)
        node = next(near, None)
        if node is None:
            feet.append(node := graph.add_node(point))
        graph.hold(ConnectionKind.BRACE, bar, 0, graph.column_at.get(node), node)
