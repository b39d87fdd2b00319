"""The plan's figures against whole runs with the supposed knowledge typed in."""

import pytest

import ifcsteel
import shapes
from support import regular_frame

RIGID, PINNED = {"type": "rigid"}, {"type": "pinned"}
BASE = {
    "building": {"year": 1975, "importance_level": 2},
    "site": {"town": "Wellington", "soil": "C"},
    "floors": [{"dead_kpa": 4.0, "live_kpa": 3.0}],
    "members": [{"origin": "Australia", "restraint": "slab"}],
    "bases": [{"fixity": "fixed"}],
}


def assessed(grid, **tables):
    return ifcsteel.as_dict(ifcsteel.assess(grid.model.file, BASE | tables))


def rating(grid, **tables):
    return assessed(grid, **tables)["building"]["c6"]["nbs_percent"]


@pytest.fixture(scope="module")
def grid():
    return regular_frame(column=shapes.UC310_137, y_beam=shapes.UB360)


def test_each_joint_group_is_tried_at_both_ends_and_ranked(grid):
    plan = assessed(grid, bases=[{"fixity": "pinned"}])["survey_plan"]
    assert [item["subject"] for item in plan] == ["connections", "connections"]
    for item in plan:
        group = {"where": {"designation": item["group"].split()[0]}}
        ends = [
            rating(grid, bases=[], connections=[RIGID, group | end]) or 0 for end in (PINNED, RIGID)
        ]
        assert [item["low_percent"], item["high_percent"]] == pytest.approx(sorted(ends), rel=0.01)
    first, second = (item["high_percent"] - item["low_percent"] for item in plan)
    assert first >= second


def test_unknown_steel_is_tried_from_its_default_upwards(grid):
    known = [{"where": {"role": "beam"}, "origin": "Australia", "restraint": "slab"}]
    results = assessed(grid, members=known, connections=[RIGID])
    (item,) = results["survey_plan"]
    assert item["group"] == "steel of the 310UC137 columns"
    assert item["low_percent"] <= results["building"]["c6"]["nbs_percent"] <= item["high_percent"]


def test_unknown_restraint_is_tried_at_both_ends():
    bare, unknown = regular_frame(slab=0), {"members": [{"origin": "Australia"}]}
    (item,) = assessed(bare, connections=[RIGID], **unknown)["survey_plan"]
    ends = [rating(bare, connections=[RIGID], **tables) for tables in (unknown, {})]
    assert item["group"] == "restraint of the 410UB53.7 beams"
    assert [item["low_percent"], item["high_percent"]] == pytest.approx(sorted(ends))


def test_without_trials_the_unknowns_are_listed_with_no_figures(grid):
    plan = assessed(grid, building=BASE["building"] | {"plan_trials": 0})["survey_plan"]
    assert [item["low_percent"] for item in plan] == [None, None]


def test_one_in_twenty_of_each_type_is_named_for_hardness():
    # 3 floors of 17 beams, and 12 columns.
    large = regular_frame((0, 6000, 12000, 18000), (0, 5000, 10000), (3600, 7200, 10800))

    def counts(**tables):
        return {one["group"]: len(one["elements"]) for one in assessed(large, **tables)["sampling"]}

    beams, columns = "hardness of the 410UB53.7 beams", "hardness of the 310UC96.8 columns"
    assert counts() == {beams: 3, columns: 1}
    assert counts(tests=[{"where": {"role": "column"}, "vickers": [140]}]) == {beams: 3}
    exposed = [
        {"origin": "Australia"},
        {"where": {"role": "column"}, "origin": "unknown", "exposed": True},
    ]
    assert counts(members=exposed)["toughness of the 310UC96.8 columns"] == 3


def test_strengthening_starts_with_what_governs_and_its_figure_is_a_real_rating(grid):
    weak = {"where": {"axis": "major"}, "type": "welded", "weld": "fillet", "weld_leg_mm": 4}
    heavy = {"bases": [], "floors": [{"dead_kpa": 4.0, "live_kpa": 3.0, "seismic_weight_kn": 1100}]}
    results = assessed(grid, connections=[RIGID, weak], **heavy)
    now = results["building"]["c6"]["nbs_percent"]
    steps = [step for step in results["strengthening"] if step["target_percent"] == 67]
    assert now < 67
    assert steps[0]["group"].startswith("410UB53.7 to 310UC137")
    assert steps[0]["low_percent"] == pytest.approx(now)
    after = rating(grid, connections=[RIGID], **heavy)
    assert steps[0]["high_percent"] == pytest.approx(after, rel=0.01)


def test_a_building_that_reaches_both_targets_needs_no_strengthening(grid):
    results = assessed(grid, connections=[RIGID], site={"town": "Auckland", "soil": "B"})
    assert results["building"]["c6"]["nbs_percent"] > 67
    assert results["strengthening"] == []


def test_bases_pinned_only_by_default_are_tried_fixed(grid):
    (item,) = assessed(grid, connections=[RIGID], bases=[])["survey_plan"]
    ends = [rating(grid, connections=[RIGID], **tables) for tables in ({"bases": []}, {})]
    assert item["group"] == "310UC137 base joints"
    assert [item["low_percent"], item["high_percent"]] == pytest.approx(sorted(ends))


def test_what_stops_any_rating_is_surveyed_first(samples):
    known = {key: BASE[key] for key in ("building", "site")}
    known["floors"] = [{"dead_kpa": 0.5, "live_kpa": 0.25}]
    results = ifcsteel.as_dict(ifcsteel.assess(samples / "nz-1972-portal-warehouse.ifc", known))
    assert "restraint" in results["building"]["c6"]["not_assessed"]["nbs_percent"]
    assert results["survey_plan"][0]["group"].startswith("restraint of")


def test_a_surveyed_joint_with_no_check_is_not_to_be_opened_again(grid):
    welded = {"where": {"axis": "minor"}, "type": "welded", "weld": "butt"}
    (item,) = assessed(grid, connections=[RIGID, welded])["survey_plan"]
    assert "Open up" not in item["action"]
    assert "[[connections]] moment_knm" in item["supply"]
    assert all(one["action"].startswith("Open up") for one in assessed(grid)["survey_plan"])
