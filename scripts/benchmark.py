"""Times a full C6 assessment beside IfcTester and a bare open and write, on frames of three sizes.

Needs the test extras, and Linux or macOS for the memory figures.
"""

import argparse
import compileall
import itertools
import multiprocessing
import os
import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

import ifcsteel

SAMPLES = Path(__file__).parent.parent / "samples"

# Column lines each way, and storeys.
SIZES = {"200": (5, 3), "2000": (10, 7), "20000": (19, 19)}
LAYOUTS = ("regular", "braced", "irregular")
PROJECT = """
building = { year = 1975, importance_level = 2 }
site = { town = "Wellington", soil = "C" }
floors = [{ dead_kpa = 3.0, live_kpa = 2.0 }]
members = [{ origin = "USA", grade = "A36", exposed = false }]
connections = [
    { type = "rigid" },
    { where = { axis = "major" }, type = "welded", weld = "butt", stiffened = false },
]
bases = [{ fixity = "fixed" }]
"""
OPEN = "import sys, ifcopenshell; model = ifcopenshell.open(sys.argv[1])"
OPEN_AND_WRITE = f"{OPEN}; model.write(sys.argv[2])"


class Cost(NamedTuple):
    seconds: float
    mebibytes: float

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.mebibytes:.0f} MiB"


def build(path: Path, size: str, style: str, layout: str) -> None:
    """A moment frame both ways, with columns modelled storey by storey.

    A braced one has continuous columns, and crosses in a third of its outer bays. In an irregular
    one every bay has its own width, so that no two frames, and few columns, carry the same load.
    """
    sys.path.insert(0, str(SAMPLES))
    import shapes
    from builder import IfcBuilder
    from layout import Grid

    count, storeys = SIZES[size]
    spread, chance = 900 if layout == "irregular" else 0, random.Random(1)
    bays = ([5000.0 + chance.randint(-spread, spread) for _ in range(count - 1)] for _ in "xy")
    xs, ys = (list(itertools.accumulate(widths, initial=0.0)) for widths in bays)
    levels = [3600.0 * (storey + 1) for storey in range(storeys)]
    grid = Grid(IfcBuilder("Benchmark", style=style), xs, ys, levels, gap=0)
    grid.columns(shapes.W14X176, by_storey=layout != "braced", projection=300)
    grid.beams(shapes.W21X44, grid.sides("x") + grid.sides("y"))
    for along, direction in enumerate("xy" if layout == "braced" else ""):
        outer = (side for side in grid.sides(direction) if side[0][1 - along] in (0, count - 1))
        grid.braces(shapes.SHS125, [side for side in outer if side[0][along] % 3 == 1])
    grid.slabs(120, shapes.W21X44.depth)
    grid.model.write(path)


def cost(arguments: Sequence[object], processor_time: bool) -> Cost:
    """Of one run of Python with these arguments."""
    started = time.perf_counter()
    process = subprocess.Popen([sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(f"{arguments} failed")
    seconds = usage.ru_utime + usage.ru_stime if processor_time else time.perf_counter() - started
    return Cost(seconds, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10))


def report(name: str, model: Path, options: argparse.Namespace, *more: object) -> None:
    """The programs take turns, so that a busy spell slows them alike. The quickest runs count."""
    programs = (
        ("-m", "ifcsteel", "assess", model, "--out", options.folder / model.stem, *more),
        ("-m", "ifctester", options.ids, model),
        ("-c", OPEN, model),
        ("-c", OPEN_AND_WRITE, model, options.folder / "copy.ifc"),
    )
    rounds = [[cost(one, options.cpu) for one in programs] for _ in range(options.repeats)]
    ours, tester, opened, copied = map(min, zip(*rounds, strict=True))
    ratio = f"{ours.seconds / tester.seconds:.1f}"
    print(
        f"| {name} | {ours} | {tester} | {ratio} | {opened.seconds:.1f} s | {copied} |", flush=True
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", type=Path, help="the IDS file for IfcTester to check")
    parser.add_argument("--sizes", nargs="*", choices=SIZES, default=list(SIZES))
    parser.add_argument("--styles", nargs="*", default=["profile", "mesh"])
    parser.add_argument("--layout", choices=LAYOUTS, default="regular")
    parser.add_argument("--cpu", action="store_true", help="processor time, for a busy machine")
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--folder", type=Path, help="keeps the models, to use them again")
    options = parser.parse_args()
    # An installed package has its bytecode; a checkout may not.
    compileall.compile_dir(Path(ifcsteel.__file__).parent, quiet=1)
    with tempfile.TemporaryDirectory() as scratch:
        options.folder = options.folder or Path(scratch)
        options.folder.mkdir(parents=True, exist_ok=True)
        (project := options.folder / "project.toml").write_text(PROJECT)
        print(
            "| Model | ifcsteel | IfcTester | Ratio | Open | Open and write |\n" + "|---" * 6 + "|"
        )
        report("1964 sample, every output", SAMPLES / "nz-1964-welded-frame.ifc", options)
        for style in options.styles:
            for size in options.sizes:
                model = options.folder / f"{options.layout}-{style}-{size}.ifc"
                if not model.exists():
                    # In a process of its own: a child's peak memory counts its parent's.
                    wanted = (model, size, style, options.layout)
                    builder = multiprocessing.Process(target=build, args=wanted)
                    builder.start()
                    builder.join()
                asked = ("--project", project, "--write", "ifc,bcf,json")
                report(f"about {int(size):,} members, {style}", model, options, *asked)


if __name__ == "__main__":
    main()
