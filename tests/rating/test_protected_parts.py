"""The parts that must outlast a mechanism, and columns that two systems share."""

import math

import pytest

import shapes
from support.connections import GUSSET, WELDED
from support.rating import BRACED, FY, WALLS, Rated, braced_frame, moment_frame, project

approx = pytest.approx
SQUARE = {"xs": (0, 4800), "ys": (0, 4800)}


@pytest.mark.parametrize("foot_x", [0, 4800])
@pytest.mark.parametrize("weak_end", ["foot", "head"])
def test_the_weak_end_of_a_brace_is_named_whichever_way_it_slopes(foot_x, weak_end):
    grid = moment_frame((3600,), **SQUARE)
    grid.braces(shapes.SHS125, WALLS[1:])
    brace = grid.model.member("IfcMember", shapes.SHS125, (foot_x, 0, 0), (4800 - foot_x, 0, 3600))
    joints = Rated(grid, project(connections=BRACED)).assessment.building
    own = [joint for joint in joints.connections if joint.member.global_id == brace.GlobalId]
    weak = sorted(own, key=lambda joint: joints.nodes[joint.node][2])[weak_end == "head"]
    where = {"global_id": brace.GlobalId, "support": weak.support.global_id}
    gusset = {"where": where, **GUSSET, "lap_fasteners": 1, "fastener_diameter_mm": 12}
    frame = Rated(grid, project(connections=[*BRACED, gusset], fixity="pinned")).frame()
    assert frame["governing"]["connection"] == weak.id


@pytest.mark.parametrize("moment", [0, 100, 2000])
def test_a_splice_is_checked_in_compression_whatever_its_moment_capacity(moment):
    """The upper storey's diagonal alone loads the splice, with 3/4 of that storey's shear."""
    grid = braced_frame((3600, 7200), shapes.UC200, "diagonal", by_storey=True)
    splice = {"where": {"kind": "splice"}, "type": "calculated", "moment_knm": moment}
    splice |= {"tension_kn": 5000, "compression_kn": 60}
    members = [{"where": {"role": "column"}, "gravity_axial_kn": 20}]
    frame = Rated(grid, project(connections=[*BRACED, splice], members=members)).frame()
    upper = frame["levels"][1]["force_kn"] / frame["demand_kn"]
    assert frame["governing"]["mode"] == "joint-compression"
    assert frame["base_shear_kn"] == approx((60 - 20) / 0.75 / upper, rel=0.03)


def test_a_link_is_no_stronger_than_its_joint_with_the_column():
    def rated(joint):
        grid = moment_frame((3600,), **SQUARE)
        grid.braces(shapes.SHS125, WALLS[1:])
        grid.model.member("IfcMember", shapes.UC250, (0, 0, 0), (4000, 0, 3600))
        return Rated(grid, project(connections=[joint, BRACED[1]], fixity="pinned")).frame()

    strong = rated({"type": "rigid"})
    weak = rated({**WELDED, "weld": "fillet", "weld_leg_mm": 3})
    assert strong["base_shear_kn"] == approx(0.6 * FY * 356 * 7.3 * 4800 / 3600 / 1e3, rel=0.05)
    assert weak["governing"]["connection"] is not None
    assert weak["strength_percent"] < 0.6 * strong["strength_percent"]


def test_columns_that_could_fail_in_shear_at_overstrength_leave_little_ductility():
    """A 310UC137 holds 0.6 x 250 x 321 x 13.8 = 664 kN, and hinges at 575 kNm.

    Over a clear height of 1.9 m its hinges ask 605 kN, and over 664 kN at overstrength. Over
    3.3 m they ask 349 kN.
    """

    def rated(height):
        grid = moment_frame((height,), beam=shapes.W27X94, xs=(0, 9000))
        floors = [{"dead_kpa": 1.0, "live_kpa": 0.0, "seismic_weight_kn": 9000}]
        return Rated(grid, project(floors=floors))

    short, tall = rated(2240), rated(3640)
    assert short.frame()["ductility"] == 1.25
    assert "column shear" in short.findings("unprotected-member")[0].message
    assert tall.frame()["available_ductility"] > 2


