import hashlib
import math
import re
from dataclasses import replace

import ifcopenshell
import pytest

import ifcsteel
from builder import IfcBuilder
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity
from ifcsteel.model.member import ElementId, Skipped
from ifcsteel.model.results import Curve, Plan, PlanItem, Results
from ifcsteel.model.units import Units
from ifcsteel.writing.report.charts import charts_of
from ifcsteel.writing.report.page import report_html
from support import given, named, regular_frame
from support.report import (
    PROJECT,
    assessed,
    broken_links,
    hostile,
    page_of,
    section,
    table_rows,
    welded,
    words,
)


@pytest.fixture(scope="module")
def page():
    return page_of(welded())


def with_results(results):
    """The welded frame, with these results for the members so named."""
    assessment = welded()
    own = assessment.guidelines["c6"]
    changed = {named(assessment.building, name).id: one for name, one in results.items()}
    return replace(assessment, guidelines={"c6": replace(own, members={**own.members, **changed})})


def test_the_summary_has_the_rating_what_governs_findings_and_assumptions(page):
    overall, summary = ifcsteel.as_dict(welded())["building"]["c6"], section(page, "summary")
    assert f"grade {overall['grade']} (raw {math.floor(overall['nbs_percent'])}%)" in summary
    assert overall["governed_by"][1:] in summary
    assert welded().findings[0].title in summary
    assert "Joints are taken to be as strong as their members" in summary


def test_unsurveyed_joints_give_a_range():
    project = {key: value for key, value in PROJECT.items() if key != "connections"}
    page = page_of(ifcsteel.assess(regular_frame().model.file, project))
    summary = section(page, "summary")
    curves = page.xpath("//*[@id='capacity']//figure//li")
    assert curves
    assert all(words(curve).endswith("if joints develop members") for curve in curves)
    assert re.search(r"Between \d+% and \d+%NBS", summary)
    # 2 levels of 7 beams, with 2 ends each.
    assert "28 connections not surveyed" in summary


def test_a_failing_beam_has_its_clause_numbers_symbols_and_origins():
    fy = Quantity(250, "MPa", "yield stress", Origin.STANDARD, "Table 9, row 2", ("fy; a key",))
    modulus = Quantity(1.2e6, "mm3", "plastic modulus", Origin.CATALOGUE, "a joist")
    notes = ("Reading: S is plastic.",)
    capacity = Calculation(
        3e8, "N.mm", "M", "capacity", "Clause 5", "fy * S", notes=notes, fy=fy, S=modulus
    )
    demand = given(8.83e8, "N.mm", "demand")
    score = Calculation(33.975, "%", "r", "score", "Clause 6", "100 * M / D", M=capacity, D=demand)
    beam = Results({"score_percent": score, "moment_member_knm": capacity})
    page = page_of(with_results({"Beam A1-B1 L1": beam}))
    row = table_rows(page, "members")[0]
    assert (row["Lowest %NBS"], row["Member moment (kNm)"]) == ("33%", "300")
    first, second = page.get_element_by_id(row["Working"]).find_class("step")[-2:]
    assert "Clause 5" in words(first)
    assert "M = fy * S= 250 * 1200000 = 3e8 N.mm = 300 kNm" in words(first)
    assert [words(item) for item in first.iter("li")] == [
        "fy 250 MPa: yield stress standard: Table 9, row 2; unconfirmed",
        "S 1200000 mm\u00b3: plastic modulus catalogue: a joist",
    ]
    assert [words(item) for item in second.iter("li")] == [
        f"M 3e8 N.mm = 300 kNm: capacity {first.get('id')}",
        "D 8.83e8 N.mm = 883 kNm: demand project file",
    ]
    assert "Clause 5S is plastic." in section(page, "basis")
    assert "fy; a key" in section(page, "basis")
    marks = page.xpath("//path[starts-with(title, 'Beam A1-B1 L1 ')]")
    assert [(mark.get("class"), mark.get("data-own")) for mark in marks] == [
        ("worst", row["Working"])
    ] * 3


def test_equal_numbers_of_different_origin_stay_apart():
    def results(origin):
        length = Quantity(10, "mm", "length", origin)
        return Results({"x_mm": Calculation(20, "mm", "x", "twice", "Clause 7", "2 * a", a=length)})

    names = ("Beam A1-B1 L1", "Beam B1-C1 L1", "Beam A1-B1 L2")
    origins = (Origin.PROJECT, Origin.DEFAULT, Origin.PROJECT)
    page = page_of(with_results(dict(zip(names, map(results, origins), strict=True))))
    steps = page.xpath("//div[@class='step'][h6/cite='Clause 7']")
    assert sorted(words(step.find(".//i")) for step in steps) == ["default", "project file"]


