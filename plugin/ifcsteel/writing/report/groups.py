"""Members, connections and frames gathered into groups, the governing one of each first."""

import math
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache
from itertools import zip_longest
from typing import Any, TypeVar

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.results import NO_RESULTS, GuidelineResults, Results, Value
from ifcsteel.model.units import Units
from ifcsteel.writing.colours import band_for, score_of
from ifcsteel.writing.headline import score_range
from ifcsteel.writing.report.cells import score_text
from ifcsteel.writing.subjects import connection_name

Item = TypeVar("Item")

# Among members that score alike, or not at all, the weakest governs.
_STRENGTHS = ("moment_member_knm", "moment_knm", "moment_expected_knm", "compression_kn")


@dataclass(eq=False)
class Case:
    """Those of a group that share one set of results."""

    group: "Group"
    results: Results
    score: float | None
    score_text: str
    band: str
    rank: tuple[float, ...]
    """Lowest for the worst."""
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
        self,
        noun: str,
        guideline: str,
        things: Iterable[tuple[Any, tuple[str, ...], Results]],
        governing: Hashable,
    ) -> None:
        """``governing`` is the one that the rating names, which leads any that tie with it."""
        self.noun, self._guideline = noun, guideline
        self.case_of: dict[Hashable, Case] = {}
        groups: dict[tuple[str, ...], Group] = {}
        cases: dict[tuple[tuple[str, ...], Results], Case] = {}
        for key, labels, results in things:
            case = cases.get((labels, results))
            if case is None:
                group = groups.get(labels) or groups.setdefault(labels, Group(labels))
                case = cases[labels, results] = self._case(group, results)
                group.cases.append(case)
            case.keys.append(key)
            self.case_of[key] = case
        if named := self.case_of.get(governing):
            named.keys.sort(key=lambda key: key != governing)
            named.rank = named.rank[0], -math.inf
        for group in groups.values():
            group.cases.sort(key=by_rank)
        self.groups = sorted(groups.values(), key=lambda g: (g.cases[0].rank[0], g.labels))

    def cases(self) -> Iterator[Case]:
        return (case for group in self.groups for case in group.cases)

    def _case(self, group: Group, results: Results) -> Case:
        guideline = self._guideline
        ends = score_range(results) if self.noun == "frame" else None
        score = ends[0] if ends else score_of(guideline, results)
        merit = math.inf if score is None else score if guideline == "c6" else -score
        rank = round(merit, 6), *(_strength(results.values.get(key)) for key in _STRENGTHS)
        text = "" if score is None else score_text(guideline, score)
        return Case(group, results, score, text, band_for(guideline, score).name, rank)


def _strength(value: Value) -> float:
    """What is not assessed counts as the weakest."""
    if isinstance(value, NotAssessed):
        return -math.inf
    return value if isinstance(value, float) else 0.0


def by_rank(case: Case) -> tuple[float, ...]:
    return case.rank


def in_turn(queues: Iterable[list[Item]]) -> Iterator[Item]:
    """One from each queue and then round again, so that none crowds out another."""
    return (item for turn in zip_longest(*queues) for item in turn if item is not None)


def member_family(building: Building, guideline: str, own: GuidelineResults) -> Family:
    steel_name, named = cache(_steel_name), _governing(own, "element")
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
    return Family(
        "member",
        guideline,
        things,
        next((m.id for m in building.members if m.id.global_id == named), None),
    )


def connection_family(building: Building, guideline: str, own: GuidelineResults) -> Family:
    things = (
        (joint.id, (connection_name(joint, building),), own.connections.get(joint.id, NO_RESULTS))
        for joint in building.connections
    )
    return Family("connection", guideline, things, _governing(own, "connection"))


def frame_family(building: Building, guideline: str, own: GuidelineResults) -> Family:
    results = own.frames
    things = (
        (frame.id, (f"{frame.system} frames", f"{frame.direction} direction"), results[frame.id])
        for frame in building.frames
        if frame.id in results
    )
    return Family("frame", guideline, things, _governing(own, "frame"))


def _governing(own: GuidelineResults, key: str) -> str | None:
    governing = own.building.values.get("governing")
    named = governing.values.get(key) if isinstance(governing, Results) else None
    return named if isinstance(named, str) else None


def _steel_name(steel: Results, units: Units) -> str:
    words = (steel.values.get(key) for key in ("origin", "grade"))
    known = [word for word in words if isinstance(word, str) and word != "unknown"]
    strength = steel.values.get("fy_mpa")
    name = " ".join(known) or "unknown steel"
    if not isinstance(strength, float):
        return name
    unbroken = f"fy {units.show(strength)}".replace(" ", "\u00a0")
    return f"{name}, {unbroken}"
