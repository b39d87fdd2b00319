"""Each member's and connection's own score: its frame's, times what it has in reserve."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from ifcsteel.assessment.c6.rating.capacity import Capacity
from ifcsteel.assessment.c6.rating.lines import FrameShape
from ifcsteel.assessment.c6.rating.outcomes import Limiter, Solved
from ifcsteel.assessment.c6.rating.score import Score
from ifcsteel.assessment.c6.rating.verdict import FrameVerdict
from ifcsteel.assessment.quantities import analysed
from ifcsteel.model.calculation import Calculation
from ifcsteel.model.member import ElementId, Role
from ifcsteel.standards.c6.nbs import percent_nbs

Key = TypeVar("Key")
_Reserves = dict[tuple[int, int | None], float]
"""By bar, and by end for a joint."""
_AMPLE = 5.0


def element_scores(
    verdicts: Sequence[FrameVerdict], others: Iterable[Limiter]
) -> tuple[dict[ElementId, Calculation], dict[str, Calculation]]:
    """A frame whose share of the load is in doubt counts at its worst.

    One whose own joints are not surveyed has no strength to score. Nor have the columns that it
    shares with other frames, unless they are among ``others``.
    """
    members: dict[ElementId, Calculation] = {}
    joints: dict[str, Calculation] = {}
    reserves: dict[Capacity, _Reserves] = {}
    for solved in (known for verdict in verdicts if (known := verdict.known)):
        score, capacity = solved.score, solved.capacity
        if not isinstance(score, Score) or (base := score.own) is None:
            continue
        if capacity not in reserves:
            reserves[capacity] = _reserves(solved.line.shape, capacity)
        scores = {reserve: _score(base, reserve) for reserve in set(reserves[capacity].values())}
        for (bar, end), reserve in reserves[capacity].items():
            if end is None:
                _keep_least(members, solved.line.spans[bar][0], scores[reserve])
            elif (joint := solved.line.connections[bar][end]) is not None:
                _keep_least(joints, joint, scores[reserve])
        for column, drift in _drift_scores(solved, score):
            _keep_least(members, column, drift)
    unknown = (v.best for v in verdicts if v.known is None and isinstance(v.best, Solved))
    for member in (member for solved in unknown for member in solved.frame.members):
        members.pop(member, None)
    for limiter in others:
        if limiter.element is not None:
            _keep_least(members, limiter.element, limiter.score)
        if limiter.connection is not None:
            _keep_least(joints, limiter.connection, limiter.score)
    return members, joints


def _drift_scores(solved: Solved, score: Score) -> Iterator[tuple[ElementId, Calculation]]:
    """Where drift sets a frame's score, each column takes its storey's, so that it shows."""
    if not score.drift_governs:
        return
    shape, limit = solved.line.shape, score.case.drift_limit
    storeys = [percent_nbs("drift score of the storey", limit, drift) for drift in score.drifts]
    for bar, storey, span in zip(shape.bars, shape.storeys, solved.line.spans, strict=True):
        if bar.role is Role.COLUMN and not bar.free:
            yield span[0], storeys[storey]


def _keep_least(scores: dict[Key, Calculation], key: Key, score: Calculation) -> None:
    if key not in scores or score < scores[key]:
        scores[key] = score


def _reserves(shape: FrameShape, capacity: Capacity) -> _Reserves:
    least: _Reserves = {}
    for place, reserve in _places(shape, capacity):
        least[place] = min(reserve, least.get(place, reserve))
    return {place: _rounded_down(reserve) for place, reserve in least.items()}


def _places(
    shape: FrameShape, capacity: Capacity
) -> Iterator[tuple[tuple[int, int | None], float]]:
    """A member and its joint carry one action, so each one's reserve gives the other's."""
    for spot, reserve in capacity.reserves.items():
        bar = shape.bars[spot.bar]
        if bar.brace is not None and spot.mode.startswith("brace"):
            own, joint = min(bar.brace.tension, bar.brace.compression), bar.brace.joint
            own = bar.brace.tension if bar.slack else own
            used = max(bar.brace.first, 1.0)
            yield (spot.bar, None), reserve * max(1.0, own / used if spot.in_joint else 1.0)
            margin = 1.0 if spot.in_joint or joint is None else joint / used
            yield from (((spot.bar, end), reserve * margin) for end in (0, 1))
        elif spot.end is not None and bar.ends is not None and spot.mode == bar.ends[spot.end].mode:
            limit = bar.ends[spot.end]
            yield (spot.bar, None), reserve * limit.member_margin
            yield (spot.bar, spot.end), reserve * (1.0 if spot.in_joint else limit.joint_margin)
        else:
            yield (spot.bar, spot.end if spot.in_joint else None), reserve


def _rounded_down(reserve: float) -> float:
    """In steps, so that like elements share one score."""
    step = 0.05 if reserve < 1.5 else 0.25
    return min(_AMPLE, max(1.0, round(math.floor(reserve / step + 1e-6) * step, 2)))


def _score(frame: Calculation, reserve: float) -> Calculation:
    meaning = "times the frame's capacity that the element can take, rounded down, at most 5"
    factor = analysed(reserve, "", meaning, "the frame's mechanism")
    return Calculation(
        frame * factor,
        "%",
        "NBS",
        "the element's own score",
        "C6.8.1",
        "NBSf * r",
        NBSf=frame,
        r=factor,
    )
