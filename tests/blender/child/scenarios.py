"""What an engineer does in the panel. Each runs inside Blender, in the test's folder.

``frame.ifc`` is two bays of 6 m by one of 5 m, on two floors: 6 columns, 8 beams welded to their
flanges and 6 rigid on their webs. ``cli/`` holds what the command line wrote for it.
"""

import json
import re
import sys
import threading
import time
import zipfile
from pathlib import Path

import bpy
import ifcopenshell
import stand_in
from ifcopenshell.util.element import get_pset
from looking import click, module, panel_text, refusal, selected
from mathutils import Vector

ops = bpy.ops.ifcsteel
MODEL, OUT = Path("frame.ifc").resolve(), Path("frame-assessment")
DARK_RED = (0.275, 0.007, 0.001)  # The worst band's #8f1402, in linear light.


def settings():
    return bpy.context.scene.ifcsteel


def lists():
    return bpy.context.window_manager.ifcsteel


def named(text):
    return [obj for obj in bpy.data.objects if text in obj.name]


def fill(**values):
    for key, value in values.items():
        field = lists().fields[key]
        setattr(field, "choice" if field.choices else "text", value)


def results(folder=OUT):
    """The last digit of a number depends on the build of scipy, and the zip brings its own."""
    text = (folder / "results.json").read_text()
    found = json.loads(text, parse_float=lambda number: round(float(number), 7))
    return {key: found[key] for key in ("members", "connections", "frames", "building", "findings")}


def viewpoints(folder):
    with zipfile.ZipFile(folder / "issues.bcf") as archive:
        return {name: archive.read(name) for name in archive.namelist() if name.endswith(".bcfv")}


def assert_same_as_command_line():
    ops.export_all()
    assert results() == results(Path("cli"))
    assert viewpoints(OUT) == viewpoints(Path("cli")) != {}


def marker_centres():
    points = [vertex.co for vertex in bpy.data.objects["Weak joints"].data.vertices]
    return [sum(points[at : at + 6], Vector()) / 6 for at in range(0, len(points), 6)]


def assert_markers_on_the_welded_beams():
    ops.toggle_markers()
    bpy.context.view_layer.update()
    beams = [obj for obj in named("Beam") if max(obj.dimensions) > 5.5]
    ends = [obj.matrix_world @ Vector(corner) for obj in beams for corner in obj.bound_box]
    assert len(beams) == 8
    assert len(marker_centres()) >= 12
    assert all(min((centre - end).length for end in ends) < 0.4 for centre in marker_centres())
    assert max(centre.length for centre in marker_centres()) < 50


def without_bonsai():
    settings().filepath = str(MODEL)
    assert ops.assess() == ops.assess() == {"FINISHED"}
    assert len(bpy.data.collections["Seismic steel"].objects) == 20
    rating = results(Path("cli"))["building"]["c6"]
    assert f"%NBS, grade {rating['grade']}" in panel_text()
    assert_same_as_command_line()
    assert_markers_on_the_welded_beams()
    ops.toggle_markers()
    assert "Weak joints" not in bpy.data.objects

    (beam,) = named("Beam A1-B1 L1")
    assert [round(size, 3) for size in beam.dimensions] == [0.178, 0.403, 6.0]
    assert (beam.matrix_world.to_3x3() @ Vector((0, 1, 0))).z > 0.999
    click(beam)
    lists().tab, lists().shows_origins = "SECTION", True
    assert "410UB53.7" in panel_text()
    assert "depth 403 mm catalogue" in panel_text()
    lists().tab = "JOINTS"
    assert "welded (project file)" in panel_text()
    ops.select_similar(by="MEMBER")
    assert len(selected()) == 14
    ops.select_similar(by="CONNECTION")
    assert len(selected()) == 8

    ops.open_report()
    assert "<html" in (OUT / "report.html").read_text()
    ops.survey_topic(topic="STEEL")
    fill(grade="250")
    assert "Bonsai" in refusal(ops.record)
    assert "Bonsai" in refusal(ops.write_sets)


