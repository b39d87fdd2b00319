"""Axial force with bending (NZS 3404:1997 8.3 and 8.4), with phi = 1. N and mm."""

from collections.abc import Sequence

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.section import Section, Shape
from ifcsteel.standards.nzs3404.plates import Plate, Support, plate_slenderness

_WEB_LIMIT = 82
_SUPPORTED_LIMIT = 40
_NEGLIGIBLE = 0.05


def axial_ratio(axial: Quantity, capacity: Quantity, meaning: str = "axial ratio") -> Calculation:
    """The size of an axial force as a share of a capacity above zero."""
    formula = "abs(N) / N_cap"
    value = abs(axial) / capacity
    return Calculation(value, "", "n", meaning, "NZS 3404 8.3", formula, N=axial, N_cap=capacity)


def takes_alternative_provisions(section: Section, plates: Sequence[Plate], fy: Quantity) -> bool:
    """8.1.5 and Table 8.1: doubly symmetric I-sections and boxes with stocky plates."""
    if section.shape not in (Shape.I, Shape.RHS) or section.other_flange:
        return False
    limits = {Support.BOTH_EDGES: _SUPPORTED_LIMIT, Support.WEB_IN_BENDING: _WEB_LIMIT}
    # Table 8.1's limits for an outstand are those of category 3 in Table 12.5.
    return all(
        plate_slenderness(plate, fy)
        <= limits.get(plate.major or plate.axial, plate.limit(plate.axial, "category_3"))
        for plate in plates
    )


def is_negligible(ratio: float) -> bool:
    """8.1.4: an axial force up to 5% of its capacity leaves the moment capacity whole."""
    return ratio <= _NEGLIGIBLE


def reduced_moment(moment: Quantity, ratio: Quantity) -> Calculation:
    """8.3.2.1 and 8.3.3.1: any section, about either axis."""
    return _reduced(moment, ratio, 1 - ratio, "1 - n", "8.3.2.1")


def compact_reduced_moment(moment: Quantity, ratio: Quantity, i_minor: bool = False) -> Calculation:
    """8.3.2.2 and 8.3.3.2: a compact, fully effective I-section or box.

    ``i_minor`` is an I-section's minor axis.
    """
    if i_minor:
        return _reduced(moment, ratio, 1.19 * (1 - ratio**2), "1.19 * (1 - n^2)", "8.3.3.2")
    return _reduced(moment, ratio, 1.18 * (1 - ratio), "1.18 * (1 - n)", "8.3.2.2")


def partly_effective_reduced_moment(
    moment: Quantity, ratio: Quantity, web: Plate, fy: Quantity
) -> Calculation:
    """8.3.2.2: a compact section in compression whose web is not fully effective, major axis."""
    slenderness, limit = plate_slenderness(web, fy), web.limit(web.axial, "compression")
    gain = 1 + 0.18 * min(1, (_WEB_LIMIT - slenderness) / (_WEB_LIMIT - limit))
    shown = f"(1 + 0.18 * min(1, ({_WEB_LIMIT} - lambda_w) / ({_WEB_LIMIT} - {limit:g})))"
    share = gain * (1 - ratio)
    return _reduced(moment, ratio, share, f"{shown} * (1 - n)", "8.3.2.2", lambda_w=slenderness)


def in_plane_moment(moment: Quantity, ratio: Quantity) -> Calculation:
    """8.4.2.2.1. ``ratio`` is the compression over the member capacity about the same axis."""
    return _reduced(moment, ratio, 1 - ratio, "1 - n", "8.4.2.2.1", "M_i", "in-plane member")


def compact_in_plane_moment(moment: Quantity, ratio: Quantity, ends: Quantity) -> Calculation:
    """8.4.2.2.2: a compact, fully effective member with end moments in the ratio ``ends``."""
    curvature, spare = ((1 + ends) / 2) ** 3, max(0, 1 - ratio)
    share = (1 - curvature) * spare + 1.18 * curvature * spare**0.5
    shown = (
        "(1 - ((1 + beta_m) / 2)^3) * max(0, 1 - n)"
        " + 1.18 * ((1 + beta_m) / 2)^3 * sqrt(max(0, 1 - n))"
    )
    return _reduced(moment, ratio, share, shown, "8.4.2.2.2", "M_i", "in-plane member", beta_m=ends)


def out_of_plane_moment(member: Quantity, ratio: Quantity) -> Calculation:
    """8.4.4.1. ``ratio`` is the compression over the member capacity about the minor axis."""
    return _reduced(member, ratio, 1 - ratio, "1 - n", "8.4.4.1", "M_ox", "out-of-plane member")


def out_of_plane_moment_in_tension(member: Quantity, ratio: Quantity) -> Calculation:
    """8.4.4.2, before the cap of the reduced section capacity."""
    return Calculation(
        member * (1 + ratio),
        "N.mm",
        "M_ox",
        "out-of-plane member moment capacity with tension",
        "NZS 3404 8.4.4.2",
        "M_b * (1 + n)",
        M_b=member,
        n=ratio,
    )


def biaxial_section(
    ratio: Quantity, major: Quantity, major_cap: Quantity, minor: Quantity, minor_cap: Quantity
) -> Calculation:
    """8.3.4.1, with the unreduced section capacities. It passes up to 1."""
    return Calculation(
        ratio + abs(major) / major_cap + abs(minor) / minor_cap,
        "",
        "U_section",
        "biaxial section utilisation",
        "NZS 3404 8.3.4.1",
        "n + abs(M_x) / M_sx + abs(M_y) / M_sy",
        n=ratio,
        M_x=major,
        M_sx=major_cap,
        M_y=minor,
        M_sy=minor_cap,
    )


def biaxial_power_sum(
    major: Quantity,
    major_cap: Quantity,
    minor: Quantity,
    minor_cap: Quantity,
    ratio: Quantity | None = None,
) -> Calculation:
    """8.4.5 for a member, or with the axial ``ratio``, 8.3.4.2 for a compact section.

    The capacities are those reduced for axial force, above zero. It passes up to 1.
    """
    power, shown = (1.4, "1.4") if ratio is None else (min(2, 1.4 + ratio), "min(2, 1.4 + n)")
    part, clause = ("member", "8.4.5") if ratio is None else ("section", "8.3.4.2")
    inputs = {"M_x": major, "M_cx": major_cap, "M_y": minor, "M_cy": minor_cap}
    return Calculation(
        (abs(major) / major_cap) ** power + (abs(minor) / minor_cap) ** power,
        "",
        f"U_{part}",
        f"biaxial {part} utilisation",
        f"NZS 3404 {clause}",
        f"(abs(M_x) / M_cx)^{shown} + (abs(M_y) / M_cy)^{shown}",
        notes=(),
        unconfirmed=(),
        **(inputs if ratio is None else inputs | {"n": ratio}),
    )


def _reduced(
    moment: Quantity,
    ratio: Quantity,
    share: float,
    shown: str,
    clause: str,
    symbol: str = "M_r",
    kind: str = "section",
    /,
    **inputs: Quantity,
) -> Calculation:
    return Calculation(
        moment * min(1, max(0, share)),
        "N.mm",
        symbol,
        f"{kind} moment capacity with axial force",
        f"NZS 3404 {clause}",
        f"M * min(1, max(0, {shown}))",
        notes=(),
        unconfirmed=(),
        M=moment,
        n=ratio,
        **inputs,
    )
