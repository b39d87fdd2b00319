"""The target displacement of the nonlinear static procedure: FEMA 356 3.3.3."""

import math

import numpy as np

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.units import GRAVITY

_CLAUSE = "FEMA 356 3.3.3.3.2"
_ROOF_FACTORS = ((1, 2, 3, 5, 10), (1.0, 1.2, 1.3, 1.4, 1.5))
_DEGRADING = {"IO": (1.0, 1.0), "LS": (1.3, 1.1), "CP": (1.5, 1.2)}
_g = Quantity(GRAVITY, "mm/s2", "acceleration of gravity", Origin.STANDARD)


def effective_period(period: Quantity, ki: Quantity, ke: Quantity) -> Calculation:
    """Equation 3-14."""
    head = ("s", "Te", "effective period", "FEMA 356 Eq 3-14")
    value = period * math.sqrt(ki / ke)
    return Calculation(value, *head, "Ti * sqrt(Ki / Ke)", Ti=period, Ki=ki, Ke=ke)


def roof_factor(storeys: Quantity) -> Calculation:
    """C0 of Table 3-2 for any building and load pattern, the largest of its three columns."""
    return Calculation(
        float(np.interp(storeys, *_ROOF_FACTORS)), "", "C0", "roof over spectral displacement",
        "FEMA 356 Table 3-2", "interpolated on the number of storeys",
        unconfirmed=("C0 of FEMA 356 Table 3-2; [fema356] c0",), storeys=storeys,
    )  # fmt: skip


def strength_ratio(sa: Quantity, cm: Quantity, vy: Quantity, weight: Quantity) -> Calculation:
    """Equation 3-16."""
    return Calculation(
        sa * cm * weight / vy, "", "R", "elastic demand over yield strength", "FEMA 356 Eq 3-16",
        "Sa * Cm * W / Vy", unconfirmed=("FEMA 356's strength ratio; [fema356] strength_ratio",),
        Sa=sa, Cm=cm, W=weight, Vy=vy,
    )  # fmt: skip


def displacement_factor(r: Quantity, te: Quantity, ts: Quantity, linear: Quantity) -> Calculation:
    """C1: from 1 up to the linear procedure's value."""
    head = ("", "C1", "inelastic displacement factor", _CLAUSE)
    if te >= ts:
        return Calculation(1, *head, "1", Te=te, Ts=ts)
    return Calculation(
        max(min((1 + (r - 1) * ts / te) / r, linear), 1), *head,
        "max(min((1 + (R - 1) * Ts / Te) / R, linear), 1)", R=r, Ts=ts, Te=te, linear=linear,
    )  # fmt: skip


def hysteresis_factor(level: str, te: Quantity, ts: Quantity, *, degrading: bool) -> Calculation:
    """C2 of Table 3-3: framing type 1 where degrading systems resist the load, else type 2."""
    short, long = _DEGRADING[level] if degrading else (1.0, 1.0)
    value = long if te >= ts else float(np.interp(te, (0.1, max(ts, 0.1001)), (short, long)))
    return Calculation(
        value, "", "C2", f"hysteresis factor at {level}", "FEMA 356 Table 3-3",
        f"framing type {1 if degrading else 2}, interpolated on the period",
        unconfirmed=("C2 of FEMA 356 Table 3-3; [fema356] c2",), Te=te, Ts=ts,
    )  # fmt: skip


def instability_factor(alpha: Quantity, r: Quantity, te: Quantity, linear: Quantity) -> Calculation:
    """C3 of equation 3-17: 1 for a rising curve, and at most the linear procedure's value."""
    head = ("", "C3", "P-delta displacement factor", "FEMA 356 Eq 3-17")
    if alpha >= 0:
        return Calculation(1, *head, "1", alpha=alpha)
    return Calculation(
        min(1 + abs(alpha) * max(r - 1, 0) ** 1.5 / te, linear), *head,
        "min(1 + abs(alpha) * max(R - 1, 0)^1.5 / Te, linear)",
        unconfirmed=("FEMA 356's C3 for a falling curve; [fema356] c3",),
        alpha=alpha, R=r, Te=te, linear=linear,
    )  # fmt: skip


def target_displacement(
    factors: tuple[Quantity, Quantity, Quantity, Quantity], sa: Quantity, te: Quantity
) -> Calculation:
    """Equation 3-15, from C0 to C3."""
    c0, c1, c2, c3 = factors
    return Calculation(
        c0 * c1 * c2 * c3 * sa * _g * te**2 / (4 * math.pi**2), "mm", "delta_t",
        "target displacement of the roof", "FEMA 356 Eq 3-15",
        "C0 * C1 * C2 * C3 * Sa * g * Te^2 / (4 * pi^2)",
        C0=c0, C1=c1, C2=c2, C3=c3, Sa=sa, g=_g, Te=te,
    )  # fmt: skip
