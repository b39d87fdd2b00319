"""Each equation against a value worked in kips and inches."""

import pytest

from ifcsteel.standards.fema356 import (
    acceptance,
    compression,
    connectors,
    flexure,
    links,
    materials,
    members,
    plates,
    sampling,
)
from ifcsteel.standards.fema356 import linear_static as lsp
from ifcsteel.standards.fema356 import nonlinear_static as nsp
from ifcsteel.standards.fema356 import partially_restrained as pr
from ifcsteel.standards.fema356.acceptance import Bending
from ifcsteel.standards.fema356.criteria import Table, tabulated
from ifcsteel.standards.fema356.member_criteria import effective_m
from ifcsteel.standards.fema356.slenderness import slenderness_of
from support.fema356 import (
    INCH,
    KIP,
    KIP_IN,
    KSI,
    given,
    inches,
    kip_in,
    kips,
    ksi,
    near,
    row,
    section,
)


@pytest.mark.parametrize(
    ("kind", "year", "grade", "group", "lower", "expected"),
    [
        ("yield", 1985, "A36", 1, 44, 48.4),
        ("yield", 1985, "A36", 4, 37, 40.7),
        ("yield", 1985, "A36", None, 37, 40.7),
        ("tensile", 1985, "A36", 5, 70, 77),
        ("yield", 1990, "A36", 1, 44, 48.4),
        ("yield", 1995, "A36", 2, 50, 54),
        ("tensile", 1995, "A36", 2, 67, 70.35),
        ("yield", 1995, "A36-DUAL", 2, 50, 55),
        ("yield", 1995, "A36-DUAL", 3, 52, 54.6),
        ("yield", 1975, "A572-50", 3, 51, 53.55),
        ("yield", 1975, "A572-50", 4, 50, 55),
        ("tensile", 1975, "A572-50", 4, 72, 75.6),
        ("yield", 1900, None, None, 35, 38.5),
        ("yield", 1915, None, None, 28, 30.8),
        ("yield", 1933, None, None, 30, 33),
        ("tensile", 1950, "A9", 2, 60, 66),
        ("yield", 1985, None, None, 33, 36.3),
    ],
)
def test_tables_5_2_and_5_3(kind, year, grade, group, lower, expected):
    found = materials.default_strength(kind, year, grade, group and given(group))
    assert [found.lower / KSI, found.expected / KSI] == near([lower, expected])


def test_table_5_1_and_what_the_tables_leave_out():
    assert materials.archaic_strength("yield", "steel").expected / KSI == near(26.4)
    assert materials.archaic_strength("yield", "cast-iron").lower / KSI == near(18)
    assert materials.archaic_strength("tensile", "cast-iron") is None
    assert materials.default_strength("yield", 2005, "A992", None) is None
    assert materials.expected_factor("yield", 1995, "A36", "plates") == 1.1
    assert materials.rivet_strength(1920) / KSI == near(46 * 1.1)
    assert materials.default_weld_strength(1969) / KSI == near(60)
    assert materials.default_weld_strength(1970) is None


@pytest.mark.parametrize(
    ("name", "group"),
    [
        ("W24X62", 1),
        ("W24X68", 2),
        ("W14X176", 3),
        ("W14X311", 4),
        ("W14X730", 5),
        ("310UC96.8", None),
    ],
)
def test_shape_groups(name, group):
    assert materials.shape_group(section(name)) == group


def test_tests_give_the_mean_and_the_mean_less_one_deviation():
    results = tuple(map(ksi, (40, 44, 48)))
    found = materials.strength_from_tests("yield", results, None)
    assert [found.expected / KSI, found.lower / KSI] == near([44, 40])
    scattered = tuple(map(ksi, (36, 36, 48)))  # Mean 40, deviation 6.93.
    assert materials.strength_from_tests("yield", scattered, ksi(36)).lower / KSI == near(36)
    assert materials.strength_from_tests("yield", scattered, ksi(42)).lower / KSI == near(33.07)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"comprehensive": False}, (1, 0, 1)),
        ({"comprehensive": False, "records": "drawings"}, (0, 0, 0)),
        ({"records": "test-reports"}, (0, 0, 0)),
        ({}, (3, 3, 1)),
        ({"dated": False}, (6, 6, 1)),
        ({"archaic": True}, (9, 3, 1)),
        ({"weak": True}, (6, 6, 2)),
    ],
)
def test_number_of_tests_in_nine_floors(changes, expected):
    known = {
        "comprehensive": True,
        "records": "none",
        "dated": True,
        "archaic": False,
        "weak": False,
    }
    found = sampling.tests_needed(**known | changes, floors=9)
    assert (found.coupons, found.fasteners, found.welds) == expected


def test_equations_5_1_and_5_2():
    beam = members.beam_yield_rotation(inches(177, 3), ksi(45), inches(360), inches(1830, 4))
    assert beam == near(0.009005)
    assert members.column_yield_rotation(beam, kips(300), kips(1200)) == near(0.006754)


