"""Chooses the hand method or the pushover for a frame, and applies the limits common to both."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from ifcsteel.assessment.c6.rating.braced import braced_capacity, hand_objection
from ifcsteel.assessment.c6.rating.capacity import (
    COLUMN_SWAY,
    Capacity,
    Spot,
    deforming_as,
    reduced,
)
from ifcsteel.assessment.c6.rating.grid import find_grid, irregularity
from ifcsteel.assessment.c6.rating.hierarchy import overloaded_panels, slab_gain, sway_indices
from ifcsteel.assessment.c6.rating.overstrength import at_overstrength
from ifcsteel.assessment.c6.rating.protected_parts import guarded, within_hinge_axial_limit
from ifcsteel.assessment.c6.rating.pushed import QUICK_TO_PUSH, pushed_capacity
from ifcsteel.assessment.c6.rating.response import Response
from ifcsteel.assessment.c6.rating.sway import CLOSE_ENOUGH, sway_capacity
from ifcsteel.assessment.quantities import analysed
from ifcsteel.model.calculation import Calculation
from ifcsteel.model.facts import Facts
from ifcsteel.model.member import Role


@dataclass(frozen=True, slots=True, eq=False)
class Behaviour:
    response: Response
    capacity: Capacity
    elastic: Capacity | None
    """Up to first yield, offered where the columns are too heavily loaded to hinge."""
    sway_indices: Mapping[int, Calculation]
    irregular: str | None
    cross_check: Capacity | None
    overloaded_panels: tuple[int, ...]
    """Beams that, with their slab, yield panel zones which the rating takes as elastic."""


def behaviour_of(response: Response, settings: Facts) -> Behaviour:
    """Raises UnstableError where the frame cannot stand."""
    shape = response.shape
    by_hand = None
    indices: dict[int, Calculation] = {}
    gain, panels = 1.0, list[int]()
    if any(bar.role is Role.BRACE for bar in shape.bars):
        irregular = hand_objection(shape)
        by_hand = None if irregular else braced_capacity(response)
    else:
        grid = find_grid(shape)
        irregular = irregularity(shape, grid, response.storeys, response.weights)
        if grid is not None:
            indices = sway_indices(shape, grid, settings)
            gain, panels = slab_gain(grid, indices), overloaded_panels(shape, grid, settings)
            by_hand = None if irregular else sway_capacity(response, grid, indices, settings)
    pushed = None
    if by_hand is None:
        found = pushed_capacity(response)
    else:
        wanted = not shape.bays and (by_hand.cut_short or len(shape.hinges) <= QUICK_TO_PUSH)
        pushed = pushed_capacity(response) if wanted or settings.flag("pushover") else None
        found = _within_rotations(response, by_hand, pushed) if pushed and wanted else by_hand
    capacity = guarded(response, found)
    elastic = None
    if not shape.bays:
        capacity = at_overstrength(response, capacity, gain)
        limited = within_hinge_axial_limit(shape, capacity)
        if limited.axially_limited:
            elastic = replace(_up_to_first_yield(response, capacity), mechanisms=limited.mechanisms)
        capacity = limited
    return Behaviour(response, capacity, elastic, indices, irregular, pushed, tuple(panels))


def _within_rotations(response: Response, by_hand: Capacity, pushed: Capacity) -> Capacity:
    """C6.7.2.1 steps 4 and 6: the pushover shows when the critical hinge is used up.

    Where the hand method's strength stands, the ductility is measured from that strength, so the
    product of the two is the pushover's.
    """
    formed = pushed.shear >= CLOSE_ENOUGH * by_hand.rated_shear
    if formed and by_hand.lower_shear is not None:
        by_hand = replace(by_hand, lower_shear=min(by_hand.lower_shear, pushed.shear))
    if formed and pushed.displacement >= by_hand.rated_shear * response.flexibility:
        # Where C6 expects columns to hinge, they may do so although this push shows otherwise.
        doubted = by_hand.mechanism == COLUMN_SWAY and pushed.mechanism != COLUMN_SWAY
        sooner = doubted and by_hand.displacement < pushed.displacement
        return deforming_as(by_hand, by_hand if sooner else pushed, response.flexibility)
    note = (
        "The hand method's base shear is an upper bound that the frame does not reach, so the "
        "hinges count at the moments that a pushover shows them to have when the critical one is "
        "used up (C6.7.2.1 step 4)."
    )
    in_columns = by_hand.mechanism == COLUMN_SWAY or pushed.soft_storey is None
    named = by_hand if in_columns else pushed
    return replace(
        pushed,
        mechanism=named.mechanism,
        soft_storey=named.soft_storey,
        mechanisms=by_hand.mechanisms,
        storey_strengths=by_hand.storey_strengths,
        notes=(note,),
    )


def _up_to_first_yield(response: Response, capacity: Capacity) -> Capacity:
    """No column has hinged yet, so the limit on a hinging column does not apply."""
    first, where = float(capacity.rated_shear), capacity.critical
    for number, bar in enumerate(response.shape.bars):
        for side, end in enumerate(() if bar.free else bar.ends or ()):
            if end.mode == "pinned":
                continue
            spare = max(0.0, end.strength - response.gravity_moments[number][side])
            rate = response.moments[number][side]
            if bar.role is Role.COLUMN and isinstance(bar.limits.compression, float):
                # The earthquake's axial force eats into the column's moment capacity.
                left = max(bar.limits.compression - bar.limits.gravity, 1.0)
                rate += end.strength * response.compression[number] / left
            if spare < first * rate:
                first, where = spare / rate, Spot(number, side, end.in_joint, end.mode)
    shear = analysed(first, "N", "base shear at first yield")
    note = (
        "Reading: the outer columns fail NZS 3404 12.8.3.1 and so must not hinge. The frame rates "
        "higher as an elastic one, up to first yield, than with its base shear cut by C6.35."
    )
    elastic = reduced(capacity, shear, where, brittle=True)
    return replace(elastic, mechanism=capacity.mechanism, axially_limited=True, notes=(note,))
