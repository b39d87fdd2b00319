"""Connections of a W24x68 (d 23.7, bf 8.97, tf 0.585 in) to a W14x176, in kips and inches."""

import pytest

from ifcsteel.model.calculation import NotAssessed
from support.fema356 import INCH, KIP, KIP_IN, KSI, Run, near, us_grid
from support.working import inputs

BEAM = "Beam A1-B1 L1"
MAJOR = {"where": {"role": "beam", "axis": "major"}}
GRID = us_grid()
MP = 177 * 45.1
AREA = 0.7854
"""Of a one-inch fastener."""


def mm(**inches):
    return {f"{key}_mm": value * INCH for key, value in inches.items()}


def joint(**facts):
    return Run(GRID, connections=[MAJOR | facts]).joint(BEAM)


def limits(found):
    return {line: moment / KIP_IN for line, moment in found["limits_knm"].values.items()}


@pytest.mark.parametrize(
    ("year", "facts", "row"),
    [
        (1985, {}, "wuf"),
        (2005, {}, "improved-wuf-bolted-web"),
        (2005, {"web_connection": "welded"}, "improved-wuf-welded-web"),
    ],
)
def test_a_plain_welded_joint_goes_by_its_year_and_says_so(year, facts, row):
    run = Run(GRID, building={"year": year}, connections=[MAJOR | facts] if facts else [])
    results = run.joint_results(BEAM)
    assert results.values["row"] == row
    assert "fema_type" in results.notes[0]
    assert bool(run.findings("pre-northridge-connection")) == (row == "wuf")


def test_a_chosen_row_with_its_modifiers_and_panel_zone():
    forces = [
        {
            "where": {"role": "beam"},
            "seismic_moment_knm": 2 * MP * KIP_IN / 1e6,
            "gravity_moment_knm": 0,
        }
    ]
    facts = {"fema_type": "free-flange", "stiffened": True, **mm(doubler_thickness=0.1)}
    found = Run(GRID, connections=[MAJOR | facts], forces=forces).joint(BEAM)
    panel = 0.55 * 42.9 * 15.2 * 0.93
    per_moment = 1 / 23.7 * 275.6 / (275.6 - 15.2) * (157.5 - 23.7) / 157.5
    assert 0.6 < 154 * 45.1 * per_moment / panel < 0.9
    m = (6.3 - 0.098 * 23.7) * (1.4 - 0.04 * 260.4 / 23.7)
    assert found["m"].values["ls"] == near(m, 0.005)
    ratios = {"flexure": 2 / m, "panel_zone": 2 * MP * per_moment / (8 * panel)}
    assert dict(found["ratios"].values) == near(ratios, 0.01)


def test_a_reduced_beam_section_needs_its_strength():
    assert joint(fema_type="reduced-beam-section")["dcr"].supply == (
        "[[connections]] expected_moment_knm",
    )


def test_equation_5_14_for_a_hinge_in_the_span():
    found = joint(fema_type="welded-bottom-haunch", remote_hinge=True, lower_bound_moment_knm=1000)
    assert found["ratios"].values["flexure"] == near(MP * KIP_IN / 1e9, 0.005)


def test_fillet_welds_and_other_limit_states_of_flange_plates_are_force_controlled():
    fillet = joint(weld="fillet", weld_fu_mpa=70 * KSI, **mm(weld_leg=0.25))
    assert fillet["moment_lower_knm"] / KIP_IN == near(42 * 0.1768 * 17.94 * 23.115, 0.005)
    plates = joint(fema_type="welded-flange-plates", limit_state="b", lower_bound_moment_knm=500)
    for found in (fillet, plates):
        assert found["ratios"].values["flexure"].clause == "FEMA 356 Eq 3-21"


FASTENED = {
    "beam_fasteners": 4,
    "column_fasteners": 2,
    **mm(fastener_diameter=1, hole_diameter=1.125),
}


def test_riveted_clip_angles():
    found = joint(
        type="clip-angle",
        fastener="rivet",
        **FASTENED,
        **mm(cleat_length=8, cleat_thickness=0.75, a=1.75),
    )
    assert limits(found) == near(
        {
            "a": 23.7 * 25 * AREA * 4,
            "b": min(45.1 * 6, 64.9 * 5.75 * 0.75) * 24.45,
            "c": 26.2 * 57.2 * AREA * 2,
            "d": 8 * 0.75**2 * 45.1 / (4 * 2.125) * 26.2,
        }
    )
    assert found["m"].values["ls"] == near(5 * 18 / 23.7)
    assert found["stiffness_knm_per_rad"] / KIP_IN == near(625.57 / 0.005)