def test_equations_5_3_to_5_8():
    z, s = inches(177, 3), inches(154, 3)
    assert flexure.plastic_moment(z, s, ksi(45)) / KIP_IN == near(7965)
    assert flexure.plastic_moment(z, inches(100, 3), ksi(45)) / KIP_IN == near(6750)
    assert members.column_moment(z, ksi(45), kips(300), kips(1000)) / KIP_IN == near(6579.1)
    assert members.column_moment(z, ksi(45), kips(100), kips(1000)) / KIP_IN == near(7965)
    assert members.panel_zone_strength(ksi(43), inches(15.2), inches(0.83)) / KIP == near(298.37)
    assert members.panel_zone_yield_rotation(ksi(43)) == near(0.0021116)
    assert members.tensile_strength(inches(51.8, 2), ksi(43)) / KIP == near(2227.4)
    assert members.axial_deformation(kips(290), inches(200), inches(10, 2)) / INCH == near(0.2)


@pytest.mark.parametrize(("web", "expected"), [(0.5, 367.5), (0.35, 224.02), (0.2, 45.83)])
def test_equation_5_7_and_slender_webs(web, expected):
    """h/tw of 48, 68.6 and 120, against 418/7 = 59.7 and 523/7 = 74.7."""
    beam = section("W24X68", depth=25, flange=0.5, web=web)
    assert flexure.shear_strength(beam, slenderness_of(beam), ksi(49)) / KIP == near(expected)


def test_elastic_lateral_buckling():
    beam = section("W21X44", area=14.1, zx=93.0, sx=107, iy=38.7, j=0.803, iw=3950)
    found = flexure.lateral_buckling(beam, beam.j, beam.iw, ksi(50), inches(300), given(1))
    # pi/300 x sqrt(1.00935e10 + 1.40983e10)
    assert found.moment / KIP_IN == near(1628.8)
    assert [found.lp / INCH, found.lr / INCH] == near([70.3, 184.2], 3e-3)


@pytest.mark.parametrize(("ends", "cb"), [((1, 1), 1), ((1, 0), 1.6), ((1, -1), 2.2)])
def test_moment_gradient(ends, cb):
    assert flexure.moment_gradient(*ends) == cb


@pytest.mark.parametrize(
    ("cb", "lb", "expected"), [(1, 150, [1.5, 3.5]), (1.5, 150, [2, 5.25]), (1, 400, [1, 1])]
)
def test_equation_5_9(cb, lb, expected):
    found = effective_m(tabulated(Table.LINEAR, "beam.a"), *map(given, (cb, lb, 100, 200)))
    assert row(found, ("io", "ls")) == near(expected)


def test_equations_5_10_to_5_14():
    bending = Bending(given(0.45), given(0.09))
    assert acceptance.compression_interaction(given(0.3), given(0.3), bending) == near(0.78)
    assert acceptance.compression_interaction(given(0.1), given(0.1), bending) == near(0.59)
    assert acceptance.force_controlled_interaction(given(0.6), bending) == near(1.14)
    assert acceptance.tension_interaction(given(0.05), bending) == near(0.59)
    assert acceptance.remote_hinge_ratio(given(900), given(0.75), given(1000)) == near(1.2)


def test_equations_3_18_to_3_21():
    unreduced = acceptance.deformation_demand(given(100), given(800))
    reduced = acceptance.force_demand(
        given(100), given(800), lsp.force_reduction(*map(given, (1.25, 1, 2)))
    )
    assert acceptance.deformation_ratio("", unreduced, given(4), given(0.75), given(200)) == near(
        1.5
    )
    assert acceptance.force_ratio("", reduced, given(0.75), given(700)) == near(0.8)


def test_equations_5_15_to_5_17():
    bare, composite = (pr.connection_yield_rotation(composite=c) for c in (False, True))
    stiffness = pr.rotational_stiffness(kip_in(1500), bare)
    assert stiffness / KIP_IN == near(300_000)
    assert pr.rotational_stiffness(kip_in(1500), composite) / KIP_IN == near(500_000)
    found = pr.adjusted_inertia(inches(1000, 4), stiffness, inches(150), inches(300))
    assert found / INCH**4 == near(1 / (3.3333e-8 + 3.4483e-8) / 29_000)


def test_equations_5_18_to_5_23():
    db, t, ba, w = map(inches, (18, 0.5, 2.5, 8))
    rivets = connectors.fastener_group(
        connectors.fastener_stress("A502-1", "shear"), inches(0.75), given(4)
    )
    assert pr.fastener_shear_moment(db, rivets) / KIP_IN == near(795.2)
    assert connectors.gross_yield(ksi(36), w, t) / KIP == near(144)
    assert connectors.net_fracture(ksi(60), w, t, given(2), inches(0.875)) / KIP == near(187.5)
    assert pr.leg_tension_moment(db, t, kips(144)) / KIP_IN == near(2664)
    assert pr.angle_fastener_tension_moment(db, ba, kips(40)) / KIP_IN == near(820)
    assert pr.angle_flexure_moment(db, ba, w, t, ksi(36)) / KIP_IN == near(164)


