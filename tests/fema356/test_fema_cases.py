"""Steels, unusual members and limit analysis, from a model and a project file."""

import math

import pytest

import shapes
from builder import IfcBuilder
from layout import Grid
from profiles import Profile
from support.fema356 import FLOORS, INCH, KIP, KIP_IN, KSI, Run, levels, near, us_grid
from support.working import inputs

BEAM, COLUMN, BRACE = "Beam A1-B1 L1", "Column A1", "Brace A1-B1 L1 1"
COLUMNS, BEAMS, BRACES = ({"where": {"role": role}} for role in ("column", "beam", "brace"))
STRAIGHT = {"accidental_eccentricity": 0}
W14X730 = Profile("W14X730", "I", 568.96, 454.66, 77.978, 124.714, 15)


def lone(profile, year=1985, **facts):
    grid = Grid(IfcBuilder(), [0], [0], [3000])
    grid.model.member("IfcBeam", profile, (0, 0, 3000), (150 * INCH, 0, 3000), name="Lone")
    run = Run(grid, building={"year": year}, members=[facts], hazard={})
    return run.member("Lone")


@pytest.mark.parametrize(
    ("profile", "year", "facts", "lower", "expected"),
    [
        (shapes.W24X68, 1915, {"grade": "A7"}, 28, 30.8),
        (shapes.W24X68, 1895, {"grade": "A7"}, 24, 26.4),
        (shapes.CHS114, 1928, {"grade": "A9"}, 30, 33),
        (W14X730, 1995, {"grade": "A36"}, 36, 54),
        (shapes.W24X68, 1995, {"nominal_fy_mpa": 36 * KSI}, 36, 54),
        (shapes.W24X68, 1995, {"nominal_fy_mpa": 44 * KSI}, 44, 48.4),
        (shapes.SHS125, 1995, {"grade": "A36"}, 36, 39.6),
        (shapes.W14X176, 1985, {"grade": "A572-50", "nominal_fy_mpa": 50 * KSI}, 50, 52.5),
        (shapes.SHS125, 1985, {"grade": "A500B"}, 46, 50.6),
        (shapes.CHS114, 1985, {"grade": "A500B"}, 290 / KSI, 319 / KSI),
    ],
)
def test_astm_steels(profile, year, facts, lower, expected):
    found = lone(profile, year, **facts)
    assert [found["fy_lower_mpa"] / KSI, found["fy_expected_mpa"] / KSI] == near([lower, expected])


@pytest.mark.parametrize(
    ("profile", "year", "grade", "mpa"),
    [
        (shapes.UB410, 1998, "300PLUS", 320),
        (shapes.UC310_137, 1998, "300PLUS", 280),
        (shapes.UB410, 1975, "250", 262),
        (shapes.UK_UB406, 1975, "43A", 247),
        (shapes.UK_UC305, 1975, "43A", 239),
        (shapes.RSJ_12X6, 1935, "BS15", 210),
        (shapes.RSJ_12X6, 1955, "BS15", 247),
    ],
)
def test_british_and_australian_grades_are_as_appendix_c6b_prints_them(profile, year, grade, mpa):
    found = lone(profile, year, grade=grade)
    assert [found["fy_lower_mpa"], found["fy_expected_mpa"]] == near([mpa, 1.1 * mpa])
    assert not found["fy_lower_mpa"].unconfirmed


# A W24x68 of A36 has Lp = 83.6 and Lr = 224.1 in, Mp = 7983 and Mr = 5405 kip-in.
PART = (150 - 83.6) / (224.1 - 83.6)


def test_a_beam_with_no_modelled_supports_is_not_a_cantilever():
    found = lone(shapes.W24X68, restraint="none")
    assert found["moment_expected_knm"] / KIP_IN == near(7983 - 2578 * PART, 0.01)


def test_a_box_beam_is_classed_by_half_its_width():
    t = (125 / 12 * math.sqrt(30.8) - 52) / 13
    assert levels(lone(shapes.SHS125, 1915, grade="A9")["m"]) == near(
        [2 - 0.75 * t, 6 - 4 * t, 8 - 5 * t]
    )


