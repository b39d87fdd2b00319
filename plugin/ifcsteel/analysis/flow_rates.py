"""Which of the hinges at their strength flow, and how fast: a complementarity problem.

Each hinge at its strength either flows, with its force on the backbone, or unloads. The set that
flows changes little from one event to the next, so the inverse of its stiffness is kept and
updated, as a square factor that times its own transpose gives that inverse.
"""

from collections.abc import Callable

import numpy as np

from ifcsteel.analysis.arrays import Flags, Floats, Indices

_SINGULAR = 1e-9
_TOLERANCE = 1e-8
_SPARE_ROOM = 40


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
        self._room: Floats = np.zeros((0, 0))
        self._asked: tuple[bytes, bytes] | None = None
        self._answer: tuple[Floats, Floats] | None = None

    def solve(self, drive: Floats, at_strength: Flags, reversible: Flags) -> tuple[Floats, Floats]:
        """Plastic rates, and the rate at which each hinge's margin of strength grows.

        ``drive`` is how fast the margins would shrink with no flow. Where hinges could stand in
        for each other the first one flows. ``reversible`` ones may flow backward.
        """
        asked = (drive.tobytes(), reversible.tobytes())
        if asked != self._asked:
            self._asked, self._answer = asked, None
        for _ in range(100 + 10 * np.count_nonzero(at_strength)):
            if self._answer is None and not self._settle(drive, reversible):
                continue
            rates, margins = self._answer = self._answer or self._rates_and_margins(drive)
            overloaded = np.flatnonzero(at_strength & (margins < 0))
            if not len(overloaded):
                return rates, margins
            self._admit(int(overloaded[0]), reversible)
        raise StalledError

    def release(self, side: int) -> None:
        """Take a hinge out of the flowing set, as when its slope changes."""
        for place in np.flatnonzero(self._flowing == side):
            self._remove(int(place))

    @property
    def _factor(self) -> Floats:
        return self._room[: len(self._flowing), : len(self._flowing)]

    def _rates_and_margins(self, drive: Floats) -> tuple[Floats, Floats]:
        rates = np.zeros(len(drive))
        rates[self._flowing] = self._rates
        margins = self._relief(rates) - drive
        noise = _TOLERANCE * max(np.abs(drive).max(initial=0.0), self._rates.max(initial=0.0))
        margins[self._flowing] = 0.0
        margins[np.abs(margins) <= noise] = 0.0
        rates[self._flowing[np.abs(self._rates) <= noise]] = 0.0
        return rates, margins

    def _settle(self, drive: Floats, reversible: Flags) -> bool:
        """Move to the flowing set's own solution. False if a hinge stops on the way."""
        target = self._factor @ (drive[self._flowing] @ self._factor)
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
            border = column[self._flowing] @ self._factor
            direction = -(self._factor @ border)
            pivot = column[side] + self._hardening[side] - border @ border
            if pivot > _SINGULAR:
                break
            # The new hinge completes a mechanism, which runs until another hinge stops.
            moving = np.abs(direction) > 1e-6 * np.abs(direction).max(initial=1.0)
            blocked = moving & (direction < 0) & ~reversible[self._flowing]
            if not blocked.any():
                raise RunawayError([side, *self._flowing[moving].tolist()])
            rate += self._move(direction, blocked)
        if len(border) == len(self._room):
            self._room = np.pad(self._room, (0, _SPARE_ROOM))
        self._flowing, self._rates = np.append(self._flowing, side), np.append(self._rates, rate)
        self._factor[-1] = 0.0
        self._factor[:, -1] = np.append(direction, 1.0) / np.sqrt(pivot)
        self._answer = None

    def _move(self, direction: Floats, blocked: Flags) -> float:
        """Go along a direction until a blocked rate is zero, and drop that hinge."""
        places = np.flatnonzero(blocked)
        steps = np.maximum(self._rates[places], 0.0) / -direction[places]
        self._rates = self._rates + steps.min() * direction
        self._remove(int(places[steps.argmin()]))
        return float(steps.min())

    def _remove(self, place: int) -> None:
        """A reflection leaves the hinge's row with only its last column, and both are dropped."""
        normal, kept = self._factor[place].copy(), np.delete(self._factor, place, axis=0)
        normal[-1] += np.copysign(np.linalg.norm(normal), normal[-1])
        kept -= np.outer(kept @ normal, 2 * normal / (normal @ normal))
        self._flowing, self._rates = np.delete(self._flowing, place), np.delete(self._rates, place)
        self._factor[:] = kept[:, :-1]
        self._answer = None
