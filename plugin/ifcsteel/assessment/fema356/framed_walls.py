"""Finds the walls that stand in a frame: steel plate walls (FEMA 356 5.7) and infill (5.8)."""

from collections.abc import Iterator
from dataclasses import dataclass

from ifcsteel.model.building import Building, Wall
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import ElementId, Role

_IN_PLANE = 150.0
"""How far a wall's face may stand from a frame's centre plane and still bear on it."""
_SMALLEST = 1000.0


@dataclass(frozen=True, slots=True)
class FramedWall:
    wall: Wall
    frame: Frame
    columns: tuple[ElementId, ...]
    """Those that it stands between."""
    width: float
    """Clear of those columns."""


def framed_walls(building: Building) -> Iterator[FramedWall]:
    """The walls that fill part of a frame's bay and are not stated to stand clear of it."""
    walls = [
        w for w in building.walls if not w.facts.flag("separated") and w.top - w.bottom > _SMALLEST
    ]
    taken: set[ElementId] = set()
    for frame in building.frames if walls else ():
        (x, y), (cos, sin) = frame.origin, frame.along
        members = map(building.member.__getitem__, frame.members)
        columns = [
            ((m.start[0] - x) * cos + (m.start[1] - y) * sin, m)
            for m in members
            if m.role is Role.COLUMN
        ]
        for wall in walls:
            ends = (wall.start, wall.end)
            off = max(abs((py - y) * cos - (px - x) * sin) for px, py in ends)
            if wall.id in taken or not columns or off > _IN_PLANE + wall.thickness / 2:
                continue
            low, high = sorted((px - x) * cos + (py - y) * sin for px, py in ends)
            low, high = (
                max(low, min(at for at, _ in columns)),
                min(high, max(at for at, _ in columns)),
            )
            middle = (wall.top + wall.bottom) / 2
            near = [
                (at, m)
                for at, m in columns
                if low - m.section.depth <= at <= high + m.section.depth
                and min(m.start[2], m.end[2]) < middle < max(m.start[2], m.end[2])
            ]
            if high - low > _SMALLEST and near:
                halves = ((at, m.section.depth / 2) for at, m in near)
                hidden = sum(max(min(high, at + h) - max(low, at - h), 0) for at, h in halves)
                taken.add(wall.id)
                yield FramedWall(wall, frame, tuple(m.id for _, m in near), high - low - hidden)
