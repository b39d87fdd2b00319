"""Tributary areas of untidy plans, against the nearest beam of a fine grid of points."""

import numpy as np
import pytest
import shapely
from pytest import approx

from ifcsteel.analysis.tributary import Tributaries
from ifcsteel.model.building import Slab
from ifcsteel.model.member import ElementId

pytestmark = pytest.mark.usefixtures("either_size")


def slab(outline):
    return Slab(ElementId("slab", 1), tuple(map(tuple, outline)), (), 0, 100, 100)


@pytest.mark.parametrize("seed", range(8))
def test_each_side_of_a_convex_panel_takes_what_is_nearest(seed):
    panel = shapely.multipoints(np.random.default_rng(seed).uniform(0, 9000, (7, 2))).convex_hull
    ring = shapely.get_coordinates(panel).round(2)
    lines = np.stack([ring[:-1], ring[1:]], axis=1)
    patches = Tributaries().plan(lines, np.zeros(len(lines), bool), (), None).patches
    grid = np.mgrid[0:9000:60, 0:9000:60].reshape(2, -1).T
    points = shapely.points(grid[shapely.contains_xy(panel, *grid.T)])
    nearest = shapely.distance(points[:, None], shapely.linestrings(lines)).argmin(axis=1)
    shares = np.bincount(nearest, minlength=len(lines)) / len(points)
    found = np.bincount(patches.line, patches.area, len(lines)) / panel.area
    assert found == approx(shares, abs=0.015)


@pytest.mark.parametrize("seed", range(20))
def test_no_area_is_lost_among_crossing_and_overlapping_beams(seed):
    draw = np.random.default_rng(seed)
    ends = draw.integers(0, 5, (12, 2, 2)) * 3000.0
    lines = ends[(ends[:, 0] != ends[:, 1]).any(axis=1)]
    lines = (lines + draw.normal(0, (0, 0.02, 3, 200)[seed % 4], lines.shape)).round(2)
    slabs = (slab(draw.uniform(-2000, 14000, (5, 2))),) if seed % 3 else ()
    spanning = (0.6, 0.8) if seed % 5 == 0 else None
    plan = Tributaries().plan(lines, draw.random(len(lines)) < 0.2, slabs, spanning)
    assert plan.outline.area > 0
    assert plan.patches.area.sum() == approx(plan.outline.area, rel=1e-6)
