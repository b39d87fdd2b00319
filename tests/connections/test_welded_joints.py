"""Welded and unsurveyed joints of a 410UB53.7 on a 310UC96.8, from IFC and project entries."""

import math

import pytest

import shapes
from ifcsteel.model.calculation import NotAssessed
from support.connections import FY, STEEL, WEB_CLEATS, WELDED, approx, check, frame, limits

DB, BFB, TFB, TWB = 403, 178, 10.9, 7.6
DC, BFC, TFC, TWC, RC = 308, 305, 15.4, 9.9, 16.5
BEFF = TWC + 2 * RC + 7 * TFC
LEVER = DB - TFB
PANEL = 0.6 * DC * TWC * FY * (1 + 3 * BFC * TFC**2 / (DB * DC * TWC))
FLANGE = BEFF * TFB * FY
MS = 1060e3 * FY
STIFFENED = WELDED | {"stiffened": True}


def test_an_unstiffened_joint_has_all_seven_limits():
    joint = check(WELDED).at()
    web = (TFB + 5 * (TFC + RC)) * TWC * FY
    assert limits(joint) == approx(
        {
            "beam-flange": 1.2 * BFB * TFB * FY,
            "column-flange": FLANGE,
            "column-web-tension": web,
            "column-web-crushing": web,
            "column-web-buckling": (TFB + DC) * TWC * FY,
            "panel-shear": PANEL,
            "flange-weld": BEFF * TFB * 410,
        }
    )
    assert (joint.mode, joint.moment) == ("column-flange", approx(FLANGE * LEVER))
    assert joint.results.values["rotation_capacity_mrad"] == approx((3 + 3.75 / 0.403) / 1000)
    assert joint.endangers_column
    assert not joint.ductile


def test_a_weak_joint_is_reported_once_with_its_ratio_part_and_clause():
    checked = check(WELDED, model=frame(xs=(0, 6000)))
    (finding,) = checked.findings("weak-connection")
    assert finding.severity == "error"
    assert f"{FLANGE * LEVER / MS:.2f} of the beam's" in finding.message
    assert "column-flange (Eq C6.22)" in finding.message
    assert (len(finding.connections), len(finding.elements)) == (8, 8)
    assert "upper bound" not in finding.message
    assert checked.findings("unstiffened-column", "major")


def test_unknown_steel_has_no_upper_bound():
    (finding,) = check(WELDED, members=()).findings("weak-connection")
    assert "no known upper bound" in finding.message


def test_two_beams_share_the_panel_unless_one_is_pinned():
    inner = check(WELDED).at(support="Column B1")
    assert (inner.mode, inner.moment) == ("panel-shear", approx(PANEL / 2 * LEVER))
    pin = {"where": {"select": 'IfcBeam, Name="Beam B1-C1 L1"'}, "type": "pinned"}
    assert check(WELDED, pin).at(support="Column B1").moment == approx(FLANGE * LEVER)


def test_a_flush_column_top_halves_the_dispersal():
    joint = check(WELDED, model=frame(projection=0)).at("Beam A1-B1 L2")
    assert limits(joint)["column-web-crushing"] == approx((TFB + 2.5 * (TFC + RC)) * TWC * FY)
    assert limits(joint)["column-web-buckling"] == approx((TFB + DC / 2) * TWC * FY)


@pytest.mark.parametrize(
    ("weld", "expected"),
    [
        ({"weld": "butt"}, 0.7 * BEFF * TFB * 410),
        ({"weld": "fillet", "weld_leg_mm": 6}, 0.7 * 2 * BEFF * 6 / math.sqrt(2) * 0.6 * 410),
        (
            {
                "weld": "partial-butt",
                "weld_throat_mm": 8,
                "weld_category": "SP",
                "weld_fu_mpa": 480,
            },
            0.9 * BEFF * 8 * 0.6 * 480,
        ),
    ],
)
def test_welds_are_gp_unless_stated(weld, expected):
    assert limits(check({"type": "welded", **weld}).at())["flange-weld"] == approx(expected)


def test_a_one_sided_fillet_has_half_the_strength_and_no_ductility():
    checked = check(WELDED | {"weld": "fillet", "weld_leg_mm": 6, "one_sided": True})
    joint = checked.at()
    assert joint.moment == approx(0.9 * BEFF * 6 / math.sqrt(2) * 0.6 * 410 * LEVER)
    assert joint.rotation.plastic == 0
    assert checked.findings("one-sided-weld")
    assert checked.findings("brittle-connection")


def test_a_missing_weld_size_is_named_and_the_other_limits_stand():
    checked = check(WELDED | {"weld": "fillet"})
    assert checked.at().moment.supply == ("[[connections]] weld_leg_mm",)
    assert limits(checked.at())["column-flange"] == approx(FLANGE)
    assert checked.findings("unstiffened-column", "major")
    (finding,) = checked.findings("connection-not-surveyed", "major")
    assert finding.supply == ("[[connections]] weld_leg_mm",)


