"""%NBS: the ratio of capacity to demand, its rounding and its grade."""

import math

from ifcsteel.model.calculation import Calculation, Quantity

THRESHOLDS = (20, 34, 67, 80)
LOWEST_RATING = 15
_RATINGS = (*range(LOWEST_RATING, 101, 5), 34, 67)


def percent_nbs(meaning: str, capacity: Quantity, demand: Quantity) -> Calculation:
    """Probable capacity as a percentage of the ultimate limit state demand, in like units."""
    return Calculation(
        100 * capacity / demand,
        "%",
        "NBS",
        meaning,
        "C6.8.1",
        "100 * capacity / demand",
        capacity=capacity,
        demand=demand,
    )


def grade(percent: float) -> str:
    """A+ over 100, A from 80, B from 67, C from 34, D from 20, else E."""
    return "A+" if percent > 100 else "EDCBA"[sum(percent >= edge for edge in THRESHOLDS)]


def rounded_rating(percent: float) -> int:
    """The nearest multiple of 5, or 34 or 67, within the raw ratio's own grade; 15 to 100.

    The rules are recalled, unconfirmed, so the raw ratio always goes with the rating.
    """
    capped = min(percent, 100)
    alike = [rating for rating in _RATINGS if grade(rating) == grade(capped)]
    return min(alike, key=lambda rating: (math.fabs(rating - capped), rating))
