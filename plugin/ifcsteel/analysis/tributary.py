"""A floor's extent in plan, and the beam that each part of it bears on."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely

from ifcsteel.analysis.arrays import Flags, Floats, Indices
from ifcsteel.model.building import Slab

_GRID = 0.01
_TOUCH = 1.0
_STRIPS = 8
"""To each half of a panel's shortest side."""
_MOST_STRIPS = 40
_STRETCH = 200.0
"""Distance across a one-way floor's span counts this many times over."""
_SLIVER = 1e4
_FEW_SEEDS = 160


class Patches(NamedTuple):
    """Small parts of a floor: the beam line that takes each, its centroid and its area."""

    line: Indices
    centre: Floats
    area: Floats


@dataclass(frozen=True, slots=True, eq=False)
class FloorPlan:
    outline: Any
    patches: Patches
    open_area: float
    """Of the panels between beams that no slab touches."""


class Tributaries:
    """Shares floors among their beams, working out like floors and like panels once."""

    def __init__(self) -> None:
        self._floors: dict[object, FloorPlan] = {}
        self._panels: dict[object, Patches] = {}

    def plan(
        self,
        lines: Floats,
        cantilever: Flags,
        slabs: tuple[Slab, ...],
        spanning: tuple[float, float] | None,
    ) -> FloorPlan:
        """``lines`` holds each beam length's two ends; of two that coincide the first is loaded."""
        rings = tuple((slab.outline, slab.holes) for slab in slabs)
        key = (lines.tobytes(), cantilever.tobytes(), rings, spanning)
        if key not in self._floors:
            self._floors[key] = self._plan(lines, cantilever, slabs, spanning)
        return self._floors[key]

    def _plan(
        self,
        lines: Floats,
        cantilever: Flags,
        slabs: tuple[Slab, ...],
        spanning: tuple[float, float] | None,
    ) -> FloorPlan:
        edges, owner = _noded(lines)
        drawn = shapely.linestrings(edges)
        panels = shapely.get_parts(shapely.polygonize(drawn))
        middles = shapely.STRtree(shapely.points(edges.mean(axis=1)))
        panel_of, edge_of = middles.query(panels, predicate="dwithin", distance=_TOUCH)
        sides = np.bincount(edge_of, minlength=len(edges))
        enclosed = shapely.union_all(panels)
        loose = sides == 0
        outline = _slab_extent(slabs)
        if outline.area < _SLIVER:
            outline = _beam_extent(enclosed, edges, loose, cantilever[owner])
        if outline.area < _SLIVER:
            return FloorPlan(shapely.multilinestrings(drawn), _joined([]), 0.0)
        shapely.prepare(outline)
        regions = panels.copy()
        cut = ~shapely.covers(outline, panels)
        regions[cut] = shapely.intersection(panels[cut], outline)
        bounds = np.searchsorted(panel_of, np.arange(len(panels) + 1))
        jobs = [(r, np.sort(edge_of[bounds[i] : bounds[i + 1]])) for i, r in enumerate(regions)]
        jobs.append((shapely.difference(outline, enclosed), np.flatnonzero(sides < 2)))
        found = []
        for region, around in jobs:
            if region.area > 0:
                patches = self._panel(region, edges[around], spanning)
                found.append(patches._replace(line=owner[around][patches.line]))
        open_area = shapely.area(panels[shapely.area(regions) < _SLIVER]).sum()
        return FloorPlan(outline, _joined(found), float(open_area))

    def _panel(self, region: Any, edges: Floats, spanning: tuple[float, float] | None) -> Patches:
        corner = edges.min(axis=(0, 1))
        local = edges - corner
        shape = shapely.get_coordinates(region) - corner
        key = (local.round(1).tobytes(), shape.round(1).tobytes(), spanning)
        if key not in self._panels:
            moved = shapely.transform(region, lambda points: points - corner)
            self._panels[key] = _nearest(moved, local, spanning)
        line, centre, area = self._panels[key]
        return Patches(line, centre + corner, area * (region.area / area.sum()))


def _joined(parts: list[Patches]) -> Patches:
    nothing = Patches(np.zeros(0, dtype=np.intp), np.zeros((0, 2)), np.zeros(0))
    return Patches(*(np.concatenate(column) for column in zip(nothing, *parts, strict=True)))


def _noded(lines: Floats) -> tuple[Floats, Indices]:
    """The lines cut where they cross, in a fixed order, and the line that each piece is from."""
    drawn = shapely.linestrings(lines)
    parts = shapely.get_parts(shapely.union_all(drawn, grid_size=_GRID))
    points, part = shapely.get_coordinates(parts, return_index=True)
    edges = np.stack([points[:-1], points[1:]], axis=1)[part[:-1] == part[1:]]
    backward = (edges[:, 0] - edges[:, 1]) @ (1.0, 1e-6) > 0
    edges[backward] = edges[backward, ::-1]
    edges = edges[np.lexsort(edges.reshape(-1, 4).T)]
    middles = shapely.points(edges.mean(axis=1))
    edge, line = shapely.STRtree(drawn).query(middles, predicate="dwithin", distance=10 * _GRID)
    owner = np.full(len(edges), len(lines) - 1)
    np.minimum.at(owner, edge, line)
    return edges, owner


