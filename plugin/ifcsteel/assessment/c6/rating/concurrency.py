"""C6.8.5 and NZS 3404 12.8.4: columns that frames of both directions share."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifcsteel.analysis.loads import SpanId
from ifcsteel.assessment.c6.rating.capacity import COLUMN_SWAY, Spot
from ifcsteel.assessment.c6.rating.outcomes import CLOSE, Limiter, Solved
from ifcsteel.assessment.c6.rating.parts import Limit
from ifcsteel.assessment.c6.rating.roofs import overstrength_shear
from ifcsteel.assessment.c6.rating.score import Score, ceiling_shear
from ifcsteel.assessment.quantities import analysed
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.frame import DIRECTIONS
from ifcsteel.model.member import Role
from ifcsteel.standards.nzs3404.systems import concurrent_action, skew_score, system_category

_CLAUSE = "C6.8.5, NZS 3404 12.8.4"
_NOTABLE = 0.98
"""Less than this loss is within the error of taking every column of a storey as shared."""
_SKEW_GAIN = 1.17
"""Columns this much stronger than needed each way are strong enough in every direction."""


class System(NamedTuple):
    solved: Solved
    score: Calculation
    category: int
    reached: float
    """The most that its mechanism delivers, over its capacity."""
    ceiling: float
    """The ceiling on capacity-design actions, over its capacity."""
    storeys: dict[int, float]
    """By storey, a moment frame's strength score were its columns to sway."""


class SharedColumn(NamedTuple):
    span: SpanId
    first: tuple[System, int]
    second: tuple[System, int]


def shared_columns(frames: Sequence[Solved]) -> Iterator[SharedColumn]:
    seen: dict[SpanId, tuple[System, int]] = {}
    for solved in frames:
        system = _system(solved)
        for number, bar in enumerate(solved.line.shape.bars if system else ()):
            if system is None or bar.role is not Role.COLUMN or bar.free:
                continue
            span = solved.line.spans[number]
            other = seen.setdefault(span, (system, number))
            if other[0].solved.frame.direction != solved.frame.direction:
                yield SharedColumn(span, other, (system, number))


def concurrency_limiters(building: Building, frames: Sequence[Solved]) -> dict[str, list[Limiter]]:
    """The shared columns that score less than either frame does alone, by the weaker's direction.

    The weakness of one direction must not be reported as the other's.
    """
    limiters: dict[str, list[Limiter]] = {direction: [] for direction in DIRECTIONS}
    for column in shared_columns(frames):
        (first, number), (second, _) = column.first, column.second
        lower = min(first.score, second.score)
        for mode, score in (("concurrent-axial", _axial(column)), ("biaxial", _biaxial(column))):
            if score is None or score >= lower:
                continue
            storey = first.solved.storey(building, number)
            for frame in (s.solved.frame for s in (first, second) if s.score <= CLOSE * lower):
                limiter = Limiter(score, f"column-{mode}", frame.id, column.span[0], None, storey)
                limiters[frame.direction].append(limiter)
    return limiters


def _system(solved: Solved) -> System | None:
    score, headline, shear = solved.score, solved.headline, solved.capacity.shear
    if not isinstance(score, Score) or not isinstance(headline, Calculation) or shear <= 0:
        return None
    category = system_category(score.ductility)
    reached = overstrength_shear(solved) if category <= 2 else shear
    ceiling = ceiling_shear(score.case, score.ductility)
    return System(solved, headline, category, reached / shear, ceiling / shear, _storeys(score))


def _storeys(score: Score) -> dict[int, float]:
    capacity, response, own = score.case.capacity, score.case.response, score.own
    if response.shape.bays or own is None or capacity.rated_shear <= 0:
        return {}
    scores = {
        storey: own * max(1.0, strength / response.shares[storey] / capacity.rated_shear)
        for storey, strength in capacity.storey_strengths.items()
    }
    if capacity.mechanism == COLUMN_SWAY:
        return {capacity.soft_storey or 0: float(own)} | scores
    # Beams cap the strength of the top storey, which is then no mechanism of its columns.
    return {storey: found for storey, found in scores.items() if storey < len(response.shares) - 1}


def _axial(column: SharedColumn) -> Calculation | None:
    (first, number), (second, _) = pairs = (column.first, column.second)
    lower = min(first.score, second.score)
    shaking = max(1.0, lower / 100)
    forces = [
        min(s.reached, shaking * s.ceiling) * s.solved.capacity.axial.get(bar, 0.0)
        for s, bar in pairs
    ]
    limits = first.solved.line.shape.bars[number].limits
    limit, gravity = limits.compression, limits.gravity
    if not isinstance(limit, Quantity) or min(forces) < 1 or gravity + sum(forces) <= limit:
        return None
    one, other = (
        analysed(force, "N", f"column force from frame {system.solved.frame.id}", _CLAUSE)
        for force, (system, _) in zip(forces, pairs, strict=True)
    )
    both = concurrent_action(one, first.category, other, second.category)
    return Calculation(
        lower * max(0.0, limit - gravity) / both,
        "%",
        "NBS",
        "score of a column that two systems share",
        _CLAUSE,
        "NBSf * max(0, Nc - Ng) / Neq",
        NBSf=lower,
        Nc=limit,
        Ng=gravity,
        Neq=both,
    )


def _biaxial(column: SharedColumn) -> Calculation | None:
    """A column that cannot hinge must take the bending of both frames at once."""
    scores = []
    brittle = False
    for system, number in (column.first, column.second):
        bending = system.solved.line.shape.bars[number].limits.bending
        if not isinstance(bending, Limit) or system.solved.line.shape.bays:
            return None
        brittle = brittle or bending.plastic <= 0
        reserves = system.solved.capacity.reserves
        own = (reserves.get(Spot(number, end, False, bending.mode), 1e3) for end in (0, 1))
        scores.append(system.score * min(own))
    if not brittle:
        return _skew_sway(column)
    if min(scores) <= 0:
        return None
    meaning = "score of the column in bending, in one direction"
    return skew_score(analysed(scores[0], "%", meaning), analysed(scores[1], "%", meaning))


def _skew_sway(column: SharedColumn) -> Calculation | None:
    """Columns that can hinge do so sooner under both frames' moments, and the storey sways."""
    pairs = (column.first, column.second)
    one, other = (s.storeys.get(s.solved.line.shape.storeys[bar], 0.0) for s, bar in pairs)
    lower = min(system.score for system, _ in pairs)
    if not 0 < min(one, other) < _SKEW_GAIN * lower:
        return None
    meaning = "score of the storey's columns in sway, in one direction"
    score = skew_score(analysed(one, "%", meaning), analysed(other, "%", meaning))
    return score if score < _NOTABLE * lower else None
