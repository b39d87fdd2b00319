"""Measures a body as a bar: an axis, a length and a typical section."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from ifcsteel.model.member import Form
from ifcsteel.reading.geometry import cuts
from ifcsteel.reading.geometry.bodies import Bodies
from ifcsteel.reading.geometry.congruent import CongruentMeshes
from ifcsteel.reading.geometry.faults import GEOMETRY_FAULTS, UnreadableError
from ifcsteel.reading.geometry.meshes import Mesh, long_axes, solid_area
from ifcsteel.reading.geometry.outlines import Outline, Profile, merged, transformed
from ifcsteel.reading.geometry.pieces import Bar, Piece
from ifcsteel.reading.geometry.placements import IDENTITY, Array, frame, triad, unit
from ifcsteel.reading.geometry.stations import STATIONS, is_reduced, probe_levels, typical_section

_SHORTEST = 0.1
_THROUGH = 0.9
_COPED = 0.6
_BOLT_HOLE = 50.0
_STUBBY = 2.0
_MOST = 0.55
_CLOSED = 0.98
_LONGEST_BRACKET = 2000.0


class Bars:
    def __init__(self, bodies: Bodies) -> None:
        self._bodies = bodies
        self._by_items: dict[tuple[int | str, ...], Bar] = {}
        self._congruent = CongruentMeshes(
            lambda mesh: self._surveyed([Piece(shell, IDENTITY) for shell in mesh.shells()])
        )
        self._by_segments: dict[bytes, Outline] = {}

    def of(self, element: Any, openings: Sequence[Any] = ()) -> Bar | None:
        """The element's bar in world coordinates, or None where it has no body."""
        items, matrix = self._bodies.located(element)
        key = tuple(map(_likeness, items))
        bar = None if openings else self._by_items.get(key)
        if bar is None:
            pieces = self._bodies.pieces(items)
            if not pieces:
                return None
            if openings:
                return self._with_openings(pieces, openings, matrix).moved(matrix)
            bar = self._by_items[key] = self.measure(pieces)
        return bar.moved(matrix)

    def measure(self, pieces: list[Piece]) -> Bar:
        if len(pieces) == 1:
            piece = pieces[0]
            if isinstance(piece.shape, Profile):
                x, _, run, _ = piece.matrix[:3].T.tolist()
                if math.hypot(*run) >= piece.shape.outline.size * math.hypot(*x):
                    bar = self.prism(piece, piece.shape)
                    if not piece.regions or _keeps_profile(piece, bar):
                        return bar
            elif piece.matrix is IDENTITY and not piece.regions:
                return self._congruent.bar(piece.shape)
        return self._surveyed(pieces)

    def _with_openings(self, pieces: list[Piece], openings: Sequence[Any], host: Array) -> Bar:
        regions, unread = [], False
        for opening in openings:
            try:
                regions += self._bodies.opening_regions(opening, host)
            except GEOMETRY_FAULTS:
                unread = True
        bar = self.measure([piece.less(regions) for piece in pieces])
        return replace(bar, reduced=True) if unread else bar

    def prism(self, piece: Piece, profile: Profile) -> Bar:
        """The exact reading of an extrusion along the member, which cuts at most shorten."""
        x, y, run, _ = piece.matrix[:3].T.tolist()
        length = math.hypot(*run)
        skews = (_dot(x, x) - 1, _dot(y, y) - 1, _dot(x, y), _dot(x, run), _dot(y, run))
        is_square = max(map(abs, skews)) < 1e-3 and abs(skews[0]) + abs(skews[1]) < 1e-6
        if is_square and not piece.regions:
            return Bar(profile.outline, piece.matrix, profile=profile)
        outline, matrix = profile.outline, piece.matrix.copy()
        axis = matrix[:3, 2] / length
        if not is_square:
            matrix[:3, :2] = np.transpose(triad(unit(run), unit(x))[:2])
            flattened = transformed(outline.polygon, matrix[:3, :2].T @ piece.matrix[:3, :2])
            outline = self._bodies.outlines.shared(flattened)
        low, high = _extent((piece.extremes() - matrix[:3, 3]) @ axis)
        matrix[:3, 3] += axis * low
        matrix[:3, 2] = axis * (high - low)
        return Bar(outline, matrix, profile=profile, reduced=_is_holed(piece))

    def _surveyed(self, pieces: list[Piece]) -> Bar:
        axes = long_axes([piece.mesh for piece in _leading(pieces)])
        placed = frame(axes.tolist(), pieces[0].mesh.vertices[0].tolist())
        inverse = np.asarray(np.linalg.inv(placed), dtype=float)
        pieces = [piece.moved(inverse) for piece in pieces]
        heights = [piece.extremes()[:, 2] for piece in pieces]
        low, high = _extent(np.concatenate(heights))
        levels = low + STATIONS * (high - low)
        spans = [float(np.ptp(height)) if len(height) else 0.0 for height in heights]
        main = pieces[int(np.argmax(spans))].shape
        profile = main if isinstance(main, Profile) else None
        matrix = placed @ frame(((1, 0, 0), (0, 1, 0), (0, 0, high - low)), (0, 0, low))
        if len(pieces) == 1 and _is_plain(pieces[0], levels):
            return Bar(
                self._plain_outline(pieces[0].mesh, (low + high) / 2), matrix, profile=profile
            )
        through = _through(pieces, [span / (high - low) for span in spans], (low + high) / 2)
        is_bent = _has_legs(pieces, through, high - low)
        if _bulk(through) > 0.5 * _bulk(pieces):
            pieces = _without_casing(through, (low + high) / 2)
        sections = [_section(pieces, level) for level in levels]
        polygon, form = typical_section(levels, sections, high - low)
        outline = self._bodies.outlines.shared(polygon)
        if form is not Form.STRAIGHT:
            return Bar(outline, placed @ _chord(pieces, outline, low, high), form, profile)
        if is_bent:
            return Bar(outline, matrix, Form.CURVED, profile)
        probes = probe_levels(np.concatenate([p.mesh.vertices[:, 2] for p in pieces]), levels)
        areas = shapely.area([*sections, *(_section(pieces, level) for level in probes)])
        reduced = is_reduced(areas[np.argsort([*levels, *probes])], polygon.area)
        return Bar(outline, matrix, form, profile, reduced or any(map(_is_holed, pieces)))

    def _plain_outline(self, mesh: Mesh, level: float) -> Outline:
        segments = mesh.crossings(level)
        key = (segments.round(2) + 0.0).tobytes()
        if key not in self._by_segments:
            area = solid_area(segments)
            if not area.area:
                raise UnreadableError("its body is an open surface or has no section")
            self._by_segments[key] = self._bodies.outlines.shared(area)
        return self._by_segments[key]


