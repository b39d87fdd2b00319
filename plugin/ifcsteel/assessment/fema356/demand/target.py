"""A frame's target displacement, from its pushover curve: FEMA 356 3.3.3.3.2."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial

from ifcsteel.analysis.curve import Pushover
from ifcsteel.assessment.fema356.demand.lateral_load import LateralLoad, Loading
from ifcsteel.assessment.quantities import analysed, given_or
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.results import Value
from ifcsteel.standards.fema356 import nonlinear_static as nsp
from ifcsteel.standards.fema356.linear_static import inelastic_factor

_ROUNDS = 12
_SETTLED = 1e-3


@dataclass(frozen=True, slots=True)
class Oscillator:
    loading: Loading
    load: LateralLoad
    period: Quantity
    weight: Quantity
    storeys: Quantity
    torsion: Quantity
    degrading: bool


@dataclass(frozen=True, slots=True)
class Target:
    displacement: Calculation
    values: Mapping[str, Value]


def target_of(curve: Pushover, frame: Oscillator, level: str) -> Target:
    """The bilinear curve and the target depend on each other, so they are iterated."""
    target = _for_curve_to(float(curve.roof.max()), curve, frame, level)
    for _ in range(_ROUNDS):
        last = target.displacement
        target = _for_curve_to(last, curve, frame, level)
        if abs(target.displacement - last) <= _SETTLED * last:
            break
    return target


def _for_curve_to(roof: float, curve: Pushover, frame: Oscillator, level: str) -> Target:
    fitted = partial(analysed, source="pushover, FEMA 356 3.3.3.2.4")
    loading, load, facts = frame.loading, frame.load, frame.loading.settings.facts
    line, initial = curve.bilinear(roof), curve.elastoplastic(roof).stiffness
    ki = fitted(initial or 1.0, "N/mm", "elastic stiffness")
    ke = fitted(line.stiffness or ki, "N/mm", "secant stiffness at 0.6 Vy")
    vy = fitted(max(line.yield_shear, 1.0), "N", "effective yield strength")
    alpha = fitted(line.post_yield_ratio, "", "post-yield slope over Ke")
    te = nsp.effective_period(frame.period, ki, ke)
    sa = loading.acceleration(te, load.ts)
    ratio = nsp.strength_ratio(sa, loading.mass_factor(te), vy, frame.weight)
    r = given_or(facts, "strength_ratio", ratio)
    c0 = given_or(facts, "c0", nsp.roof_factor(frame.storeys))
    c1 = nsp.displacement_factor(r, te, load.ts, inelastic_factor(te, load.ts))
    c2 = given_or(facts, "c2", nsp.hysteresis_factor(level, te, load.ts, degrading=frame.degrading))
    c3 = given_or(facts, "c3", nsp.instability_factor(alpha, r, te, load.c3))
    centre = nsp.target_displacement((c0, c1, c2, c3), sa, te)
    displacement = Calculation(
        centre * frame.torsion, "mm", "delta_t", f"{level} target displacement, with torsion",
        "FEMA 356 3.2.2.2.2", "delta * eta", delta=centre, eta=frame.torsion,
    )  # fmt: skip
    values = {
        "target_displacement_mm": displacement, "effective_period_s": te, "yield_shear_kn": vy,
        "strength_ratio": r, "c0": c0, "c1": c1, "c2": c2, "c3": c3,
    }  # fmt: skip
    return Target(displacement, values)
