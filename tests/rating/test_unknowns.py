"""Ranges while joints are not surveyed, and the provisos beside a rating."""

import pytest

import shapes
from support.connections import CLIP, WELDED
from support.rating import BRACED, WALLS, Rated, braced_frame, moment_frame, project

approx = pytest.approx
HEAVY = [{"dead_kpa": 3.0, "live_kpa": 0.0, "seismic_weight_kn": 1200, "diaphragm": "rigid"}]
MINOR_UNSURVEYED = [{"where": {"axis": "major"}, "type": "rigid"}]
BEAMS_UNSURVEYED = BRACED[1:]


def test_unsurveyed_moment_joints_give_a_range_from_nothing():
    grid = moment_frame()
    unknown = Rated(grid, project(floors=HEAVY, connections=MINOR_UNSURVEYED))
    known = Rated(grid, project(floors=HEAVY))
    assert unknown.building["nbs_percent"] is None
    assert unknown.building["nbs_range"] == [0, approx(known.building["nbs_percent"])]
    assert unknown.frame("Y1")["base_shear_kn"] is None
    assert unknown.frame("X1")["base_shear_kn"] == approx(known.frame("X1")["base_shear_kn"])
    assert unknown.findings("rating-range")


def test_only_members_that_unsurveyed_joints_cannot_change_have_scores():
    rated = Rated(moment_frame(), project(floors=HEAVY, connections=MINOR_UNSURVEYED))
    assert rated.member("Beam A1-B1 L1")["c6"]["score_percent"] >= rated.frame()["nbs_range"][0]
    assert "score_percent" not in rated.member("Beam A1-A2 L1")["c6"]
    columns = [member["c6"] for member in rated.data["members"] if member["role"] == "column"]
    governing = rated.building["directions"]["x"]["nbs_percent"]
    assert {column.get("score_percent") for column in columns} <= {None, governing}


def braced_in_its_outer_walls():
    grid = moment_frame((3600,), xs=(0, 6000), ys=(0, 6000, 12000))
    grid.braces(shapes.ROD20, [*WALLS[:1], ((0, 2), (1, 2)), *WALLS[2:]])
    return grid


@pytest.mark.parametrize("diaphragm", ["rigid", "flexible"])
@pytest.mark.parametrize(
    "found", [{"type": "pinned"}, CLIP, {**WELDED, "weld": "fillet", "weld_leg_mm": 3}]
)
def test_no_survey_rates_below_the_range(diaphragm, found):
    def building(connections):
        floors = [{"dead_kpa": 3.0, "live_kpa": 0.0, "diaphragm": diaphragm}]
        return Rated(braced_in_its_outer_walls(), project(floors=floors, connections=connections))

    before = building(BEAMS_UNSURVEYED)
    after = building([found, *BEAMS_UNSURVEYED]).building["directions"]["x"]["nbs_percent"]
    assert before.building["nbs_percent"] is None
    assert before.building["directions"]["x"]["nbs_range"][0] <= after
    if found["type"] == "pinned":
        messages = (finding.message for finding in before.findings("rating-range"))
        assert any(f"pins, it is {int(after)}%" in message for message in messages)


def test_an_unknown_that_cannot_govern_leaves_a_figure():
    """Braces hold every wall, so the beams' joints take no moment that matters."""
    unknown = Rated(braced_frame(), project(connections=BEAMS_UNSURVEYED))
    known = Rated(braced_frame(), project(connections=BRACED))
    assert unknown.building["nbs_percent"] == approx(known.building["nbs_percent"], rel=0.01)


def test_a_finding_never_rounds_a_score_into_a_better_grade():
    def rated(z):
        return Rated(braced_frame(brace=shapes.ROD20), project(site={"z": z, "soil": "C"}, **rest))

    rest = {"connections": BRACED, "floors": [{**HEAVY[0], "seismic_weight_kn": 400}]}
    just_under = rated(0.4 * rated(0.4).building["nbs_percent"] / 33.98)
    assert (just_under.building["rating"], just_under.building["grade"]) == (30, "D")
    assert any("raw ratio 33.9%" in f.message for f in just_under.findings("low-rating"))


def infilled():
    grid = moment_frame()
    grid.model.wall((160, 0, 0), (5840, 0, 0), 3400, 230)
    return grid


def with_a_loose_beam():
    grid = moment_frame()
    grid.model.member("IfcBeam", shapes.UB360, (0, 9000, 3600), (6000, 9000, 3600))
    return grid


def with_an_unreadable_beam():
    grid = moment_frame()
    grid.model.file.by_type("IfcBeam")[-1].Representation = None
    return grid


LIGHTER = [{"where": {"role": "column", "storey": "Level 2"}, "section": "310UC96.8"}]


@pytest.mark.parametrize(
    ("grid", "tables", "words"),
    [
        (braced_frame, {"connections": [{"type": "pinned"}]}, "pinned brace ends"),
        (infilled, {}, "infill"),
        (with_a_loose_beam, {}, "not joined"),
        (with_an_unreadable_beam, {}, "could not be read"),
        (moment_frame, {"analysis": {"ductility": 6}}, "given ductility"),
        (moment_frame, {"analysis": {"period_s": 3}}, "given period"),
        (lambda: moment_frame(by_storey=True), {"members": LIGHTER}, "splices"),
    ],
)
def test_what_is_taken_on_trust_stands_beside_the_rating(grid, tables, words):
    building = Rated(grid(), project(**tables)).building
    assert any(words in proviso for proviso in building["provisos"])
    assert words in building["governed_by"]


def test_a_rating_that_takes_nothing_on_trust_has_no_proviso():
    building = Rated(moment_frame(by_storey=True), project()).building
    assert building["provisos"] == []
    assert "provisional" not in building["governed_by"]
