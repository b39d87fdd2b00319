"""Frame lines: the members that stand in one vertical plane."""

from dataclasses import dataclass
from enum import StrEnum

from ifcsteel.model.member import ElementId

DIRECTIONS = ("x", "y")
"""The building's own axes in plan."""


class System(StrEnum):
    MOMENT = "moment"
    CONCENTRIC = "concentric"
    ECCENTRIC = "eccentric"
    PORTAL = "portal"
    GRAVITY = "gravity"


class Bracing(StrEnum):
    X = "X"
    V = "V"
    INVERTED_V = "inverted-V"
    DIAGONAL = "diagonal"
    K = "K"
    KNEE = "knee"


@dataclass(frozen=True, slots=True)
class Link:
    """The length of beam that an eccentric brace leaves free to yield."""

    member: ElementId
    nodes: tuple[int, int]
    length: float
    """Between the braces' work points, or from one to the column's face."""
    at_column: bool


@dataclass(frozen=True, slots=True)
class BracedBay:
    pattern: Bracing
    level: int
    """Index into ``Building.levels`` of the floor above."""
    width: float
    height: float
    braces: tuple[ElementId, ...]
    columns: tuple[ElementId, ...]
    collectors: tuple[ElementId, ...]
    links: tuple[Link, ...] = ()
    storeys: int = 1
    """How many storeys the braces cross, counting down from ``level``."""
    tier: int = 0
    """Bays stacked within one storey count up from 0. Tiers act in series, never side by side."""


@dataclass(frozen=True, slots=True, eq=False)
class Frame:
    """A frame whose joints are unsurveyed counts as ``moment`` or ``portal``: it may be one."""

    id: str
    system: System
    direction: str
    """``x`` or ``y``: the nearer of the building's own axes."""
    origin: tuple[float, float]
    """In plan, at the first column."""
    along: tuple[float, float]
    """Unit vector in plan."""
    members: tuple[ElementId, ...]
    connections: tuple[str, ...]
    """Those whose member lies in the plane, bases and splices included."""
    braced_bays: tuple[BracedBay, ...] = ()
