"""The actions on components, in one form for every procedure and for the engineer's own forces."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from ifcsteel.analysis.loads import SpanId
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.frame import Link


class Action(NamedTuple):
    """The two parts of an action in its worse sense. Gravity is negative where it relieves."""

    gravity: float = 0.0
    seismic: float = 0.0

    @property
    def total(self) -> float:
        return self.gravity + self.seismic


NO_ACTION = Action()


def action(gravity: float, seismic: float) -> Action:
    """Rounded, so that like members share their results and round-off is not taken for a force."""
    return Action(rounded(gravity), rounded(abs(seismic)))


def rounded(value: float) -> float:
    return float(f"{value:.6g}") if abs(value) > 1.0 else 0.0


@dataclass(frozen=True, slots=True, eq=False)
class Basis:
    """Where a set of actions came from."""

    source: str
    reductions: Mapping[str, Quantity]
    """By performance level: what divides the seismic part of a force-controlled action."""
    origin: Origin = Origin.ANALYSIS
    unconfirmed: tuple[str, ...] = ()
    nonlinear: bool = False
    """The seismic part is then the whole action at the target displacement."""


class Demand(NamedTuple):
    """One load case on a span, a link or a connection. It is its own cache key."""

    basis: Basis
    compression: Action = NO_ACTION
    tension: Action = NO_ACTION
    moment: Action = NO_ACTION
    minor: Action = NO_ACTION
    shear: Action = NO_ACTION
    panel: Action = NO_ACTION
    """The beams' moments that shear a connection's panel zone, together."""
    standing: float = 0.0
    """The largest moment under gravity alone."""
    cb: float = 1.0
    """Of a column's analysed major-axis moments."""
    plastic: float = 0.0
    """Plastic rotation: of a member's hinges, a link, or a connection with its beam's end."""
    own_plastic: float = 0.0
    """The part of a connection's that is not in the beam."""
    stretch: float = 0.0
    shortening: float = 0.0
    drift: float = 0.0
    """The storey drift that a simple connection must follow."""
    limit: float | None = None
    """In an eccentrically braced bay: its link's seismic shear over 1.25 times its strength."""
    deliverable: float | None = None
    """The most seismic compression that the members joined to a column can put in it."""

    @property
    def divisors(self) -> list[float]:
        """What divides the seismic part of a force-controlled action, at each level."""
        return [self.limit] if self.limit else list(self.basis.reductions.values())


@dataclass(slots=True)
class Demands:
    """At one performance level. The linear procedure has the same for all three."""

    absent: NotAssessed
    """Why anything that is not listed has no demand."""
    spans: dict[SpanId, tuple[Demand, ...] | NotAssessed] = field(default_factory=dict)
    links: dict[Link, tuple[Demand, ...]] = field(default_factory=dict)
    joints: dict[str, tuple[Demand, ...] | NotAssessed] = field(default_factory=dict)
