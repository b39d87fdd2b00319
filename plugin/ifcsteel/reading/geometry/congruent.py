"""Measures each mesh once, however often it is repeated, shifted or cut to another length."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ifcsteel.model.member import Form
from ifcsteel.reading.geometry.meshes import Mesh
from ifcsteel.reading.geometry.pieces import Bar
from ifcsteel.reading.geometry.placements import Array
from ifcsteel.reading.geometry.stations import STATIONS

_SAME_POINT = 1e-3


@dataclass(frozen=True, slots=True)
class _Prism:
    """A mesh with corners only at its two ends. The far end is the one without its first."""

    bar: Bar
    is_far: NDArray[np.bool_]
    vertices: Array
    far_is_end: bool


class CongruentMeshes:
    def __init__(self, measure: Callable[[Mesh], Bar]) -> None:
        self._measure = measure
        # A mesh is kept with its bar so that the identity of its edges is never reused.
        self._bars: dict[tuple[int, bytes], tuple[Bar, Mesh]] = {}
        self._far_ends: dict[int, NDArray[np.bool_]] = {}
        self._prisms: dict[tuple[int, bytes], _Prism] = {}

    def bar(self, mesh: Mesh) -> Bar:
        origin = mesh.vertices[0]
        mesh = Mesh(mesh.vertices - origin, mesh.edges)
        rounded = mesh.vertices.round(3) + 0.0
        key = (id(mesh.edges), rounded.tobytes())
        if key in self._bars:
            bar = self._bars[key][0]
        elif (stretched := self._stretched(mesh, rounded)) is not None:
            bar = stretched
        else:
            bar = self._measure(mesh)
            self._bars[key] = bar, mesh
            self._remember(mesh, rounded, bar)
        matrix = bar.matrix.copy()
        matrix[:3, 3] += origin
        return Bar(bar.outline, matrix, bar.form, None, bar.reduced)

    def _remember(self, mesh: Mesh, rounded: Array, bar: Bar) -> None:
        run = bar.matrix[:3, 2]
        shares = (mesh.vertices - bar.matrix[:3, 3]) @ run / (run @ run)
        if bar.form is Form.STRAIGHT and ((shares < STATIONS[0]) | (shares > STATIONS[-1])).all():
            is_far = self._far_ends[id(mesh.edges)] = np.abs(shares - shares[0]) > 0.5
            prism = _Prism(bar, is_far, mesh.vertices, bool(shares[0] < 0.5))
            self._prisms[id(mesh.edges), rounded[~is_far].tobytes()] = prism

    def _stretched(self, mesh: Mesh, rounded: Array) -> Bar | None:
        """The bar of a known prism whose far end has only slid along the axis."""
        is_far = self._far_ends.get(id(mesh.edges))
        if is_far is None or len(is_far) != len(rounded):
            return None
        prism = self._prisms.get((id(mesh.edges), rounded[~is_far].tobytes()))
        if prism is None:
            return None
        run, slides = prism.bar.matrix[:3, 2], mesh.vertices - prism.vertices
        share = float(slides[prism.is_far.argmax()] @ run / (run @ run))
        growth = share if prism.far_is_end else -share
        misfit = np.abs(slides - np.outer(prism.is_far, share * run)).max()
        # Much shorter, and its ends might be all that there is to it.
        if misfit > _SAME_POINT or growth < -0.5:
            return None
        matrix = prism.bar.matrix.copy()
        matrix[:3, 2] *= 1 + growth
        matrix[:3, 3] += 0.0 if prism.far_is_end else share * run
        return Bar(prism.bar.outline, matrix)
