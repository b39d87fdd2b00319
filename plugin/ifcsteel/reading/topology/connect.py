"""Joins loose members into a Building: roles, connections, nodes, spans and levels."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from ifcsteel.model.building import Building, Level, Slab
from ifcsteel.model.copies import changed
from ifcsteel.model.member import ElementId, Point, Role
from ifcsteel.reading.contents import Contents
from ifcsteel.reading.topology.bars import as_points, lay_out
from ifcsteel.reading.topology.beams import join_beams, join_others
from ifcsteel.reading.topology.braces import join_braces
from ifcsteel.reading.topology.columns import join_columns
from ifcsteel.reading.topology.concrete import Concrete
from ifcsteel.reading.topology.connections import make_connections
from ifcsteel.reading.topology.contacts import find_contacts
from ifcsteel.reading.topology.faults import find_faults
from ifcsteel.reading.topology.graph import Graph
from ifcsteel.reading.topology.levels import Floor, find_floors, find_ground
from ifcsteel.reading.topology.roles import find_roles
from ifcsteel.reading.topology.spans import close_ends, find_spans, merge_coincident, straighten
from ifcsteel.reading.topology.storeys import name_storeys


def connect(contents: Contents, roles: Mapping[ElementId, Role]) -> Building:
    """The building without facts or frames. ``roles`` are those that the engineer has fixed."""
    bare = Building(
        contents.source, (), contents.skipped, walls=contents.walls, findings=contents.findings
    )
    if not contents.members:
        return bare
    bars = lay_out(contents.members)
    contacts = find_contacts(bars, contents)
    concrete = Concrete(bars, contents)
    graph = Graph(bars, contacts, find_roles(bars, contacts, roles))
    _join(graph, concrete)
    ground = find_ground(graph)
    slabs_on = concrete.slabs_on(graph.having(Role.BEAM))
    floors = find_floors(graph, ground, set(slabs_on))
    names, storeys = name_storeys(graph, floors, contents.storeys)
    number, nodes = _number_nodes(graph)
    spans = find_spans(graph, {node for floor in floors for node in floor.seats}, number)
    encased = concrete.encased()
    members = {
        member.id: changed(
            member,
            role=graph.roles[bar],
            storey=storeys[bar],
            spans=spans[bar],
            carries_slab=bar in slabs_on,
            encased_in_model=encased[bar],
        )
        for bar, member in enumerate(bars.members)
    }
    slabs = _slabs_of(floors, slabs_on, concrete.slabs)
    return replace(
        bare,
        members=tuple(members[member.id] for member in contents.members),
        nodes=tuple(nodes),
        connections=make_connections(graph, contents, number, nodes, storeys),
        levels=tuple(
            _level(graph, *level, number) for level in zip(floors, names, slabs, strict=True)
        ),
        ground=ground,
        x_axis=(float(bars.axes.turn[0, 0]), float(bars.axes.turn[0, 1])),
        findings=contents.findings + find_faults(graph, floors, slabs_on),
    )


def _join(graph: Graph, concrete: Concrete) -> None:
    join_columns(graph, concrete)
    join_beams(graph, concrete)
    graph.settle()
    join_braces(graph, concrete)
    graph.settle()
    join_others(graph)
    graph.settle()
    merge_coincident(graph)
    close_ends(graph)
    straighten(graph)


def _number_nodes(graph: Graph) -> tuple[list[int], list[Point]]:
    """Each node's final index, counting along x, then y, then up; and the nodes in the world."""
    used = np.array(sorted({node for stations in graph.stations for node in stations}))
    points = np.array(graph.nodes)[used]
    order = np.lexsort(np.round(points - points.min(axis=0) + 0.123).T)
    number = np.full(len(graph.nodes), -1)
    number[used[order]] = np.arange(len(used))
    return number.tolist(), as_points(graph.bars.axes.world(points[order]))


def _slabs_of(
    floors: list[Floor], slabs_on: dict[int, list[int]], slabs: list[Slab]
) -> list[tuple[Slab, ...]]:
    """Each slab belongs to the one floor that has most beams under it."""
    votes = np.zeros((len(slabs), len(floors) + 1), np.intp)
    for index, floor in enumerate(floors, start=1):
        under = [slab for bar in floor.beams for slab in slabs_on.get(bar, ())]
        votes[:, index] = np.bincount(np.array(under, np.intp), minlength=len(slabs))
    owners = votes.argmax(axis=1)
    return [
        tuple(slabs[slab] for slab in np.flatnonzero(owners == index + 1))
        for index in range(len(floors))
    ]


def _level(
    graph: Graph, floor: Floor, name: str, slabs: tuple[Slab, ...], number: list[int]
) -> Level:
    members = graph.bars.members
    return Level(
        name,
        floor.elevation,
        tuple(sorted(number[node] for node in floor.nodes)),
        tuple(members[bar].id for bar in sorted(floor.beams)),
        slabs,
        tuple(members[bar].id for bar in sorted(floor.bracing)),
    )
