"""A brace's strength and changes of length (C6.5.5)."""

from dataclasses import replace
from typing import NamedTuple

from ifcsteel.assessment.c6.members.capacities import CrossSection, Deformation, SpanBasis
from ifcsteel.assessment.c6.members.hinges import NO_RESIDUAL, deformation
from ifcsteel.assessment.c6.members.situation import Situation
from ifcsteel.errors import InputError
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity, least
from ifcsteel.model.section import Shape
from ifcsteel.standards.c6 import braces
from ifcsteel.standards.nzs3404.built_up import notch_compression

# A double angle's buckling plane is not known, so it takes the lower of its two rows.
_COMPONENTS = {
    Shape.I: "I-section",
    Shape.RHS: "hollow section",
    Shape.CHS: "hollow section",
    Shape.ANGLE: "single angle",
    Shape.DOUBLE_ANGLE: "double angle out-of-plane",
    Shape.ROD: "rod",
}
_STEEL_WEIGHT = Quantity(77e-6, "N/mm3", "unit weight of steel", Origin.DEFAULT)
_BRITTLE = "The steel or its condition allows no yielding, so there is no plastic deformation."
_FRACTURES = "The net section breaks before the brace yields, so there is no plastic elongation."
_NOTCH_BUCKLES = "The notch buckles before the brace does, so there is no plastic shortening."


class Brace(NamedTuple):
    compression: Outcome
    in_compression: Deformation | NotAssessed
    in_tension: Deformation
    notch: Calculation | None = None
    """What a notch that buckles first can carry."""


def assess_brace(
    basis: SpanBasis, situation: Situation, slenderness: Outcome, gravity_moment: Outcome
) -> Brace:
    """The member alone: its end connections cap it afterwards."""
    cross, compression = basis.cross, basis.compression
    in_tension = _in_tension(basis)
    if isinstance(compression, NotAssessed):
        return Brace(compression, compression, in_tension)
    if isinstance(slenderness, NotAssessed):
        return Brace(slenderness, slenderness, in_tension)
    notch = _notch(cross)
    notch = notch if notch is not None and notch < compression else None
    if notch is not None:
        compression = least("N_c", compression.meaning, notch.clause, N_c=compression, notch=notch)
    bending = cross.moment_minor if situation.on_its_side else basis.moment_member
    bending = cross.moment_minor if isinstance(bending, NotAssessed) else bending
    if situation.level and isinstance(bending, Quantity):
        moment = _own_moment(basis)
        if isinstance(gravity_moment, Quantity) and gravity_moment > moment:
            moment = gravity_moment
        compression = braces.sagging_compression(compression, moment, bending)
    why_not = _BRITTLE if cross.brittle else "" if notch is None else _NOTCH_BUCKLES
    return Brace(
        compression, _in_compression(basis, compression, slenderness, why_not), in_tension, notch
    )


def _component(cross: CrossSection) -> str:
    return _COMPONENTS.get(cross.section.shape, cross.section.shape.value)


def _elastic(basis: SpanBasis, force: Quantity, symbol: str) -> Calculation:
    cross = basis.cross
    modulus = cross.steel.elastic_modulus
    return braces.elastic_deformation(force, basis.length, modulus, cross.section.area, symbol)


def _in_tension(basis: SpanBasis) -> Deformation:
    cross = basis.cross
    at_yield = _elastic(basis, cross.tension, "Delta_t")
    if cross.brittle or cross.fracture_margin < 1:
        return deformation(at_yield, None, NO_RESIDUAL, _BRITTLE if cross.brittle else _FRACTURES)
    return deformation(
        at_yield, braces.tension_deformation(_component(cross), at_yield), NO_RESIDUAL
    )


def _in_compression(
    basis: SpanBasis, compression: Quantity, slenderness: Quantity, why_not: str
) -> Deformation:
    at_buckling, component = _elastic(basis, compression, "Delta_c"), _component(basis.cross)
    if why_not:
        elastic = deformation(at_buckling, None, NO_RESIDUAL, why_not)
        return replace(elastic, plateau=elastic.plastic, nominal_residual_ratio=NO_RESIDUAL)
    tabulated = braces.compression_deformation(component, slenderness, at_buckling)
    return replace(
        deformation(at_buckling, tabulated, braces.ductile_residual(slenderness)),
        plateau=braces.compression_plateau(component, slenderness, at_buckling),
        nominal_residual_ratio=braces.nominally_ductile_residual(slenderness),
    )


def _notch(cross: CrossSection) -> Calculation | None:
    inertia, length = (cross.facts.number(key) for key in ("notch_inertia_mm4", "notch_length_mm"))
    if (inertia is None) != (length is None):
        raise InputError("a notched brace needs both notch_length_mm and notch_inertia_mm4")
    return notch_compression(inertia, length) if inertia and length else None


def _own_moment(basis: SpanBasis) -> Calculation:
    area = basis.cross.section.area
    return Calculation(
        _STEEL_WEIGHT * area * basis.length**2 / 8,
        "N.mm",
        "M_g",
        "moment from the brace's own weight",
        "C6.5.5.1",
        "gamma * A * L^2 / 8",
        gamma=_STEEL_WEIGHT,
        A=area,
        L=basis.length,
    )
