"""Names for the floors, and the storey of each member."""

import math
from collections import Counter
from collections.abc import Sequence

from ifcsteel.reading.topology.graph import Graph
from ifcsteel.reading.topology.levels import Floor
from ifcsteel.reading.topology.tolerances import OVERHANG, REACH, SAME_LEVEL


def name_storeys(
    graph: Graph, floors: list[Floor], storeys: Sequence[tuple[str, float]]
) -> tuple[list[str], list[str]]:
    """The name of each floor, and the storey of each bar."""
    members = graph.bars.members
    usual = [_commonest([members[bar].storey for bar in floor.beams]) for floor in floors]
    # A storey that holds the beams of several floors is a mere container.
    containers = {name for name, count in Counter(usual).items() if count > 1}
    names = _floor_names(graph, floors, storeys, ["" if n in containers else n for n in usual])
    floor_of = {bar: i for i, floor in enumerate(floors) for bar in (*floor.beams, *floor.bracing)}
    ranges = _ranges(storeys)
    found = []
    for bar, (member, axis) in enumerate(zip(members, graph.bars.each, strict=True)):
        low, high = axis.start[2], axis.height_at(axis.length)
        bottom, top = ranges.get(member.storey, (-math.inf, math.inf))
        index = floor_of.get(bar)
        fits = (low <= top and high >= bottom) or (
            index is not None and member.storey == usual[index]
        )
        if not floors or (member.storey and member.storey not in containers and fits):
            found.append(member.storey)
        else:
            found.append(names[_floor_over(floors, low, high) if index is None else index])
    return names, found


def _commonest(names: list[str]) -> str:
    counts = Counter(names)
    return min(counts, key=lambda name: (-counts[name], name), default="")


def _ranges(storeys: Sequence[tuple[str, float]]) -> dict[str, tuple[float, float]]:
    """The heights between which each storey's members can believably lie."""
    heights = sorted({height for _, height in storeys})
    return {
        name: (
            height - REACH,
            next((h for h in heights if h > height + REACH), math.inf) + OVERHANG,
        )
        for name, height in storeys
    }


def _floor_over(floors: list[Floor], low: float, high: float) -> int:
    """The floor that a column or brace holds up, or at which a purlin lies."""
    least = min(low + SAME_LEVEL, high - SAME_LEVEL)
    return next((i for i, f in enumerate(floors) if f.elevation >= least), len(floors) - 1)


def _floor_names(
    graph: Graph, floors: list[Floor], storeys: Sequence[tuple[str, float]], usual: list[str]
) -> list[str]:
    """By height first, then by what holds the floor's beams, and failing both by number."""
    fits = []
    for index, floor in enumerate(floors):
        top = floor.elevation + max(
            (graph.bars.each[bar].half_height for bar in floor.beams), default=0.0
        )
        fits += [
            (name != usual[index], round(abs(height - top)), name, index)
            for name, height in storeys
            if name and floor.elevation - 2 * OVERHANG <= height <= top + SAME_LEVEL
        ]
    names = [""] * len(floors)
    for name, index in [
        *(fit[2:] for fit in sorted(fits)),
        *zip(usual, range(len(usual)), strict=True),
    ]:
        if not names[index] and name not in names:
            names[index] = name
    for index, name in enumerate(names):
        numbered = f"Level {index + 1}"
        in_use = numbered in names or numbered in usual
        names[index] = name or (f"Steel level {index + 1}" if in_use else numbered)
    return names
