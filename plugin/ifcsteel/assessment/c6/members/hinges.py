"""The rotations of a span's hinges (C6.5.2.3, C6.5.3, C6.5.4; NZS 3404 12.8.3.1)."""

from typing import NamedTuple

from ifcsteel.assessment.c6.members.capacities import Deformation, SpanBasis
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity, least
from ifcsteel.model.section import Shape
from ifcsteel.standards import peng
from ifcsteel.standards.c6 import hinges
from ifcsteel.standards.nzs3404 import axial_limits
from ifcsteel.standards.nzs3404.categories import ELASTIC
from ifcsteel.standards.nzs3404.combined import axial_ratio
from ifcsteel.standards.nzs3404.shear import web_slenderness

NO_RESIDUAL = Quantity(0, "", "residual strength, none being relied on", Origin.DEFAULT)
_NO_RESTRAINT = (
    "Reading: Tables C6.4 and C6.5 need full lateral restraint; without it there is no plastic "
    "rotation."
)
_NO_ROW = "Reading: a category 4 member, or a gravity N / Ns over 0.8, has no plastic rotation."
_OVER_LIMIT = (
    "Reading: a column whose gravity load alone breaks NZS 3404 12.8.3.1 must not hinge, so it "
    "has no plastic rotation."
)
# Tables C6.4 and C6.5 ask no more of category 1 than of 2, so such a member may be held to 2.
_BEST_CATEGORY_NEEDED = 2
_OPEN_WEBBED = (Shape.I, Shape.CHANNEL, Shape.RHS)


class Hinge(NamedTuple):
    deformation: Deformation | NotAssessed
    tabulated: Calculation | None = None
    """What the table gives, before any axial limit."""
    gravity_limit: Calculation | None = None


def deformation(
    at_yield: Quantity, tabulated: Quantity | None, residual: Quantity, why_not: str = ""
) -> Deformation:
    """From a tabulated yield plus plastic deformation, or from why there is none."""
    turning = at_yield.unit == "rad"
    symbol, kind = ("theta", "rotation") if turning else ("Delta", "change of length")
    clause = (at_yield if tabulated is None else tabulated).source
    meaning = f"{kind} capacity, yield plus plastic"
    inputs = {"at_yield": at_yield} | ({} if tabulated is None else {"tabulated": tabulated})
    total = Calculation(
        max(inputs.values()),
        at_yield.unit,
        f"{symbol}_cap",
        meaning,
        clause,
        "at_yield" if tabulated is None else "max(at_yield, tabulated)",
        notes=(why_not,) if tabulated is None else (),
        unconfirmed=(),
        **inputs,
    )
    plastic = Calculation(
        total - at_yield,
        at_yield.unit,
        f"{symbol}_pl",
        f"plastic {kind} capacity",
        clause,
        "total - at_yield",
        total=total,
        at_yield=at_yield,
    )
    return Deformation(at_yield, plastic, NO_RESIDUAL if tabulated is None else residual, total)


def beam_hinge(basis: SpanBasis, carries_gravity: bool | None, minor: bool = False) -> Hinge:
    """Table C6.4 and equation C6.4."""
    cross = basis.cross
    moment, inertia = _bending(basis, minor)
    if isinstance(moment, NotAssessed):
        return Hinge(moment)
    if isinstance(cross.category, NotAssessed):
        return Hinge(cross.category)
    modulus = cross.steel.elastic_modulus
    at_yield = hinges.beam_yield_rotation(moment, basis.clear_length, modulus, inertia)
    tabulated = hinges.beam_rotation(cross.category)
    if tabulated is None or not (minor or basis.full_restraint):
        why_not = _NO_ROW if tabulated is None else _NO_RESTRAINT
        return Hinge(deformation(at_yield, None, NO_RESIDUAL, why_not))
    if carries_gravity is False:
        tabulated = hinges.halved_rotation(tabulated)
    residual = hinges.residual_strength("C6.4", cross.category)
    return Hinge(deformation(at_yield, tabulated, residual), tabulated)