def test_matching_stiffeners_remove_the_column_limits_and_doublers_thicken_the_panel():
    joint = check(STIFFENED | {"doubler_thickness_mm": 10}).at()
    assert isinstance(limits(joint)["column-web-crushing"], NotAssessed)
    assert limits(joint)["panel-shear"] == approx(PANEL + 0.6 * DC * 10 * FY)
    assert limits(joint)["flange-weld"] == approx(BFB * TFB * 410)
    assert (joint.mode, joint.moment) == ("beam-flange", approx(1.2 * BFB * TFB * FY * LEVER))


def test_light_stiffeners_add_only_their_yield_force():
    joint = check(STIFFENED | {"stiffener_thickness_mm": 4, "stiffener_width_mm": 60}).at()
    assert limits(joint)["column-flange"] == approx(FLANGE + 240 * FY)


def test_a_thin_column_flange_raises_the_tearing_rule():
    # beff = 7.3 + 22.8 + 7 x 121 / 14.5 = 88.5 mm, under 0.7 x 190.
    model = frame(column=shapes.UC200, beam=shapes.UB460)
    assert check(WELDED, model=model).findings("weld-tearing-risk")
    assert not check(STIFFENED, model=model).findings("weld-tearing-risk")
    assert not check(WELDED).findings("weld-tearing-risk")


def test_axial_forces_in_beam_and_column():
    squash = 12400 * FY
    joint = check(WELDED | {"beam_axial_kn": 100, "column_axial_kn": 0.6 * squash / 1000}).at()
    assert limits(joint)["panel-shear"] == approx(PANEL * (1.15 - 0.36))
    assert joint.moment == approx((min(FLANGE, 0.79 * PANEL) - 50e3) * LEVER)


def test_encasement_counts_only_round_both_members():
    assert check(WELDED, members=[STEEL | {"encased": True}]).at().moment == approx(
        1.3 * FLANGE * LEVER
    )
    columns = {"where": {"role": "column"}, "encased": True}
    assert check(WELDED, members=[STEEL, columns]).at().moment == approx(FLANGE * LEVER)


def test_the_residual_strength_is_the_web_connections():
    def residual(**keys):
        return check(WELDED | keys).at().results.values["residual_moment_knm"]

    assert residual(web_connection="welded") == approx(TWB * (DB - 2 * TFB) ** 2 / 4 * FY)
    assert residual(web_connection="cleats", **WEB_CLEATS) == approx(240 * 100 * FY / 50 * 150)
    assert residual(web_connection="none") == 0
    assert residual().supply == ("[[connections]] web_connection",)


def test_plastic_rotation_is_halved_where_the_beam_cannot_span_simply():
    joint = check(WELDED, floors=[{"dead_kpa": 40, "live_kpa": 5}], model=frame(xs=(0, 9000))).at()
    assert joint.rotation.plastic == approx(3.75 / 403 / 2)


def test_an_unsurveyed_joint_has_screening_figures_and_no_capacity():
    checked = check()
    joint = checked.at()
    assert joint.moment.supply == ("[[connections]] type",)
    assert joint.results.values["screening_moment_knm"] == approx(FLANGE * LEVER)
    assert not checked.findings("weak-connection")
    assert "Screening only" in checked.findings("connection-not-surveyed", "major")[0].message
    assert "no screening figure" in checked.findings("connection-not-surveyed", "minor")[0].message


def test_declared_joints_raise_nothing():
    pinned, rigid = check({"type": "pinned"}), check({"type": "rigid"})
    assert (pinned.at().moment, rigid.at().moment) == (0, approx(MS))
    assert pinned.checks.findings == rigid.checks.findings == ()


def test_the_flange_equations_are_not_applied_to_a_web_or_a_hollow_column():
    into_web = check(WELDED)
    assert "unstiffened web" in into_web.at("Beam A1-A2 L1").moment.reason
    assert into_web.findings("connection-not-assessed", "minor")
    assert "not an I-section" in check(WELDED, model=frame(column=shapes.SHS125)).at().moment.reason


def test_stiffeners_carry_a_joint_into_the_web_across_to_the_flanges():
    joint = check(STIFFENED).at("Beam A1-A2 L1")
    assert limits(joint)["panel-shear"] == approx(0.6 * FY * 2 * BFC * TFC * 2 / (0.9 + 1.5))
    assert joint.moment == approx(1.2 * BFB * TFB * FY * LEVER)


def test_an_end_plate_on_the_flange_tips_is_flagged_and_given_no_capacity():
    checked = check(STIFFENED | {"to_flange_tips": True})
    assert isinstance(checked.at("Beam A1-A2 L1").moment, NotAssessed)
    assert ["minor" in f.group for f in checked.findings("flange-tip-weld")] == [True]


@pytest.mark.parametrize(
    ("ratio", "severities"), [(0.9, ["error"]), (1.05, ["warning"]), (1.6, [])]
)
def test_a_joint_is_protected_only_above_overstrength(ratio, severities):
    checked = check({"type": "calculated", "moment_knm": ratio * MS / 1e6})
    assert [f.severity for f in checked.findings("weak-connection", "major")] == severities
    assert checked.at().develops_member == (not severities)
