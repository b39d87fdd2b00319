"""The take-down, from IFC files, against tributary areas worked by hand."""

import math
import random

import pytest
from pytest import approx

import shapes
from builder import IfcBuilder
from ifcsteel.analysis.gravity import take_down
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.reading.building import read_building
from support import given, named, regular_frame

LIVE = 3e-3
STEEL = 7850 * 9.81e-9


def loaded(model, **keys):
    floors = {"dead_kpa": 4.0, "live_kpa": 3.0} | keys
    project = {"format": 1, "floors": [{k: v for k, v in floors.items() if v is not None}]}
    building = read_building(model.file, project)
    gravity = take_down(building)
    for part in (0, 1):
        held = sum(load[part] for load in gravity.reactions.values())
        assert held + gravity.stranded[part] == approx(gravity.applied[part], rel=1e-9)
    return building, gravity, lambda name, span=0: gravity.spans[named(building, name).id, span]


def post(model, name, x, y, top=3600, bottom=0):
    model.member("IfcColumn", shapes.UC310, (x, y, bottom), (x, y, top), name=name)


def beam(model, name, start, end, z=3600, profile=shapes.UB410):
    model.member("IfcBeam", profile, (*start, z), (*end, z), name=name)


def one_bay(**grid):
    return regular_frame((0, 6000), (0, 5000), (3600,), **({"slab": 0} | grid)).model


@pytest.mark.parametrize("slab", [0, 120])
def test_columns_take_their_tributary_areas(slab):
    model = regular_frame((0, 6000, 14000), (0, 5000, 9000), slab=slab).model
    building, gravity, loads = loaded(model)
    assert loads("Column B2").axial.live == approx(2 * LIVE * 7000 * 4500, rel=1e-4)
    assert loads("Column B2", 1).axial.live == approx(LIVE * 7000 * 4500, rel=1e-4)
    assert loads("Column A1").axial.live == approx(2 * LIVE * 3000 * 2500, rel=1e-4)
    steel = sum(member.section.area * member.length * STEEL for member in building.members)
    assert gravity.applied == approx((2 * 4e-3 * 126e6 + steel, 2 * LIVE * 126e6))
    level = gravity.levels[0]
    assert (level.area, level.dead, level.live) == approx((126e6, 504e3, 378e3))
    assert level.extent == approx((14000, 9000))
    assert level.centre == approx((7000, 4500), rel=0.01)
    assert level.gyration == approx(math.hypot(14000, 9000) / math.sqrt(12), rel=0.05)
    assert not gravity.findings


def test_two_way_floor_gives_trapezoids_and_triangles():
    _, _, loads = loaded(one_bay())
    long, short, peak = loads("Beam A1-B1 L1"), loads("Beam A1-A2 L1"), LIVE * 2500
    assert long.total.live == approx(peak * 3500, rel=0.002)
    assert long.moment.live == approx(peak * (3 * 6000**2 - 4 * 2500**2) / 24, rel=0.005)
    assert short.moment.live == approx(peak * 5000**2 / 12, rel=0.005)
    assert short.shear.live == approx(peak * 5000 / 4, rel=0.002)
    assert short.line.live == approx(peak * 2 / 3, rel=0.005)


def test_one_way_floor_through_a_secondary_beam():
    model = one_bay()
    beam(model, "Joist", (2000, 0), (2000, 5000), profile=shapes.UB200)
    _, _, loads = loaded(model, spanning="x")
    reaction = LIVE * 3000 * 2500
    assert loads("Joist").line.live == approx(LIVE * 3000, rel=0.005)
    girder = loads("Beam A1-B1 L1")
    assert [(at, load.live) for at, load in girder.points] == [approx((2000, reaction))]
    assert girder.moment.live == approx(reaction * 2000 * 4000 / 6000)
    assert [load.live for load in girder.reactions] == approx([reaction * 2 / 3, reaction / 3])


