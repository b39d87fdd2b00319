"""A member's capacities under their keys in ``results.json``."""

from collections.abc import Sequence

from ifcsteel.assessment.c6.members.capacities import (
    CrossSection,
    Deformation,
    SpanBasis,
    SpanCapacity,
)
from ifcsteel.assessment.c6.members.hinges import Hinge, hinge_slenderness, total_axial_limit
from ifcsteel.assessment.c6.members.struts import section_constant
from ifcsteel.model.calculation import NotAssessed, Outcome, Quantity
from ifcsteel.model.member import Role
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.standards import peng
from ifcsteel.standards.nzs3404.axial_limits import end_moment_ratio, limiting_force
from ifcsteel.standards.nzs3404.categories import at_overstrength, design_hinge_limit
from ifcsteel.standards.nzs3404.combined import axial_ratio

# Of these the greatest is the worst; of every other number, the least.
_GREATEST = (
    "category",
    "slenderness",
    "gravity_axial_kn",
    "gravity_moment_knm",
    "combined_utilisation",
)
_CURVE_TAIL = 1.25
"""The residual branch has no stated end, so it is drawn a little past the capacity."""


def strength_values(span: SpanCapacity, role: Role) -> dict[str, Value]:
    values: dict[str, Value] = {
        "moment_section_knm": span.moment_section,
        "moment_member_knm": span.moment_member,
        "shear_kn": span.shear,
        "compression_kn": span.compression,
        "tension_kn": span.tension,
        "category": span.category,
        "rotation_capacity_mrad": None,
    }
    if role is Role.BRACE:
        values["slenderness"] = span.slenderness
    if span.basis is None:
        return values
    cross = span.basis.cross
    values |= {
        "moment_section_minor_knm": span.moment_section_minor,
        "compression_section_kn": span.compression_section,
        "compactness": cross.compactness,
        "full_restraint": span.basis.full_restraint,
    }
    if role is not Role.BRACE and isinstance(cross.moment, Quantity):
        factor, meaning = cross.steel.overstrength, "moment at overstrength"
        values["moment_overstrength_knm"] = at_overstrength(cross.moment, factor, meaning)
    return values


def hinge_values(
    hinge: Hinge, moment: Outcome, cross: CrossSection, axial: Quantity
) -> dict[str, Value]:
    found = hinge.deformation
    if isinstance(found, NotAssessed):
        return {"rotation_capacity_mrad": found}
    values: dict[str, Value] = {
        "rotation_capacity_mrad": found.total,
        "yield_rotation_mrad": found.at_yield,
    }
    if isinstance(cross.category, int) and isinstance(cross.squash, Quantity):
        limit = design_hinge_limit(cross.category, axial_ratio(axial, cross.squash))
        values |= {} if limit is None else {"design_plastic_rotation_mrad": limit}
    if isinstance(moment, Quantity):
        points = _backbone(found, moment, found.plastic)
        values["moment_rotation"] = Curve(
            "Moment and rotation (Figure C6.9)", "Rotation", "rad", "Moment", "N.mm", points
        )
    return values


def axial_limit_values(
    basis: SpanBasis, hinge: Hinge | None, drift: Outcome | None
) -> dict[str, Value]:
    """NZS 3404 12.8.3.1 about the major axis, with Peng et al.'s view beside it."""
    squash, kf = basis.cross.squash, basis.cross.form_factor
    if isinstance(squash, NotAssessed) or isinstance(kf, NotAssessed):
        return {}
    slenderness, ends = hinge_slenderness(basis, squash, False), end_moment_ratio(basis.seismic)
    by_type = peng.end_yielding_ratio(slenderness, ends, section_constant(basis.cross, kf))
    earlier = peng.lay_ratio(slenderness, ends)
    values: dict[str, Value] = {
        "axial_limit_kn": total_axial_limit(basis, squash, False),
        "peng_axial_limit_kn": limiting_force(
            by_type, squash, "end yielding limit by section type"
        ),
        "lay_axial_limit_kn": limiting_force(earlier, squash, "end yielding limit before 2007"),
    }
    if drift is not None:
        values["peng_yield_drift"] = drift
    if hinge is not None and hinge.gravity_limit is not None:
        values["gravity_axial_limit_kn"] = hinge.gravity_limit
        values["rotation_tabulated_mrad"] = hinge.tabulated
    return values


def brace_values(span: SpanCapacity, cross: CrossSection) -> dict[str, Value]:
    meaning = "tension at overstrength"
    values: dict[str, Value] = {
        "compression_kn": span.compression,
        "tension_overstrength_kn": at_overstrength(
            cross.tension, cross.steel.overstrength, meaning
        ),
    }
    pulled, pushed = span.in_tension, span.in_compression
    if isinstance(pulled, Deformation):
        values["elongation_capacity_mm"] = pulled.total
    if not isinstance(pushed, Deformation):
        return values | {"shortening_capacity_mm": pushed}
    values |= {
        "shortening_capacity_mm": pushed.total,
        "residual_ductile": pushed.residual_ratio,
        "residual_nominally_ductile": pushed.nominal_residual_ratio,
    }
    if isinstance(pulled, Deformation) and isinstance(span.compression, Quantity):
        shortening = _backbone(pushed, span.compression, pushed.plateau or 0)[:4]
        shortening += ((pushed.at_yield + pushed.plastic, shortening[-1][1]),)
        points = tuple((-x, -y) for x, y in shortening[:0:-1])
        points += _backbone(pulled, cross.tension, pulled.plastic)[:4]
        title = "Force and change of length of the brace alone (Figures C6.10, C6.11)"
        values["force_deformation"] = Curve(title, "Elongation", "mm", "Tension", "N", points)
    return values


def member_results(spans: Sequence[Results], links: Sequence[Results]) -> Results:
    """The worst of each value over the spans, which are listed when there are several."""
    if len(spans) == 1 and not links:
        return spans[0]
    distinct = list(dict.fromkeys(spans))
    governing = min(distinct, key=lambda span: _rank(span.values["rotation_capacity_mrad"], False))
    values: dict[str, Value] = {}
    for key in dict.fromkeys(key for span in distinct for key in span.values):
        if all(key in span.values for span in distinct):
            found = [span.values[key] for span in (governing, *distinct)]
            values[key] = min(found, key=lambda value: _rank(value, key in _GREATEST))
    if len(spans) > 1:
        values["spans"] = tuple(spans)
    if links:
        values["links"] = tuple(links)
    notes = tuple(dict.fromkeys(note for span in distinct for note in span.notes))
    return Results(values, governing.working, notes)


def _rank(value: Value, greatest: bool) -> float:
    """Lowest for the worst. What is not assessed is worst of all; text and curves tie."""
    if isinstance(value, NotAssessed):
        return -float("inf")
    if isinstance(value, int | float):
        return -value if greatest else value
    return 0


def _backbone(
    found: Deformation, strength: float, plateau: float
) -> tuple[tuple[float, float], ...]:
    at_yield, end = float(found.at_yield), found.at_yield + plateau
    left = strength * found.residual_ratio
    points = ((0.0, 0.0), (at_yield, float(strength)), (end, float(strength)), (end, left))
    return (*points, (_CURVE_TAIL * end, left)) if left else points
