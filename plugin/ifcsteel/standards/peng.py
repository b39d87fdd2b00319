"""Peng et al., Plastic hinge location in columns of steel frames subjected to seismic actions.

Whether a braced column's hinge stays at its end, and whether it yields at all. N, mm and MPa.
"""

import math

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Quantity


def column_slenderness(
    squash: Quantity, length: Quantity, modulus: Quantity, inertia: Quantity
) -> Calculation:
    """Equations 3 and 4, as in NZS 3404 8.4.3.2.1: the root of squash load over Euler load."""
    return Calculation(
        math.sqrt(squash * length**2 / (math.pi**2 * modulus * inertia)),
        "",
        "lambda",
        "in-plane slenderness factor",
        "NZS 3404 8.4.3.2.1; Peng et al. Eq 3",
        "sqrt(N_s * L^2 / (pi^2 * E * I))",
        N_s=squash,
        L=length,
        E=modulus,
        I=inertia,
    )


def end_yielding_ratio(
    slenderness: Quantity,
    moment_ratio: Quantity,
    section_constant: float,
    clause: str = "Peng et al. Eq 15 and Table 1",
) -> Calculation:
    """Equation 15: the highest N / Ns that keeps the hinge at the end, for beta_m over -1."""
    rows = read_rows("tables/peng_end_yielding.csv")
    row = next(row for row in rows if float(row["alpha_b"]) == section_constant)
    a, b, c = (float(row[name]) for name in "ABC")
    base = a * (moment_ratio + 1) ** b / math.exp(c / (moment_ratio + 1))
    return Calculation(
        base**slenderness,
        "",
        "n_end",
        f"highest axial ratio that keeps the hinge at the end (alpha_b = {section_constant:g})",
        clause,
        f"({a} * (beta_m + 1)^{b} / exp({c} / (beta_m + 1)))^lam",
        notes=("Reading: the end yielding criterion's exponent is C / (beta_m + 1).",),
        beta_m=moment_ratio,
        lam=slenderness,
    )


def lay_ratio(slenderness: Quantity, moment_ratio: Quantity) -> Calculation:
    """Equation 1: Lay's limit on N / Ns, which NZS 3404 used before Amendment 2."""
    return Calculation(
        max(0, (1 + moment_ratio - slenderness) / (1 + moment_ratio + slenderness)),
        "",
        "n_Lay",
        "highest axial ratio by Lay's earlier equation",
        "Peng et al. Eq 1",
        "max(0, (1 + beta_m - lam) / (1 + beta_m + lam))",
        beta_m=moment_ratio,
        lam=slenderness,
    )


def drift_at_yield(
    moment: Quantity, length: Quantity, modulus: Quantity, inertia: Quantity, axial_ratio: Quantity
) -> Calculation:
    """Equation 19, solved for the drift ratio at which a column with beta_m = 0 yields."""
    return Calculation(
        max(0, 1 - axial_ratio) * moment * length / (3 * modulus * inertia),
        "",
        "drift_y",
        "storey drift ratio at which the column yields",
        "Peng et al. Eq 19",
        "max(0, 1 - n) * M_p * L / (3 * E * I)",
        n=axial_ratio,
        M_p=moment,
        L=length,
        E=modulus,
        I=inertia,
    )