def test_cantilevers_carry_a_balcony():
    model = one_bay()
    for y in (0, 5000):
        beam(model, f"Arm {y}", (6000, y), (8000, y))
    beam(model, "Edge", (8000, 0), (8000, 5000), profile=shapes.UB200)
    _, gravity, loads = loaded(model, spanning="x")
    assert gravity.stranded == (0, 0)
    assert loads("Arm 0").cantilever
    assert loads("Arm 0").moment.live == approx(LIVE * 1000 * 2500 * 2000)
    assert loads("Column B1").axial.live == approx(LIVE * 5000 * 2500)


def test_slab_overhang_and_a_turned_plan():
    model = IfcBuilder()
    turn = complex(math.cos(0.5), math.sin(0.5))

    def at(x, y):
        point = complex(x, y) * turn + complex(1.75e9, 5.43e9)
        return point.real, point.imag

    corners = [at(0, 0), at(6000, 0), at(6000, 5000), at(0, 5000)]
    for index, corner in enumerate(corners):
        post(model, f"Post {index}", *corner)
        beam(model, "", corner, corners[index - 1])
    model.slab([at(-900, -900), at(6900, -900), at(6900, 5900), at(-900, 5900)], 3921.5, 120)
    _, _, loads = loaded(model)
    assert loads("Post 2").axial.live == approx(LIVE * 7800 * 6800 / 4, rel=0.002)


def test_transfer_beam_carries_the_column_above():
    model = IfcBuilder()
    for y in (0, 5000):
        for x in (0, 8000):
            post(model, f"Post {x} {y}", x, y, top=7200 if x == 0 else 3600)
        post(model, f"Upper {y}", 2000, y, 7200, 3800)
        beam(model, f"Transfer {y}", (0, y), (8000, y))
        beam(model, "", (0, y), (2000, y), 7200)
    for x, z in ((0, 3600), (8000, 3600), (0, 7200), (2000, 7200)):
        beam(model, "", (x, 0), (x, 5000), z)
    _, _, loads = loaded(model)
    assert loads("Post 8000 0").axial.live == approx(LIVE * 2500 * (4000 + 1000 / 4), rel=1e-3)


def test_rafters_span_together_between_the_eaves():
    model = IfcBuilder()
    for y in (0, 6000, 12000):
        for x in (0, 18000):
            post(model, f"Post {x} {y}", x, y, 6000)
            model.member("IfcBeam", shapes.UB460, (x, y, 6000), (9000, y, 7500), name=f"R {x} {y}")
    _, gravity, loads = loaded(model)
    assert gravity.levels[0].area == approx(18000 * 12000)
    assert loads("Post 0 6000").axial.live == approx(LIVE * 9000 * 6000, rel=1e-3)
    assert loads("R 0 6000").moment.live == approx(LIVE * 6000 * 18000**2 / 8, rel=0.005)


@pytest.mark.parametrize("seed", range(6))
def test_reactions_balance_on_irregular_plans(seed):
    draw, model = random.Random(seed), IfcBuilder()
    places = [(i, j) for i in range(4) for j in range(4) if i < 2 or j < 3]
    at = {p: tuple(6000 * k + draw.uniform(-900, 900) for k in p) for p in places}
    for (i, j), point in at.items():
        post(model, "", *point)
        for other in {(i + 1, j), (i, j + 1)} & at.keys():
            beam(model, "", point, at[other])
    ring = [
        (0, 0),
        (1, 0),
        (2, 0),
        (3, 0),
        (3, 1),
        (3, 2),
        (2, 2),
        (1, 2),
        (1, 3),
        (0, 3),
        (0, 2),
        (0, 1),
    ]
    corners = [at[place] for place in ring]
    area = (
        sum(corners[k - 1][0] * y - corners[k - 1][1] * x for k, (x, y) in enumerate(corners)) / 2
    )
    _, gravity, _ = loaded(model)
    assert sum(load.live for load in gravity.reactions.values()) == approx(LIVE * area, rel=1e-4)


def test_load_with_no_path_is_reported():
    model = one_bay()
    beam(model, "Adrift", (20000, 0), (26000, 0), 2000)
    building, gravity, _ = loaded(model)
    adrift = named(building, "Adrift")
    assert gravity.stranded.dead == approx(adrift.section.area * 6000 * STEEL)
    assert [f.elements for f in gravity.findings if f.kind == "broken-load-path"] == [(adrift.id,)]


