"""C6.8.3 for a moment frame: what its columns must take when its hinges reach overstrength."""

from collections.abc import Iterator
from dataclasses import replace

from ifcsteel.assessment.c6.rating.braced import overstrength_of
from ifcsteel.assessment.c6.rating.capacity import Capacity, Guard, Spot
from ifcsteel.assessment.c6.rating.response import Response
from ifcsteel.model.calculation import Quantity
from ifcsteel.model.member import Role
from ifcsteel.standards.nzs3404.systems import COLUMN_SHEAR_MAGNIFICATION


def at_overstrength(response: Response, capacity: Capacity, slab_gain: float) -> Capacity:
    """The slab raises the beams' strength, until the columns of some storey hinge instead."""
    shape = response.shape
    bars = {spot.bar for spot in capacity.hinges} | {capacity.critical.bar}
    factor = max(overstrength_of(shape, bar) for bar in bars)
    storeys = (V / response.shares[storey] for storey, V in capacity.storey_strengths.items())
    with_slab = max(float(capacity.shear), min((slab_gain * capacity.shear, *storeys)))
    guards = (*capacity.guards, *_column_shears(response))
    return replace(capacity, overstrength_shear=factor * with_slab, guards=guards)


def _column_shears(response: Response) -> Iterator[Guard]:
    """Of the columns that would fail in shear before both of their ends reached overstrength."""
    shape = response.shape
    for number, bar in enumerate(shape.bars):
        strength = bar.limits.capacity.shear
        if bar.role is not Role.COLUMN or bar.free or not bar.major or bar.ends is None:
            continue
        hinges = overstrength_of(shape, number) * sum(end.strength for end in bar.ends)
        if isinstance(strength, Quantity) and bar.limits.gain * strength * bar.clear < hinges:
            rate = max(sum(response.moments[number]), 1e-6) / bar.clear
            reached = bar.limits.gain * strength / (COLUMN_SHEAR_MAGNIFICATION * rate)
            yield Guard(Spot(number, None, False, "column-shear"), reached)
