"""Findings on what the members are made of (C6.4)."""

import math
from collections.abc import Iterator

from ifcsteel.assessment.c6.members.flags import Flag
from ifcsteel.assessment.c6.members.steel_records import Records, existed, thickest_plate
from ifcsteel.assessment.c6.members.steel_tests import Strengths, Toughness
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.member import Member, Role
from ifcsteel.model.section import Shape
from ifcsteel.model.units import Units
from ifcsteel.standards.c6 import materials
from ifcsteel.standards.c6.steel_grades import UNKNOWN, first_listed, grade_years

_RECORDS = ("[[members]] origin", "[[members]] grade")
_COUPONS = ("[[tests]] coupon_fy_mpa", "[[tests]] coupon_fu_mpa")
_FIND_RECORDS = (
    "Look for the grade and origin in the drawings, specification or mill marks, or test the "
    "hardness of 5% of each kind of critical member."
)
_UNKNOWN_UPPER_BOUND = (
    "The upper bound on its strength is unknown too, so a member may overload its connections by "
    "more than the overstrength factor allows. Untested, it is category 3 at best, and may be "
    "brittle if it is outdoors or outside the insulation."
)
_PRODUCTS = {"section": "rolled sections", "plate": "plates", "hollow": "hollow sections"}
_LAST_WROUGHT_IRON, _LAST_CAST_IRON = 1900, 1910


def of_steel(
    member: Member, records: Records, strengths: Strengths, tough: Toughness, units: Units
) -> tuple[Flag, ...]:
    return (
        *_identity(records, strengths, units),
        *_conflicts(records, units),
        *_tests(member, records, strengths, tough, units),
        *_fracture(member, tough, units),
        *_perhaps_iron(member, records.specification.year),
    )


def of_iron(metal: str, iron: materials.Iron, units: Units) -> Flag:
    strengths = (
        f"Table C6.1 gives {units.show(iron.tension)} in tension and "
        f"{units.show(iron.compression)} in compression."
    )
    if metal == "cast-iron":
        severity, title = Severity.ERROR, "Cast iron is brittle and has not been assessed"
        message = (
            "Cast iron is not suitable for resisting earthquakes or for following large sway, "
            f"and the provisions for steel do not apply to it. {strengths}"
        )
        step = (
            "Assess it by Bussell (1997) or Rondal and Rasmussen (2003). Keep it only as a propped "
            "gravity column, and check the beam seats for fracture as they rotate."
        )
    else:
        severity, title = Severity.WARNING, "Wrought iron is much weaker than steel"
        message = f"{strengths} It is checked as a category 3 member at the lower of the two."
        step = "Check the riveted joints between its short lengths, by Bussell (1997)."
    return Flag(Finding(metal, metal, severity, "C6.2.8.1, C6.4.3", title, message, step))


def _identity(records: Records, strengths: Strengths, units: Units) -> Iterator[Flag]:
    if not records.unknown_origin and records.basis != "claim":
        return
    wanted = records.specification
    group, title, said = _unconfirmed(records, units)
    message = f"{said} The lowest probable yield strength used is {units.show(strengths.fy)}."
    supply: tuple[str, ...] = ("[[members]] grade", "[[members]] nominal_fy_mpa")
    kind, severity, clause = "unconfirmed-grade", Severity.INFO, "C6.4.1"
    if records.unknown_origin:
        kind, severity, clause = "unknown-steel", Severity.WARNING, "C6.4.1, Table C6B.10"
        message += f" {_UNKNOWN_UPPER_BOUND}"
    if wanted.origin == UNKNOWN:
        supply = _RECORDS + (("[building] year",) if wanted.year is None else ())
    finding = Finding(kind, group, severity, clause, title, message, _FIND_RECORDS, supply=supply)
    yield Flag(finding, -strengths.fy)


