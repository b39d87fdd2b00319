"""Imports flow one way, and each library stays in its own layer."""

import ast
import subprocess
import sys
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "plugin" / "ifcsteel"
GROUND = {"errors", "limits", "data", "version", "progress", "choices", "grades", "model"}
MAY_IMPORT = {
    "model": set(),
    "sections": GROUND,
    "project": GROUND,
    "standards": GROUND,
    "analysis": GROUND,
    "reading": GROUND | {"sections", "project"},
    "assessment": GROUND | {"sections", "standards", "analysis"},
    "writing": GROUND | {"project"},
}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def imported_under(folder):
    return {
        (path.name, name) for path in (PACKAGE / folder).rglob("*.py") for name in imports(path)
    }


@pytest.mark.parametrize("layer", MAY_IMPORT)
def test_a_layer_imports_only_those_before_it(layer):
    ours = [(f, n) for f, n in imported_under(layer) if n.startswith("ifcsteel.")]
    assert ours
    assert not [(f, n) for f, n in ours if n.split(".")[1] not in MAY_IMPORT[layer] | {layer}]


@pytest.mark.parametrize("layer", ["standards", "assessment"])
def test_the_two_guidelines_share_no_capacity_rule(layer):
    of_c6 = {"c6", "nzs3404", "nzs1170"}
    assert not [n for _, n in imported_under(f"{layer}/fema356") if of_c6 & set(n.split("."))]
    assert not [n for _, n in imported_under(f"{layer}/c6") if "fema356" in n.split(".")]


def test_ifcopenshell_stays_in_reading_and_writing_and_bpy_stays_out():
    for path in PACKAGE.rglob("*.py"):
        libraries = {name.split(".")[0] for name in imports(path)}
        assert "bpy" not in libraries
        if path.relative_to(PACKAGE).parts[0] not in ("reading", "writing"):
            assert "ifcopenshell" not in libraries, path


def test_help_loads_nothing_heavy():
    command = [sys.executable, "-X", "importtime", "-m", "ifcsteel", "assess", "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    assert "--previous" in done.stdout
    assert not [name for name in ("numpy", "ifcopenshell", "pydantic") if name in done.stderr]
