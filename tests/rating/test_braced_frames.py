import math
import tomllib

import pytest

import ifcsteel
import shapes
from support.connections import GUSSET
from support.rating import BRACED, FY, Rated, braced_frame, project

approx = pytest.approx
BRACE = "Brace A1-B1 L1 1"


def braced(grid, **tables):
    return Rated(grid, project(**{"connections": BRACED, "fixity": "pinned", **tables}))


def test_rods_act_in_tension_only():
    rated = braced(braced_frame(brace=shapes.ROD20))
    frame, rod = rated.frame(), rated.member(BRACE)["c6"]["tension_kn"]
    assert rod == approx(math.pi * 100 * FY / 1e3, rel=0.25)
    assert frame["mechanism"] == "brace-yielding"
    assert frame["base_shear_kn"] == approx(0.8 * rod)
    stretch = 8 * rod * 1e3 * 6000 / (200e3 * math.pi * 100)
    assert frame["displacement_mm"] == approx(
        math.sqrt((6000 + stretch) ** 2 - 3600**2) - 4800, rel=0.01
    )


def test_a_lone_diagonal_must_work_in_compression():
    rated = braced(braced_frame(brace=shapes.SHS100, pattern="diagonal"))
    brace = rated.member(BRACE)["c6"]
    assert brace["slenderness"] > 120
    residual = 7.7 / brace["slenderness"] ** 0.6
    assert rated.frame()["base_shear_kn"] == approx(0.8 * residual * brace["compression_kn"])
    assert not rated.frame()["good_features"]["symmetrical"]


@pytest.mark.parametrize("pattern", ["inverted-V", "X"])
def test_ductile_braces_count_after_buckling_and_a_v_overloads_its_collector(pattern):
    grid = braced_frame(pattern=pattern, brace=shapes.UC250, column=shapes.UC310_137)
    rated = braced(grid, analysis={"ductility": 2.0, "cs": 1.3})
    brace, frame = rated.member(BRACE)["c6"], rated.frame()
    cosine = 2400 / math.hypot(2400, 3600) if pattern == "inverted-V" else 0.8
    residual = min(1, 42.15 / brace["slenderness"] ** 1.1)
    assert frame["base_shear_kn"] == approx(
        2 * residual * brace["compression_kn"] * cosine, rel=1e-3
    )
    assert frame["demand_kn"] == approx(1.3 * frame["demand_coefficient"] * frame["weight_kn"])
    assert bool(rated.findings("weak-collector")) == (pattern == "inverted-V")


def test_cs_is_asked_for_and_never_guessed():
    grid = braced_frame((3600, 7200))
    asked = braced(grid, analysis={"ductility": 2.0})
    assert asked.frame()["nbs_percent"] is None
    assert asked.building["nbs_percent"] is None
    assert asked.findings("not-rated")[0].supply == ("[analysis] cs",)
    elastic = braced(grid)
    assert (elastic.frame()["ductility"], elastic.frame()["cs"]) == (1, 1)
    assert elastic.findings("soft-storey")


def test_a_weak_upper_storey_sets_the_base_shear():
    members = [{"where": {"role": "brace", "storey": "Level 2"}, "section": "75x75x3SHS"}]
    rated = braced(braced_frame((3600, 7200), pattern="diagonal"), members=members)
    frame = rated.frame()
    upper = frame["levels"][1]
    assert frame["governing"]["storey"] == "Level 2"
    share = upper["force_kn"] / frame["demand_kn"]
    assert frame["base_shear_kn"] == approx(upper["storey_strength_kn"] / share)


def weak_gussets(beams):
    gusset = {"where": {"role": "brace"}, **GUSSET, "lap_fasteners": 1, "fastener_diameter_mm": 12}
    return [{"type": beams}, gusset]


def test_weak_gussets_govern_and_leave_no_ductility():
    rated = braced(braced_frame(brace=shapes.SHS100), connections=weak_gussets("pinned"))
    frame = rated.frame()
    joint = next(
        c for c in rated.data["connections"] if c["id"] == frame["governing"]["connection"]
    )
    assert (frame["mechanism"], frame["ductility"]) == ("connection-failure", 1)
    assert frame["base_shear_kn"] == approx(0.8 * joint["c6"]["tension_kn"], rel=1e-3)
    assert joint["c6"]["score_percent"] == approx(frame["strength_percent"])


