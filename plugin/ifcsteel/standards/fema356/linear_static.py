"""The linear static procedure of FEMA 356 3.3.1, with the general spectrum of 1.6.1.5."""

from collections.abc import Sequence

from ifcsteel.model.calculation import Calculation, Quantity

_CLAUSE = "FEMA 356 3.3.1.3.1"


def corner_period(sxs: Quantity, sx1: Quantity) -> Calculation:
    head = ("s", "Ts", "period at the end of the spectrum's plateau", "FEMA 356 1.6.1.5")
    return Calculation(sx1 / sxs, *head, "SX1 / SXS", SX1=sx1, SXS=sxs)


def spectral_acceleration(period: Quantity, sxs: Quantity, ts: Quantity) -> Calculation:
    """The general spectrum at 5% damping, in g."""
    return Calculation(
        sxs * min(0.4 + 3 * period / ts, 1, ts / period), "g", "Sa", "spectral acceleration",
        "FEMA 356 1.6.1.5", "SXS * min(0.4 + 3 * T / Ts, 1, Ts / T)",
        unconfirmed=("the shape of FEMA 356's general spectrum; [fema356] sa_g",),
        SXS=sxs, T=period, Ts=ts,
    )  # fmt: skip


def inelastic_factor(period: Quantity, ts: Quantity) -> Calculation:
    """C1: 1.5 below 0.1 s, 1.0 from Ts, and linear between."""
    head = ("", "C1", "inelastic displacement factor", _CLAUSE)
    if period >= ts:
        return Calculation(1, *head, "1", T=period, Ts=ts)
    if period <= 0.1:
        return Calculation(1.5, *head, "1.5", T=period)
    value = 1.5 - 0.5 * (period - 0.1) / (ts - 0.1)
    return Calculation(value, *head, "1.5 - 0.5 * (T - 0.1) / (Ts - 0.1)", T=period, Ts=ts)


def stability_coefficient(
    weight: Quantity, drift: Quantity, shear: Quantity, height: Quantity
) -> Calculation:
    """Equation 3-2, for one storey."""
    return Calculation(
        weight * drift / (shear * height), "", "theta", "stability coefficient", "FEMA 356 Eq 3-2",
        "P * delta / (V * h)", P=weight, delta=drift, V=shear, h=height,
    )  # fmt: skip


def p_delta_factor(theta: Quantity, period: Quantity) -> Calculation:
    """C3, from the largest stability coefficient."""
    head = ("", "C3", "P-delta displacement factor", _CLAUSE)
    value, formula = 1 + 5 * max(theta - 0.1, 0) / period, "1 + 5 * max(theta - 0.1, 0) / T"
    return Calculation(value, *head, formula, theta=theta, T=period)


def p_delta_amplifier(theta: Quantity) -> Calculation:
    """3.2.5.1.1: seismic actions grow by 1/(1 - theta) where theta passes 0.1."""
    head = ("", "B", "static P-delta amplifier", "FEMA 356 3.2.5.1.1")
    if theta <= 0.1:
        return Calculation(1, *head, "1", theta=theta)
    return Calculation(
        1 / (1 - theta), *head, "1 / (1 - theta)", theta=theta,
        unconfirmed=("FEMA 356's static P-delta rule; [fema356] stability_limit",),
        notes=("Reading: the worst storey's amplifier is applied to every storey.",),
    )  # fmt: skip


def mass_factor(storeys: Quantity, period: Quantity) -> Calculation:
    """Cm of Table 3-1: 0.9 for steel frames of three or more storeys with T up to 1 s."""
    head = ("", "Cm", "effective mass factor", "FEMA 356 Table 3-1")
    if storeys < 3 or period > 1:
        return Calculation(1, *head, "1", storeys=storeys, T=period)
    recalled = ("Cm of steel frames; [fema356] cm",)
    return Calculation(0.9, *head, "0.9", unconfirmed=recalled, storeys=storeys, T=period)


def pseudo_lateral_load(
    c1: Quantity, c3: Quantity, cm: Quantity, sa: Quantity, weight: Quantity
) -> Calculation:
    """Equation 3-10. C2 is 1 in the linear procedures."""
    return Calculation(
        c1 * c3 * cm * sa * weight, "N", "V", "pseudo lateral load", "FEMA 356 Eq 3-10",
        "C1 * C3 * Cm * Sa * W", C1=c1, C3=c3, Cm=cm, Sa=sa, W=weight,
    )  # fmt: skip


def distribution_exponent(period: Quantity) -> Calculation:
    """k: 1 up to 0.5 s, 2 from 2.5 s, and linear between."""
    head = ("", "k", "exponent of the vertical distribution", "FEMA 356 3.3.1.3.2")
    value = 1 + min(max((period - 0.5) / 2, 0), 1)
    return Calculation(value, *head, "1 + min(max((T - 0.5) / 2, 0), 1)", T=period)


def vertical_distribution(
    weights: Sequence[float], heights: Sequence[float], k: float
) -> list[float]:
    """Equation 3-12: each floor's share of the pseudo lateral load."""
    terms = [weight * height**k for weight, height in zip(weights, heights, strict=True)]
    total = sum(terms)
    return [term / total for term in terms]


def force_reduction(c1: Quantity, c3: Quantity, j: Quantity) -> Calculation:
    """C1 C2 C3 J of equation 3-19, with C2 = 1."""
    head = ("", "R", "divisor of force-controlled seismic actions", "FEMA 356 Eq 3-19")
    return Calculation(c1 * c3 * j, *head, "C1 * C3 * J", C1=c1, C3=c3, J=j)


def diaphragm_force(shear: Quantity, above: Quantity, weight: Quantity) -> Calculation:
    """Equation 3-13: a floor's weight times the mean acceleration of all from it upward."""
    return Calculation(
        shear * weight / above, "N", "Fpx", "inertia force of the diaphragm", "FEMA 356 Eq 3-13",
        "V * w / W", unconfirmed=("FEMA 356's diaphragm force; [[floors]] diaphragm_force_kn",),
        V=shear, w=weight, W=above,
    )  # fmt: skip
