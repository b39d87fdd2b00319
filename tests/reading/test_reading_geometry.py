"""Each way of modelling a member gives its true axis, length and section."""

import math

import pytest
from pytest import approx

from ifcsteel.model.member import Form
from ifcsteel.model.section import Shape
from support.scenes import I_AREA, I_RING, Scene, findings_of, rectangle


def assert_plain_i(member, start=0, end=6000):
    assert member.form is Form.STRAIGHT
    assert member.section.shape is Shape.I
    assert member.section.area == approx(I_AREA, rel=1e-3)
    assert member.start == approx((start, 0, 0), abs=0.05)
    assert member.end == approx((end, 0, 0), abs=0.05)
    assert member.up == approx((0, 0, 1), abs=1e-4)


def at(z, ring=I_RING):
    return [(x, y, z) for x, y in ring]


@pytest.mark.parametrize(
    ("kind", "sizes", "shape", "area"),
    [
        ("IShape", (200, 400, 10, 20), Shape.I, I_AREA),
        ("AsymmetricIShape", (300, 500, 10, 20, None, 200, 16), Shape.I, 6000 + 3200 + 4640),
        ("UShape", (330, 120, 11, 17), Shape.CHANNEL, 2 * 120 * 17 + 296 * 11),
        ("LShape", (170, 110, 13), Shape.ANGLE, (170 + 97) * 13),
        ("TShape", (210, 170, 11, 17), Shape.TEE, 170 * 17 + 193 * 11),
        ("RectangleHollow", (170, 330, 11), Shape.RHS, 170 * 330 - 148 * 308),
        ("CircleHollow", (95, 7), Shape.CHS, math.pi * (95**2 - 88**2)),
        ("Circle", (12,), Shape.ROD, math.pi * 144),
        ("Rectangle", (12, 90), Shape.FLAT, 1080),
    ],
)
def test_parametric_profiles(scene, kind, sizes, shape, area):
    scene.body(scene.extrusion(scene.shape(kind, *sizes)))
    section = scene.only().section
    assert section.shape is shape
    assert section.area == approx(area, rel=0.005)


def test_a_turned_and_shifted_profile_moves_the_axis_and_the_depth(scene):
    scene.body(scene.extrusion(scene.shape("IShape", 200, 400, 10, 20, at=(30, -200), x=(0, 1))))
    member = scene.only()
    assert member.start == approx((0, 30, -200))
    assert abs(member.up[1]) == approx(1)


@pytest.mark.parametrize("sweep", [math.pi, 180.0])
def test_composite_curve_with_trimmed_arcs_in_radians_or_degrees(scene, sweep):
    def segment(curve, sense=True):
        return scene.new("IfcCompositeCurveSegment", "CONTINUOUS", sense, curve)

    def arc(x, *trims, sense=True):
        circle = scene.new("IfcCircle", scene.flat_axes((x, 0), (0, -1)), 10.0)
        return scene.new("IfcTrimmedCurve", circle, *([t] for t in trims), sense, "UNSPECIFIED")

    right = arc(20, *(scene.new("IfcParameterValue", angle) for angle in (0.0, sweep)))
    left = arc(-20, scene.point(-20, -10), scene.point(-20, 10), sense=False)
    top, bottom = scene.polyline([(20, 10), (-20, 10)]), scene.polyline([(-20, -10), (20, -10)])
    segments = [segment(right), segment(top), segment(left, False), segment(bottom)]
    curve = scene.new("IfcCompositeCurve", segments, False)
    scene.body(scene.extrusion(scene.closed(curve)), name="Brace")
    assert scene.only().section.area == approx(40 * 20 + math.pi * 100, rel=0.002)


