"""Values as the cells of tables."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.results import Value
from ifcsteel.model.units import Units, figure
from ifcsteel.writing.colours import band_for
from ifcsteel.writing.headline import percent
from ifcsteel.writing.text import label, shown

_SCORES = ("score_percent", "nbs_percent", "strength_percent", "nbs_displacement_percent")


class Cell(NamedTuple):
    text: str
    order: float | None = None
    """What a number sorts by."""
    link: str = ""
    """The number of a working or of a step."""
    band: str = ""
    hint: str = ""
    """Why it is not assessed."""


class Row(NamedTuple):
    cells: list[Cell]
    words: str = ""
    """What the filter finds besides the cells' text."""


@dataclass(frozen=True)
class Table:
    headings: list[str]
    rows: list[Row]
    caption: str = ""
    left_out: str = ""

    @property
    def numeric(self) -> list[bool]:
        columns = range(len(self.headings))
        return [any(row.cells[i].order is not None for row in self.rows) for i in columns]


def heading(key: str) -> str:
    words = label(key)
    return words[:1].upper() + words[1:]


def score_text(guideline: str, score: float) -> str:
    """Never rounded across a band's limit in the building's favour."""
    return percent(score) if guideline == "c6" else f"{math.ceil(score * 100 - 1e-9) / 100:.2f}"


def score_cell(guideline: str, score: float | None) -> Cell:
    band = band_for(guideline, score).name
    if score is None:
        return Cell("none", band=band)
    return Cell(score_text(guideline, score), float(score), band=band)


def value_text(key: str, value: Value, units: Units) -> str:
    match value:
        case float() if key in _SCORES:
            return percent(value)
        case float() if key == "dcr":
            return score_text("fema356", value)
        case (float() as low, float() as high) if key == "nbs_range":
            return " to ".join(dict.fromkeys((percent(low), percent(high))))
    return shown(value, units)


def column_heading(key: str, values: list[Value], units: Units) -> str:
    """With the unit, which the cells under it then leave off."""
    unit = next((value.unit for value in values if isinstance(value, Quantity)), "")
    name = units.scale(unit)[0]
    return f"{heading(key)} ({name})" if name and key not in _SCORES else heading(key)


def column_cell(key: str, value: Value, units: Units) -> Cell:
    if isinstance(value, NotAssessed):
        return Cell("n/a", hint=str(value))
    if isinstance(value, Quantity) and key not in (*_SCORES, "dcr"):
        return Cell(figure(value / units.scale(value.unit)[1], 3), float(value))
    number = isinstance(value, int | float) and not isinstance(value, bool)
    order = float(value) if number and isinstance(value, int | float) else None
    return Cell(value_text(key, value, units), order)
