"""Rows of FEMA 356 Tables 5-4 to 5-7, and the arithmetic that their footnotes do on them."""

import re
from collections.abc import Callable, Iterator, Mapping
from enum import Enum
from functools import cache

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.standards.fema356.constants import inch

Criteria = Mapping[str, Calculation]
"""By the table's column: ``io``, ``ls``, ``cp``, ``secondary_ls`` and ``secondary_cp``, and in the
nonlinear tables ``a``, ``b`` and ``c``. A column that the table leaves blank is absent."""

FLOORED = "Reading: this row falls below its least meaningful value for so deep a member."
_CELL = re.compile(r"(?P<value>[\d.]+)(?:-(?P<slope>[\d.]+)d|(?P<axial>\(1-1\.7p\)))?")
_LIMITS = {
    "io": "IO",
    "ls": "LS, primary",
    "cp": "CP, primary",
    "secondary_ls": "LS, secondary",
    "secondary_cp": "CP, secondary",
}
_PARAMETERS = {
    "a": "plastic deformation at loss of strength",
    "b": "plastic deformation at failure",
    "c": "residual strength ratio",
}


class Deferred(Mapping[str, Calculation]):
    """Criteria that are worked out only if they are read, as few nonlinear ones are."""

    def __init__(self, find: Callable[[], Criteria]) -> None:
        self._find = cache(find)

    def __getitem__(self, column: str) -> Calculation:
        return self._find()[column]

    def __iter__(self) -> Iterator[str]:
        return iter(self._find())

    def __len__(self) -> int:
        return len(self._find())


class Table(Enum):
    LINEAR = ("5-5",)
    NONLINEAR = ("5-6", "5-7")

    @property
    def floor(self) -> float:
        """No m-factor is less than 1, and no plastic deformation less than 0."""
        return 1.0 if self is Table.LINEAR else 0.0

    def footnote(self, linear: int, nonlinear: int) -> str:
        """The reference to a footnote that the two tables number differently."""
        number = linear if self is Table.LINEAR else nonlinear
        return f"FEMA 356 Table {self.value[0]} footnote {number}"


@cache
def _rows(table: Table) -> dict[str, tuple[str, dict[str, str]]]:
    return {
        row["row"]: (number, row)
        for number in table.value
        for row in read_rows(f"tables/fema356/table_{number.replace('-', '_')}.csv")
    }


def has_row(row: str) -> bool:
    """Whether Table 5-5 gives m-factors. A limit state without them is force-controlled."""
    return row in _rows(Table.LINEAR)


def has_footnote(table: Table, row: str, linear: int, nonlinear: int) -> bool:
    number = linear if table is Table.LINEAR else nonlinear
    return str(number) in _rows(table)[row][1]["footnotes"].split()


def connection_type(row: str) -> tuple[str, bool]:
    """Table 5-4: a connection's name, and whether it is fully restrained."""
    found = next(r for r in read_rows("tables/fema356/table_5_4.csv") if r["row"] == row)
    return found["name"], found["restraint"] == "FR"


def column_for(level: str, *, primary: bool) -> str:
    """The column that holds a performance level's limit. IO has one for both classes."""
    return level.lower() if primary or level == "IO" else f"secondary_{level.lower()}"


def tabulated(table: Table, row: str, **variables: Quantity) -> Criteria:
    """One row. It takes what it needs of ``d`` (a depth), ``p`` (P/PCL) and ``dy`` (the yield
    deformation, of which the nonlinear rows for members are multiples)."""
    number, cells = _rows(table)[row]
    return {
        column: _cell(table, f"FEMA 356 Table {number}", cells, column, variables)
        for column in (*_PARAMETERS, *_LIMITS)
        if cells.get(column)
    }


def _cell(
    table: Table, clause: str, cells: dict[str, str], column: str, variables: dict[str, Quantity]
) -> Calculation:
    parts = _CELL.fullmatch(cells[column])
    if parts is None:
        raise ValueError(f"{clause} has an unreadable cell: {cells[column]}")
    value, formula, inputs = float(parts["value"]), parts["value"], {}
    notes: tuple[str, ...] = ()
    if parts["slope"]:
        inputs = {"d": variables["d"], "inch": inch}
        value -= float(parts["slope"]) * variables["d"] / inch
        formula += f" - {parts['slope']} * d / inch"
        if value < table.floor:
            value, formula, notes = table.floor, f"max({formula}, {table.floor:g})", (FLOORED,)
    elif parts["axial"]:
        inputs = {"p": variables["p"]}
        value *= 1 - 1.7 * variables["p"]
        formula += " * (1 - 1.7 * p)"
    unit = "rad" if table is Table.NONLINEAR and column != "c" else ""
    if unit and cells["unit"] == "yield":
        inputs["dy"] = variables["dy"]
        value, formula, unit = value * inputs["dy"], f"{formula} * dy", inputs["dy"].unit
    symbol, meaning = _name(table, column)
    source = f"{clause}, {cells['row']}"
    return Calculation(
        value, unit, symbol, meaning, source, formula, notes=notes, unconfirmed=(), **inputs
    )


def _name(table: Table, column: str) -> tuple[str, str]:
    if column in _PARAMETERS:
        return column, _PARAMETERS[column]
    if table is Table.LINEAR:
        return "m", f"m-factor ({_LIMITS[column]})"
    return "limit", f"permitted plastic deformation ({_LIMITS[column]})"


def reworked(
    old: Calculation, value: float, clause: str, formula: str, **inputs: Quantity
) -> Calculation:
    """A criterion after one more rule. The formula calls the earlier value ``x``."""
    return Calculation(
        value, old.unit, old.symbol, old.meaning, clause, formula,
        notes=(), unconfirmed=(), x=old, **inputs,
    )  # fmt: skip


def scaled(criteria: Criteria, factor: Quantity, clause: str, floor: float) -> Criteria:
    """Every m-factor or deformation times a factor, but not brought below ``floor`` by it."""
    if factor == 1.0:
        return criteria
    formula = f"max(k * x, min(x, {floor:g}))" if floor else "k * x"
    return {
        column: old
        if column == "c"
        else reworked(old, max(factor * old, min(old, floor)), clause, formula, k=factor)
        for column, old in criteria.items()
    }


def interpolated(first: Criteria, second: Criteria, position: Quantity, clause: str) -> Criteria:
    """Straight-line interpolation from one line of a table (at 0) to the next (at 1)."""
    if position in (0.0, 1.0):
        return second if position else first
    formula = "x + t * (y - x)"
    return {
        column: reworked(
            old, old + position * (second[column] - old), clause, formula,
            y=second[column], t=position,
        )
        for column, old in first.items()
    }  # fmt: skip


def lowest(first: Criteria, second: Criteria) -> Criteria:
    """The lower of two sets of values, column by column."""
    return {column: min(old, second[column]) for column, old in first.items()}
