"""A regular grid of columns, beams, braces and slabs."""

import itertools
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from builder import Entity, IfcBuilder
from profiles import Profile

Place = tuple[int, int]
"""Indices of the grid lines in x and in y."""
Side = tuple[Place, Place]


@dataclass
class Grid:
    """Columns have their depth along x, so beams along x meet their flanges.

    Members' centrelines meet at the levels, and belong to the storey of the level at their top.
    With ``gap``, beams stop that far short of the columns' faces.
    """

    model: IfcBuilder
    xs: Sequence[float]
    ys: Sequence[float]
    levels: Sequence[float]
    material: str | None = "Steel"
    gap: float | None = None

    def __post_init__(self) -> None:
        self._half_sizes: dict[Place, tuple[float, float]] = {}
        self.model.storey("Ground", 0)
        for level, elevation in enumerate(self.levels, start=1):
            self.model.storey(_storey(level), elevation)

    def places(self) -> list[Place]:
        return list(itertools.product(range(len(self.xs)), range(len(self.ys))))

    def sides(self, direction: str) -> list[Side]:
        di, dj = (1, 0) if direction == "x" else (0, 1)
        places = self.places()
        known = set(places)
        return [((i, j), (i + di, j + dj)) for i, j in places if (i + di, j + dj) in known]

    def columns(
        self,
        profile: Profile,
        *,
        only: Callable[[Place], bool] = lambda _: True,
        turned: bool = False,
        by_storey: bool = False,
        projection: float = 0.0,
    ) -> list[Entity]:
        """``turned`` puts their depth along y. ``projection`` is their rise over the roof."""
        heights = [0.0, *self.levels[:-1], self.levels[-1] + projection]
        lifts = list(itertools.pairwise(heights)) if by_storey else [(0.0, heights[-1])]
        sizes = (profile.width / 2, profile.depth / 2)
        made = []
        for place in filter(only, self.places()):
            self._half_sizes[place] = sizes if turned else sizes[::-1]
            x, y = self._plan(place)
            made += [
                self.model.member(
                    "IfcColumn",
                    profile,
                    (x, y, bottom),
                    (x, y, top),
                    name=f"Column {_label(place)}" + (f" L{lift}" if by_storey else ""),
                    up=(0, 1, 0) if turned else (1, 0, 0),
                    material=self.material,
                    storey=_storey(lift) if by_storey else "Ground",
                )
                for lift, (bottom, top) in enumerate(lifts, start=1)
            ]
        return made

    def beams(
        self, profile: Profile, sides: Sequence[Side], levels: Sequence[int] | None = None
    ) -> list[Entity]:
        """``levels`` count from 1; all of them if not given."""
        made = []
        for level, (first, second) in itertools.product(levels or self._all_levels(), sides):
            start = [*self._plan(first), self.levels[level - 1]]
            end = [*self._plan(second), self.levels[level - 1]]
            if self.gap is not None:
                along = 0 if first[1] == second[1] else 1
                start[along] += self._half_sizes[first][along] + self.gap
                end[along] -= self._half_sizes[second][along] + self.gap
            name = f"Beam {_label(first)}-{_label(second)} L{level}"
            made.append(self._member("IfcBeam", profile, start, end, name, level))
        return made

    def braces(
        self,
        profile: Profile,
        sides: Sequence[Side],
        pattern: str = "X",
        levels: Sequence[int] | None = None,
        link: float = 0.0,
    ) -> list[Entity]:
        """``pattern`` is X, diagonal, V or inverted-V. A ``link`` parts an inverted V's tops."""
        made = []
        for level, (first, second) in itertools.product(levels or self._all_levels(), sides):
            a, b = complex(*self._plan(first)), complex(*self._plan(second))
            middle, shift = (a + b) / 2, (b - a) / abs(b - a) * link / 2
            feet_and_heads = {
                "X": [(a, b), (b, a)],
                "diagonal": [(a, b)],
                "V": [(middle, a), (middle, b)],
                "inverted-V": [(a, middle - shift), (b, middle + shift)],
            }[pattern]
            bottom, top = [0.0, *self.levels][level - 1 : level + 1]
            for number, (foot, head) in enumerate(feet_and_heads, start=1):
                name = f"Brace {_label(first)}-{_label(second)} L{level} {number}"
                start, end = (foot.real, foot.imag, bottom), (head.real, head.imag, top)
                made.append(self._member("IfcMember", profile, start, end, name, level))
        return made

    def slabs(self, thickness: float, beam_depth: float) -> None:
        """One on top of each level's beams, out to the grid's edge."""
        left, right, near, far = self.xs[0], self.xs[-1], self.ys[0], self.ys[-1]
        outline = [(left, near), (right, near), (right, far), (left, far)]
        for level, elevation in enumerate(self.levels, start=1):
            top = elevation + beam_depth / 2 + thickness
            self.model.slab(outline, top, thickness, storey=_storey(level))

    def _member(
        self,
        ifc_class: str,
        profile: Profile,
        start: Sequence[float],
        end: Sequence[float],
        name: str,
        level: int,
    ) -> Entity:
        return self.model.member(
            ifc_class, profile, start, end, name=name, material=self.material, storey=_storey(level)
        )

    def _all_levels(self) -> range:
        return range(1, len(self.levels) + 1)

    def _plan(self, place: Place) -> tuple[float, float]:
        return self.xs[place[0]], self.ys[place[1]]


def _storey(level: int) -> str:
    return f"Level {level}"


def _label(place: Place) -> str:
    return f"{chr(ord('A') + place[0] % 26)}{place[0] // 26 or ''}{place[1] + 1}"
