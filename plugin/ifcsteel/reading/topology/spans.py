"""Each bar's nodes in order, and the spans between its supports."""

import math
from collections.abc import Set
from itertools import pairwise

from ifcsteel.model.member import Point, Role, Span
from ifcsteel.reading.topology.graph import Graph, Station
from ifcsteel.reading.topology.groups import Groups
from ifcsteel.reading.topology.tolerances import DECIMALS, OVERHANG

_STRAIGHTENING_PASSES = 3
_COINCIDENT = 10.0


def merge_coincident(graph: Graph) -> None:
    """Nodes that reached one point of a beam by different routes leave a part of no length."""
    for bar, stations in enumerate(graph.stations):
        if len(stations) > 2 and graph.roles[bar] is not Role.COLUMN:
            for a, b in pairwise(sorted(stations.values(), key=lambda s: s.distance)):
                if b.distance - a.distance < _COINCIDENT:
                    graph.merge(a.node, b.node)
    graph.settle()


def close_ends(graph: Graph) -> None:
    """Give a node to every end that has none, so that each bar has at least two."""
    for bar, axis in enumerate(graph.bars.each):
        stations = graph.stations[bar]
        for end in (0, 1):
            if (bar, end) not in graph.ends:
                distances = [station.distance for station in stations.values()]
                last = (max if end else min)(distances, default=axis.length * (1 - end))
                if abs(last - axis.length * end) > min(OVERHANG, axis.length / 4):
                    _add_tip(graph, bar, end)
        while len(stations) < 2:
            first = any(s.distance < axis.length / 2 for s in stations.values())
            _add_tip(graph, bar, int(first))


def _add_tip(graph: Graph, bar: int, end: int) -> None:
    node = graph.add_node(graph.tip((bar, end)))
    graph.owner[node] = bar
    graph.place(bar, node)


def straighten(graph: Graph) -> None:
    """Keep each beam straight when its supports' nodes lie off its own axis.

    A shallow beam shares the node of the deepest beam at a column, so the nodes along it move by
    as much. Those may in turn support other beams, hence the passes.
    """
    lines = Groups((a[0], b[0]) for a, b in graph.mates.items())
    owned: dict[int, list[tuple[int, Point]]] = {}
    for node, bar in graph.owner.items():
        if graph.roles[bar] is not Role.COLUMN:
            owned.setdefault(lines.root(bar), []).append((node, graph.nodes[node]))
    if not owned:
        return
    pieces = {lines.root(line[0]): line for line in lines.split(range(len(graph.roles)))}
    for _ in range(_STRAIGHTENING_PASSES):
        for line, nodes in owned.items():
            offsets = _support_offsets(graph, line, pieces[line])
            for node, point in nodes if offsets else ():
                dx, dy, dz = _interpolate(offsets, graph.bars.each[line].distance_to(point))
                graph.nodes[node] = (point[0] + dx, point[1] + dy, point[2] + dz)


def _support_offsets(graph: Graph, line: int, pieces: list[int]) -> list[tuple[float, Point]]:
    offsets = []
    for bar in pieces:
        axis = graph.bars.each[bar]
        for station in graph.stations[bar].values():
            if station.held:
                x, y, z = point = graph.nodes[station.node]
                on = axis.at(axis.distance_to(point))
                place = graph.bars.each[line].distance_to(point)
                offsets.append((place, (x - on[0], y - on[1], z - on[2])))
    return sorted(offsets)


def _interpolate(offsets: list[tuple[float, Point]], place: float) -> Point:
    for (start, a), (end, b) in pairwise(offsets):
        if start <= place < end:
            share = (place - start) / (end - start)
            x, y, z = (p + (q - p) * share for p, q in zip(a, b, strict=True))
            return x, y, z
    return offsets[0 if place < offsets[0][0] else -1][1]


def find_spans(graph: Graph, floor_nodes: Set[int], number: list[int]) -> list[tuple[Span, ...]]:
    """For each bar, from the member's own start, with nodes as ``number`` renames them."""
    divided = [_divide(graph, bar, floor_nodes) for bar in range(len(graph.roles))]
    sizes = {
        (bar, index): _size(graph, part)
        for bar, parts in enumerate(divided)
        for index, part in enumerate(parts)
    }
    runs = _runs_through_splices(graph, divided, sizes)
    found = []
    for bar, parts in enumerate(divided):
        spans = []
        for index, part in enumerate(parts):
            length, clear = sizes[bar, index]
            whole, clear = runs.get((bar, index), (length, clear))
            free = (
                index == 0 and _is_free(graph, bar, 0, part[0]),
                index == len(parts) - 1 and _is_free(graph, bar, 1, part[-1]),
            )
            nodes = tuple([number[station.node] for station in part])
            if graph.bars.flipped[bar]:
                nodes, free = nodes[::-1], (free[1], free[0])
            spans.append(Span(nodes, length, clear, free, whole - length))
        found.append(tuple(spans[::-1] if graph.bars.flipped[bar] else spans))
    return found


def _is_free(graph: Graph, bar: int, end: int, station: Station) -> bool:
    return not station.held and graph.ends.get((bar, end)) != station.node


def _divide(graph: Graph, bar: int, floor_nodes: Set[int]) -> list[list[Station]]:
    stations = sorted(graph.stations[bar].values(), key=lambda station: station.distance)
    if graph.roles[bar] is Role.COLUMN:
        for station in stations:
            on_floor = station.node in floor_nodes or station.node in graph.column_tops
            station.held |= on_floor and station.face > 0
    if len(stations) == 2:
        return [stations]
    cuts = [0, *(i for i in range(1, len(stations) - 1) if stations[i].held), len(stations) - 1]
    return [stations[first : last + 1] for first, last in pairwise(cuts)]


def _size(graph: Graph, part: list[Station]) -> tuple[float, float]:
    first, last = part[0], part[-1]
    length = math.dist(graph.nodes[first.node], graph.nodes[last.node])
    faces = first.face * first.held + last.face * last.held
    return round(length, DECIMALS), round(max(length - faces, length / 4), DECIMALS)


def _runs_through_splices(
    graph: Graph,
    divided: list[list[list[Station]]],
    sizes: dict[tuple[int, int], tuple[float, float]],
) -> dict[tuple[int, int], tuple[float, float]]:
    """The whole and clear length of each span that goes on past an unsupported splice."""
    links = [
        ((a, (len(divided[a]) - 1) * end_a), (b, (len(divided[b]) - 1) * end_b))
        for (a, end_a), (b, end_b) in graph.mates.items()
        if not divided[a][-end_a][-end_a].held and not divided[b][-end_b][-end_b].held
    ]
    runs = {}
    for run in Groups(links).split(sorted({part for part, _ in links})):
        whole = sum(sizes[part][0] for part in run), sum(sizes[part][1] for part in run)
        runs.update(dict.fromkeys(run, whole))
    return runs
