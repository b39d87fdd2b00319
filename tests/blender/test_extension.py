"""The built zip, installed in real Blender. It runs in a child process, with a time limit."""

import importlib.util
import os
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

from support import regular_frame

HERE = Path(__file__).parent
PLUGIN = HERE.parent.parent / "plugin"
BPY = importlib.util.find_spec("bpy")

pytestmark = [
    pytest.mark.skipif(BPY is None, reason="Blender's bpy module is not installed"),
    pytest.mark.skipif(sys.platform != "linux", reason="these tests build the Linux zip"),
]

PROJECT = """
building = { year = 1975, importance_level = 2 }
site = { town = "Wellington", soil = "C" }
fema356 = { sxs_g = 0.3, sx1_g = 0.1 }
floors = [{ dead_kpa = 4.0, live_kpa = 3.0 }]
members = [{ origin = "Australia", restraint = "slab" }]
bases = [{ fixity = "fixed" }]

[[connections]]
where = { axis = "major" }
type = "welded"
weld = "fillet"
weld_leg_mm = 4
stiffened = false

[[connections]]
where = { axis = "minor" }
type = "rigid"
"""


def run(*arguments, folder):
    own = {"BLENDER_USER_RESOURCES": str(folder / "blender"), "OMP_NUM_THREADS": "1"}
    command = [sys.executable, *map(str, arguments)]
    done = subprocess.run(
        command, cwd=folder, env=os.environ | own, capture_output=True, text=True, timeout=300
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="session")
def archive(tmp_path_factory):
    """Built once, however many workers run the tests."""
    import fcntl

    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "extension"
    folder.mkdir(exist_ok=True)
    with (folder / "lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        if not list(folder.glob("*.zip")):
            run(PLUGIN / "blender" / "build.py", folder, "--platform=linux-x64", folder=folder)
    (built,) = folder.glob("*linux*.zip")
    return built


@pytest.fixture
def folder(tmp_path):
    """A model in mm at national grid coordinates, with its project file."""
    regular_frame(offset=(1_750_000_000, 5_430_000_000, 0)).model.write(tmp_path / "frame.ifc")
    (tmp_path / "frame.toml").write_text(PROJECT)
    return tmp_path


def test_blenders_validator_accepts_the_zip(archive, tmp_path):
    (tool,) = Path(BPY.origin).parent.glob("*/scripts/addons_core/bl_pkg/cli/blender_ext.py")
    assert "Success" in run(tool, "validate", archive, folder=tmp_path)


def test_the_zip_brings_only_what_blender_and_bonsai_lack(archive):
    with zipfile.ZipFile(archive) as content:
        manifest = tomllib.loads(content.read("blender_manifest.toml").decode())
        assert {name.removeprefix("./") for name in manifest["wheels"]} < set(content.namelist())
    wheels = [Path(name).name.lower() for name in manifest["wheels"]]
    libraries = {name.split("-")[0] for name in wheels}
    assert libraries >= {"ifcsteel", "scipy", "pydantic", "jinja2"}
    assert not libraries & {"numpy", "ifcopenshell", "shapely", "lxml", "pillow", "click", "rich"}
    assert manifest["license"] == ["SPDX:GPL-3.0-or-later"]
    for library in ("scipy", "pydantic_core", "markupsafe"):
        # Blender 4.2.0 takes the last by version and name, whatever its Python.
        earlier, last = sorted(name for name in wheels if name.startswith(f"{library}-"))
        assert "-cp313-" in earlier
        assert "-cp311-" in last


@pytest.mark.parametrize("scenario", ["without_bonsai", "with_bonsai"])
def test_the_panel_agrees_with_the_command_line(archive, folder, scenario):
    run("-m", "ifcsteel", "assess", "frame.ifc", "--out=cli", "--write=json,bcf", folder=folder)
    run(HERE / "child" / "driver.py", archive, scenario, folder=folder)


@pytest.mark.parametrize(
    "scenarios",
    [
        "colours_and_findings weak_joints_colour_their_beams bonsai_is_never_imported",
        "unsaved_edits_count survey_form",
        "settings_and_errors progress_and_cancel",
    ],
)
def test_in_the_panel(archive, folder, scenarios):
    run(HERE / "child" / "driver.py", archive, *scenarios.split(), folder=folder)


def test_it_also_runs_from_the_checkout(folder):
    script = (
        f"import sys, bpy; sys.path.append({str(PLUGIN)!r}); import blender; blender.register()\n"
        "try: print(bpy.ops.ifcsteel.assess(filepath='frame.ifc'))\n"
        "finally: blender.unregister()"
    )
    assert "FINISHED" in run("-c", script, folder=folder)
