"""Section moment capacity (NZS 3404:1997 5.2). N, mm and MPa."""

import math
from collections.abc import Sequence

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.standards.nzs3404.plates import Plate, Support, plate_slenderness

_WEBS = (Support.WEB_IN_BENDING, Support.HOLLOW_WEB_IN_BENDING)
_LOWER_WEB_LIMIT = (
    "Reading: a web in bending yields at a slenderness of 115, as in AS 4100; one source gives "
    "130 for NZS 3404 ([nzs3404] web_yield_limit)."
)


def compact_modulus(elastic: Quantity, plastic: Quantity) -> Calculation:
    """5.2.3: the effective modulus of a section that does not buckle locally."""
    return Calculation(
        min(plastic, 1.5 * elastic),
        "mm3",
        "Z_c",
        "effective modulus of a compact section",
        "NZS 3404 5.2.3",
        "min(S, 1.5 * Z)",
        S=plastic,
        Z=elastic,
    )


def effective_modulus(
    plates: Sequence[Plate],
    elastic: Quantity,
    plastic: Quantity,
    fy: Quantity,
    minor: bool = False,
    web_limit: float | None = None,
) -> tuple[Calculation, str]:
    """5.2.2 to 5.2.5: Ze, and whether the section is ``compact``, ``non-compact`` or ``slender``.

    The plate nearest its yield limit speaks for the section. ``web_limit`` replaces the table's
    yield limit for an open section's web in bending.
    """

    def yield_limit(plate: Plate, support: Support) -> float:
        stated = web_limit if support is Support.WEB_IN_BENDING else None
        return stated or plate.limit(support, "yield")

    compact = compact_modulus(elastic, plastic)
    stressed = [
        (plate, support, plate_slenderness(plate, fy))
        for plate in plates
        if (support := plate.minor if minor else plate.major)
    ]
    if not stressed:
        return compact, "compact"
    plate, support, slenderness = max(stressed, key=lambda s: s[2] / yield_limit(*s[:2]))
    low, high = plate.limit(support, "plastic"), yield_limit(plate, support)
    notes: tuple[str, ...] = ()
    if slenderness <= low:
        kind, clause, value, formula = "compact", "5.2.3", float(compact), "Z_c"
    elif slenderness <= high:
        kind, clause = "non-compact", "5.2.4"
        value = elastic + (compact - elastic) * (high - slenderness) / (high - low)
        formula = f"Z + (Z_c - Z) * ({high:g} - lambda_s) / ({high:g} - {low:g})"
    else:
        kind, clause = "slender", "5.2.5"
        share, shown = _slender_share(support, high, slenderness)
        value, formula = elastic * share, f"Z * {shown}"
        if support in _WEBS:
            notes = ("Reading: a slender web reduces Z by the square of its slenderness ratio.",)
    if support is Support.WEB_IN_BENDING and kind != "compact" and web_limit is None:
        notes += (_LOWER_WEB_LIMIT,)
    meaning = f"effective modulus: {kind}, by the {plate.name} ({plate.stresses}, {low:g}/{high:g})"
    modulus = Calculation(
        value,
        "mm3",
        "Z_ey" if minor else "Z_ex",
        meaning,
        f"NZS 3404 {clause}",
        formula,
        notes=notes,
        Z=elastic,
        Z_c=compact,
        lambda_s=slenderness,
    )
    return modulus, kind


def section_moment(modulus: Quantity, fy: Quantity, minor: bool = False) -> Calculation:
    """5.2.1, from the effective modulus."""
    return Calculation(
        fy * modulus,
        "N.mm",
        "M_sy" if minor else "M_sx",
        f"section moment capacity, {'minor' if minor else 'major'} axis",
        "NZS 3404 5.2.1",
        "f_y * Z_e",
        f_y=fy,
        Z_e=modulus,
    )


def _slender_share(support: Support, limit: float, slenderness: float) -> tuple[float, str]:
    ratio, shown = limit / slenderness, f"{limit:g} / lambda_s"
    if support is Support.TUBE:
        return min(math.sqrt(ratio), (2 * ratio) ** 2), f"min(sqrt({shown}), (2 * {shown})^2)"
    if support in (Support.OUTSTAND, Support.BOTH_EDGES):
        return ratio, shown
    return ratio**2, f"({shown})^2"
