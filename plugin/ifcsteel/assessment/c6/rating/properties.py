"""One frame's parts, under one set of assumptions, in the terms of the analysis."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ifcsteel.analysis.plane import PINNED, RIGID, Backbone
from ifcsteel.analysis.properties import Joint, LinkProperties, SpanProperties
from ifcsteel.assessment.c6.connections.capacities import ConnectionCapacity, ConnectionChecks
from ifcsteel.assessment.c6.members.capacities import MemberChecks, ProbableSteel
from ifcsteel.assessment.c6.rating.braces import BraceLimit, brace_limit
from ifcsteel.assessment.c6.rating.parts import (
    Assumed,
    JointState,
    Limit,
    Parts,
    SpanLimits,
    is_fixed,
    is_modelling_break,
    is_pin,
    joint_axial,
    plastic_of,
)
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity
from ifcsteel.model.connection import Axis, Connection, ConnectionKind
from ifcsteel.model.frame import Frame, Link
from ifcsteel.model.member import ElementId, Member, Role
from ifcsteel.standards.c6.braced_frames import TENSION_ONLY_SLENDERNESS
from ifcsteel.standards.c6.moment_frames import base_stiffness

_SHEAR_MODULUS = 80_000.0
_ANY_METAL = Quantity(200_000.0, "MPa", "elastic modulus", Origin.DEFAULT)
_FREE = Backbone(1.0)
_BLOCK = 0.25
"""C6.8.2: an end block is half as long as the other member is deep, so a quarter on each side."""


@dataclass(frozen=True, slots=True, eq=False)
class FrameProperties:
    building: Building
    members: MemberChecks
    connections: ConnectionChecks
    parts: Parts
    frame: Frame
    assumed: Mapping[str, Assumed]
    stronger: frozenset[ElementId]
    opposed: frozenset[ElementId]
    ductile: bool

    def state(self, connection_id: str | None) -> JointState:
        if connection_id is None:
            return None
        capacity = self.connections.capacities[connection_id]
        assumed = self.assumed.get(connection_id)
        if assumed is not None:
            return assumed
        connection = self.building.connection[connection_id]
        if connection.kind is ConnectionKind.BASE and not is_fixed(connection):
            return Assumed.CARRIES_NOTHING
        if is_modelling_break(connection):
            return Assumed.DEVELOPS_MEMBER
        member = self.building.member[connection.member]
        if member.role is Role.COLUMN and not (capacity.develops_member or self._major(member)):
            return self.parts.about_minor_axis(capacity)
        return capacity

    def holds(
        self, joints: tuple[str | None, str | None], *, tension: bool
    ) -> tuple[Quantity | None, Quantity | None]:
        """The axial strength of each that is a base or a splice, where it sets a limit."""
        return self._hold(joints[0], tension), self._hold(joints[1], tension)

    def brace_joints(self, member: Member) -> tuple[str | None, str | None]:
        """Those at its two ends, in order along the frame however the brace was drawn."""
        ends = {c.end: c.id for c in self.building.connections_of[member.id]}
        run = sum((member.end[i] - member.start[i]) * self.frame.along[i] for i in (0, 1))
        return (ends.get(0), ends.get(1)) if run >= 0 else (ends.get(1), ends.get(0))

    def limits(self, member: Member, index: int, major: bool) -> SpanLimits:
        return self.parts.span(member, index, major, member.id in self.stronger)

    def tension_only(self, member: Member, limits: SpanLimits) -> bool:
        slenderness = limits.capacity.slenderness
        slender = isinstance(slenderness, Quantity) and slenderness > TENSION_ONLY_SLENDERNESS
        return slender and member.id in self.opposed

    def brace(self, member: Member, index: int) -> BraceLimit | NotAssessed:
        limits = self.limits(member, index, True)
        joints = tuple(map(self.state, self.brace_joints(member)))
        slack = self.tension_only(member, limits)
        key = (limits, joints, slack, self.ductile)
        if key not in self.parts.braces:
            limit = brace_limit(limits, joints, tension_only=slack, ductile=self.ductile)
            self.parts.braces[key] = limit
        found: BraceLimit | NotAssessed = self.parts.braces[key]
        return found

    def span(self, member: Member, index: int, major: bool) -> SpanProperties:
        limits = self.limits(member, index, major)
        E = limits.gain * self._modulus(member)
        if member.role is not Role.BRACE:
            bending = limits.bending
            to_block = self._to_block(member, index)
            hinge = _backbone(bending, to_block) if isinstance(bending, Limit) else None
            return SpanProperties(E, hinge, block_share=_BLOCK)
        brace = self.brace(member, index)
        linked = any(bay.links and member.id in bay.braces for bay in self.frame.braced_bays)
        curve = _brace_backbone(brace, linked) if isinstance(brace, BraceLimit) else None
        slack = self.tension_only(member, limits)
        return SpanProperties(
            E, tension=curve, compression=None if slack else curve, tension_only=slack
        )

    def joint(self, connection: Connection) -> Joint:
        state = self.state(connection.id)
        member = self.building.member[connection.member]
        if connection.kind is ConnectionKind.BASE:
            stiffness = self.base_spring(connection, fixed=not is_pin(state))
            return Joint(stiffness, _FREE if is_pin(state) else self._hinge(connection, state))
        if is_pin(state) or member.role is Role.BRACE:
            return Joint(PINNED)
        spring = state.stiffness if isinstance(state, ConnectionCapacity) else None
        return Joint(spring or RIGID, self._hinge(connection, state), self._block(connection))

    def link(self, link: Link) -> LinkProperties:
        capacity = self.members.links[link]
        section = self.members.capacities[link.member].section
        stiffness = _SHEAR_MODULUS * section.depth * section.web
        if isinstance(capacity.shear, NotAssessed):
            return LinkProperties(stiffness)
        gain = 2.0 if link.member in self.stronger else 1.0
        shear = Backbone(gain * capacity.shear, plastic_of(capacity.rotation))
        # The link's shear already allows for its end moments, so they must not yield first.
        return LinkProperties(stiffness, shear, Backbone(1.5 * shear.strength * link.length))

    def base_spring(self, base: Connection, *, fixed: bool) -> Calculation:
        member = self.building.member[base.member]
        section = self.members.capacities[member.id].section
        length = member.spans[-1 if base.end == 1 else 0].length
        inertia = section.ix if self._major(member) else section.iy
        key = (section, inertia is section.ix, self._modulus(member), round(length, 1), fixed)
        if key not in self.parts.springs:
            column = measured(key[3], "length of the column")
            self.parts.springs[key] = base_stiffness(key[2], inertia, column, fixed=fixed)
        return self.parts.springs[key]

    def _hold(self, connection_id: str | None, tension: bool) -> Quantity | None:
        if connection_id is None:
            return None
        kind = self.building.connection[connection_id].kind
        if connection_id in self.assumed:
            pulled = tension and kind is ConnectionKind.SPLICE
            return joint_axial(self.assumed[connection_id], tension=True) if pulled else None
        if kind not in (ConnectionKind.BASE, ConnectionKind.SPLICE):
            return None
        return joint_axial(self.connections.capacities[connection_id], tension=tension)

    def _modulus(self, member: Member) -> Quantity:
        steel = self.members.capacities[member.id].steel
        return steel.elastic_modulus if isinstance(steel, ProbableSteel) else _ANY_METAL

    def _major(self, member: Member) -> bool:
        across = member.up[1] * self.frame.along[0] - member.up[0] * self.frame.along[1]
        return abs(across) <= math.sqrt(0.5)

    def _hinge(self, connection: Connection, state: JointState) -> Backbone | None:
        if not isinstance(state, ConnectionCapacity) or state.develops_member:
            return None
        member = self.building.member[connection.member]
        index = len(member.spans) - 1 if connection.end == 1 else 0
        bending = self.limits(member, index, self._major(member)).bending
        if isinstance(bending, NotAssessed):
            return None
        end = self.parts.end(bending, state)
        # Just under the member's strength, so that the joint takes the rotation where they tie.
        return _backbone(end, 0.9999 * self._to_block(member, index)) if end.in_joint else None

    def _to_block(self, member: Member, index: int) -> float:
        """Strengths apply at the faces, but the model's hinges are half-way on to the node."""
        span = member.spans[index]
        if self.frame.braced_bays or span.beyond_splices or any(span.free_ends):
            return 1.0
        return round(min(1.15, (span.length / max(span.clear_length, 1.0) + 1) / 2), 5)

    def _block(self, connection: Connection) -> float:
        if connection.kind is not ConnectionKind.BEAM_COLUMN or connection.support is None:
            return 0.0
        column = self.building.member[connection.support].section
        return _BLOCK * (column.width if connection.axis is Axis.MINOR else column.depth)


def _backbone(limit: Limit, factor: float = 1.0) -> Backbone:
    return Backbone(max(1.0, factor * limit.strength), float(limit.plastic), float(limit.residual))


def _brace_backbone(brace: BraceLimit, holds_a_link: bool) -> Backbone:
    curve = brace.deformation
    if holds_a_link:
        return Backbone(max(1.0, brace.first), 0.0)
    if curve is None:
        return Backbone(max(1.0, brace.strength), 0.0)
    elastic = curve.at_yield * brace.strength / brace.first
    return Backbone(max(1.0, brace.strength), curve.at_yield + curve.plastic - elastic)
