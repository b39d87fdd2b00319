"""Bodies bounded by flat faces: their axis, their box and their section at any station.

Faces may be any polygons, with holes, so a BRep needs no triangulating.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from numpy.typing import NDArray

from ifcsteel.reading.geometry.faults import UnreadableError
from ifcsteel.reading.geometry.placements import Array, as_point, moved, triad

Indices = NDArray[np.intp]
Face = Iterable[Sequence[int]]
"""Loops of vertex numbers."""

# Faces further than each sine from parallel to the axis are, in turn, no longer its sides.
_SIDE_SINES = (0.2, 0.02, 0.002)
_GRID = 0.001
_INNER_SIDES = 1.0


@dataclass(frozen=True, eq=False)
class Mesh:
    vertices: Array
    edges: Indices
    """A row for each side of each face: from vertex, to vertex, face."""

    def moved(self, matrix: Array) -> "Mesh":
        return Mesh(moved(matrix, self.vertices), self.edges)

    @cached_property
    def face_vectors(self) -> Array:
        """Each face's normal, times twice its area."""
        near = self.vertices - self.vertices[0]
        a, b, faces = near[self.edges[:, 0]], near[self.edges[:, 1]], self.edges[:, 2]
        return np.column_stack(
            [
                np.bincount(faces, a[:, i] * b[:, j] - a[:, j] * b[:, i])
                for i, j in ((1, 2), (2, 0), (0, 1))
            ]
        ).astype(float)

    def crossings(self, z: float) -> Array:
        """The line segments, in x and y, in which the level ``z`` cuts the faces."""
        above = self.vertices[:, 2] > z
        edges = self.edges[above[self.edges[:, 0]] != above[self.edges[:, 1]]]
        # Taken upwards, an edge gives the very same point to both of its faces.
        falling = above[edges[:, 0]]
        low = self.vertices[np.where(falling, edges[:, 1], edges[:, 0])]
        rise = self.vertices[np.where(falling, edges[:, 0], edges[:, 1])] - low
        points = low[:, :2] + rise[:, :2] * ((z - low[:, 2]) / rise[:, 2])[:, None]
        normals = self.face_vectors[edges[:, 2]]
        along = points[:, 0] * normals[:, 1] - points[:, 1] * normals[:, 0]
        ordered: Array = points[np.lexsort((along, edges[:, 2]))].round(4) + 0.0
        return ordered.reshape(-1, 2, 2)

    def shells(self) -> list["Mesh"]:
        """The closed solids that one list of faces holds, such as a beam and its end plates."""
        labels = _connected(self.edges, len(self.vertices))
        if not labels.any():
            return [self]
        sides = np.sort(self.edges[:, :2], axis=1) @ (len(labels), 1)
        shell = labels[self.edges[:, 0]]
        if (np.unique(sides, return_counts=True)[1] % 2).any():
            return [self]
        order = np.argsort(shell, kind="stable")
        parts = np.split(self.edges[order], np.flatnonzero(np.diff(shell[order])) + 1)
        shells = [self._part(edges) for edges in parts]
        # A shell that faces the other way is a void in another.
        return shells if len({shell._faces_outward() for shell in shells}) == 1 else [self]

    def _part(self, edges: Indices) -> "Mesh":
        used, corners = np.unique(edges[:, :2].ravel(), return_inverse=True)
        faces = np.unique(edges[:, 2], return_inverse=True)[1]
        return Mesh(self.vertices[used], np.column_stack([corners.reshape(-1, 2), faces]))

    def _faces_outward(self) -> bool:
        faces, first = np.unique(self.edges[:, 2], return_index=True)
        corners = self.vertices[self.edges[first, 0]] - self.vertices[0]
        return bool((corners * self.face_vectors[faces]).sum() > 0)

    def shadow(self) -> Any:
        """The area that the faces cover, seen along z."""
        origin, vectors = self.vertices[0, :2], self.face_vectors
        corners = self.vertices[self.edges[:, :2], :2] - origin
        facing = np.abs(vectors[:, 2]) > 0.01 * np.abs(vectors).max(axis=1)
        faces = np.split(corners, np.flatnonzero(np.diff(self.edges[:, 2])) + 1)
        areas = [enclosed_area(sides) for sides, seen in zip(faces, facing, strict=False) if seen]
        shadow = shapely.union_all(areas).simplify(10 * _GRID)
        return shapely.transform(shadow, lambda points: points + origin)


