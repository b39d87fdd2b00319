"""Builds the extension's zips, one for each platform. pip fetches the wheels, as it is configured.

python plugin/blender/build.py OUT [--platform linux-x64] [--standalone]
"""

import argparse
import json
import re
import runpy
import subprocess
import sys
import tempfile
import tomllib
import zipfile
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

FOLDER = Path(__file__).resolve().parent
ROOT = FOLDER.parent.parent
MANIFEST = "blender_manifest.toml"

# Each Python that Blender has had since 4.2, with what suits the first numpy that came with it.
PYTHONS = {"3.11": ("numpy==1.24.*", "scipy<1.16"), "3.13": ("numpy==2.3.*",)}


class Platform(NamedTuple):
    wheel_tags: tuple[str, ...]
    pythons: tuple[str, ...] = tuple(PYTHONS)


_GLIBC = ("2014", *(f"_2_{minor}" for minor in range(17, 32)))
PLATFORMS = {
    "windows-x64": Platform(("win_amd64",)),
    "linux-x64": Platform(tuple(f"manylinux{glibc}_x86_64" for glibc in _GLIBC)),
    "macos-arm64": Platform(("macosx_12_0_arm64",)),
    "macos-x64": Platform(("macosx_12_0_x86_64",), ("3.11",)),  # Blender 5 has no Intel build.
}


def main(arguments: Sequence[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description="Build the Blender extension's zips.")
    parser.add_argument("out", type=Path, metavar="OUT", help="the folder for the zips")
    parser.add_argument("--platform", action="append", choices=PLATFORMS, help="default: all")
    parser.add_argument(
        "--standalone", action="store_true", help="add the libraries that Bonsai would bring"
    )
    options = parser.parse_args(arguments)
    try:
        options.out.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory() as scratch:
            _pip("wheel", "--no-deps", "--wheel-dir", scratch, str(ROOT))
            (own,) = Path(scratch).glob("*.whl")
            for platform in options.platform or PLATFORMS:
                print(build(own, platform, options.standalone, options.out))
    except OSError as error:
        sys.exit(f"error: {error}")


def build(own: Path, platform: str, is_standalone: bool, out: Path) -> Path:
    version = own.name.split("-")[1]
    kind = "-standalone" if is_standalone else ""
    path = out / f"ifcsteel-{version}{kind}-{platform.replace('-', '_')}.zip"
    with tempfile.TemporaryDirectory() as scratch:
        found = _libraries(PLATFORMS[platform], is_standalone, Path(scratch))
        wheels = {f"wheels/{name}": wheel for name, wheel in {own.name: own, **found}.items()}
        sources = [*sorted(FOLDER.glob("*.py")), FOLDER / "LICENSE"]
        with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, strict_timestamps=False) as archive:
            archive.writestr(MANIFEST, _manifest(version, platform, wheels))
            for source in (one for one in sources if one.name != "build.py"):
                archive.write(source, source.name)
            for name, wheel in wheels.items():
                archive.write(wheel, name, zipfile.ZIP_STORED)
    return path


def _libraries(platform: Platform, is_standalone: bool, scratch: Path) -> dict[str, Path]:
    """The wheels to bundle, by their names in the zip.

    Extensions share one set of libraries and the newest wins, so one of Bonsai's would break it.
    """
    # Read as a script, since importing it would import the extension's package.
    who = runpy.run_path(str(FOLDER / "libraries.py"))
    left_out = {*who["FROM_BLENDER"], *who["COMMAND_LINE_ONLY"]}
    left_out |= set() if is_standalone else set(who["FROM_BONSAI"])
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    wanted = [one for one in project["dependencies"] if _distribution(one) not in left_out]
    wheels: dict[str, Path] = {}
    for python in platform.pythons:
        first = dict(wheels)
        # Every Python loads the pure wheels, so later ones must agree with the first.
        pins = ["==".join(name.split("-")[:2]) for name in first if name.endswith("-any.whl")]
        for wheel in _download([*wanted, *pins, *PYTHONS[python]], platform, python, scratch):
            if _distribution(wheel.name) not in left_out and wheel.name not in first:
                wheels[_ranked_below(wheel.name, first)] = wheel
    return wheels


def _download(wanted: list[str], platform: Platform, python: str, scratch: Path) -> list[Path]:
    folder = scratch / python
    target = [f"--python-version={python}", *(f"--platform={tag}" for tag in platform.wheel_tags)]
    _pip("download", "--only-binary=:all:", "--dest", str(folder), *target, *wanted)
    return sorted(folder.glob("*.whl"))


def _ranked_below(name: str, earlier: Iterable[str]) -> str:
    """A later Python's wheel, named so that an earlier Python's of the same library outranks it.

    Blender 4.2.0 ignores a wheel's Python, and takes the highest version and then the last name.
    Later releases first set aside the wheels of other Pythons.
    """
    library, version, tags = name.split("-", 2)
    rivals = [one.split("-")[1] for one in earlier if one.split("-")[0] == library]
    if not rivals:
        return name
    return f"{library}-{version}-0-{tags}" if version in rivals else f"{library}-0.{version}-{tags}"


def _manifest(version: str, platform: str, wheels: Iterable[str]) -> str:
    lines = (FOLDER / MANIFEST).read_text(encoding="utf-8").splitlines()
    kept = [line for line in lines if not line.startswith(("#", "version ="))]
    added = {"version": version, "platforms": [platform], "wheels": [f"./{one}" for one in wheels]}
    settings = [f"{key} = {json.dumps(value, indent=2)}" for key, value in added.items()]
    return "\n".join([*kept, *settings, ""])


def _distribution(requirement_or_wheel: str) -> str:
    return re.split(r"[^\w.]", requirement_or_wheel, maxsplit=1)[0].lower()


def _pip(*arguments: str) -> None:
    command = [sys.executable, "-m", "pip", "--disable-pip-version-check", "--quiet", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(f"error: pip {arguments[0]} failed:\n{done.stderr}")


if __name__ == "__main__":
    main()
