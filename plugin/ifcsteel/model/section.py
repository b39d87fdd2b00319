"""A member's cross-section."""

from dataclasses import dataclass
from enum import StrEnum

from ifcsteel.model.calculation import Origin, Quantity

Ring = tuple[tuple[float, float], ...]


class Shape(StrEnum):
    I = "I"
    CHANNEL = "channel"
    ANGLE = "angle"
    TEE = "tee"
    RHS = "rhs"
    CHS = "chs"
    ROD = "rod"
    FLAT = "flat"
    DOUBLE_ANGLE = "double-angle"
    PLATED = "plated"
    BOXED = "boxed"
    LACED = "laced"
    OTHER = "other"


class Forming(StrEnum):
    ROLLED = "rolled"
    WELDED = "welded"
    COLD_FORMED = "cold-formed"
    UNKNOWN = "unknown"


@dataclass(frozen=True, slots=True, eq=False)
class Section:
    """Dimensions and properties, with the depth upright and x the horizontal centroidal axis.

    Members of one section share one object, so its identity is a cache key. An angle's depth is
    its long leg. A tube or rod holds its diameter in both ``depth`` and ``width``. Shapes with one
    thickness repeat it in ``web`` and ``flange``. With unequal flanges, ``width`` and ``flange``
    are the smaller flange's and ``other_flange`` holds the larger's width and thickness. A
    flat's depth is its long side. A built-up section has its overall depth and width, and the
    thicknesses of its main part.
    """

    designation: str
    shape: Shape
    source: Origin
    forming: Forming
    depth: Quantity
    width: Quantity
    web: Quantity
    flange: Quantity
    root_radius: Quantity
    area: Quantity
    ix: Quantity
    iy: Quantity
    i_min: Quantity
    """About the minor principal axis."""
    zx: Quantity
    """The lesser elastic modulus."""
    zy: Quantity
    sx: Quantity
    """The plastic modulus."""
    sy: Quantity
    j: Quantity | None
    """None where the parts are unconnected or the shape gives no sound value."""
    iw: Quantity | None
    outline: tuple[Ring, ...]
    """The outer ring of each part, about the centroid, for drawing."""
    other_flange: tuple[Quantity, Quantity] | None = None
    tapered_flanges: bool = False
    parts: tuple["Section", ...] = ()
    """The components of a built-up section."""
    family: str = ""
    """The catalogue series, such as ``UB`` or ``BSB1932``."""
    region: str = ""
    """Whose catalogue lists it: ``Australia``, ``UK``, ``USA`` or ``Europe``. Not proof of mill."""
    notes: tuple[str, ...] = ()
    holes: tuple[Ring, ...] = ()
    """The inner rings, in the axes of ``outline``."""
