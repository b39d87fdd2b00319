"""Nominal strengths of historical steels (Part C6, 2017, Appendix C6B). MPa and mm."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from typing import Literal, NamedTuple

from ifcsteel.data import optional_number, read_rows
from ifcsteel.model.calculation import Calculation, Quantity

ProductForm = Literal["section", "plate", "hollow"]
UNKNOWN = "unknown"

_JOINT_STANDARDS_YEAR = 1996
_THICK_PRODUCT = 32
_GRADE_THICKNESS = 20
"""NZS 3404 Table 12.4 names a grade by its yield stress at this thickness."""
_ASSUMED_TENSILE_RATIO = 1.2
_RECALLED = "the strength of a grade outside Appendix C6B; [[members]] nominal_fy_mpa"


@dataclass(frozen=True, slots=True)
class Specification:
    """What picks the rows of the appendix. With no grade, the weakest mild steel is meant."""

    origin: str
    grade: str | None
    year: int | None
    form: ProductForm


class Nominal(NamedTuple):
    fy: Quantity
    fu: Quantity
    source: str
    by_default: bool = False
    """Table C6B.10 gave it."""


class _Row(NamedTuple):
    table: str
    origin: str
    standard: str
    grades: list[str]
    mild: bool
    forms: list[str]
    first: float
    last: float
    over: float
    up_to: float
    fy: float
    fu: float | None

    def years_from(self, year: int | None) -> float:
        return 0 if year is None else max(self.first - year, year - self.last, 0)

    @property
    def source(self) -> str:
        return f"C6 Table {self.table}, {self.standard}" if self.table else self.standard


def nominal_strengths(specification: Specification, thickness: Quantity) -> Nominal:
    """Tables C6B.1 to C6B.10: the lowest strengths among the rows that could apply."""
    rows, notes = _candidates(specification)
    fitting = [row for row in rows if row.over < thickness <= row.up_to]
    if outgrown := _outgrown(rows, thickness, fitting):
        (default,) = _defaults(specification.year)
        fitting += [*outgrown, default._replace(fu=outgrown[0].fu)]
        notes += (
            "Reading: beyond a grade's thickest band, the yield stress is the lesser of that "
            "band's and Table C6B.10's.",
        )
    fitting = fitting or rows
    if len({(row.first, row.last) for row in fitting if row.origin != UNKNOWN}) > 1:
        notes += ("Reading: where more than one period could apply, the lower strength is taken.",)
    weakest = min(fitting, key=lambda row: row.fy)
    fy = _looked_up(weakest.fy, "f_y,nom", "nominal yield stress", weakest, thickness, notes)
    by_default = rows[0].origin == UNKNOWN
    stated = [(row.fu, index) for index, row in enumerate(fitting) if row.fu is not None]
    if weakest.fu is None:
        return Nominal(fy, assumed_tensile_strength(fy), weakest.source, by_default)
    strength, index = min(stated)
    fu = _looked_up(strength, "f_u,nom", "nominal tensile strength", fitting[index], thickness, ())
    return Nominal(fy, fu, weakest.source, by_default)


def specified_yield(specification: Specification) -> float:
    """What a grade is known by: its yield stress at 20 mm, or if only made thinner, its last."""
    rows = [row for row in _candidates(specification)[0] if row.over < _GRADE_THICKNESS]
    reach = min(_GRADE_THICKNESS, max(row.up_to for row in rows))
    return min(row.fy for row in rows if row.up_to >= reach)


def assumed_tensile_strength(fy: Quantity) -> Calculation:
    """The tensile strength where a table (C6B.10, C6B.6) or the records give only a yield."""
    return Calculation(
        _ASSUMED_TENSILE_RATIO * fy,
        "MPa",
        "f_u,nom",
        "nominal tensile strength, assumed",
        "C6 Appendix C6B",
        f"{_ASSUMED_TENSILE_RATIO} * f_y",
        notes=("Reading: where no tensile strength is given, it is assumed to be 1.2 fy.",),
        f_y=fy,
    )


def grade_years(grade: str) -> tuple[float, float] | None:
    """The first and last year of a grade (infinite if open), or None if no table has it."""
    rows = [row for row in _rows() if grade in row.grades]
    return (min(row.first for row in rows), max(row.last for row in rows)) if rows else None


def earliest_year(specification: Specification) -> int | None:
    """The steel's year, or with none, the first in which its grade was made."""
    years = grade_years(specification.grade or "")
    if specification.year is None and years and math.isfinite(years[0]):
        return int(years[0])
    return specification.year


