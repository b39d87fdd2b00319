"""NZS 3404:1997 with Amendment 2, section 12: rules for whole seismic systems. N and mm."""

import math

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity

LARGEST_DUCTILITY = Quantity(
    6.0, "", "ductility of a fully ductile system", Origin.STANDARD, "NZS 1170.5 2.2"
)
COLUMN_SHEAR_MAGNIFICATION = 1.2
"""12.10.2.4: on the capacity-design shear in a moment frame's column."""


def system_category(ductility: float) -> int:
    """C6.1.3: 1 over 3, 2 over 1.25, 3 over 1, and 4 for an elastic system."""
    return 4 - sum(ductility > edge for edge in (1, 1.25, 3))


def performance_factor(ductility: Quantity) -> Calculation:
    """12.2.2.1: Sp at the ultimate limit state."""
    category = system_category(ductility)
    return Calculation(
        0.7 if category <= 2 else 0.9,
        "",
        "Sp",
        "structural performance factor",
        "NZS 3404 12.2.2.1",
        f"table value for a category {category} system",
        notes=("Reading: the system's category follows from the ductility used, by C6.1.3.",),
        mu=ductility,
    )


def member_category_needed(
    system: int, *, capacity_designed: bool, column: bool, yields: bool, storeys: int
) -> int:
    """Table 12.2.6: the least ductile member category allowed. Not for concentric bracing."""
    rows = [
        row
        for row in read_rows("tables/nzs3404/system_member_categories.csv")
        if int(row["system"]) == system
    ]
    row = rows[0] if capacity_designed else rows[-1]
    if not yields and row["capacity_designed"] == "yes":
        return int(row["secondary_elastic"])
    if not column:
        return int(row["primary"])
    return int(row["one_storey_column" if storeys == 1 else "column"])


def actual_ductility(ductility: Quantity, actions: Quantity, capacity: Quantity) -> Calculation:
    """12.3.3.4: mu_act, from the actions on the yielding regions and their capacity."""
    return Calculation(
        max(1.0, ductility * actions / capacity),
        "",
        "mu_act",
        "actual ductility demand",
        "NZS 3404 12.3.3.4",
        "max(1, mu * E / R)",
        mu=ductility,
        E=actions,
        R=capacity,
    )


def ceiling_response(category: int, actual: float) -> tuple[Quantity, Quantity]:
    """12.3.3.4: the ductility and Sp of the actions that capacity design need not exceed."""
    nominal = category == 1 or (category == 2 and actual >= 1.8)
    source = "NZS 3404 12.3.3.4"
    return (
        Quantity(1.25 if nominal else 1.0, "", "ductility of the ceiling", Origin.STANDARD, source),
        Quantity(0.7 if category <= 2 else 0.9, "", "Sp of the ceiling", Origin.STANDARD, source),
    )


def concurrent_action(
    first: Quantity, first_category: int, second: Quantity, second_category: int
) -> Calculation:
    """12.8.4: the earthquake force in a column that two systems share."""
    ductile = (first_category <= 2, second_category <= 2)
    if all(ductile):
        value, formula = first + second, "N1 + N2"
    elif ductile[0]:
        value, formula = max(first + 0.3 * second, second), "max(N1 + 0.3 * N2, N2)"
    elif ductile[1]:
        value, formula = max(second + 0.3 * first, first), "max(N2 + 0.3 * N1, N1)"
    else:
        value, formula = math.hypot(first, second), "sqrt(N1^2 + N2^2)"
    meaning = "concurrent earthquake force in the column"
    return Calculation(value, "N", "Neq", meaning, "NZS 3404 12.8.4", formula, N1=first, N2=second)


def slab_force(
    thickness: Quantity, width: Quantity, concrete: Quantity, beams_squash: Quantity
) -> Calculation:
    """12.10.2.4: the force of a slab that bears on a column, no more than sum(Ag fy)."""
    return Calculation(
        min(1.3 * thickness * width * (concrete + 10), beams_squash),
        "N",
        "Nslab",
        "slab force on the column",
        "NZS 3404 12.10.2.4",
        "min(1.3 * tef * bsef * (fc + 10), AgFy)",
        tef=thickness,
        bsef=width,
        fc=concrete,
        AgFy=beams_squash,
    )


def moment_with_slab(
    beams: Quantity,
    force: Quantity,
    beams_squash: Quantity,
    depth: Quantity,
    slab: Quantity,
    bearing: Quantity,
) -> Calculation:
    """12.10.2.4: the moment of the one or two beams at a joint, together with their slab."""
    return Calculation(
        min(1.18 * (1 - force / beams_squash), 1) * beams
        + force * (depth / 2 + slab - bearing / 2),
        "N.mm",
        "Mo",
        "beam moments at the joint, with the slab",
        "NZS 3404 12.10.2.4",
        "min(1.18 * (1 - Nslab / AgFy), 1) * M + Nslab * (db / 2 + to - tef / 2)",
        notes=(
            "Reading: the slab raises the beams' strength in the sway index, and adds nothing to "
            "the base shear.",
        ),
        M=beams,
        Nslab=force,
        AgFy=beams_squash,
        db=depth,
        to=slab,
        tef=bearing,
    )


def panel_demand_factor(bearing: Quantity, depth: Quantity) -> Calculation:
    """12.9.5.2: the rise in a panel zone's demand from a slab that bears on the column."""
    head = ("", "k", "slab's factor on the panel zone's demand", "NZS 3404 12.9.5.2")
    value = 1 + 0.54 * bearing / depth
    return Calculation(value, *head, "1 + 0.54 * tef / db", tef=bearing, db=depth)


def skew_score(first: Quantity, second: Quantity) -> Calculation:
    """12.8.4: a column's score in the worst direction, from its scores in bending about each axis.

    With the biaxial exponent of 1.4 (8.4.5), the worst direction gives 1 / (1/1.4 - 1/2) = 14/3.
    """
    return Calculation(
        (first ** (-14 / 3) + second ** (-14 / 3)) ** (-3 / 14),
        "%",
        "NBS",
        "score of the column under an earthquake in the worst direction",
        "NZS 3404 12.8.4, 8.4.5",
        "(S1^(-14 / 3) + S2^(-14 / 3))^(-3 / 14)",
        S1=first,
        S2=second,
    )
