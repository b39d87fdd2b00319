"""A span's capacity in compression (C6.5.3, C6.5.4, C6.5.5.1; NZS 3404 6.3, 6.4)."""

from typing import NamedTuple

from ifcsteel.assessment.c6.members.capacities import CrossSection
from ifcsteel.assessment.c6.members.situation import Situation, restraint_spacing, under_slab
from ifcsteel.assessment.c6.members.ties import Ties, assess_ties, tie_actions
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity, least
from ifcsteel.model.member import Role
from ifcsteel.model.section import Shape
from ifcsteel.standards.c6.hinges import ENCASED_SECTION_CONSTANT, HINGED_END_FACTOR
from ifcsteel.standards.nzs3404 import compression
from ifcsteel.standards.nzs3404.built_up import equivalent_length
from ifcsteel.standards.nzs3404.plates import residual_stresses

_PINNED_ENDS = Quantity(
    1, "", "effective length factor", Origin.DEFAULT, "[[members]] buckling_length_mm"
)
_CANTILEVER = Quantity(
    2.2,
    "",
    "effective length factor of a cantilever",
    Origin.DEFAULT,
    unconfirmed=("a cantilever's effective length factor; [[members]] buckling_length_mm",),
)
_LOOSE = (
    "No steel holds one end, yet it is taken as held in position. If it is free to sway, give "
    "[[members]] buckling_length_mm."
)


class Strut(NamedTuple):
    major: Outcome
    minor: Outcome
    least: Outcome
    slenderness: Outcome
    ties: Ties | None = None
    working: tuple[Calculation, ...] = ()
    notes: tuple[str, ...] = ()


def section_constant(cross: CrossSection, kf: Quantity) -> Quantity:
    """C6.5.4.3's curve is for solid sections; C6.5.4.4 sends a laced one to NZS 3404 6.4."""
    section, flame_cut = cross.section, bool(cross.facts.flag("flame_cut"))
    if section.shape is Shape.LACED and section.parts:
        return max(
            compression.section_constant(part, residual_stresses(part), kf, flame_cut)
            for part in section.parts
        )
    if cross.encased:
        return ENCASED_SECTION_CONSTANT
    return compression.section_constant(section, cross.stresses, kf, flame_cut)


def assess_strut(cross: CrossSection, situation: Situation) -> Strut:
    """Buckling about each axis. An angle's minor axis is its weakest principal one."""
    kf, squash, section = cross.form_factor, cross.squash, cross.section
    if isinstance(kf, NotAssessed) or isinstance(squash, NotAssessed):
        return Strut(squash, squash, squash, squash)
    weakest = section.i_min if section.i_min < 0.99 * min(section.ix, section.iy) else section.iy
    radii = [compression.radius_of_gyration(i, section.area) for i in (section.ix, weakest)]
    lengths = [_effective_length(cross, situation, axis) for axis in ("major", "minor")]
    ties = assess_ties(cross, lengths, radii)
    constant = section_constant(cross, kf)
    slenderness, capacities = [], []
    for axis, length, radius in zip(("major", "minor"), lengths, radii, strict=True):
        if ties is not None and ties.component is not None:
            length = equivalent_length(length, radius, ties.component, ties.battened)
        elif ties is not None:
            radius = ties.radius
        slenderness.append(compression.modified_slenderness(length, radius, kf, cross.steel.fy))
        reduction = compression.slenderness_reduction(slenderness[-1], constant)
        capacities.append(compression.member_compression(squash, reduction, axis))
    major, minor = capacities
    notes = (_LOOSE,) if situation.loose and not _stated_length(cross, "minor") else ()
    held_sideways = cross.role is Role.BEAM and under_slab(cross.facts, situation)
    if held_sideways and not _stated_length(cross, "minor"):
        reading = "Reading: a slab also stops a beam buckling sideways as a strut."
        return Strut(major, major, major, slenderness[0], ties, notes=(*notes, reading))
    capacity = least("N_c", "member compression capacity", "NZS 3404 6.3.3", N_cx=major, N_cy=minor)
    if ties is None:
        return Strut(major, minor, capacity, max(slenderness), notes=notes)
    working = ties.working + tie_actions(cross, ties, squash, capacity, max(slenderness))
    return Strut(major, minor, capacity, max(slenderness), ties, working, notes)


def _stated_length(cross: CrossSection, axis: str) -> Quantity | None:
    facts = cross.facts
    return facts.number(f"buckling_length_{axis}_mm") or facts.number("buckling_length_mm")


def _effective_length(cross: CrossSection, situation: Situation, axis: str) -> Quantity:
    if (stated := _stated_length(cross, axis)) is not None:
        return stated
    fixed = situation.fixed_major if axis == "major" else situation.fixed_minor
    factor = HINGED_END_FACTOR if fixed and not cross.encased else _PINNED_ENDS
    length = situation.unbraced_length(axis == "minor")
    spacing = None if cross.role is Role.BRACE else restraint_spacing(cross.facts)
    if situation.cantilever:
        factor = _CANTILEVER
    elif axis == "minor" and spacing is not None and spacing < factor * length:
        factor, length = _PINNED_ENDS, spacing
    elif axis == "minor" and situation.segments and cross.facts.text("restraint") != "none":
        length = measured(situation.segments[-1][0], "length between incoming beams")
    reading = "Reading: k_e is 0.85 for a bare column with a moment-resisting end, else 1."
    return Calculation(
        factor * length,
        "mm",
        "L_e",
        f"effective length, {axis} axis",
        "C6.5.3; NZS 3404 6.3.2",
        "k_e * L",
        notes=(reading,) if cross.role is Role.COLUMN else (),
        k_e=factor,
        L=length,
    )
