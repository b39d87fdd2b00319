"""Clip angles, tee-stubs, plates, splices, gussets and bases, from IFC and project entries."""

import math

import pytest

from ifcsteel.assessment.c6.connections.capping import capped_member_results
from ifcsteel.model.calculation import NotAssessed
from support import named
from support.connections import (
    ANCHORED,
    CLIP,
    END_PLATE,
    FLANGE_PLATE,
    FU,
    FY,
    GUSSET,
    SPLICE,
    STEEL,
    TEE,
    WEB_CLEATS,
    WELDED,
    approx,
    check,
    frame,
    limits,
)

DB = 403
SHANK = math.pi * 9.5**2
RIVET_SHEAR, RIVET_PULL = 0.9 * 0.75 * 425 * SHANK, 0.9 * 425 * SHANK
BOLT_SHEAR, BOLT_PULL = 0.9 * 0.62 * 830 * 225, 0.9 * 830 * 245
HINGE = 170 * 12.7**2 / 4 * FY
FLEXURE = 2 * HINGE / 45 * (DB + 6.35)
GP_FILLET = 0.7 * 0.6 * 410 / math.sqrt(2)
AT_BRACES = {"where": {"role": "brace"}}


def test_a_clip_angle_over_an_earlier_welded_entry():
    first = WELDED | {"where": {"role": "beam", "axis": "major"}}
    checked = check(first, CLIP | {"where": {"storey": "Level 1"}})
    joint = checked.at()
    assert limits(joint, "limits_knm") == approx(
        {
            "connector-shear": 4 * RIVET_SHEAR * DB,
            "cleat-tension": min(170 * FY, 0.85 * (170 - 42) * FU) * 12.7 * (DB + 6.35),
            "connector-tension": 2 * RIVET_PULL * (DB + 45),
            "cleat-prying": (HINGE + 35 * 2 * RIVET_PULL) / 80 * (DB + 6.35),
            "cleat-flexure": FLEXURE,
        }
    )
    assert (joint.mode, joint.moment, joint.ductile) == ("cleat-flexure", approx(FLEXURE), True)
    assert joint.results.values["rotation_capacity_mrad"] == approx((5 + 12.5 / 0.403) / 1000)
    assert joint.stiffness == approx(FLEXURE / 0.005)
    assert joint.results.values["moment_rotation"].points[-2] == approx((0.04102, FLEXURE / 2))
    assert checked.at("Beam A1-B1 L2").mode == "column-flange"


def test_web_cleats_add_to_a_flexural_mode_only_and_encasement_doubles():
    web = 240 * 100 * FY / 50 * 150
    assert check(CLIP | WEB_CLEATS | {"encased": True}).at().moment == approx(2 * (FLEXURE + web))
    checked = check(CLIP | WEB_CLEATS | {"beam_fasteners": 1, "cleat_thickness_mm": 20})
    joint = checked.at()
    assert (joint.mode, joint.moment) == ("connector-shear", approx(RIVET_SHEAR * DB))
    assert joint.rotation.plastic == approx(7.5 / DB)
    assert checked.findings("brittle-connection", "major")


def test_bolts_of_no_stated_grade_take_table_c6_3_with_threads_in_the_shear_plane():
    keys = {key: value for key, value in CLIP.items() if key != "fastener_fu_mpa"}
    joint = check(keys | {"fastener": "bolt", "fastener_diameter_mm": 20}).at()
    assert limits(joint, "limits_knm")["connector-shear"] == approx(4 * 0.9 * 0.62 * 400 * 225 * DB)


def test_cleats_on_a_web_are_also_limited_by_the_web():
    joint = check(CLIP | {"cleat_thickness_mm": 20}).at("Beam A1-A2 L1")
    assert joint.mode == "support-web-flexure"
    assert joint.moment == approx(math.pi * 9.9**2 * FY * (DB + 90))


def test_every_missing_size_is_named_at_once():
    keys = {key: value for key, value in CLIP.items() if key not in ("a_mm", "beam_fasteners")}
    assert check(keys).at().moment.supply == (
        "[[connections]] beam_fasteners",
        "[[connections]] a_mm",
    )


