"""Pushover from event to event, with the elastic stiffness factorised only once.

Plastic deformations are imposed on the elastic frame. The push controls the displacement through
which the load pattern does work, since that grows in any mechanism. Strength that drops is handed
to the rest of the frame with that displacement held.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.curve import Change, Event, Pushover, Stop
from ifcsteel.analysis.flow_rates import FlowRates, RunawayError, StalledError
from ifcsteel.analysis.hinge_states import NO_HINGE, HingeStates
from ifcsteel.analysis.linear import Forces, gravity_axial, prepared
from ifcsteel.analysis.plane import PlaneModel
from ifcsteel.analysis.structure import Structure, storey_heights

_CLOSE = 1e-9
_SPENT = 1e-6


class _Response(NamedTuple):
    shear: float
    floors: Floats
    forces: Floats

    def plus(self, other: "_Response", times: float = 1.0) -> "_Response":
        return _Response(
            self.shear + times * other.shear,
            self.floors + times * other.floors,
            self.forces + times * other.forces,
        )


def push(
    model: PlaneModel,
    pattern: Forces,
    sense: int = 1,
    p_delta: bool = True,
    max_drift: float = 0.05,
    past_exhaustion: bool = True,
) -> Pushover:
    """Gravity, then floor forces in the pattern's proportions, up to a roof drift ratio.

    Without ``past_exhaustion`` it ends when the first part runs out of plastic deformation.
    Raises UnstableError where the frame cannot stand under gravity alone.
    """
    shares = np.array(pattern, dtype=float)
    if not shares.sum() > 0:
        raise ValueError("a load pattern must add up to more than zero")
    shares *= sense / shares.sum()
    axial = gravity_axial(prepared(model, shares, False)) if p_delta else None
    run = _Run(Structure(model, axial=axial), shares, sense, max_drift * model.floors[-1].height)
    run.load_with_gravity()
    return run.push(past_exhaustion)


class _Relief:
    """The fall in the hinges' forces from plastic deformations, with the push held."""

    def __init__(
        self, structure: Structure, hinges: HingeStates, shares: Floats, unit_push: _Response
    ) -> None:
        self._structure, self._hinges = structure, hinges
        self._shares, self._unit_push = shares, unit_push
        self._from_moves, self._from_deformations = structure.force_matrices()
        self._to_loads = self._from_moves.T
        self.response = unit_push.plus(unit_push, -1.0)
        """The whole of the latest, which the step that follows needs."""

    def __call__(self, plastic: Floats) -> Floats:
        imposed = self._hinges.deformations(plastic)
        moves = self._structure.solve(self._to_loads @ imposed)
        forces = self._from_moves @ moves - self._from_deformations @ imposed
        free = _Response(0.0, self._structure.floors @ moves, forces.reshape(-1, 3))
        self.response = free.plus(self._unit_push, -float(self._shares @ free.floors))
        return -self._hinges.forces(self.response.forces)


