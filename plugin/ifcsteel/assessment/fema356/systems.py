"""Checks and results of whole frames, directions and plate walls."""

from collections.abc import Iterator, Mapping, Sequence

from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.checks import Component, Judge, Ratios, summary
from ifcsteel.assessment.fema356.demand.lateral_load import LateralLoad
from ifcsteel.assessment.fema356.demand.linear import FrameResponse, Linear
from ifcsteel.assessment.fema356.demand.nonlinear import Pushed, Reached
from ifcsteel.assessment.fema356.demands import Basis, Demand, action
from ifcsteel.assessment.fema356.ductile import Ductile
from ifcsteel.assessment.fema356.plate_walls import PlateWall, storey_stiffness
from ifcsteel.assessment.fema356.settings import Settings
from ifcsteel.assessment.fema356.verdict import Checked
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity
from ifcsteel.model.frame import Frame
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.standards.fema356.constants import LEVELS

_OF_LINEAR_LOAD = ("c1", "c3", "cm", "p_delta_amplifier")
_TWISTS = NotAssessed("the frames do not keep the floors from twisting")
_LEFT_OUT = NotAssessed("some steel in the model could not be read")
_OPENINGS = NotAssessed(
    "the model shows openings or cuts that the section's strength leaves out",
    ("[[members]] flexural_strength_knm", "[[members]] shear_strength_kn"),
)
_INFILL = NotAssessed("infill walls act with the frames", ("[[walls]] separated",))
_BOUNDARY = NotAssessed(
    "the analysis leaves out the overturning of plate walls on their columns",
    ("[[forces]] seismic_axial_kn",),
)


def _whole(name: str, action_: str, ratio: Outcome, kind: str = "frame") -> Component:
    return Component(kind, name, True, {level: {action_: ratio} for level in LEVELS})


def direction_checks(
    load: LateralLoad | NotAssessed, direction: str, settings: Settings
) -> Checked:
    """3.2.5.1.1: a storey whose stability coefficient passes the limit is taken as unstable."""
    name = f"direction {direction}"
    if isinstance(load, NotAssessed):
        return Checked(_whole(name, "demand", load))
    limit = settings.stability_limit
    head = ("", "DCR", "stability coefficient over its limit", "FEMA 356 3.2.5.1.1")
    ratio = Calculation(load.theta / limit, *head, "theta / limit", theta=load.theta, limit=limit)
    return Checked(_whole(name, "stability", ratio))


def building_gaps(capacities: Capacities, linear: Linear, *, infilled: bool) -> Iterator[Checked]:
    building, layout = capacities.building, capacities.layout
    cut = (e for f in building.findings if f.kind == "reduced-section" for e in f.elements)
    members = (building.member[name] for name in cut if name in building.member)
    weakened = [
        member.id
        for member in members
        if layout.place(member).primary
        and member.facts.missing("flexural_strength_knm", "shear_strength_kn")
    ]
    if weakened:
        yield Checked(_whole("openings", "strength", _OPENINGS, "beam"), weakened)
    if infilled:
        yield Checked(_whole("infill", "infill", _INFILL))
    if linear.loading is not None and linear.loading.system.twists_freely:
        yield Checked(_whole("torsion", "torsion", _TWISTS))
    unread = [e for f in building.findings if f.kind == "unreadable-member" for e in f.elements]
    if unread:
        yield Checked(_whole("unread steel", "strength", _LEFT_OUT), unread)


def collapse_check(frame: Frame, pushed: Pushed) -> Checked:
    """A frame whose pushover ends before the target has collapsed on the way."""

    def ratio(reached: Reached) -> Calculation:
        end = Quantity(
            max(reached.curve.roof.max(), 1.0), "mm", "end of the pushover", Origin.ANALYSIS
        )
        target = reached.target.displacement
        head = ("", "DCR", "target displacement over that at collapse", "FEMA 356 3.3.3")
        return Calculation(target / end, *head, "target / end", target=target, end=end)

    worst = {level: max(map(ratio, found)) for level, found in pushed.items()}
    ratios = {level: {"collapse": r} if r > 1 else {} for level, r in worst.items()}
    return Checked(Component("frame", frame.id, True, ratios), list(frame.members), single=True)


def _drift(value: float) -> Quantity:
    return Quantity(100 * value, "%", "largest storey drift", Origin.ANALYSIS)


def _at_target(shear: float) -> Quantity:
    return Quantity(shear, "N", "base shear at the target displacement", Origin.ANALYSIS)


def _shear_reached(reached: Reached) -> float:
    return float(reached.curve.at(reached.target.displacement).shear)


def frame_values(
    response: FrameResponse | NotAssessed, pushed: Pushed | NotAssessed | None, target: str
) -> dict[str, Value]:
    """A pushed frame shows the weakest of its pushes, and the largest drift of any."""
    if isinstance(response, NotAssessed):
        return dict.fromkeys(("base_shear_kn", "drift_percent"), response)
    source = response.load.basis.source
    shear = Quantity(
        response.forces.sum(), "N", "frame's pseudo lateral load", Origin.ANALYSIS, source
    )
    values: dict[str, Value] = {
        "base_shear_kn": shear,
        "drift_percent": _drift(response.drifts.max()),
    }
    if pushed is not None:
        values["pseudo_lateral_load_kn"] = shear
    if isinstance(pushed, NotAssessed):
        values |= dict.fromkeys(
            ("target_displacement_mm", "base_shear_kn", "drift_percent"), pushed
        )
    elif pushed is not None:
        reached = min(pushed[target], key=lambda one: round(_shear_reached(one)))
        points = tuple(zip(reached.curve.roof.tolist(), reached.curve.shear.tolist(), strict=True))
        values |= reached.target.values
        values["base_shear_kn"] = _at_target(_shear_reached(reached))
        values["drift_percent"] = _drift(max(one.drifts.max() for one in pushed[target]))
        values["capacity_curve"] = Curve(
            "Pushover", "Roof displacement", "mm", "Base shear", "N", points
        )
    return values


def direction_values(
    load: LateralLoad | NotAssessed, frames: Sequence[Mapping[str, Value]]
) -> dict[str, Value]:
    if isinstance(load, NotAssessed):
        return dict.fromkeys(("period_s", "base_shear_kn"), load)
    values = dict(load.values)
    if any("pseudo_lateral_load_kn" in frame for frame in frames):
        shears = [frame["base_shear_kn"] for frame in frames]
        total = _at_target(sum(shear for shear in shears if isinstance(shear, Quantity)))
        linear = {key: values.pop(key) for key in _OF_LINEAR_LOAD}
        values |= {"pseudo_lateral_load_kn": load.base_shear, "linear": Results(linear)}
        values["base_shear_kn"] = next((s for s in shears if isinstance(s, NotAssessed)), total)
    for key in ("drift_percent", "target_displacement_mm"):
        found = [value for frame in frames if isinstance(value := frame.get(key), Quantity)]
        unknown = [value for frame in frames if isinstance(value := frame.get(key), NotAssessed)]
        if found or unknown:
            values[key] = unknown[0] if unknown else max(found)
    return values


def wall_checks(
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
