"""Turns one element into a Member, or says why it is none."""

import math
import re
from contextlib import suppress
from typing import Any, NamedTuple

from ifcsteel.model.member import Form, Member, Point, Role
from ifcsteel.model.section import Shape
from ifcsteel.reading import membership, notices
from ifcsteel.reading.geometry.faults import GEOMETRY_FAULTS, reason_for
from ifcsteel.reading.geometry.pieces import Bar
from ifcsteel.reading.geometry.placements import triad, unit
from ifcsteel.reading.materials import METALS, Material
from ifcsteel.reading.membership import Refusal
from ifcsteel.reading.properties import Stated
from ifcsteel.reading.reader import Reader
from ifcsteel.reading.relations import element_id, text_of
from ifcsteel.reading.words import Called, called
from ifcsteel.sections.identify import Identified, SectionIdentifier
from ifcsteel.sections.spelling import read_designations, surely_names_a_section

NO_BODY = Refusal("it has no body, and no axis with a profile", is_loss=True)

_CLASS_ROLES = {"IfcBeam": Role.BEAM, "IfcColumn": Role.COLUMN, "IfcPile": Role.COLUMN}
_INSTANCE_NUMBER = re.compile(r"\s*:\s*\d+$")
_NUMBERS = re.compile(r"\d+")
_CARRIED = ("concrete", "timber", "glass", "masonry")
_UPRIGHT = 0.999
_SHORTEST_WELDMENT = 1000.0


class Reading(NamedTuple):
    """A member, and what is to be said about it if it is kept."""

    member: Member
    remarks: tuple[tuple[notices.Notice, str, str], ...] = ()


class Claims(NamedTuple):
    """What the model says of an element in words."""

    material: Material
    called: Called
    texts: tuple[str, ...] = ()
    """That may name the section, the most trusted first."""
    sure: tuple[str, ...] = ()
    """Those of them that do."""


class Members:
    def __init__(self, reader: Reader, year: int | None, origin: str | None) -> None:
        self._reader = reader
        self._identifier = SectionIdentifier(year, origin)
        self._identified: dict[object, Identified] = {}
        self.long_plates: dict[int, Bar] = {}
        """By STEP id, the flats read so far that could be a welded member's web or flange."""

    def claims(self, element: Any) -> Claims:
        reader, number = self._reader, element.id()
        kind, stated = reader.relations.types.get(number), reader.properties.stated(number)
        name = _INSTANCE_NUMBER.sub("", text_of(element[2]))
        type_name = "" if kind is None else _INSTANCE_NUMBER.sub("", text_of(kind[2]))
        predefined = text_of(element[8]) if len(element) > 8 else ""
        own = (text_of(element[3]), text_of(element[4]), type_name, name)
        # Marks differ only in their numbers, so without them few texts need looking up.
        words = tuple([_NUMBERS.sub("0", text) for text in (*own, predefined) if text])
        profiles = [text_of(profile[1]) for profile in reader.materials.profiles(number)]
        texts = tuple(dict.fromkeys(filter(None, (*profiles, *_designations(stated), *own))))
        return Claims(
            reader.materials.of(number, stated),
            called(words, reader.relations.assembly_class(number)),
            texts,
            tuple(filter(surely_names_a_section, texts)),
        )

    def read(self, element: Any, bar: Bar | None = None) -> Reading | Refusal:
        """``bar`` stands in for the element's own body."""
        is_metal = True
        try:
            claims = self.claims(element)
            refusal = membership.refusal_by_words(claims.material, claims.called, bool(claims.sure))
            if refusal and not self._is_misnamed(element, claims, bar):
                return refusal
            is_metal = not claims.called.part
            if bar is None:
                openings = self._reader.relations.openings.get(element.id(), ())
                bar = self._reader.bars.of(element, openings)
            return NO_BODY if bar is None else self._judged(element, claims, bar)
        except GEOMETRY_FAULTS as fault:
            return Refusal(reason_for(fault), is_loss=is_metal)

    def read_weldment(self, element: Any, bar: Bar) -> Reading | Refusal:
        """The element as the whole of which it is one plate. Its names are only the plate's."""
        return self._judged(element, self.claims(element)._replace(texts=(), sure=()), bar)

    def _is_misnamed(self, element: Any, claims: Claims, bar: Bar | None) -> bool:
        """A "glass canopy beam" with no material and a rolled section's size is steel."""
        words = claims.called
        if claims.material.kind or words.fitting or words.material not in _CARRIED:
            return False
        with suppress(*GEOMETRY_FAULTS):
            if bar := bar or self._reader.bars.of(element):
                return membership.is_rolled(self._identify(bar, claims).section)
        return False

    def _identify(self, bar: Bar, claims: Claims) -> Identified:
        # Marks such as C3 or L2 look like section names, and differ from member to member. They
        # are weighed only where the surer names leave the section open.
        identified = self._with_names(bar, claims.sure)
        if identified.named and not identified.conflict:
            return identified
        return self._with_names(bar, tuple(filter(read_designations, claims.texts)))

    def _with_names(self, bar: Bar, designations: tuple[str, ...]) -> Identified:
        names = (bar.profile.name, *designations) if bar.profile else designations
        key = (bar.outline, names)
        if key not in self._identified:
            names = tuple(dict.fromkeys(filter(None, names)))
            self._identified[key] = self._identifier.identify(bar.outline.polygon, names)
        return self._identified[key]

    def _judged(self, element: Any, claims: Claims, bar: Bar) -> Reading | Refusal:
        identified = self._identify(bar, claims)
        start, end, up = _placed(bar, identified)
        length = math.dist(start, end)
        is_metal = (claims.material.kind or claims.called.material) in METALS
        is_flat = identified.section.shape is Shape.FLAT and bar.form is Form.STRAIGHT
        if is_flat and length >= _SHORTEST_WELDMENT and not identified.unreliable:
            self.long_plates[element.id()] = bar
        refusal = membership.refusal_as_part(
            claims.called, length, identified
        ) or membership.refusal_by_shape(identified, length, bar.form, claims.called, is_metal)
        if refusal:
            return refusal
        ifc_class = element.is_a()
        role = _CLASS_ROLES.get(ifc_class.removesuffix("StandardCase"), Role.OTHER)
        is_bar = identified.section.shape in (Shape.FLAT, Shape.ROD)
        member = Member(
            id=element_id(element),
            name=text_of(element[2]),
            ifc_class=ifc_class,
            role=Role.BRACE if claims.called.brace and (role is Role.OTHER or is_bar) else role,
            section=identified.section,
            steel=claims.material.steel,
            start=start,
            end=end,
            up=up,
            length=length,
            form=bar.form,
            storey=self._reader.relations.storey(element.id()),
            named_by_size=not identified.named,
        )
        return Reading(member, _remarks(identified, claims.material, bar))


