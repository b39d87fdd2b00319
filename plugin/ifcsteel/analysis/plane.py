"""A plane frame as the solvers see it: x along the frame, y up, in any consistent units.

Axial force is positive in tension. A bending moment is positive where it sags an element that
runs from left to right. Models that compare equal have equal results, so a model is its own
cache key.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from ifcsteel.errors import IfcSteelError
from ifcsteel.model.wording import listed

RIGID = math.inf
PINNED = 0.0


class UnstableError(IfcSteelError):
    """A structure that cannot stand. ``elements`` indexes the model's elements at fault."""

    def __init__(self, message: str, elements: tuple[int, ...] = ()) -> None:
        super().__init__(message)
        self.elements = elements


class Backbone(NamedTuple):
    """Force against plastic deformation, both as magnitudes.

    The force rises from ``strength`` to ``peak`` times it over ``plastic``, drops there to
    ``residual`` times it, and is lost at ``ultimate``. A brittle part has ``plastic`` zero.
    """

    strength: float
    plastic: float = math.inf
    residual: float = 0.0
    ultimate: float = math.inf
    peak: float = 1.0


class Yielding(StrEnum):
    START = "start"
    """Rotation at the element's first end."""
    END = "end"
    AXIAL = "axial"
    """Change of length. Positive is tension."""
    SHEAR = "shear"
    """Shear rotation, as of a link."""


class Hinge(NamedTuple):
    """A place that can yield. A side without a backbone stays elastic."""

    element: int
    kind: Yielding
    positive: Backbone | None
    negative: Backbone | None


class Element(NamedTuple):
    start: int
    end: int
    ea: float
    ei: float = 0.0
    """Zero for a truss member."""
    springs: tuple[float, float] = (RIGID, RIGID)
    """Rotational stiffness in series at each end."""
    blocks: tuple[float, float] = (0.0, 0.0)
    """Rigid lengths at each end. Springs, hinges and end moments are at their faces."""
    ga: float = RIGID
    """Shear modulus times shear area."""
    weight: float = 0.0
    """Downward gravity load on each unit of the element's length."""
    tension_only: bool = False


class Support(NamedTuple):
    node: int
    x: bool = True
    y: bool = True
    rotation: float = RIGID
    """Rotational stiffness."""


class NodeLoad(NamedTuple):
    node: int
    x: float = 0.0
    y: float = 0.0
    moment: float = 0.0


class Floor(NamedTuple):
    """Lateral force is spread equally over the nodes, and its displacement is their mean."""

    nodes: tuple[int, ...]
    height: float
    """Above the ground."""
    rigid: bool = True
    """Whether the nodes move together along x."""
    mass: float = 0.0
    leaning: float = 0.0
    """Weight at this floor that stands on other columns but leans on this frame."""


@dataclass(frozen=True)
class PlaneModel:
    nodes: tuple[tuple[float, float], ...]
    elements: tuple[Element, ...]
    supports: tuple[Support, ...]
    floors: tuple[Floor, ...] = ()
    """Lowest first."""
    gravity: tuple[NodeLoad, ...] = ()
    """With the elements' weights, the load that acts before any lateral force."""
    hinges: tuple[Hinge, ...] = ()
    labels: tuple[str, ...] = field(default=(), compare=False)
    """A name for each element, for messages."""

    def unstable(self, cause: str, elements: Sequence[int]) -> UnstableError:
        """The error to raise, naming the first few of the elements."""
        named = (self.labels[i] if self.labels else f"element {i}" for i in elements)
        names = listed(list(dict.fromkeys(named)), separator=", ")
        return UnstableError(f"{cause}: {names}", tuple(elements))
