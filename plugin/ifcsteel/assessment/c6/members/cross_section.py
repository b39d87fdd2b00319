"""Section capacities and the member category (C6.5.2, C6.5.4; NZS 3404 5 to 7, 12.5)."""

from collections.abc import Iterator
from dataclasses import replace

from ifcsteel.assessment.c6.members.capacities import CrossSection, ProbableSteel
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity, least
from ifcsteel.model.facts import Facts
from ifcsteel.model.member import Member, Role
from ifcsteel.model.section import Section, Shape
from ifcsteel.sections.corrosion import corroded
from ifcsteel.standards.c6.hinges import encased_beam_moment
from ifcsteel.standards.nzs3404 import bending, compression, tension
from ifcsteel.standards.nzs3404.categories import ELASTIC, NOMINALLY_DUCTILE, section_category
from ifcsteel.standards.nzs3404.combined import takes_alternative_provisions
from ifcsteel.standards.nzs3404.plates import WELDED, Plate, plates_of, residual_stresses
from ifcsteel.standards.nzs3404.shear import shear_capacity

UNKNOWN_SHAPE = NotAssessed(
    "the shape is not one whose local buckling NZS 3404 covers",
    ("[[members]] section", "[[members]] compact"),
)
_NO_WEB = NotAssessed("the section has no web that can be identified", ("[[members]] section",))
_NO_EFFECTIVE_AREA = NotAssessed(
    "local buckling leaves no effective area", ("[[members]] section",)
)
_STRESSES = {
    "hot-rolled": "HR",
    "stress-relieved": "SR",
    "cold-formed": "CF",
    "lightly-welded": "LW",
    "welded": "HW",
}
_ENCASED_COLUMN_CATEGORY = 2
_LIGHT_GAUGE = 3


def is_encased(member: Member) -> bool:
    """C6.5.4 credits the encasement of beams and columns, not that of braces."""
    if _is_strut(member):
        return False
    stated = member.facts.flag("encased")
    return member.encased_in_model if stated is None else stated


def assess_section(member: Member, steel: ProbableSteel, settings: Facts) -> CrossSection:
    """Everything that does not depend on the member's length or load.

    ``settings`` is ``[nzs3404]``.
    """
    facts, encased = member.facts, is_encased(member)
    web_limit = settings.number("web_yield_limit")
    section = corroded(member.section, facts.number("section_loss_percent"))
    stated = _STRESSES.get(facts.text("making") or "")
    stresses = stated or residual_stresses(section)
    bare = plates_of(_plain(section), stated)
    plates = () if encased or (bare is None and facts.flag("compact")) else bare
    moment, compactness = _moment(section, plates, steel.fy, False, web_limit)
    if encased and member.role is Role.BEAM and section.shape is not Shape.LACED:
        moment = encased_beam_moment(section.sx, steel.fy)
    kf, squash = _compression(section, plates, steel.fy)
    pulled = (section.area, _net_area(section, facts), steel.fy_tension, steel.fu, _kte(member))
    geometry = None if plates is None else section_category(plates, steel.fy, _is_strut(member))
    caps = _category_caps(member, encased, known_shape=bare is not None)
    return CrossSection(
        section=section,
        steel=steel,
        role=member.role,
        facts=facts,
        encased=encased,
        stresses=stresses,
        plates=plates,
        moment=moment,
        moment_minor=_moment(section, plates, steel.fy, True, web_limit)[0],
        compactness=compactness,
        shear=_shear(section, stated, steel.fy_web, facts, encased),
        form_factor=kf,
        squash=squash,
        tension=tension.tension_capacity(*pulled),
        fracture_margin=tension.fracture_margin(*pulled),
        category=UNKNOWN_SHAPE
        if geometry is None
        else min(ELASTIC, max(int(geometry), steel.best_category, *caps.values())),
        brittle=steel.best_category == ELASTIC or _locally_corroded(facts),
        stocky=plates is not None and takes_alternative_provisions(section, plates, steel.fy),
        working=() if geometry is None else (geometry,),
        notes=(*caps, *steel.results.notes, *_scope_notes(section, stresses, member.role)),
    )


def _scope_notes(section: Section, stresses: str, role: Role) -> Iterator[str]:
    if min(section.web, section.flange) < _LIGHT_GAUGE:
        yield f"Steel under {_LIGHT_GAUGE} mm thick is light gauge: check it by AS/NZS 4600 too."
    if section.parts or (section.shape is Shape.I and stresses in WELDED):
        yield "The welds or rivets between the section's parts are taken to develop them."
    if section.shape is Shape.ANGLE:
        yield "An angle's moments are about axes parallel to its legs, with sideways restraint."
    if role is Role.BRACE and section.shape in (Shape.ANGLE, Shape.CHANNEL, Shape.TEE):
        yield "The compression capacity is for a central load, with no moment from offset ends."


