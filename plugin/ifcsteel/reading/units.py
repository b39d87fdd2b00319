"""The units that a file declares."""

import math
from contextlib import suppress
from typing import Any

from ifcsteel.reading.relations import entities

_POWERS = {"GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1, "DECI": -1, "CENTI": -2}
_POWERS |= {"MILLI": -3, "MICRO": -6}
_DIMENSIONS = {"SQUARE_METRE": 2, "CUBIC_METRE": 3}
_DEEPEST_CONVERSION = 8


def si_size(unit: Any, depth: int = 0) -> float:
    """How many of the unprefixed SI unit (m, N, Pa, rad, kg) make one of an IFC unit."""
    if depth > _DEEPEST_CONVERSION:
        raise ValueError("a unit is defined by itself")
    if unit.is_a("IfcSIUnit"):
        power = _POWERS.get(unit.Prefix, 0) * _DIMENSIONS.get(unit.Name, 1)
        return float(10.0 ** (power - 3 if unit.Name == "GRAM" else power))
    if unit.is_a("IfcDerivedUnit"):
        return float(math.prod(si_size(part[0], depth + 1) ** part[1] for part in unit.Elements))
    factor = unit.ConversionFactor
    return float(factor[0][0]) * si_size(factor[1], depth + 1)


class FileUnits:
    """Converts to mm and radians. A length unit that is not declared is the metre."""

    def __init__(self, file: Any) -> None:
        self.declared: dict[str, float] = {}
        """The SI size of each declared unit, by its type, such as ``PRESSUREUNIT``."""
        assigned = [project.UnitsInContext for project in file.by_type("IfcProject")]
        listed = (
            getattr(a, "Units", None) for a in (*assigned, *file.by_type("IfcUnitAssignment"))
        )
        for unit in entities(next(filter(None, listed), None)):
            with suppress(AttributeError, TypeError, ValueError, ArithmeticError):
                if (size := si_size(unit)) > 0:
                    self.declared.setdefault(unit.UnitType, size)
        self.mm = self.declared.get("LENGTHUNIT", 1.0) * 1000

    def radians(self, angle: float, largest: float) -> float:
        """An angle that cannot exceed ``largest`` radians, and so is in degrees if it would."""
        converted = angle * self.declared.get("PLANEANGLEUNIT", 1.0)
        return math.radians(angle) if abs(converted) > largest else converted
