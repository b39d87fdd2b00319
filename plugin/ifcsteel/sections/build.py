"""Making a ``Section`` from dimensions and an outline, with the origin of every figure."""

from collections.abc import Mapping
from dataclasses import replace

import shapely
from shapely import LinearRing

from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.model.section import Forming, Ring, Section, Shape
from ifcsteel.sections.dimensions import Dimensions
from ifcsteel.sections.properties import Outline, Properties, properties_of
from ifcsteel.sections.torsion import torsion_constant, warping_constant

_MEANINGS = {
    "depth": ("mm", "section depth"),
    "width": ("mm", "section width"),
    "web": ("mm", "web thickness"),
    "flange": ("mm", "flange thickness"),
    "root_radius": ("mm", "root radius"),
    "area": ("mm2", "gross area"),
    "ix": ("mm4", "second moment of area about x"),
    "iy": ("mm4", "second moment of area about y"),
    "i_min": ("mm4", "second moment of area about the minor principal axis"),
    "zx": ("mm3", "elastic modulus about x"),
    "zy": ("mm3", "elastic modulus about y"),
    "sx": ("mm3", "plastic modulus about x"),
    "sy": ("mm3", "plastic modulus about y"),
    "j": ("mm4", "torsion constant"),
    "iw": ("mm6", "warping constant"),
    "other_width": ("mm", "width of the larger flange"),
    "other_thickness": ("mm", "thickness of the larger flange"),
}
_LENGTHS = ("depth", "width", "web", "flange", "root_radius")


def build_section(
    designation: str,
    size: Dimensions,
    outline: Outline,
    origin: Origin,
    source: str,
    tabulated: Mapping[str, float] | None = None,
    parts: tuple[Section, ...] = (),
) -> Section:
    """A section whose properties are the ``tabulated`` ones, and otherwise the outline's."""
    given = tabulated or {}
    drawn = properties_of(outline)
    properties = _consistent(drawn, given)

    def quantity(name: str, value: float) -> Quantity:
        stated = name in given or name in _LENGTHS or origin is Origin.GEOMETRY
        where = source if stated else f"computed for {source}"
        return Quantity(given.get(name, value), *_MEANINGS[name], origin, where)

    j = torsion_constant(size, outline)
    iw = _warping(size, properties, parts)
    polygons = shapely.get_parts(outline)
    return Section(
        designation=designation,
        shape=size.shape,
        source=origin,
        forming=_forming(size),
        depth=quantity("depth", size.depth),
        width=quantity("width", size.width),
        web=quantity("web", size.web),
        flange=quantity("flange", size.flange),
        root_radius=quantity("root_radius", size.root_radius),
        area=quantity("area", properties.area),
        ix=quantity("ix", properties.ix),
        iy=quantity("iy", properties.iy),
        i_min=quantity("i_min", properties.i_min),
        zx=quantity("zx", properties.zx),
        zy=quantity("zy", properties.zy),
        sx=quantity("sx", properties.sx),
        sy=quantity("sy", properties.sy),
        j=None if j is None else quantity("j", j),
        iw=None if iw is None else quantity("iw", iw),
        outline=tuple(_ring(part.exterior, drawn) for part in polygons),
        holes=tuple(_ring(ring, drawn) for part in polygons for ring in part.interiors),
        other_flange=size.other_flange
        and (
            quantity("other_width", size.other_flange[0]),
            quantity("other_thickness", size.other_flange[1]),
        ),
        tapered_flanges=size.slope > 0,
        parts=parts,
    )


def _consistent(drawn: Properties, tabulated: Mapping[str, float]) -> Properties:
    """The outline's properties brought into line with the tabulated A, Ix and Iy.

    A plastic modulus is reduced by the worse of the ratios for area and second moment, and is
    never increased.
    """
    area, ix, iy = (
        tabulated.get(name, getattr(drawn, name)) / getattr(drawn, name)
        for name in ("area", "ix", "iy")
    )
    return replace(
        drawn,
        area=drawn.area * area,
        ix=drawn.ix * ix,
        iy=drawn.iy * iy,
        ixy=drawn.ixy * (ix * iy) ** 0.5,
        zx=drawn.zx * ix,
        zy=drawn.zy * iy,
        sx=drawn.sx * min(area, ix, 1),
        sy=drawn.sy * min(area, iy, 1),
    )


def _warping(size: Dimensions, properties: Properties, parts: tuple[Section, ...]) -> float | None:
    """Cover plates only add to Iw, so a plated section safely takes that of its rolled part."""
    if size.shape is Shape.PLATED:
        return parts[0].iw
    return warping_constant(size, properties)


def _forming(size: Dimensions) -> Forming:
    if size.shape in (Shape.ROD, Shape.FLAT) or (size.shape is Shape.I and size.slope):
        return Forming.ROLLED
    return Forming.UNKNOWN


def _ring(ring: LinearRing, properties: Properties) -> Ring:
    points = shapely.get_coordinates(ring.simplify(0.05))[:-1] - properties.centroid
    return tuple((x, y) for x, y in points.round(3).tolist())
