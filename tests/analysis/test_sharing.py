"""Storey forces among frames, against the hand method for torsion."""

import math

import numpy as np
import pytest
from pytest import approx

from ifcsteel.analysis.gravity import take_down
from ifcsteel.analysis.plane import UnstableError
from ifcsteel.analysis.sharing import LateralSystem, Resisting
from ifcsteel.model.frame import Frame, System
from ifcsteel.reading.building import read_building
from support import regular_frame

K = 1e4
WIDE, DEEP = 12000, 10000


@pytest.fixture(scope="module")
def system():
    model = regular_frame((0, 6000, WIDE), (0, 5000, DEEP)).model
    building = read_building(model.file, {"format": 1, "floors": [{"dead_kpa": 4, "live_kpa": 0}]})
    gravity = take_down(building)
    return lambda *frames, rigid=(0, 1): LateralSystem(building, gravity, frames, rigid)


def line(name, origin, degrees, stiffness=K, levels=(0,)):
    along = (math.cos(math.radians(degrees)), math.sin(math.radians(degrees)))
    frame = Frame(name, System.MOMENT, "xy"[abs(along[1]) > abs(along[0])], origin, along, (), ())
    storeys = np.array([[1.0]] if len(levels) == 1 else [[2.0, -1.0], [-1.0, 1.0]])
    return Resisting(frame, levels, stiffness * storeys)


SIDES = (line("west", (0, 0), 90), line("east", (WIDE, 0), 90))


@pytest.mark.parametrize("accidental", [0, 0.1, -0.1])
def test_rigid_floor_shares_by_stiffness_with_torsion(system, accidental):
    frames = system(line("south", (0, 0), 0, 3 * K), line("north", (0, DEEP), 0), *SIDES)
    shares = frames.share("x", [100, 0], accidental)
    torque = 100 * (2500 + accidental * DEEP)
    polar = 3 * 2500**2 + 7500**2 + 2 * 6000**2
    assert shares["north"] == approx([25 + torque * 7500 / polar], rel=1e-4)
    assert shares["south"] == approx([75 - torque * 3 * 2500 / polar], rel=1e-4)
    assert shares["west"] == approx([torque * 6000 / polar], rel=1e-4)


def test_three_frames_at_any_angle_are_statically_determinate(system):
    frames = system(line("skew", (0, 0), 30), *SIDES)
    shares = frames.share("x", [100, 0])
    assert shares["skew"] == approx([100 / math.cos(math.radians(30))])
    assert shares["east"] == approx([-100 * 5000 / WIDE], rel=1e-4)


def test_flexible_floor_shares_by_tributary_area(system):
    lines = [line("a", (0, 0), 0, 9 * K), line("b", (0, 4000), 0), line("c", (0, DEEP), 180)]
    frames = system(*lines, line("b2", (6000, 4000), 0, 3 * K), *SIDES, rigid=())
    shares = {name: force[0] for name, force in frames.share("x", [100, 0], 0.1).items()}
    assert shares == approx({"a": 20, "b": 12.5, "b2": 37.5, "c": -30, "west": 0, "east": 0})


def test_setback_frames_share_only_the_storey_that_they_reach(system):
    tall = line("tall", (0, 5000), 0, levels=(0, 1))
    frames = system(tall, line("south", (0, 0), 0), line("north", (0, DEEP), 0), *SIDES)
    shares = frames.share("x", [30, 60])
    assert shares["tall"] == approx([-30, 60], rel=1e-4)
    assert shares["south"] == approx([30], rel=1e-4)


@pytest.mark.parametrize("rigid", [(0, 1), ()])
def test_period_of_a_two_storey_shear_building(system, rigid):
    places = [((0, 0), 0, K), ((0, DEEP), 0, K), ((0, 0), 90, 4 * K), ((WIDE, 0), 90, 4 * K)]
    frames = system(*(line(str(p), *p, (0, 1)) for p in places), rigid=rigid)
    period = 2 * math.pi / math.sqrt((3 - math.sqrt(5)) / 2 * 2 * K / 100)
    assert frames.period("x", [981e3] * 2) == approx(period, rel=1e-4)
    assert frames.period("y", [981e3] * 2) == approx(period / 2, rel=1e-4)


def test_a_lone_frame_takes_all_and_is_marked(system):
    frames = system(line("only", (0, 0), 0, levels=(0, 1)))
    assert frames.share("x", [30, 60], 0.1)["only"] == approx([30, 60])
    assert frames.twists_freely == (0, 1)


@pytest.mark.parametrize("rigid", [(0, 1), ()])
def test_a_level_that_no_frame_holds_is_named(system, rigid):
    with pytest.raises(UnstableError, match="Level 2 is not held in direction y"):
        system(*SIDES, rigid=rigid).share("y", [30, 60])
