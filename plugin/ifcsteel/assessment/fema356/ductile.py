"""The capacity of a deformation-controlled action, and how it is reported."""

from dataclasses import dataclass
from functools import cached_property

from ifcsteel.analysis.plane import Backbone
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity, least
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.standards.fema356.backbone import backbone_points
from ifcsteel.standards.fema356.criteria import Criteria

FORCE_CONTROLLED = NotAssessed("the action is force-controlled, so it has no m-factor")
_SECONDARY_ONLY = NotAssessed("FEMA 356 allows this connection as a secondary component only")
_STRENGTH_KEYS = {"N": ("strength_kn", "Force"), "N.mm": ("strength_knm", "Moment")}
_FAR = 100
"""Yield deformations to which a pushover hinge hardens, far past any limit."""


@dataclass(frozen=True, eq=False)
class Ductile:
    strength: Quantity
    yield_deformation: Quantity
    m: Criteria
    limits: Criteria
    hardening: float = 0.0
    degrades: bool = False
    """Whether the pushover models the loss of strength at ``a``."""

    def limit(self, column: str) -> Calculation:
        """The permitted plastic deformation, within the range that the pushover represents."""
        if self.degrades or self.limits[column] <= self.limits["a"]:
            return self.limits[column]
        meaning = "permitted plastic deformation, up to the loss of strength"
        return least(
            "limit", meaning, "FEMA 356 3.4.3.2.2", x=self.limits[column], a=self.limits["a"]
        )

    @cached_property
    def hinge(self) -> Backbone:
        """For the pushover."""
        if self.degrades:
            return Backbone(float(self.strength), float(self.limits["a"]), float(self.limits["c"]))
        reach = _FAR * self.yield_deformation
        return Backbone(float(self.strength), reach, 1.0, peak=1 + self.hardening * _FAR)

    @cached_property
    def values(self) -> dict[str, Value]:
        """``m``, ``m_secondary`` and ``backbone``."""
        return {**m_values(self.m), "backbone": self._backbone()}

    def _backbone(self) -> Results:
        dy = self.yield_deformation
        suffix, label = ("mrad", "Rotation") if dy.unit == "rad" else ("mm", "Deformation")
        strength_key, force_label = _STRENGTH_KEYS[self.strength.unit]
        points = backbone_points(self.strength, dy, self.limits, self.hardening)
        title = "FEMA 356 Figure 5-1"
        return Results(
            {
                strength_key: self.strength,
                f"yield_{suffix}": dy,
                **{k if k == "c" else f"{k}_{suffix}": limit for k, limit in self.limits.items()},
                "curve": Curve(title, label, dy.unit, force_label, self.strength.unit, points),
            }
        )


def m_values(m: Criteria) -> dict[str, Value]:
    primary = {level: m.get(level, _SECONDARY_ONLY) for level in ("io", "ls", "cp")}
    secondary = {"io": m["io"], "ls": m["secondary_ls"], "cp": m["secondary_cp"]}
    return {"m": Results(primary), "m_secondary": Results(secondary)}


def reported(capacity: Ductile | NotAssessed) -> dict[str, Value]:
    """The same keys whether or not the action has a capacity."""
    if isinstance(capacity, Ductile):
        return capacity.values
    absent = Results(dict.fromkeys(("io", "ls", "cp"), capacity))
    return {"m": absent, "m_secondary": absent, "backbone": capacity}
