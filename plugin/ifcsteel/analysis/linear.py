"""Elastic analysis of a plane model: forces, lateral stiffness, periods and modes."""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ifcsteel.analysis.arrays import Flags, Floats
from ifcsteel.analysis.plane import PlaneModel, UnstableError
from ifcsteel.analysis.structure import Structure, storey_heights

Forces = Sequence[float] | Floats

_SLACK_ROUNDS = 30
_LEANING_ON_SLACK = 0.01


class Solution:
    """Arrays by floor, node or element. End actions are at the faces of any rigid blocks."""

    def __init__(self, structure: Structure, lateral: Floats, gravity: bool) -> None:
        self._structure, self._lateral, self._gravity = structure, lateral, gravity
        moves, self._forces = structure.respond(lateral, gravity)
        self.displacements: Floats = moves[structure.equation]
        self.floor_displacements: Floats = structure.floors @ moves
        sway = np.diff(self.floor_displacements, prepend=0.0)
        self.drifts: Floats = sway / storey_heights(structure.model)
        self.axial: Floats = self._forces[:, 0]
        """At mid-length, tension positive."""
        self.moments: Floats = self._forces[:, 1:]

    @cached_property
    def shears(self) -> Floats:
        """The slope of the moment diagram at each end."""
        elements = self._structure.elements
        half = elements.across * elements.length / 2 * self._gravity
        mean = (self.moments[:, 1] - self.moments[:, 0]) / elements.length
        return np.column_stack([mean + half, mean - half])

    @cached_property
    def peak_moments(self) -> Floats:
        """The largest magnitude along each element."""
        fall = self.shears[:, 0] - self.shears[:, 1]
        crest = np.clip(self.shears[:, 0] / np.where(fall == 0, np.inf, fall), 0.0, 1.0)
        fractions = np.column_stack([np.tile(np.linspace(0, 1, 11), (len(crest), 1)), crest])
        along = self._structure.elements.moments(self.moments, fractions, self._gravity)
        return np.asarray(np.abs(along).max(axis=1))

    def moment_at(self, element: int, fraction: float) -> float:
        at = np.array([[fraction]])
        return float(self._structure.elements.moments(self.moments, at, self._gravity)[element, 0])

    @cached_property
    def reactions(self) -> Floats:
        """On the frame, by node: x, y and moment. The leaning column has its own."""
        structure, elements = self._structure, self._structure.elements
        moves = self.displacements[elements.ends].reshape(-1, 6)
        ends = elements.nodal(self._forces) + np.einsum("eij,ej->ei", elements.geometric, moves)
        ends -= elements.span_loads() * self._gravity
        unbalanced = -structure.node_loads() * self._gravity
        np.add.at(unbalanced, elements.ends.ravel(), ends.reshape(-1, 3))
        for floor, force in zip(structure.model.floors, self._lateral, strict=True):
            unbalanced[list(floor.nodes), 0] -= force / len(floor.nodes)
        held = np.zeros(unbalanced.shape, dtype=bool)
        for node, x, y, rotation in structure.model.supports:
            held[node] |= (x, y, rotation > 0)
        return np.where(held, unbalanced, 0.0)


def solve(
    model: PlaneModel, forces: Forces = (), gravity: bool = True, p_delta: bool = False
) -> Solution:
    """The response to a force along x at each floor, with or without the gravity load.

    P-delta is that of the gravity load, whether or not its own effects are asked for. The lateral
    forces alone decide which tension-only members are slack.
    """
    lateral = np.array(forces, dtype=float) if len(forces) else np.zeros(len(model.floors))
    pattern = lateral if lateral.any() else _triangular(model, 1)
    try:
        structure = prepared(model, pattern, p_delta)
    except UnstableError:
        if lateral.any():
            raise
        structure = prepared(model, -pattern, p_delta)
    return Solution(structure, lateral, gravity)


def lateral_stiffness(model: PlaneModel, sense: int = 1) -> Floats:
    """Forces at the floors for unit floor displacements, pushing in one sense."""
    flexibility = _flexibility(prepared(model, _triangular(model, sense), False))
    fixed = np.flatnonzero(flexibility.diagonal() <= 0)
    if len(fixed):
        nodes = {node for index in fixed for node in model.floors[index].nodes}
        at_fault = [i for i, e in enumerate(model.elements) if {e.start, e.end} & nodes]
        raise model.unstable("a floor is held fast by a support, and cannot sway", at_fault)
    return np.asarray(np.linalg.inv(flexibility), dtype=float)


def periods(model: PlaneModel, p_delta: bool = False) -> Floats:
    """Of free vibration, longest first: one for each floor with mass."""
    masses = np.array([floor.mass for floor in model.floors])
    return vibration(_flexibility(prepared(model, _triangular(model, 1), p_delta)), masses)[0]


def vibration(flexibility: Floats, masses: Floats) -> tuple[Floats, Floats]:
    """Periods, longest first, and a shape of unit modal mass for each."""
    root = np.sqrt(masses)
    values, vectors = np.linalg.eigh(root[:, None] * flexibility * root)
    kept = np.flatnonzero(values > 1e-13 * values.max(initial=0.0))[::-1]
    shapes = flexibility @ (root[:, None] * vectors[:, kept]) / values[kept]
    return 2 * math.pi * np.sqrt(values[kept]), shapes.T


def prepared(model: PlaneModel, pattern: Floats, p_delta: bool) -> Structure:
    """The structure that resists a lateral pattern, with its slack members left out."""
    structure, slack = _without_slack(model, pattern)
    return Structure(model, slack, gravity_axial(structure)) if p_delta else structure


def gravity_axial(structure: Structure) -> Floats:
    """The axial forces whose second-order effects are taken."""
    model = structure.model
    forces = structure.respond(np.zeros(len(model.floors)), True)[1]
    return np.where([element.tension_only for element in model.elements], 0.0, forces[:, 0])


def _without_slack(model: PlaneModel, pattern: Floats) -> tuple[Structure, Flags]:
    ties = np.array([element.tension_only for element in model.elements], dtype=bool)
    slack = np.zeros(len(ties), dtype=bool)
    structure = Structure(model)
    if not ties.any():
        return structure, slack
    if np.abs(pattern).min(initial=1.0) == 0:
        # A storey with no shear still needs one of its ties taut.
        pattern = pattern + 1e-4 * pattern.sum()
    for _ in range(_SLACK_ROUNDS):
        moves, forces = structure.respond(pattern, False)
        stretch = structure.deformations(moves)[:, 0]
        shortened = ties & (stretch < -1e-9 * np.abs(stretch[ties]).max())
        if (shortened == slack).all():
            break
        slack, structure = shortened, Structure(model, shortened)
    needed = slack & (-forces[:, 0] > _LEANING_ON_SLACK * np.abs(pattern).max(initial=0.0))
    if needed.any():
        cause = "only tension-only members in compression resist this push"
        raise model.unstable(cause, np.flatnonzero(needed).tolist())
    return structure, slack


def _triangular(model: PlaneModel, sense: int) -> Floats:
    return np.asarray(sense * np.array([floor.height for floor in model.floors], dtype=float))


def _flexibility(structure: Structure) -> Floats:
    flexibility = structure.floors @ structure.solve(structure.floors.T)
    return np.asarray((flexibility + flexibility.T) / 2)