@pytest.mark.parametrize(
    ("detail", "key"),
    [
        (CLIP | {"cleat_length_mm": 40}, "holes_across"),
        (CLIP | {"hole_diameter_mm": 12}, "hole_diameter_mm"),
        (TEE | {"tee_k1_mm": 60}, "tee_k1_mm"),
        (TEE | {"gauge_mm": 400}, "gauge_mm"),
        (TEE | {"fastener_pitch_mm": 20}, "fastener_pitch_mm"),
        (GUSSET, "type"),
    ],
)
def test_sizes_that_cannot_be_built_name_their_key(detail, key):
    assert f"[[connections]] {key}" in check(detail).at().moment.supply


def test_a_tee_stub():
    found = limits(check(TEE).at(), "limits_knm")
    lever, hinge = DB + 12, 180 * 18**2 / 4 * FY
    assert found["connector-shear"] == approx(6 * RIVET_SHEAR * DB)
    assert found["connector-tension"] == approx(4 * RIVET_PULL * (DB + 100 + 12))
    assert found["stem-tension"] == approx(min(180 * FY, 0.85 * 138 * FU) * 12 * lever)
    assert found["flange-net-section"] == approx(0.85 * (178 - 42) * 10.9 * FU * lever)
    assert found["tee-flexure"] == approx(2 * hinge / 35 * lever)
    assert found["tee-prying"] == approx((2 * hinge + 35 * 4 * RIVET_PULL) / 70 * lever)
    assert found["ply-bearing"] == approx(6 * 39 * 10.9 * FU * lever)


def test_an_extended_end_plate():
    joint = check(END_PLATE).at()
    hinge = 200 * 144 / 4 * FY
    assert limits(joint)["connector-tension"] == approx(4 * BOLT_PULL)
    assert joint.results.values["shear_kn"] == approx(4 * BOLT_SHEAR)
    assert limits(joint)["plate-prying"] == approx((2 * hinge + 40 * 4 * BOLT_PULL) / 85)
    m = (100 - 9.9) / 2 - 16.5
    column_hinge = (2 * math.pi * m + 100.9) * 15.4**2 / 4 * FY
    assert limits(joint)["column-flange"] == approx(
        min(4 * column_hinge / m, (2 * column_hinge + 1.25 * m * 4 * BOLT_PULL) / (2.25 * m))
    )
    assert (joint.mode, joint.moment) == ("plate-flexure", approx(4 * hinge / 45 * 392.1))


def test_a_flush_end_plate_has_one_row_on_a_shorter_lever():
    joint = check(END_PLATE | {"extended": False}).at()
    m = (100 - 7.6) / 2
    force = (4 * m + 1.25 * 50) * 144 * FY / m
    assert joint.moment == approx(force * (DB - 1.5 * 10.9 - 45))


def test_flange_plates_bolted_and_welded():
    joint = check(FLANGE_PLATE).at()
    assert limits(joint)["flange-net-section"] == approx(0.85 * (178 - 44) * 10.9 * FU)
    assert limits(joint)["block-shear"] == approx(12 * (0.6 * FY * 220 + FU * 78))
    assert (joint.mode, joint.moment) == ("connector-shear", approx(4 * BOLT_SHEAR * DB))
    both = FLANGE_PLATE | {"lap_weld_length_mm": 300, "lap_weld_leg_mm": 6}
    assert check(both).at().moment.supply == ("[[connections]] lap",)
    lapped = check(both | {"lap": "welded"}).at()
    assert lapped.moment == approx(300 * 6 * GP_FILLET * 0.9 / 0.7 * DB)


def test_a_column_splice():
    model, at_splices = frame(by_storey=True), {"where": {"kind": "splice"}}
    joint = check(SPLICE | at_splices, model=model).of_kind("splice")[0]
    assert joint.moment == approx(4 * BOLT_SHEAR * (308 - 15.4))
    assert (joint.tension, joint.compression) == approx((8 * BOLT_SHEAR, 8 * BOLT_SHEAR))
    bearing = check(SPLICE | at_splices | {"bearing": True}, model=model).of_kind("splice")[0]
    assert bearing.compression == approx(12400 * FY)


