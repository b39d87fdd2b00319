"""What one pass of the rating finds, with every unsurveyed joint set to one of its ends."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ifcsteel.assessment.c6.rating.capacity import Capacity, Spot
from ifcsteel.assessment.c6.rating.lines import Line
from ifcsteel.assessment.c6.rating.mechanisms import Behaviour
from ifcsteel.assessment.c6.rating.score import Score
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import ElementId
from ifcsteel.standards.c6.nbs import grade

CLOSE = 1.05


class Limiter(NamedTuple):
    """A score, and what sets it."""

    score: Calculation
    mode: str
    frame: str | None = None
    element: ElementId | None = None
    connection: str | None = None
    storey: str | None = None


class Fault(NamedTuple):
    """Why a frame or a direction has no figure."""

    kind: str
    reason: NotAssessed
    elements: tuple[ElementId, ...] = ()


@dataclass(frozen=True, slots=True, eq=False)
class Solved:
    frame: Frame
    line: Line
    behaviour: Behaviour
    period: Quantity
    score: Score | NotAssessed
    without_braces: bool = False
    """Its brace joints are so weak that it rates higher as a moment frame."""

    @property
    def capacity(self) -> Capacity:
        score = self.score
        return score.case.capacity if isinstance(score, Score) else self.behaviour.capacity

    @property
    def headline(self) -> Calculation | NotAssessed:
        return self.score.headline if isinstance(self.score, Score) else self.score

    def member(self, spot: Spot) -> ElementId:
        return self.line.spans[spot.bar][0]

    def connection(self, spot: Spot) -> str | None:
        in_joint = spot.in_joint and spot.end is not None
        return self.line.connections[spot.bar][spot.end or 0] if in_joint else None

    def storey(self, building: Building, bar: int) -> str:
        """The level at the top of the storey that a bar is in."""
        return building.levels[self.line.shape.levels[self.line.shape.storeys[bar]]].name


@dataclass(frozen=True, slots=True, eq=False)
class Scenario:
    frames: Mapping[str, Solved | Fault]
    """Frames that resist nothing in this pass are left out."""
    directions: Mapping[str, Limiter | Fault]
    others: Mapping[str, tuple[Limiter, ...]]
    """By direction: roof braces, and columns that two systems share."""


def frame_limiter(building: Building, solved: Solved) -> Limiter | NotAssessed:
    score, headline = solved.score, solved.headline
    if isinstance(headline, NotAssessed):
        return headline
    assert isinstance(score, Score)
    spot = solved.capacity.critical
    if score.drift_governs:
        shape, storey = solved.line.shape, score.drifts.index(max(score.drifts))
        name = building.levels[shape.levels[storey]].name
        columns = (n for n, bar in enumerate(shape.bars) if bar.role == "column")
        bar = next((n for n in columns if shape.storeys[n] == storey), spot.bar)
        return Limiter(
            headline, "storey-drift", solved.frame.id, solved.line.spans[bar][0], None, name
        )
    return Limiter(
        headline,
        spot.mode,
        solved.frame.id,
        solved.member(spot),
        solved.connection(spot),
        solved.storey(building, spot.bar),
    )


def ends_agree(low: float, high: float) -> bool:
    """Whether the two ends of a range are one answer: within 5%, and in one grade."""
    return grade(low) == grade(high) and high <= CLOSE * low + 1e-9
