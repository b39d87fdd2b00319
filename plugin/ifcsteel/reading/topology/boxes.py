"""Oriented boxes, many at a time: which are near which, and how far apart they are."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Indices = NDArray[np.intp]
Mask = NDArray[np.bool_]

_BAND_HEIGHT = 3000.0
_MOST_BANDS = 2000


@dataclass(frozen=True, slots=True)
class Boxes:
    centre: Floats
    axes: Floats
    """For each box, three unit vectors as rows."""
    half: Floats

    def __len__(self) -> int:
        return len(self.centre)

    def take(self, which: Indices | Mask) -> "Boxes":
        return Boxes(self.centre[which], self.axes[which], self.half[which])

    def grown(self, by: float | tuple[float, float, float]) -> "Boxes":
        return Boxes(self.centre, self.axes, self.half + np.asarray(by))

    def bounds(self) -> tuple[Floats, Floats]:
        extent = np.einsum("nk,nkc->nc", self.half, np.abs(self.axes))
        return self.centre - extent, self.centre + extent


def dot(first: Floats, second: Floats) -> Floats:
    product: Floats = np.einsum("nc,nc->n", first, second)
    return product


def cubes(centres: Floats, half: float) -> Boxes:
    count = len(centres)
    return Boxes(centres, np.broadcast_to(np.eye(3), (count, 3, 3)), np.full((count, 3), half))


def near_pairs(first: Boxes, second: Boxes) -> tuple[Indices, Indices]:
    """The pairs whose upright bounding boxes overlap, in order.

    The tree is flat, so bands of height are laid side by side in it. Otherwise every floor of a
    tower would be compared with every other.
    """
    if not len(first) or not len(second):
        return np.empty(0, np.intp), np.empty(0, np.intp)
    (low_a, high_a), (low_b, high_b) = first.bounds(), second.bounds()
    size = np.vstack([high_a, high_b]).max(axis=0) - np.vstack([low_a, low_b]).min(axis=0)
    height = max(_BAND_HEIGHT, size[2] / _MOST_BANDS)
    owner_a, flat_a = _laid_flat(low_a, high_a, height, size[0] + 1)
    owner_b, flat_b = _laid_flat(low_b, high_b, height, size[0] + 1)
    found_a, found_b = shapely.STRtree(flat_b).query(flat_a)
    a, b = owner_a[found_a], owner_b[found_b]
    overlap = (low_a[a, 2] <= high_b[b, 2]) & (low_b[b, 2] <= high_a[a, 2])
    keys = np.sort(a[overlap] * len(second) + b[overlap])
    keys = keys[np.diff(keys, prepend=-1) > 0]
    return keys // len(second), keys % len(second)


def _laid_flat(
    low: Floats, high: Floats, height: float, stride: float
) -> tuple[Indices, NDArray[np.object_]]:
    lowest = np.floor(low[:, 2] / height).astype(np.intp)
    count = np.floor(high[:, 2] / height).astype(np.intp) - lowest + 1
    owner = np.repeat(np.arange(len(low)), count)
    band = lowest[owner] + np.arange(len(owner)) - np.repeat(np.cumsum(count) - count, count)
    shift = band * stride
    return owner, shapely.box(
        low[owner, 0] + shift, low[owner, 1], high[owner, 0] + shift, high[owner, 1]
    )


def gaps(first: Boxes, second: Boxes) -> Floats:
    """The widest separation of each pair along any separating axis; negative if they overlap."""
    turn = np.ascontiguousarray((first.axes @ second.axes.transpose(0, 2, 1)).transpose(1, 2, 0))
    size = np.abs(turn)
    between = second.centre - first.centre
    seen_a = np.einsum("nkc,nc->kn", first.axes, between)
    seen_b = np.einsum("nkc,nc->kn", second.axes, between)
    a, b = first.half.T, second.half.T
    widest: Floats = np.maximum(
        (np.abs(seen_a) - a - np.einsum("ijn,jn->in", size, b)).max(axis=0),
        (np.abs(seen_b) - b - np.einsum("ijn,in->jn", size, a)).max(axis=0),
    )
    for i, j in np.ndindex(3, 3):
        i1, i2, j1, j2 = (i + 1) % 3, (i + 2) % 3, (j + 1) % 3, (j + 2) % 3
        apart = np.abs(seen_a[i2] * turn[i1, j] - seen_a[i1] * turn[i2, j])
        apart -= a[i1] * size[i2, j] + a[i2] * size[i1, j]
        apart -= b[j1] * size[i, j2] + b[j2] * size[i, j1]
        sine = np.sqrt(np.maximum(1 - turn[i, j] ** 2, 1e-12))
        widest = np.where(sine > 0.01, np.maximum(widest, apart / sine), widest)
    return widest


def touching(first: Boxes, second: Boxes, within: float) -> tuple[Indices, Indices]:
    a, b = near_pairs(first.grown(within), second)
    close = gaps(first.take(a), second.take(b)) <= within
    return a[close], b[close]
