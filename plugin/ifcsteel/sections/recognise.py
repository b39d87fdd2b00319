"""Recognising any outline: a plain shape, a built-up section with its parts, or neither."""

from collections.abc import Sequence
from itertools import islice, product

import numpy as np
import shapely
from shapely import MultiPolygon, Polygon

from ifcsteel.model.section import Shape
from ifcsteel.sections.dimensions import ROLLED_OPEN, SOLID, Dimensions
from ifcsteel.sections.plain_shapes import Recognised, recognise_plain
from ifcsteel.sections.poses import Pose, fused, mean_thickness, polygons_of, square_poses
from ifcsteel.sections.properties import Edges, Outline, properties_of

_THICKEST_ROLLED_MM = 145
_THICKEST_BAR_MM = 65
_CUT_CLEARANCE_MM = 0.1
_MOST_PARTS = 16


def recognise(outline: Outline) -> Recognised:
    """The shape of an outline at any position, rotation or mirroring."""
    polygons = polygons_of(outline)
    if not polygons:
        raise ValueError("the outline has no area")
    if len(polygons) == 2 and (pair := _double_angle(polygons)):
        return pair
    whole = fused(polygons)
    if isinstance(whole, MultiPolygon):
        return _spaced(list(whole.geoms))
    plain = recognise_plain(whole)
    if plain and (len(polygons) == 1 or plain.size.shape is not Shape.I):
        return plain
    return _with_plates(whole) or plain or _irregular(whole)


def is_thin_walled(found: Recognised) -> bool:
    """Whether the outline is made of plates as steel is, rather than being a bar or a block."""
    size = found.size
    if size.shape in SOLID:
        return False
    if size.shape is Shape.OTHER:
        thickest = min(0.4 * min(size.depth, size.width), _THICKEST_ROLLED_MM)
        return bool(found.outline.buffer(-thickest / 2).is_empty)
    wall = max(size.web, size.flange)
    airy = found.outline.area < 0.65 * size.depth * size.width
    return wall <= _THICKEST_BAR_MM or (airy and wall <= _THICKEST_ROLLED_MM)


def is_block(found: Recognised) -> bool:
    """Whether the outline is solid, and thicker than a bar or plate is likely to be."""
    return not is_thin_walled(found) and not found.outline.buffer(-_THICKEST_BAR_MM / 2).is_empty


def _double_angle(polygons: list[Polygon]) -> Recognised | None:
    """Two like angles back to back, stood with their outstanding legs on top."""
    first, second = (recognise_plain(polygon) for polygon in polygons)
    if not (first and second and first.size.shape is second.size.shape is Shape.ANGLE):
        return None
    leg = first.size.web
    for pose in square_poses(MultiPolygon(polygons)):
        stems, top = pose.across(0), pose.across(pose.depth / 2 - leg / 4)
        if len(stems) != 4 or len(top) != 4 or top[3] - top[0] < 0.95 * pose.width:
            continue
        close = stems[2] - stems[1] < min(first.size.width, 4 * leg + 10)
        if close and abs(stems[0] + stems[3]) < leg / 2 and stems[3] < pose.width / 2 - leg:
            return _built_up(Shape.DOUBLE_ANGLE, pose, (first, second))
    return None


def _spaced(polygons: list[Polygon]) -> Recognised:
    """Separate parts. Bars between two or more chords are lacing, which carries no axial load."""
    if len(polygons) > _MOST_PARTS:
        return _irregular(MultiPolygon(polygons))
    parts = [recognise(polygon) for polygon in polygons]
    chords = [
        index
        for index, part in enumerate(parts)
        if part.size.shape is not Shape.OTHER and is_thin_walled(part)
    ]
    if len(chords) < 2:
        return _irregular(MultiPolygon(polygons))
    kept = [polygons[index] for index in chords]
    if len(kept) == 2 and (pair := _double_angle(kept)):
        return pair
    poses = list(islice(square_poses(MultiPolygon(kept)), 2))
    main = max((parts[index] for index in chords), key=lambda part: round(part.outline.area))
    if main.size.shape in (Shape.I, Shape.CHANNEL):
        pose = max(poses, key=lambda pose: abs(np.cos(pose.rotation - main.rotation)))
    else:
        pose = _deepest(poses)
    return _built_up(Shape.LACED, pose, [parts[index] for index in chords])


def _with_plates(whole: Polygon) -> Recognised | None:
    """Rolled shapes or webs between cover plates, found by slicing the plates off."""
    poses = sorted(islice(square_poses(whole), 2), key=lambda pose: -round(pose.depth))
    for pose in poses:
        for bottom, top in product(_plate_faces(pose, -1), _plate_faces(pose, 1)):
            parts = _sliced(pose, bottom, top)
            if parts and whole.interiors:
                return _boxed(pose, poses, parts)
            if parts and parts[0].size.shape in (Shape.I, Shape.CHANNEL):
                return _built_up(Shape.PLATED, pose, parts)
    return None


