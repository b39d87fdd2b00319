import math

import pytest

import shapes
from support.rating import FY, Rated, moment_frame, project

approx = pytest.approx
WELDED = {"type": "welded", "weld": "butt", "weld_category": "SP", "stiffened": False}


def soft_frame(**options):
    return moment_frame(column=shapes.UC250, beam=shapes.W24X68, **options)


def test_strong_beams_give_a_soft_storey():
    rated = Rated(soft_frame(), project(floors=[{"dead_kpa": 1.0, "live_kpa": 0.0}]))
    frame = rated.frame()
    assert frame["sway_index"] > 1
    assert frame["mechanism"] == "column-sway"
    column = rated.member("Column A1")["c6"]["moment_member_knm"]
    assert frame["base_shear_kn"] == approx(3 * column * (1 + 3.6 / 3.299) / 3.6, rel=0.01)
    assert "Level 1" in rated.findings("soft-storey")[0].title
    assert not frame["good_features"]["beam_sway"]
    assert {hinge["mode"] for hinge in frame["hinges"]} == {"column-flexure"}


def test_a_soft_storey_is_found_above_the_first():
    members = [{"where": {"role": "column", "storey": "Level 2"}, "section": "150UC37.2"}]
    settings = project(members=members, floors=[{"dead_kpa": 0.5, "live_kpa": 0.0}])
    rated = Rated(moment_frame(by_storey=True, beam=shapes.UB460), settings)
    frame = rated.frame()
    storey_shear = 6 * 310e3 * FY / (3600 - 457) / 1e3
    assert frame["mechanism"] == "column-sway"
    assert frame["levels"][1]["storey_strength_kn"] == approx(storey_shear, rel=0.02)
    upper = frame["levels"][1]["force_kn"] / frame["demand_kn"]
    assert frame["base_shear_kn"] == approx(storey_shear / upper, rel=0.03)
    assert "Level 2" in rated.findings("soft-storey")[0].title


def test_both_mechanisms_are_assessed_between_the_two_indices():
    members = [{"where": {"role": "beam"}, "nominal_fy_mpa": 255}]
    grid = moment_frame(column=shapes.UC250, beam=shapes.UB460)
    frame = Rated(grid, project(members=members)).frame()
    assert 0.85 <= frame["sway_index"] <= 1
    both = frame["mechanisms_kn"]
    assert frame["base_shear_kn"] == min(both["beam-sway"], both["column-sway"])


def test_a_slab_that_touches_the_columns_raises_the_sway_index_alone():
    touching = Rated(moment_frame(slab=120), project()).frame()
    clear = Rated(moment_frame(slab=120), project(analysis={"slab_isolated": True})).frame()
    bare, squash, slab = 897e3 * FY, 6470 * FY, 1.3 * 120 * 309 * 40
    outer = min(slab, squash) * (178 + 60)
    inner = 1.18 * (1 - slab / (2 * squash)) * 2 * bare + slab * (178 + 60)
    assert touching["sway_index"] / clear["sway_index"] == approx(
        (2 * outer + inner) / (4 * bare), rel=0.02
    )
    assert touching["base_shear_kn"] == approx(clear["base_shear_kn"])


@pytest.mark.parametrize("fixity", ["fixed", "pinned"])
@pytest.mark.parametrize("storeys", [1, 2, 3])
@pytest.mark.parametrize("beam", [shapes.UB360, shapes.UB460])
def test_hand_method_and_pushover_agree_within_a_tenth(storeys, fixity, beam):
    grid = moment_frame([3600 * (n + 1) for n in range(storeys)], beam=beam)
    frame = Rated(grid, project(fixity=fixity, analysis={"pushover": True})).frame()
    assert frame["method"] == "hand"
    assert frame["pushover_shear_kn"] == approx(frame["base_shear_kn"], rel=0.1)


@pytest.mark.parametrize("fixity", ["fixed", "pinned"])
@pytest.mark.parametrize("storeys", [4, 5, 6])
@pytest.mark.parametrize("beam", [shapes.UB360, shapes.UB460])
def test_a_tall_frame_is_never_rated_over_a_tenth_above_its_pushover(storeys, fixity, beam):
    grid = moment_frame([3600 * (n + 1) for n in range(storeys)], beam=beam)
    settings = project(fixity=fixity, floors=[{"dead_kpa": 4.0, "live_kpa": 0.0}])
    settings["building"]["plan_trials"] = 0
    frame = Rated(grid, settings | {"analysis": {"ductility": 1.0}}).frame()
    assert 0.9 * frame["rated_shear_kn"] <= frame["pushover_shear_kn"]


