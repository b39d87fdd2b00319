"""The most axial force that beams and braces can deliver to a column: Table 5-5 footnote 12."""

import math
from functools import cache

from ifcsteel.analysis.idealised import Idealised
from ifcsteel.analysis.loads import SpanId
from ifcsteel.assessment.fema356.actions import rounded
from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.demand.frame_actions import FrameDemands
from ifcsteel.assessment.fema356.spans import SpanCapacity
from ifcsteel.model.member import Role
from ifcsteel.standards.fema356.backbone import MEMBER_HARDENING

_HARDENED = 1 + 9 * MEMBER_HARDENING
"""A compact beam's peak moment over Z Fye, at Table 5-6's a = 9 yield rotations."""
_LEVEL = 0.01


def limit_columns(model: Idealised, demands: FrameDemands, capacities: Capacities) -> None:
    """Everything that frames in above a column is taken to yield at once, all pushing down."""
    delivery = _Delivery(model, demands, capacities)
    delivered = cache(delivery.down_to)
    for span, elements in model.elements_of.items():
        if model.parts[elements[0]].role is Role.COLUMN and span in demands.spans:
            most = max(map(delivered, elements))
            if math.isfinite(most):
                demands.spans[span] = demands.spans[span]._replace(deliverable=rounded(most))


class _Delivery:
    def __init__(self, model: Idealised, demands: FrameDemands, capacities: Capacities) -> None:
        self._model, self._demands, self._capacities = model, demands, capacities
        self._at: dict[int, list[int]] = {}
        for index, element in enumerate(model.model.elements):
            for node in (element.start, element.end):
                self._at.setdefault(node, []).append(index)

    def down_to(self, column: int) -> float:
        head, total = self._model.model.elements[column].end, 0.0
        for index in self._at[head]:
            role = self._model.parts[index].role
            if role is Role.COLUMN:
                total += self.down_to(index) if index != column else 0.0
            else:
                total += self._brace(index) if role is Role.BRACE else self._beam(index)
        return total

    def _rise(self, index: int) -> float:
        plane = self._model.model
        start, end = (
            plane.nodes[n] for n in (plane.elements[index].start, plane.elements[index].end)
        )
        return abs(end[1] - start[1]) / math.dist(start, end)

    def _yielding(self, index: int) -> tuple[SpanId, SpanCapacity | None]:
        part = self._model.parts[index]
        span = self._capacities.span(self._capacities.building.member[part.member], part.span)
        return (part.member, part.span), span if isinstance(
            span, SpanCapacity
        ) and span.yields else None

    def _brace(self, index: int) -> float:
        _, span = self._yielding(index)
        return math.inf if span is None else span.tension_expected * self._rise(index)

    def _beam(self, index: int) -> float:
        """A rafter, a spliced beam, or one that a column stands on, sets no limit."""
        name, span = self._yielding(index)
        if span is None or self._rise(index) > _LEVEL or name not in self._demands.spans:
            return math.inf
        if not self._demands.spans[name].shear.seismic and self._model.parts[index].major:
            return 0.0
        plane, own = self._model.model, self._model.elements_of[name]
        ends = [node for i in own for node in (plane.elements[i].start, plane.elements[i].end)]
        landing = [i for node in set(ends) if ends.count(node) > 1 for i in self._at[node]]
        others = [i for i in landing if i not in own]
        spliced = self._capacities.building.member[name[0]].spans[name[1]].beyond_splices
        if spliced or any(self._model.parts[i].role is not Role.BRACE for i in others):
            return math.inf
        moment = _HARDENED * span.member.section.sx * span.fy.expected
        return 2 * moment / span.lengths.clear + sum(map(self._brace, others))
