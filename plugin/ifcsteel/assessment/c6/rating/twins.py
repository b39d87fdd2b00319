"""Recognises a frame as the twin of one already modelled, without modelling it again."""

from collections.abc import Hashable
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.assessment.c6.rating.lines import Line
from ifcsteel.assessment.c6.rating.properties import FrameProperties
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import ElementId, Member


class Outline(NamedTuple):
    """What the assumptions cannot change, with members and connections in a geometric order."""

    kind: int
    """Equal for frames of one geometry, capacity and loading."""
    members: tuple[ElementId, ...]
    connections: tuple[str, ...]


class Twins:
    def __init__(self, gravity: GravityLoads) -> None:
        self._gravity = gravity
        self._rounded = cache(lambda *loads: tuple(round(f, 2) for load in loads for f in load))
        self._kinds: dict[Hashable, int] = {}
        self._outlines: dict[Frame, Outline] = {}
        self._lines: dict[Hashable, tuple[Outline, Line]] = {}

    def find(self, properties: FrameProperties) -> Line | None:
        """The frame's line, made from its twin's, if it has one."""
        outline = self._outline(properties)
        found = self._lines.get(_key(outline, properties))
        if found is None:
            return None
        other, line = found
        member = dict(zip(other.members, outline.members, strict=True))
        joint: dict[str | None, str] = dict(
            zip(other.connections, outline.connections, strict=True)
        )
        return replace(
            line,
            frame=properties.frame,
            spans=tuple((member[name], span) for name, span in line.spans),
            connections=tuple((joint.get(a), joint.get(b)) for a, b in line.connections),
            unassessed=tuple((member[name], reason) for name, reason in line.unassessed),
        )

    def add(self, properties: FrameProperties, line: Line) -> None:
        outline = self._outline(properties)
        self._lines[_key(outline, properties)] = (outline, line)

    def _outline(self, properties: FrameProperties) -> Outline:
        frame, building = properties.frame, properties.building
        if frame in self._outlines:
            return self._outlines[frame]
        (x0, y0), (cos, sin) = frame.origin, frame.along
        members = [building.member[name] for name in frame.members]
        nodes = {node for member in members for span in member.spans for node in span.nodes}
        place = {
            node: (round((x - x0) * cos + (y - y0) * sin), round(z))
            for node in nodes
            for x, y, z in [building.nodes[node]]
        }
        members.sort(key=lambda m: (place[m.spans[0].nodes[0]], place[m.spans[-1].nodes[-1]]))
        number = {member.id: index for index, member in enumerate(members)}
        joints = sorted(
            (building.connection[name] for name in frame.connections),
            key=lambda joint: (number[joint.member], place.get(joint.node, (0, 0)), joint.kind),
        )
        signature = (
            frame.direction,
            tuple(self._member(properties, member, place) for member in members),
            tuple(
                (
                    number[c.member],
                    c.support and number.get(c.support, -1),
                    place.get(c.node),
                    c.kind,
                    c.axis,
                    c.end,
                    c.facts,
                )
                for c in joints
            ),
            tuple(
                frozenset(place[n] for n in nodes.intersection(v.nodes)) for v in building.levels
            ),
            tuple(
                (bay.pattern, bay.level, *(properties.members.links[link] for link in bay.links))
                for bay in frame.braced_bays
            ),
        )
        kind = self._kinds.setdefault(signature, len(self._kinds))
        self._outlines[frame] = Outline(kind, tuple(number), tuple(joint.id for joint in joints))
        return self._outlines[frame]

    def _member(
        self, properties: FrameProperties, member: Member, place: dict[int, tuple[int, int]]
    ) -> Hashable:
        along = properties.frame.along
        spans = []
        for index, span in enumerate(member.spans):
            loads = self._gravity.spans[member.id, index]
            forces = self._rounded(loads.axial, loads.total, loads.reactions[0], loads.line)
            places = map(place.__getitem__, span.nodes)
            spans.append((*places, round(span.clear_length), span.free_ends, forces))
        across = round(1e4 * abs(member.up[1] * along[0] - member.up[0] * along[1]))
        capacity = properties.members.capacities[member.id]
        return (member.role, member.section, capacity, across, member.carries_slab, *spans)


def _key(outline: Outline, properties: FrameProperties) -> Hashable:
    capacities, assumed = properties.connections.capacities, properties.assumed
    return (
        outline.kind,
        tuple((assumed.get(name), capacities[name]) for name in outline.connections),
        tuple(i for i, name in enumerate(outline.members) if name in properties.stronger),
    )
