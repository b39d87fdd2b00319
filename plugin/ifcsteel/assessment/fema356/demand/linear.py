"""The linear static procedure on a building's frames."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import numpy as np

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.idealised import Idealised
from ifcsteel.analysis.linear import Solution, lateral_stiffness, solve
from ifcsteel.analysis.plane import PlaneModel, UnstableError
from ifcsteel.analysis.sharing import LateralSystem, Resisting
from ifcsteel.assessment.fema356.actions import Demand
from ifcsteel.assessment.fema356.demand.delivery import limit_columns
from ifcsteel.assessment.fema356.demand.frame_actions import (
    ElementActions,
    FrameDemands,
    frame_demands,
)
from ifcsteel.assessment.fema356.demand.lateral_load import LateralLoad, Loading, floor_weights
from ifcsteel.assessment.fema356.demand.modelling import Modelling
from ifcsteel.assessment.fema356.plate_walls import PlateWall, wall_period
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.frame import DIRECTIONS, Link
from ifcsteel.model.member import Role
from ifcsteel.standards.fema356.links import link_limit_reduction


@dataclass(frozen=True, slots=True, eq=False)
class FrameResponse:
    model: Idealised
    load: LateralLoad
    forces: Floats
    """At the frame's floors, with torsion."""
    drifts: Floats
    roof: float
    demands: FrameDemands


@dataclass(slots=True)
class Linear:
    loads: dict[str, LateralLoad | NotAssessed]
    """By direction."""
    frames: dict[str, FrameResponse | NotAssessed] = field(default_factory=dict)
    loading: Loading | None = None

    def responses(self, direction: str | None = None) -> list[FrameResponse]:
        found = (r for r in self.frames.values() if isinstance(r, FrameResponse))
        return [r for r in found if direction in (None, r.load.direction)]


def analyse(modelling: Modelling, walls: Iterable[PlateWall]) -> Linear:
    capacities = modelling.capacities
    building, settings, frames = capacities.building, capacities.settings, capacities.layout.lateral
    hazard, weights = settings.hazard, floor_weights(building, modelling.gravity)
    if isinstance(hazard, NotAssessed) or isinstance(weights, NotAssessed):
        why = next(value for value in (hazard, weights) if isinstance(value, NotAssessed))
        return Linear(dict.fromkeys(DIRECTIONS, why), {frame.id: why for frame in frames})
    linear, models, resisting = Linear({}), {}, []
    stiffnesses: dict[PlaneModel, Floats] = {}
    for frame in frames:
        try:
            model = modelling.frame(frame)
            if model.model not in stiffnesses:
                stiffnesses[model.model] = lateral_stiffness(model.model)
        except UnstableError as error:
            linear.frames[frame.id] = NotAssessed(f"frame {frame.id} cannot be analysed: {error}")
            continue
        models[frame.id] = model
        resisting.append(Resisting(frame, model.levels, stiffnesses[model.model]))
    system = LateralSystem(building, modelling.gravity, resisting, modelling.rigid_levels())
    linear.loading = Loading(building, settings, hazard, weights, system, models)
    for direction in DIRECTIONS:
        try:
            load = linear.loading.along(direction, wall_period(walls, direction, weights))
            linear.loads[direction] = load
        except UnstableError as error:
            linear.loads[direction] = NotAssessed(str(error))
    _respond(linear, linear.loading, modelling)
    return linear


def _respond(linear: Linear, loading: Loading, modelling: Modelling) -> None:
    shares = {
        direction: [
            loading.system.share(direction, load.forces, sign * load.eccentricity)
            for sign in (0, 1, -1)
        ]
        for direction, load in linear.loads.items()
        if isinstance(load, LateralLoad)
    }
    for name, model in loading.models.items():
        load = linear.loads[model.frame.direction]
        if isinstance(load, NotAssessed):
            linear.frames[name] = load
            continue
        forces = _governing(name, shares, loading.settings.orthogonal_fraction)
        try:
            linear.frames[name] = _frame_response(model, load, forces, modelling)
        except UnstableError as error:
            linear.frames[name] = NotAssessed(f"frame {name} cannot be analysed: {error}")


