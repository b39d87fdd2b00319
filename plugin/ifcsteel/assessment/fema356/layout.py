"""Each member's part in the structure, and the lengths over which it bends and buckles."""

import math
from enum import StrEnum
from itertools import pairwise
from typing import NamedTuple

from ifcsteel.assessment.stacks import Stacks
from ifcsteel.model.building import Building
from ifcsteel.model.connection import Axis, Connection, ConnectionKind
from ifcsteel.model.frame import Bracing, Frame, Link, System
from ifcsteel.model.member import ElementId, Member, Role, Span

_UPRIGHT = 0.7


class Kind(StrEnum):
    BEAM = "beam"
    COLUMN = "column"
    BRACE = "brace"
    PLAN_BRACE = "plan-brace"
    PILE = "pile"


class Lengths(NamedTuple):
    """Of one span, rounded so that like spans share their results."""

    span: float
    clear: float
    unbraced: float
    """Between the members that frame in from the side."""
    cantilever: bool
    major: float
    """Between the points that hold it against buckling about its major axis."""


class Place(NamedTuple):
    """All that a member's capacity depends on, besides its own section, steel and facts."""

    kind: Kind
    primary: bool
    eccentric: bool
    """In an eccentrically braced bay, where all but the links are force-controlled."""
    crossed: bool
    opposed: bool
    """A brace with another in its storey of the frame that is stretched when it is compressed."""
    major_in_plane: bool
    on_its_side: bool
    """Gravity bends it about its minor axis."""
    carries_slab: bool
    sways: bool
    """A beam with a moment connection, whose bottom flange is compressed."""


def is_simple(connection: Connection) -> bool:
    """Whether a joint is known, or a base is taken, to carry no moment."""
    row = connection.facts.text("fema_type")
    if connection.kind is ConnectionKind.BASE:
        return connection.facts.text("fixity") != "fixed"
    return row.startswith("shear-") if row else connection.type in ("pinned", "gusset")


def _on_its_side(beam: Member) -> bool:
    run = math.dist(beam.start[:2], beam.end[:2]) / math.dist(beam.start, beam.end)
    return abs(beam.up[2]) < _UPRIGHT * run


