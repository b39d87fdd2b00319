"""Clip angles (C6.6.3.3) and tee-stubs."""

from ifcsteel.assessment.c6.connections import column
from ifcsteel.assessment.c6.connections.joint import Joint, Seat, UnassessableError, not_covered
from ifcsteel.assessment.c6.connections.laps import bearing, flange_net_section, lap_factor
from ifcsteel.assessment.c6.connections.parts import (
    FASTENER_KEYS,
    TWO_HOLES,
    Plate,
    derived,
    fastener_of,
    plate_of,
    positive,
)
from ifcsteel.assessment.c6.connections.strength import (
    Failure,
    Limit,
    Limits,
    Strength,
    limit_results,
    weakest_of,
)
from ifcsteel.model.calculation import Calculation, NotAssessed
from ifcsteel.model.connection import Axis
from ifcsteel.model.section import Shape
from ifcsteel.standards.c6 import clip_angles as c6
from ifcsteel.standards.c6 import load_paths
from ifcsteel.standards.c6.connection_rotation import Row, encased_moment

CLIP_LIMITS = (
    "connector-shear",
    "cleat-tension",
    "connector-tension",
    "cleat-prying",
    "cleat-flexure",
)
_CLEAT_KEYS = (*FASTENER_KEYS, "beam_fasteners", "column_fasteners", "cleat_length_mm")
_TEE_KEYS = ("tee_stem_mm", "tee_flange_mm", "tee_bt_mm", "tee_k1_mm", "tee_edge_mm")
_WEB_CLEAT_KEYS = (
    "web_cleats",
    "web_cleat_length_mm",
    "web_cleat_thickness_mm",
    "web_cleat_k_mm",
    "web_cleat_lever_mm",
    "web_cleat_gauge_mm",
)
_CLIP_SEATS = (Seat.FLANGE, Seat.WEB, Seat.OTHER_COLUMN, Seat.GIRDER)
_MOMENT = "moment capacity of the bare joint"


def clip_angle(joint: Joint) -> Strength:
    if joint.seat not in _CLIP_SEATS:
        raise not_covered(joint.seat)
    if isinstance(joint.support.metal, NotAssessed):
        raise not_covered("cleats on a support that is not assessed as steel")
    joint.require(*_CLEAT_KEYS, "cleat_thickness_mm", "a_mm", "a1_mm")
    limits = _clip_limits(joint)
    weakest = weakest_of(limits, _MOMENT, "C6.6.3.3")
    moment, values = weakest.value, fastener_of(joint).values()
    notes = ["Reading: C6.13 has no row in Table C6.10, and takes the least ductile."] * (
        weakest.mode == "cleat-tension"
    )
    if weakest.failure is Failure.FLEXURE and _has_web_cleats(joint):
        try:
            values["web_cleats_knm"] = web = web_cleat_moment(joint)
            moment = c6.with_web_cleats(moment, web)
        except UnassessableError as gap:
            values["web_cleats_knm"] = gap.outcome
            notes.append(f"The web cleats are not counted: {gap.outcome}.")
    moment = _less_axial(joint, moment)
    if joint.encased:
        moment = encased_moment(Row.FLEXURE, moment)
    return Strength(
        moment, weakest, {"limits_knm": limit_results(limits), **values}, notes=tuple(notes)
    )


def _has_web_cleats(joint: Joint) -> bool:
    return joint.facts.text("web_connection") != "none" and any(map(joint.has, _WEB_CLEAT_KEYS))


def _clip_limits(joint: Joint) -> Limits:
    fastener, Db = fastener_of(joint), joint.member.section.depth
    cleat = plate_of(joint, "cleat_length_mm", "cleat_thickness_mm", "cleat")
    Bf, t1, fy, _ = cleat
    a, a1, n = joint.size("a_mm"), joint.size("a1_mm"), joint.size("column_fasteners")
    in_beam, Ntf = joint.size("beam_fasteners"), fastener.tension()
    leg = cleat.in_tension(joint.size_or("holes_across", TWO_HOLES), fastener.hole)
    shear = c6.connector_shear_moment(in_beam, fastener.shear(lap_factor(joint, in_beam)), Db)
    pull = c6.connector_tension_moment(n, Ntf, Db, a)
    prying = c6.cleat_prying_moment(Bf, t1, fy, a, a1, n, Ntf, Db)
    limits = {
        "connector-shear": Limit(shear, Failure.CONNECTOR_SHEAR),
        "cleat-tension": Limit(c6.cleat_tension_moment(leg.value, Db, t1), leg.failure),
        "connector-tension": Limit(pull, Failure.CONNECTOR_TENSION),
        "cleat-prying": Limit(prying, Failure.FLEXURE),
        "cleat-flexure": Limit(c6.cleat_flexure_moment(Bf, t1, fy, a, Db), Failure.FLEXURE),
    }
    hollow = joint.support.section.shape in (Shape.RHS, Shape.CHS)
    if hollow or joint.axis is Axis.MINOR or joint.seat is Seat.GIRDER:
        lever = derived(
            Db + 2 * a, "distance between the cleats' fasteners", "Db + 2 * a", Db=Db, a=a
        )
        limits |= _as_moments(column.web_pulled(joint), lever)
    return limits


