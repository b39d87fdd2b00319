"""Member moment capacity of a segment (NZS 3404:1997 5.3 and 5.6). N, mm and MPa."""

import math

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.section import Section, Shape

SHEAR_MODULUS = Quantity(80_000, "MPa", "shear modulus", Origin.STANDARD, "C6.1.4")

_HINGE_CAP = 1.75
_FACTOR = "moment modification factor, at most 1.75 as the segment may yield"


def twist_factor(section: Section, length: Quantity, partial_ends: int) -> Calculation:
    """Table 5.6.3(1): k_t of a one-web segment with 0, 1 or 2 partly restrained ends."""
    web_depth = section.depth - 2 * section.flange
    return Calculation(
        1 + partial_ends * web_depth / length * (section.flange / (2 * section.web)) ** 3,
        "",
        "k_t",
        "twist restraint factor",
        "NZS 3404 Table 5.6.3(1)",
        f"1 + {partial_ends} * (d - 2 * t_f) / L * (t_f / (2 * t_w))^3",
        d=section.depth,
        t_f=section.flange,
        t_w=section.web,
        L=length,
    )


def load_height_factor(loaded_on_top: bool, cantilever: bool) -> Quantity:
    """Table 5.6.3(2): k_l. ``loaded_on_top`` is gravity load on the top flange within a segment."""
    factor = (2.0 if cantilever else 1.4) if loaded_on_top else 1.0
    return Quantity(factor, "", "load height factor", Origin.STANDARD, "NZS 3404 Table 5.6.3(2)")


def effective_length(
    length: Quantity, twist: Quantity, load_height: Quantity, rotation: Quantity
) -> Calculation:
    """5.6.3."""
    return Calculation(
        twist * load_height * rotation * length,
        "mm",
        "L_e",
        "effective length for lateral buckling",
        "NZS 3404 5.6.3",
        "k_t * k_l * k_r * L",
        k_t=twist,
        k_l=load_height,
        k_r=rotation,
        L=length,
    )


def factor_from_end_moments(ratio: Quantity) -> Calculation:
    """Table 5.6.1: alpha_m with no load along the segment. Double curvature is positive."""
    return Calculation(
        min(_HINGE_CAP, 1.75 + 1.05 * ratio + 0.3 * ratio**2),
        "",
        "alpha_m",
        _FACTOR,
        "NZS 3404 Table 5.6.1",
        f"min({_HINGE_CAP}, 1.75 + 1.05 * beta_m + 0.3 * beta_m^2)",
        beta_m=ratio,
    )


def factor_from_quarter_points(first: Quantity, middle: Quantity, last: Quantity) -> Calculation:
    """5.6.1.1: alpha_m from the quarter-point moments, as shares of the segment's largest."""
    return Calculation(
        1.7 / max(1.7 / _HINGE_CAP, math.sqrt(first**2 + middle**2 + last**2)),
        "",
        "alpha_m",
        _FACTOR,
        "NZS 3404 5.6.1.1",
        f"1.7 / max(1.7 / {_HINGE_CAP}, sqrt(m_2^2 + m_3^2 + m_4^2))",
        m_2=first,
        m_3=middle,
        m_4=last,
    )


def buckling_moment(
    length: Quantity, modulus: Quantity, iy: Quantity, j: Quantity, iw: Quantity
) -> Calculation:
    """5.6.1.1: the elastic buckling moment under uniform bending, at an effective length."""
    euler = math.pi**2 * modulus / length**2
    return Calculation(
        math.sqrt(euler * iy * (SHEAR_MODULUS * j + euler * iw)),
        "N.mm",
        "M_o",
        "reference buckling moment",
        "NZS 3404 5.6.1.1",
        "sqrt(pi^2 * E * I_y / L_e^2 * (G * J + pi^2 * E * I_w / L_e^2))",
        E=modulus,
        I_y=iy,
        L_e=length,
        G=SHEAR_MODULUS,
        J=j,
        I_w=iw,
    )


def smaller_flange_constants(section: Section) -> tuple[Calculation, Calculation]:
    """Iy and Iw of an I-section with unequal flanges, taking both as the smaller."""
    iy = Calculation(
        section.flange * section.width**3 / 6,
        "mm4",
        "I_y",
        "minor second moment of area of two of the smaller flange",
        "NZS 3404 5.6.1.1",
        "t_f * b_f^3 / 6",
        notes=("Reading: for lateral buckling, unequal flanges are both taken as the smaller.",),
        t_f=section.flange,
        b_f=section.width,
    )
    iw = Calculation(
        iy * (section.depth - section.flange) ** 2 / 4,
        "mm6",
        "I_w",
        "warping constant of two of the smaller flange",
        "NZS 3404 5.6.1.1",
        "I_y * (d - t_f)^2 / 4",
        I_y=iy,
        d=section.depth,
        t_f=section.flange,
    )
    return iy, iw


def member_moment(moment: Quantity, buckling: Quantity, factor: Quantity) -> Calculation:
    """5.6.1.1: Mb from the section capacity, the buckling moment and alpha_m."""
    ratio = moment / buckling
    reduction = Calculation(
        1.8 / (math.sqrt(ratio**2 + 3) + ratio),
        "",
        "alpha_s",
        "slenderness reduction factor",
        "NZS 3404 5.6.1.1",
        "0.6 * (sqrt((M_s / M_o)^2 + 3) - M_s / M_o)",
        M_s=moment,
        M_o=buckling,
    )
    return Calculation(
        min(1, factor * reduction) * moment,
        "N.mm",
        "M_b",
        "member moment capacity",
        "NZS 3404 5.6.1.1",
        "min(1, alpha_m * alpha_s) * M_s",
        alpha_m=factor,
        alpha_s=reduction,
        M_s=moment,
    )


def fully_restrained_length(
    section: Section, fy: Quantity, moment_ratio: Quantity
) -> Calculation | None:
    """5.3.2.4: the longest segment that counts as fully restrained, for the shapes it covers."""
    inputs = {"I_y": section.iy, "A": section.area, "f_y": fy, "beta_m": moment_ratio}
    if section.shape is Shape.RHS:
        limit = (1800 + 1500 * moment_ratio) * section.width / section.depth * 250 / fy
        shown = "(1800 + 1500 * beta_m) * b_f / b_w * 250 / f_y"
        inputs |= {"b_f": section.width, "b_w": section.depth}
    elif section.shape in (Shape.I, Shape.CHANNEL) and section.other_flange is None:
        base, slope = (80, 50) if section.shape is Shape.I else (60, 40)
        limit = (base + slope * moment_ratio) * math.sqrt(250 / fy)
        shown = f"({base} + {slope} * beta_m) * sqrt(250 / f_y)"
    else:
        return None
    return Calculation(
        limit * math.sqrt(section.iy / section.area),
        "mm",
        "L_FLR",
        "longest fully restrained segment",
        "NZS 3404 5.3.2.4",
        f"{shown} * sqrt(I_y / A)",
        notes=(),
        unconfirmed=(),
        **inputs,
    )


def restrained_moment(moment: Quantity, reason: str, clause: str, **shown: Quantity) -> Calculation:
    """5.3: a fully restrained segment develops its section capacity."""
    meaning = f"member moment capacity: {reason}"
    return Calculation(
        moment, "N.mm", "M_b", meaning, clause, "M_s", notes=(), unconfirmed=(), M_s=moment, **shown
    )
