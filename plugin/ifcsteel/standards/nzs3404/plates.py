"""The flat plates of a section, and their slenderness (NZS 3404:1997 5.2.2). mm and MPa."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.section import Forming, Section, Shape

WELDED = ("LW", "HW")


class Support(StrEnum):
    """The rows of Tables 5.2, 6.2.4 and 12.5."""

    OUTSTAND = "outstand"
    OUTSTAND_IN_BENDING = "outstand in bending"
    BOTH_EDGES = "supported"
    WEB_IN_BENDING = "web in bending"
    HOLLOW_WEB_IN_BENDING = "hollow web in bending"
    TUBE = "tube"


@dataclass(frozen=True, slots=True)
class Plate:
    """``count`` like plates, and how each of three actions stresses them."""

    name: str
    width: Quantity
    thickness: Quantity
    count: int
    stresses: str
    """The residual stress class: SR, HR, LW, CF or HW."""
    axial: Support
    major: Support | None
    """None where the plate lies on the neutral axis."""
    minor: Support | None

    def limit(self, support: Support, column: str) -> float:
        """A slenderness limit: ``plastic``, ``yield``, ``compression`` or ``category_1`` to 4."""
        return float(_limits()[support, self.stresses][column])


def residual_stresses(section: Section) -> str:
    """The class that a section's making implies; where that is unknown, the worse one."""
    if section.forming is not Forming.UNKNOWN:
        return {Forming.WELDED: "HW", Forming.COLD_FORMED: "CF"}.get(section.forming, "HR")
    if section.shape in (Shape.RHS, Shape.CHS):
        return "CF"
    return "HR" if section.root_radius > 0 or section.tapered_flanges else "HW"


def plates_of(section: Section, stresses: str | None = None) -> tuple[Plate, ...] | None:
    """The plates that can buckle: none in a solid bar, and None where the shape is not known."""
    if section.shape in (Shape.ROD, Shape.FLAT):
        return ()
    if section.shape in _SHAPES:
        return _SHAPES[section.shape](section, stresses or residual_stresses(section))
    if section.shape is Shape.OTHER or not section.parts:
        return None
    plates: list[Plate] = []
    for part in section.parts:
        if part.shape is Shape.FLAT:
            plates.append(_cover_plate(part, section.shape, stresses or "HW"))
        elif (of_part := plates_of(part, stresses)) is None:
            return None
        else:
            plates.extend(of_part)
    return tuple(plates)


def plate_slenderness(plate: Plate, fy: Quantity) -> Calculation:
    """5.2.2: the slenderness of a flat plate, or of a circular tube."""
    ratio = plate.width / plate.thickness
    if plate.axial is Support.TUBE:
        value, formula = ratio * fy / 250, "b / t * f_y / 250"
    else:
        value, formula = ratio * math.sqrt(fy / 250), "b / t * sqrt(f_y / 250)"
    meaning = f"slenderness of the {plate.name}"
    return Calculation(
        value,
        "",
        "lambda_e",
        meaning,
        "NZS 3404 5.2.2",
        formula,
        b=plate.width,
        t=plate.thickness,
        f_y=fy,
    )


def clear_width(
    name: str, overall: Quantity, thickness: Quantity, walls: int, shared_by: int = 1
) -> Calculation:
    """5.2.2: a plate's width clear of the plates that support it."""
    formula = "B - t" if walls == 1 else f"B - {walls} * t"
    return Calculation(
        (overall - walls * thickness) / shared_by,
        "mm",
        "b",
        f"clear width of the {name}",
        "NZS 3404 5.2.2",
        formula if shared_by == 1 else f"({formula}) / {shared_by}",
        B=overall,
        t=thickness,
    )


def _flange(
    width: Quantity, thickness: Quantity, web: Quantity, stresses: str, sides: int, count: int
) -> Plate:
    outstand = clear_width("flange outstand", width, web, 1, sides)
    uniform, bent = Support.OUTSTAND, Support.OUTSTAND_IN_BENDING
    return Plate("flange", outstand, thickness, count, stresses, uniform, uniform, bent)


def _web(section: Section, stresses: str, minor: Support | None) -> Plate:
    depth = clear_width("web", section.depth, section.flange, 2)
    edges, bent = Support.BOTH_EDGES, Support.WEB_IN_BENDING
    return Plate("web", depth, section.web, 1, stresses, edges, bent, minor)


def _i_section(section: Section, stresses: str) -> tuple[Plate, ...]:
    flanges = [(section.width, section.flange)]
    if section.other_flange:
        flanges.append(section.other_flange)
    count = 4 // len(flanges)
    outstands = (_flange(*sizes, section.web, stresses, 2, count) for sizes in flanges)
    return *outstands, _web(section, stresses, None)


def _channel(section: Section, stresses: str) -> tuple[Plate, ...]:
    flange = _flange(section.width, section.flange, section.web, stresses, 1, 2)
    return flange, _web(section, stresses, Support.BOTH_EDGES)


def _tee(section: Section, stresses: str) -> tuple[Plate, ...]:
    stem = clear_width("stem", section.depth, section.flange, 1)
    uniform, bent = Support.OUTSTAND, Support.OUTSTAND_IN_BENDING
    return (
        _flange(section.width, section.flange, section.web, stresses, 2, 2),
        Plate("stem", stem, section.web, 1, stresses, uniform, bent, None),
    )


def _angle(section: Section, stresses: str) -> tuple[Plate, ...]:
    long = clear_width("long leg", section.depth, section.flange, 1)
    short = clear_width("short leg", section.width, section.web, 1)
    uniform, bent = Support.OUTSTAND, Support.OUTSTAND_IN_BENDING
    return (
        Plate("long leg", long, section.web, 1, stresses, uniform, bent, uniform),
        Plate("short leg", short, section.flange, 1, stresses, uniform, uniform, bent),
    )


def _box(section: Section, stresses: str) -> tuple[Plate, ...]:
    flange = clear_width("flange", section.width, section.web, 2)
    web = clear_width("web", section.depth, section.flange, 2)
    edges, bent = Support.BOTH_EDGES, Support.HOLLOW_WEB_IN_BENDING
    return (
        Plate("flange", flange, section.flange, 2, stresses, edges, edges, bent),
        Plate("web", web, section.web, 2, stresses, edges, bent, edges),
    )


def _tube(section: Section, stresses: str) -> tuple[Plate, ...]:
    tube = Support.TUBE
    return (Plate("tube wall", section.depth, section.web, 1, stresses, tube, tube, tube),)


def _cover_plate(flat: Section, whole: Shape, stresses: str) -> Plate:
    """The fixings are unknown: a box's plate spans its whole width, another hangs off the web."""
    thickness, width = sorted((flat.depth, flat.width))
    if whole is Shape.BOXED:
        edges = Support.BOTH_EDGES
        return Plate("cover plate", width, thickness, 1, stresses, edges, edges, edges)
    return _flange(width, thickness, thickness, stresses, 2, 2)


_SHAPES: dict[Shape, Callable[[Section, str], tuple[Plate, ...]]] = {
    Shape.I: _i_section,
    Shape.CHANNEL: _channel,
    Shape.TEE: _tee,
    Shape.ANGLE: _angle,
    Shape.RHS: _box,
    Shape.CHS: _tube,
}


@cache
def _limits() -> dict[tuple[str, str], dict[str, str]]:
    rows = read_rows("tables/nzs3404/plate_limits.csv")
    return {(row["plate"], name): row for row in rows for name in row["stresses"].split()}
