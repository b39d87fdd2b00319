"""Torsion and warping constants, in mm4 and mm6.

Open shapes use the junction terms of El Darwish and Johnston (1965), and rectangular tubes the
formula of EN 10219-2. A sloping flange counts at its mean thickness, which understates J.
"""

import math

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from ifcsteel.model.section import Shape
from ifcsteel.sections.dimensions import Dimensions
from ifcsteel.sections.properties import Outline, Properties

_CELL_SAMPLES = 200


def torsion_constant(size: Dimensions, outline: Outline) -> float | None:
    """J, or None for parts that the outline does not connect."""
    if shapely.get_num_geometries(outline) > 1:
        return None
    d, b, tw, tf, r = size.depth, size.width, size.web, size.flange, size.root_radius
    match size.shape:
        case Shape.I:
            flanges = ((b, tf), size.other_flange or (b, tf))
            web = (d - sum(t for _, t in flanges)) * tw**3 / 3
            return web + sum(_plate(w, t, 2) + _tee_junction(tw, t, r) for w, t in flanges)
        case Shape.TEE:
            return _plate(b, tf, 2) + _plate(d - tf, tw, 1) + _tee_junction(tw, tf, r)
        case Shape.CHANNEL:
            return _plate(d - 2 * tf, tw, 0) + 2 * (_plate(b, tf, 2) + _corner(tw, tf, r))
        case Shape.ANGLE:
            return _plate(b, tf, 2) + _plate(d - tf, tw, 1) + _corner(tw, tf, r)
        case Shape.RHS:
            mean_radius = max(r - tw / 2, 0)
            perimeter = 2 * (b + d - 2 * tw) - 2 * mean_radius * (4 - math.pi)
            enclosed = (b - tw) * (d - tw) - mean_radius**2 * (4 - math.pi)
            return _plate(perimeter, tw, 0) + 4 * enclosed**2 * tw / perimeter
        case Shape.CHS | Shape.ROD:
            return math.pi * (d**4 - max(d - 2 * tw, 0) ** 4) / 32
        case Shape.FLAT:
            return d * b**3 * (1 / 3 - 0.21 * b / d * (1 - (b / d) ** 4 / 12))
    return _any_outline(shapely.get_geometry(outline, 0))


def warping_constant(size: Dimensions, properties: Properties) -> float | None:
    """Iw of an upright shape. Closed and solid shapes take zero, and irregular ones None."""
    d, b, tw, tf = size.depth, size.width, size.web, size.flange
    match size.shape:
        case Shape.I:
            other_width, other_thickness = size.other_flange or (b, tf)
            share = tf * b**3 / (tf * b**3 + other_thickness * other_width**3)
            return share * (1 - share) * properties.iy * (d - (tf + other_thickness) / 2) ** 2
        case Shape.CHANNEL:
            lever = (d - tf) ** 2 / 4
            offset = properties.centroid[0] + (b - tw) / 2
            shift = properties.area * offset**2 * (lever * properties.area / properties.ix - 1)
            return lever * (properties.iy - shift)
        case Shape.TEE:
            return (b * tf) ** 3 / 144 + ((d - tf / 2) * tw) ** 3 / 36
        case Shape.ANGLE:
            return tw**3 * ((d - tw / 2) ** 3 + (b - tw / 2) ** 3) / 36
        case Shape.RHS | Shape.CHS | Shape.ROD | Shape.FLAT | Shape.BOXED:
            return 0.0
    return None


def _plate(length: float, thickness: float, free_ends: int) -> float:
    length, thickness = max(length, thickness), min(length, thickness)
    return length * thickness**3 / 3 - 0.105 * free_ends * thickness**4


def _tee_junction(tw: float, tf: float, r: float) -> float:
    w, f = tw / tf, r / tf
    alpha = -0.042 + 0.2204 * w + 0.1355 * f - 0.0865 * w * f - 0.0725 * w**2
    return max(alpha, 0) * (((tf + r) ** 2 + tw * (r + tw / 4)) / (2 * r + tf)) ** 4


def _corner(tw: float, tf: float, r: float) -> float:
    w, f = tw / tf, r / tf
    alpha = -0.0908 + 0.2621 * w + 0.1231 * f - 0.0752 * w * f - 0.0945 * w**2
    return max(alpha, 0) * (2 * (3 * r + tw + tf - math.sqrt(2 * (2 * r + tw) * (2 * r + tf)))) ** 4


def _any_outline(part: Polygon) -> float:
    """The thin-walled value at the mean thickness, or Bredt's for a closed cell if greater."""
    as_open = float(4 * part.area**3 / (3 * part.length**2))
    holes = [Polygon(ring) for ring in part.interiors]
    if not holes:
        return as_open
    cell = MultiPolygon(holes).convex_hull
    if not Polygon(part.exterior).contains_properly(cell):
        cell = max(holes, key=lambda hole: hole.area)
    stations = (np.arange(_CELL_SAMPLES) + 0.5) / _CELL_SAMPLES
    points = shapely.line_interpolate_point(cell.exterior, stations, normalized=True)
    walls = np.maximum(shapely.distance(points, part.exterior), 1e-6)
    enclosed = cell.area + cell.length * walls.mean() / 2 + walls.min() ** 2
    flexibility = (cell.length + 4 * walls.min()) * (1 / walls).mean()
    return max(as_open, float(4 * enclosed**2 / flexibility))
