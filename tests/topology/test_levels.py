"""Levels, storeys, slabs and encasement."""

from dataclasses import replace

import pytest

from support import named
from support.sticks import SMALL_UB, flagged, frame

STOREYS = [("Ground", 0.0), ("First", 3820.0), ("Roof", 7320.0)]


def two_storeys(storeys=(), storey_of=lambda member: ""):
    sticks = frame(ys=(0, 5000), zs=(3500, 7000))
    sticks.storeys = list(storeys)
    sticks.members = [replace(member, storey=storey_of(member)) for member in sticks.members]
    return sticks


def summary(building):
    members = (named(building, name).storey for name in ("C00", "X00.0", "Y00.1"))
    return [level.name for level in building.levels], list(members)


def test_levels_come_from_the_steel_when_the_file_has_no_storeys():
    building = two_storeys().build()
    assert [(level.elevation, len(level.beams), len(level.nodes)) for level in building.levels] == [
        (3500, 4, 4),
        (7000, 4, 4),
    ]
    assert summary(building) == (["Level 1", "Level 2"], ["Level 1", "Level 1", "Level 2"])
    assert building.connection["Y00.1-end"].storey == "Level 2"
    assert building.ground == 0


def test_believable_containment_is_kept():
    holder = {"0": "First", "1": "Roof"}
    sticks = two_storeys(STOREYS, lambda m: "Ground" if m.name[0] == "C" else holder[m.name[-1]])
    assert summary(sticks.build()) == (["First", "Roof"], ["Ground", "First", "Roof"])


def test_one_storey_that_holds_everything_is_not_believed():
    assert summary(two_storeys(STOREYS, lambda _: "Ground").build())[1] == [
        "First",
        "First",
        "Roof",
    ]
    lone = two_storeys([("Undefined", 0.0)], lambda _: "Undefined").build()
    assert summary(lone)[0] == ["Level 1", "Level 2"]


def test_a_beam_in_the_wrong_storey_takes_its_floors_name():
    sticks = two_storeys(
        STOREYS, lambda m: "Roof" if m.name[-1] == "1" or m.name == "X00.0" else "First"
    )
    assert named(sticks.build(), "X00.0").storey == "First"


def test_storeys_at_wrong_heights_still_name_the_floors_that_they_hold():
    sticks = two_storeys([("A", 0.0), ("B", 0.0)], lambda m: "B" if m.name[-1] == "1" else "A")
    assert summary(sticks.build())[0] == ["A", "B"]


def test_a_door_head_makes_no_level_and_does_not_split_its_columns():
    sticks = two_storeys()
    sticks.beam("head", (0, 0, 2200), (0, 5000, 2200), SMALL_UB)
    building = sticks.build()
    assert len(building.levels) == 2
    assert [len(span.nodes) for span in named(building, "C00").spans] == [3, 2]
    assert flagged(building) == {"beams between floors": ["head"]}


def test_a_stair_does_not_merge_two_floors():
    sticks = two_storeys()
    sticks.beam("stringer", (0, 2500, 3500), (6000, 2500, 7000), SMALL_UB)
    assert [level.elevation for level in sticks.build().levels] == [3500, 7000]


def test_only_beams_under_a_slab_carry_it():
    sticks = two_storeys()
    hole = ((2500, 1000), (3500, 1000), (3500, 4000), (2500, 4000))
    sticks.slab(0, 0, 6000, 5000, 3701.5, holes=(hole,))
    sticks.slab(0, 0, 6000, 5000, 7400)
    sticks.slab(0, 0, 6000, 5000, -120)
    sticks.beam("in void", (3000, 0, 3576), (3000, 5000, 3576), SMALL_UB)
    building = sticks.build()
    carrying = sorted(member.name for member in building.members if member.carries_slab)
    assert carrying == ["X00.0", "X01.0", "Y00.0", "Y10.0"]
    assert [[slab.bottom for slab in level.slabs] for level in building.levels] == [[3701.5], []]


@pytest.mark.parametrize(
    ("size", "height", "encased"), [(450, 7300, True), (250, 7300, False), (450, 900, False)]
)
def test_concrete_encases_a_member_only_if_it_surrounds_it(size, height, encased):
    sticks = two_storeys()
    sticks.solid("concrete", (0, 0, height / 2), (size, size, height))
    found = [member.name for member in sticks.build().members if member.encased_in_model]
    assert found == ["C00"] * encased


def test_a_small_mezzanine_on_posts_is_a_level():
    grid = range(0, 36001, 6000)
    sticks = frame(grid, grid, (7000,))
    for y in (2000, 4000):
        for x in (1000, 3000, 5000):
            sticks.column(f"post{x}{y}", x, y, 0, 3200)
        for x in (1000, 3000):
            sticks.beam(f"mezzanine{x}{y}", (x, y, 3000), (x + 2000, y, 3000))
    assert [level.elevation for level in sticks.build().levels] == [3000, 7000]


def test_a_mezzanine_on_two_floor_beams_is_a_level_without_its_joists():
    grid = range(0, 36001, 6000)
    sticks = frame(grid, grid, (7000,))
    for y in (0, 6000):
        sticks.beam(f"mezzanine{y}", (0, y, 3000), (6000, y, 3000))
    building = sticks.build()
    assert [(level.elevation, len(level.beams)) for level in building.levels] == [
        (3000, 2),
        (7000, 84),
    ]


@pytest.mark.parametrize(("ys", "levels"), [((0,), [3000, 7000]), ((0, 6000), [7000])])
def test_one_floor_beam_is_a_level_only_in_a_plane_frame(ys, levels):
    sticks = frame(range(0, 36001, 6000), ys, (7000,))
    sticks.beam("mezzanine", (0, 0, 3000), (6000, 0, 3000))
    building = sticks.build()
    assert [level.elevation for level in building.levels] == levels
    assert ("beams between floors" in flagged(building)) == (len(levels) == 1)
