"""Profile definitions as polygons, in mm."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely

from ifcsteel.reading.geometry.curves import Curves
from ifcsteel.reading.geometry.faults import UnreadableError, UnsupportedError
from ifcsteel.reading.geometry.meshes import enclosed_area
from ifcsteel.reading.geometry.placements import FARTHEST, IDENTITY, Array, Placements
from ifcsteel.reading.units import FileUnits
from ifcsteel.sections import profiles

_STEEPEST_SLOPE = 0.6
_DEEPEST = 16
_SAME_POINT = 0.01


@dataclass(frozen=True, eq=False)
class Outline:
    """A plane shape. Like profiles share one, so its identity is a cache key."""

    polygon: Any

    @cached_property
    def centroid(self) -> tuple[float, float]:
        centre = self.polygon.centroid
        return centre.x, centre.y

    @cached_property
    def size(self) -> float:
        left, bottom, right, top = self.polygon.bounds
        return float(max(right - left, top - bottom))

    @cached_property
    def rings(self) -> list[Array]:
        """Every boundary, without its repeated last point."""
        rings = shapely.get_rings(shapely.get_parts(self.polygon))
        return [shapely.get_coordinates(ring)[:-1] for ring in rings]

    @cached_property
    def rim(self) -> Array:
        """Points all along the boundary, close enough together to find a pointed end's tip.

        One more lies inside, to meet a cut that hollows the section without touching its boundary.
        """
        boundary = shapely.segmentize(self.polygon, self.size / 16)
        points: Array = shapely.get_coordinates([boundary, self.polygon.point_on_surface()])
        return points


@dataclass(frozen=True, slots=True)
class Profile:
    outline: Outline
    position: Array
    """From the outline's plane to the swept solid's."""
    name: str = ""
    guessed_slope: bool = False
    """True where a flange slope was read from a file that declares no angle unit."""


def transformed(polygon: Any, matrix: Array, offset: Array | float = 0.0) -> Any:
    """A polygon under a 2 x 2 matrix and a shift."""
    return shapely.transform(polygon, lambda points: points @ matrix.T + offset)


def merged(polygons: list[Any]) -> Any:
    """The union, with the hairline gaps that rounding leaves between touching parts closed."""
    if len(polygons) == 1:
        return polygons[0]
    grown = shapely.union_all(shapely.buffer(polygons, _SAME_POINT, join_style="mitre"))
    return shapely.buffer(grown, -_SAME_POINT, join_style="mitre").simplify(_SAME_POINT / 10)


def _asymmetric_i(depth: float, web: float, *sizes: float) -> Any:
    return profiles.asymmetric_i_shape(
        depth, web, profiles.Flange(*sizes[:5]), profiles.Flange(*sizes[5:])
    )


def _ellipse(a: float, b: float) -> Any:
    return transformed(profiles.circle(2 * a), np.diag([1.0, b / a]))


def _trapezium(bottom: float, top: float, depth: float, shift: float) -> Any:
    corners = np.array([(0, 0), (bottom, 0), (shift + top, depth), (shift, depth)])
    return shapely.Polygon(corners - (bottom / 2, depth / 2))


# Each shape's maker and the attributes it takes. Alternatives are other schemas' names.
_FLANGED = "WebThickness FlangeThickness FilletRadius"
_PARAMETRIC: dict[str, tuple[Callable[..., Any], str]] = {
    "IShape": (
        profiles.i_shape,
        f"OverallDepth OverallWidth {_FLANGED} FlangeEdgeRadius FlangeSlope",
    ),
    "AsymmetricIShape": (
        _asymmetric_i,
        "OverallDepth WebThickness BottomFlangeWidth|OverallWidth "
        "BottomFlangeThickness|FlangeThickness BottomFlangeFilletRadius|FilletRadius "
        "BottomFlangeEdgeRadius BottomFlangeSlope TopFlangeWidth "
        "TopFlangeThickness|BottomFlangeThickness|FlangeThickness TopFlangeFilletRadius "
        "TopFlangeEdgeRadius TopFlangeSlope",
    ),
    "UShape": (profiles.u_shape, f"Depth FlangeWidth {_FLANGED} EdgeRadius FlangeSlope"),
    "CShape": (profiles.c_shape, "Depth Width WallThickness Girth InternalFilletRadius"),
    "LShape": (profiles.l_shape, "Depth Width|Depth Thickness FilletRadius EdgeRadius LegSlope"),
    "TShape": (
        profiles.t_shape,
        f"Depth FlangeWidth {_FLANGED} FlangeEdgeRadius WebEdgeRadius WebSlope FlangeSlope",
    ),
    "ZShape": (profiles.z_shape, f"Depth FlangeWidth {_FLANGED} EdgeRadius"),
    "Rectangle": (profiles.rectangle, "XDim YDim"),
    "RoundedRectangle": (profiles.rectangle, "XDim YDim RoundingRadius"),
    "RectangleHollow": (
        profiles.hollow_rectangle,
        "XDim YDim WallThickness InnerFilletRadius OuterFilletRadius",
    ),
    "Circle": (lambda radius: profiles.circle(2 * radius), "Radius"),
    "CircleHollow": (
        lambda radius, wall: profiles.hollow_circle(2 * radius, wall),
        "Radius WallThickness",
    ),
    "Ellipse": (_ellipse, "SemiAxis1 SemiAxis2"),
    "Trapezium": (_trapezium, "BottomXDim TopXDim YDim TopXOffset"),
}


class Outlines:
    def __init__(self, units: FileUnits, placements: Placements, curves: Curves) -> None:
        self._units, self._placements, self._curves = units, placements, curves
        self._profiles: dict[int, Profile] = {}
        self._outlines: dict[object, Outline] = {}
        self._parametric: dict[object, tuple[Outline, bool]] = {}

    def profile(self, definition: Any, depth: int = 0) -> Profile:
        number = definition.id()
        if number not in self._profiles:
            if depth > _DEEPEST:
                raise UnreadableError("its profile refers to itself")
            self._profiles[number] = self._read(definition, depth)
        return self._profiles[number]

    def shared(self, polygon: Any) -> Outline:
        """The one Outline for every polygon with these corners."""
        key = (shapely.get_coordinates(polygon).round(3) + 0.0).tobytes()
        return self._outlines.setdefault(key, Outline(polygon))

    def _read(self, definition: Any, depth: int) -> Profile:
        kind, name = definition.is_a()[3:].removesuffix("ProfileDef"), definition[1] or ""
        if kind in _PARAMETRIC:
            key = (kind, *(definition[index] for index in range(3, len(definition))))
            if key not in self._parametric:
                self._parametric[key] = self._from_parameters(definition, kind)
            outline, guessed = self._parametric[key]
            return Profile(outline, self._placements.axes(definition[2]), name, guessed)
        if kind in ("Derived", "Mirrored"):
            parent = self.profile(definition[2], depth + 1)
            mirror = np.diag([-1.0, 1.0, 1.0, 1.0])
            change = mirror if kind == "Mirrored" else self._placements.operator(definition[3])
            position = change @ parent.position
            return Profile(parent.outline, position, name or parent.name, parent.guessed_slope)
        if kind == "Composite":
            parts = [self.profile(part, depth + 1) for part in definition[2]]
            polygon = merged([placed_polygon(part) for part in parts])
            return Profile(
                self.shared(polygon), IDENTITY, name, any(p.guessed_slope for p in parts)
            )
        return Profile(self._drawn(definition, kind), IDENTITY, name)

    def _from_parameters(self, definition: Any, kind: str) -> tuple[Outline, bool]:
        make, attributes = _PARAMETRIC[kind]
        sizes, sloped = [], False
        for names in attributes.split():
            given = (getattr(definition, name, None) for name in names.split("|"))
            value = next(filter(None, given), 0.0)
            if names.endswith("Slope"):
                sizes.append(self._units.radians(value, _STEEPEST_SLOPE))
                sloped = sloped or value != 0
            else:
                sizes.append(round(value * self._units.mm, 6))
        if not all(abs(size) < FARTHEST for size in sizes):
            raise UnreadableError("its profile's sizes are not finite numbers")
        try:
            polygon = make(*sizes)
        except ValueError as error:
            raise UnreadableError(f"its profile has impossible sizes ({error})") from None
        return self.shared(polygon), sloped and "PLANEANGLEUNIT" not in self._units.declared

    def _drawn(self, definition: Any, kind: str) -> Outline:
        if kind == "CenterLine":
            line = shapely.LineString(self._curves.points(definition[2])[:, :2])
            half = definition[3] * self._units.mm / 2
            return self.shared(line.buffer(half, cap_style="flat", join_style="mitre"))
        if not definition.is_a("IfcArbitraryClosedProfileDef"):
            raise UnsupportedError(f"its profile is an {definition.is_a()}, which is not read")
        curves = [definition[2], *(definition[3] if len(definition) > 3 else ())]
        rings = [self._curves.points(curve)[:, :2] for curve in curves]
        key = tuple(ring.tobytes() for ring in rings)
        if key not in self._outlines:
            self._outlines[key] = self.shared(_enclosed(rings))
        return self._outlines[key]


def placed_polygon(profile: Profile) -> Any:
    return transformed(profile.outline.polygon, profile.position[:2, :2], profile.position[:2, 3])


def _enclosed(rings: list[Array]) -> Any:
    outer, *holes = (
        ring[np.abs(ring - np.roll(ring, 1, axis=0)).max(axis=1) > _SAME_POINT] for ring in rings
    )
    if len(outer) < 3:
        raise UnreadableError("its outline encloses no area")
    polygon = shapely.Polygon(outer, [hole for hole in holes if len(hole) >= 3])
    if polygon.is_valid:
        return polygon
    # A tube may be drawn as one slit loop, wound either way inside, and arcs overshoot by a hair.
    sides = [np.stack([ring, np.roll(ring, 1, axis=0)], axis=1) for ring in (outer, *holes)]
    parts = shapely.get_parts(enclosed_area(np.vstack(sides)))
    mended = max(parts, key=lambda part: part.area, default=polygon)
    hollow = sum(shapely.Polygon(ring).area for ring in mended.interiors)
    misfit = min(abs(polygon.area - mended.area - turns * hollow) for turns in (0, 2))
    if not mended.is_valid or misfit > 0.005 * mended.area:
        raise UnreadableError("its outline crosses itself")
    return mended
