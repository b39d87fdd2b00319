"""The ``[fema356]`` table, with its defaults."""

from dataclasses import dataclass

from ifcsteel.assessment.quantities import assumed, given_or
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.facts import Facts


@dataclass(frozen=True, slots=True)
class Settings:
    facts: Facts
    target: str
    nonlinear: bool
    hazard: tuple[Quantity, Quantity] | NotAssessed
    """SXS and SX1."""
    kappa: Quantity
    gravity_factor: Quantity
    counteracting_factor: Quantity
    live_fraction: Quantity
    orthogonal_fraction: Quantity
    stability_limit: Quantity

    @property
    def live_factor(self) -> float:
        return self.gravity_factor * self.live_fraction

    def force_delivery(self, level: str) -> Quantity:
        """J, which is 1 at Immediate Occupancy. The default of 1 is never unsafe."""
        given = self.facts.number("force_delivery_factor")
        if given is None or level == "IO":
            return assumed(1, "", "force-delivery reduction factor J", "FEMA 356 3.4.2.1.2")
        return given


def recalled(value: float, meaning: str, clause: str, key: str) -> Quantity:
    """A default from a chapter of FEMA 356 that has not been checked against its text."""
    return Quantity(
        value, "", meaning, Origin.DEFAULT, f"FEMA 356 {clause}", (f"{meaning}; {key}",)
    )


def read_settings(building: Building) -> Settings:
    facts = building.table("fema356")

    def setting(key: str, value: float, meaning: str, clause: str) -> Quantity:
        return given_or(facts, key, recalled(value, meaning, clause, f"[fema356] {key}"))

    sxs, sx1 = facts.number("sxs_g"), facts.number("sx1_g")
    missing = tuple(f"[fema356] {key}" for key in facts.missing("sxs_g", "sx1_g"))
    return Settings(
        facts,
        facts.text("level") or "LS",
        facts.text("procedure") == "nonlinear",
        (sxs, sx1) if sxs and sx1 else NotAssessed("no earthquake hazard is given", missing),
        setting("knowledge_factor", 0.75, "knowledge factor for the least data", "Table 2-1"),
        setting("gravity_factor", 1.1, "factor on additive gravity load", "Eq 3-3"),
        setting("counteracting_factor", 0.9, "factor on counteracting dead load", "Eq 3-4"),
        setting("live_load_fraction", 0.25, "share of the live load present", "3.2.8"),
        setting("orthogonal_fraction", 0.3, "share of the other direction's action", "3.2.7"),
        setting("stability_limit", 0.33, "largest stability coefficient", "3.2.5.1.1"),
    )
