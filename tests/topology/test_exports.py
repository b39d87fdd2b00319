"""Topology from IFC files: our own in every unit and style, and other exporters'."""

from collections import Counter

import pytest

from ifcsteel.model.frame import System
from ifcsteel.reading.building import read_building
from support import regular_frame


def kinds(building):
    return Counter((joint.kind.value, joint.axis) for joint in building.connections)


@pytest.mark.parametrize(
    "export",
    [
        {},
        {"unit": "m", "style": "mesh", "rotation_deg": 31, "offset": (1.75e9, 5.43e9, 2e4)},
        {"unit": "inch", "style": "brep", "schema": "IFC2X3", "gap": 13, "rotation_deg": -20},
        {"unit": "foot", "style": "mapped", "schema": "IFC4X3", "gap": 25},
    ],
)
def test_one_frame_exported_in_several_ways(export):
    building = read_building(regular_frame(**export).model.file)
    assert kinds(building) == {
        ("base", None): 6,
        ("beam-column", "major"): 16,
        ("beam-column", "minor"): 12,
    }
    assert [line.id for line in building.frames] == ["X1", "X2", "Y1", "Y2", "Y3"]
    lengths = Counter(round(span.length) for m in building.members for span in m.spans)
    assert lengths == {3600: 12, 5000: 6, 6000: 8}
    assert [(level.name, len(level.slabs)) for level in building.levels] == [
        ("Level 1", 1),
        ("Level 2", 1),
    ]


def test_two_exports_of_one_revit_frame_agree(shared):
    first, second = (
        read_building(shared / "models" / f"revit2024-ifc4-3storey-uk-frame-{view}.ifc")
        for view in ("dtv", "rv")
    )
    assert kinds(first) == kinds(second)
    assert [level.name for level in first.levels] == ["Level 1", "Level 2", "Level 3"]
    for a, b in zip(first.nodes, second.nodes, strict=True):
        assert a == pytest.approx(b, abs=1)


def test_a_hall_exported_as_beams_alone_has_columns_and_bracing(shared):
    building = read_building(shared / "models" / "buildingpy-ifc4-braced-hall-unnamed.ifc")
    upright = [m for m in building.members if m.start[:2] == pytest.approx(m.end[:2], abs=1)]
    assert {member.role for member in upright} == {"column"}
    assert {f.direction for f in building.frames if f.system is System.CONCENTRIC} == {"x", "y"}
    assert building.levels[-1].plan_bracing
    assert "unconnected-member" not in {finding.kind for finding in building.findings}
