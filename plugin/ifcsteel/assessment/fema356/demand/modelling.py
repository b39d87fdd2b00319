"""What FEMA 356 tells the analysis about a frame's members, joints and links."""

from collections.abc import Mapping
from dataclasses import dataclass

from ifcsteel.analysis.idealise import idealise
from ifcsteel.analysis.idealised import Idealised
from ifcsteel.analysis.loads import GravityLoads, SpanId
from ifcsteel.analysis.plane import Backbone
from ifcsteel.analysis.properties import Joint, LinkProperties, SpanProperties
from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.ductile import Ductile
from ifcsteel.assessment.fema356.joints.classify import Joints
from ifcsteel.assessment.fema356.layout import Kind
from ifcsteel.assessment.fema356.spans import SpanCapacity
from ifcsteel.model.building import Level
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.connection import Connection
from ifcsteel.model.frame import Frame, Link
from ifcsteel.model.member import Member
from ifcsteel.standards.fema356.constants import E_CAST_IRON, E, G

_RIGID_DECKS = ("structural-topping", "concrete")
_UNDER_HALF = 0.499


def is_rigid(level: Level) -> bool:
    """As stated; else by the kind of deck; else by whether the model has a slab."""
    stated, deck = level.facts.text("diaphragm"), level.facts.text("deck")
    if stated is not None:
        return stated == "rigid"
    return deck in _RIGID_DECKS if deck else bool(level.slabs)


def _hinge(capacity: Ductile | NotAssessed) -> Backbone | None:
    return capacity.hinge if isinstance(capacity, Ductile) else None


@dataclass(frozen=True)
class Modelling:
    """Members on their centrelines, as 5.5.2.2.1 allows."""

    capacities: Capacities
    joints: Joints
    gravity: GravityLoads
    axial: Mapping[SpanId, float] | None = None
    """The columns' compression, for their hinges. Without it the model stays elastic."""

    def frame(self, frame: Frame, *, counteracting: bool = False) -> Idealised:
        building, settings = self.capacities.building, self.capacities.settings
        dead, live = float(settings.gravity_factor), settings.live_factor
        if counteracting:
            dead, live = float(settings.counteracting_factor), 0.0
        return idealise(building, frame, self, self.gravity, live, dead, self.rigid_levels())

    def rigid_levels(self) -> set[int]:
        return {i for i, level in enumerate(self.capacities.building.levels) if is_rigid(level)}

    def span(self, member: Member, index: int, major: bool) -> SpanProperties:
        span = self.capacities.span(member, index)
        if isinstance(span, NotAssessed):
            return SpanProperties(float(E))
        modulus = float(E_CAST_IRON if span.material.metal == "cast-iron" else E)
        elastic = SpanProperties(modulus, tension_only=span.tension_only)
        if self.axial is None:
            return elastic
        if span.place.kind is Kind.BRACE:
            pushed = None if span.tension_only else _hinge(span.in_compression)
            return elastic._replace(tension=_hinge(span.in_tension), compression=pushed)
        if span.place.kind is Kind.BEAM:
            return elastic._replace(hinge=_hinge(span.beam) if major else None)
        hinge = _column_hinge(span, self.axial.get((member.id, index), 0.0), major=major)
        return elastic._replace(hinge=hinge, tension=_hinge(span.in_tension))

    def joint(self, connection: Connection) -> Joint:
        joint = self.joints.of(connection).model
        return joint._replace(hinge=None) if self.axial is None else joint

    def link(self, link: Link) -> LinkProperties:
        capacity = self.capacities.link(link)
        if isinstance(capacity, NotAssessed):
            section = self.capacities.building.member[link.member].section
            return LinkProperties(G * section.depth * section.web)
        shear = None if self.axial is None else capacity.shear.hinge
        return LinkProperties(G * capacity.web_area, shear)


def _column_hinge(span: SpanCapacity, axial: float, *, major: bool) -> Backbone | None:
    """Past half of PCL the hinge stays as it is there: equation 5-12 then judges the column."""
    if isinstance(span.compression_lower, NotAssessed):
        return None
    force = Quantity(
        min(max(axial, 0.0), _UNDER_HALF * span.compression_lower),
        "N",
        "axial compression",
        Origin.ANALYSIS,
    )
    return _hinge(span.column(force, 1.0, major=major))
