"""Beams and columns, against hand calculations."""

import math
from dataclasses import replace

import pytest
import shapely
import shapely.affinity

from ifcsteel.assessment.c6.members import loaded
from ifcsteel.errors import InputError
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.finding import Severity
from ifcsteel.model.member import Form
from ifcsteel.model.section import Forming, Shape
from ifcsteel.sections import profiles
from ifcsteel.sections.identify import SectionIdentifier
from support import given
from support.members import STEEL, UB, UB_MS, UC, UC_MS, UC_NS, E, Lone, alpha_c, section
from support.working import check_working


def ub_buckled(length, alpha_m=1):
    euler = math.pi**2 * E / length**2
    ratio = UB_MS / math.sqrt(euler * 16.6e6 * (80_000 * 530e3 + euler * 815e9))
    return alpha_m * 0.6 * (math.sqrt(ratio**2 + 3) - ratio) * UB_MS


def test_a_beam_under_a_slab():
    beam = Lone(UB, restraint="slab", **STEEL)
    assert beam.c6["moment_section_knm"] == beam.c6["moment_member_knm"] == pytest.approx(UB_MS)
    assert beam.c6["shear_kn"] == pytest.approx(0.6 * 250 * 457 * 9.1)
    assert beam.c6["tension_kn"] == pytest.approx(250 * 9520)
    assert beam.c6["yield_rotation_mrad"] == pytest.approx(UB_MS * 6000 / (6 * E * 335e6))
    assert beam.c6["rotation_capacity_mrad"] == 0.045
    assert beam.c6["design_plastic_rotation_mrad"] == 0.040
    assert beam.c6["moment_overstrength_knm"] == pytest.approx(1.35 * UB_MS)
    assert beam.c6["moment_rotation"].points[3] == pytest.approx((0.045, 0.5 * UB_MS))
    assert beam.findings == {}


@pytest.mark.parametrize(
    ("keys", "length", "alpha_m"),
    [
        ({}, 1.4 * 6000, 1),
        ({"load_height": "centre"}, 6000, 1),
        ({"restraint_spacing_mm": 3000}, 3000, 1),
        ({"restraint_spacing_mm": 3000, "restraint": "slab"}, 3000, 1),
        ({"moment_factor": 1.13}, 8400, 1.13),
        ({"end_moment_ratio": -0.5}, 8400, 1.3),
        ({"quarter_moments": [0.75, 1, 0.75]}, 8400, 1.7 / math.sqrt(2.125)),
        ({"span": {"free_ends": (False, True)}}, 12_000, 1),
        ({"span": {"beyond_splices": 2000}}, 1.4 * 8000, 1),
        ({"member": {"carries_slab": True}, "restraint": "none"}, 8400, 1),
    ],
)
def test_lateral_buckling(keys, length, alpha_m):
    beam = Lone(UB, **STEEL, **keys)
    assert beam.c6["moment_member_knm"] == pytest.approx(ub_buckled(length, alpha_m))
    assert beam.span.hinge.plastic == 0 and "unrestrained-member" in beam.findings


def test_close_restraints_are_full_restraint():
    # L / ry = 1250 / 41.8 is within 80 - 50.
    assert Lone(UB, restraint_spacing_mm=1250, **STEEL).c6["rotation_capacity_mrad"] == 0.045


def test_quarter_moments_must_be_three():
    with pytest.raises(InputError, match="three numbers"):
        Lone(UB, quarter_moments=[1, 1])


@pytest.mark.parametrize(("share", "rotation"), [(0.99, 0.045), (1.01, 0.0225)])
def test_rotation_is_halved_where_gravity_needs_the_end_connections(share, rotation):
    beam = Lone(UB, restraint="slab", loads={"moment": share * UB_MS}, **STEEL)
    assert beam.c6["rotation_capacity_mrad"] == rotation
    assert ("gravity-overload" in beam.findings) is (share > 1)


@pytest.mark.parametrize(
    ("flange", "category", "rotation", "compactness"),
    [
        (10.1, 1, 0.045, "compact"),
        (9.5, 3, 0.030, "non-compact"),
        (8, 4, None, "non-compact"),
        (5, 4, None, "slender"),
    ],
)
def test_category_by_flange(flange, category, rotation, compactness):
    # The outstand is 90.45 mm, against limits of 9, 9, 10 and 25.
    beam = Lone(replace(UB, flange=given(flange, "mm")), restraint="slab", **STEEL)
    assert (beam.c6["category"], beam.c6["compactness"]) == (category, compactness)
    assert beam.c6["rotation_capacity_mrad"] == (rotation or beam.c6["yield_rotation_mrad"])
    assert ("slender-section" in beam.findings) is (category == 4)
    if compactness == "slender":
        assert beam.c6["moment_section_knm"] == pytest.approx(250 * UB.zx * 16 / (90.45 / 5))


