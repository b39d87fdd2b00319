"""Shear capacity of webs (NZS 3404:1997 5.11 and 5.12; Part C6 Eq C6.2, C6.3). N, mm and MPa."""

import math

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.section import Section, Shape
from ifcsteel.standards.nzs3404.plates import WELDED, clear_width

STOCKY_WEB = 82
SLENDEREST_UNSTIFFENED_WEB = 180

_LONGEST_STIFFENED_PANEL = 3
_FREE_EDGED = (Shape.ANGLE, Shape.TEE)
_SOLID_PEAK = Quantity(1.5, "", "peak over mean shear stress in a rectangle", Origin.STANDARD)
_CLOSE_STIFFENERS = (
    "shear buckling with stiffeners closer than the web's depth; [[members]] "
    "web_stiffener_spacing_mm, which ignores them when left out"
)


def shear_area(section: Section, stresses: str) -> Calculation:
    """5.11.4: the area that carries shear along the depth of a section of one piece."""
    inputs = {"d": section.depth, "t_w": section.web}
    clear = section.depth - 2 * section.flange
    if section.shape in (Shape.CHS, Shape.ROD, Shape.FLAT):
        value, formula, inputs = float(section.area), "A", {"A": section.area}
    elif section.shape is Shape.RHS:
        value, formula = 2 * clear * section.web, "2 * (d - 2 * t_f) * t_w"
        inputs["t_f"] = section.flange
    elif section.shape is Shape.I and stresses in WELDED:
        value, formula = clear * section.web, "(d - 2 * t_f) * t_w"
        inputs["t_f"] = section.flange
    else:
        value, formula = section.depth * section.web, "d * t_w"
    return Calculation(
        value,
        "mm2",
        "A_w",
        "shear area",
        "NZS 3404 5.11.4",
        formula,
        notes=(),
        unconfirmed=(),
        **inputs,
    )


def shear_yield(area: Quantity, fy: Quantity, tube: bool = False) -> Calculation:
    """Equation C6.3, or 5.11.4.2 for a circular tube."""
    factor, clause = (0.36, "NZS 3404 5.11.4.2") if tube else (0.6, "C6 Eq C6.3")
    formula = f"{factor} * f_y * A_w"
    value = factor * fy * area
    return Calculation(value, "N", "V_w", "shear yield capacity", clause, formula, f_y=fy, A_w=area)


def web_slenderness(section: Section, fy: Quantity) -> Calculation:
    """Equation C6.2: a web yields before it buckles up to 82."""
    free_edge = section.shape in _FREE_EDGED
    depth = clear_width("web", section.depth, section.flange, 1 if free_edge else 2)
    reading = "Reading: in shear, a web with a free edge counts as twice its depth."
    return Calculation(
        (2 if free_edge else 1) * depth / section.web * math.sqrt(fy / 250),
        "",
        "lambda_w",
        "web slenderness",
        "C6 Eq C6.2",
        f"{'2 * ' if free_edge else ''}d_p / t_w * sqrt(f_y / 250)",
        notes=(reading,) if free_edge else (),
        d_p=depth,
        t_w=section.web,
        f_y=fy,
    )


def buckling_factor(slenderness: Quantity) -> Calculation:
    """5.11.5.1: the share of its yield capacity that an unstiffened web reaches."""
    return Calculation(
        min(1, (STOCKY_WEB / slenderness) ** 2),
        "",
        "alpha_v",
        "shear buckling factor",
        "NZS 3404 5.11.5.1",
        f"min(1, ({STOCKY_WEB} / lambda_w)^2)",
        lambda_w=slenderness,
    )


