"""Connections, nodes and spans. Expected values are the dimensions that each test lays out."""

from dataclasses import replace

import pytest

from ifcsteel.model.building import Source
from ifcsteel.model.connection import Axis
from ifcsteel.model.member import ElementId, Role
from ifcsteel.reading.contents import Contents
from ifcsteel.reading.topology.connect import connect
from ifcsteel.reading.topology.frames import find_frames
from support import named
from support.sticks import SMALL_UB, TUBE, Sticks, flagged, frame, held

FACE = 154
ON_COLUMNS = [("beam-column", "C00"), ("beam-column", "C10")]


@pytest.mark.parametrize("short", [0, FACE, FACE + 10, FACE + 25, -FACE])
def test_a_beam_is_joined_wherever_it_stops_at_the_column(short):
    building = frame(short=short).build()
    assert held(building, "X00.0") == ON_COLUMNS
    (span,) = named(building, "X00.0").spans
    assert (span.length, span.clear_length) == pytest.approx((6000, 6000 - 308))
    assert [building.nodes[node] for node in span.nodes] == [(0, 0, 3500), (6000, 0, 3500)]
    assert not building.findings


def test_a_gap_of_50_mm_in_passing_makes_no_joint():
    sticks = frame(short=FACE + 10)
    y = 305 / 2 + 50 + 178 / 2
    sticks.beam("passing", (-1000, y, 2000), (7000, y, 2000))
    building = sticks.build()
    assert held(building, "passing") == []
    assert flagged(building)["parts with no support"] == ["passing"]
    assert len(building.levels) == 1


@pytest.mark.parametrize("gap", [50, 120, 400])
def test_a_real_gap_is_reported_and_never_closed(gap):
    sticks = frame(xs=(0, 3000))
    sticks.remove("X00.0")
    sticks.beam("short", (0, 0, 3500), (3000, 0, 3500), short=(FACE, FACE + gap))
    building = sticks.build()
    assert held(building, "short") == [("beam-column", "C00")]
    assert named(building, "short").spans[0].free_ends == (False, True)
    assert flagged(building)["beam ends"] == ["short"]


def test_a_plate_or_a_relation_closes_a_gap_and_is_noted():
    sticks = frame(short=FACE + 90)
    sticks.solid("plate", (FACE + 90, 10, 3500), (180, 10, 300))
    sticks.solid("bolt", (FACE + 130, 0, 3500), (30, 60, 30))
    sticks.solid("bolt", (FACE + 130, 0, 3570), (30, 60, 30))
    sticks.solid("plate", (0, 70, 3310), (276, 130, 12))
    sticks.relations.append((named(sticks, "C10").id, named(sticks, "X00.0").id))
    building = sticks.build()
    assert held(building, "X00.0") == ON_COLUMNS
    assert building.connection["X00.0-start"].evidence == ("2 bolts", "1 plate", "1 stiffener")
    assert building.connection["X00.0-end"].evidence == ("joined by a relation in the model",)


def test_beams_of_two_depths_share_a_node_and_know_their_axis():
    building = frame(ys=(0, 5000)).build()
    deep, shallow = building.connection["X00.0-start"], building.connection["Y00.0-start"]
    assert (deep.axis, shallow.axis) == (Axis.MAJOR, Axis.MINOR)
    assert deep.node == shallow.node == named(building, "C00").spans[0].nodes[-1]
    assert len(building.nodes) == 8


def test_continuous_members_are_split_at_their_supports():
    sticks = frame((0, 6000, 13000), zs=(3500, 7000))
    sticks.remove("X00.0", "X10.0")
    sticks.beam("long", (15000, 0, 3500), (0, 0, 3500))
    building = sticks.build()
    assert [(s.length, s.free_ends) for s in named(building, "long").spans] == [
        (2000, (True, False)),
        (7000, (False, False)),
        (6000, (False, False)),
    ]
    assert [j.end for j in building.connections_of[named(building, "long").id]] == [1, None, None]
    storeys = named(building, "C10").spans
    assert [(s.length, s.clear_length) for s in storeys] == [(3500, 3298.5), (3500, 3097)]
    assert not building.findings


def test_columns_modelled_storey_by_storey_are_spliced_at_the_floor():
    building = frame(zs=(3500, 7000), by_storey=True).build()
    assert held(building, "C00.0") == [("base", "")]
    assert held(building, "C00.1") == [("splice", "C00.0")]
    assert held(building, "X00.0") == [("beam-column", "C00.0"), ("beam-column", "C10.0")]
    assert building.connection["X00.0-start"].column_projection is None
    assert [span.length for span in named(building, "C00.1").spans] == [3500]
    assert len(building.nodes) == 6


