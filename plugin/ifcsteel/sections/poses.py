"""Cleaning an outline, and standing it square to the axes in each of its possible ways."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon
from shapely.affinity import affine_transform

from ifcsteel.sections.properties import Edges, Outline, edges_of

_SEAM_MM = 0.1
_SPECK = 1e-3
_PARALLEL = math.radians(0.75)


@dataclass(frozen=True, slots=True)
class Pose:
    """An outline centred on its bounding box, and the rotation that its y axis had before."""

    outline: Outline
    rotation: float
    width: float
    depth: float
    edges: Edges

    def across(self, y: float) -> list[float]:
        """Where a horizontal line enters and leaves the material, from the left."""
        return _crossings(self.edges, y)

    def down(self, x: float) -> list[float]:
        """Where a vertical line enters and leaves the material, from the bottom."""
        return _crossings(self.edges[[1, 0, 3, 2]], x)


def polygons_of(outline: Outline) -> list[Polygon]:
    """The valid polygons of an outline, without specks or pinholes. They may touch or overlap."""
    if not np.isfinite(shapely.get_coordinates(outline)).all():
        raise ValueError("the outline has coordinates that are not numbers")
    repaired = shapely.get_parts(shapely.get_parts(shapely.make_valid(shapely.get_parts(outline))))
    least = max(_SPECK * shapely.area(repaired).sum(), 1e-3)
    return [
        Polygon(part.exterior, [ring for ring in part.interiors if Polygon(ring).area > least])
        for part in repaired
        if part.area > least
    ]


def fused(parts: list[Polygon]) -> Outline:
    """The parts as one outline, joined wherever only mesh noise separates them."""
    if len(parts) == 1:
        return parts[0]
    grown = shapely.union_all(shapely.buffer(parts, _SEAM_MM, join_style="mitre"))
    joined = polygons_of(grown.buffer(-_SEAM_MM, join_style="mitre")) or parts
    return joined[0] if len(joined) == 1 else MultiPolygon(joined)


def mean_thickness(outline: Outline) -> float:
    return float(2 * outline.area / outline.length)


def pose_at(outline: Outline, rotation: float, mirror: bool = False) -> Pose:
    """The outline turned back by ``rotation``, then mirrored left to right if asked."""
    cos, sin, hand = math.cos(rotation), math.sin(rotation), -1 if mirror else 1
    turned = affine_transform(outline, [hand * cos, hand * sin, -sin, cos, 0, 0])
    x0, y0, x1, y1 = turned.bounds
    centred = affine_transform(turned, [1, 0, 0, 1, -(x0 + x1) / 2, -(y0 + y1) / 2])
    return Pose(centred, rotation, x1 - x0, y1 - y0, edges_of(centred))


def square_poses(outline: Outline) -> Iterator[Pose]:
    """The four quarter turns that put the main faces along the axes, least turned first."""
    tilt = _tilt(outline)
    for quarter in (0, 1, -1, 2):
        yield pose_at(outline, tilt + quarter * math.pi / 2)


def _tilt(outline: Outline) -> float:
    """The direction, within 45 degrees of the axes, that most of the perimeter follows."""
    x0, y0, x1, y1 = edges_of(outline.simplify(0.05 * mean_thickness(outline)))
    lengths = np.hypot(x1 - x0, y1 - y0)
    longest = np.argsort(-lengths)[:64]
    lengths, angles = lengths[longest], np.arctan2(y1 - y0, x1 - x0)[longest]
    apart = _folded(angles[None, :] - angles[:, None])
    best = int(np.argmax((np.abs(apart) < _PARALLEL) @ lengths))
    rough = float(angles[best])
    # Simplifying cuts into fillets and so tilts the faces: the original edges give the fine value.
    x0, y0, x1, y1 = edges_of(outline)
    errors = _folded(np.arctan2(y1 - y0, x1 - x0) - rough)
    weights = np.hypot(x1 - x0, y1 - y0) * (np.abs(errors) < 2 * _PARALLEL)
    fine = float(errors @ weights / weights.sum()) if weights.any() else 0.0
    return round(float(_folded(np.array(rough + fine))), 9) + 0.0


def _folded(angles: Edges) -> Edges:
    return (angles + math.pi / 4) % (math.pi / 2) - math.pi / 4


def _crossings(edges: Edges, level: float) -> list[float]:
    x0, y0, x1, y1 = edges[:, (edges[1] > level) != (edges[3] > level)]
    return sorted((x0 + (x1 - x0) * (level - y0) / (y1 - y0)).tolist())