def _designations(stated: list[Stated]) -> list[str]:
    return [str(claim.value) for claim in stated if claim.meaning == "designation"]


def _placed(bar: Bar, identified: Identified) -> tuple[Point, Point, Point]:
    """The ends, on the centroid, and the way that the section's depth points."""
    cx, cy = bar.outline.centroid
    sin, cos = math.sin(identified.rotation), math.cos(identified.rotation)
    (xx, yx, rx, ox), (xy, yy, ry, oy), (xz, yz, rz, oz), _ = bar.matrix.tolist()
    sx, sy, sz = xx * cx + yx * cy + ox, xy * cx + yy * cy + oy, xz * cx + yz * cy + oz
    up = unit((yx * cos - xx * sin, yy * cos - xy * sin, yz * cos - xz * sin))
    return (sx, sy, sz), (sx + rx, sy + ry, sz + rz), _settled(up, unit((rx, ry, rz)), identified)


def _settled(up: Point, axis: Point, identified: Identified) -> Point:
    """Of the directions that a symmetric section allows, the one that points most upwards."""
    section = identified.section
    if abs(axis[2]) > _UPRIGHT:
        return up
    if section.shape in (Shape.CHS, Shape.ROD):
        return triad(axis, (0.0, 0.0, 1.0))[0]
    if section.shape in (Shape.RHS, Shape.FLAT) and abs(section.depth - section.width) < 0.01:
        up = max(triad(axis, up)[:2], key=lambda way: round(abs(way[2]), 6))
    is_symmetric = section.shape in (Shape.I, Shape.CHANNEL, Shape.RHS, Shape.FLAT)
    if is_symmetric and section.other_flange is None and up[2] < -1e-6:
        return -up[0], -up[1], -up[2]
    return up


def _remarks(
    identified: Identified, material: Material, bar: Bar
) -> tuple[tuple[notices.Notice, str, str], ...]:
    name, remarks = identified.section.designation, []
    if identified.conflict:
        remarks.append((notices.SECTION_CONFLICT, f"section {name}", identified.conflict))
    if material.conflict:
        group = f"material {material.steel.material}"
        remarks.append((notices.GRADE_CONFLICT, group, material.conflict))
    if bar.profile and bar.profile.guessed_slope:
        message = f"The flange slope of {name} was read as radians, or if too steep as degrees."
        remarks.append((notices.GUESSED_ANGLE, f"slope of {name}", message))
    if bar.reduced:
        message = (
            f"These {name} members are cut into between their ends. The full section was used."
        )
        remarks.append((notices.REDUCED, name, message))
    return tuple(remarks)
