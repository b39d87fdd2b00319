"""The active links of eccentrically braced frames (C6.5.6)."""

from ifcsteel.assessment.c6.members.capacities import CrossSection, Deformation, LinkCapacity
from ifcsteel.assessment.c6.members.hinges import NO_RESIDUAL, deformation
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.results import Results
from ifcsteel.standards.c6 import links
from ifcsteel.standards.c6.hinges import beam_rotation
from ifcsteel.standards.nzs3404.categories import at_overstrength, link_overstrength_factor
from ifcsteel.standards.nzs3404.lateral_buckling import SHEAR_MODULUS
from ifcsteel.standards.nzs3404.shear import shear_area

_DETAILING = (
    "Table C6.8 presumes a link that is stiffened and restrained as NZS 3404 12.11 asks, with "
    "the brace flanges in line with its end stiffeners; the model cannot show this."
)


def unassessed_link(reason: NotAssessed) -> LinkCapacity:
    return LinkCapacity(reason, reason, reason, reason, Results({"shear_kn": reason}))


def assess_link(cross: CrossSection, clear_length: float) -> LinkCapacity:
    moment, web, category, steel = cross.moment, cross.shear, cross.category, cross.steel
    if isinstance(moment, NotAssessed):
        return unassessed_link(moment)
    if isinstance(web, NotAssessed):
        return unassessed_link(web)
    if isinstance(category, NotAssessed):
        return unassessed_link(category)
    length = measured(clear_length, "clear length of the link")
    ratio = links.length_ratio(length, moment, web)
    shear = links.link_shear(length, moment, web)
    factor = cross.facts.number("link_overstrength_factor") or link_overstrength_factor(
        steel.origin, steel.grade if steel.confirmed else None
    )
    overstrength = at_overstrength(shear, factor, "link shear at overstrength")
    rotation = _rotation(cross, category, length, shear, ratio)
    results = Results(
        {
            "length_mm": length,
            "mode": links.link_mode(ratio),
            "length_ratio": ratio,
            "shear_kn": shear,
            "overstrength_shear_kn": overstrength,
            "yield_rotation_mrad": rotation.at_yield,
            "rotation_capacity_mrad": rotation.total,
            "design_plastic_rotation_mrad": links.design_rotation_limit(ratio),
        },
        notes=(_DETAILING,),
    )
    return LinkCapacity(shear, overstrength, rotation, ratio, results)


def _rotation(
    cross: CrossSection, category: int, length: Quantity, shear: Quantity, ratio: Quantity
) -> Deformation:
    section, modulus = cross.section, cross.steel.elastic_modulus
    area = shear_area(section, cross.stresses)
    at_yield = links.link_yield_rotation(shear, length, modulus, section.ix, SHEAR_MODULUS, area)
    as_beam = beam_rotation(category)
    if as_beam is None:
        why_not = "Reading: a category 4 link has no plastic rotation."
        return deformation(at_yield, None, NO_RESIDUAL, why_not)
    return deformation(at_yield, links.link_rotation(ratio, at_yield, as_beam), NO_RESIDUAL)