def test_a_splice_within_a_storey_does_not_shorten_the_column():
    sticks = frame(zs=(3500, 7000))
    sticks.remove("C00")
    sticks.column("low", 0, 0, 0, 4500)
    sticks.column("high", 0, 0, 4510, 7200)
    building = sticks.build()
    assert [s.between_supports for s in named(building, "low").spans] == [3500, 3500]
    (span,) = named(building, "high").spans
    assert (span.length, span.between_supports, span.clear_length) == (2490, 3500, 3097)


@pytest.mark.parametrize(("top", "projection"), [(4201.5, 500), (3701.5, 0), (3500, 0), (3290, 0)])
def test_column_projection_is_never_negative(top, projection):
    sticks = Sticks()
    for x in (0, 6000):
        sticks.column(f"C{x}", x, 0, 0, top)
    sticks.beam("beam", (-150, 0, 3500), (6150, 0, 3500))
    building = sticks.build()
    assert building.connection["beam-start"].column_projection == pytest.approx(projection)
    assert named(building, "C0").spans[0].length == 3500


def test_columns_are_spliced_through_a_beam_that_runs_between_them():
    sticks = Sticks()
    for x in (0, 6000):
        sticks.column(f"low{x}", x, 0, 0, 3298)
        sticks.column(f"high{x}", x, 0, 3702, 7200)
    for z in (3500, 7000):
        sticks.beam(f"beam{z}", (-1000, 0, z), (7000, 0, z))
    building = sticks.build()
    assert held(building, "high0") == [("splice", "low0")]
    assert named(building, "high0").spans[0].nodes[0] == named(building, "low0").spans[0].nodes[1]
    assert not building.findings


def test_columns_are_spliced_through_a_slab_but_not_through_air():
    sticks = Sticks()
    sticks.column("low", 0, 0, 0, 3300)
    sticks.column("high", 0, 0, 3500, 7000)
    assert held(sticks.build(), "high") == []
    sticks.slab(-3000, -3000, 3000, 3000, 3300, 200)
    assert held(sticks.build(), "high") == [("splice", "low")]


@pytest.mark.parametrize("short", [0, 15, 73 + 13])
def test_secondary_beams_are_nodes_within_the_girders_span(short):
    sticks = frame((0, 6000, 12000), (0, 5000))
    for i in (0, 1):
        ends = (6000 * i, 2500, 3576), (6000 * i + 6000, 2500, 3576)
        sticks.beam(f"S{i}", *ends, SMALL_UB, short=(short, short))
    building = sticks.build()
    assert held(building, "S0") == [("beam-beam", "Y00.0"), ("beam-beam", "Y10.0")]
    (span,) = named(building, "Y10.0").spans
    assert [building.nodes[n] for n in span.nodes] == [(6000, y, 3500) for y in (0, 2500, 5000)]
    assert span.nodes[1] == named(building, "S1").spans[0].nodes[0]
    assert len(building.levels[0].beams) == 9
    assert all(named(building, "S0").id not in line.members for line in building.frames)


@pytest.mark.parametrize("z", [3576, 3701.5 + 125.5])
def test_a_joist_that_crosses_or_sits_on_girders_is_carried_by_them(z):
    sticks = frame((0, 6000), (0, 5000, 10000))
    sticks.beam("joist", (3000, 0, z), (3000, 10000, z), SMALL_UB)
    building = sticks.build()
    assert held(building, "joist") == [("beam-beam", f"X0{j}.0") for j in range(3)]
    assert [span.length for span in named(building, "joist").spans] == [5000, 5000]
    assert len(named(building, "X01.0").spans) == 1


def test_a_girder_cut_at_a_secondary_is_spliced_and_carries_it():
    sticks = frame((0, 6000), (0, 5000))
    sticks.remove("X00.0")
    sticks.beam("left", (0, 0, 3500), (3000, 0, 3500))
    sticks.beam("right", (3000, 0, 3500), (6000, 0, 3500))
    sticks.beam("joist", (3000, 0, 3500), (3000, 5000, 3500))
    building = sticks.build()
    assert named(building, "left").spans[0].between_supports == 6000
    assert [kind for kind, _ in held(building, "joist")] == ["beam-beam"] * 2
    assert named(building, "joist").spans[0].nodes[0] == named(building, "left").spans[0].nodes[-1]
    assert len(building.frames[0].members) == 4


@pytest.mark.parametrize("overhang", [0, 800])
def test_an_edge_beam_rests_on_the_cantilevers(overhang):
    sticks = frame()
    for x in (0, 6000):
        sticks.beam(f"arm{x}", (x, 0, 3500), (x, 1500, 3500))
    sticks.beam("edge", (-overhang, 1500, 3500), (6000 + overhang, 1500, 3500))
    building = sticks.build()
    assert held(building, "edge") == [("beam-beam", "arm0"), ("beam-beam", "arm6000")]
    assert named(building, "arm0").spans[0].free_ends == (False, True)
    assert not building.findings


