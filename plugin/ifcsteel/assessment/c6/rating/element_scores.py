"""Each member's and connection's own score: its frame's, times what it has in reserve."""

import math
from collections.abc import Iterable, Iterator
from typing import TypeVar

from ifcsteel.assessment.c6.rating.capacity import Capacity
from ifcsteel.assessment.c6.rating.lines import Shape
from ifcsteel.assessment.c6.rating.loading import analysed
from ifcsteel.assessment.c6.rating.outcomes import Limiter, Solved
from ifcsteel.assessment.c6.rating.score import Score
from ifcsteel.model.calculation import Calculation
from ifcsteel.model.member import ElementId

Key = TypeVar("Key")
_Reserves = dict[tuple[int, int | None], float]
"""By bar, and by end for a joint."""
_AMPLE = 5.0


def element_scores(
    frames: Iterable[Solved], others: Iterable[Limiter]
) -> tuple[dict[ElementId, Calculation], dict[str, Calculation]]:
    members: dict[ElementId, Calculation] = {}
    joints: dict[str, Calculation] = {}
    reserves: dict[Capacity, _Reserves] = {}
    for solved in frames:
        base = _frame_score(solved.score) if isinstance(solved.score, Score) else None
        if base is None:
            continue
        capacity = solved.capacity
        if capacity not in reserves:
            reserves[capacity] = _reserves(solved.line.shape, capacity)
        scores = {reserve: _score(base, reserve) for reserve in set(reserves[capacity].values())}
        for (bar, end), reserve in reserves[capacity].items():
            if end is None:
                _keep_least(members, solved.line.spans[bar][0], scores[reserve])
            elif (joint := solved.line.connections[bar][end]) is not None:
                _keep_least(joints, joint, scores[reserve])
    for limiter in others:
        if limiter.element is not None:
            _keep_least(members, limiter.element, limiter.score)
        if limiter.connection is not None:
            _keep_least(joints, limiter.connection, limiter.score)
    return members, joints


def _frame_score(score: Score) -> Calculation | None:
    base = score.strength if score.headline is score.by_force else score.headline
    return base if isinstance(base, Calculation) else None


def _keep_least(scores: dict[Key, Calculation], key: Key, score: Calculation) -> None:
    if key not in scores or score < scores[key]:
        scores[key] = score


def _reserves(shape: Shape, capacity: Capacity) -> _Reserves:
    least: _Reserves = {}
    for place, reserve in _places(shape, capacity):
        least[place] = min(reserve, least.get(place, reserve))
    return {place: _rounded_down(reserve) for place, reserve in least.items()}


def _places(shape: Shape, capacity: Capacity) -> Iterator[tuple[tuple[int, int | None], float]]:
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