class Layout:
    def __init__(self, building: Building) -> None:
        self._building, self._stacks = building, Stacks(building)
        self.lateral = tuple(f for f in building.frames if f.system is not System.GRAVITY)
        self.frame_of: dict[ElementId, Frame] = {m: f for f in self.lateral for m in f.members}
        self.links: dict[ElementId, list[Link]] = {}
        self.bay_links: dict[ElementId, tuple[Link, ...]] = {}
        self._braced: set[ElementId] = set()
        self._crossed: set[ElementId] = set()
        self._opposed: set[ElementId] = set()
        self._plan = {m for level in building.levels for m in level.plan_bracing}
        for frame in self.lateral:
            self._note_bays(frame)
            self._note_opposed(frame)
        self.in_frames = {id_ for frame in self.lateral for id_ in frame.connections}
        self._fixed = {
            member
            for connection in map(building.connection.__getitem__, self.in_frames)
            if connection.kind is not ConnectionKind.BRACE and self._resists_moment(connection)
            for member in (connection.member, connection.support)
        }
        self._places: dict[ElementId, Place] = {}

    def _note_bays(self, frame: Frame) -> None:
        for bay in frame.braced_bays:
            members = (*bay.braces, *bay.columns, *bay.collectors)
            self._braced.update(members)
            if bay.pattern is Bracing.X:
                self._crossed.update(bay.braces)
            for link in bay.links:
                self.links.setdefault(link.member, []).append(link)
            for member in members if bay.links else ():
                self.bay_links[member] = self.bay_links.get(member, ()) + bay.links

    def _note_opposed(self, frame: Frame) -> None:
        leaning: dict[tuple[int, int], dict[ElementId, bool]] = {}
        for bay in frame.braced_bays:
            for brace in map(self._building.member.__getitem__, bay.braces):
                x, y, z = (b - a for a, b in zip(brace.start, brace.end, strict=True))
                forward = z * (x * frame.along[0] + y * frame.along[1]) > 0
                leaning.setdefault((bay.level, bay.tier), {})[brace.id] = forward
        for braces in leaning.values():
            self._opposed.update(braces if len(set(braces.values())) > 1 else ())

    def _resists_moment(self, connection: Connection) -> bool:
        spliced = connection.kind is ConnectionKind.SPLICE
        is_column = self._building.member[connection.member].role is Role.COLUMN
        return not is_simple(connection) and not (spliced and is_column)

    def place(self, member: Member) -> Place:
        if member.id not in self._places:
            self._places[member.id] = self._find_place(member)
        return self._places[member.id]

    def _find_place(self, member: Member) -> Place:
        kind, frame = self._kind(member), self.frame_of.get(member.id)
        resists = member.id in self._fixed or member.id in self._braced or kind is Kind.PILE
        resists |= kind is Kind.BRACE and frame is not None
        stated = member.facts.text("component")
        across = (
            0.0 if frame is None else member.up[0] * frame.along[1] - member.up[1] * frame.along[0]
        )
        return Place(
            kind,
            stated == "primary" if stated else resists,
            member.id in self.bay_links,
            member.id in self._crossed and member.facts.flag("crossing_connected") is not False,
            member.id in self._opposed or kind is Kind.PLAN_BRACE,
            abs(across) < _UPRIGHT,
            kind is Kind.BEAM and _on_its_side(member),
            member.carries_slab,
            kind is Kind.BEAM and member.id in self._fixed,
        )

    def _kind(self, member: Member) -> Kind:
        if member.ifc_class == "IfcPile":
            return Kind.PILE
        if member.id in self._plan:
            return Kind.PLAN_BRACE
        return {Role.COLUMN: Kind.COLUMN, Role.BRACE: Kind.BRACE}.get(member.role, Kind.BEAM)

    def lengths(self, member: Member, span: Span) -> Lengths:
        whole = max(span.between_supports, 1.0)
        major = unbraced = whole
        if member.role is Role.COLUMN:
            both = (self._stacks.unbraced(member, span, axis) for axis in (Axis.MAJOR, Axis.MINOR))
            major, unbraced = (length if length > whole + 1 else whole for length in both)
        if member.role is Role.BEAM and len(span.nodes) > 2 and not span.beyond_splices:
            held = [span.nodes[0], *filter(self._side_beam_at, span.nodes[1:-1]), span.nodes[-1]]
            points = self._building.nodes
            unbraced = max(math.dist(points[a], points[b]) for a, b in pairwise(held))
        clear = max(span.clear_length, 1.0)
        # A beam with neither end joined is held by something that is not modelled.
        loose = member.role is Role.BEAM and all(span.free_ends)
        cantilever = any(span.free_ends) and not loose
        return Lengths(
            round(whole, 1), round(clear, 1), round(unbraced, 1), cantilever, round(major, 1)
        )

    def _side_beam_at(self, node: int) -> bool:
        """A cantilever stub moves with the beam, so it does not hold it sideways."""
        building = self._building
        joints = building.connections_at.get(node, ())
        incoming = (building.member[j.member] for j in joints if j.kind is ConnectionKind.BEAM_BEAM)
        return any(
            beam.role is Role.BEAM and any(not any(span.free_ends) for span in beam.spans)
            for beam in incoming
        )

    def span_at(self, member: Member, connection: Connection) -> int:
        """The index of the member's span that a connection holds."""
        if connection.end is not None:
            return (len(member.spans) - 1) * connection.end
        return next((i for i, span in enumerate(member.spans) if connection.node in span.nodes), 0)

    def storey_height(self, node: int) -> float:
        """The mean height of the storeys above and below a node; the one below at the roof."""
        elevations = [self._building.ground, *(level.elevation for level in self._building.levels)]
        z = self._building.nodes[node][2]
        at = min(range(len(elevations)), key=lambda index: abs(elevations[index] - z))
        heights = [top - bottom for bottom, top in pairwise(elevations[max(at - 1, 0) : at + 2])]
        return round(sum(heights) / len(heights), 1) if heights else 0.0
