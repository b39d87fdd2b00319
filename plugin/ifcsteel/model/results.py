"""What an assessment found, in the one form that every output renders."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity, steps
from ifcsteel.model.finding import Finding
from ifcsteel.model.groups import Where
from ifcsteel.model.member import ElementId


@dataclass(frozen=True, slots=True)
class Curve:
    """Points in internal units: a moment-rotation curve, a pushover, a demand spectrum."""

    title: str
    x_label: str
    x_unit: str
    y_label: str
    y_unit: str
    points: tuple[tuple[float, float], ...]


@dataclass(frozen=True, slots=True, eq=False)
class Results:
    """The results for one thing, under their keys in ``results.json``.

    Numbers stay in internal units; a writer scales each by its key's suffix (``moment_knm``), and
    a nested Results without suffixes by its parent's (``limits_kn``). Like things share one object,
    so that writers can render it once.
    """

    values: Mapping[str, "Value"]
    working: tuple[Calculation, ...] = ()
    """Further calculations that a checker should see."""
    notes: tuple[str, ...] = ()
    """Assumptions and readings that the values rest on."""

    def leaves(self) -> list["Value"]:
        """Every value at any depth, and the further working."""
        found: list[Value] = []
        _gather((*self.values.values(), *self.working), found)
        return found

    def calculations(self) -> Iterator[Calculation]:
        """The whole working, inputs before what uses them."""
        return steps(value for value in self.leaves() if isinstance(value, Quantity))


Value = Quantity | NotAssessed | Curve | Results | str | bool | int | None | tuple["Value", ...]
NO_RESULTS = Results({})


def _gather(values: tuple[Value, ...], found: list[Value]) -> None:
    for value in values:
        if isinstance(value, Results):
            found += value.leaves()
        elif isinstance(value, tuple):
            _gather(value, found)
        else:
            found.append(value)


@dataclass(frozen=True, slots=True, eq=False)
class GuidelineResults:
    steel: Mapping[ElementId, Results]
    """``origin``, ``grade``, ``fy_mpa``, ``fu_mpa`` and ``source``."""
    members: Mapping[ElementId, Results]
    connections: Mapping[str, Results]
    frames: Mapping[str, Results]
    building: Results
    findings: tuple[Finding, ...]


@dataclass(frozen=True, slots=True)
class PlanItem:
    """One thing to open up, test or strengthen."""

    subject: str
    """``connections``, ``members`` or ``tests``: the project table that records the answer."""
    group: str
    action: str
    clause: str
    elements: tuple[ElementId, ...]
    connections: tuple[str, ...] = ()
    supply: tuple[str, ...] = ()
    low_percent: float | None = None
    """The rating at this unknown's pessimistic end, or before this strengthening."""
    high_percent: float | None = None
    where: Where = ()
    """What picks the group that the elements belong to."""


@dataclass(frozen=True, slots=True)
class Plan:
    survey: tuple[PlanItem, ...] = ()
    """Unknowns, those that move the rating furthest first."""
    sampling: tuple[PlanItem, ...] = ()
    strengthening: Mapping[int, tuple[PlanItem, ...]] = field(default_factory=dict)
    """By target %NBS, in the order to do them."""


@dataclass(frozen=True, slots=True, eq=False)
class Assessment:
    building: Building
    guidelines: Mapping[str, GuidelineResults]
    """Under ``c6``, ``fema356`` or both."""
    findings: tuple[Finding, ...]
    """From reading and from every guideline, worst first."""
    plan: Plan = Plan()
    comparison: Results = NO_RESULTS
    """Where the two guidelines disagree, when both were run."""
