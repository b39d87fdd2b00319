"""The stiffness and strength of steel plate shear walls: FEMA 356 5.7."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.ductile import Ductile
from ifcsteel.assessment.fema356.framed_walls import FramedWall
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity
from ifcsteel.model.units import GRAVITY
from ifcsteel.standards.fema356 import materials, plates
from ifcsteel.standards.fema356.criteria import Table, tabulated


@dataclass(frozen=True, slots=True, eq=False)
class PlateWall:
    framed: FramedWall
    level: int
    """Index of the floor at its top."""
    stiffness: Calculation
    shear: Ductile | Calculation | NotAssessed
    """A bare strength is the lower bound of a wall that buckles, and so is force-controlled."""


def plate_wall(framed: FramedWall, capacities: Capacities) -> PlateWall:
    wall, levels = framed.wall, capacities.building.levels
    a = measured(framed.width, "clear width of the wall")
    h = measured(wall.top - wall.bottom, "clear height of the wall")
    tw = measured(wall.thickness, "thickness of the plate")
    level = min(range(len(levels)), key=lambda i: abs(levels[i].elevation - wall.top), default=0)
    stiffness, nominal = plates.wall_stiffness(a, tw, h), wall.facts.number("plate_fy_mpa")
    if nominal is None:
        why = NotAssessed("the plate's steel is not known", ("[[walls]] plate_fy_mpa",))
        return PlateWall(framed, level, stiffness, why)
    fy = materials.nominal_strength(
        "yield", nominal, materials.expected_factor("yield", None, None, "")
    )
    spacing = wall.facts.number("plate_stiffener_spacing_mm")
    sides = (spacing, spacing) if spacing and spacing < min(a, h) else sorted((a, h))
    buckles = plates.wall_buckling_factor(sides[0], sides[1], tw, fy.expected) < 1
    if buckles and not wall.facts.flag("plate_encased"):
        cv = plates.wall_buckling_factor(sides[0], sides[1], tw, fy.lower)
        lower = plates.wall_buckling_strength(plates.wall_yield_strength(fy.lower, a, tw), cv)
        return PlateWall(framed, level, stiffness, lower)
    strength = plates.wall_yield_strength(fy.expected, a, tw)
    dy = plates.wall_yield_displacement(strength, stiffness)
    m, limits = (tabulated(table, "plate-wall", dy=dy) for table in Table)
    return PlateWall(framed, level, stiffness, Ductile(strength, dy, m, limits))


def storey_stiffness(walls: Iterable[PlateWall], direction: str, level: int) -> float:
    return sum(
        w.stiffness for w in walls if (w.framed.frame.direction, w.level) == (direction, level)
    )


def wall_period(
    walls: Iterable[PlateWall], direction: str, weights: Sequence[float]
) -> Quantity | None:
    """Rayleigh's period of the walls in shear alone. A storey without them is taken as rigid."""
    moved, displacements = 0.0, []
    for level in range(len(weights)):
        stiffness = storey_stiffness(walls, direction, level)
        moved += sum(weights[level:]) / stiffness if stiffness else 0.0
        displacements.append(moved)
    if not moved:
        return None
    pairs = list(zip(weights, displacements, strict=True))
    ratio = sum(w * d**2 for w, d in pairs) / sum(w * d for w, d in pairs)
    period = 2 * math.pi * math.sqrt(ratio / GRAVITY)
    return Quantity(period, "s", "period of the plate walls", Origin.ANALYSIS, "Rayleigh's method")
