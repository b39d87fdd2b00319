"""What the rating hands on, and what it may be asked to assume."""

from collections.abc import Mapping
from dataclasses import dataclass

from ifcsteel.model.calculation import Calculation
from ifcsteel.model.finding import Finding
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import Results


@dataclass(frozen=True, slots=True)
class Assumptions:
    """Departures from what is known, for asking how far the rating could move.

    An unsurveyed connection named in neither of the first two is tried at both of its ends.
    """

    pessimistic: frozenset[str] = frozenset()
    """Unsurveyed connections taken to carry nothing."""
    optimistic: frozenset[str] = frozenset()
    """Connections, surveyed or not, taken to develop their members."""
    strengthened: frozenset[ElementId] = frozenset()
    """Members taken as twice as strong and twice as stiff."""


NO_ASSUMPTIONS = Assumptions()


@dataclass(frozen=True, slots=True, eq=False)
class Rating:
    frames: Mapping[str, Results]
    building: Results
    member_scores: Mapping[ElementId, Calculation]
    """In %NBS, for the members of the lateral system. The least is the building's score."""
    connection_scores: Mapping[str, Calculation]
    findings: tuple[Finding, ...]