def test_shear_buckling_with_and_without_stiffeners():
    girder = section("1200WB455", web=10, forming=Forming.WELDED)
    yields, elastic = 0.6 * 250 * 1120 * 10, (82 / 112) ** 2
    assert Lone(girder, **STEEL).c6["shear_kn"] == pytest.approx(elastic * yields)
    alpha_v = elastic * (0.75 / 4 + 1)
    alpha_d = 1 + (1 - alpha_v) / (1.15 * alpha_v * math.sqrt(5))
    stiffened = Lone(girder, web_stiffener_spacing_mm=2240, **STEEL)
    assert stiffened.c6["shear_kn"] == pytest.approx(alpha_v * alpha_d * yields)


def test_a_short_beams_end_moment_is_limited_by_shear():
    beam = Lone(UB, length=1500, restraint="slab", loads={"shear": 50e3}, **STEEL)
    moment, web = beam.span.moment_sway, 0.6 * 250 * 457 * 9.1
    assert 2 * moment / 1500 + 50e3 == pytest.approx(web * (2.2 - 1.6 * moment / UB_MS))
    assert "shear-before-bending" in beam.findings


def test_hollow_sections():
    box = Lone(section("200x100x6RHS"), **STEEL)
    assert box.c6["shear_kn"] == pytest.approx(0.6 * 250 * 2 * 188 * 6 * 2 / (0.9 + 1.2))
    thin = section("508.0x6.4CHS", web=4, flange=4)
    tube = Lone(thin, **STEEL)
    assert tube.c6["moment_section_knm"] == pytest.approx(250 * thin.zx * math.sqrt(120 / 127))
    lost = math.pi * 508 * 4 * (1 - math.sqrt(82 / 127))
    assert tube.c6["compression_section_kn"] == pytest.approx(250 * (thin.area - lost))


def test_equation_c6_6():
    beam = Lone(replace(UB, flange=given(5, "mm")), encased=True, **STEEL)
    assert beam.c6["moment_section_knm"] == pytest.approx(1.1 * UB_MS)
    assert beam.c6["rotation_capacity_mrad"] == 0.045


def test_encasement_does_not_stop_a_beam_buckling_as_a_strut():
    strut = 250 * 9520 * alpha_c(6000 / math.sqrt(16.6e6 / 9520), 0)
    assert Lone(UB, encased=True, **STEEL).c6["compression_kn"] == pytest.approx(strut)


def column(ratio, length=2000, shape=UC, **keys):
    return Lone(shape, "column", length, loads={"axial": ratio * UC_NS}, **(STEEL | keys))


@pytest.mark.parametrize(
    ("ratio", "ductile", "nominal"),
    [(0.15, 50, 35), (0.151, 45, 30), (0.3, 45, 30), (0.5, 20, 15), (0.6, 15, 10)],
)
def test_table_c6_5(ratio, ductile, nominal):
    assert column(ratio).c6["rotation_capacity_mrad"] == ductile / 1000
    assert column(ratio, origin="unknown").c6["rotation_capacity_mrad"] == nominal / 1000


def test_equation_c6_5_and_the_column_curve():
    found = column(0.2, 4000)
    strut = UC_NS * alpha_c(4000 / math.sqrt(125e6 / 20100), 0)
    assert found.c6["compression_kn"] == pytest.approx(strut)
    expected = UC_MS * 4000 / (6 * E * 388e6) * (1 - 0.2 * UC_NS / strut)
    assert found.c6["yield_rotation_mrad"] == pytest.approx(expected)
    assert column(0.2, buckling_length_mm=4000).c6["compression_kn"] == pytest.approx(strut)


def test_a_column_over_its_axial_limit_must_not_hinge():
    slenderness = math.sqrt(UC_NS / (math.pi**2 * E * 388e6 / 5000**2))
    limit = (0.263 / math.exp(0.19)) ** slenderness
    under, over = column(limit - 0.01, 5000), column(limit + 0.01, 5000)
    assert under.c6["axial_limit_kn"] == pytest.approx(limit * UC_NS)
    assert under.span.hinge.plastic > 0 and over.span.hinge.plastic == 0
    assert "column-axial-limit" in over.findings
    assert column(0.81, 500).span.hinge.plastic == 0
    assert column(1.01).findings["gravity-overload"].severity is Severity.ERROR


