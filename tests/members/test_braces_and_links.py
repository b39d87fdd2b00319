"""Braces and links, against hand calculations."""

import math

import pytest

from ifcsteel.assessment.c6.members.links import assess_link
from support.members import STEEL, UB, UB_MS, E, Lone, alpha_c, section
from support.working import check_working


def brace(name, slenderness, **keys):
    shape = section(name)
    length = round(slenderness * math.sqrt(shape.i_min / shape.area))
    return Lone(shape, "brace", length, **(STEEL | keys)), shape, length


@pytest.mark.parametrize(
    ("name", "slenderness", "constant", "plateau", "shortening", "elongation"),
    [
        ("200UC59.5", 50, 0, 1, 8, 11),
        ("200UC59.5", 90, 0, 0.75, 8.5, 11),
        ("200UC59.5", 150, 0, 0.5, 9, 11),
        ("100x100x6SHS", 50, -0.5, 1, 7, 8),
        ("100x100x6SHS", 150, -0.5, 0.5, 8, 8),
        ("100x100x10EA", 150, 0.5, 0.5, 10, 9),
        ("100x100x10EA", 90, 0.5, 0.75, 8.5, 9),
    ],
)
def test_tables_c6_6_and_c6_7(name, slenderness, constant, plateau, shortening, elongation):
    found, shape, length = brace(name, slenderness)
    near = lambda value: pytest.approx(value, rel=2e-3)  # noqa: E731
    stress = 250 * alpha_c(slenderness, constant)
    assert found.c6["slenderness"] == near(slenderness)
    assert found.c6["compression_kn"] == near(stress * shape.area)
    assert found.span.in_compression.plateau == near(plateau * stress * length / E)
    assert found.c6["shortening_capacity_mm"] == near(shortening * stress * length / E)
    assert found.c6["elongation_capacity_mm"] == near(elongation * 250 * length / E)
    assert found.c6["residual_nominally_ductile"] == near(7.7 / slenderness**0.6)
    assert found.c6["residual_ductile"] == near(42.15 / slenderness**1.1)


def test_a_brace_gains_nothing_from_encasement():
    found, shape, _ = brace("100x100x10EA", 90, encased=True)
    assert found.c6["compression_kn"] == pytest.approx(250 * shape.area * alpha_c(90, 0.5), 2e-3)


def test_a_stocky_brace_keeps_no_more_than_its_strength():
    found = brace("200UC59.5", 20)[0]
    assert found.c6["residual_ductile"] == found.c6["residual_nominally_ductile"] == 1


def test_a_net_section_that_breaks_first():
    found, _, _ = brace("100x100x10EA", 150, net_area_mm2=1200)
    assert found.c6["tension_kn"] == pytest.approx(0.85 * 0.85 * 1200 * 410)
    assert found.span.in_tension.plastic == 0 and "brace-net-section" in found.findings


def test_a_level_brace_allows_for_its_own_weight():
    sloping, shape, length = brace("100x100x6SHS", 200)
    level = brace("100x100x6SHS", 200, rise=0)[0]
    share = 77e-6 * shape.area * length**2 / 8 / level.c6["moment_section_knm"]
    assert level.c6["compression_kn"] == pytest.approx(sloping.c6["compression_kn"] * (1 - share))


def test_a_notch_that_buckles_first():
    found = brace("200UC59.5", 50, notch_length_mm=400, notch_inertia_mm4=2e6)[0]
    assert found.c6["compression_kn"] == pytest.approx(math.pi**2 * 5000 * 2e6 / 480**2 / 1.5)
    assert "brace-notch" in found.findings


@pytest.mark.parametrize(
    ("ratio", "mode"), [(1, "shear"), (2.3, "shear and flexure"), (4, "flexure")]
)
def test_table_c6_8(ratio, mode):
    web = 0.6 * 250 * 457 * 9.1
    length = ratio * UB_MS / web
    link = assess_link(Lone(UB, **STEEL).span.basis.cross, length)
    force = min(web, 2 * UB_MS / length)
    at_yield = force / (80_000 * 457 * 9.1) + force * length**2 / (12 * E * 335e6)
    expected = {1: at_yield + 0.14, 2.3: (at_yield + 0.14 + 0.045) / 2, 4: 0.045}[ratio]
    assert (link.shear, link.rotation.total) == pytest.approx((force, expected))
    assert link.results.values["mode"] == mode
    assert (
        link.overstrength_shear == pytest.approx(1.5 * force)
        and link.overstrength_shear.unconfirmed
    )
    check_working(link.results.calculations())
