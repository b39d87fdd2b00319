"""The nodes and joints found so far, which each step of connect() adds to."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import Point, Role
from ifcsteel.reading.topology.bars import Bars
from ifcsteel.reading.topology.boxes import Mask
from ifcsteel.reading.topology.contacts import Contacts
from ifcsteel.reading.topology.groups import Groups
from ifcsteel.reading.topology.tolerances import OVERHANG, SAME_NODE

End = tuple[int, int]
"""A bar, and 0 for its start or 1 for its end."""


@dataclass(slots=True)
class Station:
    """A node's place on a bar."""

    distance: float
    node: int
    held: bool = False
    """Whether the bar is supported here."""
    face: float = 0.0
    """From the node to the support's face."""


class Joint(NamedTuple):
    kind: ConnectionKind
    bar: int
    support: int | None
    node: int
    end: int | None
    distance: float
    projection: float | None = None


class Graph:
    def __init__(self, bars: Bars, contacts: Contacts, roles: list[Role]) -> None:
        self.bars, self.contacts, self.roles = bars, contacts, roles
        self.nodes: list[Point] = []
        self.stations: list[dict[int, Station]] = [{} for _ in roles]
        self.joints: list[Joint] = []
        self.ends: dict[End, int] = {}
        """The node of each end that is joined to something."""
        self.mates: dict[End, End] = {}
        """Spliced ends, both ways round."""
        self.column_at: dict[int, int] = {}
        """For a node on a column, the piece that carries it."""
        self.owner: dict[int, int] = {}
        """For any other node, the bar on whose axis it was placed."""
        self.stacks: list[list[int]] = []
        """Columns spliced end to end, from the foot up."""
        self.column_tops: set[int] = set()
        """The highest node at which each stack holds a beam."""
        self.bases: set[int] = set()
        self.across_gaps: set[int] = set()
        """Braces that were carried on to a support which they do not touch."""
        self.off_centre: set[int] = set()
        """Braces that were moved along a beam, to a work point that their axes miss."""
        self._same: Groups[int] = Groups()
        self._merged: set[int] = set()

    def having(self, *roles: Role) -> Mask:
        return np.array([role in roles for role in self.roles])

    def add_node(self, point: Point) -> int:
        self.nodes.append(point)
        return len(self.nodes) - 1

    def place(self, bar: int, node: int, face: float | None = None) -> Station:
        """Put a node on a bar. With a face, the bar is supported there."""
        station = self.stations[bar].get(node)
        if station is None:
            station = Station(self.bars.each[bar].distance_to(self.nodes[node]), node)
            self.stations[bar][node] = station
        if face is not None:
            station.held, station.face = True, max(station.face, face)
        return station

    def nearest(self, bar: int, distance: float, within: float) -> Station | None:
        stations = self.stations[bar].values()
        found = min(stations, key=lambda station: abs(station.distance - distance), default=None)
        return found if found and abs(found.distance - distance) <= within else None

    def node_on(self, bar: int, distance: float, within: float = SAME_NODE) -> int:
        """The bar's node at that distance along it, made if there is none near."""
        axis = self.bars.each[bar]
        distance = min(max(distance, 0.0), axis.length)
        for station in self.stations[bar].values():
            if station.held and abs(station.distance - distance) <= station.face + SAME_NODE:
                return station.node
        if found := self.nearest(bar, distance, within):
            return found.node
        node = self.add_node(axis.at(distance))
        (self.column_at if self.roles[bar] is Role.COLUMN else self.owner)[node] = bar
        self.place(bar, node)
        return node

    def end_near(self, bar: int, distance: float, face: float = 0.0) -> int | None:
        """The end that a support at that distance holds, or None if the bar runs through."""
        length = self.bars.each[bar].length
        end = int(distance > length / 2)
        overhang = length - distance if end else distance
        return end if overhang <= face + min(OVERHANG, length / 4) else None

    def hold(
        self,
        kind: ConnectionKind,
        bar: int,
        end: int | None,
        support: int | None,
        node: int,
        face: float = 0.0,
        projection: float | None = None,
    ) -> None:
        station = self.place(bar, node, face)
        if end is not None:
            self.ends[bar, end] = node
        self.joints.append(Joint(kind, bar, support, node, end, station.distance, projection))

    def splice(self, supported: End, support: End, node: int) -> None:
        self.mates[supported], self.mates[support] = support, supported
        self.ends[supported] = self.ends[support] = node
        self.place(support[0], node)
        bar, end = supported
        distance = self.place(bar, node).distance
        self.joints.append(Joint(ConnectionKind.SPLICE, bar, support[0], node, end, distance))

    def tip(self, end: End) -> Point:
        axis = self.bars.each[end[0]]
        return axis.at(axis.length * end[1])

    def merge(self, node: int, into: int) -> None:
        """Make two nodes one. It takes effect when the graph is settled."""
        if node in self.column_at:
            node, into = into, node
        if node not in self.column_at:
            self._same.join(into, node)
            self._merged.add(node)

    def settle(self) -> None:
        """Replace every merged node by the one that it became."""
        if not self._merged:
            return
        root = self._same.root
        self.joints = [joint._replace(node=root(joint.node)) for joint in self.joints]
        self.ends = {end: root(node) for end, node in self.ends.items()}
        for bar, stations in enumerate(self.stations):
            for node in sorted(self._merged.intersection(stations)):
                old = stations.pop(node)
                self.place(bar, root(node), old.face if old.held else None)
        self._merged.clear()
