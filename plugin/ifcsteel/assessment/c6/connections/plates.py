"""Bolted end plates, flange plates and cover-plate splices, by the load path of C6.6.1."""

from dataclasses import replace

from ifcsteel.assessment.c6.connections import column, laps
from ifcsteel.assessment.c6.connections.joint import Joint, Seat, not_covered
from ifcsteel.assessment.c6.connections.parts import (
    FASTENER_KEYS,
    ONE_PLANE,
    Plate,
    derived,
    edge_weld,
    fastener_of,
    plate_of,
    positive,
    weld_flags,
    weld_keys,
)
from ifcsteel.assessment.c6.connections.strength import Failure, Limit, Limits, Strength
from ifcsteel.assessment.c6.connections.welded import beam_flange, from_flange_forces
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.standards.c6 import load_paths
from ifcsteel.standards.c6.welded_joints import beam_flange_capacity, flange_lever, stiffened_width

PLATE_KEYS = ("plate_width_mm", "plate_thickness_mm")
_SHEAR = (
    "The bolts in tension are given no shear. That holds while the beam's shear is within "
    "shear_kn, the capacity of those at the compression flange: for the engineer to confirm."
)
_UNLOADED = (
    "The column's load is not known, so the splice's moment is an upper bound; supply [[floors]] "
    "dead_kpa and live_kpa, or [[connections]] bearing."
)


def end_plate(joint: Joint) -> Strength:
    """Two bolts inside each flange and, if extended, two outside. Other rows are not counted."""
    flange, extended = beam_flange(joint), bool(joint.facts.flag("extended"))
    joint.require(
        *FASTENER_KEYS,
        *PLATE_KEYS,
        "gauge_mm",
        "bolt_to_flange_mm",
        *weld_keys(joint),
        *(("end_distance_mm",) if extended else ()),
    )
    plate, fastener = plate_of(joint, *PLATE_KEYS), fastener_of(joint)
    x, tf = joint.size("bolt_to_flange_mm"), flange.thickness
    count = Quantity(4 if extended else 2, "", "bolts at a flange", Origin.CALCULATED, "extended")
    pull = load_paths.group_capacity(count, fastener.tension(), "bolts in tension")
    lever, spacing = flange_lever(joint.lighter.section.depth, tf), None
    if extended:
        w, m, e = plate.width, x, joint.size("end_distance_mm")
        spacing = derived(2 * x + tf, "distance between the bolt rows", "2 * x + tf", x=x, tf=tf)
    else:
        w, m, e = _flush_hinges(joint, plate)
        lever = derived(
            lever - tf / 2 - x,
            "lever arm of the bolt row",
            "lever - tf / 2 - x",
            lever=lever,
            tf=tf,
            x=x,
        )
        positive(lever, "bolt_to_flange_mm")
    side = column.under_fasteners(joint, flange, pull, spacing)
    t, fy = plate.thickness, plate.fy
    limits = {
        "connector-tension": Limit(pull, Failure.CONNECTOR_TENSION),
        "plate-prying": Limit(load_paths.tee_prying(w, t, fy, m, e, pull), Failure.FLEXURE),
        "plate-flexure": Limit(load_paths.tee_flexure(w, t, fy, m), Failure.FLEXURE),
        "beam-flange": _flange_yield(flange, plate.width),
        "flange-weld": edge_weld(joint, stiffened_width(flange.width, plate.width), tf),
    }
    strength = from_flange_forces(joint, limits | side.limits, lever, "C6.6.1")
    shear = load_paths.group_capacity(count, fastener.shear(), "compression side's bolts in shear")
    values = {**strength.values, **fastener.values(), "shear_kn": shear}
    return replace(strength, values=values, flags=weld_flags(joint), notes=(*side.notes, _SHEAR))


def _flush_hinges(joint: Joint, plate: Plate) -> tuple[Quantity, Quantity, Quantity]:
    """A flush plate bends about the beam's web. The flange's help is not counted."""
    g, tw = joint.size("gauge_mm"), joint.lighter.section.web
    m = derived((g - tw) / 2, "distance from the bolts to the web", "(g - tw) / 2", g=g, tw=tw)
    e = derived(
        (plate.width - g) / 2,
        "distance from the bolts to the plate's edge",
        "(b - g) / 2",
        b=plate.width,
        g=g,
    )
    return load_paths.row_hinge_length(positive(m, "gauge_mm"), positive(e, "gauge_mm")), m, e


def flange_plate(joint: Joint) -> Strength:
    """Plates welded to the column, and bolted, riveted or welded to the beam's flanges."""
    flange = beam_flange(joint)
    joint.require(*PLATE_KEYS, *weld_keys(joint), *laps.lap_keys(joint, "beam_fasteners"))
    plate, db = plate_of(joint, *PLATE_KEYS), joint.member.section.depth
    side = column.under_welded_flange(joint, plate)
    assert side.effective_width is not None
    limits = laps.lap_limits(joint, "beam_fasteners", plate, flange) | _holed_flange(joint, flange)
    limits["flange-weld"] = edge_weld(joint, side.effective_width, plate.thickness)
    lever = derived(db, "distance between the laps", "db", db=db)
    strength = from_flange_forces(joint, limits | side.limits, lever, "C6.6.1")
    return replace(strength, flags=side.flags + weld_flags(joint), notes=side.notes)


def splice(joint: Joint) -> Strength:
    """Cover plates on both flanges. Web plates are left to carry the shear."""
    if joint.seat is not Seat.END_TO_END:
        raise not_covered("splice plates between members that are not in line")
    flange = beam_flange(joint)
    joint.require(*PLATE_KEYS, *laps.lap_keys(joint, "lap_fasteners"))
    planes = joint.size_or("shear_planes", ONE_PLANE)
    limits = laps.lap_limits(joint, "lap_fasteners", plate_of(joint, *PLATE_KEYS), flange, planes)
    lever = flange_lever(joint.lighter.section.depth, flange.thickness)
    strength = from_flange_forces(joint, limits | _holed_flange(joint, flange), lever, "C6.6.1")
    unloaded = isinstance(joint.column_load, NotAssessed)
    return replace(strength, notes=(_UNLOADED,) if unloaded else ())


def _flange_yield(flange: Plate, width: Quantity) -> Limit:
    force = beam_flange_capacity(flange.width, width, flange.thickness, flange.fy)
    return Limit(force, Failure.YIELD)


def _holed_flange(joint: Joint, flange: Plate) -> Limits:
    limits = {"beam-flange": _flange_yield(flange, flange.width)}
    if not laps.is_welded(joint):
        limits["flange-net-section"] = laps.flange_net_section(joint, flange)
    return limits
