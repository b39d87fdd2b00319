"""Frame lines and their systems. Expected values are the dimensions that each test lays out."""

import math
from dataclasses import replace

import pytest

from ifcsteel.model.calculation import Origin
from ifcsteel.model.facts import Fact, Facts
from ifcsteel.model.frame import Bracing, System
from ifcsteel.model.member import Role
from ifcsteel.reading.topology.frames import find_frames
from support import named
from support.sticks import CHANNEL, SMALL_UB, TUBE, UC, Sticks, flagged, frame, held

PATTERNS = {
    Bracing.X: [((0, 0), (6000, 3500)), ((6000, 0), (0, 3500))],
    Bracing.INVERTED_V: [((0, 0), (3000, 3500)), ((6000, 0), (3000, 3500))],
    Bracing.V: [((3000, 0), (0, 3500)), ((3000, 0), (6000, 3500))],
    Bracing.DIAGONAL: [((0, 0), (6000, 3500))],
    Bracing.K: [((0, 0), (6000, 1750)), ((6000, 1750), (0, 3500))],
    Bracing.KNEE: [((0, 2300), (1200, 3500)), ((6000, 2300), (4800, 3500))],
}


def braced(lines, zs=(3500, 7000), floors=(0, 3500), short=0, size=TUBE):
    sticks = frame(zs=zs)
    for k, floor in enumerate(floors):
        for n, ((x0, z0), (x1, z1)) in enumerate(lines):
            ends = (x0, 0, z0 + floor), (x1, 0, z1 + floor)
            sticks.brace(f"B{n}.{k}", *ends, size, short=(short, short))
    return sticks


def test_a_regular_building_has_a_moment_frame_on_each_grid_line():
    building = frame((0, 6000, 12000), (0, 5000), (3500, 7000)).build()
    found = [(f.id, f.system, len(f.members), len(f.connections)) for f in building.frames]
    assert found == [(name, System.MOMENT, 7, 11) for name in ("X1", "X2")] + [
        (name, System.MOMENT, 4, 6) for name in ("Y1", "Y2", "Y3")
    ]
    assert building.frames[3].origin == pytest.approx((6000, 0))
    assert building.frames[3].along == pytest.approx((0, 1))
    assert not building.findings


@pytest.mark.parametrize("pattern", PATTERNS)
@pytest.mark.parametrize(("short", "all_beams"), [(0, False), (450, False), (0, True)])
def test_concentric_patterns(pattern, short, all_beams):
    sticks = braced(PATTERNS[pattern], short=short, size=SMALL_UB if all_beams else TUBE)
    if all_beams:
        sticks.hint_all(Role.BEAM)
    building = sticks.build()
    (line,) = building.frames
    assert line.system is System.CONCENTRIC
    assert [(b.pattern, b.level, b.width, b.tier) for b in line.braced_bays] == [
        (pattern, level, 6000, 0) for level in (0, 1)
    ]
    for bay in line.braced_bays:
        assert len(bay.braces) == len(PATTERNS[pattern])
        assert bay.height == pytest.approx(1200 if pattern is Bracing.KNEE else 3500)
        assert [column.global_id for column in bay.columns] == ["C00", "C10"]
        assert f"X00.{bay.level}" in [beam.global_id for beam in bay.collectors]
    (span,) = named(building, "B0.1").spans
    assert span.length == pytest.approx(math.dist(*PATTERNS[pattern][0]))
    assert len(named(building, "X00.0").spans) == 1
    assert set(flagged(building)) == ({"braces that stop short"} if short else set())


@pytest.mark.parametrize("gap", [0, 60, 250])
def test_halves_of_an_x_are_spliced_and_not_held_by_the_other_diagonal(gap):
    sticks = braced(PATTERNS[Bracing.DIAGONAL], (3500,), (0,))
    sticks.brace("low", (6000, 0, 0), (3000, 0, 1750), short=(400, gap))
    sticks.brace("high", (3000, 0, 1750), (0, 0, 3500), short=(gap, 400))
    building = sticks.build()
    assert held(building, "high") == [("brace", "C00"), ("splice", "low")]
    assert len(named(building, "B0.0").spans[0].nodes) == 2
    assert named(building, "low").spans[0].between_supports == pytest.approx(math.hypot(6000, 3500))
    (bay,) = building.frames[0].braced_bays
    assert (bay.pattern, len(bay.braces)) == (Bracing.X, 3)


@pytest.mark.parametrize(
    ("lines", "links"),
    [
        ([((0, 0), (2600, 3500)), ((6000, 0), (3400, 3500))], [(800, False)]),
        ([((0, 0), (5000, 3500))], [(1000 - 154, True)]),
        ([((3000, 0), (900, 3500)), ((3000, 0), (5100, 3500))], [(900 - 154, True)] * 2),
    ],
)
def test_eccentric_frames_have_their_links(lines, links):
    (line,) = braced(lines, short=350).build().frames
    assert line.system is System.ECCENTRIC
    for bay in line.braced_bays:
        assert [(round(link.length), link.at_column) for link in bay.links] == links
        assert {link.member.global_id for link in bay.links} == {f"X00.{bay.level}"}


