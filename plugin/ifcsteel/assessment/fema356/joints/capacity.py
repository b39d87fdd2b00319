"""The form that the capacity of every kind of connection takes."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

from ifcsteel.analysis.plane import RIGID
from ifcsteel.analysis.properties import Joint
from ifcsteel.assessment.fema356.checks import Judge, Ratios
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.results import Value


def no_checks(_: Judge) -> Ratios:
    return {}


@dataclass(frozen=True, slots=True, eq=False)
class JointCapacity:
    kind: str
    """Its key among the rehabilitation measures."""
    name: str
    check: Callable[[Judge], Ratios] = no_checks
    model: Joint = field(default_factory=lambda: Joint(RIGID))
    values: Mapping[str, Value] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    row: str | None = None
    """In Table 5-4."""
    primary: bool | None = None
    """None where it goes with its member."""
    missing: NotAssessed | None = None
    """Why it has no capacity."""
