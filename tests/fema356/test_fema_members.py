"""Members, from a model and a project file. Expected values are in kips and inches."""

import pytest

import shapes
from ifcsteel.model.calculation import NotAssessed
from profiles import Profile
from support.fema356 import INCH, KIP, KIP_IN, KSI, Run, levels, near, us_grid
from support.working import inputs

BEAM, COLUMN = "Beam A1-B1 L1", "Column A1"
COLUMNS, BEAMS, BRACES = ({"where": {"role": role}} for role in ("column", "beam", "brace"))
GRID = us_grid()
# W14x176, A36 group 3, 4 m: KL/r = 157.5/4.02 = 39.2, lambda_c = 0.457.
PCL, MP = 51.8 * 0.658 ** (0.4574**2) * 39, 320 * 42.9


def column_under(axial, moment, seismic_axial=0.0, **options):
    forces = {
        "gravity_axial_kn": axial * KIP / 1e3,
        "seismic_axial_kn": seismic_axial * KIP / 1e3,
        "seismic_moment_knm": moment * KIP_IN / 1e6,
        "gravity_moment_knm": 0,
        "gravity_minor_moment_knm": 0,
    }
    return Run(GRID, hazard={"knowledge_factor": 1}, forces=[COLUMNS | forces], **options).member(
        COLUMN
    )


def test_without_a_hazard_there_are_strengths_m_factors_and_backbones():
    run = Run(GRID, hazard={})
    beam = run.member(BEAM)
    assert beam["moment_expected_knm"] / KIP_IN == near(177 * 45.1, 0.005)
    assert levels(beam["m"]) == levels(run.member(COLUMN)["m"]) == [2, 6, 8]
    assert len(beam["backbone"].values["curve"].points) == 5
    assert beam["dcr"].supply == ("[fema356] sxs_g", "[fema356] sx1_g")
    assert isinstance(run.verdict["meets_target"], NotAssessed)
    assert beam["knowledge_factor"] == 0.75


def test_an_unrestrained_beam_buckles_and_takes_the_effective_m():
    beam = Run(GRID, members=[BEAMS | {"restraint_spacing_mm": 150 * INCH}]).member(BEAM)
    # ry 1.87, X1 1590, X2 0.029: Lp = 83.6 and Lr = 224.1 in. Mp = 7983 and Mr = 5405 kip-in.
    part = (150 - 83.6) / (224.1 - 83.6)
    assert beam["moment_expected_knm"] / KIP_IN == near(7983 - 2578 * part, 0.01)
    assert beam["m"].values["ls"] == near(6 - 5 * part, 0.02)


def test_confined_encasement_prevents_lateral_buckling():
    facts = {"restraint": "none", "encased": True, "confined": True}
    assert levels(Run(GRID, members=[BEAMS | facts]).member(BEAM)["m"]) == [2, 6, 8]


def test_a_lightly_loaded_column_follows_equation_5_11():
    column = column_under(0.1 * PCL, 3 * MP)
    assert column["compression_lower_kn"] / KIP == near(PCL, 0.005)
    assert column["dcr"] == near(0.05 + 3 / 6, 0.01)


def test_a_column_at_three_tenths_follows_equations_5_4_and_5_10():
    column = column_under(0.3 * PCL, 2 * MP)
    moment = 1.18 * (1 - 0.3 * PCL / (51.8 * 42.9))
    assert column["m"].values["ls"] == near(4.41, 0.01)
    assert column["dcr"] == near(0.3 + 8 / 9 * 2 / (4.41 * moment), 0.01)


def test_a_column_past_half_is_force_controlled():
    """Table 5-5 footnote 13 and Table 5-6 footnote 7."""
    column = column_under(0.55 * PCL, 0.5 * 320 * 39)
    assert column["dcr"] == near(1.05, 0.01)
    assert column["dcr"].clause == "FEMA 356 Eq 5-12"
    assert "force-controlled" in column["m"].values["ls"].reason
    assert isinstance(column["backbone"], NotAssessed)


def test_a_column_in_tension_follows_equation_5_13():
    column = column_under(0, 3 * MP, seismic_axial=600)
    assert column["ratios"].values["tension_flexure"] == near(600 / (3 * 51.8 * 42.9) + 0.5, 0.01)


def test_j_divides_force_controlled_actions_except_at_immediate_occupancy():
    column = column_under(0, 0, seismic_axial=0.4 * PCL, fema356={"force_delivery_factor": 2})
    assert levels(column["dcr_by_level"]) == near([0.4, 0.2, 0.2], 0.01)


