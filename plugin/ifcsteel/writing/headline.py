"""The building's result in a line, for each guideline."""

import math
from typing import NamedTuple

from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.results import Assessment, Results
from ifcsteel.model.wording import rounded_up
from ifcsteel.writing.text import GUIDELINE_NAMES


class Headline(NamedTuple):
    guideline: str
    result: str
    because: str
    """What governs it, or why there is none."""


def headlines(assessment: Assessment) -> list[Headline]:
    worded = {"c6": c6_headline, "fema356": _fema356_headline}
    return [worded[name](own.building) for name, own in assessment.guidelines.items()]


def percent(score: float) -> str:
    """Cut, not rounded, so that 33.6 never reads as 34."""
    return f"{math.floor(score + 1e-9)}%"


def score_range(results: Results) -> tuple[float, float] | None:
    """The low and high %NBS of a building, direction or frame; equal where there is one figure."""
    match results.values.get("nbs_percent"), results.values.get("nbs_range"):
        case float() as score, _:
            return score, score
        case _, (float() as low, float() as high):
            return low, high
    return None


def c6_headline(results: Results) -> Headline:
    """Of the building, or of one direction."""
    values, name = results.values, GUIDELINE_NAMES["c6"]
    score, governed_by = values.get("nbs_percent"), values.get("governed_by")
    because = governed_by if isinstance(governed_by, str) else ""
    if isinstance(score, float):
        rating = "over 100" if score > 100 else values.get("rating")
        result = f"{rating}%NBS, grade {values.get('grade')} (raw {percent(score)})"
        return Headline(name, result, because)
    reason = str(score) if isinstance(score, NotAssessed) else because
    if ends := score_range(results):
        reason = f"{reason} (other unknowns stay at their defaults)".strip()
        provisos = values.get("provisos")
        if isinstance(score, NotAssessed) and isinstance(provisos, tuple) and provisos:
            reason += f"; provisional, as {', and '.join(map(str, provisos))}"
        return Headline(name, f"between {percent(ends[0])} and {percent(ends[1])}NBS", reason)
    return Headline(name, "not rated", reason)


def _fema356_headline(results: Results) -> Headline:
    values, name = results.values, GUIDELINE_NAMES["fema356"]
    meets, ratio, governed_by = (values.get(key) for key in ("meets_target", "dcr", "governed_by"))
    if not isinstance(meets, bool):
        return Headline(name, "no performance level", str(meets or ratio or ""))
    result = f"{'meets' if meets else 'does not meet'} {values.get('target_level')}"
    if isinstance(ratio, float):
        result += f" (worst demand over capacity {rounded_up(ratio)})"
    if isinstance(level := values.get("performance_level"), str):
        result += f"; level reached: {level}"
    return Headline(name, result, governed_by if isinstance(governed_by, str) else "")