def test_weak_welds_are_used_up_before_the_mechanism_forms():
    connections = [{"type": "rigid"}, {"where": {"axis": "major"}, **WELDED}]
    grid = moment_frame((3600, 7200, 10800), beam=shapes.UB460)
    frame = Rated(grid, project(connections=connections)).frame()
    assert frame["base_shear_kn"] < 0.8 * frame["mechanisms_kn"]["beam-sway"]
    assert frame["governing"]["connection"] is not None
    assert frame["ductility"] < Rated(grid, project()).frame()["ductility"]


def test_an_irregular_frame_is_pushed_over():
    """The tall storey's columns hinge at both ends, which plastic theory gives exactly."""
    floors = [{"dead_kpa": 0.5, "live_kpa": 0.0}]
    rated = Rated(soft_frame(levels=(6000, 9000)), project(floors=floors))
    frame = rated.frame()
    assert (frame["method"], frame["mechanism"]) == ("pushover", "column-sway")
    strength = rated.member("Column A1")["c6"]["moment_member_knm"]
    assert frame["base_shear_kn"] == approx(6 * strength / (6.0 - 0.301), rel=0.06)


def test_the_outer_columns_axial_limit_cuts_the_base_shear():
    """12.8.3.1(b) with beta_m = 0 allows 0.2175^lambda of the squash load."""
    grid, squash, gravity = moment_frame((3600,), xs=(0, 2000)), 17500 * FY, 2600e3
    members = [{"where": {"role": "column"}, "gravity_axial_kn": gravity / 1e3}]
    rated = Rated(grid, project(members=members, fixity="pinned", site={}))
    euler = math.pi**2 * 200e3 * 329e6 / 3600**2
    limit = (0.263 / math.exp(0.19)) ** math.sqrt(squash / euler) * squash
    assert rated.findings("axial-limit")
    assert rated.frame()["base_shear_kn"] == approx((limit - gravity) * 2 / 3.6 / 1e3, rel=0.05)


def test_columns_that_gravity_alone_puts_past_that_limit_are_rated_as_elastic():
    members = [{"where": {"role": "column"}, "gravity_axial_kn": 3000}]
    rated = Rated(moment_frame((3600,), xs=(0, 2000)), project(members=members, fixity="pinned"))
    assert rated.frame()["ductility"] == 1
    assert 0 < rated.frame()["base_shear_kn"] < rated.frame()["mechanisms_kn"]["beam-sway"]
    assert rated.findings("axial-limit")


def test_a_given_ductility_stands_where_the_axial_limit_is_failed():
    members = [{"where": {"role": "column"}, "gravity_axial_kn": 3000}]
    settings = project(members=members, fixity="pinned", analysis={"ductility": 2.0})
    rated = Rated(moment_frame((3600,), xs=(0, 2000)), settings)
    frame = rated.frame()
    assert (frame["ductility"], frame["base_shear_kn"], frame["nbs_percent"]) == (2, 0, 0)
    assert "[analysis] ductility" in rated.findings("axial-limit")[0].next_step


def test_p_delta_shear_comes_off_a_heavy_flexible_frame():
    floors = [{"dead_kpa": 3.0, "live_kpa": 0.0, "seismic_weight_kn": 6000}]
    rated = Rated(moment_frame((3600,)), project(floors=floors, analysis={"ductility": 1.0}))
    frame = rated.frame()
    stiffness = frame["base_shear_kn"] / frame["yield_displacement_mm"]
    assert frame["levels"][0]["stability"] == approx(3000 / (stiffness * 3600), rel=1e-3)
    heavy = [{**floors[0], "seismic_weight_kn": 16000}]
    frame = Rated(moment_frame((3600,)), project(floors=heavy, analysis={"ductility": 1.0})).frame()
    lost = 8000 / (stiffness * 3600)
    assert lost > 0.1
    assert frame["rated_shear_kn"] == approx(frame["base_shear_kn"] * (1 - lost), rel=1e-3)


def test_a_given_ductility_is_used_and_challenged():
    rated = Rated(moment_frame(), project(analysis={"ductility": 6, "period_s": 0.9}))
    frame = rated.frame()
    assert (frame["ductility"], frame["period_s"]) == (6, 0.9)
    assert frame["demand_coefficient"] == approx(2 * (0.5 / 0.9) ** 0.75 * 0.4 * 0.7 / 6)
    assert rated.findings("ductility-not-delivered")
