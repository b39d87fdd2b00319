"""Every pair of bars that come near each other, and how they lie."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ifcsteel.reading.contents import Contents
from ifcsteel.reading.topology.bars import Bars
from ifcsteel.reading.topology.boxes import Floats, Indices, Mask, dot, gaps, near_pairs, touching
from ifcsteel.reading.topology.tolerances import BRIDGED_GAP, GAP, PARALLEL, REACH

_PLATE_FIT = 12.0
_LARGEST_GUSSET = 2500.0


class Contact(NamedTuple):
    bar: int
    other: int
    here: float
    """How far along the bar the two axes come closest. Of parallel bars: the other's middle."""
    there: float
    """The same, along the other."""
    miss: float
    """The distance between the axes."""
    gap: float
    """The distance between the bodies."""
    joined: bool


@dataclass(frozen=True, slots=True)
class Contacts:
    """The fields of Contact as arrays. Each pair is listed both ways round."""

    bar: Indices
    other: Indices
    here: Floats
    there: Floats
    miss: Floats
    gap: Floats
    joined: Mask
    parallel: Mask
    plan_cosine: Floats
    """Of the angle between them in plan, from 0 to 1; 0 if either is upright."""

    def where(self, chosen: Mask) -> Iterator[Contact]:
        columns = (getattr(self, name)[chosen].tolist() for name in Contact._fields)
        return map(Contact._make, zip(*columns, strict=True))

    def between(self, bars: Mask, others: Mask) -> Mask:
        return bars[self.bar] & others[self.other]

    def total(self, chosen: Mask, count: int, weights: Floats | None = None) -> Floats:
        """For each bar, the number or the weight of its chosen contacts."""
        values = chosen * (1.0 if weights is None else weights)
        return np.bincount(self.bar, values, count).astype(np.float64)


def find_contacts(bars: Bars, contents: Contents) -> Contacts:
    reaching = bars.boxes.grown((REACH * 0.75, 2 * GAP, 2 * GAP))
    a, b = near_pairs(reaching, reaching)
    count = len(bars.each)
    stated, plated = _stated_pairs(bars, contents), _plated_pairs(bars, contents)
    keys = (a * count + b)[a < b]
    if len(stated) or len(plated):
        keys = np.union1d(keys, np.union1d(stated, plated))
    gap = gaps(bars.boxes.take(keys // count), bars.boxes.take(keys % count))
    keys, gap = keys[gap <= REACH], gap[gap <= REACH]
    joined = (gap <= GAP) | np.isin(keys, stated) | (np.isin(keys, plated) & (gap <= BRIDGED_GAP))
    a, b = keys // count, keys % count
    on_a, on_b, miss, parallel = _closest_approach(bars, a, b)
    plan = bars.along[:, :2]
    run = np.linalg.norm(plan, axis=1, keepdims=True)
    plan = np.where(run > 0.05, plan / np.maximum(run, 0.05), 0.0)
    return Contacts(
        np.concatenate([a, b]),
        np.concatenate([b, a]),
        np.concatenate([on_a, on_b]),
        np.concatenate([on_b, on_a]),
        np.tile(miss, 2),
        np.tile(gap, 2),
        np.tile(joined, 2),
        np.tile(parallel, 2),
        np.tile(np.abs(dot(plan[a], plan[b])), 2),
    )


def _closest_approach(bars: Bars, a: Indices, b: Indices) -> tuple[Floats, Floats, Floats, Mask]:
    along_a, along_b = bars.along[a], bars.along[b]
    between = bars.boxes.centre[b] - bars.boxes.centre[a]
    cos, ahead_a, ahead_b = dot(along_a, along_b), dot(between, along_a), dot(between, along_b)
    parallel = np.abs(cos) > PARALLEL
    sine_squared = np.where(parallel, 1.0, 1 - cos**2)
    on_a = np.where(parallel, ahead_a, (ahead_a - cos * ahead_b) / sine_squared)
    on_b = np.where(parallel, -ahead_b, (cos * ahead_a - ahead_b) / sine_squared)
    half_a, half_b = bars.boxes.half[a, 0], bars.boxes.half[b, 0]
    # Nearly parallel bars are compared where they are nearest, not at their middles.
    near_b = np.where(parallel, np.clip(on_b, -half_b, half_b), on_b)
    apart = between + along_b * near_b[:, None]
    miss = np.linalg.norm(apart - along_a * dot(apart, along_a)[:, None], axis=1)
    return on_a + half_a, on_b + half_b, miss, parallel


def _stated_pairs(bars: Bars, contents: Contents) -> Indices:
    index = {member.id: i for i, member in enumerate(bars.members)} if contents.relations else {}
    pairs = [
        sorted((index[first], index[second]))
        for first, second in contents.relations
        if first in index and second in index and first != second
    ]
    return np.array([a * len(index) + b for a, b in pairs], np.intp)


def _plated_pairs(bars: Bars, contents: Contents) -> Indices:
    """Pairs of bars that one plate or cleat touches."""
    plates = [
        solid
        for solid in contents.solids
        if solid.kind in ("plate", "cleat") and 2 * max(solid.half_sizes) <= _LARGEST_GUSSET
    ]
    plate, bar = touching(bars.axes.boxes(plates), bars.boxes, _PLATE_FIT)
    on_each = np.split(bar, np.flatnonzero(np.diff(plate)) + 1)
    count = len(bars.each)
    keys = [a * count + b for group in on_each for a, b in combinations(group.tolist(), 2)]
    return np.array(keys, np.intp)
