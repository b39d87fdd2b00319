"""Probable strengths and their findings. Expected figures are read from Part C6."""

import pytest
from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st

from ifcsteel.assessment.c6.members.steel import plate_strengths
from ifcsteel.grades import known_grades
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.finding import Severity
from ifcsteel.model.member import Steel
from ifcsteel.standards.c6 import materials
from ifcsteel.standards.c6.steel_grades import Specification, grade_years, nominal_strengths
from support import given
from support.members import Lone, section

BEAM = "460UB74.6"  # flange 14.5, web 9.1
UK_1975 = {"origin": "UK", "grade": "43A", "year": 1975}


@pytest.mark.parametrize(
    ("origin", "grade", "year", "form", "thickness", "fy", "fu"),
    [
        ("UK", None, 1900, "section", 12, 210, 432),
        ("UK", None, 1948, "section", 12, 210, 432),
        ("UK", None, 1955, "section", 19, 247, 432),
        ("UK", None, 1955, "section", 19.1, 232, 432),
        ("UK", None, 1968, "section", 12, 232, 402),
        ("UK", None, 1975, "section", 20, 224, 402),
        ("UK", "40D", 1975, "section", 16, 263, 402),
        ("UK", "43", 1975, "section", 16, 247, 432),
        ("UK", "43E", 1975, "section", 30, 270, 432),
        ("UK", "43A", 1975, "section", 45, 230, 432),
        ("UK", "BS548", 1940, "section", 20, 355, 571),
        ("UK", "BS968", 1950, "section", 20, 293, 510),
        ("UK", "BS968", 1965, "section", 20, 340, 494),
        ("UK", "50B", 1975, "section", 20, 347, 494),
        ("UK", "55C", 1975, "section", 30, 417, 556),
        ("Australia", None, 1940, "section", 12, 210, 432),
        ("Australia", None, 1940, "plate", 12, 162, 324),
        ("Australia", None, 1960, "section", 20, 228, 432),
        ("Australia", None, 1965, "section", 12, 236, 417),
        ("Australia", "A149", 1968, "section", 40, 228, 417),
        ("Australia", "A151", 1968, "section", 16, 348, 478),
        ("Australia", None, 1975, "section", 12.5, 262, 414),
        ("Australia", None, 1975, "section", 45, 230, 414),
        ("Australia", None, 2000, "section", 45, 230, 410),
        ("Australia", None, 2000, "plate", 20, 250, 410),
        ("Australia", "A157", 1970, "plate", 5, 178, 309),
        ("Australia", None, 1975, "plate", 10, 180, 310),
        ("Australia", "250", 1975, "plate", 15, 248, 414),
        ("Australia", "350", 1985, "section", 10, 359, 483),
        ("Australia", None, 1985, "section", 10, 200, 300),
        ("Australia", "300", 1992, "plate", 16, 300, 430),
        ("Australia", "300", 1992, "plate", 25, 280, 430),
        ("Australia", "350", 1992, "section", 20, 340, 480),
        ("Australia", "350", 1975, "hollow", 5, 360, 1.2 * 360),
        ("Australia", "C350", 1985, "hollow", 5, 350, 450),
        ("Australia", "C350", 1988, "hollow", 5, 350, 430),
        ("NZ", "250", 2015, "section", 15, 250, 410),
        ("NZ", "C450", 2015, "hollow", 5, 450, 500),
        ("NZ", "450", 2015, "plate", 25, 420, 500),
        ("NZ", "300PLUS", 2000, "section", 11, 320, 440),
        ("NZ", None, 2000, "section", 15, 250, 410),
        ("NZ", None, 2015, "section", 18, 280, 440),
        ("NZ", None, 1975, "section", 12, 232, 402),
        ("USA", None, 1900, "section", 12, 165, 248),
        ("USA", None, 1905, "section", 12, 207, 414),
        ("USA", None, 1915, "section", 12, 193, 379),
        ("USA", None, 1925, "section", 12, 207, 379),
        ("USA", None, 1950, "section", 12, 228, 417),
        ("unknown", None, 1947, "section", 12, 210, 252),
        ("unknown", None, 1949, "section", 12, 230, 276),
        ("unknown", None, None, "section", 12, 210, 252),
        ("Europe", None, 1970, "section", 12, 230, 276),
    ],
)
def test_appendix_c6b(origin, grade, year, form, thickness, fy, fu):
    found = nominal_strengths(Specification(origin, grade, year, form), given(thickness, "mm"))
    assert (found.fy, found.fu) == pytest.approx((fy, fu))


