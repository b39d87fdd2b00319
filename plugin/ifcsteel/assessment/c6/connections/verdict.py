"""A detail's strength set against its member's: ratios, ductility and moment-rotation curve."""

from dataclasses import dataclass

from ifcsteel.assessment.c6.connections.capacities import ConnectionCapacity
from ifcsteel.assessment.c6.connections.joint import Demand, Joint, Seat
from ifcsteel.assessment.c6.connections.parts import assumed, derived
from ifcsteel.assessment.c6.connections.strength import (
    BRITTLE,
    DUCTILE,
    ROWS,
    Failure,
    Flag,
    Strength,
    Weakest,
)
from ifcsteel.assessment.c6.members.capacities import Deformation
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.standards.c6 import connection_rotation as rotations
from ifcsteel.standards.c6.connection_rotation import Row
from ifcsteel.standards.c6.load_paths import couple, overstrength_action, strength_ratio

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
_SEMI_RIGID = ("clip-angle", "tee-stub")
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
    ductile = (protected or _yields(joint, weakest)) and not _FRAGILE.intersection(flags)
    values: dict[str, Value] = {
        "moment_knm": NO_MOMENT if at_brace else capacity,
        "mode": weakest.mode,
        "rotation_capacity_mrad": NO_ROTATION,
        "ductile": ductile,
    }
    rotation: Deformation | NotAssessed = NO_ROTATION
    stiffness, detail = None, joint.facts.text("type")
    if not at_brace:
        rotation, curve = _moment_rotation(joint, strength, capacity, weakest, demand.halved)
        values |= curve
        if detail in _SEMI_RIGID and capacity > 0:
            stiffness = rotations.secant_stiffness(capacity, rotation.at_yield)
            values["stiffness_knm_per_rad"] = stiffness
    if protected and not at_brace and not _FRAGILE.intersection(flags):
        rotation = demand.hinge
        if detail not in _SEMI_RIGID:
            values |= member_hinge(demand)
    tension, compression = axial_capacities(joint, demand, strength)
    values |= axial_values(tension, compression) | _ratios(comparison, weakest)
    values.update(strength.values)
    minor = _minor_moment(joint, weakest)
    if minor is not None:
        values["moment_minor_knm"] = minor
    return Verdict(
        joint,
        ConnectionCapacity(
            surveyed=True,
            moment=NO_MOMENT if at_brace else capacity,
            mode=weakest.mode,
            develops_member=protected and not _FRAGILE.intersection(flags),
            ductile=ductile,
            rotation=rotation,
            stiffness=stiffness,
            tension=tension,
            compression=compression,
            results=Results(values, notes=_notes(joint, strength)),
            pinned=at_brace,
            moment_minor=minor,
            endangers_column=_endangers_column(flags, weakest, protected),
        ),
        comparison,
        flags,
    )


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


def member_hinge(demand: Demand) -> dict[str, Value]:
    """Where the member yields first, its hinge sets the rotation."""
    hinge = demand.hinge
    return {"rotation_capacity_mrad": hinge if isinstance(hinge, NotAssessed) else hinge.total}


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
    return couple(weakest.value, min(half, joint.size_or("gauge_mm", half)), "C6.6.1")


def _yields(joint: Joint, weakest: Weakest) -> bool:
    if weakest.failure is Failure.UNSTATED:
        return bool(joint.facts.number("plastic_rotation_mrad"))
    return weakest.failure in DUCTILE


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
    action = overstrength_action(member, steel.overstrength)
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


def _moment_rotation(
    joint: Joint, strength: Strength, moment: Calculation, weakest: Weakest, halved: bool
) -> tuple[Deformation, dict[str, Value]]:
    """Figure C6.17."""
    row = strength.row or ROWS.get(weakest.failure, Row.WELD)
    at_yield = rotations.yield_rotation(row)
    plastic: Quantity = rotations.plastic_rotation(row, joint.member.section.depth, halved)
    if Flag.ONE_SIDED_WELD in strength.flags:
        plastic = assumed(0, "rad", "plastic rotation", "C6.6.1: a one-sided weld has no ductility")
    if weakest.failure is Failure.UNSTATED:
        plastic = joint.size_or("plastic_rotation_mrad", assumed(0, "rad", "plastic rotation"))
        plastic = min(plastic, rotations.plastic_limit(at_yield))
    total = rotations.rotation_capacity(at_yield, plastic)
    ratio = _residual_ratio(row, moment, strength.residual)
    left = derived(ratio * moment, "residual moment", "r * M", "N.mm", r=ratio, M=moment)
    end = total + rotations.further_rotation(row)
    points = ((0, 0), (at_yield, moment), (total, moment), (total, left), (end, left), (end, 0))
    unknown = row is Row.WELD and isinstance(strength.residual, NotAssessed)
    return Deformation(at_yield, plastic, ratio, total), {
        "rotation_capacity_mrad": total,
        "residual_moment_knm": strength.residual if unknown else left,
        "moment_rotation": Curve(
            "Moment-rotation of the connection",
            "Rotation",
            "rad",
            "Moment",
            "N.mm",
            tuple(dict.fromkeys((float(x), float(y)) for x, y in points)),
        ),
    }


def _residual_ratio(row: Row, moment: Quantity, web: Outcome | None) -> Quantity:
    if row is not Row.WELD:
        return rotations.residual_ratio(row)
    if not isinstance(web, Quantity) or moment <= 0:
        return assumed(0, "", "residual strength ratio", "no web connection is counted")
    return rotations.web_residual_ratio(web, moment)


def _notes(joint: Joint, strength: Strength) -> tuple[str, ...]:
    notes = strength.notes
    if joint.facts.text("type") in ("tee-stub", "end-plate", "flange-plate", "splice"):
        notes += (_BY_ANALOGY,)
    return notes if upper_bound_known(joint) else (*notes, UNBOUNDED)


def upper_bound_known(joint: Joint) -> bool:
    steel = joint.member.metal
    return not isinstance(steel, NotAssessed) and steel.confirmed
