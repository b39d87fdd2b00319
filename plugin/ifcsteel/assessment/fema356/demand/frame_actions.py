"""From the forces in a frame's elements to the demands on its spans, links and connections."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.idealised import Idealised
from ifcsteel.analysis.loads import SpanId
from ifcsteel.assessment.fema356.actions import NO_ACTION, Action, Basis, Demand, action, rounded
from ifcsteel.assessment.fema356.demand.modelling import Modelling
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.frame import Link
from ifcsteel.model.member import Role
from ifcsteel.standards.fema356.flexure import moment_gradient


@dataclass(frozen=True)
class ElementActions:
    """By element. The last axis holds the gravity part and the seismic part."""

    basis: Basis
    compression: Floats
    tension: Floats
    moments: Floats
    """By element and end. The gravity part is signed, so that two beams' can balance."""
    shears: Floats
    standing: Floats
    sway: Floats
    """The signed end moments that set a column's Cb."""

    @cached_property
    def listed(self) -> tuple[list[Any], ...]:
        """As plain lists of magnitudes, which are much faster to read one at a time."""
        bending = (np.abs(self.moments), np.abs(self.shears))
        arrays = (self.compression, self.tension, *bending, self.standing)
        return tuple(array.tolist() for array in arrays)


@dataclass(slots=True)
class FrameDemands:
    spans: dict[SpanId, Demand]
    links: dict[Link, Demand]
    joints: dict[str, Demand]


def frame_demands(model: Idealised, actions: ElementActions, modelling: Modelling) -> FrameDemands:
    spans, links = {}, {}
    for span, elements in model.elements_of.items():
        own = [element for element in elements if model.parts[element].link is None]
        if own:
            spans[span] = _of_span(model, actions, own)
    for element, part in enumerate(model.parts):
        if part.link is not None:
            links[part.link] = _demand(actions, [element], (0, 1))
    return FrameDemands(spans, links, _of_joints(model, actions, modelling))


def _demand(actions: ElementActions, elements: list[int], ends: Sequence[int]) -> Demand:
    compression, tension, moments, shears, standing = actions.listed

    def largest(pairs: Iterable[list[float]]) -> Action:
        return action(*max(pairs, key=sum))

    return Demand(
        actions.basis,
        largest(compression[element] for element in elements),
        largest(tension[element] for element in elements),
        largest(moments[element][end] for element in elements for end in ends),
        shear=largest(shears[element][end] for element in elements for end in ends),
        standing=rounded(max(standing[element] for element in elements)),
    )


def _of_span(model: Idealised, actions: ElementActions, elements: list[int]) -> Demand:
    demand, part = _demand(actions, elements, (0, 1)), model.parts[elements[0]]
    if part.role is Role.BRACE:
        return Demand(actions.basis, demand.compression, demand.tension)
    if not part.major:
        return demand._replace(moment=NO_ACTION, minor=demand.moment, shear=NO_ACTION)
    if part.role is Role.COLUMN and len(elements) == 1:
        return demand._replace(cb=float(moment_gradient(*actions.sway[elements[0]])))
    if demand.standing > demand.moment.total:
        return demand._replace(moment=Action(demand.standing, 0.0))
    return demand


def _of_joints(
    model: Idealised, actions: ElementActions, modelling: Modelling
) -> dict[str, Demand]:
    building, ends, found = modelling.capacities.building, model.connection_ends, {}
    for name, (element, end) in ends.items():
        connection, part = building.connection[name], model.parts[element]
        demand = _demand(actions, [element], (end,))._replace(standing=0.0)
        if not part.major and part.role is not Role.BRACE:
            # A joint's two strengths are taken to be in the same ratio as its member's.
            section = building.member[part.member].section
            demand = demand._replace(
                moment=action(*(m * section.sx / section.sy for m in demand.moment))
            )
        if connection.kind is ConnectionKind.BASE and part.role is Role.COLUMN:
            bar = model.model.elements[element]
            demand = _with_braces(demand, model, actions, bar.end if end else bar.start)
        sharing = [ends[c.id] for c in modelling.joints.sharing_panel(connection) if c.id in ends]
        found[name] = demand._replace(panel=_panel(actions.moments, sharing))
    return found


def _with_braces(base: Demand, model: Idealised, actions: ElementActions, node: int) -> Demand:
    """A base holds the braces that land on it as well as its column."""
    plane, pull, shear = model.model, base.tension.seismic, base.shear.seismic
    for index, element in enumerate(plane.elements):
        if node in (element.start, element.end) and model.parts[index].role is Role.BRACE:
            (x0, y0), (x1, y1) = plane.nodes[element.start], plane.nodes[element.end]
            length = math.hypot(x1 - x0, y1 - y0)
            tension, compression = actions.tension[index], actions.compression[index]
            pull += tension[1] * abs(y1 - y0) / length
            shear += max(tension.sum(), compression.sum()) * abs(x1 - x0) / length
    return base._replace(
        tension=action(base.tension.gravity, pull), shear=action(base.shear.gravity, shear)
    )


def _panel(moments: Floats, ends: Sequence[tuple[int, int]]) -> Action:
    """Gravity moments on opposite sides of a column cancel, and seismic ones add."""
    gravity = sum(moments[element, end, 0] * (1 if end else -1) for element, end in ends)
    return action(abs(gravity), sum(abs(moments[element, end, 1]) for element, end in ends))


def gathered(frames: Sequence[Mapping[SpanId, Demand]]) -> dict[SpanId, list[Demand]]:
    """For each span, its demand in every frame that it belongs to."""
    found: dict[SpanId, list[Demand]] = {}
    for spans in frames:
        for span, demand in spans.items():
            found.setdefault(span, []).append(demand)
    return found


def concurrent(main: Demand, other: Demand, fraction: float) -> Demand:
    """3.2.7: a column in two frames takes all of one's seismic action and part of the other's."""

    if main.limit or other.limit:
        # The sum is divided as ``main`` is, but a link limits only its own frame's part.
        fraction *= max(main.divisors) / min(other.divisors)
    both = [demand.deliverable for demand in (main, other) if demand.deliverable is not None]

    def added(first: Action, second: Action, gravity: float) -> Action:
        return action(gravity, first.seismic + fraction * second.seismic)

    def bent(first: Action, second: Action) -> Action:
        return added(first, second, first.gravity + second.gravity)

    pushed = max(main.compression.gravity, other.compression.gravity)
    return main._replace(
        compression=added(main.compression, other.compression, pushed),
        tension=added(
            main.tension, other.tension, max(main.tension.gravity, other.tension.gravity)
        ),
        moment=bent(main.moment, other.moment),
        minor=bent(main.minor, other.minor),
        cb=main.cb if main.moment.total else other.cb,
        deliverable=sum(both) if len(both) == 2 else None,
    )
