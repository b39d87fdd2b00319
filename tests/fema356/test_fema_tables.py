"""Tables 5-5 to 5-7 against the standard's text, and every footnote against a worked value."""

import re

import pytest

from ifcsteel.data import read_rows
from ifcsteel.standards.fema356 import joint_criteria as joints
from ifcsteel.standards.fema356 import member_criteria as members
from ifcsteel.standards.fema356.backbone import backbone_points
from ifcsteel.standards.fema356.criteria import FLOORED, Table, has_row, tabulated
from ifcsteel.standards.fema356.slenderness import Slenderness, slenderness_of
from support.fema356 import LIMITS, given, inches, ksi, near, row, section

LINEAR, NONLINEAR = Table
ALL = ("a", "b", "c", *LIMITS)
UNIT = given(1.0, "rad")
FY = ksi(49)
"""Its root is 7, so a limit of 52/sqrt(Fy) is 52/7."""


def shape(flange, web, box=False):
    return Slenderness(given(flange / 7), given(web / 7), box)


def figures(cell):
    return [float(number) for number in re.findall(r"\d+(?:\.\d+)?", cell)]


def printed(cell, multiple):
    """A cell's figures. The text has theta as 0 in places, and one Delta as 4."""
    cell = re.sub(r"<[^>]*>", "", cell).replace("94 _c", "9")
    return figures(re.sub(r"0 ?_?y$", "", cell) if multiple else cell)


@pytest.mark.parametrize(("table", "heading"), [("5", 1387), ("6", 1517), ("7", 1625)])
def test_every_row_is_in_the_standard_in_order(shared, table, heading):
    lines = (shared / "sources/fema-356-chapter-5.txt").read_text("utf-8").split("\n")[heading:]
    rows = iter(re.split(r"\t|(?<=\$) | (?=\$)", line)[1:] for line in lines)
    for ours in read_rows(f"tables/fema356/table_5_{table}.csv"):
        if ours["row"] == "column-high-axial.a":
            continue  # Given in footnotes, and tested below.
        wanted = [figures(ours[column]) for column in ALL if ours.get(column)]
        multiple = ours.get("unit") == "yield"
        theirs = ([f for cell in cells if (f := printed(cell, multiple))] for cells in rows)
        assert any(found[-len(wanted) :] == wanted for found in theirs), ours["row"]


def test_every_connection_type_has_criteria_in_both_tables():
    linear, nonlinear = (
        {r["row"] for name in names for r in read_rows(f"tables/fema356/table_5_{name}.csv")}
        for names in ("5", "67")
    )
    assert linear - nonlinear == {"diaphragm", "chord-full-support", "chord-limited-support"}
    types = [r["row"] for r in read_rows("tables/fema356/table_5_4.csv")]
    assert len(types) == 19
    assert all(has_row(name) or has_row(f"{name}.a") for name in types)


@pytest.mark.parametrize(
    ("flange", "web", "expected"),
    [
        (52, 418, [2, 6, 8, 10, 12]),
        (70, 100, [1.25, 2, 3, 3, 4]),
        (30, 700, [1.25, 2, 3, 3, 4]),
        (58.5, 473.5, [1.625, 4, 5.5, 6.5, 8]),  # Flange half way, web a quarter.
        (55.25, 584.5, [1.4375, 3, 4.25, 4.75, 6]),  # Flange a quarter, web three quarters.
    ],
)
def test_beam_m_is_the_lower_interpolation(flange, web, expected):
    assert row(members.beam_criteria(LINEAR, shape(flange, web), FY, UNIT)) == near(expected)


def test_beam_rotations_are_multiples_of_the_yield_rotation():
    found = members.beam_criteria(NONLINEAR, shape(58.5, 100), FY, given(0.01, "rad"))
    assert row(found, ALL) == near([0.065, 0.085, 0.4, 0.00625, 0.04, 0.055, 0.06, 0.075])


def test_column_rows_below_a_fifth_of_pcl():
    found = members.column_criteria(LINEAR, shape(40, 380), FY, given(0.19), UNIT)
    assert row(found) == near([1.625, 3.625, 5, 6, 7.5])


def test_table_5_5_footnotes_2_to_5():
    found = members.column_criteria(LINEAR, shape(40, 200), FY, given(0.3), UNIT)
    assert row(found) == near([1.25, 4.41, 5.88, 7.35, 8.82])  # 1 - 1.7 x 0.3 = 0.49


