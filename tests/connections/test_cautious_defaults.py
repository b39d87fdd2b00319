"""Cases in which a plain reading of the keys would credit a joint with more than it has."""

import math

import pytest

import shapes
from builder import IfcBuilder
from ifcsteel.assessment.c6.connections.capping import capped_member_results
from support import named
from support.connections import (
    ANCHORED,
    CLIP,
    FU,
    FY,
    GUSSET,
    SPLICE,
    STEEL,
    WEB_CLEATS,
    WELDED,
    approx,
    check,
    frame,
    limits,
)

AT_BRACES = {"where": {"role": "brace"}}
AT_SPLICES = {"where": {"kind": "splice"}}
FLOORS = [{"dead_kpa": 4, "live_kpa": 3}]
FLANGE_BOLTS = 4 * 0.9 * 0.62 * 830 * 225
COLUMN_LEVER = 308 - 15.4
CLEAT_FLEXURE = 170 * 12.7**2 / 90 * FY * (403 + 6.35)


def without(keys, *dropped):
    return {key: value for key, value in keys.items() if key not in dropped}


def splice(keys, **project):
    checked = check(keys | AT_SPLICES, model=frame(by_storey=True), **project)
    return checked.of_kind("splice")[0]


@pytest.mark.parametrize(("year", "fu"), [({}, 425), ({"year": 1935}, 380)])
def test_rivets_are_as_old_as_their_member(year, fu):
    riveted = without(CLIP, "fastener_fu_mpa")
    joint = check(riveted, members=[STEEL | {"origin": "UK"} | year]).at()
    shear = 4 * 0.9 * 0.75 * fu * math.pi * 9.5**2
    assert limits(joint, "limits_knm")["connector-shear"] == approx(shear * 403)


def test_encasement_does_not_strengthen_a_welded_splice():
    joint = splice(WELDED, members=[STEEL | {"encased": True}])
    assert joint.moment == approx(1.2 * 305 * 15.4 * FY * COLUMN_LEVER)


def test_a_splice_that_does_not_bear_carries_the_columns_load_too():
    members = [STEEL | {"gravity_axial_kn": 500}]
    loaded = splice(SPLICE, members=members)
    assert loaded.moment == approx((FLANGE_BOLTS - 250e3) * COLUMN_LEVER)
    assert loaded.moment_minor == approx((FLANGE_BOLTS - 250e3) * 100)
    stated = splice(SPLICE | {"column_axial_kn": 200}, members=members)
    assert stated.moment == approx((FLANGE_BOLTS - 100e3) * COLUMN_LEVER)
    bearing = splice(SPLICE | {"bearing": True}, members=members)
    assert bearing.moment == approx(FLANGE_BOLTS * COLUMN_LEVER)
    assert any("load is not known" in note for note in splice(SPLICE).results.notes)


def test_a_panel_zone_with_no_column_load_says_so_in_its_finding():
    for kind, entries in (("weak-connection", [WELDED]), ("connection-not-surveyed", [])):
        assert "dead_kpa" in check(*entries).findings(kind, "major")[0].message
        assert "dead_kpa" not in check(*entries, floors=FLOORS).findings(kind, "major")[0].message


def test_a_stated_column_load_is_shown_in_the_working():
    steps = check(WELDED | {"column_axial_kn": 620}).at().results.calculations()
    (ratio,) = (step for step in steps if step.formula == "N / Ns")
    assert (ratio, dict(ratio.inputs)["N"]) == (approx(620e3 / (12400 * FY)), 620e3)


@pytest.mark.parametrize(("role", "plastic"), [("column", 0), ("beam", 3.75 / 403)])
def test_a_column_that_failed_its_charpy_tests_lends_no_rotation(role, plastic):
    tests = [{"where": {"role": role}, "charpy_j": [10, 12, 14]}]
    joint = check(WELDED, tests=tests).at(support="Column B1")
    assert joint.mode == "panel-shear"
    assert (joint.rotation.plastic, joint.ductile) == (approx(plastic), bool(plastic))


