"""The displacement demand on an equivalent oscillator, from the NZS 1170.5:2004 spectrum."""

import math

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.standards.nzs1170.actions import G
from ifcsteel.standards.nzs1170.hazard import Site, elastic_spectrum

_METHOD = "displacement-based assessment"
ELASTIC_DAMPING = Quantity(
    5.0,
    "%",
    "damping, with no credit for the pinched loops of braces and yielding joints",
    Origin.DEFAULT,
    "NZS 1170.5 3.1",
)


def effective_period(weight: Quantity, displacement: Quantity, strength: Quantity) -> Calculation:
    """The secant period in s, from the weight and strength in N and the displacement in mm."""
    return Calculation(
        2 * math.pi * math.sqrt(weight * displacement / (G * strength)),
        "s",
        "Teff",
        "effective period",
        _METHOD,
        "2 * pi * sqrt(We * D / (g * V))",
        We=weight,
        D=displacement,
        V=strength,
        g=G,
    )


def frame_damping(ductility: Quantity) -> Calculation:
    """Priestley's damping in % (recalled, unconfirmed). Only for members and links that yield."""
    return Calculation(
        5 + 57.7 * (ductility - 1) / (ductility * math.pi),
        "%",
        "xi",
        "equivalent viscous damping",
        _METHOD,
        "5 + 57.7 * (mu - 1) / (mu * pi)",
        unconfirmed=("the damping of a ductile steel frame; [analysis] damping_percent",),
        mu=ductility,
    )


def displacement_demand(
    site: Site, period: Quantity, damping: Quantity, performance: Quantity
) -> Calculation:
    """Sp K_xi Sd(T) in mm, on the modal form of the spectrum, damping in %."""
    C = elastic_spectrum(site, period, static=False)
    return Calculation(
        performance * math.sqrt(7 / (2 + damping)) * C * G * period**2 / (4 * math.pi**2),
        "mm",
        "Sd",
        "displacement demand",
        _METHOD,
        "Sp * sqrt(7 / (2 + xi)) * C * g * T^2 / (4 * pi^2)",
        notes=("Reading: Sp is applied once, in full, to the displacement demand.",),
        Sp=performance,
        xi=damping,
        C=C,
        g=G,
        T=period,
    )
