"""Three benchmark frames. docs/validation.md names their sources."""

import math
from dataclasses import replace
from itertools import accumulate

import pytest
from pytest import approx

from ifcsteel.analysis.linear import periods, solve
from ifcsteel.analysis.plane import Backbone, Element, NodeLoad
from ifcsteel.analysis.pushover import push
from support.plane_models import grid_model

INCH = 25.4
E = 200_000
# Area, second moment and plastic modulus in inches, from the AISC shapes database v14.1.
SAC_COLUMNS = [(75.6, 3400, 487), (91.4, 4330, 603), (91.4, 4330, 603), (75.6, 3400, 487)]
SAC_GIRDERS = [(34.7, 5900, 415), (34.2, 4930, 378), (20.1, 1830, 177)]
SAC_MASSES = [478.35, 478.35, 517.79]
SAC_WEIGHT = 14_465e3
SAC_PATTERN = [0.068, 0.271, 0.661]
SAC_HEIGHT = 3 * 3960


def sac(hardening=0.0):
    def member(section, fy, length, start, end):
        area, ei, strength = (
            section[0] * INCH**2,
            E * section[1] * INCH**4,
            section[2] * INCH**3 * fy,
        )
        slope = hardening * 6 * ei / length
        return Element(start, end, E * area, ei), Backbone(strength, 1, peak=1 + slope / strength)

    return grid_model(
        [0, 9150, 18300, 27450],
        [3960, 7920, SAC_HEIGHT],
        lambda line, _, *ends: member(SAC_COLUMNS[line], 398, 3960, *ends),
        lambda _, storey, *ends: member(SAC_GIRDERS[storey], 339, 9150, *ends),
        masses=SAC_MASSES,
        leaning=[mass * 9810 for mass in SAC_MASSES],
    )


def test_sac_frequencies_match_ohtori():
    assert 1 / periods(sac()) == approx([0.99, 3.06, 5.83], rel=0.02)


def test_sac_period_matches_fema_355c():
    assert periods(sac(), p_delta=True)[0] == approx(1.030, rel=0.02)


def test_sac_beam_sway_mechanism():
    assert push(sac(), SAC_PATTERN, p_delta=False).shear.max() == approx(4535e3, rel=0.005)


@pytest.mark.parametrize(
    ("hardening", "expected", "tolerance"),
    [
        (0.03, {0.015: 0.30, 0.02: 0.31, 0.03: 0.315, 0.04: 0.315}, 0.05),
        (0.0, {0.01: 0.268, 0.015: 0.293, 0.02: 0.299, 0.03: 0.291, 0.05: 0.276}, 0.01),
    ],
    ids=["FEMA 355C", "OpenSees"],
)
def test_sac_pushover(hardening, expected, tolerance):
    curve = push(sac(hardening), SAC_PATTERN)
    found = {drift: curve.at(drift * SAC_HEIGHT).shear / SAC_WEIGHT for drift in expected}
    assert found == approx(expected, rel=tolerance)


def seven_storeys():
    sizes = [(84.4, 3910), (72.3, 3230), (62.1, 2670), (51.7, 2150)]
    middle = [0, 0, 0, 1, 1, 2, 2]
    beams = [(47.1, 5120)] * 2 + [(38.3, 4020)] * 2 + [(32.5, 3330)] * 3

    def member(section, start, end):
        return Element(start, end, 29500 * section[0], 29500 * section[1]), None

    return grid_model(
        [0, 360, 720],
        list(accumulate([162, 162] + [156] * 5)),
        lambda line, storey, *ends: member(sizes[middle[storey] + (line != 1)], *ends),
        lambda _, storey, *ends: member(beams[storey], *ends),
        masses=[0.49] * 7,
    )


def test_seven_storey_periods_match_sap2000():
    published = [1.2732, 0.4313, 0.2420, 0.1602, 0.1190, 0.0951, 0.0795]
    assert periods(seven_storeys()) == approx(published, rel=0.001)


def test_seven_storey_forces_match_sap2000():
    found = solve(seven_storeys(), [2.5, 5, 7.5, 10, 12.5, 15, 20])
    assert found.floor_displacements[-1] == approx(1.45076, rel=0.001)
    assert found.axial[0] == approx(69.99, rel=0.001)
    assert abs(found.moments[0, 0]) == approx(2324.68, rel=0.001)


TWO_STOREY_PATTERN = [16.255, 31.636]


def two_storeys(peak=1.0):
    def member(area, inertia, strength, plastic, length, start, end):
        spring = 66 * 29000 * inertia / length
        element = Element(start, end, 29000 * area, 1.1 * 29000 * inertia, (spring, spring))
        return element, Backbone(strength, plastic if peak > 1 else math.inf, 0.4, 0.4, peak)

    model = grid_model(
        [0, 360],
        [180, 324],
        lambda _, storey, *ends: member(38.5, 4020, 20350, 0.025, (180, 144)[storey], *ends),
        lambda _bay, _, *ends: member(30.0, 3620, 10938, 0.020, 360, *ends),
        masses=[535 / 386.2, 525 / 386.2],
        leaning=[398.02, 391.31],
    )
    rest = [535 - 398.02, 525 - 391.31]
    return replace(model, gravity=tuple(NodeLoad(n, y=-rest[n // 4] / 2) for n in range(2, 6)))


def test_two_storey_periods():
    assert periods(two_storeys()) == approx([0.824, 0.212], rel=0.01)
    assert periods(two_storeys(), p_delta=True) == approx([0.834, 0.213], rel=0.01)


def test_two_storey_mechanism():
    curve = push(two_storeys(), TWO_STOREY_PATTERN, p_delta=False)
    assert curve.shear.max() == approx(306.96, rel=0.01)


def test_two_storey_curve():
    curve = push(two_storeys(), TWO_STOREY_PATTERN)
    shears = [curve.at(drift * 324).shear for drift in (0.005, 0.02, 0.03, 0.04)]
    assert shears == approx([191.8, 287.7, 278.0, 268.3], rel=0.02)
    assert curve.shear.max() == approx(297.6, rel=0.02)
    assert curve.roof[curve.shear.argmax()] / 324 == approx(0.0098, rel=0.02)
    assert push(two_storeys(1.05), TWO_STOREY_PATTERN).shear.max() == approx(298.8, rel=0.02)
