"""How each span is held, as far as its capacities depend on it."""

import math
from itertools import pairwise
from typing import NamedTuple

from ifcsteel.assessment.quantities import measured
from ifcsteel.assessment.stacks import Stacks
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Quantity
from ifcsteel.model.connection import Axis, Connection, ConnectionKind
from ifcsteel.model.facts import Facts
from ifcsteel.model.frame import System
from ifcsteel.model.member import Member, Role, Span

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


def restraint_spacing(facts: Facts) -> Quantity | None:
    """The stated spacing of restraints, unless a later entry says that there are none."""
    kind, spacing = facts.fact("restraint"), facts.fact("restraint_spacing_mm")
    if kind and spacing and kind.value == "none" and kind.source != spacing.source:
        keys = list(facts.given)
        if keys.index("restraint") > keys.index("restraint_spacing_mm"):
            return None
    return facts.number("restraint_spacing_mm")


def under_slab(facts: Facts, situation: Situation) -> bool:
    """C6.5.2.3. A stated spacing of restraints stands in place of a slab."""
    stated = facts.text("restraint")
    if stated == "none" or facts.number("restraint_spacing_mm"):
        return False
    return stated == "slab" or situation.slab


class Situations:
    def __init__(self, building: Building) -> None:
        self._building = building
        lateral = [frame for frame in building.frames if frame.system is not System.GRAVITY]
        self._stacks = Stacks(building)
        self._seismic = {member for frame in lateral for member in frame.members}

    def of(self, member: Member, index: int) -> Situation:
        span = member.spans[index]
        length, clear = max(1, round(span.between_supports)), max(1, round(span.clear_length))
        seismic = not self._seismic or member.id in self._seismic
        if member.role is Role.COLUMN:
            axes = self._stacks.fixed_axes(member, span)
            return Situation(
                length,
                clear,
                loose=any(span.free_ends),
                fixed_major=Axis.MAJOR in axes,
                fixed_minor=Axis.MINOR in axes,
                unbraced=(
                    self._stacks.unbraced(member, span, Axis.MAJOR),
                    self._stacks.unbraced(member, span, Axis.MINOR),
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