def test_braces_aimed_at_the_top_of_the_steel_are_still_concentric():
    lines = [((0, 0), (3000, 3701)), ((6000, 0), (3000, 3701))]
    building = braced(lines, (3500,), (0,), short=500).build()
    assert building.frames[0].system is System.CONCENTRIC
    apex = named(building, "X00.0").spans[0].nodes[1]
    assert building.nodes[apex] == pytest.approx((3000, 0, 3500))


def test_a_bay_may_cross_two_storeys():
    sticks = frame(zs=(3500, 7000))
    sticks.brace("up", (0, 200, 0), (6000, 200, 7000))
    sticks.brace("down", (6000, -200, 0), (0, -200, 7000))
    (bay,) = sticks.build().frames[0].braced_bays
    assert (bay.pattern, bay.level, bay.storeys, bay.height) == (Bracing.X, 1, 2, 7000)


def test_two_tiers_of_x_in_one_storey_are_separate_bays():
    (line,) = braced(PATTERNS[Bracing.X], zs=(7000,)).build().frames
    assert [(b.pattern, b.level, b.tier, len(b.braces)) for b in line.braced_bays] == [
        (Bracing.X, 0, 0, 2),
        (Bracing.X, 0, 1, 2),
    ]


def test_pinned_or_released_joints_make_a_gravity_frame():
    sticks = frame((0, 6000, 12000), zs=(3500, 7000))
    building = sticks.build()
    pinned = Facts({"type": Fact("pinned", Origin.PROJECT, "test")})
    joints = tuple(replace(joint, facts=pinned) for joint in building.connections)
    assert find_frames(replace(building, connections=joints))[0].system is System.GRAVITY
    one_unknown = tuple(
        old if old.id == "X00.0-start" else new
        for old, new in zip(building.connections, joints, strict=True)
    )
    assert find_frames(replace(building, connections=one_unknown))[0].system is System.MOMENT
    sticks.members = [replace(member, released=(True, True)) for member in sticks.members]
    assert sticks.build().frames[0].system is System.GRAVITY


def hall():
    sticks = Sticks()
    for j, y in enumerate((0, 6000, 12000)):
        for side, x in (("L", 0), ("R", 16000)):
            sticks.column(f"C{side}{j}", x, y, 0, 5200)
            sticks.beam(f"R{side}{j}", (x, y, 5000), (8000, y, 7000), short=(170, 0))
    for n, x in enumerate((2000, 4000, 6000)):
        sticks.beam(f"P{n}", (x, -200, 5290 + x / 4), (x, 12200, 5290 + x / 4), CHANNEL)
    sticks.beam("girt", (-230, 0, 2500), (-230, 12000, 2500), CHANNEL, up=(1, 0, 0))
    sticks.brace("roof1", (0, 0, 5000), (8000, 6000, 7000), short=(400, 300))
    sticks.brace("roof2", (0, 6000, 5000), (8000, 0, 7000), short=(400, 300))
    return sticks


@pytest.mark.parametrize("all_beams", [False, True])
def test_a_pitched_portal_hall(all_beams):
    sticks = hall()
    if all_beams:
        sticks.hint_all(Role.BEAM)
    building = sticks.build()
    assert [(f.id, f.system, len(f.members)) for f in building.frames] == [
        (f"X{n}", System.PORTAL, 4) for n in (1, 2, 3)
    ]
    (roof,) = building.levels
    assert roof.elevation == pytest.approx(5000)
    assert sorted(brace.global_id for brace in roof.plan_bracing) == ["roof1", "roof2"]
    roles = {"C": Role.COLUMN, "R": Role.BEAM, "P": Role.OTHER, "g": Role.OTHER, "r": Role.BRACE}
    assert all(member.role is roles[member.name[0]] for member in building.members)
    (span,) = named(building, "RL1").spans
    assert building.nodes[span.nodes[-1]] == pytest.approx((8000, 6000, 7000))
    assert span.between_supports == pytest.approx(2 * math.hypot(8000, 2000))
    assert len(named(building, "CL1").spans) == 1
    assert "unconnected-member" not in {finding.kind for finding in building.findings}


def test_a_gable_post_does_not_make_a_level():
    sticks = hall()
    sticks.column("post", 5000, 0, 0, 6040)
    building = sticks.build()
    assert len(building.levels) == 1
    assert building.frames[0].system is System.PORTAL


