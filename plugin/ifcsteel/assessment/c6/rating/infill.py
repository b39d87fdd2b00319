"""C6.7.2.2: walls that fill a frame's bays."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ifcsteel.model.building import Building, Wall
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import ElementId, Role
from ifcsteel.standards.c6.braced_frames import pull_apart_ratio

_CLAUSE = "C6.7.2.2"
_FILLS = 0.75
"""Of the distance between two columns."""
_LOWEST = 900.0
"""A wall of part height still shortens the columns."""
_THINNEST = 75.0


def infill_findings(building: Building) -> list[Finding]:
    walls = [
        wall
        for wall in building.walls
        if not wall.facts.flag("separated")
        and (wall.is_steel or wall.thickness >= _THINNEST)
        and wall.top - max(wall.bottom, building.ground) >= _LOWEST
    ]
    if not walls:
        return []
    ends = np.array([(wall.start, wall.end) for wall in walls])
    groups: dict[tuple[str, str], list[tuple[Wall, tuple[ElementId, ...]]]] = {}
    for frame in building.frames:
        for wall, columns in _infills(building, frame, walls, ends):
            groups.setdefault((frame.direction, _verdict(wall)), []).append((wall, columns))
    return [_finding(building, *group, groups[group]) for group in sorted(groups)]


def _infills(
    building: Building, frame: Frame, walls: list[Wall], ends: np.ndarray
) -> Iterator[tuple[Wall, tuple[ElementId, ...]]]:
    members = (building.member[name] for name in frame.members)
    columns = [member for member in members if member.role is Role.COLUMN]
    if len(columns) < 2:
        return
    along, relative = np.array(frame.along), ends - frame.origin
    off_plane = np.abs(relative @ (-along[1], along[0])).max(axis=1)
    # A wall whose centre plane is outside the columns is cladding, and does not wedge between them.
    reach = max(max(c.section.depth, c.section.width) for c in columns) / 2
    places = [float(np.subtract(c.start[:2], frame.origin) @ along) for c in columns]
    for index in np.flatnonzero(off_plane <= reach).tolist():
        wall, (low, high) = walls[index], sorted(relative[index] @ along)
        middle = (max(wall.bottom, building.ground) + wall.top) / 2
        standing = sorted(
            (place, column.id)
            for place, column in zip(places, columns, strict=True)
            if min(column.start[2], column.end[2]) < middle < max(column.start[2], column.end[2])
        )
        filled = [
            name
            for (left, first), (right, second) in pairwise(standing)
            if right - left > 1000 and min(high, right) - max(low, left) >= _FILLS * (right - left)
            for name in (first, second)
        ]
        if filled:
            yield wall, tuple(filled)


def _ratio(wall: Wall) -> float | None:
    strut, joint = wall.facts.number("strut_strength_kn"), wall.facts.number("joint_tension_kn")
    return None if strut is None or joint is None else pull_apart_ratio(strut, joint)


def _verdict(wall: Wall) -> str:
    ratio = _ratio(wall)
    return "unchecked" if ratio is None else "pulls apart" if ratio > 1 else "holds"


def _finding(
    building: Building,
    direction: str,
    verdict: str,
    found: list[tuple[Wall, tuple[ElementId, ...]]],
) -> Finding:
    walls = {wall.id: wall for wall, _ in found}
    worst = max(walls.values(), key=lambda wall: _ratio(wall) or 0.0)
    keys = worst.facts.missing("strut_strength_kn", "joint_tension_kn") if worst.facts.keys else ()
    check = "Whether its strut can pull the beam to column joints apart is not checked."
    strut, joint = worst.facts.number("strut_strength_kn"), worst.facts.number("joint_tension_kn")
    if strut is not None and joint is not None:
        show = building.units.show
        outcome = "can pull the joints apart" if strut > joint else "leaves the joints whole"
        check = f"A strut of {show(strut)} against joints of {show(joint)} in tension {outcome}."
    else:
        keys = keys or ("strut_strength_kn", "joint_tension_kn")
    return Finding(
        "infill",
        f"direction {direction}, {verdict}",
        Severity.ERROR if verdict == "pulls apart" else Severity.WARNING,
        _CLAUSE,
        f"Walls fill bays of the frames in direction {direction}",
        f"{len(walls)} wall{'s' * (len(walls) > 1)} between columns will stiffen the frame, and "
        f"may cause short columns or a soft storey. The bare frame is rated. {check}",
        "Assess the infill to Part C7, or record that it stands clear of the frame.",
        tuple(sorted({*walls, *(column for _, columns in found for column in columns)})),
        supply=tuple(f"[[walls]] {key}" for key in keys),
    )
