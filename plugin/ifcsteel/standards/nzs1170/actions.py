"""NZS 1170.5:2004 sections 4 to 7: the equivalent static method."""

import math
from collections.abc import Sequence

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.units import GRAVITY
from ifcsteel.standards.nzs1170.hazard import STATIC_PERIOD_FLOOR, Site, elastic_spectrum

G = Quantity(GRAVITY, "mm/s2", "acceleration of gravity", Origin.STANDARD)
STABILITY_THRESHOLD = 0.1
DRIFT_LIMIT = Quantity(
    2.5,
    "%",
    "storey drift limit",
    Origin.DEFAULT,
    "NZS 1170.5 7.5.1",
    ("the 2.5% drift limit; [analysis] drift_limit_percent",),
)
ACCIDENTAL_ECCENTRICITY = Quantity(
    0.1,
    "",
    "accidental eccentricity, as a share of the plan width",
    Origin.DEFAULT,
    "NZS 1170.5 5.3.2",
    ("the accidental eccentricity of 0.1; [analysis] accidental_eccentricity",),
)


def inelastic_factor(soil: str, period: Quantity, ductility: Quantity) -> Calculation:
    """5.2.1.1: k_mu, T in s and no less than 0.4."""
    T = max(period, STATIC_PERIOD_FLOOR)
    if soil == "E" and T < 1 and ductility >= 1.5:
        value, formula = (ductility - 1.5) * T + 1.5, "(mu - 1.5) * max(T, 0.4) + 1.5"
    elif soil != "E" and T < 0.7:
        value, formula = (ductility - 1) * T / 0.7 + 1, "(mu - 1) * max(T, 0.4) / 0.7 + 1"
    else:
        value, formula = ductility, "mu"
    meaning = "inelastic spectrum scaling factor"
    return Calculation(
        value, "", "k_mu", meaning, "NZS 1170.5 5.2.1.1", formula, mu=ductility, T=period
    )


def design_coefficient(
    site: Site, period: Quantity, ductility: Quantity, performance: Quantity
) -> Calculation:
    """Equations 5.2(1) and 5.2(2): Cd(T1), with its minimum."""
    C = elastic_spectrum(site, period, static=True)
    k_mu = inelastic_factor(site.soil, period, ductility)
    Z, Ru = site.z, site.return_factor
    capped = ("Reading: the cap of 0.7 on Z Ru is not applied to the minimum coefficient.",)
    return Calculation(
        max(C * performance / k_mu, (Z / 20 + 0.02) * Ru, 0.03 * Ru),
        "",
        "Cd",
        "horizontal design action coefficient",
        "NZS 1170.5 Eq 5.2(1), 5.2(2)",
        "max(C * Sp / k_mu, (Z / 20 + 0.02) * Ru, 0.03 * Ru)",
        notes=capped if Z * Ru > 0.7 else (),
        C=C,
        Sp=performance,
        k_mu=k_mu,
        Z=Z,
        Ru=Ru,
    )


def force_pattern(weights: Sequence[float], heights: Sequence[float]) -> list[float]:
    """Equation 6.2(2): each level's share of the base shear, lowest first, with 8% at the top."""
    moments = [weight * height for weight, height in zip(weights, heights, strict=True)]
    total = sum(moments)
    shares = [0.92 * moment / total for moment in moments]
    shares[-1] += 0.08
    return shares


def rayleigh_period(inertia: Quantity, work: Quantity) -> Calculation:
    """Equation 4.1(1): T1 in s, from sum(W d^2) in N.mm2 and sum(F d) in N.mm."""
    return Calculation(
        2 * math.pi * math.sqrt(inertia / (G * work)),
        "s",
        "T1",
        "fundamental period",
        "NZS 1170.5 Eq 4.1(1)",
        "2 * pi * sqrt(Wd2 / (g * Fd))",
        Wd2=inertia,
        Fd=work,
        g=G,
    )


def static_method_applies(height: float, period: float, *, regular: bool) -> bool:
    """6.1.3.1 (recalled, unconfirmed): under 10 m, under 0.4 s, or regular and under 2 s."""
    return height < 10_000 or period < 0.4 or (regular and period < 2)


def drift_factor(height: Quantity) -> Calculation:
    """Table 7.1 (recalled, unconfirmed): kdm, for a building height in mm."""
    return Calculation(
        min(1.5, max(1.2, 1.2 + 0.02 * (height / 1000 - 15))),
        "",
        "kdm",
        "drift modification factor",
        "NZS 1170.5 Table 7.1",
        "min(1.5, max(1.2, 1.2 + 0.02 * (h / 1000 - 15)))",
        unconfirmed=("the drift modification factor kdm; [analysis] drift_factor",),
        h=height,
    )


def storey_drift(
    flexibility: Quantity, shear: Quantity, ductility: Quantity, kdm: Quantity, height: Quantity
) -> Calculation:
    """7.2.1.1 and 7.3.1.1: drift in % of the storey height, from its drift per base shear."""
    return Calculation(
        100 * flexibility * shear * ductility * kdm / height,
        "%",
        "drift",
        "storey drift at the ultimate limit state",
        "NZS 1170.5 7.2.1.1, 7.3.1.1",
        "100 * f * V * mu * kdm / h",
        f=flexibility,
        V=shear,
        mu=ductility,
        kdm=kdm,
        h=height,
    )


def stability_coefficient(
    weight: Quantity, drift: Quantity, strength: Quantity, height: Quantity
) -> Calculation:
    """6.5.2: a storey's P-delta shear as a share of its strength. N and mm."""
    return Calculation(
        weight * drift / (strength * height),
        "",
        "theta",
        "stability coefficient",
        "NZS 1170.5 6.5.2",
        "W * delta / (V * h)",
        notes=(
            "Reading: the stability coefficient takes the storey's drift when the frame reaches "
            "the ductility used, up to the drift limit.",
        ),
        W=weight,
        delta=drift,
        V=strength,
        h=height,
    )


def strength_after_p_delta(strength: Quantity, stability: Quantity) -> Quantity:
    """The base shear left once the P-delta shear is taken off, where theta passes 0.1."""
    if stability <= STABILITY_THRESHOLD:
        return strength
    return Calculation(
        strength * max(0.0, 1 - stability),
        "N",
        "Vnet",
        "base shear capacity less the P-delta shear",
        "C6.2.6, NZS 1170.5 6.5",
        "V * max(0, 1 - theta)",
        V=strength,
        theta=stability,
    )