def test_every_grade_that_a_model_can_name_has_a_table():
    assert [grade for grade in known_grades() if grade_years(grade) is None] == []


@pytest.mark.parametrize(
    ("origin", "year", "grade", "nominal", "factor"),
    [
        ("UK", 1959, None, 247, 1.1),
        ("UK", 1960, None, 247, 1.15),
        ("UK", 1975, "50B", 355, 1.1),
        ("UK", None, None, 247, 1.1),
        ("NZ", 2000, "300PLUS", 320, 1.15),
        ("Australia", 1968, "A151", 355, 1.1),
        ("Australia", 2000, "C350", 350, 1.1),
        ("USA", 1950, None, 228, 1),
        ("unknown", 1970, "250", 250, 1),
    ],
)
def test_table_c6_2(origin, year, grade, nominal, factor):
    assert materials.strength_factor(origin, year, grade, nominal) == factor


def test_flange_and_web_take_their_own_bands():
    beam = Lone(BEAM, origin="NZ", grade="300PLUS", year=2000)
    assert beam.steel["fy_mpa"] == pytest.approx(1.15 * 300)
    assert beam.steel["fu_mpa"] == pytest.approx(1.15 * 440)
    assert beam.c6["shear_kn"] == pytest.approx(0.6 * 1.15 * 320 * 457 * 9.1, rel=2e-3)
    assert beam.capacity.steel.overstrength == 1.25
    assert "unknown-steel" not in beam.findings
    assert plate_strengths(beam.capacity.steel, given(20, "mm"))[0] == pytest.approx(1.15 * 280)


def test_a_tubes_gusset_is_not_in_the_tubes_grade():
    tube = Lone("100x100x6SHS", origin="NZ", grade="C450", year=2015)
    assert plate_strengths(tube.capacity.steel, given(16, "mm"))[0] == pytest.approx(1.1 * 250)


def test_unknown_origin_names_the_default_and_the_unknown_upper_bound():
    beam = Lone(BEAM, year=1964)
    assert (beam.steel["origin"], beam.steel["fy_mpa"], beam.c6["category"]) == ("unknown", 230, 3)
    assert beam.capacity.steel.overstrength == 1.35
    message = beam.findings["unknown-steel"].message
    assert "C6B.10" in message and "230 MPa" in message and "upper bound" in message


def test_the_models_grade_is_used_as_a_claim():
    beam = Lone(BEAM, year=2005, model=Steel(grade="300PLUS"))
    assert (beam.steel["grade"], beam.steel["fy_mpa"]) == ("300PLUS", 300)
    assert "claim" in beam.steel["source"] and "claim" in beam.findings["unknown-steel"].message
    assert not beam.capacity.steel.confirmed


@pytest.mark.parametrize(
    "claim", [Steel(grade="S355"), Steel(nominal_fy=Quantity(345, "MPa", "yield", Origin.MODEL))]
)
def test_a_claim_from_a_later_age_is_set_aside(claim):
    beam = Lone(BEAM, year=1935, model=claim)
    assert (beam.steel["grade"], beam.steel["fy_mpa"]) == (None, 210)
    assert {"model-conflict", "unknown-steel"} <= set(beam.findings)
    known = Lone(BEAM, year=1935, model=claim, origin="UK")
    assert known.steel["fy_mpa"] == pytest.approx(231)


def test_a_grade_outside_the_appendix_is_marked_unconfirmed():
    beam = Lone(BEAM, model=Steel(grade="S355"), year=2010)
    assert beam.steel["fy_mpa"] == 355 and beam.steel["fy_mpa"].unconfirmed


