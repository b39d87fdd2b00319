"""BReps, face sets and the geometry kernel's output as meshes, in mm."""

from graphlib import CycleError, TopologicalSorter
from typing import Any

import numpy as np

from ifcsteel.reading.geometry.faults import UnreadableError, UnsupportedError
from ifcsteel.reading.geometry.meshes import Indices, Mesh, edges_of
from ifcsteel.reading.geometry.placements import Array, checked
from ifcsteel.reading.relations import entities

FACETED = frozenset(
    {
        "IfcFacetedBrep",
        "IfcFacetedBrepWithVoids",
        "IfcShellBasedSurfaceModel",
        "IfcFaceBasedSurfaceModel",
        "IfcTriangulatedFaceSet",
        "IfcPolygonalFaceSet",
    }
)

_MOST_REPEATS = 50

_Faces = tuple[tuple[tuple[int, ...], ...], ...]


class Faces:
    """Meshes with the same faces share one array of edges, whose identity is a cache key."""

    def __init__(self, mm: float) -> None:
        self._mm = mm
        self._edges: dict[object, Indices] = {}

    def mesh(self, item: Any) -> Mesh:
        kind = item.is_a()
        if kind == "IfcTriangulatedFaceSet":
            triangles = item[3]
            if triangles not in self._edges:
                self._edges[triangles] = edges_of((corners,) for corners in triangles) - (1, 1, 0)
            return _whole(self._numbered_points(item), self._edges[triangles])
        if kind == "IfcPolygonalFaceSet":
            faces = tuple((face[0], *(face[1] if len(face) > 1 else ())) for face in item[2])
            points = self._numbered_points(item)
        else:
            coordinates, faces = _shell_faces(_shells(item, kind))
            points = np.array(coordinates, dtype=float) * self._mm
        if faces not in self._edges:
            self._edges[faces] = edges_of(faces) - (1, 1, 0)
        return _whole(points, self._edges[faces])

    def _numbered_points(self, face_set: Any) -> Array:
        points: Array = np.array(face_set[0][0], dtype=float) * self._mm
        order = getattr(face_set, "PnIndex", None)
        return points[np.array(order) - 1] if order else points


def kernel_mesh(item: Any) -> Mesh:
    """The slow last resort, for curved surfaces and unusual solids."""
    import ifcopenshell.geom

    check_expansion(item)
    settings = ifcopenshell.geom.settings()
    settings.set("mesher-linear-deflection", 0.0002)
    settings.set("mesher-angular-deflection", 0.1)
    try:
        shape = ifcopenshell.geom.create_shape(settings, item)
    except RuntimeError:
        raise UnreadableError(f"its body, an {item.is_a()}, cannot be built") from None
    triangles = np.reshape(shape.faces, (-1, 1, 3)).tolist()
    return _whole(np.reshape(shape.verts, (-1, 3)) * 1000.0, edges_of(triangles))


def check_expansion(item: Any) -> None:
    """Refuses a shape that holds itself, on which the kernel crashes, or that repeats endlessly."""
    parts: dict[int, list[int]] = {}
    pending = [item]
    while pending:
        entity = pending.pop()
        if entity.id() not in parts:
            held = [one for value in entity for one in entities(value) if one.id()]
            parts[entity.id()] = [one.id() for one in held]
            pending += held
    sizes: dict[int, int] = {}
    try:
        for number in TopologicalSorter(parts).static_order():
            sizes[number] = 1 + sum(sizes[part] for part in parts[number])
    except CycleError:
        raise UnreadableError("its shape refers to itself") from None
    if sizes[item.id()] > _MOST_REPEATS * len(parts):
        raise UnreadableError("its shape uses its own parts over and over")


def _whole(points: Array, edges: Indices) -> Mesh:
    corners = edges[:, 0]
    if corners.min() < 0 or corners.max() >= len(points):
        raise UnreadableError("its faces refer to points that do not exist")
    used = np.zeros(len(points), dtype=bool)
    used[corners] = True
    if not used.all():
        # Face sets may share one list of points, and the others' must not count as this body's.
        renumbered = np.cumsum(used)[edges[:, :2]] - 1
        points, edges = points[used], np.column_stack([renumbered, edges[:, 2]])
    return Mesh(checked(points), edges)


def _shells(item: Any, kind: str) -> tuple[Any, ...]:
    if kind.endswith("SurfaceModel"):
        return tuple(item[0])
    return (item[0], *(item[1] if kind.endswith("WithVoids") else ()))


def _shell_faces(shells: tuple[Any, ...]) -> tuple[list[Any], _Faces]:
    """The points, and each face's loops with the points numbered from one."""
    numbers: dict[int, int] = {}
    points: list[Any] = []
    faces = []
    for shell in shells:
        for face in shell[0]:
            loops = []
            for bound in face[0]:
                loop = bound[0]
                if loop.is_a() != "IfcPolyLoop":
                    raise UnsupportedError("its faces have curved edges")
                corners = []
                for point in loop[0]:
                    number = numbers.setdefault(point.id(), len(points) + 1)
                    if number > len(points):
                        points.append(point[0])
                    corners.append(number)
                loops.append(tuple(corners))
            faces.append(tuple(loops))
    return points, tuple(faces)
