"""A camera that frames some points. Lengths are mm, in the model's world coordinates."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ifcsteel.model.member import Point

Points = NDArray[np.float64]

FIELD_OF_VIEW_DEG = 50.0
"""Vertical, and inside the 45 to 60 that BCF 2.1 allows."""
ASPECT_RATIO = 4 / 3
HALF_HEIGHT = math.tan(math.radians(FIELD_OF_VIEW_DEG / 2))

# Off the building's diagonal, so that columns in rows do not hide each other.
_LOOK = (0.48, 0.78, -0.40)
_CLOSEST = 4000.0
# Some viewers take the field of view as horizontal; the points fit in theirs too.
_FILL = (0.95, 0.95 / ASPECT_RATIO)


@dataclass(frozen=True)
class Camera:
    position: Point
    direction: Point
    up: Point

    def seen(self, points: Points) -> Points:
        """The points as right, up and ahead of the camera."""
        axes = np.array([np.cross(self.direction, self.up), self.up, self.direction])
        seen: Points = (points - self.position) @ axes.T
        return seen


def camera_on(points: Points, x_axis: tuple[float, float]) -> Camera:
    if not len(points):
        points = np.zeros((1, 3))
    plan = complex(*_LOOK[:2]) * complex(*x_axis)
    direction = np.array([plan.real, plan.imag, _LOOK[2]]) / math.hypot(*_LOOK)
    up = np.array([0, 0, 1]) - direction * direction[2]
    up /= np.linalg.norm(up)
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    seen = Camera(_point(centre), _point(direction), _point(up)).seen(points)
    needed = (np.abs(seen[:, :2]) / (HALF_HEIGHT * np.array(_FILL))).max(axis=1) - seen[:, 2]
    distance = max(float(needed.max()), _CLOSEST - float(seen[:, 2].min()))
    return Camera(_point(centre - direction * distance), _point(direction), _point(up))


def _point(vector: Points) -> Point:
    return float(vector[0]), float(vector[1]), float(vector[2])
