"""The solids that make up a body, and the bar that they measure as."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ifcsteel.model.member import Form
from ifcsteel.reading.geometry import cuts
from ifcsteel.reading.geometry.meshes import Mesh, edges_of
from ifcsteel.reading.geometry.outlines import Outline, Profile
from ifcsteel.reading.geometry.placements import Array, moved


@dataclass(eq=False)
class Piece:
    """A prism or a mesh, less its cuts."""

    shape: Profile | Mesh
    matrix: Array
    """Places the shape. A prism is its outline swept from z = 0 to z = 1, so that the third
    column is the whole extrusion, which may be oblique."""
    regions: tuple[Array, ...] = ()
    """Cut away, in the placed coordinates."""

    def moved(self, matrix: Array) -> "Piece":
        return Piece(self.shape, matrix @ self.matrix, cuts.moved_regions(self.regions, matrix))

    def less(self, regions: list[Array]) -> "Piece":
        return replace(self, regions=(*self.regions, *regions))

    @cached_property
    def mesh(self) -> Mesh:
        """Placed, and before any cut."""
        shape = self.shape
        return (shape if isinstance(shape, Mesh) else _prism(shape.outline.rings)).moved(
            self.matrix
        )

    @cached_property
    def lines(self) -> tuple[Array, Array]:
        """The starts and runs of lines on the surface that reach all of its extremes."""
        if isinstance(self.shape, Profile):
            starts = self.shape.outline.rim @ self.matrix[:3, :2].T + self.matrix[:3, 3]
            return starts, self.matrix[None, :3, 2]
        starts = self.mesh.vertices[self.mesh.edges[:, 0]]
        return starts, self.mesh.vertices[self.mesh.edges[:, 1]] - starts

    @cached_property
    def removed(self) -> tuple[Array, Array]:
        return cuts.removed_spans(*self.lines, self.regions)

    def extremes(self) -> Array:
        """Points that span whatever the cuts leave."""
        if self.regions:
            return cuts.remaining_ends(*self.lines, self.removed)
        if isinstance(self.shape, Mesh):
            return moved(self.matrix, self.shape.vertices)
        starts, run = self.lines
        return np.vstack([starts, starts + run])

    def as_regions(self) -> list[Array]:
        """The piece as something to cut away from another."""
        if isinstance(self.shape, Mesh):
            return [cuts.mesh_region(self.mesh)]
        depth = float(np.linalg.norm(self.matrix[:3, 2]))
        caps = np.array([(0.0, 0.0, -depth, 0.0), (0.0, 0.0, depth, -depth)])
        regions = cuts.upright_regions(self.shape.outline.polygon, caps)
        return list(cuts.moved_regions(regions, self.matrix))


@dataclass(slots=True, eq=False)
class Bar:
    outline: Outline
    matrix: Array
    """Places the outline's plane at the bar's start. The third column is the run to its end."""
    form: Form = Form.STRAIGHT
    profile: Profile | None = None
    reduced: bool = False
    """Openings or notches take steel from the length between the ends."""

    def moved(self, matrix: Array) -> "Bar":
        return Bar(self.outline, matrix.dot(self.matrix), self.form, self.profile, self.reduced)


def _prism(rings: list[Array]) -> Mesh:
    corners = np.vstack(rings)
    count, loops, first = len(corners), [], 0
    for ring in rings:
        loops.append(range(first, first + len(ring)))
        first += len(ring)
    caps = [loops, [range(loop.start + count, loop.stop + count) for loop in loops]]
    sides = [
        [(loop[index - 1], corner, corner + count, loop[index - 1] + count)]
        for loop in loops
        for index, corner in enumerate(loop)
    ]
    vertices = np.column_stack([np.vstack([corners, corners]), np.repeat((0.0, 1.0), count)])
    return Mesh(vertices, edges_of([*caps, *sides]))
