"""Laced, battened, back-to-back and notched struts (NZS 3404:1997 6.4, 12.12.7.2). N and mm."""

import math

from ifcsteel.model.calculation import Calculation, Quantity

LACING_ANGLES = {"single": (50, 70), "double": (40, 50)}
"""To the member's axis, in degrees."""
SLENDEREST_LACING = 140
LEAST_BAYS = 3
"""Between the interconnectors of a back-to-back member."""
TIE_PLATE_WIDTH = 1.0
TIE_PLATE_THICKNESS = 0.02
"""An end tie plate's least sizes, as shares of the distance between its fixings."""

_BATTEN_ACTIONS = (
    "the actions on battens; none enters a capacity, so check them against NZS 3404 6.4.3 "
    "([[members]] lacing)"
)


def component_slenderness(spacing: Quantity, radius: Quantity) -> Calculation:
    """6.4.2.1: of one component, between the points that tie it."""
    return Calculation(
        spacing / radius,
        "",
        "(L/r)_c",
        "slenderness of one component between ties",
        "NZS 3404 6.4.2.1",
        "s / r_c",
        s=spacing,
        r_c=radius,
    )


def component_limit(length: Quantity, radius: Quantity) -> Calculation:
    """6.4.2.1: the slenderest component with which the member acts as one."""
    return Calculation(
        min(50, 0.6 * length / radius),
        "",
        "(L/r)_c,max",
        "limit on the slenderness of one component",
        "NZS 3404 6.4.2.1",
        "min(50, 0.6 * L_e / r)",
        L_e=length,
        r=radius,
    )


def equivalent_length(
    length: Quantity, radius: Quantity, component: Quantity, across_battens: bool
) -> Calculation:
    """6.4.2.2 and 6.4.3.2: the length that gives the whole member its raised slenderness."""
    value, formula = max(length, 1.4 * component * radius), "max(L_e, 1.4 * c * r)"
    if across_battens:
        value = max(value, math.hypot(length, component * radius))
        formula = f"max({formula}, sqrt(L_e^2 + (c * r)^2))"
    return Calculation(
        value,
        "mm",
        "L_e",
        "effective length, raised for the flexibility of the ties",
        "NZS 3404 6.4.3.2" if across_battens else "NZS 3404 6.4.2.2",
        formula,
        L_e=length,
        c=component,
        r=radius,
    )


def transverse_shear(section: Quantity, member: Quantity, slenderness: Quantity) -> Calculation:
    """6.4.1: the shear that the ties must carry when the member is at its capacity."""
    return Calculation(
        max(math.pi * (section - member) / slenderness, 0.01 * member),
        "N",
        "V_tie",
        "transverse shear on the ties at the member's capacity",
        "NZS 3404 6.4.1",
        "max(pi * (N_s / N_c - 1) * N_c / lambda_n, 0.01 * N_c)",
        N_s=section,
        N_c=member,
        lambda_n=slenderness,
    )


def lacing_slenderness(length: Quantity, thickness: Quantity, double: bool) -> Calculation:
    """6.4.2.4 and 6.4.2.5: of a flat lacing bar, between its inner fixings."""
    factor = 0.7 if double else 1.0
    return Calculation(
        factor * length * math.sqrt(12) / thickness,
        "",
        "(L/r)_lacing",
        "slenderness of a lacing bar",
        "NZS 3404 6.4.2.5",
        f"{factor} * l * sqrt(12) / t",
        l=length,
        t=thickness,
    )


def batten_actions(
    shear: Quantity, spacing: Quantity, gauge: Quantity
) -> tuple[Calculation, Calculation]:
    """6.4.3.7: the shear and moment on each batten, with battens in two planes."""
    force = Calculation(
        shear * spacing / (2 * gauge),
        "N",
        "V_batten",
        "shear on a batten",
        "NZS 3404 6.4.3.7",
        "V * s_b / (2 * d_b)",
        unconfirmed=(_BATTEN_ACTIONS,),
        V=shear,
        s_b=spacing,
        d_b=gauge,
    )
    moment = Calculation(
        force * gauge / 2,
        "N.mm",
        "M_batten",
        "moment on a batten",
        "NZS 3404 6.4.3.7",
        "V_batten * d_b / 2",
        V_batten=force,
        d_b=gauge,
    )
    return force, moment


def interconnector_shear(shear: Quantity, component: Quantity) -> Calculation:
    """6.5.1.5: the shear along the member on each interconnector of a back-to-back pair."""
    return Calculation(
        0.25 * shear * component,
        "N",
        "V_l",
        "shear on an interconnector",
        "NZS 3404 6.5.1.5",
        "0.25 * V * c",
        V=shear,
        c=component,
    )


def notch_compression(inertia: Quantity, length: Quantity) -> Calculation:
    """12.12.7.2(h): the highest brace capacity that a notch of this lesser inertia can serve."""
    return Calculation(
        math.pi**2 * 5000 * inertia / (1.2 * length) ** 2 / 1.5,
        "N",
        "N_notch",
        "compression that the yielded notch can carry",
        "NZS 3404 12.12.7.2(h)",
        "pi^2 * 5000 * I_n / (1.2 * L_n)^2 / 1.5",
        I_n=inertia,
        L_n=length,
    )