def test_equations_5_24_to_5_26():
    db, ts = inches(18), inches(0.5)
    assert pr.tee_fastener_tension_moment(db, inches(2.5), ts, kips(80)) / KIP_IN == near(1880)
    found = pr.tee_flexure_moment(db, ts, inches(8), inches(0.75), ksi(36), inches(1.5))
    assert found / KIP_IN == near(999)
    assert pr.flange_plate_moment(db, inches(0.75), kips(200)) / KIP_IN == near(3750)


def test_equations_5_27_to_5_32():
    aw = links.link_web_area(section("W24X68", depth=18, flange=0.5, web=0.4))
    ke = links.link_stiffness(aw, inches(800, 4), inches(40))  # Ks 1904, Kb 4350 kip/in.
    vce, mce = links.link_shear_strength(ksi(50), aw), kip_in(5100)  # M/V = 25 in.
    assert [ke * INCH / KIP, vce / KIP] == near([1324.3, 204])
    assert links.link_yield_rotation(vce, ke, inches(40)) == near(0.003851)
    strengths = [
        links.link_strength(e, mce, vce, links.link_length_position(e, mce, vce)) / KIP
        for e in map(inches, (30, 52.5, 100))
    ]
    assert strengths == near([204, (204 + 156.92) / 2, 102])


def test_equations_5_33_to_5_35():
    kw = plates.wall_stiffness(inches(200), inches(0.25), inches(140))
    strength = plates.wall_yield_strength(ksi(40), inches(200), inches(0.25))
    assert [kw * INCH / KIP, strength / KIP] == near([4000, 1200])
    assert plates.wall_yield_displacement(strength, kw) / INCH == near(0.3)
    assert plates.wall_buckling_factor(inches(50), inches(50), inches(0.25), ksi(40)) == near(0.275)


@pytest.mark.parametrize(("slenderness", "expected"), [(108, 240), (150, 124.44)])
def test_equation_5_36(slenderness, expected):
    assert compression.cast_iron_strength(inches(20, 2), given(slenderness)) / KIP == near(expected)


@pytest.mark.parametrize(("slenderness", "stress"), [(50, 31.56), (100, 21.27), (200, 6.275)])
def test_column_curve_of_36_ksi_steel(slenderness, stress):
    """0.85 times these are the 26.83, 18.08 and 5.33 ksi of the AISC LRFD column table."""
    found = compression.compressive_strength(inches(1, 2), ksi(36), given(slenderness), given(1))
    assert found / KIP == near(stress)


def test_slender_elements():
    angle = section("100x100x10EA", depth=4, width=4, flange=0.25, web=0.25)
    assert compression.local_buckling_factor(angle, ksi(36)) == near(1.340 - 0.00447 * 96)
    tube = section("100x100x6SHS", depth=10.4, width=10.4, flange=0.2, web=0.2, area=8.16)
    effective = 326 * 0.2 / 7 * (1 - 64.9 / 350)
    assert compression.local_buckling_factor(tube, ksi(49)) == near(
        1 - 0.8 * (10 - effective) / 8.16
    )
    pipe = section("114.3x5.4CHS", depth=20, web=0.2)
    assert compression.local_buckling_factor(pipe, ksi(50)) == near(0.22 + 2 / 3)


@pytest.mark.parametrize(("period", "sa"), [(0.06, 0.7), (0.3, 1.0), (1.2, 0.5)])
def test_spectrum(period, sa):
    assert lsp.spectral_acceleration(given(period), given(1.0), given(0.6)) == near(sa)


def test_linear_static_factors():
    assert lsp.p_delta_factor(given(0.2), given(2.0)) == near(1.25)
    assert [lsp.p_delta_amplifier(given(theta)) for theta in (0.1, 0.2)] == near([1, 1.25])
    assert lsp.distribution_exponent(given(1.5)) == 1.5
    assert lsp.vertical_distribution([2, 1], [1, 2], 2) == near([1 / 3, 2 / 3])
    assert lsp.mass_factor(given(3), given(1.1)) == lsp.mass_factor(given(2), given(0.3)) == 1


def test_target_displacement():
    te, ts, r = nsp.effective_period(given(0.4), given(121), given(100)), given(0.6), given(3)
    c1 = nsp.displacement_factor(r, te, ts, given(1.5))
    c2 = nsp.hysteresis_factor("LS", te, ts, degrading=True)
    c3 = nsp.instability_factor(given(-0.02), r, te, given(1.5))
    factors = (nsp.roof_factor(given(4)), c1, c2, c3)
    assert [te, *factors] == near([0.44, 1.35, 1.2424, 1.164, 1.1286])
    assert nsp.displacement_factor(r, te, ts, given(1.16)) == 1.16
    assert nsp.strength_ratio(*map(given, (1.0, 0.9, 300, 1000))) == near(3)
    assert nsp.target_displacement(factors, given(1.0), te) == near(2.2034 * 48.108)
