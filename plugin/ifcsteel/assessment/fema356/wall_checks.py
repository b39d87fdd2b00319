"""The ratios and results of steel plate shear walls: FEMA 356 5.7.4."""

from collections.abc import Sequence

from ifcsteel.assessment.fema356.actions import Basis, Demand, action
from ifcsteel.assessment.fema356.checks import Component, Judge, Ratios, summary
from ifcsteel.assessment.fema356.demand.linear import Linear
from ifcsteel.assessment.fema356.ductile import Ductile
from ifcsteel.assessment.fema356.plate_walls import PlateWall, storey_stiffness
from ifcsteel.assessment.fema356.settings import Settings
from ifcsteel.assessment.fema356.verdict import Checked
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Origin, Outcome
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.fema356.constants import LEVELS

_BOUNDARY = NotAssessed(
    "the analysis leaves out the overturning of plate walls on their columns",
    ("[[forces]] seismic_axial_kn",),
)


def check_wall(
    wall: PlateWall,
    walls: Sequence[PlateWall],
    linear: Linear,
    building: Building,
    settings: Settings,
) -> tuple[Checked, Results]:
    """The walls of a storey take its whole shear, shared by their stiffness."""
    framed, demand = wall.framed, _wall_demand(wall, walls, linear, settings)
    ratios: dict[str, Ratios] = {}
    for level in LEVELS:
        found: dict[str, Outcome] = {}
        if isinstance(demand, NotAssessed):
            found["shear"] = demand
        elif isinstance(wall.shear, Ductile):
            found["shear"] = Judge(demand, level, True, settings.kappa).ductile(
                "wall shear", demand.shear, wall.shear
            )
        else:
            found["shear"] = Judge(demand, level, True, settings.kappa).brittle(
                "wall shear", demand.shear, wall.shear
            )
        if not all(building.member[column].forces for column in framed.columns):
            found["boundary"] = _BOUNDARY
        ratios[level] = found
    values: dict[str, Value] = {"global_id": framed.wall.id.global_id, "name": framed.wall.name}
    values["stiffness_kn_per_mm"] = wall.stiffness
    if isinstance(wall.shear, Ductile):
        values |= {"shear_expected_kn": wall.shear.strength, **wall.shear.values}
    else:
        values["shear_lower_kn"] = wall.shear
    group = f"{building.units.show(framed.wall.thickness, 'mm')} plate"
    checked = Checked(Component("plate-wall", group, True, ratios), [framed.wall.id])
    return checked, Results(values | summary(ratios, settings.target))


def _wall_demand(
    wall: PlateWall, walls: Sequence[PlateWall], linear: Linear, settings: Settings
) -> Demand | NotAssessed:
    direction = wall.framed.frame.direction
    load, given = linear.loads[direction], wall.framed.wall.facts.number("plate_shear_kn")
    if given is not None:
        reductions = {level: settings.force_delivery(level) for level in LEVELS}
        return Demand(
            Basis("[[walls]] plate_shear_kn", reductions, Origin.PROJECT), shear=action(0, given)
        )
    if isinstance(load, NotAssessed):
        return NotAssessed(load.reason, (*load.supply, "[[walls]] plate_shear_kn"))
    share = wall.stiffness / storey_stiffness(walls, direction, wall.level)
    return Demand(load.basis, shear=action(0, share * load.forces[wall.level :].sum()))
