"""The members, the connections and the rating of one Building, each built on the one before."""

from dataclasses import dataclass

from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.assessment.c6.connections.assess import assess_connections
from ifcsteel.assessment.c6.connections.capacities import ConnectionChecks
from ifcsteel.assessment.c6.members.assess import assess_members
from ifcsteel.assessment.c6.members.capacities import MemberChecks
from ifcsteel.assessment.c6.rating.assess import Rater
from ifcsteel.model.building import Building
from ifcsteel.progress import Progress, silent


@dataclass(frozen=True)
class Checks:
    building: Building
    gravity: GravityLoads
    members: MemberChecks
    connections: ConnectionChecks
    rater: Rater


def check(building: Building, gravity: GravityLoads, progress: Progress = silent) -> Checks:
    progress("Checking members", 0.0)
    members = assess_members(building, gravity)
    progress("Checking connections", 0.5)
    connections = assess_connections(building, members)
    rater = Rater(building, gravity, members, connections)
    return Checks(building, gravity, members, connections, rater)
