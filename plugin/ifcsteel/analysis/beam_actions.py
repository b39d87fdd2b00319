"""Reactions, moment and shear of beams that are simply supported or cantilevered."""

from typing import NamedTuple

import numpy as np

from ifcsteel.analysis.arrays import Floats, Indices
from ifcsteel.analysis.loads import NO_LOAD, Load, SpanLoads

_STATIONS = np.linspace(0.0, 1.0, 25)
_TOTAL, _AT_END, _DIAGRAM = 0, 1, slice(2, None)


def _influence(fraction: Floats, stations: Floats) -> Floats:
    """The moment at each station of a span of length one, from a unit load at each fraction."""
    at = fraction[:, None]
    return np.minimum(stations * (1 - at), at * (1 - stations))


class SpreadLoads:
    """The load spread along each of many spans, kept as its total, reaction and moment diagram."""

    def __init__(self, own_weights: Floats) -> None:
        uniform = np.concatenate([[1.0, 0.5], _STATIONS * (1 - _STATIONS) / 2])
        self.rows = np.zeros((len(own_weights), len(uniform), 2))
        self.rows[:, :, 0] = own_weights[:, None] * uniform

    def add(self, span: Indices, fraction: Floats, area: Floats, pressure: Load) -> None:
        """Patches of floor, each at a fraction of its span."""
        # Every effect is linear between stations, so a patch is shared between its nearest two.
        spans, slot = np.unique(span, return_inverse=True)
        count = len(_STATIONS)
        before = np.minimum(fraction * (count - 1), count - 2).astype(np.intp)
        onward, place = area * (fraction * (count - 1) - before), slot * count + before
        size = len(spans) * count
        shared = np.bincount(place, area - onward, size) + np.bincount(place + 1, onward, size)
        effects = np.column_stack([np.ones(count), _STATIONS, _influence(_STATIONS, _STATIONS)])
        self.rows[spans] += (shared.reshape(-1, count) @ effects)[:, :, None] * np.array(pressure)

    def totals(self) -> list[list[float]]:
        """For each span: its dead and live load, then the part of each at its second end."""
        flat: list[list[float]] = self.rows[:, : _AT_END + 1].reshape(-1, 4).tolist()
        return flat


class Beam(NamedTuple):
    length: float
    """In plan."""
    sloping_length: float
    held: tuple[bool, bool]
    points: tuple[tuple[float, Load], ...]
    single: bool
    """False where several spans act as one."""


def beam_loads(beam: Beam, row: Floats) -> SpanLoads:
    """``row`` is the beam's row of ``SpreadLoads``."""
    length, spread = beam.length, row[_TOTAL]
    fraction = np.array([at / length for at, _ in beam.points])
    loads = np.array([load for _, load in beam.points]).reshape(-1, 2)
    total = spread + loads.sum(axis=0)
    second = row[_AT_END] + fraction @ loads
    first = total - second
    cantilever = beam.held[0] != beam.held[1]
    uniform, ends = spread / beam.sloping_length, (NO_LOAD, NO_LOAD)
    if cantilever:
        moment = length * (second if beam.held[0] else first)
        first, second = total * beam.held[0], total * beam.held[1]
    else:
        stations = np.concatenate([_STATIONS, fraction])
        diagram = np.column_stack([np.interp(stations, _STATIONS, d) for d in row[_DIAGRAM].T])
        moment = length * (diagram + _influence(fraction, stations).T @ loads).max(axis=0)
    if beam.single and not cantilever:
        equivalent = 8 * row[_DIAGRAM].max(axis=0)
        uniform = equivalent / beam.sloping_length
        ends = (_load(spread - row[_AT_END] - equivalent / 2), _load(row[_AT_END] - equivalent / 2))
    return SpanLoads(
        total=_load(total),
        distributed=_load(spread),
        reactions=(_load(first), _load(second)),
        moment=_load(moment),
        shear=_load(np.maximum(first, second)),
        line=_load((2 if cantilever else 8) * moment / length**2),
        points=beam.points,
        cantilever=cantilever,
        uniform=_load(uniform),
        uniform_ends=ends,
    )


def _load(pair: Floats) -> Load:
    return Load(*pair.tolist())
