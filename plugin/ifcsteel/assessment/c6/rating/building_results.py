"""The rating of the building and of each direction, under their keys in ``results.json``."""

from collections.abc import Mapping, Sequence

from ifcsteel.assessment.c6.rating.demand import building_weight
from ifcsteel.assessment.c6.rating.frame_results import governing_results
from ifcsteel.assessment.c6.rating.loading import Loading
from ifcsteel.assessment.c6.rating.outcomes import Fault, Limiter, Solved
from ifcsteel.assessment.c6.rating.score import Score
from ifcsteel.assessment.c6.rating.verdict import UNSURVEYED, Bounds, FrameVerdict, building_bounds
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.frame import DIRECTIONS
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.c6.nbs import grade, rounded_rating

SCOPE = (
    "The rating covers the steel frame only. It does not cover the foundations, the floor and roof "
    "diaphragms, walls, or parts such as stairs and cladding, any of which may rate lower. It is "
    "for an engineer to confirm, and is not a legal status."
)
_ROUNDING = (
    "The rounding of the rating, and the boundaries of grades A and A+, are recalled and "
    "unconfirmed. The raw ratio stands beside them."
)
_KEYS = ("nbs_percent", "nbs_range", "rating", "grade", "governed_by", "nbs_displacement_percent")


def building_results(
    building: Building,
    loading: Loading,
    bounds: Mapping[str, Bounds | Fault],
    verdicts: Sequence[FrameVerdict],
    provisos: tuple[str, ...],
) -> Results:
    directions = {}
    for direction in DIRECTIONS:
        own = [
            verdict
            for verdict in verdicts
            if isinstance(verdict.best, Solved) and verdict.best.frame.direction == direction
        ]
        values = _rating(building, bounds[direction], own)
        periods = [verdict.known.period for verdict in own if verdict.known is not None]
        if periods and len(periods) == len(own) and loading.unloaded is None:
            values["period_s"] = max(periods)
        directions[direction] = Results(values)
    headlines = {building.table(f"analysis.{d}").text("headline") or "force" for d in DIRECTIONS}
    weight = loading.unloaded or (building_weight(loading) if loading.weights else None)
    whole = _rating(building, building_bounds(list(bounds.values())), verdicts)
    if provisos and isinstance(governed_by := whole["governed_by"], str):
        # Every output prints this beside the rating, so the provisos cannot be parted from it.
        whole["governed_by"] = f"{governed_by}; provisional, as {', and '.join(provisos)}"
    return Results(
        {
            **whole,
            "provisos": provisos,
            "directions": Results(directions),
            "headline": " and ".join(sorted(headlines)),
            "importance_level": int(loading.importance),
            "weight_kn": weight,
            "scope": SCOPE,
        },
        notes=(SCOPE, _ROUNDING),
    )


def described(building: Building, limiter: Limiter) -> str:
    """What governs, in words."""
    mode = limiter.mode.replace("-", " ")
    if limiter.element is None:
        return mode
    member = building.member[limiter.element]
    where = f" at {limiter.storey}" if limiter.storey else ""
    where += f" in frame {limiter.frame}" if limiter.frame else ""
    if limiter.mode == "storey-drift":
        return mode + where
    name = f"{member.role} {member.section.designation} ({member.id.global_id})"
    return f"{mode}, in {'a connection of ' * (limiter.connection is not None)}{name}{where}"


def _rating(
    building: Building, bounds: Bounds | Fault, verdicts: Sequence[FrameVerdict]
) -> dict[str, Value]:
    if isinstance(bounds, Fault):
        return dict.fromkeys(_KEYS, bounds.reason)
    values: dict[str, Value] = dict.fromkeys(_KEYS, UNSURVEYED)
    low = bounds.low
    values["nbs_range"] = (low.score, bounds.high.score)
    if not bounds.settled:
        ratings = {(rounded_rating(end), grade(end)) for end in (low.score, bounds.high.score)}
        if len(ratings) == 1:
            values["rating"], values["grade"] = ratings.pop()
        at_best = described(building, bounds.high)
        return values | {"governed_by": f"joints that are not surveyed; at best, {at_best}"}
    return values | {
        "nbs_percent": low.score,
        "rating": rounded_rating(low.score),
        "grade": grade(low.score),
        "governed_by": described(building, low),
        "nbs_displacement_percent": _by_displacement(verdicts),
        "governing": governing_results(low),
    }


def _by_displacement(verdicts: Sequence[FrameVerdict]) -> Value:
    passes = (outcome for verdict in verdicts for outcome in verdict.passes)
    scores = (outcome.score for outcome in passes if isinstance(outcome, Solved))
    figures = [score.by_displacement for score in scores if isinstance(score, Score)]
    return min(figures) if figures else NotAssessed("no frame has a displacement-based score")
