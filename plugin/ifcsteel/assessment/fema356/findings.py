"""Findings from the FEMA 356 checks, one for each group of like components."""

from collections.abc import Iterable, Iterator, Sequence

from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.framed_walls import FramedWall
from ifcsteel.assessment.fema356.joints.classify import UNSURVEYED, Joints
from ifcsteel.assessment.fema356.rehabilitation import REMEDIES
from ifcsteel.assessment.fema356.steel import BY_YEAR
from ifcsteel.assessment.fema356.verdict import Checked, ranked
from ifcsteel.model.calculation import NotAssessed, Quantity, steps
from ifcsteel.model.connection import Connection
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import Results
from ifcsteel.model.units import Units
from ifcsteel.model.wording import rounded_up
from ifcsteel.standards.fema356.criteria import FLOORED

_LEVEL_NAMES = {"IO": "Immediate Occupancy", "LS": "Life Safety", "CP": "Collapse Prevention"}
_SHOWN = {
    "QUD": "demand",
    "QUF": "demand",
    "m": "m",
    "QCE": "expected strength",
    "QCL": "lower-bound strength",
}


def _held(checked: Iterable[Checked]) -> tuple[tuple[ElementId, ...], tuple[str, ...]]:
    listed = list(checked)
    elements = tuple(sorted({element for one in listed for element in one.elements}))
    return elements, tuple(sorted(name for one in listed for name in one.connections))


def deficiencies(checked: Sequence[Checked], target: str, units: Units) -> Iterator[Finding]:
    for group in ranked(checked, target):
        if group.dcr <= 1:
            return
        remedy = REMEDIES[group.kind]
        terms = [
            f"{_SHOWN[name]} {units.show(value)}"
            for name, value in group.dcr.inputs
            if name in _SHOWN
        ]
        working = f" ({', '.join(terms)})" if terms else ""
        yield Finding(
            "fema-deficient",
            f"{group.kind} {group.name}",
            Severity.ERROR,
            group.dcr.clause,
            f"{remedy.noun.capitalize()} fall short of {_LEVEL_NAMES[target]}: {group.name}",
            f"{group.count} of these exceed the {target} limit. The worst is at "
            f"{rounded_up(group.dcr)} times it, in {group.action}{working}.",
            f"{remedy.measures} (FEMA 356 {remedy.clause})",
            *_held(group.members),
        )


def gaps(checked: Sequence[Checked]) -> Iterator[Finding]:
    alike: dict[NotAssessed, list[Checked]] = {}
    for one in checked:
        for why in one.unknown():
            alike.setdefault(why, []).append(one)
    for why, found in alike.items():
        primary = any(one.component.primary for one in found)
        nouns = ", ".join(sorted({REMEDIES[one.component.kind].noun for one in found}))
        effect = "Until this is settled the building cannot be shown to meet any level."
        yield Finding(
            "connection-not-surveyed" if why is UNSURVEYED else "fema-not-assessed",
            f"FEMA 356: {why}",
            Severity.WARNING if primary else Severity.INFO,
            "FEMA 356 5.3.3.2" if why is UNSURVEYED else "FEMA 356 5.4.2",
            f"Not checked to FEMA 356: {why.reason.split(': ')[0]}",
            f"{sum(one.count for one in found)} components ({nouns}) are not fully checked: "
            f"{why.reason}. {effect if primary else 'All are secondary.'}",
            f"Supply {', '.join(why.supply)}." if why.supply else "Check these by hand.",
            *_held(found),
            why.supply,
        )


