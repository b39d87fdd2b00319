"""A frame's plane model, and the way back from it to the building."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.loads import SpanId
from ifcsteel.analysis.plane import PlaneModel
from ifcsteel.model.frame import Frame, Link
from ifcsteel.model.member import ElementId, Role
from ifcsteel.model.units import GRAVITY


class Part(NamedTuple):
    """What an element stands for. Its ends are left then right, or foot then head."""

    member: ElementId
    span: int
    role: Role
    major: bool
    connections: tuple[str | None, str | None]
    link: Link | None


class Place(NamedTuple):
    """What a hinge stands for."""

    member: ElementId
    span: int
    end: int | None
    """0 or 1 at the span's first or last node. None within it, and for a brace or link."""
    connection: str | None = None
    """Set where it is the joint that yields, not the member."""
    link: Link | None = None


@dataclass(frozen=True, eq=False)
class Idealised:
    """Like frames have equal models, so one's results index the other's parts and places."""

    frame: Frame
    model: PlaneModel
    levels: tuple[int, ...]
    """The index in ``Building.levels`` of each of the model's floors."""
    parts: tuple[Part, ...]
    places: tuple[Place, ...]
    notes: tuple[str, ...]
    """Assumptions that this frame needed."""
    standing: tuple[float, ...]
    """The gravity load that the frame's own columns carry in each storey."""

    @cached_property
    def elements_of(self) -> Mapping[SpanId, list[int]]:
        """From left to right, or upward. Columns above the frame's top have none."""
        elements: dict[SpanId, list[int]] = {}
        for index, part in enumerate(self.parts):
            elements.setdefault((part.member, part.span), []).append(index)
        return elements

    @cached_property
    def connection_ends(self) -> Mapping[str, tuple[int, int]]:
        """The element, and which end of it, whose forces pass through each connection."""
        return {
            connection: (index, end)
            for index, part in enumerate(self.parts)
            for end, connection in enumerate(part.connections)
            if connection is not None
        }

    def carrying(self, weights: Sequence[float] | Floats) -> "Idealised":
        """With a weight as each floor's mass. What its own columns do not carry leans on it."""
        above = np.cumsum(np.array(weights, dtype=float)[::-1])[::-1]
        leaning = -np.diff(np.maximum(above - self.standing, 0.0), append=0.0)
        floors = tuple(
            floor._replace(mass=float(f"{weight / GRAVITY:.7g}"), leaning=float(f"{leans:.7g}"))
            for floor, weight, leans in zip(self.model.floors, weights, leaning, strict=True)
        )
        return replace(self, model=replace(self.model, floors=floors))