def colours_and_findings():
    ops.assess(filepath=str(MODEL), guideline="both")
    (beam,), (rigid,) = named("Beam A1-B1 L1"), named("Beam A1-A2 L1")
    shading = module("objects").views()[0].spaces.active.shading
    beam.color, shading.color_type = (0.5, 0.25, 0.125, 1.0), "RANDOM"
    legends = {
        "SCORE": "under 34%NBS",
        "DCR": "DCR over 2",
        "ORIGIN": "Australia (20)",
        "CATEGORY": "category 1",
        "CONNECTION": "weak (8) ",
    }
    for scheme, legend in legends.items():
        ops.colour(by=scheme)
        assert legend in panel_text(), scheme
    assert tuple(round(part, 3) for part in beam.color[:3]) == DARK_RED != rigid.color[:3]
    assert shading.color_type == "OBJECT"
    ops.restore_colours()
    assert (beam.color[:], shading.color_type) == ((0.5, 0.25, 0.125, 1.0), "RANDOM")
    assert rigid.color[:] == (1, 1, 1, 1)

    lists().search = "WEAK-connection"
    weak = [at for at, row in enumerate(lists().findings) if lists().lets_through(row)]
    assert {lists().findings[at].kind for at in weak} == {"weak-connection"}
    view = module("objects").views()[0].spaces.active.region_3d
    view.view_location = (500, 0, 0)
    lists().finding = weak[0]
    assert beam in selected()
    assert rigid not in selected()
    assert (view.view_location - beam.location).length < 10
    assert "weak-connection;" in panel_text()
    lists().severities = {"info"}
    assert not any(map(lists().lets_through, lists().findings))
    ops.show_governing()
    assert 1 <= len(selected()) <= 2


def with_bonsai():
    ifc = stand_in.open_project(MODEL)
    ops.assess()
    assert "Seismic steel" not in bpy.data.collections
    assert_same_as_command_line()
    (beam,), slab = named("Beam A1-B1 L1"), named("IfcSlab")[0]
    ops.colour(by="CONNECTION")
    assert tuple(round(part, 3) for part in beam.color[:3]) == DARK_RED
    assert slab.color[3] < 0.5
    ops.restore_colours()
    assert slab.color[3] == 1

    ops.write_sets()
    count = len(list(ifc.get()))
    ops.write_sets()
    assert len(list(ifc.get())) == count
    assert get_pset(ifc.get_entity(beam), "Seismic_Section")["Designation"] == "410UB53.7"
    assert "Stale" not in panel_text()

    click(beam, slab)
    ops.survey_topic(topic="STEEL")
    fill(nominal_fy_mpa="3000")
    assert "not believable" in refusal(ops.record)
    assert "Stale" not in panel_text()
    fill(nominal_fy_mpa="200", encased="yes")
    ops.record()
    assert get_pset(ifc.get_entity(beam), "Seismic_Input", "NominalFyMpa") == 200
    assert get_pset(ifc.get_entity(slab), "Seismic_Input") is None
    assert "Stale results" in panel_text()
    assert "Encased yes" in panel_text()
    assert "assess again" in refusal(ops.export_bcf)
    stand_in.undo()
    assert get_pset(ifc.get_entity(named("Beam A1-B1 L1")[0]), "Seismic_Input") is None


def unsaved_edits_count():
    ifc = stand_in.open_project(MODEL, "blenderbim")
    on_disk = MODEL.read_bytes()
    (beam,) = named("Beam A1-B1 L1")

    def yield_stress():
        ops.assess()
        ops.export_all()
        members = {member["name"]: member for member in results()["members"]}
        return members["Beam A1-B1 L1"]["steel"]["fy_mpa"]

    def record(nominal):
        click(beam)
        ops.survey_topic(topic="STEEL")
        fill(nominal_fy_mpa=nominal)
        ops.record()

    unrecorded = yield_stress()
    record("200")
    weaker = yield_stress()
    record("240")
    assert abs(yield_stress() / weaker - 240 / 200) < 1e-6
    ops.forget()
    assert yield_stress() == unrecorded
    assert MODEL.read_bytes() == on_disk

    ifc.get_entity(beam).Name = "Renamed by a script"
    assert "model has changed" in refusal(ops.write_sets)
    assert not ifcopenshell.open(str(MODEL)).by_type("IfcPropertySet")