def test_an_unrecognised_grade_is_reported():
    beam = Lone(BEAM, year=1975, origin="UK", grade="mystery", model=Steel(grade="50B"))
    assert beam.steel["fy_mpa"] == pytest.approx(1.15 * 232)
    assert "mystery" in beam.findings["unknown-grade"].message


def test_stated_stresses_and_factor():
    beam = Lone(BEAM, year=1975, origin="UK", nominal_fy_mpa=250)
    assert (beam.steel["fy_mpa"], beam.steel["fu_mpa"]) == pytest.approx((287.5, 345))
    beam = Lone(BEAM, origin="USA", nominal_fy_mpa=250, nominal_fu_mpa=400, strength_factor=1.1)
    assert (beam.steel["fy_mpa"], beam.steel["fu_mpa"]) == pytest.approx((275, 440))


def test_equation_c6_1():
    beam = Lone(BEAM, **UK_1975, tests={"vickers": [142, 150, 147]})
    assert beam.steel["fu_mpa"] == pytest.approx(3.09 * 439 / 3 + 21.2)
    assert beam.steel["fy_mpa"] == pytest.approx(1.15 * 247)
    with pytest.raises(ValueError, match="does not hold"):
        materials.tensile_strength_from_hardness(given(301))


def test_soft_steel_never_keeps_its_grades_strength():
    beam = Lone(BEAM, **UK_1975, tests={"vickers": [80, 90]})
    assert beam.steel["fu_mpa"] == pytest.approx(330.2)
    assert beam.steel["fy_mpa"] == pytest.approx(1.15 * 247 * 330.2 / 432)
    assert {"unusual-hardness", "steel-below-grade"} <= set(beam.findings)


@pytest.mark.parametrize(
    ("keys", "tests", "risk", "category"),
    [
        ({"exposed": True}, {}, True, 4),
        ({"exposed": True, "stress_raiser": False}, {}, True, 3),
        ({"exposed": True}, {"charpy_j": [31, 28, 35]}, False, 3),
        ({"exposed": True}, {"charpy_j": [90, 90]}, True, 4),
        ({"exposed": False}, {}, False, 3),
        ({"exposed": True, "origin": "UK"}, {}, False, 1),
        ({"origin": "UK"}, {"vickers": [150, 230]}, False, 1),
        ({"origin": "UK"}, {"vickers": [150, 231]}, True, 4),
        ({"origin": "UK"}, {"vickers": [400]}, True, 4),
        ({"origin": "UK"}, {"charpy_j": [27, 27, 27]}, True, 4),
        ({"origin": "UK"}, {"charpy_j": [20, 60, 60]}, True, 4),
    ],
)
def test_brittle_fracture(keys, tests, risk, category):
    beam = Lone(BEAM, year=1964, tests=tests, **keys)
    assert ("brittle-fracture-risk" in beam.findings, beam.c6["category"]) == (risk, category)


@pytest.mark.parametrize(("flange", "risk"), [(32, False), (32.1, True)])
def test_thick_steel_needs_charpy_tests(flange, risk):
    column = Lone(section("310UC158", flange=flange), "column", **UK_1975)
    assert ("brittle-fracture-risk" in column.findings) is risk


def test_coupons_set_the_strength_and_can_admit_unknown_steel():
    tests = {"coupon_fy_mpa": [270, 280, 290], "coupon_fu_mpa": [430, 440, 450]}
    tests |= {"elongation_percent": [28, 30, 27], "charpy_j": [40, 45, 50]}
    beam = Lone(BEAM, year=1964, tests=tests)
    assert (beam.steel["fy_mpa"], beam.steel["fu_mpa"], beam.c6["category"]) == (280, 440, 1)
    assert Lone(BEAM, year=1964, tests={"coupon_fy_mpa": [300]}).steel["fy_mpa"] == 230
    assert Lone(BEAM, year=1964, tests={"coupon_fy_mpa": [200]}).steel["fy_mpa"] == 200


