"""Units: the suffixes of keys, and how values are shown to people."""

import math
from enum import StrEnum
from functools import cache

from ifcsteel.model.calculation import Quantity

INCH = 25.4
KIP = 4448.2216152605
KSI = KIP / INCH**2
GRAVITY = 9810.0

# Suffix of a key: the internal unit, and how many of it make one of the key's unit.
_KEY_UNITS = {
    "knm_per_rad": ("N.mm/rad", 1e6),
    "kn_per_m": ("N/mm", 1.0),
    "kn_per_mm": ("N/mm", 1e3),
    "knm": ("N.mm", 1e6),
    "kn": ("N", 1e3),
    "kpa": ("MPa", 1e-3),
    "mpa": ("MPa", 1.0),
    "mrad": ("rad", 1e-3),
    "deg": ("rad", math.pi / 180),
    "km": ("mm", 1e6),
    "mm": ("mm", 1.0),
    "mm2": ("mm2", 1.0),
    "mm3": ("mm3", 1.0),
    "mm4": ("mm4", 1.0),
    "mm6": ("mm6", 1.0),
    "percent": ("%", 1.0),
    "celsius": ("C", 1.0),
    "s": ("s", 1.0),
    "g": ("g", 1.0),
    "j": ("J", 1.0),
}

_SI = {
    "N": ("kN", 1e3),
    "N.mm": ("kNm", 1e6),
    "N.mm/rad": ("kNm/rad", 1e6),
    "N/mm": ("kN/m", 1.0),
    "rad": ("mrad", 1e-3),
}
_US = {
    "N": ("kip", KIP),
    "N.mm": ("kip-in", KIP * INCH),
    "N.mm/rad": ("kip-in/rad", KIP * INCH),
    "N/mm": ("kip/in", KIP / INCH),
    "MPa": ("ksi", KSI),
    "rad": ("mrad", 1e-3),
    "mm": ("in", INCH),
    **{f"mm{power}": (f"in{power}", INCH**power) for power in (2, 3, 4, 6)},
}


@cache
def key_suffix(key: str) -> str | None:
    """The part of a key such as ``moment_knm`` that names its unit."""
    return next((suffix for suffix in _KEY_UNITS if key.endswith(f"_{suffix}")), None)


@cache
def key_unit(key: str) -> tuple[str, float] | None:
    """The internal unit of such a key, and the size of the key's unit in it."""
    return _KEY_UNITS.get(key_suffix(key) or "")


def key_size(key: str, inherited: float = 1.0) -> float:
    """What to divide an internal value by to have it in the unit of its key, or of its parent's."""
    unit = key_unit(key)
    return inherited if unit is None else unit[1]


def figure(value: float, digits: int = 4) -> str:
    """A number to a few significant figures, with an exponent only when it is very long."""
    if value == 0:
        return "0"
    magnitude = math.floor(math.log10(abs(value)))
    if not -4 <= magnitude < 7:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"
    text = f"{value:.{max(0, digits - 1 - magnitude)}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


class Units(StrEnum):
    """The system in which text for people is written."""

    SI = "si"
    US = "us"

    def scale(self, unit: str) -> tuple[str, float]:
        """The shown unit for an internal one, and its size in the internal one."""
        return (_US if self is Units.US else _SI).get(unit, (unit, 1.0))

    def show(self, value: float, unit: str | None = None, digits: int = 3) -> str:
        """A value in internal units as text, such as ``182 kNm``. A Quantity brings its unit."""
        if unit is None:
            unit = value.unit if isinstance(value, Quantity) else ""
        name, size = self.scale(unit)
        return f"{figure(value / size, digits)}{'' if name in ('', '%') else ' '}{name}"
