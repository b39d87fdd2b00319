"""Builds the sample buildings: ``python samples/make.py [FOLDER]``."""

import argparse
import itertools
import math
from collections.abc import Callable
from pathlib import Path

import shapes
from builder import IfcBuilder
from layout import Grid, Place


def welded_frame(model: IfcBuilder) -> None:
    """A three-storey office. Its end columns are turned to make moment frames across it."""
    grid = Grid(model, [0, 7000, 14000, 21000, 28000], [0, 6000, 12000], [4000, 7600, 11200], gap=0)
    ends = (0, len(grid.xs) - 1)
    grid.columns(shapes.UK_UC305, only=lambda place: place[0] not in ends, projection=300)
    grid.columns(shapes.UK_UC305, only=lambda place: place[0] in ends, turned=True, projection=300)
    sides = grid.sides("x") + grid.sides("y")
    grid.beams(shapes.UK_UB406, sides, levels=[1, 2])
    grid.beams(shapes.UK_UB356, sides, levels=[3])
    grid.slabs(125, shapes.UK_UB406.depth)


def riveted_frame(model: IfcBuilder) -> None:
    """A two-storey warehouse of joists, with cleats to both faces of its columns."""
    grid = Grid(model, [0, 5000, 10000, 15000], [0, 4500, 9000], [4200, 7800], gap=10)
    grid.columns(shapes.RSJ_10X8, projection=350)
    grid.beams(shapes.RSJ_15X6, grid.sides("x"))
    grid.beams(shapes.RSJ_12X6, grid.sides("y"))
    grid.slabs(125, shapes.RSJ_15X6.depth)


def x_braced_frame(model: IfcBuilder) -> None:
    """Two storeys, with one cross-braced bay in each outside wall."""
    grid = _braced_grid(model, [3800, 7400])
    grid.columns(shapes.UC200, projection=200)
    grid.beams(shapes.UB360, grid.sides("x") + grid.sides("y"))
    grid.braces(shapes.SHS100, _BRACED_SIDES)
    grid.slabs(120, shapes.UB360.depth)


def eccentric_frame(model: IfcBuilder) -> None:
    """Three storeys, with a short link at mid-span of one bay in each outside wall."""
    grid = _braced_grid(model, [3800, 7400, 11000])
    grid.columns(shapes.UC250, projection=200)
    grid.beams(shapes.UB360, grid.sides("x") + grid.sides("y"))
    grid.braces(shapes.UC200, _BRACED_SIDES, "inverted-V", link=700)
    grid.slabs(120, shapes.UB360.depth)


def portal_warehouse(model: IfcBuilder) -> None:
    """Five pitched portals, held lengthwise by rods in the walls and roof of the end bays."""
    span, eaves, spacing = 18000.0, 6000.0, 6000.0
    ridge = eaves + span / 2 * math.tan(math.radians(10))
    grid = Grid(model, [0, span], [spacing * line for line in range(5)], [eaves])
    grid.columns(shapes.UB460, projection=250)
    grid.beams(shapes.SHS125, grid.sides("y"))
    grid.braces(shapes.ROD20, [side for side in grid.sides("y") if side[0][1] in (0, 3)])

    def add(ifc_class: str, name: str, *ends: tuple[float, float, float]) -> None:
        profile = {"Rafter": shapes.UB410, "Ridge strut": shapes.SHS125}.get(name, shapes.ROD20)
        model.member(ifc_class, profile, *ends, name=name, storey="Level 1")

    for x, y in itertools.product(grid.xs, grid.ys):
        add("IfcBeam", "Rafter", (x, y, eaves), (span / 2, y, ridge))
    for bay, (near, far) in enumerate(itertools.pairwise(grid.ys)):
        add("IfcBeam", "Ridge strut", (span / 2, near, ridge), (span / 2, far, ridge))
        for x in grid.xs if bay in (0, 3) else ():
            add("IfcMember", "Roof rod", (x, near, eaves), (span / 2, far, ridge))
            add("IfcMember", "Roof rod", (x, far, eaves), (span / 2, near, ridge))


def us_moment_frame(model: IfcBuilder) -> None:
    """Three storeys on a 30 ft grid, with a three-bay moment frame in each outside wall."""
    lines = [9144.0 * line for line in range(6)]
    grid = Grid(model, lines, lines, [4267.2, 8229.6, 12192.0], material="Steel ASTM A36", gap=0)
    outer, inner = (0, 5), range(1, 5)

    def in_x_frame(place: Place) -> bool:
        return place[1] in outer and place[0] in inner

    def in_y_frame(place: Place) -> bool:
        return in_x_frame(place[::-1])

    grid.columns(shapes.W14X176, only=in_x_frame, projection=400)
    grid.columns(shapes.W14X176, only=in_y_frame, turned=True, projection=400)
    grid.columns(shapes.W14X68, only=lambda p: not in_x_frame(p) and not in_y_frame(p))
    sides = grid.sides("x") + grid.sides("y")
    framed = [s for s in sides if all(map(in_x_frame, s)) or all(map(in_y_frame, s))]
    grid.beams(shapes.W27X94, framed, levels=[1, 2])
    grid.beams(shapes.W24X68, framed, levels=[3])
    grid.beams(shapes.W21X44, [side for side in sides if side not in framed])
    grid.slabs(140, shapes.W24X68.depth)


_BRACED_SIDES = [((1, 0), (2, 0)), ((1, 3), (2, 3)), ((0, 1), (0, 2)), ((3, 1), (3, 2))]


def _braced_grid(model: IfcBuilder, levels: list[float]) -> Grid:
    return Grid(model, [0, 6000, 12000, 18000], [0, 5000, 11000, 16000], levels, gap=10)


SAMPLES: dict[str, tuple[Callable[[IfcBuilder], None], str, str]] = {
    "nz-1964-welded-frame": (welded_frame, "IFC4", "mm"),
    "nz-1935-riveted-frame": (riveted_frame, "IFC2X3", "mm"),
    "nz-1978-x-braced-frame": (x_braced_frame, "IFC4", "m"),
    "nz-1972-portal-warehouse": (portal_warehouse, "IFC4X3", "mm"),
    "nz-1996-eccentric-frame": (eccentric_frame, "IFC4", "mm"),
    "us-1985-moment-frame": (us_moment_frame, "IFC4", "foot"),
}


def make(folder: Path) -> None:
    folder.mkdir(parents=True, exist_ok=True)
    for name, (build, schema, unit) in SAMPLES.items():
        model = IfcBuilder(name, schema=schema, unit=unit)
        build(model)
        model.write(folder / f"{name}.ifc")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Builds the sample buildings.")
    parser.add_argument("folder", nargs="?", type=Path, default=Path(__file__).parent)
    make(parser.parse_args().folder)