def test_every_calculation_is_written_out(page):
    own = welded().guidelines["c6"]
    families = (own.steel, own.members, own.connections, own.frames, {"": own.building})
    every = {results for family in families for results in family.values()}
    wanted = {(step.clause, step.symbol) for results in every for step in results.calculations()}
    steps = page.find_class("step")
    assert {(s.findtext("h6/cite"), s.findtext("p/var")) for s in steps} >= wanted
    assert not page.find_class("left-out")


def test_what_is_printed_refers_only_to_what_is_printed(page):
    further = set(page.xpath("//details[@class='further']//div[@class='step']/@id"))
    printed = page.xpath("//section[@id='calculations']/details[@class='working']//@href")
    assert further
    assert printed
    assert not further & {link[1:] for link in printed}


def test_the_tables_count_every_member_and_connection(page):
    assert sum(int(row["Count"]) for row in table_rows(page, "members")) == 6 + 14
    assert sum(int(row["Count"]) for row in table_rows(page, "connections")) == 6 + 28


def test_weak_joints_and_hinges_are_marked(page):
    findings = [finding for finding in welded().findings if finding.kind == "weak-connection"]
    weak = {joint for finding in findings for joint in finding.connections}
    frames = welded().guidelines["c6"].frames.values()
    hinges = sum(len(frame.values["hinges"]) for frame in frames)
    assert weak
    assert hinges
    # Each weak joint is in one plan and one elevation.
    assert len(page.xpath("//*[@id='drawings']//figure//use[@href='#weak']")) == 2 * len(weak)
    assert len(page.xpath("//figure//use[@href='#hinge']")) == hinges


def test_the_frame_and_the_joint_that_the_rating_names_come_first(page):
    governing = welded().guidelines["c6"].building.values["governing"].values
    assert table_rows(page, "capacity", 1)[0]["Frame"].split(";")[0] == governing["frame"]
    assert words(page.xpath("//*[@id='drawings']//b")[0]) == f"Frame {governing['frame']}"
    worst = table_rows(page, "connections" if governing["connection"] else "members")[0]
    assert governing["element"] in words(page.get_element_by_id(worst["Working"]).find("div/p"))


def test_under_fema_356_a_joint_over_its_limit_is_marked_weak():
    assessment = assessed("fema356")
    own, (first, second, *_) = (
        assessment.guidelines["fema356"],
        assessment.building.frames[0].connections,
    )
    ratios = {first: Results({"dcr": given(1.001)}), second: Results({"dcr": given(1.0)})}
    page = page_of(replace(assessment, guidelines={"fema356": replace(own, connections=ratios)}))
    titles = {words(mark) for mark in page.xpath("//figure//use[@href='#weak']")}
    assert [title.rpartition(", ")[2] for title in titles] == ["1.01"]


def test_a_turned_building_is_drawn_square_and_to_scale():
    page = page_of(assessed(model=regular_frame(rotation_deg=30).model.file))
    (plan,) = page.xpath("//figure/svg[@aria-label='Level 1']")
    columns = plan.xpath("use[@href='#column']")
    xs, ys = (sorted({int(column.get(axis)) for column in columns}) for axis in "xy")
    assert (len(xs), len(ys)) == (3, 2)
    assert (xs[2] - xs[0]) / (ys[1] - ys[0]) == pytest.approx(12000 / 5000, rel=0.02)


def test_each_direction_and_each_connection_type_has_a_chart(page):
    titles = [words(one) for one in page.xpath("//section/div/figure[@class='chart']/figcaption")]
    assert [title.partition(":")[0] for title in titles] == ["Direction x", "Direction y", "Welded"]


def test_a_fema_356_pushover_is_given_its_target_displacement():
    project = PROJECT | {"fema356": PROJECT["fema356"] | {"procedure": "nonlinear"}}
    page = page_of(ifcsteel.assess(regular_frame().model.file, project, "fema356"))
    assert re.search(r"target displacement of [\d.]+ mm", section(page, "capacity"))


def test_a_curve_is_placed_by_its_axes_in_the_units_asked_for():
    kip = 4448.2216152605
    curve = Curve("Push", "Sway", "mm", "Shear", "N", ((0, 0), (50.8, 30 * kip), (127, 50 * kip)))
    (chart,) = charts_of("", [("Push", curve)], Units.US)
    across, up = ({text: place for place, text in axis.ticks} for axis in (chart.x, chart.y))
    assert (chart.x.label, chart.y.label) == ("Sway (in)", "Shear (kip)")
    expected = (("0", "0"), ("2", "30"), ("5", "50"))
    assert chart.series[0].points == " ".join(f"{across[x]},{up[y]}" for x, y in expected)
    assert up["50"] < up["0"]


