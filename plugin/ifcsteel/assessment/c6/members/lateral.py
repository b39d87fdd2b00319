"""A span's member moment capacity, from how it is restrained (C6.5.2.3; NZS 3404 5.3, 5.6)."""

from typing import NamedTuple

from ifcsteel.assessment.c6.members.capacities import CrossSection
from ifcsteel.assessment.c6.members.situation import Situation, restraint_spacing, under_slab
from ifcsteel.assessment.quantities import measured
from ifcsteel.errors import InputError
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity
from ifcsteel.model.member import Role
from ifcsteel.model.section import Shape
from ifcsteel.standards.c6.hinges import HINGED_END_FACTOR
from ifcsteel.standards.nzs3404 import lateral_buckling as ltb

_KEYS = ("[[members]] restraint", "[[members]] restraint_spacing_mm")
_NO_THEORY = NotAssessed("lateral buckling of this shape is the engineer's to judge", _KEYS[:1])
_BUCKLING_SHAPES = (Shape.I, Shape.CHANNEL, Shape.RHS, Shape.FLAT, Shape.PLATED, Shape.BOXED)
_SKEW_SHAPES = (Shape.ANGLE, Shape.OTHER)
_FULL_ENDS = Quantity(1, "", "twist factor, ends fully restrained", Origin.DEFAULT)
_FREE_IN_PLAN = Quantity(1, "", "rotation factor, ends free to turn in plan", Origin.DEFAULT)
_UNIFORM_MOMENT = Quantity(
    -1, "", "end moment ratio of uniform bending, the worst case", Origin.DEFAULT
)
_SWAY_MOMENT = Quantity(
    0, "", "end moment ratio of a swaying column that is pinned at one end", Origin.DEFAULT
)
_ENCASED_BEAM = ("encased", "C6.5.4.2")
_ENCASEMENT_HOLDS = (
    "Reading: C6.5.4.2 sends every encased beam to Table C6.4, so its encasement counts as full "
    "lateral restraint."
)
_NO_WARPING = Quantity(0, "mm6", "warping constant, neglected", Origin.DEFAULT)


class Lateral(NamedTuple):
    moment: Outcome
    full_restraint: bool
    held_sideways: bool = False
    notes: tuple[str, ...] = ()


def assess_lateral(cross: CrossSection, situation: Situation) -> Lateral:
    """The least member moment capacity of the span's segments."""
    moment, section = cross.moment, cross.section
    held = _held_by(cross, situation)
    if isinstance(moment, NotAssessed):
        return Lateral(moment, False, held is not None)
    if held is not None:
        notes = (_ENCASEMENT_HOLDS,) if held == _ENCASED_BEAM else ()
        return Lateral(ltb.restrained_moment(moment, *held), True, True, notes)
    if section.iy >= 0.999 * section.ix and section.shape not in _SKEW_SHAPES:
        reason = "no weaker axis to buckle about"
        return Lateral(ltb.restrained_moment(moment, reason, "NZS 3404 5.1"), True)
    if section.shape not in _BUCKLING_SHAPES or section.j is None:
        return Lateral(_NO_THEORY, False)
    segments, note = _segments(cross, situation)
    worst = min(_segment_moment(cross, situation, moment, section.j, each) for each in segments)
    if cross.role is Role.COLUMN:
        # Restraints only add to what the whole length carries under its known moment gradient.
        whole = _Segment(situation.unbraced_length(minor=True), whole_column=True)
        worst = max(_segment_moment(cross, situation, moment, section.j, whole), worst)
    return Lateral(worst, worst >= moment, notes=(note,))


def _held_by(cross: CrossSection, situation: Situation) -> tuple[str, str] | None:
    facts = cross.facts
    if cross.role is Role.COLUMN:
        return ("encased", "C6.5.4.3") if cross.encased else None
    if cross.role is Role.BRACE:
        return None
    if under_slab(facts, situation):
        return "restrained by a concrete slab", "C6.5.2.3"
    unstated = len(facts.missing("restraint", "restraint_spacing_mm")) == 2
    return _ENCASED_BEAM if cross.encased and unstated else None


class _Segment(NamedTuple):
    length: Quantity
    partial_ends: int = 0
    loaded_within: bool = False
    whole_column: bool = False


def _segments(cross: CrossSection, situation: Situation) -> tuple[list[_Segment], str]:
    span = situation.unbraced_length(minor=True)
    spacing = restraint_spacing(cross.facts)
    if spacing is not None and spacing < span and not situation.cantilever:
        note = "Each restraint is taken as full, and as where the load arrives."
        if cross.facts.text("restraint") == "slab" or situation.slab:
            note += " The stated restraint_spacing_mm stands in place of the slab."
        return [_Segment(spacing)], note
    if spacing is not None and spacing < span:
        note = "A cantilever's last segment is taken as free at its tip."
        return [_Segment(spacing, 0, True)], note
    if situation.segments and cross.facts.text("restraint") != "none":
        return [
            _Segment(measured(length, "length between incoming beams"), ends, situation.cantilever)
            for length, ends in situation.segments
        ], "Reading: an incoming beam gives partial restraint, and brings the load."
    if cross.role in (Role.COLUMN, Role.BRACE):
        return [_Segment(span)], "The member is taken as restrained sideways at its ends only."
    return [_Segment(span, 0, True)], (
        "No slab or other restraint is known between the supports, so none is counted; give "
        f"{' or '.join(_KEYS)}."
    )


def _segment_moment(
    cross: CrossSection, situation: Situation, moment: Quantity, j: Quantity, segment: _Segment
) -> Calculation:
    section, steel = cross.section, cross.steel
    ratio, factor = _moment_shape(cross, segment.whole_column)
    longest = (
        None if situation.cantilever else ltb.fully_restrained_length(section, steel.fy, ratio)
    )
    if longest is not None and segment.length <= longest:
        reason, clause = "short enough to be fully restrained", "NZS 3404 5.3.2.4"
        return ltb.restrained_moment(moment, reason, clause, L=segment.length, L_FLR=longest)
    stated = cross.facts.text("load_height")
    on_top = segment.loaded_within if stated is None else stated == "top"
    ends = segment.partial_ends
    length = ltb.effective_length(
        segment.length,
        ltb.twist_factor(section, segment.length, ends) if ends else _FULL_ENDS,
        ltb.load_height_factor(on_top, situation.cantilever),
        HINGED_END_FACTOR if situation.fixed_major and segment.whole_column else _FREE_IN_PLAN,
    )
    iy, iw = section.iy, section.iw or _NO_WARPING
    if section.other_flange:
        iy, iw = ltb.smaller_flange_constants(section)
    buckling = ltb.buckling_moment(length, steel.elastic_modulus, iy, j, iw)
    return ltb.member_moment(moment, buckling, factor)


def _moment_shape(cross: CrossSection, whole_column: bool) -> tuple[Quantity, Quantity]:
    """The end moment ratio and alpha_m: as stated, else a column's beta_m = 0, else the worst."""
    facts = cross.facts
    ratio = facts.number("end_moment_ratio")
    stated: Quantity | None = facts.number("moment_factor")
    if stated is None and (quarters := facts.numbers("quarter_moments")):
        if len(quarters) != 3:
            raise InputError(f"quarter_moments takes three numbers, not {len(quarters)}")
        stated = ltb.factor_from_quarter_points(*quarters)
    if ratio is None:
        sways = whole_column and stated is None
        ratio = _SWAY_MOMENT if sways else _UNIFORM_MOMENT
    return ratio, stated or ltb.factor_from_end_moments(ratio)