def test_incomplete_forces_are_not_taken_as_zero():
    found = Run(GRID, forces=[COLUMNS | {"seismic_moment_knm": 100}]).member(COLUMN)["dcr"]
    assert found.supply == ("[[forces]] seismic_axial_kn",)


def test_coupons_corrosion_and_unlisted_grades():
    tests = [BEAMS | {"coupon_fy_mpa": [280, 300, 320]}]
    run = Run(GRID, tests=tests, members=[COLUMNS | {"grade": "A992", "section_loss_percent": 10}])
    assert [run.member(BEAM)[key] for key in ("fy_lower_mpa", "fy_expected_mpa")] == near(
        [280, 300]
    )
    column = run.member(COLUMN)
    assert column["tension_expected_kn"] / KIP == near(0.9 * 51.8 * 55, 0.005)
    assert column["fy_lower_mpa"].unconfirmed
    assert "force-controlled" in column["m"].values["ls"].reason


def test_cast_iron_carries_only_compression():
    run = Run(GRID, members=[COLUMNS | {"metal": "cast-iron"}])
    column = run.member(COLUMN)
    assert column["compression_lower_kn"] / KIP == near(51.8 * 12, 0.005)
    assert column["knowledge_factor"] == 0.75
    assert isinstance(column["dcr"], NotAssessed)
    assert len(run.findings("fema-cast-iron")[0].elements) == 4
    assert run.verdict["meets_target"] is not True


def test_a_pile_is_a_column_with_no_unbraced_length():
    grid = us_grid()
    grid.model.member(
        "IfcPile", shapes.W14X176, (0, 0, -9000), (0, 0, -900), name="Pile", up=(1, 0, 0)
    )
    piles = {"where": {"select": "IfcPile"}}
    forces = [
        piles
        | {"gravity_axial_kn": 202 * KIP / 1e3, "seismic_axial_kn": 0, "seismic_moment_knm": 0}
    ]
    assert Run(grid, forces=forces).member("Pile")["dcr"].supply == (
        "[[members]] unbraced_pile_length_mm",
    )
    pile = Run(grid, forces=forces, members=[piles | {"unbraced_pile_length_mm": 0}]).member("Pile")
    assert pile["dcr"] == near(202 / (51.8 * 39), 0.005)


def braced(profile, pattern, link=0.0, members=(), connections=(), **tables):
    grid = us_grid(xs=(0, 6000), ys=(0, 6000), levels=(4500,), gap=10)
    grid.braces(profile, grid.sides("x") + grid.sides("y"), pattern, link=link)
    joints = [{"type": "pinned"}, BRACES | {"type": "rigid"}, *connections]
    tables.setdefault("bases", [{"type": "rigid"}])
    return Run(grid, members=members, connections=joints, **tables)


BRACE = "Brace A1-B1 L1 1"
TUBE = BRACES | {"nominal_fy_mpa": 320, "nominal_fu_mpa": 400}


@pytest.mark.parametrize(
    ("pattern", "facts", "factor"),
    [("X", {}, 0.5), ("X", {"crossing_connected": False}, 1.0), ("diagonal", {}, 1.0)],
)
def test_effective_lengths_of_braces(pattern, facts, factor):
    brace = braced(shapes.SHS125, pattern, members=[TUBE | facts]).member(BRACE)
    assert brace["slenderness"] == near(factor * 7500 / 47.9, 0.01)


def test_a_diagonal_takes_its_frames_shear():
    run = braced(shapes.SHS125, "diagonal", members=[TUBE], analysis={"accidental_eccentricity": 0})
    brace = run.member(BRACE)
    force = run.direction("x")["base_shear_kn"] / 2 * 7500 / 6000
    strength = 0.877 * 3.14159**2 * 199_948 * 2730 / (7500 / 47.9) ** 2
    m = 5 - 3 * (125 / 6 * (352 / KSI) ** 0.5 - 90) / 100
    assert brace["m"].values["ls"] == near(m)
    assert brace["dcr"] == near(force / (m * strength), 0.04)


def test_rods_are_tension_only():
    brace = braced(shapes.ROD20, "X").member(BRACE)
    assert levels(brace["m"]) == [0.625, 3, 4]
    assert list(brace["ratios"].values) == ["tension"]


def test_a_single_angle_has_no_row_and_is_force_controlled():
    brace = braced(shapes.EA100, "inverted-V", members=[BRACES | {"tension_only": False}]).member(
        BRACE
    )
    assert brace["ratios"].values["compression"].clause == "FEMA 356 Eq 3-21"


