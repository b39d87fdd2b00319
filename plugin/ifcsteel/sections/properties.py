"""Area, second moments and moduli of any outline, by exact integration along its edges."""

import math
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import MultiPolygon, Polygon

Outline: TypeAlias = Polygon | MultiPolygon
Edges = NDArray[np.float64]
"""Four rows, x0, y0, x1 and y1, with the material to the left of each edge."""

_BISECTIONS = 24


@dataclass(frozen=True, slots=True)
class Properties:
    """In mm, about centroidal axes parallel to the outline's own."""

    area: float
    centroid: tuple[float, float]
    ix: float
    iy: float
    ixy: float
    zx: float
    zy: float
    sx: float
    sy: float

    @property
    def i_min(self) -> float:
        return (self.ix + self.iy) / 2 - math.hypot((self.ix - self.iy) / 2, self.ixy)


def edges_of(outline: Outline) -> Edges:
    """Every edge of every ring."""
    rows = []
    for part in shapely.get_parts(outline):
        for index, ring in enumerate(shapely.get_rings(part)):
            points = shapely.get_coordinates(ring)
            if ring.is_ccw != (index == 0):
                points = points[::-1]
            rows.append(np.hstack([points[:-1], points[1:]]))
    return np.vstack(rows).T


def properties_of(outline: Outline) -> Properties:
    """The properties of a polygon, or of several acting together. Holes are taken out."""
    cx, cy = shapely.get_coordinates(outline.centroid)[0].tolist()
    edges = edges_of(outline) - np.array([[cx], [cy], [cx], [cy]])
    x0, y0, x1, y1 = edges
    cross = x0 * y1 - x1 * y0
    area = float(cross.sum() / 2)
    ix = float(cross @ (y0 * y0 + y0 * y1 + y1 * y1) / 12)
    iy = float(cross @ (x0 * x0 + x0 * x1 + x1 * x1) / 12)
    return Properties(
        area=area,
        centroid=(cx, cy),
        ix=ix,
        iy=iy,
        ixy=float(cross @ (x0 * y1 + 2 * x0 * y0 + 2 * x1 * y1 + x1 * y0) / 24),
        zx=ix / float(np.abs(y0).max()),
        zy=iy / float(np.abs(x0).max()),
        sx=_plastic_modulus(edges, area),
        sy=_plastic_modulus(np.array([-y0, x0, -y1, x1]), area),
    )


def _plastic_modulus(edges: Edges, area: float) -> float:
    """About the horizontal line that halves the area. The edges are about the centroid."""
    edges = edges[:, np.abs(edges[3] - edges[1]) > 1e-9]
    low, high, level = float(edges[1].min()), float(edges[1].max()), 0.0
    for _ in range(_BISECTIONS):
        below, moment = _below(edges, level)
        if abs(2 * below - area) < 1e-5 * area:
            break
        low, high = (level, high) if 2 * below < area else (low, level)
        level = (low + high) / 2
    return -2 * moment + level * (2 * below - area)


def _below(edges: Edges, level: float) -> tuple[float, float]:
    """The area below a level, and its first moment about y = 0."""
    x0, y0, x1, y1 = edges
    lean = (x1 - x0) / (y1 - y0)
    ya, yb = np.minimum(y0, level), np.minimum(y1, level)
    xa, xb = x0 + lean * (ya - y0), x0 + lean * (yb - y0)
    moment = (yb - ya) @ (xa * (2 * ya + yb) + xb * (ya + 2 * yb)) / 6
    return float((yb - ya) @ (xa + xb) / 2), float(moment)