def test_axial_force_does_not_restore_the_m_of_a_beam_that_buckles():
    forces = [BEAMS | {"seismic_axial_kn": 400, "seismic_moment_knm": 500}]
    members = [BEAMS | {"restraint_spacing_mm": 150 * INCH}]
    beam = Run(us_grid(), members=members, forces=forces, hazard={}).member(BEAM)
    assert 0.1 < beam["axial_ratio"] < 0.2
    m = 6 - 4.75 * (22.53 / 0.415 * math.sqrt(45.1) - 300) / 160
    assert beam["m"].values["ls"] == near(m - (m - 1) * PART, 0.02)


def test_a_column_that_buckles_elastically_has_no_ductility():
    grid = us_grid(levels=(7000,), column=shapes.W24X68)
    assert levels(Run(grid, hazard={}).member(COLUMN)["m"]) == [1, 1, 1]


def test_a_box_column_bent_about_its_minor_axis_goes_by_its_long_wall():
    grid = us_grid(column=Profile("box", "rhs", 400, 200, 12, 12))
    forces = [
        COLUMNS | {"seismic_axial_kn": 0, "seismic_moment_knm": 1, "seismic_minor_moment_knm": 90}
    ]
    column = Run(grid, forces=forces).member(COLUMN)
    terms = inputs(column["ratios"].values["compression_flexure"])
    assert 376 / 12 * math.sqrt(39.6) > 190
    assert [inputs(terms[axis])["m"] for axis in ("Mx", "My")] == [6, 1.25]


def with_extra_beam(profile, **options):
    grid = us_grid(slab=0)
    grid.model.member("IfcBeam", profile, (3500, 0, 4000), name="Extra", **options)
    return grid


def test_a_beam_laid_flat_carries_gravity_on_its_minor_axis():
    grid = with_extra_beam(shapes.W24X68, end=(3500, 7000, 4000), up=(1, 0, 0))
    ratios = Run(grid).member("Extra")["ratios"].values
    # Zy is 24.5 in3, but AISC stops at 1.5 Sy.
    assert inputs(ratios["gravity"])["QCL"] / KIP_IN == near(1.5 * 15.7 * 45.1, 0.005)


def test_a_gravity_beam_is_checked_in_shear():
    grid = with_extra_beam(shapes.W24X68, end=(3500, 7000, 4000))
    run = Run(grid, floors=[FLOORS | {"spanning": "x"}])
    load = 1.1 * (4.5e-3 * 3500 + 68 * 0.014594) * 3500
    assert run.member("Extra")["ratios"].values["shear"] == near(
        load / KIP / (0.6 * 45.1 * 23.7 * 0.415), 0.02
    )


@pytest.mark.parametrize(("reach", "held"), [(7000, True), (-1000, False)])
def test_a_cantilever_stub_is_no_lateral_restraint(reach, held):
    grid = with_extra_beam(shapes.W21X44, end=(3500, reach, 4000))
    run = Run(grid, hazard={}, restrained=False)
    lateral = inputs(run.member(BEAM)["moment_expected_knm"])["lateral"]
    assert inputs(lateral)["Lb"] == (3500 if held else 7000)


@pytest.mark.parametrize("tables", [{}, {"hazard": {}}, {"hazard": {}, "floors": []}])
def test_a_columns_stated_gravity_load_counts(tables):
    members = [COLUMNS | {"gravity_axial_kn": 500 * KIP / 1e3}]
    column = Run(us_grid(), members=members, **tables).member(COLUMN)
    assert column["axial_ratio"] == near(550 / (51.8 * 0.658 ** (0.4574**2) * 39), 0.04)


def braced(profile, pattern, link=0.0, **tables):
    grid = us_grid(xs=(0, 6000), ys=(0, 6000), levels=(4500,), gap=10)
    grid.braces(profile, grid.sides("x") + grid.sides("y"), pattern, link=link)
    joints = [{"type": "pinned"}, BRACES | {"type": "rigid"}]
    return Run(grid, connections=joints, bases=[{"type": "rigid"}], analysis=STRAIGHT, **tables)


def test_a_slender_brace_with_nothing_opposing_it_is_checked_in_compression():
    run = braced(shapes.SHS100, "diagonal", members=[BRACES | {"buckling_length_mm": 9000}])
    strength = 0.877 * math.pi**2 * 199_948 * 3.04e6 / 9000**2
    force = run.direction("x")["base_shear_kn"] / 2 * 7500 / 6000
    m = 5 - 3 * (100 / 6 * math.sqrt(39.6) - 90) / 100
    assert run.member(BRACE)["dcr"] == near(force / (m * strength), 0.04)
    crossed = braced(shapes.SHS100, "X", members=[BRACES | {"buckling_length_mm": 9000}])
    assert crossed.member(BRACE)["tension_only"]


