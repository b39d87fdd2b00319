"""What holds for any member, whatever its section, length and steel."""

import math

from hypothesis import given as for_all
from hypothesis import settings
from hypothesis import strategies as st

from ifcsteel.model.calculation import NotAssessed, Quantity
from support.members import STEEL, UC, Lone

NAMES = [
    "460UB74.6",
    "150UC23.4",
    "1200WB249",
    "200PFC",
    "100x100x6EA",
    "150x90x8UA",
    "200x100x4RHS",
    "219.1x8.2CHS",
    "155BT20.2",
]
STRENGTHS = ("moment_section_knm", "moment_member_knm", "shear_kn", "compression_kn", "tension_kn")
members = st.tuples(
    st.sampled_from(NAMES),
    st.sampled_from(["beam", "column", "brace", "other"]),
    st.integers(1, 60_000),
)
thorough = settings(max_examples=80, deadline=None, derandomize=True, database=None)


def never_weaker(weak, strong, tolerance=1e-9):
    for key in STRENGTHS:
        if isinstance(weak.c6[key], Quantity):
            assert strong.c6[key] >= weak.c6[key] * (1 - tolerance), key


@thorough
def losses(most):
    """The project file takes a loss under 1% for a fraction typed by mistake."""
    return st.just(0) | st.floats(1, most)


@for_all(members, st.floats(100, 900), losses(90), st.floats(-1e8, 1e8), st.booleans())
def test_every_figure_is_finite_and_not_negative(member, fy, loss, load, encased):
    loads = {"axial": load, "moment": abs(load) * 100, "shear": abs(load)}
    found = Lone(
        *member, nominal_fy_mpa=fy, section_loss_percent=loss, loads=loads, encased=encased
    )
    for key in (*STRENGTHS, "rotation_capacity_mrad"):
        assert isinstance(found.c6[key], NotAssessed) or 0 <= found.c6[key] < math.inf


@thorough
@for_all(members, losses(60), losses(20))
def test_thicker_is_never_weaker(member, loss, more):
    thin, thick = (
        Lone(*member, section_loss_percent=each, **STEEL) for each in (loss + more, loss)
    )
    never_weaker(thin, thick)


@thorough
@for_all(members, st.integers(0, 10_000))
def test_shorter_is_never_weaker(member, more):
    name, role, length = member
    never_weaker(Lone(name, role, length + more, **STEEL), Lone(*member, **STEEL))


@thorough
@for_all(st.floats(150, 300), st.floats(0, 60), st.integers(500, 6000))
def test_a_stronger_compact_member_is_never_weaker(fy, more, length):
    never_weaker(*(Lone(UC, "column", length, nominal_fy_mpa=each) for each in (fy, fy + more)))
