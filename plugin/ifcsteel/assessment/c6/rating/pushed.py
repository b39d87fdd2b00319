"""The capacity of a frame from its pushover, up to the first hinge, brace or link to be used up."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ifcsteel.analysis.curve import Change, Pushover
from ifcsteel.analysis.plane import Yielding
from ifcsteel.analysis.pushover import push
from ifcsteel.assessment.c6.rating import capacity as kinds
from ifcsteel.assessment.c6.rating.braced import overstrength_of
from ifcsteel.assessment.c6.rating.capacity import (
    Capacity,
    Spot,
    ductility_of,
    elastic_displacement,
)
from ifcsteel.assessment.c6.rating.lines import FrameShape
from ifcsteel.assessment.c6.rating.response import Response
from ifcsteel.assessment.quantities import analysed
from ifcsteel.model.member import Role

QUICK_TO_PUSH = 400
"""The most hinges that a frame may have and still be pushed whenever that could help."""
_ROOF_DRIFT = 0.06
_SOFT = 0.7
"""A storey is soft where it takes this share of the frame's plastic displacement."""


def pushed_capacity(response: Response) -> Capacity:
    """The worse of the two senses. P-delta is left to the stability coefficient.

    A large unbraced frame is pushed one way only, as its hinges are as strong in both senses.
    """
    shape = response.shape
    one_way = len(shape.hinges) > QUICK_TO_PUSH and not shape.bays
    runs = (
        push(shape.model, response.pattern, sense, False, _ROOF_DRIFT, past_exhaustion=False)
        for sense in ((1,) if one_way else (1, -1))
    )
    both = [_capacity(response, run, one_way) for run in runs]
    worse = both[-1] if _is_worse(both[-1], both[0]) else both[0]
    other = both[-1] if worse is both[0] else both[0]
    scale = worse.shear / max(other.shear, 1.0)
    axial = {bar: max(force, other.axial[bar] * scale) for bar, force in worse.axial.items()}
    reserves = {s: min(r, other.reserves.get(s, r)) for s, r in worse.reserves.items()}
    return replace(worse, axial=axial, reserves=reserves)


def _is_worse(one: Capacity, other: Capacity) -> bool:
    """Arithmetic noise must not choose between the senses of a symmetric frame."""
    products = (one.shear * one.ductility, other.shear * other.ductility)
    for own, others in (products, (one.shear, other.shear)):
        if not math.isclose(own, others, rel_tol=1e-7):
            return own < others
    return False


def _capacity(response: Response, run: Pushover, one_way: bool) -> Capacity:
    shape = response.shape
    used_up = run.first(Change.EXHAUSTED)
    step = len(run.shear) - 1 if used_up is None else used_up.step
    events = [e for e in run.events if e.kind is Change.YIELD and e.step <= step]
    yielded = list(dict.fromkeys(e.hinge for e in events if _is_real(shape, e.hinge)))
    reserves = _reserves(shape, run, step)
    nearest = min(reserves, key=reserves.__getitem__, default=Spot(0, None, False, "sway"))
    critical = nearest if used_up is None else shape.hinges[used_up.hinge]
    points = [
        (response.equivalent(floors), float(shear))
        for floors, shear in zip(run.floor_displacements[: step + 1], run.shear, strict=False)
    ]
    strength = float(run.shear[: step + 1].max())
    shear = analysed(strength, "N", "base shear when the first part is used up", "pushover")
    onset = _onset(shape, critical, strength)
    at_yield = elastic_displacement(
        shear if onset == strength else analysed(onset, "N", "base shear at first buckling"),
        response.flexibility,
    )
    displacement = analysed(max(0.0, points[-1][0]), "mm", "displacement capacity", "pushover")
    drifts = np.abs(np.diff(run.floor_displacements[step], prepend=0.0))
    soft = _soft_storey(drifts, [strength * drift for drift in response.drifts])
    spots = tuple(dict.fromkeys([*(shape.hinges[hinge] for hinge in yielded), critical]))
    change = run.forces[0, :, 0] - run.forces[step, :, 0]
    gained = (np.abs(change) if one_way else change).tolist()
    mechanism = _mechanism(shape, spots, critical, soft)
    braces = (spot.bar for spot in spots if shape.bars[spot.bar].role is not Role.COLUMN)
    return Capacity(
        "pushover",
        mechanism,
        shear,
        at_yield,
        displacement,
        ductility_of(displacement, at_yield),
        tuple(drifts.tolist()),
        critical,
        spots,
        reserves | {critical: 1.0},
        curve=tuple(points),
        soft_storey=None if mechanism == kinds.BEAM_SWAY else soft,
        overstrength_shear=_peak(shape, critical, onset)
        * max((overstrength_of(shape, bar) for bar in braces), default=1.0)
        * bool(shape.bays),
        axial={n: max(0.0, *(gained[e] for e in bar.elements)) for n, bar in enumerate(shape.bars)},
    )