def test_a_skew_line_is_a_frame_of_its_own():
    sticks = frame((0, 6000), (0, 5000), (3500, 7000))
    sticks.column("far", 12000, 7000, 0, 7200)
    for z in (3500, 7000):
        sticks.beam(f"skew{z}", (6000, 5000, z), (12000, 7000, z), short=(170, 170))
    building = sticks.build()
    assert [line.id for line in building.frames] == ["X1", "X2", "X3", "Y1", "Y2"]
    assert building.frames[2].along == pytest.approx((3 / math.sqrt(10), 1 / math.sqrt(10)))
    assert named(building, "skew3500").role is Role.BEAM


def test_the_webs_of_a_truss_are_not_braced_bays():
    sticks = Sticks()
    for x in (0, 8000):
        sticks.column(f"C{x}", x, 0, 0, 6100)
    for z in (5000, 6000):
        sticks.beam(f"chord{z}", (0, 0, z), (8000, 0, z), TUBE)
    for n in range(8):
        sticks.brace(
            f"web{n}", (n * 1000, 0, 6000 - n % 2 * 1000), (n * 1000 + 1000, 0, 5000 + n % 2 * 1000)
        )
    building = sticks.build()
    assert [line.system for line in building.frames] == [System.PORTAL]
    assert len(building.levels) == 1
    assert not flagged(building)


def test_a_strut_exported_as_a_column_is_a_brace_unless_the_engineer_says_otherwise():
    sticks = frame()
    strut = sticks.add("strut", (0, 0, 0), (1500, 0, 3500), UC, Role.COLUMN)
    assert named(sticks.build(), "strut").role is Role.BRACE
    assert named(sticks.build({strut: Role.OTHER}), "strut").role is Role.OTHER


def test_a_secondary_beam_at_the_apex_of_a_v_shares_its_work_point():
    sticks = frame(ys=(0, 5000))
    sticks.beam("joist", (3000, 0, 3576), (3000, 5000, 3576), SMALL_UB)
    for x in (0, 6000):
        sticks.brace(f"B{x}", (x, 0, 0), (3000, 0, 3701), short=(500, 500))
    building = sticks.build()
    _, apex, _ = named(building, "X00.0").spans[0].nodes
    assert {j.member.global_id for j in building.connections_at[apex]} == {"B0", "B6000", "joist"}


def test_a_prop_under_a_cantilever_does_not_make_a_braced_frame():
    sticks = frame(zs=(3500, 7000))
    sticks.beam("canopy", (6000, 0, 3500), (8500, 0, 3500))
    sticks.brace("prop", (6000, 0, 1800), (8000, 0, 3500))
    assert [line.system for line in sticks.build().frames] == [System.MOMENT]


def test_fly_braces_sag_rods_and_angle_droppers_are_not_framing():
    sticks = hall()
    sticks.brace("fly", (4000, 6000, 5850), (4000, 6700, 6290), "50x50x5EA")
    sticks.brace("sag", (2000, 9000, 5790), (4000, 9000, 6290), "50x50x5EA")
    sticks.add("dropper", (3000, 100, 4800), (3000, 100, 5750), "50x50x5EA", Role.COLUMN, (1, 0, 0))
    building = sticks.build()
    assert {named(building, name).role for name in ("fly", "sag", "dropper")} == {Role.OTHER}
    assert [line.system for line in building.frames] == [System.PORTAL] * 3


def test_every_diagonal_of_a_mast_is_a_brace():
    sticks = Sticks()
    for x in (0, 2800):
        sticks.column(f"C{x}", x, 0, 0, 6000)
    for n in range(4):
        sticks.beam(
            f"D{n}", (n % 2 * 2800, 0, n * 1500), (2800 - n % 2 * 2800, 0, n * 1500 + 1500), TUBE
        )
    building = sticks.build()
    assert {named(building, f"D{n}").role for n in range(4)} == {Role.BRACE}
    assert [level.elevation for level in building.levels] == [pytest.approx(6000)]
    assert [bay.tier for bay in building.frames[0].braced_bays] == [0, 1, 2, 3]


def test_a_haunch_is_not_a_knee_brace():
    sticks = hall()
    sticks.beam("haunch", (170, 6000, 4650), (1800, 6000, 5330), SMALL_UB)
    building = sticks.build()
    assert named(building, "haunch").role is Role.OTHER
    assert [line.system for line in building.frames] == [System.PORTAL] * 3


def test_a_link_modelled_as_its_own_piece():
    sticks = braced([((0, 0), (2600, 3500)), ((6000, 0), (3400, 3500))], (3500,), (0,), 350)
    sticks.remove("X00.0")
    for name, start, end in (("left", 0, 2600), ("link", 2600, 3400), ("right", 3400, 6000)):
        sticks.beam(name, (start, 0, 3500), (end, 0, 3500))
    (bay,) = sticks.build().frames[0].braced_bays
    assert [(link.member.global_id, link.length) for link in bay.links] == [("link", 800)]
    assert [beam.global_id for beam in bay.collectors] == ["left", "link", "right"]