def test_table_5_6_footnotes_3_to_6():
    found = members.column_criteria(NONLINEAR, shape(40, 200), FY, given(0.3), UNIT)
    assert row(found, ALL) == near([5.39, 8.33, 0.2, 0.25, 3.92, 5.39, 6.86, 8.33])


def test_a_compact_flange_caps_the_interpolation_where_line_a_falls_below_line_b():
    found = members.column_criteria(LINEAR, shape(40, 330), FY, given(0.4), UNIT)
    assert found["ls"] == near((9 * 0.32 + 1.25) / 2)


@pytest.mark.parametrize(("table", "expected"), [(LINEAR, 3.625), (NONLINEAR, 4)])
def test_box_columns_take_110_and_190(table, expected):
    """Table 5-5 footnote 12 and Table 5-6 footnote 2."""
    found = members.column_criteria(table, shape(150, 150, box=True), FY, given(0.1), UNIT)
    assert found["ls"] == near(expected)


def test_table_5_5_footnote_1_halves_m_but_not_below_one():
    found = members.poorly_stitched(tabulated(LINEAR, "brace-double-angle-in-plane"))
    assert row(found) == [1, 3, 4, 3.5, 4.5]
    assert members.stitches_are_close(800, 20, 100)
    assert not members.stitches_are_close(810, 20, 100)


@pytest.mark.parametrize(
    ("stiffeners", "m", "rotation"),
    [
        (0, [1.25, 4.5], 0.055),
        (1, [1.25, 6], 0.07333),
        (2, [1.25, 7.5], 0.09167),
        (5, [1.5, 9], 0.11),
    ],
)
def test_link_stiffeners(stiffeners, m, rotation):
    """Table 5-5 footnote 7 and Table 5-6 footnote 11."""
    linear, nonlinear = (members.link_criteria(t, given(0), given(stiffeners), {}) for t in Table)
    assert row(linear, ("io", "ls")) == near(m)
    assert row(nonlinear, ("ls", "c")) == near([rotation, 0.8])


def test_a_link_of_middle_length_lies_between_a_shear_link_and_a_beam():
    found = members.link_criteria(LINEAR, given(0.5), given(3), tabulated(LINEAR, "beam.a"))
    assert row(found) == near([1.75, 7.5, 10.5, 11.5, 13.5])


def partially_restrained(table, line, depth, high_strength=False):
    return joints.partially_restrained_criteria(
        table, line, inches(depth), high_strength_bolts=high_strength
    )


def test_deep_beams_lower_partially_restrained_criteria():
    """Table 5-5 footnote 8 and Table 5-6 footnote 9: 18/24 = 0.75."""
    assert row(partially_restrained(LINEAR, "clip-angles.b", 24)) == near(
        [1, 1.125, 1.5, 1.125, 1.5]
    )
    assert row(partially_restrained(LINEAR, "clip-angles.d", 12)) == [2, 5, 7, 7, 14]
    assert partially_restrained(NONLINEAR, "clip-angles.d", 24)["ls"] == near(0.01875)
    assert partially_restrained(LINEAR, "bolted-end-plate.a", 24)["ls"] == 5.5
    assert not joints.may_be_secondary("clip-angles.a", shear_connection=False)
    assert joints.may_be_secondary("clip-angles.a", shear_connection=True)


def test_high_strength_bolts_halve_fastener_limit_states():
    """Table 5-5 footnote 9 and Table 5-6 footnote 8."""
    assert row(partially_restrained(LINEAR, "double-split-tee.a", 18, True)) == [1.25, 2, 3, 3, 4]
    assert partially_restrained(NONLINEAR, "double-split-tee.a", 18, True)["cp"] == near(0.015)
    assert partially_restrained(LINEAR, "double-split-tee.d", 18, True)["ls"] == 5


def test_depths_are_in_inches():
    """Table 5-5 footnote 14 and Table 5-6 footnote 12."""
    assert row(tabulated(LINEAR, "wuf", d=inches(24))) == near([1, 2.308, 2.868, 3.148, 3.964])
    shear = tabulated(NONLINEAR, "shear-with-slab", d=inches(10))
    assert row(shear, ("a", "b", "io", "secondary_ls")) == near([0.027, 0.114, 0.0063, 0.0855])
    assert "ls" not in shear


