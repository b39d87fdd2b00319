"""Axial compression (NZS 3404:1997 6.2 and 6.3). N, mm and MPa."""

import math
from collections.abc import Sequence

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.section import Section, Shape
from ifcsteel.standards.nzs3404.plates import WELDED, Plate, Support, plate_slenderness

_THICK_FLANGE = 40
_STOCKY = 13.5


def ineffective_area(plate: Plate, fy: Quantity) -> Calculation:
    """6.2.4: the area that like plates lose to local buckling."""
    slenderness = plate_slenderness(plate, fy)
    limit = plate.limit(plate.axial, "compression")
    ratio, shown = limit / slenderness, f"{limit:g} / lambda_e"
    if plate.axial is Support.TUBE:
        # The tube is taken at its effective diameter, with the same wall.
        value = math.pi * (1 - min(1, math.sqrt(ratio), (3 * ratio) ** 2))
        formula = f"pi * (1 - min(1, sqrt({shown}), (3 * {shown})^2))"
    else:
        value, formula = plate.count * max(0, 1 - ratio), f"{plate.count} * max(0, 1 - {shown})"
    return Calculation(
        value * plate.width * plate.thickness,
        "mm2",
        "A_lost",
        f"area of the {plate.name} lost to local buckling",
        "NZS 3404 6.2.4",
        f"{formula} * b * t",
        lambda_e=slenderness,
        b=plate.width,
        t=plate.thickness,
    )


def form_factor(plates: Sequence[Plate], area: Quantity, fy: Quantity) -> Calculation:
    """6.2.2: effective over gross area."""
    lost = {f"A_{number}": ineffective_area(plate, fy) for number, plate in enumerate(plates, 1)}
    return Calculation(
        max(0, 1 - sum(lost.values()) / area),
        "",
        "k_f",
        "form factor" if lost else "form factor, with no local buckling",
        "NZS 3404 6.2.2",
        f"max(0, 1 - ({' + '.join(lost) or '0'}) / A_g)",
        notes=(),
        unconfirmed=(),
        A_g=area,
        **lost,
    )


def section_compression(kf: Quantity, area: Quantity, fy: Quantity) -> Calculation:
    """6.2.1. Filled holes take nothing from the area."""
    return Calculation(
        kf * area * fy,
        "N",
        "N_s",
        "section compression capacity",
        "NZS 3404 6.2.1",
        "k_f * A * f_y",
        k_f=kf,
        A=area,
        f_y=fy,
    )


def section_constant(
    section: Section, stresses: str, kf: Quantity, flame_cut: bool = False
) -> Calculation:
    """Table 6.3.3: alpha_b, by shape and residual stress class. Unlisted shapes take the worst."""
    welded = stresses in WELDED
    if section.shape is Shape.RHS and welded:
        name = "welded box"
    elif section.shape in (Shape.RHS, Shape.CHS) and not welded:
        name = "cold-formed hollow" if stresses == "CF" else "hot-formed hollow"
    elif section.shape is Shape.I and stresses != "CF":
        name = ("welded I" + " of flame-cut plate" * flame_cut) if welded else "rolled I"
        name += f" over {_THICK_FLANGE} mm" * (section.flange > _THICK_FLANGE)
    elif section.shape in (Shape.TEE, Shape.ANGLE, Shape.DOUBLE_ANGLE, Shape.CHANNEL):
        name = "tee angle or channel"
    else:
        name = "not listed"
    rows = read_rows("tables/nzs3404/section_constants.csv")
    row = next(row for row in rows if row["section"] == name)
    reading = "Reading: a shape with no known row in Table 6.3.3 takes the lowest column curve."
    return Calculation(
        float(row["fully_effective" if kf >= 1 else "partly_effective"]),
        "",
        "alpha_b",
        "member section constant",
        "NZS 3404 Table 6.3.3",
        f"the row for {name} sections at k_f",
        notes=(reading,) if name == "not listed" else (),
        k_f=kf,
    )


def radius_of_gyration(inertia: Quantity, area: Quantity) -> Calculation:
    """6.3.3: of the gross section."""
    value, meaning = math.sqrt(inertia / area), "radius of gyration"
    return Calculation(
        value, "mm", "r", meaning, "NZS 3404 6.3.3", "sqrt(I / A)", I=inertia, A=area
    )


def modified_slenderness(
    length: Quantity, radius: Quantity, kf: Quantity, fy: Quantity
) -> Calculation:
    """6.3.3, from the effective length."""
    return Calculation(
        length / radius * math.sqrt(kf * fy / 250),
        "",
        "lambda_n",
        "modified slenderness",
        "NZS 3404 6.3.3",
        "L_e / r * sqrt(k_f * f_y / 250)",
        L_e=length,
        r=radius,
        k_f=kf,
        f_y=fy,
    )


def slenderness_reduction(slenderness: Quantity, constant: Quantity) -> Calculation:
    """6.3.3: the column curve alpha_c, for a modified slenderness and alpha_b."""
    shift = 2100 * (slenderness - _STOCKY) / (slenderness**2 - 15.3 * slenderness + 2050)
    adjusted = Calculation(
        slenderness + shift * constant,
        "",
        "lambda",
        "slenderness adjusted for the section type",
        "NZS 3404 6.3.3",
        "lambda_n + alpha_b * 2100 * (lambda_n - 13.5) / (lambda_n^2 - 15.3 * lambda_n + 2050)",
        lambda_n=slenderness,
        alpha_b=constant,
    )
    meaning = "slenderness reduction factor"
    if adjusted <= _STOCKY:
        return Calculation(1, "", "alpha_c", meaning, "NZS 3404 6.3.3", "1", lam=adjusted)
    squared = (adjusted / 90) ** 2
    xi = Calculation(
        (squared + 1 + 0.00326 * (adjusted - _STOCKY)) / (2 * squared),
        "",
        "xi",
        "compression member factor",
        "NZS 3404 6.3.3",
        "((lam / 90)^2 + 1 + 0.00326 * (lam - 13.5)) / (2 * (lam / 90)^2)",
        lam=adjusted,
    )
    return Calculation(
        min(1, xi * (1 - math.sqrt(1 - (90 / (xi * adjusted)) ** 2))),
        "",
        "alpha_c",
        meaning,
        "NZS 3404 6.3.3",
        "xi * (1 - sqrt(1 - (90 / (xi * lam))^2))",
        xi=xi,
        lam=adjusted,
    )


def member_compression(section: Quantity, reduction: Quantity, about: str = "") -> Calculation:
    """6.3.3, from the section capacity and alpha_c. ``about`` names the axis, if there is one."""
    return Calculation(
        reduction * section,
        "N",
        "N_c",
        f"member compression capacity{f', {about} axis' if about else ''}",
        "NZS 3404 6.3.3",
        "alpha_c * N_s",
        alpha_c=reduction,
        N_s=section,
    )
