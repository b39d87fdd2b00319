"""Results as words and figures, the same in every output."""

import re
from collections.abc import Iterable, Iterator

from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.model.units import Units, figure, key_suffix

GUIDELINE_NAMES = {"c6": "C6", "fema356": "FEMA 356"}

_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_NAME = re.compile(r"(?<![\w.])[A-Za-z_]\w*")
_CAPITALS = {"nbs": "%NBS", "dcr": "DCR", "io": "IO", "ls": "LS", "cp": "CP"}


def printable(text: str) -> str:
    """Without the control characters that XML refuses and a terminal would obey."""
    return _UNPRINTABLE.sub("\ufffd", text)


def label(key: str) -> str:
    """A result's key in words, without its unit: ``moment_knm`` is ``moment``."""
    suffix = key_suffix(key)
    words = (key[: -len(suffix) - 1] if suffix else key).split("_")
    return " ".join(_CAPITALS.get(word, word) for word in words)


def shown(value: Value, units: Units) -> str:
    """One value of a Results as text."""
    if isinstance(value, Quantity):
        return units.show(value, digits=4)
    if isinstance(value, NotAssessed):
        return f"not assessed: {value}"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Results):
        return ", ".join(f"{label(key)} {shown(one, units)}" for key, one in value.values.items())
    if isinstance(value, Curve):
        pairs = (
            (units.show(x, value.x_unit), units.show(y, value.y_unit)) for x, y in value.points
        )
        return ", ".join(f"({x}, {y})" for x, y in pairs)
    if isinstance(value, tuple):
        return "; ".join(shown(one, units) for one in value)
    return "" if value is None else str(value)


def rows(results: Results, units: Units, prefix: str = "") -> Iterator[tuple[str, str]]:
    """A label and a text for each value, nested ones under their parent's label."""
    for key, value in results.values.items():
        name = f"{prefix}{label(key)}"
        if isinstance(value, Results):
            yield from rows(value, units, f"{name}: ")
        elif isinstance(value, tuple) and value and isinstance(value[0], Results):
            for number, one in enumerate(value, start=1):
                if isinstance(one, Results):
                    yield from rows(one, units, f"{name} {number}: ")
        elif text := shown(value, units):
            yield name, text


def substituted(calculation: Calculation) -> str | None:
    """The formula with its numbers put in, in N and mm. None for a table look-up."""
    inputs = dict(calculation.inputs)
    formula = calculation.formula
    functions = {name for name in _NAME.findall(formula) if f"{name}(" in formula} | {"pi"}
    if not inputs or not set(_NAME.findall(formula)) <= inputs.keys() | functions:
        return None

    def number(name: re.Match[str]) -> str:
        if name[0] not in inputs:
            return name[0]
        value = inputs[name[0]]
        return f"({figure(value)})" if value < 0 else figure(value)

    return _NAME.sub(number, formula)


def provenance(value: Quantity) -> str:
    """Where an input came from."""
    if isinstance(value, Calculation):
        return f"calculated as {value.symbol}" + (f", {value.clause}" if value.clause else "")
    return f"{value.origin}: {value.source}" if value.source else str(value.origin)


def unconfirmed(all_results: Iterable[Results]) -> list[str]:
    """The recalled, unconfirmed values that these results rest on."""
    values = (value for results in all_results for value in results.leaves())
    return sorted({t for value in values if isinstance(value, Quantity) for t in value.unconfirmed})