def test_rows_that_fall_with_depth_stop_and_say_so():
    m, rotation = (tabulated(table, "wuf", d=inches(44))["ls"] for table in Table)
    assert (m, rotation) == (1, 0)
    assert m.notes == rotation.notes == (FLOORED,)


@pytest.mark.parametrize(
    ("tcf", "plate", "expected"),
    [(2.0, 0, 1), (1.5, 0.4, 1), (1.5, 0.39, 0.8), (1.4, 0.4, 0.8), (1.4, 0.8, 1)],
)
def test_continuity_plate_modifier(tcf, plate, expected):
    """A 10 by 0.8 in flange: bbf/5.2 = 1.92 and bbf/7 = 1.43."""
    assert joints.continuity_modifier(*map(inches, (tcf, 10, 0.8, plate))) == expected


@pytest.mark.parametrize(("ratio", "expected"), [(0.59, 0.8), (0.6, 1), (0.9, 1), (0.91, 0.8)])
def test_panel_zone_modifier(ratio, expected):
    assert joints.panel_modifier(given(ratio), given(1)) == expected


def test_panel_shear_at_hinging():
    found = joints.panel_shear_at_hinging(*map(given, (12_000, 24, 300, 15, 150)))
    assert found == near(500 * 300 / 285 * 126 / 150)


@pytest.mark.parametrize(
    ("ratio", "linear", "nonlinear"), [(5, 1, 0.5), (6.5, 1, 0.7071), (9, 1, 1), (15, 0.8, 1)]
)
def test_span_modifiers(ratio, linear, nonlinear):
    found = [joints.span_modifier(table, given(ratio), given(1)) for table in Table]
    assert found == near([linear, nonlinear])


@pytest.mark.parametrize(
    ("flange", "web", "expected"), [(50, 400, 1), (58.5, 584.5, 0.625), (66, 1, 0.5)]
)
def test_slenderness_modifier(flange, web, expected):
    assert joints.slenderness_modifier(shape(flange, web), FY) == near(expected)


def test_modifiers_multiply_and_leave_m_at_least_one():
    """Table 5-5 footnote 15 and Table 5-6 footnote 13."""
    modifiers = tuple(map(given, (0.8, 0.8, 0.9, 0.75)))  # Together 0.432.
    m, limits = (
        joints.restrained_criteria(table, "improved-wuf-welded-web", inches(24), modifiers)
        for table in Table
    )
    assert row(m, ("io", "ls")) == near([1, 1.8144])
    assert row(limits, ("a", "c", "ls")) == near([0.017712, 0.2, 0.0134784])


def test_table_5_5_footnote_16():
    found = members.brace_tension_criteria(LINEAR, UNIT, tension_only=True)
    assert row(found) == [0.625, 3, 4, 4, 5]


def test_table_5_7_is_in_multiples_of_the_axial_deformation():
    """Its footnotes 1 and 2."""
    found = members.brace_tension_criteria(NONLINEAR, given(8, "mm"), tension_only=False)
    assert row(found, ALL) == [88, 112, 0.8, 2, 56, 72, 88, 104]
    assert found["a"].unit == "mm"


def test_tubes_are_interpolated_on_their_walls():
    square = section("100x100x6SHS", depth=10, width=10, web=0.5, flange=0.5)  # 20 x 7 = 140
    found = members.brace_compression_criteria(LINEAR, "brace-rectangular-tube", square, FY, UNIT)
    assert row(found) == near([1.25, 3.5, 5, 3.5, 5])
    round_ = section("114.3x5.4CHS", depth=15, width=15, web=0.2, flange=0.2)  # 75 x 50 = 3750
    found = members.brace_compression_criteria(
        NONLINEAR, "brace-circular-tube", round_, ksi(50), UNIT
    )
    assert row(found, ALL) == near([0.5, 6, 0.3, 0.25, 2.5, 4, 3.5, 5.5])


def test_confined_encasement_takes_the_flange_as_compact():
    bare = section("W14X90", width=14.52, flange=0.71)
    assert slenderness_of(bare).flange == near(10.225)
    assert slenderness_of(bare, confined=True).flange == 0


def test_figure_5_1():
    points = backbone_points(100, 0.01, tabulated(NONLINEAR, "beam.a", dy=given(0.01, "rad")), 0.03)
    expected = [0, 0, 0.01, 100, 0.10, 127, 0.10, 60, 0.12, 60]
    assert [value for point in points for value in point] == near(expected)
