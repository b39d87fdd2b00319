"""Members as boxes in the building's own axes, in an order and sense set by geometry alone."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ifcsteel.model.member import Member, Point
from ifcsteel.reading.contents import Solid
from ifcsteel.reading.topology.boxes import Boxes, Floats, dot

_QUARTER_TURN = math.pi / 2


class Bar(NamedTuple):
    """A member's axis. It runs upward, or else along the building's x, or else along its y."""

    start: Point
    along: Point
    up: Point
    side: Point
    length: float
    half_depth: float
    half_width: float
    half_height: float
    """Of the section, measured vertically."""

    def at(self, distance: float) -> Point:
        (x, y, z), (dx, dy, dz) = self.start, self.along
        return x + dx * distance, y + dy * distance, z + dz * distance

    def height_at(self, distance: float) -> float:
        return self.start[2] + self.along[2] * distance

    def distance_to(self, point: Point) -> float:
        """How far along the axis the point lies."""
        (x, y, z), (dx, dy, dz) = self.start, self.along
        return (point[0] - x) * dx + (point[1] - y) * dy + (point[2] - z) * dz

    def face(self, direction: Point) -> float:
        """From the axis to the face, for something that comes in along the direction."""
        x, y, z = direction
        up, side = self.up, self.side
        deep = abs(up[0] * x + up[1] * y + up[2] * z)
        wide = abs(side[0] * x + side[1] * y + side[2] * z)
        if self.half_depth * wide < self.half_width * deep:
            return self.half_depth / deep
        return self.half_width / max(wide, 1e-9)


def cosine(first: Point, second: Point) -> float:
    return first[0] * second[0] + first[1] * second[1] + first[2] * second[2]


def as_points(rows: Floats) -> list[Point]:
    return list(zip(*rows.T.tolist(), strict=True))


@dataclass(frozen=True, slots=True)
class Axes:
    """The building's own axes. Heights are the world's."""

    origin: Floats
    turn: Floats

    def local(self, points: ArrayLike) -> Floats:
        moved: Floats = np.asarray(points, float).reshape(-1, 3) - self.origin
        return moved @ self.turn.T

    def world(self, points: ArrayLike) -> Floats:
        turned: Floats = np.asarray(points, float).reshape(-1, 3) @ self.turn
        return turned + self.origin

    def boxes(self, solids: Sequence[Solid]) -> Boxes:
        return Boxes(
            self.local([solid.centre for solid in solids]),
            np.array([solid.axes for solid in solids], float).reshape(-1, 3, 3) @ self.turn.T,
            np.array([solid.half_sizes for solid in solids], float).reshape(-1, 3),
        )


@dataclass(frozen=True, slots=True)
class Bars:
    axes: Axes
    members: list[Member]
    flipped: list[bool]
    """Whether the bar runs from the member's end to its start."""
    boxes: Boxes
    """With axes along, up and sideways."""
    each: list[Bar]

    @property
    def along(self) -> Floats:
        return self.boxes.axes[:, 0]

    @property
    def length(self) -> Floats:
        return 2 * self.boxes.half[:, 0]

    @property
    def start(self) -> Floats:
        return self.boxes.centre - self.along * self.boxes.half[:, :1]


def lay_out(members: Sequence[Member]) -> Bars:
    ends = np.array([member.start + member.end for member in members], float).reshape(-1, 2, 3)
    sizes = np.array([(m.section.depth, m.section.width, m.section.area) for m in members], float)
    axes = _building_axes(ends, sizes[:, 2])
    start, end = axes.local(ends[:, 0]), axes.local(ends[:, 1])
    length = np.linalg.norm(end - start, axis=1)
    along = _unit(end - start, np.array([1.0, 0.0, 0.0]))
    leading = np.where(np.abs(along[:, 0]) > 0.01, along[:, 0], along[:, 1])
    flipped = np.where(np.abs(along[:, 2]) > 0.001, along[:, 2], leading) < 0
    along[flipped] *= -1
    up = np.array([member.up for member in members], float) @ axes.turn.T
    any_square = _unit(np.cross(along, [0.0, 1.0, 0.0]), np.array([0.0, 0.0, 1.0]))
    up = _unit(up - along * dot(up, along)[:, None], any_square)
    boxes = Boxes(
        (start + end) / 2,
        np.stack([along, up, np.cross(along, up)], axis=1),
        np.column_stack([length, sizes[:, :2]]) / 2,
    )
    # Height, size and distance from the middle stay the same however the building is turned.
    radius = np.linalg.norm(boxes.centre[:, :2] - boxes.centre[:, :2].mean(axis=0), axis=1)
    place = np.round(np.column_stack([boxes.centre[:, 2], -boxes.half, radius]) + 0.123)
    keys = [(*row, member.id) for row, member in zip(place.tolist(), members, strict=True)]
    order = np.array(sorted(range(len(members)), key=keys.__getitem__))
    boxes = boxes.take(order)
    return Bars(axes, [members[i] for i in order], flipped[order].tolist(), boxes, _each(boxes))


def _each(boxes: Boxes) -> list[Bar]:
    start = boxes.centre - boxes.axes[:, 0] * boxes.half[:, :1]
    half_height = (boxes.half[:, 1:] * np.abs(boxes.axes[:, 1:, 2])).sum(axis=1)
    vectors = [as_points(rows) for rows in (start, *boxes.axes.transpose(1, 0, 2))]
    sizes = [*(boxes.half * (2, 1, 1)).T.tolist(), half_height.tolist()]
    return list(map(Bar._make, zip(*vectors, *sizes, strict=True)))


def _unit(vectors: Floats, otherwise: Floats) -> Floats:
    size = np.linalg.norm(vectors, axis=1, keepdims=True)
    return np.where(size > 1e-6, vectors / np.maximum(size, 1e-6), otherwise)


def _building_axes(ends: Floats, area: Floats) -> Axes:
    """The square grid along which most of the steel lies."""
    run = ends[:, 1] - ends[:, 0]
    weight = np.hypot(run[:, 0], run[:, 1])
    weight = np.where(weight > np.abs(run[:, 2]) / 2, weight * area, 0.0)
    angle = 0.0
    if weight.any():
        angles = np.arctan2(run[:, 1], run[:, 0])
        tenths = np.round(angles / _QUARTER_TURN * 900).astype(np.intp) % 900
        votes = np.bincount(tenths, weight, 900)
        peak = int(np.argmax(2 * votes + np.roll(votes, 1) + np.roll(votes, -1)))
        agree = (tenths - peak + 1) % 900 <= 2
        mean = np.sum(weight[agree] * np.exp(4j * angles[agree]))
        # At 45 degrees either axis is as near the world's x; rounding must not choose.
        angle = round(float(np.angle(mean)) / 4, 12)
        angle += _QUARTER_TURN if angle < 1e-6 - _QUARTER_TURN / 2 else 0.0
    cos, sin = math.cos(angle), math.sin(angle)
    turn = np.array([[cos, sin, 0.0], [-sin, cos, 0.0], [0.0, 0.0, 1.0]])
    corner = (ends.reshape(-1, 3) @ turn.T).min(axis=0) * (1, 1, 0)
    return Axes(corner @ turn, turn)
