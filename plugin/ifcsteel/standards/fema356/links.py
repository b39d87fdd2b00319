"""Links of eccentrically braced frames: FEMA 356 5.6.3."""

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.section import Section
from ifcsteel.standards.fema356.constants import E, G


def link_web_area(section: Section) -> Calculation:
    d, tf, tw = section.depth, section.flange, section.web
    head = ("mm2", "Aw", "web area between the flanges", "FEMA 356 5.6.3.2.1")
    return Calculation((d - 2 * tf) * tw, *head, "(d - 2 * tf) * tw", d=d, tf=tf, tw=tw)


def link_stiffness(aw: Quantity, i: Quantity, e: Quantity) -> Calculation:
    """Equations 5-27 to 5-29: shear and flexure in series."""
    ks = Calculation(
        G * aw / e, "N/mm", "Ks", "shear stiffness", "FEMA 356 Eq 5-28", "G * Aw / e",
        G=G, Aw=aw, e=e,
    )  # fmt: skip
    kb = Calculation(
        12 * E * i / e**3, "N/mm", "Kb", "flexural stiffness", "FEMA 356 Eq 5-29",
        "12 * E * I / e^3", E=E, I=i, e=e,
    )  # fmt: skip
    head = ("N/mm", "Ke", "stiffness of the link", "FEMA 356 Eq 5-27")
    return Calculation(ks * kb / (ks + kb), *head, "Ks * Kb / (Ks + Kb)", Ks=ks, Kb=kb)


def link_yield_rotation(strength: Quantity, ke: Quantity, e: Quantity) -> Calculation:
    """Equation 5-30."""
    head = ("rad", "theta_y", "yield rotation of the link", "FEMA 356 Eq 5-30")
    return Calculation(strength / (ke * e), *head, "QCE / (Ke * e)", QCE=strength, Ke=ke, e=e)


def link_shear_strength(fye: Quantity, aw: Quantity) -> Calculation:
    """Equation 5-31."""
    head = ("N", "VCE", "expected shear strength of the web", "FEMA 356 Eq 5-31")
    return Calculation(0.6 * fye * aw, *head, "0.6 * Fye * Aw", Fye=fye, Aw=aw)


def link_length_position(e: Quantity, mce: Quantity, vce: Quantity) -> Calculation:
    """0 for a shear link (e up to 1.6 M/V), 1 for a flexural one (from 2.6 M/V)."""
    return Calculation(
        min(max(e * vce / mce - 1.6, 0), 1), "", "t", "link length between shear and flexure",
        "FEMA 356 5.6.3.3.2", "min(max(e * VCE / MCE - 1.6, 0), 1)", e=e, VCE=vce, MCE=mce,
    )  # fmt: skip


def link_strength(e: Quantity, mce: Quantity, vce: Quantity, t: Quantity) -> Calculation:
    """Equations 5-31 and 5-32, interpolated on e between their values at 1.6 and 2.6 M/V."""
    head = ("N", "QCE", "expected strength of the link")
    if t == 1.0:
        return Calculation(2 * mce / e, *head, "FEMA 356 Eq 5-32", "2 * MCE / e", MCE=mce, e=e, t=t)
    return Calculation(
        min(vce * (1 - t + t * 2 / 2.6), 2 * mce / e), *head, "FEMA 356 Eq 5-31, 5-32",
        "min(VCE * (1 - t + t * 2 / 2.6), 2 * MCE / e)", VCE=vce, t=t, MCE=mce, e=e,
    )  # fmt: skip


def link_limit_reduction(shear: Quantity, strength: Quantity) -> Calculation:
    """5.6.3.4.2: what divides the elastic actions around a link that carries 1.25 QCE."""
    return Calculation(
        shear / (1.25 * strength), "", "R", "link's elastic shear over 1.25 times its strength",
        "FEMA 356 5.6.3.4.2", "V / (1.25 * QCE)", V=shear, QCE=strength,
    )  # fmt: skip
