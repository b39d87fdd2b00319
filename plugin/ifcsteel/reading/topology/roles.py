"""What each member does, from its slope, its shape and its neighbours. The IFC class is a hint."""

import math
from collections.abc import Mapping

import numpy as np

from ifcsteel.model.member import ElementId, Role
from ifcsteel.model.section import Shape
from ifcsteel.reading.topology.bars import Bars
from ifcsteel.reading.topology.boxes import Mask, dot
from ifcsteel.reading.topology.contacts import Contacts
from ifcsteel.reading.topology.tolerances import (
    BRACE_GAP,
    GAP,
    LEVEL_SLOPE,
    OVERHANG,
    PARALLEL,
    REACH,
)

_UPRIGHT = math.cos(math.radians(10))
_RAKING = math.cos(math.radians(30))
_STEEPEST_RAFTER = math.sin(math.radians(50))
_FLATTEST_BRACE = math.sin(math.radians(10))
_SQUARE = math.sin(math.radians(15))
_IN_LINE = math.cos(math.radians(10))
_LIGHT_GAUGE = 3.2
_SHORTEST_ANGLE_COLUMN = 2400.0

TIES = (Shape.ROD, Shape.FLAT)
_ANGLES = (Shape.ANGLE, Shape.DOUBLE_ANGLE, Shape.TEE)
_TUBES = (Shape.CHS, Shape.RHS)


def find_roles(bars: Bars, contacts: Contacts, fixed: Mapping[ElementId, Role]) -> list[Role]:
    traits = _Traits(bars, contacts)
    column = traits.columns()
    column &= ~traits.attachments(column, column)
    for index, member in enumerate(bars.members):
        if member.id in fixed:
            column[index] = fixed[member.id] is Role.COLUMN
    lying = ~column & (traits.slope < _UPRIGHT)
    brace = lying & (traits.upright_braces(column, lying) | traits.plan_braces(lying))
    beam = lying & ~brace
    rail = beam & traits.cladding_rails(column, beam)
    attached = traits.attachments(lying, beam)
    beam &= ~(rail | attached)
    brace &= ~(attached | traits.stays(rail, beam | column))
    order = (Role.COLUMN, Role.BRACE, Role.BEAM, Role.OTHER)
    found = np.select([column, brace, beam], [0, 1, 2], 3).tolist()
    return [fixed.get(m.id, order[k]) for m, k in zip(bars.members, found, strict=True)]


