"""A model's stiffness equations, assembled and factorised once."""

from typing import Any

import numpy as np

from ifcsteel.analysis.arrays import Flags, Floats, Indices
from ifcsteel.analysis.elements import Elements
from ifcsteel.analysis.plane import RIGID, PlaneModel, UnstableError

_LEAST_PIVOT = 1e-11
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
        factors = _factorised(self.matrix)
        if factors is None:
            raise self._mechanism() if axial is None else self._buckling()
        self._factors = factors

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

    def _assemble(self, leaning: bool) -> Any:
        from scipy import sparse

        rows = np.concatenate([np.repeat(self.of_element, 6, axis=1), self.equation], axis=None)
        columns = np.concatenate([np.tile(self.of_element, 6), self.equation], axis=None)
        values = np.concatenate([self.elements.matrices(), self._springs], axis=None)
        matrix = sparse.csc_array((values, (rows, columns)), shape=(self.size + 1,) * 2)
        weights = np.array([floor.leaning for floor in self.model.floors])
        if leaning and weights.any():
            storeys = sparse.csc_array(np.diff(self.floors, axis=0, prepend=0.0))
            softening = np.cumsum(weights[::-1])[::-1] / storey_heights(self.model)
            matrix = matrix - storeys.T @ storeys.multiply(softening[:, None])
        return sparse.csc_array(matrix)[:-1, :-1]

    def solve(self, loads: Floats) -> Floats:
        """Displacements under a load vector, or under each column of a matrix of them."""
        displacements = np.zeros(loads.shape)
        displacements[:-1] = self._factors.solve(loads[:-1])
        return displacements

    def gather(self, nodal: Floats) -> Floats:
        """A load vector from six nodal forces for each element."""
        return np.bincount(self.of_element.ravel(), nodal.ravel(), self.size + 1).astype(float)

    def deformations(self, displacements: Floats) -> Floats:
        moves = displacements[self.of_element]
        return np.asarray(np.einsum("eij,ej->ei", self.elements.transform, moves))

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
        from scipy import sparse

        diagonal = self.matrix.diagonal()
        scale = np.where(diagonal > 0, diagonal, 1.0)
        shifted = _factorised(sparse.csc_array(self.matrix + sparse.diags(1e-9 * scale)))
        return self._blame("members are free to move", shifted, sparse.diags(scale))

    def _buckling(self) -> UnstableError:
        plain = Structure(self.model, self._slack)
        cause = "the frame buckles sideways under gravity load"
        return self._blame(cause, plain._factors, 2 * plain.matrix - self.matrix)

    def _blame(self, cause: str, factors: Any, driver: Any) -> UnstableError:
        """Name the elements that swing most in the mode that power iteration finds."""
        mode = np.append(np.cos(np.arange(self.size) ** 2.0), 0.0)
        for _ in range(30 if factors is not None else 0):
            mode[:-1] = factors.solve(driver @ mode[:-1])
            mode /= np.abs(mode).max()
        moves = mode[self.of_element]
        swing = np.hypot(*(moves[:, 3:5] - moves[:, :2]).T)
        if swing.max(initial=0.0) < 1e-3 * np.abs(moves).max(initial=0.0):
            swing = np.abs(moves).max(axis=1)
        at_fault = np.flatnonzero(swing >= _MOVING * swing.max(initial=0.0))
        return self.model.unstable(cause, at_fault.tolist())


def storey_heights(model: PlaneModel) -> Floats:
    return np.diff([floor.height for floor in model.floors], prepend=0.0)


def _factorised(matrix: Any) -> Any:
    """None unless the matrix is positive definite."""
    from scipy.sparse import csc_matrix
    from scipy.sparse.linalg import splu

    diagonal = matrix.diagonal()
    if not (diagonal > 0).all():
        return None
    # SuperLU takes 32-bit indices only.
    indices = (matrix.indices.astype(np.intc), matrix.indptr.astype(np.intc))
    try:
        factors = splu(
            csc_matrix((matrix.data, *indices), shape=matrix.shape),
            permc_spec="MMD_AT_PLUS_A",
            diag_pivot_thresh=0.0,
            options={"SymmetricMode": True},
        )
    except RuntimeError:
        return None
    pivots = factors.U.diagonal()[factors.perm_c]
    symmetric = (factors.perm_r == factors.perm_c).all()
    return factors if symmetric and (pivots > _LEAST_PIVOT * diagonal).all() else None
