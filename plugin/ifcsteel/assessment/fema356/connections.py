"""Each connection's ratios and results. Like connections under like demands share them."""

from collections.abc import Mapping
from dataclasses import dataclass

from ifcsteel.assessment.fema356.actions import Demand, Demands
from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.checks import Component, Judge, Ratios, enveloped, summary
from ifcsteel.assessment.fema356.diaphragms import Tie
from ifcsteel.assessment.fema356.joints.capacity import JointCapacity, no_checks
from ifcsteel.assessment.fema356.joints.classify import Joints
from ifcsteel.assessment.fema356.layout import Kind, is_simple
from ifcsteel.model.calculation import NotAssessed, Outcome, Quantity
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.fema356.constants import LEVELS

_Cases = tuple[Demand, ...] | NotAssessed
_OUTSIDE = NotAssessed("it takes no part in resisting an earthquake")
_NO_TIE = NotAssessed(
    "it passes on the force of a chord or a collector, and its axial strength is unknown",
    ("[[connections]] lower_bound_axial_kn", "[[floors]] slab_ties"),
)


@dataclass(frozen=True, slots=True, eq=False)
class ConnectionOutcome:
    component: Component | None
    """None for one that takes no part in resisting an earthquake."""
    results: Results


class Connections:
    def __init__(
        self,
        capacities: Capacities,
        joints: Joints,
        demands: Mapping[str, Demands],
        ties: Mapping[ElementId, Tie],
    ) -> None:
        self._capacities, self._joints, self._ties = capacities, joints, ties
        self._demands = [demands[level] for level in LEVELS]
        self._like: dict[object, ConnectionOutcome] = {}

    def of(self, connection: Connection) -> ConnectionOutcome:
        capacities, joint = self._capacities, self._joints.of(connection)
        building, layout = capacities.building, capacities.layout
        member = building.member[connection.member]
        place = layout.place(member)
        axial = place.kind is Kind.PLAN_BRACE and (member.id, 0) in self._demands[0].spans
        cases = tuple(
            d.spans[member.id, 0] if axial else d.joints.get(connection.id, d.absent)
            for d in self._demands
        )
        simple = is_simple(connection) and place.kind is Kind.BEAM
        tie = self._ties.get(member.id) if simple and connection.end is not None else None
        loaded = connection.id in layout.in_frames or bool(member.forces) or place.kind is Kind.PILE
        primary = axial or (place.primary and loaded and not simple)
        counts = primary or tie is not None or connection.kind is ConnectionKind.BEAM_COLUMN
        names = [
            building.member[m].section.designation for m in (member.id, connection.support) if m
        ]
        kappa, strength = (
            capacities.materials.of(member).kappa,
            connection.facts.number("lower_bound_axial_kn"),
        )
        primary = primary if joint.primary is None or not loaded else joint.primary
        key = (joint, cases if counts else None, tie, primary, *names)
        if key not in self._like:
            ratios: dict[str, Ratios] = {}
            for level, found in zip(LEVELS, cases, strict=True):
                ratios[level] = (
                    _ratios(joint, found, level, primary, kappa) if counts else {"demand": _OUTSIDE}
                )
                if tie is not None:
                    judge = Judge(tie.demand, level, True, kappa)
                    pull = judge.brittle("collector force", tie.demand.tension, strength or _NO_TIE)
                    ratios[level] = {**ratios[level], "collector": pull}
            group = f"{joint.name}, {' to '.join(names)}"
            component = Component(joint.kind, group, primary or tie is not None, ratios)
            self._like[key] = ConnectionOutcome(
                component if counts else None, self._results(joint, component)
            )
        return self._like[key]

    def _results(self, joint: JointCapacity, component: Component) -> Results:
        values: dict[str, Value] = {"row": joint.row, "description": joint.name}
        values["component"] = "primary" if component.primary else "secondary"
        values |= {**joint.values, **summary(component.ratios, self._capacities.settings.target)}
        return Results(values, notes=joint.notes)


def _ratios(
    joint: JointCapacity, cases: _Cases, level: str, primary: bool, kappa: Quantity
) -> Mapping[str, Outcome]:
    if joint.missing is not None:
        return {"strength": joint.missing}
    if joint.check is no_checks:
        return {}
    if isinstance(cases, NotAssessed):
        return {"demand": cases}
    return enveloped(joint.check(Judge(case, level, primary, kappa)) for case in cases)
