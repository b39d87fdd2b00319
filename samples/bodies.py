"""The geometry of a sample's elements, in each of the styles that exporters use."""

from typing import Any

import shapely

from profiles import Profile, Ring

Entity = Any


class Bodies:
    """Every body runs along its element's z from the origin."""

    def __init__(
        self, file: Entity, context: Entity, origin: Entity, scale: float, style: str
    ) -> None:
        self._new, self._context, self._origin = file.create_entity, context, origin
        self._scale = scale
        # IFC2X3 has no face sets.
        self._style = "brep" if style == "mesh" and file.schema == "IFC2X3" else style
        self._z = self._new("IfcDirection", (0.0, 0.0, 1.0))
        self._profiles: dict[Profile, Entity] = {}
        self._maps: dict[tuple[Profile, float], Entity] = {}

    def prism(self, profile: Profile, length: float) -> Entity:
        if self._style == "brep":
            return self._shape("Brep", self._brep(profile.rings(fillets=False), length))
        if self._style == "mesh":
            return self._shape("Tessellation", self._mesh(profile.rings(fillets=False), length))
        if self._style == "mapped":
            return self._shape("MappedRepresentation", self._mapped(profile, length))
        return self._shape("SweptSolid", self._extrusion(self._profile(profile), length))

    def block(self, outline: Ring, height: float) -> Entity:
        return self._shape("SweptSolid", self._extrusion(self._outline(None, [outline]), height))

    def _representation(self, kind: str, item: Entity) -> Entity:
        return self._new("IfcShapeRepresentation", self._context, "Body", kind, [item])

    def _shape(self, kind: str, item: Entity) -> Entity:
        return self._new(
            "IfcProductDefinitionShape", None, None, [self._representation(kind, item)]
        )

    def _point(self, *coordinates: float) -> Entity:
        return self._new("IfcCartesianPoint", [c * self._scale for c in coordinates])

    def _extrusion(self, area: Entity, length: float) -> Entity:
        return self._new("IfcExtrudedAreaSolid", area, self._origin, self._z, length * self._scale)

    def _profile(self, profile: Profile) -> Entity:
        if profile not in self._profiles:
            if self._style == "outline":
                self._profiles[profile] = self._outline(profile.name or None, profile.rings())
            else:
                entity, lengths = profile.parameters()
                self._profiles[profile] = self._new(
                    entity,
                    ProfileType="AREA",
                    ProfileName=profile.name or None,
                    Position=self._new("IfcAxis2Placement2D", self._point(0, 0)),
                    **{name: length * self._scale for name, length in lengths.items()},
                )
        return self._profiles[profile]

    def _outline(self, name: str | None, rings: list[Ring]) -> Entity:
        loops = [[self._point(*corner) for corner in ring] for ring in rings]
        outer, *holes = (self._new("IfcPolyline", [*loop, loop[0]]) for loop in loops)
        if holes:
            return self._new("IfcArbitraryProfileDefWithVoids", "AREA", name, outer, holes)
        return self._new("IfcArbitraryClosedProfileDef", "AREA", name, outer)

    def _mapped(self, profile: Profile, length: float) -> Entity:
        key = (profile, round(length, 3))
        if key not in self._maps:
            solid = self._extrusion(self._profile(profile), length)
            body = self._representation("SweptSolid", solid)
            self._maps[key] = self._new("IfcRepresentationMap", self._origin, body)
        target = self._new(
            "IfcCartesianTransformationOperator3D", LocalOrigin=self._origin.Location
        )
        return self._new("IfcMappedItem", self._maps[key], target)

    def _brep(self, rings: list[Ring], length: float) -> Entity:
        def face(*loops: list[Entity]) -> Entity:
            kinds = ["IfcFaceOuterBound", *["IfcFaceBound"] * (len(loops) - 1)]
            bounds = [
                self._new(kind, self._new("IfcPolyLoop", loop), True)
                for kind, loop in zip(kinds, loops, strict=True)
            ]
            return self._new("IfcFace", bounds)

        rings = _holes_clockwise(rings)
        near, far = ([[self._point(*xy, z) for xy in ring] for ring in rings] for z in (0, length))
        faces = [face(*(loop[::-1] for loop in near)), face(*far)]
        for low, high in zip(near, far, strict=True):
            faces += [face([low[i - 1], low[i], high[i], high[i - 1]]) for i in range(len(low))]
        return self._new("IfcFacetedBrep", self._new("IfcClosedShell", faces))

    def _mesh(self, rings: list[Ring], length: float) -> Entity:
        rings = _holes_clockwise(rings)
        number = {xy: index for index, xy in enumerate((xy for r in rings for xy in r), start=1)}
        far = len(number)
        triangles = []
        cap = shapely.constrained_delaunay_triangles(shapely.Polygon(rings[0], rings[1:]))
        for triangle in shapely.orient_polygons(cap).geoms:
            a, b, c = (number[xy] for xy in triangle.exterior.coords[:3])
            triangles += [(a, c, b), (a + far, b + far, c + far)]
        for ring in rings:
            for index, xy in enumerate(ring):
                a, b = number[ring[index - 1]], number[xy]
                triangles += [(a, b, b + far), (a, b + far, a + far)]
        points = [[c * self._scale for c in (*xy, z)] for z in (0.0, length) for xy in number]
        coordinates = self._new("IfcCartesianPointList3D", points)
        return self._new("IfcTriangulatedFaceSet", Coordinates=coordinates, CoordIndex=triangles)


def _holes_clockwise(rings: list[Ring]) -> list[Ring]:
    return [rings[0], *(hole[::-1] for hole in rings[1:])]