def connection_flags(capacities: Capacities, joints: Joints) -> Iterator[Finding]:
    building = capacities.building
    welded: dict[str, list[Connection]] = {}
    floored: dict[str, list[Connection]] = {}
    too_deep = {
        joint: _is_floored(joint.values.values())
        for joint in set(map(joints.of, building.connections))
    }
    for connection in building.connections:
        joint, size = joints.of(connection), building.member[connection.member].section.designation
        if joint.row == "wuf":
            welded.setdefault(size, []).append(connection)
        if too_deep[joint]:
            floored.setdefault(f"{joint.name}, {size}", []).append(connection)
    for size, found in welded.items():
        yield Finding(
            "pre-northridge-connection",
            size,
            Severity.WARNING,
            "FEMA 356 C5.5.2.1, Table 5-4",
            f"Welded flanges of the kind that broke at Northridge: {size}",
            f"{len(found)} joints are taken as welded unreinforced flanges made before the changes "
            "that followed the 1994 earthquake. Such welds have fractured with little or no "
            "yielding, and the m-factors are low to match.",
            "Inspect the welds for cracks and test their toughness (FEMA 351). If the detail is "
            "another, name its row.",
            *_of(found),
            ("[[connections]] fema_type",),
        )
    for name, found in floored.items():
        yield Finding(
            "fema-beyond-table",
            name,
            Severity.WARNING,
            "FEMA 356 Tables 5-5, 5-6",
            f"Too deep for FEMA 356's connection table: {name}",
            f"For {len(found)} joints the table gives an m below 1 or a negative plastic rotation. "
            "They are held at 1 and 0.",
            "Treat these joints as brittle, or justify other limits by test.",
            *_of(found),
        )


def _is_floored(values: Iterable[object]) -> bool:
    leaves = (leaf for value in values if isinstance(value, Results) for leaf in value.leaves())
    return any(
        FLOORED in step.notes for step in steps(v for v in leaves if isinstance(v, Quantity))
    )


def _of(found: Sequence[Connection]) -> tuple[tuple[ElementId, ...], tuple[str, ...]]:
    return tuple(sorted({c.member for c in found})), tuple(sorted(c.id for c in found))


def material_flags(capacities: Capacities) -> Iterator[Finding]:
    found = [(member, capacities.materials.of(member)) for member in capacities.building.members]
    dated = tuple(member.id for member, material in found if material.source == BY_YEAR)
    iron = tuple(member.id for member, material in found if material.metal == "cast-iron")
    untested = tuple(member.id for member, material in found if "Table 5-" in material.source)
    if dated:
        yield Finding(
            "unknown-steel",
            "FEMA 356 default",
            Severity.WARNING,
            "FEMA 356 Table 5-2",
            "The grade of steel is not known to FEMA 356's tables",
            f"{len(dated)} members take the weakest US structural steel of their year, or of any "
            "year from 1900 if that is not given.",
            "Find the grade in the records, or test coupons.",
            dated,
            supply=("[[members]] grade", "[[tests]] coupon_fy_mpa"),
        )
    if iron:
        yield Finding(
            "fema-cast-iron",
            "cast iron",
            Severity.WARNING,
            "FEMA 356 5.11",
            "Cast iron may resist an earthquake only together with walls",
            f"{len(iron)} members are cast iron. Every action on them is force-controlled, and a "
            "frame cast in one piece may not be a primary element.",
            "Show that walls take the lateral load, and that the iron can follow their drift.",
            iron,
        )
    if untested and capacities.settings.nonlinear:
        yield Finding(
            "fema-default-strengths",
            "nonlinear",
            Severity.WARNING,
            "FEMA 356 5.3.2.5",
            "The nonlinear procedure rests on default strengths",
            f"{len(untested)} members take tabulated strengths, which FEMA 356 permits for the "
            "linear procedures.",
            "Confirm them from drawings that name the specification, or by tests.",
            untested,
            supply=("[[tests]] coupon_fy_mpa",),
        )


def infill_flag(infills: Sequence[FramedWall]) -> Iterator[Finding]:
    if infills:
        yield Finding(
            "fema-infill",
            "infill",
            Severity.WARNING,
            "FEMA 356 5.8",
            "Walls fill bays of the steel frames",
            f"{len(infills)} walls stand in a frame's plane. They stiffen it, raise its load, and "
            "push on its joints and splices. The results are for the bare frame, after they fail.",
            "Assess walls and frame together to FEMA 356 chapters 6 and 7, or confirm a gap.",
            tuple(sorted({e for one in infills for e in (one.wall.id, *one.columns)})),
            supply=("[[walls]] separated",),
        )
