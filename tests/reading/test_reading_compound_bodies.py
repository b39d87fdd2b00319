"""Several solids give the same member whether they are listed apart or poured into one mesh."""

import numpy as np
import pytest
from pytest import approx

import shapes
from ifcsteel.model.member import Form
from ifcsteel.model.section import Shape
from profiles import Profile
from support.scenes import I_AREA, I_RING, Scene, rectangle

# Two 200 x 75 channels, 6 web and 12 flanges, toe to toe and 300 over their backs.
CHANNEL = [(-150, -100), (-75, -100), (-75, -88), (-144, -88), (-144, 88), (-75, 88), (-75, 100)]
CHORDS = [[*CHANNEL, (-150, 100)], [(-x, -y) for x, y in [*CHANNEL, (-150, 100)]]]
CHORDS_AREA = 2 * (2 * 75 * 12 + 176 * 6)


def prism(ring, start, end, slide=0):
    return [[(x, y, start) for x, y in ring], [(x + slide, y, end) for x, y in ring]]


def poured(scene, solids, welded=False):
    """One face set. Welded, solids share the corners at which they touch."""
    points, faces = [], []
    for solid in (scene.loft(rings) for rings in solids):
        faces += [np.add(face.CoordIndex, len(points) - 1) for face in solid.Faces]
        points += solid.Coordinates.CoordList
    number = np.array([points.index(p) if welded else i for i, p in enumerate(points)]) + 1
    return scene.new(
        "IfcPolygonalFaceSet",
        Coordinates=scene.new("IfcCartesianPointList3D", points),
        Faces=[scene.new("IfcIndexedPolygonalFace", number[face].tolist()) for face in faces],
    )


def member_of(solids, form):
    scene = Scene()
    if form == "apart":
        scene.body(*(scene.loft(rings) for rings in solids))
    else:
        scene.body(poured(scene, solids, form == "welded"))
    return scene.only()


@pytest.mark.parametrize("form", ["apart", "poured", "welded"])
def test_four_plates_are_a_box_and_not_a_block(form):
    flanges = [rectangle(-150, 180, 150, 200), rectangle(-150, -200, 150, -180)]
    webs = [rectangle(-150, -180, -138, 180), rectangle(138, -180, 150, 180)]
    member = member_of([prism(ring, 0, 6000) for ring in flanges + webs], form)
    assert member.section.area == approx(2 * 300 * 20 + 2 * 360 * 12, rel=1e-3)


@pytest.mark.parametrize("form", ["apart", "poured"])
def test_lacing_adds_no_area(form):
    solids = [prism(ring, 0, 6000) for ring in CHORDS]
    for bay in range(20):
        way = 1 if bay % 2 else -1
        for y in (-108, 100):
            bar = rectangle(-120 * way - 30, y, -120 * way + 30, y + 8)
            solids.append(prism(bar, 300 * bay, 300 * bay + 300, 240 * way))
    section = member_of(solids, form).section
    assert (section.shape, section.area) == (Shape.LACED, approx(CHORDS_AREA, rel=1e-3))


@pytest.mark.parametrize("form", ["apart", "poured"])
def test_end_plates_do_not_turn_a_short_beam_into_a_column(form):
    plate = rectangle(-110, -300, 110, 300)
    member = member_of([prism(I_RING, 0, 600), prism(plate, -20, 0), prism(plate, 600, 620)], form)
    assert (member.section.area, member.length) == approx((I_AREA, 640), rel=1e-3)


def test_a_void_shell_is_not_a_solid():
    outer, core = rectangle(-100, -150, 100, 150), rectangle(-88, -138, 88, 138)
    member = member_of([prism(outer, 0, 6000), prism(core[::-1], 10, 5990)], "poured")
    assert member.section.area == approx(200 * 300 - 176 * 276, rel=1e-3)


def test_a_bar_with_its_core_cut_out_is_a_tube():
    scene = Scene()
    bar, core = (scene.extrusion(scene.shape("Rectangle", side, side)) for side in (60, 46))
    scene.body(scene.cut(bar, core))
    section = scene.only().section
    assert (section.shape, section.area) == (Shape.RHS, approx(60**2 - 46**2, rel=1e-3))


@pytest.mark.parametrize(
    "name", ["Glass canopy beam", "Timber floor support", "Concrete cased column", "Anchor beam"]
)
def test_a_rolled_section_is_steel_whatever_it_is_named_after(name):
    scene = Scene(style="mesh")
    scene.beam(shapes.UB410, name=name, material=None)
    assert scene.only().section.designation == "410UB53.7"


def test_a_timber_i_joist_is_not_steel():
    scene = Scene()
    scene.beam(Profile("", "I", 300, 63, 9, 36), name="Timber joist", material=None)
    assert scene.reason().startswith("timber")


def test_the_heaviest_rolled_column_is_steel_without_a_material():
    scene = Scene(style="mesh")
    # AISC W14X730: 22.4 by 17.9 in, with a 3.07 in web and 4.91 in flanges.
    scene.beam(Profile("", "I", *(25.4 * size for size in (22.4, 17.9, 3.07, 4.91))), material=None)
    assert scene.only().section.designation == "W14X730"


@pytest.mark.parametrize("casing", [("Rectangle", 450, 600), ("RectangleHollow", 300, 500, 25)])
def test_a_casing_in_the_same_element_adds_no_steel(casing):
    scene = Scene()
    scene.body(scene.extrusion(scene.shape(*casing)), scene.extrusion())
    assert scene.only().section.area == approx(I_AREA, rel=1e-3)


def test_the_fill_of_a_tube_adds_no_steel():
    scene = Scene()
    tube, fill = scene.shape("RectangleHollow", 250, 250, 11), scene.shape("Rectangle", 228, 228)
    scene.body(scene.extrusion(tube), scene.extrusion(fill))
    assert scene.only().section.area == approx(250**2 - 228**2, rel=1e-3)


@pytest.mark.parametrize(("leg", "form"), [(3000, Form.CURVED), (900, Form.STRAIGHT)])
def test_a_beam_and_its_leg_in_one_element_are_not_a_straight_member(leg, form):
    scene = Scene()
    scene.body(scene.extrusion(), scene.extrusion(length=leg, z=(0, -1, 0)))
    assert scene.only().form is form


def test_a_mesh_with_every_face_drawn_both_ways_is_read():
    scene = Scene()
    mesh = scene.loft(prism(I_RING, 0, 6000))
    backs = [scene.new("IfcIndexedPolygonalFace", face.CoordIndex[::-1]) for face in mesh.Faces]
    mesh.Faces = [*mesh.Faces, *backs]
    scene.body(mesh)
    assert scene.only().section.area == approx(I_AREA, rel=1e-3)


@pytest.mark.parametrize("form", ["apart", "poured"])
def test_a_coped_flange_that_is_a_solid_of_its_own_is_part_of_the_section(form):
    web, bottom = rectangle(-5, -180, 5, 180), rectangle(-100, -200, 100, -180)
    top = prism(rectangle(-100, 180, 100, 200), 200, 2300)
    member = member_of([prism(web, 0, 2500), prism(bottom, 0, 2500), top], form)
    assert (member.section.shape, member.section.area) == (Shape.I, approx(I_AREA, rel=1e-3))


@pytest.mark.parametrize("form", ["apart", "poured"])
def test_a_cover_plate_that_stops_short_adds_no_area(form):
    cover = prism(rectangle(-80, 200, 80, 212), 500, 5500)
    assert member_of([prism(I_RING, 0, 6000), cover], form).section.area == approx(I_AREA, rel=1e-3)
