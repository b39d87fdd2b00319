"""Whether the parts of a laced, battened or back-to-back member act as one (NZS 3404 6.4)."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifcsteel.assessment.c6.members.capacities import CrossSection
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.facts import Facts
from ifcsteel.model.section import Shape
from ifcsteel.standards.nzs3404 import built_up
from ifcsteel.standards.nzs3404.compression import radius_of_gyration


class Ties(NamedTuple):
    radius: Calculation
    """The least of any one part."""
    component: Calculation | None
    """One part's slenderness between ties. None where each part is left to buckle alone."""
    battened: bool
    faults: tuple[str, ...]
    working: tuple[Calculation, ...] = ()


def assess_ties(
    cross: CrossSection, lengths: Sequence[Quantity], radii: Sequence[Quantity]
) -> Ties | None:
    """None for a section of one piece. Lengths and radii are the whole member's, by axis."""
    section, facts = cross.section, cross.facts
    if section.shape not in (Shape.LACED, Shape.DOUBLE_ANGLE) or not section.parts:
        return None
    radius = min(radius_of_gyration(part.i_min, part.area) for part in section.parts)
    battened = facts.text("lacing") not in built_up.LACING_ANGLES
    spacing = facts.number("tie_spacing_mm")
    if spacing is None:
        return Ties(radius, None, battened, ("the spacing of the ties is not given",))
    component = built_up.component_slenderness(spacing, radius)
    limit = max(built_up.component_limit(*pair) for pair in zip(lengths, radii, strict=True))
    bar = _lacing_bar(facts)
    faults = list(_detail_faults(facts, bar))
    if component > limit:
        faults.append(f"one part's slenderness between ties is {component:.0f}, over {limit:.0f}")
    if section.shape is Shape.DOUBLE_ANGLE and built_up.LEAST_BAYS * spacing > max(lengths) + 1:
        faults.append(f"the interconnectors make fewer than {built_up.LEAST_BAYS} bays")
    working = (component, limit) if bar is None else (component, limit, bar)
    return Ties(radius, None if faults else component, battened, tuple(faults), working)


def tie_actions(
    cross: CrossSection, ties: Ties, squash: Quantity, capacity: Quantity, slenderness: Quantity
) -> tuple[Calculation, ...]:
    """What the ties must carry for the member to reach its capacity."""
    if ties.component is None:
        return ()
    shear = built_up.transverse_shear(squash, capacity, slenderness)
    if cross.section.shape is Shape.DOUBLE_ANGLE:
        return (built_up.interconnector_shear(shear, ties.component),)
    spacing, gauge = cross.facts.number("tie_spacing_mm"), cross.facts.number("tie_gauge_mm")
    if ties.battened and spacing and gauge:
        return built_up.batten_actions(shear, spacing, gauge)
    return (shear,)


def _lacing_bar(facts: Facts) -> Calculation | None:
    gauge, angle = facts.number("tie_gauge_mm"), facts.number("lacing_angle_deg")
    thickness = facts.number("lacing_thickness_mm")
    if not (gauge and angle and thickness):
        return None
    length = Calculation(
        gauge / math.sin(angle),
        "mm",
        "l",
        "length of a lacing bar",
        "NZS 3404 6.4.2.4",
        "g / sin(theta)",
        g=gauge,
        theta=angle,
    )
    return built_up.lacing_slenderness(length, thickness, facts.text("lacing") == "double")


def _detail_faults(facts: Facts, bar: Calculation | None) -> Iterator[str]:
    angle, allowed = facts.number("lacing_angle_deg"), built_up.LACING_ANGLES
    low, high = allowed.get(facts.text("lacing") or "", (0, 90))
    if angle and not low <= round(math.degrees(angle), 6) <= high:
        yield f"the lacing is not at {low} to {high} degrees to the axis"
    if bar is not None and bar > built_up.SLENDEREST_LACING:
        yield f"a lacing bar's slenderness is {bar:.0f}, over {built_up.SLENDEREST_LACING}"
    gauge = facts.number("tie_gauge_mm") or 0
    for name, share in (
        ("width", built_up.TIE_PLATE_WIDTH),
        ("thickness", built_up.TIE_PLATE_THICKNESS),
    ):
        if (size := facts.number(f"tie_plate_{name}_mm")) and size < share * gauge:
            yield f"the tie plates' {name} is under {share:g} times the gauge"
