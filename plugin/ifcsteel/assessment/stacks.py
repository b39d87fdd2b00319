"""How the levels hold a column each way, however many pieces it is modelled in."""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from ifcsteel.model.building import Building
from ifcsteel.model.connection import Axis, ConnectionKind
from ifcsteel.model.member import ElementId, Member, Role, Span

_Direction = tuple[float, float]

_MOMENT_JOINTS = ("rigid", "welded", "tee-stub", "end-plate", "flange-plate")


class Stacks:
    """Axes go by the way each beam runs, since a square or round column has no flange to tell."""

    def __init__(self, building: Building) -> None:
        self._building = building
        self._in_slabs = {node for level in building.levels if level.slabs for node in level.nodes}
        self._runs_at: dict[int, set[_Direction]] = defaultdict(set)
        self._fixed_runs_at: dict[int, set[_Direction]] = defaultdict(set)
        self._fixed_bases: set[tuple[ElementId, int]] = set()
        run_of = cache(lambda beam: _plan_direction(building.member[beam]))
        for joint in building.connections:
            if joint.kind is ConnectionKind.BEAM_COLUMN:
                self._runs_at[joint.node].add(run := run_of(joint.member))
                if joint.type in _MOMENT_JOINTS:
                    self._fixed_runs_at[joint.node].add(run)
            elif joint.kind is ConnectionKind.BASE and joint.facts.text("fixity") == "fixed":
                self._fixed_bases.add((joint.member, joint.node))
        self._runs = {run for runs in self._runs_at.values() for run in runs}
        self._framed: dict[_Direction, set[Axis]] = {}
        self._spans_at: dict[int, list[Span]] = {}
        for column in (member for member in building.members if member.role is Role.COLUMN):
            for span in column.spans:
                for node in _ends(span):
                    self._spans_at.setdefault(node, []).append(span)

    def fixed_axes(self, column: Member, span: Span) -> set[Axis]:
        """Those about which an end of the span resists moment."""
        first, last = _ends(span)
        if (column.id, first) in self._fixed_bases or (column.id, last) in self._fixed_bases:
            return set(Axis)
        runs = self._fixed_runs_at[first] | self._fixed_runs_at[last]
        return {_axis(column, run) for run in runs}

    def unbraced(self, column: Member, span: Span, axis: Axis) -> int:
        """The span, with its neighbours past any level that holds the column only the other way.

        Where no beam at all runs this way, the model is of one plane and every level holds.
        """
        length = span.between_supports
        if not self._in_slabs.issuperset(_ends(span)) and axis in self._framed_axes(column):
            beyond = (self._beyond(column, span, node, axis) for node in _ends(span))
            length = max(length, span.length + sum(map(sum, beyond)))
        return max(1, round(length))

    def _framed_axes(self, column: Member) -> set[Axis]:
        depth = column.up[:2]
        if depth not in self._framed:
            self._framed[depth] = {_axis(column, run) for run in self._runs}
        return self._framed[depth]

    def _beyond(self, column: Member, span: Span, node: int, axis: Axis) -> Iterator[float]:
        """The lengths from one end of a span on to the next point that holds the column."""
        passed = set(span.nodes)
        while not self._holds(column, node, axis):
            onward = [
                (other.length, far)
                for other in self._spans_at[node]
                for far in _ends(other)
                if far not in passed
            ]
            if not onward:
                return
            length, node = max(onward)
            passed.add(node)
            yield length

    def _holds(self, column: Member, node: int, axis: Axis) -> bool:
        members = self._building.member
        return (
            node in self._in_slabs
            or any(_axis(column, run) is axis for run in self._runs_at[node])
            or any(
                joint.support is None or members[joint.member].carries_slab
                for joint in self._building.connections_at.get(node, ())
            )
        )


def _ends(span: Span) -> tuple[int, ...]:
    return span.nodes[:1] + span.nodes[-1:]


def _plan_direction(beam: Member) -> _Direction:
    x, y = beam.end[0] - beam.start[0], beam.end[1] - beam.start[1]
    size = math.hypot(x, y) or 1.0
    return round(x / size, 3), round(y / size, 3)


def _axis(column: Member, run: _Direction) -> Axis:
    """The axis about which a beam running this way bends and holds the column."""
    x, y = column.up[:2]
    along, across = abs(run[0] * x + run[1] * y), abs(run[0] * y - run[1] * x)
    return Axis.MAJOR if along > across - 1e-3 else Axis.MINOR
