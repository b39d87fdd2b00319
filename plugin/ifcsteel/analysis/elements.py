"""All of a model's elements at once, in terms of axial force and the two end moments."""

import math

import numpy as np

from ifcsteel.analysis.arrays import Flags, Floats
from ifcsteel.analysis.plane import PlaneModel

SLACK = 1e-7
"""The share of its stiffness that a slack member keeps, so that its nodes stay in place."""
_BUCKLES = np.array([2 * math.pi, 4.4934, math.pi]) ** 2
"""P L^2 / EI at which a member buckles between its nodes, by its number of pinned ends."""
_SMALL = 1e-4


class Elements:
    """``axial`` is the force, tension positive, whose second-order effect is to be included."""

    def __init__(self, model: PlaneModel, axial: Floats, slack: Flags) -> None:
        table = np.array(
            [
                (e.start, e.end, e.ea, e.ei, *e.springs, *e.blocks, e.ga, e.weight)
                for e in model.elements
            ],
            dtype=float,
        ).reshape(-1, 10)
        self.ends = table[:, :2].astype(np.intp)
        ea, self._ei, ga, self._weight = table[:, [2, 3, 8, 9]].T
        springs, self._blocks = table[:, 4:6], table[:, 6:8]
        points = np.array(model.nodes, dtype=float).reshape(-1, 2)
        chord = points[self.ends[:, 1]] - points[self.ends[:, 0]]
        whole = np.hypot(*chord.T)
        self.length: Floats = whole - self._blocks.sum(axis=1)
        if (self.length <= 0).any():
            raise model.unstable("no length to bend", np.flatnonzero(self.length <= 0).tolist())
        self._cos, self._sin = (chord / whole[:, None]).T
        self.across: Floats = self._weight * self._cos
        self._pinned = (springs == 0) | (self._ei == 0)[:, None]
        self._bends = np.where(self._ei > 0, self._ei, np.inf)
        self._squeeze = np.maximum(-axial * self.length**2 / self._bends, -1e4)
        buckled = np.flatnonzero(self._squeeze >= _BUCKLES[self._pinned.sum(axis=1)])
        if len(buckled):
            raise model.unstable("members buckle under gravity load", buckled.tolist())
        sway = self._sway()
        self.transform = self._transform(sway)
        self.stiffness = np.zeros((len(table), 3, 3))
        self.stiffness[:, 0, 0] = ea / whole
        self.free_rotation = np.zeros((len(table), 3))
        self._add_bending(springs, ga)
        self.stiffness[slack] *= SLACK
        self.geometric = (axial * self.length)[:, None, None] * sway[:, :, None] * sway[:, None, :]
        self.geometric[:, [2, 5], [2, 5]] += axial[:, None] * self._blocks

    def _sway(self) -> Floats:
        """The rotation of the chord between the faces, from the six nodal displacements."""
        cos, sin, (first, second) = self._cos, self._sin, self._blocks.T
        moves = np.column_stack([sin, -cos, -first, -sin, cos, -second])
        return np.asarray(moves / self.length[:, None])

    def _transform(self, sway: Floats) -> Floats:
        """Stretch and the two end rotations, from the six nodal displacements."""
        cos, sin, zero = self._cos, self._sin, np.zeros(len(sway))
        transform = np.stack([np.column_stack([-cos, -sin, zero, cos, sin, zero]), sway, -sway], 1)
        transform[:, 1, 2] -= 1.0
        transform[:, 2, 5] += 1.0
        return transform

    def _add_bending(self, springs: Floats, ga: Floats) -> None:
        near, far, loaded = _stability_functions(self._squeeze)
        unit, shear = self.length / self._bends, 1 / (ga * self.length)
        own = (near * unit + shear)[:, None] + 1 / np.where(self._pinned, 1.0, springs)
        cross = np.where(self._pinned.any(axis=1), 0.0, far * unit - shear)
        determinant = own[:, 0] * own[:, 1] - cross**2
        self.stiffness[:, [1, 2], [1, 2]] = own[:, ::-1] / determinant[:, None] * ~self._pinned
        self.stiffness[:, 1, 2] = self.stiffness[:, 2, 1] = -cross / determinant
        self.free_rotation[:, 1:] = (self.across * self.length**2 * unit * loaded)[:, None]

    def matrices(self) -> Floats:
        """Each element's stiffness against its six nodal displacements."""
        elastic = self.transform.transpose(0, 2, 1) @ self.stiffness @ self.transform
        return np.asarray(elastic + self.geometric)

    def span_loads(self) -> Floats:
        """The nodal loads from each element's weight, were it simply supported at its faces."""
        carried = self.length[:, None] / 2 + self._blocks
        loads = np.zeros((len(carried), 6))
        loads[:, [1, 4]] = -self._weight[:, None] * carried
        lever = self._blocks * (carried - self._blocks / 2)
        loads[:, [2, 5]] = self.across[:, None] * lever * (-1.0, 1.0)
        return loads

    def forces(self, deformations: Floats) -> Floats:
        return np.asarray(np.einsum("eij,ej->ei", self.stiffness, deformations))

    def nodal(self, forces: Floats) -> Floats:
        """The six nodal forces that hold each element's axial force and end moments."""
        return np.asarray(np.einsum("eij,ei->ej", self.transform, forces))

    def moments(self, ends: Floats, fractions: Floats, loaded: bool) -> Floats:
        """Bending moments at fractions of the lengths between faces, one row for each element."""
        load = (self.across * self.length**2 * loaded)[:, None]
        first, second = ends[:, :1], ends[:, 1:]
        plain = (first + load * fractions / 2) * (1 - fractions) + second * fractions
        small = np.abs(self._squeeze[:, None]) < _SMALL
        squeeze = np.where(small, 1.0, self._squeeze[:, None])
        u, offset = np.sqrt(squeeze + 0j), load / squeeze
        waves = (first + offset) * np.sin(u - u * fractions) + (second + offset) * np.sin(
            u * fractions
        )
        return np.where(small, plain, (waves / np.sin(u)).real - offset)


def _stability_functions(squeeze: Floats) -> tuple[Floats, Floats, Floats]:
    """End rotations of a beam-column: near and far under an end moment, and under uniform load.

    They are in units of M L / EI and w L^3 / EI, for ``squeeze`` = P L^2 / EI in compression.
    """
    small = np.abs(squeeze) < _SMALL
    u = np.sqrt(np.where(small, 1.0, squeeze) + 0j)
    return (
        np.where(small, 1 / 3, ((1 - u / np.tan(u)) / u**2).real),
        np.where(small, 1 / 6, ((u / np.sin(u) - 1) / u**2).real),
        np.where(small, 1 / 24, ((np.tan(u / 2) - u / 2) / u**3).real),
    )
