"""The verdict, diaphragms, walls, the nonlinear procedure and other people's models."""

import math

import pytest

import ifcsteel
import shapes
from ifcsteel.assessment.fema356.sampling import sampling_plan
from ifcsteel.model.calculation import NotAssessed, Quantity
from support.fema356 import FLOORS, HAZARD, Run, near, us_grid
from support.working import inputs

GRID = us_grid()
CALM = {"sxs_g": 0.2, "sx1_g": 0.1, "knowledge_factor": 1}
STRAIGHT = {"accidental_eccentricity": 0}
DECK = {"dead_kpa": 4.0, "live_kpa": 2.0, "deck": "bare", "deck_allowable_shear_kn_per_m": 5}


def test_a_surveyed_frame_in_a_calm_place_passes():
    verdict = Run(GRID, hazard=CALM).verdict
    assert (verdict["performance_level"], verdict["meets_target"]) == ("IO", True)


@pytest.mark.parametrize(
    ("tables", "key"),
    [
        ({"bases": [{"fixity": "fixed"}]}, "[[bases]] anchors"),
        ({"floors": [{"dead_kpa": 4.0, "live_kpa": 2.0}]}, "[[floors]] deck"),
        ({"floors": []}, "[[floors]] dead_kpa"),
        (
            {"members": [{"where": {"role": "column"}, "grade": "500"}]},
            "[[members]] nominal_fy_mpa",
        ),
        ({"connections": [{"type": "clip-angle"}]}, "[[connections]] a_mm"),
    ],
)
def test_a_gap_in_a_primary_component_withholds_the_pass(tables, key):
    verdict = Run(GRID, hazard=CALM, **tables).verdict
    assert key in verdict["meets_target"].supply
    assert isinstance(verdict["performance_level"], NotAssessed)
    assert isinstance(verdict["dcr"], NotAssessed)


def test_unsurveyed_joints_withhold_the_pass_but_not_a_failure():
    def verdict(weight):
        floors = [FLOORS | {"seismic_weight_kn": weight}]
        project = {"fema356": HAZARD, "floors": floors, "bases": [{"type": "rigid"}]}
        found = ifcsteel.assess(GRID.model.file, project, guideline="fema356")
        assert "connection-not-surveyed" in {finding.kind for finding in found.findings}
        return found.guidelines["fema356"].building.values["meets_target"]

    assert "[[connections]] type" in verdict(100).supply
    assert verdict(100_000) is False


def test_a_given_period_sets_the_pseudo_lateral_load():
    floors = [FLOORS | {"seismic_weight_kn": 1000}]
    found = Run(GRID, floors=floors, analysis={"period_s": 0.35}).direction("x")
    assert found["base_shear_kn"] == near(1.25 * 1000e3)


def deck_ratios(**facts):
    floors = [DECK | {"seismic_weight_kn": 400, "slab_ties": True} | facts]
    run = Run(GRID, floors=floors, analysis={"period_s": 0.35})
    return run.verdict["diaphragms"][0].values["ratios"].values


def test_a_deck_that_its_fixings_outlast_is_deformation_controlled():
    """1.25 x 400 kN shared by two frames 7 m long is 35.7 kN/m."""
    found = deck_ratios(deck_lower_bound_shear_kn_per_m=12)
    assert dict(found) == near({"deck_shear": 35.71 / (2 * 10), "deck_fixings": 10 / 12}, 0.01)


@pytest.mark.parametrize(("deck", "action"), [("bare", "deck_fixings"), ("archaic", "deck_shear")])
def test_weak_fixings_and_brick_arches_are_force_controlled(deck, action):
    found = deck_ratios(deck=deck, deck_lower_bound_shear_kn_per_m=8)
    assert dict(found) == near({action: 35.71 / 1.25 / 8}, 0.01)


def test_chords_take_the_diaphragms_moment():
    floors = [DECK | {"seismic_weight_kn": 400, "deck_lower_bound_shear_kn_per_m": 12}]
    chord = Run(GRID, floors=floors, analysis={"period_s": 0.35}).member("Beam A1-B1 L1")
    terms = inputs(chord["ratios"].values["chord"])
    assert [terms["QUD"], terms["m"]] == near([500e3 * 7 / 8 / 7, 6], 0.01)


def test_plan_braces_carry_a_trussed_roof():
    grid = us_grid(slab=0)
    for name, y0, y1 in (("Plan 1", 0, 7000), ("Plan 2", 7000, 0)):
        grid.model.member("IfcMember", shapes.ROD20, (0, y0, 4000), (7000, y1, 4000), name=name)
    floors = [{"dead_kpa": 1, "live_kpa": 0, "seismic_weight_kn": 80}]
    run = Run(grid, floors=floors, analysis={"period_s": 0.35})
    assert run.member("Plan 1")["dcr"] == near(50e3 * 2**0.5 / (3 * 314.16 * 273), 0.02)
    assert run.joint("Plan 1")["dcr"].supply == ("[[connections]] lower_bound_axial_kn",)


