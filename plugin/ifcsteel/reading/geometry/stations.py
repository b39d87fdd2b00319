"""Chooses a member's typical section, and its form, from cuts along its length."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely

from ifcsteel.model.member import Form
from ifcsteel.reading.geometry.faults import UnreadableError
from ifcsteel.reading.geometry.placements import Array

# Shares of the length. They are uneven so that regular web openings cannot catch them all.
STATIONS = np.array([0.11, 0.183, 0.269, 0.331, 0.417, 0.503, 0.571, 0.659, 0.743, 0.809, 0.89])

# A bow no greater than this share of the length is a camber, not a curve.
_CAMBER = 1 / 200
_SAME_AREA = 0.005
_SAME_PLACE = 0.5
_TAPER = 0.02
_WEAKER = 0.95
_OPEN_SHAPE = 0.7
_PROBES = 8


def typical_section(levels: Array, sections: Sequence[Any], length: float) -> tuple[Any, Form]:
    """The section that most of the length has: not a cope's, an opening's or an end plate's."""
    solid = [index for index, section in enumerate(sections) if section.area > 1e-3]
    if not solid:
        raise UnreadableError("its body is an open surface or has no section")
    sections = [sections[index] for index in solid]
    areas, bounds = shapely.area(sections), shapely.bounds(sections)
    sizes, centres = bounds[:, 2:] - bounds[:, :2], (bounds[:, 2:] + bounds[:, :2]) / 2
    parts = shapely.get_num_geometries(sections)
    form = _form(levels[solid], sizes, centres, length)
    if form is not Form.STRAIGHT:
        return sections[int(np.lexsort((areas, parts))[0])], form
    offsets = shapely.get_coordinates(shapely.centroid(sections)) - centres
    alike = (np.abs(areas[:, None] - areas) <= _SAME_AREA * areas) & (
        np.abs(offsets[:, None] - offsets).max(axis=2) <= _SAME_PLACE
    )
    shares = alike.sum(axis=1)
    if shares.max() == 1:
        # Nothing repeats, as where lacing crosses, so only what runs right through is counted.
        through = shapely.intersection_all(sections).buffer(0)
        return (through if through.area else sections[areas.argmin()]), form
    split = (parts > parts[shares > 1].min()) & _is_web_opening(sections, parts, shares)
    best = int(np.lexsort((areas.round(1), -shares, split, shares == 1))[0])
    # Plates added to most of the length leave a bare, symmetric section for the rest of it.
    bare = (
        (parts <= parts[best])
        & (areas < _WEAKER * areas[best])
        & (np.abs(offsets).max(axis=1) <= _SAME_PLACE)
        & (areas < _OPEN_SHAPE * sizes.prod(axis=1))
        & (shares > 1)
    )
    return sections[int(np.where(bare, areas, np.inf).argmin()) if bare.any() else best], form


def probe_levels(heights: Array, levels: Array) -> Array:
    """Levels in the longest stretches between a body's corners that the stations miss."""
    stops = np.unique(heights[(heights > levels[0]) & (heights < levels[-1])].round(1))
    missed = np.diff(np.searchsorted(levels, stops)) == 0
    widths = np.diff(stops) * missed
    longest = np.argsort(-widths, kind="stable")[:_PROBES]
    return np.asarray((stops[:-1] + widths / 2)[longest[widths[longest] > 1]], dtype=float)


def is_reduced(areas: Array, typical: float) -> bool:
    """Whether areas in order along a member dip between two that are whole, as copes never do."""
    whole = np.flatnonzero(areas >= _WEAKER * typical)
    between = areas[whole[0] : whole[-1]] if len(whole) else areas
    return bool(((between > 0) & (between < _WEAKER * typical)).any())


def _is_web_opening(sections: Sequence[Any], parts: Array, shares: Array) -> bool:
    """Battens close a cell between two chords. A web between its openings closes none."""
    whole = sections[int(np.lexsort((-shares, parts, shares == 1))[0])]
    return not shapely.get_num_interior_rings(shapely.get_parts(whole)).any()


def _form(levels: Array, sizes: Array, centres: Array, length: float) -> Form:
    if len(levels) < 3:
        return Form.STRAIGHT
    shares = ((levels - levels[0]) / (levels[-1] - levels[0]))[:, None]
    bow = np.abs(centres - centres[0] - shares * (centres[-1] - centres[0])).max()
    reach = length * (STATIONS[-1] - STATIONS[0]) ** 2
    if bow > max(_CAMBER * reach, np.ptp(sizes, axis=0).max()):
        return Form.CURVED
    changing = (np.abs(np.diff(sizes, axis=0)) > _SAME_PLACE).sum(axis=0)
    # A cope or a stiffener changes the size in steps, between which it repeats.
    distinct = np.array([len(np.unique(size.round())) for size in sizes.T])
    spread = np.ptp(sizes, axis=0) > _TAPER * sizes.max(axis=0)
    return Form.TAPERED if ((changing >= 3) & (distinct >= 4) & spread).any() else Form.STRAIGHT