def test_us_units_are_used_throughout(page):
    customary = page_of(assessed(units="us"))
    metric, row = table_rows(page, "members")[0], table_rows(customary, "members")[0]
    expected = float(metric["Section moment (kNm)"]) * 8.8507
    assert float(row["Section moment (kip-in)"]) == pytest.approx(expected, rel=0.005)
    for name in ("summary", "drawings", "capacity", "members", "connections"):
        assert not re.search(r"\b(kNm?|MPa|mm)\b", section(customary, name))
    assert "dead_kpa = 4; live_kpa = 3" in section(customary, "basis")


@pytest.mark.parametrize(
    ("guideline", "names"),
    [("c6", ["C6"]), ("fema356", ["FEMA 356"]), ("both", ["C6", "FEMA 356"])],
)
def test_each_guideline_has_its_verdict_and_no_link_is_broken(guideline, names):
    page = page_of(assessed(guideline))
    assert [words(verdict[0]) for verdict in page.find_class("verdict")] == names
    assert ("Highest DCR" in section(page, "members")) == ("FEMA 356" in names)
    assert not broken_links(page)


def test_the_plan_the_comparison_and_skipped_elements_are_shown():
    beam = named(welded().building, "Beam A1-B1 L1").id
    item = PlanItem("connections", "A to B", "Open one", "C6.6", (beam,), (), ("type",), 33.9, 71)
    plan = Plan((item,), (replace(item, low_percent=None, high_percent=None),), {67: (item,)})
    comparison = Results({"agree": False, "ratio": NotAssessed("no loads")}, notes=("They part.",))
    skipped = (Skipped(ElementId("0" * 22, 1), "Purlin 7", "IfcBeam", "it is timber"),)
    building = replace(welded().building, skipped=skipped)
    page = page_of(replace(welded(), building=building, plan=plan, comparison=comparison))
    (survey,), (sample,), (strengthen,) = (table_rows(page, "plan", which) for which in range(3))
    assert (survey["At worst"], survey["At best"], strengthen["After"]) == ("33%", "71%", "71%")
    assert sample["Elements"] == f"Beam A1-B1 L1 [{beam.global_id}]"
    assert "Survey first: Open one" in section(page, "summary")
    assert "not assessed: no loads" in section(page, "capacity")
    assert "They part." in section(page, "capacity")
    assert "it is timberPurlin 7" in section(page, "basis")


def test_versions_and_checksums_reproduce_the_run(samples):
    model = samples / "nz-1972-portal-warehouse.ifc"
    first, second = (report_html(ifcsteel.assess(model)) for _ in range(2))
    assert first == second
    for path in (model, model.with_suffix(".toml")):
        assert hashlib.sha256(path.read_bytes()).hexdigest() in first
    assert f"<td>{ifcopenshell.version}</td>" in first
    assert str(samples) not in first


def test_a_model_with_no_steel_gets_no_rating():
    page = page_of(ifcsteel.assess(IfcBuilder().file, guideline="both"))
    assert "No steel members found" in section(page, "summary")
    assert "%NBS" not in words(page.find(".//main"))
    assert not broken_links(page)


def test_a_bare_model_says_what_to_supply():
    page = page_of(ifcsteel.assess(regular_frame().model.file, guideline="both"))
    assert "Not rated" in section(page, "summary")
    assert "[[floors]] dead_kpa" in section(page, "summary")
    assert set(page.xpath("//figure/svg/path[title]/@class")) == {"none"}
    assert not broken_links(page)


def test_names_stay_text(page):
    text, attacked = report_html(hostile()), page_of(hostile())
    assert not re.search("[\x00-\x08\x0b-\x1f\u202e]", text)
    assert [len(attacked.findall(f".//{tag}")) for tag in ("script", "style", "img")] == [1, 1, 0]
    assert attacked.findtext(".//script") == page.findtext(".//script")
    assert not attacked.xpath("//@onclick | //@onerror")
    assert attacked.findtext(".//h1").startswith("</title></style></script><script>")
    assert attacked.findtext(".//h1").endswith("&lt;{{7*7}}")


@pytest.mark.parametrize(
    "name",
    [
        "revit2021-ifc2x3-nz-pfc-roof-frame",
        "tekla12-ifc2x3-us-brace-joint",
        "revit2011-ifc2x3-duplex-w-beams",
    ],
)
def test_other_peoples_models_give_a_whole_report(shared, name):
    assessment = ifcsteel.assess(shared / "models" / f"{name}.ifc")
    page = page_of(assessment)
    counts = [int(row["Count"]) for row in table_rows(page, "members")]
    assert sum(counts) == len(assessment.building.members)
    assert not broken_links(page)
