"""A drawing's lines, symbols and labels, in the pixels of its picture."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ifcsteel.model.member import ElementId, Point
from ifcsteel.writing.report.groups import Case
from ifcsteel.writing.report.names import Names, clipped

Flat = tuple[float, float]
Projection = Callable[[Point], Flat]
"""To mm across and up the sheet."""
_LABEL_ROOM, _BELOW_TOP = 44, 24
_SHORT_LINE = 38
"""On a line with fewer pixels than this, offsets shrink in proportion."""


class Subject(NamedTuple):
    """What a mark stands for. Its title is worded only if the mark is drawn."""

    key: ElementId | str
    case: Case
    names: Names
    prefix: str = ""

    @property
    def title(self) -> str:
        section = self.case.group.labels[1:2]
        words = (self.names.of(self.key), *map(clipped, section), self.case.score_text)
        return self.prefix + ", ".join(filter(None, words))


class Line(NamedTuple):
    path: str
    subject: Subject


class Symbol(NamedTuple):
    shape: str
    x: int
    y: int
    subject: Subject


class Label(NamedTuple):
    text: str
    x: int
    y: int
    style: str


@dataclass(eq=False)
class Drawing:
    title: str
    width: int
    height: int
    caption: str = ""
    figures: str = ""
    """A frame's system and results."""
    working: str = ""
    lines: list[Line] = field(default_factory=list)
    symbols: list[Symbol] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    guides: str = ""
    """A path of faint lines: levels and slab edges."""
    alike: list["Drawing"] = field(default_factory=list)
    alike_titles: list[str] = field(default_factory=list)
    """Of all that look the same, those with no room to be drawn included."""

    @property
    def marks(self) -> int:
        return len(self.lines) + len(self.symbols)

    @property
    def worst(self) -> float:
        """Lowest for the drawing with the worst score in it."""
        subjects = [line.subject for line in self.lines] + [one.subject for one in self.symbols]
        return min(subject.case.rank[0] for subject in subjects)

    @property
    def look(self) -> object:
        """Equal for drawings that differ only in names."""
        lines = frozenset((line.path, line.subject.case.band) for line in self.lines)
        symbols = frozenset((*symbol[:3], symbol.subject.case.band) for symbol in self.symbols)
        scores = frozenset(label for label in self.labels if label.style.startswith("score"))
        return lines, symbols, scores, self.figures


class Canvas:
    """Fits points into a picture no larger than given, at one scale both ways."""

    def __init__(
        self, project: Projection, points: Sequence[Point], size: Flat, margins: tuple[int, ...]
    ) -> None:
        """``margins`` are left, top, right and bottom."""
        across, up = zip(*map(project, points), strict=True)
        left, top, right, bottom = margins
        wide, high = max(across) - min(across), max(up) - min(up)
        room = size[0] - left - right, size[1] - top - bottom
        self.scale = min(room[0] / max(wide, 1), room[1] / max(high, 1))
        self.width, self.height = round(size[0]), round(high * self.scale) + top + bottom
        self.left = round(left + (room[0] - wide * self.scale) / 2)
        self.right = round(self.left + wide * self.scale)
        self._project = project
        self._origin = self.left - min(across) * self.scale, top + max(up) * self.scale

    def place(self, point: Point) -> tuple[int, int]:
        across, up = self._project(point)
        return round(self._origin[0] + across * self.scale), round(
            self._origin[1] - up * self.scale
        )

    def path(self, start: Point, end: Point) -> str:
        (x, y), (far_x, far_y) = sorted((self.place(start), self.place(end)))
        return f"M{x} {y}L{far_x} {far_y}"

    def towards(self, start: Point, end: Point, pixels: float) -> tuple[int, int]:
        """A little way from one point to another, and never far on a short line."""
        (x, y), (far_x, far_y) = self.place(start), self.place(end)
        share = min(0.6, pixels / max(_SHORT_LINE, math.hypot(far_x - x, far_y - y)))
        return round(x + share * (far_x - x)), round(y + share * (far_y - y))

    def beside(self, start: Point, end: Point, text: str) -> Label | None:
        """A score on a line that has room for it, clear of where braces cross and floors meet."""
        (x, y), (far_x, far_y) = sorted(map(self.place, (start, end)), key=lambda at: at[::-1])
        across, down = far_x - x, far_y - y
        if math.hypot(across, down) < _LABEL_ROOM:
            return None
        if down < 0.3 * abs(across):
            return Label(text, x + across // 2, y + down // 2 - 6, "score middle")
        if abs(across) < 0.3 * down:
            return Label(text, x + 7, y + min(down // 2, _BELOW_TOP) + 3, "score")
        return Label(text, round(x + 0.3 * across), round(y + 0.3 * down) + 3, "score middle")