def _is_strut(member: Member) -> bool:
    return member.role is Role.BRACE


def _locally_corroded(facts: Facts) -> bool:
    return bool(facts.number("section_loss_percent")) and not facts.flag("uniform_loss")


def _plain(section: Section) -> Section:
    """A closed shape of no known parts stands as a box with its thinnest walls."""
    if section.shape is Shape.BOXED and not section.parts:
        return replace(section, shape=Shape.RHS)
    return section


def _category_caps(member: Member, encased: bool, known_shape: bool) -> dict[str, int]:
    """Each reason, beside plates and steel, why the category can be no better than it is."""
    laced, caps = member.section.shape is Shape.LACED, {}
    if encased and (laced or member.facts.flag("stepped")):
        caps["An encased laced or stepped member is category 3 (C6.5.4.4)."] = NOMINALLY_DUCTILE
    elif encased and member.role is Role.COLUMN:
        caps["An encased column is category 2 at best (C6.5.4.3)."] = _ENCASED_COLUMN_CATEGORY
    elif laced:
        caps["Reading: a bare laced or battened member is category 4."] = ELASTIC
    elif not known_shape and not encased:
        caps["Reading: an unrecognised shape is category 3 at best."] = NOMINALLY_DUCTILE
    if _locally_corroded(member.facts):
        reading = (
            "Reading: corrosion that is not stated to be uniform confines yielding to the "
            "thinnest place, so the member is category 4."
        )
        caps[reading] = ELASTIC
    return caps


def _moment(
    section: Section,
    plates: tuple[Plate, ...] | None,
    fy: Quantity,
    minor: bool,
    web_limit: float | None,
) -> tuple[Outcome, str | NotAssessed]:
    if plates is None:
        return UNKNOWN_SHAPE, UNKNOWN_SHAPE
    elastic, plastic = (section.zy, section.sy) if minor else (section.zx, section.sx)
    if section.parts:
        # A part may be turned, so that its plates are compressed evenly by either moment.
        plates = tuple(
            replace(plate, minor=plate.axial) if plate.name != "web" else plate for plate in plates
        )
    modulus, compactness = bending.effective_modulus(plates, elastic, plastic, fy, minor, web_limit)
    return bending.section_moment(modulus, fy, minor), compactness


def _compression(
    section: Section, plates: tuple[Plate, ...] | None, fy: Quantity
) -> tuple[Outcome, Outcome]:
    if plates is None:
        return UNKNOWN_SHAPE, UNKNOWN_SHAPE
    kf = compression.form_factor(plates, section.area, fy)
    if kf <= 0:
        return _NO_EFFECTIVE_AREA, _NO_EFFECTIVE_AREA
    return kf, compression.section_compression(kf, section.area, fy)


def _shear(
    section: Section, stresses: str | None, fy: Quantity, facts: Facts, encased: bool
) -> Outcome:
    webbed = _webbed_parts(section)
    if not webbed:
        return _NO_WEB
    spacing = facts.number("web_stiffener_spacing_mm")
    main = webbed[0]
    one = shear_capacity(main, stresses or residual_stresses(main), fy, spacing, encased)
    if len(webbed) == 1:
        return one
    meaning, formula = "shear capacity of all the webs", f"{len(webbed)} * V_1"
    return Calculation(len(webbed) * one, "N", "V_v", meaning, "C6.5.2.2", formula, V_1=one)


def _webbed_parts(section: Section) -> list[Section]:
    """The like pieces whose webs stand along the depth."""
    if section.shape is Shape.DOUBLE_ANGLE:
        return [replace(part, depth=min(part.depth, section.depth)) for part in section.parts]
    if section.parts and (main := section.parts[0]).shape in (Shape.I, Shape.CHANNEL):
        like = (main.shape, round(main.area))
        return [part for part in section.parts if (part.shape, round(part.area)) == like]
    if section.shape is Shape.BOXED:
        return [replace(section, shape=Shape.RHS)]
    return [] if section.shape in (Shape.OTHER, Shape.LACED, Shape.PLATED) else [section]


def _net_area(section: Section, facts: Facts) -> Quantity:
    if (stated := facts.number("net_area_mm2")) is not None:
        return least("A_n", "net area", "NZS 3404 7.2", stated=stated, A_g=section.area)
    meaning = "net area, taken as gross: holes and threads are checked with the connections"
    return Quantity(section.area, "mm2", meaning, Origin.DEFAULT, "[[members]] net_area_mm2")


def _kte(member: Member) -> Quantity:
    section, facts = member.section, member.facts
    if section.shape is Shape.ANGLE:
        usual = "short-leg" if section.depth > 1.02 * section.width else "leg"
    elif _is_strut(member) and section.shape in (Shape.CHANNEL, Shape.TEE):
        usual = "unknown"
    else:
        usual = "all"
    stated = facts.number("tension_factor")
    return stated or tension.distribution_factor(facts.text("connected_by") or usual)