class _Run:
    def __init__(self, structure: Structure, shares: Floats, sense: int, reach: float) -> None:
        self._structure, self._shares, self._sense, self._reach = structure, shares, sense, reach
        self._model = structure.model
        self._hinges = HingeStates(self._model, structure.elements)
        unit = self._elastic(shares, False)
        flexibility = float(shares @ unit.floors)
        if flexibility <= 0:
            raise self._model.unstable("the floors cannot sway", range(len(self._model.elements)))
        self._rest = _Response(0.0, 0 * unit.floors, 0 * unit.forces)
        self._unit_push = self._rest.plus(unit._replace(shear=1.0), 1 / flexibility)
        self._state = self._rest
        self._relief = _Relief(structure, self._hinges, shares, self._unit_push)
        self._flow = FlowRates(self._relief, self._hinges.hardening)
        self._yielded = self._hinges.hinge == NO_HINGE
        self._slackens = np.zeros(len(self._yielded), dtype=bool)
        self._steps: list[tuple[_Response, Floats]] = []
        self._events: list[tuple[int, int, Change]] = []
        self._peak, self._carries_on = 0.0, True
        self._steps_left = 1000 + 20 * len(self._yielded)

    def _elastic(self, lateral: Floats, gravity: bool) -> _Response:
        moves, forces = self._structure.respond(lateral, gravity)
        return _Response(0.0, self._structure.floors @ moves, forces)

    def load_with_gravity(self) -> None:
        """Apply gravity with the frame held, then let it sway until nothing holds it."""
        cause = "the frame yields and falls under gravity load alone"
        try:
            self._drive(self._elastic(0 * self._shares, True), 1.0, lambda rate: math.inf)
            # Ties are taken as tightened under the gravity load.
            self._slackens = self._hinges.hinge == NO_HINGE
            self._hinges.plastic[self._slackens] = 0.0
            holding = self._state.shear
            if abs(holding) > _CLOSE * np.abs(self._state.forces[:, 0]).max():
                back = self._rest.plus(self._unit_push, -math.copysign(1.0, holding))
                if not self._drive(back, self._reach, self._to_no_shear):
                    raise StalledError
        except RunawayError as error:
            at_fault = [self._hinges.sides[side].element for side in error.sides]
            raise self._model.unstable(cause, at_fault) from None
        except StalledError:
            at_fault = [self._hinges.sides[side].element for _, side, _ in self._events]
            raise self._model.unstable(cause, at_fault) from None
        self._state = self._state._replace(shear=0.0)

    def _to_no_shear(self, rate: _Response) -> float:
        closing = self._state.shear * rate.shear < 0
        return -self._state.shear / rate.shear if closing else math.inf

    def push(self, past_exhaustion: bool) -> Pushover:
        self._record()
        self._carries_on = past_exhaustion
        try:
            self._drive(self._unit_push, 2 * self._reach, self._to_end)
            if self._hinges.exhausted and not past_exhaustion:
                return self._result(Stop.EXHAUSTED)
            spent = self._state.shear <= _SPENT * self._peak
            return self._result(Stop.NO_STRENGTH if spent else Stop.DRIFT)
        except RunawayError:
            return self._result(Stop.COLLAPSE)
        except StalledError:
            return self._result(Stop.STALLED)

    def _to_end(self, rate: _Response) -> float:
        if self._state.shear <= 0 and rate.shear <= _CLOSE * self._unit_push.shear:
            return 0.0
        roof = self._sense * (self._state.floors[-1] - self._steps[0][0].floors[-1])
        speed = self._sense * rate.floors[-1]
        to_limit = max(self._reach - roof, 0.0) / speed if speed > 0 else math.inf
        return min(float(to_limit), self._to_no_shear(rate))

    def _drive(self, action: _Response, amount: float, end: Callable[[_Response], float]) -> bool:
        """Apply an action. True if ``end``, how much more is wanted at a given rate, came first."""
        while amount > 0 and (self._carries_on or not self._hinges.exhausted):
            done, wanted = self._step(action, amount, end)
            amount -= done
            if done >= wanted:
                return True
            while self._carries_on and self._hinges.shedding.any():
                self._step(self._rest, 1.0, self._to_no_shear if self._steps else None)
                if self._peak and self._state.shear <= _SPENT * self._peak:
                    return True
        return False

    def _step(
        self, action: _Response, most: float, end: Callable[[_Response], float] | None
    ) -> tuple[float, float]:
        """Advance to the next event. Returns how far that was, and how far ``end`` was."""
        self._steps_left -= 1
        if not self._steps_left:
            raise StalledError
        hinges = self._hinges
        forces = hinges.forces(self._state.forces)
        spare = hinges.strength - forces
        close = _CLOSE * np.abs(forces).max(initial=0.0)
        gaping = self._slackens & (hinges.plastic > 0)
        drive = hinges.forces(action.forces) + hinges.shedding
        flows, margins = self._flow.solve(drive, spare <= close, gaping)
        rate = action.plus(self._relief.response)
        moving = np.flatnonzero(flows != 0)
        flows, plastic = flows[moving], hinges.plastic[moving]
        for side in moving[(flows > 0) & ~self._yielded[moving]].tolist():
            self._yielded[side] = True
            self._note(side, Change.YIELD)
        to_limit = _time(hinges.limit[moving] - plastic, flows)
        to_taut = _time(plastic, -flows * gaping[moving])
        wanted = math.inf if end is None else end(rate)
        waits = (_time(spare, -margins), to_limit, to_taut)
        step = min(most, wanted, *(float(wait.min(initial=math.inf)) for wait in waits))
        self._state = self._state.plus(rate, step)
        hinges.plastic[moving] = np.where(to_taut <= step * (1 + _CLOSE), 0, plastic + step * flows)
        hinges.strength[moving] += step * hinges.hardening[moving] * flows
        hinges.strength -= step * hinges.shedding
        hinges.shedding *= 1 - step if action is self._rest else 1.0
        if self._steps and step > 0:
            self._record()
        for side in moving[to_limit <= step * (1 + _CLOSE)].tolist():
            self._degrade(side)
        # Rounding must not leave a hinge of no strength with some still to lose.
        hinges.shedding[hinges.shedding <= 10 * close] = 0.0
        return step, wanted

    def _degrade(self, side: int) -> None:
        hardened = self._hinges.hardening > 0
        change, changed = self._hinges.degrade(side)
        self._note(side, change)
        for other in changed:
            if hardened[other]:
                self._flow.release(other)

    def _note(self, side: int, change: Change) -> None:
        self._events.append((max(len(self._steps) - 1, 0), side, change))

    def _record(self) -> None:
        self._peak = max(self._peak, self._state.shear)
        self._steps.append((self._state, self._hinges.by_hinge()))

    def _result(self, stopped: Stop) -> Pushover:
        states = [state for state, _ in self._steps]
        floors = self._sense * (np.array([state.floors for state in states]) - states[0].floors)
        shear = np.maximum([state.shear for state in states], 0.0)
        events = []
        for step, index, change in self._events:
            side, roof = self._hinges.sides[index], float(floors[step, -1])
            events.append(Event(step, side.hinge, change, side.sign > 0, roof, float(shear[step])))
        return Pushover(
            shear=shear,
            floor_displacements=floors,
            drifts=np.diff(floors, axis=1, prepend=0.0) / storey_heights(self._model),
            forces=np.array([state.forces for state in states]),
            plastic=np.array([plastic for _, plastic in self._steps]),
            events=tuple(events),
            stopped=stopped,
        )


def _time(distance: Floats, speed: Floats) -> Floats:
    """How long each distance takes. What does not approach never arrives."""
    with np.errstate(divide="ignore", invalid="ignore"):
        return np.where(speed > 0, np.maximum(distance, 0.0) / speed, np.inf)