def test_indexed_arcs_of_any_sweep_with_a_void(scene):
    def circle(radius, degrees):
        turns = [math.radians(angle) for angle in degrees]
        points = [(radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]
        arcs = [scene.new("IfcArcIndex", indices) for indices in ((1, 2, 3), (3, 4, 1))]
        return scene.new("IfcIndexedPolyCurve", scene.new("IfcCartesianPointList2D", points), arcs)

    outer, inner = circle(95, (0, 20, 290, 300)), circle(88, (0, -90, -180, -270))
    scene.body(
        scene.extrusion(scene.new("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, [inner]))
    )
    section = scene.only().section
    assert (section.shape, section.depth, section.web) == (
        Shape.CHS,
        approx(190, 0.002),
        approx(7, 0.01),
    )


@pytest.mark.parametrize("turn", [1, -1])
def test_a_tube_drawn_as_one_slit_loop(scene, turn):
    outer, inner = rectangle(-85, -165, 85, 165), rectangle(-74, -154, 74, 154)
    scene.body(scene.extrusion(scene.outline([*outer, outer[0], *[*inner, inner[0]][::turn]])))
    assert scene.only().section.area == approx(170 * 330 - 148 * 308, rel=1e-3)


def test_centre_line_profile(scene):
    line = scene.polyline([(110, 150), (0, 150), (0, -150), (110, -150)])
    scene.body(scene.extrusion(scene.new("IfcCenterLineProfileDef", "AREA", None, line, 8.0)))
    section = scene.only().section
    assert (section.shape, section.area) == (Shape.CHANNEL, approx(520 * 8, rel=1e-3))


def test_composite_of_an_angle_and_its_mirror_is_a_double_angle(scene):
    angle = scene.shape("LShape", 170, 110, 13, at=(60, 0))
    mirrored = scene.new("IfcMirroredProfileDef", "AREA", None, angle)
    scene.body(
        scene.extrusion(scene.new("IfcCompositeProfileDef", "AREA", None, [angle, mirrored]))
    )
    section = scene.only().section
    assert (section.shape, section.area) == (Shape.DOUBLE_ANGLE, approx(2 * 267 * 13, rel=1e-3))


def test_derived_profile_is_scaled(scene):
    half = scene.outline([(x / 2, y / 2) for x, y in I_RING])
    twice = scene.new("IfcCartesianTransformationOperator2D", None, None, scene.point(0, 0), 2.0)
    scene.body(scene.extrusion(scene.new("IfcDerivedProfileDef", "AREA", None, half, twice)))
    assert_plain_i(scene.only())


def test_mapped_item_stretched_unevenly_inside_another(scene):
    small = scene.extrusion(scene.outline([(x / 2, y / 4) for x, y in I_RING]), 1000)
    uneven = "IfcCartesianTransformationOperator3DnonUniform"
    scene.body(scene.mapped(scene.mapped(small, uneven, Scale=2.0, Scale2=4.0, Scale3=6.0)))
    assert_plain_i(scene.only())


def test_mirrored_mapping_turns_a_tee_over(scene):
    tee = scene.extrusion(scene.shape("TShape", 210, 170, 11, 17))
    scene.body(scene.mapped(tee, Axis2=scene.direction(0, -1, 0)))
    member = scene.only()
    above_middle = (170 * 17 * 96.5 + 193 * 11 * -8.5) / (170 * 17 + 193 * 11)
    assert member.up == approx((0, 0, -1), abs=1e-6)
    assert member.start == approx((0, 0, -above_middle), abs=0.01)


def test_oblique_extrusion_has_its_square_section(scene):
    stretched = scene.outline([(x, y / 0.8) for x, y in I_RING])
    scene.body(scene.extrusion(stretched, way=(0, 0.6, 0.8)))
    member = scene.only()
    assert (member.section.depth, member.section.area) == (approx(400), approx(I_AREA))
    assert member.length == approx(6000 + 500 * 0.6)
    assert member.up == approx((-0.6, 0, 0.8))


def test_clipping_gives_the_true_length(scene):
    square, mitre = (
        scene.half_space((0, 0, 500), (0, 0, -1)),
        scene.half_space((0, 0, 5000), (0, 1, 1)),
    )
    scene.body(scene.cut(scene.extrusion(), square, mitre))
    assert_plain_i(scene.only(), 500, 5200)


def test_a_bounded_half_space_cuts_only_within_its_boundary(scene):
    def bounded(z, towards, ring):
        plane = scene.half_space((0, 0, z), (0, 0, towards)).BaseSurface
        boundary = scene.polyline([*ring, ring[0]])
        return scene.new("IfcPolygonalBoundedHalfSpace", plane, False, scene.axes(), boundary)

    cope = bounded(300, -1, rectangle(-150, 150, 150, 250))
    whole = bounded(5500, 1, rectangle(-150, -250, 150, 250))
    scene.body(scene.cut(scene.extrusion(), cope, whole))
    assert_plain_i(scene.only(), 0, 5500)


def test_a_re_entrant_cutter_leaves_what_lies_in_its_notch(scene):
    fork = [(5000, -300), (7000, -300), (7000, 300), (5000, 300), (5000, 100), (5800, 100)]
    scene.body(scene.cut(scene.extrusion(), scene.crosswise([*fork, (5800, -100), (5000, -100)])))
    assert_plain_i(scene.only(), 0, 5800)


def test_a_flange_cut_off_all_along_leaves_a_tee(scene):
    scene.body(scene.cut(scene.extrusion(), scene.half_space((0, 0, 0), (0, -1, 0))))
    section = scene.only().section
    assert (section.shape, section.area) == (Shape.TEE, approx(I_AREA / 2, rel=1e-3))


@pytest.mark.parametrize("starts", [[2900], range(300, 5500, 450)])
def test_web_openings_are_reported_and_do_not_set_the_section(scene, starts):
    holes = [scene.crosswise(rectangle(z, -120, z + 280, 120)) for z in starts]
    beam = scene.body(scene.cut(scene.extrusion(), *holes))
    assert_plain_i(scene.only())
    (finding,) = findings_of(scene.read(), "reduced-section")
    assert finding.elements[0].global_id == beam.GlobalId


def test_an_opening_element_shortens_its_beam(scene):
    beam = scene.body(scene.extrusion())
    opening = scene.body(
        scene.crosswise(rectangle(5700, -300, 6100, 300)), ifc_class="IfcOpeningElement"
    )
    scene.relate("VoidsElement", beam, opening)
    assert_plain_i(scene.only(), 0, 5700)
    assert not findings_of(scene.read(), "reduced-section")


def test_three_plates_with_an_end_plate_and_a_part_length_cover_plate(scene):
    plates = [(-100, 180, 100, 200), (-5, -180, 5, 180), (-100, -200, 100, -180)]
    scene.body(
        scene.extrusion(scene.outline(rectangle(-120, -250, 120, 250)), 20, at=(0, 0, 6000)),
        scene.extrusion(scene.outline(rectangle(-90, -220, 90, -200)), 4800, at=(0, 0, 600)),
        *(scene.extrusion(scene.outline(rectangle(*plate))) for plate in plates),
    )
    assert_plain_i(scene.only(), 0, 6020)


def test_two_solids_in_line_are_one_member(scene):
    scene.body(scene.extrusion(length=2800), scene.extrusion(length=2900, at=(0, 0, 3100)))
    assert_plain_i(scene.only())


def test_battened_channels_are_a_laced_section(scene):
    chords = [
        scene.extrusion(scene.shape("UShape", 330, 120, 11, 17, at=(side * 160, 0), x=(side, 0)))
        for side in (1, -1)
    ]
    battens = [
        scene.extrusion(scene.outline(rectangle(-200, y, 200, y + 8)), 200, at=(0, 0, z))
        for y in (165, -173)
        for z in range(0, 6000, 700)
    ]
    scene.body(*chords, *battens)
    section = scene.only().section
    assert (section.shape, section.area, section.j) == (Shape.LACED, approx(2 * 7336, 1e-3), None)


def test_a_mesh_lying_askew_in_its_own_coordinates(scene):
    def turned(ring):
        return [(0.6 * x + 0.8 * z, y, 0.6 * z - 0.8 * x) for x, y, z in ring]

    scene.body(scene.loft([turned(at(0)), turned(at(5000))]))
    member = scene.only()
    assert member.section.area == approx(I_AREA)
    assert [*member.start, *member.end] == approx([0, 0, 0, 3000, 4000, 0], abs=0.01)


@pytest.mark.parametrize("way", [1, -1])
def test_meshes_alike_but_for_length_or_far_end_each_get_their_own(scene, way):
    deeper = [(x, y - 300 * (y < 0)) for x, y in I_RING]
    ends = [(6000, I_RING), (4500, I_RING), (9000, I_RING), (700, I_RING), (6000, deeper)]
    for row, (length, ring) in enumerate(ends):
        scene.body(scene.loft([at(0), at(way * length, ring)]), y=3000 * row, name=str(row))
    *plain, tapering = sorted(scene.read().members, key=lambda member: member.name)
    for member, (length, _) in zip(plain, ends, strict=False):
        assert sorted((member.start[0], member.end[0])) == approx(sorted((0, way * length)))
    assert tapering.form is Form.TAPERED


def test_a_mesh_with_a_haunch_at_one_end_keeps_its_main_section(scene):
    deeper = [(x, y - 300 * (y < 0)) for x, y in I_RING]
    scene.body(scene.loft([at(0, deeper), at(900), at(6000)]))
    assert_plain_i(scene.only())


def test_a_tapering_mesh(scene):
    scene.body(scene.loft([at(0, [(x, y - 300 * (y < 0)) for x, y in I_RING]), at(6000)]))
    member = scene.only()
    assert (member.form, member.length) == (Form.TAPERED, approx(6000, rel=0.01))


def test_a_tapering_extrusion(scene):
    ends = [scene.shape("IShape", 200, depth, 10, 20) for depth in (700, 400)]
    way = scene.direction(0, 0, 1)
    scene.body(
        scene.new("IfcExtrudedAreaSolidTapered", ends[0], scene.axes(), way, 6000.0, ends[1])
    )
    assert scene.only().form is Form.TAPERED


def test_a_beam_drawn_in_elevation_and_extruded_sideways(scene):
    def plate(width, top, bottom):
        ring = scene.outline(rectangle(0, top, 6000, bottom))
        return scene.extrusion(ring, width, at=(-width / 2, 0, 0), z=(1, 0, 0), x=(0, 0, 1))

    scene.body(plate(200, -200, -180), plate(10, -180, 180), plate(200, 180, 200))
    assert_plain_i(scene.only())


@pytest.mark.parametrize(("rise", "form"), [(15, Form.STRAIGHT), (400, Form.CURVED)])
def test_a_camber_is_not_a_curve(scene, rise, form):
    lifts = [(600 * step, rise * (1 - (step / 5 - 1) ** 2)) for step in range(11)]
    scene.body(scene.loft([at(z, [(x, y + lift) for x, y in I_RING]) for z, lift in lifts]))
    assert scene.only().form is form


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
def test_a_revolved_beam_is_curved_in_every_schema(schema):
    scene = Scene(schema=schema)
    pivot = scene.new("IfcAxis1Placement", scene.point(8000, 0, 0), scene.direction(0, 1, 0))
    scene.body(scene.new("IfcRevolvedAreaSolid", scene.outline(), scene.axes(), pivot, 0.75))
    member = scene.only()
    assert member.form is Form.CURVED
    assert member.length == approx(2 * 8000 * math.sin(0.375), rel=0.02)
    assert member.section.area == approx(I_AREA, rel=0.02)


@pytest.mark.parametrize(("middle", "form"), [(0, Form.STRAIGHT), (900, Form.CURVED)])
def test_swept_disk(scene, middle, form):
    path = scene.polyline([(0, 0, 0), (0, middle, 3000), (0, 0, 6000)])
    scene.body(scene.new("IfcSweptDiskSolid", path, 95.0, 88.0))
    member = scene.only()
    assert (member.form, member.length) == (form, approx(6000, rel=0.01))
    assert member.section.area == approx(math.pi * (95**2 - 88**2), rel=0.05 if middle else 0.005)


def test_flange_slope_in_degrees_radians_or_no_unit():
    areas, warned = [], []
    for unit, slope in (("radian", math.radians(5)), ("degree", 5), (None, 5)):
        scene = Scene()
        (assignment,) = scene.file.by_type("IfcUnitAssignment")
        length, angle = assignment.Units
        if unit == "degree":
            size = scene.new("IfcMeasureWithUnit", scene.new("IfcReal", math.pi / 180), angle)
            angle = scene.new("IfcConversionBasedUnit", None, "PLANEANGLEUNIT", "degree", size)
        assignment.Units = [length, angle] if unit else [length]
        scene.body(scene.extrusion(scene.shape("UShape", 330, 120, 11, 17, None, None, slope)))
        areas.append((scene.only().section.area, scene.only().section.iy))
        warned.append(bool(findings_of(scene.read(), "model-conflict")))
    assert areas[1] == approx(areas[0])
    assert warned == [False, False, True]


def test_a_column_placed_on_a_grid(scene):
    lines = ([(0, 2000), (9000, 2000)], [(5000, 0), (5000, 9000)])
    u, v = (scene.new("IfcGridAxis", None, scene.polyline(line), True) for line in lines)
    raised = scene.new("IfcLocalPlacement", None, scene.axes((0, 0, 100)))
    scene.new("IfcGrid", ObjectPlacement=raised, UAxes=[u], VAxes=[v])
    crossing = scene.new("IfcVirtualGridIntersection", [u, v], [30.0, 40.0])
    scene.beam().ObjectPlacement = scene.new("IfcGridPlacement", crossing)
    member = scene.only()
    assert [*member.start, *member.end] == approx([4960, 2030, 100, 4960, 2030, 6100])


@pytest.mark.parametrize("name", ["Plate", "Part"])
def test_a_girder_exported_as_three_plates_is_one_member(scene, name):
    plates = [(-100, 180, 100, 200), (-5, -180, 5, 180), (-100, -200, 100, -180)]
    _, web, _ = (
        scene.body(scene.extrusion(scene.outline(rectangle(*plate))), name=name) for plate in plates
    )
    contents = scene.read()
    (member,) = contents.members
    assert_plain_i(member)
    assert member.id.global_id == web.GlobalId
    assert [web.GlobalId in skipped.reason for skipped in contents.skipped] == [True, True]
    assert (contents.findings, contents.solids) == ((), ())
