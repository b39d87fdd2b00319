"""A regular moment frame as C6's hand method sees it: storeys, joints and the ends that meet."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ifcsteel.assessment.c6.rating.capacity import Spot
from ifcsteel.assessment.c6.rating.lines import Bar, FrameShape
from ifcsteel.assessment.c6.rating.parts import Limit
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.calculation import Quantity
from ifcsteel.model.member import Role
from ifcsteel.standards.c6.moment_frames import moment_at_centroid

SIMILAR = 1.5
"""The largest ratio of storey heights, or of floor weights, that counts as similar."""
_SIMILAR_BAYS = 2.5
_LEVEL = 0.03
_SAME_HEIGHT = 400.0


class End(NamedTuple):
    spot: Spot
    limit: Limit
    at_centroid: Quantity
    lever: float
    """Clear length over length."""


class Node(NamedTuple):
    """A joint between beams and a column. Pinned ends are left out."""

    beams: list[End]
    below: list[End]
    above: list[End]

    @property
    def columns(self) -> list[End]:
        return self.below + self.above


@dataclass(frozen=True, slots=True, eq=False)
class Grid:
    bases: list[End]
    floors: list[dict[int, Node]]
    """For each floor, its joints by model node."""
    columns: list[list[tuple[int, int]]]
    """For each storey, every column's bar and top node."""
    continues: frozenset[int]
    """Nodes with a column above."""


def strength_of(ends: Sequence[End]) -> float:
    return sum(end.at_centroid for end in ends)


def find_grid(shape: FrameShape) -> Grid | None:
    """None unless the frame is upright columns and level beams, with each column running down."""
    nodes = shape.model.nodes
    heights = [floor.height for floor in shape.model.floors]
    supports = {support.node for support in shape.model.supports}
    foot_level = max(nodes[node][1] for node in supports)
    floors: list[dict[int, Node]] = [{} for _ in heights]
    columns: list[list[tuple[int, int]]] = [[] for _ in heights]
    bases: list[End] = []
    continues: set[int] = set()
    ends = _Ends()

    floor_at = {
        y: floor
        for y in {y for _, y in nodes}
        for floor, height in enumerate(heights)
        if abs(y - foot_level - height) < _SAME_HEIGHT
    }

    def floor_of(node: int) -> int | None:
        return floor_at.get(nodes[node][1])

    def at(floor: int, node: int) -> Node:
        return floors[floor].setdefault(node, Node([], [], []))

    for number, bar in enumerate(shape.bars):
        if bar.free or bar.role is Role.BRACE:
            continue
        low, high = sorted((0, 1), key=lambda end: nodes[bar.nodes[end]][1])
        foot, head = bar.nodes[low], bar.nodes[high]
        run, rise = (abs(a - b) for a, b in zip(nodes[foot], nodes[head], strict=True))
        floor = floor_of(head)
        if floor is None:
            return None
        if bar.role is Role.BEAM and rise <= _LEVEL * run:
            for end in (0, 1):
                at(floor, bar.nodes[end]).beams.extend(ends.of(number, bar, end))
            continue
        stands = foot in supports if floor == 0 else floor_of(foot) == floor - 1
        if bar.role is not Role.COLUMN or run > _LEVEL * rise or not stands:
            return None
        columns[floor].append((number, head))
        at(floor, head).below.extend(ends.of(number, bar, high))
        continues.add(foot)
        under = at(floor - 1, foot).above if floor else bases
        under.extend(ends.of(number, bar, low, at_base=floor == 0))
    heads = {head for storey in columns for _, head in storey}
    carried = all(node in heads for floor in floors for node in floor)
    return Grid(bases, floors, columns, frozenset(continues)) if carried and all(columns) else None


def irregularity(
    shape: FrameShape, grid: Grid | None, storeys: Sequence[float], weights: Sequence[float]
) -> str | None:
    """Why C6.7.2.1's hand method does not hold, or None where it does."""
    if grid is None:
        return "it is not a grid of upright columns and level beams"
    if len({len(storey) for storey in grid.columns}) > 1:
        return "it steps back"
    if max(storeys) > SIMILAR * min(storeys):
        return "its storey heights differ"
    heavier = any(above > SIMILAR * below for below, above in pairwise(weights))
    if heavier or any(below > SIMILAR * above for below, above in pairwise(weights[:-1])):
        return "its floor weights differ"
    joints = (node for floor in grid.floors for node in floor.values())
    bays = [shape.bars[end.spot.bar].length for node in joints for end in node.beams]
    return "its bay widths differ" if bays and max(bays) > _SIMILAR_BAYS * min(bays) else None


class _Ends:
    """Extrapolates each distinct strength once, so that like ends share their working."""

    def __init__(self) -> None:
        self._moments: dict[tuple[int, float, float], Quantity] = {}

    def of(self, number: int, bar: Bar, end: int, *, at_base: bool = False) -> list[End]:
        if bar.ends is None or bar.ends[end].mode == "pinned":
            return []
        limit = bar.ends[end]
        key = (id(limit.strength), bar.length, bar.clear)
        if key not in self._moments:
            self._moments[key] = moment_at_centroid(
                limit.strength,
                measured(bar.length, f"length of the {bar.role} between centrelines"),
                measured(bar.clear, f"clear length of the {bar.role}"),
            )
        moment = limit.strength if at_base else self._moments[key]
        spot = Spot(number, end, limit.in_joint, limit.mode)
        return [End(spot, limit, moment, bar.clear / bar.length)]
