"""The survey form: which keys it offers. Their meanings, choices and limits are the project's."""

from collections.abc import Iterable
from typing import Any

from ifcsteel.model.units import key_suffix
from ifcsteel.writing.text import label

from .sources import NOT_SET

TOPICS = {
    "STEEL": ("Steel", "members", "origin grade nominal_fy_mpa encased exposed restraint"),
    "CONNECTION": ("Joint", "connections", "type"),
    "BASE": ("Base", "connections", "fixity"),
    "TESTS": ("Tests", "tests", "vickers charpy_j coupon_fy_mpa coupon_fu_mpa elongation_percent"),
}
"""Each one's title, project table and first keys."""

_WELD = "weld weld_leg_mm weld_category"
_FASTENER = "fastener fastener_diameter_mm fastener_grade fastener_fu_mpa"
_CLEAT = f"{_FASTENER} beam_fasteners column_fasteners cleat_length_mm"
_PLATE = "plate_width_mm plate_thickness_mm"
_LAP = "holes_across fastener_pitch_mm gauge_mm end_distance_mm"
SIZES = {
    "welded": f"{_WELD} stiffened web_connection",
    "clip-angle": f"{_CLEAT} cleat_thickness_mm a_mm a1_mm",
    "tee-stub": f"{_CLEAT} tee_stem_mm tee_flange_mm tee_bt_mm tee_k1_mm tee_edge_mm {_LAP}",
    "end-plate": f"{_PLATE} {_FASTENER} extended gauge_mm bolt_to_flange_mm end_distance_mm "
    f"{_WELD} stiffened",
    "flange-plate": f"{_PLATE} {_FASTENER} beam_fasteners {_LAP} {_WELD} stiffened",
    "splice": f"{_PLATE} {_FASTENER} lap_fasteners {_LAP}",
    "gusset": f"{_PLATE} {_FASTENER} lap_fasteners {_LAP} edge_distance_mm gusset_length_mm "
    f"gusset_weld_length_mm {_WELD}",
    "rod-fitting": "proprietary fitting_strength_kn",
    "calculated": "moment_knm tension_kn compression_kn plastic_rotation_mrad",
    "fixed": "anchors anchor_diameter_mm anchor_pullout_kn anchor_spacing_mm anchor_offset_mm "
    "base_plate_thickness_mm base_plate_width_mm base_weld_leg_mm",
}
"""The keys that follow from a connection's type or a base's fixity."""

_UNITS = {"mpa": "MPa", "kn": "kN", "knm": "kNm", "j": "J", "percent": "%"}


def open_topic(lists: Any, topic: str) -> None:
    lists.fields.clear()
    _add(lists, TOPICS[topic][2].split())
    lists.topic = topic


def follow(lists: Any, field: Any) -> None:
    """Offers the sizes of the detail that was just chosen, and drops those of the last one."""
    if field.name in ("type", "fixity") and field == lists.fields[0]:
        sizes = SIZES.get(field.choice, "").split()
        for number in reversed(range(1, len(lists.fields))):
            lists.fields.remove(number)
        _add(lists, sizes)


def every_key() -> list[str]:
    from ifcsteel.writing.ifc.inputs import input_rules

    return sorted(input_rules())


def add_another(lists: Any) -> None:
    if key := lists.another_key:
        _add(lists, [key] if key in every_key() else [])
        lists.another_key = ""


def filled(lists: Any) -> dict[str, str]:
    values = {one.name: one.choice if one.choices else one.text.strip() for one in lists.fields}
    return {key: value for key, value in values.items() if value not in ("", NOT_SET)}


def _add(lists: Any, keys: Iterable[str]) -> None:
    from ifcsteel.project.values import limits_text
    from ifcsteel.writing.ifc.inputs import input_rules

    rules = input_rules()
    for key in (key for key in keys if key not in lists.fields):
        rule, field, suffix = rules[key], lists.fields.add(), key_suffix(key)
        field.name = key
        field.label = label(key).capitalize() + (
            f" ({_UNITS.get(suffix, suffix)})" if suffix else ""
        )
        hints = (limits_text(rule), "separate readings with ;" if rule.is_list else "")
        field.meaning = "; ".join(filter(None, (f"{key}: {rule.meaning}", *hints)))
        field.choices = "yes|no" if rule.kind is bool else "|".join(rule.choices)
