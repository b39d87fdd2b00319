"""Ratios of demand to capacity: FEMA 356 equations 3-18 to 3-21 and 5-10 to 5-14. 1 just passes."""

from typing import NamedTuple

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.standards.fema356.member_criteria import LOW_AXIAL

_RATIO = ("", "DCR")


class Bending(NamedTuple):
    """A moment's share of the capacity about each axis."""

    major: Quantity
    minor: Quantity


def deformation_demand(gravity: Quantity, seismic: Quantity) -> Calculation:
    """Equation 3-18, with the earthquake in the sense that adds."""
    head = (gravity.unit, "QUD", "deformation-controlled action", "FEMA 356 Eq 3-18")
    return Calculation(gravity + seismic, *head, "QG + QE", QG=gravity, QE=seismic)


def force_demand(gravity: Quantity, seismic: Quantity, reduction: Quantity) -> Calculation:
    """Equation 3-19. ``reduction`` is C1 C2 C3 J, or what a limit analysis gives in its place."""
    head = (gravity.unit, "QUF", "force-controlled action", "FEMA 356 Eq 3-19")
    value = gravity + seismic / reduction
    return Calculation(value, *head, "QG + QE / R", QG=gravity, QE=seismic, R=reduction)


def deformation_ratio(
    action: str, demand: Quantity, m: Quantity, kappa: Quantity, strength: Quantity
) -> Calculation:
    """Equation 3-20."""
    return Calculation(
        demand / (m * kappa * strength), *_RATIO, f"{action}: demand over capacity",
        "FEMA 356 Eq 3-20", "QUD / (m * kappa * QCE)", QUD=demand, m=m, kappa=kappa, QCE=strength,
    )  # fmt: skip


def force_ratio(action: str, demand: Quantity, kappa: Quantity, strength: Quantity) -> Calculation:
    """Equation 3-21."""
    return Calculation(
        demand / (kappa * strength), *_RATIO, f"{action}: demand over capacity",
        "FEMA 356 Eq 3-21", "QUF / (kappa * QCL)", QUF=demand, kappa=kappa, QCL=strength,
    )  # fmt: skip


def compression_interaction(p: Quantity, axial: Quantity, bending: Bending) -> Calculation:
    """Equation 5-10 for ``p`` = PUF/PCL from 0.2 to 0.5, and 5-11 below.

    ``axial`` is equation 3-21's ratio and ``bending`` equation 3-20's, so kappa is in every term.
    """
    x, y = bending
    head = (*_RATIO, "compression with flexure")
    if p >= LOW_AXIAL:
        value, clause, formula = axial + 8 / 9 * (x + y), "5-10", "P + 8 / 9 * (Mx + My)"
    else:
        value, clause, formula = axial / 2 + x + y, "5-11", "P / 2 + Mx + My"
    return Calculation(value, *head, f"FEMA 356 Eq {clause}", formula, P=axial, Mx=x, My=y)


def force_controlled_interaction(axial: Quantity, bending: Bending) -> Calculation:
    """Equation 5-12: the sum of equation 3-21's ratios."""
    x, y = bending
    head = (*_RATIO, "force-controlled axial force with flexure", "FEMA 356 Eq 5-12")
    return Calculation(axial + x + y, *head, "P + Mx + My", P=axial, Mx=x, My=y)


def tension_interaction(axial: Quantity, bending: Bending) -> Calculation:
    """Equation 5-13: the sum of equation 3-20's ratios."""
    x, y = bending
    head = (*_RATIO, "tension with flexure", "FEMA 356 Eq 5-13")
    return Calculation(axial + x + y, *head, "T + Mx + My", T=axial, Mx=x, My=y)


def remote_hinge_ratio(beam: Quantity, kappa: Quantity, connection: Quantity) -> Calculation:
    """Equation 5-14: a connection that moves the hinge into the span must outlast the beam."""
    return Calculation(
        beam / (kappa * connection), *_RATIO, "beam's strength over the connection's",
        "FEMA 356 Eq 5-14", "QCEb / (kappa * QCLc)", QCEb=beam, kappa=kappa, QCLc=connection,
    )  # fmt: skip


def deformation_limit_ratio(
    action: str, elastic: Quantity, total: Quantity, limit: Quantity, kappa: Quantity
) -> Calculation:
    """3.4.3: total deformation over the yield deformation plus kappa times the plastic limit.

    It passes 1 just as the plastic deformation passes its limit, and is finite when that is zero.
    """
    return Calculation(
        total / (elastic + kappa * limit), *_RATIO, f"{action}: deformation over its limit",
        "FEMA 356 3.4.3", "total / (dy + kappa * limit)",
        total=total, dy=elastic, kappa=kappa, limit=limit,
    )  # fmt: skip