def first_listed(specification: Specification) -> int | None:
    """The next year for which the appendix lists mild steel of this origin and form."""
    origins, year = _origins(specification)[0], specification.year or 0
    later = [
        int(row.first)
        for row in _rows()
        if row.mild
        and row.origin in origins
        and specification.form in row.forms
        and row.first > year
    ]
    return min(later, default=None)


def highest_mild_yield(year: int) -> float:
    """The highest yield stress that the appendix's tables of ordinary steel list in a year."""
    return max(row.fy for row in _rows() if row.mild and not row.years_from(year))


def _candidates(specification: Specification) -> tuple[list[_Row], tuple[str, ...]]:
    year, form = specification.year, specification.form
    if named := [row for row in _rows() if specification.grade in row.grades]:
        nearest = min(row.years_from(year) for row in named)
        named = [row for row in named if row.years_from(year) == nearest]
        alike = [row for row in named if form != "hollow" and row.forms != ["hollow"]]
        return [row for row in named if form in row.forms] or alike or named, ()
    origins, notes = _origins(specification)
    mild = [row for row in _of_year(_rows(), year) if row.mild and row.origin in origins]
    if mild := [row for row in mild if form in row.forms]:
        reading = (
            "Reading: with no grade, the period's weakest mild steel for the product is taken."
        )
        return mild, (reading, *notes)
    reading = "Reading: with no year, Table C6B.10's earlier row is taken."
    return _defaults(year), (reading,) if year is None else ()


def _outgrown(rows: list[_Row], thickness: float, fitting: list[_Row]) -> list[_Row]:
    """The last band of each grade that stops short of the thickness, unless made only thin.

    Without them, a thick member of no known grade would fall to a stronger grade's open band.
    """
    last_bands = {row.standard: row for row in sorted(rows, key=lambda row: row.up_to)}
    short = [row for row in last_bands.values() if row.up_to < thickness]
    return [row for row in short if row.up_to >= _THICK_PRODUCT or not fitting]


def _origins(specification: Specification) -> tuple[tuple[str, ...], tuple[str, ...]]:
    if specification.origin != "NZ":
        return () if specification.origin == UNKNOWN else (specification.origin,), ()
    if specification.year is not None and specification.year > _JOINT_STANDARDS_YEAR:
        return ("Australia",), ()
    reading = "Reading: NZ steel up to 1996 takes the lower of the UK and Australian tables."
    return ("UK", "Australia"), (reading,)


def _defaults(year: int | None) -> list[_Row]:
    rows = [row for row in _of_year(_rows(), year) if row.origin == UNKNOWN]
    return [min(rows, key=lambda row: row.fy)]


def _of_year(rows: Iterable[_Row], year: int | None) -> list[_Row]:
    return [row for row in rows if not row.years_from(year)]


def _looked_up(
    value: float, symbol: str, meaning: str, row: _Row, thickness: Quantity, notes: tuple[str, ...]
) -> Calculation:
    return Calculation(
        value,
        "MPa",
        symbol,
        meaning,
        f"C6 Table {row.table}" if row.table else row.standard,
        f"the row for {row.standard} at thickness t",
        notes=notes,
        unconfirmed=() if row.table else (_RECALLED,),
        t=thickness,
    )


@cache
def _rows() -> tuple[_Row, ...]:
    rows = read_rows("tables/c6/steel_grades.csv") + read_rows("tables/c6/other_steel_grades.csv")
    return tuple(
        _Row(
            row["table"],
            row["origin"],
            row["standard"],
            row["grades"].split(),
            row["kind"] == "mild",
            row["forms"].split(),
            float(row["first_year"] or -math.inf),
            float(row["last_year"] or math.inf),
            float(row["over_mm"]),
            float(row["up_to_mm"] or math.inf),
            float(row["fy_mpa"]),
            optional_number(row["fu_mpa"]),
        )
        for row in rows
    )
