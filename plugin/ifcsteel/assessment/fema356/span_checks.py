"""The ratios of one span under one load case: FEMA 356 5.5.2.4, 5.6.2.4 and 5.6.3.4."""

from dataclasses import replace

from ifcsteel.assessment.fema356.actions import Action
from ifcsteel.assessment.fema356.checks import NO_RATIO, Judge, Ratios, capped
from ifcsteel.assessment.fema356.ductile import FORCE_CONTROLLED, Ductile
from ifcsteel.assessment.fema356.layout import Kind
from ifcsteel.assessment.fema356.spans import SpanCapacity
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.standards.fema356 import acceptance
from ifcsteel.standards.fema356.acceptance import Bending
from ifcsteel.standards.fema356.criteria import Table, column_for, tabulated

NEGLIGIBLE_AXIAL = 0.1
"""P/PCL up to which a beam is checked as a beam."""


def check_span(span: SpanCapacity, judge: Judge) -> Ratios:
    if span.place.kind in (Kind.BRACE, Kind.PLAN_BRACE):
        return _brace(span, judge)
    force = axial_force(judge)
    if span.place.kind is Kind.BEAM and not acts_as_column(span, judge):
        return _beam(span, judge) | _standing(span, judge)
    ratios = _compressed(span, judge, force) | _stretched(span, judge)
    if judge.demand.shear.total:
        ratios["shear"] = _shear(span, judge, force)
    return ratios | (_standing(span, judge) if span.place.kind is Kind.BEAM else {})


def axial_force(judge: Judge) -> Quantity:
    """PUF, or zero in a member that is never compressed."""
    demand = judge.demand
    force = judge.reduced(demand.compression, "N", "axial compression")
    if demand.deliverable is not None:
        meaning = "gravity load and the most that beams and braces deliver (Table 5-5 footnote 12)"
        most = demand.compression.gravity + demand.deliverable
        force = capped(force, judge.quantity(most, "N", meaning))
    return force if force >= 0 else judge.quantity(0, "N", "axial compression")


def acts_as_column(span: SpanCapacity, judge: Judge) -> bool:
    demand = judge.demand
    if demand.minor.total:
        return True
    if not demand.compression.total and not demand.tension.total:
        return False
    p = span.axial_ratio(axial_force(judge))
    stretched = demand.tension.total > NEGLIGIBLE_AXIAL * span.tension_expected
    return isinstance(p, NotAssessed) or p > NEGLIGIBLE_AXIAL or stretched


def _beam(span: SpanCapacity, judge: Judge) -> dict[str, Outcome]:
    demand = judge.demand
    if span.beam is FORCE_CONTROLLED:
        return {
            "flexure": judge.brittle("flexure", demand.moment, span.moment_lower(1, major=True)),
            "shear": judge.brittle("shear", demand.shear, span.shear(span.fy.lower)),
        }
    if not demand.moment.seismic and not demand.shear.seismic:
        return {"shear": judge.brittle("shear", demand.shear, span.shear_expected)}
    return {
        "flexure": judge.ductile("flexure", demand.moment, span.beam, demand.plastic),
        "shear": _beam_shear(span, judge, span.beam_shear),
    }


def _beam_shear(span: SpanCapacity, judge: Judge, capacity: Ductile | NotAssessed) -> Outcome:
    """The pushover has no shear hinge in a beam, so there its web must stay elastic."""
    if judge.demand.basis.nonlinear:
        return judge.brittle("shear", judge.demand.shear, span.shear_expected)
    return judge.ductile("shear", judge.demand.shear, capacity)


def _standing(span: SpanCapacity, judge: Judge) -> dict[str, Outcome]:
    """No m-factor helps to carry gravity load. A swaying beam shows this only if it fails."""
    demand, strength = judge.demand, span.gravity_strength
    if isinstance(strength, NotAssessed):
        return {"gravity": strength}
    moment = judge.quantity(demand.standing, "N.mm", "moment from gravity load alone")
    ratio = acceptance.force_ratio("flexure under gravity alone", moment, judge.kappa, strength)
    return {"gravity": ratio} if ratio > 1 or not demand.moment.seismic else {}


def _both(major: Outcome | Quantity, minor: Outcome | Quantity) -> Bending | NotAssessed:
    if isinstance(major, NotAssessed):
        return major
    return minor if isinstance(minor, NotAssessed) else Bending(major, minor)


def _axes(judge: Judge) -> tuple[tuple[str, Action, bool], ...]:
    demand = judge.demand
    return ("major-axis flexure", demand.moment, True), ("minor-axis flexure", demand.minor, False)


