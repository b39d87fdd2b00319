"""Frame lines: beams and braces that stand in one upright plane, with their columns."""

import math
from dataclasses import dataclass

from ifcsteel.model.building import Building
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import ElementId, Member, Role
from ifcsteel.reading.topology.groups import Groups
from ifcsteel.reading.topology.tolerances import LOWEST_STOREY, PARALLEL

Plan = tuple[float, float]


def nodes_of(member: Member) -> list[int]:
    return [member.spans[0].nodes[0], *(node for span in member.spans for node in span.nodes[1:])]


@dataclass(frozen=True, slots=True)
class Line:
    origin: Plan
    along: Plan
    columns: list[Member]
    beams: list[Member]
    braces: list[Member]

    def place(self, point: tuple[float, ...]) -> float:
        """How far along the line a point lies."""
        (x, y), (dx, dy) = self.origin, self.along
        return (point[0] - x) * dx + (point[1] - y) * dy


class Skeleton:
    """What finding frames looks up in a Building."""

    def __init__(self, building: Building) -> None:
        self.building = building
        self.nodes = {member.id: nodes_of(member) for member in building.members}
        self.runs = Groups(
            (joint.support, joint.member)
            for joint in building.connections
            if joint.kind is ConnectionKind.SPLICE and joint.support
        )
        self.level_at = {n: i for i, level in enumerate(building.levels) for n in level.nodes}
        self.stack_at: dict[int, ElementId] = {}
        self.pieces: dict[ElementId, list[Member]] = {}
        for member in self.in_order([m for m in building.members if m.role is Role.COLUMN]):
            stack = self.runs.root(member.id)
            self.pieces.setdefault(stack, []).append(member)
            self.stack_at.update(dict.fromkeys(self.nodes[member.id], stack))
        self.grounded = {joint.node for joint in building.connections if joint.support is None}

    def in_order(self, members: list[Member]) -> list[Member]:
        """Nodes are numbered by position, so this order owes nothing to the file's."""
        return sorted(members, key=lambda member: (sorted(self.nodes[member.id]), member.id))

    def height(self, node: int) -> float:
        return self.building.nodes[node][2]


def find_lines(skeleton: Skeleton) -> list[Line]:
    members = skeleton.in_order(_framing(skeleton))
    headings = [_heading(member) for member in members]
    joined: Groups[int] = Groups()
    seen: dict[ElementId | int, list[int]] = {}
    for index, member in enumerate(members):
        dx, dy = headings[index]
        for node in skeleton.nodes[member.id]:
            here = seen.setdefault(skeleton.stack_at.get(node, node), [])
            for other in here:
                if abs(headings[other][0] * dx + headings[other][1] * dy) > PARALLEL:
                    joined.join(other, index)
                    break
            else:
                here.append(index)
    lines = (_line(skeleton, [members[i] for i in g]) for g in joined.split(range(len(members))))
    return [line for line in lines if line]


def _heading(member: Member) -> Plan:
    angle = math.atan2(member.end[1] - member.start[1], member.end[0] - member.start[0])
    return math.cos(angle), math.sin(angle)


def _framing(skeleton: Skeleton) -> list[Member]:
    """Upright bracing, and the beams that run from column to column or that it lands on."""
    building = skeleton.building
    in_plan = {brace for level in building.levels for brace in level.plan_bracing}
    braces = [m for m in building.members if m.role is Role.BRACE and m.id not in in_plan]
    braces = _standing(skeleton, braces)
    braced = {j.support for m in braces for j in building.connections_of[m.id]}
    stacks: dict[ElementId, set[ElementId]] = {}
    for joint in building.connections:
        if joint.kind is ConnectionKind.BEAM_COLUMN and joint.support:
            run = skeleton.runs.root(joint.member)
            stacks.setdefault(run, set()).add(skeleton.runs.root(joint.support))
    beams = [
        member
        for member in building.members
        if member.role is Role.BEAM
        and (len(stacks.get(skeleton.runs.root(member.id), ())) > 1 or member.id in braced)
    ]
    return beams + braces


def _standing(skeleton: Skeleton, braces: list[Member]) -> list[Member]:
    """The braces that rise from one support to another."""
    standing = []
    for run in skeleton.runs.split(brace.id for brace in braces):
        joints = [j for piece in run for j in skeleton.building.connections_of[piece]]
        heights = [j.position[2] for j in joints if j.kind is ConnectionKind.BRACE]
        if heights and max(heights) - min(heights) > LOWEST_STOREY / 5:
            standing += [skeleton.building.member[piece] for piece in run]
    return standing


def _line(skeleton: Skeleton, members: list[Member]) -> Line | None:
    building = skeleton.building
    highest: dict[ElementId, int] = {}
    for node in sorted({node for member in members for node in skeleton.nodes[member.id]}):
        if node in skeleton.stack_at:
            highest[skeleton.stack_at[node]] = node
    braces = [member for member in members if member.role is Role.BRACE]
    raked = any(j.support is None for m in braces for j in building.connections_of[m.id])
    if len(highest) < (1 if raked else 2):
        return None
    columns = [
        piece
        for stack, top in highest.items()
        for piece in skeleton.pieces[stack]
        if min(skeleton.nodes[piece.id]) < top or piece is skeleton.pieces[stack][0]
    ]
    dx, dy = _forward(_heading(max(members, key=lambda m: round(m.length))), building.x_axis)
    feet = (building.nodes[min(skeleton.nodes[skeleton.pieces[s][0].id])] for s in highest)
    x, y, _ = min(feet, key=lambda point: point[0] * dx + point[1] * dy)
    beams = [member for member in members if member.role is Role.BEAM]
    return Line((x, y), (dx, dy), skeleton.in_order(columns), beams, braces)


def in_building_axes(vector: Plan, x_axis: Plan) -> Plan:
    return (
        vector[0] * x_axis[0] + vector[1] * x_axis[1],
        vector[1] * x_axis[0] - vector[0] * x_axis[1],
    )


def direction_of(along: Plan, x_axis: Plan) -> str:
    x, y = in_building_axes(along, x_axis)
    return "x" if abs(x) > abs(y) - 1e-6 else "y"


def _forward(along: Plan, x_axis: Plan) -> Plan:
    leading = in_building_axes(along, x_axis)["xy".index(direction_of(along, x_axis))]
    return along if leading > 0 else (-along[0], -along[1])
