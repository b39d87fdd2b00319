"""m-factors and deformation limits of beams, columns, links and braces: Tables 5-5 to 5-7.

Each function serves the linear and the nonlinear tables alike. ``dy``, the yield deformation, is
used by the nonlinear ones only.
"""

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.section import Section, Shape
from ifcsteel.standards.fema356.constants import ksi
from ifcsteel.standards.fema356.criteria import (
    Criteria,
    Table,
    interpolated,
    lowest,
    reworked,
    scaled,
    tabulated,
)
from ifcsteel.standards.fema356.slenderness import Slenderness, position

LOW_AXIAL = 0.2
FORCE_CONTROLLED_AXIAL = 0.5
"""P/PCL above which a column's flexure is force-controlled (Table 5-5 footnote 13, 5-6's 7)."""


def half(why: str) -> Quantity:
    return Quantity(0.5, "", f"reduction for {why}", Origin.STANDARD, "FEMA 356 chapter 5")


def beam_criteria(table: Table, shape: Slenderness, fye: Quantity, dy: Quantity) -> Criteria:
    """Beams in flexure, lines a to c: the lower of the flange's and the web's interpolation."""
    positions = (position(shape.flange, fye, 52, 65), position(shape.web, fye, 418, 640))
    return _between_lines(table, "beam", positions, dy=dy)


def column_criteria(
    table: Table, shape: Slenderness, fye: Quantity, p: Quantity, dy: Quantity
) -> Criteria:
    """Columns in flexure, for ``p`` = P/PCL up to 0.5.

    Rectangular columns take 110 and 190 for the flange (Table 5-5 footnote 12, 5-6's 2).
    """
    flange_limits = (110, 190) if shape.box else (52, 65)
    row, web_limits = (
        ("column-low-axial", (300, 460)) if p < LOW_AXIAL else ("column-high-axial", (260, 400))
    )
    positions = (position(shape.flange, fye, *flange_limits), position(shape.web, fye, *web_limits))
    return _between_lines(table, row, positions, p=p, dy=dy)


def _between_lines(
    table: Table, row: str, positions: tuple[Quantity, Quantity], **variables: Quantity
) -> Criteria:
    compact = tabulated(table, f"{row}.a", **variables)
    if not any(positions):
        return compact
    slender = tabulated(table, f"{row}.b", **variables)
    clause = f"FEMA 356 Table {table.value[0]}, {row}.c"
    flange, web = (interpolated(compact, slender, t, clause) for t in positions)
    return lowest(flange, web)


def effective_m(m: Criteria, cb: Quantity, lb: Quantity, lp: Quantity, lr: Quantity) -> Criteria:
    """Equation 5-9: m of a beam that buckles laterally, read as no more than m nor less than 1."""
    formula = "max(min(Cb * (x - (x - 1) * (Lb - Lp) / (Lr - Lp)), x), 1)"
    return {
        column: reworked(
            x, max(min(cb * (x - (x - 1) * (lb - lp) / (lr - lp)), x), 1),
            "FEMA 356 Eq 5-9", formula, Cb=cb, Lb=lb, Lp=lp, Lr=lr,
        )
        for column, x in m.items()
    }  # fmt: skip


def buckling_rotations(limits: Criteria, m: Criteria, reduced: Criteria) -> Criteria:
    """Plastic rotations of a beam that buckles laterally, for which Table 5-6 has no rule.

    They shrink as equation 5-9 shrinks the inelastic part of m, to nothing at m = 1.
    """
    factor = Calculation(
        (reduced["cp"] - 1) / max(m["cp"] - 1, 0.25), "", "k", "share of ductility left",
        "FEMA 356 Eq 5-9", "(me - 1) / max(m - 1, 0.25)", me=reduced["cp"], m=m["cp"],
        notes=("Reading: lateral buckling cuts plastic rotations as it cuts m - 1.",),
    )  # fmt: skip
    return scaled(limits, factor, "FEMA 356 Eq 5-9", 0)


