"""Beams and columns (Part C6, 2017, C6.5.2 to C6.5.4). N, mm, MPa and rad."""

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity

HINGED_END_FACTOR = Quantity(
    0.85, "", "length factor of a column with a moment-resisting end", Origin.STANDARD, "C6.5.3"
)
ENCASED_SECTION_CONSTANT = Quantity(
    0, "", "member section constant of an encased column", Origin.STANDARD, "C6.5.4.3"
)
LACED_YIELD_ROTATION = Quantity(
    0.005,
    "rad",
    "yield rotation of an encased laced or stepped column",
    Origin.STANDARD,
    "C6.5.4.4",
)

_TABLE = "tables/c6/hinge_rotations.csv"
_MEANING = "tabulated yield plus plastic rotation"


def encased_beam_moment(plastic_modulus: Quantity, fy: Quantity) -> Calculation:
    """Equation C6.6: a solid beam in concrete that is not composite."""
    return Calculation(
        1.1 * plastic_modulus * fy,
        "N.mm",
        "M_s",
        "section moment capacity, encased",
        "C6 Eq C6.6",
        "1.1 * S * f_y",
        S=plastic_modulus,
        f_y=fy,
    )


def beam_yield_rotation(
    moment: Quantity, clear_span: Quantity, modulus: Quantity, inertia: Quantity
) -> Calculation:
    """Equation C6.4: a beam fixed to columns at both ends, under sway."""
    return Calculation(
        moment * clear_span / (6 * modulus * inertia),
        "rad",
        "theta_y",
        "yield rotation",
        "C6 Eq C6.4",
        "M * l_b / (6 * E * I)",
        notes=("Reading: the denominator of equations C6.4 and C6.5 is 6 E I.",),
        M=moment,
        l_b=clear_span,
        E=modulus,
        I=inertia,
    )


def column_yield_rotation(
    moment: Quantity,
    clear_length: Quantity,
    modulus: Quantity,
    inertia: Quantity,
    axial: Quantity,
    compression: Quantity,
) -> Calculation:
    """Equation C6.5: a column in double curvature. ``compression`` is its member capacity."""
    return Calculation(
        moment * clear_length / (6 * modulus * inertia) * max(0, 1 - axial / compression),
        "rad",
        "theta_y",
        "yield rotation",
        "C6 Eq C6.5",
        "M * l_c / (6 * E * I) * max(0, 1 - N / N_c)",
        M=moment,
        l_c=clear_length,
        E=modulus,
        I=inertia,
        N=axial,
        N_c=compression,
    )


def beam_rotation(category: int) -> Calculation | None:
    """Table C6.4, with full lateral restraint. None for category 4, which has no row."""
    rows = _rows("C6.4", category)
    if not rows:
        return None
    rotation = float(rows[0]["rotation_mrad"]) / 1000
    words = f"the row for category {category}"
    return Calculation(rotation, "rad", "theta_table", _MEANING, "C6 Table C6.4", words)


def column_rotation(category: int, axial_ratio: Quantity) -> Calculation | None:
    """Table C6.5, by gravity axial force over Ns. None for category 4 or a ratio over 0.8."""
    for row in _rows("C6.5", category):
        if axial_ratio <= float(row["axial_ratio"]):
            return Calculation(
                float(row["rotation_mrad"]) / 1000,
                "rad",
                "theta_table",
                _MEANING,
                "C6 Table C6.5",
                f"the row for category {category} with n up to {row['axial_ratio']}",
                n=axial_ratio,
            )
    return None


def halved_rotation(rotation: Quantity) -> Calculation:
    """Note to Table C6.4: the beam cannot carry its gravity load simply supported."""
    return Calculation(
        rotation / 2,
        "rad",
        "theta_table",
        "rotation, halved as the beam cannot carry gravity load simply supported",
        "C6 Table C6.4, note",
        "theta / 2",
        theta=rotation,
    )


def residual_strength(table: str, category: int) -> Quantity:
    """The factor f of Table ``C6.4`` or ``C6.5``, for categories 1 to 3."""
    factor = float(_rows(table, category)[0]["residual"])
    return Quantity(factor, "", "residual strength factor", Origin.STANDARD, f"C6 Table {table}")


def _rows(table: str, category: int) -> list[dict[str, str]]:
    rows = read_rows(_TABLE)
    return [row for row in rows if row["table"] == table and str(category) in row["categories"]]
