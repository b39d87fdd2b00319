"""Limits on the axial force in a member that hinges (NZS 3404:1997 Amendment 2, 12.8.3.1)."""

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.standards.nzs3404.categories import category_limits
from ifcsteel.standards.peng import end_yielding_ratio

_TABLE_12_8_1 = "the axial limits of NZS 3404 Table 12.8.1; [[members]] axial_ratio_limit"
_WEB_EXPRESSION = (
    "that 12.8.3.1(c) is the web limit of 8.4.3.3; [[members]] gravity_axial_ratio_limit"
)


def end_moment_ratio(seismic: bool) -> Quantity:
    """12.8.3.1(b): beta_m, set by the column's place in the building and not by analysis."""
    meaning = f"end moment ratio of a column {'in' if seismic else 'outside'} the seismic system"
    return Quantity(0 if seismic else 0.5, "", meaning, Origin.STANDARD, "NZS 3404 12.8.3.1(b)")


def category_axial_ratio(category: int) -> Quantity:
    """12.8.3.1(a): the highest N / Ns for a member category."""
    return Quantity(
        float(category_limits(category)["axial_ratio"]),
        "",
        f"highest axial ratio for category {category}",
        Origin.STANDARD,
        "NZS 3404 12.8.3.1(a)",
        (_TABLE_12_8_1,),
    )


def end_yielding_criterion(slenderness: Quantity, moment_ratio: Quantity) -> Calculation:
    """12.8.3.1(b): the highest N / Ns that keeps a hinge at the member's end.

    The standard adopts Peng et al.'s curve for alpha_b = 0, for every section.
    """
    return end_yielding_ratio(slenderness, moment_ratio, 0, "NZS 3404 12.8.3.1(b)")


def web_axial_ratio(slenderness: Quantity) -> Calculation:
    """12.8.3.1(c), by 8.4.3.3: the highest gravity N / Ns for a web at a hinge."""
    if slenderness < 45:
        value, formula = min(1, 1.91 - slenderness / 27.4), "min(1, 1.91 - lambda_w / 27.4)"
    else:
        value, formula = max(0, 0.6 - slenderness / 137), "max(0, 0.6 - lambda_w / 137)"
    return Calculation(
        value,
        "",
        "n_web",
        "highest gravity axial ratio for the web",
        "NZS 3404 12.8.3.1(c)",
        formula,
        unconfirmed=(_WEB_EXPRESSION,),
        lambda_w=slenderness,
    )


def limiting_force(ratio: Quantity, squash: Quantity, meaning: str) -> Calculation:
    """12.8.3.1: a limit on N / Ns as a force, in N."""
    clause = ratio.clause if isinstance(ratio, Calculation) else "NZS 3404 12.8.3.1"
    return Calculation(ratio * squash, "N", "N_cr", meaning, clause, "n * N_s", n=ratio, N_s=squash)
