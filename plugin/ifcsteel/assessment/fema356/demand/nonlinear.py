"""The nonlinear static procedure: each frame is pushed to its target displacement (3.3.3).

A frame carries the share of the building's weight that it takes in the linear analysis.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.curve import Pushover, Stop
from ifcsteel.analysis.idealised import Idealised
from ifcsteel.analysis.linear import periods, solve
from ifcsteel.analysis.loads import SpanId
from ifcsteel.analysis.plane import PlaneModel, UnstableError, Yielding
from ifcsteel.analysis.pushover import push
from ifcsteel.assessment.fema356.actions import Basis
from ifcsteel.assessment.fema356.demand.frame_actions import (
    ElementActions,
    FrameDemands,
    frame_demands,
)
from ifcsteel.assessment.fema356.demand.lateral_load import Loading
from ifcsteel.assessment.fema356.demand.linear import FrameResponse
from ifcsteel.assessment.fema356.demand.modelling import Modelling
from ifcsteel.assessment.fema356.demand.target import Oscillator, Target, target_of
from ifcsteel.assessment.fema356.layout import is_simple
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.frame import System
from ifcsteel.standards.fema356.constants import LEVELS

_REACH = 3.0
"""The push goes to this many times the linear procedure's roof displacement."""
_LEAST_SHARE = 1e-3
_DUCTILE_ROWS = (
    "improved-wuf-welded-web",
    "free-flange",
    "reduced-beam-section",
    "welded-flange-plates",
    "welded-bottom-haunch",
    "welded-top-and-bottom-haunches",
)
"""Joints that leave a frame as Table 3-3's framing type 2."""


@dataclass(frozen=True, slots=True, eq=False)
class Reached:
    """One push, at one performance level's target."""

    curve: Pushover
    target: Target
    drifts: Floats
    demands: FrameDemands


Pushed = Mapping[str, tuple[Reached, ...]]
"""By performance level: each load pattern, in each sense."""


class Nonlinear:
    def __init__(self, modelling: Modelling, loading: Loading) -> None:
        self._modelling, self._loading = modelling, loading
        self._curves: dict[tuple[PlaneModel, tuple[float, ...], int, float], Pushover] = {}
        self._bases: dict[tuple[str, tuple[str, ...]], Basis] = {}

    def of(self, response: FrameResponse) -> Pushed | NotAssessed:
        """The first pass finds the columns' axial forces, which set their hinges in the second."""
        try:
            standing = {s: d.compression.gravity for s, d in response.demands.spans.items()}
            first = self._pushed(response, standing, ("CP",), both_patterns=False)["CP"]
            axial = {
                span: max(reached.demands.spans[span].compression.total for reached in first)
                for span in standing
            }
            pushed = self._pushed(response, axial, LEVELS, both_patterns=True)
        except UnstableError as error:
            return NotAssessed(f"frame {response.model.frame.id} cannot be pushed over: {error}")
        for reached in pushed["CP"]:
            cut_short = reached.curve.stopped in (Stop.STALLED, Stop.DRIFT)
            if cut_short and reached.target.displacement > reached.curve.roof.max():
                return NotAssessed(f"before the target displacement, {reached.curve.stopped}")
        return pushed

    def _pushed(
        self,
        response: FrameResponse,
        axial: Mapping[SpanId, float],
        levels: tuple[str, ...],
        *,
        both_patterns: bool,
    ) -> Pushed:
        frame, load, loading = response.model.frame, response.load, self._loading
        weights = np.abs(loading.system.share(load.direction, loading.weights)[frame.id])
        weights = np.maximum(weights, _LEAST_SHARE * weights.sum() + 1.0)
        model = replace(self._modelling, axial=axial).frame(frame).carrying(weights)
        oscillator = self._oscillator(response, model, weights)
        masses = np.array(loading.weights)[list(model.levels)]
        patterns = [weights * load.forces[list(model.levels)] / masses, weights]
        reach = float(f"{_REACH * response.roof / model.model.floors[-1].height:.2g}")
        found: dict[str, tuple[Reached, ...]] = dict.fromkeys(levels, ())
        for pattern in patterns[: 2 if both_patterns and len(weights) > 1 else 1]:
            for sense in (1, -1):
                key = (
                    model.model,
                    tuple(np.round(pattern / pattern.sum(), 5).tolist()),
                    sense,
                    reach,
                )
                if key not in self._curves:
                    self._curves[key] = push(
                        model.model, key[1], sense, max_drift=max(reach, 0.005)
                    )
                for level in levels:
                    target = target_of(self._curves[key], oscillator, level)
                    found[level] += (self._reached(model, self._curves[key], target, level),)
        return found

    def _oscillator(self, response: FrameResponse, model: Idealised, weights: Floats) -> Oscillator:
        frame, load, loading = model.frame, response.load, self._loading
        period = load.period
        if period.origin is Origin.ANALYSIS:
            first = float(periods(model.model)[0])
            period = Quantity(first, "s", "period of the frame", Origin.ANALYSIS, "first mode")
        plain = abs(float(loading.system.share(load.direction, load.forces)[frame.id].sum()))
        torsion = max(float(response.forces.sum()) / max(plain, 1.0), 1.0)
        degrading = frame.system is System.CONCENTRIC or any(map(self._degrades, frame.connections))
        return Oscillator(
            loading,
            load,
            period,
            Quantity(float(weights.sum()), "N", "weight that the frame carries", Origin.ANALYSIS),
            Quantity(len(weights), "", "number of storeys", Origin.GEOMETRY),
            Quantity(torsion, "", "frame's shear with torsion over that without", Origin.ANALYSIS),
            degrading,
        )

    def _degrades(self, name: str) -> bool:
        """A moment connection is taken to degrade unless its row is known not to."""
        connection = self._modelling.capacities.building.connection[name]
        if connection.kind is not ConnectionKind.BEAM_COLUMN or is_simple(connection):
            return False
        return self._modelling.joints.of(connection).row not in _DUCTILE_ROWS

    def _reached(self, model: Idealised, curve: Pushover, target: Target, level: str) -> Reached:
        """Forces are the largest on the way to the target, since braces shed theirs."""
        roof = float(target.displacement)
        state = curve.at(roof)
        before = int(np.argmax(curve.roof >= roof)) or len(curve.roof)
        forces = np.concatenate([curve.forces[:before], state.forces[None]])
        key = (f"pushover to the {level} target displacement", target.displacement.unconfirmed)
        basis = self._bases.setdefault(key, Basis(key[0], {}, unconfirmed=key[1], nonlinear=True))
        demands = frame_demands(model, _actions(model, forces, basis), self._modelling)
        _add_plastic(model, state.plastic, demands)
        return Reached(curve, target, np.abs(state.drifts), demands)


