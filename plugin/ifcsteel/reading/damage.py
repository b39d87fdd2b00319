"""Finds the elements whose geometry rests on an entity that the file does not hold."""

import re
from typing import Any

from ifcsteel.reading.files import OpenModel

_DANGLING = re.compile(r"used by instance #(\d+) at attribute index (\d+)")
_GEOMETRY = (
    "IfcRepresentationItem",
    "IfcProfileDef",
    "IfcObjectPlacement",
    "IfcRepresentation",
    "IfcRepresentationMap",
    "IfcProductRepresentation",
)
# A missing owner or context changes no shape, so of these only the one attribute counts.
_SHAPING_ATTRIBUTES = {"IfcProduct": 5, "IfcRepresentation": 3}


def damaged_elements(model: OpenModel) -> set[int]:
    """The parser leaves a missing point out of its outline, which may still look sound."""
    pending = [
        entity
        for number, index in _DANGLING.findall("\n".join(model.faults))
        if (entity := _entity(model.file, int(number))) is not None
        and all(int(index) == at for kind, at in _SHAPING_ATTRIBUTES.items() if entity.is_a(kind))
    ]
    reached = {entity.id() for entity in pending}
    while pending:
        entity = pending.pop()
        if any(entity.is_a(kind) for kind in _GEOMETRY) and not _is_sketch(entity):
            users = [user for user in model.file.get_inverse(entity) if user.id() not in reached]
            reached.update(user.id() for user in users)
            pending += users
    return reached


def _is_sketch(entity: Any) -> bool:
    return bool(entity.is_a("IfcRepresentation") and entity[1] in ("Axis", "Box", "FootPrint"))


def _entity(file: Any, number: int) -> Any:
    try:
        return file.by_id(number)
    except RuntimeError:
        return None