def test_a_brace_connection_need_not_outlast_the_brace():
    run = braced(
        shapes.ROD20,
        "X",
        connections=[BRACES | {"type": "calculated", "lower_bound_axial_kn": 100}],
    )
    assert run.joint(BRACE)["dcr"] == near(314.16 * 248.2 * 1.1 / 100e3, 0.005)


def test_a_gusset_takes_its_least_limit_state():
    gusset = {
        "type": "gusset",
        "plate_width_mm": 200,
        "plate_thickness_mm": 10,
        "gusset_length_mm": 250,
        "lap_weld_length_mm": 400,
        "gusset_weld_length_mm": 600,
        "weld_leg_mm": 6,
        "weld_fu_mpa": 480,
    }
    joint = braced(shapes.SHS125, "diagonal", members=[TUBE], connections=[BRACES | gusset]).joint(
        BRACE
    )
    assert joint["tension_lower_kn"] == near(0.6 * 480 * 4.2426 * 400)
    # KL/r = 1.2 x 250 / 2.887 = 103.9, so lambda_c squared is 1.751.
    assert joint["compression_lower_kn"] == near(2000 * 320 * 0.658**1.751)


@pytest.mark.parametrize("procedure", ["linear", "nonlinear"])
def test_a_shear_link_and_the_braces_beside_it(procedure):
    stiffened = [BEAMS | {"link_stiffeners": 3}]
    run = braced(shapes.UC200, "inverted-V", 800, stiffened, fema356={"procedure": procedure})
    (link,) = (link.values for link in run.member(BEAM)["links"])
    strength = 0.6 * 45.1 * (23.7 - 2 * 0.585) * 0.415
    assert link["shear_expected_kn"] / KIP == near(strength, 0.005)
    assert levels(link["m"]) == [1.5, 9, 13]
    assert link["dcr"] < 1
    brace = run.member(BRACE)["ratios"].values["compression"]
    assert brace.clause == "FEMA 356 Eq 3-21"
    if procedure == "linear":
        # The link's shear is the bay's times h/L, and each brace takes half of the bay's.
        force = 1.25 * strength * 6000 / 4500 / 2 * (2600**2 + 4500**2) ** 0.5 / 2600
        demand = inputs(inputs(brace)["QUF"])
        assert demand["QE"] / demand["R"] / KIP == near(force, 0.08)


def test_a_long_link_needs_ductile_detailing():
    """Table 5-5 footnote 10."""
    assert braced(shapes.UC200, "inverted-V", 2400).member(BEAM)["dcr"].supply == (
        "[[members]] link_ductile_detailing",
    )
    facts = [BEAMS | {"link_ductile_detailing": True, "link_stiffeners": 3}]
    (link,) = braced(shapes.UC200, "inverted-V", 2400, facts).member(BEAM)["links"]
    assert link.values["shear_expected_kn"] / KIP == near(2 * 177 * 45.1 / 94.49, 0.01)
    assert levels(link.values["m"]) == [2, 6, 8]


@pytest.mark.parametrize(("spacing", "m"), [(None, 3), (600, 6), (2000, 3)])
def test_the_stitch_rule(spacing, m):
    facts = {"section": "2L4X4X1/2"}
    facts |= {"tie_spacing_mm": spacing, "stitches_adequate": True} if spacing else {}
    brace = braced(Profile("brace", "rhs", 100, 100, 6, 6), "inverted-V", members=[BRACES | facts])
    assert brace.member(BRACE)["tension"].values["m"].values["ls"] == m


def test_a_base_holds_the_brace_that_lands_on_it():
    bases = [{"lower_bound_shear_kn": 100, "lower_bound_axial_kn": 100}]
    run = braced(shapes.SHS125, "diagonal", bases=bases, analysis={"accidental_eccentricity": 0})
    shear = inputs(inputs(run.joint(COLUMN)["ratios"].values["shear"])["QUF"])["QE"]
    assert shear == near(run.direction("x")["base_shear_kn"] / 2, 0.05)


def test_a_corner_column_takes_three_tenths_of_the_other_direction():
    """On pinned bases, each of four columns takes a quarter of the shear in either direction."""
    run = Run(GRID, bases=[{"type": "rigid"}], analysis={"accidental_eccentricity": 0})
    terms = inputs(run.member(COLUMN)["ratios"].values["compression_flexure"])
    found = [inputs(inputs(terms[axis])["QUD"])["QE"] for axis in ("Mx", "My")]
    x, y = (run.direction(axis)["base_shear_kn"] / 4 * 4000 for axis in "xy")
    assert found == near([0.3 * x, y], 0.01)
