"""A frame line of a building as a plane model on centrelines."""

import math
from collections import defaultdict
from collections.abc import Container, Iterator
from typing import NamedTuple

import numpy as np

from ifcsteel.analysis.frame_elements import Specified
from ifcsteel.analysis.frame_layout import Layout, Piece, Point2, divided
from ifcsteel.analysis.idealised import Idealised
from ifcsteel.analysis.loads import GravityLoads, Load, SpanLoads
from ifcsteel.analysis.plane import (
    PINNED,
    RIGID,
    Floor,
    NodeLoad,
    PlaneModel,
    Support,
    UnstableError,
)
from ifcsteel.analysis.properties import Properties
from ifcsteel.model.building import Building
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import Member, Role

_LEVEL = 0.01
"""The steepest beam that a rigid floor may tie."""
_SAGS = 0.25
"""Past this ratio of gravity moment to strength, a hinge can form within the span."""
_DIVISIONS = 8
_UNLOADED = SpanLoads()
_PROPPED = "A member that stands on a beam outside the frame's plane is taken not to settle."


class _Gravity(NamedTuple):
    loads: GravityLoads | None
    live_factor: float
    dead_factor: float

    def on(self, member: Member, span: int) -> SpanLoads:
        return _UNLOADED if self.loads is None else self.loads.spans[member.id, span]

    def combined(self, load: Load) -> float:
        return load.combined(self.live_factor, self.dead_factor)


def idealise(
    building: Building,
    frame: Frame,
    properties: Properties,
    gravity: GravityLoads | None = None,
    live_factor: float = 0.0,
    dead_factor: float = 1.0,
    rigid_levels: Container[int] | None = None,
) -> Idealised:
    """The model, under a combination of gravity load if that is given.

    A rigid level (all, unless listed) ties the columns together, but never under sloping beams.
    """
    layout = Layout(building, frame)
    specified = Specified(building, frame, layout, properties)
    load = _Gravity(gravity, live_factor, dead_factor)
    pieces = [part for piece in layout.pieces for part in _refined(piece, specified, load)]
    pieces.sort(key=lambda piece: (piece.points, piece.member.role))
    points = sorted({point for piece in pieces for point in piece.points})
    node = {point: index for index, point in enumerate(points)}
    supports, notes = _supports(building, frame, layout, node)
    levels, floors = _floors(building, layout, node, supports, rigid_levels)
    if not floors:
        raise UnstableError(f"frame {frame.id} reaches no floor above its supports")
    weights = [round(load.combined(load.on(p.member, p.span).uniform), 6) for p in pieces]
    hinges = [pair for index, piece in enumerate(pieces) for pair in specified.hinges(piece, index)]
    model = PlaneModel(
        nodes=tuple(points),
        elements=tuple(specified.element(p, node, w) for p, w in zip(pieces, weights, strict=True)),
        supports=supports,
        floors=floors,
        gravity=_node_loads(layout, node, load),
        hinges=tuple(hinge for hinge, _ in hinges),
        labels=tuple(f"{p.member.name} ({p.member.id.global_id})" for p in pieces),
    )
    parts, places = tuple(map(specified.part, pieces)), tuple(place for _, place in hinges)
    return Idealised(frame, model, levels, parts, places, notes, _standing(model))


def _refined(piece: Piece, specified: Specified, load: _Gravity) -> list[Piece]:
    """Divide a beam that could hinge within its span."""
    member, span = piece.member, piece.span
    given = specified.span(member, span)[0]
    hinge = given.sagging or given.hinge
    if member.role is not Role.BEAM or hinge is None:
        return [piece]
    loads = load.on(member, span)
    sags = load.combined(loads.moment) > _SAGS * hinge.strength and not loads.cantilever
    if not sags or specified.is_simple(member, span):
        return [piece]
    return divided(piece, member.spans[span].length / _DIVISIONS)


