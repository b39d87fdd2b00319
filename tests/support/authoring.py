"""A second IFC writer, built on ifcopenshell.api, that shares no code with the samples' builder.

It answers to the same calls, so one building can be exported by both and the results compared.
"""

import math
import random
import uuid

import ifcopenshell.api.aggregate
import ifcopenshell.api.context
import ifcopenshell.api.geometry
import ifcopenshell.api.material
import ifcopenshell.api.owner
import ifcopenshell.api.project
import ifcopenshell.api.root
import ifcopenshell.api.spatial
import ifcopenshell.api.type
import ifcopenshell.api.unit
import ifcopenshell.geom
import ifcopenshell.guid
import numpy as np
from ifcopenshell import api

MM_IN = {"mm": 1.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}
STYLES = ("profile", "cardinal", "turned", "typed", "triangles", "polygons", "brep")
_TOP_CENTRE = 8


def parametric(file, shape, scale=1.0):
    """The IFC profile of a samples.profiles.Profile."""
    depth, width, web, flange, radius = (
        size * scale for size in (shape.depth, shape.width, shape.web, shape.flange, shape.radius)
    )
    kind, *sizes = {
        "I": ("IShape", width, depth, web, flange, radius or None),
        "channel": ("UShape", depth, width, web, flange, radius or None),
        "angle": ("LShape", depth, width, web, radius or None),
        "rhs": ("RectangleHollow", width, depth, web, max(radius - web, 0) or None, radius or None),
        "chs": ("CircleHollow", depth / 2, web),
        "rod": ("Circle", depth / 2),
        "flat": ("Rectangle", width, depth),
    }[shape.kind]
    new, position = file.create_entity, None
    if file.schema == "IFC2X3":
        position = new("IfcAxis2Placement2D", new("IfcCartesianPoint", (0.0, 0.0)))
    return new(f"Ifc{kind}ProfileDef", "AREA", shape.name or None, position, *sizes)


