"""What a guideline tells the idealisation about a frame's parts."""

from typing import NamedTuple, Protocol

from ifcsteel.analysis.plane import RIGID, Backbone
from ifcsteel.model.connection import Connection
from ifcsteel.model.frame import Link
from ifcsteel.model.member import Member


class SpanProperties(NamedTuple):
    """Whatever has no backbone stays elastic."""

    elastic_modulus: float
    hinge: Backbone | None = None
    """Bending in the frame's plane: at both ends, and within the span where it could yield."""
    sagging: Backbone | None = None
    """In place of ``hinge`` under a beam's sagging moment."""
    tension: Backbone | None = None
    compression: Backbone | None = None
    tension_only: bool = False
    inertia_factor: float = 1.0
    block_share: float = 0.0
    """A column's rigid length at each end, as a share of the deepest moment-joined beam there."""


class Joint(NamedTuple):
    """A beam's end, a splice or a base, in bending. A brace's ends are always pins."""

    stiffness: float = RIGID
    """Rotational: ``PINNED``, ``RIGID`` or a spring."""
    hinge: Backbone | None = None
    """The joint's own, in series with the member's."""
    block: float = 0.0
    """Rigid length from the node to the hinge."""


class LinkProperties(NamedTuple):
    shear_stiffness: float
    """Shear modulus times shear area."""
    shear: Backbone | None = None
    """Shear force against plastic link rotation."""
    hinge: Backbone | None = None
    """At the link's ends, in place of the beam's."""


class Properties(Protocol):
    def span(self, member: Member, index: int, major: bool) -> SpanProperties:
        """``major`` is False where the frame bends the member mostly about its minor axis."""

    def joint(self, connection: Connection) -> Joint: ...

    def link(self, link: Link) -> LinkProperties: ...
