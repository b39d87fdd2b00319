"""A frame line's centrelines, cut into the pieces that become elements."""

import math
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from ifcsteel.model.building import Building
from ifcsteel.model.frame import Frame, Link
from ifcsteel.model.member import ElementId, Member, Role

Point2 = tuple[float, float]

_SAME_POINT = 25.0


@dataclass(slots=True, eq=False)
class Piece:
    """It runs from left to right, or upward in a column."""

    member: Member
    span: int
    points: tuple[Point2, Point2]
    link: Link | None = None

    @property
    def length(self) -> float:
        return math.dist(*self.points)


class Layout:
    """``point`` places each of the building's nodes that the frame keeps."""

    def __init__(self, building: Building, frame: Frame) -> None:
        members = sorted((building.member[i] for i in frame.members), key=lambda m: m.id)
        (x0, y0), (cos, sin) = frame.origin, frame.along
        self.point: dict[int, Point2] = {}
        for node in {node for m in members for span in m.spans for node in span.nodes}:
            x, y, z = building.nodes[node]
            along = (x - x0) * cos + (y - y0) * sin
            self.point[node] = (round(along, 2) + 0.0, round(z - building.ground, 2) + 0.0)
        self.cut: set[tuple[ElementId, int]] = set()
        """Where a column that rises above the frame is cut off."""
        spans = self._within_height(members)
        self.point = {node: self.point[node] for _, _, nodes in spans for node in nodes}
        self._join_close_points([nodes for _, _, nodes in spans])
        self._links: dict[ElementId, list[Link]] = {}
        for link in dict.fromkeys(link for bay in frame.braced_bays for link in bay.links):
            self._links.setdefault(link.member, []).append(link)
        self._joints = self._find_joints(spans)
        self.pieces = [piece for span in spans for piece in self._cut_up(*span)]

    def _within_height(self, members: list[Member]) -> list[tuple[Member, int, tuple[int, ...]]]:
        """Leave out the columns above the highest beam or brace that meets their line."""
        spans = [(m, index, span.nodes) for m in members for index, span in enumerate(m.spans)]
        held = {node for m, _, nodes in spans if m.role is not Role.COLUMN for node in nodes}
        if not held:
            return spans
        kept = [span for span in spans if span[0].role is not Role.COLUMN]
        columns = [span for span in spans if span[0].role is Role.COLUMN]
        for member, index, nodes in sorted(columns, key=lambda s: -self._top(s[2])):
            foot = min(nodes, key=lambda node: self.point[node][1])
            if any(node in held for node in nodes if node != foot):
                held.add(foot)
                kept.append((member, index, nodes))
            else:
                self.cut.add((member.id, foot))
        return kept

    def _top(self, nodes: tuple[int, ...]) -> float:
        return max(self.point[nodes[0]][1], self.point[nodes[-1]][1])

    def _join_close_points(self, spans: list[tuple[int, ...]]) -> None:
        moved: dict[Point2, Point2] = {}

        def settled(point: Point2) -> Point2:
            while point in moved:
                point = moved[point]
            return point

        for nodes in spans:
            for pair in pairwise(nodes):
                if math.dist(self.point[pair[0]], self.point[pair[1]]) < _SAME_POINT:
                    one, other = sorted(settled(self.point[node]) for node in pair)
                    if one != other:
                        moved[other] = one
        if moved:
            self.point = {node: settled(point) for node, point in self.point.items()}

    def _find_joints(self, spans: list[tuple[Member, int, tuple[int, ...]]]) -> set[Point2]:
        """Points where members pass force in the plane: not where braces merely cross."""
        joints: set[Point2] = set()
        crossings: Counter[Point2] = Counter()
        for member, _, nodes in spans:
            crossings.update(self.point[node] for node in nodes)
            ends = (member.spans[0].nodes[0], member.spans[-1].nodes[-1])
            joints.update(self.point[node] for node in ends if node in nodes)
        for member, _, nodes in spans:
            if member.role is not Role.BRACE:
                joints.update(p for node in nodes if crossings[p := self.point[node]] > 1)
        return joints

    def _cut_up(self, member: Member, index: int, nodes: tuple[int, ...]) -> list[Piece]:
        points = list(dict.fromkeys(self.point[node] for node in nodes))
        links = {
            frozenset(self.point[node] for node in link.nodes): link
            for link in self._links.get(member.id, ())
            if set(link.nodes) <= set(nodes)
        }
        for ends in links:
            self._clear_link(points, nodes, ends)
        if member.role is Role.BRACE:
            points[1:-1] = [point for point in points[1:-1] if point in self._joints]
        upright = member.role is Role.COLUMN
        if (points[0][::-1] > points[-1][::-1]) if upright else (points[0] > points[-1]):
            points.reverse()
        return [
            Piece(member, index, pair, links.get(frozenset(pair)) if links else None)
            for pair in pairwise(points)
        ]

    def _clear_link(
        self, points: list[Point2], nodes: tuple[int, ...], ends: frozenset[Point2]
    ) -> None:
        """Make a link one piece: what comes in along it is moved to its nearer end."""
        places = sorted(points.index(end) for end in ends)
        inside = points[places[0] + 1 : places[-1]]
        del points[places[0] + 1 : places[-1]]
        for node in nodes:
            if (point := self.point[node]) in inside:
                self.point[node] = min(sorted(ends), key=lambda end: math.dist(end, point))


def divided(piece: Piece, longest: float) -> list[Piece]:
    """Equal pieces, none longer than ``longest``."""
    count = math.ceil(piece.length / longest - 0.01)
    if count < 2 or piece.link is not None:
        return [piece]
    (x0, y0), (x1, y1) = piece.points
    inner = [(x0 + (x1 - x0) * i / count, y0 + (y1 - y0) * i / count) for i in range(1, count)]
    points = [piece.points[0], *inner, piece.points[1]]
    return [Piece(piece.member, piece.span, pair) for pair in pairwise(points)]
