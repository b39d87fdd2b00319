"""Lower-bound and expected strengths of steel and iron: FEMA 356 5.3.2, Tables 5-1 to 5-3."""

import re
import statistics
from dataclasses import dataclass

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.section import Section, Shape
from ifcsteel.model.units import INCH, KSI
from ifcsteel.standards.fema356.constants import restated

_GROUPS_RECALLED = "ASTM A6 shape groups; [[members]] shape_group"
_US_NAME = re.compile(r"(W|M|S|HP|C|MC) ?(\d+(?:\.\d+)?) ?[xX] ?(\d+(?:\.\d+)?)")
_METRIC_DEPTHS = {
    100: 4, 130: 5, 150: 6, 200: 8, 250: 10, 310: 12, 360: 14, 410: 16, 460: 18,
    530: 21, 610: 24, 690: 27, 760: 30, 840: 33, 920: 36, 1000: 40,
}  # fmt: skip
_KG_PER_M_IN_LB_PER_FT = 1.488
_METRIC_ROUNDING = 0.99
"""A metric name's mass is rounded, so that of a group's heaviest shape can convert to over it."""
_SYMBOLS = {"yield": "Fy", "tensile": "Ft"}


@dataclass(frozen=True, slots=True)
class Strength:
    """A yield or tensile strength, for force-controlled and deformation-controlled actions."""

    lower: Calculation
    expected: Calculation


def shape_group(section: Section) -> Quantity | None:
    """The ASTM A6 group of a rolled US shape or an angle, which Tables 5-2 and 5-3 go by."""
    if section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE):
        inches = round(section.flange / INCH, 2)
        group: int | None = 1 + (inches > 0.5) + (inches > 0.75)
    else:
        group = _group_by_weight(section.designation)
    if group is None:
        return None
    return Quantity(group, "", "shape group", Origin.STANDARD, "ASTM A6", (_GROUPS_RECALLED,))


def _group_by_weight(designation: str) -> int | None:
    named = _US_NAME.fullmatch(designation)
    if named is None:
        return None
    series, depth, weight = named[1], float(named[2]), float(named[3])
    if depth >= 75:
        depth = _METRIC_DEPTHS.get(int(depth), 0)
        weight *= _METRIC_ROUNDING / _KG_PER_M_IN_LB_PER_FT
    series += f"{depth:g}" if series == "W" else ""
    for row in read_rows("tables/fema356/shape_groups.csv"):
        if row["series"] == series:
            return next((n for n in range(1, 6) if weight <= float(row[str(n)] or 0)), None)
    return None


def archaic_strength(kind: str, metal: str) -> Strength | None:
    """Table 5-1: the ``yield`` or ``tensile`` strength of cast iron or steel from before 1900."""
    cell = next(r for r in read_rows("tables/fema356/table_5_1.csv") if r["metal"] == metal)[kind]
    if not cell:
        return None
    lower = _tabulated(kind, cell, "Table 5-1", f"{metal} made before 1900")
    return Strength(lower, _expected(kind, lower, expected_factor(kind, None, None, "")))


def default_strength(
    kind: str, year: int | None, grade: str | None, group: Quantity | None
) -> Strength | None:
    """Tables 5-2 and 5-3, for a rolled shape. None where Table 5-2 does not list the steel.

    With no grade, the weakest structural steel of the year. Where the year or the group fits
    several rows, the weakest of them.
    """
    rows = [
        row
        for row in read_rows("tables/fema356/table_5_2.csv")
        if row["product"] == "structural"
        and _in_period(row, year)
        and (grade is None or grade in row["specification"].split())
        and (group is None or row["group"] in ("", f"{group:g}"))
    ]
    if not rows:
        return None
    row = min(rows, key=lambda row: (float(row["yield"]), float(row["tensile"])))
    words = f"ASTM {grade or row['specification'].split()[0]}, from {row['from']}"
    words += f", group {row['group']}" if row["group"] else ""
    notes = ("Reading: several rows of Table 5-2 fit, and the weakest is used.",) * (len(rows) > 1)
    inputs = {"group": group} if group is not None and row["group"] else {}
    lower = _tabulated(kind, row[kind], "Table 5-2", words, notes, **inputs)
    period = int(row["from"]) + 1
    if kind == "yield" and grade == "A36" and period > 1990:
        return Strength(lower, _rolled_a36_from_1990())
    return Strength(
        lower, _expected(kind, lower, expected_factor(kind, period, grade, row["group"]))
    )


def _rolled_a36_from_1990() -> Calculation:
    nominal = Quantity(36 * KSI, "MPa", "nominal yield stress", Origin.STANDARD, "ASTM A36")
    note = "Reading: Table 5-3's 1.50 for rolled A36 applies to the nominal 36 ksi."
    return _expected("yield", nominal, expected_factor("yield", 1991, "A36", "rolled"), (note,))


def nominal_strength(kind: str, nominal: Quantity, factor: Quantity) -> Strength:
    """5.3.2.1.2: a nominal strength is the lower bound, and Table 5-3 gives the expected one."""
    meaning = f"lower-bound {kind} strength"
    lower = restated(nominal, f"{_SYMBOLS[kind]}LB", meaning, "FEMA 356 5.3.2.1.2")
    return Strength(lower, _expected(kind, lower, factor))


