"""Flexural and shear strength to AISC LRFD (1993) with phi = 1, as FEMA 356 5.5.2.3.2 asks.

``fy`` is the expected or the lower-bound yield strength, as the action's class requires.
"""

import math
from dataclasses import dataclass

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.section import Forming, Section, Shape
from ifcsteel.model.units import KSI
from ifcsteel.standards.fema356.constants import AISC, E, G, ksi, root_ksi
from ifcsteel.standards.fema356.slenderness import BOXES, Slenderness

_FLEXURE = f"{AISC} F1"
_OVERRIDE = "[[members]] flexural_strength_knm"
_ELASTIC_RECALLED = f"AISC's elastic lateral buckling moment; {_OVERRIDE}"
_LOCAL_RECALLED = f"AISC's local buckling limits in flexure; {_OVERRIDE}"
_SHEAR_RECALLED = "AISC's shear strength of slender webs; [[members]] shear_strength_kn"


@dataclass(frozen=True, slots=True)
class LateralBuckling:
    lp: Calculation
    lr: Calculation
    moment: Calculation


def plastic_moment(z: Quantity, s: Quantity, fy: Quantity) -> Calculation:
    """Equations 5-3 and 5-6, Z Fy, within AISC's limit of 1.5 times the moment at first yield."""
    head = ("N.mm", "Mp", "plastic moment")
    if z <= 1.5 * s:
        return Calculation(z * fy, *head, "FEMA 356 Eq 5-3, 5-6", "Z * Fy", Z=z, Fy=fy)
    return Calculation(1.5 * s * fy, *head, _FLEXURE, "1.5 * S * Fy", S=s, Fy=fy)


def limiting_stress(section: Section, fy: Quantity) -> Calculation:
    """FL: the yield stress less the residual stress, 10 ksi if rolled and 16.5 ksi if welded."""
    residual = 16.5 if section.forming is Forming.WELDED else 10
    fr = Quantity(residual * KSI, "MPa", "residual stress", Origin.STANDARD, _FLEXURE)
    head = ("MPa", "FL", "stress at the onset of yield", _FLEXURE)
    return Calculation(max(fy - fr, 0.1 * fy), *head, "max(Fy - Fr, 0.1 * Fy)", Fy=fy, Fr=fr)


def torsion_factors(section: Section, j: Quantity, cw: Quantity) -> tuple[Calculation, Calculation]:
    """X1 and X2: AISC equations F1-8 and F1-9."""
    s = section.zx
    x1 = Calculation(
        math.pi / s * math.sqrt(E * G * j * section.area / 2), "MPa", "X1", "beam buckling factor",
        _FLEXURE, "pi / S * sqrt(E * G * J * A / 2)", S=s, E=E, G=G, J=j, A=section.area,
    )  # fmt: skip
    x2 = Calculation(
        4 * cw / section.iy * (s / (G * j)) ** 2, "1/MPa2", "X2", "beam buckling factor",
        _FLEXURE, "4 * Cw / Iy * (S / (G * J))^2", Cw=cw, Iy=section.iy, S=s, G=G, J=j,
    )  # fmt: skip
    return x1, x2