class Author:
    """Takes millimetres. With a ``seed``, elements are shuffled and half are drawn backwards."""

    def __init__(
        self, schema="IFC4", unit="mm", style="profile", turn=0.0, offset=(0, 0, 0), seed=None
    ):
        self.file = file = api.project.create_file(schema)
        self._style, self._scale, self._seed = style, 1 / MM_IN[unit], seed
        self._random = random.Random(seed)
        self._pending, self._storeys, self._made, self._ids = [], {}, {}, {}
        sin, cos = math.sin(math.radians(turn)), math.cos(math.radians(turn))
        self._site = np.eye(4)
        self._site[:2, :2], self._site[:3, 3] = ((cos, -sin), (sin, cos)), offset
        if schema == "IFC2X3":
            person, firm = api.owner.add_person(file), api.owner.add_organisation(file)
            api.owner.add_person_and_organisation(file, person=person, organisation=firm)
            api.owner.add_application(file)
        project = self._rooted("IfcProject", "Project")
        if unit in ("mm", "m"):
            length = api.unit.add_si_unit(file, "LENGTHUNIT", "MILLI" if unit == "mm" else None)
        else:
            length = api.unit.add_conversion_based_unit(file, unit)
        api.unit.assign_unit(file, [length])
        model = api.context.add_context(file, "Model")
        self.body = api.context.add_context(file, "Model", "Body", "MODEL_VIEW", parent=model)
        self._building = self._rooted("IfcBuilding", "Building")
        api.aggregate.assign_object(file, [self._building], project)

    def storey(self, name, elevation):
        storey = self._storeys[name] = self._rooted("IfcBuildingStorey", name)
        api.aggregate.assign_object(self.file, [storey], self._building)
        self._place(storey, _axes((0, 0, elevation)))

    def member(self, ifc_class, shape, start, end, *, name="", up=None, material=None, storey=""):
        global_id = self._id(name)

        def make():
            element = self._element(ifc_class, name, global_id, storey)
            ends = (end, start) if self._seed and self._random.random() < 0.5 else (start, end)
            run = np.subtract(ends[1], ends[0], dtype=float)
            length = float(np.linalg.norm(run))
            upright = abs(run[2]) > 0.999 * length
            x = np.cross(up or ((1, 0, 0) if upright else (0, 0, 1)), run)
            axes = _axes(ends[0], x / np.linalg.norm(x), run / length)
            self._give_body(element, shape, length, axes, material)

        self._pending.append(make)
        return global_id

    def slab(self, outline, top, thickness, *, storey=""):
        global_id = self._id(f"Slab {storey}")

        def make():
            slab = self._element("IfcSlab", "Slab", global_id, storey)
            self._place(slab, _axes((0, 0, top - thickness)))
            corners = [(x / 1000, y / 1000) for x, y in outline]
            body = api.geometry.add_slab_representation(
                self.file, self.body, thickness / 1000, polyline=[*corners, corners[0]]
            )
            self._represent(slab, body)

        self._pending.append(make)

    def finish(self):
        if self._seed:
            self._random.shuffle(self._pending)
        while self._pending:
            self._pending.pop(0)()
        return self.file

    def _give_body(self, element, shape, length, axes, material):
        profile = self._once(shape, lambda: self._profile(shape))
        cardinal = _TOP_CENTRE if self._style == "cardinal" else 5
        if self._style == "cardinal":
            axes[:3, 3] += axes[:3, 1] * shape.depth / 2
        elif self._style == "turned":
            axes = axes @ np.linalg.inv(_axes((70, -40, 0), (0.6, 0.8, 0)))

        def extrusion():
            return api.geometry.add_profile_representation(
                self.file, self.body, profile, length / 1000, cardinal_point=cardinal
            )

        if self._style == "typed":
            kind = self._once(
                (element.is_a(), shape, length), lambda: self._type(element, extrusion())
            )
            api.type.assign_type(self.file, [element], kind)
        elif self._style in ("triangles", "polygons", "brep"):
            points, faces = self._once((shape, "mesh"), lambda: self._unit_prism(profile))
            points = (points * (1, 1, length)) @ axes[:3, :3].T + axes[:3, 3]
            self._represent(element, self.mesh(points, faces))
            axes = np.eye(4)
        else:
            self._represent(element, extrusion())
        self._place(element, axes)
        if material:
            self._give_material(element, material, profile)

    def mesh(self, points, faces):
        """A representation of the faces, which are shuffled along with their points."""
        order = self._random.sample(range(len(points)), len(points))
        place = np.argsort(order)
        faces = [[int(place[i]) for i in face] for face in self._random.sample(faces, len(faces))]
        points, new = (np.array(points)[order] * self._scale).tolist(), self.file.create_entity
        if self._style == "brep" or self.file.schema == "IFC2X3":
            corners = [new("IfcCartesianPoint", point) for point in points]
            loops = [new("IfcPolyLoop", [corners[i] for i in face]) for face in faces]
            faces = [new("IfcFace", [new("IfcFaceOuterBound", loop, True)]) for loop in loops]
            kind, item = "Brep", new("IfcFacetedBrep", new("IfcClosedShell", faces))
        else:
            kind, listed = "Tessellation", new("IfcCartesianPointList3D", points)
            faces = [[i + 1 for i in face] for face in faces]
            if self._style == "triangles":
                item = new("IfcTriangulatedFaceSet", listed, CoordIndex=faces)
            else:
                faces = [new("IfcIndexedPolygonalFace", face) for face in faces]
                item = new("IfcPolygonalFaceSet", listed, Faces=faces)
        return new("IfcShapeRepresentation", self.body, "Body", kind, [item])

    def _unit_prism(self, profile):
        """IfcOpenShell's own triangles of the profile, swept from 0 to 1."""
        body = api.geometry.add_profile_representation(self.file, self.body, profile, 1.0)
        shape = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), body.Items[0])
        points = np.reshape(shape.verts, (-1, 3)) * (1000, 1000, 1)
        return points, np.reshape(shape.faces, (-1, 3)).tolist()

    def _profile(self, shape):
        profile, new = parametric(self.file, shape, self._scale), self.file.create_entity
        if self._style == "turned":
            at = new("IfcCartesianPoint", (70 * self._scale, -40 * self._scale))
            profile.Position = new("IfcAxis2Placement2D", at, new("IfcDirection", (0.6, 0.8)))
        return profile

    def _type(self, element, body):
        kind = self._rooted(f"{element.is_a()}Type", "T1")
        api.geometry.assign_representation(self.file, kind, body)
        return kind

    def _give_material(self, element, name, profile):
        file = self.file
        material = self._once(name, lambda: api.material.add_material(file, name))
        if file.schema != "IFC2X3" and self._style in ("profile", "cardinal"):
            key = (name, profile.id())
            if key not in self._made:
                self._made[key] = api.material.add_material_set(file, "", "IfcMaterialProfileSet")
                api.material.add_profile(file, self._made[key], material, profile)
            cardinal = _TOP_CENTRE if self._style == "cardinal" else 5
            material = file.create_entity("IfcMaterialProfileSetUsage", self._made[key], cardinal)
        relation = self._rooted("IfcRelAssociatesMaterial", None)
        relation.RelatedObjects, relation.RelatingMaterial = [element], material

    def _once(self, key, make):
        if key not in self._made:
            self._made[key] = make()
        return self._made[key]

    def _element(self, ifc_class, name, global_id, storey):
        element = self._rooted(ifc_class, name or None, global_id)
        api.spatial.assign_container(
            self.file, [element], self._storeys.get(storey, self._building)
        )
        return element

    def _represent(self, element, body):
        element.Representation = self.file.create_entity(
            "IfcProductDefinitionShape", Representations=[body]
        )

    def _place(self, element, axes):
        matrix = self._site @ axes
        matrix[:3, 3] /= 1000
        api.geometry.edit_object_placement(self.file, element, matrix)

    def _rooted(self, ifc_class, name, global_id=None):
        entity = api.root.create_entity(self.file, ifc_class, name=name)
        entity.GlobalId = global_id or self._id(ifc_class)
        return entity

    def _id(self, name):
        self._ids[name] = self._ids.get(name, 0) + 1
        seed = uuid.uuid5(uuid.NAMESPACE_OID, f"{name} {self._ids[name]}")
        return ifcopenshell.guid.compress(seed.hex)


def _axes(at, x=(1, 0, 0), z=(0, 0, 1)):
    matrix = np.eye(4)
    matrix[:3] = np.column_stack([x, np.cross(z, x), z, at])
    return matrix
