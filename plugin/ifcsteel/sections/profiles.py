"""Outlines of the IFC parametric profiles, in mm and radians.

Each is centred on its bounding box with its depth along y, as IFC places it. Impossible sizes
raise ValueError. A radius too large for its corner is reduced to fit.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from shapely import Polygon

Corner = tuple[float, float, float]
"""x, y and the radius that rounds it."""

_FACET_ANGLE = math.pi / 32
_CIRCLE_FACETS = 256


class Flange(NamedTuple):
    """A sloping flange has its thickness a quarter of the width in from the toe."""

    width: float
    thickness: float
    fillet: float = 0
    edge_radius: float = 0
    slope: float = 0


def i_shape(
    depth: float,
    width: float,
    web: float,
    flange: float,
    fillet: float = 0,
    edge_radius: float = 0,
    slope: float = 0,
) -> Polygon:
    """IfcIShapeProfileDef."""
    both = Flange(width, flange, fillet, edge_radius, slope)
    return asymmetric_i_shape(depth, web, both, both)


def asymmetric_i_shape(depth: float, web: float, bottom: Flange, top: Flange) -> Polygon:
    """IfcAsymmetricIShapeProfileDef."""
    _require(web, bottom.thickness, top.thickness, depth - bottom.thickness - top.thickness)
    _require(bottom.width - web, top.width - web)
    right = _flipped(_outstand(depth, web, bottom)) + _outstand(depth, web, top)
    return _rounded(right + _mirrored(right))


def u_shape(
    depth: float,
    width: float,
    web: float,
    flange: float,
    fillet: float = 0,
    edge_radius: float = 0,
    slope: float = 0,
) -> Polygon:
    """IfcUShapeProfileDef: the web on the left, the flange thickness at half the width."""
    _require(web, flange, width - web, depth - 2 * flange)
    x, y, rise = width / 2, depth / 2, math.tan(slope)
    top = [
        (web - x, y - flange - (x - web) * rise, fillet),
        (x, y - max(flange - x * rise, 0), edge_radius),
        (x, y, 0),
        (-x, y, 0),
    ]
    return _rounded(_flipped(top) + top)


def c_shape(
    depth: float, width: float, wall: float, girth: float, inner_radius: float = 0
) -> Polygon:
    """IfcCShapeProfileDef: a lipped channel with the web on the left."""
    _require(wall, width - 2 * wall, depth - 2 * wall, girth, depth - 2 * girth)
    if girth <= wall:
        return u_shape(depth, width, wall, wall, inner_radius)
    x, y = width / 2, depth / 2
    outer_radius = inner_radius + wall if inner_radius else 0
    top = [
        (wall - x, y - wall, inner_radius),
        (x - wall, y - wall, inner_radius),
        (x - wall, y - girth, 0),
        (x, y - girth, 0),
        (x, y, outer_radius),
        (-x, y, outer_radius),
    ]
    return _rounded(_flipped(top) + top)


def l_shape(
    depth: float,
    width: float,
    thickness: float,
    fillet: float = 0,
    edge_radius: float = 0,
    slope: float = 0,
) -> Polygon:
    """IfcLShapeProfileDef: the heel at the bottom left, each thickness half way along its leg."""
    _require(thickness, depth - thickness, width - thickness, 1 - abs(math.tan(slope)))
    x, y, rise = width / 2, depth / 2, math.tan(slope)
    root_x = (thickness - x - rise * (thickness - y)) / (1 - rise**2)
    return _rounded(
        [
            (-x, -y, 0),
            (x, -y, 0),
            (x, max(thickness - x * rise, 0) - y, edge_radius),
            (root_x, thickness - y - rise * root_x, fillet),
            (max(thickness - y * rise, 0) - x, y, edge_radius),
            (-x, y, 0),
        ]
    )


def t_shape(
    depth: float,
    width: float,
    web: float,
    flange: float,
    fillet: float = 0,
    edge_radius: float = 0,
    web_edge_radius: float = 0,
    web_slope: float = 0,
    slope: float = 0,
) -> Polygon:
    """IfcTShapeProfileDef: the flange on top, the web thickness at half the depth."""
    rise, spread = math.tan(slope), math.tan(web_slope)
    _require(web, flange, width - web, depth - flange, 1 - rise * spread)
    (_, root_y, _), *toe = _outstand(depth, web, Flange(width, flange, fillet, edge_radius, slope))
    root_y /= 1 - rise * spread
    right = [
        (max(web - depth * spread, 0) / 2, -depth / 2, web_edge_radius),
        (web / 2 + root_y * spread, root_y, fillet),
        *toe,
    ]
    return _rounded(right + _mirrored(right))


def z_shape(
    depth: float,
    flange_width: float,
    web: float,
    flange: float,
    fillet: float = 0,
    edge_radius: float = 0,
) -> Polygon:
    """IfcZShapeProfileDef: the top flange to the left. Each flange's width includes the web."""
    _require(web, flange, flange_width - web, depth - 2 * flange)
    toe, y = flange_width - web / 2, depth / 2
    bottom = [
        (-web / 2, -y, 0),
        (toe, -y, 0),
        (toe, flange - y, edge_radius),
        (web / 2, flange - y, fillet),
    ]
    return _rounded(bottom + [(-px, -py, radius) for px, py, radius in bottom])


