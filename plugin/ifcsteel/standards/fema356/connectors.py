"""Bolts, rivets, welds and connected plates, to AISC LRFD (1993) chapter J with phi = 1."""

import math

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.units import KSI
from ifcsteel.standards.fema356.constants import AISC

_OVERRIDE = "[[connections]] lower_bound_axial_kn"


def _fastener(grade: str) -> dict[str, str]:
    return next(row for row in read_rows("tables/fema356/fasteners.csv") if row["grade"] == grade)


def is_high_strength(grade: str) -> bool:
    return _fastener(grade)["high_strength"] == "yes"


def fastener_stress(grade: str, action: str) -> Quantity:
    """Table J3.2: the nominal ``shear`` or ``tension`` stress on the unthreaded area."""
    row = _fastener(grade)
    what = f"{grade} stress in {action}; [[connections]] fastener_{action}_mpa"
    return Quantity(
        float(row[action]) * KSI, "MPa", f"nominal fastener stress in {action}", Origin.STANDARD,
        f"{AISC} Table J3.2, {grade}", (what,) if action in row["recalled"] else (),
    )  # fmt: skip


def threaded_stress(fu: Quantity, action: str) -> Calculation:
    """Table J3.2's threaded parts: 0.75 Fu in ``tension`` and 0.40 Fu in ``shear``."""
    factor = 0.75 if action == "tension" else 0.40
    return Calculation(
        factor * fu, "MPa", "Fn", f"nominal stress of a threaded part in {action}",
        f"{AISC} Table J3.2", f"{factor} * Fu", Fu=fu,
        unconfirmed=(f"AISC's stress on threaded parts; [[connections]] fastener_{action}_mpa",),
    )  # fmt: skip


def fastener_group(stress: Quantity, diameter: Quantity, count: Quantity) -> Calculation:
    """F Ab Nb, on the gross area of each fastener or shear plane."""
    return Calculation(
        stress * math.pi * diameter**2 / 4 * count, "N", "P", "strength of the fasteners",
        f"{AISC} J3", "F * pi * d^2 / 4 * n", F=stress, d=diameter, n=count,
    )  # fmt: skip


def bearing(d: Quantity, edge: Quantity, t: Quantity, fu: Quantity, n: Quantity) -> Calculation:
    """J3.10, with every fastener held to the end one's strength."""
    return Calculation(
        min(2.4 * d, edge) * t * fu * n, "N", "P", "bearing strength of the ply", f"{AISC} J3.10",
        "min(2.4 * d, Le) * t * Fu * n", unconfirmed=(f"AISC's bearing strength; {_OVERRIDE}",),
        d=d, Le=edge, t=t, Fu=fu, n=n,
    )  # fmt: skip


def fillet_welds(leg: Quantity, length: Quantity, fexx: Quantity) -> Calculation:
    """J2.4: 0.6 FEXX on the throat."""
    return Calculation(
        0.6 * fexx * leg / math.sqrt(2) * length, "N", "P", "strength of the fillet welds",
        f"{AISC} J2.4", "0.6 * FEXX * s / sqrt(2) * L", FEXX=fexx, s=leg, L=length,
    )  # fmt: skip


def gross_yield(fy: Quantity, width: Quantity, t: Quantity) -> Calculation:
    """FEMA 356 equation 5-19, for a leg, stem or plate."""
    head = ("N", "P", "yield of the gross section", "FEMA 356 Eq 5-19")
    return Calculation(fy * width * t, *head, "Fy * w * t", Fy=fy, w=width, t=t)


def net_fracture(
    fu: Quantity, width: Quantity, t: Quantity, holes: Quantity, hole: Quantity
) -> Calculation:
    """FEMA 356 equation 5-20, for a leg, stem or plate."""
    return Calculation(
        fu * max(width - holes * hole, 0) * t, "N", "P", "fracture of the net section",
        "FEMA 356 Eq 5-20", "Ft * max(w - n * dh, 0) * t", Ft=fu, w=width, n=holes, dh=hole, t=t,
    )  # fmt: skip


def member_fracture(fu: Quantity, area: Quantity, lost: Quantity, u: Quantity) -> Calculation:
    """B3 and D1: fracture of a member's effective net area at its end."""
    return Calculation(
        u * fu * max(area - lost, 0), "N", "P", "fracture of the member's net section",
        f"{AISC} D1", "U * Ft * max(A - holes, 0)", U=u, Ft=fu, A=area, holes=lost,
    )  # fmt: skip


def block_shear(fy: Quantity, t: Quantity, length: Quantity, width: Quantity) -> Calculation:
    """J4.3, on the safe side: yield on the net lengths of a block's two sides and its end."""
    return Calculation(
        fy * t * (1.2 * length + width), "N", "P", "block shear of the plate", f"{AISC} J4.3",
        "Fy * t * (2 * 0.6 * L + w)", Fy=fy, t=t, L=length, w=width,
    )  # fmt: skip