def _supports(
    building: Building, frame: Frame, layout: Layout, node: dict[Point2, int]
) -> tuple[tuple[Support, ...], tuple[str, ...]]:
    """Bases are held fast, with their fixity in the column's end. Other supports only bear."""
    bases, bearings, propped = set(), set(), set()
    own = set(frame.members)
    columns = {piece.points[1] for piece in layout.pieces if piece.member.role is Role.COLUMN}
    for connection in map(building.connection.__getitem__, frame.connections):
        point = layout.point.get(connection.node)
        if point is None or point not in node or point in columns or connection.support in own:
            continue
        role = building.member[connection.member].role
        if connection.support is not None:
            if role is not Role.BRACE:
                propped.add(node[point])
        elif role is Role.BEAM:
            bearings.add(node[point])
        else:
            bases.add(node[point])
    supports = tuple(
        Support(index, index in bases, True, RIGID if index in bases else PINNED)
        for index in sorted(bases | bearings | propped)
    )
    return supports, (_PROPPED,) if propped - bases else ()


def _floors(
    building: Building,
    layout: Layout,
    node: dict[Point2, int],
    supports: tuple[Support, ...],
    rigid_levels: Container[int] | None,
) -> tuple[tuple[int, ...], tuple[Floor, ...]]:
    held = {support.node for support in supports if support.x}
    on_columns = {p for s in layout.pieces if s.member.role is Role.COLUMN for p in s.points}
    sloping = {piece.member.id for piece in layout.pieces if _slopes(piece)}
    bases = [point[1] for point, index in node.items() if index in held]
    levels: list[int] = []
    floors: list[Floor] = []
    taken, datum = set(held), 0.0
    for index, level in enumerate(building.levels):
        points = {layout.point[n] for n in level.nodes if n in layout.point} & node.keys()
        nodes = sorted({node[point] for point in points & on_columns or points} - taken)
        height = level.elevation - building.ground
        if not floors:
            # The shortest column sets the first storey's height, and so its drift.
            datum = max((base for base in bases if base < height - 1000), default=0.0)
        if nodes and height - datum > (floors[-1].height if floors else 0.0):
            rigid = rigid_levels is None or index in rigid_levels
            tied = rigid and sloping.isdisjoint(level.beams)
            floors.append(Floor(tuple(nodes), round(height - datum, 2), tied))
            levels.append(index)
            taken.update(nodes)
    return tuple(levels), tuple(floors)


def _slopes(piece: Piece) -> bool:
    (x0, y0), (x1, y1) = piece.points
    return piece.member.role is Role.BEAM and abs(y1 - y0) > _LEVEL * abs(x1 - x0)


def _node_loads(layout: Layout, node: dict[Point2, int], load: _Gravity) -> tuple[NodeLoad, ...]:
    found: dict[int, list[float]] = defaultdict(list)
    for at, part in _arriving(layout, load):
        point = layout.point.get(at)
        if point is not None and point in node:
            found[node[point]].append(load.combined(part))
    sums = ((index, round(math.fsum(found[index]), 1)) for index in sorted(found))
    return tuple(NodeLoad(index, 0.0, -total) for index, total in sums if total)


def _arriving(layout: Layout, load: _Gravity) -> Iterator[tuple[int, Load]]:
    """Gravity load at the building's nodes that the elements' own weights do not bring."""
    if load.loads is None:
        return
    spans = dict.fromkeys((p.member, p.span) for p in layout.pieces if p.member.role != Role.BRACE)
    members = dict.fromkeys(member.id for member, _ in spans)
    for member, span in spans:
        nodes = member.spans[span].nodes
        yield from zip((nodes[0], nodes[-1]), load.on(member, span).uniform_ends, strict=True)
    for name in members:
        for at, source, arriving in load.loads.arrivals[name]:
            if source not in members or (source, at) in layout.cut:
                yield at, arriving


def _standing(model: PlaneModel) -> tuple[float, ...]:
    """The gravity load above the middle of each storey."""
    nodes = model.nodes
    loads = [(nodes[load.node][1], -load.y) for load in model.gravity]
    for element in model.elements:
        start, end = nodes[element.start], nodes[element.end]
        half = element.weight * math.dist(start, end) / 2
        loads += [(start[1], half), (end[1], half)]
    tops = [min(nodes[node][1] for node in floor.nodes) for floor in model.floors]
    below = [0.0, *(floor.height for floor in model.floors)]
    middles = [top - (below[i + 1] - below[i]) / 2 for i, top in enumerate(tops)]
    heights, weights = np.array(loads).T
    return tuple(float(weights[heights > middle].sum()) for middle in middles)
