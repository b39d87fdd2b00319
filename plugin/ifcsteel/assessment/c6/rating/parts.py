"""The strength and deformation limits of spans and joints, as the rating takes them."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from enum import StrEnum, auto
from typing import Any

from ifcsteel.assessment.c6.connections.capacities import ConnectionCapacity
from ifcsteel.assessment.c6.members import loaded
from ifcsteel.assessment.c6.members.capacities import Deformation, MemberCapacity, SpanCapacity
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.member import ElementId, Member, Role

NO_FORCE = Quantity(0.0, "N", "axial force from floors whose loads are not given", Origin.DEFAULT)
NO_MOMENT = Quantity(0.0, "N.mm", "flexural strength of a pin", Origin.DEFAULT)
NO_ROTATION = Quantity(0.0, "rad", "plastic rotation, where none is known", Origin.DEFAULT)
_NO_HOLD = Quantity(0.0, "N", "strength of an unsurveyed joint, at its worst", Origin.DEFAULT)
_TWICE = Quantity(2.0, "", "gain assumed from strengthening", Origin.DEFAULT)


class Assumed(StrEnum):
    """What an unsurveyed joint may be."""

    CARRIES_NOTHING = auto()
    DEVELOPS_MEMBER = auto()


JointState = ConnectionCapacity | Assumed | None
"""None where a member runs on through the joint."""


@dataclass(frozen=True, slots=True, eq=False)
class Limit:
    """What one end of a span can carry, in bending or along a brace."""

    strength: Quantity
    plastic: Quantity
    mode: str
    in_joint: bool = False
    """The joint sets the deformation capacity."""
    member_margin: float = 1.0
    """The member's own strength over ``strength``."""
    joint_margin: float = 1.0
    residual: float = 0.0


@dataclass(frozen=True, slots=True, eq=False)
class SpanLimits:
    """Like spans share one object."""

    member: MemberCapacity
    capacity: SpanCapacity
    gravity: Quantity
    bending: Limit | NotAssessed
    compression: Quantity | NotAssessed
    tension: Quantity | NotAssessed
    hinge_axial: Quantity | NotAssessed
    """A column's limit by NZS 3404 12.8.3.1."""
    gain: float = 1.0


def is_unknown(connection: Connection, capacity: ConnectionCapacity) -> bool:
    """Whether the rating must try the joint at both of its ends."""
    if connection.kind is ConnectionKind.BASE:
        return not capacity.surveyed and is_fixed(connection)
    if is_modelling_break(connection):
        return False
    needed = capacity.tension if connection.kind is ConnectionKind.BRACE else capacity.moment
    return not capacity.surveyed or (
        isinstance(needed, NotAssessed) and not capacity.develops_member and not capacity.pinned
    )


def is_modelling_break(connection: Connection) -> bool:
    """A member drawn in lengths, with nothing to say that the steel itself is spliced there."""
    is_bare = connection.kind is ConnectionKind.SPLICE and connection.type is None
    return is_bare and all("relation" in shown for shown in connection.evidence)


def is_fixed(base: Connection) -> bool:
    return base.facts.text("fixity") == "fixed"


def is_pin(state: JointState) -> bool:
    if isinstance(state, ConnectionCapacity):
        no_strength = isinstance(state.moment, Quantity) and state.moment <= 0
        return state.pinned or (no_strength and not state.develops_member)
    return state is Assumed.CARRIES_NOTHING


def develops(state: JointState) -> bool:
    if isinstance(state, ConnectionCapacity):
        return state.develops_member
    return state is not Assumed.CARRIES_NOTHING


def strengthened(value: Quantity, gain: float) -> Quantity:
    if gain == 1:
        return value
    meaning = f"{value.meaning}, once strengthened"
    return Calculation(
        value * _TWICE, value.unit, "R", meaning, "assumed", "k * R0", k=_TWICE, R0=value
    )


class Parts:
    """Works out each distinct limit once in a run."""

    def __init__(self, capacities: Mapping[ElementId, MemberCapacity]) -> None:
        self._capacities = capacities
        self._spans: dict[tuple[object, ...], SpanLimits] = {}
        self._ends: dict[tuple[Limit, JointState], Limit] = {}
        self._turned: dict[ConnectionCapacity, ConnectionCapacity] = {}
        self.braces: dict[tuple[object, ...], Any] = {}
        self.springs: dict[tuple[object, ...], Calculation] = {}

    def span(self, member: Member, index: int, major: bool, stronger: bool) -> SpanLimits:
        capacity = self._capacities[member.id]
        key = (capacity.spans[index], capacity.section, member.role, major, stronger)
        if key not in self._spans:
            limits = _span_limits(member, capacity, index, major)
            self._spans[key] = _stronger(limits) if stronger else limits
        return self._spans[key]

    def about_minor_axis(self, joint: ConnectionCapacity) -> JointState:
        """A detailed base or splice, bent the other way."""
        if not isinstance(joint.moment_minor, Calculation):
            return Assumed.CARRIES_NOTHING
        if joint not in self._turned:
            self._turned[joint] = replace(joint, moment=joint.moment_minor)
        return self._turned[joint]

    def end(self, member: Limit, joint: JointState) -> Limit:
        """A span's end in bending: the lesser of the member and its joint."""
        if (member, joint) not in self._ends:
            self._ends[member, joint] = _end_limit(member, joint)
        return self._ends[member, joint]


