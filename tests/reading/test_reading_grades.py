"""Grades, stresses and kinds of material in free text."""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from ifcsteel.grades import known_grades, parse_grade, parse_stress
from ifcsteel.reading.words import material_kind

KSI = 6.894757


@pytest.mark.parametrize(
    ("text", "grade"),
    [
        ("STEEL/300PLUS", "300PLUS"),
        ("AS/NZS 3679.1-300", "300"),
        ("Grade 250L0", "250"),
        ("C350L0", "C350"),
        ("STEEL/S355J2+N", "S355"),
        ("Stahl S 235 JR", "S235"),
        ("St 37-2", "ST37"),
        ("Metal - Steel 43-275", "43"),
        ("BS 4360 grade 50 b", "50B"),
        ("A500-GR.B", "A500B"),
        ("Steel ASTM A572, Grade 50", "A572-50"),
        ("A992 Wide Flange Steel: fu=65  fy=50", "A992"),
        ("ASTM A36/A36M dual grade", "A36-DUAL"),
        ("Metal - Steel - 345 MPa", None),
        ("Steel 300 MPa", None),
        ("05 Staal - RAL 7016", None),
        ("033 - constructief staal", None),
        ("250 - steel", None),
        ("S335J0", None),
        ("Grade 50", None),
        ("CONCRETE/C25", None),
    ],
)
def test_grades(text, grade):
    assert parse_grade(text) == grade


def test_each_spelling_reads_as_itself():
    assert [parse_grade(grade.lower()) for grade in known_grades()] == list(known_grades())


@pytest.mark.parametrize(
    ("text", "fy", "fu"),
    [
        ("Metal - Steel - 345 MPa", 345, None),
        ("Steel, 45-345", 345, None),
        ("A36 Steel Angle: fu=58  fy=36", approx(36 * KSI), approx(58 * KSI)),
        ("Steel fu = 430 MPa", None, 430),
        ("Steel fy=36000 psi", approx(36 * KSI), None),
        ("Steel E = 200000 MPa", None, None),
        ("Concrete 30 MPa", None, None),
    ],
)
def test_stresses(text, fy, fu):
    assert (parse_stress(text, "fy"), parse_stress(text, "fu")) == (fy, fu)


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        ("Stahlbeton", "concrete"),
        ("Béton armé", "concrete"),
        ("Steel reinforced concrete", "concrete"),
        ("Concrete-encased steel", "steel"),
        ("STEEL/NEOPRENE", "rubber or plastic"),
        ("Metal - Aluminium", "aluminium"),
        ("Stainless Steel", "stainless steel"),
        ("Aço estrutural", "steel"),
        ("Iron, Wrought", "wrought-iron"),
        ("Brettschichtholz", "timber"),
        ("Steel - fire rated", "steel"),
        ("Metal", ""),
    ],
)
def test_kinds(name, kind):
    assert material_kind(name) == kind


FRAGMENTS = st.sampled_from(["S", "A", "GR", "fy=", "fu", "300", "36", "43", ".", ",", " ", "MPa"])


@given(st.text() | st.lists(FRAGMENTS | st.text(max_size=2)).map("".join))
def test_any_text_gives_a_known_grade_and_a_credible_stress_or_none(text):
    assert parse_grade(text) in (None, *known_grades())
    assert 150 <= (parse_stress(text, "fy") or 150) <= 750
