import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import MultiPolygon, Point, Polygon, box
from shapely.affinity import rotate, scale, translate

from ifcsteel.model.calculation import Origin
from ifcsteel.sections import profiles as p
from ifcsteel.sections.identify import SectionIdentifier


def identify(outline, *names, year=None, origin=None):
    return SectionIdentifier(year, origin).identify(outline, names)


def mirrored_pair(right):
    return MultiPolygon([scale(right, -1, 1, origin=(0, 0)), right])


def noisy(outline):
    points = shapely.segmentize(outline, 35)
    return shapely.transform(points, lambda xy: xy + 0.02 * np.sin(917 * xy[:, ::-1] + 311 * xy))


UC = p.i_shape(308, 305, 9.9, 15.4, 16.5)
PLATES = [box(-125, 154, 125, 174), box(-125, -174, 125, -154)]
SIDE_PLATES = [box(152.5, -154, 164.5, 154), box(-164.5, -154, -152.5, 154)]
CHANNELS = mirrored_pair(translate(p.u_shape(300, 90, 8, 16, 14), 145))
ANGLE = scale(p.l_shape(120, 80, 9), 1, -1)
COVERS = [box(-200, 150, 200, 162), box(-200, -162, 200, -150)]

# Outline, shape, depth, width, web, flange, and the turn after which it looks the same.
SHAPES = [
    (p.i_shape(420, 190, 9, 15, 12), "I", 420, 190, 9, 15, 180),
    (p.i_shape(200, 320, 9, 15), "I", 200, 320, 9, 15, 180),
    (p.i_shape(310, 140, 10, 18, 14, 6, 0.14), "I", 310, 140, 10, 17.65, 180),
    (
        p.asymmetric_i_shape(500, 10, p.Flange(150, 14), p.Flange(280, 20)),
        "I",
        500,
        150,
        10,
        14,
        360,
    ),
    (p.u_shape(222, 83, 7, 12, 12), "channel", 222, 83, 7, 12, 180),
    (p.l_shape(133, 88, 9, 10, 4), "angle", 133, 88, 9, 9, 360),
    (p.t_shape(90, 144, 8, 13, 10), "tee", 90, 144, 8, 13, 360),
    (p.hollow_rectangle(111, 177, 7, 7, 14), "rhs", 177, 111, 7, 7, 180),
    (p.rectangle(12, 90), "flat", 90, 12, 12, 12, 180),
    (mirrored_pair(translate(ANGLE, 45)), "double-angle", 120, 170, 9, 9, 360),
    (shapely.union_all([UC, *PLATES]), "plated", 348, 305, 9.9, 15.4, 180),
    (MultiPolygon([UC, PLATES[0]]), "plated", 328, 305, 9.9, 15.4, 180),
    (shapely.union_all([UC, *SIDE_PLATES]), "boxed", 308, 329, 9.9, 15.4, 180),
    (shapely.union_all([CHANNELS, *COVERS]), "boxed", 324, 400, 8, 16, 180),
    (p.rectangle(200, 300).difference(p.rectangle(184, 268)), "boxed", 300, 200, 8, 16, 180),
    (CHANNELS, "laced", 300, 380, 8, 16, 180),
]


@pytest.mark.parametrize("case", SHAPES, ids=lambda case: f"{case[1]}-{case[2]}")
@settings(derandomize=True, max_examples=12, deadline=None, database=None)
@given(angle=st.floats(-180, 180), hand=st.sampled_from([1, -1]), rough=st.booleans())
def test_shapes_at_any_rotation_or_mirroring(case, angle, hand, rough):
    outline, shape, *sizes, period = case
    placed = rotate(scale(noisy(outline) if rough else outline, hand, 1), angle)
    found = identify(translate(placed, 4e5, -7e4))
    section = found.section
    assert section.shape == shape
    measured = [section.depth, section.width, section.web, section.flange]
    assert measured == pytest.approx(sizes, abs=0.25)
    assert section.area == pytest.approx(outline.area, rel=0.006)
    assert math.remainder(math.degrees(found.rotation) - angle, period) == pytest.approx(0, abs=0.2)
    assert found.thin_walled is (shape != "flat")
    assert found.unreliable is None


