"""The ends of braces: gussets, direct welds and rod fittings."""

from ifcsteel.assessment.c6.connections import laps
from ifcsteel.assessment.c6.connections.joint import Joint, not_covered
from ifcsteel.assessment.c6.connections.parts import (
    FASTENER_KEYS,
    ONE_PLANE,
    Plate,
    butt_run,
    derived,
    edge_weld,
    fastener_of,
    plate_of,
    positive,
    weld_flags,
    weld_keys,
)
from ifcsteel.assessment.c6.connections.plates import PLATE_KEYS
from ifcsteel.assessment.c6.connections.strength import (
    Failure,
    Flag,
    Limit,
    Limits,
    Strength,
    limit_results,
    weakest_of,
)
from ifcsteel.assessment.quantities import assumed
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.results import Value
from ifcsteel.model.section import Shape
from ifcsteel.standards.c6.load_paths import brace_net_fracture, group_capacity
from ifcsteel.standards.nzs3404 import bolts, gussets
from ifcsteel.standards.nzs3404.compression import slenderness_reduction
from ifcsteel.standards.nzs3404.tension import distribution_factor

_ANGLES = (Shape.ANGLE, Shape.DOUBLE_ANGLE)
_HOLLOW = (Shape.RHS, Shape.CHS)
_ONE_PLY = (Shape.ANGLE, Shape.CHANNEL, Shape.TEE, Shape.FLAT)
_CONNECTED_BY = {Shape.FLAT: "all", Shape.ROD: "all", Shape.CHANNEL: "web", Shape.TEE: "flange"}
_TENSION_ONLY = ("block-shear", "brace-block-shear", "brace-net-section", "plate-tension")
_SUPPORT = "The support's own web and flange under the brace's force are for the engineer to check."
_TENSION = "tension capacity of the brace's end connection"
_COMPRESSION = "compression capacity of the brace's end connection"


def gusset(joint: Joint) -> Strength:
    bolted_angle = joint.member.section.shape in _ANGLES and not laps.is_welded(joint)
    fastened = joint.has("gusset_fasteners")
    joint.require(
        *PLATE_KEYS,
        "gusset_length_mm",
        *laps.lap_keys(joint, "lap_fasteners"),
        *(("edge_distance_mm",) if bolted_angle else ()),
        *((*FASTENER_KEYS, "end_distance_mm") if fastened else ("gusset_weld_length_mm",)),
        *(() if fastened else weld_keys(joint)),
    )
    plate, planes = plate_of(joint, *PLATE_KEYS), joint.size_or("shear_planes", ONE_PLANE)
    ply = _brace_ply(joint, planes)
    limits = laps.lap_limits(joint, "lap_fasteners", plate, ply, planes)
    limits["brace-net-section"] = _net_section(joint, plate, ply, planes)
    if bolted_angle:
        count = joint.size("lap_fasteners")
        limits["brace-block-shear"] = laps.bolted_block(joint, count, ply, to_edge=True)
    limits["gusset-edge"] = edge = _gusset_edge(joint, plate)
    strut = {"gusset-buckling": Limit(_sway_strut(joint, plate, ply, planes), Failure.BUCKLING)}
    pushed = {key: limit for key, limit in limits.items() if key not in _TENSION_ONLY} | strut
    tension = weakest_of(limits, _TENSION, "C6.6.1")
    compression = weakest_of(pushed, _COMPRESSION, "C6.6.1")
    values: dict[str, Value] = {
        "limits_kn": limit_results(limits | strut),
        "compression_mode": compression.mode,
    }
    flags = weld_flags(joint) if joint.has("gusset_weld_length_mm") else ()
    if joint.facts.flag("corner_gusset") is not False:
        length = joint.size_or("gusset_weld_length_mm", plate.width)
        ratio = gussets.gusset_edge_ratio(edge.value, length, plate.thickness, plate.fy)
        values["gusset_edge_ratio"] = ratio
        flags += (Flag.GUSSET_EDGE,) if ratio < 1 else ()
    return Strength(
        tension.value,
        tension,
        values,
        compression=compression.value,
        weakest_in_compression=compression,
        flags=flags,
        notes=(_SUPPORT,),
    )


def _brace_ply(joint: Joint, planes: Quantity) -> Plate:
    """The thickness of brace that each fastener passes through."""
    section, steel = joint.member.section, joint.member.steel
    t = min(section.web, section.flange)
    if section.shape in _ONE_PLY:
        return Plate(section.width, t, steel.fy_tension, steel.fu)
    plies = derived(t * planes, "thickness of the brace's plies", "t * n", t=t, n=planes)
    return Plate(section.width, plies, steel.fy_tension, steel.fu)