def _likeness(item: Any) -> int | str:
    """Extrusions with the same attributes are the same shape, though each has its own entity."""
    is_extrusion = item.is_a() == "IfcExtrudedAreaSolid"
    return str(item).partition("=")[2] if is_extrusion else int(item.id())


def _dot(a: list[float], b: list[float]) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


def _extent(heights: Array) -> tuple[float, float]:
    if not len(heights) or np.ptp(heights) < _SHORTEST:
        raise UnreadableError("it has no length")
    return float(heights.min()), float(heights.max())


def _bulk(pieces: list[Piece]) -> float:
    return sum(float(np.linalg.norm(piece.mesh.face_vectors, axis=1).sum()) for piece in pieces)


def _leading(pieces: list[Piece]) -> list[Piece]:
    """The solid that is most of the body sets its axis, or end plates could turn a short one."""
    if len(pieces) == 1:
        return pieces
    bulks = [_bulk([piece]) for piece in pieces]
    return [pieces[int(np.argmax(bulks))]] if max(bulks) > _MOST * sum(bulks) else pieces


def _through(pieces: list[Piece], shares: list[float], middle: float) -> list[Piece]:
    """The solids that run the whole length. Beside them, the rest are plates, lacing and cleats.

    Where they are only plates themselves, one that falls a little short is a coped flange, unless
    it lies flat on another as a cover plate does.
    """
    whole, coped = (
        [piece for piece, share in zip(pieces, shares, strict=True) if share > least]
        for least in (_THROUGH, _COPED)
    )
    if len(whole) == len(coped):
        return whole
    sections = [_section([piece], middle) for piece in whole]
    if any(map(_is_thin_walled, sections)):
        return whole
    rest = shapely.union_all(sections).buffer(_SHORTEST)
    rims = {piece: _section([piece], middle).boundary for piece in coped if piece not in whole}
    return whole + [p for p, rim in rims.items() if rim and (rim & rest).length < rim.length / 4]


