"""A detail's strength set against its member's: ratios, ductility and moment-rotation curve."""

from dataclasses import dataclass

from ifcsteel.assessment.c6.connections.capacities import ConnectionCapacity
from ifcsteel.assessment.c6.connections.joint import Demand, Joint, Seat
from ifcsteel.assessment.c6.connections.parts import derived
from ifcsteel.assessment.c6.connections.rotation import Bending, in_brittle_steel, joint_bending
from ifcsteel.assessment.c6.connections.strength import (
    BRITTLE,
    DUCTILE,
    Failure,
    Flag,
    Strength,
    Weakest,
)
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.c6.load_paths import couple, strength_ratio
from ifcsteel.standards.c6.welded_joints import moment_at_flange_force
from ifcsteel.standards.nzs3404.categories import at_overstrength

NO_MOMENT = Calculation(0, "N.mm", "M", "moment capacity of a pin", "C6.6.1", "0")
NO_ROTATION = NotAssessed("does not apply: a pin has no moment-rotation curve")
UNBOUNDED = (
    "The member's steel is not confirmed, so its strength has no known upper bound and its real "
    "overstrength may be greater (C6.4.1)."
)
_BY_ANALOGY = (
    "Reading: a bolted detail other than a clip angle takes the row of Table C6.10 or C6.13 that "
    "matches its weakest part, and gains nothing from encasement."
)
_SHEAR = (
    "Vertical shear is not checked. C6.6.3.1 takes it as adequate where the beam's web has its own "
    "connection; if it has none, set [[connections]] web_connection."
)
_PIN = Bending(NO_ROTATION, {"rotation_capacity_mrad": NO_ROTATION})
_FRAGILE = frozenset({Flag.ONE_SIDED_WELD, Flag.WELD_TEARING, Flag.FLANGE_TIPS, Flag.PROPRIETARY})
_ENDANGERS_COLUMN = frozenset({Flag.UNSTIFFENED, Flag.WELD_TEARING, Flag.FLANGE_TIPS})
_CURED_BY_STRENGTH = frozenset({Flag.UNSTIFFENED})


@dataclass(frozen=True, slots=True)
class Comparison:
    capacity: Calculation
    weakest: Weakest
    member: Calculation
    overstrength: Calculation
    ratio: Calculation
    overstrength_ratio: Calculation


@dataclass(frozen=True, slots=True, eq=False)
class Verdict:
    """All that the rating and the findings need to know of one kind of joint."""

    joint: Joint
    capacity: ConnectionCapacity
    comparison: Comparison | None = None
    flags: tuple[Flag, ...] = ()
    screening: "Verdict | None" = None


def judge(joint: Joint, demand: Demand, strength: Strength) -> Verdict:
    capacity, weakest = strength.capacity, strength.weakest
    if isinstance(capacity, NotAssessed) or weakest is None:
        assert isinstance(capacity, NotAssessed)
        unknown = not_assessed(joint, capacity, dict(strength.values), strength.flags)
        return Verdict(joint, unknown, flags=strength.flags)
    at_brace = joint.seat is Seat.BRACE_END
    main = _compare(joint, capacity, weakest, demand.tension if at_brace else demand.moment)
    brittle = weakest.failure in BRITTLE and not _protects(main)
    comparison = _worse_in_compression(joint, demand, strength, main) or main
    weakest = weakest if comparison is None else comparison.weakest
    protected = _protects(comparison)
    flags = tuple(f for f in strength.flags if not (protected and f in _CURED_BY_STRENGTH))
    flags += (Flag.BRITTLE_LINK,) if brittle else ()
    sound = not _FRAGILE.intersection(flags)
    ductile = sound and (protected or (_yields(joint, weakest) and Flag.LOOSE_WEB not in flags))
    bending = _PIN if at_brace else joint_bending(joint, demand, strength, protected and sound)
    tension, compression = axial_capacities(joint, demand, strength)
    moment, minor = NO_MOMENT if at_brace else capacity, _minor_moment(joint, weakest)
    values: dict[str, Value] = {"moment_knm": moment, "mode": weakest.mode, **bending.values}
    values |= {"ductile": ductile} | axial_values(tension, compression)
    values |= _ratios(comparison, weakest) | dict(strength.values)
    if minor is not None:
        values["moment_minor_knm"] = minor
    found = ConnectionCapacity(
        surveyed=True,
        moment=moment,
        mode=weakest.mode,
        develops_member=protected and sound,
        ductile=ductile,
        rotation=bending.rotation,
        stiffness=bending.stiffness,
        tension=tension,
        compression=compression,
        results=Results(values, notes=_notes(joint, strength) + bending.notes),
        pinned=at_brace,
        moment_minor=minor,
        endangers_column=_endangers_column(flags, weakest, protected),
    )
    return Verdict(joint, found, comparison, flags)


