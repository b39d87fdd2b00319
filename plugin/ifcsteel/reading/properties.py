"""The few properties that reading needs, and the engineer's ``Seismic_Input``."""

import re
from collections.abc import Iterable
from contextlib import suppress
from typing import Any, NamedTuple

from ifcsteel.grades import Stress, credible_stress, parse_stress
from ifcsteel.model.member import ElementId
from ifcsteel.model.units import key_unit
from ifcsteel.reading.relations import Relations, element_id, entities, links, text_of
from ifcsteel.reading.units import FileUnits, si_size
from ifcsteel.reading.words import property_meaning

INPUT_SET = "seismic_input"
_RESULT_SETS = "seismic_"
_DAMAGE = (AttributeError, IndexError, RuntimeError, TypeError, ValueError)

# For each measure: the file's unit, the internal unit, and how many of that make the SI unit.
_LENGTH = ("LENGTHUNIT", "mm", 1e3)
_ANGLE = ("PLANEANGLEUNIT", "rad", 1.0)
_MEASURES = {
    "IfcLengthMeasure": _LENGTH,
    "IfcPositiveLengthMeasure": _LENGTH,
    "IfcNonNegativeLengthMeasure": _LENGTH,
    "IfcPlaneAngleMeasure": _ANGLE,
    "IfcPositivePlaneAngleMeasure": _ANGLE,
    "IfcAreaMeasure": ("AREAUNIT", "mm2", 1e6),
    "IfcPressureMeasure": ("PRESSUREUNIT", "MPa", 1e-6),
    "IfcPlanarForceMeasure": ("PLANARFORCEUNIT", "MPa", 1e-6),
    "IfcModulusOfElasticityMeasure": ("MODULUSOFELASTICITYUNIT", "MPa", 1e-6),
    "IfcForceMeasure": ("FORCEUNIT", "N", 1.0),
    "IfcLinearForceMeasure": ("LINEARFORCEUNIT", "N/mm", 1e-3),
    "IfcTorqueMeasure": ("TORQUEUNIT", "N.mm", 1e3),
    "IfcRotationalStiffnessMeasure": ("ROTATIONALSTIFFNESSUNIT", "N.mm/rad", 1e3),
}
# In SI units that the file never declared, a value this small was meant in its name's unit.
_ABSURDLY_SMALL = 0.02


class Stated(NamedTuple):
    """One property that ``mappings/properties.toml`` names. Stresses are in MPa."""

    meaning: str
    rank: int
    value: str | float


def stated_in(properties: Iterable[Any]) -> list[Stated]:
    found = []
    for single in properties:
        name = single[0]
        if isinstance(name, str) and (known := property_meaning(name)):
            with suppress(*_DAMAGE):
                value = single.NominalValue[0]
                if known[0] in ("fy", "fu"):
                    value = stress_of(value, "fy" if known[0] == "fy" else "fu")
                elif not isinstance(value, str):
                    continue
                found += [Stated(*known, value)] if value else []
    return found


def stress_of(value: object, kind: Stress) -> float | None:
    """Exporters often ignore the file's pressure unit, so the size of the number tells it."""
    if isinstance(value, str):
        return parse_stress(f"{kind}={value}", kind)
    return credible_stress(value, kind) if isinstance(value, int | float) else None


class Properties:
    def __init__(self, file: Any, relations: Relations, units: FileUnits) -> None:
        self._types, self._units = relations.types, units
        self._sets: dict[int, list[Any]] = {}
        self._stated: dict[int, list[Stated]] = {}
        self._of_types: dict[int, list[Stated]] = {}
        self._file = file
        self._given: dict[int, list[Any]] = {}
        names: dict[int, str] = {}
        for element, definition in links(file, "IfcRelDefinesByProperties"):
            for property_set in _property_sets(definition):
                number = property_set.id()
                if number not in names:
                    names[number] = text_of(property_set[2]).strip().lower()
                if names[number] == INPUT_SET:
                    self._given.setdefault(element.id(), []).append(property_set)
                elif not names[number].startswith(_RESULT_SETS):
                    self._sets.setdefault(element.id(), []).append(property_set)

    def stated(self, number: int) -> list[Stated]:
        """What an element's sets state, then its type's, each with the most trusted first."""
        found = self._in_sets(self._sets.get(number, ()))
        if (kind := self._types.get(number)) is None:
            return found
        if kind.id() not in self._of_types:
            sets = (s for name, s in _type_sets(kind) if not name.startswith(_RESULT_SETS))
            self._of_types[kind.id()] = self._in_sets(sets)
        return found + self._of_types[kind.id()]

    def inputs(self) -> dict[ElementId, dict[str, object]]:
        """Each element's ``Seismic_Input`` over its type's, in the units that the names end in."""
        kinds = {kind.id(): kind for kind in self._types.values()}
        of_types = {
            number: sets
            for number, kind in kinds.items()
            if (sets := [s for name, s in _type_sets(kind) if name == INPUT_SET])
        }
        inherited = {n: of_types[k.id()] for n, k in self._types.items() if k.id() in of_types}
        values: dict[tuple[int, ...], dict[str, object]] = {}
        found = {}
        for number in sorted({*inherited, *self._given}):
            sets = [*inherited.get(number, ()), *self._given.get(number, ())]
            key = tuple(property_set.id() for property_set in sets)
            if key not in values:
                values[key] = {
                    name: value
                    for property_set in sets
                    for given in entities(property_set[4])
                    if (name := text_of(given[0])) and (value := self._value(given)) is not None
                }
            found[element_id(self._file.by_id(number))] = values[key]
        return found

    def _in_sets(self, sets: Iterable[Any]) -> list[Stated]:
        found = []
        for property_set in sets:
            number = property_set.id()
            if number not in self._stated:
                self._stated[number] = stated_in(entities(property_set[4]))
            found += self._stated[number]
        return sorted(found, key=lambda stated: (stated.rank, str(stated.value)))

    def _value(self, given: Any) -> object:
        kinds = ("IfcPropertySingleValue", "IfcPropertyListValue", "IfcPropertyEnumeratedValue")
        if given.is_a() not in kinds:
            return None
        unit = getattr(given, "Unit", None)
        values = tuple(self._converted(given[0], value, unit) for value in entities(given[2]))
        if given.is_a() == "IfcPropertyListValue" or len(values) > 1:
            return values or None
        return values[0] if values and values[0] not in ("", "UNKNOWN") else None

    def _converted(self, name: str, typed: Any, unit: Any) -> object:
        value = typed[0]
        wanted = key_unit(re.sub(r"(?<=[a-z0-9])(?=[A-Z])|\s+", "_", name.strip()).lower())
        measure = _MEASURES.get(typed.is_a())
        if not (wanted and measure and measure[1] == wanted[0] and isinstance(value, int | float)):
            return value
        size = self._units.declared.get(measure[0])
        with suppress(*_DAMAGE):
            size = size if unit is None else si_size(unit)
        converted = float(f"{value * (size or 1.0) * measure[2] / wanted[1]:.12g}")
        return value if size is None and abs(converted) < _ABSURDLY_SMALL else converted


def _property_sets(definition: Any) -> list[Any]:
    kind = definition.is_a()
    if kind == "IfcPropertySetDefinitionSet":
        return [one for one in entities(definition[0]) if one.is_a() == "IfcPropertySet"]
    return [definition] if kind == "IfcPropertySet" else []


def _type_sets(kind: Any) -> list[tuple[str, Any]]:
    return [
        (text_of(property_set[2]).strip().lower(), property_set)
        for definition in entities(getattr(kind, "HasPropertySets", None))
        for property_set in _property_sets(definition)
    ]