def nominal_factor(
    kind: str, nominal: float, year: int | None, grade: str | None, group: str
) -> Quantity:
    """Table 5-3's factor on a nominal strength. ``group`` is a rolled shape's, or ``plates``.

    The 1.50 of rolled A36 belongs to 36 ksi alone. With no year, 1990 gives every grade its least.
    """
    if group != "plates" and grade == "A36" and kind == "yield" and round(nominal / KSI) == 36:
        group = "rolled" if group else ""
    return expected_factor(kind, year or 1990, grade, group)


def expected_factor(kind: str, year: int | None, grade: str | None, group: str) -> Quantity:
    """Table 5-3. ``group`` is a shape group's number, ``rolled`` or ``plates``."""
    row = next(
        row
        for row in read_rows("tables/fema356/table_5_3.csv")
        if row["property"] == kind
        and _in_period(row, year)
        and (not row["specification"] or grade in row["specification"].split())
        and row["group"] in ("", group)
    )
    meaning = f"factor from lower-bound to expected {kind} strength"
    return Quantity(float(row["factor"]), "", meaning, Origin.STANDARD, "FEMA 356 Table 5-3")


def strength_from_tests(
    kind: str, results: tuple[Quantity, ...], nominal: Quantity | None
) -> Strength:
    """5.3.2.3: the mean is expected, and the mean less one standard deviation the lower bound.

    Needs two or more results. ``nominal`` is that of a positively identified specification, below
    which the lower bound need not be taken; it does not count where a result falls short of it.
    """
    clause, symbol, count = "FEMA 356 5.3.2.3", _SYMBOLS[kind], len(results)
    named = {f"x{number}": result for number, result in enumerate(results, 1)}
    mean = Calculation(
        statistics.fmean(results), "MPa", f"{symbol}e", f"expected {kind} strength", clause,
        f"({' + '.join(named)}) / {count}", notes=(), unconfirmed=(), **named,
    )  # fmt: skip
    squares = " + ".join(f"({name} - mean)^2" for name in named)
    deviation = Calculation(
        statistics.stdev(map(float, results)), "MPa", "s", "sample standard deviation", clause,
        f"sqrt(({squares}) / {count - 1})", notes=(), unconfirmed=(), mean=mean, **named,
    )  # fmt: skip
    head = ("MPa", f"{symbol}LB", f"lower-bound {kind} strength", clause)
    if nominal is None or min(results) < nominal:
        lower = Calculation(mean - deviation, *head, "mean - s", mean=mean, s=deviation)
    else:
        value, formula = max(mean - deviation, nominal), "max(mean - s, nominal)"
        lower = Calculation(value, *head, formula, mean=mean, s=deviation, nominal=nominal)
    return Strength(lower, mean)


def rivet_strength(year: int | None) -> Calculation:
    """Tables 5-2 and 5-3: the expected tensile strength of the year's weakest rivet steel."""
    rivets = [r for r in read_rows("tables/fema356/table_5_2.csv") if r["product"] == "rivet"]
    cell = min(r["tensile"] for r in [r for r in rivets if _in_period(r, year)] or rivets)
    lower = _tabulated("tensile", cell, "Table 5-2", "rivet steel")
    return _expected("tensile", lower, expected_factor("tensile", None, None, ""))


def default_weld_strength(year: int | None) -> Quantity | None:
    """5.3.2.1.2: weld metal from before 1970 may be taken as 60 ksi. Later metal has no default."""
    if year is None or year >= 1970:
        return None
    meaning = "tensile strength of weld metal"
    return Quantity(60 * KSI, "MPa", meaning, Origin.DEFAULT, "FEMA 356 5.3.2.1.2")


def iron_knowledge_factor(kappa: Quantity) -> Calculation:
    """5.3.4: the knowledge factor of cast or wrought iron is no more than 0.75."""
    head = ("", "kappa", "knowledge factor of iron", "FEMA 356 5.3.4")
    return Calculation(min(kappa, 0.75), *head, "min(kappa, 0.75)", kappa=kappa)


def _in_period(row: dict[str, str], year: int | None) -> bool:
    return year is None or int(row["from"] or 0) <= year <= int(row["to"] or 9999)


def _tabulated(
    kind: str, cell: str, table: str, words: str, notes: tuple[str, ...] = (), **inputs: Quantity
) -> Calculation:
    return Calculation(
        float(cell) * KSI, "MPa", f"{_SYMBOLS[kind]}LB", f"lower-bound {kind} strength",
        f"FEMA 356 {table}", f"{cell} ksi for {words}", notes=notes, unconfirmed=(), **inputs,
    )  # fmt: skip


def _expected(
    kind: str, lower: Quantity, factor: Quantity, notes: tuple[str, ...] = ()
) -> Calculation:
    head = ("MPa", f"{_SYMBOLS[kind]}e", f"expected {kind} strength", "FEMA 356 5.3.2.5")
    return Calculation(factor * lower, *head, "factor * F", notes=notes, factor=factor, F=lower)
