"""One building gives the same members however it is exported."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import shapes
from builder import IfcBuilder
from support.scenes import contents_of

MEMBERS = {
    "column": ("IfcColumn", shapes.UC310, (0, 0, 0), (0, 0, 7000), (0, 1, 0)),
    "beam": ("IfcBeam", shapes.UB410, (160, 0, 3500), (5840, 0, 3500), (0, 0, 1)),
    "rafter": ("IfcBeam", shapes.UB310, (0, 0, 7000), (0, 4000, 10000), (0, -0.6, 0.8)),
    "channel": ("IfcBeam", shapes.PFC200, (0, 100, 3500), (0, 5000, 3500), (0, 0, 1)),
    "pipe": ("IfcMember", shapes.CHS114, (0, 0, 0), (4000, 0, 3000), (-0.6, 0, 0.8)),
    "tube": ("IfcMember", shapes.SHS100, (0, 0, 0), (0, 4000, 3000), (0, -0.6, 0.8)),
}
# Published areas of the named sections, in mm2.
AREAS = {"column": 12400, "beam": 6890, "rafter": 5210, "channel": 2920, "pipe": 1850, "tube": 2130}
# The channel's centroid is 24.4 mm from its back, and so off the middle of its 75 mm width.
OFF_AXIS = {"channel": (37.5 - 24.4, 0, 0)}

EXPORTS = st.fixed_dictionaries(
    {
        "schema": st.sampled_from(["IFC2X3", "IFC4", "IFC4X3"]),
        "unit": st.sampled_from(["mm", "m", "inch", "foot"]),
        "style": st.sampled_from(["profile", "outline", "mapped", "brep", "mesh"]),
        "rotation_deg": st.floats(0, 360),
        "offset": st.sampled_from([(0, 0, 0), (-5e4, 3e3, -9e3), (1.75e9, 5.43e9, 2e4)]),
    }
)


def exported(order, **export):
    model = IfcBuilder(**export)
    for name in order:
        ifc_class, profile, start, end, up = MEMBERS[name]
        label = f"{name}: {profile.name}"
        model.member(ifc_class, profile, start, end, up=up, name=label, material="300PLUS")
    return contents_of(model.file)


@pytest.fixture(scope="module")
def plain():
    return exported(MEMBERS)


@settings(max_examples=40)
@given(EXPORTS, st.permutations(sorted(MEMBERS)))
def test_members_do_not_depend_on_the_export(plain, export, order):
    contents = exported(order, **export)
    turn = math.radians(export["rotation_deg"])
    sin, cos = math.sin(turn), math.cos(turn)
    back = np.array([(cos, sin, 0), (-sin, cos, 0), (0, 0, 1)])
    assert [m.name for m in contents.members] == [m.name for m in plain.members]
    assert (len(contents.members), contents.findings) == (len(MEMBERS), ())
    for member, reference in zip(contents.members, plain.members, strict=True):
        name = member.name.split(":")[0]
        _, _, start, end, up = MEMBERS[name]
        for found, drawn in ((member.start, start), (member.end, end)):
            expected = np.add(drawn, OFF_AXIS.get(name, 0))
            assert back @ np.subtract(found, export["offset"]) == approx(expected, abs=0.5)
        assert member.length == approx(math.dist(start, end), abs=0.01)
        assert abs(back @ member.up @ up) == approx(1)
        assert member.section.area == approx(AREAS[name], rel=0.01)
        assert member.section.sx == approx(reference.section.sx, rel=0.01)
        assert member.section.designation == reference.section.designation
        assert member.steel.grade == "300PLUS"
