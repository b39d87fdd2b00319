"""Connections as a user meets them: an IFC file and a project file in, results.json out."""

import math

import pytest
from pytest import approx

import ifcsteel
import shapes
from builder import IfcBuilder
from support.connections import END_PLATE, FY, GUSSET, STEEL, WELDED, check, frame

PROJECT = """
format = 1

[[members]]
origin = "USA"
nominal_fy_mpa = 250
nominal_fu_mpa = 410

[[connections]]
where = { role = "beam", axis = "major" }
type = "welded"
weld = "butt"
weld_category = "SP"
stiffened = false

[[connections]]
where = { storey = "Level 1" }
type = "clip-angle"
fastener = "rivet"
fastener_diameter_mm = 19
fastener_fu_mpa = 425
beam_fasteners = 4
column_fasteners = 2
cleat_length_mm = 170
cleat_thickness_mm = 12.7
a_mm = 45
a1_mm = 35
"""


def test_results_are_in_the_units_of_their_keys(tmp_path):
    frame(xs=(0, 6000)).write(str(tmp_path / "frame.ifc"))
    (tmp_path / "frame.toml").write_text(PROJECT)
    results = ifcsteel.as_dict(ifcsteel.assess(tmp_path / "frame.ifc", tmp_path / "frame.toml"))
    joints = {(c["type"], c["axis"]): c["c6"] for c in results["connections"]}
    welded, clip = joints["welded", "major"], joints["clip-angle", "major"]
    flange_kn = (9.9 + 33 + 7 * 15.4) * 10.9 * 0.25
    assert welded["limits_kn"]["column-flange"] == approx(flange_kn, rel=0.005)
    assert welded["moment_knm"] == approx(flange_kn * 0.3921, rel=0.005)
    assert welded["rotation_capacity_mrad"] == approx(3 + 3.75 / 0.403, rel=0.005)
    flexure_knm = 170 * 12.7**2 / 90 * 0.25 * 0.40935
    assert (clip["mode"], clip["moment_knm"]) == ("cleat-flexure", approx(flexure_knm, rel=0.005))
    assert clip["limits_knm"]["cleat-flexure"] == clip["moment_knm"]
    assert joints["clip-angle", "minor"]["moment_knm"] == clip["moment_knm"]
    assert joints[None, "minor"]["moment_knm"] is None


def test_a_brace_is_reported_at_its_connections_strength():
    project = {"members": [STEEL], "connections": [GUSSET | {"where": {"role": "brace"}}]}
    results = ifcsteel.as_dict(ifcsteel.assess(frame("EA100"), {"format": 1, **project}))
    (brace,) = (member for member in results["members"] if member["role"] == "brace")
    assert brace["c6"]["tension_kn"] == approx(3 * 0.9 * 0.62 * 0.83 * 225, rel=0.005)


def portal(column_top, ridge):
    model = IfcBuilder()
    model.storey("Ground", 0)
    common = {"material": "Steel", "storey": "Ground"}
    for name, x in (("Left", 0), ("Right", 12000)):
        top = (x, 0, column_top)
        model.member("IfcColumn", shapes.UC310, (x, 0, 0), top, name=name, up=(1, 0, 0), **common)
        apex = (6000, 0, ridge)
        model.member("IfcBeam", shapes.UB410, (x, 0, 4000), apex, name=f"{name} rafter", **common)
    return model.file


def test_a_beam_on_top_of_its_column_is_not_given_the_flange_equations():
    checked = check(WELDED, model=portal(4000 - 403 / 2, 4000))
    assert "sits on top" in checked.at("Left rafter", "Left").moment.reason


@pytest.mark.parametrize(
    ("detail", "force"),
    [
        (WELDED | {"weld": "fillet", "weld_leg_mm": 6}, 0.9 * 2 * 178 * 6 / math.sqrt(2) * 246),
        (END_PLATE, 200 * 12**2 * FY / 45),
    ],
)
def test_an_apex_has_no_column_to_limit_it(detail, force):
    everywhere = detail | {"where": {"kind": ["splice", "beam-beam"]}}
    checked = check(everywhere, model=portal(4200, 5000))
    (apex,) = checked.of_kind("splice") + checked.of_kind("beam-beam")
    assert apex.moment == approx(force * (403 - 10.9), rel=0.005)


def test_a_joint_on_cast_iron_is_not_checked_as_steel():
    model = frame(material="Cast iron")
    checked = check(WELDED, model=model, members=[STEEL | {"where": {"role": "beam"}}])
    assert not checked.at().surveyed
    assert checked.findings("connection-not-assessed", "major")
