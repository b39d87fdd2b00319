"""What each level weighs, from ``[[floors]]``, its plan and the steel in it."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np
import shapely

from ifcsteel.analysis.arrays import Floats, Indices
from ifcsteel.analysis.load_paths import Carrier
from ifcsteel.analysis.loads import CLAUSE, LevelLoads, Load
from ifcsteel.analysis.tributary import FloorPlan, Patches, Tributaries
from ifcsteel.model.building import Building, Level
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity
from ifcsteel.model.member import ElementId, Member, Role
from ifcsteel.model.units import GRAVITY

STEEL_WEIGHT = 7850e-12 * GRAVITY
"""N/mm3."""
_WIDTH_STRIPS = 24


@dataclass(frozen=True, slots=True, eq=False)
class LoadedFloor:
    summary: LevelLoads
    carriers: Indices
    """The level's beams."""
    patches: Patches
    """With ``line`` indexing the carriers of the whole building."""
    pressure: Load
    on_supports: float
    """Weight that has no floor to stand on, and so goes straight to the beams' ends."""
    missing: tuple[str, ...]
    """The keys without which the level's load is unknown."""
    note: str
    open_area: float


def span_weight(member: Member, index: int) -> float:
    weight, spans = member.section.area * member.length * STEEL_WEIGHT, member.spans
    if len(spans) == 1:
        return weight
    return weight * spans[index].length / (sum(span.length for span in spans) or 1.0)


def load_floors(building: Building, carriers: list[Carrier], weights: Floats) -> list[LoadedFloor]:
    """``weights`` is each carrier's own."""
    nodes = np.array(building.nodes, dtype=float).reshape(-1, 3)
    of_member: dict[ElementId, list[int]] = {}
    for index, carrier in enumerate(carriers):
        if carrier.role is Role.BEAM:
            for member, _ in carrier.spans:
                of_member.setdefault(member.id, []).append(index)
    beams = [
        sorted({i for beam in level.beams for i in of_member.get(beam, ())})
        for level in building.levels
    ]
    steel = _steel_by_level(building, nodes, carriers, weights, beams)
    tributaries = Tributaries()
    return [
        _load(building, level, own, _plan(building, level, nodes, carriers, own, tributaries), at)
        for level, own, at in zip(building.levels, beams, steel, strict=True)
    ]


def _steel_by_level(
    building: Building,
    nodes: Floats,
    carriers: list[Carrier],
    weights: Floats,
    beams: list[list[int]],
) -> Iterator[tuple[Floats, Floats]]:
    """For each level, points in plan and the weight of steel that it takes at each."""
    ends = np.array([(c.nodes[0], c.nodes[-1]) for c in carriers], dtype=np.intp).reshape(-1, 2)
    elevations = [building.ground, *(level.elevation for level in building.levels)]
    storey = np.interp(nodes[:, 2], elevations, np.arange(len(elevations)))
    for number, (level, own) in enumerate(zip(building.levels, beams, strict=True), 1):
        storey[list(level.nodes)] = number
        storey[ends[own]] = number
    at_node = np.bincount(ends.ravel(), np.repeat(weights / 2, 2), len(nodes))
    for number in range(1, len(elevations)):
        share = np.maximum(1 - np.abs(storey - number), 0.0)
        yield nodes[share > 0, :2], (share * at_node)[share > 0]


def _plan(
    building: Building,
    level: Level,
    nodes: Floats,
    carriers: list[Carrier],
    beams: list[int],
    tributaries: Tributaries,
) -> FloorPlan | None:
    """None where the level has no beam to load."""
    pieces = [(i, *pair) for i in beams for pair in pairwise(carriers[i].nodes)]
    table = np.array(pieces, dtype=np.intp).reshape(-1, 3)
    points = nodes[table[:, 1:]]
    lines = points[:, :, :2].round(2)
    order = np.lexsort((*lines.reshape(-1, 4).T, -points[:, :, 2].mean(axis=1).round()))
    order = order[np.hypot(*(lines[order, 1] - lines[order, 0]).T) >= 1.0]
    if not len(order):
        return None
    lines, owner = lines[order], table[order, 0]
    cantilever = np.array([None in carriers[i].holders for i in owner.tolist()])
    x, y = building.x_axis
    spanning = {"x": (x, y), "y": (-y, x)}.get(level.facts.text("spanning") or "")
    plan = tributaries.plan(lines, cantilever, level.slabs, spanning)
    width = level.facts.number("tributary_width_mm")
    patches = plan.patches
    if width is not None and not len(patches.area):
        patches = _strips(lines, width)
    return FloorPlan(plan.outline, patches._replace(line=owner[patches.line]), plan.open_area)


