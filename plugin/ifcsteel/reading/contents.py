"""What an IFC file holds, before anything is joined up."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ifcsteel.model.building import Slab, Source, Wall
from ifcsteel.model.finding import Finding
from ifcsteel.model.member import ElementId, Member, Point, Skipped


@dataclass(frozen=True, slots=True)
class Solid:
    """Something near the steel, as a box: centre, three unit axes and the half size along each."""

    id: ElementId
    kind: str
    """``plate``, ``cleat``, ``bolt``, ``weld``, ``concrete`` (beam or column) or ``footing``."""
    centre: Point
    axes: tuple[Point, Point, Point]
    half_sizes: Point


@dataclass(frozen=True, slots=True)
class Contents:
    source: Source
    members: tuple[Member, ...]
    """With the role that the IFC class hints at, the storey that the file names, and no spans."""
    skipped: tuple[Skipped, ...] = ()
    storeys: tuple[tuple[str, float], ...] = ()
    """Name and elevation, as the file has them."""
    slabs: tuple[Slab, ...] = ()
    walls: tuple[Wall, ...] = ()
    solids: tuple[Solid, ...] = ()
    relations: tuple[tuple[ElementId, ElementId], ...] = ()
    """Pairs of members that an IfcRelConnects* joins."""
    inputs: Mapping[ElementId, Mapping[str, object]] = field(default_factory=dict)
    """Each element's ``Seismic_Input`` properties by name, its type's included, as stored."""
    findings: tuple[Finding, ...] = ()
