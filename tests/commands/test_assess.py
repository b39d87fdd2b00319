import errno
import json
import os
import re
import shutil
import subprocess
import sys
import zipfile

import ifcopenshell
import pytest
from click.testing import CliRunner

import ifcsteel
from ifcsteel.cli import main
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.results import Results
from ifcsteel.writing.headline import c6_headline
from support import regular_frame
from support.bcf_archives import entries, markups

OUTPUTS = {"frame.assessed.ifc", "issues.bcf", "results.json", "report.html", "schedules.xlsx"}


def command(*words):
    return CliRunner().invoke(main, [str(word) for word in words])


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


@pytest.fixture
def model(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return regular_frame().model.write(tmp_path / "frame.ifc")


@pytest.fixture
def out(tmp_path):
    return tmp_path / "frame-assessment"


def test_a_bare_model_gets_every_output_and_is_left_alone(model, out):
    before = model.read_bytes()
    done = command("assess", model)
    assert done.exit_code == 0, done.output
    assert contents(out).keys() == OUTPUTS
    assert model.read_bytes() == before
    for said in ("20 steel members", "connection-not-surveyed", "unknown-steel", "results.json"):
        assert said in done.output


def test_results_hold_the_documented_keys(model, out):
    command("assess", model, "--write", "json", "--guideline", "both")
    results = json.loads((out / "results.json").read_text())
    assert contents(out).keys() == {"results.json"}
    assert results == ifcsteel.as_dict(ifcsteel.assess(model, guideline="both"))
    beam = next(member for member in results["members"] if member["role"] == "beam")
    joint = next(joint for joint in results["connections"] if joint["axis"] == "major")
    expected = [
        (results, "format members skipped connections frames building findings"),
        (beam, "global_id name role storey length_mm section steel c6 fema356"),
        (beam["section"], "designation shape depth_mm width_mm web_mm flange_mm area_mm2 source"),
        (beam["section"], "ix_mm4 iy_mm4 sx_mm3"),
        (beam["steel"], "origin grade fy_mpa fu_mpa source"),
        (beam["c6"], "moment_section_knm moment_member_knm shear_kn compression_kn tension_kn"),
        (beam["c6"], "category rotation_capacity_mrad"),
        (beam["fema356"], "fy_lower_mpa fy_expected_mpa moment_expected_knm m dcr"),
        (joint, "id member support kind axis type"),
        (joint["c6"], "moment_knm mode rotation_capacity_mrad"),
        (results["frames"][0], "id system direction members"),
        (results["frames"][0]["c6"], "sway_index mechanism base_shear_kn displacement_mm period_s"),
        (results["frames"][0]["c6"], "ductility demand_coefficient strength_percent drift_percent"),
        (results["frames"][0]["c6"], "nbs_percent nbs_displacement_percent"),
        (results["building"]["c6"], "nbs_percent nbs_range rating grade governed_by directions"),
        (results["building"]["c6"]["directions"]["x"], "nbs_percent nbs_range rating grade"),
        (results["findings"][0], "id kind severity clause message elements"),
    ]
    for block, keys in expected:
        assert set(keys.split()) <= block.keys()
    assert joint["c6"]["moment_knm"] is None
    assert "type" in joint["c6"]["not_assessed"]["moment_knm"]


def test_the_project_file_beside_the_model_is_found(model, out):
    model.with_suffix(".toml").write_text('[[connections]]\ntype = "pinned"')
    command("assess", model, "--write", "json")
    joints = json.loads((out / "results.json").read_text())["connections"]
    assert {joint["type"] for joint in joints if joint["kind"] == "beam-column"} == {"pinned"}


def test_fail_on_sets_the_exit_code(model, out):
    assert command("assess", model, "--write", "json", "--fail-on", "warning").exit_code == 1
    findings = json.loads((out / "results.json").read_text())["findings"]
    has_error = any(finding["severity"] == "error" for finding in findings)
    assert command("assess", model, "--write", "json", "--fail-on", "error").exit_code == has_error


@pytest.mark.parametrize(
    "words",
    [
        ["absent.ifc"],
        ["cut.ifc"],
        ["frame.ifc", "--project", "absent.toml"],
        ["frame.ifc", "--project", "frame.ifc"],
        ["frame.ifc", "--previous", "frame.ifc"],
        ["frame.ifc", "--out", "frame.ifc/inside"],
    ],
)
def test_unusable_input_gets_one_line_and_no_output(model, words):
    (model.parent / "cut.ifc").write_bytes(model.read_bytes()[:4000])
    done = command("assess", *words)
    assert done.exit_code == 2
    assert len(done.output.splitlines()) == 1
    assert "fault in ifcsteel" not in done.output
    assert contents(model.parent).keys() == {"frame.ifc", "cut.ifc"}


def test_an_output_never_replaces_an_input(model, out):
    out.mkdir()
    (project := out / "results.json").write_text("format = 1")
    done = command("assess", model, "--project", project)
    assert (done.exit_code, project.read_text()) == (2, "format = 1")


def test_a_full_disk_leaves_the_earlier_outputs_whole(model, out, monkeypatch):
    command("assess", model, "--write", "ifc,json")
    before, synced = contents(out), []

    def fill_up(descriptor):
        if synced:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        synced.append(descriptor)

    monkeypatch.setattr(os, "fsync", fill_up)
    model.with_suffix(".toml").write_text("[building]\nyear = 1930")
    done = command("assess", model, "--write", "ifc,json")
    assert done.exit_code == 2
    assert "No space left" in done.output
    assert contents(out) == before


def test_a_kill_while_writing_leaves_the_earlier_outputs_whole(model, out):
    command("assess", model, "--write", "ifc,json")
    before = contents(out)
    model.with_suffix(".toml").write_text("[building]\nyear = 1930")
    script = "import os; from ifcsteel.cli import main; os.fsync = lambda _: os._exit(9); main()"
    assert subprocess.run([sys.executable, "-c", script, "assess", model]).returncode == 9
    assert before.items() <= contents(out).items()


def test_the_same_input_gives_the_same_results(samples, tmp_path):
    for seed in "12":
        words = ["assess", samples / "nz-1964-welded-frame.ifc", "--out", tmp_path / seed]
        words += ["--write", "ifc,json,html", "--guideline", "both"]
        environment = os.environ | {"PYTHONHASHSEED": seed}
        subprocess.run([sys.executable, "-m", "ifcsteel", *words], env=environment, check=True)
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_work_saved_in_the_output_folders_issues_is_not_written_over(model, out):
    command("assess", model, "--write", "bcf")
    files = entries((out / "issues.bcf").read_bytes())
    with zipfile.ZipFile(out / "issues.bcf", "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content.replace(b'TopicStatus="Open"', b'TopicStatus="Active"'))
    command("assess", model, "--write", "bcf")
    topics = markups((out / "issues.bcf").read_bytes()).values()
    assert {markup.find("Topic").get("TopicStatus") for markup in topics} == {"Active"}


def test_names_reach_the_terminal_as_plain_text(model):
    model.with_suffix(".toml").write_text('[building]\nname = "[red]Hall[/x] \\u001b[2J :smile:"')
    output = command("assess", model, "--write", "json").output
    assert "[red]Hall[/x] \ufffd[2J :smile:" in output


def test_a_model_with_no_steel_is_a_result(shared, tmp_path):
    model = shared / "models" / "negative-revit2019-ifc2x3-feet-columns.ifc"
    done = command("assess", model, "--out", tmp_path, "--guideline", "both")
    assert done.exit_code == 0, done.output
    assert "No steel members" in done.output
    assert len(contents(tmp_path)) == len(OUTPUTS)


def test_init_lists_each_group_and_claims_nothing(model):
    bare = ifcsteel.as_dict(ifcsteel.assess(model))
    assert command("init", model).exit_code == 0
    text = model.with_suffix(".toml").read_text()
    assert [text.count(f"[[{table}]]") for table in ("floors", "members", "connections")] == [
        2,
        2,
        2,
    ]
    results = ifcsteel.as_dict(ifcsteel.assess(model))
    assert results | {"source": None} == bare | {"source": None}


def test_inits_examples_are_valid_once_uncommented(model):
    command("init", model)
    project = model.with_suffix(".toml")
    lines = project.read_text().splitlines()
    project.write_text("\n".join(one.removeprefix("# ") if " = " in one else one for one in lines))
    results = ifcsteel.as_dict(ifcsteel.assess(model))
    assert not [finding for finding in results["findings"] if finding["kind"] == "unmatched-entry"]
    assert all(joint["type"] for joint in results["connections"] if joint["kind"] != "base")


def test_init_never_replaces_a_project_file(model):
    model.with_suffix(".toml").write_text("# mine")
    assert command("init", model).exit_code == 2
    assert model.with_suffix(".toml").read_text() == "# mine"


def test_explain_shows_clause_formula_numbers_and_origins(samples):
    model = samples / "nz-1964-welded-frame.ifc"
    beam = next(m for m in ifcsteel.assess(model).building.members if m.name == "Beam B1-C1 L1")
    output = command("explain", model, beam.id.global_id).output
    for said in ("UB406x178x60", "C6.22", "NZS 3404", "(catalogue", "Table C6.2", "kNm"):
        assert said in output
    assert command("explain", model, "0" * 22).exit_code == 2


def test_batch_ranks_buildings_and_one_failure_stops_no_other(samples, tmp_path):
    for name, z in (("quiet", 0.15), ("=shaky", 0.6)):
        shutil.copy(samples / "nz-1978-x-braced-frame.ifc", tmp_path / f"{name}.ifc")
        text = (samples / "nz-1978-x-braced-frame.toml").read_text()
        site = f"z = {z}\nfault_distance_km = 30"
        (tmp_path / f"{name}.toml").write_text(text.replace('town = "Christchurch"', site))
    (tmp_path / "broken.ifc").write_text("not a model")
    words = ["batch", "broken.ifc", "quiet.ifc", "=shaky.ifc", "--out", "all", "--write", "json"]
    done = subprocess.run([sys.executable, "-m", "ifcsteel", *words], cwd=tmp_path)
    rows = (tmp_path / "all" / "summary.csv").read_text().splitlines()[1:]
    assert done.returncode == 2
    assert [row.split(",")[1] for row in rows] == ["'=shaky.ifc", "quiet.ifc", "broken.ifc"]
    assert (tmp_path / "all" / "quiet-assessment" / "results.json").exists()


def child(*words, **options):
    script = options.pop("before", "pass") + "; from ifcsteel.cli import main; main()"
    return subprocess.Popen(
        [sys.executable, "-Bc", script, *map(str, words)], stderr=subprocess.PIPE, **options
    )


def test_a_closed_pipe_does_not_pass_for_findings(model, out):
    reading, writing = os.pipe()
    os.close(reading)
    with child("assess", model, "--write", "json", stdout=writing) as process:
        os.close(writing)
        assert (process.communicate()[1], process.returncode) == (b"", 0)
    assert contents(out).keys() == {"results.json"}


def test_ctrl_c_does_not_pass_for_findings(model, out, monkeypatch):
    def interrupt(_descriptor):
        raise KeyboardInterrupt

    monkeypatch.setattr(os, "fsync", interrupt)
    done = command("assess", model, "--write", "json")
    assert (done.exit_code, done.output.strip()) == (130, "ifcsteel: interrupted")
    assert contents(out) == {}


def test_no_room_for_the_workbooks_sheets_is_not_called_our_fault(model):
    pytest.importorskip("resource")
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (2000, 2000))"
    with child("assess", model, "--write", "xlsx", before=limit) as process:
        said = process.communicate()[1].decode()
    assert process.returncode == 2
    assert said.startswith("ifcsteel: cannot write") and len(said.splitlines()) == 1


def test_a_killed_runs_drafts_are_swept_up_but_not_a_running_ones(model, out):
    out.mkdir()
    for name in ("old", "new"):
        (out / f".ifcsteel-{name}.part").touch()
    os.utime(out / ".ifcsteel-old.part", (0, 0))
    command("assess", model, "--write", "json")
    assert contents(out).keys() == {"results.json", ".ifcsteel-new.part"}


@pytest.mark.parametrize("name", ["assess", "batch"])
def test_a_folder_that_cannot_be_made_is_refused_before_the_model_is_read(model, name):
    done = command(name, "absent.ifc", "--out", "frame.ifc/inside")
    assert done.exit_code == 2
    assert "frame.ifc is not a folder" in done.output


def test_batch_counts_a_file_once_and_says_where_there_is_no_steel(model, tmp_path):
    text = model.read_text()
    empty = tmp_path / "timber.ifc"
    empty.write_text(re.sub(r"IFCMATERIAL\('[^']*'", "IFCMATERIAL('Timber'", text))
    done = command("batch", model, "frame.ifc", empty, "--out", "all", "--write", "json")
    rows = (tmp_path / "all" / "summary.csv").read_text().splitlines()[1:]
    assert done.exit_code == 0
    assert [row.split(",")[2] for row in rows] == ["C6: not rated", "no steel"]


def test_an_unknown_that_cannot_move_the_rating_is_not_called_first(samples, tmp_path):
    model = samples / "nz-1964-welded-frame.ifc"
    done = command("assess", model, "--out", tmp_path, "--write", "json")
    (item,) = json.loads((tmp_path / "results.json").read_text())["survey_plan"]
    assert item["low_percent"] == pytest.approx(item["high_percent"], abs=0.1)
    assert "Survey first" not in done.output


def test_a_range_carries_its_provisos():
    values = {"nbs_range": (0.0, 50.0), "provisos": ("a brace is loose",)}
    values["nbs_percent"] = NotAssessed("joints are not surveyed")
    assert c6_headline(Results(values)).because.endswith("provisional, as a brace is loose")


@pytest.mark.parametrize("mode", ["r", "rb"])
def test_a_model_may_be_an_open_stream(model, mode):
    with model.open(mode) as stream:
        assert ifcsteel.as_dict(ifcsteel.assess(stream)) == ifcsteel.as_dict(ifcsteel.assess(model))


def test_a_rejected_yield_stress_is_worded_in_the_projects_units_under_one_identity():
    text = regular_frame().model.file.to_string()
    file = ifcopenshell.file.from_string(
        re.sub(r"IFCMATERIAL\('(?!Conc)[^']*'", "IFCMATERIAL('Steel 345 MPa'", text)
    )
    si, us = (
        next(f for f in ifcsteel.assess(file, project).findings if f.kind == "model-conflict")
        for project in ({"building": {"year": 1920, "units": units}} for units in ("si", "us"))
    )
    assert ("345 MPa" in si.title, "50 ksi" in us.title, si.id) == (True, True, us.id)
    assert "MPa" not in us.message


def test_inits_entries_still_apply_once_the_year_renames_an_unnamed_section(samples, tmp_path):
    file = ifcopenshell.open(str(samples / "nz-1964-welded-frame.ifc"))
    for profile in file.by_type("IfcProfileDef"):
        profile.ProfileName = None
    for thing in (*file.by_type("IfcElement"), *file.by_type("IfcTypeProduct")):
        thing.Name = "Steel"
    file.write(str(model := tmp_path / "unnamed.ifc"))
    command("init", model)
    project = model.with_suffix(".toml")
    project.write_text(written := re.sub(r"(?m)^# (\w+ = )", r"\1", project.read_text()))
    results = ifcsteel.as_dict(ifcsteel.assess(model))
    assert any(member["section"]["designation"] not in written for member in results["members"])
    assert {member["steel"]["origin"] for member in results["members"]} == {"UK"}
    assert "unmatched-entry" not in {finding["kind"] for finding in results["findings"]}
