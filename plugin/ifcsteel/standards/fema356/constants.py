"""The constants and units of FEMA 356, whose limits are written in ksi and inches."""

import math

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.units import INCH, KSI

AISC = "AISC LRFD 1993"
LEVELS = ("IO", "LS", "CP")
"""Immediate Occupancy, Life Safety and Collapse Prevention: the best first."""

ksi = Quantity(KSI, "MPa", "one ksi", Origin.STANDARD, "unit of FEMA 356's limits")
inch = Quantity(INCH, "mm", "one inch", Origin.STANDARD, "unit of FEMA 356's limits")
E = Quantity(29_000 * KSI, "MPa", "elastic modulus of steel", Origin.STANDARD, AISC)
G = Quantity(11_200 * KSI, "MPa", "shear modulus of steel", Origin.STANDARD, AISC)
E_CAST_IRON = Quantity(
    25_000 * KSI, "MPa", "elastic modulus of cast iron", Origin.STANDARD, "FEMA 356 5.11.2"
)


def root_ksi(stress: float) -> float:
    """The square root of a stress in ksi, which scales every slenderness limit."""
    return math.sqrt(stress / KSI)


def restated(
    given: Quantity, symbol: str, meaning: str, clause: str, notes: tuple[str, ...] = ()
) -> Calculation:
    """A value that a clause takes over unchanged, under that clause's name for it."""
    return Calculation(given, given.unit, symbol, meaning, clause, "x", notes=notes, x=given)
