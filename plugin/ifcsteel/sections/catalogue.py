"""The catalogue of published sections in ``tables/sections``, and looking a name up in it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from ifcsteel.data import optional_number, read_rows, read_toml
from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.model.section import Forming, Section, Shape
from ifcsteel.sections.build import build_section
from ifcsteel.sections.dimensions import Dimensions, draw
from ifcsteel.sections.named_sizes import NamedSize, section_of_size, size_in_name
from ifcsteel.sections.spelling import (
    Designation,
    Numbers,
    read_designations,
    same_numbers,
    same_text,
)

_PROPERTIES = ("area", "ix", "iy", "sx", "sy", "j", "iw")
_TAPER_NOTE = (
    "The flanges taper. The plastic moduli are computed from an outline fitted to the tabulated "
    "figures."
)
_NOT_YET_ROLLED = 10
"""Old stock outlasts its standard, but nothing is built of a section before it exists."""


@dataclass(frozen=True, slots=True, eq=False)
class Entry:
    """One row of the catalogue."""

    table: str
    row: dict[str, str]
    size: Dimensions

    @property
    def designation(self) -> str:
        return self.row["name"]

    @property
    def nominal_wall(self) -> float:
        """The thickness in the name, which a model may draw in place of the true one."""
        return optional_number(self.row["nominal_t"]) or self.size.web

    @property
    def region(self) -> str:
        return str(tables()[self.table]["region"])

    @property
    def historical(self) -> bool:
        return bool(self.row["until"])

    def may_be_from(self, origin: str | None) -> bool:
        return self.region in _index()["regions"].get(origin or "", [])

    def remoteness(self, year: int | None, origin: str | None) -> tuple[int, int]:
        """How unlikely the section is for a building: by region first, then by years."""
        regions = _index()["regions"].get(origin or "", [])
        place = regions.index(self.region) if self.region in regions else len(regions)
        if year is None:
            return place, 0
        early, late = int(self.row["from"]) - year, year - int(self.row["until"] or year)
        return place, max(_NOT_YET_ROLLED * early, late, 0)


def section_named(
    name: str,
    year: int | None = None,
    origin: str | None = None,
    stated_in: Origin = Origin.PROJECT,
) -> Section | None:
    """The section that a text names, or None.

    Of several with the name, those nearest the building's year and origin are taken, and of them
    the weakest. ``stated_in`` is the origin of dimensions read from the name itself.
    """
    for designation in read_designations(name):
        if entries := entries_named(designation):
            return likeliest(designation.text, entries, year, origin)
        if size := size_in_name(designation):
            return _sized_section(size, designation.text, stated_in)
    listed = [
        _entry(table, index)
        for table in tables()
        for index, row in enumerate(_rows(table))
        if same_text(row["name"], name)
    ]
    return likeliest(name, listed, year, origin) if listed else None


def likeliest(text: str, entries: Sequence[Entry], year: int | None, origin: str | None) -> Section:
    """The weakest of the entries that best suit a building.

    With no year to go by, the spelling dates a name: W16X36 is not 16WF36.
    """
    if year is None:
        entries = [entry for entry in entries if same_text(entry.designation, text)] or entries
    nearest = min(entry.remoteness(year, origin) for entry in entries)
    suited = [entry for entry in entries if entry.remoteness(year, origin) == nearest]
    weakest = min(suited, key=lambda entry: strength(entry))
    return _one_of_several(weakest) if len(suited) > 1 else section_of(weakest)


def entries_named(name: Designation) -> tuple[Entry, ...]:
    """Every entry that a designation could mean."""
    numbers = name.spelt_out
    near = [
        candidate
        for table in name.rules.get("tables", ())
        for candidate in _by_name(table).get((name.series, numbers[0]), ())
    ]
    found = [(table, row) for key, table, row in near if key == numbers] or [
        (table, row) for key, table, row in near if same_numbers(name, numbers, key)
    ]
    if name.rules.get("partial"):
        found += [(table, row) for key, table, row in near if key[:-1] == numbers]
    return tuple(_entry(*place) for place in dict.fromkeys(found))


def differ_in_mass(entries: Sequence[Entry]) -> bool:
    """Whether a name's entries are different sections, as for 310UC, and not editions of one."""
    masses = [float(entry.row["mass"]) for entry in entries if entry.row["mass"]]
    return bool(masses) and max(masses) > 1.05 * min(masses)