def _is_real(shape: FrameShape, hinge: int) -> bool:
    """A pinned base has a hinge only so that its small stiffness adds no strength."""
    return shape.hinges[hinge].mode != "pinned"


def _onset(shape: FrameShape, critical: Spot, strength: float) -> float:
    """Braces are pushed at their post-buckling strength, but stay elastic until they buckle."""
    brace = shape.bars[critical.bar].brace
    if brace is None or brace.deformation is None or any(bay.links for bay in shape.bays):
        return strength
    return strength * brace.first / max(brace.strength, 1.0)


def _peak(shape: FrameShape, critical: Spot, onset: float) -> float:
    """After its partner buckles, a brace in tension goes on to yield."""
    brace = shape.bars[critical.bar].brace
    if brace is None or brace.deformation is None:
        return onset
    return onset * (brace.first + brace.tension) / max(2 * brace.first, 1.0)


def _reserves(shape: FrameShape, run: Pushover, step: int) -> dict[Spot, float]:
    """Plastic capacity over plastic deformation, or strength over force while still elastic."""
    reserves: dict[Spot, float] = {}
    forces, plastic = run.forces[step].tolist(), run.plastic[step].tolist()
    for number, (hinge, spot) in enumerate(zip(shape.model.hinges, shape.hinges, strict=True)):
        backbone = hinge.positive or hinge.negative
        if backbone is None or not _is_real(shape, number):
            continue
        axial, start, end = forces[hinge.element]
        if abs(plastic[number]) > 1e-9:
            elastic = 0.01 if hinge.kind is not Yielding.AXIAL else backbone.plastic / 7
            reserve = (backbone.plastic + elastic) / (abs(plastic[number]) + elastic)
        else:
            element = shape.model.elements[hinge.element]
            (x0, y0), (x1, y1) = shape.model.nodes[element.start], shape.model.nodes[element.end]
            force = {
                Yielding.AXIAL: axial,
                Yielding.START: start,
                Yielding.END: end,
                Yielding.SHEAR: (end - start) / float(np.hypot(x1 - x0, y1 - y0)),
            }[hinge.kind]
            reserve = backbone.strength / max(abs(force), 1.0)
        reserves[spot] = max(1.0, min(reserve, reserves.get(spot, 1e3)))
    return reserves


def _soft_storey(drifts: np.ndarray, elastic: Sequence[float]) -> int | None:
    plastic = np.maximum(0.0, drifts - elastic)
    if len(drifts) == 1 or plastic.sum() < 0.1 * drifts.sum():
        return None
    return int(plastic.argmax()) if plastic.max() > _SOFT * plastic.sum() else None


def _mechanism(shape: FrameShape, spots: Sequence[Spot], critical: Spot, soft: int | None) -> str:
    modes = {spot.mode for spot in spots}
    if critical.mode == "brace-connection":
        return kinds.CONNECTION_FAILURE
    for mode, name in kinds.BRACED_MECHANISMS.items():
        if mode in modes:
            return name
    feet = {support.node for support in shape.model.supports}
    above_base = [
        shape.bars[spot.bar].role
        for spot in spots
        if spot.end is None or shape.bars[spot.bar].nodes[spot.end] not in feet
    ]
    columns = above_base.count(Role.COLUMN)
    in_columns = columns > len(above_base) / 2 or (soft is not None and columns > 0)
    return kinds.COLUMN_SWAY if in_columns else kinds.BEAM_SWAY
