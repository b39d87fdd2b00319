"""How each span is held, as far as its capacities depend on it."""

import math
from itertools import pairwise
from typing import NamedTuple

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.model.connection import Axis, Connection, ConnectionKind
from ifcsteel.model.frame import System
from ifcsteel.model.member import Member, Role, Span

_MOMENT_JOINTS = ("rigid", "welded", "tee-stub", "end-plate", "flange-plate")
_LEVEL_SLOPE = math.sin(math.radians(15))
_UPRIGHT = math.cos(math.radians(45))


class Situation(NamedTuple):
    """Lengths are to the millimetre, so that like spans are equal."""

    length: int
    clear_length: int
    segments: tuple[tuple[int, int], ...] = ()
    """Between incoming beams: each distinct length, and how many of its ends are such a beam."""
    slab: bool = False
    cantilever: bool = False
    loose: bool = False
    """An end that no steel holds."""
    fixed_major: bool = False
    """A column has a moment-resisting end about this axis."""
    fixed_minor: bool = False
    seismic: bool = True
    unbraced: tuple[int, int] | None = None
    """A column's lengths between the levels that hold it, for major and minor axis buckling."""
    level: bool = False
    """A brace that lies in a floor or roof."""
    on_its_side: bool = False
    """Gravity bends it about its minor axis."""

    def unbraced_length(self, minor: bool) -> Quantity:
        length = self.length if self.unbraced is None else self.unbraced[minor]
        return measured(length, "length between supports")


def measured(length: float, meaning: str) -> Quantity:
    return Quantity(length, "mm", meaning, Origin.GEOMETRY)


class Situations:
    def __init__(self, building: Building) -> None:
        self._building = building
        lateral = [frame for frame in building.frames if frame.system is not System.GRAVITY]
        self._framed_axes = {
            joint.axis for joint in building.connections if joint.kind is ConnectionKind.BEAM_COLUMN
        }
        self._in_slabs = {node for level in building.levels if level.slabs for node in level.nodes}
        self._seismic = {member for frame in lateral for member in frame.members}

    def of(self, member: Member, index: int) -> Situation:
        span = member.spans[index]
        length, clear = max(1, round(span.between_supports)), max(1, round(span.clear_length))
        seismic = not self._seismic or member.id in self._seismic
        if member.role is Role.COLUMN:
            axes = self._fixed_axes(member, span)
            return Situation(
                length,
                clear,
                loose=any(span.free_ends),
                fixed_major=Axis.MAJOR in axes,
                fixed_minor=Axis.MINOR in axes,
                unbraced=(
                    self._unbraced(member, index, Axis.MAJOR),
                    self._unbraced(member, index, Axis.MINOR),
                ),
                seismic=seismic,
            )
        on_its_side = abs(member.up[2]) < _UPRIGHT
        if member.role is Role.BRACE:
            level = abs(member.end[2] - member.start[2]) <= _LEVEL_SLOPE * member.length
            loose = any(span.free_ends)
            return Situation(length, clear, loose=loose, level=level, on_its_side=on_its_side)
        return Situation(
            length,
            clear,
            self._segments(member, span) if len(span.nodes) > 2 else (),
            slab=member.carries_slab,
            cantilever=sum(span.free_ends) == 1,
            loose=all(span.free_ends),
            seismic=seismic,
            on_its_side=on_its_side,
        )

    def _joints(self, node: int) -> list[Connection]:
        return self._building.connections_at.get(node, [])

    def _fixed_axes(self, column: Member, span: Span) -> set[Axis | None]:
        axes: set[Axis | None] = set()
        for node in span.nodes[:1] + span.nodes[-1:]:
            for joint in self._joints(node):
                if joint.kind is ConnectionKind.BEAM_COLUMN and joint.type in _MOMENT_JOINTS:
                    axes.add(joint.axis)
                elif joint.kind is ConnectionKind.BASE and joint.member == column.id:
                    axes.update(Axis if joint.facts.text("fixity") == "fixed" else ())
        return axes

    def _unbraced(self, column: Member, index: int, axis: Axis) -> int:
        """The span, with its neighbours past any level that holds the column only the other way.

        Where nothing at all frames in this way, the model is of one plane and every level holds.
        """
        spans = column.spans
        first = last = index
        while first > 0 and not self._holds(spans[first].nodes[0], axis):
            first -= 1
        while last < len(spans) - 1 and not self._holds(spans[last].nodes[-1], axis):
            last += 1
        if axis not in self._framed_axes:
            first = last = index
        return max(1, round(sum(span.between_supports for span in spans[first : last + 1])))

    def _holds(self, node: int, axis: Axis) -> bool:
        members = self._building.member
        return node in self._in_slabs or any(
            joint.support is None or joint.axis is axis or members[joint.member].carries_slab
            for joint in self._joints(node)
        )

    def _restrains(self, joint: Connection) -> bool:
        """A post, a purlin on one flange or a cantilever stub does not hold a beam sideways."""
        incoming = self._building.member[joint.member]
        anchored = not all(any(span.free_ends) for span in incoming.spans)
        return joint.kind is ConnectionKind.BEAM_BEAM and incoming.role is Role.BEAM and anchored

    def _segments(self, beam: Member, span: Span) -> tuple[tuple[int, int], ...]:
        restraints = [
            node
            for node in span.nodes[1:-1]
            if any(
                joint.support == beam.id and self._restrains(joint) for joint in self._joints(node)
            )
        ]
        if not restraints:
            return ()
        points = self._building.nodes
        segments = {
            (max(1, round(math.dist(points[a], points[b]))), (a in restraints) + (b in restraints))
            for a, b in pairwise((span.nodes[0], *restraints, span.nodes[-1]))
        }
        # What lies past a splice is not known here, so it lengthens both end segments.
        past = round(span.beyond_splices)
        return tuple(sorted((length + past * (ends < 2), ends) for length, ends in segments))
