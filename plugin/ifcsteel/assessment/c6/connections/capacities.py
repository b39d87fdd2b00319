"""What the connection checks hand to the rating."""

from dataclasses import dataclass

from ifcsteel.assessment.c6.members.capacities import Deformation
from ifcsteel.model.calculation import NotAssessed, Outcome, Quantity
from ifcsteel.model.results import Results


@dataclass(frozen=True, slots=True, eq=False)
class ConnectionCapacity:
    """Like connections share one object."""

    surveyed: bool
    """False where the detail, or a size that it needs, is unknown."""
    moment: Outcome
    """Zero for a pin; the member's own capacity where it is declared to develop the member."""
    mode: str | None
    develops_member: bool
    """True where the member yields first, so that its hinge sets the rotation capacity."""
    ductile: bool | None
    rotation: Deformation | NotAssessed
    stiffness: Quantity | None
    """Rotational. None where the joint is rigid or a pin."""
    tension: Outcome | None
    """Braces, splices and bases only."""
    compression: Outcome | None
    results: Results
