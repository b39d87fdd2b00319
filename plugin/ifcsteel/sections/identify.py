"""Settling a member's section from its outline and the names that the model gives it."""

import math
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from ifcsteel.model.calculation import Origin
from ifcsteel.model.section import Section, Shape
from ifcsteel.sections.build import build_section
from ifcsteel.sections.catalogue import Entry, differ_in_mass, entries_named, likeliest, section_of
from ifcsteel.sections.dimensions import SOLID, describe
from ifcsteel.sections.matching import (
    best_named,
    best_unnamed,
    fits_size,
    only_web_is_thicker,
    radii_differ,
)
from ifcsteel.sections.named_sizes import NamedSize, section_of_size, size_in_name
from ifcsteel.sections.plain_shapes import Recognised
from ifcsteel.sections.properties import Outline
from ifcsteel.sections.recognise import is_block, is_thin_walled, recognise
from ifcsteel.sections.spelling import Designation, read_designations

_ENVELOPE_TOLERANCE = 0.1
_FILLED = (
    "it is modelled as a solid block, which may be a hollow or built-up section drawn filled, "
    "and no name gives its section"
)


@dataclass(frozen=True, slots=True)
class Identified:
    """A section, and how it was settled."""

    section: Section
    rotation: float
    """Anticlockwise from the outline's y axis to the section's depth, in radians.

    The depth points to a tee's flange, an I's larger flange, and the toe of an angle's long leg.
    """
    conflict: str | None = None
    """How a name and the geometry disagree, and which was used."""
    thin_walled: bool = True
    """Whether the outline itself is made of plates, rather than being a bar or a block."""
    unreliable: str | None = None
    """Why the section must not be assessed."""
    named: bool = False
    """Whether the section is one that the model names."""


@dataclass(frozen=True, slots=True)
class _Claim:
    """A name, and the sections that it could mean."""

    name: Designation
    entries: tuple[Entry, ...]
    size: NamedSize | None


