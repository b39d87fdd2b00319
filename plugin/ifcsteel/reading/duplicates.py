"""Finds members that lie in one another's place."""

from collections.abc import Sequence

import numpy as np
import shapely

from ifcsteel.model.member import Member
from ifcsteel.model.section import Shape
from ifcsteel.reading.geometry.placements import Array

_SAME_LINE = 10.0
_SHARED_LENGTH = 0.9
_LIKE_LENGTH = 0.8
_LIKE_AREA = 0.05
_CENTRED = (Shape.I, Shape.RHS, Shape.CHS)
# A view along no likely grid line, in which members that stand above one another do not overlap.
_SKEW_VIEW = np.array([(0.8, 0.0), (0.0, 0.8), (0.2137, 0.3571)])


def lying_along(
    lines: Array, others: Array, tolerance: Array, share: float
) -> list[tuple[int, int]]:
    """Pairs of a line and another that it follows for ``share`` of its length.

    Lines are arrays of start and end points; ``tolerance`` is a distance for each of the others.
    No line is paired with itself.
    """
    if not len(lines) or not len(others):
        return []
    tree = shapely.STRtree(shapely.points(lines.mean(axis=1) @ _SKEW_VIEW))
    seen = shapely.linestrings(others @ _SKEW_VIEW)
    other, line = tree.query(seen, predicate="dwithin", distance=tolerance)
    if lines is others:
        other, line = other[other != line], line[other != line]
    runs = others[other, 1] - others[other, 0]
    lengths = np.linalg.norm(runs, axis=1, keepdims=True)
    axes = (runs / lengths)[:, None]
    ends = lines[line] - others[other, :1]
    along = (ends * axes).sum(axis=2)
    off = np.linalg.norm(ends - along[..., None] * axes, axis=2).max(axis=1)
    shared = np.ptp(np.clip(along, 0, lengths), axis=1)
    own = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1)
    follows = (off <= tolerance[other]) & (shared >= share * own)
    return sorted(zip(line[follows].tolist(), other[follows].tolist(), strict=True))


def lines_of(members: Sequence[Member]) -> Array:
    return np.array([member.start + member.end for member in members], float).reshape(-1, 2, 3)


def twins(members: Sequence[Member]) -> dict[Member, Member]:
    """For each member that is a copy, the one that stands for it."""
    lines = lines_of(members)
    rivals: dict[Member, list[Member]] = {}
    reach = np.array([m.section.depth / 2 * (m.section.shape in _CENTRED) for m in members])
    for one, other in lying_along(lines, lines, reach + _SAME_LINE, _SHARED_LENGTH):
        if pair := _copy_and_kept(members[one], members[other]):
            rivals.setdefault(pair[0], []).append(pair[1])
    kept = {copy: min(others, key=_preference) for copy, others in rivals.items()}
    for copy in sorted(kept, key=_preference):
        seen = {copy}
        while kept[copy] in kept and kept[copy] not in seen:
            seen.add(kept[copy])
            kept[copy] = kept[kept[copy]]
    # Copies that only stand for each other would leave nothing there.
    return {copy: twin for copy, twin in kept.items() if twin is not copy}


def _copy_and_kept(inner: Member, outer: Member) -> tuple[Member, Member] | None:
    is_short = inner.length < _LIKE_LENGTH * outer.length
    deep, wide = _offsets(inner, outer)
    # Beams drawn to their tops and again to their centrelines pass through each other.
    clashes = inner.section.shape in _CENTRED and wide <= outer.section.width / 2 and not is_short
    if max(deep, wide) > _SAME_LINE and not clashes:
        return None
    if is_short:
        # A short piece of another section is a sleeve or a strengthening, not a copy.
        is_alike = abs(inner.section.area / outer.section.area - 1) < _LIKE_AREA
        return (inner, outer) if is_alike else None
    kept, copy = sorted((inner, outer), key=_preference)
    return copy, kept


def _offsets(inner: Member, outer: Member) -> tuple[float, float]:
    """How far one's ends lie from the other's axis, along the other's depth and its width."""
    side = np.cross(np.subtract(outer.end, outer.start), outer.up)
    ways = np.column_stack([outer.up, side / np.linalg.norm(side)])
    deep, wide = np.abs(np.subtract((inner.start, inner.end), outer.start) @ ways).max(axis=0)
    return float(deep), float(wide)


def _preference(member: Member) -> tuple[object, ...]:
    """The lighter section, then the one that names its steel, then the one cut to fit."""
    steel = member.steel
    return (
        float(f"{member.section.area:.2g}"),
        not (steel.grade or steel.nominal_fy),
        round(member.length),
        member.section.designation,
        member.id,
    )
