"""The box round a body, and its outline in plan."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from ifcsteel.reading.geometry.bodies import Bodies
from ifcsteel.reading.geometry.cuts import cut_section
from ifcsteel.reading.geometry.meshes import box_axes
from ifcsteel.reading.geometry.outlines import Profile, merged, transformed
from ifcsteel.reading.geometry.pieces import Piece
from ifcsteel.reading.geometry.placements import Array, moved

_LEVEL = 1e-6
_SLOPING = 1000.0


@dataclass(frozen=True, slots=True)
class Box:
    axes: Array
    """A unit vector in each row."""
    centre: Array
    half_sizes: Array
    points: Array
    """The body's own corners."""

    @property
    def bottom(self) -> float:
        return float(self.points[:, 2].min())

    @property
    def top(self) -> float:
        return float(self.points[:, 2].max())


class Boxes:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies
        self._shapes: dict[tuple[int, ...], tuple[Array, Array] | None] = {}

    def of(self, elements: Sequence[Any]) -> Box | None:
        """Round the elements together, in world coordinates. None where they have no body."""
        placed = [shape for element in elements if (shape := self._placed(element))]
        if not placed:
            return None
        axes, points = placed[0][0], np.vstack([points for _, points in placed])
        along = (points - points[0]) @ axes.T
        low, high = along.min(axis=0), along.max(axis=0)
        return Box(axes, points[0] + (low + high) / 2 @ axes, (high - low) / 2, points)

    def _placed(self, element: Any) -> tuple[Array, Array] | None:
        items, matrix = self._bodies.located(element)
        key = tuple(item.id() for item in items)
        if key not in self._shapes:
            meshes = [piece.mesh for piece in self._bodies.pieces(items, rough=True)]
            self._shapes[key] = (
                (box_axes(meshes), np.vstack([mesh.vertices for mesh in meshes]))
                if meshes
                else None
            )
        shape = self._shapes[key]
        return shape and (shape[0] @ matrix[:3, :3].T, moved(matrix, shape[1]))


def plan_outline(bodies: Bodies, elements: Sequence[Any]) -> Any:
    """The shadow that the elements cast straight down."""
    shadows = []
    for element in elements:
        items, matrix = bodies.located(element)
        shadows += [_shadow(piece.moved(matrix)) for piece in bodies.pieces(items)]
    return merged(shadows)


def _shadow(piece: Piece) -> Any:
    matrix = piece.matrix
    if isinstance(piece.shape, Profile) and np.abs(matrix[:2, 2]).max() < _LEVEL:
        shadow = transformed(piece.shape.outline.polygon, matrix[:2, :2], matrix[:2, 3])
    else:
        shadow = piece.mesh.shadow()
    if not piece.regions:
        return shadow
    heights = piece.extremes()[:, 2]
    if np.ptp(heights) > _SLOPING:
        return shadow.intersection(shapely.multipoints(piece.extremes()[:, :2]).convex_hull)
    return cut_section(shadow, (heights.min() + heights.max()) / 2, piece.regions)
