"""A member's strengths, m-factors and backbone, under their keys in ``results.json``."""

from collections.abc import Mapping, Sequence

from ifcsteel.assessment.fema356.checks import Judge
from ifcsteel.assessment.fema356.ductile import Ductile, reported
from ifcsteel.assessment.fema356.layout import Kind
from ifcsteel.assessment.fema356.span_checks import acts_as_column, axial_force
from ifcsteel.assessment.fema356.spans import SpanCapacity
from ifcsteel.assessment.fema356.steel import Material
from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.results import Results, Value

_GREATEST = ("axial_ratio", "slenderness")


def material_values(material: Material, *, primary: bool) -> dict[str, Value]:
    values: dict[str, Value] = {"component": "primary" if primary else "secondary"}
    for name, strength in (("fy", material.fy), ("fu", material.ft)):
        lower, expected = (
            (strength, strength)
            if isinstance(strength, NotAssessed)
            else (strength.lower, strength.expected)
        )
        values |= {f"{name}_lower_mpa": lower, f"{name}_expected_mpa": expected}
    return values | {"knowledge_factor": material.kappa}


def span_values(span: SpanCapacity, judge: Judge | NotAssessed) -> dict[str, Value]:
    values: dict[str, Value] = {
        "moment_expected_knm": span.moment_expected.moment,
        "shear_expected_kn": span.shear_expected,
        "tension_expected_kn": span.tension_expected,
        "compression_lower_kn": span.compression_lower,
    }
    if span.material.metal == "cast-iron":
        values |= dict.fromkeys(("shear_expected_kn", "tension_expected_kn"), span.tension_lower)
    kind = span.place.kind
    if kind in (Kind.BRACE, Kind.PLAN_BRACE):
        return values | _brace_values(span)
    if kind is Kind.BEAM and (isinstance(judge, NotAssessed) or not acts_as_column(span, judge)):
        return values | reported(span.beam)
    if isinstance(judge, NotAssessed):
        return values | {"axial_ratio": judge, "moment_with_axial_knm": judge} | reported(judge)
    force = axial_force(judge)
    bending = span.column(force, judge.demand.cb)
    values["axial_ratio"] = span.axial_ratio(force)
    values["moment_with_axial_knm"] = bending.strength if isinstance(bending, Ductile) else bending
    return values | reported(bending)


def _brace_values(span: SpanCapacity) -> dict[str, Value]:
    slenderness = span.slenderness
    return {
        "compression_expected_kn": span.compression_expected,
        "slenderness": slenderness if isinstance(slenderness, NotAssessed) else slenderness[0],
        "tension_only": span.tension_only,
        **reported(span.in_tension if span.tension_only else span.in_compression),
        "tension": Results(reported(span.in_tension)),
    }


def weakest(spans: Sequence[Mapping[str, Value]]) -> dict[str, Value]:
    """The least of each strength, with the m-factors and backbone of the least ductile span."""

    def ductility(values: Mapping[str, Value]) -> float:
        m = values["m"]
        at_ls = m.values["ls"] if isinstance(m, Results) else None
        return at_ls if isinstance(at_ls, Quantity) else 0.0

    least_ductile = min(spans, key=ductility)
    found = dict(least_ductile)
    for key in found:
        each = [values[key] for values in spans if key in values]
        numbers = [value for value in each if isinstance(value, Quantity)]
        unknown = [value for value in each if isinstance(value, NotAssessed)]
        if numbers:
            found[key] = unknown[0] if unknown else (max if key in _GREATEST else min)(numbers)
    return found