def _ductile_bending(span: SpanCapacity, judge: Judge, force: Quantity) -> Bending | NotAssessed:
    demand = judge.demand
    return _both(
        *(
            judge.ductile(what, moment, span.column(force, demand.cb, major=major), demand.plastic)
            if moment.total
            else NO_RATIO
            for what, moment, major in _axes(judge)
        )
    )


def _force_controlled(span: SpanCapacity, judge: Judge, axial: Outcome) -> Outcome:
    bending = _both(
        *(
            judge.brittle(what, moment, span.moment_lower(judge.demand.cb, major=major))
            if moment.total
            else NO_RATIO
            for what, moment, major in _axes(judge)
        )
    )
    if isinstance(axial, NotAssessed):
        return axial
    if isinstance(bending, NotAssessed):
        return axial if axial > 1 else bending
    return acceptance.force_controlled_interaction(axial, bending)


def _compressed(span: SpanCapacity, judge: Judge, force: Quantity) -> dict[str, Outcome]:
    strength, p = span.compression_lower, span.axial_ratio(force)
    if isinstance(strength, NotAssessed) or isinstance(p, NotAssessed):
        return {"compression": p}
    axial = acceptance.force_ratio("compression", force, judge.kappa, strength)
    combined: Outcome
    if span.column(force, judge.demand.cb) is FORCE_CONTROLLED:
        combined = _force_controlled(span, judge, axial)
    elif isinstance(bending := _ductile_bending(span, judge, force), NotAssessed):
        combined = bending
    elif judge.demand.basis.nonlinear:
        combined = max((r for r in bending if isinstance(r, Calculation)), default=axial)
    else:
        combined = acceptance.compression_interaction(p, axial, bending)
    return {"compression": axial, "compression_flexure": combined}


def _stretched(span: SpanCapacity, judge: Judge) -> dict[str, Outcome]:
    demand = judge.demand
    if demand.tension.total <= 0:
        return {}
    unloaded = judge.quantity(0, "N", "axial compression")
    if span.column(unloaded, demand.cb) is FORCE_CONTROLLED:
        if judge.reduced(demand.tension, "N", "tension") <= 0:
            return {}
        axial = judge.brittle("tension", demand.tension, span.tension_lower)
        return {"tension_flexure": _force_controlled(span, judge, axial)}
    axial = judge.ductile("tension", demand.tension, span.in_tension, demand.stretch)
    if demand.basis.nonlinear or isinstance(axial, NotAssessed):
        return {"tension": axial}
    bending = _ductile_bending(span, judge, unloaded)
    if isinstance(bending, NotAssessed):
        return {"tension_flexure": bending}
    return {"tension_flexure": acceptance.tension_interaction(axial, bending)}


def _shear(span: SpanCapacity, judge: Judge, force: Quantity) -> Outcome:
    """A column's shear, on which the chapter is silent, goes with its flexure."""
    bending = span.column(force, judge.demand.cb)
    if isinstance(bending, NotAssessed):
        return judge.brittle("shear", judge.demand.shear, span.shear(span.fy.lower))
    return _beam_shear(span, judge, replace(bending, strength=span.shear_expected))


def _brace(span: SpanCapacity, judge: Judge) -> Ratios:
    demand = judge.demand
    ratios: dict[str, Outcome] = {}
    if span.tension_only:
        pass
    elif span.in_compression is FORCE_CONTROLLED:
        strength = span.compression_lower
        ratios["compression"] = judge.brittle("compression", demand.compression, strength)
    elif demand.compression.total > 0:
        ratios["compression"] = judge.ductile(
            "compression", demand.compression, span.in_compression, demand.shortening
        )
    if span.in_tension is FORCE_CONTROLLED and demand.tension.total > 0:
        ratios["tension"] = judge.brittle("tension", demand.tension, span.tension_lower)
    elif demand.tension.total > 0:
        ratios["tension"] = judge.ductile(
            "tension", demand.tension, span.in_tension, demand.stretch
        )
    return ratios


def check_tie(span: SpanCapacity, judge: Judge, *, may_yield: bool) -> Ratios:
    """5.9.6.4: a chord or collector may yield only where its diaphragm may."""
    what, force = "chord or collector force", judge.demand.compression
    strength = span.compression_expected
    if not (may_yield and span.yields) or isinstance(strength, NotAssessed):
        return {"chord": judge.brittle(what, force, span.compression_lower)}
    support = "limited" if span.unbraced else "full"
    m = tabulated(Table.LINEAR, f"chord-{support}-support")[column_for(judge.level, primary=True)]
    demand = judge.unreduced(force, "N", what)
    return {"chord": acceptance.deformation_ratio(what, demand, m, judge.kappa, strength)}
