"""What a brace can carry through repeated cycles, with the joints that hold it."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifcsteel.assessment.c6.members.capacities import Deformation
from ifcsteel.assessment.c6.rating.parts import JointState, SpanLimits, develops, joint_axial
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.frame import Bracing, Frame
from ifcsteel.model.member import ElementId, Member
from ifcsteel.standards.c6.braced_frames import post_buckling_force


@dataclass(frozen=True, slots=True, eq=False)
class BraceLimit:
    strength: Quantity
    """In tension for a tension-only brace, otherwise after buckling and in either sense."""
    first: Quantity
    """The force at which it first yields or buckles, or a joint fails."""
    tension: Quantity
    compression: Quantity
    """Of the member alone."""
    joint: Quantity | None
    """The weaker joint's least strength."""
    joint_end: int
    deformation: Deformation | None
    """None where a joint fails before the brace has yielded or buckled both ways."""
    mode: str

    @property
    def in_joint(self) -> bool:
        return self.mode == "brace-connection"


def brace_limit(
    limits: SpanLimits, joints: Sequence[JointState], *, tension_only: bool, ductile: bool
) -> BraceLimit | NotAssessed:
    """``ductile`` chooses equation C6.8 over C6.7 for the residual strength."""
    span, tension, compression = limits.capacity, limits.tension, limits.compression
    if isinstance(tension, NotAssessed):
        return tension
    if isinstance(compression, NotAssessed):
        return compression
    curves = [span.in_tension] if tension_only else [span.in_compression, span.in_tension]
    known = [curve for curve in curves if isinstance(curve, Deformation)]
    strength = first = tension
    if not tension_only:
        buckled = span.in_compression
        if not isinstance(buckled, Deformation):
            return buckled or NotAssessed("the brace's strength after buckling is not known")
        residual = buckled.nominal_residual_ratio
        factor = buckled.residual_ratio if ductile or residual is None else residual
        strength = min(post_buckling_force(factor, compression), tension)
        first = min(compression, tension)
    if limits.gain > 1:
        # A joint that developed the brace is strengthened along with it.
        joints = [None if develops(state) else state for state in joints]
    demands = [(True, tension)] if tension_only else [(True, tension), (False, compression)]
    held = [
        (joint, end, joint < force * (1 - 1e-9))
        for end, state in enumerate(joints)
        for pulled, force in demands
        if (joint := joint_axial(state, tension=pulled)) is not None
    ]
    joint, end, _ = min(held, key=lambda entry: entry[0], default=(None, 0, False))
    if joint is not None and any(fails for _, _, fails in held):
        strength, first = min(strength, joint), min(first, joint)
        return BraceLimit(
            strength, first, tension, compression, joint, end, None, "brace-connection"
        )
    least = min(known, key=lambda curve: curve.at_yield + curve.plastic, default=None)
    deformation = least if len(known) == len(curves) else None
    mode = "brace-tension" if tension_only else "brace-buckling"
    return BraceLimit(strength, first, tension, compression, joint, end, deformation, mode)


def opposed_braces(building: Building, frame: Frame) -> frozenset[ElementId]:
    """Those that may go slack, because a brace of the other slope in their storey takes over."""

    def rises(member: Member) -> bool:
        dx, dy, dz = (end - start for start, end in zip(member.start, member.end, strict=True))
        return (dx * frame.along[0] + dy * frame.along[1]) * dz > 0

    storeys: dict[int, list[Member]] = {}
    for bay in frame.braced_bays:
        if bay.pattern in (Bracing.X, Bracing.DIAGONAL) and not bay.links:
            storeys.setdefault(bay.level, []).extend(building.member[b] for b in bay.braces)
    return frozenset(
        brace.id
        for braces in storeys.values()
        if len({rises(brace) for brace in braces}) == 2
        for brace in braces
    )