def not_assessed(
    joint: Joint, why: NotAssessed, values: dict[str, Value], flags: tuple[Flag, ...] = ()
) -> ConnectionCapacity:
    axial = why if carries_axial_force(joint) else None
    head: dict[str, Value] = dict.fromkeys(("moment_knm", "mode", "rotation_capacity_mrad"), why)
    return ConnectionCapacity(
        surveyed=False,
        moment=why,
        mode=None,
        develops_member=False,
        ductile=None,
        rotation=why,
        stiffness=None,
        tension=axial,
        compression=axial,
        results=Results(head | axial_values(axial, axial) | values),
        endangers_column=bool(_ENDANGERS_COLUMN.intersection(flags)),
    )


def carries_axial_force(joint: Joint) -> bool:
    return joint.kind in (ConnectionKind.BRACE, ConnectionKind.SPLICE, ConnectionKind.BASE)


def axial_values(tension: Outcome | None, compression: Outcome | None) -> dict[str, Value]:
    pairs = (("tension_kn", tension), ("compression_kn", compression))
    return {key: value for key, value in pairs if value is not None}


def axial_capacities(
    joint: Joint, demand: Demand, strength: Strength
) -> tuple[Outcome | None, Outcome | None]:
    if not carries_axial_force(joint) or strength.weakest is None:
        return None, None
    if joint.seat is Seat.BRACE_END:
        return strength.capacity, strength.compression
    if strength.tension is not None:
        return strength.tension, strength.compression
    F = strength.weakest.value
    both = derived(2 * F, "capacity of both sides together", "2 * F", "N", F=F)
    bears = joint.kind is ConnectionKind.BASE or joint.facts.flag("bearing")
    return both, demand.compression if bears else both


def _minor_moment(joint: Joint, weakest: Weakest) -> Outcome | None:
    """Half of each flange's force, or of each row of anchors, acts on either side of the web."""
    if joint.kind not in (ConnectionKind.SPLICE, ConnectionKind.BASE):
        return None
    if weakest.failure is Failure.UNSTATED:
        return NotAssessed("a calculated moment is about the major axis only")
    b = joint.lighter.section.width
    half = derived(b / 2, "lever arm across the flange", "b / 2", b=b)
    lever = min(half, joint.size_or("gauge_mm", half))
    if isinstance(joint.column_load, Quantity):
        return moment_at_flange_force(weakest.value, joint.column_load, lever, "C6.6.1")
    return couple(weakest.value, lever, "C6.6.1")


def _yields(joint: Joint, weakest: Weakest) -> bool:
    if weakest.failure is Failure.UNSTATED:
        return bool(joint.facts.number("plastic_rotation_mrad"))
    return weakest.failure in DUCTILE and not in_brittle_steel(joint, weakest)


def _endangers_column(flags: tuple[Flag, ...], weakest: Weakest, protected: bool) -> bool:
    governs = weakest.failure is Failure.COLUMN and not protected
    return governs or bool(_ENDANGERS_COLUMN.intersection(flags))


def _protects(comparison: Comparison | None) -> bool:
    return comparison is not None and comparison.overstrength_ratio >= 1


def _worse_in_compression(
    joint: Joint, demand: Demand, strength: Strength, pulled: Comparison | None
) -> Comparison | None:
    """A gusset that can yield its brace in tension may still buckle before the brace does."""
    strut = strength.weakest_in_compression
    pushed = strut and _compare(joint, strut.value, strut, demand.compression)
    if pulled and pushed and pushed.overstrength_ratio < min(1, pulled.overstrength_ratio):
        return pushed
    return None


def _compare(
    joint: Joint, capacity: Calculation, weakest: Weakest, member: Outcome
) -> Comparison | None:
    steel = joint.member.metal
    if isinstance(member, NotAssessed) or isinstance(steel, NotAssessed) or member <= 0:
        return None
    action = at_overstrength(member, steel.overstrength, "member's overstrength action")
    return Comparison(
        capacity,
        weakest,
        member,
        action,
        strength_ratio(capacity, member, "connection's capacity over the member's"),
        strength_ratio(capacity, action, "connection's capacity over the member's overstrength"),
    )


def _ratios(comparison: Comparison | None, weakest: Weakest) -> dict[str, Value]:
    unknown = NotAssessed("the member's own capacity is not assessed")
    values: dict[str, Value] = {
        "member_ratio": unknown if comparison is None else comparison.ratio,
        "overstrength_ratio": unknown if comparison is None else comparison.overstrength_ratio,
    }
    if weakest.brittle_margin is not None:
        values["brittle_margin"] = weakest.brittle_margin
    return values


def _notes(joint: Joint, strength: Strength) -> tuple[str, ...]:
    notes, detail = strength.notes, joint.facts.text("type")
    by_flanges = detail in ("welded", "clip-angle", "tee-stub", "flange-plate")
    if by_flanges and joint.kind is ConnectionKind.BEAM_COLUMN and not joint.has("web_connection"):
        notes += (_SHEAR,)
    if detail in ("tee-stub", "end-plate", "flange-plate", "splice"):
        notes += (_BY_ANALOGY,)
    return notes if upper_bound_known(joint) else (*notes, UNBOUNDED)


def upper_bound_known(joint: Joint) -> bool:
    steel = joint.member.metal
    return not isinstance(steel, NotAssessed) and steel.confirmed
