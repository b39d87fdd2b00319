"""From knowing nothing, through the survey sheet and a comment, to a rating."""

import json
import re
import uuid

import openpyxl
import pytest
from bcf.bcfxml import load
from bcf.v2 import model as bcf
from click.testing import CliRunner
from xsdata.models.datatype import XmlDateTime

from ifcsteel.cli import main
from support import regular_frame

SITE = """
[building]
year = 1964
importance_level = 2
[site]
town = "Napier"
soil = "C"
[[floors]]
dead_kpa = 3.8
live_kpa = 3.0
[[bases]]
fixity = "fixed"
"""


def assess(model, project, out, *more):
    words = ["assess", model, "--project", project, "--out", out, *more]
    done = CliRunner().invoke(main, [str(word) for word in words])
    assert done.exit_code == 0, done.output
    return json.loads((out / "results.json").read_text())


def fill_in(path, answer):
    book = openpyxl.load_workbook(path)
    header, *rows = list(book["Survey"].iter_rows(min_row=2))
    for cells in rows:
        row = {heading.value: cell for heading, cell in zip(header, cells, strict=True)}
        row["value"].value = answer({key: cell.value for key, cell in row.items()})
    book.save(path)


def found_on_site(row):
    if row["axis"] == "minor":
        return {"type": "pinned"}.get(row["key"])
    answers = {"type": "welded", "weld": "butt", "weld_category": "SP", "stiffened": "yes"}
    return (answers | {"origin": "UK", "vickers": "140; 145; 150"}).get(row["key"])


def test_the_whole_loop(samples, tmp_path):
    model, project, out = (
        samples / "nz-1964-welded-frame.ifc",
        tmp_path / "job.toml",
        tmp_path / "out",
    )
    project.write_text(SITE)
    before = assess(model, project, out)["building"]["c6"]
    assert before["nbs_percent"] is None

    fill_in(out / "schedules.xlsx", found_on_site)
    filled = (out / "schedules.xlsx").read_bytes()
    issues = load(out / "issues.bcf")
    unknowns = {"connection-not-surveyed", "unknown-steel", "survey-plan", "sampling"}
    guids = [guid for guid, one in issues.topics.items() if unknowns & set(one.topic.labels)]
    comment = bcf.Comment(
        date=XmlDateTime.now(), author="site team", comment="Opened up", guid=str(uuid.uuid4())
    )
    issues.topics[guids[0]].comments.append(comment)
    issues.save(tmp_path / "returned.bcf")

    project.write_text(SITE + '[schedules]\nsurvey = "out/schedules.xlsx"')
    results = assess(model, project, out, "--previous", tmp_path / "returned.bcf")
    after = results["building"]["c6"]
    assert before["nbs_range"][0] <= after["nbs_percent"] <= 1.2 * before["nbs_range"][1]
    assert (
        after["nbs_range"][1] - after["nbs_range"][0]
        < before["nbs_range"][1] - before["nbs_range"][0]
    )
    assert results["survey_plan"] == []
    issues = load(out / "issues.bcf")
    assert len(guids) > 4
    assert {issues.topics[guid].topic.topic_status for guid in guids} == {"Closed"}
    assert issues.topics[guids[0]].comments[0].comment == "Opened up"
    assert (out / "schedules.xlsx").read_bytes() == filled
    assert (out / "schedules-2.xlsx").exists()


@pytest.fixture
def job(tmp_path):
    grid = regular_frame()
    grid.model.file.by_type("IfcColumn")[0].Name = "=1+1"
    (tmp_path / "job.toml").write_text(SITE)
    return grid.model.write(tmp_path / "frame.ifc"), tmp_path / "job.toml", tmp_path / "out"


def test_an_answer_reaches_only_the_joints_that_were_unknown(job):
    _, project, out = job
    known = SITE + '[[connections]]\nwhere = { storey = "Level 1" }\ntype = "rigid"\n'
    project.write_text(known)
    assess(*job)
    fill_in(out / "schedules.xlsx", lambda row: "pinned" if row["key"] == "type" else None)
    project.write_text(known + '[schedules]\nsurvey = "out/schedules.xlsx"')
    joints = [joint for joint in assess(*job)["connections"] if joint["kind"] == "beam-column"]
    assert {(j["storey"], j["type"]) for j in joints} == {
        ("Level 1", "rigid"),
        ("Level 2", "pinned"),
    }