def stiffened_buckling_factor(
    slenderness: Quantity, spacing: Quantity, depth: Quantity
) -> Calculation:
    """5.11.5.2: alpha_v alpha_d, with tension field action. Panels over 3 depths gain nothing."""
    aspect = spacing / depth
    if aspect > _LONGEST_STIFFENED_PANEL:
        return buckling_factor(slenderness)
    first, second = (0.75, 1.0) if aspect > 1 else (1.0, 0.75)
    elastic = Calculation(
        min(1, (STOCKY_WEB / slenderness) ** 2 * (first / aspect**2 + second)),
        "",
        "alpha_v",
        "shear buckling factor of a stiffened web",
        "NZS 3404 5.11.5.2",
        f"min(1, ({STOCKY_WEB} / lambda_w)^2 * ({first:g} / (s / d_p)^2 + {second:g}))",
        unconfirmed=() if aspect > 1 else (_CLOSE_STIFFENERS,),
        lambda_w=slenderness,
        s=spacing,
        d_p=depth,
    )
    return Calculation(
        elastic + (1 - elastic) / (1.15 * math.sqrt(1 + aspect**2)),
        "",
        "alpha_v alpha_d",
        "shear buckling factor with tension field action",
        "NZS 3404 5.11.5.2",
        "alpha_v + (1 - alpha_v) / (1.15 * sqrt(1 + (s / d_p)^2))",
        alpha_v=elastic,
        s=spacing,
        d_p=depth,
    )


def shear_capacity(
    section: Section,
    stresses: str,
    fy: Quantity,
    stiffener_spacing: Quantity | None = None,
    encased: bool = False,
) -> Calculation:
    """5.11: yield, buckling and uneven stress together, for a section of one piece."""
    capacity = shear_yield(shear_area(section, stresses), fy, section.shape is Shape.CHS)
    if section.shape not in (Shape.CHS, Shape.ROD, Shape.FLAT) and not encased:
        slenderness = web_slenderness(section, fy)
        if stiffener_spacing is None or section.shape in _FREE_EDGED:
            factor = buckling_factor(slenderness)
        else:
            depth = clear_width("web", section.depth, section.flange, 2)
            factor = stiffened_buckling_factor(slenderness, stiffener_spacing, depth)
        capacity = Calculation(
            factor * capacity,
            "N",
            "V_v",
            "shear capacity",
            "C6.5.2.2; NZS 3404 5.11.2",
            "alpha_v * V_w",
            alpha_v=factor,
            V_w=capacity,
        )
    if section.shape is Shape.RHS:
        return _uneven_shear(capacity, _box_peak(section))
    if section.shape in (*_FREE_EDGED, Shape.ROD, Shape.FLAT):
        return _uneven_shear(capacity, _SOLID_PEAK)
    return capacity


def shear_with_moment(shear: Quantity, moment: Quantity, capacity: Quantity) -> Calculation:
    """5.12.2: the shear capacity where a moment, up to the section ``capacity``, acts too."""
    return Calculation(
        shear * min(1, 2.2 - 1.6 * moment / capacity),
        "N",
        "V_vm",
        "shear capacity with bending",
        "NZS 3404 5.12.2",
        "V_v * min(1, 2.2 - 1.6 * M / M_s)",
        V_v=shear,
        M=moment,
        M_s=capacity,
    )


def moment_with_shear(
    member: Quantity, section: Quantity, shear: Quantity, length: Quantity, gravity: Quantity
) -> Calculation:
    """5.12.2, solved for the equal end moments whose shear, with gravity's, the web can carry."""
    by_shear = (shear - gravity) * length / 2
    by_interaction = (2.2 * shear - gravity) / (2 / length + 1.6 * shear / section)
    return Calculation(
        max(0, min(member, by_shear, by_interaction)),
        "N.mm",
        "M_sway",
        "end moment capacity in sway, allowing for shear",
        "C6.5.2.1; NZS 3404 5.12.2",
        "max(0, min(M_b, (V_v - V_g) * l / 2, (2.2 * V_v - V_g) / (2 / l + 1.6 * V_v / M_s)))",
        M_b=member,
        M_s=section,
        V_v=shear,
        V_g=gravity,
        l=length,
    )


def _box_peak(section: Section) -> Calculation:
    width, depth = section.width, section.depth
    return Calculation(
        3 * (2 * width + depth) / (2 * (3 * width + depth)),
        "",
        "f_vm / f_va",
        "peak over mean shear stress",
        "NZS 3404 5.11.3",
        "3 * (2 * b + d) / (2 * (3 * b + d))",
        b=width,
        d=depth,
    )


def _uneven_shear(uniform: Quantity, peak: Quantity) -> Calculation:
    return Calculation(
        uniform * min(1, 2 / (0.9 + peak)),
        "N",
        "V_v",
        "shear capacity under uneven stress",
        "NZS 3404 5.11.3",
        "V_u * min(1, 2 / (0.9 + peak))",
        V_u=uniform,
        peak=peak,
    )
