"""An element's shape representation as pieces, in mm."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ifcsteel import limits
from ifcsteel.reading.geometry import cuts
from ifcsteel.reading.geometry.curves import Curves
from ifcsteel.reading.geometry.faces import FACETED, Faces, check_expansion, kernel_mesh
from ifcsteel.reading.geometry.faults import UnreadableError, UnsupportedError
from ifcsteel.reading.geometry.outlines import Outlines, Profile
from ifcsteel.reading.geometry.pieces import Piece
from ifcsteel.reading.geometry.placements import (
    FARTHEST,
    IDENTITY,
    Array,
    Placements,
    as_point,
    frame,
    is_rigid,
    triad,
    unit,
)
from ifcsteel.reading.units import FileUnits
from ifcsteel.sections import profiles

_BODY_RANKS = {"body": 0, "facetation": 1, "body-fallback": 2}
_NOT_BODIES = (
    *("annotation", "axis", "box", "clearance", "cog"),
    *("footprint", "lighting", "profile", "reference", "surface"),
)
_NOT_SOLID_TYPES = ("BoundingBox", "Curve2D", "Curve3D", "GeometricCurveSet", "Annotation2D")
_NOT_SOLID_ITEMS = ("IfcCurve", "IfcPoint", "IfcGeometricSet", "IfcBoundingBox", "IfcTextLiteral")
_BOOLEANS = ("IfcBooleanResult", "IfcBooleanClippingResult")
_TOO_DEEP = f"its shape refers to itself, or is nested over {limits.MAPPED_ITEM_DEPTH} deep"
_MOST_PIECES = 2500


def body_items(element: Any) -> tuple[Any, ...]:
    """The items of the element's solid representation. Empty where it has none."""
    shape = element[6]
    items: tuple[Any, ...] = ()
    best = len(_BODY_RANKS) + 1
    for representation in () if shape is None else shape[2] or ():
        identifier = (representation[1] or "").lower()
        rank = _BODY_RANKS.get(identifier, len(_BODY_RANKS) + (identifier in _NOT_BODIES))
        if rank == best == 0:
            items += tuple(representation[3] or ())
        elif rank < best and (rank == 0 or representation[2] not in _NOT_SOLID_TYPES):
            best, items = rank, tuple(representation[3] or ())
    return items


