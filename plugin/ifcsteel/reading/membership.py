"""Decides whether a beam, column or member of the model is a steel member of the structure."""

import cmath
from collections.abc import Sequence
from dataclasses import dataclass

from ifcsteel.model.member import Form, Member, Role
from ifcsteel.model.section import Section, Shape
from ifcsteel.reading.materials import METALS, Material
from ifcsteel.reading.words import Called
from ifcsteel.sections.identify import Identified

# Lengths in mm. Anything shorter, for its shape, is part of a connection.
_SHORTEST_MEMBER = 150.0
_SHORTEST_BAR = 1000.0
_LONGEST_CLEATS = {
    Shape.ANGLE: 750.0,
    Shape.DOUBLE_ANGLE: 750.0,
    Shape.TEE: 750.0,
    Shape.CHANNEL: 400.0,
}
_CLEAT_SLENDERNESS = 10.0
_BEAMS = (Shape.I, Shape.CHANNEL, Shape.RHS, Shape.PLATED, Shape.BOXED)
_FLAT_SLENDERNESS = 10.0
_THICKEST_BAR = 50.0
_THICKEST_WALL = 45.0
_CREDIBLE_DEPTHS = (4.0, 5000.0)
_LONGEST_MEMBER = 500_000.0
_ALONG_GRID = 0.035


@dataclass(frozen=True, slots=True)
class Refusal:
    reason: str
    solid: str = ""
    """The kind of Solid that the element is instead, if any."""
    is_loss: bool = False
    """It may well be a steel member, so the engineer must hear that it was left out."""


_NOT_STEEL = Refusal("no steel is named as its material, and its solid shape is no steel section")
STRIP = Refusal("a level strip that runs with the beams, so neither a beam nor a brace")


def refusal_by_words(material: Material, called: Called, names_section: bool) -> Refusal | None:
    """What can be told without reading any geometry."""
    kind = material.kind or ("" if names_section else called.material)
    if kind and kind not in METALS:
        source = f"its material is {material.steel.material}" if material.kind else "by its name"
        solid = "concrete" if kind == "concrete" else ""
        if names_section and kind in ("concrete", "timber") and not called.fitting:
            return Refusal(f"named as a steel section, but {source}", solid, is_loss=True)
        return Refusal(f"{kind}, not structural steel ({source})", solid)
    if called.fitting:
        return Refusal(f"{called.fitting}, not a member of the frame")
    if called.solid == "bolt" and not (names_section or called.member):
        return Refusal(f"{called.part}, not a member", "bolt")
    return None


def is_rolled(section: Section) -> bool:
    """Whether it is a beam, column or channel of the catalogue, which nothing but steel is."""
    return section.shape in (Shape.I, Shape.CHANNEL) and bool(section.family)


def refusal_as_part(called: Called, length: float, identified: Identified) -> Refusal | None:
    """A long rolled section is a member even if its name mentions its plates or bolts."""
    is_long = length >= _SHORTEST_BAR
    if not called.part or (is_long and (called.member or identified.thin_walled)):
        return None
    return Refusal(f"{called.part}, not a member", called.solid)


def refusal_by_shape(
    identified: Identified, length: float, form: Form, called: Called, is_metal: bool
) -> Refusal | None:
    section = identified.section
    low, high = _CREDIBLE_DEPTHS
    if not low <= max(section.depth, section.width) <= high or length > _LONGEST_MEMBER:
        return Refusal("its size is not credible; check the file's length unit", is_loss=is_metal)
    if identified.unreliable and not is_metal:
        return _NOT_STEEL
    if identified.unreliable:
        return Refusal(identified.unreliable, is_loss=True)
    if not identified.thin_walled and section.shape in (Shape.ROD, Shape.FLAT, Shape.OTHER):
        return _solid_bar(section, length, form, called, is_metal)
    if not (is_metal or identified.named or is_rolled(section)) and section.web > _THICKEST_WALL:
        return Refusal("no material is named, and its walls are too thick for a steel section")
    size = max(section.depth, section.width)
    if length < max(_SHORTEST_MEMBER, 0.5 * size):
        return Refusal("too short to be a member: a stub, spacer or washer", "cleat")
    if length < _SHORTEST_BAR and (form is not Form.STRAIGHT or section.shape is Shape.OTHER):
        return Refusal("a short shaped piece: a bracket or offcut, not a member", "cleat")
    cleat = min(_LONGEST_CLEATS.get(section.shape, 0.0), size * _CLEAT_SLENDERNESS)
    if length < cleat and not called.brace:
        return Refusal(f"a short {section.shape}: a cleat, not a member", "cleat")
    return None


def strips(members: Sequence[Member]) -> list[Member]:
    """The level flats that follow the building's grid. A brace crosses it."""
    level = [m for m in members if abs(m.end[2] - m.start[2]) < _ALONG_GRID * m.length]
    flats = [m for m in level if m.section.shape is Shape.FLAT and m.role is not Role.BRACE]
    if not flats:
        return []
    # Four times a bearing is the same for all four ways along a square grid.
    grid = sum(
        m.section.area * m.length * _quadrupled(m) for m in level if m.section.shape in _BEAMS
    )
    if not grid:
        return []
    return [m for m in flats if abs(cmath.phase(_quadrupled(m) / grid)) < 4 * _ALONG_GRID]


def _quadrupled(member: Member) -> complex:
    run = complex(member.end[0] - member.start[0], member.end[1] - member.start[1])
    return (run / abs(run)) ** 4


def _solid_bar(
    section: Section, length: float, form: Form, called: Called, is_metal: bool
) -> Refusal | None:
    thin, wide = sorted((section.depth, section.width))
    is_flat = section.shape is not Shape.ROD and wide > 1.5 * thin
    if not is_metal and (thin > _THICKEST_BAR or (is_flat and thin > _THICKEST_BAR / 2)):
        return _NOT_STEEL
    if called.brace and length > _FLAT_SLENDERNESS * wide / 2:
        return None
    if not is_flat:
        if length < _SHORTEST_BAR:
            return Refusal("a short bar: a bolt, anchor or pin, not a member", "bolt")
        return None
    if length < max(_SHORTEST_BAR, _FLAT_SLENDERNESS * wide):
        return Refusal("a plate, not a member", "plate")
    if form is not Form.STRAIGHT:
        return Refusal("a bent or shaped plate, not a member", "plate")
    return None
