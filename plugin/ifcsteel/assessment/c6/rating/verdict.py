"""Joins the pessimistic and optimistic passes into a figure, a range, or a reason for neither."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifcsteel.assessment.c6.rating.outcomes import Fault, Limiter, Scenario, Solved, ends_agree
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
        "score if the unsurveyed joints carry nothing, which leaves no lateral system",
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
    """``passes`` is the optimistic one, then the pessimistic one if it differs."""
    best, worst = passes[0].directions[direction], passes[-1].directions[direction]
    if isinstance(best, Fault):
        return best
    if isinstance(worst, Fault):
        if worst.kind == NO_DEMAND:
            return worst
        worst = NOTHING_LEFT
    low, high = sorted((worst, best), key=lambda limiter: limiter.score)
    return Bounds(low, high)


def building_bounds(spans: Sequence[Bounds | Fault]) -> Bounds | Fault:
    """The weaker direction sets each end. One unrated direction leaves the building unrated."""
    faults = [span for span in spans if isinstance(span, Fault)]
    if faults:
        return min(faults, key=lambda fault: fault.kind == NO_DEMAND)
    known = [span for span in spans if isinstance(span, Bounds)]
    lows, highs = [span.low for span in known], [span.high for span in known]
    return Bounds(*(min(ends, key=lambda end: round(end.score, 6)) for ends in (lows, highs)))


@dataclass(frozen=True, slots=True)
class FrameVerdict:
    best: Solved | Fault
    """With its unsurveyed joints developing their members."""
    worst: Solved | Fault | None

    @property
    def known(self) -> Solved | None:
        """The lower-scoring pass, where unsurveyed joints do not change the frame's capacity."""
        best, worst = self.best, self.worst
        if not isinstance(best, Solved) or not isinstance(worst, Solved):
            return None
        low, high = sorted((best.capacity.shear, worst.capacity.shear))
        if best.line is not worst.line and high > 1.05 * low:
            return None
        ends = self.ends
        return best if isinstance(ends, NotAssessed) or best.headline is ends[0] else worst

    @property
    def ends(self) -> tuple[Calculation, Calculation] | NotAssessed:
        if isinstance(self.best, Fault):
            return self.best.reason
        best = self.best.headline
        worst = self.worst.headline if isinstance(self.worst, Solved) else NOTHING_LEFT.score
        if isinstance(best, NotAssessed):
            return best
        if isinstance(worst, NotAssessed):
            return worst
        return (best, worst) if best <= worst else (worst, best)

    @property
    def settled(self) -> bool:
        ends = self.ends
        return self.known is not None and (isinstance(ends, NotAssessed) or ends_agree(*ends))


def frame_verdicts(passes: Sequence[Scenario]) -> dict[str, FrameVerdict]:
    worst = passes[-1].frames
    return {name: FrameVerdict(best, worst.get(name)) for name, best in passes[0].frames.items()}
