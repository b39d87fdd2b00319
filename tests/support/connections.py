"""Small frames taken from IFC and project entries as far as their connection checks."""

from dataclasses import dataclass
from functools import cache

import pytest

import shapes
from ifcsteel.analysis.gravity import take_down
from ifcsteel.assessment.c6.connections.assess import assess_connections
from ifcsteel.assessment.c6.members.assess import assess_members
from ifcsteel.reading.building import read_building
from support import named, regular_frame

FY, FU = 250, 410
# Table C6.2 does not raise American steel, so the probable strengths are the nominal ones.
STEEL = {"origin": "USA", "nominal_fy_mpa": FY, "nominal_fu_mpa": FU, "restraint": "slab"}

WELDED = {"type": "welded", "weld": "butt", "weld_category": "SP", "stiffened": False}
RIVETS = {"fastener": "rivet", "fastener_diameter_mm": 19, "fastener_fu_mpa": 425}
BOLTS = {"fastener": "bolt", "fastener_diameter_mm": 20, "fastener_grade": "8.8"}
CLIP = {
    "type": "clip-angle",
    **RIVETS,
    "beam_fasteners": 4,
    "column_fasteners": 2,
    "cleat_length_mm": 170,
    "cleat_thickness_mm": 12.7,
    "a_mm": 45,
    "a1_mm": 35,
}
WEB_CLEATS = {
    "web_cleats": 2,
    "web_cleat_length_mm": 240,
    "web_cleat_thickness_mm": 10,
    "web_cleat_k_mm": 50,
    "web_cleat_lever_mm": 150,
    "web_cleat_gauge_mm": 140,
}
LAP = {"holes_across": 2, "fastener_pitch_mm": 70, "gauge_mm": 100, "end_distance_mm": 40}
TEE = {
    "type": "tee-stub",
    **RIVETS,
    **LAP,
    "beam_fasteners": 6,
    "column_fasteners": 4,
    "cleat_length_mm": 180,
    "tee_stem_mm": 12,
    "tee_flange_mm": 18,
    "tee_bt_mm": 50,
    "tee_k1_mm": 15,
    "tee_edge_mm": 35,
}
PLATE = {"plate_width_mm": 200, "plate_thickness_mm": 12}
END_PLATE = {
    **WELDED,
    "type": "end-plate",
    **BOLTS,
    **PLATE,
    "extended": True,
    "gauge_mm": 100,
    "bolt_to_flange_mm": 45,
    "end_distance_mm": 40,
}
FLANGE_PLATE = {**WELDED, "type": "flange-plate", **BOLTS, **PLATE, **LAP, "beam_fasteners": 4}
SPLICE = {"type": "splice", **BOLTS, **PLATE, **LAP, "lap_fasteners": 4}
GUSSET = {
    "type": "gusset",
    **BOLTS,
    **PLATE,
    **LAP,
    "holes_across": 1,
    "lap_fasteners": 3,
    "edge_distance_mm": 45,
    "gusset_length_mm": 100,
    "gusset_weld_length_mm": 400,
    "weld": "fillet",
    "weld_leg_mm": 6,
}
ANCHORED = {
    "fixity": "fixed",
    "anchors": 4,
    "anchor_diameter_mm": 24,
    "anchor_pullout_kn": 200,
    "anchor_spacing_mm": 420,
    "anchor_offset_mm": 56,
    "base_plate_thickness_mm": 32,
    "base_plate_width_mm": 400,
    "base_weld_leg_mm": 8,
}


def approx(value):
    return pytest.approx(value, rel=0.005)


@cache
def frame(brace=None, **options):
    """410UB53.7 beams on 310UC96.8 columns; beams along x meet the flanges."""
    grid = regular_frame(**options)
    if brace is not None:
        grid.braces(getattr(shapes, brace), [((0, 0), (1, 0))], "diagonal", levels=[1])
    return grid.model.file


@dataclass
class Checked:
    building: object
    members: object
    checks: object

    def at(self, member="Beam A1-B1 L1", support="Column A1"):
        held = self.building.connections_of[named(self.building, member).id]
        wanted = support and named(self.building, support).id
        (connection,) = (each for each in held if each.support == wanted)
        return self.checks.capacities[connection.id]

    def of_kind(self, kind):
        found = (each for each in self.building.connections if each.kind == kind)
        return [self.checks.capacities[each.id] for each in found]

    def findings(self, kind, containing=""):
        return [f for f in self.checks.findings if f.kind == kind and containing in f.group]


def check(*connections, model=None, members=(STEEL,), **tables):
    project = {
        "format": 1,
        "building": {"year": 1964},
        "members": list(members),
        "connections": list(connections),
        **tables,
    }
    building = read_building(model or frame(), project)
    member_checks = assess_members(building, take_down(building))
    return Checked(building, member_checks, assess_connections(building, member_checks))


def limits(capacity, key="limits_kn"):
    return capacity.results.values[key].values
