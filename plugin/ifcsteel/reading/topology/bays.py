"""The braced bays of a frame line: their pattern, and their links if they are eccentric."""

import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, pairwise
from typing import NamedTuple

from ifcsteel.model.connection import Axis, ConnectionKind
from ifcsteel.model.frame import BracedBay, Bracing, Link
from ifcsteel.model.member import ElementId, Member
from ifcsteel.reading.topology.groups import Groups
from ifcsteel.reading.topology.lines import Line, Skeleton
from ifcsteel.reading.topology.tolerances import DEEPEST_TRUSS, GAP, OVERHANG, SAME_LEVEL


class _Diagonal(NamedTuple):
    """A brace from one support to the next, however many pieces it is modelled in."""

    foot: int
    head: int
    pieces: tuple[ElementId, ...]


def find_bays(skeleton: Skeleton, line: Line) -> tuple[BracedBay, ...]:
    if not line.braces or not skeleton.building.levels:
        return ()
    return _Elevation(skeleton, line).bays()


class _Elevation:
    """A frame line seen from the side."""

    def __init__(self, skeleton: Skeleton, line: Line) -> None:
        self.skeleton, self.line, self.building = skeleton, line, skeleton.building
        self.height = skeleton.height
        self.place = {
            node: line.place(self.building.nodes[node])
            for member in (*line.columns, *line.beams, *line.braces)
            for node in skeleton.nodes[member.id]
        }
        self.beams_at: dict[int, list[Member]] = {}
        self.pieces: dict[ElementId, list[Member]] = {}
        for beam in line.beams:
            self.pieces.setdefault(skeleton.runs.root(beam.id), []).append(beam)
            for node in skeleton.nodes[beam.id]:
                self.beams_at.setdefault(node, []).append(beam)
        self.posts = [
            (self.place[min(nodes)], self.height(min(nodes)), self.height(max(nodes)), column.id)
            for column in line.columns
            for nodes in [skeleton.nodes[column.id]]
        ]
        self.grids: list[float] = []
        self.claimed: set[tuple[int, int]] = set()

    def bays(self) -> tuple[BracedBay, ...]:
        between: dict[tuple[float, float], list[_Diagonal]] = {}
        for diagonal in self._diagonals():
            if bounds := self._bounds(diagonal):
                between.setdefault(bounds, []).append(diagonal)
        bays = []
        for (left, right), diagonals in sorted(between.items()):
            panels = Groups(self._panel_mates(diagonals))
            previous = None
            for panel in panels.split(diagonals):
                bay = self._bay(panel, left, right)
                if previous and previous.level == bay.level:
                    bay = replace(bay, tier=previous.tier + 1)
                bays.append(previous := bay)
        return tuple(sorted(bays, key=lambda bay: bay.level))

    def _diagonals(self) -> list[_Diagonal]:
        found = []
        for run in self.skeleton.runs.split(brace.id for brace in self.line.braces):
            joints = (j for piece in run for j in self.building.connections_of[piece])
            nodes = sorted({j.node for j in joints if j.kind is ConnectionKind.BRACE})
            for foot, head in pairwise(nodes):
                in_truss = foot in self.beams_at and head in self.beams_at
                if not (in_truss and self._within_one_floor(foot, head)):
                    found.append(_Diagonal(foot, head, tuple(run)))
        return sorted(found)

    def _within_one_floor(self, foot: int, head: int) -> bool:
        level = self.skeleton.level_at.get
        same = level(foot) is not None and level(foot) == level(head)
        return same or self.height(head) - self.height(foot) < DEEPEST_TRUSS

    def _bounds(self, diagonal: _Diagonal) -> tuple[float, float] | None:
        """The columns on either side. None for a prop under a cantilever, which braces no bay."""
        first, last = sorted((self.place[diagonal.foot], self.place[diagonal.head]))
        middle = (self.height(diagonal.foot) + self.height(diagonal.head)) / 2
        places = [place for place, low, high, _ in self.posts if low <= middle <= high]
        left = max((p for p in places if p <= first + OVERHANG), default=None)
        right = min((p for p in places if p >= last - OVERHANG and p != left), default=None)
        skeleton = self.skeleton
        on_ground = diagonal.foot in skeleton.grounded and diagonal.foot not in skeleton.stack_at
        if (left is None or right is None) and not on_ground:
            return None
        return self._grid(first if left is None else left), self._grid(
            last if right is None else right
        )

    def _grid(self, place: float) -> float:
        """One place for a column all the way up, though its pieces are set a little apart."""
        known = next((grid for grid in self.grids if abs(grid - place) < OVERHANG), None)
        if known is None:
            self.grids.append(known := place)
        return known

    def _mid_column(self, node: int) -> bool:
        skeleton = self.skeleton
        at_floor = node in self.beams_at or node in skeleton.level_at or node in skeleton.grounded
        return node in skeleton.stack_at and not at_floor

    def _mid_beam(self, node: int) -> bool:
        return node in self.beams_at and node not in self.skeleton.stack_at

    def _lean(self, diagonal: _Diagonal) -> int:
        return 1 if self.place[diagonal.head] > self.place[diagonal.foot] else -1

    def _panel_mates(self, diagonals: list[_Diagonal]) -> Iterator[tuple[_Diagonal, _Diagonal]]:
        """Of diagonals between the same columns, lowest first, the pairs that brace one panel."""
        for index, lower in enumerate(diagonals):
            for upper in diagonals[index + 1 :]:
                if upper.foot > lower.head:
                    break
                shared = self.height(min(lower.head, upper.head)) - self.height(upper.foot)
                if shared > OVERHANG / 2 or self._form_a_k(lower, upper):
                    yield lower, upper

    def _form_a_k(self, lower: _Diagonal, upper: _Diagonal) -> bool:
        return (
            lower.head == upper.foot
            and self._mid_column(lower.head)
            and not (self._mid_column(lower.foot) or self._mid_column(upper.head))
            and self._lean(lower) != self._lean(upper)
            and not self._crossed(lower)
        )

    def _crossed(self, diagonal: _Diagonal) -> bool:
        """Whether a brace ends level with this one's head on the column that it rises from."""
        stack = self.skeleton.stack_at.get(diagonal.foot)
        return any(
            self.skeleton.stack_at.get(node) == stack
            and abs(self.height(node) - self.height(diagonal.head)) < OVERHANG
            for brace in self.line.braces
            for node in self.skeleton.nodes[brace.id]
        )

    def _pattern(self, panel: list[_Diagonal]) -> Bracing:
        if all(
            (self._mid_column(d.foot) and self._mid_beam(d.head))
            or (self._mid_beam(d.foot) and self._mid_column(d.head))
            for d in panel
        ):
            return Bracing.KNEE
        if any(self._form_a_k(*pair) for pair in combinations(panel, 2)):
            return Bracing.K
        rising = [d for d in panel if self._lean(d) > 0]
        falling = [d for d in panel if self._lean(d) < 0]
        if not rising or not falling:
            return Bracing.DIAGONAL
        feet = self.place[falling[0].foot] - self.place[rising[0].foot]
        heads = self.place[falling[0].head] - self.place[rising[0].head]
        if feet > OVERHANG and heads < -OVERHANG:
            return Bracing.X
        return Bracing.INVERTED_V if abs(heads) < abs(feet) else Bracing.V

    def _bay(self, panel: list[_Diagonal], left: float, right: float) -> BracedBay:
        head = max(diagonal.head for diagonal in panel)
        bottom, top = self.height(min(diagonal.foot for diagonal in panel)), self.height(head)
        elevations = [level.elevation for level in self.building.levels]
        over = (i for i, elevation in enumerate(elevations) if elevation > top - SAME_LEVEL)
        level = self.skeleton.level_at.get(head, next(over, len(elevations) - 1))
        pattern = self._pattern(panel)
        return BracedBay(
            pattern,
            level,
            right - left,
            top - bottom,
            tuple(dict.fromkeys(piece for diagonal in panel for piece in diagonal.pieces)),
            tuple(
                column
                for place, low, high, column in sorted(self.posts)
                if min(abs(place - left), abs(place - right)) < OVERHANG
                and min(high, top) - max(low, bottom) > GAP
            ),
            self._collectors(panel, pattern, left, right),
            () if pattern is Bracing.KNEE else self._links(panel),
            1 + sum(elevation > bottom + SAME_LEVEL for elevation in elevations[:level]),
        )

    def _collectors(
        self, panel: list[_Diagonal], pattern: Bracing, left: float, right: float
    ) -> tuple[ElementId, ...]:
        """The beams across the top of the bay; first, the one that a V stands on."""
        nodes = [d.foot for d in panel if pattern is Bracing.V and self._mid_beam(d.foot)]
        nodes += [d.head for d in panel]
        runs = [self.skeleton.runs.root(b.id) for n in nodes for b in self.beams_at.get(n, ())]
        found = []
        for order, run in enumerate(dict.fromkeys(runs)):
            for beam in self.pieces[run]:
                places = [self.place[node] for node in self.skeleton.nodes[beam.id]]
                if min(max(places), right) - max(min(places), left) > OVERHANG / 2:
                    found.append((order, min(places), beam.id))
        return tuple(beam for _, _, beam in sorted(found))

    def _links(self, panel: list[_Diagonal]) -> tuple[Link, ...]:
        """From each work point on a beam that no brace shares, on to the next brace or column."""
        ends = [(d.head, self._lean(d)) for d in panel] + [(d.foot, -self._lean(d)) for d in panel]
        links = []
        for node, heading in ends:
            if self._mid_beam(node) and (node, -heading) not in ends:
                link = self._link(node, heading, {end for end, _ in ends})
                if link and link.nodes not in self.claimed:
                    self.claimed.add(link.nodes)
                    links.append(link)
        return tuple(links)

    def _link(self, node: int, heading: int, work_points: set[int]) -> Link | None:
        skeleton = self.skeleton
        run = skeleton.runs.root(self.beams_at[node][0].id)
        pieces = self.pieces[run]
        stops = [
            (ahead, stop)
            for beam in pieces
            for stop in skeleton.nodes[beam.id]
            if (stop in work_points or stop in skeleton.stack_at)
            and (ahead := (self.place[stop] - self.place[node]) * heading) > 0
        ]
        if not stops:
            return None
        ahead, stop = min(stops)
        middle = self.place[node] + heading * ahead / 2
        beam = min(pieces, key=lambda piece: self._distance_from(piece, middle))
        length = math.dist(self.building.nodes[node], self.building.nodes[stop])
        first, second = sorted((node, stop), key=self.place.__getitem__)
        clear = length - self._column_face(stop, run)
        return Link(beam.id, (first, second), clear, stop in skeleton.stack_at)

    def _distance_from(self, beam: Member, place: float) -> float:
        places = [self.place[node] for node in self.skeleton.nodes[beam.id]]
        return max(min(places) - place, place - max(places))

    def _column_face(self, node: int, run: ElementId) -> float:
        for joint in self.building.connections_at.get(node, ()):
            if joint.axis and joint.support and self.skeleton.runs.root(joint.member) == run:
                section = self.building.member[joint.support].section
                return (section.depth if joint.axis is Axis.MAJOR else section.width) / 2
        return 0.0
