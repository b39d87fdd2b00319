"""Yield deformations and strengths of beams, columns, braces and panel zones: FEMA 356 5.5.2."""

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.standards.fema356.constants import E, G


def beam_yield_rotation(z: Quantity, fye: Quantity, length: Quantity, i: Quantity) -> Calculation:
    """Equation 5-1, with contraflexure at midspan."""
    return Calculation(
        z * fye * length / (6 * E * i), "rad", "theta_y", "yield rotation", "FEMA 356 Eq 5-1",
        "Z * Fye * l / (6 * E * I)", Z=z, Fye=fye, l=length, E=E, I=i,
    )  # fmt: skip


def column_yield_rotation(as_beam: Quantity, p: Quantity, pye: Quantity) -> Calculation:
    """Equation 5-2: equation 5-1's rotation, less for an axial force below Pye."""
    head = ("rad", "theta_y", "yield rotation", "FEMA 356 Eq 5-2")
    formula = "theta * (1 - P / Pye)"
    return Calculation(as_beam * (1 - p / pye), *head, formula, theta=as_beam, P=p, Pye=pye)


def column_moment(z: Quantity, fye: Quantity, p: Quantity, pye: Quantity) -> Calculation:
    """Equation 5-4: a column's expected plastic moment under an axial force below Pye."""
    return Calculation(
        min(1.18 * (1 - p / pye), 1) * z * fye, "N.mm", "MCE", "plastic moment with axial force",
        "FEMA 356 Eq 5-4", "min(1.18 * (1 - P / Pye), 1) * Z * Fye", P=p, Pye=pye, Z=z, Fye=fye,
    )  # fmt: skip


def panel_zone_strength(fye: Quantity, dc: Quantity, tp: Quantity) -> Calculation:
    """Equation 5-5. ``tp`` includes doubler plates."""
    head = ("N", "VCE", "expected shear strength of the panel zone", "FEMA 356 Eq 5-5")
    return Calculation(0.55 * fye * dc * tp, *head, "0.55 * Fye * dc * tp", Fye=fye, dc=dc, tp=tp)


def panel_zone_yield_rotation(fye: Quantity) -> Calculation:
    """The shear strain at equation 5-5's strength, which 5.5.2.2.2 takes as theta_y."""
    head = ("rad", "theta_y", "shear strain at yield", "FEMA 356 5.5.2.2.2")
    return Calculation(0.55 * fye / G, *head, "0.55 * Fye / G", Fye=fye, G=G)


def tensile_strength(area: Quantity, fy: Quantity) -> Calculation:
    """Equation 5-8. With Fye it is also Pye of equations 5-2 and 5-4."""
    head = ("N", "T", "axial yield strength", "FEMA 356 Eq 5-8")
    return Calculation(area * fy, *head, "A * Fy", A=area, Fy=fy)


def axial_deformation(force: Quantity, length: Quantity, area: Quantity) -> Calculation:
    """Table 5-7 footnotes 1 and 2: the change in length at the buckling or the yield load."""
    return Calculation(
        force * length / (E * area), "mm", "Delta", "axial deformation at the expected strength",
        "FEMA 356 Table 5-7", "P * L / (E * A)", P=force, L=length, E=E, A=area,
    )  # fmt: skip