def entries_near(table: str, shape: Shape, depth: float) -> list[Entry]:
    """The entries of a table with this shape, and a depth within 2 mm or so."""
    rows = _by_depth(table)
    return [
        _entry(table, row)
        for step in range(-2, 3)
        for row in rows.get((shape.value, round(depth) + step), ())
    ]


def tables() -> dict[str, dict[str, Any]]:
    """The catalogue's files, in the order of preference when nothing else decides."""
    listed: dict[str, dict[str, Any]] = _index()["tables"]
    return listed


@cache
def section_of(entry: Entry) -> Section:
    """An entry's section: tabulated properties where it has them, the rest from its outline."""
    row = entry.row
    tabulated = {name: float(row[name]) for name in _PROPERTIES if row[name]}
    source = f"{entry.designation} ({row['series']}, {entry.region})"
    section = build_section(
        entry.designation, entry.size, draw(entry.size), Origin.CATALOGUE, source, tabulated
    )
    radius = section.root_radius
    if "r" in row["fitted"]:
        radius = Quantity(radius, "mm", radius.meaning, Origin.CATALOGUE, f"fitted for {source}")
    forming = Forming(_index()["forming"].get(row["series"], Forming.ROLLED))
    return replace(
        section,
        forming=forming,
        family=row["series"],
        region=entry.region,
        root_radius=radius,
        notes=(_TAPER_NOTE,) if entry.size.slope and not row["sx"] else (),
    )


@cache
def _one_of_several(entry: Entry) -> Section:
    note = (
        f"The name fits more than one section. The weakest, {entry.designation} "
        f"({entry.row['series']}), is used."
    )
    section = section_of(entry)
    return replace(section, notes=(note, *section.notes))


@cache
def _sized_section(size: NamedSize, text: str, origin: Origin) -> Section:
    return section_of_size(size, text, origin)


def strength(entry: Entry) -> float:
    """Mostly the major-axis modulus, with the minor axis to part near equals."""
    section = section_of(entry)
    return section.sx * math.pow(section.sy, 0.25)


def _index() -> dict[str, Any]:
    return read_toml("tables/sections/index.toml")


def _rows(table: str) -> tuple[dict[str, str], ...]:
    return read_rows(f"tables/sections/{table}.csv")


@cache
def _entry(table: str, index: int) -> Entry:
    row = _rows(table)[index]
    d, b, tw, tf, r, toe, slope = (
        float(row[column] or 0) for column in ("d", "b", "tw", "tf", "r", "toe_r", "slope_deg")
    )
    gauge = optional_number(row["gauge"])
    size = Dimensions(Shape(row["shape"]), d, b, tw, tf, r, toe, math.radians(slope), gauge)
    return Entry(table, row, size)


@cache
def _by_name(table: str) -> dict[tuple[str, float], list[tuple[Numbers, str, int]]]:
    found: dict[tuple[str, float], list[tuple[Numbers, str, int]]] = {}
    for index, row in enumerate(_rows(table)):
        for key in filter(None, row["keys"].split("|")):
            series, *words = key.split()
            numbers = tuple(map(float, words))
            found.setdefault((series, numbers[0]), []).append((numbers, table, index))
    return found


@cache
def _by_depth(table: str) -> dict[tuple[str, int], list[int]]:
    found: dict[tuple[str, int], list[int]] = {}
    for index, row in enumerate(_rows(table)):
        found.setdefault((row["shape"], round(float(row["d"]))), []).append(index)
    return found
