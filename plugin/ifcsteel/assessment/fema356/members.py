"""Each member's ratios and results. Like members under like demands share them."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ifcsteel.assessment.fema356.actions import Demand, Demands
from ifcsteel.assessment.fema356.capacities import Capacities, LinkCapacity
from ifcsteel.assessment.fema356.checks import Component, Judge, Ratios, enveloped, summary
from ifcsteel.assessment.fema356.demand.supplied import Supplied
from ifcsteel.assessment.fema356.diaphragms import Tie
from ifcsteel.assessment.fema356.ductile import FORCE_CONTROLLED, reported
from ifcsteel.assessment.fema356.layout import Kind
from ifcsteel.assessment.fema356.member_results import material_values, span_values, weakest
from ifcsteel.assessment.fema356.span_checks import check_span, check_tie
from ifcsteel.assessment.fema356.spans import SpanCapacity
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.member import ElementId, Member
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.fema356.constants import LEVELS

_Cases = tuple[Demand, ...] | NotAssessed


class _Loaded(NamedTuple):
    span: SpanCapacity
    cases: tuple[_Cases, ...]
    """For each performance level."""
    standing: Demand | NotAssessed
    """Gives a column's axial force where there is no seismic demand."""


class _Link(NamedTuple):
    capacity: LinkCapacity | NotAssessed
    cases: tuple[_Cases, ...]


@dataclass(frozen=True, slots=True, eq=False)
class MemberOutcome:
    components: tuple[Component, ...]
    results: Results


class Members:
    def __init__(
        self,
        capacities: Capacities,
        demands: Mapping[str, Demands],
        supplied: Supplied,
        ties: Mapping[ElementId, Tie],
    ) -> None:
        self._capacities, self._supplied, self._ties = capacities, supplied, ties
        self._demands = [demands[level] for level in LEVELS]
        self._target = capacities.settings.target
        self._like: dict[object, MemberOutcome] = {}

    def of(self, member: Member) -> MemberOutcome:
        capacities, spans = self._capacities, self._capacities.spans(member)
        place, tie = capacities.layout.place(member), self._ties.get(member.id)
        trussed = place.kind is Kind.PLAN_BRACE and (member.id, 0) in self._demands[0].spans
        primary = place.primary or tie is not None or trussed
        if isinstance(spans, NotAssessed):
            key: object = (capacities.materials.of(member), place.kind, primary)
            if key not in self._like:
                self._like[key] = self._unknown(member, spans, primary)
            return self._like[key]
        loaded = tuple(
            _Loaded(
                span,
                tuple(d.spans.get((member.id, index), d.absent) for d in self._demands),
                self._supplied.under_gravity(member, index)
                if place.kind is Kind.COLUMN
                else _NO_AXIAL,
            )
            for index, span in enumerate(spans)
        )
        links = tuple(
            _Link(capacities.link(link), tuple(d.links.get(link, d.absent) for d in self._demands))
            for link in capacities.layout.links.get(member.id, ())
        )
        key = (loaded, links, tie, primary)
        if key not in self._like:
            self._like[key] = self._outcome(loaded, links, tie, primary)
        return self._like[key]

    def _unknown(self, member: Member, why: NotAssessed, primary: bool) -> MemberOutcome:
        kind = self._capacities.layout.place(member).kind
        ratios = {level: {"strength": why} for level in LEVELS}
        values = material_values(self._capacities.materials.of(member), primary=primary)
        values |= {"moment_expected_knm": why, **reported(why), **summary(ratios, self._target)}
        return MemberOutcome(
            (Component(kind, member.section.designation, primary, ratios),), Results(values)
        )

    def _outcome(
        self, loaded: tuple[_Loaded, ...], links: tuple[_Link, ...], tie: Tie | None, primary: bool
    ) -> MemberOutcome:
        first = loaded[0].span
        by_span = [
            {level: _span_ratios(one, at, tie, primary) for at, level in enumerate(LEVELS)}
            for one in loaded
        ]
        by_link = [
            {level: _link_ratios(link, at, first) for at, level in enumerate(LEVELS)}
            for link in links
        ]
        name, kind = first.member.section.designation, _kind(first, tie)
        components = [Component(kind, name, primary, _merged(by_span))]
        components += [Component("link", name, True, _merged(by_link))] if links else []
        at = LEVELS.index(self._target)
        listed = [
            span_values(one.span, self._governing(one, at, primary)) | summary(ratios, self._target)
            for one, ratios in zip(loaded, by_span, strict=True)
        ]
        values = material_values(first.material, primary=primary) | weakest(listed)
        values |= summary(_merged(by_span + by_link), self._target)
        if len(listed) > 1:
            values["spans"] = tuple(map(Results, listed))
        if links:
            least = weakest([_link_values(link.capacity) for link in links])
            values |= {key: least[key] for key in ("m", "m_secondary", "backbone")}
            values["links"] = tuple(
                Results(_link_values(link.capacity) | summary(ratios, self._target))
                for link, ratios in zip(links, by_link, strict=True)
            )
        return MemberOutcome(
            tuple(components), Results(values, notes=_notes(loaded[0], at, bool(links)))
        )

    def _governing(self, loaded: _Loaded, at: int, primary: bool) -> Judge | NotAssessed:
        """The case with the most compression, which sets a column's m-factors."""
        cases, kappa = loaded.cases[at], loaded.span.material.kappa
        demand = loaded.standing
        if not isinstance(cases, NotAssessed):
            demand = max(cases, key=lambda case: case.compression.total)
        if isinstance(demand, NotAssessed):
            return demand
        return Judge(demand, self._target, primary, kappa)


