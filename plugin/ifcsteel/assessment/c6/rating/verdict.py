"""Joins the pessimistic and optimistic passes into a figure, a range, or a reason for neither."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifcsteel.assessment.c6.rating.outcomes import (
    CLOSE,
    Fault,
    Limiter,
    Scenario,
    Solved,
    ends_agree,
)
from ifcsteel.assessment.c6.rating.scenario import NO_DEMAND
from ifcsteel.model.calculation import Calculation, NotAssessed

UNSURVEYED = NotAssessed(
    "it depends on joints that are not surveyed, so only a range can be given",
    ("[[connections]] type",),
)
NOTHING_LEFT = Limiter(
    Calculation(
        0.0,
        "%",
        "NBS",
        "score if the unsurveyed joints fail at the least load, or leave no lateral system",
        "C6.6.4",
        "0",
    ),
    "unsurveyed-joints",
)


@dataclass(frozen=True, slots=True)
class Bounds:
    """The two ends of a score."""

    low: Limiter
    high: Limiter

    @property
    def settled(self) -> bool:
        return ends_agree(self.low.score, self.high.score)


def direction_bounds(passes: Sequence[Scenario], direction: str) -> Bounds | Fault:
    """``passes`` starts with the optimistic one."""
    best, *others = (scenario.directions[direction] for scenario in passes)
    if isinstance(best, Fault):
        return best
    ends = [best]
    for other in others:
        if isinstance(other, Fault) and other.kind == NO_DEMAND:
            return other
        ends.append(NOTHING_LEFT if isinstance(other, Fault) else other)
    return Bounds(min(ends, key=_score), max(ends, key=_score))


def _score(limiter: Limiter) -> float:
    return round(limiter.score, 6)


def building_bounds(spans: Sequence[Bounds | Fault]) -> Bounds | Fault:
    """The weaker direction sets each end. One unrated direction leaves the building unrated."""
    faults = [span for span in spans if isinstance(span, Fault)]
    if faults:
        return min(faults, key=lambda fault: fault.kind == NO_DEMAND)
    known = [span for span in spans if isinstance(span, Bounds)]
    lows, highs = [span.low for span in known], [span.high for span in known]
    return Bounds(*(min(ends, key=_score) for ends in (lows, highs)))


@dataclass(frozen=True, slots=True)
class FrameVerdict:
    best: Solved | Fault
    """With the unsurveyed joints developing their members."""
    passes: tuple[Solved | Fault | None, ...]
    """None where the frame resists nothing."""

    @property
    def known(self) -> Solved | None:
        """The lowest-scoring pass, where unsurveyed joints do not change the frame's capacity."""
        solved = [outcome for outcome in self.passes if isinstance(outcome, Solved)]
        if len(solved) < len(self.passes):
            return None
        shears = [outcome.capacity.shear for outcome in solved]
        if len({outcome.line for outcome in solved}) > 1 and max(shears) > CLOSE * min(shears):
            return None
        return min(solved, key=lambda s: s.headline if isinstance(s.headline, Calculation) else 0.0)

    @property
    def ends(self) -> tuple[Calculation, Calculation] | NotAssessed:
        if isinstance(self.best, Fault):
            return self.best.reason
        scores = []
        for outcome in self.passes:
            score = outcome.headline if isinstance(outcome, Solved) else NOTHING_LEFT.score
            if isinstance(score, NotAssessed):
                return score
            scores.append(score)
        return min(scores), max(scores)

    @property
    def settled(self) -> bool:
        ends = self.ends
        return self.known is not None and (isinstance(ends, NotAssessed) or ends_agree(*ends))


def frame_verdicts(passes: Sequence[Scenario]) -> dict[str, FrameVerdict]:
    return {
        name: FrameVerdict(best, tuple(scenario.frames.get(name) for scenario in passes))
        for name, best in passes[0].frames.items()
    }
