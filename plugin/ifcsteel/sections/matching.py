"""Deciding whether a measured shape is a given catalogue section or named size."""

import math
from collections.abc import Iterable
from typing import NamedTuple

from ifcsteel.model.section import Section, Shape
from ifcsteel.sections.catalogue import Entry, entries_near, section_of, strength, tables
from ifcsteel.sections.dimensions import Dimensions
from ifcsteel.sections.named_sizes import NamedSize
from ifcsteel.sections.plain_shapes import Recognised

_CLEAR_TAPER = math.radians(2)
_YEARS_IN_STOCK = 25
_MOST_FILLET_AREA = 1.09
_EXACT_WALL = 0.03
"""Tells a quarter-inch wall from a 6.3 mm one."""


class Tolerance(NamedTuple):
    """Each is a length in mm and a share of the dimension, of which the greater applies."""

    overall: tuple[float, float]
    thickness: tuple[float, float]


UNNAMED = Tolerance(overall=(0.6, 0.001), thickness=(0.09, 0.007))
"""Only the rounding of published tables: a custom section must not pass for a neighbour."""
NAMED = Tolerance(overall=(1.5, 0.01), thickness=(0.15, 0.03))
"""Also the differences between editions of one section."""


def deviation(
    measured: Dimensions, listed: Dimensions, nominal_wall: float, tolerance: Tolerance
) -> float:
    """The largest difference in size, as a share of its tolerance. Up to 1 is a match."""
    if measured.shape is not listed.shape or measured.other_flange:
        return math.inf
    if measured.slope > _CLEAR_TAPER and not listed.slope:
        return math.inf
    overall = max(
        _share(measured.depth, listed.depth, tolerance.overall),
        _share(measured.width, listed.width, tolerance.overall),
    )
    # Standards measure a sloping flange at different points, up to half a web thickness apart.
    slack = listed.web / 2 * math.tan(measured.slope)
    thickness = min(
        max(
            _share(measured.web, web, tolerance.thickness),
            _share(measured.flange, flange, tolerance.thickness, slack),
        )
        for web, flange in (
            (listed.web, listed.flange),
            (nominal_wall, listed.flange + nominal_wall - listed.web),
        )
    )
    return max(overall, thickness)


def fits_size(found: Recognised, named: NamedSize) -> bool:
    """Whether an outline has the size that a name spells out."""
    size, listed = found.size, named.size
    if named.gap is None:
        return deviation(size, listed, named.nominal_wall, NAMED) <= 1
    if size.shape is Shape.TEE:
        touching = Dimensions(Shape.TEE, listed.depth, 2 * listed.width, 2 * listed.web, listed.web)
        return deviation(size, touching, touching.web, NAMED) <= 1
    if size.shape is not Shape.DOUBLE_ANGLE:
        return False
    long, short = max(listed.depth, listed.width), min(listed.depth, listed.width)
    angle = Dimensions(Shape.ANGLE, long, short, listed.web, listed.web)
    return deviation(found.parts[0].size, angle, listed.web, NAMED) <= 1


def best_named(
    found: Recognised, entries: Iterable[Entry], year: int | None, origin: str | None
) -> Entry | None:
    """Of the entries that a name could mean, the one that the outline bears out."""
    fitting = [e for e in entries if deviation(found.size, e.size, e.nominal_wall, NAMED) <= 1]
    return min(fitting, key=lambda entry: _rank(found, entry, year, origin), default=None)


def best_unnamed(found: Recognised, year: int | None, origin: str | None) -> Entry | None:
    """The catalogue section that an outline is, judged by its size alone."""
    size, fitting = found.size, list[Entry]()
    for table, about in tables().items():
        suited = any(entry.remoteness(year, origin) == (0, 0) for entry in fitting)
        if suited and about.get("historical"):
            break
        fitting += [
            entry
            for entry in entries_near(table, size.shape, size.depth)
            if deviation(size, entry.size, _drawn_wall(size, entry, origin), UNNAMED) <= 1
            and _is_credible(found, entry, year)
        ]
    return min(fitting, key=lambda entry: _rank(found, entry, year, origin), default=None)


def only_web_is_thicker(measured: Dimensions, named: Section) -> bool:
    """Whether an outline is the named I or channel but for a web drawn too thick."""
    if named.shape not in (Shape.I, Shape.CHANNEL) or measured.web <= named.web:
        return False
    thickened = Dimensions(named.shape, named.depth, named.width, measured.web, named.flange)
    return deviation(measured, thickened, measured.web, NAMED) <= 1


def are_twins(one: Section, other: Section) -> bool:
    """Whether one unnamed outline could be taken for either, as with inch and metric editions."""
    overall = ((one.depth, other.depth), (one.width, other.width))
    thickness = ((one.web, other.web), (one.flange, other.flange))
    return (
        one.shape is other.shape
        and all(_share(a, b, UNNAMED.overall) <= 2 for a, b in overall)
        and all(_share(a, b, UNNAMED.thickness) <= 2 for a, b in thickness)
    )


def radii_differ(measured: Dimensions, listed: Dimensions) -> bool:
    """Whether the outline draws fillets or corners, and not those of the listed section."""
    gap = abs(measured.root_radius - listed.root_radius)
    return measured.root_radius > 0 and gap > 0.25 * listed.root_radius + 0.5


def _drawn_wall(measured: Dimensions, entry: Entry, origin: str | None) -> float:
    """The nominal thickness, unless steel from elsewhere could truly have that size."""
    distinctive = (
        origin in (None, "unknown")
        and entry.size.shape is not Shape.ANGLE
        and abs(measured.web - entry.nominal_wall) <= _EXACT_WALL
    )
    return entry.nominal_wall if distinctive or entry.may_be_from(origin) else entry.size.web


def _is_credible(found: Recognised, entry: Entry, year: int | None) -> bool:
    """Whether the entry suits the date, and adds no more to the outline than missing fillets."""
    if year and entry.historical and year > int(entry.row["until"]) + _YEARS_IN_STOCK:
        return False
    if entry.size.shape is Shape.RHS and radii_differ(found.size, entry.size):
        return False
    gain = section_of(entry).area / found.outline.area
    return bool(gain <= (1.01 if radii_differ(found.size, entry.size) else _MOST_FILLET_AREA))


def _rank(
    found: Recognised, entry: Entry, year: int | None, origin: str | None
) -> tuple[float, ...]:
    apart = deviation(found.size, entry.size, entry.nominal_wall, UNNAMED)
    order = list(tables()).index(entry.table)
    closeness = (entry.historical, round(2 * apart))
    # An edition that is drawn exactly comes before one that merely suits the building's year.
    return (apart > 1, *entry.remoteness(year, origin), *closeness, order, strength(entry))


def _share(measured: float, listed: float, allowed: tuple[float, float], slack: float = 0) -> float:
    return max(abs(measured - listed) - slack, 0) / max(allowed[0], allowed[1] * listed)