def rectangle(width: float, depth: float, radius: float = 0) -> Polygon:
    """IfcRectangleProfileDef and IfcRoundedRectangleProfileDef."""
    _require(width, depth)
    right = [(width / 2, -depth / 2, radius), (width / 2, depth / 2, radius)]
    return _rounded(right + _mirrored(right))


def hollow_rectangle(
    width: float, depth: float, wall: float, inner_radius: float = 0, outer_radius: float = 0
) -> Polygon:
    """IfcRectangleHollowProfileDef."""
    _require(wall)
    hole = rectangle(width - 2 * wall, depth - 2 * wall, inner_radius)
    return _valid(Polygon(rectangle(width, depth, outer_radius).exterior, [hole.exterior]))


def circle(diameter: float) -> Polygon:
    """IfcCircleProfileDef."""
    _require(diameter)
    angles = np.linspace(0, math.tau, _CIRCLE_FACETS, endpoint=False)
    return Polygon(np.column_stack([np.cos(angles), np.sin(angles)]) * diameter / 2)


def hollow_circle(diameter: float, wall: float) -> Polygon:
    """IfcCircleHollowProfileDef."""
    _require(wall)
    return Polygon(circle(diameter).exterior, [circle(diameter - 2 * wall).exterior])


def _outstand(depth: float, web: float, flange: Flange) -> list[Corner]:
    """The right half of a top flange, from its root to its outer corner."""
    x, y, rise = flange.width / 2, depth / 2, math.tan(flange.slope)
    return [
        (web / 2, y - flange.thickness - (x - web) / 2 * rise, flange.fillet),
        (x, y - max(flange.thickness - x / 2 * rise, 0), flange.edge_radius),
        (x, y, 0),
    ]


def _flipped(corners: Sequence[Corner]) -> list[Corner]:
    return [(x, -y, radius) for x, y, radius in reversed(corners)]


def _mirrored(corners: Sequence[Corner]) -> list[Corner]:
    return [(-x, y, radius) for x, y, radius in reversed(corners)]


def _rounded(corners: Sequence[Corner]) -> Polygon:
    points = [complex(x, y) for x, y, _ in corners]
    ring: list[complex] = []
    for index, (_, _, radius) in enumerate(corners):
        sides = (index - 1, (index + 1) % len(corners))
        room = min(
            abs(points[side] - points[index]) * radius / (radius + max(corners[side][2], 0))
            if radius > 0
            else 0
            for side in sides
        )
        ring += _arc(points[sides[0]], points[index], points[sides[1]], radius, room)
    path = np.array(ring).round(9)
    return _valid(Polygon(np.column_stack([path.real, path.imag])))


def _arc(before: complex, at: complex, after: complex, radius: float, room: float) -> list[complex]:
    """The points that replace a corner, keeping within ``room`` of it along each side."""
    if room <= 0:
        return [at]
    heading = (at - before) / abs(at - before)
    bend = (after - at) / heading
    turn = math.atan2(bend.imag, bend.real)
    if abs(turn) < 1e-9:
        return [at]
    tangent = min(radius * math.tan(abs(turn) / 2), room)
    start = at - heading * tangent
    centre = start + 1j * heading * tangent / math.tan(turn / 2)
    angles = np.linspace(0, turn, math.ceil(abs(turn) / _FACET_ANGLE - 1e-6) + 1)
    return list(centre + (start - centre) * np.exp(1j * angles))


def _require(*sizes: float) -> None:
    if not all(0 < size < math.inf for size in sizes):
        raise ValueError("the profile's dimensions are impossible")


def _valid(outline: Polygon) -> Polygon:
    if not outline.is_valid:
        raise ValueError("the profile's dimensions make its outline cross itself")
    return outline
