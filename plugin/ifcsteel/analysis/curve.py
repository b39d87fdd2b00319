"""A pushover's result. Displacements and shears are from the gravity state, along the push."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

import numpy as np

from ifcsteel.analysis.arrays import Floats

_SECANT = 0.6


class Change(StrEnum):
    YIELD = "yields"
    EXHAUSTED = "runs out of plastic deformation"
    LOST = "loses all strength"


class Stop(StrEnum):
    DRIFT = "the drift limit of the analysis is reached"
    NO_STRENGTH = "no lateral strength is left"
    COLLAPSE = "part of the frame can no longer carry its gravity load"
    EXHAUSTED = "the first part has run out of plastic deformation"
    STALLED = "the analysis could not go further"


class Event(NamedTuple):
    step: int
    """Zero for what gravity alone does. For a loss of strength, the step just before the drop."""
    hinge: int
    kind: Change
    positive: bool
    """Which of the hinge's backbones."""
    roof: float
    shear: float


class State(NamedTuple):
    shear: float
    floor_displacements: Floats
    drifts: Floats
    forces: Floats
    plastic: Floats


class Bilinear(NamedTuple):
    stiffness: float
    yield_shear: float
    yield_displacement: float
    post_yield_ratio: float


@dataclass(frozen=True, slots=True, eq=False)
class Pushover:
    """Arrays by step. The response is exactly linear between steps."""

    shear: Floats
    floor_displacements: Floats
    drifts: Floats
    forces: Floats
    """By step and element: axial force and the two end moments, gravity included."""
    plastic: Floats
    """By step and hinge, signed."""
    events: tuple[Event, ...]
    stopped: Stop

    @property
    def roof(self) -> Floats:
        """It can step back a little where strength drops."""
        return self.floor_displacements[:, -1]

    def first(self, kind: Change) -> Event | None:
        return next((event for event in self.events if event.kind is kind), None)

    def at(self, roof: float) -> State:
        """When the roof first reaches a displacement. Beyond the curve, its last state."""
        step, part = _crossing(self.roof, roof) or (len(self.shear) - 1, 1.0)
        arrays = (self.floor_displacements, self.drifts, self.forces, self.plastic)
        shear = float(_between(self.shear, step, part))
        return State(shear, *(_between(array, step, part) for array in arrays))

    def elastoplastic(self, roof: float) -> Bilinear:
        """The initial stiffness, and the plateau that gives the curve's area up to ``roof``."""
        moves, shears, area = self._up_to(roof)
        if area <= 0:
            return Bilinear(0.0, 0.0, 0.0, 0.0)
        stiffness = _secant(moves, shears, 0.1 * float(shears.max()))
        end = float(moves[-1])
        at_yield = end - math.sqrt(max(end**2 - 2 * area / stiffness, 0.0))
        strength = min(stiffness * at_yield, float(shears.max()))
        return Bilinear(stiffness, strength, strength / stiffness, 0.0)

    def bilinear(self, roof: float) -> Bilinear:
        """Two lines of the curve's area: through it at 60% of the yield shear, and at ``roof``.

        The yield shear is never above the curve's peak.
        """
        moves, shears, area = self._up_to(roof)
        if area <= 0:
            return Bilinear(0.0, 0.0, 0.0, 0.0)
        end, last, peak = float(moves[-1]), float(shears[-1]), float(shears.max())
        bulge, strength = 2 * area - last * end, peak
        for _ in range(50):
            reach = end - last / _secant(moves, shears, _SECANT * strength)
            if reach < 1e-6 * end or bulge <= 0:
                return Bilinear(max(last, 0.0) / end, last, end, 0.0)
            strength = min((strength + bulge / reach) / 2, peak)
        stiffness = _secant(moves, shears, _SECANT * strength)
        at_yield = min(strength / stiffness, end)
        slope = (last - strength) / (end - at_yield) if end > at_yield else 0.0
        return Bilinear(stiffness, strength, at_yield, slope / stiffness)

    def _up_to(self, roof: float) -> tuple[Floats, Floats, float]:
        step, part = _crossing(self.roof, roof) or (len(self.shear) - 1, 1.0)
        moves = np.append(self.roof[:step], _between(self.roof, step, part))
        shears = np.append(self.shear[:step], _between(self.shear, step, part))
        return moves, shears, float(np.diff(moves) @ (shears[1:] + shears[:-1]) / 2)


def _secant(moves: Floats, shears: Floats, shear: float) -> float:
    return shear / float(_between(moves, *(_crossing(shears, shear) or (len(moves) - 1, 1.0))))


def _crossing(values: Floats, target: float) -> tuple[int, float] | None:
    """The step in which the values first reach a target, and how far through it."""
    reached = np.flatnonzero(values >= target)
    if not len(reached):
        return None
    step = int(reached[0])
    if not step:
        return 0, 1.0
    return step, float((target - values[step - 1]) / (values[step] - values[step - 1]))


def _between(array: Floats, step: int, part: float) -> Floats:
    return np.asarray(array[max(step - 1, 0)] * (1 - part) + array[step] * part)
