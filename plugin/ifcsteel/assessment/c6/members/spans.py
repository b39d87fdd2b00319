"""One span's capacities and results: first those of its length, then those of its load."""

from dataclasses import MISSING, fields, replace
from typing import Any, NamedTuple

from ifcsteel.assessment.c6.members import loaded, member_findings
from ifcsteel.assessment.c6.members.braces import assess_brace
from ifcsteel.assessment.c6.members.capacities import CrossSection, SpanBasis, SpanCapacity
from ifcsteel.assessment.c6.members.flags import Flag
from ifcsteel.assessment.c6.members.hinges import Hinge, beam_hinge, column_hinge
from ifcsteel.assessment.c6.members.lateral import assess_lateral
from ifcsteel.assessment.c6.members.member_results import (
    axial_limit_values,
    brace_values,
    hinge_values,
    strength_values,
)
from ifcsteel.assessment.c6.members.situation import Situation
from ifcsteel.assessment.c6.members.struts import assess_strut
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.calculation import NotAssessed, Origin, Outcome, Quantity
from ifcsteel.model.member import Role
from ifcsteel.model.results import Results, Value
from ifcsteel.model.units import Units
from ifcsteel.standards.nzs3404.shear import moment_with_shear, shear_with_moment

_NO_AXIAL = Quantity(0, "N", "gravity axial force, none being carried", Origin.ANALYSIS)
_NO_SHEAR = Quantity(0, "N", "gravity shear, none being known", Origin.DEFAULT, "[[floors]]")
_DEMANDS = {"demand_axial_kn": "N", "demand_moment_knm": "N.mm", "demand_moment_minor_knm": "N.mm"}
_NOT_A_HINGE = NotAssessed("a brace deforms along its length: see its elongation and shortening")
_GRAVITY_UNCHECKED = (
    "The floor loads are not given. The rotation capacity holds only if the beam can carry its "
    "gravity load simply supported; if not, it is halved (Table C6.4)."
)
_MODELLED_LOAD = (
    "The gravity load is what the modelled steel brings to the column. If it carries more, such "
    "as walls or a floor with no steel beams, give [[members]] gravity_axial_kn."
)


class Span(NamedTuple):
    capacity: SpanCapacity
    results: Results
    flags: tuple[Flag, ...] = ()


def unassessed_span(reason: NotAssessed, role: Role) -> Span:
    brace = reason if role is Role.BRACE else None
    unknown: dict[str, Any] = {f.name: reason for f in fields(SpanCapacity) if f.default is MISSING}
    capacity = SpanCapacity(**unknown, in_compression=brace, in_tension=brace)
    return Span(
        capacity, Results(strength_values(capacity, role) | {"rotation_capacity_mrad": reason})
    )


def unloaded_span(cross: CrossSection, situation: Situation, units: Units) -> Span:
    """The strengths that the span's length and restraint allow."""
    lateral = assess_lateral(cross, situation)
    strut = assess_strut(cross, situation)
    basis = SpanBasis(
        cross=cross,
        length=measured(situation.length, "length between supports"),
        clear_length=measured(situation.clear_length, "clear length between supports"),
        unbraced=(situation.unbraced_length(False), situation.unbraced_length(True)),
        seismic=situation.seismic,
        moment_member=lateral.moment,
        full_restraint=lateral.full_restraint,
        held_sideways=lateral.held_sideways,
        compression=strut.least,
        compression_major=strut.major,
        compression_minor=strut.minor,
    )
    capacity = SpanCapacity(
        gravity_axial=_NO_AXIAL,
        moment_section=cross.moment,
        moment_section_minor=cross.moment_minor,
        moment_member=lateral.moment,
        shear=cross.shear,
        compression_section=cross.squash,
        compression=strut.least,
        tension=cross.tension,
        category=cross.category,
        hinge=_NOT_A_HINGE,
        hinge_minor=_NOT_A_HINGE,
        slenderness=strut.slenderness,
        compression_major=strut.major,
        compression_minor=strut.minor,
        moment_sway=lateral.moment,
        basis=basis,
    )
    results = Results(
        strength_values(capacity, cross.role),
        cross.working + strut.working,
        cross.notes + lateral.notes + strut.notes,
    )
    return Span(capacity, results, member_findings.of_stability(basis, strut.ties, units))


