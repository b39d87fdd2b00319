import math

import pytest

from ifcsteel.errors import InputError
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.standards.c6 import braced_frames, moment_frames, nbs
from ifcsteel.standards.nzs1170 import actions, displacement, hazard
from ifcsteel.standards.nzs3404 import systems, systems_eccentric
from support import given as q

approx = pytest.approx


def site(soil="C", z=0.4, r=1.0, km=50):
    return hazard.Site(soil, q(z), q(r), q(km * 1e6, "mm"))


@pytest.mark.parametrize(
    ("town", "z", "km"),
    [
        ("Wellington", 0.40, 0),
        ("wellington cbd", 0.40, 2),
        ("Taupō", 0.28, 20),
        ("Russell", 0.10, 20),
        ("Arthur's Pass", 0.60, 12),
        ("Palmerston", 0.13, 20),
        ("Palmerston North", 0.38, 8),
    ],
)
def test_towns_are_found_in_their_usual_spellings(town, z, km):
    assert hazard.town_hazard(town) == (z, km * 1e6)


def test_an_unknown_town_suggests_a_near_one():
    with pytest.raises(InputError, match="Did you mean Wellington"):
        hazard.town_hazard("Welington")


def test_hazard_and_return_period_factors():
    assert hazard.hazard_factor(q(0.10), hazard.MINIMUM_Z) == 0.13
    assert hazard.hazard_factor(q(0.10), hazard.MINIMUM_Z).unconfirmed
    assert not hazard.hazard_factor(q(0.30), hazard.MINIMUM_Z).unconfirmed
    assert [hazard.return_period_factor(q(level)) for level in (1, 2, 3, 4)] == [0.5, 1, 1.3, 1.8]


@pytest.mark.parametrize(
    ("period", "km", "r", "factor"),
    [
        (3, 2, 1, 1.36),
        (3, 11, 1, 1.18),
        (2.5, 0, 1, 1.24),
        (3, 2, 0.75, 1),
        (1, 0, 1, 1),
        (9, 0, 1, 1.72),
    ],
)
def test_near_fault_factor(period, km, r, factor):
    assert hazard.near_fault_factor(q(period), q(km * 1e6), q(r)) == approx(factor)


def test_z_times_r_stops_at_seven_tenths():
    assert hazard.elastic_spectrum(site("D", 0.6, 1.8), q(0.4), static=True) == approx(3 * 0.7)


@pytest.mark.parametrize(
    ("soil", "period", "mu", "factor"),
    [
        ("C", 0.2, 3, 15 / 7),
        ("C", 0.56, 2, 1.8),
        ("D", 0.7, 4, 4),
        ("E", 0.8, 3, 2.7),
        ("E", 0.5, 1.25, 1.25),
    ],
)
def test_inelastic_factor(soil, period, mu, factor):
    assert actions.inelastic_factor(soil, q(period), q(mu)) == approx(factor)


def test_design_coefficient_and_its_two_minima():
    assert actions.design_coefficient(site(), q(2), q(2), q(0.7)) == approx(0.66 * 0.4 * 0.7 / 2)
    assert actions.design_coefficient(site(), q(4), q(6), q(0.7)) == approx(0.04)
    assert actions.design_coefficient(site(z=0.13, r=1.3), q(4), q(6), q(0.7)) == approx(0.039)


def test_forces_period_and_drift():
    assert actions.force_pattern([2, 1], [3, 6]) == approx([0.46, 0.54])
    # A weight of 9810 N is one tonne, here on a spring of 100 N/mm that moves 5 mm.
    assert actions.rayleigh_period(q(9810 * 25), q(500 * 5)) == approx(2 * math.pi / 10)
    assert [actions.drift_factor(q(h)) for h in (9e3, 20e3, 45e3)] == approx([1.2, 1.3, 1.5])
    assert actions.storey_drift(q(1e-4), q(2e5), q(2), q(1.2), q(4000)) == approx(1.2)


def test_p_delta_shear_comes_off_only_past_a_tenth():
    assert actions.stability_coefficient(q(1000), q(80), q(100), q(4000)) == approx(0.2)
    assert [actions.strength_after_p_delta(q(100), q(t)) for t in (0.1, 0.2, 2)] == [100, 80, 0]


def test_displacement_demand():
    assert displacement.effective_period(q(9810), q(100), q(400)) == approx(math.pi)
    assert displacement.frame_damping(q(2)) == approx(14.183, abs=1e-3)
    elastic = 0.66 * 0.4 * 9810 * 4 / (4 * math.pi**2)
    assert displacement.displacement_demand(site(), q(2), q(26), q(0.7)) == approx(0.35 * elastic)


@pytest.mark.parametrize(
    ("raw", "rating", "grade"),
    [
        (3, 15, "E"),
        (19.9, 15, "E"),
        (20, 20, "D"),
        (33.9, 30, "D"),
        (34, 34, "C"),
        (36, 35, "C"),
        (66.9, 65, "C"),
        (67.2, 67, "B"),
        (79.5, 75, "B"),
        (83, 85, "A"),
        (100, 100, "A"),
        (240, 100, "A+"),
    ],
)
def test_a_rating_is_never_rounded_across_a_grade(raw, rating, grade):
    assert (nbs.rounded_rating(raw), nbs.grade(raw)) == (rating, grade)


