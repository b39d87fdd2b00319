"""The few numbers that describe a plain shape, and the outline that they draw."""

import math
from dataclasses import dataclass

from shapely import Polygon

from ifcsteel.model.section import Shape
from ifcsteel.sections import profiles

SOLID = frozenset({Shape.ROD, Shape.FLAT})
ROLLED_OPEN = frozenset({Shape.I, Shape.CHANNEL, Shape.ANGLE, Shape.TEE})


@dataclass(frozen=True, slots=True)
class Dimensions:
    """In mm and radians, with the meanings that ``Section`` gives them."""

    shape: Shape
    depth: float
    width: float
    web: float
    flange: float
    root_radius: float = 0
    """For a rectangular tube, the outside corner radius."""
    toe_radius: float = 0
    slope: float = 0
    gauge: float | None = None
    """How far from the toe a sloping flange has its thickness. None is half the outstand."""
    other_flange: tuple[float, float] | None = None
    """The larger flange's width and thickness. It is drawn on top."""


def draw(size: Dimensions) -> Polygon:
    """The outline of a plain shape, centred on its bounding box."""
    d, b, tw, r = size.depth, size.width, size.web, size.root_radius
    match size.shape:
        case Shape.I:
            top = _flange(size, *(size.other_flange or (b, size.flange)))
            return profiles.asymmetric_i_shape(d, tw, _flange(size, b, size.flange), top)
        case Shape.CHANNEL:
            tf = _flange(size, b, size.flange).thickness
            return profiles.u_shape(d, b, tw, tf, r, size.toe_radius, size.slope)
        case Shape.TEE:
            tf = _flange(size, b, size.flange).thickness
            return profiles.t_shape(d, b, tw, tf, r, size.toe_radius, slope=size.slope)
        case Shape.ANGLE:
            return profiles.l_shape(d, b, tw, r, size.toe_radius)
        case Shape.RHS:
            return profiles.hollow_rectangle(b, d, tw, max(r - tw, 0), r)
        case Shape.CHS:
            return profiles.hollow_circle(d, tw)
        case Shape.ROD:
            return profiles.circle(d)
        case Shape.FLAT:
            return profiles.rectangle(b, d)
    raise ValueError(f"a {size.shape} section is not drawn from dimensions")


def describe(size: Dimensions) -> str:
    """A name for a section that has none, such as ``I 400x200x8x13``."""
    numbers = {
        Shape.ROD: (size.depth,),
        Shape.CHS: (size.depth, size.web),
        Shape.RHS: (size.depth, size.width, size.web),
        Shape.ANGLE: (size.depth, size.width, size.web),
        Shape.FLAT: (size.depth, size.width),
    }.get(size.shape, (size.depth, size.width, size.web, size.flange))
    word = size.shape.upper() if size.shape in (Shape.RHS, Shape.CHS) else size.shape.value
    name = f"{word} {_joined(numbers)}"
    return f"{name} with {_joined(size.other_flange)} flange" if size.other_flange else name


def _joined(numbers: tuple[float, ...]) -> str:
    return "x".join(f"{round(number, 1):g}" for number in numbers)


def _flange(size: Dimensions, width: float, thickness: float) -> profiles.Flange:
    """A flange, with its thickness moved to where IFC measures it."""
    sides = 1 if size.shape is Shape.CHANNEL else 2
    gauge = (width - size.web) / (2 * sides) if size.gauge is None else size.gauge
    thickness += (width / (2 * sides) - gauge) * math.tan(size.slope)
    return profiles.Flange(width, thickness, size.root_radius, size.toe_radius, size.slope)
