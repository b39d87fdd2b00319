"""The building as read: everything that an assessment needs, and nothing of IFC."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

from ifcsteel.model.connection import Connection
from ifcsteel.model.facts import NO_FACTS, Facts
from ifcsteel.model.finding import Finding
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import ElementId, Member, Point, Skipped
from ifcsteel.model.section import Ring
from ifcsteel.model.units import Units


@dataclass(frozen=True, slots=True)
class Slab:
    id: ElementId
    outline: Ring
    """In plan."""
    holes: tuple[Ring, ...]
    bottom: float
    top: float
    thickness: float


@dataclass(frozen=True, slots=True)
class Wall:
    """A wall or a large upright plate, reduced to its centre plane."""

    id: ElementId
    name: str
    start: tuple[float, float]
    end: tuple[float, float]
    bottom: float
    top: float
    thickness: float
    is_steel: bool = False
    facts: Facts = NO_FACTS
    """From ``[[walls]]``."""


@dataclass(frozen=True, slots=True)
class Level:
    """A floor or roof that the steel carries. The ground is not one."""

    name: str
    elevation: float
    """Of the beams' centrelines; for a pitched roof, at the eaves."""
    nodes: tuple[int, ...]
    beams: tuple[ElementId, ...]
    slabs: tuple[Slab, ...] = ()
    plan_bracing: tuple[ElementId, ...] = ()
    facts: Facts = NO_FACTS
    """From ``[[floors]]``."""


@dataclass(frozen=True, slots=True)
class Source:
    """The file that was read."""

    file_name: str = ""
    schema: str = ""
    exporter: str = ""
    project_global_id: str = ""
    project_name: str = ""
    checksums: tuple[tuple[str, str], ...] = ()
    """Name and SHA-256 of the model, the project file and each schedule."""


@dataclass(frozen=True, eq=False)
class Building:
    source: Source
    members: tuple[Member, ...]
    skipped: tuple[Skipped, ...] = ()
    nodes: tuple[Point, ...] = ()
    """Where centrelines meet."""
    connections: tuple[Connection, ...] = ()
    levels: tuple[Level, ...] = ()
    """Lowest first."""
    ground: float = 0.0
    """The elevation of the column bases."""
    x_axis: tuple[float, float] = (1.0, 0.0)
    """The building's own x, in plan. Its y is a quarter turn anticlockwise."""
    frames: tuple[Frame, ...] = ()
    walls: tuple[Wall, ...] = ()
    findings: tuple[Finding, ...] = ()
    """What reading found wrong with the model or the project file."""
    settings: Mapping[str, Facts] = field(default_factory=dict)
    """The project file's single tables, by name."""

    def table(self, name: str) -> Facts:
        """``building``, ``site``, ``analysis.x``, ``analysis.y``, ``nzs3404`` or ``fema356``."""
        return self.settings.get(name, NO_FACTS)

    @cached_property
    def year(self) -> int | None:
        year = self.table("building").number("year")
        return None if year is None else int(year)

    @property
    def units(self) -> Units:
        return Units(self.table("building").text("units") or Units.SI)

    @cached_property
    def member(self) -> Mapping[ElementId, Member]:
        return {member.id: member for member in self.members}

    @cached_property
    def connection(self) -> Mapping[str, Connection]:
        return {connection.id: connection for connection in self.connections}

    @cached_property
    def connections_of(self) -> Mapping[ElementId, list[Connection]]:
        """For every member, the connections that hold it."""
        held: dict[ElementId, list[Connection]] = {member.id: [] for member in self.members}
        for connection in self.connections:
            held[connection.member].append(connection)
        return held

    @cached_property
    def connections_at(self) -> Mapping[int, list[Connection]]:
        """For every node that has any, its connections."""
        meeting: dict[int, list[Connection]] = {}
        for connection in self.connections:
            meeting.setdefault(connection.node, []).append(connection)
        return meeting
