"""The joints found, as Connections with ids and with what the model shows at each."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from ifcsteel.model.connection import Axis, Connection, ConnectionKind
from ifcsteel.model.member import Point
from ifcsteel.model.section import Shape
from ifcsteel.reading.contents import Contents
from ifcsteel.reading.topology.bars import cosine
from ifcsteel.reading.topology.boxes import Boxes, gaps, touching
from ifcsteel.reading.topology.graph import Graph, Joint
from ifcsteel.reading.topology.tolerances import GAP, OVERHANG

_PARTS = ("plate", "cleat", "bolt", "weld")
_ALIKE_BOTH_WAYS = (Shape.CHS, Shape.RHS, Shape.ROD)


def make_connections(
    graph: Graph, contents: Contents, number: list[int], nodes: list[Point], storeys: list[str]
) -> tuple[Connection, ...]:
    members = graph.bars.members
    joints = sorted(graph.joints, key=lambda joint: (joint.bar, joint.distance))
    labels = _labels(graph)
    stated = {frozenset(pair) for pair in contents.relations}
    passed: Counter[int] = Counter()
    connections = []
    for joint, evidence in zip(joints, _parts_at(graph, contents, joints), strict=True):
        member = members[joint.bar].id
        support = None if joint.support is None else members[joint.support].id
        end = _end(graph, joint)
        if end is None:
            passed[joint.bar] += 1
        place = f"through{passed[joint.bar]}" if end is None else ("start", "end")[end]
        if stated and frozenset((member, support)) in stated:
            evidence += ("joined by a relation in the model",)
        node = number[joint.node]
        connections.append(
            Connection(
                f"{labels[joint.bar]}-{place}",
                joint.kind,
                member,
                support,
                node,
                nodes[node],
                end,
                _axis(graph, joint),
                storeys[joint.bar],
                joint.projection,
                evidence,
            )
        )
    return tuple(connections)


def _end(graph: Graph, joint: Joint) -> int | None:
    """In the member's own sense. With a node further out, the member runs through the joint."""
    if joint.end is None:
        return None
    stations = graph.stations[joint.bar]
    if len(stations) > 2 and joint.kind not in (ConnectionKind.BASE, ConnectionKind.SPLICE):
        outermost = (max if joint.end else min)(stations, key=lambda n: stations[n].distance)
        if outermost != joint.node:
            return None
    return joint.end ^ graph.bars.flipped[joint.bar]


def _labels(graph: Graph) -> list[str]:
    """Each bar's GlobalId, numbered by position where the file repeats it."""
    seen: Counter[str] = Counter()
    labels = []
    for member in graph.bars.members:
        name = member.id.global_id
        seen[name] += 1
        labels.append(name if seen[name] == 1 else f"{name}~{seen[name]}")
    return labels


def _axis(graph: Graph, joint: Joint) -> Axis | None:
    if joint.kind is not ConnectionKind.BEAM_COLUMN or joint.support is None:
        return None
    column, along = graph.bars.each[joint.support], graph.bars.each[joint.bar].along
    shape = graph.bars.members[joint.support].section.shape
    if shape in _ALIKE_BOTH_WAYS and column.half_depth - column.half_width < 1:
        return Axis.MAJOR
    into_flange = abs(cosine(along, column.up)) > abs(cosine(along, column.side)) - 1e-6
    return Axis.MAJOR if into_flange else Axis.MINOR


def _parts_at(graph: Graph, contents: Contents, joints: list[Joint]) -> list[tuple[str, ...]]:
    counts: dict[int, Counter[str]] = {}
    for index, part in _parts_found(graph, contents, joints):
        counts.setdefault(index, Counter())[part] += 1
    return [
        tuple(f"{n} {part}{'s' * (n > 1)}" for part, n in sorted(counts[index].items()))
        if index in counts
        else ()
        for index in range(len(joints))
    ]


def _parts_found(
    graph: Graph, contents: Contents, joints: list[Joint]
) -> Iterator[tuple[int, str]]:
    """The parts that touch a member beside its joint, and stiffeners in the column opposite."""
    solids = [solid for solid in contents.solids if solid.kind in _PARTS]
    if not solids or not joints:
        return
    parts = graph.bars.axes.boxes(solids)
    bar = np.array([joint.bar for joint in joints])
    body = graph.bars.boxes.take(bar)
    at = np.array([joint.distance for joint in joints]) - body.half[:, 0]
    tip = np.clip(at, -body.half[:, 0], body.half[:, 0])
    half = np.column_stack([np.abs(at - tip) / 2 + OVERHANG, body.half[:, 1:]])
    zones = Boxes(body.centre + body.axes[:, 0] * ((at + tip) / 2)[:, None], body.axes, half)
    zone, part = touching(zones, parts, GAP)
    on_member = gaps(body.take(zone), parts.take(part)) <= GAP
    for index, solid, touches in zip(zone.tolist(), part.tolist(), on_member, strict=True):
        kind = solids[solid].kind
        if kind == "plate" and _stiffens(graph, joints[index], parts, solid):
            yield index, "stiffener"
        elif touches:
            yield index, kind


def _stiffens(graph: Graph, joint: Joint, parts: Boxes, plate: int) -> bool:
    """Whether the plate lies across the column, between its flanges."""
    if joint.kind is not ConnectionKind.BEAM_COLUMN or joint.support is None:
        return False
    column = graph.bars.boxes
    axes, half = column.axes[joint.support], column.half[joint.support]
    normal = parts.axes[plate, parts.half[plate].argmin()]
    offset = np.abs(axes @ (parts.centre[plate] - column.centre[joint.support]))
    return bool(abs(normal @ axes[0]) > 0.9 and (offset < half).all())
