"""Works out the change to a model that records survey knowledge in ``Seismic_Input``.

No set is ever edited, since other elements or a type may share it. The elements leave their old
sets and get a new one, which carries over whatever was not replaced.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping

import ifcopenshell.guid

from ifcsteel.project.cells import tidied, typed_value
from ifcsteel.project.inputs import INPUT_SET, INPUT_TABLES
from ifcsteel.project.schema import keys_of, property_name, squashed
from ifcsteel.project.values import Rule, checked, rule_of
from ifcsteel.writing.ifc.edit import (
    RELATED_OBJECTS,
    Edit,
    Entity,
    Existing,
    New,
    Typed,
    owner_history,
)

_IFC_TYPES = {float: "IfcReal", int: "IfcInteger", bool: "IfcBoolean", str: "IfcLabel"}


def input_rules() -> dict[str, Rule]:
    """Every key that ``Seismic_Input`` takes, with what it accepts."""
    tables = (keys_of(table) for table in reversed(INPUT_TABLES))
    return {key: rule_of(keys, key) for table in tables for key, keys in table.items()}


def plan_inputs(
    file: Entity,
    elements: Iterable[Entity],
    given: Mapping[str, object],
    forgotten: Collection[str] = (),
) -> Edit:
    """``given`` holds project keys, with values as a person types them. Raises InputError."""
    rules = input_rules()
    properties = [_property(key, value, rules[key]) for key, value in given.items()]
    replaced = {squashed(key) for key in (*given, *forgotten)}
    alike: dict[tuple[int, ...], list[int]] = defaultdict(list)
    for element in elements:
        alike[tuple(sorted(one.id() for one in _relations(element)))].append(element.id())
    edit = Edit()
    for relations, holders in sorted(alike.items()):
        earlier = [one for step_id in relations for one in _properties(file.by_id(step_id)[5])]
        kept = {squashed(one[0] or ""): one for one in earlier}
        if not properties and not replaced & kept.keys():
            continue
        for step_id in relations:
            _leave(file.by_id(step_id), set(holders), edit)
        copies = [New(one.is_a(), tuple(one)) for name, one in kept.items() if name not in replaced]
        # IFC2X3 lets a property be in one set only, so each set has its own.
        _add_set(file, [*copies, *(New(*one) for one in properties)], holders, edit)
    _remove_unused(file, edit)
    return edit


def _property(key: str, value: object, rule: Rule) -> tuple[str, tuple[object, ...]]:
    values = checked(key, typed_value(tidied(value), rule, INPUT_SET), rule, INPUT_SET)
    typed = [Typed(_IFC_TYPES[rule.kind], one) for one in values]
    ifc_class = "IfcPropertyListValue" if rule.is_list else "IfcPropertySingleValue"
    return ifc_class, (property_name(key), rule.meaning, typed if rule.is_list else typed[0], None)


def _relations(element: Entity) -> list[Entity]:
    return [
        relation
        for relation in element.IsDefinedBy
        if relation.is_a("IfcRelDefinesByProperties")
        and isinstance(relation[5], ifcopenshell.entity_instance)
        and relation[5].is_a("IfcPropertySet")
        and (relation[5].Name or "").strip().lower() == INPUT_SET.lower()
    ]


def _properties(property_set: Entity) -> tuple[Entity, ...]:
    return tuple(property_set.HasProperties or ())


def _leave(relation: Entity, holders: set[int], edit: Edit) -> None:
    objects = edit.narrowed.pop(relation.id(), [one.id() for one in relation[RELATED_OBJECTS]])
    if staying := [one for one in objects if one not in holders]:
        edit.narrowed[relation.id()] = staying
    else:
        edit.removed.add(relation.id())


def _add_set(file: Entity, properties: list[New], holders: list[int], edit: Edit) -> None:
    if not properties:
        return
    made = (one for one in edit.added if one.ifc_class == "IfcOwnerHistory")
    history = next(made, None) or owner_history(file, edit)
    named = (ifcopenshell.guid.new(), history, INPUT_SET, None, properties)
    property_set = New("IfcPropertySet", named)
    objects = [Existing(holder) for holder in sorted(set(holders))]
    relation = (ifcopenshell.guid.new(), history, None, None, objects, property_set)
    edit.added += [*properties, property_set, New("IfcRelDefinesByProperties", relation)]


def _remove_unused(file: Entity, edit: Edit) -> None:
    """The sets of the removed relations, and then their properties, unless others use them."""

    def unused(entities: Iterable[Entity]) -> list[Entity]:
        found = [e for e in entities if all(u.id() in edit.removed for u in file.get_inverse(e))]
        edit.removed.update(entity.id() for entity in found)
        return found

    sets = unused([file.by_id(relation)[5] for relation in edit.removed])
    unused(one for property_set in sets for one in _properties(property_set))