class _Traits:
    def __init__(self, bars: Bars, contacts: Contacts) -> None:
        self.bars, self.contacts = bars, contacts
        self.slope = np.abs(bars.along[:, 2])
        self.off_grid: Mask = np.abs(bars.along[:, :2]).min(axis=1) > 0.02
        self.depth, self.width = 2 * bars.boxes.half[:, 1], 2 * bars.boxes.half[:, 2]
        self.area = np.array([member.section.area for member in bars.members], float)
        self.tie = self._shaped(*TIES) & (self.depth < 200)
        self.angle, self.tube = self._shaped(*_ANGLES), self._shaped(*_TUBES)
        self.strut = self.tie | self.angle | (self.tube & (self.depth < 1.2 * self.width))

    def _shaped(self, *shapes: Shape) -> Mask:
        return np.array([member.section.shape in shapes for member in self.bars.members])

    def _hinted(self, role: Role) -> Mask:
        return np.array([member.role is role for member in self.bars.members])

    def _any(self, chosen: Mask) -> Mask:
        return self.contacts.total(chosen, len(self.slope)) > 0

    def columns(self) -> Mask:
        hinted = self._hinted(Role.COLUMN)
        foot = self.bars.start[:, 2]
        dropper = self.angle & (self.bars.length < _SHORTEST_ANGLE_COLUMN)
        dropper &= foot > foot.min() + OVERHANG
        upright = (self.slope >= _UPRIGHT) & ~dropper & (hinted | ~self.tie)
        # A leaning member that starts beside an upright column braces it; one on top continues it.
        pairs = self.contacts
        beside = pairs.joined & upright[pairs.other]
        beside &= (pairs.there > -OVERHANG) & (pairs.here < REACH)
        beside &= pairs.there < self.bars.length[pairs.other] - OVERHANG
        cranked = pairs.joined & upright[pairs.other] & (pairs.here < OVERHANG)
        cranked &= self.area[pairs.bar] == self.area[pairs.other]
        raking = (
            (hinted | self._any(cranked))
            & (self.slope >= _RAKING)
            & ~self.tie
            & ~self.angle
            & ~self._any(beside)
        )
        return upright | raking

    def upright_braces(self, column: Mask, lying: Mask) -> Mask:
        """Sloping members that are not rafters. A rafter has nothing over it in its own plane."""
        pairs = self.contacts
        near = pairs.gap <= REACH / 2
        under = near & pairs.between(lying, lying) & (pairs.plan_cosine > PARALLEL)
        under &= ~pairs.parallel & (pairs.miss < OVERHANG)
        under[under] = self._passes_over(under)
        foot = self.bars.start[:, 2]
        from_foot = near & column[pairs.other] & (pairs.here < REACH) & (pairs.miss < OVERHANG)
        from_foot &= foot[pairs.bar] < foot[column].min(initial=np.inf) + REACH
        chord = np.bincount(pairs.other[under], minlength=len(foot)) > 1
        rafter = self._hinted(Role.BEAM) | chord | self._tubes_from_eaves(column)
        by_shape = self.tie | ((self.strut | self._hinted(Role.BRACE)) & ~rafter)
        propping = self._any(under) | self._any(from_foot) | by_shape
        # The top diagonal of a mast has nothing over it, but is like the one before.
        alike = near & (self.area[pairs.bar] == self.area[pairs.other]) & propping[pairs.other]
        propping |= (
            self.strut & ~chord & self._any(alike & (self.slope > _FLATTEST_BRACE)[pairs.other])
        )
        return (self.slope > _STEEPEST_RAFTER) | ((self.slope > _FLATTEST_BRACE) & propping)

    def _tubes_from_eaves(self, column: Mask) -> Mask:
        """Tubes that rise along a grid line from a column's very top, unless named as braces."""
        pairs = self.contacts
        at_foot = pairs.joined & column[pairs.other] & (pairs.here < REACH)
        goes_on = at_foot & (pairs.there < self.bars.length[pairs.other] - REACH)
        eaves = self._any(at_foot) & ~self._any(goes_on)
        return eaves & self.tube & ~self.off_grid & ~self._hinted(Role.BRACE)

    def _passes_over(self, chosen: Mask) -> Mask:
        """Whether the other bar is well above the bar somewhere that they overlap in plan."""
        bars = self.bars
        i, j = self.contacts.bar[chosen], self.contacts.other[chosen]
        run = np.linalg.norm(bars.along[i, :2], axis=1)
        heading = bars.along[i, :2] / run[:, None]
        first = dot(bars.start[j, :2] - bars.start[i, :2], heading)
        rate = dot(bars.along[j, :2], heading)
        last = first + rate * bars.length[j]
        low = np.maximum(np.minimum(first, last), 0)
        high = np.minimum(np.maximum(first, last), run * bars.length[i])
        shared = np.stack([low, high])
        above = bars.start[j, 2] + (shared - first) / rate * bars.along[j, 2]
        above -= bars.start[i, 2] + shared / run * bars.along[i, 2]
        over: Mask = (high - low > OVERHANG / 2) & (above.max(axis=0) > OVERHANG)
        return over

    def plan_braces(self, lying: Mask) -> Mask:
        """Light members that run diagonally between heavier ones."""
        pairs, count = self.contacts, len(self.slope)
        near = pairs.between(lying, lying) & (pairs.gap <= REACH / 2)
        oblique = (pairs.plan_cosine > _SQUARE) & (pairs.plan_cosine < _IN_LINE)
        weight = (self.area * self.depth)[pairs.other]
        skew = pairs.total(near & oblique, count, weight) > pairs.total(
            near & ~oblique, count, weight
        )
        middle = self.bars.length / 2
        crossed = near & pairs.joined & (pairs.plan_cosine < _IN_LINE)
        crossed &= np.abs(pairs.here - middle[pairs.bar]) < OVERHANG
        crossed &= np.abs(pairs.there - middle[pairs.other]) < OVERHANG
        crossed &= skew[pairs.other] & (self.area[pairs.bar] == self.area[pairs.other])
        light = self.strut | ~self._hinted(Role.BEAM) | self._any(crossed)
        diagonal: Mask = skew & self.off_grid & light
        return diagonal

    def cladding_rails(self, column: Mask, beam: Mask) -> Mask:
        """Purlins lie on rafters, girts lie flat against columns, and neither frames into one."""
        pairs, bars = self.contacts, self.bars
        at_column = pairs.joined & column[pairs.other]
        thinnest = np.minimum(self.depth, self.width)[pairs.other]
        into_column = self._any(at_column & (pairs.miss <= thinnest / 2 + GAP))
        open_shape = ~self._shaped(Shape.I, Shape.PLATED, Shape.BOXED, Shape.LACED) & ~self.tube
        web = np.array([member.section.web for member in bars.members], float)
        flat = (np.abs(bars.boxes.axes[:, 1, 2]) < 0.5) & self._shaped(Shape.CHANNEL, Shape.OTHER)
        on_rafter = pairs.joined & beam[pairs.other] & (self.slope[pairs.other] > LEVEL_SLOPE)
        on_rafter &= (pairs.plan_cosine < _SQUARE) & (pairs.miss > self.depth[pairs.other] / 2)
        on_rafter &= self.area[pairs.bar] < self.area[pairs.other]
        purlin = self._any(on_rafter) & (self.slope < LEVEL_SLOPE)
        girt = self._any(at_column) & (flat | (self.strut & ~into_column))
        light = open_shape & (web <= _LIGHT_GAUGE)
        rails: Mask = self.tie | girt | (light & (self.depth < 250))
        return rails | ((purlin | light) & ~into_column)

    def stays(self, rail: Mask, framing: Mask) -> Mask:
        """Fly braces and sag rods, which end on a purlin or girt with no framing at that end."""
        pairs, length = self.contacts, self.bars.length[self.contacts.bar]
        stay = np.zeros_like(rail)
        for from_end in (pairs.here, length - pairs.here):
            at_end = (from_end < np.minimum(OVERHANG, length / 4)) & ~pairs.parallel
            framed = self._any(
                at_end & framing[pairs.other] & (pairs.gap <= np.minimum(BRACE_GAP, length / 8))
            )
            stay |= self._any(at_end & pairs.joined & rail[pairs.other]) & ~framed
        return stay

    def attachments(self, candidates: Mask, hosts: Mask) -> Mask:
        """Haunches, shelf angles, spigots and the like, which lie along a longer member."""
        pairs, length = self.contacts, self.bars.length
        chosen = pairs.joined & pairs.between(candidates, hosts)
        chosen &= pairs.parallel | (pairs.plan_cosine > PARALLEL)
        i, j = pairs.bar[chosen], pairs.other[chosen]
        between = self.bars.boxes.centre[i] - self.bars.boxes.centre[j]
        ahead = dot(between, self.bars.along[j])
        aside = np.linalg.norm(between - self.bars.along[j] * ahead[:, None], axis=1)
        within = np.abs(ahead) + length[i] / 2 < length[j] / 2 + OVERHANG
        lesser = (length[i] < length[j] / 2) | (self.area[i] < self.area[j] / 2)
        sleeve = (length[i] < REACH) & (self.depth[i] < self.depth[j])
        within &= np.abs(ahead) < length[j] / 2 + np.where(sleeve, length[i] / 4, -GAP)
        within &= np.abs(dot(self.bars.along[i], self.bars.along[j])) > _RAKING
        chosen[chosen] = within & lesser & (aside < (self.depth[i] + self.depth[j]) / 2 + GAP)
        return self._any(chosen)
