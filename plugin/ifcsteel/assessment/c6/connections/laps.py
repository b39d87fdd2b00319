"""Plies that overlap and are held by fasteners in shear or by fillet welds."""

import math

from ifcsteel.assessment.c6.connections.joint import Joint, UnassessableError
from ifcsteel.assessment.c6.connections.parts import (
    FASTENER_KEYS,
    ONE_PLANE,
    SHORT_JOINT,
    TWO_HOLES,
    Fastener,
    Plate,
    derived,
    fastener_of,
    positive,
    throat_run,
)
from ifcsteel.assessment.c6.connections.strength import Failure, Limit, Limits
from ifcsteel.assessment.quantities import assumed
from ifcsteel.model.calculation import Calculation, Origin, Quantity, least
from ifcsteel.standards.c6.clip_angles import gross_yield, net_fracture
from ifcsteel.standards.c6.fasteners import coefficient, modified
from ifcsteel.standards.c6.load_paths import group_capacity
from ifcsteel.standards.nzs3404 import bolts, welds

_NO_LENGTH = assumed(0, "mm", "length", "a single line or row")


def is_welded(joint: Joint) -> bool:
    """Earlier entries may have left the sizes of both kinds of lap, and then ``lap`` decides."""
    count_key = "beam_fasteners" if joint.facts.text("type") == "flange-plate" else "lap_fasteners"
    if joint.has("lap_weld_length_mm") and joint.has(count_key):
        joint.require("lap")
    stated = joint.facts.text("lap")
    return joint.has("lap_weld_length_mm") if stated is None else stated == "welded"


def lap_keys(joint: Joint, count_key: str) -> tuple[str, ...]:
    if is_welded(joint):
        return ("lap_weld_length_mm", *(() if joint.has("weld_leg_mm") else ("lap_weld_leg_mm",)))
    keys: tuple[str, ...] = (*FASTENER_KEYS, count_key, "holes_across", "end_distance_mm")
    count, across = joint.facts.number(count_key), joint.size_or("holes_across", TWO_HOLES)
    if count is None or count > across:
        keys += ("fastener_pitch_mm",)
    return keys + (("gauge_mm",) if across > 1 else ())


def lap_limits(
    joint: Joint, count_key: str, plate: Plate, ply: Plate, planes: Quantity = ONE_PLANE
) -> Limits:
    """The connectors between a plate and the member's ply, and the plate itself in tension."""
    if is_welded(joint):
        length = joint.size("lap_weld_length_mm")
        whole = gross_yield(plate.width, plate.thickness, plate.fy)
        none = assumed(0, "mm", "length in tension", "not counted in a welded lap")
        return {
            "lap-weld": lap_weld(joint),
            "plate-tension": Limit(whole, Failure.YIELD),
            "block-shear": _block(joint, plate, length, length, none, 1),
        }
    fastener, count = fastener_of(joint), joint.size(count_key)
    each = fastener.shear(lap_factor(joint, count), planes)
    across = joint.size("holes_across")
    limits = {
        "connector-shear": Limit(
            group_capacity(count, each, "fasteners in shear"), Failure.CONNECTOR_SHEAR
        ),
        "ply-bearing": bearing(joint, fastener, count, plate, ply),
        "plate-tension": plate.in_tension(across, fastener.hole),
    }
    if across > 1:
        limits["block-shear"] = bolted_block(joint, count, plate, to_edge=False)
    return limits


def flange_net_section(joint: Joint, flange: Plate) -> Limit:
    """Equation C6.12 for the member's own flange, through the lap's holes."""
    holes, hole = joint.size_or("holes_across", TWO_HOLES), fastener_of(joint).hole
    net = net_fracture(flange.width, flange.thickness, holes, hole, flange.fu)
    return Limit(positive(net, "holes_across"), Failure.NET_SECTION)


def lap_weld(joint: Joint) -> Limit:
    length = joint.size("lap_weld_length_mm")
    leg = joint.facts.number("lap_weld_leg_mm") or joint.facts.number("weld_leg_mm")
    side = derived(length / 2, "length of the lap, welded on both edges", "L / 2", L=length)
    throat = welds.fillet_throat(leg or joint.size("lap_weld_leg_mm"))
    run = throat_run(joint, throat, welds.weld_lap_factor(side))
    return Limit(group_capacity(length, run, "lap's welds"), Failure.WELD)