def _net_section(joint: Joint, plate: Plate, ply: Plate, planes: Quantity) -> Limit:
    section = joint.member.section
    area: Quantity = section.area
    if not laps.is_welded(joint):
        n, dh = joint.size("holes_across"), fastener_of(joint).hole
        walls = 2 if planes < 2 and section.shape in (*_HOLLOW, Shape.DOUBLE_ANGLE) else 1
        area = derived(
            area - walls * n * dh * ply.thickness,
            "net area of the brace",
            f"Ag - {walls} * n * dh * t",
            "mm2",
            Ag=area,
            n=n,
            dh=dh,
            t=ply.thickness,
        )
        positive(area, "holes_across")
    elif section.shape in _HOLLOW:
        area = derived(
            area - 2 * plate.thickness * section.web,
            "net area of the slotted brace",
            "Ag - 2 * tp * t",
            "mm2",
            Ag=area,
            tp=plate.thickness,
            t=section.web,
        )
        positive(area, "plate_thickness_mm")
    kte = joint.kte or distribution_factor(_connected_by(joint, planes))
    return Limit(brace_net_fracture(area, ply.fu, kte), Failure.NET_SECTION)


def _connected_by(joint: Joint, planes: Quantity) -> str:
    section = joint.member.section
    if section.shape is Shape.ANGLE:
        return "leg" if section.depth <= 1.02 * section.width else "short-leg"
    if section.shape is Shape.DOUBLE_ANGLE and planes > 1:
        return "all"
    return _CONNECTED_BY.get(section.shape, "unknown")


def _gusset_edge(joint: Joint, plate: Plate) -> Limit:
    count = joint.facts.number("gusset_fasteners")
    if count is None:
        return edge_weld(joint, joint.size("gusset_weld_length_mm"), plate.thickness)
    fastener = fastener_of(joint)
    shear = group_capacity(count, fastener.shear(), "gusset's fasteners to the frame")
    bearing = laps.bearing(joint, fastener, count, plate)
    limits = [Limit(shear, Failure.CONNECTOR_SHEAR), bearing]
    if joint.has("gusset_weld_length_mm"):
        limits.append(edge_weld(joint, joint.size("gusset_weld_length_mm"), plate.thickness))
    return min(limits, key=lambda limit: limit.value)


def _sway_strut(joint: Joint, plate: Plate, ply: Plate, planes: Quantity) -> Calculation:
    b, t, fy, _ = plate
    ke = joint.size_or("gusset_length_factor", gussets.SWAY_LENGTH_FACTOR)
    length = joint.size("gusset_length_mm")
    offset: Quantity = assumed(0, "mm", "eccentricity", "the brace lies on both faces")
    if planes < 2:
        offset = derived(
            (t + ply.thickness) / 2,
            "eccentricity of a single lap",
            "(tp + t) / 2",
            tp=t,
            t=ply.thickness,
        )
    alpha_c = slenderness_reduction(
        gussets.gusset_slenderness(ke, length, t, fy), gussets.PLATE_SECTION_CONSTANT
    )
    elastic = gussets.gusset_buckling_load(joint.member.steel.elastic_modulus, b, t, ke, length)
    eccentricity = joint.size_or("gusset_eccentricity_mm", offset)
    return gussets.sway_strut(b, t, fy, alpha_c, elastic, eccentricity)


def welded_brace(joint: Joint) -> Strength:
    """Welded straight to its support: a butt weld of the whole section, or a length of fillet."""
    section = joint.member.section
    joint.require("weld")
    if joint.facts.text("weld") == "butt":
        t = min(section.web, section.flange)
        length = derived(
            section.area / t, "length of the section's wall", "A / t", A=section.area, t=t
        )
        weld = Limit(group_capacity(length, butt_run(joint, t), "butt weld"), Failure.WELD)
    else:
        weld = laps.lap_weld(joint)
    limits = {"brace-weld": weld}
    weakest = weakest_of(limits, _TENSION, "C6.6.1")
    return Strength(
        weakest.value,
        weakest,
        {"limits_kn": limit_results(limits)},
        compression=weakest.value,
        flags=weld_flags(joint),
        notes=(_SUPPORT,),
    )


def rod_fitting(joint: Joint) -> Strength:
    section = joint.member.section
    if section.shape is not Shape.ROD:
        raise not_covered("a rod fitting on a brace that is not a rod")
    joint.require("proprietary", "fitting_strength_kn")
    pitch = joint.size_or("thread_pitch_mm", bolts.thread_pitch(section.depth))
    thread = brace_net_fracture(
        bolts.stress_area(section.depth, pitch),
        joint.member.steel.fu,
        joint.kte or distribution_factor("all"),
    )
    limits: Limits = {
        "rod-thread": Limit(thread, Failure.NET_SECTION),
        "fitting": Limit(joint.size("fitting_strength_kn"), Failure.CONNECTOR_TENSION),
    }
    weakest = weakest_of(limits, _TENSION, "C6.6.1")
    return Strength(weakest.value, weakest, {"limits_kn": limit_results(limits)}, notes=(_SUPPORT,))
