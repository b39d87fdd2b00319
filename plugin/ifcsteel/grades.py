"""Steel grades and stresses in free text, by the rules in ``mappings/grades.toml``."""

import re
from functools import cache
from typing import Literal

from ifcsteel.data import read_toml
from ifcsteel.model.units import KSI

Stress = Literal["fy", "fu"]

_MAPPING = "mappings/grades.toml"
_LONGEST_TEXT = 200
_MPA_IN = {"mpa": 1.0, "n/mm": 1.0, "ksi": KSI, "psi": KSI / 1000}
# What structural steel can have, in MPa. No two of the units below overlap within a range.
_CREDIBLE = {"fy": (150.0, 750.0), "fu": (270.0, 950.0)}
_USUAL_UNITS = (1.0, KSI, KSI / 1000, 1e-3, 1e-6)


@cache
def known_grades() -> tuple[str, ...]:
    """Every spelling that ``parse_grade`` can return."""
    return tuple(grade for group in read_toml(_MAPPING)["known"].values() for grade in group)


def parse_grade(text: str) -> str | None:
    """The grade that the text names, such as ``S355`` for ``STEEL/S355J2+N``, or None."""
    words = re.sub(r"[\W_]+", " ", text[:_LONGEST_TEXT].upper().replace("300+", "300PLUS")).strip()
    for pattern, spelling in _rules():
        for match in pattern.finditer(words):
            if (grade := match.expand(spelling)) in known_grades():
                return grade
    return None


def parse_stress(text: str, kind: Stress) -> float | None:
    """The yield or tensile strength in MPa that a material's name states, or None."""
    text = text[:_LONGEST_TEXT]
    if kind == "fy":
        for pattern in read_toml(_MAPPING)["stresses"]["fu"]:
            text = re.sub(pattern, " ", text, flags=re.IGNORECASE)
    for pattern in read_toml(_MAPPING)["stresses"][kind]:
        if match := re.search(pattern, text, re.IGNORECASE):
            unit = (match.groupdict().get("unit") or "").lower()
            value = float(match["value"].replace(",", "."))
            return credible_stress(value, kind, _MPA_IN.get(unit))
    return None


def credible_stress(value: float, kind: Stress, unit_mpa: float | None = None) -> float | None:
    """A steel's strength in MPa, or None where no steel has it.

    Without ``unit_mpa``, the unit is whichever of MPa, ksi, psi, kPa and Pa makes it credible.
    """
    low, high = _CREDIBLE[kind]
    units = _USUAL_UNITS if unit_mpa is None else (unit_mpa,)
    return next((value * unit for unit in units if low <= value * unit <= high), None)


@cache
def _rules() -> tuple[tuple[re.Pattern[str], str], ...]:
    return tuple(
        (re.compile(rf"\b(?:{rule['pattern']})\b"), rule["grade"])
        for rule in read_toml(_MAPPING)["rules"]
    )


def named_yield(grade: str) -> float | None:
    """Roughly the yield stress in MPa that a grade's name promises, where that is known."""
    listed = read_toml(_MAPPING)["named_yield"]
    if value := listed.get(grade) or listed.get(grade.rstrip("ABCDE")):
        return float(value)
    match = re.fullmatch(r"(?:S|C|H|WR)?(\d{3})", grade)
    return float(match[1]) if match else None
