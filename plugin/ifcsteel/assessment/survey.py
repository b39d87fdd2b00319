"""What to record on site about a group of joints or members, whichever guideline asks."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import partial

from ifcsteel.model.building import Building
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.finding import Finding
from ifcsteel.model.groups import Where, connection_where, group_name, grouped, member_where
from ifcsteel.model.member import Member
from ifcsteel.model.results import PlanItem

# All that the usual details need, since a joint should be opened only once.
_DETAIL_KEYS = {
    ConnectionKind.BEAM_COLUMN: "type weld weld_leg_mm weld_category web_connection stiffened "
    "stiffener_thickness_mm stiffener_width_mm fastener fastener_diameter_mm beam_fasteners "
    "column_fasteners gauge_mm fastener_pitch_mm end_distance_mm holes_across cleat_length_mm "
    "cleat_thickness_mm a_mm a1_mm plate_width_mm plate_thickness_mm bolt_to_flange_mm extended "
    "tee_stem_mm tee_flange_mm tee_bt_mm tee_k1_mm tee_edge_mm",
    ConnectionKind.BRACE: "type plate_thickness_mm plate_width_mm gusset_length_mm "
    "gusset_weld_length_mm gusset_fasteners weld weld_leg_mm lap_weld_length_mm lap_weld_leg_mm "
    "fastener fastener_diameter_mm lap_fasteners holes_across end_distance_mm fastener_pitch_mm "
    "gauge_mm proprietary fitting_strength_kn",
    ConnectionKind.BASE: "fixity anchors anchor_diameter_mm anchor_fu_mpa anchor_spacing_mm "
    "anchor_offset_mm anchor_pullout_kn base_plate_thickness_mm base_plate_width_mm "
    "base_weld_leg_mm",
}
_OWN_FIGURES = ("type", "moment_knm", "tension_kn", "compression_kn")
_OPEN_JOINTS = ("connection-not-surveyed", "fema-not-assessed")


def joint_item(
    where: Where, joints: Sequence[Connection], clause: str, lacking: Sequence[str] = ()
) -> PlanItem:
    """It asks for what a stated detail is ``lacking``, or else for the usual details' keys."""
    keys = _DETAIL_KEYS.get(joints[0].kind, "type").split()
    usual = [f"[[connections]] {key}" for key in keys if key not in joints[0].facts.given]
    action = f"Open up the {group_name(where)} and record the detail."
    if joints[0].type and any(key.endswith('"calculated"') for key in lacking):
        action = (
            f"The guideline has no check for the {group_name(where)} as surveyed: work out "
            "their capacity, and give their type as calculated."
        )
        lacking = [f"[[connections]] {key}" for key in _OWN_FIGURES]
    return PlanItem(
        subject="connections",
        group=group_name(where),
        action=action,
        clause=clause,
        elements=tuple(dict.fromkeys(joint.member for joint in joints)),
        connections=tuple(joint.id for joint in joints),
        supply=tuple(
            dict.fromkeys(lacking if lacking and (joints[0].type or not usual) else usual)
        ),
        where=where,
    )


def member_item(
    where: Where, members: Sequence[Member], about: str, action: str, clause: str, *keys: str
) -> PlanItem:
    return PlanItem(
        subject="members",
        group=f"{about} of the {group_name(where)}",
        action=action,
        clause=clause,
        elements=tuple(member.id for member in members),
        supply=tuple(f"[[members]] {key}" for key in keys),
        where=where,
    )


def steel_item(where: Where, members: Sequence[Member], clause: str) -> PlanItem:
    action = f"Find the origin and grade of the {group_name(where)}, from records or mill marks."
    return member_item(where, members, "steel", action, clause, "origin", "grade")


def with_open_findings(
    survey: Iterable[PlanItem], building: Building, findings: Sequence[Finding]
) -> tuple[PlanItem, ...]:
    """The survey plan, then the joints and steel that these findings still ask about."""
    items = {item.group: item for item in survey}
    for item in _asked_about(building, findings):
        first = items.setdefault(item.group, item)
        items[item.group] = replace(
            first,
            elements=tuple(dict.fromkeys(first.elements + item.elements)),
            connections=tuple(dict.fromkeys(first.connections + item.connections)),
            supply=tuple(dict.fromkeys(first.supply + item.supply)),
        )
    return tuple(items.values())


def _asked_about(building: Building, findings: Sequence[Finding]) -> Iterator[PlanItem]:
    for finding in findings:
        lacking = [key for key in finding.supply if key.startswith(("[[conn", "[[bases"))]
        if finding.kind in _OPEN_JOINTS and lacking:
            joints = map(building.connection.__getitem__, finding.connections)
            for where, like in grouped(
                joints, partial(connection_where, building=building)
            ).items():
                yield joint_item(where, like, finding.clause, lacking)
    for finding in findings:
        if finding.kind == "unknown-steel":
            members = map(building.member.__getitem__, finding.elements)
            for where, alike in grouped(members, member_where).items():
                yield steel_item(where, alike, finding.clause)