def loaded_beam(
    span: Span,
    basis: SpanBasis,
    situation: Situation,
    moment: Outcome,
    shear: Outcome,
    units: Units,
) -> Span:
    """Under its simply supported gravity moment and shear."""
    cross = basis.cross
    strength = cross.moment_minor if situation.on_its_side else basis.moment_member
    carries = None
    if isinstance(moment, Quantity) and isinstance(strength, Quantity):
        web = cross.shear if isinstance(cross.shear, Quantity) else None
        sheared = web is not None and isinstance(shear, Quantity) and shear > web
        carries = moment <= strength and not sheared
    hinge = beam_hinge(basis, carries)
    sway, values = _sway(basis, shear if isinstance(shear, Quantity) else _NO_SHEAR)
    capacity = replace(
        span.capacity,
        hinge=hinge.deformation,
        hinge_minor=beam_hinge(basis, carries, minor=True).deformation,
        moment_sway=sway,
        carries_gravity=carries,
    )
    values |= hinge_values(hinge, basis.moment_member, cross, _NO_AXIAL)
    values["gravity_moment_knm"] = moment
    flags = member_findings.of_beam(capacity, basis, situation, (moment, shear), strength, units)
    notes = (_GRAVITY_UNCHECKED,) if isinstance(moment, NotAssessed) else ()
    return _extended(span, capacity, values, flags, notes)


def loaded_column(
    span: Span, basis: SpanBasis, axial: Quantity | NotAssessed, units: Units
) -> Span:
    """Under its gravity axial force. A hanger's tension does not lower its rotation."""
    sway, values = _sway(basis, _NO_SHEAR)
    if isinstance(axial, NotAssessed):
        reason = NotAssessed(
            f"a column's rotation capacity depends on its gravity load: {axial.reason}",
            axial.supply,
        )
        capacity = replace(
            span.capacity, gravity_axial=axial, hinge=reason, hinge_minor=reason, moment_sway=sway
        )
        values |= {"rotation_capacity_mrad": reason, "gravity_axial_kn": axial}
        return _extended(span, capacity, values | axial_limit_values(basis, None, None))
    pressed = axial if axial > 0 else _NO_AXIAL
    hinge, minor = (column_hinge(basis, pressed, axis) for axis in (False, True))
    capacity = replace(
        span.capacity,
        gravity_axial=axial,
        hinge=hinge.deformation,
        hinge_minor=minor.deformation,
        moment_sway=sway,
    )
    moment = loaded.combined_moment(basis, axial)
    values |= hinge_values(hinge, moment, basis.cross, pressed) | {
        "rotation_capacity_minor_mrad": _total(minor),
        "gravity_axial_kn": axial,
        "moment_with_gravity_knm": moment,
    }
    values |= axial_limit_values(basis, hinge, loaded.drift_at_yield(basis, pressed))
    flags = member_findings.of_column(basis, axial, hinge, units)
    return _extended(
        span,
        capacity,
        values,
        flags,
        (_MODELLED_LOAD,) if axial.origin is Origin.CALCULATED else (),
    )


def loaded_brace(
    span: Span, basis: SpanBasis, situation: Situation, moment: Outcome, units: Units
) -> Span:
    """Under the gravity moment of a brace that lies level."""
    brace = assess_brace(basis, situation, span.capacity.slenderness, moment)
    capacity = replace(
        span.capacity,
        compression=brace.compression,
        in_compression=brace.in_compression,
        in_tension=brace.in_tension,
    )
    values = brace_values(capacity, basis.cross) | {"rotation_capacity_mrad": _NOT_A_HINGE}
    return _extended(span, capacity, values, member_findings.of_brace(basis, brace, units))


def with_stated_demand(span: Span, basis: SpanBasis) -> Span:
    """Checked for combined actions, where the project file gives them."""
    stated = [basis.cross.facts.number(key) for key in _DEMANDS]
    if all(action is None for action in stated):
        return span
    axial, major, minor = (
        Quantity(0, unit, "action, none being given", Origin.DEFAULT, f"[[members]] {key}")
        if action is None
        else action
        for action, (key, unit) in zip(stated, _DEMANDS.items(), strict=True)
    )
    ratio = loaded.biaxial_ratio(basis, axial, major, minor)
    flags = member_findings.of_demand(basis.cross, ratio)
    return _extended(span, span.capacity, {"combined_utilisation": ratio}, flags)


def _total(hinge: Hinge) -> Value:
    found = hinge.deformation
    return found if isinstance(found, NotAssessed) else found.total


def _sway(basis: SpanBasis, gravity_shear: Quantity) -> tuple[Outcome, dict[str, Value]]:
    member, section, web = basis.moment_member, basis.cross.moment, basis.cross.shear
    if isinstance(member, Quantity) and isinstance(section, Quantity) and isinstance(web, Quantity):
        sway = moment_with_shear(member, section, web, basis.clear_length, gravity_shear)
        return sway, {
            "moment_sway_knm": sway,
            "shear_with_moment_kn": shear_with_moment(web, member, section),
        }
    return member, {}


def _extended(
    span: Span,
    capacity: SpanCapacity,
    values: dict[str, Value],
    flags: tuple[Flag, ...] = (),
    notes: tuple[str, ...] = (),
) -> Span:
    before = span.results
    results = Results({**before.values, **values}, before.working, before.notes + notes)
    return Span(capacity, results, span.flags + flags)