def test_a_filled_in_workbook_is_kept_even_before_the_project_names_it(job):
    assess(*job)
    assess(*job)
    assert not (job[2] / "schedules-2.xlsx").exists()
    fill_in(path := job[2] / "schedules.xlsx", found_on_site)
    filled = path.read_bytes()
    assess(*job)
    assert path.read_bytes() == filled


def test_the_workbook_holds_the_results_and_no_formula(job):
    results = assess(*job)
    book = openpyxl.load_workbook(job[2] / "schedules.xlsx")
    for sheet in ("Members", "Connections", "Frames", "Findings"):
        assert book[sheet].max_row == 1 + len(results[sheet.lower()])
    header, *rows = book["Members"].values
    row = next(dict(zip(header, row, strict=True)) for row in rows if row[1] == "=1+1")
    column = next(member for member in results["members"] if member["name"] == "=1+1")
    assert row["c6 shear_kn"] == pytest.approx(column["c6"]["shear_kn"], rel=1e-4)
    assert not [cell for sheet in book for row in sheet for cell in row if cell.data_type == "f"]


GUSSET = {
    "type": "gusset",
    "plate_thickness_mm": "12 mm",
    "plate_width_mm": "250",
    "gusset_length_mm": "100",
    "gusset_weld_length_mm": "500",
    "weld": "fillet",
    "weld_leg_mm": "8",
    "fastener": "bolt",
    "fastener_diameter_mm": "20",
    "lap_fasteners": "4",
    "holes_across": "2",
    "end_distance_mm": "40",
    "fastener_pitch_mm": "70",
    "gauge_mm": "60",
}


def surveyed(model, tmp_path, answer, site, *more):
    project, out = tmp_path / "job.toml", tmp_path / "out"
    project.write_text(site)
    assess(model, project, out, "--write", "json,xlsx", *more)
    fill_in(out / "schedules.xlsx", answer)
    project.write_text(site + '[schedules]\nsurvey = "out/schedules.xlsx"')
    return assess(model, project, out, "--write", "json", *more)


def test_one_visit_settles_a_bolted_gusset(samples, tmp_path):
    def answer(row):
        return (GUSSET if row["kind"] == "brace" else {"type": "pinned"}).get(row["key"])

    results = surveyed(samples / "nz-1978-x-braced-frame.ifc", tmp_path, answer, SITE)
    assert results["building"]["c6"]["nbs_percent"] is not None


def test_a_run_to_fema_356_alone_asks_about_every_open_joint_and_steel(samples, tmp_path):
    answers = {"type": "welded", "weld": "butt", "grade": "A36", "anchors": "4"}
    answers |= {"anchor_diameter_mm": "24", "anchor_fu_mpa": "400", "anchor_spacing_mm": "400"}
    answers |= {"anchor_offset_mm": "50", "base_plate_thickness_mm": "30"}
    answers |= {"base_plate_width_mm": "400", "base_weld_leg_mm": "8", "anchor_pullout_kn": "90"}
    site = SITE + "[fema356]\nsxs_g = 0.7\nsx1_g = 0.3\n"

    def answer(row):
        return None if row["global_id"] else answers.get(row["key"])

    model = samples / "nz-1964-welded-frame.ifc"
    results = surveyed(model, tmp_path, answer, site, "--guideline", "fema356")
    kinds = {finding["kind"] for finding in results["findings"]}
    assert not kinds & {"connection-not-surveyed", "unknown-steel"}
    assert [item["supply"] for item in results["survey_plan"]] == []


def test_a_sampled_member_is_named_and_unread_answers_are_pointed_out(samples, tmp_path):
    words = ["assess", str(samples / "nz-1964-welded-frame.ifc"), "--out", str(tmp_path)]
    assert "Not read" not in CliRunner().invoke(main, [*words, "--write", "xlsx"]).output
    rows = []
    fill_in(tmp_path / "schedules.xlsx", lambda row: rows.append(row) or found_on_site(row))
    assert all(
        re.search(r"\[(Beam|Column) [A-Z]\d", row["# what to do"])
        for row in rows
        if row["global_id"]
    )
    assert "Not read" in CliRunner().invoke(main, [*words, "--write", "json"]).output


def test_the_survey_sheet_shows_each_instruction_whole_on_one_pages_width(job):
    assess(*job, "--write", "json,xlsx")
    sheet = openpyxl.load_workbook(job[2] / "schedules.xlsx")["Survey"]
    assert len(sheet["A3"].value) > sheet.column_dimensions["A"].width
    assert sheet["A3"].alignment.wrap_text and sheet.row_dimensions[3].height >= 30
    assert sheet.sheet_properties.pageSetUpPr.fitToPage and "$E$" in sheet.print_area
