"""A connection reduced to what its capacity depends on."""

from typing import NamedTuple

from ifcsteel.assessment.fema356.spans import SpanCapacity
from ifcsteel.assessment.quantities import assumed, given_or
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity
from ifcsteel.model.connection import Axis, ConnectionKind
from ifcsteel.model.facts import Facts
from ifcsteel.model.section import Section
from ifcsteel.standards.fema356 import connectors, materials

_ASTM_EQUIVALENTS = {"8.8": "A325", "4.6": "A307"}
_HIGH_STRENGTH_MPA = 700
_HOLE_CLEARANCE = 3.2
"""A standard hole's 1/16 in, and the 1/16 in that AISC adds for damage."""


class MissingError(Exception):
    """Raised within a connection's calculation, and caught where that began."""

    def __init__(self, outcome: NotAssessed) -> None:
        super().__init__(outcome.reason)
        self.outcome = outcome


def known(outcome: Quantity | NotAssessed) -> Quantity:
    if isinstance(outcome, NotAssessed):
        raise MissingError(outcome)
    return outcome


class Situation(NamedTuple):
    """What was surveyed, and the members around it. Like connections have equal ones."""

    kind: ConnectionKind
    axis: Axis | None
    facts: Facts
    span: SpanCapacity
    support: SpanCapacity | None
    beams: tuple[SpanCapacity, ...]
    """All that are joined for moment to this column's flanges at this node."""
    storey_height: float
    year: int | None

    @property
    def section(self) -> Section:
        return self.span.member.section

    def need(self, *keys: str) -> tuple[Quantity, ...]:
        missing = self.facts.missing(*keys)
        if missing:
            table = "bases" if self.kind is ConnectionKind.BASE else "connections"
            supply = tuple(f"[[{table}]] {key}" for key in missing)
            raise MissingError(NotAssessed("the connection's details are incomplete", supply))
        return tuple(value for value in map(self.facts.number, keys) if value is not None)

    def steel(self, part: str, kind: str, *, expected: bool = True) -> Quantity:
        """A ``cleat``'s or ``plate``'s ``fy`` or ``fu``: as given, or else the member's."""
        given = self.facts.number(f"{part}_{kind}_mpa")
        if given is not None and expected:
            return given
        if given is not None:
            k = materials.expected_factor("yield", None, None, "")
            head = ("MPa", "FLB", f"lower-bound strength of the {part}", "FEMA 356 Table 5-3")
            return Calculation(given / k, *head, "F / k", F=given, k=k)
        strength = self.span.fy if kind == "fy" else self.span.material.ft
        if isinstance(strength, NotAssessed):
            raise MissingError(strength)
        return strength.expected if expected else strength.lower

    @property
    def fastener_grade(self) -> str:
        facts = self.facts
        weakest = "A502-1" if facts.text("fastener") == "rivet" else "A307"
        equivalent = _ASTM_EQUIVALENTS.get(facts.text("fastener_grade") or "", weakest)
        return facts.text("astm_fastener") or equivalent

    @property
    def high_strength_bolts(self) -> bool:
        strong = (self.facts.number("fastener_fu_mpa") or 0) >= _HIGH_STRENGTH_MPA
        return strong or connectors.is_high_strength(self.fastener_grade)

    def fasteners(self, action: str, count: Quantity) -> Calculation:
        """The strength of ``count`` fasteners in ``shear`` or ``tension``."""
        facts, grade = self.facts, self.fastener_grade
        stress, fu = facts.number(f"fastener_{action}_mpa"), facts.number("fastener_fu_mpa")
        riveted = grade.startswith("A502")
        if stress is None and riveted and action == "tension" and not facts.text("astm_fastener"):
            stress = fu or materials.rivet_strength(self.year)
        elif stress is None and fu is not None and not riveted:
            stress = connectors.threaded_stress(fu, action)
        (diameter,) = self.need("fastener_diameter_mm")
        stress = stress or connectors.fastener_stress(grade, action)
        return connectors.fastener_group(stress, diameter, count)

    @property
    def holes(self) -> tuple[Quantity, Quantity]:
        """How many lie in one cross-section, and their diameter."""
        (d,) = self.need("fastener_diameter_mm")
        head = ("mm", "dh", "hole diameter for net area", "AISC LRFD 1993 B2")
        standard = Calculation(d + _HOLE_CLEARANCE, *head, f"d + {_HOLE_CLEARANCE}", d=d)
        across = given_or(self.facts, "holes_across", assumed(2, "", "holes in one cross-section"))
        return across, given_or(self.facts, "hole_diameter_mm", standard)

    def fillets(self, leg: Quantity, length: Quantity) -> Calculation:
        metal = self.facts.number("weld_fu_mpa") or materials.default_weld_strength(self.year)
        return connectors.fillet_welds(leg, length, metal or self.need("weld_fu_mpa")[0])

    def flange_fillets(self, width: Quantity, key: str = "weld_leg_mm") -> Calculation:
        """Across both faces of a flange or plate, or one if the project file says so."""
        (leg,) = self.need(key)
        faces = 1 if self.facts.flag("one_sided") else 2
        head = ("mm", "L", "length of weld", "AISC LRFD 1993 J2.4")
        return self.fillets(leg, Calculation(faces * width, *head, f"{faces} * b", b=width))