def web_cleat_moment(joint: Joint) -> Calculation:
    """Equations C6.17 to C6.20."""
    if joint.seat is not Seat.FLANGE:
        raise not_covered("web cleats that are not on an I-section column's flange")
    joint.require(*_WEB_CLEAT_KEYS)
    cleat = plate_of(joint, "web_cleat_length_mm", "web_cleat_thickness_mm", "cleat")
    hinge = c6.web_cleat_moment(cleat.width, cleat.thickness, cleat.fy, joint.size("web_cleats"))
    m, e = column.flange_holes(joint, "web_cleat_gauge_mm")
    return c6.web_cleat_contribution(
        c6.web_cleat_tension(hinge, joint.size("web_cleat_k_mm")),
        c6.column_flange_pull(m, e, joint.support.section.flange, joint.support.steel.fy),
        joint.size("web_cleat_lever_mm"),
    )


def tee_stub(joint: Joint) -> Strength:
    gauge = ("gauge_mm",) if joint.seat is Seat.FLANGE else ()
    joint.require(*_CLEAT_KEYS, *_TEE_KEYS, *gauge, "fastener_pitch_mm", "end_distance_mm")
    fastener, beam = fastener_of(joint), joint.member.section
    stem = plate_of(joint, "cleat_length_mm", "tee_stem_mm", "cleat")
    w, tf, fy, _ = plate_of(joint, "cleat_length_mm", "tee_flange_mm", "cleat")
    db, ts, bt, k1 = beam.depth, stem.thickness, joint.size("tee_bt_mm"), joint.size("tee_k1_mm")
    lever = derived(db + ts, "distance between the stems", "db + ts", db=db, ts=ts)
    m = derived(bt - k1, "distance from the fasteners to the tee's fillet", "bt - k1", bt=bt, k1=k1)
    positive(m, "tee_bt_mm", "tee_k1_mm")
    in_beam = joint.size("beam_fasteners")
    pull = load_paths.group_capacity(
        joint.size("column_fasteners"), fastener.tension(), "fasteners in tension"
    )
    flange = Plate(beam.width, beam.flange, joint.member.steel.fy, joint.member.steel.fu)
    spacing = derived(2 * bt, "distance between the rows of fasteners", "2 * bt", bt=bt)
    side = column.under_fasteners(joint, stem, pull, spacing)
    prying = load_paths.tee_prying(w, tf, fy, m, joint.size("tee_edge_mm"), pull)
    forces = {
        "stem-tension": stem.in_tension(joint.size_or("holes_across", TWO_HOLES), fastener.hole),
        "flange-net-section": flange_net_section(joint, flange),
        "ply-bearing": bearing(joint, fastener, in_beam, stem, flange),
        "tee-prying": Limit(prying, Failure.FLEXURE),
    }
    shear = c6.connector_shear_moment(in_beam, fastener.shear(lap_factor(joint, in_beam)), db)
    tension = load_paths.tee_connector_moment(db, bt, ts, pull)
    limits = {
        "connector-shear": Limit(shear, Failure.CONNECTOR_SHEAR),
        "connector-tension": Limit(tension, Failure.CONNECTOR_TENSION),
        "tee-flexure": Limit(load_paths.tee_flange_moment(lever, w, tf, fy, m), Failure.FLEXURE),
    } | _as_moments(forces | column.shared(joint, side.limits), lever)
    weakest = weakest_of(limits, _MOMENT, "C6.6.1")
    values = {"limits_knm": limit_results(limits), **fastener.values()}
    return Strength(_less_axial(joint, weakest.value), weakest, values, notes=side.notes)


def _as_moments(forces: Limits, lever: Calculation) -> Limits:
    return {
        key: Limit(load_paths.couple(force, lever, force.source), failure)
        for key, (force, failure) in forces.items()
    }


def _less_axial(joint: Joint, moment: Calculation) -> Calculation:
    axial = joint.facts.number("beam_axial_kn")
    if axial is None:
        return moment
    return load_paths.less_axial_force(moment, axial, joint.member.section.depth)
