"""Column bases, by the load path of C6.6.1. Their stiffness is part of the frame's analysis."""

from ifcsteel.assessment.c6.connections.joint import Joint, UnassessableError, not_covered
from ifcsteel.assessment.c6.connections.parts import Fastener, derived, throat_run
from ifcsteel.assessment.c6.connections.strength import (
    Failure,
    Limit,
    Limits,
    Strength,
    limit_results,
    weakest_of,
)
from ifcsteel.assessment.c6.members.steel import plate_strengths
from ifcsteel.model.results import Value
from ifcsteel.model.section import Shape
from ifcsteel.standards.c6.fasteners import tensile_strength
from ifcsteel.standards.c6.load_paths import cantilever_flexure, couple, group_capacity
from ifcsteel.standards.nzs3404.bolts import thread_pitch
from ifcsteel.standards.nzs3404.welds import fillet_throat

BASE_KEYS = (
    "anchors",
    "anchor_diameter_mm",
    "anchor_pullout_kn",
    "anchor_spacing_mm",
    "anchor_offset_mm",
    "base_plate_thickness_mm",
    "base_plate_width_mm",
    "base_weld_leg_mm",
)
_NOTE = (
    "The base's moment takes no help from gravity load. "
    "Bearing on the concrete and the footing itself are for the engineer to check."
)
_WELDED_FACES = {Shape.I: 2, Shape.CHANNEL: 2, Shape.PLATED: 1, Shape.BOXED: 1, Shape.RHS: 1}


def base_plate(joint: Joint) -> Strength:
    """One row of anchors pulls against the column's far flange."""
    joint.require(*BASE_KEYS)
    column, d = joint.member.section, joint.size("anchor_diameter_mm")
    if column.shape not in _WELDED_FACES:
        raise not_covered(f"the base plate of a column of this shape ({column.shape})")
    fu = joint.size_or("anchor_fu_mpa", tensile_strength("bolt"))
    anchor = Fastener(d, d, fu, thread_pitch(d))
    limits = _row_limits(joint, anchor)
    row = weakest_of(limits, "pull of one row of anchors", "C6.6.1")
    s = joint.size("anchor_spacing_mm")
    lever = derived(
        (s + column.depth - column.flange) / 2,
        "lever arm of the anchor row",
        "(s + d - tf) / 2",
        s=s,
        d=column.depth,
        tf=column.flange,
    )
    values: dict[str, Value] = {
        "limits_kn": limit_results(limits),
        "shear_kn": group_capacity(joint.size("anchors"), anchor.shear(), "anchors in shear"),
    }
    return Strength(couple(row.value, lever, "C6.6.1"), row, values, notes=(_NOTE,))


def _row_limits(joint: Joint, anchor: Fastener) -> Limits:
    column, steel = joint.member.section, joint.member.steel
    count, t = joint.size("anchors"), joint.size("base_plate_thickness_mm")
    if count % 2:
        reason = "an odd number of anchors does not make two equal rows"
        raise UnassessableError(reason, "anchors", table="[[bases]]")
    n = derived(count / 2, "anchors in one row", "anchors / 2", "", anchors=count)
    fy = joint.size_or("base_plate_fy_mpa", min(steel.fy, plate_strengths(steel, t)[0]))
    m, b = joint.size("anchor_offset_mm"), joint.size("base_plate_width_mm")
    hinge = derived(
        min(b, 2 * m * n),
        "hinge length, spreading at 45 degrees from each anchor",
        "min(b, 2 * m * n)",
        b=b,
        m=m,
        n=n,
    )
    faces = _WELDED_FACES[column.shape]
    length = derived(faces * column.width, "weld on one flange", f"{faces} * b", b=column.width)
    run = throat_run(joint, fillet_throat(joint.size("base_weld_leg_mm")))
    steel_pull = group_capacity(n, anchor.tension(), "anchors in tension")
    concrete_pull = group_capacity(n, joint.size("anchor_pullout_kn"), "anchors pulling out")
    return {
        "anchor-tension": Limit(steel_pull, Failure.CONNECTOR_TENSION),
        "anchor-pullout": Limit(concrete_pull, Failure.CONNECTOR_TENSION),
        "plate-flexure": Limit(cantilever_flexure(hinge, t, fy, m), Failure.FLEXURE),
        "flange-weld": Limit(group_capacity(length, run, "flange's welds"), Failure.WELD),
    }
