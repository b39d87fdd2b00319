"""Gravity loads as the take-down leaves them. Forces are in N, downward positive."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity
from ifcsteel.model.finding import Finding
from ifcsteel.model.member import ElementId

SpanId = tuple[ElementId, int]
Action = Literal["axial", "total", "moment", "shear", "line"]

CLAUSE = "gravity take-down by tributary area"
_ACTIONS: Mapping[Action, tuple[str, str, str]] = {
    "axial": ("N_g", "N", "axial compression"),
    "total": ("W_g", "N", "load on the span"),
    "moment": ("M_g", "N.mm", "largest moment, simply supported or as a cantilever"),
    "shear": ("V_g", "N", "larger end shear, simply supported or as a cantilever"),
    "line": ("w_g", "N/mm", "uniform load that gives the same largest moment"),
}


class Load(NamedTuple):
    """One action under dead load, the steel's own weight included, and under live load."""

    dead: float = 0.0
    live: float = 0.0

    def combined(self, live_factor: float, dead_factor: float = 1.0) -> float:
        return dead_factor * self.dead + live_factor * self.live


NO_LOAD = Load()


class SpanLoads(NamedTuple):
    """Beams are simply supported, or cantilevers.

    Rafters that meet at an apex, and lengths spliced together, span as one and share its figures.
    """

    axial: Load = NO_LOAD
    """Compression at a column's foot. Negative in a hanger, and zero in a beam."""
    total: Load = NO_LOAD
    distributed: Load = NO_LOAD
    """What comes straight from the floor, with the span's own weight."""
    reactions: tuple[Load, Load] = (NO_LOAD, NO_LOAD)
    moment: Load = NO_LOAD
    shear: Load = NO_LOAD
    line: Load = NO_LOAD
    points: tuple[tuple[float, Load], ...] = ()
    """What other members bring: the distance in plan from the first support, and the load."""
    cantilever: bool = False
    missing: NotAssessed | None = None
    """Set where a floor that bears on the span has no loads, so that the figures are too low."""
    notes: tuple[str, ...] = ()
    uniform: Load = NO_LOAD
    """For a frame model: the load on each mm of the span that stands for ``distributed``."""
    uniform_ends: tuple[Load, Load] = (NO_LOAD, NO_LOAD)
    """What must be added at the span's ends for ``uniform`` to give the true reactions."""


class Arrival(NamedTuple):
    """Load that a member receives at a node, from another member or else from the floor."""

    node: int
    source: ElementId | None
    load: Load


@dataclass(frozen=True, slots=True, eq=False)
class LevelLoads:
    name: str
    area: Quantity
    dead: Outcome
    """Of the floor, without the steel."""
    live: Outcome
    steel: Quantity
    """The level's own members, and half of those in the storeys above and below."""
    centre: tuple[float, float]
    """Of mass, in world plan coordinates."""
    gyration: float
    """The polar radius of gyration about the centre."""
    extent: tuple[float, float]
    """The plan's size along the building's own x and y."""
    outline: Any
    """The floor in plan as a shapely geometry, or the beams where they enclose nothing."""


@dataclass(frozen=True, eq=False)
class GravityLoads:
    """``applied`` equals ``reactions`` plus ``stranded``."""

    spans: Mapping[SpanId, SpanLoads]
    """For every span of every member."""
    levels: tuple[LevelLoads, ...]
    """One for each of ``Building.levels``."""
    arrivals: Mapping[ElementId, list[Arrival]]
    applied: Load
    reactions: Mapping[int, Load]
    """By node, at bases and at supports that are not steel."""
    stranded: Load
    """What has no path to the ground. A finding names the members."""
    findings: tuple[Finding, ...]
    _traced: dict[tuple[object, ...], Calculation] = field(default_factory=dict, repr=False)

    def traced(
        self,
        member: ElementId,
        span: int,
        action: Action,
        live_factor: Quantity,
        dead_factor: Quantity | None = None,
    ) -> Outcome:
        """A combined action with its working. Like spans get the very same object."""
        loads = self.spans[member, span]
        if loads.missing is not None:
            return loads.missing
        dead, live = getattr(loads, action)
        load = Load(float(f"{dead:.9g}"), float(f"{live:.9g}"))
        factors = [(f, f.origin, f.source) for f in (live_factor, dead_factor) if f is not None]
        key = (action, load, loads.notes, *factors)
        if key not in self._traced:
            self._traced[key] = _combine(action, load, live_factor, dead_factor, loads.notes)
        return self._traced[key]


def _combine(
    action: Action,
    load: Load,
    live_factor: Quantity,
    dead_factor: Quantity | None,
    notes: tuple[str, ...],
) -> Calculation:
    symbol, unit, meaning = _ACTIONS[action]
    dead_source = "[[floors]] and the steel's own weight"
    inputs = {
        "G": Quantity(load.dead, unit, f"{meaning}, dead load", Origin.ANALYSIS, dead_source),
        "Q": Quantity(load.live, unit, f"{meaning}, live load", Origin.ANALYSIS, "[[floors]]"),
        "psi": live_factor,
    }
    if dead_factor is not None:
        inputs["gamma"] = dead_factor
    return Calculation(
        load.combined(live_factor, 1.0 if dead_factor is None else dead_factor),
        unit,
        symbol,
        f"gravity load: {meaning}",
        CLAUSE,
        "G + psi * Q" if dead_factor is None else "gamma * G + psi * Q",
        notes=notes,
        unconfirmed=(),
        **inputs,
    )
