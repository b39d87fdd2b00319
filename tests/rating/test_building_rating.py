import itertools
import random

import pytest

import ifcsteel
import shapes
from ifcsteel.analysis.gravity import take_down
from ifcsteel.assessment.c6.connections.assess import assess_connections
from ifcsteel.assessment.c6.members.assess import assess_members
from ifcsteel.assessment.c6.rating.assess import Rater
from ifcsteel.assessment.c6.rating.rating import Assumptions
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.reading.building import read_building
from support.rating import BRACED, STEEL, Rated, braced_frame, moment_frame, project

approx = pytest.approx
HEAVY = [{"dead_kpa": 3.0, "live_kpa": 0.0, "seismic_weight_kn": 1200, "diaphragm": "rigid"}]
MINOR_UNSURVEYED = [{"where": {"axis": "major"}, "type": "rigid"}]


def rater_of(grid, settings):
    building = read_building(grid.model.file, settings)
    gravity = take_down(building)
    members = assess_members(building, gravity)
    return Rater(building, gravity, members, assess_connections(building, members))


def test_the_weaker_direction_rates_the_building():
    rated = Rated(moment_frame(), project(floors=HEAVY))
    x, y = (rated.building["directions"][axis]["nbs_percent"] for axis in "xy")
    assert rated.building["nbs_percent"] == y < x
    assert y == approx(min(rated.frame(name)["nbs_percent"] for name in ("Y1", "Y2", "Y3")))
    assert rated.building["nbs_range"] == [y, y]
    assert "foundations" in rated.building["scope"]


@pytest.mark.parametrize("limit", [1.0, 5.0])
def test_the_lowest_member_score_is_the_buildings_whether_strength_or_drift_governs(limit):
    settings = project(floors=HEAVY, analysis={"drift_limit_percent": limit, "ductility": 1})
    rated = Rated(moment_frame(), settings)
    assert ("drift" in rated.building["governed_by"]) == (limit == 1)
    scores = [member["c6"]["score_percent"] for member in rated.data["members"]]
    assert min(scores) == approx(rated.building["nbs_percent"])
    assert max(scores) > 1.5 * min(scores)


def test_a_direction_without_a_system_leaves_the_building_unrated():
    rated = Rated(moment_frame(), project(connections=[{"type": "pinned"}, *MINOR_UNSURVEYED]))
    assert rated.building["directions"]["x"]["nbs_percent"] > 0
    assert rated.building["nbs_percent"] is rated.building["nbs_range"] is None
    assert "direction y" in rated.findings("no-lateral-system")[0].message


def test_without_a_site_the_capacity_is_still_given():
    rated = Rated(moment_frame(), project(site={}))
    assert (
        rated.frame()["base_shear_kn"] == Rated(moment_frame(), project()).frame()["base_shear_kn"]
    )
    assert rated.frame()["nbs_percent"] is None
    assert rated.findings("not-rated")[0].supply == ("[site] town", "[site] soil")


def test_without_loads_only_the_unloaded_figures_are_given():
    frame = Rated(moment_frame(), project(floors=[])).frame()
    assert frame["base_shear_kn"] is frame["nbs_percent"] is None
    assert frame["unloaded"]["mechanism"] == "beam-sway"


def test_a_cast_iron_column_stops_the_rating():
    members = [{"where": {"role": "column"}, "metal": "cast-iron"}]
    rated = Rated(moment_frame(), project(members=members))
    assert rated.building["nbs_percent"] is None
    assert rated.findings("unassessed-member")


def test_a_missing_column_never_helps():
    whole = Rated(moment_frame(by_storey=True), project(floors=HEAVY)).building["nbs_percent"]
    grid = moment_frame(by_storey=True)
    (column,) = (c for c in grid.model.file.by_type("IfcColumn") if c.Name == "Column A1 L1")
    grid.model.file.remove(column)
    assert (Rated(grid, project(floors=HEAVY)).building["nbs_percent"] or 0) < whole


def test_the_project_file_chooses_the_headline():
    frame = Rated(moment_frame(), project(analysis={"headline": "displacement"})).frame()
    assert frame["nbs_percent"] == frame["nbs_displacement_percent"] != frame["nbs_force_percent"]


def test_flexible_floors_share_by_tributary_area():
    rated = Rated(moment_frame(), project(floors=[{**HEAVY[0], "diaphragm": "flexible"}]))
    assert [rated.frame(name)["weight_kn"] for name in ("Y1", "Y2", "Y3")] == approx(
        [600, 1200, 600]
    )


@pytest.mark.parametrize("braced", [False, True])
def test_more_hazard_never_rates_higher_nor_stronger_steel_lower(braced):
    grid = braced_frame((3600, 7200), shapes.ROD20) if braced else moment_frame()
    tables = {"floors": HEAVY} | ({"connections": BRACED} if braced else {})

    def rating(z=0.3, fy=220, level=2):
        settings = project(
            members=[{**STEEL, "nominal_fy_mpa": fy}], site={"z": z, "soil": "C"}, **tables
        )
        settings["building"]["importance_level"] = level
        return rater_of(grid, settings).bounds().low.score

    assert rating(z=0.15) == approx(2 * rating())
    assert rating(level=3) == approx(rating() / 1.3)
    assert rating(fy=190) <= rating() * 1.001 <= rating(fy=250) * 1.002


