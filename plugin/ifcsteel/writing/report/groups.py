"""Members, connections and frames gathered into groups, the governing one of each first."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.results import NO_RESULTS, GuidelineResults, Results
from ifcsteel.model.units import Units
from ifcsteel.writing.colours import score_of
from ifcsteel.writing.headline import score_range
from ifcsteel.writing.subjects import connection_name

# Among members that score alike, or not at all, the weakest governs.
_STRENGTHS = ("moment_member_knm", "moment_knm", "moment_expected_knm", "compression_kn")


@dataclass(eq=False)
class Case:
    """Those of a group that share one set of results."""

    group: "Group"
    results: Results
    score: float | None
    keys: list[Any] = field(default_factory=list)
    """ElementIds of members, or the ids of connections or frames."""
    working: str = ""
    """The number of its working, once it has one."""

    @property
    def nearest_working(self) -> str:
        return self.working or self.group.cases[0].working


@dataclass(eq=False)
class Group:
    labels: tuple[str, ...]
    cases: list[Case] = field(default_factory=list)
    """Worst first."""

    @property
    def title(self) -> str:
        return ", ".join(filter(None, self.labels))

    @property
    def size(self) -> int:
        return sum(len(case.keys) for case in self.cases)


class Family:
    """All the members, connections or frames under one guideline."""

    def __init__(
        self, noun: str, guideline: str, things: Iterable[tuple[Any, tuple[str, ...], Results]]
    ) -> None:
        self.noun, self._guideline = noun, guideline
        self.case_of: dict[Hashable, Case] = {}
        groups: dict[tuple[str, ...], Group] = {}
        cases: dict[tuple[tuple[str, ...], Results], Case] = {}
        for key, labels, results in things:
            case = cases.get((labels, results))
            if case is None:
                group = groups.get(labels) or groups.setdefault(labels, Group(labels))
                case = cases[labels, results] = Case(group, results, self._score(results))
                group.cases.append(case)
            case.keys.append(key)
            self.case_of[key] = case
        for group in groups.values():
            group.cases.sort(key=self.rank)
        self.groups = sorted(groups.values(), key=lambda g: (self.rank(g.cases[0])[0], g.labels))

    def rank(self, case: Case) -> tuple[float, ...]:
        """Lowest for the worst."""
        found = (case.results.values.get(key) for key in _STRENGTHS)
        strengths = (
            one if isinstance(one, float) else -math.inf if isinstance(one, NotAssessed) else 0
            for one in found
        )
        if case.score is None:
            return math.inf, *strengths
        return case.score if self._guideline == "c6" else -case.score, *strengths

    def cases(self) -> Iterator[Case]:
        return (case for group in self.groups for case in group.cases)

    def _score(self, results: Results) -> float | None:
        ends = score_range(results) if self.noun == "frame" else None
        return ends[0] if ends else score_of(self._guideline, results)


def member_family(building: Building, guideline: str, own: GuidelineResults) -> Family:
    steel_name = cache(_steel_name)
    things = (
        (
            member.id,
            (
                member.role.value,
                member.section.designation,
                steel_name(own.steel.get(member.id, NO_RESULTS), building.units),
            ),
            own.members.get(member.id, NO_RESULTS),
        )
        for member in building.members
    )
    return Family("member", guideline, things)


def connection_family(building: Building, guideline: str, own: GuidelineResults) -> Family:
    things = (
        (joint.id, (connection_name(joint, building),), own.connections.get(joint.id, NO_RESULTS))
        for joint in building.connections
    )
    return Family("connection", guideline, things)


def frame_family(building: Building, guideline: str, results: Mapping[str, Results]) -> Family:
    things = (
        (frame.id, (f"{frame.system} frames", f"{frame.direction} direction"), results[frame.id])
        for frame in building.frames
        if frame.id in results
    )
    return Family("frame", guideline, things)


def _steel_name(steel: Results, units: Units) -> str:
    words = (steel.values.get(key) for key in ("origin", "grade"))
    known = [word for word in words if isinstance(word, str) and word != "unknown"]
    strength = steel.values.get("fy_mpa")
    name = " ".join(known) or "unknown steel"
    return f"{name}, fy {units.show(strength)}" if isinstance(strength, float) else name
