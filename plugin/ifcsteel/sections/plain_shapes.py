"""Recognising one connected outline as a rolled, hollow or solid shape.

Each shape is measured along a few lines, drawn again from those measurements, and accepted only
if the drawing covers the outline.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import shapely
from shapely import LinearRing, Polygon

from ifcsteel.model.section import Shape
from ifcsteel.sections.dimensions import Dimensions, draw
from ifcsteel.sections.poses import Pose, pose_at, square_poses
from ifcsteel.sections.properties import Outline

_NOISE_MM = 0.15
_MISFIT = 0.035
_EXACT_MISFIT = 0.003
_LEAST_RADIUS_MM = 1.5
_OCTAGON_FILL = 0.89


@dataclass(frozen=True, slots=True)
class Recognised:
    """A shape, with its outline stood upright."""

    size: Dimensions
    outline: Outline
    rotation: float
    parts: tuple["Recognised", ...] = ()


class _Outstand(NamedTuple):
    width: float
    thickness: float
    slope: float


def recognise_plain(part: Polygon) -> Recognised | None:
    """The shape of one polygon, or None if it is no plain shape."""
    if len(part.interiors) > 1:
        return None
    if round_size := _round(part):
        return Recognised(round_size, draw(round_size), 0.0)
    for pose in square_poses(part):
        middle = pose.across(0)
        if len(middle) == 2 and middle[0] > 0:
            pose = pose_at(part, pose.rotation, mirror=True)
        try:
            size = _tube(pose) if part.interiors else _flat(pose) or _open(pose)
            found = size and _confirmed(size, pose)
        except ValueError:
            continue
        if found:
            return found
    return None


def _confirmed(size: Dimensions, pose: Pose) -> Recognised | None:
    drawn = draw(size)
    misfit = drawn.symmetric_difference(pose.outline)
    if misfit.area < _EXACT_MISFIT * drawn.area:
        return Recognised(size, drawn, pose.rotation)
    allowed = _MISFIT * drawn.area + _NOISE_MM / 4 * drawn.length
    if misfit.area > allowed and size.root_radius < 4 * max(size.web, size.flange):
        # A coarse mesh draws a chamfer for each arc, which stands 0.3 radii off it.
        corners = drawn.symmetric_difference(draw(replace(size, root_radius=0)))
        misfit = misfit.difference(corners.buffer(0.3 * size.root_radius))
    return Recognised(size, pose.outline, pose.rotation) if misfit.area <= allowed else None


def _size(shape: Shape, *lengths: float) -> Dimensions:
    depth, width, web, flange = (round(length, 2) for length in lengths)
    return Dimensions(shape, depth, width, web, flange)


def _round(part: Polygon) -> Dimensions | None:
    outside = _diameter(part.exterior)
    if outside is None:
        return None
    if not part.interiors:
        return _size(Shape.ROD, outside, outside, outside, outside)
    inside = _diameter(part.interiors[0])
    if inside is None or outside - inside < _NOISE_MM:
        return None
    wall = (outside - inside) / 2
    if part.interiors[0].centroid.distance(part.exterior.centroid) > 0.1 * wall + _NOISE_MM:
        return None
    return _size(Shape.CHS, outside, outside, wall, wall)


def _diameter(ring: LinearRing) -> float | None:
    """Of the circle through the corners of a faceted ring with eight or more sides."""
    disc = Polygon(ring)
    points = shapely.get_coordinates(ring)[1:] - shapely.get_coordinates(disc.centroid)
    radii = np.hypot(*points.T)
    if disc.area < _OCTAGON_FILL * math.pi * (radii.max() - _NOISE_MM) ** 2:
        return None
    corners = radii > radii.max() - min(2 * _NOISE_MM, 0.02 * radii.max())
    if corners.sum() < 8:
        corners = radii > 0.99 * radii.max()
    angles = np.sort(np.arctan2(*points[corners].T))
    if np.diff(angles, append=angles[0] + math.tau).max() > math.radians(47):
        return None
    return float(2 * radii[corners].mean())


def _flat(pose: Pose) -> Dimensions | None:
    if pose.outline.area < 0.95 * pose.width * pose.depth or pose.depth < pose.width - _NOISE_MM:
        return None
    depth, width = max(pose.depth, pose.width), min(pose.depth, pose.width)
    return _size(Shape.FLAT, depth, width, width, width)


def _tube(pose: Pose) -> Dimensions | None:
    xs, ys = pose.across(0), pose.down(0)
    if len(xs) != 4 or len(ys) != 4 or pose.depth < pose.width - 2 * _NOISE_MM:
        return None
    walls = [line[index + 1] - line[index] for line in (xs, ys) for index in (0, 2)]
    wall = sum(walls) / 4
    if max(walls) - min(walls) > 0.03 * wall + _NOISE_MM:
        return None
    size = _size(Shape.RHS, ys[3] - ys[0], xs[3] - xs[0], wall, wall)
    half = shapely.box(0, 0, size.width / 2, size.depth / 2)
    corner = half.difference(Polygon(pose.outline.exterior))
    return replace(size, root_radius=_radius(corner, 0))


def _open(pose: Pose) -> Dimensions | None:
    """An I, a tee with its flange on top, or a channel or angle with its back on the left."""
    middle = pose.across(0)
    if len(middle) != 2:
        return None
    left, face = middle
    web = face - left
    centred = abs(left + face) < 0.02 * pose.width + _NOISE_MM
    if web > 0.6 * pose.width or not (centred or left + pose.width / 2 < 0.1 * web + _NOISE_MM):
        return None
    top, bottom = (_outstand(pose, side, face, web) for side in (1, -1))
    shape = {
        (True, True, True): Shape.I,
        (True, True, False): Shape.TEE,
        (False, True, True): Shape.CHANNEL,
        (False, False, True): Shape.ANGLE,
    }.get((centred, top is not None, bottom is not None))
    flange = bottom or top
    if shape is None or flange is None:
        return None
    larger = None
    if top and bottom and _same_flange(top, bottom):
        flange = _Outstand(*((a + b) / 2 for a, b in zip(top, bottom, strict=True)))
    elif top and bottom:
        if shape is Shape.CHANNEL or top.width * top.thickness < bottom.width * bottom.thickness:
            return None
        larger = (round(top.width, 2), round(top.thickness, 2))
    size = _size(shape, pose.depth, flange.width, web, flange.thickness)
    if shape is Shape.ANGLE:
        if pose.depth < pose.width - 2 * _NOISE_MM or not _alike(web, flange.thickness, 0.05):
            return None
        size = replace(size, flange=size.web)
    else:
        size = replace(size, slope=flange.slope, other_flange=larger)
    return replace(size, root_radius=_root_radius(pose, size, face, -1 if bottom else 1))


def _outstand(pose: Pose, side: int, face: float, web: float) -> _Outstand | None:
    """The flange at the top (side 1) or bottom (side -1), if there is one."""
    skin = pose.across(side * (pose.depth / 2 - min(web / 4, 1.0)))
    if len(skin) != 2 or skin[1] - face < web / 3:
        return None
    width = skin[1] - skin[0]
    reach = skin[1] - face
    starts = [(face, 1), (face - web, -1)] if face - web - skin[0] > reach / 2 else [(face, 1)]
    cuts = [pose.down(x + way * share * reach) for share in (0.45, 0.7) for x, way in starts]
    if not all(cuts):
        return None
    thicknesses = [cut[-1] - cut[-2] if side > 0 else cut[1] - cut[0] for cut in cuts]
    inner, outer = np.reshape(thicknesses, (2, -1)).mean(axis=1).tolist()
    tapered = inner - outer > max(_NOISE_MM, 0.25 * reach * math.radians(1))
    slope = math.atan((inner - outer) / (0.25 * reach)) if tapered else 0.0
    return _Outstand(width, 0.8 * inner + 0.2 * outer, round(slope, 4))


def _same_flange(top: _Outstand, bottom: _Outstand) -> bool:
    return _alike(top.width, bottom.width, 0.005) and _alike(top.thickness, bottom.thickness, 0.01)


def _alike(a: float, b: float, share: float) -> bool:
    return abs(a - b) <= share * max(a, b) + _NOISE_MM


def _root_radius(pose: Pose, size: Dimensions, face: float, side: int) -> float:
    """From the material that one root has beyond a sharp corner."""
    reach = size.width - size.web if size.shape in (Shape.I, Shape.TEE) else 2 * size.width
    window = shapely.box(face, 0, face + 0.3 * reach, side * pose.depth / 2)
    extra = pose.outline.intersection(window).difference(draw(size))
    return _radius(extra, size.slope)


def _radius(spandrel: Outline, slope: float) -> float:
    """The radius of the arc, smooth or faceted, that leaves this much area in a corner."""
    # Opening the shape removes the slivers that noise leaves along the two faces.
    core = spandrel.buffer(-_NOISE_MM, join_style="mitre")
    if core.is_empty:
        return 0.0
    body = spandrel.intersection(core.buffer(10 * _NOISE_MM, join_style="mitre").envelope)
    corners = shapely.get_num_coordinates(core.simplify(_NOISE_MM / 5)) - 1
    facets = corners - 2 if 3 <= corners <= 6 else 32
    turn = math.pi / 2 - slope
    radius = math.sqrt(body.area / (math.tan(turn / 2) - facets * math.sin(turn / facets) / 2))
    return round(radius, 1) if radius >= _LEAST_RADIUS_MM else 0.0