def _unconfirmed(records: Records, units: Units) -> tuple[str, str, str]:
    """The group, the title and the cause."""
    wanted, stress = records.specification, units.show(records.fy)
    named = f"grade {wanted.grade}" if wanted.grade else f"a yield stress of {stress}"
    if records.basis == "claim":
        return (
            f"claimed {wanted.grade or round(records.fy)}",
            f"Only the model says that the steel has {named}",
            f"The model names {named}. It is used, but only as the model's claim.",
        )
    if records.basis == "records":
        return (
            "records without origin",
            "The steel's strength is on record, but not where it was made",
            f"The project file gives {named} but no origin.",
        )
    when = "as no year is given" if wanted.year is None else f"for {wanted.year}"
    default = f"Table C6B.10's default applies: {stress} {when}."
    if wanted.origin == UNKNOWN:
        title = "The steel's origin and strength are unconfirmed"
        return "Table C6B.10", title, f"The steel's origin is not confirmed, so {default}"
    product = f"{_PRODUCTS[wanted.form]} from {wanted.origin}"
    first = first_listed(wanted)
    gap = f"before {first}" if first else f"for {wanted.year or 'any year'}"
    return (
        f"unlisted {product}",
        f"The guideline gives no strength for {product} of this age",
        f"The origin is given, but no grade, and Appendix C6B lists no {product} {gap}. So the "
        f"steel counts as unknown, and {default}",
    )


def _conflicts(records: Records, units: Units) -> Iterator[Flag]:
    year, grade = records.specification.year, records.specification.grade

    def flag(kind: str, group: str, title: str, message: str) -> Flag:
        step = "Give the true grade, or its yield stress; for later steelwork, give its own year."
        supply = ("[[members]] grade", "[[members]] nominal_fy_mpa", "[[members]] year")
        clause = "C6 Appendix C6B"
        return Flag(
            Finding(kind, group, Severity.WARNING, clause, title, message, step, supply=supply)
        )

    if claim := records.rejected_claim:
        # The group names the topic, so it does not follow the units.
        group, named = (
            claim if isinstance(claim, str) else f"a yield stress of {shown.show(claim)}"
            for shown in (Units.SI, units)
        )
        yield flag(
            "model-conflict",
            f"model names {group}",
            f"The model names {named}, which does not fit the building's age",
            f"The model names {named}, which ordinary steel of {year} did not "
            f"have. The claim is set aside and the grade taken as unknown ({records.source}).",
        )
    if records.unlisted_grade and records.tabulated:
        yield flag(
            "unknown-grade",
            records.unlisted_grade,
            f"The steel grade '{records.unlisted_grade}' in the project file is not recognised",
            f"No table holds grade '{records.unlisted_grade}', so the grade is taken as unknown "
            f"({records.source}).",
        )
    if grade and (years := grade_years(grade)) and not existed(grade, year):
        first, last = years
        period = f"from {first:.0f}" + (f" to {last:.0f}" if math.isfinite(last) else "")
        yield flag(
            "model-conflict",
            f"project names grade {grade}",
            f"The project file names grade {grade}, which is of another period",
            f"Grade {grade} is listed {period}, but the steel dates from {year}. It is used as "
            "given, with the strengths of its nearest period.",
        )


