"""Plate girders and boxes whose web and flanges are exported as separate elements."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifcsteel.reading.duplicates import lying_along
from ifcsteel.reading.geometry.outlines import transformed
from ifcsteel.reading.geometry.pieces import Bar
from ifcsteel.reading.geometry.placements import moved

_SHARED_LENGTH = 0.9
_ROOT_GAP = 0.5
_PARALLEL = 1e-6


def welded_groups(plates: Sequence[Bar]) -> list[list[int]]:
    """The plates, by index, that touch along nearly all of their lengths."""
    lines = np.array(
        [moved(p.matrix, np.array([(*p.outline.centroid, z) for z in (0, 1)])) for p in plates]
    )
    reach = np.full(len(plates), max((plate.outline.size for plate in plates), default=0.0))
    pairs = set(lying_along(lines, lines, reach, _SHARED_LENGTH))
    groups = {index: {index} for index in range(len(plates))}
    for one, other in pairs:
        if one < other and (other, one) in pairs and _touch(plates[one], plates[other]):
            joined = groups[one] | groups[other]
            groups.update(dict.fromkeys(joined, joined))
    return [sorted(group) for index, group in groups.items() if min(group) == index < max(group)]


def welded_section(main: Bar, plates: Sequence[Bar]) -> shapely.Geometry:
    """The plates' joint outline, in the plane of the main one."""
    grown = shapely.buffer([_seen_from(main, p) for p in plates], _ROOT_GAP, join_style="mitre")
    return shapely.union_all(grown).buffer(-_ROOT_GAP, join_style="mitre").simplify(0.01)


def _touch(one: Bar, other: Bar) -> bool:
    a, b = one.matrix[:3, 2], other.matrix[:3, 2]
    if (a @ b) ** 2 < (1 - _PARALLEL) * (a @ a) * (b @ b):
        return False
    own, seen = one.outline.polygon, _seen_from(one, other)
    # Plates in one another's place are copies, not parts.
    return bool(own.distance(seen) < _ROOT_GAP and own.intersection(seen).area < own.area / 2)


def _seen_from(main: Bar, plate: Bar) -> shapely.Geometry:
    relative = np.asarray(np.linalg.solve(main.matrix, plate.matrix), dtype=float)
    return transformed(plate.outline.polygon, relative[:2, :2], relative[:2, 3])
