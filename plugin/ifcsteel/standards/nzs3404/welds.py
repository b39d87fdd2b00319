"""Welds: NZS 3404:1997 9.7. Nominal capacities, in N, mm and MPa."""

import math

from ifcsteel.model.calculation import Calculation, Quantity


def fillet_throat(leg: Quantity) -> Calculation:
    """NZS 3404 9.7.3: the throat of an equal-leg fillet."""
    return Calculation(
        leg / math.sqrt(2), "mm", "tt", "weld throat", "NZS 3404 9.7.3", "s / sqrt(2)", s=leg
    )


def weld_lap_factor(Lw: Quantity) -> Calculation:
    """NZS 3404 9.7.3.10: the reduction for a welded lap of length Lw."""
    return Calculation(
        min(1, max(0.62, 1.1 - 0.06 * Lw / 1000)),
        "",
        "kr",
        "reduction for the lap's length",
        "NZS 3404 9.7.3.10",
        "min(1, max(0.62, 1.1 - 0.06 * Lw / 1000))",
        Lw=Lw,
    )


def fillet_strength(fuw: Quantity, tt: Quantity, kr: Quantity) -> Calculation:
    """NZS 3404 9.7.3.10: a fillet or incomplete penetration butt weld, per unit length."""
    return Calculation(
        0.6 * fuw * tt * kr,
        "N/mm",
        "vw",
        "weld capacity per unit length",
        "NZS 3404 9.7.3.10",
        "0.6 * fuw * tt * kr",
        fuw=fuw,
        tt=tt,
        kr=kr,
    )