def lateral_buckling(
    section: Section, j: Quantity, cw: Quantity, fy: Quantity, lb: Quantity, cb: Quantity
) -> LateralBuckling:
    """Lp, Lr and the moment at an unbraced length ``lb``, for bending about the major axis."""
    iy, s = section.iy, section.zx
    mp, fl = plastic_moment(section.sx, s, fy), limiting_stress(section, fy)
    ry = radius_of_gyration(iy, section.area)
    x1, x2 = torsion_factors(section, j, cw)
    lp = Calculation(
        300 * ry / root_ksi(fy), "mm", "Lp", "longest unbraced length for the plastic moment",
        _FLEXURE, "300 * ry / sqrt(Fy / ksi)", ry=ry, Fy=fy, ksi=ksi,
    )  # fmt: skip
    lr = Calculation(
        ry * x1 / fl * math.sqrt(1 + math.sqrt(1 + x2 * fl**2)), "mm", "Lr",
        "unbraced length at which buckling is elastic", _FLEXURE,
        "ry * X1 / FL * sqrt(1 + sqrt(1 + X2 * FL^2))", ry=ry, X1=x1, X2=x2, FL=fl,
    )  # fmt: skip
    head = ("N.mm", "Mn", "lateral-torsional buckling moment", _FLEXURE)
    if lb <= min(lp, lr):
        moment = Calculation(mp, *head, "Mp", Mp=mp, Lb=lb, Lp=lp)
    elif lb < lr:
        moment = Calculation(
            min(mp, cb * (mp - (mp - fl * s) * (lb - lp) / (lr - lp))), *head,
            "min(Mp, Cb * (Mp - (Mp - FL * S) * (Lb - Lp) / (Lr - Lp)))",
            Mp=mp, Cb=cb, FL=fl, S=s, Lb=lb, Lp=lp, Lr=lr,
        )  # fmt: skip
    else:
        elastic = math.pi / lb * math.sqrt(E * iy * G * j + (math.pi * E / lb) ** 2 * iy * cw)
        moment = Calculation(
            min(mp, cb * elastic), *head,
            "min(Mp, Cb * pi / Lb * sqrt(E * Iy * G * J + (pi * E / Lb)^2 * Iy * Cw))",
            unconfirmed=(_ELASTIC_RECALLED,), Mp=mp, Cb=cb, Lb=lb, E=E, Iy=iy, G=G, J=j, Cw=cw,
        )  # fmt: skip
    return LateralBuckling(lp, lr, moment)


def radius_of_gyration(i: Quantity, area: Quantity) -> Calculation:
    head = ("mm", "r", "radius of gyration", AISC)
    return Calculation(math.sqrt(i / area), *head, "sqrt(I / A)", I=i, A=area)


def moment_gradient(first: float, second: float) -> Calculation:
    """Cb for a moment that runs straight between two end values of the same sign convention.

    It is rounded down to a tenth, so that like columns share one strength.
    """
    peak = max(abs(first), abs(second))
    quarters = [abs(first + (second - first) * at) for at in (0.25, 0.5, 0.75)]
    weighted = 2.5 * peak + 3 * quarters[0] + 4 * quarters[1] + 3 * quarters[2]
    value = math.floor(125 * peak / weighted + 1e-9) / 10 if peak else 1.0
    words = "12.5 Mmax / (2.5 Mmax + 3 MA + 4 MB + 3 MC) for the analysed moments, rounded down"
    return Calculation(value, "", "Cb", "moment gradient factor", _FLEXURE, words)


def flange_buckling(
    section: Section, ratio: Quantity, fy: Quantity, mp: Quantity, s: Quantity
) -> Calculation | None:
    """The moment at local buckling of a flange. None for a compact one (AISC Appendix F1)."""
    head = ("N.mm", "Mn", "flange local buckling moment", f"{AISC} Appendix F1")
    box, welded = section.shape in BOXES, section.forming is Forming.WELDED
    compact = 190 if box else 65
    if ratio <= compact / root_ksi(fy):
        return None
    fl = limiting_stress(section, fy)
    # A welded flange takes 162 sqrt(kc) with the least kc, 0.35.
    limit, stress = (238, fy) if box else (95.8 if welded else 141, fl)
    recalled = (_LOCAL_RECALLED,) if box or welded or ratio > limit / root_ksi(stress) else ()
    return _local_buckling(head, ratio, (compact, fy), (limit, stress), mp, fl, s, recalled)


def web_buckling(
    section: Section, ratio: Quantity, fy: Quantity, mp: Quantity
) -> Calculation | None:
    """The moment at local buckling of a web in flexure. None for a compact one."""
    if ratio <= 640 / root_ksi(fy):
        return None
    head = ("N.mm", "Mn", "web local buckling moment", f"{AISC} Appendix F1")
    return _local_buckling(
        head, ratio, (640, fy), (970, fy), mp, fy, section.zx, (_LOCAL_RECALLED,)
    )


