"""A member's probable steel (C6.4)."""

from dataclasses import replace
from typing import NamedTuple

from ifcsteel.assessment.c6.members import steel_findings
from ifcsteel.assessment.c6.members.capacities import ProbableSteel
from ifcsteel.assessment.c6.members.flags import Flag
from ifcsteel.assessment.c6.members.steel_records import Records, find_records
from ifcsteel.assessment.c6.members.steel_tests import Strengths, tested_strengths, toughness
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity, least
from ifcsteel.model.member import Member
from ifcsteel.model.results import Results
from ifcsteel.standards.c6.materials import iron_strengths, probable_strength, strength_factor
from ifcsteel.standards.c6.steel_grades import UNKNOWN, earliest_year, nominal_strengths
from ifcsteel.standards.nzs3404.categories import NOMINALLY_DUCTILE, overstrength_factor

_ELASTIC_MODULUS = Quantity(
    200_000, "MPa", "elastic modulus of steel", Origin.DEFAULT, "[nzs3404] elastic_modulus_mpa"
)
_CAST_IRON = NotAssessed("cast iron cannot be checked by the provisions for steel (C6.2.8.1)")


class Metal(NamedTuple):
    steel: ProbableSteel | NotAssessed
    results: Results
    flags: tuple[Flag, ...]


def assess_metal(member: Member, building: Building) -> Metal:
    """The strengths, toughness and findings of what a member is made of."""
    metal = member.facts.text("metal") or member.steel.metal
    if metal != "steel":
        return _iron(member, metal, building)
    records = find_records(member, building.year)
    wanted, facts = records.specification, member.facts
    factor = facts.number("strength_factor") or strength_factor(
        UNKNOWN if records.unknown_origin else wanted.origin,
        earliest_year(wanted),
        wanted.grade,
        records.fy,
    )
    strengths = tested_strengths(_untested(records, factor), records, member.tests)
    tough = toughness(member, records)
    recorded = (wanted.grade, records.specified_fy) if records.basis == "records" else (None, None)
    overstrength = facts.number("overstrength_factor") or overstrength_factor(
        wanted.origin, *recorded
    )
    results = Results(
        {
            "origin": wanted.origin,
            "grade": wanted.grade,
            "fy_mpa": strengths.fy,
            "fu_mpa": strengths.fu,
            "source": "; ".join((records.source, *strengths.tested_by)),
            "fy_web_mpa": strengths.fy_web,
            "overstrength_factor": overstrength,
        },
        notes=tough.notes,
    )
    by_thickness = records.tabulated and not (
        member.tests.numbers("coupon_fy_mpa") or strengths.shortfall
    )
    steel = ProbableSteel(
        origin=wanted.origin,
        grade=wanted.grade,
        fy=strengths.fy,
        fy_web=strengths.fy_web,
        fu=strengths.fu,
        overstrength=overstrength,
        elastic_modulus=building.table("nzs3404").number("elastic_modulus_mpa") or _ELASTIC_MODULUS,
        confirmed=records.basis in ("records", "period"),
        brittle=tough.brittle,
        results=results,
        fy_tension=strengths.fy,
        best_category=tough.best_category,
        specification=wanted if by_thickness else None,
        factor=factor,
    )
    flags = steel_findings.of_steel(member, records, strengths, tough, building.units)
    return Metal(steel, results, flags)


def plate_strengths(steel: ProbableSteel, thickness: Quantity) -> tuple[Quantity, Quantity]:
    """The probable fy and fu of a plate or cleat in a member's steel.

    A tube's grade owes its strength to forming, so its plates are the period's weakest.
    """
    wanted = steel.specification
    if wanted is None or steel.factor is None:
        return steel.fy_tension, steel.fu
    tube = wanted.form == "hollow"
    nominal = nominal_strengths(
        replace(wanted, grade=None, form="plate") if tube else wanted, thickness
    )
    fy = probable_strength(nominal.fy, steel.factor, "f_y", "probable yield strength of the plate")
    fu = probable_strength(
        nominal.fu, steel.factor, "f_u", "probable tensile strength of the plate"
    )
    if steel.fu < fu:
        fu = least("f_u", fu.meaning, "C6.4.4", plate=fu, member=steel.fu)
    return fy, fu


def _untested(records: Records, factor: Quantity) -> Strengths:
    return Strengths(
        probable_strength(records.fy, factor, "f_y", "probable yield strength of the flange"),
        probable_strength(records.fy_web, factor, "f_yw", "probable yield strength of the web"),
        probable_strength(records.fu, factor, "f_u", "probable tensile strength"),
    )


def _iron(member: Member, metal: str, building: Building) -> Metal:
    iron = iron_strengths(metal)
    fy = min(iron.tension, iron.compression)
    origin, name = member.facts.text("origin") or UNKNOWN, metal.replace("-", " ")
    results = Results(
        {
            "origin": origin,
            "grade": name,
            "fy_mpa": fy,
            "fu_mpa": iron.tension,
            "source": "C6 Table C6.1",
            "compression_mpa": iron.compression,
            "elastic_modulus_mpa": iron.elastic_modulus,
        },
        notes=("Reading: iron's yield stress is the lesser of its strengths in Table C6.1.",),
    )
    flags = (steel_findings.of_iron(metal, iron, building.units),)
    if metal == "cast-iron":
        return Metal(_CAST_IRON, results, flags)
    steel = ProbableSteel(
        origin=origin,
        grade=name,
        fy=fy,
        fy_web=fy,
        fu=iron.tension,
        overstrength=member.facts.number("overstrength_factor")
        or overstrength_factor(origin, None, None),
        elastic_modulus=iron.elastic_modulus,
        confirmed=True,
        brittle=False,
        results=results,
        fy_tension=iron.tension,
        best_category=NOMINALLY_DUCTILE,
    )
    return Metal(steel, results, flags)
