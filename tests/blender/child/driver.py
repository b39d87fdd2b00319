"""Runs scenarios in this process's Blender: ``driver.py ZIP SCENARIO...``, in a scratch folder."""

import importlib
import os
import sys
import traceback
from pathlib import Path

import bpy

EXTENSION = "bl_ext.user_default.ifcsteel"


def main(archive, *scenarios):
    # Blender looks in the extensions' libraries last, where this Python's own would hide them.
    installed = Path(bpy.utils.user_resource("EXTENSIONS"), ".local", "lib")
    libraries = installed / "python{}.{}".format(*sys.version_info) / "site-packages"
    libraries.mkdir(parents=True)
    sys.path.insert(0, str(libraries))
    bpy.ops.extensions.package_install_files(
        filepath=archive, repo="user_default", enable_on_install=True
    )
    # Blender has neither, and the zip brings neither.
    sys.modules["click"] = sys.modules["rich"] = None
    for scenario in scenarios:
        getattr(importlib.import_module("scenarios"), scenario)()
    for name in ("ifcsteel", "scipy", "pydantic", "jinja2"):
        if module := sys.modules.get(name):
            assert Path(module.__file__).is_relative_to(installed), module.__file__
    bpy.ops.preferences.addon_disable(module=EXTENSION)
    assert not hasattr(bpy.types.Scene, "ifcsteel")
    assert not [name for name in dir(bpy.types) if name.startswith("IFCSTEEL_")]
    assert not [h for h in bpy.app.handlers.depsgraph_update_post if EXTENSION in h.__module__]


if __name__ == "__main__":
    status = 0
    try:
        main(*sys.argv[1:])
    except BaseException:
        traceback.print_exc()
        status = 1
    sys.stdout.flush()
    # The interpreter hangs at exit while any operator is registered.
    os._exit(status)
