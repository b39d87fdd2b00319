"""What the connection checks hand to the rating."""

from collections.abc import Mapping
from dataclasses import dataclass

from ifcsteel.assessment.c6.members.capacities import Deformation
from ifcsteel.model.calculation import NotAssessed, Outcome, Quantity
from ifcsteel.model.finding import Finding
from ifcsteel.model.results import Results


@dataclass(frozen=True, slots=True, eq=False)
class ConnectionCapacity:
    """Like connections share one object."""

    surveyed: bool
    """False where the detail, or a size that it needs, is unknown."""
    moment: Outcome
    """About the member's major axis. Zero for a pin; the member's own capacity where it is
    declared to develop the member."""
    mode: str | None
    develops_member: bool
    """True where it resists the member's overstrength (C6.8.3) or is declared to, so that the
    member sets the deformation capacity."""
    ductile: bool | None
    rotation: Deformation | NotAssessed
    stiffness: Quantity | None
    """Rotational. None where the joint is rigid or a pin."""
    tension: Outcome | None
    """Braces, splices and bases only."""
    compression: Outcome | None
    results: Results
    moment_minor: Outcome | None = None
    """Of a splice or base that is worked out from its sizes."""
    pinned: bool = False
    endangers_column: bool = False
    """It may buckle or tear the column locally, against the third good feature of C6.7.2.1."""
    screening: "ConnectionCapacity | None" = None
    """For an unsurveyed joint, what it would be if welded and unstiffened."""


@dataclass(frozen=True, slots=True, eq=False)
class ConnectionChecks:
    capacities: Mapping[str, ConnectionCapacity]
    findings: tuple[Finding, ...]
