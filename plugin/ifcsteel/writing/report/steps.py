"""Calculations as numbered steps. Each is written out once, in the first working that needs it."""

from dataclasses import dataclass, field
from typing import NamedTuple

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.units import Units, figure
from ifcsteel.writing.report.cells import raised
from ifcsteel.writing.text import provenance, substituted

# What the markup around a step and around an input weighs.
_STEP_BYTES, _INPUT_BYTES = 150, 60
# A large frame sums hundreds of unlike joints. Past its share of the room, a working still follows
# every short formula to its end, but no longer the terms of long sums.
_SHEET_SHARE, _LONG_SUM = 0.05, 8


class Input(NamedTuple):
    symbol: str
    value: str
    meaning: str
    origin: str
    step: str
    """The step that gives it, if one does."""
    unconfirmed: bool


class Step(NamedTuple):
    symbol: str
    meaning: str
    clause: str
    formula: str
    numbers: str
    result: str
    inputs: tuple[Input, ...]
    notes: tuple[str, ...]
    unconfirmed: tuple[str, ...]
    """Those that enter at this step."""


@dataclass(eq=False)
class Sheet:
    """The steps that one working writes out, by their numbers."""

    number: str
    steps: dict[str, Step] = field(default_factory=dict)
    spent: int = 0
    cut: bool = False
    """Whether any that it rests on were left out for want of room."""


class Steps:
    def __init__(self, units: Units, most_bytes: int) -> None:
        self.spent = 0
        self._units, self._most_bytes = units, most_bytes
        self._by_identity: dict[int, str] = {}
        self._by_content: dict[Step, str] = {}
        self._values: dict[tuple[float, str], str] = {}

    def cite(self, value: object, sheet: Sheet, in_long_sum: bool = False) -> str:
        """The number of the step that gives a value, which goes on this sheet if it is new."""
        if not isinstance(value, Calculation):
            return ""
        if number := self._by_identity.get(id(value)):
            return number
        over_share = in_long_sum and sheet.spent > _SHEET_SHARE * self._most_bytes
        if over_share or self.spent > self._most_bytes:
            sheet.cut = True
            return ""
        step = self._step(value, sheet)
        number = self._by_content.get(step)
        if number is None:
            number = self._by_content[step] = f"{sheet.number}.{len(sheet.steps) + 1}"
            sheet.steps[number] = step
            weight = _weight(step)
            self.spent += weight
            sheet.spent += weight
        self._by_identity[id(value)] = number
        return number

    def _step(self, value: Calculation, sheet: Sheet) -> Step:
        is_long = len(value.inputs) > _LONG_SUM
        inputs = tuple(
            self._input(name, given, self.cite(given, sheet, is_long))
            for name, given in value.inputs
        )
        inherited = {
            text
            for _, given in value.inputs
            if isinstance(given, Calculation)
            for text in given.unconfirmed
        }
        numbers = substituted(value) or ""
        return Step(
            value.symbol,
            value.meaning,
            value.clause,
            value.formula,
            "" if numbers == figure(value) else numbers,
            self._both_ways(value),
            inputs,
            value.notes,
            tuple(text for text in value.unconfirmed if text not in inherited),
        )

    def _input(self, symbol: str, value: Quantity, step: str) -> Input:
        origin = "" if step else provenance(value)
        doubted = bool(value.unconfirmed) and not step
        return Input(symbol, self._both_ways(value), value.meaning, origin, step, doubted)

    def _both_ways(self, value: Quantity) -> str:
        """As it is put into formulas, and then in the report's units if those differ."""
        key = float(value), value.unit
        if key not in self._values:
            text = self._units.show(value, digits=4)
            if self._units.scale(value.unit)[0] != value.unit:
                text = f"{figure(value)} {value.unit} = {text}"
            self._values[key] = raised(text)
        return self._values[key]


def _weight(step: Step) -> int:
    own = (*step[:6], *step.notes, *step.unconfirmed)
    inputs = sum(_INPUT_BYTES + sum(map(len, one[:5])) for one in step.inputs)
    return _STEP_BYTES + sum(map(len, map(str, own))) + inputs
