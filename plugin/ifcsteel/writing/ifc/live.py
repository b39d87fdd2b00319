"""Applies an Edit to an open model, such as the one that Bonsai shows."""

from typing import Any

from ifcsteel.errors import OutputError
from ifcsteel.writing.ifc.edit import (
    RELATED_OBJECTS,
    Edit,
    Entity,
    Enumerated,
    Existing,
    New,
    Several,
    Typed,
    gathers_sets,
)


def apply_edit(file: Entity, edit: Edit) -> None:
    # IfcOpenShell corrupts an open model from which such a relation is removed.
    if any(gathers_sets(file.by_id(one)) for one in edit.removed):
        raise OutputError(
            "another program has gathered the earlier results in an IfcPropertySetDefinitionSet; "
            'run "ifcsteel assess" on the file, and open the copy that it writes'
        )
    made: dict[New, Entity] = {}

    def resolved(value: Any) -> Any:
        match value:
            case New():
                return made[value]
            case Existing():
                return file.by_id(value.step_id)
            case Several():
                return [file.by_id(one) for one in value.step_ids]
            case Typed():
                return file.create_entity(value.ifc_type, value.value)
            case Enumerated():
                return value.name
            case list():
                return [resolved(one) for one in value]
        return value

    for step_id, kept in edit.narrowed.items():
        file.by_id(step_id)[RELATED_OBJECTS] = [file.by_id(one) for one in kept]
    # Users go before what they use, or each removal would rewrite its users' lists.
    order = {"IfcRelDefinesByProperties": 0, "IfcPropertySet": 1}
    for step_id in sorted(
        edit.removed, key=lambda one: (order.get(file.by_id(one).is_a(), 2), one)
    ):
        file.remove(file.by_id(step_id))
    for entity in edit.added:
        made[entity] = file.create_entity(entity.ifc_class, *map(resolved, entity.attributes))