class Bodies:
    def __init__(self, units: FileUnits) -> None:
        self._mm = units.mm
        self.placements = Placements(units.mm)
        self.curves = Curves(units, self.placements)
        self.outlines = Outlines(units, self.placements, self.curves)
        self._faces = Faces(units.mm)
        self._mapped: dict[tuple[int, bool], list[Piece]] = {}
        self._targets: dict[tuple[int, int], tuple[Array, bool]] = {}

    def located(self, element: Any) -> tuple[tuple[Any, ...], Array]:
        """The body's items and their place in the world, seen through any unscaled mapping.

        Occurrences of one mapped shape thus give the same items, and are measured once.
        """
        items, matrix = body_items(element), self.placements.world(element[5])
        for _ in range(limits.MAPPED_ITEM_DEPTH + 1):
            if len(items) != 1 or items[0].is_a() != "IfcMappedItem":
                return items, matrix
            source = items[0][0]
            mapping, rigid = self._mapping(source, items[0][1])
            if not rigid:
                return items, matrix
            items, matrix = tuple(source[1][3]), matrix @ mapping
        raise UnreadableError(_TOO_DEEP)

    def pieces(self, items: Sequence[Any], *, rough: bool = False, depth: int = 0) -> list[Piece]:
        """A rough reading, enough for a box, leaves out the cuts."""
        if depth > limits.MAPPED_ITEM_DEPTH:
            raise UnreadableError(_TOO_DEEP)
        pieces = []
        for item in items:
            try:
                pieces += self._item(item, rough, depth)
            except UnsupportedError:
                pieces.append(Piece(kernel_mesh(item), IDENTITY))
            if len(pieces) > _MOST_PIECES:
                raise UnreadableError(f"its body has over {_MOST_PIECES} solids")
        return pieces

    def opening_regions(self, opening: Any, host: Array) -> list[Array]:
        """What an IfcOpeningElement cuts away, in the coordinates that ``host`` places."""
        items, matrix = self.located(opening)
        relative = np.asarray(np.linalg.solve(host, matrix), dtype=float)
        pieces = self.pieces(items, rough=True)
        return [region for piece in pieces for region in piece.moved(relative).as_regions()]

    def _item(self, item: Any, rough: bool, depth: int) -> list[Piece]:
        kind = item.is_a()
        if kind == "IfcExtrudedAreaSolid":
            return [self._extrusion(item)]
        if kind in FACETED:
            return [Piece(self._faces.mesh(item), IDENTITY)]
        if kind == "IfcMappedItem":
            source = item[0]
            key = (source.id(), rough)
            if key not in self._mapped:
                self._mapped[key] = self.pieces(source[1][3], rough=rough, depth=depth + 1)
            mapping = self._mapping(source, item[1])[0]
            return [piece.moved(mapping) for piece in self._mapped[key]]
        if kind in _BOOLEANS:
            if depth:
                # An operand that is used twice at every level would double the work at each.
                check_expansion(item)
            return self._boolean(item, rough, depth)
        if kind == "IfcCsgSolid":
            return self.pieces([item[0]], rough=rough, depth=depth + 1)
        if kind in ("IfcSweptDiskSolid", "IfcSweptDiskSolidPolygonal"):
            return self._swept_disk(item)
        if any(item.is_a(other) for other in _NOT_SOLID_ITEMS):
            return []
        raise UnsupportedError(f"its body is an {kind}")

    def _mapping(self, source: Any, target: Any) -> tuple[Array, bool]:
        origin = source[0]
        key = (origin.id(), target.id())
        if key not in self._targets:
            matrix = self.placements.operator(target) @ self.placements.axes(origin)
            self._targets[key] = matrix, is_rigid(matrix)
        return self._targets[key]

    def _extrusion(self, solid: Any) -> Piece:
        profile, depth = self.outlines.profile(solid[0]), solid[3] * self._mm
        if not 1e-3 < abs(depth) < FARTHEST:
            raise UnreadableError("it has no length")
        x, y, z = unit(solid[2][0])
        if abs(z) < 1e-6:
            raise UnreadableError("it is extruded in the plane of its own profile")
        sweep = profile.position.copy()
        sweep[:3, 2] = x * depth, y * depth, z * depth
        return Piece(profile, self.placements.axes(solid[1]) @ sweep)

    def _swept_disk(self, solid: Any) -> list[Piece]:
        path = self.curves.points(solid[0])
        if solid[3] or (solid[4] is not None and not self._ends_with_curve(solid, len(path))):
            raise UnsupportedError("it is swept along part of a curve")
        outer, inner = solid[1] * self._mm, (solid[2] or 0.0) * self._mm
        disk = (
            profiles.hollow_circle(2 * outer, outer - inner)
            if inner
            else profiles.circle(2 * outer)
        )
        profile = Profile(self.outlines.shared(disk), IDENTITY)
        pieces = []
        for start, run in zip(path, np.diff(path, axis=0), strict=False):
            if np.abs(run).max() > 1e-3:
                x, y, _ = triad(unit(run.tolist()))
                pieces.append(Piece(profile, frame((x, y, as_point(run)), start.tolist())))
        return pieces

    @staticmethod
    def _ends_with_curve(solid: Any, points: int) -> bool:
        return bool(solid[0].is_a("IfcPolyline") and solid[4] >= points - 1)

    def _boolean(self, result: Any, rough: bool, depth: int) -> list[Piece]:
        # Each cut nests the last, and a fabricator's member can have hundreds.
        steps: dict[int, Any] = {}
        while result.is_a() in _BOOLEANS:
            if result.id() in steps:
                raise UnreadableError(_TOO_DEEP)
            steps[result.id()] = result
            result = result[1]
        pieces = self.pieces([result], rough=rough, depth=depth + 1)
        for step in reversed(steps.values()):
            if step[0] == "UNION":
                pieces += self.pieces([step[2]], rough=rough, depth=depth + 1)
            elif step[0] != "DIFFERENCE":
                raise UnsupportedError("it is the intersection of two solids")
            elif not rough:
                regions = self._cutter(step[2], depth)
                pieces = [piece.less(regions) for piece in pieces]
        return pieces

    def _cutter(self, operand: Any, depth: int) -> list[Array]:
        if not operand.is_a("IfcHalfSpaceSolid"):
            pieces = self.pieces([operand], depth=depth + 1)
            if any(piece.regions for piece in pieces):
                raise UnsupportedError("it is cut by a solid that is itself cut")
            return [region for piece in pieces for region in piece.as_regions()]
        if not operand[0].is_a("IfcPlane"):
            raise UnsupportedError("it is cut by a curved surface")
        surface = self.placements.axes(operand[0][0])
        # With the agreement flag, the normal points away from the half space.
        normal = surface[:3, 2] * (1 if operand[1] else -1)
        plane = np.array([(*normal, -normal @ surface[:3, 3])])
        if not operand.is_a("IfcPolygonalBoundedHalfSpace"):
            return [plane]
        position = self.placements.axes(operand[2])
        boundary = shapely.Polygon(self.curves.points(operand[3])[:, :2]).buffer(0)
        return list(cuts.moved_regions(cuts.upright_regions(boundary, plane @ position), position))
