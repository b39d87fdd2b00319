"""Writes steel frames as IFC, in any schema, length unit and style of geometry."""

import math
import uuid
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import numpy as np

from bodies import Bodies
from profiles import Profile, Ring

Point = Sequence[float]
Entity = Any

_MM_IN = {"mm": 1.0, "m": 1000.0, "inch": 25.4, "foot": 304.8}
_STAMP = "2026-01-01T00:00:00"


class IfcBuilder:
    """Takes millimetres in the building's own axes, whatever the file's unit and placement.

    ``schema`` is IFC2X3, IFC4 or IFC4X3. ``unit`` is mm, m, inch or foot. ``style`` is profile,
    outline, mapped, brep (no fillets) or mesh. An element's GlobalId follows from its name.
    """

    def __init__(
        self,
        name: str = "Frame",
        *,
        schema: str = "IFC4",
        unit: str = "mm",
        style: str = "profile",
        rotation_deg: float = 0.0,
        offset: Point = (0.0, 0.0, 0.0),
    ) -> None:
        self._file = ifcopenshell.file(schema=schema)
        self._file.header.file_name.time_stamp = _STAMP
        self._file.header.file_name.originating_system = "ifcsteel samples"
        self._name, self._scale = name, 1 / _MM_IN[unit]
        self._used_names: dict[str, int] = {}
        self._history = self._owner_history() if schema == "IFC2X3" else None
        origin = self._axes((0, 0, 0))
        context = self._new("IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, origin)
        self._bodies = Bodies(self._file, context, origin, self._scale, style)
        project = self._rooted(
            "IfcProject", name, RepresentationContexts=[context], UnitsInContext=self._units(unit)
        )
        turn = math.radians(rotation_deg)
        site_axes = self._axes(offset, (0, 0, 1), (math.cos(turn), math.sin(turn), 0))
        site = self._spatial("IfcSite", "Site", project, site_axes)
        self._building = self._spatial("IfcBuilding", f"{name} building", site, origin)
        self._storeys: dict[str, Entity] = {}
        self._materials: dict[str, Entity] = {}
        self._unrelated: dict[tuple[str, str], list[Entity]] = {}

    @property
    def file(self) -> Entity:
        """The model, with everything added so far in its storey and given its material."""
        for (relation, name), elements in self._unrelated.items():
            if relation == "storey":
                self._rooted(
                    "IfcRelContainedInSpatialStructure",
                    f"Contents of {name}",
                    RelatedElements=elements,
                    RelatingStructure=self._storeys.get(name, self._building),
                )
                continue
            if name not in self._materials:
                self._materials[name] = self._new("IfcMaterial", name)
            self._rooted(
                "IfcRelAssociatesMaterial",
                f"Made of {name}",
                RelatedObjects=elements,
                RelatingMaterial=self._materials[name],
            )
        self._unrelated = {}
        return self._file

    def write(self, path: Path) -> Path:
        self.file.write(str(path))
        return path

    def storey(self, name: str, elevation: float) -> None:
        axes = self._axes((0, 0, elevation))
        storey = self._spatial("IfcBuildingStorey", name, self._building, axes)
        storey.Elevation = elevation * self._scale
        self._storeys[name] = storey

    def member(
        self,
        ifc_class: str,
        profile: Profile,
        start: Point,
        end: Point,
        *,
        name: str = "",
        up: Point | None = None,
        material: str | None = "Steel",
        storey: str = "",
    ) -> Entity:
        """A prism. ``up`` is the way its depth points: upwards, or along x for an upright one."""
        run = np.subtract(end, start, dtype=float)
        length = float(np.linalg.norm(run))
        if up is None:
            up = (1, 0, 0) if abs(run[2]) > 0.999 * length else (0, 0, 1)
        across = np.cross(up, run)
        axes = self._axes(
            start, (run / length).tolist(), (across / np.linalg.norm(across)).tolist()
        )
        shape = self._bodies.prism(profile, length)
        return self._element(ifc_class, name or ifc_class[3:], axes, shape, material, storey)

    def slab(self, outline: Ring, top: float, thickness: float, *, storey: str = "") -> Entity:
        shape = self._bodies.block(outline, thickness)
        axes = self._axes((0, 0, top - thickness))
        return self._element("IfcSlab", f"Slab {storey}".strip(), axes, shape, "Concrete", storey)

    def wall(
        self,
        start: Point,
        end: Point,
        height: float,
        thickness: float,
        *,
        material: str = "Brick",
        storey: str = "",
    ) -> Entity:
        length, half = math.dist(start, end), thickness / 2
        shape = self._bodies.block([(0, -half), (length, -half), (length, half), (0, half)], height)
        along = [(b - a) / length for a, b in zip(start, end, strict=True)]
        axes = self._axes(start, (0, 0, 1), along)
        return self._element("IfcWall", "Wall", axes, shape, material, storey)

    def properties(self, elements: list[Entity], name: str, values: Mapping[str, object]) -> Entity:
        """One property set, shared by the elements."""
        kinds = {bool: "IfcBoolean", int: "IfcInteger", float: "IfcReal", str: "IfcLabel"}
        properties = [
            self._new("IfcPropertySingleValue", key, None, self._new(kinds[type(value)], value))
            for key, value in values.items()
        ]
        property_set = self._rooted("IfcPropertySet", name, HasProperties=properties)
        self._rooted(
            "IfcRelDefinesByProperties",
            f"Has {name}",
            RelatedObjects=elements,
            RelatingPropertyDefinition=property_set,
        )
        return property_set

    def _new(self, ifc_class: str, *attributes: object, **named: object) -> Entity:
        return self._file.create_entity(ifc_class, *attributes, **named)

    def _rooted(self, ifc_class: str, name: str, **attributes: object) -> Entity:
        repeat = self._used_names[name] = self._used_names.get(name, 0) + 1
        seed = uuid.uuid5(uuid.NAMESPACE_OID, f"{self._name}/{name}/{repeat}")
        global_id = ifcopenshell.guid.compress(seed.hex)
        return self._new(
            ifc_class, GlobalId=global_id, OwnerHistory=self._history, Name=name, **attributes
        )

    def _axes(self, at: Point, z: Point = (0, 0, 1), x: Point = (1, 0, 0)) -> Entity:
        return self._new(
            "IfcAxis2Placement3D",
            self._new("IfcCartesianPoint", [float(c) * self._scale for c in at]),
            self._new("IfcDirection", [float(c) for c in z]),
            self._new("IfcDirection", [float(c) for c in x]),
        )

    def _spatial(self, ifc_class: str, name: str, parent: Entity, axes: Entity) -> Entity:
        placement = self._new("IfcLocalPlacement", getattr(parent, "ObjectPlacement", None), axes)
        place = self._rooted(ifc_class, name, ObjectPlacement=placement, CompositionType="ELEMENT")
        self._rooted("IfcRelAggregates", "Parts", RelatingObject=parent, RelatedObjects=[place])
        return place

    def _element(
        self,
        ifc_class: str,
        name: str,
        axes: Entity,
        shape: Entity,
        material: str | None,
        storey: str,
    ) -> Entity:
        placement = self._new("IfcLocalPlacement", self._building.ObjectPlacement, axes)
        element = self._rooted(ifc_class, name, ObjectPlacement=placement, Representation=shape)
        self._unrelated.setdefault(("storey", storey), []).append(element)
        if material is not None:
            self._unrelated.setdefault(("material", material), []).append(element)
        return element

    def _units(self, unit: str) -> Entity:
        prefix = "MILLI" if unit == "mm" else None
        length = self._new("IfcSIUnit", UnitType="LENGTHUNIT", Prefix=prefix, Name="METRE")
        if unit in ("inch", "foot"):
            metres = self._new("IfcLengthMeasure", _MM_IN[unit] / 1000)
            length = self._new(
                "IfcConversionBasedUnit",
                self._new("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0),
                "LENGTHUNIT",
                unit,
                self._new("IfcMeasureWithUnit", metres, length),
            )
        angle = self._new("IfcSIUnit", UnitType="PLANEANGLEUNIT", Name="RADIAN")
        return self._new("IfcUnitAssignment", [length, angle])

    def _owner_history(self) -> Entity:
        organisation = self._new("IfcOrganization", Name="ifcsteel")
        person = self._new("IfcPerson", FamilyName="ifcsteel")
        return self._new(
            "IfcOwnerHistory",
            self._new("IfcPersonAndOrganization", person, organisation),
            self._new("IfcApplication", organisation, "1", "ifcsteel samples", "samples"),
            ChangeAction="NOCHANGE",
            CreationDate=0,
        )
