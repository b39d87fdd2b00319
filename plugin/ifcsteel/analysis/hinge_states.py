"""Where each side of each hinge stands on its backbone."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.curve import Change
from ifcsteel.analysis.elements import Elements
from ifcsteel.analysis.matrices import assembled
from ifcsteel.analysis.plane import Backbone, PlaneModel, Yielding

NO_HINGE = -1
_ACTION = {
    Yielding.AXIAL: (1.0, 0.0, 0.0),
    Yielding.START: (0.0, 1.0, 0.0),
    Yielding.END: (0.0, 0.0, 1.0),
    Yielding.SHEAR: (0.0, -1.0, 1.0),
}


class Side(NamedTuple):
    hinge: int
    """``NO_HINGE`` for the slack of a tension-only member."""
    element: int
    kind: Yielding
    sign: int
    backbone: Backbone


def _sides(model: PlaneModel) -> Iterator[Side]:
    for index, element in enumerate(model.elements):
        if element.tension_only:
            yield Side(NO_HINGE, index, Yielding.AXIAL, -1, Backbone(0.0))
    for index, (member, kind, positive, negative) in enumerate(model.hinges):
        if positive is not None:
            yield Side(index, member, kind, 1, positive)
        slackens = kind is Yielding.AXIAL and model.elements[member].tension_only
        if negative is not None and not slackens:
            yield Side(index, member, kind, -1, negative)


class HingeStates:
    """Arrays by side, scaled so that each side's element alone has a stiffness of one.

    The least ductile sides come first, so that they take the deformation where strengths tie.
    """

    def __init__(self, model: PlaneModel, elements: Elements) -> None:
        sides = sorted(_sides(model), key=lambda side: side.backbone.plastic)
        element = np.array([side.element for side in sides], dtype=np.intp)
        action = np.array([_ACTION[side.kind] for side in sides]).reshape(-1, 3)
        stiffness = np.einsum("si,sij,sj->s", action, elements.stiffness[element], action)
        kept = stiffness > 0
        self.sides = [side for side, keep in zip(sides, kept, strict=True) if keep]
        element = element[kept]
        self.sign = np.array([side.sign for side in self.sides], dtype=float)
        self.hinge = np.array([side.hinge for side in self.sides], dtype=np.intp)
        self.scale: Floats = 1 / np.sqrt(stiffness[kept])
        action = action[kept] * (self.sign * self.scale)[:, None]
        own, slots = np.arange(len(element))[:, None], 3 * element[:, None] + np.arange(3)
        self._forces = assembled(action, own, slots, (len(element), 3 * len(model.elements)))
        self._deformations = self._forces.T
        shape = (len(model.hinges), len(element))
        signed = self.scale * self.sign * (self.hinge != NO_HINGE)
        self._by_hinge = assembled(signed, self.hinge, own.ravel(), shape)
        curves = np.array([side.backbone for side in self.sides], dtype=float).reshape(-1, 5)
        strength, plastic, _, _, peak = curves.T
        # A link's shear times its length does the work of its rotation.
        in_shear = [side.kind is Yielding.SHEAR for side in self.sides]
        self._yield = strength * self.scale * np.where(in_shear, elements.length[element], 1)
        self.strength = self._yield.copy()
        self.limit: Floats = plastic / self.scale
        """The plastic deformation at which the backbone next changes."""
        rise = self._yield * np.maximum(peak - 1, 0.0)
        self.hardening: Floats = rise / np.where(self.limit > 0, self.limit, np.inf)
        self.plastic = np.zeros(len(self.sides))
        self.shedding = np.zeros(len(self.sides))
        """Strength that has been lost, but not yet handed to the rest of the frame."""
        self.exhausted: set[int] = set()

    def forces(self, element_forces: Floats) -> Floats:
        return np.asarray(self._forces @ element_forces.ravel())

    def deformations(self, plastic: Floats) -> Floats:
        """The elements' plastic stretches and end rotations, three in a row."""
        return np.asarray(self._deformations @ plastic)

    def by_hinge(self) -> Floats:
        return np.asarray(self._by_hinge @ self.plastic)

    def degrade(self, index: int) -> tuple[Change, list[int]]:
        """Pass a side's limit. Returns what happened, and the sides whose slope changed."""
        side = self.sides[index]
        if index in self.exhausted:
            change, left, self.limit[index] = Change.LOST, 0.0, math.inf
        else:
            self.exhausted.add(index)
            change, left = Change.EXHAUSTED, side.backbone.residual
            self.limit[index] = max(side.backbone.ultimate / self.scale[index], self.limit[index])
        # A buckled brace still works in tension; a failed hinge is weak both ways.
        both = np.flatnonzero(self.hinge == side.hinge).tolist()
        changed = [index] if side.kind is Yielding.AXIAL else both
        lost = self.strength[changed] - left * self._yield[changed]
        self.shedding[changed] = np.maximum(self.shedding[changed], lost)
        self.hardening[changed] = 0.0
        return change, changed
