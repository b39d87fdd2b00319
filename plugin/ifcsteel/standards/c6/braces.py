"""Braces (Part C6, 2017, C6.5.5). N, mm and MPa."""

from ifcsteel.data import optional_number, read_rows
from ifcsteel.model.calculation import Calculation, Quantity

STOCKY = 60
SLENDER = 120

_TABLE = "tables/c6/brace_deformations.csv"
_LEAST_DUCTILE = "hollow section"


def elastic_deformation(
    force: Quantity, length: Quantity, modulus: Quantity, area: Quantity, symbol: str
) -> Calculation:
    """Notes to Tables C6.6 and C6.7: the change of length at buckling, or at yield."""
    return Calculation(
        force * length / (modulus * area),
        "mm",
        symbol,
        "elastic change of length at capacity",
        "C6.5.5",
        "N * l / (E * A)",
        N=force,
        l=length,
        E=modulus,
        A=area,
    )


def compression_plateau(component: str, slenderness: Quantity, buckling: Quantity) -> Calculation:
    """Table C6.6: the plastic shortening before the strength falls."""
    meaning = "plastic shortening before the strength falls"
    return _interpolated(component, "plateau", slenderness, buckling, "Delta_p", meaning)


def compression_deformation(
    component: str, slenderness: Quantity, buckling: Quantity
) -> Calculation:
    """Table C6.6: the whole shortening capacity."""
    meaning = "shortening capacity"
    return _interpolated(component, "capacity", slenderness, buckling, "Delta_cap", meaning)


def tension_deformation(component: str, at_yield: Quantity) -> Calculation:
    """Table C6.7: the whole elongation capacity."""
    multiple, notes = _multiple(component, "capacity_tension")
    return Calculation(
        multiple * at_yield,
        "mm",
        "Delta_cap",
        f"elongation capacity ({component})",
        "C6 Table C6.7",
        f"{multiple:g} * Delta_t",
        notes=notes,
        Delta_t=at_yield,
    )


def nominally_ductile_residual(slenderness: Quantity) -> Calculation:
    """Equation C6.7: the share of its compression capacity that a buckled brace keeps."""
    return _residual(slenderness, 7.7, 0.6, "nominally ductile", "C6.7")


def ductile_residual(slenderness: Quantity) -> Calculation:
    """Equation C6.8: the same under ductile demand."""
    return _residual(slenderness, 42.15, 1.1, "ductile", "C6.8")


def sagging_compression(
    compression: Quantity, moment: Quantity, moment_capacity: Quantity
) -> Calculation:
    """C6.5.5.1: a level brace's capacity after its gravity moment, by NZS 3404 8.4.2.2."""
    return Calculation(
        compression * max(0, 1 - moment / moment_capacity),
        "N",
        "N_c",
        "member compression capacity, allowing for gravity bending",
        "C6.5.5.1; NZS 3404 8.4.2.2",
        "N_c * max(0, 1 - M / M_s)",
        N_c=compression,
        M=moment,
        M_s=moment_capacity,
    )


def _residual(
    slenderness: Quantity, factor: float, power: float, demand: str, equation: str
) -> Calculation:
    return Calculation(
        min(1, factor / slenderness**power),
        "",
        "alpha'_c",
        f"residual compression factor under {demand} demand",
        f"C6 Eq {equation}",
        f"min(1, {factor} / lambda_n^{power})",
        lambda_n=slenderness,
    )


def _interpolated(
    component: str,
    column: str,
    slenderness: Quantity,
    buckling: Quantity,
    symbol: str,
    meaning: str,
) -> Calculation:
    stocky, notes = _multiple(component, f"{column}_stocky")
    slender, slender_notes = _multiple(component, f"{column}_slender")
    share = min(1, max(0, (slenderness - STOCKY) / (SLENDER - STOCKY)))
    shown = f"min(1, max(0, (lambda_n - {STOCKY}) / {SLENDER - STOCKY}))"
    return Calculation(
        (stocky + (slender - stocky) * share) * buckling,
        "mm",
        symbol,
        f"{meaning} ({component})",
        "C6 Table C6.6",
        f"({stocky:g} + ({slender:g} - {stocky:g}) * {shown}) * Delta_c",
        notes=notes if share < 1 else slender_notes,
        lambda_n=slenderness,
        Delta_c=buckling,
    )


def _multiple(component: str, column: str) -> tuple[float, tuple[str, ...]]:
    cells = {row["component"]: row[column] for row in read_rows(_TABLE)}
    if (multiple := optional_number(cells.get(component, ""))) is not None:
        return multiple, ()
    return float(cells[_LEAST_DUCTILE]), (
        "Reading: where Tables C6.6 and C6.7 have no row for a brace, such as a single angle "
        "stockier than 120, the hollow section's row, the lowest, stands in.",
    )
