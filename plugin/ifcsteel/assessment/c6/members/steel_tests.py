"""What tests say of a member's strength and toughness (C6.4.1, C6.4.5; NZS 3404 Table 12.4)."""

from dataclasses import dataclass
from typing import NamedTuple

from ifcsteel.assessment.c6.members.steel_records import Records, thickest_plate
from ifcsteel.model.calculation import Calculation, Origin, Quantity, least
from ifcsteel.model.facts import Facts
from ifcsteel.model.member import Member
from ifcsteel.standards.c6 import materials
from ifcsteel.standards.nzs3404.categories import (
    CHARPY_THICKNESS,
    ELASTIC,
    NOMINALLY_DUCTILE,
    material_shortfalls,
)

_ENOUGH_COUPONS = 3
_SOFTEST_VALID = Quantity(
    materials.VICKERS_RANGE[0], "", "least hardness for equation C6.1", Origin.STANDARD, "C6.4.5.2"
)
_COUPONS = (
    "Reading: the mean of three or more coupons is the probable strength; fewer can only lower it."
)


class Strengths(NamedTuple):
    fy: Quantity
    fy_web: Quantity
    fu: Quantity
    tested_by: tuple[str, ...] = ()
    shortfall: Quantity | None = None
    """A tested tensile strength under the nominal one."""


@dataclass(frozen=True, slots=True)
class Toughness:
    triggers: tuple[str, ...]
    """What calls for Charpy tests that have not cleared the steel."""
    charpy_failed: bool
    brittle: bool
    shortfalls: tuple[str, ...]
    """The limits of Table 12.4 that bar categories 1 to 3."""
    best_category: int
    notes: tuple[str, ...]


def tested_strengths(untested: Strengths, records: Records, tests: Facts) -> Strengths:
    """Coupons come first; hardness gives the tensile strength where there is no coupon."""
    fy, fy_web, fu = untested[:3]
    tested_by = []
    if yields := tests.numbers("coupon_fy_mpa"):
        fy, fy_web = (_from_coupons(yields, before, "f_y", "yield") for before in (fy, fy_web))
        tested_by.append("fy from coupons")
    if tensiles := tests.numbers("coupon_fu_mpa"):
        fu = _from_coupons(tensiles, fu, "f_u", "tensile")
        tested_by.append("fu from coupons")
    elif (from_hardness := _from_hardness(tests.numbers("vickers"), fu)) is not None:
        fu = from_hardness
        tested_by.append("fu from hardness")
    short = fu is not untested.fu and fu < records.fu
    if short and not yields:
        fy, fy_web = (_in_proportion(before, fu, records.fu) for before in (fy, fy_web))
    fy, fy_web = (
        least("f_y", "probable yield strength", "C6.4.5.2", f_y=before, f_u=fu)
        if before > fu
        else before
        for before in (fy, fy_web)
    )
    return Strengths(fy, fy_web, fu, tuple(tested_by), fu if short else None)


def toughness(member: Member, records: Records) -> Toughness:
    """Whether the steel may be brittle, and the best member category that it allows."""
    tests, thickness = member.tests, thickest_plate(member.section)
    charpy = materials.charpy_passes(tests.numbers("charpy_j"))
    triggers = materials.fracture_triggers(
        records.unknown_origin,
        bool(member.facts.flag("exposed")),
        tests.numbers("vickers"),
        thickness,
    )
    triggers = () if charpy else triggers
    notched = member.facts.flag("stress_raiser") is not False
    brittle = charpy is False or "hard" in triggers or ("exposed" in triggers and notched)
    coupons = [tests.numbers(k) for k in ("coupon_fy_mpa", "coupon_fu_mpa", "elongation_percent")]
    shortfalls = material_shortfalls(NOMINALLY_DUCTILE, records.specified_fy, *coupons)
    if material_shortfalls(ELASTIC, records.specified_fy, *coupons):
        shortfalls += ("it is outside even category 4's limits, so should not resist earthquakes",)
    proven = all(coupons) and bool(charpy or thickness <= CHARPY_THICKNESS)
    notes = []
    if not proven:
        notes.append(
            "Reading: the category goes by section geometry and the grade's yield stress; the "
            "rest of NZS 3404 Table 12.4 is unverified."
        )
    if charpy:
        notes.append(
            "Reading: existing steel is held to the Charpy limits of C6.4.5.3 (27 J, 20 J), not "
            "those of NZS 3404 Table 12.4 (70 J, 50 J)."
        )
    if brittle or shortfalls:
        best = ELASTIC
        notes.append(f"Category 4: {'; '.join(shortfalls) or 'the steel may be brittle'}.")
    elif records.unknown_origin and not proven:
        best = NOMINALLY_DUCTILE
        notes.append("Reading: without tests, unknown steel is category 3 at best.")
    else:
        best = 1
    return Toughness(triggers, charpy is False, brittle, shortfalls, best, tuple(notes))


def _from_coupons(
    results: tuple[Quantity, ...], untested: Quantity, symbol: str, kind: str
) -> Calculation:
    mean = materials.mean_result(results, f"{symbol},test", f"mean {kind} strength of the coupons")
    enough = len(results) >= _ENOUGH_COUPONS
    return Calculation(
        mean if enough else min(mean, untested),
        "MPa",
        symbol,
        f"probable {kind} strength, tested",
        "C6.4.5.2",
        "tested" if enough else "min(tested, untested)",
        notes=(_COUPONS,),
        unconfirmed=(),
        **({"tested": mean} if enough else {"tested": mean, "untested": untested}),
    )


def _from_hardness(readings: tuple[Quantity, ...], untested: Quantity) -> Quantity | None:
    """Readings above the equation's range are left out; a mean below it only caps the strength."""
    softest, hardest = materials.VICKERS_RANGE
    usable = [reading for reading in readings if reading <= hardest]
    if not usable:
        return None
    mean = materials.mean_result(usable, "H_v", "mean Vickers hardness")
    if mean >= softest:
        return materials.tensile_strength_from_hardness(mean)
    cap = materials.tensile_strength_from_hardness(_SOFTEST_VALID)
    meaning = "upper bound on the tensile strength of steel too soft for equation C6.1"
    return least("f_u", meaning, "C6.4.5.2", untested=untested, cap=cap)


def _in_proportion(fy: Quantity, tested: Quantity, nominal: Quantity) -> Calculation:
    return Calculation(
        fy * tested / nominal,
        "MPa",
        "f_y",
        "probable yield strength, lowered with the tested tensile strength",
        "C6.4.5.2",
        "f_y * f_u / f_u_nom",
        notes=("Reading: a tested fu under the nominal one lowers fy in proportion.",),
        f_y=fy,
        f_u=tested,
        f_u_nom=nominal,
    )