def _is_thin_walled(section: Any) -> bool:
    return bool(section.area < section.convex_hull.area / 2)


def _has_legs(pieces: list[Piece], through: list[Piece], length: float) -> bool:
    """Whether solids stand out too far to be plates or haunches, as a whole portal's legs do."""
    if len(through) in (0, len(pieces)):
        return False
    whole, own = (
        np.ptp(np.vstack([piece.extremes() for piece in group])[:, :2], axis=0)
        for group in (pieces, through)
    )
    return bool((whole - own).max() > max(_LONGEST_BRACKET, length / 4))


def _without_casing(pieces: list[Piece], level: float) -> list[Piece]:
    """Of a closed solid and what lies within it, the lighter: not the casing, nor a tube's fill."""
    if len(pieces) == 1:
        return pieces
    sections = [_section([piece], level) for piece in pieces]
    index = int(np.argmax(shapely.area(shapely.convex_hull(sections))))
    outer = sections.pop(index)
    inner = shapely.union_all(sections)
    hull = outer.convex_hull
    filled = shapely.area(shapely.polygons(shapely.get_exterior_ring(shapely.get_parts(outer))))
    lighter = min(outer, inner, key=lambda section: section.area)
    is_casing = filled.sum() > _CLOSED * hull.area and hull.buffer(_SHORTEST).contains(inner)
    if not is_casing or not _is_thin_walled(lighter):
        return pieces
    return [piece for place, piece in enumerate(pieces) if (place == index) == (lighter is outer)]


def _keeps_profile(piece: Piece, bar: Bar) -> bool:
    """Whether the cuts leave the whole profile at nearly every station."""
    if np.linalg.norm(bar.matrix[:3, 2]) < _STUBBY * bar.outline.size:
        return True  # Its ends are all there is to it.
    starts, runs = piece.lines
    stations = bar.matrix[:3, 3] + STATIONS[:, None] * bar.matrix[:3, 2]
    shares = ((stations @ runs[0])[:, None, None] - starts @ runs[0]) / (runs[0] @ runs[0])
    entries, exits = piece.removed
    return bool(((entries < shares) & (shares < exits)).any(axis=(1, 2)).sum() <= 2)


def _is_holed(piece: Piece) -> bool:
    """Whether a cut larger than a bolt hole lies between the first station and the last."""
    if not piece.regions or not isinstance(piece.shape, Profile):
        return False
    entries, exits = piece.removed
    inside = (entries > STATIONS[0]) & (exits < STATIONS[-1]) & (entries < exits)
    widest = (exits[inside] - entries[inside]).max(initial=0.0)
    return bool(widest * np.linalg.norm(piece.matrix[:3, 2]) > _BOLT_HOLE)


def _is_plain(piece: Piece, levels: Array) -> bool:
    """Whether the piece is a prism between the first station and the last, so one cut will do."""
    mesh = piece.mesh
    heights = mesh.vertices[:, 2]
    if piece.regions or ((heights > levels[0]) & (heights < levels[-1])).any():
        return False
    above = heights > levels[0]
    sides = mesh.face_vectors[mesh.edges[above[mesh.edges[:, 0]] != above[mesh.edges[:, 1]], 2]]
    return bool((np.abs(sides[:, 2]) <= 1e-4 * np.abs(sides).max(axis=1)).all())


def _section(pieces: list[Piece], level: float) -> Any:
    parts = []
    for piece in pieces:
        if len(segments := piece.mesh.crossings(level)):
            part = cuts.cut_section(solid_area(segments), level, piece.regions)
            parts += [part] if part.area else []
    return merged(parts) if parts else shapely.Polygon()


def _chord(pieces: list[Piece], outline: Outline, low: float, high: float) -> Array:
    """The matrix that puts the outline's centroid on the line between the body's two ends."""
    points = np.vstack([piece.extremes() for piece in pieces])
    ends = []
    for level, inwards in ((low, 1), (high, -1)):
        tip = points[(points[:, 2] - level) * inwards <= min(outline.size, 0.1 * (high - low))]
        tip = tip if len(tip) else points
        ends.append(np.array([*(tip.min(axis=0) + tip.max(axis=0))[:2] / 2, level]))
    run = ends[1] - ends[0]
    x, y, _ = triad(unit(run.tolist()))
    origin = ends[0] - np.array(outline.centroid) @ np.array([x, y])
    return frame((x, y, run.tolist()), origin.tolist())
