"""Times a full C6 assessment beside IfcTester and a bare open and write, on frames of three sizes.

Needs the test extras, and Linux or macOS for the memory figures.
"""

import argparse
import multiprocessing
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

SAMPLES = Path(__file__).parent.parent / "samples"

# Column lines each way, and storeys.
SIZES = {"200": (5, 3), "2000": (10, 7), "20000": (19, 19)}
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


def build(path: Path, size: str, style: str) -> None:
    """A moment frame both ways, with columns modelled storey by storey."""
    sys.path.insert(0, str(SAMPLES))
    import shapes
    from builder import IfcBuilder
    from layout import Grid

    count, storeys = SIZES[size]
    lines = [5000.0 * line for line in range(count)]
    levels = [3600.0 * (storey + 1) for storey in range(storeys)]
    grid = Grid(IfcBuilder("Benchmark", style=style), lines, lines, levels, gap=0)
    grid.columns(shapes.W14X176, by_storey=True, projection=300)
    grid.beams(shapes.W21X44, grid.sides("x") + grid.sides("y"))
    grid.slabs(120, shapes.W21X44.depth)
    grid.model.write(path)


def cost(repeats: int, *arguments: object) -> Cost:
    """The quickest of some runs of Python with these arguments."""
    costs = []
    for _ in range(repeats):
        started = time.perf_counter()
        process = subprocess.Popen(
            [sys.executable, *map(str, arguments)], stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            sys.exit(f"{arguments} failed")
        peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
        costs.append(Cost(time.perf_counter() - started, peak))
    return min(costs)


def report(name: str, model: Path, options: argparse.Namespace, *more: object) -> None:
    folder, repeats = options.folder, options.repeats
    ours = cost(repeats, "-m", "ifcsteel", "assess", model, "--out", folder / "out", *more)
    tester = cost(repeats, "-m", "ifctester", options.ids, model)
    opened = cost(repeats, "-c", OPEN, model)
    copied = cost(repeats, "-c", OPEN_AND_WRITE, model, folder / "copy.ifc")
    cells = (
        name,
        ours,
        tester,
        f"{ours.seconds / tester.seconds:.1f}",
        f"{opened.seconds:.1f} s",
        copied,
    )
    print(f"| {' | '.join(map(str, cells))} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", type=Path, help="the IDS file for IfcTester to check")
    parser.add_argument("--sizes", nargs="*", choices=SIZES, default=list(SIZES))
    parser.add_argument("--styles", nargs="*", default=["profile", "mesh"])
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--folder", type=Path, help="keeps the models, to use them again")
    options = parser.parse_args()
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
                model = options.folder / f"{style}-{size}.ifc"
                if not model.exists():
                    # In a process of its own: a child's peak memory counts its parent's.
                    builder = multiprocessing.Process(target=build, args=(model, size, style))
                    builder.start()
                    builder.join()
                asked = ("--project", project, "--write", "ifc,bcf,json")
                report(f"about {int(size):,} members, {style}", model, options, *asked)


if __name__ == "__main__":
    main()
