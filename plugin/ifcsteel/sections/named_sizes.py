"""Sections whose names carry their own dimensions: tubes, angles, rods, flats and plate girders."""

from dataclasses import dataclass, replace

from shapely import MultiPolygon
from shapely.affinity import scale, translate

from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.model.section import Section, Shape
from ifcsteel.sections.build import build_section
from ifcsteel.sections.dimensions import Dimensions, describe, draw
from ifcsteel.sections.spelling import Designation

_INCH_MM = 25.4
_THICKEST_INCHES = 2.5
_SMALLEST_MM, _LARGEST_MM, _THINNEST_MM = 5, 4000, 0.5


@dataclass(frozen=True, slots=True)
class NamedSize:
    """A shape read from a name. For a double angle, ``size`` is one angle, back leg upright."""

    size: Dimensions
    nominal_wall: float
    gap: float | None = None
    """Between the backs of a double angle. None for any other shape."""


def size_in_name(name: Designation) -> NamedSize | None:
    """The shape that a name spells out, if its series has such names and the shape is possible."""
    small = max(name.numbers) < name.rules.get("inches_below", 0)
    unit = _INCH_MM if small and min(name.numbers) <= _THICKEST_INCHES else 1
    for shape, layouts in name.rules.get("sizes", {}).items():
        for layout in layouts:
            letters = layout.split()
            if len(letters) != len(name.numbers):
                continue
            given = {k: round(unit * n, 6) for k, n in zip(letters, name.numbers, strict=True)}
            size = _sized(Shape(shape), given, name.rules.get("design_wall", 1))
            if size and given.get("2", 2) == 2:
                return size
    return None


def section_of_size(named: NamedSize, designation: str, origin: Origin) -> Section:
    """The section, with no fillets, and with a tube's corners as round as cold forming makes."""
    size, source = named.size, f"the name {designation}"
    outline = draw(size)
    if named.gap is None:
        section = build_section(designation, size, outline, origin, source)
        if size.shape is not Shape.RHS:
            return section
        radius = section.root_radius
        assumed = Quantity(radius, "mm", radius.meaning, Origin.DEFAULT, "cold-formed corner")
        note = "The corners are taken as cold-formed, which gives the least area."
        return replace(section, root_radius=assumed, notes=(note,))
    long, short = max(size.depth, size.width), min(size.depth, size.width)
    one = replace(size, depth=long, width=short)
    angle = build_section(describe(one), one, draw(one), origin, source)
    right = translate(scale(outline, 1, -1, origin=(0, 0)), (size.width + named.gap) / 2)
    pair = MultiPolygon([scale(right, -1, 1, origin=(0, 0)), right])
    whole = replace(size, shape=Shape.DOUBLE_ANGLE, width=2 * size.width + named.gap)
    return build_section(designation, whole, pair, origin, source, parts=(angle, angle))


def _sized(shape: Shape, given: dict[str, float], design_wall: float) -> NamedSize | None:
    depth, width = (given.get(letter, given.get("s", 0)) for letter in "db")
    if shape in (Shape.RHS, Shape.ANGLE, Shape.FLAT):
        depth, width = max(depth, width), min(depth, width)
    nominal = given.get("t", given.get("w", width))
    web = nominal * design_wall
    double = shape is Shape.DOUBLE_ANGLE
    size = Dimensions(Shape.ANGLE if double else shape, depth, width, web, given.get("f", web))
    if shape is Shape.RHS:
        size = replace(size, root_radius=min((2 if web <= 3 else 2.5) * web, width / 2))
    solid = shape in (Shape.ROD, Shape.FLAT)
    possible = _SMALLEST_MM <= depth <= _LARGEST_MM and min(web, size.flange) >= _THINNEST_MM
    if not possible or not (solid or 2.5 * max(web, size.flange) < min(depth, width)):
        return None
    return NamedSize(size, nominal, given.get("g", 0.0) if double else None)
