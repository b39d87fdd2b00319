"""Where one member meets what holds it."""

from dataclasses import dataclass
from enum import StrEnum

from ifcsteel.model.facts import NO_FACTS, Facts
from ifcsteel.model.member import ElementId, Point


class ConnectionKind(StrEnum):
    BEAM_COLUMN = "beam-column"
    BEAM_BEAM = "beam-beam"
    BRACE = "brace"
    SPLICE = "splice"
    BASE = "base"


class Axis(StrEnum):
    MAJOR = "major"
    """Into a column's flange."""
    MINOR = "minor"


@dataclass(frozen=True, slots=True, eq=False)
class Connection:
    id: str
    """Unique, and the same on every run of one model."""
    kind: ConnectionKind
    member: ElementId
    """The supported member."""
    support: ElementId | None
    """None at a base, or where the support is not steel."""
    node: int
    position: Point
    end: int | None
    """0 at the member's start, 1 at its end, None where it runs through the joint."""
    axis: Axis | None = None
    storey: str = ""
    column_projection: float | None = None
    """How far the column stands above the beam's top. None where the column carries on."""
    evidence: tuple[str, ...] = ()
    """Plates, stiffeners, bolts, welds and relations that the model shows here."""
    facts: Facts = NO_FACTS
    """From ``[[connections]]``, and for a base ``[[bases]]``."""

    @property
    def type(self) -> str | None:
        """The surveyed detail, or None."""
        return self.facts.text("type")
