"""The capacities of a building's spans and links, each distinct one found once."""

from dataclasses import dataclass

from ifcsteel.assessment.fema356.ductile import Ductile
from ifcsteel.assessment.fema356.layout import Layout
from ifcsteel.assessment.fema356.settings import Settings
from ifcsteel.assessment.fema356.spans import SpanCapacity
from ifcsteel.assessment.fema356.steel import Materials
from ifcsteel.assessment.quantities import assumed, given_or, measured
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity
from ifcsteel.model.frame import Link
from ifcsteel.model.member import ElementId, Member
from ifcsteel.model.section import Shape
from ifcsteel.standards.fema356 import links
from ifcsteel.standards.fema356.backbone import MEMBER_HARDENING
from ifcsteel.standards.fema356.criteria import Table
from ifcsteel.standards.fema356.member_criteria import beam_criteria, link_criteria

_UNPROVEN = NotAssessed(
    "Table 5-5 footnote 10 takes a link that yields in flexure to be detailed for it",
    ("[[members]] link_ductile_detailing",),
)


@dataclass(frozen=True, slots=True, eq=False)
class LinkCapacity:
    shear: Ductile
    length: Quantity
    web_area: Calculation
    stiffness: Calculation
    unproven: NotAssessed | None
    """Set where the link yields in flexure and is not known to be detailed for it."""


class Capacities:
    def __init__(self, building: Building, settings: Settings) -> None:
        self.building, self.settings = building, settings
        self.layout = Layout(building)
        self.materials = Materials(settings, building.year)
        self._like: dict[tuple[object, ...], SpanCapacity] = {}
        self._spans: dict[ElementId, tuple[SpanCapacity, ...] | NotAssessed] = {}
        self._links: dict[tuple[SpanCapacity, float], LinkCapacity | NotAssessed] = {}

    def spans(self, member: Member) -> tuple[SpanCapacity, ...] | NotAssessed:
        if member.id not in self._spans:
            self._spans[member.id] = self._find_spans(member)
        return self._spans[member.id]

    def span(self, member: Member, index: int) -> SpanCapacity | NotAssessed:
        spans = self.spans(member)
        return spans if isinstance(spans, NotAssessed) else spans[index]

    def _find_spans(self, member: Member) -> tuple[SpanCapacity, ...] | NotAssessed:
        material = self.materials.of(member)
        if isinstance(material.fy, NotAssessed):
            return material.fy
        place, found = self.layout.place(member), []
        for span in member.spans:
            lengths = self.layout.lengths(member, span)
            key = (material, member.form, place, lengths)
            if key not in self._like:
                self._like[key] = SpanCapacity(member, material, material.fy, place, lengths)
            found.append(self._like[key])
        return tuple(found)

    def link(self, link: Link) -> LinkCapacity | NotAssessed:
        member = self.building.member[link.member]
        index = next((i for i, s in enumerate(member.spans) if set(link.nodes) <= set(s.nodes)), 0)
        span = self.span(member, index)
        if isinstance(span, NotAssessed):
            return span
        key = (span, round(link.length, 1))
        if key not in self._links:
            self._links[key] = _link_capacity(*key)
        return self._links[key]


def _link_capacity(span: SpanCapacity, length: float) -> LinkCapacity | NotAssessed:
    section, facts, beam = span.member.section, span.member.facts, span.as_beam
    if section.shape is not Shape.I or span.material.metal != "steel":
        return NotAssessed("FEMA 356's links are steel I sections")
    if isinstance(beam, NotAssessed):
        return beam
    e, aw = measured(length, "length of the link"), links.link_web_area(section)
    vce = links.link_shear_strength(span.fy.expected, aw)
    position = links.link_length_position(e, beam.strength, vce)
    unproven = _UNPROVEN if position and not facts.flag("link_ductile_detailing") else None
    strength = links.link_strength(e, beam.strength, vce, position)
    stiffness = links.link_stiffness(aw, section.ix, e)
    dy = links.link_yield_rotation(strength, stiffness, e)
    stiffeners = given_or(facts, "link_stiffeners", assumed(0, "", "web stiffeners in the link"))
    as_beams = (beam.m, beam_criteria(Table.NONLINEAR, span.beam_shape, span.fy.expected, dy))
    m, limits = (
        link_criteria(table, position, stiffeners, as_beam)
        for table, as_beam in zip(Table, as_beams, strict=True)
    )
    shear = Ductile(strength, dy, m, limits, MEMBER_HARDENING)
    return LinkCapacity(shear, e, aw, stiffness, unproven)
