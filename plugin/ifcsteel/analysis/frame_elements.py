"""A frame's pieces as elements and hinges, with the properties that a guideline gives them."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ifcsteel.analysis.frame_layout import Layout, Piece, Point2
from ifcsteel.analysis.idealised import Part, Place
from ifcsteel.analysis.plane import PINNED, RIGID, Backbone, Element, Hinge, Yielding
from ifcsteel.analysis.properties import Joint, Properties, SpanProperties
from ifcsteel.model.building import Building
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import Member, Role

_CONTINUOUS = Joint()
_LONGEST_BLOCK = 0.4
"""Of its piece's length."""


class Joined(NamedTuple):
    connection: str | None
    joint: Joint


_UNJOINED = Joined(None, _CONTINUOUS)


class Specified:
    """The guideline's properties for one frame, each asked for once."""

    def __init__(
        self, building: Building, frame: Frame, layout: Layout, properties: Properties
    ) -> None:
        self._along, self._layout, self._properties = frame.along, layout, properties
        self._spans: dict[tuple[Member, int], tuple[SpanProperties, float]] = {}
        self._meeting: dict[Point2, list[Member]] = defaultdict(list)
        for piece in layout.pieces:
            for point in piece.points:
                self._meeting[point].append(piece.member)
        self._joined: dict[tuple[Member, Point2], Joined] = {}
        for name in sorted(frame.connections):
            self._join(building, name)

    def _join(self, building: Building, name: str) -> None:
        connection = building.connection[name]
        member, point = building.member[connection.member], self._layout.point.get(connection.node)
        if point is None or member not in self._meeting[point]:
            return
        here = self._meeting[point]
        if here.count(member) > 1:
            # A member that runs through is whole: the joint is at the end of what it rests on.
            support = building.member[connection.support] if connection.support else None
            if support is None or support not in here:
                return
            member = support if here.count(support) == 1 else member
        pin = member.role is Role.BRACE
        joint = Joint(PINNED) if pin else self._properties.joint(connection)
        earlier = self._joined.get((member, point))
        if earlier is None or joint.stiffness < earlier.joint.stiffness:
            self._joined[member, point] = Joined(name, joint)

    def joined(self, member: Member, point: Point2) -> Joined:
        return self._joined.get((member, point), _UNJOINED)

    def span(self, member: Member, index: int) -> tuple[SpanProperties, float]:
        """Also the share of the bending in the frame's plane that is about the major axis."""
        if (member, index) not in self._spans:
            across = member.up[1] * self._along[0] - member.up[0] * self._along[1]
            share = round(1 - across**2, 6)
            self._spans[member, index] = (self._properties.span(member, index, share > 0.5), share)
        return self._spans[member, index]

    def is_simple(self, member: Member, index: int) -> bool:
        """Whether a span is pinned at both ends and takes no part in the frame between them."""
        first, *inner, last = (self._layout.point[node] for node in member.spans[index].nodes)
        pinned = all(self.joined(member, end).joint.stiffness == PINNED for end in (first, last))
        return pinned and all(len(self._meeting[point]) <= 2 for point in inner)

    def element(self, piece: Piece, node: Mapping[Point2, int], weight: float) -> Element:
        member, (first, last) = piece.member, piece.points
        given, share = self.span(member, piece.span)
        section, modulus = member.section, given.elastic_modulus
        ea = modulus * section.area
        if member.role is Role.BRACE:
            return Element(node[first], node[last], ea, tension_only=given.tension_only)
        inertia = (share * section.ix + (1 - share) * section.iy) * given.inertia_factor
        one, other = self.joined(member, first).joint, self.joined(member, last).joint
        blocks = (float(one.block), float(other.block))
        if given.block_share and member.role is Role.COLUMN:
            blocks = (
                max(blocks[0], given.block_share * self._beam_depth(first)),
                max(blocks[1], given.block_share * self._beam_depth(last)),
            )
        if blocks != (0.0, 0.0):
            longest = _LONGEST_BLOCK * piece.length
            blocks = (min(blocks[0], longest), min(blocks[1], longest))
        ga = RIGID if piece.link is None else self._properties.link(piece.link).shear_stiffness
        springs = (one.stiffness, other.stiffness)
        return Element(node[first], node[last], ea, modulus * inertia, springs, blocks, ga, weight)

    def _beam_depth(self, point: Point2) -> float:
        depths = (
            member.section.depth
            for member in self._meeting[point]
            if member.role is Role.BEAM and self.joined(member, point).joint.stiffness != PINNED
        )
        return max(depths, default=0.0)

    def part(self, piece: Piece) -> Part:
        member, (first, last) = piece.member, piece.points
        connections = (self.joined(member, first).connection, self.joined(member, last).connection)
        major = self.span(member, piece.span)[1] > 0.5
        return Part(member.id, piece.span, member.role, major, connections, piece.link)

    def hinges(self, piece: Piece, element: int) -> Iterator[tuple[Hinge, Place]]:
        member = piece.member
        given = self.span(member, piece.span)[0]
        within = Place(member.id, piece.span, None, None, piece.link)
        if given.tension or given.compression:
            yield Hinge(element, Yielding.AXIAL, given.tension, given.compression), within
        if member.role is Role.BRACE:
            return
        bending = (given.sagging or given.hinge, given.hinge)
        if piece.link is not None:
            link = self._properties.link(piece.link)
            bending = (link.hinge, link.hinge)
            if link.shear is not None:
                yield Hinge(element, Yielding.SHEAR, link.shear, link.shear), within
        nodes = member.spans[piece.span].nodes
        ends = {self._layout.point[nodes[0]]: 0, self._layout.point[nodes[-1]]: 1}
        for kind, point in zip((Yielding.START, Yielding.END), piece.points, strict=True):
            connection, joint = self.joined(member, point)
            end = ends.get(point)
            repeats = kind is Yielding.START and len(self._meeting.get(point, ())) <= 2
            idle = end is None and (repeats or self.is_simple(member, piece.span))
            if joint.stiffness == PINNED or idle:
                continue
            place = Place(member.id, piece.span, end, None, piece.link)
            if joint.hinge is not None:
                at_joint = place._replace(connection=connection)
                yield Hinge(element, kind, joint.hinge, joint.hinge), at_joint
                positive, negative = (_reachable(own, joint.hinge) for own in bending)
            else:
                positive, negative = bending
            if positive or negative:
                yield Hinge(element, kind, positive, negative), place


def _reachable(own: Backbone | None, joint: Backbone) -> Backbone | None:
    """The member's backbone, unless the joint beside it can never deliver that much."""
    if own is not None and joint.strength * joint.peak < own.strength:
        return None
    return own
