"""Findings raised once for like members, then gathered with the elements that they concern."""

from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ifcsteel.model.finding import Finding
from ifcsteel.model.member import ElementId


class Flag(NamedTuple):
    """A finding with no elements yet. Of a group's flags, the worst gives the figures."""

    finding: Finding
    badness: float = 0.0


def gathered(flagged: Iterable[tuple[Iterable[Flag], list[ElementId]]]) -> tuple[Finding, ...]:
    """One finding for each kind and group."""
    worst: dict[tuple[str, str], Flag] = {}
    elements: dict[tuple[str, str], set[ElementId]] = {}
    for flags, members in flagged:
        for flag in flags:
            key = flag.finding.kind, flag.finding.group
            worst[key] = max(worst.get(key, flag), flag, key=_rank)
            elements.setdefault(key, set()).update(members)
    return tuple(
        replace(worst[key].finding, elements=tuple(sorted(elements[key]))) for key in sorted(worst)
    )


def _rank(flag: Flag) -> tuple[int, float, str]:
    return flag.finding.severity.rank, flag.badness, flag.finding.message
