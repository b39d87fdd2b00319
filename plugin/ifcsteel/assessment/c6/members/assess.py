"""Every member's steel and capacities, worked once for like members."""

from dataclasses import dataclass, field, replace

from ifcsteel.analysis.loads import Action, GravityLoads
from ifcsteel.assessment.c6.live_load import live_factor
from ifcsteel.assessment.c6.members import member_findings, spans
from ifcsteel.assessment.c6.members.capacities import (
    CrossSection,
    LinkCapacity,
    MemberCapacity,
    MemberChecks,
)
from ifcsteel.assessment.c6.members.cross_section import assess_section, is_encased
from ifcsteel.assessment.c6.members.flags import Flag, gathered
from ifcsteel.assessment.c6.members.links import assess_link, unassessed_link
from ifcsteel.assessment.c6.members.member_results import member_results
from ifcsteel.assessment.c6.members.situation import Situation, Situations
from ifcsteel.assessment.c6.members.spans import Span
from ifcsteel.assessment.c6.members.steel import Metal, assess_metal
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Outcome
from ifcsteel.model.frame import Link
from ifcsteel.model.member import ElementId, Form, Member, Role

_Loading = tuple[list[Outcome], tuple[object, ...]]

_ACTIONS: dict[Role, tuple[Action, ...]] = {Role.COLUMN: ("axial",), Role.BRACE: ("moment",)}
_BEAM_ACTIONS: tuple[Action, ...] = ("moment", "shear")
_CUT_INTO = (
    "The model shows openings or notches between this member's ends. Its capacities are those of "
    "the whole section, so they overstate it there: check those places by hand."
)


def assess_members(building: Building, gravity: GravityLoads) -> MemberChecks:
    """C6.4 and C6.5 for every member and active link."""
    links_of: dict[ElementId, dict[Link, None]] = {}
    for bay in (bay for frame in building.frames for bay in frame.braced_bays):
        for link in bay.links:
            links_of.setdefault(link.member, {})[link] = None
    assessor = _Assessor(building, gravity)
    capacities, links = {}, {}
    for member in building.members:
        kind = assessor.kind_of(member)
        own = {link: kind.link(link) for link in links_of.get(member.id, ())}
        capacities[member.id] = assessor.capacity(member, kind, tuple(own.values()))
        links.update(own)
    return MemberChecks(capacities, links, gathered(assessor.flagged.values()))


@dataclass(eq=False)
class _Kind:
    """Members of one section, steel, role and facts."""

    metal: Metal
    cross: CrossSection | NotAssessed
    flags: tuple[Flag, ...]
    unloaded: dict[Situation, Span] = field(default_factory=dict)
    loaded: dict[tuple[object, ...], Span] = field(default_factory=dict)
    links: dict[int, LinkCapacity] = field(default_factory=dict)
    capacities: dict[tuple[object, ...], MemberCapacity] = field(default_factory=dict)

    def link(self, link: Link) -> LinkCapacity:
        length = max(1, round(link.length))
        if length not in self.links:
            self.links[length] = (
                unassessed_link(self.cross)
                if isinstance(self.cross, NotAssessed)
                else assess_link(self.cross, length)
            )
        return self.links[length]


class _Assessor:
    def __init__(self, building: Building, gravity: GravityLoads) -> None:
        self._building, self._gravity, self._units = building, gravity, building.units
        self._live_factor = live_factor(building)
        self._situations = Situations(building)
        self._cut_into = {
            element
            for finding in building.findings
            if finding.kind == "reduced-section"
            for element in finding.elements
        }
        self._kinds: dict[tuple[object, ...], _Kind] = {}
        self._loadings: dict[tuple[Role, int], _Loading] = {}
        self.flagged: dict[MemberCapacity, tuple[tuple[Flag, ...], list[ElementId]]] = {}

    def kind_of(self, member: Member) -> _Kind:
        cut_into = member.id in self._cut_into
        shared = (member.section, member.steel, member.facts, member.tests)
        key = (*shared, member.role, member.form, member.encased_in_model, cut_into)
        if key not in self._kinds:
            self._kinds[key] = self._new_kind(member)
        return self._kinds[key]

    def capacity(
        self, member: Member, kind: _Kind, links: tuple[LinkCapacity, ...]
    ) -> MemberCapacity:
        found = [self._span(member, kind, index) for index in range(len(member.spans))]
        key = (*(span.capacity for span in found), *links)
        if key not in kind.capacities:
            kind.capacities[key] = capacity = MemberCapacity(
                steel=kind.metal.steel,
                spans=tuple(span.capacity for span in found),
                results=member_results([s.results for s in found], [s.results for s in links]),
                steel_results=kind.metal.results,
                section=kind.cross.section
                if isinstance(kind.cross, CrossSection)
                else member.section,
                encased=is_encased(member),
            )
            flags = kind.flags + tuple(flag for span in found for flag in span.flags)
            self.flagged[capacity] = flags, []
        self.flagged[kind.capacities[key]][1].append(member.id)
        return kind.capacities[key]

    def _new_kind(self, member: Member) -> _Kind:
        metal = assess_metal(member, self._building)
        if isinstance(metal.steel, NotAssessed):
            return _Kind(metal, metal.steel, metal.flags)
        if member.form is not Form.STRAIGHT:
            reason = NotAssessed(f"the member is {member.form}, not a straight prism")
            return _Kind(metal, reason, (*metal.flags, member_findings.of_form(member.form)))
        cross = assess_section(member, metal.steel, self._building.table("nzs3404"))
        if member.id in self._cut_into:
            cross = replace(cross, notes=(_CUT_INTO, *cross.notes))
        return _Kind(metal, cross, (*metal.flags, *member_findings.of_section(cross, self._units)))

    def _span(self, member: Member, kind: _Kind, index: int) -> Span:
        if isinstance(kind.cross, NotAssessed):
            if () not in kind.loaded:
                kind.loaded[()] = spans.unassessed_span(kind.cross, member.role)
            return kind.loaded[()]
        situation = self._situations.of(member, index)
        loads, likeness = self._loads(member, index)
        key = (situation, likeness)
        if key not in kind.loaded:
            if situation not in kind.unloaded:
                kind.unloaded[situation] = spans.unloaded_span(kind.cross, situation, self._units)
            kind.loaded[key] = self._under(kind.unloaded[situation], situation, loads)
        return kind.loaded[key]

    def _loads(self, member: Member, index: int) -> _Loading:
        """With their likeness: like loads are one object, which the take-down keeps alive."""
        key = (member.role, id(self._gravity.spans[member.id, index]))
        if key not in self._loadings:
            loads = [
                self._gravity.traced(member.id, index, action, self._live_factor)
                for action in _ACTIONS.get(member.role, _BEAM_ACTIONS)
            ]
            likeness = tuple(load if isinstance(load, NotAssessed) else id(load) for load in loads)
            self._loadings[key] = loads, likeness
        return self._loadings[key]

    def _under(self, span: Span, situation: Situation, loads: list[Outcome]) -> Span:
        basis = span.capacity.basis
        assert basis is not None
        span = spans.with_stated_demand(span, basis)
        if basis.cross.role is Role.COLUMN:
            stated = basis.cross.facts.number("gravity_axial_kn")
            axial = loads[0] if stated is None else stated
            return spans.loaded_column(span, basis, axial, self._units)
        if basis.cross.role is Role.BRACE:
            return spans.loaded_brace(span, basis, situation, loads[0], self._units)
        return spans.loaded_beam(span, basis, situation, loads[0], loads[1], self._units)
