"""Placements and transformation operators as 4 x 4 matrices, in mm."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ifcsteel import limits
from ifcsteel.model.member import Point
from ifcsteel.reading.geometry.faults import UnreadableError

Array = NDArray[np.float64]

IDENTITY: Array = np.eye(4)
FARTHEST = 1e12
"""No coordinate on Earth is larger, in mm."""

_X, _Y, _Z = (1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0)


def moved(matrix: Array, points: Array) -> Array:
    return points @ matrix[:3, :3].T + matrix[:3, 3]


def as_point(vector: Array) -> Point:
    x, y, z = vector.tolist()
    return x, y, z


def checked(coordinates: Array) -> Array:
    if not np.abs(coordinates).max() < FARTHEST:
        raise UnreadableError("its coordinates are not finite numbers")
    return coordinates


def is_rigid(matrix: Array) -> bool:
    """True for a movement, with or without a mirror, that changes no length."""
    return bool(np.abs(matrix[:3, :3].T @ matrix[:3, :3] - IDENTITY[:3, :3]).max() < 1e-9)


def unit(vector: Sequence[float]) -> Point:
    x, y, z = vector if len(vector) == 3 else (*vector, 0.0)
    size = math.hypot(x, y, z)
    if not 0 < size < FARTHEST:
        raise UnreadableError("one of its directions is zero or not a finite number")
    return x / size, y / size, z / size


def triad(z: Point, towards: Point = _X) -> tuple[Point, Point, Point]:
    """Right-handed unit axes about ``z``, with x as near to ``towards`` as it can be."""
    along = z[0] * towards[0] + z[1] * towards[1] + z[2] * towards[2]
    if abs(along) > 1 - 1e-12:
        return triad(z, _Y if abs(z[1]) < 0.9 else _X)
    x = unit((towards[0] - along * z[0], towards[1] - along * z[1], towards[2] - along * z[2]))
    return x, (z[1] * x[2] - z[2] * x[1], z[2] * x[0] - z[0] * x[2], z[0] * x[1] - z[1] * x[0]), z


def frame(axes: Sequence[Point], origin: Sequence[float]) -> Array:
    (xx, xy, xz), (yx, yy, yz), (zx, zy, zz) = axes
    ox, oy, oz = origin
    cells = (xx, yx, zx, ox, xy, yy, zy, oy, xz, yz, zz, oz, 0.0, 0.0, 0.0, 1.0)
    return np.array(cells, dtype=float).reshape(4, 4)


class Placements:
    def __init__(self, mm: float) -> None:
        self._mm = mm
        self._parents: dict[int, tuple[Array, int]] = {}
        self._frames: dict[tuple[Any, ...], tuple[Point, Point, Point]] = {}

    def world(self, placement: Any) -> Array:
        """An object's placement. One that is left out is the origin."""
        return self._nested(placement, ())[0]

    def point(self, point: Any) -> Point:
        x, y, *z = point[0]
        at = x * self._mm, y * self._mm, z[0] * self._mm if z else 0.0
        if not abs(at[0]) + abs(at[1]) + abs(at[2]) < FARTHEST:
            raise UnreadableError("its coordinates are not finite numbers")
        return at

    def axes(self, position: Any) -> Array:
        """An IfcAxis2Placement2D or 3D."""
        if position is None:
            return IDENTITY
        if position.is_a() == "IfcAxis2Placement2D":
            z, x = None, position[1]
        else:
            z, x = position[1], position[2]
        key = (_Z if z is None else z[0], _X if x is None else x[0])
        if key not in self._frames:
            self._frames[key] = triad(unit(key[0]), unit(key[1]))
        return frame(self._frames[key], self.point(position[0]))

    def operator(self, operator: Any) -> Array:
        """An IfcCartesianTransformationOperator, which may scale and mirror."""
        kind = operator.is_a()
        third = operator[4] if "3D" in kind else None
        first, second = operator[0], operator[1]
        x, y, z = triad(unit(third[0]) if third else _Z, unit(first[0]) if first else _X)
        if second is not None and np.dot(unit(second[0]), y) < 0:
            y = (-y[0], -y[1], -y[2])
        matrix = frame((x, y, z), self.point(operator[2]))
        scale = 1.0 if operator[3] is None else operator[3]
        scales = [scale] * 3
        if kind.endswith("nonUniform"):
            scales[1:] = operator.Scale2 or scale, getattr(operator, "Scale3", None) or scale
        matrix[:3, :3] *= scales
        return matrix

    def _nested(self, placement: Any, children: tuple[int, ...]) -> tuple[Array, int]:
        if placement is None:
            return IDENTITY, 0
        number = placement.id()
        if number in self._parents:
            return self._parents[number]
        if number in children:
            raise UnreadableError("its placement refers to itself")
        kind, depth = placement.is_a(), len(children)
        if kind not in ("IfcLocalPlacement", "IfcGridPlacement"):
            raise UnreadableError(f"its placement is an {kind}, which is not read")
        is_local = kind == "IfcLocalPlacement"
        if depth <= limits.PLACEMENT_DEPTH:
            relative_to = placement[0] if is_local else _grid_of(placement).ObjectPlacement
            parent, depth = self._nested(relative_to, (*children, number))
        if depth >= limits.PLACEMENT_DEPTH:
            raise UnreadableError(f"its placement is nested over {limits.PLACEMENT_DEPTH} deep")
        position = placement[1] if is_local else placement.PlacementLocation
        if position is None:
            raise UnreadableError("its placement has no position")
        placed = (
            parent.dot(self.axes(position) if is_local else self._on_grid(placement)),
            depth + 1,
        )
        if children:
            self._parents[number] = placed
        return placed

    def _on_grid(self, placement: Any) -> Array:
        origin, x = self._crossing(placement.PlacementLocation)
        if (towards := placement.PlacementRefDirection) is not None:
            is_direction = towards.is_a("IfcDirection")
            x = np.array(towards[0]) if is_direction else self._crossing(towards)[0] - origin
        return frame(triad(_Z, unit(x.tolist())), origin.tolist())

    def _crossing(self, intersection: Any) -> tuple[Array, Array]:
        """Where two straight grid lines meet once offset to their left, and the first's way."""
        offsets = [offset * self._mm for offset in (*(intersection[1] or ()), 0.0, 0.0, 0.0)]
        lefts, distances = [], []
        for axis, offset in zip(intersection[0], offsets, strict=False):
            if not axis[1].is_a("IfcPolyline") or len(axis[1][0]) != 2:
                raise UnreadableError("it is placed on a grid line that is not straight")
            start, end = (np.array(self.point(point)) for point in axis[1][0])
            x, y, _ = unit(((end - start) * (1 if axis[2] else -1)).tolist())
            lefts.append((-y, x))
            distances.append(offset + x * start[1] - y * start[0])
        origin = np.array([*np.linalg.solve(lefts, distances), offsets[2]])
        return checked(origin), np.array([lefts[0][1], -lefts[0][0], 0.0])


def _grid_of(placement: Any) -> Any:
    axis = placement.PlacementLocation[0][0]
    return (*axis.PartOfU, *axis.PartOfV, *axis.PartOfW)[0]
