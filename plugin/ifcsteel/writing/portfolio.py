"""One summary of many buildings, the worst first."""

import csv
import io
import math
from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path

from ifcsteel.model.finding import Severity
from ifcsteel.model.results import NO_RESULTS, Assessment
from ifcsteel.writing.files import write_whole
from ifcsteel.writing.headline import headlines, score_range
from ifcsteel.writing.terminal.console import Terminal
from ifcsteel.writing.text import printable

_COLUMNS = "rank model result nbs_percent nbs_low nbs_high dcr errors warnings because folder"
_FORMULA_MARKS = tuple("=+-@\t\r")


@dataclass(frozen=True)
class Outcome:
    model: Path
    fault: str = ""
    result: str = "failed"
    because: str = ""
    scores: tuple[float, float] | None = None
    dcr: float | None = None
    severities: Counter[str] = field(default_factory=Counter)
    folder: str = ""

    @property
    def rank(self) -> tuple[object, ...]:
        """By the low end of the rating, then by FEMA 356's ratio; the unrated and failed last."""
        scores = self.scores or (math.inf, math.inf)
        return bool(self.fault), scores, -(self.dcr or 0), str(self.model)


def outcome_of(model: Path, assessment: Assessment, folder: Path) -> Outcome:
    overall = {name: own.building for name, own in assessment.guidelines.items()}
    ratio = overall.get("fema356", NO_RESULTS).values.get("dcr")
    scores = score_range(overall.get("c6", NO_RESULTS))
    lines = headlines(assessment) if assessment.building.members else []
    return Outcome(
        model,
        result="; ".join(f"{line.guideline}: {line.result}" for line in lines) or "no steel",
        because=" ".join(line.because for line in lines),
        scores=scores and (float(scores[0]), float(scores[1])),
        dcr=float(ratio) if isinstance(ratio, float) else None,
        severities=Counter(finding.severity for finding in assessment.findings),
        folder=folder.name,
    )


def write_portfolio(outcomes: list[Outcome], folder: Path) -> Path:
    stream = io.StringIO()
    sheet = csv.writer(stream)
    sheet.writerow(_COLUMNS.split())
    for rank, outcome in enumerate(outcomes, start=1):
        low, high = outcome.scores or (None, None)
        counts = (outcome.severities[severity] for severity in (Severity.ERROR, Severity.WARNING))
        figures = (low if low == high else None, low, high, outcome.dcr, *counts)
        because = outcome.fault or outcome.because
        row = (rank, str(outcome.model), outcome.result, *figures, because, outcome.folder)
        sheet.writerow(_inert(cell) if isinstance(cell, str) else cell for cell in row)
    path = folder / "summary.csv"
    write_whole({path: lambda: [stream.getvalue().encode("utf-8-sig")]})
    return path


def print_portfolio(outcomes: list[Outcome], summary: Path) -> None:
    terminal = Terminal()
    terminal.table(
        [
            (f"{rank}.", str(one.model), f"failed: {one.fault}" if one.fault else one.result)
            for rank, one in enumerate(outcomes, start=1)
        ],
        indent=0,
    )
    terminal.heading("Written")
    terminal.line(f"{summary}, and a folder for each building beside it", indent=2)


def _inert(text: str) -> str:
    """A spreadsheet runs a CSV cell that starts like a formula."""
    return ("'" if text.startswith(_FORMULA_MARKS) else "") + printable(text)
