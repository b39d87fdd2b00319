"""Welded joints (C6.6.4)."""

from dataclasses import replace

from ifcsteel.assessment.c6.connections import column
from ifcsteel.assessment.c6.connections.cleats import web_cleat_moment
from ifcsteel.assessment.c6.connections.joint import Joint, Seat, UnassessableError, not_covered
from ifcsteel.assessment.c6.connections.parts import Plate, edge_weld, weld_flags
from ifcsteel.assessment.c6.connections.strength import (
    Failure,
    Limit,
    Limits,
    Strength,
    limit_results,
    weakest_of,
)
from ifcsteel.assessment.quantities import assumed
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.model.results import Results
from ifcsteel.model.section import Shape
from ifcsteel.standards.c6 import welded_joints as c6
from ifcsteel.standards.c6.connection_rotation import Row, encased_moment

LIMITS = (
    "beam-flange",
    "column-flange",
    "column-web-tension",
    "column-web-crushing",
    "column-web-buckling",
    "panel-shear",
    "flange-weld",
)
_NO_AXIAL = assumed(0, "N", "axial force in the beam")
_NO_WEB = Calculation(0, "N.mm", "Mprob_w", "moment of a web that is not held", "C6.6.4", "0")


def welded(joint: Joint) -> Strength:
    flange = beam_flange(joint)
    side = column.under_welded_flange(joint, flange)
    assert side.effective_width is not None
    widest = joint.support.section.width if joint.seat is Seat.FLANGE else side.effective_width
    capacity = c6.beam_flange_capacity(flange.width, widest, flange.thickness, flange.fy)
    limits = {"beam-flange": Limit(capacity, Failure.YIELD)} | side.limits
    reason = "stiffeners carry this force" if side.limits else "there is no column at this joint"
    absent = dict.fromkeys(LIMITS, NotAssessed(f"does not apply: {reason}"))
    flags = side.flags + weld_flags(joint)
    try:
        limits["flange-weld"] = edge_weld(joint, side.effective_width, flange.thickness)
    except UnassessableError as gap:
        known = limit_results(limits, {"flange-weld": gap.outcome}).values
        values = {"limits_kn": Results({**absent, **known})}
        return Strength(gap.outcome, values=values, flags=flags, notes=side.notes)
    lever = c6.flange_lever(joint.lighter.section.depth, flange.thickness)
    bare = from_flange_forces(joint, limits, lever, "C6.6.4")
    assert not isinstance(bare.capacity, NotAssessed)
    # Table C6.13's gain is that of a beam's joint with a column, not of a splice.
    encased = joint.encased and joint.seat is not Seat.END_TO_END
    return replace(
        bare,
        capacity=encased_moment(Row.WELD, bare.capacity) if encased else bare.capacity,
        values={
            "limits_kn": Results({**absent, **limit_results(limits).values}),
            "effective_width_mm": side.effective_width,
        },
        row=Row.WELD,
        flags=flags,
        notes=side.notes,
    )


def beam_flange(joint: Joint) -> Plate:
    section, steel = joint.lighter.section, joint.lighter.steel
    if section.shape is not Shape.I:
        raise not_covered("this detail on a member that is not an I-section")
    return Plate(section.width, section.flange, steel.fy, steel.fu)


def from_flange_forces(joint: Joint, limits: Limits, lever: Quantity, clause: str) -> Strength:
    """The joint whose flange force reaches the least of the limits."""
    weakest = weakest_of(column.shared(joint, limits), "least force on the flange's path", clause)
    axial = joint.size_or("beam_axial_kn", _NO_AXIAL)
    if isinstance(joint.column_load, Quantity):
        axial = max(axial, joint.column_load)
    moment = c6.moment_at_flange_force(weakest.value, axial, lever, clause)
    return Strength(
        moment, weakest, {"limits_kn": limit_results(limits)}, residual=_web_moment(joint)
    )


def _web_moment(joint: Joint) -> Outcome:
    """Mprob,w of Table C6.13."""
    beam, held = joint.member.section, joint.facts.text("web_connection")
    if held == "welded":
        return c6.web_plastic_moment(beam.depth, beam.flange, beam.web, joint.member.steel.fy_web)
    if held == "none":
        return _NO_WEB
    try:
        joint.require("web_connection")
        return web_cleat_moment(joint)
    except UnassessableError as gap:
        return NotAssessed("the web's connection is not known; none is counted", gap.outcome.supply)