@pytest.mark.parametrize("sides", [8, 12, 16, 48])
def test_faceted_circles_have_their_true_diameter(sides):
    disc, bore = (Point(5, 9).buffer(radius, quad_segs=sides // 4) for radius in (75, 68))
    tube = identify(noisy(disc.difference(bore))).section
    assert (tube.shape, tube.area) == ("chs", pytest.approx(math.pi * 143 * 7, rel=0.01))
    rod = identify(scale(disc, 0.16, 0.16), "D24").section
    assert (rod.shape, rod.area) == ("rod", pytest.approx(math.pi * 144, rel=1e-3))


@pytest.mark.parametrize("names", [(), ("UC:310UC96.8:4711",)])
def test_every_export_of_a_section_is_one_object(names):
    sections = SectionIdentifier(2010, "NZ")
    bare = p.i_shape(308, 305, 9.9, 15.4)
    faceted = [bare.buffer(16.5, quad_segs=n).buffer(-16.5, quad_segs=n) for n in (1, 2, 3, 4)]
    exports = [
        UC,
        bare,
        rotate(noisy(bare), 90),
        *(UC.union(shape & UC.envelope) for shape in faceted),
    ]
    (section,) = {sections.identify(outline, names).section for outline in exports}
    assert (section.designation, section.area, section.root_radius) == ("310UC96.8", 12400, 16.5)


def test_a_square_cornered_tube_gets_its_corners_back():
    assert identify(p.hollow_rectangle(100, 100, 6)).section.area == 2130
    unlisted = identify(p.hollow_rectangle(110, 110, 7), "SHS110*7").section
    assert unlisted.area == pytest.approx(2884 - (4 - math.pi) * (17.5**2 - 10.5**2), rel=1e-3)


@pytest.mark.parametrize("facets", [1, 2, 3, 4])
def test_a_tube_with_faceted_corners_is_the_catalogue_tube(facets):
    core = p.rectangle(20, 70)
    outline = core.buffer(15, quad_segs=facets).difference(core.buffer(9, quad_segs=facets))
    assert identify(outline).section.shape == "rhs"
    assert identify(outline, "RHS100*50*6").section.area == pytest.approx(1530, rel=0.005)


def test_a_hot_finished_tube_keeps_the_corners_that_it_draws():
    """SHS 100x100x5 of EN 10210-2 has 18.7 cm2, where the cold-formed one has 18.1."""
    section = identify(p.hollow_rectangle(100, 100, 5, 5, 7.5), "SHS100x100x5").section
    assert section.area == pytest.approx(1870, rel=0.005)


@pytest.mark.parametrize("sizes", [(300, 150, 7, 10), (305, 165, 6, 10), (300, 300, 10, 18)])
def test_a_welded_section_is_not_swapped_for_a_neighbour(sizes):
    d, b, tw, tf = sizes
    section = identify(p.i_shape(*sizes)).section
    assert section.source is section.sx.origin is Origin.GEOMETRY
    assert section.sx == pytest.approx(b * tf * (d - tf) + tw * (d - 2 * tf) ** 2 / 4)


def test_an_angle_is_thinner_than_drawn_only_where_it_is_australian():
    outline = p.l_shape(100, 100, 10)
    assert identify(outline).section.web == identify(outline, "L100x100x10").section.web == 10
    assert identify(outline, origin="NZ").section.web == 9.5
    assert identify(outline, "100x100x10EA").section.web == 9.5


def test_a_plate_girder_by_name_gains_no_fillets():
    section = identify(p.i_shape(200, 200, 9, 15), "WI200-9-15*200").section
    assert section.area == pytest.approx(7530)


def test_an_unnamed_outline_is_named_by_era_and_origin():
    outline = p.i_shape(307.9, 305.1, 9.9, 15.4)
    assert identify(outline, year=2000, origin="NZ").section.designation == "310UC96.8"
    assert identify(outline, year=2000, origin="UK").section.designation == "UC305x305x97"
    assert identify(outline, year=1964, origin="UK").section.family == "UC1962"


def test_a_joist_drawn_with_parallel_flanges_takes_its_tabulated_iy():
    """BS 4:1932 gives 22.3 in4 for the 12x6x44."""
    section = identify(p.i_shape(304.8, 152.4, 10.16, 18.29), year=1950).section
    assert section.designation == "12x6x44 RSJ"
    assert section.iy == pytest.approx(22.3 * 25.4**4, rel=1e-3)


def test_geometry_settles_a_name_without_its_mass():
    found = identify(p.i_shape(304.8, 152.4, 12.7, 22.35), "12x6 RSJ", year=1950)
    assert (found.section.designation, found.conflict) == ("12x6x54 RSJ", None)


@pytest.mark.parametrize("names", [("HEB220",), ("HEB 280", "HEB220"), ("HEB220", "HEB 280")])
def test_a_believable_outline_overrules_its_name(names):
    found = identify(p.i_shape(280, 280, 10.5, 18), *names)
    assert found.section.depth == 280
    assert "HEB220" in found.conflict
    assert "geometry was used" in found.conflict


def test_the_models_own_spelling_is_kept_and_piece_marks_are_ignored():
    found = identify(p.i_shape(254.1, 254.6, 8.6, 14.2), "D12", "L12-1", "UC254*254*73")
    assert (found.section.designation, found.conflict, found.named) == ("UC254*254*73", None, True)


def test_a_web_drawn_too_thick_does_not_strengthen_a_named_section():
    found = identify(p.i_shape(356.6, 254.9, 12.7, 18.3), "W14X68", year=2005)
    assert found.section.web == pytest.approx(0.415 * 25.4, abs=0.01)
    assert "name was used" in found.conflict


def test_a_section_listed_without_a_mass_is_identified():
    assert identify(p.hollow_circle(48.3, 5.4), "48.3x5.4CHS").section.source is Origin.CATALOGUE


def test_the_walls_of_a_box_are_measured_through_a_cell():
    cells = MultiPolygon([box(-70, -180, -6, 180), box(6, -180, 70, 170)])
    section = identify(p.rectangle(160, 400).difference(cells)).section
    assert (section.shape, section.web, section.flange) == ("boxed", 10, 20)


def test_a_name_overrules_a_filled_block():
    found = identify(p.rectangle(300, 150), "IPE300")
    assert found.section.area == pytest.approx(5380, rel=2e-3)
    assert "name was used" in found.conflict
    assert abs(found.rotation) == pytest.approx(math.pi / 2)
    assert (found.thin_walled, found.unreliable) == (False, None)


@pytest.mark.parametrize(
    ("outline", "name"), [(p.circle(48.3), "48.3x3.2CHS"), (p.rectangle(40, 40), "K40/4")]
)
def test_a_filled_tube_is_the_named_tube(outline, name):
    assert identify(outline, name).section.area < 0.4 * outline.area


@pytest.mark.parametrize(
    "outline",
    [
        p.rectangle(200, 300),
        p.circle(168),
        Polygon(
            [(-200, 0), (200, 0), (200, 6), (100, 6), (70, 200), (-70, 200), (-100, 6), (-200, 6)]
        ),
        p.t_shape(300, 600, 300, 100),
    ],
)
def test_a_filled_box_with_no_name_is_unreliable(outline):
    found = identify(outline, "D20-400")
    assert "solid block" in found.unreliable
    assert not found.thin_walled


def test_unconnected_parts_have_no_torsion_constant_and_lacing_no_area():
    section = identify(MultiPolygon([*CHANNELS.geoms, box(-30, 151, 30, 159)]), "300PFC").section
    assert (section.shape, section.j, section.iw) == ("laced", None, None)
    assert section.area == pytest.approx(CHANNELS.area)
    assert [part.designation for part in section.parts] == ["300PFC", "300PFC"]


def test_a_plated_section_agrees_with_the_name_of_its_core():
    found = identify(shapely.union_all([UC, *PLATES]), "310UC96.8")
    assert found.conflict is None
    assert [part.shape for part in found.section.parts] == ["I", "flat", "flat"]
    assert found.section.parts[0].source is Origin.CATALOGUE


@pytest.mark.parametrize("fuse", [lambda pair: pair, lambda pair: shapely.union_all(pair.geoms)])
def test_angles_that_touch_are_still_a_double_angle(fuse):
    found = identify(fuse(mirrored_pair(translate(ANGLE, 40))), "2L120x80x9")
    assert (found.section.shape, found.section.web, found.conflict) == ("double-angle", 9, None)


@pytest.mark.parametrize("outline", [p.c_shape(200, 75, 1.9, 18, 4), p.z_shape(200, 70, 2, 2)])
def test_purlins_are_thin_walled_but_no_rolled_shape(outline):
    found = identify(outline)
    assert (found.section.shape, found.thin_walled) == ("other", True)
    assert found.section.area == pytest.approx(outline.area)


@pytest.mark.parametrize("outline", [Polygon(), Polygon([(0, 0), (1, 1), (2, 2)])])
def test_an_outline_without_area_is_refused(outline):
    with pytest.raises(ValueError, match="no area"):
        identify(outline)


@settings(derandomize=True, max_examples=150, deadline=None, database=None)
@given(
    st.lists(
        st.tuples(*[st.integers(0, 12)] * 2, *[st.sampled_from([1, 2, 9, 14])] * 2),
        min_size=1,
        max_size=5,
    )
)
def test_no_assembly_of_plates_gains_area(plates):
    outline = shapely.union_all(
        [box(11 * x, 11 * y, 11 * (x + b), 11 * (y + d)) for x, y, b, d in plates]
    )
    assert 0 < identify(outline).section.area < 1.01 * outline.area