def _actions(model: Idealised, forces: Floats, basis: Basis) -> ElementActions:
    def whole(values: Floats) -> Floats:
        return np.stack([np.zeros_like(values), np.maximum(values, 0)], axis=-1)

    plane = model.model
    gravity = solve(plane)
    nodes = np.array(plane.nodes)
    ends = np.array([(element.start, element.end) for element in plane.elements])
    lengths = np.linalg.norm(nodes[ends[:, 1]] - nodes[ends[:, 0]], axis=1)
    across = (gravity.shears[:, 0] - gravity.shears[:, 1]) / 2
    shears = np.abs(forces[:, :, 2] - forces[:, :, 1]).max(axis=0) / lengths + np.abs(across)
    return ElementActions(
        basis,
        whole(-forces[:, :, 0].min(axis=0)),
        whole(forces[:, :, 0].max(axis=0)),
        whole(np.abs(forces[:, :, 1:]).max(axis=0)),
        whole(np.column_stack([shears, shears])),
        gravity.peak_moments,
        forces[-1, :, 1:],
    )


def _deformations(plastic: Floats) -> Iterator[tuple[int, float]]:
    return ((index, float(f"{x:.5g}")) for index, x in enumerate(plastic.tolist()) if abs(x) > 1e-9)


def _add_plastic(model: Idealised, plastic: Floats, demands: FrameDemands) -> None:
    for index, amount in _deformations(plastic):
        hinge, place = model.model.hinges[index], model.places[index]
        span, size = (place.member, place.span), abs(amount)
        if hinge.kind is Yielding.SHEAR and place.link is not None:
            demands.links[place.link] = demands.links[place.link]._replace(plastic=size)
            continue
        own = demands.spans.get(span)
        if hinge.kind is Yielding.AXIAL and own is not None:
            own = own._replace(
                stretch=own.stretch + max(amount, 0), shortening=own.shortening + max(-amount, 0)
            )
        elif own is not None and place.connection is None:
            own = own._replace(plastic=max(own.plastic, size))
        if own is not None:
            demands.spans[span] = own
        joint = model.parts[hinge.element].connections[hinge.kind is Yielding.END]
        if joint is not None and hinge.kind is not Yielding.AXIAL:
            old = demands.joints[joint]
            in_joint = size if place.connection else old.own_plastic
            demands.joints[joint] = old._replace(plastic=old.plastic + size, own_plastic=in_joint)