def test_the_web_limits_a_beam_section_used_as_a_column():
    found = Lone(UB, "column", 2000, loads={"axial": 1e5}, **STEEL)
    limit = found.c6["gravity_axial_limit_kn"]
    assert limit / found.c6["compression_section_kn"] == pytest.approx(0.6 - 428 / 9.1 / 137)
    assert limit.unconfirmed
    stated = Lone(
        UB,
        "column",
        2000,
        loads={"axial": 1e5},
        gravity_axial_ratio_limit=0.4,
        axial_ratio_limit=0.7,
        **STEEL,
    )
    assert not stated.c6["gravity_axial_limit_kn"].unconfirmed


def test_without_floor_loads_a_column_has_strengths_but_no_rotation():
    found = Lone(UC, "column", 3000, loads=None, **STEEL)
    assert found.c6["moment_section_knm"] == pytest.approx(UC_MS)
    assert found.c6["rotation_capacity_mrad"].supply == ("[[floors]] dead_kpa",)


def test_encased_columns():
    solid = column(0.4, encased=True)
    assert (solid.c6["category"], solid.c6["rotation_capacity_mrad"]) == (2, 0.045)
    assert solid.c6["moment_section_knm"] == pytest.approx(UC_MS)
    assert column(0.75, encased=True).span.hinge.plastic == 0
    stepped = column(0.4, encased=True, stepped=True)
    assert (stepped.c6["yield_rotation_mrad"], stepped.c6["rotation_capacity_mrad"]) == (
        0.005,
        0.030,
    )


def test_combined_actions():
    found = column(0, 4000)
    axial, basis = given(0.4 * UC_NS, "N"), found.span.basis
    assert loaded.reduced_moment(basis.cross, axial) == pytest.approx(1.18 * 0.6 * UC_MS)
    minor = found.span.moment_section_minor
    assert loaded.reduced_moment(basis.cross, axial, True) == pytest.approx(1.19 * 0.84 * minor)
    spare = 1 - 0.4 / alpha_c(4000 / math.sqrt(125e6 / 20100), 0)
    major = loaded.moment_with_axial(found.capacity, 0, axial)
    assert major == pytest.approx(spare * UC_MS)
    weak = loaded.moment_with_axial(found.capacity, 0, axial, minor=True)
    assert weak == pytest.approx(minor * (0.875 * spare + 1.18 * 0.125 * math.sqrt(spare)))
    pulled = loaded.moment_with_axial(found.capacity, 0, given(-0.4 * UC_NS, "N"))
    assert pulled == pytest.approx(1.18 * 0.6 * UC_MS)
    assert loaded.moment_with_axial(found.capacity, 0, given(2 * UC_NS, "N")) == 0
    both = loaded.biaxial_ratio(basis, axial, given(major / 2), given(weak / 2))
    assert both == pytest.approx(2 * 0.5**1.4)
    check_working([major, weak, pulled, both])


def test_stated_actions_are_checked_together():
    # A category 4 flange leaves only the linear section check: 0.3 + 0.5 + 0.3.
    shape = section("150UC23.4", flange=6)
    plain = column(0, 300, shape).c6
    actions = {
        "demand_axial_kn": 0.3 * plain["compression_section_kn"] / 1e3,
        "demand_moment_knm": 0.5 * plain["moment_section_knm"] / 1e6,
        "demand_moment_minor_knm": -0.3 * plain["moment_section_minor_knm"] / 1e6,
    }
    found = column(0, 300, shape, **actions)
    assert found.c6["combined_utilisation"] == pytest.approx(1.1)
    assert "combined-actions" in found.findings
    assert column(0, 6000, demand_axial_kn=UC_NS / 1e3).c6["combined_utilisation"] > 1


def test_a_partly_effective_web_gains_less_than_a_stocky_one():
    cross = Lone(UB, "column", **STEEL).span.basis.cross
    gain = 1 + 0.18 * (82 - 428 / 9.1) / (82 - 45)
    reduced = loaded.reduced_moment(cross, given(0.4 * cross.squash, "N"))
    assert reduced == pytest.approx(gain * 0.6 * UB_MS)


def identified(*polygons):
    return SectionIdentifier().identify(shapely.union_all(polygons)).section


def test_a_plated_joist_takes_its_webs_shear_and_its_cover_plates_slenderness():
    joist = profiles.i_shape(300, 150, 10, 15, fillet=10)
    plates = [shapely.box(-130, side * 150, 130, side * 162) for side in (-1, 1)]
    shape = identified(joist, *plates)
    found = Lone(shape, restraint="slab", **STEEL)
    assert shape.shape is Shape.PLATED
    assert found.c6["shear_kn"] == pytest.approx(0.6 * 250 * 300 * 10, rel=0.01)
    # The cover plate's outstand is (260 - 12) / 2 / 12, between the limits 8 and 14.
    expected = shape.zx + (shape.sx - shape.zx) * (14 - 124 / 12) / 6
    assert found.c6["moment_section_knm"] == pytest.approx(250 * expected, rel=0.01)