def test_a_beam_on_a_wall_is_supported():
    sticks = frame()
    sticks.beam("lintel", (6000, 0, 3500), (11000, 0, 3500))
    assert flagged(sticks.build()) == {"beam ends": ["lintel"]}
    sticks.wall((10950, -2000), (10950, 2000), 0, 3290)
    building = sticks.build()
    assert held(building, "lintel") == [("beam-beam", ""), ("beam-column", "C10")]
    assert not building.findings


def test_a_missing_lower_column_does_not_become_a_base():
    sticks = frame((0, 6000, 12000), zs=(3500, 7000), by_storey=True)
    sticks.remove("C10.0")
    sticks.slab(0, -500, 12000, 500, 3701.5)
    building = sticks.build()
    assert held(building, "C10.1") == []
    assert flagged(building) == {"columns with no path to the ground": ["C10.1"]}


def test_a_column_on_a_transfer_beam_is_carried_by_it():
    sticks = frame((0, 8000), zs=(3500, 7000))
    sticks.column("upper", 4000, 0, 3702, 7200)
    building = sticks.build()
    assert held(building, "upper") == [("beam-beam", "X00.0")]
    assert [len(span.nodes) for span in named(building, "X00.0").spans] == [3]
    assert flagged(building) == {"columns that stand on beams": ["upper"]}


def test_bases_may_step_or_stand_on_concrete():
    sticks = frame((0, 6000, 12000), zs=(3500, 7000))
    sticks.remove("C10", "C20", "X10.0")
    sticks.column("step", 6000, 0, 1200, 7200)
    sticks.column("bank", 12000, 0, 4500, 7200)
    assert list(flagged(sticks.build())) == ["columns with no path to the ground"]
    sticks.solid("footing", (12000, 0, 4200), (900, 900, 500))
    building = sticks.build()
    assert held(building, "step") == held(building, "bank") == [("base", "")]


def test_separate_structures_are_listed():
    sticks = frame((0, 6000, 12000, 18000, 24000))
    sticks.remove("X20.0")
    building = sticks.build()
    assert flagged(building) == {"separate structures": ["C30", "C40", "X30.0"]}
    assert len(building.frames) == 2


def test_a_brace_that_stops_in_the_air_is_reported():
    sticks = frame()
    sticks.brace("brace", (0, 0, 0), (6000, 0, 3500), short=(300, 2000))
    building = sticks.build()
    assert flagged(building) == {"brace ends": ["brace"], "braces that stop short": ["brace"]}
    assert not building.frames[0].braced_bays


def test_connection_ids_are_unique_when_global_ids_repeat():
    sticks = frame((0, 6000, 12000), (0, 5000))
    sticks.members = [replace(m, id=ElementId("same", m.id.step_id)) for m in sticks.members]
    ids = [joint.id for joint in sticks.build().connections]
    assert len(set(ids)) == len(ids) == 6 + 2 * 7


def test_no_steel_and_a_lone_member_are_plain_results():
    assert find_frames(connect(Contents(Source(), ()), {})) == ()
    sticks = Sticks()
    sticks.beam("lone", (0, 0, 0), (4000, 0, 0))
    building = sticks.build()
    (span,) = building.members[0].spans
    assert (building.members[0].role, span.length, span.free_ends) == (
        Role.BEAM,
        4000,
        (True, True),
    )


def test_beams_that_meet_over_a_concrete_column_are_separate_spans():
    sticks = Sticks()
    for x in (0, 6000):
        sticks.beam(f"B{x}", (x, 0, 3500), (x + 6000, 0, 3500), short=(5, 5))
    for x in (0, 6000, 12000):
        sticks.solid("concrete", (x, 0, 1645), (400, 400, 3290))
    building = sticks.build()
    assert held(building, "B0") == held(building, "B6000") == [("beam-beam", "")] * 2
    assert not building.findings


def test_a_column_that_stops_high_above_the_ground_has_no_base():
    sticks = frame((0, 6000, 12000), zs=(7000,))
    sticks.remove("C10")
    sticks.column("hanging", 6000, 0, 3000, 7200)
    assert flagged(sticks.build()) == {"columns with no path to the ground": ["hanging"]}


def test_a_spigot_inside_a_column_splice_is_not_a_column():
    sticks = frame(zs=(3500, 7000), by_storey=True)
    sticks.add("spigot", (0, 0, 3600), (0, 0, 3850), TUBE, Role.COLUMN, (1, 0, 0))
    building = sticks.build()
    assert named(building, "spigot").role is Role.OTHER
    assert held(building, "C00.1") == [("splice", "C00.0")]
    assert not building.findings