def joint_axial(joint: JointState, *, tension: bool) -> Quantity | None:
    """A joint's axial strength. None where it sets no limit."""
    if joint is Assumed.CARRIES_NOTHING:
        return _NO_HOLD
    if not isinstance(joint, ConnectionCapacity):
        return None
    strength = joint.tension if tension else joint.compression
    return strength if isinstance(strength, Quantity) else None


def plastic_of(deformation: Deformation | NotAssessed | None) -> Quantity:
    return deformation.plastic if isinstance(deformation, Deformation) else NO_ROTATION


def _span_limits(member: Member, capacity: MemberCapacity, index: int, major: bool) -> SpanLimits:
    span = capacity.spans[index]
    gravity = span.gravity_axial if isinstance(span.gravity_axial, Quantity) else NO_FORCE
    hinge_axial: Quantity | NotAssessed = span.compression
    if member.role is Role.COLUMN:
        bending = _column_bending(member, capacity, index, gravity, major)
        hinge_axial = loaded.axial_limit(capacity, index, minor=not major)
    else:
        moment = span.moment_sway if major else span.moment_section_minor
        bending = _bending(moment, span.hinge if major else span.hinge_minor, "beam-flexure")
    return SpanLimits(capacity, span, gravity, bending, span.compression, span.tension, hinge_axial)


def _column_bending(
    member: Member, capacity: MemberCapacity, index: int, gravity: Quantity, major: bool
) -> Limit | NotAssessed:
    span = capacity.spans[index]
    moment = loaded.moment_with_axial(capacity, index, gravity, minor=not major)
    hinge = span.hinge if major else span.hinge_minor
    if gravity is NO_FORCE:
        hinge = loaded.hinge_at(capacity, index, gravity, minor=not major)
    clear = measured(member.spans[index].clear_length, "clear length of the column")
    if major and isinstance(moment, Quantity) and isinstance(span.shear, Quantity):
        in_shear = Calculation(
            span.shear * clear / 2,
            "N.mm",
            "Mv",
            "end moments that fail the column in shear",
            "C6.5.3",
            "Vv * Lc / 2",
            Vv=span.shear,
            Lc=clear,
        )
        if in_shear < moment:
            return Limit(in_shear, NO_ROTATION, "column-shear")
    return _bending(moment, hinge, "column-flexure")


def _bending(
    moment: Quantity | NotAssessed, hinge: Deformation | NotAssessed, mode: str
) -> Limit | NotAssessed:
    if isinstance(moment, NotAssessed):
        return moment
    residual = hinge.residual_ratio if isinstance(hinge, Deformation) else 0.0
    return Limit(moment, plastic_of(hinge), mode, residual=residual)


def _stronger(limits: SpanLimits) -> SpanLimits:
    def raised(value: Quantity | NotAssessed) -> Quantity | NotAssessed:
        return strengthened(value, _TWICE) if isinstance(value, Quantity) else value

    bending = limits.bending
    if isinstance(bending, Limit):
        bending = replace(bending, strength=strengthened(bending.strength, _TWICE))
    return replace(
        limits,
        bending=bending,
        compression=raised(limits.compression),
        tension=raised(limits.tension),
        hinge_axial=raised(limits.hinge_axial),
        gain=_TWICE,
    )


def _end_limit(member: Limit, joint: JointState) -> Limit:
    if is_pin(joint):
        return Limit(NO_MOMENT, NO_ROTATION, "pinned", in_joint=True)
    if not isinstance(joint, ConnectionCapacity) or not isinstance(joint.moment, Quantity):
        return member
    if joint.develops_member:
        return replace(member, joint_margin=max(1.0, joint.moment / max(member.strength, 1.0)))
    strength = min(member.strength, joint.moment)
    plastic, mode = plastic_of(joint.rotation), joint.mode or "connection"
    # A member that yields before its joint cannot lend the joint's rotation capacity.
    in_joint = joint.moment <= member.strength or plastic <= member.plastic
    return Limit(
        strength,
        plastic if in_joint else member.plastic,
        mode if in_joint else member.mode,
        in_joint,
        member_margin=member.strength / max(strength, 1.0),
        joint_margin=joint.moment / max(strength, 1.0),
        residual=joint.rotation.residual_ratio if isinstance(joint.rotation, Deformation) else 0.0,
    )
