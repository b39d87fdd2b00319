"""Classes each frame line by how it resists a sideways load."""

from collections import Counter

from ifcsteel.model.building import Building
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.frame import BracedBay, Frame, System
from ifcsteel.reading.topology.bays import find_bays
from ifcsteel.reading.topology.lines import (
    Line,
    Skeleton,
    direction_of,
    find_lines,
    in_building_axes,
)


def find_frames(building: Building) -> tuple[Frame, ...]:
    """The frame lines, x before y, numbered across the building. Call it once facts are applied."""
    skeleton = Skeleton(building)
    counts: Counter[str] = Counter()
    frames = []
    for line in sorted(find_lines(skeleton), key=lambda line: _position(building, line)):
        direction = direction_of(line.along, building.x_axis)
        counts[direction] += 1
        members = [member.id for member in (*line.columns, *line.beams, *line.braces)]
        joints = [joint for member in members for joint in building.connections_of[member]]
        bays = find_bays(skeleton, line)
        frames.append(
            Frame(
                f"{direction.upper()}{counts[direction]}",
                _system(skeleton, joints, bays),
                direction,
                line.origin,
                line.along,
                tuple(members),
                tuple(joint.id for joint in joints),
                bays,
            )
        )
    return tuple(frames)


def _position(building: Building, line: Line) -> tuple[str, int, int]:
    direction = direction_of(line.along, building.x_axis)
    first = building.nodes[0]
    x, y = in_building_axes((line.origin[0] - first[0], line.origin[1] - first[1]), building.x_axis)
    across, along = (y, x) if direction == "x" else (x, y)
    return direction, round(across + 0.123), round(along + 0.123)


def _system(skeleton: Skeleton, joints: list[Connection], bays: tuple[BracedBay, ...]) -> System:
    if bays:
        return System.ECCENTRIC if any(bay.links for bay in bays) else System.CONCENTRIC
    at_columns = [
        joint
        for joint in joints
        if joint.kind is ConnectionKind.BEAM_COLUMN and joint.node not in skeleton.grounded
    ]
    if all(_is_pinned(skeleton.building, joint) for joint in at_columns):
        return System.GRAVITY
    levels = {skeleton.level_at.get(joint.node) for joint in at_columns} - {None}
    return System.PORTAL if len(levels) <= 1 else System.MOMENT


def _is_pinned(building: Building, joint: Connection) -> bool:
    """What the engineer has surveyed overrides an analysis model's release."""
    if joint.type is not None:
        return joint.type == "pinned"
    return joint.end is not None and bool(building.member[joint.member].released[joint.end])
