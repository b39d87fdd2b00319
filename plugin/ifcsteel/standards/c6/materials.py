"""Probable strengths and test results (Part C6, 2017, C6.4). MPa, mm and J."""

import re
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity

VICKERS_RANGE = (100.0, 300.0)
"""Where equation C6.1 holds. Below it, C6.4.5.2 asks for tensile tests."""
BRITTLE_VICKERS = 230.0
BRITTLE_THICKNESS = 32.0
CHARPY_MEAN = 27.0
CHARPY_LEAST = 20.0
CHARPY_SPECIMENS = 3

_FACTORED_ORIGINS = ("UK", "Australia", "NZ")
_FACTORS_CHANGE_YEAR = 1960
_HIGHEST_MILD_GRADE = 300
_GRADE_NAMED_BY_YIELD = re.compile(r"(?:C|H|S|WR)?(\d{3})(?:PLUS)?")


class Iron(NamedTuple):
    tension: Quantity
    compression: Quantity
    elastic_modulus: Quantity


def iron_strengths(metal: str) -> Iron:
    """Table C6.1: probable strengths of ``cast-iron`` or ``wrought-iron``."""
    row = next(row for row in read_rows("tables/c6/iron.csv") if row["metal"] == metal)

    def cell(column: str, meaning: str) -> Quantity:
        meaning = f"{meaning} of {metal.replace('-', ' ')}"
        return Quantity(float(row[column]), "MPa", meaning, Origin.STANDARD, "C6 Table C6.1")

    return Iron(
        cell("tension_mpa", "probable tensile strength"),
        cell("compression_mpa", "probable compressive strength"),
        cell("elastic_modulus_mpa", "elastic modulus"),
    )


def strength_factor(
    origin: str, year: int | None, grade: str | None, nominal_fy: float
) -> Calculation:
    """Table C6.2: the factor from nominal to probable strength, for both fy and fu."""
    if origin not in _FACTORED_ORIGINS:
        factor, words = 1.0, "none for this origin"
        note = "Reading: steel from outside NZ, Australia and the UK takes 1.0 for Table C6.2."
    else:
        named = _GRADE_NAMED_BY_YIELD.fullmatch(grade or "")
        if year is None or year < _FACTORS_CHANGE_YEAR:
            name = "before 1960"
        elif (int(named[1]) if named else nominal_fy) <= _HIGHEST_MILD_GRADE:
            name = "from 1960 grade 300 and below"
        else:
            name = "from 1960 grade 350 and above"
        row = next(row for row in read_rows("tables/c6/strength_factors.csv") if row["row"] == name)
        factor, words = float(row["factor"]), f"the row for steel {name}"
        note = "Reading: Table C6.2's factor multiplies both fy and fu."
    meaning = "factor from nominal to probable strength"
    return Calculation(factor, "", "k_prob", meaning, "C6 Table C6.2", words, notes=(note,))


def probable_strength(
    nominal: Quantity, factor: Quantity, symbol: str = "f_y", meaning: str = "probable strength"
) -> Calculation:
    """C6.4.4: a nominal yield or tensile strength times Table C6.2's factor."""
    return Calculation(
        factor * nominal,
        "MPa",
        symbol,
        meaning,
        "C6.4.4",
        "k_prob * f_nom",
        k_prob=factor,
        f_nom=nominal,
    )


def mean_result(results: Sequence[Quantity], symbol: str, meaning: str) -> Calculation:
    """C6.4.5: the mean of like test results."""
    named = {f"x{number}": result for number, result in enumerate(results, 1)}
    return Calculation(
        fmean(results),
        results[0].unit,
        symbol,
        meaning,
        "C6.4.5",
        f"({' + '.join(named)}) / {len(named)}",
        notes=(),
        unconfirmed=(),
        **named,
    )


def tensile_strength_from_hardness(hardness: Quantity) -> Calculation:
    """Equation C6.1, valid for a Vickers hardness within ``VICKERS_RANGE``."""
    if not VICKERS_RANGE[0] <= hardness <= VICKERS_RANGE[1]:
        raise ValueError(f"equation C6.1 does not hold for a Vickers hardness of {hardness:g}")
    return Calculation(
        3.09 * hardness + 21.2,
        "MPa",
        "f_u",
        "probable tensile strength from hardness",
        "C6 Eq C6.1",
        "3.09 * H_v + 21.2",
        H_v=hardness,
    )


def charpy_passes(energies: Sequence[float]) -> bool | None:
    """C6.4.5.3, at 0 C. None where too few specimens were tested and none has failed."""
    if any(energy <= CHARPY_LEAST for energy in energies):
        return False
    return fmean(energies) > CHARPY_MEAN if len(energies) >= CHARPY_SPECIMENS else None


def fracture_triggers(
    unknown_origin: bool, exposed: bool, hardness: Sequence[float], thickness: float
) -> tuple[str, ...]:
    """C6.4.5.3: which of ``exposed``, ``hard`` and ``thick`` call for Charpy tests."""
    triggers = {
        "exposed": unknown_origin and exposed,
        "hard": any(reading > BRITTLE_VICKERS for reading in hardness),
        "thick": thickness > BRITTLE_THICKNESS,
    }
    return tuple(name for name, applies in triggers.items() if applies)
