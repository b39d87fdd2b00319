"""AISC LRFD Manual (3rd edition) example 5.2, and published runs of two programs."""

from ifcsteel.standards.fema356 import flexure, linear_static
from support.fema356 import KIP, KIP_IN, KSI, given, inches, kips, ksi, near, section

W21X48 = section("W21X44", area=14.1, zx=93.0, sx=107, iy=38.7, j=0.803, iw=3950)


def test_torsion_factors_of_a_w21x48():
    x1, x2 = flexure.torsion_factors(W21X48, W21X48.j, W21X48.iw)
    assert x1 / KSI == near(1449)
    assert x2 * KSI**2 == near(0.0437, 2e-3)


def test_inelastic_lateral_buckling_of_a_w21x48():
    found = flexure.lateral_buckling(W21X48, W21X48.j, W21X48.iw, ksi(50), inches(160), given(1))
    assert found.moment / KIP_IN == near(4071, 2e-3)


def flange_buckling(shape, ratio):
    mp = flexure.plastic_moment(shape.sx, shape.zx, ksi(50))
    return flexure.flange_buckling(shape, given(ratio), ksi(50), mp, shape.zx) / KIP_IN


def test_flange_local_buckling_of_a_w21x48():
    assert flange_buckling(W21X48, 9.47) == near(5311, 2e-3)


def test_flange_local_buckling_of_a_w14x90():
    assert flange_buckling(section("W14X90", zx=143, sx=157), 10.2) == near(7681, 2e-3)


def test_pseudo_lateral_load_of_the_citewise_example():
    period, ts = given(0.45), linear_static.corner_period(given(0.792), given(0.475))
    c1 = linear_static.inelastic_factor(period, ts)
    sa = linear_static.spectral_acceleration(period, given(0.792), ts)
    cm = linear_static.mass_factor(given(3), period)
    assert c1 == near(1.150)
    assert linear_static.pseudo_lateral_load(c1, given(1), cm, sa, kips(2400)) / KIP == near(
        1967.02
    )
