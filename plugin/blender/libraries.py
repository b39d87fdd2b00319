"""Who supplies each library, and what to tell a user who lacks one."""

import importlib.util
from collections.abc import Iterable

FROM_BLENDER = ("numpy",)
FROM_BONSAI = ("ifcopenshell", "lxml", "openpyxl", "pillow", "shapely")
COMMAND_LINE_ONLY = ("click", "rich")

_TO_ASSESS = ("ifcopenshell", "pydantic", "scipy", "shapely")
_DISTRIBUTIONS = {"PIL": "pillow", "pydantic_core": "pydantic"}


def missing_to_assess() -> list[str]:
    return [name for name in _TO_ASSESS if not _is_installed(name)]


def advice(modules: Iterable[str]) -> str:
    packages = (module.partition(".")[0] for module in modules)
    names = [_DISTRIBUTIONS.get(package, package) for package in packages]
    if all(name in FROM_BONSAI for name in names):
        remedy = "Install and enable Bonsai, or install the standalone zip of this extension"
    else:
        remedy = "Install this extension again from the zip for your platform"
    return (
        f"Blender's Python cannot load {', '.join(names)}. {remedy}; "
        f"or, in that Python, run: pip install {' '.join(names)}"
    )


def _is_installed(module: str) -> bool:
    try:
        return importlib.util.find_spec(module) is not None
    except ImportError:
        return False