def test_a_double_angle_acts_as_one_only_with_its_interconnectors():
    right = shapely.affinity.translate(profiles.l_shape(100, 100, 10, fillet=8), 55)
    shape = identified(right, shapely.affinity.scale(right, -1, origin=(0, 0)))
    alone = Lone(shape, "brace", 3000, **STEEL)
    tied = Lone(shape, "brace", 3000, tie_spacing_mm=600, **STEEL)
    # Tables give a 100x100x10 angle 19.5 mm about its weakest axis and 30.4 mm about a leg's.
    assert alone.c6["slenderness"] == pytest.approx(3000 / 19.5, rel=0.02)
    assert tied.c6["slenderness"] == pytest.approx(math.hypot(3000 / 30.4, 600 / 19.5), rel=0.02)
    assert tied.c6["elongation_capacity_mm"] == pytest.approx(10 * 250 * 3000 / E)


def test_a_rod():
    rod = Lone(identified(profiles.circle(20)), "brace", 8000, **STEEL)
    assert rod.c6["tension_kn"] == pytest.approx(250 * math.pi * 100, rel=0.005)
    assert rod.c6["elongation_capacity_mm"] == pytest.approx(8 * 250 * 8000 / E)
    assert rod.c6["compression_kn"] < 0.01 * rod.c6["tension_kn"]


def laced(**keys):
    part = section("200PFC", area=2920, i_min=1.65e6)
    pair = replace(
        section("200PFC", area=5840, ix=38.2e6, iy=60e6, i_min=38.2e6),
        shape=Shape.LACED,
        parts=(part, part),
        j=None,
        iw=None,
    )
    return Lone(pair, "column", 6000, encased=True, **STEEL, **keys)


def test_laced_and_battened_columns():
    part, whole = math.sqrt(1.65e6 / 2920), 6000 / math.sqrt(38.2e6 / 5840)

    def capacity(slenderness):
        # The curve of its channels: C6.5.4.3's is for solid sections only.
        return pytest.approx(250 * 5840 * alpha_c(slenderness, 0.5))

    assert laced().c6["compression_kn"] == capacity(6000 / part)
    assert "built-up-member" in laced().findings
    tied = {"tie_spacing_mm": 800, "tie_gauge_mm": 200}
    single = tied | {"lacing": "single", "lacing_angle_deg": 60, "lacing_thickness_mm": 8}
    assert laced(**single).c6["compression_kn"] == capacity(whole)
    assert laced(**single).c6["shear_kn"] == pytest.approx(2 * 0.6 * 250 * 200 * 6)
    assert laced(**tied, lacing="battens").c6["compression_kn"] == capacity(
        math.hypot(whole, 800 / part)
    )
    for fault in (
        {"tie_spacing_mm": 1500},
        {"lacing_angle_deg": 40},
        {"lacing_thickness_mm": 5},
        {"tie_plate_width_mm": 100},
    ):
        assert laced(**single | fault).c6["compression_kn"] == capacity(6000 / part)


def test_corrosion():
    even = Lone(UB, restraint="slab", section_loss_percent=10, uniform_loss=True, **STEEL)
    assert even.c6["moment_section_knm"] == pytest.approx(0.9 * UB_MS)
    assert even.c6["shear_kn"] == pytest.approx(0.9 * 0.6 * 250 * 457 * 9.1)
    assert even.c6["rotation_capacity_mrad"] == 0.045
    assert Lone(UB, restraint="slab", section_loss_percent=10, **STEEL).c6["category"] == 4


@pytest.mark.parametrize("form", [Form.CURVED, Form.TAPERED])
def test_only_straight_prisms_are_assessed(form):
    beam = Lone(UB, member={"form": form}, **STEEL)
    assert all(isinstance(value, NotAssessed) for value in beam.c6.values())
    assert beam.steel["fy_mpa"] == 250 and form in beam.findings["member-not-assessed"].message


def test_an_unrecognised_shape_is_not_taken_as_compact():
    odd = replace(UB, shape=Shape.OTHER)
    assert "[[members]] compact" in Lone(odd, **STEEL).c6["moment_section_knm"].supply
    assert Lone(odd, compact=True, **STEEL).c6["moment_section_knm"] == pytest.approx(UB_MS)
