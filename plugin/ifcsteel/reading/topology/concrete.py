"""The concrete and masonry round the steel: what it holds up, sits on and encases."""

import math

import numpy as np
import shapely

from ifcsteel.model.building import Slab, Wall
from ifcsteel.model.member import Point
from ifcsteel.reading.contents import Contents, Solid
from ifcsteel.reading.topology.bars import Bars
from ifcsteel.reading.topology.boxes import (
    Boxes,
    Floats,
    Indices,
    Mask,
    cubes,
    near_pairs,
    touching,
)
from ifcsteel.reading.topology.tolerances import GAP

_SAMPLES = (0.2, 0.5, 0.8)
_BEDDING = 100.0
"""Room for a base plate and its grout, or a bearing pad."""


class Concrete:
    def __init__(self, bars: Bars, contents: Contents) -> None:
        self._bars = bars
        self.slabs = sorted(
            (slab for slab in contents.slabs if len(slab.outline) > 2),
            key=lambda slab: (slab.top, slab.id),
        )
        self._outlines = np.array([self._outline(slab) for slab in self.slabs], object)
        shapely.prepare(self._outlines)
        plan = shapely.bounds(self._outlines).reshape(-1, 4)
        low = np.column_stack([plan[:, :2], [slab.bottom for slab in self.slabs]])
        high = np.column_stack([plan[:, 2:], [slab.top for slab in self.slabs]])
        self._slab_boxes = Boxes((low + high) / 2, cubes(low, 0).axes, (high - low) / 2)
        framing = [solid for solid in contents.solids if solid.kind == "concrete"]
        footings = [solid for solid in contents.solids if solid.kind == "footing"]
        walls = [_wall_solid(wall) for wall in contents.walls if not wall.is_steel]
        self._framing = bars.axes.boxes(framing)
        self._bearings = bars.axes.boxes([*framing, *footings, *walls])

    def _outline(self, slab: Slab) -> shapely.Geometry:
        shell, *holes = (
            self._bars.axes.local([(x, y, 0.0) for x, y in ring])[:, :2]
            for ring in (slab.outline, *slab.holes)
            if len(ring) > 2
        )
        return shapely.make_valid(shapely.Polygon(shell, holes))

    def bears(
        self, points: list[Point], below: list[float], sunk: float = math.inf, deep: float = GAP
    ) -> list[bool]:
        """Whether a wall, footing or concrete member is at each point, or just under its steel.

        ``below`` is the depth of steel under the point. A support goes at least ``deep`` below the
        point; what rises more than ``sunk`` above it stands beside the steel instead.
        """
        probes = self._probes(points, below)
        point, solid = touching(probes, self._bearings, GAP)
        low, high = self._bearings.bounds()
        height = np.array(points).reshape(-1, 3)[point, 2]
        under = (low[solid, 2] < height - deep) & (high[solid, 2] - height <= sunk)
        return [bool(found) for found in np.bincount(point[under], minlength=len(points))]

    def slabs_at(self, points: list[Point]) -> list[set[int]]:
        """The slabs that each point is in, or just clear of."""
        probes = cubes(np.array(points, float).reshape(-1, 3), _BEDDING)
        found: list[set[int]] = [set() for _ in points]
        for point, slab in zip(*self._in_slabs(probes, np.full(len(points), GAP)), strict=True):
            found[point].add(int(slab))
        return found

    def slabs_on(self, beams: Mask) -> dict[int, list[int]]:
        """For each beam with slab on it all along, the slabs."""
        bars, chosen = self._bars, np.flatnonzero(beams if self.slabs else [])
        owner = np.repeat(chosen, len(_SAMPLES))
        tops = self._samples(chosen)
        tops[:, 2] += [bars.each[bar].half_height for bar in owner.tolist()]
        sample, slab = self._in_slabs(cubes(tops, GAP), bars.boxes.half[owner, 2])
        covered = _all_along(sample, len(chosen))
        kept = covered[sample // len(_SAMPLES)]
        carried: dict[int, list[int]] = {}
        for bar, index in zip(owner[sample[kept]].tolist(), slab[kept].tolist(), strict=True):
            carried.setdefault(bar, []).append(index)
        return carried

    def encased(self) -> list[bool]:
        """Whether each bar's whole section lies within concrete beams or columns."""
        boxes, count = self._bars.boxes, len(self._bars.each)
        if not len(self._framing):
            return [False] * count
        points = self._samples(np.arange(count))
        sample, solid = near_pairs(cubes(points, 0.0), self._framing)
        bar, casing = sample // len(_SAMPLES), self._framing.take(solid)
        offset = np.abs(np.einsum("nkc,nc->nk", casing.axes, points[sample] - casing.centre))
        turn = np.abs(np.einsum("nkc,njc->nkj", casing.axes, boxes.axes[bar, 1:]))
        spare = casing.half - offset - np.einsum("nkj,nj->nk", turn, boxes.half[bar, 1:])
        return [bool(found) for found in _all_along(sample[spare.min(axis=1) >= -1.0], count)]

    def _samples(self, chosen: Indices) -> Floats:
        bars = self._bars
        run = bars.along[chosen] * bars.length[chosen, None]
        points: Floats = bars.start[chosen, None] + run[:, None] * np.array(_SAMPLES)[:, None]
        return points.reshape(-1, 3)

    def _probes(self, points: list[Point], below: list[float]) -> Boxes:
        probes = cubes(np.array(points, float).reshape(-1, 3), 0.0)
        probes.half[:, 2] = (np.array(below) + _BEDDING) / 2
        probes.centre[:, 2] -= probes.half[:, 2]
        return probes

    def _in_slabs(self, probes: Boxes, margin: Floats) -> tuple[Indices, Indices]:
        probe, slab = near_pairs(probes.grown((GAP * 5, GAP * 5, 0.0)), self._slab_boxes)
        plan = probes.centre[probe, :2]
        inside = shapely.intersects_xy(self._outlines[slab], plan[:, 0], plan[:, 1])
        edge = ~inside
        distance = shapely.distance(self._outlines[slab[edge]], shapely.points(plan[edge]))
        inside[edge] = distance <= margin[probe[edge]] + 1.0
        return probe[inside], slab[inside]


def _all_along(samples: Indices, bars: int) -> Mask:
    """For each bar, whether every one of its sample points is among those given."""
    hits = np.bincount(samples, minlength=bars * len(_SAMPLES)).reshape(bars, len(_SAMPLES))
    return np.asarray(hits.all(axis=1))


def _wall_solid(wall: Wall) -> Solid:
    (x0, y0), (x1, y1) = wall.start, wall.end
    angle = math.atan2(y1 - y0, x1 - x0)
    cos, sin = math.cos(angle), math.sin(angle)
    return Solid(
        wall.id,
        "wall",
        ((x0 + x1) / 2, (y0 + y1) / 2, (wall.bottom + wall.top) / 2),
        ((cos, sin, 0.0), (-sin, cos, 0.0), (0.0, 0.0, 1.0)),
        (math.dist(wall.start, wall.end) / 2, wall.thickness / 2, (wall.top - wall.bottom) / 2),
    )
