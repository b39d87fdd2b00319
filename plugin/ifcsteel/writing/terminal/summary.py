"""The short summary of a run."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.results import Assessment, Results
from ifcsteel.model.wording import counted, listed
from ifcsteel.writing.headline import headlines
from ifcsteel.writing.plan import effect, moves_rating
from ifcsteel.writing.subjects import building_name
from ifcsteel.writing.terminal.console import Terminal

_FINDINGS_SHOWN = 6
_KEYS_SHOWN = 10
_STYLES = {Severity.ERROR: "red", Severity.WARNING: "yellow", Severity.INFO: "blue"}


def print_summary(
    assessment: Assessment, written: Iterable[Path], unread: Iterable[Path], has_project: bool
) -> None:
    """``unread`` holds the filled-in survey workbooks that the project file does not name."""
    terminal, building = Terminal(), assessment.building
    terminal.line(building_name(building), "bold")
    terminal.line(_counts(assessment))
    for headline in headlines(assessment) if building.members else ():
        terminal.heading(f"{headline.guideline}: {headline.result}")
        terminal.line(headline.because, indent=2)
    if assessment.comparison.values:
        terminal.heading("C6 beside FEMA 356")
        _print_comparison(terminal, assessment.comparison)
    if assessment.findings:
        _print_findings(terminal, assessment.findings)
    if building.members:
        _print_next(terminal, assessment, has_project)
    for path in unread:
        terminal.heading("Not read")
        advice = "name it under [schedules] survey in the project file"
        terminal.line(f"{path} holds answers that this run did not use; {advice}.", "yellow", 2)
    terminal.heading("Written")
    for path in written:
        terminal.line(str(path), indent=2)


def _counts(assessment: Assessment) -> str:
    building = assessment.building
    skipped = f"{counted(len(building.skipped), 'element')} skipped"
    if not building.members:
        return f"No steel members found in {building.source.file_name}; {skipped}."
    roles = Counter(member.role.value for member in building.members)
    return (
        f"{counted(len(building.members), 'steel member')} "
        f"({', '.join(counted(n, role) for role, n in sorted(roles.items()))}), "
        f"{counted(len(building.connections), 'connection')}, "
        f"{counted(len(building.frames), 'frame')}; {skipped}."
    )


def _print_comparison(terminal: Terminal, comparison: Results) -> None:
    agree, groups = comparison.values["verdicts_agree"], comparison.values["disagreements"]
    if isinstance(agree, bool):
        terminal.line(f"The verdicts {'agree' if agree else 'disagree'}.", indent=2)
    else:
        terminal.line(f"The verdicts cannot be compared: {agree}.", indent=2)
    groups = groups if isinstance(groups, tuple) else ()
    for group in groups[:_FINDINGS_SHOWN]:
        if isinstance(group, Results):
            terminal.line(f"{group.values['group']}: {group.values['difference']}", indent=2)
    if len(groups) > _FINDINGS_SHOWN:
        terminal.line(f"and {len(groups) - _FINDINGS_SHOWN} more", indent=2)


def _print_findings(terminal: Terminal, findings: tuple[Finding, ...]) -> None:
    severities = Counter(finding.severity for finding in findings)
    tally = (f"{severities[one]} {one}" for one in reversed(Severity) if severities[one])
    terminal.heading(f"{counted(len(findings), 'finding')} ({', '.join(tally)})")
    picked = _one_of_each_kind_first(findings)[:_FINDINGS_SHOWN]
    # A typing slip in the project file leaves knowledge unused, so it is never left off.
    picked += [f for f in findings if f.kind == "unmatched-entry" and f not in picked][
        :_FINDINGS_SHOWN
    ]
    for finding in sorted(picked, key=findings.index):
        about = f" ({counted(len(finding.elements), 'element')})" if finding.elements else ""
        line = f"{finding.severity:<7}  {finding.kind}: {finding.title}{about}"
        terminal.line(line, _STYLES[finding.severity], indent=2)
        if not finding.elements:
            terminal.line(finding.message, indent=11)
    if len(findings) > len(picked):
        terminal.line(f"and {len(findings) - len(picked)} more", indent=2)


def _one_of_each_kind_first(findings: tuple[Finding, ...]) -> list[Finding]:
    seen: Counter[str] = Counter()
    turns = {}
    for finding in findings:
        turns[finding.id] = seen[finding.kind]
        seen[finding.kind] += 1
    return sorted(findings, key=lambda f: (f.severity is Severity.INFO, turns[f.id]))


def _print_next(terminal: Terminal, assessment: Assessment, has_project: bool) -> None:
    overall = (v for own in assessment.guidelines.values() for v in own.building.values.values())
    wanted = [key for value in overall for key in getattr(value, "supply", ())]
    wanted += [key for finding in assessment.findings for key in finding.supply]
    lines = [
        f"Survey first: {item.action} {effect(item, is_unknown=True)}".strip()
        for item in assessment.plan.survey[:1]
        if item.low_percent is None or moves_rating(item)
    ]
    by_table: dict[str, list[str]] = {}
    for key in dict.fromkeys(wanted):
        table, _, name = key.rpartition("] ")
        by_table.setdefault(f"{table}] " if table else "", []).append(name)
    lines += [
        table + listed(names, most=_KEYS_SHOWN, separator=", ") for table, names in by_table.items()
    ]
    if not has_project:
        lines.append('"ifcsteel init MODEL" writes a project file to fill in, for this model.')
    if lines:
        terminal.heading("To supply next")
    for line in lines:
        terminal.line(line, indent=2)