@pytest.mark.parametrize(("doubler", "overloaded"), [(8, True), (14, False)])
def test_the_slab_raises_the_panel_zones_demand(doubler, overloaded):
    """The flange yields at 171 x 11.5 x 250 x 1.2 = 590 kN, which the slab raises by 30%."""
    joint = {**WELDED, "stiffened": True, "doubler_thickness_mm": doubler}
    connections = [{"type": "rigid"}, {"where": {"axis": "major"}, **joint}]
    grid = moment_frame((3600,), beam=shapes.UB360, column=shapes.UC310, slab=200, xs=(0, 6000))
    rated = Rated(grid, project(connections=connections))
    found = next(c["c6"] for c in rated.data["connections"] if c["type"] == "welded")
    bare, panel = 1.35 * 590, found["limits_kn"]["panel-shear"]
    assert bare < panel
    assert (bare * (1 + 0.54 * 200 / 356) > panel) == overloaded
    assert bool(rated.findings("slab-participation")) == overloaded
    clear = Rated(grid, project(connections=connections, analysis={"slab_isolated": True}))
    assert not clear.findings("slab-participation")


def test_an_eccentric_frames_columns_are_protected_in_bending_too():
    """A link at a column puts up to Vw e / 2 = 125 kNm into it, which a 200UC46 cannot take."""

    def unprotected(column):
        grid = moment_frame((3600,), column=column, **SQUARE)
        grid.braces(shapes.SHS125, WALLS[1:])
        grid.model.member("IfcMember", shapes.UC310_137, (0, 0, 0), (4200, 0, 3600))
        floors = [{"dead_kpa": 0.5, "live_kpa": 0.0, "seismic_weight_kn": 4000}]
        rated = Rated(grid, project(floors=floors, fixity="pinned"))
        return " ".join(f.message for f in rated.findings("unprotected-member") if "x" in f.group)

    assert "column" in unprotected(shapes.UC200)
    assert "column" not in unprotected(shapes.W14X176)


def test_square_columns_sway_sooner_under_a_diagonal_earthquake():
    """Each axis takes 1/sqrt(2) of the force, and 2 (M / Mc)^1.4 may not pass 1."""
    grid = moment_frame((3600,), shapes.SHS125, shapes.UB360, **SQUARE)
    analysis = {"ductility": 1.0, "drift_limit_percent": 5, "period_s": 0.3}
    rated = Rated(grid, project(analysis=analysis, floors=[{"dead_kpa": 2.0, "live_kpa": 0.0}]))
    frame = rated.frame()
    assert frame["nbs_percent"] == frame["strength_percent"]
    allowed = math.sqrt(2) * 0.5 ** (1 / 1.4)
    assert rated.building["nbs_percent"] == approx(allowed * frame["nbs_percent"], rel=0.01)
    assert rated.findings("concurrency")


def test_concurrency_does_not_give_the_strong_direction_the_weak_ones_score():
    members = [{"where": {"role": "column"}, "section": "310UC96.8", "nominal_fy_mpa": 340}]
    rated = Rated(moment_frame(), project(members=members, analysis={"drift_limit_percent": 5}))
    x, y = (rated.building["directions"][axis]["nbs_percent"] for axis in "xy")
    assert rated.member("Column A1")["c6"]["category"] == 4
    assert rated.findings("concurrency")
    assert y < x == approx(min(rated.frame(name)["nbs_percent"] for name in ("X1", "X2")))


def test_cs_raises_the_drift_as_it_does_the_force():
    def frame(cs):
        analysis = {"ductility": 2.0, "cs": cs}
        return Rated(braced_frame(), project(connections=BRACED, analysis=analysis)).frame()

    assert frame(1.5)["drift_percent"] == approx(frame(1.0)["drift_percent"] / 1.5)
