"""Every connection of a building, by C6.6."""

from functools import cache

from ifcsteel.assessment.c6.connections import declared
from ifcsteel.assessment.c6.connections.bases import BASE_KEYS
from ifcsteel.assessment.c6.connections.capacities import ConnectionChecks
from ifcsteel.assessment.c6.connections.describe import demand_on, describe
from ifcsteel.assessment.c6.connections.details import SCREENING, strength_of
from ifcsteel.assessment.c6.connections.findings import connection_findings
from ifcsteel.assessment.c6.connections.joint import Demand, Joint
from ifcsteel.assessment.c6.connections.verdict import Verdict, judge
from ifcsteel.assessment.c6.members.capacities import MemberChecks
from ifcsteel.model.building import Building
from ifcsteel.model.connection import ConnectionKind


def assess_connections(building: Building, members: MemberChecks) -> ConnectionChecks:
    """Gravity load reaches the joints through the members' capacities."""
    verdict_on = cache(_Assessor().verdict_on)
    verdicts = {
        each.id: verdict_on(describe(each, building, members), demand_on(each, building, members))
        for each in building.connections
    }
    return ConnectionChecks(
        {key: verdict.capacity for key, verdict in verdicts.items()},
        connection_findings(building, verdicts),
    )


class _Assessor:
    """Works out each distinct detail once, however many spans it serves."""

    def __init__(self) -> None:
        self._strength_of = cache(strength_of)

    def verdict_on(self, joint: Joint, demand: Demand) -> Verdict:
        detail = joint.facts.text("type")
        if joint.kind is ConnectionKind.BASE:
            return self._base(joint, demand)
        if detail == "pinned":
            return declared.pinned(joint, demand)
        if detail == "rigid":
            return declared.rigid(joint, demand)
        if detail is not None:
            return judge(joint, demand, self._strength_of(joint))
        if joint.kind is not ConnectionKind.BEAM_COLUMN:
            return declared.unsurveyed(joint, None)
        return declared.unsurveyed(joint, self.verdict_on(joint._replace(facts=SCREENING), demand))

    def _base(self, joint: Joint, demand: Demand) -> Verdict:
        detailed = joint.facts.text("type") == "calculated" or any(map(joint.has, BASE_KEYS))
        anchors = self._strength_of(joint) if detailed else None
        if joint.facts.text("fixity") != "fixed":
            return declared.pinned(joint, demand, anchors)
        return declared.rigid(joint, demand) if anchors is None else judge(joint, demand, anchors)
