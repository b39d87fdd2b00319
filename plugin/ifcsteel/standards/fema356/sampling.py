"""How many tests and exposed connections FEMA 356 asks for: 5.3.2.4 and 5.3.3.2."""

import math
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class TestCounts:
    """Samples to take from each type of component."""

    coupons: int
    fasteners: int
    welds: int
    clause: str


def tests_needed(
    *, comprehensive: bool, records: str, dated: bool, archaic: bool, floors: int, weak: bool
) -> TestCounts:
    """5.3.2.4. ``records`` is ``none``, ``drawings`` or ``test-reports``.

    ``dated`` says that the year is known, and ``weak`` that tests fell below the default strengths,
    which doubles comprehensive testing. Drawings without test reports do not excuse it.
    """
    if records == "test-reports":
        return TestCounts(0, 0, 0, "FEMA 356 5.3.2.4")
    if not comprehensive:
        count = int(records == "none")
        return TestCounts(count, 0, count, "FEMA 356 5.3.2.4.1")
    fours = math.ceil(max(floors, 1) / 4)
    fasteners = 3 if dated else 2 * fours
    coupons = 3 * fours if archaic else fasteners
    times = 2 if weak else 1
    return TestCounts(coupons * times, fasteners * times, times, "FEMA 356 5.3.2.4.2")


def connections_to_expose(*, drawings: bool) -> int:
    """5.3.3.2: of each type of connection, one with detailed drawings and three without."""
    return 1 if drawings else 3