def test_moment_frame_equations():
    assert moment_frames.moment_at_centroid(q(190), q(6000), q(5700)) == approx(200)
    assert moment_frames.sway_index(q(600), q(800)) == 0.75
    assert moment_frames.beam_sway_shear(q(900), q(1500), q(6)) == 400
    assert moment_frames.column_sway_shear(q(500), q(700), q(4)) == 300
    height = moment_frames.effective_height([q(2), q(1)], [q(3), q(6)], [q(1), q(2)])
    assert height == approx((6 + 12) / 4)
    assert moment_frames.beam_sway_shape([4, 8], linear=False) == approx([4, 8 * 24 / 28])
    assert moment_frames.axially_limited_shear(q(100), q(400), q(700), q(1000), "") == 75
    springs = [moment_frames.base_stiffness(q(2e5), q(2e8), q(4e3), fixed=f) for f in (True, False)]
    assert springs == approx([1.67e10, 1e9])


def test_braced_frame_equations():
    force = braced_frames.post_buckling_force(q(0.3), q(500))
    assert braced_frames.brace_shear(force, q(4000), q(5000)) == approx(120)
    moved = braced_frames.storey_displacement(q(5000), q(40), q(4000))
    assert math.hypot(4000 + moved, 3000) == approx(5040)
    moment = braced_frames.collector_moment(q(600), q(100), q(3), q(5), q(8), q(10))
    assert moment == approx(300 * 2 + 80)


def test_cs_is_known_only_where_the_sources_give_it():
    assert braced_frames.brace_factor(3, 1) == braced_frames.brace_factor(4, 5) == 1
    for category, storeys in ((3, 2), (2, 1), (1, 1)):
        assert braced_frames.brace_factor(category, storeys).supply == ("[analysis] cs",)
    assert not isinstance(braced_frames.brace_factor(4, 1), NotAssessed)
    assert braced_frames.roof_bracing_response(connections_yield_braces=True) == (3, 1.35)
    assert braced_frames.roof_bracing_response(connections_yield_braces=False) == (1.25, 1)


@pytest.mark.parametrize(
    ("mu", "category", "sp"),
    [(1, 4, 0.9), (1.25, 3, 0.9), (1.26, 2, 0.7), (3, 2, 0.7), (4, 1, 0.7)],
)
def test_system_category_and_performance_factor(mu, category, sp):
    assert (systems.system_category(mu), systems.performance_factor(q(mu))) == (category, sp)


@pytest.mark.parametrize(
    ("system", "designed", "column", "yields", "storeys", "needed"),
    [
        (1, True, False, True, 3, 1),
        (2, True, True, False, 3, 3),
        (3, True, True, True, 3, 3),
        (3, False, True, False, 3, 2),
        (3, False, True, True, 1, 3),
        (4, False, True, True, 2, 3),
        (4, False, False, True, 2, 4),
    ],
)
def test_table_12_2_6(system, designed, column, yields, storeys, needed):
    options = {
        "capacity_designed": designed,
        "column": column,
        "yields": yields,
        "storeys": storeys,
    }
    assert systems.member_category_needed(system, **options) == needed


def test_ceiling_on_capacity_design_actions():
    assert systems.actual_ductility(q(3), q(50), q(100)) == 1.5
    cases = [(1, 1.0), (2, 1.8), (2, 1.5), (3, 1.25)]
    expected = [(1.25, 0.7), (1.25, 0.7), (1, 0.7), (1, 0.9)]
    assert [systems.ceiling_response(*case) for case in cases] == expected


def test_concurrent_actions():
    pairs = [(1, 2), (2, 3), (3, 2), (3, 4)]
    found = [systems.concurrent_action(q(300), a, q(400), b) for a, b in pairs]
    assert found == approx([700, 420, 490, 500])


def test_the_worst_direction_agrees_with_a_search_round_the_compass():
    angles = (math.radians(step / 10) for step in range(901))
    worst = max((math.cos(a) / 60) ** 1.4 + (math.sin(a) / 80) ** 1.4 for a in angles)
    assert systems.skew_score(q(60), q(80)) == approx(worst ** (-1 / 1.4), rel=1e-5)


def test_eccentric_frame_rules():
    assert systems_eccentric.link_storey_shear(q(500), q(6000), q(4000)) == 750
    assert systems_eccentric.link_storey_drift(q(0.14), q(600), q(6000), q(4000)) == approx(56)
    cases = [(False, 3), (True, 2), (True, 3)]
    factors = [
        systems_eccentric.column_magnification(link_at_column=d, category=c) for d, c in cases
    ]
    assert factors == [1, 1.3, 1.5]
    assert [systems_eccentric.column_axial_limit(q(1000), q(n)) for n in (300, 301)] == [800, 700]
