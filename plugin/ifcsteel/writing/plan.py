"""The survey plan and the strengthening list as findings, so that they become topics."""

from collections.abc import Iterator

from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.results import Assessment, PlanItem
from ifcsteel.writing.headline import percent

_UNRANKED_TOPICS = 3


def moves_rating(item: PlanItem) -> bool:
    """By as much as would show in a printed figure."""
    low, high = item.low_percent, item.high_percent
    return low is not None and high is not None and percent(low) != percent(high)


def effect(item: PlanItem, is_unknown: bool) -> str:
    """What an unknown or a strengthening step does to the rating."""
    if item.low_percent is None:
        return ""
    low = percent(item.low_percent)
    if item.high_percent is None:
        return f"The rating before this step is {low}NBS."
    high = percent(item.high_percent)
    if not is_unknown:
        return f"The rating goes from {low} to {high}NBS."
    if not moves_rating(item):
        return f"By itself it does not move the rating from {low}NBS."
    return f"It moves the rating between {low} and {high}NBS, with other joints at their best."


def plan_findings(assessment: Assessment) -> Iterator[Finding]:
    """Unknowns that do not move the rating have their own findings, and need no second topic."""
    plan = assessment.plan
    for rank, item in enumerate(plan.survey, start=1):
        is_untried = item.low_percent is None
        if moves_rating(item) or (is_untried and rank <= _UNRANKED_TOPICS):
            message = f"Number {rank} on the survey plan. {effect(item, is_unknown=True)}"
            yield _finding("survey-plan", f"Survey {rank}: {item.group}", message, item)
    for item in plan.sampling:
        message = "The guideline asks for these tests on the selected elements."
        yield _finding("sampling", f"Test on site: {item.group}", message, item)
    seen: set[PlanItem] = set()
    for target, items in plan.strengthening.items():
        for number, item in enumerate(items, start=1):
            if item not in seen:
                seen.add(item)
                message = f"Step {number} towards {target}%NBS. {effect(item, is_unknown=False)}"
                yield _finding("strengthening", f"Strengthen {number}: {item.group}", message, item)


def _finding(kind: str, title: str, message: str, item: PlanItem) -> Finding:
    return Finding(
        kind=kind,
        group=f"{item.group} ({item.clause})",
        severity=Severity.INFO,
        clause=item.clause,
        title=title,
        message=message.strip(),
        next_step=item.action,
        elements=item.elements,
        connections=item.connections,
        supply=item.supply,
    )
