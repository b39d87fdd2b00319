"""Axial tension (NZS 3404:1997 7.2 and 7.3). N, mm and MPa."""

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity

_RECALLED = "which arrangement this k_te belongs to; [[members]] tension_factor"


def distribution_factor(connected_by: str) -> Quantity:
    """7.3: k_te, by the parts of the section that its end connection holds."""
    rows = read_rows("tables/nzs3404/tension_factors.csv")
    row = next(row for row in rows if row["connected_by"] == connected_by)
    return Quantity(
        float(row["factor"]),
        "",
        "correction factor for the distribution of forces",
        Origin.STANDARD,
        f"NZS 3404 7.3, {row['arrangement']}",
        (_RECALLED,) if row["recalled"] else (),
    )


def tension_capacity(
    area: Quantity, net_area: Quantity, fy: Quantity, fu: Quantity, kte: Quantity
) -> Calculation:
    """7.2: the lesser of gross yield and net fracture."""
    return Calculation(
        min(area * fy, 0.85 * kte * net_area * fu),
        "N",
        "N_t",
        "section tension capacity",
        "NZS 3404 7.2",
        "min(A_g * f_y, 0.85 * k_te * A_n * f_u)",
        A_g=area,
        f_y=fy,
        k_te=kte,
        A_n=net_area,
        f_u=fu,
    )


def fracture_margin(
    area: Quantity, net_area: Quantity, fy: Quantity, fu: Quantity, kte: Quantity
) -> Calculation:
    """The net section's breaking force over the gross section's yield force: ductile from 1."""
    return Calculation(
        kte * net_area * fu / (area * fy),
        "",
        "N_u / N_y",
        "net fracture over gross yield",
        "C6.6.1; NZS 3404 7.2",
        "k_te * A_n * f_u / (A_g * f_y)",
        notes=("Reading: a brace whose net section breaks before it yields has no ductility.",),
        k_te=kte,
        A_n=net_area,
        f_u=fu,
        A_g=area,
        f_y=fy,
    )
