"""Assesses a Building to one guideline or to both."""

from collections.abc import Iterable
from dataclasses import replace

from ifcsteel.analysis.gravity import take_down
from ifcsteel.assessment.comparison import compare
from ifcsteel.assessment.survey import with_open_findings
from ifcsteel.model.building import Building
from ifcsteel.model.finding import Finding
from ifcsteel.model.results import NO_RESULTS, Assessment, GuidelineResults, Plan
from ifcsteel.progress import Progress, part_of, silent


def assess_building(building: Building, guideline: str, progress: Progress = silent) -> Assessment:
    progress("Taking down gravity loads", 0.0)
    gravity = take_down(building)
    guidelines: dict[str, GuidelineResults] = {}
    plan, comparison = Plan(), NO_RESULTS
    findings = [*building.findings, *gravity.findings]
    # Each guideline is imported only when asked for: loading the other would slow every run.
    if guideline in ("c6", "both"):
        from ifcsteel.assessment.c6.run import assess_c6

        guidelines["c6"], plan = assess_c6(building, gravity, part_of(progress, 0.1, 0.8))
    if guideline in ("fema356", "both"):
        from ifcsteel.assessment.fema356.run import assess_fema356
        from ifcsteel.assessment.fema356.sampling import sampling_plan

        progress("Assessing to FEMA 356", 0.8)
        guidelines["fema356"] = assess_fema356(building, gravity)
        survey = with_open_findings(plan.survey, building, guidelines["fema356"].findings)
        plan = replace(plan, survey=survey, sampling=plan.sampling + sampling_plan(building))
    if guideline == "both":
        comparison = compare(building, guidelines["c6"], guidelines["fema356"])
    # With no steel, that one finding says it all; a missing lateral system is not news.
    if building.members:
        findings += [finding for results in guidelines.values() for finding in results.findings]
    return Assessment(building, guidelines, worst_first(findings), plan, comparison)


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    """In a fixed order, and with one finding for each identity, since that becomes one topic."""
    joined: dict[str, Finding] = {}
    for finding in sorted(findings, key=lambda f: (-f.severity.rank, -len(f.elements), f.id)):
        first = joined.setdefault(finding.id, finding)
        if first is not finding:
            joined[finding.id] = replace(
                first,
                message=" ".join(dict.fromkeys((first.message, finding.message))),
                elements=tuple(dict.fromkeys(first.elements + finding.elements)),
                connections=tuple(dict.fromkeys(first.connections + finding.connections)),
                supply=tuple(dict.fromkeys(first.supply + finding.supply)),
            )
    return tuple(joined.values())
