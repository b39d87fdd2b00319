"""Numbers that explain themselves.

A ``Quantity`` is a float that knows its unit, its meaning and where it came from. A
``Calculation`` is a Quantity that also holds its clause, formula and inputs, so results chain
into a tree that every output renders. Both compare and hash as plain floats: never key a cache on
them alone, or two members would share one's origins.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NoReturn, Self


class Origin(StrEnum):
    PROJECT = "project file"
    MODEL = "model property"
    GEOMETRY = "measured geometry"
    CATALOGUE = "catalogue"
    STANDARD = "standard"
    DEFAULT = "default"
    ANALYSIS = "analysis"
    CALCULATED = "calculated"
    UNSTATED = "unstated"


class Quantity(float):
    """A finite value in N, mm, MPa, rad and s, with its meaning and origin.

    ``source`` narrows the origin: a table and row, a project file entry, a catalogue name.
    ``unconfirmed`` says, for a value recalled rather than read in its standard, what it is and
    which project key replaces it.
    """

    __slots__ = ("meaning", "origin", "source", "unconfirmed", "unit")
    unit: str
    meaning: str
    origin: Origin
    source: str
    unconfirmed: tuple[str, ...]

    def __new__(
        cls,
        value: float,
        unit: str,
        meaning: str,
        origin: Origin,
        source: str = "",
        unconfirmed: tuple[str, ...] = (),
    ) -> Self:
        if not math.isfinite(value):
            raise ValueError(f"{meaning} is not a finite number")
        self = float.__new__(cls, value)
        _set(self, "unit", unit)
        _set(self, "meaning", meaning)
        _set(self, "origin", origin)
        _set(self, "source", source)
        _set(self, "unconfirmed", unconfirmed)
        return self

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"{type(self).__name__} is frozen")

    def __reduce__(self) -> tuple[Any, ...]:
        slots = Quantity.__slots__ + (type(self).__slots__ if type(self) is not Quantity else ())
        return _restore, (type(self), float(self), {name: getattr(self, name) for name in slots})


class Calculation(Quantity):
    """The result of one clause, with its working.

    ``formula`` is arithmetic in the names of ``inputs`` (``*``, ``/``, ``^``, ``min``, ``max``,
    ``sqrt``, ``exp``, ``ln``, ``abs``, ``pi``, trigonometry) that gives the value, written for the
    branch that applied. A table look-up has words in its place. The unconfirmed values of the
    inputs are inherited.
    """

    __slots__ = ("formula", "inputs", "notes", "symbol")
    symbol: str
    formula: str
    inputs: tuple[tuple[str, Quantity], ...]
    notes: tuple[str, ...]

    def __new__(
        cls,
        value: float,
        unit: str,
        symbol: str,
        meaning: str,
        clause: str,
        formula: str,
        /,
        *,
        notes: tuple[str, ...] = (),
        unconfirmed: tuple[str, ...] = (),
        **inputs: Quantity,
    ) -> Self:
        for name, given in inputs.items():
            if not isinstance(given, Quantity):
                inputs[name] = _traced(name, given)
            elif given.unconfirmed and given.unconfirmed != unconfirmed:
                unconfirmed = tuple(dict.fromkeys(unconfirmed + given.unconfirmed))
        self = Quantity.__new__(cls, value, unit, meaning, Origin.CALCULATED, clause, unconfirmed)
        _set(self, "symbol", symbol)
        _set(self, "formula", formula)
        _set(self, "inputs", tuple(inputs.items()))
        _set(self, "notes", notes)
        return self

    @property
    def clause(self) -> str:
        return self.source


@dataclass(frozen=True, slots=True)
class NotAssessed:
    """Stands where a number cannot be given. ``supply`` names the project keys that would do."""

    reason: str
    supply: tuple[str, ...] = ()

    def __str__(self) -> str:
        return f"{self.reason}; supply {', '.join(self.supply)}" if self.supply else self.reason


Outcome = Calculation | NotAssessed


def least(symbol: str, meaning: str, clause: str, /, **candidates: Quantity) -> Calculation:
    """The smallest of like quantities, with all of them in its working."""
    smallest = min(candidates.values())
    formula = f"min({', '.join(candidates)})" if len(candidates) > 1 else next(iter(candidates))
    unit = _traced(symbol, smallest).unit
    return Calculation(
        smallest, unit, symbol, meaning, clause, formula, notes=(), unconfirmed=(), **candidates
    )


def steps(results: Iterable[Quantity]) -> Iterator[Calculation]:
    """Every calculation behind the results, once each, inputs before what uses them."""
    seen: set[int] = set()

    def visit(result: Quantity) -> Iterator[Calculation]:
        if isinstance(result, Calculation) and id(result) not in seen:
            seen.add(id(result))
            for _, given in result.inputs:
                yield from visit(given)
            yield result

    for result in tuple(results):
        yield from visit(result)


_set = object.__setattr__


def _traced(name: str, value: float) -> Quantity:
    return value if isinstance(value, Quantity) else Quantity(value, "", name, Origin.UNSTATED)


def _restore(kind: type[Quantity], value: float, fields: dict[str, object]) -> Quantity:
    restored = float.__new__(kind, value)
    for name, field in fields.items():
        _set(restored, name, field)
    return restored
