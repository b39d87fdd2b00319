"""The strength of one detail: the parts on its load path, and the weakest of them."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from typing import NamedTuple

from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity, least
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.c6.connection_rotation import Row


class Failure(Enum):
    CONNECTOR_TENSION = auto()
    CONNECTOR_SHEAR = auto()
    WELD = auto()
    NET_SECTION = auto()
    BEARING = auto()
    YIELD = auto()
    FLEXURE = auto()
    PANEL = auto()
    COLUMN = auto()
    BUCKLING = auto()
    UNSTATED = auto()


DUCTILE = frozenset({Failure.YIELD, Failure.FLEXURE, Failure.PANEL})
BRITTLE = frozenset(
    {Failure.CONNECTOR_TENSION, Failure.CONNECTOR_SHEAR, Failure.WELD, Failure.NET_SECTION}
)
"""The weak links that C6.6.1 and C6.7.2.1 warn of."""

ROWS = {
    Failure.CONNECTOR_TENSION: Row.TENSION,
    Failure.NET_SECTION: Row.TENSION,
    Failure.YIELD: Row.TENSION,
    Failure.CONNECTOR_SHEAR: Row.SHEAR,
    Failure.BEARING: Row.SHEAR,
    Failure.FLEXURE: Row.FLEXURE,
}
"""Any other failure takes Table C6.13, the least ductile."""


class Flag(Enum):
    """A detail that the guideline singles out."""

    BRITTLE_LINK = auto()
    ONE_SIDED_WELD = auto()
    FLANGE_TIPS = auto()
    UNSTIFFENED = auto()
    WELD_TEARING = auto()
    PROPRIETARY = auto()
    GUSSET_EDGE = auto()
    LOOSE_WEB = auto()
    ASSUMED = auto()
    ASSUMED_BRACE = auto()


class Limit(NamedTuple):
    value: Quantity
    failure: Failure


Limits = dict[str, Limit]


class Weakest(NamedTuple):
    """``value`` is the least of the limits, in their unit."""

    value: Calculation
    mode: str
    failure: Failure
    clause: str
    brittle_margin: Calculation | None
    """The weakest connector or net section over the governing part, where that is ductile."""


@dataclass(frozen=True, slots=True, eq=False)
class Strength:
    capacity: Outcome
    """The moment; for a brace, the tension."""
    weakest: Weakest | None = None
    values: Mapping[str, Value] = field(default_factory=dict)
    row: Row | None = None
    """Where it is not the one that the failure points to."""
    residual: Outcome | None = None
    """For the weld row: the moment that the web's connection keeps."""
    tension: Outcome | None = None
    compression: Outcome | None = None
    weakest_in_compression: Weakest | None = None
    flags: tuple[Flag, ...] = ()
    notes: tuple[str, ...] = ()


def weakest_of(limits: Limits, meaning: str, clause: str) -> Weakest:
    """Of equal limits, one that is not ductile governs."""
    mode = min(limits, key=lambda key: (limits[key].value, limits[key].failure in DUCTILE))
    value, failure = limits[mode]
    named = {key.replace("-", "_"): limit.value for key, limit in limits.items()}
    brittle = [limit.value for limit in limits.values() if limit.failure in BRITTLE]
    margin = None
    if brittle and failure in DUCTILE and value > 0:
        margin = Calculation(
            min(brittle) / value,
            "",
            "r",
            "weakest connector or net section over the yielding part",
            "C6.8.3",
            "brittle / ductile",
            brittle=min(brittle),
            ductile=value,
        )
    return Weakest(least("R", meaning, clause, **named), mode, failure, value.source, margin)


def limit_results(limits: Limits, absent: Mapping[str, NotAssessed] | None = None) -> Results:
    """The limits under their keys, then those that do not apply or could not be worked out."""
    return Results({key: limit.value for key, limit in limits.items()} | dict(absent or {}))
