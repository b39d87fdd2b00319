"""Curves laid out on axes, for a template to draw."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from ifcsteel.model.results import Curve
from ifcsteel.model.units import Units, figure

# The plotting area within a picture of 360 by 220.
_LEFT, _RIGHT, _TOP, _BOTTOM = 52.0, 348.0, 10.0, 184.0
_MOST_POINTS = 120


class Series(NamedTuple):
    name: str
    points: str


class Axis(NamedTuple):
    label: str
    ticks: list[tuple[float, str]]
    """The position and the text of each."""


class Chart(NamedTuple):
    title: str
    x: Axis
    y: Axis
    series: list[Series]
    note: str = ""


def charts_of(
    title: str, curves: Iterable[tuple[str, Curve]], units: Units, note: str = ""
) -> list[Chart]:
    """Named curves, those with the same axes together."""
    alike: dict[tuple[str, str], list[tuple[str, Curve]]] = {}
    for name, curve in curves:
        if curve.points and all(math.isfinite(x + y) for x, y in curve.points):
            alike.setdefault((curve.x_unit, curve.y_unit), []).append((name, curve))
    return [_chart(title, together, units, note) for together in alike.values()]


class _Scale:
    """From zero, or through it, to a round number."""

    def __init__(self, values: Sequence[float], size: float, start: float, end: float) -> None:
        low, high = min(0, *values) / size, max(0, *values) / size
        rough = (high - low or 1) / 5
        power = 10.0 ** math.floor(math.log10(rough))
        self._step = next(
            power * round_ for round_ in (1, 2, 2.5, 5, 10) if power * round_ >= rough
        )
        self._first = math.floor(low / self._step + 1e-9)
        self._last = max(math.ceil(high / self._step - 1e-9), self._first + 1)
        self._size, self._start, self._end = size, start, end

    def place(self, value: float) -> float:
        share = (value / self._size / self._step - self._first) / (self._last - self._first)
        return round(self._start + share * (self._end - self._start), 1)

    def axis(self, label: str, unit: str) -> Axis:
        shown = [index * self._step for index in range(self._first, self._last + 1)]
        ticks = [(self.place(value * self._size), figure(value)) for value in shown]
        return Axis(f"{label} ({unit})" if unit else label, ticks)


def _chart(title: str, curves: list[tuple[str, Curve]], units: Units, note: str) -> Chart:
    first = curves[0][1]
    (x_unit, x_size), (y_unit, y_size) = units.scale(first.x_unit), units.scale(first.y_unit)
    points = [point for _, curve in curves for point in curve.points]
    across = _Scale([x for x, _ in points], x_size, _LEFT, _RIGHT)
    up = _Scale([y for _, y in points], y_size, _BOTTOM, _TOP)
    series = [
        Series(name, " ".join(_thinned([f"{across.place(x)},{up.place(y)}" for x, y in c.points])))
        for name, c in curves
    ]
    x_axis, y_axis = across.axis(first.x_label, x_unit), up.axis(first.y_label, y_unit)
    return Chart(title, x_axis, y_axis, series, note)


def _thinned(points: list[str]) -> list[str]:
    """Without the points that fall on the one before, on a long curve."""
    if len(points) <= _MOST_POINTS:
        return points
    return [point for point, before in zip(points, ["", *points], strict=False) if point != before]