def _slab_extent(slabs: tuple[Slab, ...]) -> Any:
    shapes = [
        shapely.make_valid(shapely.Polygon(s.outline, [hole for hole in s.holes if len(hole) > 2]))
        for s in slabs
        if len(s.outline) > 2
    ]
    return shapely.union_all([shape.buffer(0) for shape in shapes])


def _beam_extent(enclosed: Any, edges: Floats, loose: Flags, cantilever: Flags) -> Any:
    """The panels, the hull of the cantilevers, and the floor beside beams that close no panel."""
    parts = [enclosed, shapely.multipoints(edges[loose & cantilever].reshape(-1, 2)).convex_hull]
    if (loose & ~cantilever).any():
        corners = shapely.multipoints(edges.reshape(-1, 2))
        triangles = shapely.get_parts(shapely.delaunay_triangles(corners, tolerance=_TOUCH))
        beams = shapely.multilinestrings(shapely.linestrings(edges[loose & ~cantilever]))
        parts.extend(triangles[shapely.intersects(triangles, beams)])
    return shapely.union_all([part for part in parts if part.area > 0], grid_size=_GRID)


def _nearest(region: Any, edges: Floats, spanning: tuple[float, float] | None) -> Patches:
    """Cut a region into the Voronoi cells of points set along its beams."""
    warp, bearing = np.eye(2), np.arange(len(edges))
    if spanning is not None:
        across = np.array([-spanning[1], spanning[0]])
        vectors = edges[:, 1] - edges[:, 0]
        crosses = np.abs(vectors @ across) > 0.2 * np.hypot(*vectors.T)
        if crosses.any():
            warp, bearing = np.column_stack([spanning, across * _STRETCH]), bearing[crosses]
    sites, edge = _sites(edges[bearing], region)
    warped = shapely.transform(region, lambda points: points @ warp).buffer(0)
    seeds, seed = np.unique((sites @ warp).round(3), axis=0, return_index=True)
    pieces = shapely.intersection(_voronoi_cells(seeds, warped.bounds), warped)
    areas = shapely.area(pieces)
    kept = areas > 0
    if not kept.any():
        return Patches(bearing[:1], edges[bearing[:1]].mean(axis=1), np.ones(1))
    centres = shapely.get_coordinates(shapely.centroid(pieces[kept])) @ np.linalg.inv(warp)
    return Patches(bearing[edge[seed[kept]]], centres, areas[kept])


def _voronoi_cells(seeds: Floats, bounds: tuple[float, float, float, float]) -> Any:
    """Not by GEOS, whose cells overlap where points lie on one circle, as here they do."""
    reach = 4 * max(np.abs(seeds).max(), *map(abs, bounds))
    points = np.concatenate([seeds, reach * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])])
    found = _corners_by_duality(points, len(seeds)) if len(seeds) <= _FEW_SEEDS else None
    corners, cell = found or _corners_by_qhull(points, len(seeds))
    return shapely.convex_hull(shapely.linestrings(corners, indices=cell))


def _corners_by_qhull(points: Floats, count: int) -> tuple[Floats, Indices]:
    """The corners of the first ``count`` points' cells, and the cell of each."""
    from scipy.spatial import Voronoi

    diagram = Voronoi(points)
    regions = [diagram.regions[region] for region in diagram.point_region[:count]]
    cell = np.repeat(np.arange(count), [len(region) for region in regions])
    return diagram.vertices[np.concatenate(regions)], cell


def _corners_by_duality(points: Floats, count: int) -> tuple[Floats, Indices] | None:
    """The same without loading scipy: each corner is the pole of an edge of a convex hull.

    None where rounding has spoilt a hull, so that a corner lies in another cell.
    """
    apart = (points - points[:count, None]) @ np.array([1, 1j])
    poles = 2 / np.where(apart, apart, np.inf).conj()
    hulls = shapely.convex_hull(shapely.linestrings(poles.real, poles.imag))
    ring, cell = shapely.get_coordinates(hulls, return_index=True)
    is_edge = cell[:-1] == cell[1:]
    (px, py), (qx, qy), cell = ring[:-1][is_edge].T, ring[1:][is_edge].T, cell[1:][is_edge]
    turn = px * qy - py * qx
    if (turn >= 0).any():
        return None
    x, y = (qy - py) / turn, (px - qx) / turn
    is_sound = (poles[cell] * (x - 1j * y)[:, None]).real.max() < 1 + 1e-7
    return (points[cell] + np.column_stack([x, y]), cell) if is_sound else None


def _sites(edges: Floats, region: Any) -> tuple[Floats, Indices]:
    """Points at one spacing from both ends of each edge, so that corners divide on the bisector."""
    lengths = np.hypot(*(edges[:, 1] - edges[:, 0]).T)
    width = 4 * region.area / region.length
    spacing = max(width / (2 * _STRIPS), float(lengths.max()) / (2 * _MOST_STRIPS))
    counts = np.maximum(np.floor(lengths / (2 * spacing) + 0.25).astype(np.intp), 1)
    edge = np.repeat(np.arange(len(edges)), counts)
    step = np.arange(len(edge)) - np.repeat(np.cumsum(counts) - counts, counts)
    fraction = np.minimum((step + 0.5) * spacing / lengths[edge], 0.499)[:, None]
    start, end = edges[edge, 0], edges[edge, 1]
    points = np.concatenate([start + fraction * (end - start), end + fraction * (start - end)])
    return points, np.concatenate([edge, edge])