def _governing(name: str, shares: Mapping[str, list[dict[str, Floats]]], fraction: float) -> Floats:
    """The worst accidental torsion, with part of what the other direction puts on the frame."""

    def positive(forces: Floats) -> Floats:
        return forces if forces.sum() >= 0 else -forces

    cases = []
    for main, eccentric in shares.items():
        others = [positive(cases_[0][name]) for other, cases_ in shares.items() if other != main]
        cases += [positive(case[name]) + fraction * sum(others) for case in eccentric]
    return max(cases, key=lambda forces: float(np.round(forces.sum(), 1)))


def _frame_response(
    model: Idealised, load: LateralLoad, forces: Floats, modelling: Modelling
) -> FrameResponse:
    heavy = solve(model.model)
    light = solve(modelling.frame(model.frame, counteracting=True).model)
    pushes: list[Solution] = [solve(model.model, forces, gravity=False)]
    if any(element.tension_only for element in model.model.elements):
        pushes.append(solve(model.model, -forces, gravity=False))
    axial = np.array([push.axial for push in pushes])
    if len(pushes) == 1:
        axial = np.array([axial[0], -axial[0]])

    def paired(gravity: Floats, name: str) -> Floats:
        seismic = np.abs([getattr(push, name) for push in pushes]).max(axis=0)
        return np.stack([gravity, seismic], axis=-1)

    actions = ElementActions(
        load.basis,
        np.column_stack(
            [np.maximum(-heavy.axial, -light.axial), np.maximum(-axial.min(axis=0), 0)]
        ),
        np.column_stack([np.maximum(heavy.axial, light.axial), np.maximum(axial.max(axis=0), 0)]),
        paired(heavy.moments, "moments"),
        paired(heavy.shears, "shears"),
        heavy.peak_moments,
        pushes[0].moments,
    )
    demands = frame_demands(model, actions, modelling)
    if demands.links:
        _limit_by_links(demands, modelling)
    elif modelling.capacities.settings.facts.flag("limit_analysis"):
        limit_columns(model, demands, modelling.capacities)
    drifts = np.abs([push.drifts for push in pushes]).max(axis=0)
    roof = max(abs(float(push.floor_displacements[-1])) for push in pushes)
    return FrameResponse(model, load, forces, drifts, roof, demands)


def _limit_by_links(demands: FrameDemands, modelling: Modelling) -> None:
    """5.6.3.4.2: a brace takes what its link delivers at 1.25 times its strength.

    Beams and columns take that or equation 3-19's action, whichever is less.
    """
    capacities = modelling.capacities
    building, layout = capacities.building, capacities.layout

    def limited(demand: Demand, links: Iterable[Link]) -> Demand:
        shear = strength = 0.0
        for link in links:
            capacity = capacities.link(link)
            if isinstance(capacity, NotAssessed) or link not in demands.links:
                return demand
            shear += demands.links[link].shear.seismic
            strength += capacity.shear.strength
        if not shear:
            return demand
        both = (
            Quantity(value, "N", "links' shear", Origin.ANALYSIS) for value in (shear, strength)
        )
        return demand._replace(limit=float(f"{link_limit_reduction(*both):.6g}"))

    for (name, index), demand in demands.spans.items():
        member, links = building.member[name], layout.bay_links.get(name, ())
        if links and member.role is Role.COLUMN:
            foot = min(building.nodes[node][2] for node in member.spans[index].nodes)
            links = tuple(k for k in demands.links if building.nodes[k.nodes[0]][2] > foot + 1)
        found = limited(demand, links)
        if member.role is Role.BRACE or min(found.divisors) > max(demand.divisors):
            demands.spans[name, index] = found
    for joint, demand in demands.joints.items():
        member = building.member[building.connection[joint].member]
        if member.role is Role.BRACE:
            demands.joints[joint] = limited(demand, layout.bay_links.get(member.id, ()))
