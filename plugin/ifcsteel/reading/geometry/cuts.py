"""What is cut away from a solid, as convex regions.

A region is an array of planes, a row (a, b, c, d) for each, and holds the points where every
a x + b y + c z + d is negative.
"""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ifcsteel.reading.geometry.faults import UnsupportedError
from ifcsteel.reading.geometry.meshes import Mesh
from ifcsteel.reading.geometry.placements import Array

# A cut that stops this near to a surface, in mm, goes through it.
_REACH = 0.01


def moved_regions(regions: Sequence[Array], matrix: Array) -> tuple[Array, ...]:
    if not regions:
        return ()
    inverse = np.linalg.inv(matrix)
    return tuple(region @ inverse for region in regions)


def upright_regions(polygon: Any, *caps: Array) -> list[Array]:
    """The polygon swept along z, and bounded by further planes."""
    regions = []
    for part in _convex_parts(polygon):
        corners = shapely.get_coordinates(part.convex_hull.normalize())
        sides = np.diff(corners, axis=0)
        # A normalised ring runs clockwise, so that the outside is on its left.
        normals = np.column_stack([-sides[:, 1], sides[:, 0]]) / np.hypot(*sides.T)[:, None]
        offsets = -(normals * corners[:-1]).sum(axis=1)
        regions.append(np.vstack([np.column_stack([normals, 0 * offsets, offsets]), *caps]))
    return regions


def mesh_region(mesh: Mesh) -> Array:
    faces, first_edges = np.unique(mesh.edges[:, 2], return_index=True)
    sizes = np.linalg.norm(mesh.face_vectors[faces], axis=1)
    real = sizes > 1e-6
    normals = mesh.face_vectors[faces[real]] / sizes[real, None]
    offsets = -(normals * mesh.vertices[mesh.edges[first_edges[real], 0]]).sum(axis=1)
    planes: Array = np.column_stack([normals, offsets])
    planes[normals @ mesh.vertices.mean(axis=0) + offsets > 0] *= -1
    if (mesh.vertices @ planes[:, :3].T + planes[:, 3]).max() > _REACH:
        raise UnsupportedError("it is cut by a hollow or re-entrant body")
    return planes


def removed_spans(starts: Array, runs: Array, regions: Sequence[Array]) -> tuple[Array, Array]:
    """Where each line ``start + t run`` enters and leaves each region: a row for each region."""
    entries, exits = [], []
    for region in regions:
        heights = starts @ region[:, :3].T + region[:, 3]
        rates = np.broadcast_to(runs @ region[:, :3].T, heights.shape)
        level = np.abs(rates) < _REACH
        crossing = -heights / np.where(level, 1.0, rates)
        entry = np.where(rates <= -_REACH, crossing, -np.inf).max(axis=1)
        entries.append(np.where((level & (heights > _REACH)).any(axis=1), np.inf, entry))
        exits.append(np.where(rates >= _REACH, crossing, np.inf).min(axis=1))
    return np.array(entries), np.array(exits)


def remaining_ends(starts: Array, runs: Array, spans: tuple[Array, Array]) -> Array:
    """The outermost points left of the lines, for t from 0 to 1, once the spans are removed."""
    entries, exits = spans
    first, last, slack = np.zeros(len(starts)), np.ones(len(starts)), 1e-6
    for _ in entries:
        new_first = np.where((entries <= first + slack) & (exits > first), exits, first).max(axis=0)
        new_last = np.where((exits >= last - slack) & (entries < last), entries, last).min(axis=0)
        if np.array_equal(new_first, first) and np.array_equal(new_last, last):
            break
        first, last = new_first, new_last
    left = first < last - slack
    runs = np.broadcast_to(runs, starts.shape)[left]
    return np.vstack([starts[left] + runs * ends[left, None] for ends in (first, last)])


def cut_section(polygon: Any, z: float, regions: Sequence[Array]) -> Any:
    """What the regions leave of a section at the level ``z``."""
    for region in regions:
        if polygon.is_empty:
            break
        left, bottom, right, top = np.add(polygon.bounds, (-1, -1, 1, 1)).tolist()
        corners = [(left, bottom), (right, bottom), (right, top), (left, top)]
        for a, b, c, d in region.tolist():
            corners = _behind(corners, a, b, c * z + d - _REACH / 10)
        if len(corners) > 2:
            polygon = polygon.difference(shapely.MultiPoint(corners).convex_hull)
    return polygon


def _behind(
    corners: list[tuple[float, float]], a: float, b: float, c: float
) -> list[tuple[float, float]]:
    kept = []
    for (x0, y0), (x1, y1) in pairwise([*corners, *corners[:1]]):
        first, second = a * x0 + b * y0 + c, a * x1 + b * y1 + c
        if first < 0:
            kept.append((x0, y0))
        if (first < 0) != (second < 0):
            share = first / (first - second)
            kept.append((x0 + share * (x1 - x0), y0 + share * (y1 - y0)))
    return kept


def _convex_parts(polygon: Any) -> list[Any]:
    if polygon.area > (1 - 1e-6) * polygon.convex_hull.area:
        return [polygon]
    _, bottom, _, top = polygon.bounds
    stops = np.unique(shapely.get_coordinates(polygon)[:, 0].round(6))
    strips = shapely.intersection(polygon, shapely.box(stops[:-1], bottom, stops[1:], top))
    return [part for part in shapely.get_parts(strips) if part.area > 1e-3]