_NO_AXIAL = NotAssessed("its axial force is not known", ("[[forces]] gravity_axial_kn",))


def _kind(span: SpanCapacity, tie: Tie | None) -> str:
    if span.material.metal != "steel":
        return "iron"
    if span.place.eccentric:
        return f"eccentric-{span.place.kind}"
    return "chord" if tie is not None and not span.place.primary else span.place.kind


def _merged(parts: list[dict[str, Ratios]]) -> dict[str, Ratios]:
    return {level: enveloped(part[level] for part in parts) for level in LEVELS}


def _span_ratios(loaded: _Loaded, at: int, tie: Tie | None, primary: bool) -> Ratios:
    span, cases, level = loaded.span, loaded.cases[at], LEVELS[at]
    if isinstance(cases, NotAssessed):
        return {"demand": cases}
    kappa, found = span.material.kappa, []
    if tie is not None:
        found.append(
            check_tie(span, Judge(tie.demand, level, True, kappa), may_yield=tie.may_yield)
        )
    for case in cases:
        dragged = tie is not None and not span.place.sways and not case.basis.nonlinear
        if tie is not None and dragged and tie.demand.compression.total > case.compression.total:
            pull = tie.demand.compression
            case = case._replace(compression=pull, tension=pull)
        found.append(check_span(span, Judge(case, level, primary, kappa)))
    return enveloped(found)


def _link_ratios(link: _Link, at: int, span: SpanCapacity) -> Ratios:
    cases = link.cases[at]
    if isinstance(link.capacity, NotAssessed):
        return {"link": link.capacity}
    if isinstance(cases, NotAssessed):
        return {"link": cases}
    shear, kappa = link.capacity.shear, span.material.kappa
    judges = (Judge(case, LEVELS[at], True, kappa) for case in cases)
    ratios = enveloped(
        {"link": judge.ductile("link shear", judge.demand.shear, shear, judge.demand.plastic)}
        for judge in judges
    )
    unproven = link.capacity.unproven
    return ratios if unproven is None else {**ratios, "link_detailing": unproven}


def _link_values(capacity: LinkCapacity | NotAssessed) -> dict[str, Value]:
    if isinstance(capacity, NotAssessed):
        return {"shear_expected_kn": capacity, **reported(capacity)}
    values: dict[str, Value] = {"length_mm": capacity.length}
    values |= {
        "shear_expected_kn": capacity.shear.strength,
        "stiffness_kn_per_mm": capacity.stiffness,
    }
    return values | capacity.shear.values


def _unlisted_strut(span: SpanCapacity) -> bool:
    return span.yields and not span.tension_only and span.in_compression is FORCE_CONTROLLED


def _notes(loaded: _Loaded, at: int, linked: bool) -> tuple[str, ...]:
    span, cases = loaded.span, loaded.cases[at]
    notes = []
    if span.place.kind is Kind.COLUMN:
        if isinstance(cases, NotAssessed):
            notes.append(
                "The m-factors are for gravity load alone: seismic axial force lowers them."
            )
        elif not any(c.compression.seismic or c.moment.seismic or c.minor.seismic for c in cases):
            notes.append(
                "No seismic action reaches this column, so it is checked for gravity alone."
            )
    if linked:
        notes.append("The m-factors and backbone are the link's. The rest is force-controlled.")
    if span.member.facts.flag("encased") and not span.confined:
        notes.append("Encasement counts only if bars hold it in place ([[members]] confined).")
    if span.place.kind is Kind.BRACE and span.place.opposed and _unlisted_strut(span):
        notes.append(
            "Table 5-5 has no row for this shape in compression. If the opposing braces can "
            "resist alone, set [[members]] tension_only."
        )
    if span.place.crossed:
        notes.append(
            "The braces are taken to be joined where they cross ([[members]] crossing_connected)."
        )
    return tuple(notes)