def brace_results(checked):
    results = capped_member_results(checked.building, checked.members, checked.checks)
    return results[named(checked.building, "Brace A1-B1 L1 1").id]


def test_a_bolted_gusset_caps_its_brace():
    checked = check(GUSSET | AT_BRACES, model=frame("EA100"))
    joint = checked.of_kind("brace")[0]
    area = named(checked.building, "Brace A1-B1 L1 1").section.area
    block = 9.5 * (0.6 * FY * 180 + 0.5 * FU * 34)
    assert limits(joint)["brace-net-section"] == approx(0.85 * 0.85 * (area - 22 * 9.5) * FU)
    assert limits(joint)["brace-block-shear"] == approx(block)
    assert limits(joint)["gusset-edge"] == approx(2 * 400 * 6 * GP_FILLET)
    assert (joint.mode, joint.tension) == ("connector-shear", approx(3 * BOLT_SHEAR))
    assert joint.compression == limits(joint)["gusset-buckling"] < 3 * BOLT_SHEAR
    assert brace_results(checked).values["tension_kn"] == approx(3 * BOLT_SHEAR)
    assert brace_results(checked).values["tension_member_kn"] == approx(area * FY)
    assert checked.findings("weak-connection", "brace")
    assert checked.findings("weak-gusset-edge")


def test_a_slender_gusset_caps_compression():
    thin = {"plate_thickness_mm": 6, "gusset_length_mm": 500, "fastener_grade": "4.6"}
    checked = check(GUSSET | AT_BRACES | thin, model=frame("SHS125"))
    euler = math.pi**2 * 200e3 * 200 * 18 / 600**2
    assert 0.4 * euler < brace_results(checked).values["compression_kn"] < euler
    assert "gusset-buckling" in checked.findings("weak-connection", "brace")[0].message
    assert checked.findings("brittle-connection", "brace")


def test_a_welded_gusset_ignores_leftover_fasteners():
    welded = GUSSET | AT_BRACES | {"lap": "welded", "lap_weld_length_mm": 300}
    checked = check(CLIP, welded, model=frame("SHS100"))
    joint = checked.of_kind("brace")[0]
    assert (joint.mode, joint.tension) == ("lap-weld", approx(300 * 6 * GP_FILLET))


def test_an_unsurveyed_brace_is_said_to_be_an_upper_bound():
    checked = check(model=frame("EA100"))
    assert any("upper bounds" in note for note in brace_results(checked).notes)
    assert checked.findings("connection-not-surveyed", "brace")


def test_a_proprietary_fitting_is_flagged_with_or_without_its_strength():
    fitting = AT_BRACES | {"type": "rod-fitting", "proprietary": True}
    untested = check(fitting, model=frame("ROD20"))
    assert isinstance(untested.of_kind("brace")[0].tension, NotAssessed)
    assert untested.findings("proprietary-fitting")
    joint = check(fitting | {"fitting_strength_kn": 200}, model=frame("ROD20")).of_kind("brace")[0]
    assert (joint.tension, joint.ductile) == (approx(0.85 * 245 * FU), False)


def test_bases():
    assert check().of_kind("base")[0].moment == 0
    declared = check(bases=[{"fixity": "fixed"}])
    assert declared.of_kind("base")[0].develops_member
    assert declared.findings("connection-assumed")
    base, row = check(bases=[ANCHORED]).of_kind("base")[0], 2 * 0.9 * 400 * 353
    assert limits(base)["plate-flexure"] == approx(224 * 32**2 / 4 * FY / 56)
    assert (base.mode, base.moment) == ("anchor-tension", approx(row * (210 + 146.3)))
    assert base.moment_minor == approx(row * 305 / 2)
    assert base.tension == approx(2 * row)
    part = check(bases=[{"fixity": "fixed", "anchors": 4}]).of_kind("base")[0]
    assert "[[bases]] anchor_pullout_kn" in part.moment.supply


def test_like_joints_share_one_result():
    wide = frame(xs=tuple(range(0, 60_000, 6000)))
    found = check(CLIP, model=wide, members=[STEEL]).of_kind("beam-column")
    assert len(found) == 112
    assert len(set(found)) <= 10
