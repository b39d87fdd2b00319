"""Specified minimum strengths of grades, which 5.3.2.1.1 uses where Table 5-2 has no row."""

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.model.section import Forming, Section, Shape
from ifcsteel.model.units import KSI

_RECALLED = ("a grade's specified strength; [[members]] nominal_fy_mpa, nominal_fu_mpa",)
_GRADE_TABLES = ("tables/c6/steel_grades.csv", "tables/c6/other_steel_grades.csv")
_COLUMNS = {"yield": "fy_mpa", "tensile": "fu_mpa"}


def specified_strength(
    kind: str, grade: str, section: Section, year: int | None
) -> Quantity | None:
    """The ``yield`` or ``tensile`` strength for the section's thickest part.

    It is the lowest of the editions that fit the product and the year, or of all where none does.
    """
    meaning = f"specified {kind} strength"
    for row in read_rows("tables/fema356/specified_strengths.csv"):
        if grade in row["grades"].split() and row["shape"] in ("", section.shape):
            recalled = _RECALLED if kind in row["recalled"] else ()
            value = float(row[kind]) * KSI
            return Quantity(value, "MPa", meaning, Origin.STANDARD, f"ASTM {grade}", recalled)
    t, column = _thickest(section), _COLUMNS[kind]
    rows = [
        row
        for table in _GRADE_TABLES
        for row in read_rows(table)
        if grade in row["grades"].split()
        and row[column]
        and float(row["over_mm"]) < t <= float(row["up_to_mm"] or "inf")
    ]
    if not rows:
        return None
    rows = [row for row in rows if product_of(section) in row["forms"].split()] or rows
    rows = [row for row in rows if _current(row, year)] or rows
    row = min(rows, key=lambda row: float(row[column]))
    source = row["standard"] + (f" (NZ guideline Table {row['table']})" if row["table"] else "")
    recalled = () if row["table"] else _RECALLED
    return Quantity(float(row[column]), "MPa", meaning, Origin.STANDARD, source, recalled)


def product_of(section: Section) -> str:
    """``hollow``, ``plate`` or ``section``."""
    if section.shape in (Shape.RHS, Shape.CHS):
        return "hollow"
    plated = section.shape is Shape.FLAT or section.forming is Forming.WELDED
    return "plate" if plated else "section"


def _thickest(section: Section) -> float:
    plates = section.web if section.shape is Shape.FLAT else max(section.flange, section.web)
    return round(plates, 2)


def _current(row: dict[str, str], year: int | None) -> bool:
    return year is None or int(row["first_year"] or 0) <= year <= int(row["last_year"] or 9999)