def survey_form():
    """With a project open."""
    form = module("form")
    offered = [keys for _, _, keys in form.TOPICS.values()] + list(form.SIZES.values())
    assert set(" ".join(offered).split()) <= set(form.every_key())
    ops.survey_topic(topic="CONNECTION")
    fill(type="clip-angle")
    assert "Cleat thickness (mm)" in panel_text()
    fill(type="welded")
    assert "cleat_thickness_mm" not in lists().fields
    lists().another_key = "doubler_thickness_mm"
    fill(doubler_thickness_mm="8")
    assert form.filled(lists()) == {"type": "welded", "doubler_thickness_mm": "8"}
    click(bpy.data.objects["Cube"])
    assert "Select the beams" in refusal(ops.record)

    both = *named("Beam A1-B1 L1"), *named("Column A1")
    click(*both)
    ops.record()
    ops.survey_topic(topic="BASE")
    fill(fixity="fixed")
    ops.record()
    beam, column = (get_pset(stand_in.Ifc.get_entity(obj), "Seismic_Input") for obj in both)
    assert set(beam) == {"id", "Type", "DoublerThicknessMm"}
    assert set(column) == {"id", "Fixity"}


def settings_and_errors():
    assert "choose an IFC file" in refusal(ops.assess)
    assert "no results yet" in refusal(ops.colour)
    assert "does not exist" in refusal(ops.assess, filepath="absent.ifc")
    assert "absent.ifc" in panel_text().replace(" ", "")
    settings().filepath = str(MODEL)
    assert "unknown guideline" in refusal(ops.assess, guideline="c7")
    settings().year = "196"
    assert "The panel: year = 196" in refusal(ops.assess)
    settings().year = ""

    def rating():
        ops.assess()
        ops.export_all()
        return results()["building"]["c6"]["nbs_percent"]

    # NZS 1170.5 Table 3.3: Z is 0.40 in Wellington, the project file's town, and 0.13 in Auckland.
    in_wellington = rating()
    settings().town = "Auckland"
    assert "settings have changed" in panel_text()
    assert rating() > 2 * in_wellington
    Path("own.toml").write_text("[site]\nz = 0.4\n")
    assert "would win over the town" in refusal(ops.assess, project="own.toml")
    MODEL.with_suffix(".toml").unlink()
    assert "frame.toml has changed" in refusal(ops.open_report)
    ops.open_project()
    assert "410UB53.7" in MODEL.with_suffix(".toml").read_text()

    for library, remedy in (("ifcopenshell", "enable Bonsai"), ("scipy", "pip install scipy")):
        present, sys.modules[library] = sys.modules.get(library), None
        assert remedy in refusal(ops.assess)
        sys.modules[library] = present


def weak_joints_colour_their_beams():
    settings().z = "0.9"
    ops.assess(filepath=str(MODEL))
    ops.export_all()
    ops.colour(by="SCORE")

    def poor(table, key):
        scores = ((one[key], one["c6"].get("score_percent") or 100) for one in results()[table])
        return {element for element, score in scores if score < 67}

    of_members, of_joints = poor("members", "global_id"), poor("connections", "member")
    assert of_joints - of_members
    shown = re.search(r"under 34%NBS \((\d+)\) 34 to 66%NBS \((\d+)\)", panel_text())
    assert int(shown[1]) + int(shown[2]) == len(of_members | of_joints)


def bonsai_is_never_imported():
    """Importing its tools before Blender enables it leaves it unable to start."""
    Path("bonsai").mkdir()
    Path("bonsai", "tool.py").touch()
    sys.path.append(str(Path.cwd()))
    ops.assess(filepath=str(MODEL))
    assert "bonsai" not in sys.modules


def progress_and_cancel():
    """Background Blender has no event loop, so this drives the thread of the modal operator."""
    state, reached, go_on, after = module("state").state, threading.Event(), threading.Event(), []

    def work(progress):
        progress("Halfway", 0.5)
        reached.set()
        go_on.wait(30)
        progress("Last", 0.9)
        after.append("ran on")

    job = state.job = module("jobs").Job(work)
    assert reached.wait(30)
    assert "Halfway" in panel_text()
    assert "under way" in refusal(ops.assess, filepath=str(MODEL))
    ops.cancel()
    go_on.set()
    while job.is_running:
        time.sleep(0.01)
    assert not after
