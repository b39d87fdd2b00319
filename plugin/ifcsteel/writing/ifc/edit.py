"""Works out the change to a model that replaces the earlier results with new ones."""

import hashlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import ifcopenshell.guid

from ifcsteel.model.results import Assessment
from ifcsteel.version import __version__
from ifcsteel.writing.ifc.sets import (
    DESCRIPTION,
    SET_NAMES,
    Property,
    PropertySet,
    member_sets,
    rating_set,
)

Entity = Any

RELATED_OBJECTS = 4
"""The place of that attribute in an IfcRelDefinesByProperties."""

_MARK = DESCRIPTION.split(",")[0]


class Typed(NamedTuple):
    ifc_type: str
    value: object


class Enumerated(NamedTuple):
    name: str


class Existing(NamedTuple):
    step_id: int


class Several(NamedTuple):
    """A list of existing entities."""

    step_ids: list[int]


@dataclass(frozen=True, slots=True, eq=False)
class New:
    """An entity to add. An attribute may be another New that comes before it."""

    ifc_class: str
    attributes: tuple[object, ...]


@dataclass
class Edit:
    removed: set[int] = field(default_factory=set)
    narrowed: dict[int, list[int]] = field(default_factory=dict)
    """Relations that lose some of their objects, with those that they keep."""
    added: list[New] = field(default_factory=list)


def plan_edit(file: Entity, assessment: Assessment) -> Edit:
    sets = member_sets(assessment)
    buildings = file.by_type("IfcBuilding") or file.by_type("IfcSite")
    rating = rating_set(assessment)
    if buildings and rating.properties:
        sets[rating] = [building.id() for building in buildings]
    edit = Edit()
    _take_out_earlier(file, {holder for holders in sets.values() for holder in holders}, edit)
    history = owner_history(file, edit)
    seed = assessment.building.source.project_global_id
    global_ids = _unused_global_ids(file, seed, edit.removed)
    edit.added.extend(_gathered_with_ours(file, edit.removed, history, global_ids))
    edit.added.extend(_new_entities(sets, history, global_ids))
    return edit


def _take_out_earlier(file: Entity, holders: set[int], edit: Edit) -> None:
    """Our sets go from every element. Another's set of the same name only leaves the holders."""
    earlier = [one for one in file.by_type("IfcPropertySet") if one[2] in SET_NAMES]
    for property_set in earlier:
        is_ours = (property_set[3] or "").startswith(_MARK)
        users = file.get_inverse(property_set)
        for user in users:
            if user.is_a("IfcRelDefinesByProperties"):
                objects = [one.id() for one in user[RELATED_OBJECTS]]
                kept = [] if is_ours else [one for one in objects if one not in holders]
                if not kept:
                    edit.removed.add(user.id())
                elif kept != objects and user[5] == property_set:
                    edit.narrowed[user.id()] = kept
        if (users or is_ours) and all(user.id() in edit.removed for user in users):
            edit.removed.add(property_set.id())
    gone = (one for one in earlier if one.id() in edit.removed)
    properties = {one.id(): one for property_set in gone for one in property_set[4] or ()}
    edit.removed.update(
        step_id
        for step_id, one in properties.items()
        if all(user.id() in edit.removed for user in file.get_inverse(one))
    )


def gathers_sets(entity: Entity) -> bool:
    return bool(entity.is_a("IfcRelDefinesByProperties") and not entity[5].id())


def _gathered_with_ours(
    file: Entity, removed: set[int], history: object, global_ids: Iterator[str]
) -> Iterator[New]:
    """A program may gather sets in one relation. When that goes, the others each get their own."""
    for entity in map(file.by_id, sorted(removed)):
        if gathers_sets(entity):
            objects = Several([one.id() for one in entity[RELATED_OBJECTS]])
            for other in (one for one in entity[5][0] if one[2] not in SET_NAMES):
                relation = (next(global_ids), history, None, None, objects, Existing(other.id()))
                yield New("IfcRelDefinesByProperties", relation)


def owner_history(file: Entity, edit: Edit) -> Existing | New | None:
    """IFC2X3 demands one. The file's own serves, since a new one would outlive its sets."""
    if file.schema != "IFC2X3":
        return None
    if histories := file.by_type("IfcOwnerHistory"):
        return Existing(histories[0].id())
    person = New("IfcPerson", (None, "ifcsteel", *[None] * 6))
    organisation = New("IfcOrganization", (None, "ifcsteel", None, None, None))
    user = New("IfcPersonAndOrganization", (person, organisation, None))
    program = New("IfcApplication", (organisation, __version__, "ifcsteel", "ifcsteel"))
    unchanged = Enumerated("NOCHANGE")
    history = New("IfcOwnerHistory", (user, program, None, unchanged, None, None, None, 0))
    edit.added += [person, organisation, user, program, history]
    return history


def _unused_global_ids(file: Entity, seed: str, removed: set[int]) -> Iterator[str]:
    """The same ones on every run, but none that something staying in the file has."""
    number = 0
    while True:
        number += 1
        digest = hashlib.sha256(f"ifcsteel/{seed}/{number}".encode(errors="replace")).hexdigest()
        global_id = ifcopenshell.guid.compress(digest[:32])
        try:
            is_free = file.by_guid(global_id).id() in removed
        except RuntimeError:
            is_free = True
        if is_free:
            yield global_id


def _new_entities(
    sets: dict[PropertySet, list[int]], history: object, global_ids: Iterator[str]
) -> Iterator[New]:
    written: dict[Property, New] = {}
    for property_set, holders in sets.items():
        for one in property_set.properties:
            if one not in written:
                attributes = (
                    one.name,
                    one.description or None,
                    Typed(one.ifc_type, one.value),
                    None,
                )
                written[one] = New("IfcPropertySingleValue", attributes)
                yield written[one]
        properties = [written[one] for one in property_set.properties]
        named = (next(global_ids), history, property_set.name, DESCRIPTION, properties)
        yield (entity := New("IfcPropertySet", named))
        objects = Several(sorted(holders))
        relation = (next(global_ids), history, None, None, objects, entity)
        yield New("IfcRelDefinesByProperties", relation)