def test_assumptions_move_the_rating_as_a_survey_would():
    grid = moment_frame()
    rater = rater_of(grid, project(floors=HEAVY, connections=MINOR_UNSURVEYED))
    joints = frozenset(rater.unsurveyed["y"])
    surveyed = rater_of(grid, project(floors=HEAVY)).bounds().low.score
    assert rater.bounds(Assumptions(optimistic=joints)).low.score == approx(surveyed)
    assert rater.bounds(Assumptions(pessimistic=joints)) is None


def test_strengthened_rods_double_the_strength_score():
    rater = rater_of(
        braced_frame(brace=shapes.ROD20), project(connections=BRACED, analysis={"period_s": 0.3})
    )
    before = rater.bounds().low
    building = read_building(braced_frame(brace=shapes.ROD20).model.file, project())
    rods = frozenset(member.id for member in building.members if member.role == "brace")
    assert before.element in rods
    assert rater.bounds(Assumptions(strengthened=rods)).low.score == approx(
        2 * before.score, rel=0.02
    )


@pytest.mark.parametrize(
    ("keys", "severity"),
    [
        ({}, "warning"),
        ({"strut_strength_kn": 400, "joint_tension_kn": 150}, "error"),
        ({"strut_strength_kn": 100, "joint_tension_kn": 150}, "warning"),
        ({"separated": True}, None),
    ],
)
def test_infill_walls(keys, severity):
    grid = moment_frame()
    grid.model.wall((160, 0, 0), (5840, 0, 0), 3400, 230)
    grid.model.wall((0, 2500, 0), (6000, 2500, 0), 3400, 230)
    found = Rated(grid, project(walls=[keys])).findings("infill")
    assert [finding.severity for finding in found] == [severity] * (severity is not None)
    assert all(len(finding.elements) == 3 for finding in found)


def test_every_sample_gets_a_rating(samples):
    for model in sorted(samples.glob("*.ifc")):
        assessment = ifcsteel.assess(model, model.with_suffix(".toml"))
        assert 15 < assessment.guidelines["c6"].building.values["nbs_percent"] < 200, model.name


@pytest.mark.parametrize("seed", range(12))
def test_odd_frames_get_a_figure_or_a_reason(seed):
    pick = random.Random(seed)

    def spaced(count, *sizes):
        return list(itertools.accumulate(pick.choices(sizes, k=count), initial=0))

    grid = moment_frame(
        spaced(pick.randint(1, 3), 3000, 5500)[1:],
        column=pick.choice([shapes.UC200, shapes.UC310_137, shapes.SHS125]),
        xs=spaced(2, 3000, 8000),
        ys=spaced(1, 4000, 6000),
        slab=pick.choice([0, 120]),
        by_storey=pick.random() < 0.5,
    )
    for side in pick.sample(grid.sides("x") + grid.sides("y"), 3):
        pattern = pick.choice(["X", "diagonal", "V", "inverted-V"])
        levels = pick.sample(range(1, len(grid.levels) + 1), pick.randint(1, len(grid.levels)))
        brace = pick.choice([shapes.ROD20, shapes.SHS125])
        grid.braces(brace, [side], pattern, levels, link=pick.choice([0, 800]))
    connections = pick.choice([[], BRACED, [{"type": "rigid"}]])
    settings = project(connections=connections, fixity=pick.choice(["fixed", "pinned"]))
    found = Rated(grid, settings).results.building.values["nbs_range"]
    assert found.reason if isinstance(found, NotAssessed) else 0 <= found[0] <= found[1]


def test_a_floor_that_is_free_to_twist_is_not_rated():
    grid = moment_frame((3600,), xs=(0, 4800), ys=(0, 4800))
    grid.braces(shapes.SHS125, [((0, 0), (1, 0)), ((0, 0), (0, 1))])
    rated = Rated(grid, project(connections=BRACED, fixity="pinned"))
    assert rated.building["nbs_percent"] is None
    assert rated.findings("no-torsional-resistance")


def test_members_drawn_backward_or_in_lengths_rate_alike():
    whole = Rated(moment_frame(), project(floors=HEAVY)).building["nbs_percent"]
    for options in ({"by_storey": True}, {"rotation_deg": 180}, {"rotation_deg": 30}):
        found = Rated(moment_frame(**options), project(floors=HEAVY)).building["nbs_percent"]
        assert found == approx(whole, rel=0.01), options


def test_a_real_tower_whose_braces_leave_gaps_gets_a_figure_or_a_reason(shared):
    model = shared / "models" / "revit2026-ifc4-braced-tower-segment.ifc"
    found = ifcsteel.assess(model, project()).guidelines["c6"].building.values["nbs_range"]
    assert found.reason if isinstance(found, NotAssessed) else 0 <= found[0] <= found[1]
