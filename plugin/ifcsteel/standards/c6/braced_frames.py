"""Guideline C6 (2017) C6.7.2.2, C6.7.3 and C6.8.4: braced and infilled frames. N and mm."""

import math

from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity

TENSION_ONLY_SLENDERNESS = 120
NOMINAL_DUCTILITY = 1.25


def post_buckling_force(residual: Quantity, compression: Quantity) -> Calculation:
    """One term of equation C6.36, along the brace."""
    return Calculation(
        residual * compression,
        "N",
        "Npb",
        "post-buckling strength of a brace",
        "C6 Eq C6.36",
        "alpha_c * Nc",
        alpha_c=residual,
        Nc=compression,
    )


def brace_shear(force: Quantity, run: Quantity, length: Quantity) -> Calculation:
    """Equation C6.36: the horizontal part of a brace's force. cos(theta) is run over length."""
    return Calculation(
        force * run / length,
        "N",
        "Vb",
        "shear that one brace resists",
        "C6 Eq C6.36",
        "N * L / Lb",
        N=force,
        L=run,
        Lb=length,
    )


def storey_displacement(length: Quantity, stretch: Quantity, run: Quantity) -> Calculation:
    """Equation C6.37: the storey's displacement when its critical brace is used up."""
    return Calculation(
        math.sqrt((length + stretch) ** 2 - (length**2 - run**2)) - run,
        "mm",
        "Dcap",
        "storey displacement capacity",
        "C6 Eq C6.37",
        "sqrt((Lb + Dcap_b)^2 - (Lb^2 - L^2)) - L",
        notes=("Reading: L in C6.37 is the brace's length in plan, so half a bay in a V.",),
        Lb=length,
        Dcap_b=stretch,
        L=run,
    )


def collector_moment(
    tension: Quantity,
    residual: Quantity,
    rise: Quantity,
    length: Quantity,
    span: Quantity,
    gravity: Quantity,
) -> Calculation:
    """C6.7.3: the moment on a V's collector once one brace has buckled and the other yields.

    The collector is simply supported, with no help from the braces under its line load.
    """
    return Calculation(
        max(0.0, tension - residual) * rise / length * span / 4 + gravity * span**2 / 8,
        "N.mm",
        "Mcol",
        "collector moment from the unbalanced brace force and gravity",
        "C6.7.3",
        "max(0, Nt - Npb) * h / Lb * L / 4 + w * L^2 / 8",
        Nt=tension,
        Npb=residual,
        h=rise,
        Lb=length,
        L=span,
        w=gravity,
    )


def brace_factor(category: int, storeys: int) -> Quantity | NotAssessed:
    """C6.8.4.1: Cs, where it is known without the tables of NZS 3404 12.12."""
    if category == 4:
        return Quantity(1.0, "", "Cs of an elastic braced frame", Origin.STANDARD, "NZS 3404 12.12")
    if category == 3 and storeys == 1:
        meaning = "Cs of a single-storey category 3 braced frame"
        return Quantity(1.0, "", meaning, Origin.STANDARD, "C6.8.4.1")
    return NotAssessed(
        f"C6 gives no Cs for a category {category} braced frame of {storeys} "
        f"storey{'s' * (storeys > 1)}: take it from NZS 3404 12.12, or leave out "
        "[analysis] ductility to use one for which Cs is known",
        ("[analysis] cs",),
    )


def roof_bracing_response(*, connections_yield_braces: bool) -> tuple[Quantity, Quantity]:
    """C6.8.4.2: the ductility and Cs for the actions on an X-braced roof."""
    mu, cs = (3.0, 1.35) if connections_yield_braces else (NOMINAL_DUCTILITY, 1.0)
    return (
        Quantity(mu, "", "ductility of the roof bracing", Origin.STANDARD, "C6.8.4.2"),
        Quantity(cs, "", "Cs of the roof bracing", Origin.STANDARD, "C6.8.4.2"),
    )


def pull_apart_ratio(strut: Quantity, tension: Quantity) -> Calculation:
    """C6.7.2.2: an infill strut's capacity over the outer joint's. Above 1 the joint can fail."""
    return Calculation(
        strut / tension,
        "",
        "r",
        "infill strut strength over the joint's tension capacity",
        "C6.7.2.2",
        "Nstrut / Nt",
        Nstrut=strut,
        Nt=tension,
    )