def stitches_are_close(spacing: float, part_radius: float, slenderness: float) -> bool:
    """5.6.2.4.2: between stitches, a part is at most 0.4 times as slender as the whole."""
    return spacing / part_radius <= 0.4 * slenderness


def poorly_stitched(m: Criteria) -> Criteria:
    """5.6.2.4.2, 5.5.2.4.2 item 1 and Table 5-5 footnote 1: half the m-factors, but at least 1."""
    return scaled(m, half("stitches or lacing"), "FEMA 356 Table 5-5 footnote 1", 1)


def link_criteria(
    table: Table, length_position: Quantity, stiffeners: Quantity, as_beam: Criteria
) -> Criteria:
    """EBF links, lines a to c, with the stiffener rule of Table 5-5 footnote 7 and 5-6's 11."""
    clause = f"FEMA 356 Table {table.value[0]}, link.c"
    values = interpolated(tabulated(table, "link.a"), as_beam, length_position, clause)
    footnote = table.footnote(7, 11)
    factor = Calculation(
        0.5 + min(stiffeners, 3) / 6, "", "k", "reduction for few web stiffeners", footnote,
        "0.5 + min(n, 3) / 6", n=stiffeners,
    )  # fmt: skip
    return scaled(values, factor, footnote, 1.25 if table is Table.LINEAR else 0)


def brace_compression_row(section: Section, *, in_plane: bool, filled: bool) -> str | None:
    """The line for a brace in compression. None for a shape that the tables do not list."""
    plane = "in-plane" if in_plane else "out-of-plane"
    if section.shape in (Shape.RHS, Shape.CHS):
        outline = "rectangular" if section.shape is Shape.RHS else "circular"
        return "brace-filled-tube" if filled else f"brace-{outline}-tube"
    if section.shape is Shape.DOUBLE_ANGLE:
        return f"brace-double-angle-{plane}"
    if [part.shape for part in section.parts] == [Shape.CHANNEL] * 2:
        return f"brace-double-channel-{plane}"
    return "brace-i" if section.shape is Shape.I else None


def brace_compression_criteria(
    table: Table, row: str, section: Section, fy: Quantity, dy: Quantity
) -> Criteria:
    """Braces in compression, lines a to h. Hollow tubes are interpolated on d/t."""
    if row not in ("brace-rectangular-tube", "brace-circular-tube"):
        return tabulated(table, row, dy=dy)
    d, t = max(section.depth, section.width), min(section.web, section.flange)
    clause = f"FEMA 356 Table {table.value[-1]}, {row}"
    ratio = Calculation(d / t, "", "d/t", "wall slenderness", clause, "d / t", d=d, t=t)
    if section.shape is Shape.RHS:
        between = position(ratio, fy, 90, 190)
    else:
        between = Calculation(
            min(max((ratio * fy / ksi - 1500) / 4500, 0), 1), "", "t",
            "wall slenderness between lines 1 and 2", clause,
            "min(max((ratio * Fy / ksi - 1500) / (6000 - 1500), 0), 1)",
            ratio=ratio, Fy=fy, ksi=ksi,
        )  # fmt: skip
    stocky, slender = (tabulated(table, f"{row}.{line}", dy=dy) for line in "ab")
    return interpolated(stocky, slender, between, clause)


def brace_tension_criteria(table: Table, dy: Quantity, *, tension_only: bool) -> Criteria:
    """Braces in tension. Tension-only bracing has half the m-factors (Table 5-5 footnote 16).

    That footnote sets no least value, as the others do, so m at IO is under 1.
    """
    values = tabulated(table, "brace-tension", dy=dy)
    if tension_only and table is Table.LINEAR:
        return scaled(values, half("tension-only bracing"), "FEMA 356 Table 5-5 footnote 16", 0)
    return values
