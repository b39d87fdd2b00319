"""Ratings of the building as it might be, within an allowance that keeps large models quick."""

from collections.abc import Callable, Collection
from dataclasses import replace
from functools import cache
from typing import TypeVar

from ifcsteel.assessment.c6.checks import Checks, check
from ifcsteel.assessment.c6.rating.outcomes import Limiter
from ifcsteel.assessment.c6.rating.rating import Assumptions
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Origin
from ifcsteel.model.connection import Connection
from ifcsteel.model.facts import Fact, Facts, FactValue
from ifcsteel.model.frame import System
from ifcsteel.model.member import ElementId, Member

_Known = TypeVar("_Known", Member, Connection)

_MOST_TRIALS = 40
_MEMBER_TRIALS = 10_000


class Trials:
    """Every trial takes the other unsurveyed joints at their best.

    At their worst the building often has no lateral system, and no other unknown would show.
    """

    def __init__(self, checks: Checks) -> None:
        self.checks, building = checks, checks.building
        self.unsurveyed = frozenset(n for names in checks.rater.unsurveyed.values() for n in names)
        frames = (frame for frame in building.frames if frame.system is not System.GRAVITY)
        self.lateral = frozenset(member for frame in frames for member in frame.members) | {
            brace for level in building.levels for brace in level.plan_bracing
        }
        stated = building.table("building").number("plan_trials")
        usual = min(_MOST_TRIALS, _MEMBER_TRIALS // max(len(building.members), 1))
        self.allowance = self.left = usual if stated is None else int(stated)
        self.best = self._rated(checks, Assumptions(optimistic=self.unsurveyed))

    def with_joints_failing(self, joints: frozenset[str]) -> float:
        self.left -= 1
        limiter = self._rated(self.checks, Assumptions(joints, self.unsurveyed - joints))
        return 0.0 if limiter is None else float(limiter.score)

    def with_members(
        self, members: Collection[ElementId], changed: Callable[[Member], Member]
    ) -> float | None:
        building = self.checks.building
        trial = tuple(changed(one) if one.id in members else one for one in building.members)
        return self._with(replace(building, members=trial))

    def with_bases_fixed(self, bases: frozenset[str]) -> float | None:
        building = self.checks.building
        fixed: Callable[[Connection], Connection] = supposing(fixity="fixed")
        trial = tuple(fixed(one) if one.id in bases else one for one in building.connections)
        return self._with(replace(building, connections=trial))

    def _with(self, building: Building) -> float | None:
        self.left -= 1
        checks = check(building, self.checks.gravity)
        limiter = self._rated(checks, Assumptions(optimistic=self.unsurveyed))
        return None if limiter is None else float(limiter.score)

    def strengthened(self, joints: frozenset[str], members: frozenset[ElementId]) -> Limiter | None:
        self.left -= 1
        assumed = Assumptions(optimistic=self.unsurveyed | joints, strengthened=members)
        return self._rated(self.checks, assumed)

    @staticmethod
    def _rated(checks: Checks, assumptions: Assumptions) -> Limiter | None:
        bounds = checks.rater.bounds(assumptions)
        return None if bounds is None else bounds.low


def supposing(**values: FactValue) -> Callable[[_Known], _Known]:
    """Gives a member or a joint these facts on top of its own. Like ones go on sharing theirs."""
    supposed = {key: Fact(value, Origin.DEFAULT, "survey plan") for key, value in values.items()}
    facts = cache(lambda own: Facts({**own.given, **supposed}, own.keys))
    return lambda one: replace(one, facts=facts(one.facts))
