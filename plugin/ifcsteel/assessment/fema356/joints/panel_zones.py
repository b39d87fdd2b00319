"""A column's panel zone: FEMA 356 equation 5-5 and 5.5.2.4.2 item 3."""

from dataclasses import dataclass

from ifcsteel.assessment.fema356.actions import Action
from ifcsteel.assessment.fema356.checks import Judge
from ifcsteel.assessment.fema356.ductile import Ductile
from ifcsteel.assessment.fema356.joints.situation import Situation
from ifcsteel.assessment.quantities import assumed, given_or, measured
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.model.connection import Axis
from ifcsteel.model.section import Shape
from ifcsteel.standards.fema356 import members
from ifcsteel.standards.fema356.backbone import PANEL_HARDENING
from ifcsteel.standards.fema356.criteria import Table, tabulated
from ifcsteel.standards.fema356.joint_criteria import panel_shear_at_hinging

_WEBS = {Shape.I: 1, Shape.PLATED: 1, Shape.CHANNEL: 1, Shape.RHS: 2, Shape.BOXED: 1}
_CLAUSE = "FEMA 356 5.5.2.4.2 item 4.2"


@dataclass(frozen=True, slots=True)
class PanelZone:
    shear: Ductile
    at_yield: Calculation
    """V_PZ: the shear when every beam reaches first yield at the column's face."""
    per_moment: float
    """The shear for each unit of the beams' moments."""
    beam_moment: float
    """The moment in this beam that yields the panel, with the others in proportion."""

    def check(self, judge: Judge, plastic: float) -> Outcome:
        shear = Action(*(part * self.per_moment for part in judge.demand.panel))
        return judge.ductile("panel zone shear", shear, self.shear, plastic)


def panel_zone(situation: Situation) -> PanelZone | NotAssessed | None:
    """None where the beam does not meet a steel column's flange."""
    if situation.support is None or situation.axis is not Axis.MAJOR or not situation.beams:
        return None
    column, fye = situation.support.member.section, situation.support.fy.expected
    db = min(beam.member.section.depth for beam in situation.beams)
    span = min(situation.beams, key=lambda beam: beam.length).length
    if column.shape not in _WEBS or situation.support.material.metal != "steel":
        return NotAssessed("equation 5-5 does not fit this column's panel zone")
    if span <= column.depth or situation.storey_height <= db:
        return NotAssessed("the bay or the storey is too small to have a panel zone")
    doubler = given_or(situation.facts, "doubler_thickness_mm", assumed(0, "mm", "doubler plates"))
    webs = _WEBS[column.shape]
    tp = Calculation(
        webs * column.web + doubler, "mm", "tp", "thickness of the panel zone", "FEMA 356 Eq 5-5",
        f"{webs} * tw + doubler", tw=column.web, doubler=doubler,
    )  # fmt: skip
    strength = members.panel_zone_strength(fye, column.depth, tp)
    dy = members.panel_zone_yield_rotation(fye)
    m, limits = (tabulated(table, "panel-zone", dy=dy) for table in Table)
    moments = _yield_moments(situation)
    height = measured(situation.storey_height, "mean storey height at the joint")
    shear = panel_shear_at_hinging(moments, db, span, column.depth, height)
    share = situation.section.zx * situation.span.fy.expected / shear
    return PanelZone(
        Ductile(strength, dy, m, limits, PANEL_HARDENING), shear, shear / moments, strength * share
    )


def _yield_moments(situation: Situation) -> Calculation:
    inputs: dict[str, Quantity] = {}
    for number, beam in enumerate(situation.beams, 1):
        inputs |= {f"S{number}": beam.member.section.zx, f"Fye{number}": beam.fy.expected}
    return Calculation(
        sum(beam.member.section.zx * beam.fy.expected for beam in situation.beams),
        "N.mm", "My", "sum of the beams' yield moments", _CLAUSE,
        " + ".join(f"S{n} * Fye{n}" for n in range(1, len(situation.beams) + 1)),
        notes=("Reading: My in V_PZ is the moment at first yield, S Fye.",), unconfirmed=(),
        **inputs,
    )  # fmt: skip
