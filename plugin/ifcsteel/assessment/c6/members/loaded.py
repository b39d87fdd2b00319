"""A span's capacities at a given axial force, which is positive in compression."""

from ifcsteel.assessment.c6.members.capacities import (
    CrossSection,
    Deformation,
    MemberCapacity,
    SpanBasis,
)
from ifcsteel.assessment.c6.members.hinges import column_hinge, total_axial_limit
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity, least
from ifcsteel.model.section import Shape
from ifcsteel.standards import peng
from ifcsteel.standards.nzs3404 import combined
from ifcsteel.standards.nzs3404.axial_limits import end_moment_ratio
from ifcsteel.standards.nzs3404.plates import Support

_NOT_ASSESSED = NotAssessed("the member is not assessed")


def moment_with_axial(
    capacity: MemberCapacity, index: int, axial: Quantity, minor: bool = False
) -> Outcome:
    """NZS 3404 8.3 and 8.4: the least of the section, in-plane and out-of-plane capacities."""
    basis = _basis(capacity, index)
    return basis if isinstance(basis, NotAssessed) else combined_moment(basis, axial, minor)


def biaxial_ratio(basis: SpanBasis, axial: Quantity, major: Quantity, minor: Quantity) -> Outcome:
    """NZS 3404 8.3.4 and 8.4.5: the larger utilisation, which passes up to 1."""
    cross = basis.cross
    found = _all_assessed(
        _section_ratio(cross, axial),
        cross.moment,
        cross.moment_minor,
        *(reduced_moment(cross, axial, axis) for axis in (False, True)),
        *(combined_moment(basis, axial, axis) for axis in (False, True)),
    )
    if isinstance(found, NotAssessed):
        return found
    ratio, msx, msy, mrx, mry, mcx, mcy = found
    linear = combined.biaxial_section(ratio, major, msx, minor, msy)
    if min(mcx, mcy) <= 0:
        crushed = _member_ratio(basis.compression, axial) if axial > 0 else ratio
        return max(linear, crushed) if isinstance(crushed, Calculation) else crushed
    compact = cross.stocky and cross.fully_effective
    section = combined.biaxial_power_sum(major, mrx, minor, mry, ratio) if compact else linear
    return max(section, combined.biaxial_power_sum(major, mcx, minor, mcy))


def axial_limit(capacity: MemberCapacity, index: int, minor: bool = False) -> Outcome:
    """NZS 3404 12.8.3.1(a) and (b): the limit on the whole axial force of a column that hinges."""
    basis = _basis(capacity, index)
    if isinstance(basis, NotAssessed):
        return basis
    if isinstance(squash := basis.cross.squash, NotAssessed):
        return squash
    return total_axial_limit(basis, squash, minor)


def hinge_at(
    capacity: MemberCapacity, index: int, axial: Quantity, minor: bool = False
) -> Deformation | NotAssessed:
    """A column's hinge under another gravity load than the take-down's."""
    basis = _basis(capacity, index)
    return (
        basis if isinstance(basis, NotAssessed) else column_hinge(basis, axial, minor).deformation
    )


def drift_at_yield(basis: SpanBasis, axial: Quantity) -> Outcome:
    """Peng et al. equation 19: the storey drift ratio at which a braced column yields."""
    cross = basis.cross
    found = _all_assessed(cross.moment, _section_ratio(cross, axial))
    if isinstance(found, NotAssessed):
        return found
    modulus = cross.steel.elastic_modulus
    return peng.drift_at_yield(found[0], basis.unbraced[0], modulus, cross.section.ix, found[1])


def reduced_moment(cross: CrossSection, axial: Quantity, minor: bool = False) -> Outcome:
    found = _all_assessed(
        cross.moment_minor if minor else cross.moment, _section_ratio(cross, axial)
    )
    if isinstance(found, NotAssessed):
        return found
    moment, ratio = found
    if combined.is_negligible(ratio):
        return moment
    if cross.stocky and (axial < 0 or cross.fully_effective):
        i_minor = minor and cross.section.shape is Shape.I
        return combined.compact_reduced_moment(moment, ratio, i_minor)
    webs = [plate for plate in cross.plates or () if plate.major is Support.WEB_IN_BENDING]
    if cross.stocky and webs and not minor:
        return combined.partly_effective_reduced_moment(moment, ratio, webs[0], cross.steel.fy)
    return combined.reduced_moment(moment, ratio)


def combined_moment(basis: SpanBasis, axial: Quantity, minor: bool = False) -> Outcome:
    cross = basis.cross
    limits = {"M_r": reduced_moment(cross, axial, minor)}
    if axial > 0:
        limits["M_i"] = _in_plane(basis, axial, minor)
    if not minor:
        limits["M_ox"] = _out_of_plane(basis, axial)
    found = _all_assessed(*limits.values())
    if isinstance(found, NotAssessed):
        return found
    meaning = f"moment capacity with axial force, {'minor' if minor else 'major'} axis"
    return least("M_c", meaning, "NZS 3404 8.3, 8.4", **dict(zip(limits, found, strict=True)))


def _in_plane(basis: SpanBasis, axial: Quantity, minor: bool) -> Outcome:
    cross = basis.cross
    strut = basis.compression_minor if minor else basis.compression_major
    found = _all_assessed(
        cross.moment_minor if minor else cross.moment, _member_ratio(strut, axial)
    )
    if isinstance(found, NotAssessed):
        return found
    moment, ratio = found
    if combined.is_negligible(ratio):
        return moment
    if cross.stocky and cross.fully_effective:
        ends = cross.facts.number("end_moment_ratio")
        ends = end_moment_ratio(seismic=True) if ends is None else ends
        return combined.compact_in_plane_moment(moment, ratio, ends)
    return combined.in_plane_moment(moment, ratio)


def _out_of_plane(basis: SpanBasis, axial: Quantity) -> Outcome:
    ratio = _member_ratio(basis.compression_minor if axial > 0 else basis.cross.tension, axial)
    found = _all_assessed(basis.moment_member, ratio)
    if isinstance(found, NotAssessed):
        return found
    moment, ratio = found
    # With full restraint there is no lateral buckling, until the strut itself buckles sideways.
    if combined.is_negligible(ratio) or (basis.held_sideways and ratio < 1):
        return moment
    if axial < 0:
        return combined.out_of_plane_moment_in_tension(moment, ratio)
    return combined.out_of_plane_moment(moment, ratio)


def _section_ratio(cross: CrossSection, axial: Quantity) -> Outcome:
    return _member_ratio(cross.squash if axial > 0 else cross.tension, axial)


def _member_ratio(capacity: Outcome, axial: Quantity) -> Outcome:
    if isinstance(capacity, NotAssessed):
        return capacity
    return combined.axial_ratio(axial, capacity, f"axial force over the {capacity.meaning}")


def _all_assessed(*outcomes: Outcome) -> list[Calculation] | NotAssessed:
    missing = next((each for each in outcomes if isinstance(each, NotAssessed)), None)
    return missing or [each for each in outcomes if isinstance(each, Calculation)]


def _basis(capacity: MemberCapacity, index: int) -> SpanBasis | NotAssessed:
    span = capacity.spans[index]
    if span.basis is not None:
        return span.basis
    return span.moment_section if isinstance(span.moment_section, NotAssessed) else _NOT_ASSESSED
