"""Gathers every source of demand into one set for each performance level."""

from collections.abc import Mapping, Sequence
from itertools import permutations

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.idealised import Idealised
from ifcsteel.assessment.fema356.actions import Action, Basis, Demand, Demands, action
from ifcsteel.assessment.fema356.demand.frame_actions import FrameDemands, concurrent, gathered
from ifcsteel.assessment.fema356.demand.lateral_load import LateralLoad
from ifcsteel.assessment.fema356.demand.linear import Linear
from ifcsteel.assessment.fema356.demand.modelling import Modelling
from ifcsteel.assessment.fema356.demand.nonlinear import Pushed
from ifcsteel.assessment.fema356.demand.supplied import Supplied
from ifcsteel.assessment.fema356.layout import Kind, is_simple
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import Member, Role
from ifcsteel.standards.fema356.constants import LEVELS

OWN_FORCES = ("[[forces]] seismic_axial_kn", "[[forces]] seismic_moment_knm")
_NOT_ANALYSED = NotAssessed("it is in no frame that the analysis covers", OWN_FORCES)
_Case = tuple[Idealised, Floats, FrameDemands]
"""A frame, its storey drifts and its demands."""


class Collector:
    def __init__(self, modelling: Modelling, linear: Linear) -> None:
        self._modelling, self._linear = modelling, linear
        self._capacities = modelling.capacities
        self._building, settings = self._capacities.building, self._capacities.settings
        loads = [load for load in linear.loads.values() if isinstance(load, LateralLoad)]
        reductions: dict[str, Quantity] = {
            level: min(
                (load.basis.reductions[level] for load in loads),
                default=settings.force_delivery(level),
            )
            for level in LEVELS
        }
        self.supplied = Supplied(settings, modelling.gravity, reductions)
        unknown = (load for load in linear.loads.values() if isinstance(load, NotAssessed))
        self._no_load = None if loads else next(unknown)

    def linear(self) -> dict[str, Demands]:
        cases = [(r.model, r.drifts, r.demands) for r in self._linear.responses()]
        return dict.fromkeys(LEVELS, self._collect(cases, self._linear.frames, combine=True))

    def nonlinear(self, pushed: Mapping[str, Pushed | NotAssessed]) -> dict[str, Demands]:
        found = {}
        for level in LEVELS:
            cases = [
                (response.model, reached.drifts, reached.demands)
                for response in self._linear.responses()
                if not isinstance(frame := pushed[response.model.frame.id], NotAssessed)
                for reached in frame[level]
            ]
            found[level] = self._collect(cases, {**self._linear.frames, **pushed}, combine=False)
        return found

    def _collect(
        self, cases: Sequence[_Case], frames: Mapping[str, object], *, combine: bool
    ) -> Demands:
        demands = Demands(self._no_load or _NOT_ANALYSED)
        fraction = self._capacities.settings.orthogonal_fraction
        for span, found in gathered([case.spans for _, _, case in cases]).items():
            if extra := self.supplied.surcharge(self._building.member[span[0]], span[1]):
                found = [_surcharged(demand, extra) for demand in found]
            pairs = permutations(found, 2) if combine else ()
            both = [concurrent(main, other, fraction) for main, other in pairs]
            demands.spans[span] = tuple(dict.fromkeys(both or found))
        joints: dict[str, tuple[Demand, ...]] = {}
        for _, _, case in cases:
            for link, demand in case.links.items():
                demands.links[link] = (*demands.links.get(link, ()), demand)
            for name, demand in case.joints.items():
                joints[name] = (*joints.get(name, ()), demand)
        demands.joints.update(joints)
        self._add_faults(demands, frames)
        self._add_drifts(demands, cases)
        for member in self._building.members:
            if self._no_load is None:
                self._add_gravity(demands, member)
            if member.forces:
                self._add_supplied(demands, member)
        return demands

    def _add_faults(self, demands: Demands, frames: Mapping[str, object]) -> None:
        layout = self._capacities.layout
        for frame in layout.lateral:
            fault = frames.get(frame.id)
            if not isinstance(fault, NotAssessed):
                continue
            demands.joints.update(dict.fromkeys(frame.connections, fault))
            for member in map(self._building.member.__getitem__, frame.members):
                if layout.place(member).primary:
                    demands.spans.update({(member.id, i): fault for i in range(len(member.spans))})

    def _add_gravity(self, demands: Demands, member: Member) -> None:
        """What no frame model holds carries gravity load alone, unless it is there to brace."""
        kind = self._capacities.layout.place(member).kind
        stated_primary = member.facts.text("component") == "primary"
        if (
            kind in (Kind.BEAM, Kind.COLUMN)
            and member.role is not Role.OTHER
            and not stated_primary
        ):
            for index in range(len(member.spans)):
                if (member.id, index) not in demands.spans:
                    found = self.supplied.under_gravity(member, index)
                    demands.spans[member.id, index] = (
                        found if isinstance(found, NotAssessed) else (found,)
                    )

    def _add_drifts(self, demands: Demands, cases: Sequence[_Case]) -> None:
        """A shear connection turns as far as the storey below drifts along its beam."""
        building = self._building
        drifts: dict[tuple[str, int], tuple[float, Basis]] = {}
        for model, found, case in cases:
            basis = next(iter(case.spans.values())).basis
            for level, drift in zip(model.levels, found.tolist(), strict=True):
                key = (model.frame.direction, level)
                drifts[key] = max(drifts.get(key, (0.0, basis)), (drift, basis), key=lambda d: d[0])
        level_of = {node: i for i, level in enumerate(building.levels) for node in level.nodes}
        for connection in building.connections:
            if connection.kind is ConnectionKind.BEAM_COLUMN and is_simple(connection):
                direction = direction_of(building, building.member[connection.member])
                worst = drifts.get((direction, level_of.get(connection.node, -1)))
                demands.joints.pop(connection.id, None)
                if worst is not None:
                    demands.joints[connection.id] = (Demand(worst[1], drift=round(worst[0], 7)),)

    def _add_supplied(self, demands: Demands, member: Member) -> None:
        layout = self._capacities.layout
        for index in range(len(member.spans)):
            analysed = demands.spans.get((member.id, index))
            usable = isinstance(analysed, tuple) and not analysed[0].basis.nonlinear
            own = analysed[0] if isinstance(analysed, tuple) and usable else None
            demands.spans[member.id, index] = self.supplied.cases(
                member,
                layout.place(member).kind,
                index,
                own or self.supplied.under_gravity(member, index),
            )
        for connection in self._building.connections_of[member.id]:
            if connection.kind is ConnectionKind.BEAM_COLUMN and is_simple(connection):
                continue
            cases = demands.spans[member.id, layout.span_at(member, connection)]
            beams = len(self._modelling.joints.sharing_panel(connection))
            demands.joints[connection.id] = (
                cases
                if isinstance(cases, NotAssessed)
                else tuple(
                    case._replace(panel=Action(case.moment.gravity, beams * case.moment.seismic))
                    for case in cases
                )
            )
        sheared = all(entry.number("seismic_shear_kn") is not None for entry in member.forces)
        cases = demands.spans[member.id, 0]
        if sheared and not isinstance(cases, NotAssessed):
            demands.links.update(dict.fromkeys(layout.links.get(member.id, ()), cases))


def _surcharged(demand: Demand, extra: float) -> Demand:
    gravity, seismic = demand.compression
    return demand._replace(compression=action(gravity + extra, seismic))


def direction_of(building: Building, member: Member) -> str:
    """The building's axis that a member is nearer to, in plan."""
    dx, dy = member.end[0] - member.start[0], member.end[1] - member.start[1]
    x, y = building.x_axis
    return "x" if abs(dx * x + dy * y) >= abs(dy * x - dx * y) else "y"
