"""Which of the hinges at their strength flow, and how fast: a complementarity problem.

Each hinge at its strength either flows, with its force on the backbone, or unloads. The set that
flows changes little from one event to the next, so its Cholesky factor is kept and updated.
"""

from collections.abc import Callable

import numpy as np

from ifcsteel.analysis.arrays import Flags, Floats, Indices

_SINGULAR = 1e-9
_TOLERANCE = 1e-8


class RunawayError(Exception):
    """Hinges that form a mechanism which gravity drives with the frame held still."""

    def __init__(self, sides: list[int]) -> None:
        self.sides = sides


class StalledError(Exception):
    """No consistent set of flowing hinges was found."""


class FlowRates:
    """``relief`` gives the fall in every hinge's force from given plastic deformations."""

    def __init__(self, relief: Callable[[Floats], Floats], hardening: Floats) -> None:
        self._relief, self._hardening = relief, hardening
        self._flowing: Indices = np.zeros(0, dtype=np.intp)
        self._rates: Floats = np.zeros(0)
        self._factor: Floats = np.zeros((0, 0), order="F")

    def solve(self, drive: Floats, at_strength: Flags, reversible: Flags) -> tuple[Floats, Floats]:
        """Plastic rates, and the rate at which each hinge's margin of strength grows.

        ``drive`` is how fast the margins would shrink with no flow. Where hinges could stand in
        for each other the first one flows. ``reversible`` ones may flow backward.
        """
        for _ in range(100 + 10 * int(at_strength.sum())):
            if not self._settle(drive, reversible):
                continue
            rates = np.zeros(len(drive))
            rates[self._flowing] = self._rates
            margins = self._relief(rates) + self._hardening * rates - drive
            noise = _TOLERANCE * max(np.abs(drive).max(initial=0.0), rates.max(initial=0.0))
            margins[self._flowing] = 0.0
            margins[np.abs(margins) <= noise] = 0.0
            overloaded = np.flatnonzero(at_strength & (margins < 0))
            if not len(overloaded):
                rates[np.abs(rates) <= noise] = 0.0
                return rates, margins
            self._admit(int(overloaded[0]), reversible)
        raise StalledError

    def release(self, side: int) -> None:
        """Take a hinge out of the flowing set, as when its slope changes."""
        for place in np.flatnonzero(self._flowing == side):
            self._remove(int(place))

    def _settle(self, drive: Floats, reversible: Flags) -> bool:
        """Move to the flowing set's own solution. False if a hinge stops on the way."""
        target = self._triangular(self._triangular(drive[self._flowing], True), False)
        noise = _TOLERANCE * np.abs(target).max(initial=0.0)
        blocked = (target < -noise) & ~reversible[self._flowing]
        if not blocked.any():
            self._rates = target
            return True
        self._rates = np.where(blocked, np.maximum(self._rates, 0.0), self._rates)
        self._move(target - self._rates, blocked)
        return False

    def _admit(self, side: int, reversible: Flags) -> None:
        unit = np.zeros(len(self._hardening))
        unit[side] = 1.0
        column, rate = self._relief(unit), 0.0
        while True:
            border = self._triangular(column[self._flowing], True)
            pivot = column[side] + self._hardening[side] - border @ border
            if pivot > _SINGULAR:
                break
            # The new hinge completes a mechanism, which runs until another hinge stops.
            direction = -self._triangular(border, False)
            moving = np.abs(direction) > 1e-6 * np.abs(direction).max(initial=1.0)
            blocked = moving & (direction < 0) & ~reversible[self._flowing]
            if not blocked.any():
                raise RunawayError([side, *self._flowing[moving].tolist()])
            rate += self._move(direction, blocked)
        size = len(border)
        factor = np.zeros((size + 1, size + 1), order="F")
        factor[:size, :size], factor[:size, size] = self._factor, border
        factor[size, size] = np.sqrt(pivot)
        self._factor = factor
        self._flowing, self._rates = np.append(self._flowing, side), np.append(self._rates, rate)

    def _move(self, direction: Floats, blocked: Flags) -> float:
        """Go along a direction until a blocked rate is zero, and drop that hinge."""
        places = np.flatnonzero(blocked)
        steps = np.maximum(self._rates[places], 0.0) / -direction[places]
        self._rates = self._rates + steps.min() * direction
        self._remove(int(places[steps.argmin()]))
        return float(steps.min())

    def _remove(self, place: int) -> None:
        from scipy.linalg import qr_delete

        factor = np.delete(self._factor, place, axis=1)
        tail = self._factor[place:, place:]
        if len(tail) > 1:
            identity = np.eye(len(tail), order="F")
            factor[place:, place:] = qr_delete(identity, tail, 0, 1, "col", check_finite=False)[1]
        self._factor = np.asfortranarray(factor[:-1])
        self._flowing, self._rates = np.delete(self._flowing, place), np.delete(self._rates, place)

    def _triangular(self, vector: Floats, transposed: bool) -> Floats:
        from scipy.linalg.blas import dtrsv

        return np.asarray(dtrsv(self._factor, vector, trans=transposed)) if len(vector) else vector