def _boxed(pose: Pose, poses: list[Pose], parts: list[Recognised]) -> Recognised:
    """A closed section, stood with the web of its rolled part upright."""
    main = parts[0]
    if main.size.shape is Shape.I and abs(np.sin(main.rotation)) > 0.5:
        pose = next(other for other in poses if other is not pose)
    return _built_up(Shape.BOXED, pose, parts)


def _plate_faces(pose: Pose, side: int) -> list[float]:
    """Levels at which a cover plate might meet the rest, ending with the level for no plate."""
    x0, y0, x1, y1 = pose.edges
    level = (np.abs(y1 - y0) < 2 * _CUT_CLEARANCE_MM) & (np.abs(x1 - x0) > 2)
    heights = np.unique((side * (y0 + y1)[level] / 2).round(2))[::-1]
    inside = heights[(heights > pose.depth / 4) & (heights < pose.depth / 2 - 2)]
    return [side * float(height) for height in (*inside[:1], pose.depth / 2)]


def _sliced(pose: Pose, bottom: float, top: float) -> list[Recognised] | None:
    """The parts between two levels, then the plates outside them, if all are plain shapes."""
    edge, clear = pose.depth / 2, _CUT_CLEARANCE_MM
    slabs = [(low, high) for low, high in ((-edge, bottom), (top, edge)) if high > low]
    if not slabs:
        return None
    plates = [_plate(pose, low, high) for low, high in slabs]
    window = shapely.box(
        -pose.width,
        bottom + clear if bottom > -edge else -pose.depth,
        pose.width,
        top - clear if top < edge else pose.depth,
    )

    def restored(points: Edges) -> Edges:
        for cut, face in ((bottom + clear, bottom), (top - clear, top)):
            points[np.abs(points[:, 1] - cut) < 1e-6, 1] = face
        return points

    between = shapely.transform(pose.outline.intersection(window), restored)
    cores = [recognise_plain(core) for core in polygons_of(between)]
    parts = [part for part in cores + plates if part]
    if not cores or len(parts) < len(cores) + len(plates):
        return None
    shapes = {part.size.shape for part in parts[: len(cores)]}
    return parts if shapes <= ROLLED_OPEN or (shapes == {Shape.FLAT} and len(cores) > 1) else None


def _plate(pose: Pose, low: float, high: float) -> Recognised | None:
    cut = pose.across((low + high) / 2)
    if len(cut) != 2:
        return None
    plate = shapely.box(cut[0], low, cut[1], high)
    actual = pose.outline.intersection(shapely.box(-pose.width, low, pose.width, high))
    return recognise_plain(plate) if abs(actual.area / plate.area - 1) < 0.05 else None


def _built_up(shape: Shape, pose: Pose, parts: Sequence[Recognised]) -> Recognised:
    ordered = sorted(
        parts, key=lambda part: (part.size.shape is Shape.FLAT, -round(part.outline.area))
    )
    main = ordered[0].size
    web, flange = main.web, main.flange
    if main.shape is Shape.FLAT:
        web, flange = _cell_walls(pose)
    depth, width = round(pose.depth, 2), round(pose.width, 2)
    size = Dimensions(shape, depth, width, web, flange, main.root_radius, slope=main.slope)
    return Recognised(size, pose.outline, pose.rotation, tuple(ordered))


def _cell_walls(pose: Pose) -> tuple[float, float]:
    """The thinnest upright and level walls, on lines through the largest closed cell."""
    cell = max(map(Polygon, pose.outline.interiors), key=lambda hole: round(hole.area))
    inside = cell.representative_point()
    upright, level = (
        round(float(np.diff(line)[::2].min()), 2)
        for line in (pose.across(inside.y), pose.down(inside.x))
    )
    return upright, level


def _irregular(outline: Outline) -> Recognised:
    pose = _deepest(list(islice(square_poses(outline), 2)))
    wall = round(mean_thickness(outline), 2) or mean_thickness(outline)
    closed = isinstance(outline, Polygon) and Polygon(outline.exterior).area > 1.5 * outline.area
    shape = Shape.BOXED if closed else Shape.OTHER
    web, flange = _cell_walls(pose) if closed else (wall, wall)
    size = Dimensions(shape, round(pose.depth, 2), round(pose.width, 2), web, flange)
    return Recognised(size, pose.outline, pose.rotation)


def _deepest(poses: list[Pose]) -> Pose:
    """Of two poses a quarter turn apart, the one that bends about x the more stiffly."""
    first = properties_of(poses[0].outline)
    return poses[0] if first.ix >= 0.999 * first.iy else poses[1]