@pytest.mark.parametrize(
    ("keys", "tests"),
    [
        (UK_1975, {"elongation_percent": [24]}),
        (UK_1975, {"coupon_fy_mpa": [310], "coupon_fu_mpa": [380]}),
        (UK_1975, {"coupon_fy_mpa": [330]}),
        (UK_1975 | {"grade": "55C"}, {}),
    ],
)
def test_table_12_4_lowers_the_category(keys, tests):
    beam = Lone(BEAM, tests=tests, **keys)
    assert beam.c6["category"] == 4 and "low-ductility-steel" in beam.findings


@pytest.mark.parametrize("grade", ["400", "500"])
def test_a_strong_grade_made_only_thin_is_still_over_table_12_4(grade):
    girder = section("700WB115", flange=9, web=9, width=120)
    beam = Lone(girder, origin="Australia", grade=grade, year=1975)
    assert beam.c6["category"] == 4 and "low-ductility-steel" in beam.findings


def test_table_12_5_takes_the_probable_yield_stress():
    # 147.55 / 15.4 = 9.58: times sqrt(248 / 250) it is under 10, times sqrt(285.2 / 250) over.
    keys = {"origin": "Australia", "year": 1975}
    assert Lone("310UC96.8", "column", **keys).c6["category"] == 4
    assert Lone("310UC96.8", "column", strength_factor=1, **keys).c6["category"] == 3


@pytest.mark.parametrize(("grade", "fy"), [("43A", 1.15 * 247), ("BS15", 1.1 * 210)])
def test_with_no_year_the_grade_dates_the_steel(grade, fy):
    assert Lone(BEAM, origin="UK", grade=grade).steel["fy_mpa"] == pytest.approx(fy)


def test_an_origin_with_no_table_says_why_it_is_unknown():
    tube = Lone("100x100x6SHS", origin="Australia", year=1972)
    finding = tube.findings["unknown-steel"]
    assert tube.steel["fy_mpa"] == 230
    assert "no hollow sections from Australia before 1973" in finding.message
    assert "hollow sections" in finding.title and "[[members]] origin" not in finding.supply


def test_cast_iron_is_flagged_and_never_checked_as_steel():
    column = Lone("219.1x8.2CHS", "column", model=Steel(metal="cast-iron"))
    assert (column.steel["fy_mpa"], column.steel["compression_mpa"]) == (47, 247)
    assert column.steel["elastic_modulus_mpa"] == 93_000
    assert all(isinstance(value, NotAssessed) for value in column.c6.values())
    assert column.findings["cast-iron"].severity is Severity.ERROR


def test_wrought_iron():
    beam = Lone(BEAM, metal="wrought-iron")
    assert beam.c6["moment_section_knm"] == pytest.approx(124 * 1660e3, rel=5e-3)
    assert beam.c6["tension_kn"] == pytest.approx(0.85 * 162 * 9520, rel=5e-3)
    assert (beam.capacity.steel.elastic_modulus, beam.c6["category"]) == (185_000, 3)


def test_an_old_round_column_may_be_iron():
    assert "possible-iron" in Lone("219.1x8.2CHS", "column", year=1905).findings
    assert "possible-iron" not in Lone("219.1x8.2CHS", "column", year=1905, metal="steel").findings


@settings(max_examples=300, deadline=None, derandomize=True, database=None)
@for_all(
    st.sampled_from(["UK", "Australia", "NZ", "USA", "Europe", "unknown"]),
    st.none() | st.integers(1800, 2100),
    st.sampled_from(["section", "plate", "hollow"]),
    st.floats(1, 200),
    st.sampled_from(known_grades()),
)
def test_steel_of_no_known_grade_is_never_taken_as_high_strength(origin, year, form, t, grade):
    ungraded = nominal_strengths(Specification(origin, None, year, form), given(t))
    assert 160 <= ungraded.fy <= (320 if year and year > 2010 else 280)
    named = nominal_strengths(Specification(origin, grade, year, form), given(t))
    assert 0 < named.fy < named.fu
