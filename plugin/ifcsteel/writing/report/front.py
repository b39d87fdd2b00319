"""The first screen, and the lists of what to do next."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.results import Assessment, PlanItem
from ifcsteel.model.wording import counted, listed
from ifcsteel.writing.colours import band_for, score_of
from ifcsteel.writing.headline import Headline, headlines, percent, score_range
from ifcsteel.writing.report.basis import Basis
from ifcsteel.writing.report.cells import Cell, Row, Table
from ifcsteel.writing.report.names import Names

_TOP_FINDINGS = 6
_SCALE_END = 120.0
_GROUP_NAMED, _SAMPLES_NAMED = 3, 20
# A kind of finding, what it counts, and what the rating takes those things to be.
_UNKNOWNS = (
    ("unreadable-member", "member", "that could not be read, and so missing from the frame"),
    ("reduced-section", "member", "with openings or cuts that no capacity allows for"),
    ("connection-not-surveyed", "connection", "not surveyed"),
    ("unknown-steel", "member", "of unconfirmed steel"),
)


class Verdict(NamedTuple):
    headline: Headline
    band: str
    on_scale: tuple[float, float] | None
    """Where the rating's two ends fall along a scale, in percent of its length."""


class Assumption(NamedTuple):
    text: str
    link: str


def verdicts(assessment: Assessment) -> Iterator[Verdict]:
    guidelines = assessment.guidelines.items()
    for (guideline, own), headline in zip(guidelines, headlines(assessment), strict=True):
        if ends := score_range(own.building):
            low, high = (round(100 * min(end, _SCALE_END) / _SCALE_END, 1) for end in ends)
            yield Verdict(headline, band_for(guideline, ends[0]).name, (low, high))
        else:
            judged = isinstance(own.building.values.get("meets_target"), bool)
            ratio = score_of(guideline, own.building) if judged else None
            yield Verdict(headline, band_for(guideline, ratio).name, None)


def top_findings(findings: Sequence[Finding]) -> list[Finding]:
    """The worst of each kind, then others while there is room, in the findings' own order."""
    by_title: dict[str, Finding] = {}
    for finding in (*_first_of_each_kind(findings), *findings[:_TOP_FINDINGS]):
        by_title.setdefault(finding.title, finding)
    return sorted(list(by_title.values())[:_TOP_FINDINGS], key=findings.index)


def _first_of_each_kind(findings: Sequence[Finding]) -> list[Finding]:
    first: dict[str, Finding] = {}
    for finding in findings:
        first.setdefault(finding.kind, finding)
    return list(first.values())


def tally(findings: Sequence[Finding]) -> str:
    counts = Counter(finding.severity for finding in findings)
    nouns = {Severity.ERROR: "error", Severity.WARNING: "warning", Severity.INFO: "note"}
    return ", ".join(counted(counts[one], noun) for one, noun in nouns.items() if counts[one])


def assumptions(assessment: Assessment, basis: Basis) -> Iterator[Assumption]:
    building = assessment.building
    wanted = dict.fromkeys(
        key
        for own in assessment.guidelines.values()
        for value in own.building.leaves()
        if isinstance(value, NotAssessed)
        for key in value.supply
    )
    if wanted:
        yield Assumption(f"Not yet given: {listed(list(wanted))}.", "gaps")
    for kind, noun, words in _UNKNOWNS:
        found = [finding for finding in assessment.findings if finding.kind == kind]
        things = {x for f in found for x in (f.connections if noun == "connection" else f.elements)}
        if things:
            yield Assumption(f"{counted(len(things), noun)} {words}.", "findings")
    for finding in _first_of_each_kind(assessment.findings):
        if finding.kind.endswith("-assumed") or finding.kind == "unmatched-entry":
            more = sum(other.kind == finding.kind for other in assessment.findings) - 1
            rest = f"; and {more:,} more like it" if more else ""
            yield Assumption(f"{finding.title}{rest}.", "findings")
    if others := [key for key in basis.wanted if key not in wanted]:
        yield Assumption(f"Some checks wait for {listed(others, most=3)}.", "gaps")
    if building.skipped:
        yield Assumption(f"{counted(len(building.skipped), 'element')} left out.", "skipped")
    if basis.unconfirmed:
        values = counted(len(basis.unconfirmed), "value")
        yield Assumption(f"{values} not confirmed against the printed standard.", "unconfirmed")
    if basis.readings.rows:
        readings = counted(len(basis.readings.rows), "reading")
        yield Assumption(f"{readings} of clauses that are silent or misprinted.", "readings")


def plan_table(items: Sequence[PlanItem], names: Names, ends: tuple[str, str], most: int) -> Table:
    """``ends`` head the two ratings, where any item has them."""
    rated = any(item.low_percent is not None or item.high_percent is not None for item in items)
    recorded, rows = any(item.supply for item in items), []
    for number, item in enumerate(items[:most], start=1):
        scores = (item.low_percent, item.high_percent) if rated else ()
        cells = [
            Cell(str(number), number),
            Cell(item.group),
            Cell(f"{item.action} ({item.clause})" if item.clause else item.action),
            *(Cell("") if one is None else Cell(percent(one), one) for one in scores),
            Cell(listed(item.elements, names.of, _GROUP_NAMED if rated else _SAMPLES_NAMED)),
            *([Cell(", ".join(item.supply))] if recorded else []),
        ]
        rows.append(Row(cells))
    headings = ["", "Group", "What to do", *(ends if rated else ()), "Elements"]
    headings += ["Record as"] if recorded else []
    more = f"{len(items) - most:,} more are in schedules.xlsx." if len(items) > most else ""
    return Table(headings, rows, left_out=more)