def test_a_calculated_rotation_is_halved_like_any_other():
    stated = {"type": "calculated", "moment_knm": 100, "plastic_rotation_mrad": 20}
    heavy = {"floors": [{"dead_kpa": 40, "live_kpa": 5}], "model": frame(xs=(0, 9000))}
    assert check(stated, **heavy).at().rotation.plastic == approx(0.010)
    assert check(stated, floors=FLOORS).at().rotation.plastic == approx(0.020)
    assert any("halved" in note for note in check(stated).at().results.notes)


@pytest.mark.parametrize("detail", [{"type": "rigid"}, {"type": "calculated", "moment_knm": 900}])
def test_a_joint_that_develops_its_beam_reports_40_mrad_at_most_and_no_curve(detail):
    joint = check(detail, members=[{"origin": "Australia", "restraint": "slab"}]).at()
    assert joint.rotation.total > 0.04
    assert joint.results.values["rotation_capacity_mrad"] == approx(0.04)
    assert "moment_rotation" not in joint.results.values


def test_partly_measured_web_cleats_are_left_out_and_named():
    joint = check(CLIP | without(WEB_CLEATS, "web_cleat_lever_mm")).at()
    assert joint.moment == approx(CLEAT_FLEXURE)
    assert joint.results.values["web_cleats_knm"].supply == ("[[connections]] web_cleat_lever_mm",)


def test_a_web_with_no_connection_is_flagged_and_adds_nothing():
    checked = check(CLIP | WEB_CLEATS | {"web_connection": "none"})
    assert (checked.at().moment, checked.at().ductile) == (approx(CLEAT_FLEXURE), False)
    assert checked.findings("web-not-connected", "major")
    assert not check(CLIP).findings("web-not-connected")


def test_a_pinned_brace_is_warned_of_and_its_capacity_marked():
    checked = check({"type": "pinned"}, model=frame("EA100"))
    assert [(f.kind, f.severity) for f in checked.checks.findings] == [
        ("connection-assumed", "warning")
    ]
    results = capped_member_results(checked.building, checked.members, checked.checks)
    notes = results[named(checked.building, "Brace A1-B1 L1 1").id].notes
    assert any("upper bounds" in note for note in notes)


def test_a_calculated_brace_end_that_is_weak_in_compression_does_not_develop_it():
    stated = AT_BRACES | {"type": "calculated", "tension_kn": 5000, "compression_kn": 20}
    checked = check(stated, model=frame("SHS125"))
    assert not checked.of_kind("brace")[0].develops_member
    assert "carries 20" in checked.findings("weak-connection", "brace")[0].message


def test_a_single_angle_in_double_shear_is_still_one_ply():
    keys = GUSSET | AT_BRACES | {"shear_planes": 2}
    found = limits(check(keys, model=frame("EA100")).of_kind("brace")[0])
    assert found["ply-bearing"] == approx(3 * 39 * 9.5 * FU)
    assert found["brace-block-shear"] == approx(9.5 * (0.6 * FY * 180 + 0.5 * FU * 34))


def test_an_odd_number_of_anchors_is_not_split_in_half():
    base = check(bases=[ANCHORED | {"anchors": 3}]).of_kind("base")[0]
    assert base.moment.supply == ("[[bases]] anchors",)


def test_a_column_that_stands_on_a_beam_is_reported_as_not_surveyed():
    model = IfcBuilder()
    model.storey("Ground", 0)
    common = {"material": "Steel", "storey": "Ground", "name": "Member"}
    for x in (0, 6000):
        model.member("IfcColumn", shapes.UC310, (x, 0, 0), (x, 0, 7200), up=(1, 0, 0), **common)
    for z in (3600, 7200):
        model.member("IfcBeam", shapes.UB410, (0, 0, z), (6000, 0, z), **common)
    ends = (3000, 0, 3600), (3000, 0, 7200)
    model.member("IfcColumn", shapes.UC200, *ends, up=(1, 0, 0), **common)
    assert check(model=model.file).findings("connection-not-surveyed", "200UC46.2 to 410UB53.7")