@pytest.mark.parametrize("in_one_piece", [False, True])
def test_a_two_storey_x_through_the_middle_of_a_beam(in_one_piece):
    lines = [((0, 0), (6000, 7000)), ((6000, 0), (0, 7000))]
    if not in_one_piece:
        lines = [(end, (3000, 3500)) for line in lines for end in line]
    building = braced(lines, floors=(0,), short=400).build()
    (line,) = building.frames
    assert line.system is System.CONCENTRIC
    assert [(b.pattern, b.level) for b in line.braced_bays] == [
        (Bracing.INVERTED_V, 0),
        (Bracing.V, 1),
    ]
    assert len(named(building, "X00.0").spans[0].nodes) == 3


def test_a_brace_that_stops_far_from_a_base_still_goes_to_it():
    building = braced(PATTERNS[Bracing.DIAGONAL], (3500,), (0,), short=1000).build()
    assert held(building, "B0.0") == [("brace", "C00"), ("brace", "C10")]
    assert len(building.nodes) == 4


def test_a_monopitch_roof_is_one_level_at_its_low_eaves():
    sticks = Sticks()
    for y in (0, 6000):
        sticks.column(f"low{y}", 0, y, 0, 4200)
        sticks.column(f"high{y}", 10000, y, 0, 6700)
        sticks.beam(f"rafter{y}", (0, y, 4000), (10000, y, 6500), short=(170, 170))
    for x, z in ((0, 4000), (10000, 6500)):
        sticks.beam(f"eaves{x}", (x, 0, z), (x, 6000, z), SMALL_UB)
    building = sticks.build()
    assert [(round(level.elevation), len(level.beams)) for level in building.levels] == [(4000, 4)]
    assert [line.system for line in building.frames] == [System.PORTAL] * 4


def test_the_cranked_legs_of_a_mansard_frame_are_columns():
    sticks = Sticks()
    for name, foot, head in (("L", 0, 1200), ("R", 12000, 10800)):
        sticks.column(f"post{name}", foot, 0, 0, 1000)
        sticks.beam(f"leg{name}", (foot, 0, 1000), (head, 0, 3600), UC)
    sticks.beam("top", (1200, 0, 3600), (10800, 0, 3600))
    building = sticks.build()
    assert held(building, "legL") == [("splice", "postL")]
    assert [(line.system, len(line.members)) for line in building.frames] == [(System.PORTAL, 5)]


@pytest.mark.parametrize("size", [SMALL_UB, "410UB53.7", "530UB82.0"])
def test_a_ridge_beam_on_no_columns_is_carried_by_the_portals(size):
    sticks = hall()
    sticks.beam("ridge", (8000, 0, 7000), (8000, 12000, 7000), size)
    building = sticks.build()
    assert [line.system for line in building.frames] == [System.PORTAL] * 3
    assert [span.length for span in named(building, "ridge").spans] == pytest.approx([6000, 6000])


@pytest.mark.parametrize("pattern", [Bracing.INVERTED_V, Bracing.V])
def test_braces_drawn_to_one_point_on_the_slab_are_concentric_and_flagged(pattern):
    lines = [((x0, z0 + 250), (x1, z1 + 350)) for (x0, z0), (x1, z1) in PATTERNS[pattern]]
    sticks = frame(zs=(3500, 7000, 10500))
    for n, ((x0, z0), (x1, z1)) in enumerate(lines):
        sticks.brace(f"B{n}", (x0, 0, z0 + 3600), (x1, 0, z1 + 3500))
    building = sticks.build()
    (bay,) = building.frames[0].braced_bays
    assert (bay.pattern, bay.links) == (pattern, ())
    assert flagged(building)["braces that miss their work point"] == ["B0", "B1"]


@pytest.mark.parametrize(("apart", "links"), [(300, [300]), (200, [])])
def test_a_short_link_is_kept_or_else_flagged(apart, links):
    lines = [((0, 0), (3000 - apart / 2, 3500)), ((6000, 0), (3000 + apart / 2, 3500))]
    building = braced(lines, (3500,), (0,)).build()
    assert [round(link.length) for link in building.frames[0].braced_bays[0].links] == links
    assert ("braces that miss their work point" in flagged(building)) == (not links)


def test_tube_rafters_with_no_hint_make_a_portal():
    sticks = Sticks()
    for x in (0, 12000):
        sticks.column(f"C{x}", x, 0, 0, 5000)
        sticks.add(f"R{x}", (x, 0, 5000), (6000, 0, 7000), TUBE, Role.OTHER)
    building = sticks.build()
    assert [line.system for line in building.frames] == [System.PORTAL]
    assert not building.findings
