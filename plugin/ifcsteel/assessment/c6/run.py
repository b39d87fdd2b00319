"""Assesses a Building to Part C6: members, then connections, then the rating."""

from collections.abc import Mapping
from dataclasses import replace
from typing import TypeVar

from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.assessment.c6.checks import check
from ifcsteel.assessment.c6.connections.capping import capped_member_results
from ifcsteel.assessment.c6.plan.sampling import sampling_plan
from ifcsteel.assessment.c6.plan.strengthening import strengthening_plan
from ifcsteel.assessment.c6.plan.trials import Trials
from ifcsteel.assessment.c6.plan.unknowns import survey_plan
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation
from ifcsteel.model.results import GuidelineResults, Plan, Results
from ifcsteel.progress import Progress, part_of

Key = TypeVar("Key")


def assess_c6(
    building: Building, gravity: GravityLoads, progress: Progress
) -> tuple[GuidelineResults, Plan]:
    checks = check(building, gravity, part_of(progress, 0.0, 0.4))
    members, connections = checks.members, checks.connections
    progress("Rating the frames", 0.4)
    rating = checks.rater.rate()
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
    progress("Planning the survey", 0.7)
    trials = Trials(checks)
    sampling = tuple(sampling_plan(trials, rating.member_scores))
    wanted = getattr(rating.building.values.get("nbs_percent"), "supply", ())
    return results, Plan(survey_plan(trials, wanted), sampling, strengthening_plan(trials))


def _scored(
    results: Mapping[Key, Results], scores: Mapping[Key, Calculation]
) -> dict[Key, Results]:
    """Each element's results with its own score. Like elements go on sharing one object."""
    shared: dict[tuple[Results, int], Results] = {}
    scored = dict(results)
    for key, score in scores.items():
        own = results[key]
        if (own, id(score)) not in shared:
            shared[own, id(score)] = replace(own, values={**own.values, "score_percent": score})
        scored[key] = shared[own, id(score)]
    return scored
