"""Bounded curves as chains of points, in mm."""

import math
from typing import Any

import numpy as np

from ifcsteel.reading.geometry.faults import UnreadableError, UnsupportedError
from ifcsteel.reading.geometry.placements import Array, Placements, checked, moved, unit
from ifcsteel.reading.units import FileUnits

# A circle of this many chords loses 0.07% of its area.
_CHORDS = 96
_DEEPEST = 16
_MOST_POINTS = 50_000
_TRIM_LIMIT = 2 * math.tau + 0.01


class Curves:
    def __init__(self, units: FileUnits, placements: Placements) -> None:
        self._units, self._placements = units, placements

    def points(self, curve: Any, depth: int = 0) -> Array:
        """Rows of x, y and z along the curve."""
        kind = curve.is_a()
        if depth > _DEEPEST:
            raise UnreadableError("one of its curves refers to itself")
        if kind == "IfcPolyline":
            return self._scaled([point[0] for point in curve[0]])
        if kind == "IfcIndexedPolyCurve":
            return self._indexed(curve)
        if kind == "IfcCompositeCurve":
            points = np.vstack([self._segment(segment, depth) for segment in curve[0]])
            if len(points) > _MOST_POINTS:
                raise UnreadableError(f"one of its curves has over {_MOST_POINTS} points")
            return points
        if kind == "IfcTrimmedCurve":
            return self._trimmed(curve)
        if kind in ("IfcCircle", "IfcEllipse"):
            return self._conic(curve, 0.0, math.tau)
        raise UnsupportedError(f"it has an {kind}, which is not read")

    def _scaled(self, coordinates: Any) -> Array:
        given = np.array(coordinates, dtype=float)
        points = np.zeros((len(given), 3))
        points[:, : given.shape[1]] = given * self._units.mm
        return checked(points)

    def _segment(self, segment: Any, depth: int) -> Array:
        if not segment.is_a("IfcCompositeCurveSegment"):
            raise UnsupportedError(f"it has an {segment.is_a()}, which is not read")
        points = self.points(segment[2], depth + 1)
        return points if segment[1] else points[::-1]

    def _indexed(self, curve: Any) -> Array:
        points, segments = self._scaled(curve[0][0]), curve[1]
        if not segments:
            return points
        runs = []
        for segment in segments:
            run = points[[index - 1 for index in segment[0]]]
            runs.append(_arc_through(run) if segment.is_a() == "IfcArcIndex" else run)
        return np.vstack(runs)

    def _trimmed(self, curve: Any) -> Array:
        basis = curve[0]
        trims = [self._trim(curve[index], curve[4] == "PARAMETER") for index in (1, 2)]
        if basis.is_a("IfcLine"):
            return np.array([self._on_line(basis, trim) for trim in trims])
        if not basis.is_a("IfcConic"):
            raise UnsupportedError(f"it has a trimmed {basis.is_a()}, which is not read")
        # Both parameters are in one unit, which the larger of them shows.
        largest = max((abs(trim) for trim in trims if isinstance(trim, float)), default=0.0) or 1.0
        per_unit = self._units.radians(largest, _TRIM_LIMIT) / largest
        start, end = (
            trim * per_unit if isinstance(trim, float) else self._angle_at(basis, trim)
            for trim in trims
        )
        sense = 1 if curve[3] else -1
        sweep = (sense * (end - start)) % math.tau
        return self._conic(basis, start, sense * (sweep if sweep > 1e-9 else math.tau))

    def _trim(self, choices: Any, prefer_parameter: bool) -> float | Array:
        trim = min(choices, key=lambda choice: choice.is_a("IfcCartesianPoint") == prefer_parameter)
        if trim.is_a("IfcCartesianPoint"):
            return np.array(self._placements.point(trim))
        return float(trim[0])

    def _on_line(self, line: Any, trim: float | Array) -> Array:
        if not isinstance(trim, float):
            return trim
        step = np.array(unit(line[1][0][0])) * float(line[1][1] * self._units.mm)
        point: Array = np.array(self._placements.point(line[0])) + trim * step
        return point

    def _radii(self, conic: Any) -> tuple[float, float]:
        second = conic[2] if conic.is_a("IfcEllipse") else conic[1]
        return conic[1] * self._units.mm, second * self._units.mm

    def _angle_at(self, conic: Any, point: Array) -> float:
        position, (a, b) = self._placements.axes(conic[0]), self._radii(conic)
        x, y, _ = (point - position[:3, 3]) @ position[:3, :3]
        return math.atan2(y / b, x / a)

    def _conic(self, conic: Any, start: float, sweep: float) -> Array:
        a, b = self._radii(conic)
        angles = start + _steps(sweep)
        points = np.column_stack([a * np.cos(angles), b * np.sin(angles), np.zeros(len(angles))])
        return checked(moved(self._placements.axes(conic[0]), points))


def _steps(sweep: float) -> Array:
    chords = max(2, math.ceil(abs(sweep) / math.tau * _CHORDS - 1e-3))
    return np.arange(chords + 1, dtype=float) * (sweep / chords)


def _arc_through(points: Array) -> Array:
    start, middle, end = points
    a, b = start - middle, end - middle
    aa, bb, ab = a @ a, b @ b, a @ b
    spread = aa * bb - ab * ab
    if spread <= 1e-12 * aa * bb:
        return points
    centre = middle + (bb * (aa - ab) * a + aa * (bb - ab) * b) / (2 * spread)
    x, towards = start - centre, middle - centre
    # The tangent at the start, by the angle between a chord and its tangent.
    chord = end - start
    y = (towards - x) * (chord @ chord) - chord * aa
    y *= math.sqrt((x @ x) / (y @ y))
    angles = _steps(2 * (math.pi - math.acos(ab / math.sqrt(aa * bb))))
    arc: Array = centre + np.outer(np.cos(angles), x) + np.outer(np.sin(angles), y)
    arc[0], arc[-1] = start, end
    return arc
