"""Assesses a Building to Part C6: members, then connections, then the rating."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.assessment.c6.connections.assess import assess_connections
from ifcsteel.assessment.c6.connections.capping import capped_member_results
from ifcsteel.assessment.c6.members.assess import assess_members
from ifcsteel.assessment.c6.rating.assess import Rater
from ifcsteel.assessment.c6.rating.rating import NO_ASSUMPTIONS
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation
from ifcsteel.model.results import GuidelineResults, Plan, Results
from ifcsteel.progress import Progress

Key = TypeVar("Key")


def assess_c6(
    building: Building, gravity: GravityLoads, progress: Progress
) -> tuple[GuidelineResults, Plan]:
    progress("Checking members", 0.0)
    members = assess_members(building, gravity)
    progress("Checking connections", 0.2)
    connections = assess_connections(building, members, gravity)
    progress("Rating the frames", 0.4)
    rater = Rater(building, gravity, members, connections)
    rating = rater.rate(NO_ASSUMPTIONS)
    joints = {joint: capacity.results for joint, capacity in connections.capacities.items()}
    results = GuidelineResults(
        steel={member: capacity.steel_results for member, capacity in members.capacities.items()},
        members=_scored(
            capped_member_results(building, members, connections), rating.member_scores
        ),
        connections=_scored(joints, rating.connection_scores),
        frames=rating.frames,
        building=rating.building,
        findings=(*members.findings, *connections.findings, *rating.findings),
    )
    return results, Plan()


def _scored(
    results: Mapping[Key, Results], scores: Mapping[Key, Calculation]
) -> dict[Key, Results]:
    """Each element's results with its own score. Like elements go on sharing one object."""
    shared: dict[tuple[Results, int], Results] = {}
    scored = dict(results)
    for key, score in scores.items():
        own = results[key]
        if (own, id(score)) not in shared:
            shared[own, id(score)] = replace(own, values={"score_percent": score, **own.values})
        scored[key] = shared[own, id(score)]
    return scored