def column_hinge(basis: SpanBasis, axial: Quantity, minor: bool = False) -> Hinge:
    """Table C6.5, or C6.4 if encased, and equation C6.5, under a gravity compression."""
    cross = basis.cross
    category, squash = cross.category, cross.squash
    at_yield = _column_yield(basis, axial, minor)
    if isinstance(at_yield, NotAssessed):
        return Hinge(at_yield)
    if isinstance(category, NotAssessed):
        return Hinge(category)
    if isinstance(squash, NotAssessed):
        return Hinge(squash)
    ratio = axial_ratio(axial, squash, "gravity axial ratio")
    tabulated = hinges.column_rotation(category, ratio)
    if tabulated is not None and cross.encased:
        tabulated = hinges.beam_rotation(category)
    if tabulated is None or not (minor or basis.full_restraint):
        why_not = _NO_ROW if tabulated is None else _NO_RESTRAINT
        return Hinge(deformation(at_yield, None, NO_RESIDUAL, why_not))
    limit = _gravity_limit(basis, squash, minor)
    if axial > limit or (isinstance(basis.compression, Quantity) and axial > basis.compression):
        barred = deformation(_resting_on(at_yield, axial, limit), None, NO_RESIDUAL, _OVER_LIMIT)
        return Hinge(barred, tabulated, limit)
    residual = hinges.residual_strength("C6.4" if cross.encased else "C6.5", category)
    return Hinge(deformation(at_yield, tabulated, residual), tabulated, limit)


def hinge_slenderness(basis: SpanBasis, squash: Quantity, minor: bool) -> Calculation:
    cross = basis.cross
    inertia = cross.section.iy if minor else cross.section.ix
    return peng.column_slenderness(
        squash, basis.unbraced[minor], cross.steel.elastic_modulus, inertia
    )


def total_axial_limit(basis: SpanBasis, squash: Quantity, minor: bool) -> Calculation:
    """12.8.3.1(a) and (b)."""
    own = basis.cross.category
    category = max(own, _BEST_CATEGORY_NEEDED) if isinstance(own, int) else ELASTIC
    by_category = basis.cross.facts.number("axial_ratio_limit")
    ratios = {"by_category": by_category or axial_limits.category_axial_ratio(category)}
    if category < ELASTIC:
        ratios["end_yielding"] = axial_limits.end_yielding_criterion(
            hinge_slenderness(basis, squash, minor), axial_limits.end_moment_ratio(basis.seismic)
        )
    ratio = least("n_cr", "highest axial ratio", "NZS 3404 12.8.3.1", **ratios)
    return axial_limits.limiting_force(ratio, squash, "limit on the whole axial force")


def _gravity_limit(basis: SpanBasis, squash: Quantity, minor: bool) -> Calculation:
    cross = basis.cross
    whole = total_axial_limit(basis, squash, minor)
    ratio = cross.facts.number("gravity_axial_ratio_limit")
    if ratio is None and not cross.encased and cross.section.shape in _OPEN_WEBBED:
        ratio = axial_limits.web_axial_ratio(web_slenderness(cross.section, cross.steel.fy))
    if ratio is None:
        return whole
    web = axial_limits.limiting_force(ratio, squash, "limit on gravity force for the web")
    meaning = "limit on the gravity axial force of a column that hinges"
    return least("N_g,cr", meaning, "NZS 3404 12.8.3.1", whole=whole, web=web)


def _resting_on(at_yield: Quantity, axial: Quantity, limit: Quantity) -> Calculation:
    """The yield rotation, carrying the limit that bars any more, so that the working shows it."""
    meaning = "yield rotation of a column that must not hinge"
    return Calculation(
        at_yield,
        "rad",
        "theta_y",
        meaning,
        "NZS 3404 12.8.3.1",
        "theta_y",
        theta_y=at_yield,
        N=axial,
        N_limit=limit,
    )


def _bending(basis: SpanBasis, minor: bool) -> tuple[Outcome, Quantity]:
    section = basis.cross.section
    return (basis.cross.moment_minor, section.iy) if minor else (basis.moment_member, section.ix)


def _column_yield(basis: SpanBasis, axial: Quantity, minor: bool) -> Quantity | NotAssessed:
    cross = basis.cross
    if cross.encased and cross.laced_or_stepped:
        return hinges.LACED_YIELD_ROTATION
    moment, inertia = _bending(basis, minor)
    if isinstance(moment, NotAssessed):
        return moment
    if isinstance(basis.compression, NotAssessed):
        return basis.compression
    modulus = cross.steel.elastic_modulus
    return hinges.column_yield_rotation(
        moment, basis.clear_length, modulus, inertia, axial, basis.compression
    )
