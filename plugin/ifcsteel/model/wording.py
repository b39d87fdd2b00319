"""Counts, lists and ratios as they are written in findings and outputs."""

import math
from collections.abc import Callable, Sequence
from typing import Any


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"


def listed(
    things: Sequence[Any], name: Callable[[Any], str] = str, most: int = 6, separator: str = "; "
) -> str:
    """The first few by name, and a count of the rest."""
    first = separator.join(map(name, things[:most]))
    if len(things) <= most:
        return first
    return f"{first}{' ' if separator == ', ' else separator}and {len(things) - most:,} more"


def rounded_up(ratio: float) -> str:
    """So that a ratio just over 1 never reads as 1.00."""
    return f"{math.ceil(round(100 * ratio, 6)) / 100:.2f}"
