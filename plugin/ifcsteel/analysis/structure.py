"""A model's stiffness equations, assembled and factorised once."""

import numpy as np

from ifcsteel.analysis.arrays import Flags, Floats, Indices
from ifcsteel.analysis.elements import Elements
from ifcsteel.analysis.matrices import Matrix, Solver, assembled, factorised, like
from ifcsteel.analysis.plane import RIGID, PlaneModel, UnstableError

_MOVING = 0.2


class Structure:
    """With ``axial`` forces given, P-delta is included, the leaning column's too.

    Vectors have one entry for each equation and a last one, always zero, for what is held.
    """

    def __init__(
        self, model: PlaneModel, slack: Flags | None = None, axial: Floats | None = None
    ) -> None:
        self.model = model
        count = len(model.elements)
        self._slack = np.zeros(count, dtype=bool) if slack is None else slack
        self.elements = Elements(model, np.zeros(count) if axial is None else axial, self._slack)
        self._springs = np.zeros((len(model.nodes), 3))
        for support in model.supports:
            if support.rotation != RIGID:
                self._springs[support.node, 2] += support.rotation
        self.equation, self.size = self._number()
        self.of_element = self.equation[self.elements.ends].reshape(-1, 6)
        self.floors = np.zeros((len(model.floors), self.size + 1))
        for row, floor in zip(self.floors, model.floors, strict=True):
            np.add.at(row, self.equation[list(floor.nodes), 0], 1 / len(floor.nodes))
        self.floors[:, -1] = 0.0
        self.matrix = self._assemble(leaning=axial is not None)
        solver = factorised(self.matrix)
        if solver is None:
            raise self._mechanism() if axial is None else self._buckling()
        self._solver = solver

    def _number(self) -> tuple[Indices, int]:
        """The equation of each node's x, y and rotation, and how many there are."""
        model = self.model
        leader = np.arange(3 * len(model.nodes)).reshape(-1, 3)
        for floor in model.floors:
            if floor.rigid:
                leader[list(floor.nodes), 0] = 3 * floor.nodes[0]
        held = np.zeros(leader.size, dtype=bool)
        for node, x, y, rotation in model.supports:
            held[leader[node]] |= (x, y, rotation == RIGID)
        turning = self.elements.matrices()[:, [2, 5], [2, 5]] != 0
        resisted = self._springs[:, 2] > 0
        resisted[self.elements.ends[turning]] = True
        resisted[[load.node for load in model.gravity if load.moment]] = True
        held[leader[~resisted, 2]] = True
        free = np.unique(leader[~held[leader]])
        number = np.full(leader.size, len(free))
        number[free] = np.arange(len(free))
        return number[leader], len(free)

    def _assemble(self, leaning: bool) -> Matrix:
        rows = np.concatenate([np.repeat(self.of_element, 6, axis=1), self.equation], axis=None)
        columns = np.concatenate([np.tile(self.of_element, 6), self.equation], axis=None)
        values = np.concatenate([self.elements.matrices(), self._springs], axis=None)
        matrix = assembled(values, rows, columns, (self.size + 1, self.size + 1))
        weights = np.array([floor.leaning for floor in self.model.floors])
        if leaning and weights.any():
            storeys = np.diff(self.floors, axis=0, prepend=0.0)
            softening = np.cumsum(weights[::-1])[::-1] / storey_heights(self.model)
            matrix = matrix - like(matrix, storeys.T) @ like(matrix, storeys * softening[:, None])
        return matrix[:-1, :-1]

    def solve(self, loads: Floats) -> Floats:
        """Displacements under a load vector, or under each column of a matrix of them."""
        displacements = np.zeros(loads.shape)
        displacements[:-1] = self._solver(loads[:-1])
        return displacements

    def gather(self, nodal: Floats) -> Floats:
        """A load vector from six nodal forces for each element."""
        return np.bincount(self.of_element.ravel(), nodal.ravel(), self.size + 1).astype(float)

    def deformations(self, displacements: Floats) -> Floats:
        moves = displacements[self.of_element]
        return np.asarray(np.einsum("eij,ej->ei", self.elements.transform, moves))

    def force_matrices(self) -> tuple[Matrix, Matrix]:
        """The elements' forces, three in a row, from displacements and from their deformations."""
        stiffness = self.elements.stiffness
        count = 3 * len(stiffness)
        rows = np.arange(count).reshape(-1, 3, 1)
        by_moves = stiffness @ self.elements.transform
        return (
            assembled(by_moves, rows, self.of_element[:, None], (count, self.size + 1)),
            assembled(stiffness, rows, rows.reshape(-1, 1, 3), (count, count)),
        )

    def node_loads(self) -> Floats:
        loads = np.zeros((len(self.model.nodes), 3))
        for node, x, y, moment in self.model.gravity:
            loads[node] += (x, y, moment)
        return loads

    def respond(self, lateral: Floats, gravity: bool) -> tuple[Floats, Floats]:
        """Displacements, and each element's axial force and end moments."""
        elements = self.elements
        loads = lateral @ self.floors
        if gravity:
            fixing = elements.nodal(elements.forces(elements.free_rotation))
            loads += self.gather(elements.span_loads() + fixing)
            np.add.at(loads, self.equation, self.node_loads())
        displacements = self.solve(loads)
        strained = self.deformations(displacements) - elements.free_rotation * gravity
        return displacements, elements.forces(strained)

    def _mechanism(self) -> UnstableError:
        diagonal, equations = self.matrix.diagonal(), np.arange(self.size)
        shape = (self.size + 1, self.size + 1)
        scale = assembled(np.where(diagonal > 0, diagonal, 1.0), equations, equations, shape)
        shifted = factorised(self.matrix + 1e-9 * scale[:-1, :-1])
        return self._blame("members are free to move", shifted, scale[:-1, :-1])

    def _buckling(self) -> UnstableError:
        plain = Structure(self.model, self._slack)
        cause = "the frame buckles sideways under gravity load"
        return self._blame(cause, plain._solver, 2 * plain.matrix - self.matrix)

    def _blame(self, cause: str, solver: Solver | None, driver: Matrix) -> UnstableError:
        """Name the elements that swing most in the mode that power iteration finds."""
        mode = np.append(np.cos(np.arange(self.size) ** 2.0), 0.0)
        if solver is not None:
            for _ in range(30):
                mode[:-1] = solver(driver @ mode[:-1])
                mode /= np.abs(mode).max()
        moves = mode[self.of_element]
        swing = np.hypot(*(moves[:, 3:5] - moves[:, :2]).T)
        if swing.max(initial=0.0) < 1e-3 * np.abs(moves).max(initial=0.0):
            swing = np.abs(moves).max(axis=1)
        at_fault = np.flatnonzero(swing >= _MOVING * swing.max(initial=0.0))
        return self.model.unstable(cause, at_fault.tolist())


def storey_heights(model: PlaneModel) -> Floats:
    return np.diff([floor.height for floor in model.floors], prepend=0.0)
