"""The file's relationships, walked once and kept by STEP id."""

from collections.abc import Iterator
from typing import Any

import ifcopenshell

from ifcsteel.model.member import ElementId

_DEEPEST_ASSEMBLY = 32


def element_id(element: Any) -> ElementId:
    return ElementId(text_of(element[0]), element.id())


def text_of(value: object) -> str:
    return value if isinstance(value, str) else ""


def entities(value: object) -> list[Any]:
    """The entities in an attribute, be it one, several, left out or damaged."""
    values = value if isinstance(value, tuple) else (value,)
    return [value for value in values if isinstance(value, ifcopenshell.entity_instance)]


def of_type(file: Any, *classes: str) -> list[Any]:
    """The entities of whichever of the classes the file's schema has, in the order of their ids."""
    found = {}
    for name in classes:
        try:
            found.update({entity.id(): entity for entity in file.by_type(name)})
        except RuntimeError:
            continue
    return [found[number] for number in sorted(found)]


def links(file: Any, relation: str, first: int = 4, second: int = 5) -> Iterator[tuple[Any, Any]]:
    """Every pair of entities that a class of relationship joins through two of its attributes."""
    for entity in of_type(file, relation):
        try:
            ones, others = entities(entity[first]), entities(entity[second])
        except (RuntimeError, IndexError):
            continue
        for other in others:
            for one in ones:
                yield one, other


class Relations:
    def __init__(self, file: Any) -> None:
        self.types = {one.id(): kind for one, kind in links(file, "IfcRelDefinesByType")}
        self.materials = {one.id(): of for one, of in links(file, "IfcRelAssociatesMaterial")}
        self.wholes = {part.id(): whole for whole, part in links(file, "IfcRelAggregates")}
        self.openings: dict[int, list[Any]] = {}
        for host, opening in links(file, "IfcRelVoidsElement"):
            self.openings.setdefault(host.id(), []).append(opening)
        contained = links(file, "IfcRelContainedInSpatialStructure")
        self._places = {element.id(): place for element, place in contained}
        self._storeys: dict[int, str] = {}

    def storey(self, number: int) -> str:
        """The name of the storey that holds the element, through any assemblies and spaces."""
        holder = self._holder(number)
        if holder is None:
            return ""
        first = holder.id()
        if first not in self._storeys:
            for _ in range(_DEEPEST_ASSEMBLY):
                if holder is None or holder.is_a() == "IfcBuildingStorey":
                    break
                holder = self._holder(holder.id())
            is_storey = holder is not None and holder.is_a() == "IfcBuildingStorey"
            self._storeys[first] = text_of(holder[2]) if is_storey else ""
        return self._storeys[first]

    def assembly_class(self, number: int) -> str:
        whole = self.wholes.get(number)
        return "" if whole is None else str(whole.is_a())

    def _holder(self, number: int) -> Any:
        place, whole = self._places.get(number), self.wholes.get(number)
        is_storey = place is not None and place.is_a() == "IfcBuildingStorey"
        return place if is_storey or whole is None else whole