def _tests(
    member: Member, records: Records, strengths: Strengths, tough: Toughness, units: Units
) -> Iterator[Flag]:
    def flag(kind: str, group: str, clause: str, title: str, message: str) -> Flag:
        step = "Inspect the members and take tensile samples to identify the steel."
        return Flag(
            Finding(kind, group, Severity.WARNING, clause, title, message, step, supply=_COUPONS)
        )

    softest, hardest = materials.VICKERS_RANGE
    readings = member.tests.numbers("vickers")
    if readings and not softest <= min(readings) <= max(readings) <= materials.BRITTLE_VICKERS:
        yield flag(
            "unusual-hardness",
            member.section.designation,
            "C6.4.5.2",
            f"{member.section.designation} members are softer or harder than their steel should be",
            f"Vickers readings run from {min(readings):g} to {max(readings):g}. Any under "
            f"{softest:g} or over {materials.BRITTLE_VICKERS:g} calls for further investigation. "
            f"Equation C6.1 holds only from {softest:g} to {hardest:g}.",
        )
    if strengths.shortfall is not None:
        yield flag(
            "steel-below-grade",
            member.section.designation,
            "C6.4.5.2",
            f"Tests show weaker steel than expected in {member.section.designation} members",
            f"Tests give a tensile strength of {units.show(strengths.shortfall)}, under the "
            f"nominal {units.show(records.fu)} ({records.source}). The yield strength used is "
            f"{units.show(strengths.fy)}.",
        )
    if tough.shortfalls:
        yield flag(
            "low-ductility-steel",
            "; ".join(tough.shortfalls),
            "NZS 3404 Table 12.4",
            f"The steel cannot be relied on to yield: {'; '.join(tough.shortfalls)}",
            f"It is category 4, with no plastic deformation: {'; '.join(tough.shortfalls)}.",
        )


def _fracture(member: Member, tough: Toughness, units: Units) -> Iterator[Flag]:
    causes = {
        "exposed": "it is of unknown origin and is outdoors or outside the insulation",
        "hard": f"its Vickers hardness is over {materials.BRITTLE_VICKERS:g}",
        "thick": f"it is {units.show(thickest_plate(member.section))} thick, over "
        f"{units.show(materials.BRITTLE_THICKNESS, 'mm')}",
    }
    limits = f"a mean over {materials.CHARPY_MEAN:g} J and each over {materials.CHARPY_LEAST:g} J"
    if tough.charpy_failed:
        energies = ", ".join(f"{energy:g}" for energy in member.tests.numbers("charpy_j"))
        group, said = "failed Charpy tests", f"Charpy tests gave {energies} J, against {limits}."
        trouble = "failed its impact tests"
        step = "Make a detailed fracture evaluation, with the service temperature and any notches."
    elif tough.triggers:
        group = " and ".join(tough.triggers)
        trouble = f"is {group}"
        reasons = ", and ".join(causes[trigger] for trigger in tough.triggers)
        said = f"If these members are the weakest links the steel may be brittle: {reasons}."
        step = f"Take three Charpy tests at 0 C from each kind of member. They pass with {limits}."
    else:
        return
    effect = " The members are category 4, with no plastic deformation." if tough.brittle else ""
    finding = Finding(
        "brittle-fracture-risk",
        group,
        Severity.ERROR if tough.charpy_failed else Severity.WARNING,
        "C6.4.1, C6.4.5.3",
        f"Steel that {trouble} could crack suddenly instead of bending",
        said + effect,
        step,
        supply=("[[tests]] charpy_j",),
    )
    yield Flag(finding, tough.brittle * 1000 + thickest_plate(member.section))


def _perhaps_iron(member: Member, year: int | None) -> Iterator[Flag]:
    if year is None or member.facts.text("metal"):
        return
    cast_shape = member.section.shape in (Shape.CHS, Shape.ROD, Shape.RHS, Shape.OTHER)
    if year <= _LAST_CAST_IRON and member.role is Role.COLUMN and cast_shape:
        metal, signs = "cast iron", "thick or ornate sections with a pitted surface"
    elif year < _LAST_WROUGHT_IRON:
        metal, signs = "wrought iron", "members built up from many short riveted lengths"
    else:
        return
    finding = Finding(
        "possible-iron",
        metal,
        Severity.WARNING,
        "C6.4.2",
        f"These members could be {metal}, not steel",
        f"In {year}, such members were often {metal}. They are checked as steel, which would "
        "overstate their strength.",
        f"Look for {signs}, and say which metal it is.",
        supply=("[[members]] metal",),
    )
    yield Flag(finding)