def test_self_weight_alone_is_never_given_as_the_load():
    building, gravity, _ = loaded(one_bay(), dead_kpa=None)
    found = gravity.traced(named(building, "Column A1").id, 0, "axial", given(0.3))
    assert isinstance(found, NotAssessed)
    assert found.supply == gravity.levels[0].dead.supply == ("[[floors]] dead_kpa",)
    assert [finding.kind for finding in gravity.findings] == ["floor-load-missing"]


def test_seismic_weight_stands_in_for_floor_loads():
    building, gravity, loads = loaded(
        one_bay(), dead_kpa=None, live_kpa=None, seismic_weight_kn=400
    )
    lower_half = named(building, "Column A1").section.area * 1800 * STEEL
    assert loads("Column A1").axial.dead == approx(100e3 + lower_half, rel=0.005)
    assert [finding.kind for finding in gravity.findings] == ["floor-load-assumed"]


def test_a_single_frame_needs_a_width():
    model = regular_frame(ys=(0,), slab=0).model
    assert loaded(model)[2]("Column B1").missing.supply == ("[[floors]] tributary_width_mm",)
    loads = loaded(model, tributary_width_mm=4000)[2]
    assert loads("Column B1").axial.live == approx(2 * LIVE * 6000 * 4000)


def test_like_spans_share_one_working():
    building, gravity, loads = loaded(one_bay())
    one, other = (
        gravity.traced(named(building, name).id, 0, "axial", given(0.3), given(1.1))
        for name in ("Column A1", "Column B2")
    )
    assert one is other
    assert one == approx(1.1 * loads("Column A1").axial.dead + 0.3 * LIVE * 7.5e6)


def test_beams_that_rest_on_each_other_in_a_ring():
    model = IfcBuilder()
    for turn in range(4):
        outer, inner = (complex(x, 1000) * 1j**turn for x in (-4000, 1000))
        post(model, f"Post {turn}", outer.real, outer.imag)
        beam(model, f"Arm {turn}", (outer.real, outer.imag), (inner.real, inner.imag))
    building, gravity, loads = loaded(model, dead_kpa=0, live_kpa=0)
    weight = named(building, "Arm 0").section.area * 5000 * STEEL
    # The inner reaction R returns at three fifths of the span: R = W / 2 + 0.6 R.
    assert gravity.stranded == (0, 0)
    assert [load.dead / weight for load in loads("Arm 0").reactions] == approx([1, 1.25])


def test_a_void_in_the_slabs_is_unloaded_and_reported():
    model = regular_frame(levels=(3600,), slab=0).model
    model.slab([(0, 0), (6000, 0), (6000, 5000), (0, 5000)], 3921.5, 120)
    _, gravity, loads = loaded(model)
    assert loads("Column C1").axial.live == approx(0, abs=1)
    assert [finding.kind for finding in gravity.findings] == ["floor-partly-modelled"]


def test_a_spliced_beam_spans_as_one():
    model = IfcBuilder()
    for x in (0, 8000):
        post(model, f"Post {x}", x, 0)
        beam(model, f"Part {x}", (x, 0), (2000, 0))
    _, _, loads = loaded(model, tributary_width_mm=3000)
    assert loads("Part 0").moment.live == approx(LIVE * 3000 * 8000**2 / 8, rel=0.005)
    assert loads("Post 0").axial.live == approx(LIVE * 3000 * 4000)


def test_a_hanger_lifts_its_load_to_the_beam_above():
    model = IfcBuilder()
    post(model, "Left", 0, 0, 7200)
    post(model, "Right", 8000, 0, 7200)
    beam(model, "Top", (0, 0), (8000, 0), 7200)
    beam(model, "Hung", (0, 0), (4000, 0))
    post(model, "Hanger", 4000, 0, 7000, 3400)
    _, gravity, loads = loaded(model, tributary_width_mm=3000)
    assert gravity.stranded == (0, 0)
    assert loads("Hanger").axial.live == approx(-LIVE * 3000 * 2000)
    assert loads("Right").axial.live == approx(LIVE * 3000 * (4000 + 1000))