def test_a_beam_beside_an_elastic_link_takes_only_its_own_action():
    run = braced(shapes.UC200, "inverted-V", 800, members=[BEAMS | {"link_stiffeners": 3}])
    beam = run.member(BEAM)
    bending = inputs(beam["ratios"].values["flexure"])["QUF"]
    link_shear = run.direction("x")["base_shear_kn"] / 2 * 4500 / 6000
    assert inputs(bending)["QE"] == near(link_shear * 400, 0.1)
    assert inputs(bending)["R"] == run.direction("x")["c1"]
    assert levels(beam["m"]) == [1.5, 9, 13]


def test_a_long_link_of_unknown_detailing_still_has_its_strength():
    (link,) = braced(shapes.UC200, "inverted-V", 2400).member(BEAM)["links"]
    assert link.values["shear_expected_kn"] / KIP == near(2 * 177 * 45.1 / 94.49, 0.01)


def test_a_link_does_not_limit_what_the_other_direction_puts_on_a_column():
    grid = us_grid(xs=(0, 6000), ys=(0, 6000), levels=(4500,), gap=10)
    grid.braces(shapes.UC200, grid.sides("x"), "inverted-V", link=800)
    joints = [{"where": {"axis": "major"}, "type": "pinned"}, BRACES | {"type": "rigid"}]
    floors = [FLOORS | {"seismic_weight_kn": 20_000}]
    analysis = STRAIGHT | {"period_s": 0.6}
    run = Run(
        grid,
        connections=joints,
        bases=[{"type": "rigid"}],
        floors=floors,
        analysis=analysis,
        fema356={"orthogonal_fraction": 1},
    )
    terms = inputs(run.member(COLUMN)["ratios"].values["compression_flexure"])
    side = run.direction("y")
    moment = side["base_shear_kn"] * side["p_delta_amplifier"] / 4 * 4500 / side["c3"]
    assert inputs(terms["My"])["QUF"] == near(moment, 0.02)


@pytest.mark.parametrize("pattern", [None, "X"])
def test_table_5_5_footnote_12_limits_a_columns_compression(pattern):
    """Two storeys of beams, or of braces, deliver their expected strengths in each direction."""
    grid = us_grid(xs=(0, 6000), ys=(0, 6000), levels=(4500, 9000), gap=10)
    joints = []
    delivered = sum(2 * 2 * 1.27 * 177 * 45.1 * KIP_IN / (6000 - d) for d in (386, 399))
    if pattern:
        grid.braces(shapes.UC200, grid.sides("x") + grid.sides("y"), pattern)
        joints = [{"type": "pinned"}]
        # Three braces meet the column above its foot. 200UC46.2 takes A36's weakest group.
        delivered = 2 * 3 * 5900 * 37 * 1.1 * KSI * 0.6

    def seismic(**keys):
        floors = [FLOORS | {"seismic_weight_kn": 10_000}]
        run = Run(grid, connections=joints, floors=floors, fema356=keys, analysis={"period_s": 0.6})
        column = run.member(COLUMN)
        standing = Run(grid, connections=joints, hazard={}).member(COLUMN)["axial_ratio"]
        return (column["axial_ratio"] - standing) * column["compression_lower_kn"]

    assert seismic(limit_analysis=True) == near(delivered, 0.03)
    assert seismic() > 1.2 * delivered


def test_a_level_with_beams_one_way_does_not_hold_a_column_the_other_way():
    grid = Grid(IfcBuilder(), [0, 7000], [0, 7000], [4000, 8000])
    grid.columns(shapes.W14X176)
    grid.beams(shapes.W24X68, grid.sides("x"))
    grid.beams(shapes.W24X68, grid.sides("y"), levels=[2])
    # KL/r = 315/4.02, so lambda_c = 0.915.
    found = Run(grid, hazard={}).member(COLUMN)["compression_lower_kn"]
    assert found / KIP == near(51.8 * 0.658 ** (0.9148**2) * 39, 0.005)
