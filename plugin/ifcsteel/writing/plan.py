"""The survey plan and the strengthening list as findings, so that they become topics."""

from collections.abc import Iterator

from ifcsteel.model.finding import Finding
from ifcsteel.model.results import Assessment


def plan_findings(assessment: Assessment) -> Iterator[Finding]:
    yield from ()
