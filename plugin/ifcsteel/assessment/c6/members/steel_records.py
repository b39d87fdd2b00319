"""Which records, claim or default gives a member's nominal strengths (C6.4.1, Appendix C6B)."""

from dataclasses import dataclass, replace
from typing import Literal

from ifcsteel.model.calculation import Quantity
from ifcsteel.model.member import Member
from ifcsteel.model.section import Forming, Section, Shape
from ifcsteel.standards.c6.steel_grades import (
    UNKNOWN,
    ProductForm,
    Specification,
    assumed_tensile_strength,
    grade_years,
    highest_mild_yield,
    nominal_strengths,
    specified_yield,
)

Basis = Literal["records", "claim", "period", "default"]


@dataclass(frozen=True, slots=True)
class Records:
    specification: Specification
    basis: Basis
    fy: Quantity
    fy_web: Quantity
    fu: Quantity
    source: str
    tabulated: bool
    """False where one stated stress serves for every thickness."""
    specified_fy: float | None
    """What the grade is known by. None where the grade is not known."""
    rejected_claim: str | Quantity | None = None
    """What the model claims that cannot be so in the year."""
    unlisted_grade: str | None = None

    @property
    def unknown_origin(self) -> bool:
        return self.specification.origin == UNKNOWN or self.basis == "default"


def thickest_plate(section: Section) -> Quantity:
    """The flange, or a thicker plate, which sets the strength in flexure and axial load."""
    others = section.other_flange[1:] if section.other_flange else ()
    return max(section.flange, section.web, *others, *map(thickest_plate, section.parts))


def existed(grade: str, year: int | None) -> bool:
    years = grade_years(grade)
    return years is not None and (year is None or years[0] <= year <= years[1])


def find_records(member: Member, building_year: int | None) -> Records:
    """The project file's stress, then its grade, then the model's claim, then the defaults."""
    facts = member.facts
    stated_year = facts.number("year")
    year = building_year if stated_year is None else int(stated_year)
    grade = facts.text("grade")
    wanted = Specification(facts.text("origin") or UNKNOWN, grade, year, _form(member.section))
    ungraded = replace(wanted, grade=None)
    listed = grade is not None and grade_years(grade) is not None
    if (fy := facts.number("nominal_fy_mpa")) is not None:
        fu = _tabulated(member, wanted, "records").fu if listed else None
        records = _stated(wanted, "records", fy, fu if fu and fu > fy else None)
    elif listed:
        records = _tabulated(member, wanted, "records")
    elif grade is not None:
        records = _tabulated(member, ungraded, "period")
    else:
        records = _claimed(member, ungraded)
    return replace(
        records,
        fu=facts.number("nominal_fu_mpa") or records.fu,
        unlisted_grade=None if listed else grade,
    )


def _claimed(member: Member, ungraded: Specification) -> Records:
    claim, year = member.steel, ungraded.year
    rejected: str | Quantity | None = None
    if claim.grade is not None and grade_years(claim.grade) is not None:
        if existed(claim.grade, year):
            return _tabulated(member, replace(ungraded, grade=claim.grade), "claim")
        rejected = f"grade {claim.grade}"
    elif claim.nominal_fy is not None:
        if year is None or claim.nominal_fy <= highest_mild_yield(year):
            return _stated(ungraded, "claim", claim.nominal_fy, claim.nominal_fu)
        rejected = claim.nominal_fy
    return replace(_tabulated(member, ungraded, "period"), rejected_claim=rejected)


def _stated(
    specification: Specification, basis: Basis, fy: Quantity, fu: Quantity | None
) -> Records:
    source = _source(basis, "stated yield stress")
    tensile = fu or assumed_tensile_strength(fy)
    return Records(specification, basis, fy, fy, tensile, source, False, float(fy))


def _tabulated(member: Member, specification: Specification, basis: Basis) -> Records:
    flange = nominal_strengths(specification, thickest_plate(member.section))
    web = nominal_strengths(specification, member.section.web)
    basis = "default" if flange.by_default else basis
    return Records(
        specification,
        basis,
        flange.fy,
        web.fy,
        flange.fu,
        _source(basis, flange.source),
        True,
        specified_yield(specification) if specification.grade else None,
    )


def _source(basis: Basis, found_in: str) -> str:
    said = {
        "records": "project file",
        "claim": "the model's claim",
        "period": "weakest of the period",
        "default": "default",
    }
    return f"{said[basis]}: {found_in}"


def _form(section: Section) -> ProductForm:
    if section.forming is Forming.WELDED:
        return "plate"
    return "hollow" if section.shape in (Shape.RHS, Shape.CHS) else "section"
