"""Which property sets each element gets, and what they hold.

Numbers are plain reals with the unit in the property's name, so that a viewer shows them rightly
whatever units the file declares.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from ifcsteel.model.calculation import Calculation, NotAssessed
from ifcsteel.model.results import Assessment, Results, Value
from ifcsteel.model.units import key_size
from ifcsteel.project.schema import property_name
from ifcsteel.writing.subjects import Subjects
from ifcsteel.writing.text import unconfirmed

RATING_SET = "Seismic_Rating"
GUIDELINE_SETS = {"c6": "Seismic_C6", "fema356": "Seismic_FEMA356"}
SET_NAMES = frozenset(
    {
        "Seismic_Section",
        "Seismic_Steel",
        "Seismic_Connections",
        RATING_SET,
        *GUIDELINE_SETS.values(),
    }
)
DESCRIPTION = "Written by ifcsteel, format 1"

_Detail = tuple[str, *tuple[tuple[str, Results], ...]]
"""A connection's name, then its results under each guideline."""

_PREFIXES = {"c6": "", "fema356": "Fema356"}
_END_NAMES = {0: "Start", 1: "End", None: "Joint"}
_LONGEST_LABEL = 255


class Property(NamedTuple):
    name: str
    ifc_type: str
    value: float | int | bool | str
    description: str = ""


class PropertySet(NamedTuple):
    name: str
    properties: tuple[Property, ...]


def member_sets(assessment: Assessment) -> dict[PropertySet, list[int]]:
    """Each distinct set, with the STEP ids of the members that have it."""
    subjects, building = Subjects(assessment), assessment.building
    holders: dict[tuple[str, object], list[int]] = defaultdict(list)
    details = {
        joint: (subjects.connection_name(joint), *subjects.connection(joint.id).items())
        for joint in building.connections
    }
    for member in building.members:
        joints = building.connections_of[member.id]
        blocks = (
            ("Seismic_Section", subjects.section(member.section)),
            ("Seismic_Steel", subjects.steel(member.id)),
            *[(GUIDELINE_SETS[name], own) for name, own in subjects.member(member.id).items()],
            ("Seismic_Connections", tuple([(joint.end, details[joint]) for joint in joints])),
        )
        for named_block in blocks:
            holders[named_block].append(member.id.step_id)
    of_joint = cache(lambda prefix, results: tuple(_properties(results, prefix, nested=False)))
    sets: dict[PropertySet, list[int]] = defaultdict(list)
    for (name, block), members in holders.items():
        properties: list[Property] = []
        if isinstance(block, Results):
            properties += _properties(block)
        for end, (detail, *results) in _named_ends(block) if isinstance(block, tuple) else ():
            properties.append(_text(f"{end}Detail", detail))
            for guideline, own in results:
                properties += of_joint(end + _PREFIXES[guideline], own)
        if properties:
            sets[PropertySet(name, tuple(properties))] += members
    return sets


def rating_set(assessment: Assessment) -> PropertySet:
    properties = (
        one
        for name, own in assessment.guidelines.items()
        for one in _properties(own.building, _PREFIXES[name])
    )
    return PropertySet(RATING_SET, tuple(properties))


def _named_ends(joints: tuple[tuple[int | None, _Detail], ...]) -> Iterator[tuple[str, _Detail]]:
    seen: dict[str, int] = defaultdict(int)
    for place, detail in joints:
        end = _END_NAMES[place]
        seen[end] += 1
        yield (end if place is not None and seen[end] == 1 else f"{end}{seen[end]}"), detail


def _properties(results: Results, prefix: str = "", nested: bool = True) -> Iterator[Property]:
    missing: dict[str, list[str]] = defaultdict(list)
    for name, value, size in _flattened(results, prefix, 1.0, nested):
        if isinstance(value, NotAssessed):
            missing[str(value)].append(name)
        elif isinstance(value, bool):
            yield Property(name, "IfcBoolean", value)
        elif isinstance(value, int):
            yield Property(name, "IfcInteger", value)
        elif isinstance(value, float):
            clause = f"{value.meaning}; {value.clause}" if isinstance(value, Calculation) else ""
            yield Property(name, "IfcReal", float(value) / size, clause)
        elif isinstance(value, str) and value:
            yield _text(name, value)
    if missing:
        reasons = (f"{', '.join(names)}: {reason}." for reason, names in missing.items())
        yield Property(f"{prefix}NotAssessed", "IfcText", " ".join(reasons))
    if recalled := unconfirmed([results]):
        yield Property(f"{prefix}Unconfirmed", "IfcText", ". ".join(recalled))


def _flattened(
    results: Results, prefix: str, size: float, nested: bool
) -> Iterator[tuple[str, Value, float]]:
    """Lists of results, such as spans, and curves are left to the other outputs."""
    for key, value in results.values.items():
        name, own_size = prefix + property_name(key), key_size(key, size)
        if isinstance(value, Results):
            yield from _flattened(value, name, own_size, nested) if nested else ()
        elif not isinstance(value, tuple):
            yield name, value, own_size
        elif key.endswith("_range"):
            yield from zip((f"{name}Low", f"{name}High"), value, (own_size,) * 2, strict=False)
        elif all(isinstance(one, str) for one in value):
            yield name, "; ".join(map(str, value)), own_size


def _text(name: str, value: str) -> Property:
    return Property(name, "IfcLabel" if len(value) <= _LONGEST_LABEL else "IfcText", str(value))
