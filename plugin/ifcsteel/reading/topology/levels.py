"""Floors and roofs, found from where the beams meet their supports."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field
from itertools import pairwise
from statistics import median_low

import shapely

from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import Role
from ifcsteel.reading.topology.graph import Graph
from ifcsteel.reading.topology.groups import Groups
from ifcsteel.reading.topology.tolerances import (
    DEEPEST_TRUSS,
    LEVEL_SLOPE,
    LOWEST_STOREY,
    OVERHANG,
    SAME_LEVEL,
)

_MINOR_SHARE = 0.25
_STOUT_SHARE = 0.5
_SMALLEST_FLOOR = 4e6


@dataclass(slots=True)
class Floor:
    elevation: float
    seats: list[int]
    """The nodes at which its beams meet columns or concrete."""
    beams: list[int] = field(default_factory=list)
    nodes: set[int] = field(default_factory=set)
    bracing: list[int] = field(default_factory=list)


def find_ground(graph: Graph) -> float:
    if graph.bases:
        return median_low(graph.nodes[node][2] for node in graph.bases)
    return min(point[2] for point in graph.nodes)


def find_floors(graph: Graph, ground: float, under_slab: set[int]) -> list[Floor]:
    floors = _cluster(_seat_heights(graph, ground))
    _gather_beams(graph, floors)
    steel = [sum(graph.bars.each[bar].length for bar in floor.beams) for floor in floors]
    stout = _stout_floors(graph, floors)
    floors = [
        floor
        for floor, length, is_stout in zip(floors, steel, stout, strict=True)
        if floor.beams
        and (
            length >= _MINOR_SHARE * max(steel)
            or (floor is floors[-1] and len(floor.seats) > 1)
            or not under_slab.isdisjoint(floor.beams)
            or is_stout
            or _covers_an_area(graph, floor)
        )
    ]
    for floor in floors:
        floor.nodes = {node for bar in floor.beams for node in graph.stations[bar]} - graph.bases
    _gather_bracing(graph, floors)
    return floors or _top_of_mast(graph)


def _stout_floors(graph: Graph, floors: list[Floor]) -> list[bool]:
    """Beams nearly as strong as the strongest carry a floor, though its joists are not modelled.

    One line of them does so only in a plane frame, and a step below a floor makes no other.
    """
    members = graph.bars.members
    moduli = [max((members[b].section.sx for b in floor.beams), default=0.0) for floor in floors]
    plans = [shapely.multipoints([graph.nodes[n][:2] for n in floor.seats]) for floor in floors]
    spread = [plan.convex_hull.area >= _SMALLEST_FLOOR for plan in plans]
    return [
        len(floor.seats) > 1
        and modulus >= _STOUT_SHARE * max(moduli)
        and wide == any(spread)
        and sum(abs(other.elevation - floor.elevation) < LOWEST_STOREY for other in floors) == 1
        for floor, modulus, wide in zip(floors, moduli, spread, strict=True)
    ]


def _top_of_mast(graph: Graph) -> list[Floor]:
    """A braced structure with no beams still has a top, which its bays hold up."""
    braced = {j.node for j in graph.joints if j.kind is ConnectionKind.BRACE} - graph.bases
    heights = {node: graph.nodes[node][2] for node in sorted(braced) if node in graph.column_at}
    top = max(heights.values(), default=0.0)
    seats = [node for node, height in heights.items() if height > top - SAME_LEVEL]
    return [Floor(top, seats, nodes=set(seats))] if seats else []


def _seat_heights(graph: Graph, ground: float) -> dict[int, float]:
    """The height of each node at which a beam is held. Up a pitched roof, that of the eaves."""
    seats = {
        joint.node
        for joint in graph.joints
        if graph.roles[joint.bar] is Role.BEAM
        and (joint.kind is ConnectionKind.BEAM_COLUMN or joint.support is None)
    }
    beams = graph.having(Role.BEAM).nonzero()[0].tolist()
    seats = seats or {node for bar in beams for node in graph.stations[bar]}
    lowest = ground + OVERHANG if graph.bases else -float("inf")
    heights = {n: graph.nodes[n][2] for n in sorted(seats - graph.bases)}
    heights = {node: height for node, height in heights.items() if height > lowest}
    _raise_lower_chords(graph, heights)
    roofs: Groups[int] = Groups()
    for bar in beams:
        if graph.bars.each[bar].along[2] > LEVEL_SLOPE:
            first, *others = graph.stations[bar]
            for node in others:
                roofs.join(first, node)
    for roof in roofs.split(heights):
        # A stair or ramp starts part-way up a column; a roof starts at a column's top.
        eaves = [heights[n] for n in roof if n in graph.column_tops or n not in graph.column_at]
        if len(roof) > 1 and eaves:
            heights.update({node: min(heights[node], *eaves) for node in roof})
    return heights


def _raise_lower_chords(graph: Graph, heights: dict[int, float]) -> None:
    """Both chords of a truss meet the column, but only the upper one marks a floor."""
    lines = Groups((a[0], b[0]) for a, b in graph.mates.items())
    webbed = {
        lines.root(joint.support)
        for joint in graph.joints
        if joint.kind is ConnectionKind.BRACE and joint.support is not None
    }
    chords = {
        joint.node
        for joint in graph.joints
        if joint.kind is ConnectionKind.BEAM_COLUMN and lines.root(joint.bar) in webbed
    }
    for stack in graph.stacks if chords else ():
        seats = {node for bar in stack for node in graph.stations[bar] if node in heights}
        for lower, upper in pairwise(sorted(seats, key=heights.__getitem__)):
            if {lower, upper} <= chords and heights[upper] - heights[lower] < DEEPEST_TRUSS:
                heights[lower] = heights[upper]


def _cluster(heights: dict[int, float]) -> list[Floor]:
    """The commonest height takes all near it, then the commonest of the rest, and so on."""
    left = sorted((height, node) for node, height in heights.items())
    values = [height for height, _ in left]
    votes = [bisect_right(values, h + 1) - bisect_left(values, h - 1) for h in values]
    taken: set[int] = set()
    floors = []
    for index in sorted(range(len(left)), key=lambda i: -votes[i]):
        if index not in taken:
            height = values[index]
            low = bisect_left(values, height - SAME_LEVEL)
            near = [
                i for i in range(low, bisect_right(values, height + SAME_LEVEL)) if i not in taken
            ]
            taken.update(near)
            floors.append(Floor(height, [left[i][1] for i in near]))
    return sorted(floors, key=lambda floor: floor.elevation)


def _gather_beams(graph: Graph, floors: list[Floor]) -> None:
    """A beam is on the floor of its seats, or else of the beams that it meets, or the nearest."""
    at_node = {node: index for index, floor in enumerate(floors) for node in floor.seats}
    waiting = graph.having(Role.BEAM).nonzero()[0].tolist()
    while waiting:
        found = {}
        for bar in waiting:
            touched = [at_node[node] for node in graph.stations[bar] if node in at_node]
            if touched and _lies_at(graph, bar, floors, min(touched)):
                found[bar] = min(touched)
        if not found:
            break
        for bar, index in found.items():
            floors[index].beams.append(bar)
            for node in graph.stations[bar]:
                at_node.setdefault(node, index)
        waiting = [bar for bar in waiting if bar not in found]
    for bar in waiting:
        height = graph.bars.boxes.centre[bar, 2]
        near = (floor for floor in floors if abs(floor.elevation - height) <= SAME_LEVEL)
        if floor := next(near, None):
            floor.beams.append(bar)


def _lies_at(graph: Graph, bar: int, floors: list[Floor], index: int) -> bool:
    """False for a stair, which leaves its floor downward or climbs to the next."""
    axis = graph.bars.each[bar]
    if axis.start[2] < floors[index].elevation - DEEPEST_TRUSS:
        return False
    climbs = axis.along[2] * axis.length > LOWEST_STOREY and index + 1 < len(floors)
    return not (climbs and not set(floors[index + 1].seats).isdisjoint(graph.stations[bar]))


def _covers_an_area(graph: Graph, floor: Floor) -> bool:
    """Tells a small floor or roof from door heads, wall rails and stair landings."""
    lines = [[graph.nodes[node][:2] for node in graph.stations[bar]] for bar in floor.beams]
    network = shapely.union_all([shapely.LineString(sorted(line)) for line in lines], grid_size=10)
    enclosed = shapely.polygonize(shapely.get_parts(network)).area
    tops = len(graph.column_tops.intersection(floor.seats))
    on_posts = tops >= len(floor.seats) / 4 and len(floor.beams) >= tops / 2 + 1 and tops > 2
    return bool(enclosed >= _SMALLEST_FLOOR) or on_posts


def _gather_bracing(graph: Graph, floors: list[Floor]) -> None:
    """Plan bracing has both ends on one floor, and no beam over it as a truss's web has."""
    at_node = {node: floor for floor in floors for node in floor.nodes}
    braces = graph.having(Role.BRACE)
    pairs = graph.contacts
    in_plane = pairs.between(braces, graph.having(Role.BEAM)) & (pairs.plan_cosine > 0.99)
    upright = set(pairs.bar[in_plane].tolist())
    diagonals = Groups((a[0], b[0]) for a, b in graph.mates.items() if braces[a[0]])
    for pieces in diagonals.split(braces.nonzero()[0].tolist()):
        held = [s.node for bar in pieces for s in graph.stations[bar].values() if s.held]
        touched = [at_node.get(node) for node in held]
        floor = touched[0] if touched else None
        if floor and all(other is floor for other in touched) and upright.isdisjoint(pieces):
            axis = graph.bars.each[pieces[0]]
            if len(touched) > 1 or axis.along[2] * axis.length < SAME_LEVEL:
                floor.bracing.extend(pieces)
