"""Small IFC models of odd geometry, for the tests of reading."""

import shapes
from builder import IfcBuilder
from ifcsteel.reading.elements import read_contents
from ifcsteel.reading.files import open_model

# A welded I, 400 x 200, with a 10 web and 20 flanges.
I_RING = [
    *[(-100, -200), (100, -200), (100, -180), (5, -180), (5, 180), (100, 180)],
    *[(100, 200), (-100, 200), (-100, 180), (-5, 180), (-5, -180), (-100, -180)],
]
I_AREA = 2 * 200 * 20 + 360 * 10


def contents_of(source):
    return read_contents(open_model(source))


def findings_of(contents, kind):
    return [finding for finding in contents.findings if finding.kind == kind]


def floats(values):
    return [float(value) for value in values]


def rectangle(left, bottom, right, top):
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


class Scene(IfcBuilder):
    """Its elements run along the world's x, with the profile's x along y and its y upwards."""

    def __init__(self, **export):
        super().__init__(**export)
        self._create = self.file.create_entity

    def new(self, kind, *attributes, **named):
        """An entity with only the attributes that the test needs, which no parser minds."""
        if all(value is not None for value in attributes):
            return self._create(kind, *attributes, **named)
        entity = self._create(kind, **named)
        for index, value in enumerate(attributes):
            if value is not None:
                entity[index] = value
        return entity

    def beam(self, profile=shapes.UB410, length=6000, y=0, ifc_class="IfcBeam", **named):
        return self.member(ifc_class, profile, (0, y, 0), (length, y, 0), **named)

    def body(self, *items, **named):
        element = self.beam(**named)
        element.Representation.Representations[0].Items = items
        return element

    def read(self):
        return contents_of(self.file)

    def only(self):
        contents = self.read()
        assert contents.skipped == ()
        (member,) = contents.members
        return member

    def reason(self):
        (skipped,) = self.read().skipped
        return skipped.reason

    def point(self, *at):
        return self.new("IfcCartesianPoint", floats(at))

    def direction(self, *way):
        return self.new("IfcDirection", floats(way))

    def axes(self, at=(0, 0, 0), z=(0, 0, 1), x=(1, 0, 0)):
        return self.new(
            "IfcAxis2Placement3D", self.point(*at), self.direction(*z), self.direction(*x)
        )

    def flat_axes(self, at=(0, 0), x=(1, 0)):
        return self.new("IfcAxis2Placement2D", self.point(*at), self.direction(*x))

    def polyline(self, points):
        return self.new("IfcPolyline", [self.point(*point) for point in points])

    def closed(self, curve):
        return self.new("IfcArbitraryClosedProfileDef", "AREA", None, curve)

    def outline(self, ring=I_RING):
        return self.closed(self.polyline([*ring, ring[0]]))

    def shape(self, kind, *sizes, at=(0, 0), x=(1, 0), name=None):
        given = [None if size is None else float(size) for size in sizes]
        return self.new(f"Ifc{kind}ProfileDef", "AREA", name, self.flat_axes(at, x), *given)

    def extrusion(self, profile=None, length=6000, way=(0, 0, 1), **position):
        return self.new(
            "IfcExtrudedAreaSolid",
            profile or self.outline(),
            self.axes(**position),
            self.direction(*way),
            float(length),
        )

    def half_space(self, at, towards):
        """Everything on the side of ``at`` that ``towards`` points to."""
        plane = self.new("IfcPlane", self.axes(at, towards, (1, 0, 0.01)))
        return self.new("IfcHalfSpaceSolid", plane, False)

    def cut(self, solid, *cutters):
        for cutter in cutters:
            solid = self.new("IfcBooleanResult", "DIFFERENCE", solid, cutter)
        return solid

    def crosswise(self, ring):
        """A cutter right through the beam's width. The ring is in (along, down)."""
        return self.extrusion(self.outline(ring), 600, at=(-300, 0, 0), z=(1, 0, 0), x=(0, 0, 1))

    def mapped(self, item, kind="IfcCartesianTransformationOperator3D", **operator):
        context = self.file.by_type("IfcGeometricRepresentationContext")[0]
        body = self.new("IfcShapeRepresentation", context, "Body", "SweptSolid", [item])
        target = self.new(kind, LocalOrigin=self.point(0, 0, 0), **operator)
        return self.new(
            "IfcMappedItem", self.new("IfcRepresentationMap", self.axes(), body), target
        )

    def loft(self, rings):
        """A face set through rings of 3D points."""
        size = len(rings[0])
        faces = [range(size, 0, -1), range(size * (len(rings) - 1) + 1, size * len(rings) + 1)]
        for first in range(1, size * (len(rings) - 1), size):
            for corner in range(size):
                a, b = first + corner, first + (corner + 1) % size
                faces += [(a, b, b + size), (a, b + size, a + size)]
        points = [floats(point) for ring in rings for point in ring]
        return self.new(
            "IfcPolygonalFaceSet",
            Coordinates=self.new("IfcCartesianPointList3D", points),
            Faces=[self.new("IfcIndexedPolygonalFace", list(face)) for face in faces],
        )

    def typed_properties(self, name, **values):
        """A property set from ``name=(IFC type, value)``."""
        singles = [
            self.new("IfcPropertySingleValue", key, None, self.new(*value))
            for key, value in values.items()
        ]
        return self.new("IfcPropertySet", Name=name, HasProperties=singles)

    def relate(self, relation, *ends):
        return self.new(f"IfcRel{relation}", None, None, None, None, *ends)