def test_bolted_split_tees():
    sizes = mm(cleat_length=9, tee_stem=0.75, tee_flange=1.5, tee_bt=2.5, tee_k1=1)
    found = joint(type="tee-stub", astm_fastener="A325", **FASTENED, **sizes)
    assert limits(found) == near(
        {
            "a": 23.7 * 48 * AREA * 4,
            "b": 29.45 * 90 * AREA * 2,
            "c": 45.1 * 6.75 * 24.45,
            "d": 24.45 * 9 * 2.25 * 45.1 / 3,
        }
    )
    assert found["m"].values["ls"] == near(4 / 2 * 18 / 23.7)
    assert found["moment_expected_knm"].unconfirmed


def test_flange_plates():
    found = joint(
        type="flange-plate", weld="butt", **FASTENED, **mm(plate_width=9, plate_thickness=0.5)
    )
    assert limits(found) == near({"a": 24 * AREA * 4 * 24.2, "b": 45.1 * 4.5 * 24.2})


@pytest.mark.parametrize(("thickness", "line", "restraint"), [(0.75, "a", "PR"), (1.5, "b", "FR")])
def test_end_plates(thickness, line, restraint):
    sizes = mm(plate_width=10, plate_thickness=thickness, bolt_to_flange=1.25, fastener_diameter=1)
    found = joint(
        type="end-plate",
        weld="butt",
        extended=True,
        astm_fastener="A490",
        column_fasteners=4,
        **sizes,
    )
    expected = {"a": 10 * thickness**2 * 45.1 / 2.5 * 23.115, "b": 113 * AREA * 4 * 23.115}
    assert limits(found) == near(expected)
    assert (found["limit_state"], found["restraint"]) == (line, restraint)


def test_a_composite_connection_takes_the_engineers_strength():
    assert isinstance(joint(fema_type="composite-clip-angle")["dcr"], NotAssessed)
    found = joint(fema_type="composite-clip-angle", limit_state="c", expected_moment_knm=300)
    assert found["stiffness_knm_per_rad"] == near(300e6 / 0.003)
    assert found["m"].values["cp"] == near(6 * 18 / 23.7)


def test_a_shear_connection_follows_the_drift():
    grid = us_grid(xs=(0, 7000, 14000), ys=(0, 7000))
    (gravity_beam,) = (e for e in grid.model.file.by_type("IfcBeam") if e.Name == BEAM)
    pinned = {
        "where": {"global_id": gravity_beam.GlobalId},
        "type": "pinned",
        **mm(bolt_group_depth=12),
    }
    run = Run(grid, connections=[pinned])
    found, drift = run.joint(BEAM), run.direction("x")["drift_percent"] / 100
    assert (found["row"], found["component"]) == ("shear-with-slab", "secondary")
    assert found["dcr"] == near(drift / (0.003 * (13 - 0.29 * 12)))


def test_a_base_plate():
    base = {
        "fixity": "fixed",
        "anchors": 4,
        "anchor_fu_mpa": 58 * KSI,
        "anchor_pullout_kn": 40 * KIP / 1e3,
        "weld": "butt",
        **mm(
            anchor_diameter=1,
            anchor_spacing=20,
            anchor_offset=2,
            base_plate_thickness=2,
            base_plate_width=18,
        ),
    }
    forces = {
        "where": {"role": "column"},
        "gravity_axial_kn": 0,
        "seismic_axial_kn": 0,
        "gravity_moment_knm": 0,
    }
    forces |= {"seismic_moment_knm": 2000 * KIP_IN / 1e6}
    found = Run(GRID, bases=[base], forces=[forces]).joint("Column A1")
    bolts = 0.75 * 58 * AREA * 2
    assert {k: v / KIP for k, v in found["limits_kn"].values.items()} == near(
        {"a": 386.1, "b": bolts}
    )
    ratios = found["ratios"].values
    assert ratios["plate"] == near(100 / (2 * bolts))
    assert ratios["concrete"] == near(bolts / 80)
    assert inputs(ratios["shear"])["QCL"] / KIP == near(0.4 * 58 * AREA * 4)
