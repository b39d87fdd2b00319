"""Storey forces shared among frames, and the building's periods.

A rigid floor moves as one body in plan, so frames share by stiffness, with torsion. At a flexible
floor each frame moves on its own and takes the part of the floor that is nearest to it.
"""

from collections.abc import Container, Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ifcsteel.analysis.arrays import Floats, Indices
from ifcsteel.analysis.linear import Forces, vibration
from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.analysis.plane import UnstableError
from ifcsteel.model.building import Building
from ifcsteel.model.frame import Frame
from ifcsteel.model.units import GRAVITY

_SAME_LINE = 500.0
_FREE = 1e-4
_SQUARE = 2e-3
"""A frame this near to one of the building's axes is taken as on it."""


class Resisting(NamedTuple):
    frame: Frame
    levels: tuple[int, ...]
    """The index in ``Building.levels`` of each of the frame's floors."""
    stiffness: Floats
    """From ``lateral_stiffness``."""


class LateralSystem:
    """The frames of both directions. Forces and weights are given for every building level."""

    def __init__(
        self,
        building: Building,
        gravity: GravityLoads,
        resisting: Sequence[Resisting],
        rigid_levels: Container[int],
    ) -> None:
        self._levels, self._frames = gravity.levels, resisting
        x, y = building.x_axis
        self._axes = np.array([[x, y], [-y, x]])
        along = np.array([r.frame.along for r in resisting]).reshape(-1, 2) @ self._axes.T
        self._along = np.where(np.abs(along) < _SQUARE, 0.0, along)
        self._origins = np.array([r.frame.origin for r in resisting]).reshape(-1, 2) @ self._axes.T
        self._centres = np.array([v.centre for v in self._levels]).reshape(-1, 2) @ self._axes.T
        rigid = [level for level in range(len(self._levels)) if level in rigid_levels]
        # A rigid floor has three unknowns: x, y, and its turn times a radius, to keep them alike.
        self._body = {level: 3 * place for place, level in enumerate(rigid)}
        self._radius = [max(*level.extent, 1000.0) for level in self._levels]
        loose = [(f, v) for f, r in enumerate(resisting) for v in r.levels if v not in self._body]
        self._own = {pair: 3 * len(rigid) + place for place, pair in enumerate(loose)}
        self._size = 3 * len(rigid) + len(loose)
        self._maps = [self._map(frame) for frame in range(len(resisting))]
        self._stiffness = np.zeros((self._size, self._size))
        for (used, moves), frame in zip(self._maps, resisting, strict=True):
            self._stiffness[np.ix_(used, used)] += moves.T @ frame.stiffness @ moves
        self._flexibility = np.linalg.pinv(self._stiffness, 1e-11, hermitian=True).astype(float)
        self._unresisted = np.eye(self._size) - self._stiffness @ self._flexibility
        self.twists_freely = tuple(
            level
            for level, first in self._body.items()
            if self._unresisted[first + 2, first + 2] > _FREE
        )
        """Rigid levels whose frames lie on one line, or cross at one point, and so resist no
        torsion. Their force is applied through the frames: right for a model of a single frame,
        but a fault in a whole building."""

    def _map(self, frame: int) -> tuple[Indices, Floats]:
        """The unknowns that move a frame, and its floors' displacements from them."""
        levels = self._frames[frame].levels
        moves = np.zeros((len(levels), self._size))
        cos, sin = self._along[frame]
        for row, level in zip(moves, levels, strict=True):
            if level in self._body:
                x, y = self._origins[frame] - self._centres[level]
                arm = x * sin - y * cos
                turn = arm / self._radius[level] if abs(arm) > 1.0 else 0.0
                row[self._body[level] : self._body[level] + 3] = (cos, sin, turn)
            else:
                row[self._own[frame, level]] = 1.0
        used = np.flatnonzero(moves.any(axis=0))
        return used, moves[:, used]

    def share(self, direction: str, forces: Forces, eccentricity: float = 0.0) -> dict[str, Floats]:
        """For each frame, the force at each of its floors, positive along ``frame.along``.

        ``eccentricity`` moves the force on rigid floors from the centre of mass, by that share of
        the plan's width.
        """
        moved = self.displacements(direction, forces, eccentricity)
        return {r.frame.id: r.stiffness @ moved[r.frame.id] for r in self._frames}

    def displacements(
        self, direction: str, forces: Forces, eccentricity: float = 0.0
    ) -> dict[str, Floats]:
        """For each frame, how far each of its floors moves along ``frame.along``."""
        moved = self._flexibility @ self._loads("xy".index(direction), forces, eccentricity)
        pairs = zip(self._frames, self._maps, strict=True)
        return {r.frame.id: moves @ moved[used] for r, (used, moves) in pairs}

    def period(self, direction: str, weights: Forces) -> float:
        """The period of the mode that moves the most mass in a direction."""
        axis = "xy".index(direction)
        inertia = self._loads(axis, weights, 0.0) / GRAVITY
        masses = np.zeros(self._size)
        for (frame, _), unknown in self._own.items():
            masses[unknown] = inertia[unknown] * self._along[frame, axis]
        for level, first in self._body.items():
            spread = self._levels[level].gyration / self._radius[level]
            masses[first : first + 3] = weights[level] / GRAVITY * np.array([1.0, 1.0, spread**2])
        periods, shapes = vibration(self._flexibility, masses)
        if not len(periods):
            raise UnstableError(f"no frame carries any weight in direction {direction}")
        return float(periods[np.abs(shapes @ inertia).argmax()])

    def _loads(self, axis: int, forces: Forces, eccentricity: float) -> Floats:
        loads = np.zeros(self._size)
        for level, force in enumerate(forces):
            if level in self._body:
                first, width = self._body[level], self._levels[level].extent[1 - axis]
                loads[first + axis] = force
                offset = eccentricity * width
                loads[first + 2] = force * offset * (1 if axis else -1) / self._radius[level]
            elif force:
                for frame, part in self._tributary(level, axis).items():
                    loads[self._own[frame, level]] = force * part / self._along[frame, axis]
        turns = [self._body[level] + 2 for level in self.twists_freely]
        if turns:
            free = self._unresisted[:, turns]
            loads[turns] -= np.linalg.lstsq(free, self._unresisted @ loads, rcond=_FREE)[0]
        unresisted = np.abs(self._unresisted @ loads)
        for level, first in self._body.items():
            if unresisted[first : first + 3].max() > 1e-3 * np.abs(loads).max():
                raise self._unheld(level, axis, "the frames leave it free to slide")
        return loads

    def _tributary(self, level: int, axis: int) -> dict[int, float]:
        """Each frame's part of a flexible floor. Frames on one line share by stiffness."""
        offsets = {
            index: self._offset(index, level, axis)
            for index, r in enumerate(self._frames)
            if level in r.levels and r.frame.direction == "xy"[axis]
        }
        if not offsets:
            raise self._unheld(level, axis, "no frame reaches it")
        lines: list[list[int]] = []
        for frame in sorted(offsets, key=offsets.__getitem__):
            if not lines or offsets[frame] - offsets[lines[-1][0]] > _SAME_LINE:
                lines.append([])
            lines[-1].append(frame)
        places = [float(np.mean([offsets[frame] for frame in line])) for line in lines]
        parts: dict[int, float] = {}
        for line, part in zip(lines, self._strips(level, axis, places), strict=True):
            stiffness = np.array([self._stiffness_at(frame, level) for frame in line])
            parts.update(zip(line, (part * stiffness / stiffness.sum()).tolist(), strict=True))
        return parts

    def _offset(self, frame: int, level: int, axis: int) -> float:
        """Where a frame's line lies across the direction, abreast of the centre of mass."""
        origin, along = self._origins[frame], self._along[frame]
        run = self._centres[level, axis] - origin[axis]
        return float(origin[1 - axis] + run * along[1 - axis] / along[axis])

    def _stiffness_at(self, frame: int, level: int) -> float:
        _, levels, stiffness = self._frames[frame]
        return float(1 / np.linalg.inv(stiffness).diagonal()[levels.index(level)])

    def _strips(self, level: int, axis: int, places: list[float]) -> Floats:
        """The share of the floor that is nearest to each line."""
        import shapely

        turn = self._axes[[axis, 1 - axis]].T
        outline = shapely.transform(self._levels[level].outline, lambda points: points @ turn)
        low, bottom, high, top = outline.bounds
        middles = [(one + other) / 2 for one, other in pairwise(places)]
        cuts = np.array([min(bottom, places[0]) - 1, *middles, max(top, places[-1]) + 1])
        strips = shapely.intersection(shapely.box(low - 1, cuts[:-1], high + 1, cuts[1:]), outline)
        sizes = shapely.area(strips) if outline.area else shapely.length(strips)
        return np.asarray(sizes / sizes.sum() if sizes.sum() else np.ones(len(sizes)) / len(sizes))

    def _unheld(self, level: int, axis: int, cause: str) -> UnstableError:
        name = self._levels[level].name
        return UnstableError(f"{name} is not held in direction {'xy'[axis]}: {cause}")
