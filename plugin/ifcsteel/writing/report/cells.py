"""Values as the cells of tables."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.results import Results, Value
from ifcsteel.model.units import Units, figure
from ifcsteel.model.wording import rounded_up
from ifcsteel.writing.colours import band_for
from ifcsteel.writing.headline import percent, score_range
from ifcsteel.writing.text import GUIDELINE_NAMES, label, shown

_SCORES = ("score_percent", "nbs_percent", "strength_percent", "nbs_displacement_percent")
_HEADINGS = {
    "global_id": "element",
    "moment_member_knm": "member moment",
    "moment_section_knm": "section moment",
    "nbs_displacement_percent": "%NBS by displacement",
    "strength_percent": "%NBS by strength",
    # American practice swaps the letters S and Z.
    **{f"s{axis}_mm3": f"plastic modulus, {axis}" for axis in "xy"},
    **{f"z{axis}_mm3": f"elastic modulus, {axis}" for axis in "xy"},
}
_SYMBOLS = ("a", "b", "c", "fy", "fu", "k", "m")
_POWER = re.compile(r"(?<=\d mm|\d in)[2346]\b")
_RAISED = str.maketrans("2346", "\u00b2\u00b3\u2074\u2076")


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


def heading(key: str, among: Results) -> str:
    if _is_drift_score(key, among):
        return "%NBS by drift"
    words = _HEADINGS.get(key) or label(key).replace("fema356", GUIDELINE_NAMES["fema356"])
    is_symbol = words.split(" ")[0] in _SYMBOLS
    return words if is_symbol else words[:1].upper() + words[1:]


def _is_drift_score(key: str, among: Results) -> bool:
    """In a storey the same key holds the drift itself."""
    return key == "drift_percent" and "strength_percent" in among.values


def raised(text: str) -> str:
    """With the power of a closing unit raised: mm2 as mm\u00b2."""
    return _POWER.sub(lambda power: power[0].translate(_RAISED), text)


def score_text(guideline: str, score: float) -> str:
    """Never rounded across a band's limit in the building's favour."""
    return percent(score) if guideline == "c6" else rounded_up(score)


def score_cell(guideline: str, score: float | None) -> Cell:
    band = band_for(guideline, score).name
    if score is None:
        return Cell("none", band=band)
    return Cell(score_text(guideline, score), float(score), band=band)


def widest_range(results: Results) -> tuple[float, float] | None:
    """The low and high %NBS, even where a single figure stands beside them."""
    match results.values.get("nbs_range"):
        case float() as low, float() as high:
            return low, high
    return score_range(results)


def range_text(low: float, high: float) -> str:
    return " to ".join(dict.fromkeys((percent(low), percent(high))))


def value_text(key: str, value: Value, units: Units) -> str:
    match value:
        case float() if key.endswith(_SCORES):
            return percent(value)
        case float() if key.endswith("dcr"):
            return score_text("fema356", value)
        case (float() as low, float() as high) if key == "nbs_range":
            return range_text(low, high)
        case Quantity():
            return raised(shown(value, units))
    return shown(value, units)


def column_heading(key: str, column: list[Results], units: Units) -> str:
    """With the unit, which the cells under it then leave off."""
    values = (results.values[key] for results in column)
    unit = units.scale(next((one.unit for one in values if isinstance(one, Quantity)), ""))[0]
    words = heading(key, column[0])
    return words if not unit or words.startswith("%") else f"{words} ({unit})"


def column_cell(key: str, among: Results, units: Units) -> Cell:
    value = among.values.get(key)
    if isinstance(value, NotAssessed):
        return Cell("n/a", hint=str(value))
    if isinstance(value, Quantity):
        is_score = key.endswith(_SCORES) or _is_drift_score(key, among)
        text = percent(value) if is_score else figure(value / units.scale(value.unit)[1], 3)
        return Cell(text, float(value))
    if key == "governed_by" and isinstance(value, str) and value.isidentifier():
        return Cell(label(value))
    return Cell(shown(value, units), value if isinstance(value, int) else None)