def _rows(joint: Joint, count: Quantity, whole: bool = False) -> Quantity:
    """A part row lengthens the lap, but only ``whole`` rows are sure to lengthen a block."""
    rows = count / joint.size_or("holes_across", TWO_HOLES)
    rounded = max(1, math.floor(rows)) if whole else math.ceil(rows)
    return Quantity(rounded, "", "rows of fasteners", Origin.CALCULATED, "fasteners / holes_across")


def lap_factor(joint: Joint, count: Quantity) -> Quantity:
    pitch = joint.facts.number("fastener_pitch_mm")
    if pitch is None:
        return SHORT_JOINT
    rows = _rows(joint, count)
    length = derived((rows - 1) * pitch, "lap length", "(rows - 1) * p", rows=rows, p=pitch)
    return bolts.lap_factor(length)


def bearing(joint: Joint, fastener: Fastener, count: Quantity, *plies: Plate) -> Limit:
    """Every fastener at the capacity of the worst placed, in the weakest ply."""
    ply = min(plies, key=lambda each: each.thickness * each.fu)
    pitch = joint.size("fastener_pitch_mm") if _rows(joint, count) > 1 else None
    ae = bolts.tear_out_distance(
        joint.size("end_distance_mm"), pitch, fastener.hole, fastener.diameter
    )
    if ae <= fastener.diameter / 2:
        raise UnassessableError(
            "the holes overlap each other or the ply's end", "end_distance_mm", "fastener_pitch_mm"
        )
    each = least(
        "Vb",
        "capacity of the ply at one fastener",
        "NZS 3404 9.3.2.4",
        crushing=bolts.ply_bearing(fastener.diameter, ply.thickness, ply.fu),
        tear_out=bolts.ply_tear_out(joint.size_or("tear_out_mm", ae), ply.thickness, ply.fu),
    )
    total = group_capacity(count, modified(each, coefficient("ply")), "ply in bearing")
    return Limit(total, Failure.BEARING)


def bolted_block(joint: Joint, count: Quantity, ply: Plate, to_edge: bool) -> Limit:
    """The block between the outer lines of holes, or from the far line ``to_edge`` of a leg."""
    dh, across = fastener_of(joint).hole, joint.size("holes_across")
    rows, end = _rows(joint, count, whole=True), joint.size("end_distance_mm")
    p = joint.size("fastener_pitch_mm") if rows > 1 else _NO_LENGTH
    g = joint.size("gauge_mm") if across > 1 else _NO_LENGTH
    sides = 1 if to_edge else 2
    Lv = derived(
        sides * (end + (rows - 1) * p),
        "gross length in shear",
        f"{sides} * (end + (rows - 1) * p)",
        end=end,
        rows=rows,
        p=p,
    )
    Lnv = derived(
        Lv - sides * (rows - 0.5) * dh,
        "net length in shear",
        f"Lv - {sides} * (rows - 0.5) * dh",
        Lv=Lv,
        rows=rows,
        dh=dh,
    )
    if to_edge:
        edge = joint.size("edge_distance_mm")
        Lnt = derived(
            g + edge - (across - 0.5) * dh,
            "net length in tension",
            "g + edge - (n - 0.5) * dh",
            g=g,
            edge=edge,
            n=across,
            dh=dh,
        )
    else:
        Lnt = derived(
            g - (across - 1) * dh, "net length in tension", "g - (n - 1) * dh", g=g, n=across, dh=dh
        )
    positive(Lnt, "edge_distance_mm" if to_edge else "gauge_mm")
    return _block(joint, ply, Lv, Lnv, Lnt, 0.5 if to_edge else 1)


def _block(joint: Joint, ply: Plate, Lv: Quantity, Lnv: Quantity, Lnt: Quantity, k: float) -> Limit:
    kbs = Quantity(k, "", "1 for even tension, 0.5 for uneven", Origin.STANDARD, "block shear")
    computed: Calculation = bolts.block_shear(ply.thickness, Lv, Lnv, Lnt, ply.fy, ply.fu, kbs)
    return Limit(joint.size_or("block_shear_kn", computed), Failure.NET_SECTION)