def _strips(lines: Floats, width: float) -> Patches:
    line = np.repeat(np.arange(len(lines)), _WIDTH_STRIPS)
    fraction = np.tile((np.arange(_WIDTH_STRIPS) + 0.5) / _WIDTH_STRIPS, len(lines))
    vector = lines[line, 1] - lines[line, 0]
    area = np.hypot(*vector.T) * width / _WIDTH_STRIPS
    return Patches(line, lines[line, 0] + fraction[:, None] * vector, area)


def _load(
    building: Building,
    level: Level,
    beams: list[int],
    plan: FloorPlan | None,
    steel: tuple[Floats, Floats],
) -> LoadedFloor:
    if plan is None:
        nothing = Patches(np.zeros(0, dtype=np.intp), np.zeros((0, 2)), np.zeros(0))
        plan = FloorPlan(shapely.multipoints(steel[0]), nothing, 0.0)
    area, steel_weight = float(plan.patches.area.sum()), float(steel[1].sum())
    pressure, on_supports, missing, note = _pressure(level, area, steel_weight)
    source = "slabs" if level.slabs else "beams"
    traced_area = Quantity(area, "mm2", f"area of {level.name}", Origin.GEOMETRY, source)
    floor_weights = plan.patches.area * (pressure.dead or 1.0)
    centre, gyration = _centre_of_mass(
        np.concatenate([plan.patches.centre, steel[0]]), np.concatenate([floor_weights, steel[1]])
    )
    summary = LevelLoads(
        name=level.name,
        area=traced_area,
        dead=_weight(level, "dead_kpa", "G_floor", traced_area),
        live=_weight(level, "live_kpa", "Q_floor", traced_area),
        steel=Quantity(
            steel_weight, "N", f"weight of steel at {level.name}", Origin.GEOMETRY, "7850 kg/m3"
        ),
        centre=centre,
        gyration=gyration,
        extent=_extent(building, plan.outline),
        outline=plan.outline,
    )
    own = np.array(beams, dtype=np.intp)
    return LoadedFloor(
        summary, own, plan.patches, pressure, on_supports, missing, note, plan.open_area
    )


def _pressure(level: Level, area: float, steel: float) -> tuple[Load, float, tuple[str, ...], str]:
    """The pressure, the weight with no floor under it, the keys still wanted, and a note."""
    dead, live = (level.facts.number(key) or 0.0 for key in ("dead_kpa", "live_kpa"))
    wanted = level.facts.missing("dead_kpa", "live_kpa") + (() if area else ("tributary_width_mm",))
    seismic = level.facts.number("seismic_weight_kn")
    if not wanted or seismic is None:
        return Load(dead, live), 0.0, tuple(f"[[floors]] {key}" for key in wanted), ""
    rest = max(seismic - steel, 0.0)
    if area:
        note = "Where floor loads are not given, the seismic weight is spread as dead load."
        return Load(max(dead, rest / area), live), 0.0, (), note
    note = "Where beams enclose no floor, the seismic weight bears on their supports only."
    return Load(), rest, (), note


def _weight(level: Level, key: str, symbol: str, area: Quantity) -> Outcome:
    pressure = level.facts.number(key)
    kind = key.removesuffix("_kpa")
    if pressure is None:
        return NotAssessed(f"no {kind} load is given for {level.name}", (f"[[floors]] {key}",))
    if not area:
        reason = f"the beams of {level.name} enclose no floor"
        return NotAssessed(reason, ("[[floors]] tributary_width_mm",))
    meaning = f"{kind} load on {level.name}"
    return Calculation(pressure * area, "N", symbol, meaning, CLAUSE, "p * A", p=pressure, A=area)


def _centre_of_mass(points: Floats, weights: Floats) -> tuple[tuple[float, float], float]:
    if not weights.sum():
        return (0.0, 0.0), 0.0
    centre = np.average(points, axis=0, weights=weights)
    spread = np.average(((points - centre) ** 2).sum(axis=1), weights=weights)
    return (float(centre[0]), float(centre[1])), math.sqrt(spread)


def _extent(building: Building, outline: Any) -> tuple[float, float]:
    x, y = building.x_axis
    points = shapely.get_coordinates(outline) @ np.array([[x, -y], [y, x]])
    if not len(points):
        return 0.0, 0.0
    return float(np.ptp(points[:, 0])), float(np.ptp(points[:, 1]))
