"""The modifiers and footnotes of connections' criteria: 5.5.2.4.2, 5.5.2.4.3, Tables 5-5, 5-6."""

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.standards.fema356.constants import inch
from ifcsteel.standards.fema356.criteria import Criteria, Table, has_footnote, scaled, tabulated
from ifcsteel.standards.fema356.member_criteria import half
from ifcsteel.standards.fema356.slenderness import Slenderness, position

_LINEAR = "FEMA 356 5.5.2.4.2 item 4"
_NONLINEAR = "FEMA 356 5.5.2.4.3 item 4"


def continuity_modifier(tcf: Quantity, bbf: Quantity, tbf: Quantity, t: Quantity) -> Calculation:
    """Item 4.1: 0.8 unless the column flange is thick, or continuity plates of ``t`` make up."""
    notes: tuple[str, ...] = ()
    if tcf >= bbf / 5.2:
        met, words = True, "the column flange is at least bbf/5.2 thick"
    elif tcf >= bbf / 7:
        met, words = t >= tbf / 2, "the column flange needs continuity plates of tbf/2"
    else:
        met, words = t >= tbf, "the column flange needs continuity plates of tbf"
        notes = ("Reading: a column flange under bbf/7 needs plates of tbf, as in 5.5.2.4.3.",)
    return Calculation(
        1.0 if met else 0.8, "", "k1", "continuity plate modifier", f"{_LINEAR}.1",
        f"{words}: {'met' if met else 'not met'}", notes=notes, tcf=tcf, bbf=bbf, tbf=tbf, t=t,
    )  # fmt: skip


def panel_shear_at_hinging(
    moments: Quantity, db: Quantity, span: Quantity, dc: Quantity, h: Quantity
) -> Calculation:
    """Item 4.2's V_PZ, from the sum of the beams' moments at the column's faces."""
    return Calculation(
        moments / db * span / (span - dc) * (h - db) / h, "N", "VPZ", "panel zone shear",
        f"{_LINEAR}.2", "M / db * (L / (L - dc)) * ((h - db) / h)",
        M=moments, db=db, L=span, dc=dc, h=h,
    )  # fmt: skip


def panel_modifier(shear: Quantity | None, strength: Quantity | None) -> Calculation:
    """Item 4.2: 0.8 unless V_PZ/V_y is from 0.6 to 0.9, and so 0.8 where it cannot be found."""
    head = ("", "k2", "panel zone modifier", f"{_LINEAR}.2")
    if shear is None or strength is None:
        return Calculation(0.8, *head, "no balanced panel zone is shown")
    met = 0.6 <= shear / strength <= 0.9
    words = f"VPZ/Vy is {'within' if met else 'outside'} 0.6 to 0.9"
    return Calculation(1.0 if met else 0.8, *head, words, VPZ=shear, Vy=strength)


def span_modifier(table: Table, clear_span: Quantity, d: Quantity) -> Calculation:
    """Item 4.3: m falls beyond L/d = 10, and plastic rotation falls below L/d = 8."""
    head = ("", "k3", "span-to-depth modifier")
    if table is Table.LINEAR:
        value = min(max(1.4 - 0.04 * clear_span / d, 0), 1)
        formula = "min(max(1.4 - 0.04 * L / d, 0), 1)"
        return Calculation(value, *head, f"{_LINEAR}.3", formula, L=clear_span, d=d)
    return Calculation(
        0.5 ** (max(8 - clear_span / d, 0) / 3), *head, f"{_NONLINEAR}.3",
        "0.5^(max(8 - L / d, 0) / 3)", L=clear_span, d=d,
        notes=("Reading: (8 - L/d)/3 is the power of 0.5.",),
    )  # fmt: skip


def slenderness_modifier(beam: Slenderness, fye: Quantity) -> Calculation:
    """Item 4.4: from 1 for a compact beam to 0.5 for a slender flange or web."""
    flange, web = position(beam.flange, fye, 52, 65), position(beam.web, fye, 418, 640)
    return Calculation(
        1 - 0.5 * max(flange, web), "", "k4", "beam slenderness modifier", f"{_LINEAR}.4",
        "1 - 0.5 * max(flange, web)", flange=flange, web=web,
    )  # fmt: skip


def restrained_criteria(
    table: Table, row: str, d: Quantity, modifiers: tuple[Quantity, Quantity, Quantity, Quantity]
) -> Criteria:
    """A fully restrained row times its four modifiers (Table 5-5 footnote 15, 5-6's 13)."""
    k1, k2, k3, k4 = modifiers
    clause = _LINEAR if table is Table.LINEAR else _NONLINEAR
    factor = Calculation(
        k1 * k2 * k3 * k4, "", "k", "product of the four modifiers", clause, "k1 * k2 * k3 * k4",
        k1=k1, k2=k2, k3=k3, k4=k4,
    )  # fmt: skip
    return scaled(tabulated(table, row, d=d), factor, clause, table.floor)


def partially_restrained_criteria(
    table: Table, row: str, db: Quantity, *, high_strength_bolts: bool
) -> Criteria:
    """A partially restrained row, less for high-strength bolts and for beams over 18 in deep.

    Table 5-5 footnotes 9 and 8, which are Table 5-6's 8 and 9.
    """
    values = tabulated(table, row)
    if high_strength_bolts and has_footnote(table, row, 9, 8):
        floor = 1.25 if table is Table.LINEAR else 0
        values = scaled(values, half("high-strength bolts"), table.footnote(9, 8), floor)
    if has_footnote(table, row, 8, 9):
        clause = table.footnote(8, 9)
        factor = Calculation(
            min(18 * inch / db, 1), "", "k", "reduction for a deep beam", clause,
            "min(18 * inch / db, 1)", inch=inch, db=db,
        )  # fmt: skip
        values = scaled(values, factor, clause, table.floor)
    return values


def may_be_secondary(row: str, *, shear_connection: bool) -> bool:
    """Table 5-5 footnote 8: flange fixings with nothing to carry the shear are always primary."""
    return shear_connection or not has_footnote(Table.LINEAR, row, 8, 9)
