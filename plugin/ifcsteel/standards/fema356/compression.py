"""Compressive strength: AISC LRFD (1993) E2 and Appendix B5 with phi = 1, and FEMA 356 5.11."""

import math

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.section import Forming, Section, Shape
from ifcsteel.standards.fema356.constants import AISC, E, ksi, root_ksi
from ifcsteel.standards.fema356.slenderness import BOXES, slenderness_of

_LOCAL = f"{AISC} Appendix B5"
_RECALLED = ("AISC's factors for slender elements; [[members]] compressive_strength_kn",)
# For x = (b/t) sqrt(Fy): the two limits, the straight line between them, and the elastic constant.
_OUTSTANDS = {
    "angle": (76, 155, 1.340, 0.00447, 15_500),
    "flange": (95, 176, 1.415, 0.00437, 20_000),
    "welded flange": (109, 200, 1.415, 0.00381, 26_200),
    "stem": (127, 176, 1.908, 0.00715, 20_000),
}


def local_buckling_factor(section: Section, fy: Quantity) -> Calculation:
    """Q = Qs Qa. Effective widths are taken at the yield stress, which is on the safe side."""
    head = ("", "Q", "reduction for slender elements", _LOCAL)
    if section.shape is Shape.CHS:
        d, t = section.depth, section.web
        value = min(1100 * ksi * t / (fy * d) + 2 / 3, 9763 * ksi * t / (fy * d), 1)
        return Calculation(
            value, *head, "min(1100 * ksi * t / (Fy * D) + 2 / 3, 9763 * ksi * t / (Fy * D), 1)",
            unconfirmed=_RECALLED if value < 1 else (), ksi=ksi, t=t, Fy=fy, D=d,
        )  # fmt: skip
    if section.shape in (Shape.ROD, Shape.FLAT):
        return Calculation(1, *head, "a solid bar has no slender element")
    qs, qa = _outstand_factor(section, fy), _effective_area_factor(section, fy)
    return Calculation(qs * qa, *head, "Qs * Qa", Qs=qs, Qa=qa)


def _outstand_factor(section: Section, fy: Quantity) -> Calculation:
    head = ("", "Qs", "reduction for slender outstands", _LOCAL)
    shape = slenderness_of(section)
    if shape.box:
        return Calculation(1, *head, "a box has no outstand")
    elements = [("flange", float(shape.flange))]
    if section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE):
        leg = section.width / (2 if section.shape is Shape.DOUBLE_ANGLE else 1)
        elements = [("angle", max(section.depth, leg) / section.flange)]
    elif section.shape is Shape.TEE:
        elements.append(("stem", section.depth / section.web))
    elif section.forming is Forming.WELDED:
        kc = min(max(4 / math.sqrt(max(shape.web, 1)), 0.35), 0.763)
        elements = [("welded flange", shape.flange / math.sqrt(kc))]
    value, kind, x = min(
        (_outstand(kind, ratio * root_ksi(fy)), kind, ratio * root_ksi(fy))
        for kind, ratio in elements
    )
    words = f"for a {kind} with (b/t) sqrt(Fy) of {x:.0f}"
    return Calculation(value, *head, words, unconfirmed=_RECALLED if value < 1 else (), Fy=fy)


def _outstand(kind: str, x: float) -> float:
    first, second, intercept, slope, elastic = _OUTSTANDS[kind]
    if x <= first:
        return 1.0
    return min(intercept - slope * x, 1.0) if x < second else elastic / x**2


def _effective_area_factor(section: Section, fy: Quantity) -> Calculation:
    web = (section.depth - 2 * section.flange, section.web)
    if section.shape in BOXES:
        flange = (section.width - 2 * section.web, section.flange)
        lost = 2 * sum(_lost_area(b, t, fy, 238, 64.9) for b, t in (web, flange))
    elif section.shape in (Shape.ANGLE, Shape.DOUBLE_ANGLE, Shape.TEE):
        lost = 0.0
    else:
        lost = _lost_area(web[0] - 2 * section.root_radius, web[1], fy, 253, 57.2)
    return Calculation(
        max(1 - lost / section.area, 0.05), "", "Qa", "effective share of the area", _LOCAL,
        "effective widths of the stiffened elements, over the gross area",
        unconfirmed=_RECALLED if lost else (), Fy=fy, A=section.area,
    )  # fmt: skip


def _lost_area(b: float, t: float, fy: float, limit: float, c: float) -> float:
    x = b / t * root_ksi(fy)
    return 0.0 if x < limit else max(b - 326 * t / root_ksi(fy) * (1 - c / x), 0.0) * t


def slenderness_ratio(length: Quantity, r: Quantity) -> Calculation:
    return Calculation(
        length / r, "", "KL/r", "slenderness", f"{AISC} E2", "KL / r", KL=length, r=r
    )


def compressive_strength(
    area: Quantity, fy: Quantity, slenderness: Quantity, q: Quantity
) -> Calculation:
    """Ag Fcr: a column's or EBF brace's PCL with FyLB, a concentric brace's PCE with Fye."""
    clause = f"{AISC} E2"
    lc = Calculation(
        slenderness / math.pi * math.sqrt(fy / E), "", "lambda_c", "column slenderness", clause,
        "ratio / pi * sqrt(Fy / E)", ratio=slenderness, Fy=fy, E=E,
    )  # fmt: skip
    head = ("N", "Pn", "compressive strength", clause)
    if lc * math.sqrt(q) <= 1.5:
        value, formula = area * q * 0.658 ** (q * lc**2) * fy, "A * Q * 0.658^(Q * lc^2) * Fy"
        return Calculation(value, *head, formula, A=area, Q=q, lc=lc, Fy=fy)
    formula = "A * 0.877 * Fy / lc^2"
    return Calculation(area * 0.877 * fy / lc**2, *head, formula, A=area, lc=lc, Fy=fy)


def brace_effective_length(length: Quantity, *, crossed: bool, in_plane: bool) -> Calculation:
    """5.6.2.3.2: half the whole length for joined X braces; else 0.8 of it in plane, all out."""
    factor = 0.5 if crossed else 0.8 if in_plane else 1.0
    meaning = f"effective length {'in' if in_plane else 'out of'} the frame's plane"
    head = ("mm", "KL", meaning, "FEMA 356 5.6.2.3.2")
    return Calculation(factor * length, *head, f"{factor} * L", L=length)


def cast_iron_strength(area: Quantity, slenderness: Quantity) -> Calculation:
    """Equation 5-36: 12 ksi up to l/r = 108, and 1.40e5/(l/r)^2 ksi beyond."""
    head = ("N", "PCL", "compressive strength of cast iron", "FEMA 356 Eq 5-36")
    if slenderness <= 108:
        return Calculation(
            12 * ksi * area, *head, "12 * ksi * A", ksi=ksi, A=area, ratio=slenderness
        )
    value, formula = 1.40e5 * ksi * area / slenderness**2, "140000 * ksi * A / ratio^2"
    return Calculation(value, *head, formula, ksi=ksi, A=area, ratio=slenderness)