def _local_buckling(
    head: tuple[str, str, str, str],
    ratio: Quantity,
    compact: tuple[float, Quantity],
    slender: tuple[float, Quantity],
    mp: Quantity,
    stress: Quantity,
    s: Quantity,
    recalled: tuple[str, ...],
) -> Calculation:
    """Linear from Mp to ``stress`` times S between the limits, and falling as elastic beyond."""
    lp, lr = (
        Calculation(
            constant / root_ksi(f), "", symbol, "limiting slenderness", f"{AISC} Table B5.1",
            f"{constant:g} / sqrt(F / ksi)", F=f, ksi=ksi,
        )
        for symbol, (constant, f) in (("lambda_p", compact), ("lambda_r", slender))
    )  # fmt: skip
    if ratio >= lr:
        value, formula = stress * s * (lr / ratio) ** 2, "F * S * (lr / ratio)^2"
        return Calculation(
            value, *head, formula, unconfirmed=recalled, F=stress, S=s, lr=lr, ratio=ratio
        )
    return Calculation(
        mp - (mp - stress * s) * (ratio - lp) / (lr - lp), *head,
        "Mp - (Mp - F * S) * (ratio - lp) / (lr - lp)", unconfirmed=recalled,
        Mp=mp, F=stress, S=s, ratio=ratio, lp=lp, lr=lr,
    )  # fmt: skip


def tube_buckling(section: Section, fy: Quantity) -> Calculation | None:
    """The moment at local buckling of a round tube. None for a compact one."""
    d, t, s = section.depth, section.web, section.zx
    if d / t <= 2070 * ksi / fy:
        return None
    return Calculation(
        min(600 * ksi * t / d + fy, 9570 * ksi * t / d) * s, "N.mm", "Mn",
        "tube local buckling moment", f"{AISC} Appendix F1",
        "min(600 * ksi * t / D + Fy, 9570 * ksi * t / D) * S", unconfirmed=(_LOCAL_RECALLED,),
        ksi=ksi, t=t, D=d, Fy=fy, S=s,
    )  # fmt: skip


def first_yield_moment(s: Quantity, fy: Quantity, q: Quantity) -> Calculation:
    """Q S Fy, for shapes to which the chapter gives no plastic strength."""
    note = "Reading: a shape other than an I, channel, tube or bar is held to first yield."
    head = ("N.mm", "Mn", "moment at first yield", _FLEXURE)
    return Calculation(q * s * fy, *head, "Q * S * Fy", notes=(note,), Q=q, S=s, Fy=fy)


def shear_strength(section: Section, shape: Slenderness, fy: Quantity) -> Calculation:
    """Equation 5-7, 0.6 Fy d tw, and AISC F2's lower values for h/tw over 418/sqrt(Fy)."""
    aw, ratio = _web_area(section), shape.web
    head = ("N", "Vn", "shear strength")
    if section.shape is Shape.CHS or ratio <= 418 / root_ksi(fy):
        return Calculation(0.6 * fy * aw, *head, "FEMA 356 Eq 5-7", "0.6 * Fy * Aw", Fy=fy, Aw=aw)
    return Calculation(
        min(0.6 * fy * 418 / root_ksi(fy) / ratio, 132_000 * ksi / ratio**2) * aw, *head,
        f"{AISC} F2", "min(0.6 * Fy * 418 / sqrt(Fy / ksi) / ratio, 132000 * ksi / ratio^2) * Aw",
        unconfirmed=(_SHEAR_RECALLED,), Fy=fy, ksi=ksi, ratio=ratio, Aw=aw,
    )  # fmt: skip


def _web_area(section: Section) -> Calculation:
    head = ("mm2", "Aw", "area that carries shear", "FEMA 356 Eq 5-7")
    d, tw, area = section.depth, section.web, section.area
    if section.shape in (Shape.CHS, Shape.ROD, Shape.FLAT):
        return Calculation(area / 2, *head, "A / 2", A=area)
    if section.shape is Shape.RHS:
        tf = section.flange
        return Calculation(2 * (d - 2 * tf) * tw, *head, "2 * (d - 2 * tf) * tw", d=d, tf=tf, tw=tw)
    return Calculation(min(d * tw, area), *head, "min(d * tw, A)", d=d, tw=tw, A=area)