def edges_of(faces: Iterable[Face]) -> Indices:
    edges = [
        (loop[corner - 1], vertex, number)
        for number, face in enumerate(faces)
        for loop in face
        for corner, vertex in enumerate(loop)
    ]
    if not edges:
        raise UnreadableError("its body has no faces")
    return np.array(edges, dtype=np.intp)


def enclosed_area(segments: Array) -> Any:
    """The polygons, with their holes, that loose line segments bound."""
    lines = shapely.multilinestrings(segments) if len(segments) else shapely.MultiLineString()
    area = shapely.build_area(shapely.union_all(lines, grid_size=_GRID))
    return shapely.set_precision(area, 0).simplify(3 * _GRID).normalize()


def solid_area(segments: Array) -> Any:
    """The steel within a body's crossings, where solids may touch or overlap one another."""
    area = enclosed_area(segments)
    runs = segments[:, 1] - segments[:, 0]
    if np.hypot(*runs.T).sum() - area.length < _INNER_SIDES:
        return area
    lines = shapely.union_all(shapely.multilinestrings(segments), grid_size=_GRID)
    cells = shapely.get_parts(shapely.polygonize(shapely.get_parts(lines)))
    ends = segments - shapely.get_coordinates(shapely.point_on_surface(cells))[:, None, None]
    points = ends[..., 0] + 1j * ends[..., 1]
    turns = np.angle(points[..., 1] * points[..., 0].conj()).sum(axis=1) / (2 * np.pi)
    if not turns.round().any() or np.abs(turns - turns.round()).max() > 0.01:
        return area  # Its faces do not all look the same way, so inside cannot be told from out.
    solid = shapely.union_all(cells[turns.round() != 0])
    return shapely.set_precision(solid, 0).simplify(3 * _GRID).normalize()


def _connected(edges: Indices, count: int) -> Indices:
    """For each vertex, the lowest one that it is joined to through the faces."""
    first_edge = np.searchsorted(edges[:, 2], edges[:, 2])
    ones, others = edges[:, 0], edges[first_edge, 0]
    labels = np.arange(count)
    while (labels[ones] != labels[others]).any():
        pairs = labels[ones], labels[others]
        np.minimum.at(labels, np.maximum(*pairs), np.minimum(*pairs))
        while (labels != labels[labels]).any():
            labels = labels[labels]
    return labels


def long_axes(meshes: Sequence[Mesh]) -> Array:
    """Rows x, y and z, where z is the direction that most of the surface runs along."""
    normals, areas = _normals(meshes)
    axis = _least_faced(normals, areas)
    for sine in _SIDE_SINES:
        leaning = np.abs(normals @ axis)
        sides = leaning < sine
        if leaning[sides].max(initial=0.0) < 1e-9 or areas[sides].sum() < 0.6 * areas.sum():
            break
        refined = _least_faced(normals[sides], areas[sides])
        # Sides that all face one way, as a thin plate's do, fix no axis.
        if abs(refined @ axis) < 0.95:
            break
        axis = refined
    if axis[np.abs(axis).round(6).argmax()] < 0:
        axis = -axis
    widest = normals[(areas * (np.abs(normals @ axis) < 0.5) / areas.max()).round(4).argmax()]
    return np.array(triad(as_point(axis), as_point(widest)))


def box_axes(meshes: Sequence[Mesh]) -> Array:
    """Rows x, y and z, where z is square to the largest face and x to the largest beside it."""
    normals, areas = _normals(meshes)
    z = normals[areas.argmax()]
    x = normals[(areas * (np.abs(normals @ z) < 0.5)).argmax()]
    return np.array(triad(as_point(z), as_point(x)))


def _normals(meshes: Sequence[Mesh]) -> tuple[Array, Array]:
    vectors = np.vstack([mesh.face_vectors for mesh in meshes])
    areas = np.sqrt((vectors * vectors).sum(axis=1))
    real = areas > 1e-6
    if not real.any():
        raise UnreadableError("its body has no size")
    return vectors[real] / areas[real, None], areas[real]


def _least_faced(normals: Array, areas: Array) -> Array:
    return np.asarray(np.linalg.eigh((normals.T * areas) @ normals)[1][:, 0], dtype=float)