def test_with_weak_gussets_and_rigid_joints_it_is_rated_as_a_moment_frame():
    frame = braced(braced_frame(), connections=weak_gussets("rigid")).frame()
    assert frame["mechanism"] in ("beam-sway", "column-sway")
    assert frame["base_shear_kn"] == approx(2 * 1230e3 * FY / (3600 - 457 / 2) / 1e3, rel=0.03)


def test_a_weak_column_limits_the_frame():
    members = [{"where": {"role": "column"}, "section": "100UC14.8"}]
    rated = braced(braced_frame(brace=shapes.UC200), members=members)
    frame, column = rated.frame(), rated.member("Column A1")
    assert (frame["mechanism"], frame["governing"]["mode"]) == (
        "member-failure",
        "column-compression",
    )
    # In an X, half of the overturning goes down the compression brace.
    spare = column["c6"]["compression_kn"] - 3.0 * 2.4**2
    assert frame["base_shear_kn"] == approx(spare / (0.5 * 3600 / 4800), rel=0.1)
    assert rated.findings("concurrency")
    assert rated.building["nbs_percent"] < 0.8 * frame["nbs_percent"]


def test_an_eccentric_frame_yields_its_links():
    grid = braced_frame(brace=shapes.UC250, pattern="inverted-V", link=600, beam=shapes.UB360)
    frame = braced(grid, analysis={"pushover": True}).frame()
    link = 0.6 * FY * 356 * 7.3
    assert frame["mechanism"] == "link-yielding"
    assert frame["base_shear_kn"] == approx(link * 4800 / 3600 / 1e3, rel=0.01)
    plastic = frame["displacement_mm"] - frame["yield_displacement_mm"]
    assert plastic == approx(0.14 * 600 / 4800 * 3600)
    assert frame["pushover_shear_kn"] == approx(frame["base_shear_kn"], rel=0.1)
    assert frame["ductility"] > 3


def test_an_eccentric_frame_with_light_braces_is_not_protected():
    grid = braced_frame(brace=shapes.SHS125, pattern="inverted-V", link=600, beam=shapes.UB360)
    floors = [{"dead_kpa": 1.0, "live_kpa": 0.0, "seismic_weight_kn": 4000}]
    members = [{"where": {"role": "brace"}, "buckling_length_mm": 3300}]
    rated = braced(grid, floors=floors, members=members)
    assert rated.frame()["mechanism"] == "link-yielding"
    assert rated.frame()["ductility"] == 1.25
    assert rated.findings("unprotected-member")


@pytest.mark.parametrize("pattern", ["X", "diagonal"])
def test_hand_method_and_pushover_agree_on_a_braced_storey(pattern):
    frame = braced(braced_frame(pattern=pattern), analysis={"pushover": True}).frame()
    assert frame["pushover_shear_kn"] == approx(frame["base_shear_kn"], rel=0.1)


def test_roof_rods_carry_the_roof_to_the_side_walls(samples):
    """Each half of the roof has one rod in tension in each end bay, for a quarter of the force."""
    settings = tomllib.loads((samples / "nz-1972-portal-warehouse.toml").read_text())
    settings["connections"] = [*settings["connections"][:2], BRACED[1]]
    model = samples / "nz-1972-portal-warehouse.ifc"
    data = ifcsteel.as_dict(ifcsteel.assess(model, settings))
    rod = next(member for member in data["members"] if member["name"] == "Roof rod")
    capacity = 2 * rod["c6"]["tension_kn"] * 6000 / rod["length_mm"]
    coefficient = 1.35 * 3.0 * 0.38 * 0.7 / (2 * 0.4 / 0.7 + 1)
    demand = coefficient * data["building"]["c6"]["weight_kn"] / 4
    assert rod["c6"]["score_percent"] == approx(100 * capacity / demand, rel=0.01)
