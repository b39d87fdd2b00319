"""The material tests that C6.4.5 asks for, on named members."""

import math
from collections.abc import Iterator, Mapping

from ifcsteel.assessment.c6.members.capacities import ProbableSteel
from ifcsteel.assessment.c6.plan.trials import Trials
from ifcsteel.model.finding import Finding
from ifcsteel.model.groups import Where, group_name, grouped, member_where
from ifcsteel.model.member import ElementId, Member
from ifcsteel.model.results import PlanItem

_ONE_IN = 20
"""C6.4.5.2 step 2: at least 5% of each critical type."""
_CHARPY_TESTS = 3


def sampling_plan(trials: Trials, scores: Mapping[ElementId, float]) -> Iterator[PlanItem]:
    """The critical types are those of the lateral system. The lowest scores are tested first."""
    checks = trials.checks
    brittle = _at_risk_of_fracture(checks.members.findings)
    critical = (
        member
        for member in checks.building.members
        if (member.id in trials.lateral or member.id in brittle)
        and isinstance(checks.members.capacities[member.id].steel, ProbableSteel)
    )
    for where, members in grouped(critical, member_where).items():
        members.sort(key=lambda member: (round(scores.get(member.id, math.inf), 6), member.id))
        untested = [member for member in members if not member.tests.numbers("vickers")]
        needed = math.ceil(len(members) / _ONE_IN) - (len(members) - len(untested))
        if needed > 0:
            action = f"Test the hardness of {needed} of the {len(members)} {group_name(where)}."
            yield _item(where, "hardness", action, "C6.4.5.2", untested[:needed], "vickers")
        at_risk = [member for member in members if member.id in brittle]
        if at_risk and sum(len(m.tests.numbers("charpy_j")) for m in at_risk) < _CHARPY_TESTS:
            action = (
                f"Make {_CHARPY_TESTS} Charpy tests at 0 C on steel cut from the "
                f"{group_name(where)}, away from high stress."
            )
            yield _item(where, "toughness", action, "C6.4.5.3", at_risk[:_CHARPY_TESTS], "charpy_j")


def _at_risk_of_fracture(findings: tuple[Finding, ...]) -> set[ElementId]:
    return {e for f in findings if f.kind == "brittle-fracture-risk" for e in f.elements}


def _item(
    where: Where, about: str, action: str, clause: str, members: list[Member], key: str
) -> PlanItem:
    return PlanItem(
        subject="tests",
        group=f"{about} of the {group_name(where)}",
        action=action,
        clause=clause,
        elements=tuple(member.id for member in members),
        supply=(f"[[tests]] {key}",),
        where=where,
    )
