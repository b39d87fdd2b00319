"""Published capacities of bolts, plies and welds, with the design factor phi = 0.8 put back."""

import pytest

from ifcsteel.standards.c6.fasteners import fastener_tension
from ifcsteel.standards.nzs3404 import bolts, welds
from support import given as q

M20 = q(20)


def test_m20_bolt_in_shear_matches_asi_tn001():
    core = bolts.core_area(M20, bolts.thread_pitch(M20))
    shear = bolts.bolt_shear(bolts.bolt_grade_strength("8.8"), q(1), q(1), core)
    assert 0.8 * shear == pytest.approx(92.6e3, rel=0.015)


def test_m20_bolt_in_tension_matches_asi_tn001():
    area = bolts.stress_area(M20, bolts.thread_pitch(M20))
    tension = fastener_tension(area, bolts.bolt_grade_strength("8.8"))
    assert 0.8 * tension == pytest.approx(163e3, rel=0.015)


def test_plies_match_the_steel_designers_handbook_page_262():
    assert bolts.ply_bearing(M20, q(8), q(440)) == pytest.approx(225.28e3, rel=0.015)
    assert bolts.ply_tear_out(q(35), q(20), q(440)) == pytest.approx(308e3, rel=0.015)


def test_6_mm_fillet_matches_asi_tn008():
    strength = welds.fillet_strength(q(490), welds.fillet_throat(q(6)), q(1))
    assert 0.8 * strength == pytest.approx(998, rel=0.015)


@pytest.mark.parametrize(
    ("d", "core", "stress", "shank"),
    [
        (12, 76.2, 84.3, 113),
        (16, 144, 157, 201),
        (20, 225, 245, 314),
        (24, 324, 353, 452),
        (30, 519, 561, 707),
        (36, 759, 817, 1018),
    ],
)
def test_areas_match_those_of_metric_bolts(d, core, stress, shank):
    pitch = bolts.thread_pitch(q(d))
    found = bolts.core_area(q(d), pitch), bolts.stress_area(q(d), pitch), bolts.shank_area(q(d))
    assert found == pytest.approx((core, stress, shank), rel=0.005)
