"""Chooses the calculation for a joint's surveyed type."""

from collections.abc import Callable
from dataclasses import replace

from ifcsteel.assessment.c6.connections import braces, cleats, plates, welded
from ifcsteel.assessment.c6.connections.bases import base_plate
from ifcsteel.assessment.c6.connections.joint import OWN_CALCULATION, Joint, Seat, UnassessableError
from ifcsteel.assessment.c6.connections.strength import (
    Failure,
    Flag,
    Limit,
    Strength,
    Weakest,
    weakest_of,
)
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.facts import Fact, Facts
from ifcsteel.model.results import Results, Value

SCREENING = Facts(
    {
        "type": Fact("welded", Origin.DEFAULT, "screening"),
        "weld": Fact("butt", Origin.DEFAULT, "screening"),
    }
)

_WELDED_TO_TIPS = ("welded", "end-plate")
_BY_THE_FLANGES = ("welded", "clip-angle", "tee-stub", "flange-plate", "end-plate", "splice")
_Detail = Callable[[Joint], Strength]


def strength_of(joint: Joint) -> Strength:
    """For any joint with a type other than pinned or rigid, and for a base with anchors."""
    detail, flags = joint.facts.text("type"), _flags(joint)
    try:
        if Flag.FLANGE_TIPS in flags:
            reason = "an end plate on the column's flange tips has no dependable load path"
            raise UnassessableError(reason, OWN_CALCULATION)
        strength = _calculation(joint, detail)(joint)
    except UnassessableError as gap:
        strength = Strength(gap.outcome, values=_absent_limits(joint, detail, gap.outcome))
    return replace(strength, flags=strength.flags + flags)


def _calculation(joint: Joint, detail: str | None) -> _Detail:
    if detail == "calculated":
        return _calculated
    if joint.kind is ConnectionKind.BASE:
        return base_plate
    at_brace = joint.seat is Seat.BRACE_END
    suited = _AT_BRACES if at_brace else _AT_BEAMS
    if detail not in suited:
        member = "a brace" if at_brace else "a beam or column"
        raise UnassessableError(f"type {detail} does not describe the end of {member}", "type")
    return suited[detail]


def _flags(joint: Joint) -> tuple[Flag, ...]:
    """Those that stand whether or not the sizes are known."""
    facts, detail = joint.facts, joint.facts.text("type")
    if joint.seat is Seat.WEB and facts.flag("to_flange_tips") and detail in _WELDED_TO_TIPS:
        return (Flag.FLANGE_TIPS,)
    loose = facts.text("web_connection") == "none" and detail in _BY_THE_FLANGES
    flags = (Flag.LOOSE_WEB,) if loose and joint.seat is not Seat.BRACE_END else ()
    if joint.seat is Seat.WEB and detail == "welded" and not facts.flag("stiffened"):
        return (Flag.UNSTIFFENED, *flags)
    if joint.seat is Seat.BRACE_END and detail == "rod-fitting" and facts.flag("proprietary"):
        return (Flag.PROPRIETARY,)
    return flags


def _absent_limits(joint: Joint, detail: str | None, why: NotAssessed) -> dict[str, Value]:
    if detail == "welded" and joint.seat is not Seat.BRACE_END:
        return {"limits_kn": Results(dict.fromkeys(welded.LIMITS, why))}
    if detail == "clip-angle":
        return {"limits_knm": Results(dict.fromkeys(cleats.CLIP_LIMITS, why))}
    return {}


def _calculated(joint: Joint) -> Strength:
    def stated(key: str) -> Outcome:
        given = joint.facts.number(key)
        if given is None:
            return NotAssessed("not given", (f"[[connections]] {key}",))
        clause = "C6.6.1, the engineer's calculation"
        return Calculation(given, given.unit, "R", given.meaning, clause, "given", given=given)

    main = "tension_kn" if joint.seat is Seat.BRACE_END else "moment_knm"
    joint.require(main)
    capacity = stated(main)
    compression = stated("compression_kn")
    at_strut = joint.seat is Seat.BRACE_END and isinstance(compression, Calculation)
    return Strength(
        capacity,
        _as_stated(capacity),
        tension=stated("tension_kn"),
        compression=compression,
        weakest_in_compression=_as_stated(compression) if at_strut else None,
    )


def _as_stated(capacity: Outcome) -> Weakest:
    assert isinstance(capacity, Calculation)
    return weakest_of({"calculated": Limit(capacity, Failure.UNSTATED)}, "capacity", "C6.6.1")


_AT_BEAMS: dict[str | None, _Detail] = {
    "welded": welded.welded,
    "clip-angle": cleats.clip_angle,
    "tee-stub": cleats.tee_stub,
    "end-plate": plates.end_plate,
    "flange-plate": plates.flange_plate,
    "splice": plates.splice,
}
_AT_BRACES: dict[str | None, _Detail] = {
    "gusset": braces.gusset,
    "welded": braces.welded_brace,
    "rod-fitting": braces.rod_fitting,
}