def walled(material, thickness, **facts):
    grid = us_grid()
    grid.model.wall((200, 0, 0), (6800, 0, 0), 3700, thickness, material=material)
    return Run(grid, hazard=CALM, walls=[facts] if facts else [])


def test_infill_is_flagged_unless_it_stands_clear():
    run = walled("Brick", 230)
    assert run.findings("fema-infill")
    assert run.verdict["meets_target"].supply == ("[[walls]] separated",)
    assert walled("Brick", 230, separated=True).verdict["meets_target"] is True


def test_only_a_plate_wall_that_cannot_buckle_has_m_factors():
    """Table 5-5 footnote 11 and Table 5-6 footnote 1."""
    facts = {"plate_fy_mpa": 250, "plate_shear_kn": 20_000}
    (stiffened,) = walled("Steel", 10, plate_stiffener_spacing_mm=600, **facts).verdict[
        "plate_walls"
    ]
    assert stiffened.values["ratios"].values["shear"] == near(20e6 / (8 * 0.6 * 275 * 66_000))
    assert stiffened.values["stiffness_kn_per_mm"] == near(77_221 * 66_000 / 3700)
    (bare,) = walled("Steel", 10, **facts).verdict["plate_walls"]
    kv = 5 + 5 * (3700 / 6600) ** 2
    assert bare.values["shear_lower_kn"] == near(0.6 * 44_000 * 6.8948 * kv / 370**2 * 66_000)
    assert "m" not in bare.values


def test_the_pushover_finds_the_plastic_rotation_of_a_portal():
    """On pinned bases, all the drift past the beam's yield is plastic rotation at its ends."""
    run = Run(
        GRID,
        fema356={"procedure": "nonlinear"},
        floors=[FLOORS | {"dead_kpa": 0.01, "live_kpa": 0, "seismic_weight_kn": 3000}],
        bases=[{"type": "rigid"}],
        connections=[{"where": {"axis": "major"}, "type": "rigid", "doubler_thickness_mm": 40}],
        analysis=STRAIGHT,
    )
    e, column, beam, moment = 199_948, 890.7e6, 761.7e6, 177 * 16_387 * 310.95
    at_yield = moment / e * (4000**2 / (3 * column) + 4000 * 7000 / (6 * beam))
    period = 2 * math.pi * math.sqrt(1500e3 / 9810 * at_yield / (2 * moment / 4000))
    target = run.direction("x")["target_displacement_mm"]
    assert period > 0.6
    assert target == near(1.1 * 0.6 * 9810 * period / (4 * math.pi**2), 0.03)  # C2 is 1.1.
    total = inputs(run.member("Beam A1-B1 L1")["ratios"].values["flexure"])["total"]
    assert inputs(total)["plastic"] == near((target - at_yield) / 4000, 0.08)
    assert 4 * moment / 4000 < run.direction("x")["base_shear_kn"] * 1.1 < 1.3 * 4 * moment / 4000
    assert run.findings("fema-default-strengths")


def test_the_sampling_plan_names_elements():
    run = Run(
        us_grid(xs=(0, 7000, 14000)),
        fema356={"data_collection": "comprehensive", "records": "none"},
    )
    plan = {item.group: item for item in sampling_plan(run.building)}
    coupons = plan["columns: tensile coupons"].elements
    assert {run.building.member[element].role for element in coupons} == {"column"}
    assert len(set(coupons)) == len(plan["beam-column, welded"].connections) == 3
    assert run.verdict["tests_needed"] == 2 * (3 + 3 + 1)
    assert run.verdict["connections_to_expose"] == 3 * 3


@pytest.mark.parametrize(
    "name",
    [
        "bim2fem-ifc4-3storey-analysis",
        "revit2021-ifc2x3-nz-pfc-roof-frame",
        "tekla12-ifc2x3-us-brace-joint",
    ],
)
def test_unsurveyed_exports_have_strengths_and_never_pass(shared, name):
    project = {"building": {"year": 1985}, "fema356": HAZARD, "floors": [FLOORS]}
    found = ifcsteel.assess(shared / "models" / f"{name}.ifc", project, guideline="fema356")
    results = found.guidelines["fema356"]
    assert results.building.values["meets_target"] is not True
    assert len(results.members) == len(found.building.members)
    assert all(isinstance(one.values["fy_lower_mpa"], Quantity) for one in results.members.values())