class SectionIdentifier:
    """Identifies the sections of one building. Like members get the same ``Section`` object."""

    def __init__(self, year: int | None = None, origin: str | None = None) -> None:
        self._year, self._origin = year, origin
        self._shapes: dict[Hashable, Recognised] = {}
        self._claims: dict[tuple[Designation, ...], _Claim | None] = {}
        self._results: dict[Hashable, Identified] = {}
        self._sections: dict[Hashable, Section] = {}

    def identify(self, outline: Outline, names: Sequence[str] = ()) -> Identified:
        """The section of an outline in mm. ``names`` are raw texts, the most trusted first.

        Raises ValueError for an outline with no area.
        """
        shape = _fingerprint(outline)
        claims = tuple(dict.fromkeys(claim for name in names if (claim := self._claim(name))))
        if (shape, claims) not in self._results:
            if shape not in self._shapes:
                self._shapes[shape] = recognise(outline)
            self._results[shape, claims] = self._settle(self._shapes[shape], claims)
        return self._results[shape, claims]

    def _claim(self, text: str) -> _Claim | None:
        # Revit ends each name with the element's id, which would defeat every cache.
        stem, colon, last = text.rpartition(":")
        readings = read_designations(stem if colon and last.isdigit() else text)
        if readings not in self._claims:
            claims = (_Claim(name, entries_named(name), size_in_name(name)) for name in readings)
            self._claims[readings] = next((c for c in claims if c.entries or c.size), None)
        return self._claims[readings]

    def _settle(self, found: Recognised, claims: tuple[_Claim, ...]) -> Identified:
        thin = is_thin_walled(found)
        verdicts = [(claim, self._borne_out(found, claim)) for claim in claims]
        agreed = next((section for _, section in verdicts if section), None)
        wrong = [claim for claim, section in verdicts if not section and not claim.name.doubtful]
        if not agreed and (by_name := self._by_name_alone(found, claims, thin)):
            return by_name
        section = agreed or self._unnamed(found)
        unreliable = _FILLED if not agreed and is_block(found) else None
        conflict_text = None
        if wrong:
            conflict_text = (
                f"It is named {wrong[0].name.text} but its geometry is {section.designation}. "
                "The geometry was used."
            )
        return Identified(section, found.rotation, conflict_text, thin, unreliable, bool(agreed))

    def _by_name_alone(
        self, found: Recognised, claims: tuple[_Claim, ...], thin: bool
    ) -> Identified | None:
        """The named section, where the outline is only a rough stand-in for it."""
        size = found.size
        for claim in claims:
            stated = self._stated(claim)
            if _overrules(stated, claim.name.doubtful, found):
                drawn = "an irregular outline" if thin else "a filled block"
                drawn += f", {size.depth:.0f} by {size.width:.0f} mm"
            elif only_web_is_thicker(size, stated) and not best_unnamed(found, None, None):
                drawn = f"{describe(size)}, with a thicker web"
            else:
                continue
            conflict = f"It is named {claim.name.text} but modelled as {drawn}. The name was used."
            section = self._under_its_name(stated, claim)
            return Identified(section, _turned_to(stated, found), conflict, thin, named=True)
        return None

    def _borne_out(self, found: Recognised, claim: _Claim) -> Section | None:
        """The section under the model's own name, if the geometry agrees with that name."""
        text = claim.name.text
        if entry := best_named(found, claim.entries, self._year, self._origin):
            if found.size.shape is Shape.RHS and radii_differ(found.size, entry.size):
                return self._measured(found, text)
            return self._under_its_name(section_of(entry), claim)
        if claim.size and fits_size(found, claim.size):
            return self._sized(found, claim.size, text)
        if found.parts and self._borne_out(found.parts[0], claim):
            return self._measured(found, f"{found.size.shape} {text}")
        return None

    def _sized(self, found: Recognised, named: NamedSize, text: str) -> Section:
        """An outline that agrees with its name. The catalogue or the name supplies its corners."""
        shape = found.size.shape
        if shape is Shape.TEE:
            return self._from_name(replace(named, gap=0.0), text)
        entry = None if shape is Shape.I else best_unnamed(found, self._year, self._origin)
        if entry and math.isclose(entry.size.web, named.size.web, rel_tol=0.01):
            return self._renamed(section_of(entry), text)
        square_cornered = shape is Shape.RHS and not found.size.root_radius
        if square_cornered or found.size.web > 1.03 * named.size.web:
            return self._from_name(named, text)
        return self._measured(found, text)

    def _stated(self, claim: _Claim) -> Section:
        if claim.size and not claim.entries:
            return self._from_name(claim.size, claim.name.text)
        return likeliest(claim.name.text, claim.entries, self._year, self._origin)

    def _unnamed(self, found: Recognised) -> Section:
        entry = best_unnamed(found, self._year, self._origin)
        return section_of(entry) if entry else self._measured(found, describe(found.size))

    def _from_name(self, named: NamedSize, text: str) -> Section:
        if (named, text) not in self._sections:
            self._sections[named, text] = section_of_size(named, text, Origin.MODEL)
        return self._sections[named, text]

    def _under_its_name(self, section: Section, claim: _Claim) -> Section:
        """The model's own spelling is kept, unless it leaves open which section is meant."""
        vague = differ_in_mass(claim.entries)
        return section if vague else self._renamed(section, claim.name.text)

    def _renamed(self, section: Section, text: str) -> Section:
        if text == section.designation:
            return section
        return self._sections.setdefault((section, text), replace(section, designation=text))

    def _measured(self, found: Recognised, text: str) -> Section:
        outline = found.outline
        parts = tuple(self._unnamed(part) for part in found.parts)
        centroid = tuple(np.abs(shapely.get_coordinates(outline.centroid)[0]).round(1))
        key = (text, found.size, parts, f"{outline.area:.5g} {outline.length:.5g}", centroid)
        if key not in self._sections:
            self._sections[key] = build_section(
                text, found.size, outline, Origin.GEOMETRY, "the member's outline", parts=parts
            )
        return self._sections[key]


def _fingerprint(outline: Outline) -> Hashable:
    """Equal for outlines that differ only by position and rounding."""
    points = shapely.get_coordinates(outline)
    # Adding zero turns -0.0 into 0.0.
    return bytes(((points - points[:1]).round(3) + 0.0).tobytes())


def _overrules(stated: Section, doubtful: bool, found: Recognised) -> bool:
    """Whether a name is to be believed over an outline that it does not fit."""
    if stated.shape in SOLID or stated.area > 1.05 * found.outline.area:
        return False
    if is_thin_walled(found):
        return found.size.shape is Shape.OTHER and not doubtful and _same_envelope(stated, found)
    if doubtful:
        return _same_envelope(stated, found, _ENVELOPE_TOLERANCE / 10)
    return _same_envelope(stated, found) or is_block(found)


def _same_envelope(
    stated: Section, found: Recognised, tolerance: float = _ENVELOPE_TOLERANCE
) -> bool:
    named, drawn = (
        sorted((stated.depth, stated.width)),
        sorted((found.size.depth, found.size.width)),
    )
    return all(math.isclose(a, b, rel_tol=tolerance) for a, b in zip(named, drawn, strict=True))


def _turned_to(stated: Section, found: Recognised) -> float:
    """The rotation that lays a named section's longer side along the outline's longer side."""
    crossed = (stated.depth - stated.width) * (found.size.depth - found.size.width) < 0
    return math.remainder(found.rotation + math.pi / 2, math.pi) if crossed else found.rotation
