"""Setting one action against one capacity, as the procedure and the action's class require."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from ifcsteel.assessment.fema356.actions import Action, Demand
from ifcsteel.assessment.fema356.ductile import Ductile
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.fema356 import acceptance
from ifcsteel.standards.fema356.constants import restated
from ifcsteel.standards.fema356.criteria import column_for

Ratios = Mapping[str, Outcome]
"""Demand over capacity at one performance level, by action."""

NO_RATIO = Quantity(0, "", "no such action", Origin.ANALYSIS)
_NO_ACTION = NotAssessed("it has no action that needs a check")


class Component(NamedTuple):
    """What the verdict and the findings need to know of a thing that was checked."""

    kind: str
    """Its key among the rehabilitation measures."""
    group: str
    primary: bool
    ratios: Mapping[str, Ratios]
    """By performance level."""


@dataclass(frozen=True, slots=True)
class Judge:
    """Judges the actions of one load case on one component at one performance level."""

    demand: Demand
    level: str
    primary: bool
    kappa: Quantity

    def quantity(self, value: float, unit: str, meaning: str) -> Quantity:
        basis = self.demand.basis
        return Quantity(value, unit, meaning, basis.origin, basis.source, basis.unconfirmed)

    def _parts(self, action: Action, unit: str, what: str) -> tuple[Quantity, Quantity]:
        return (
            self.quantity(action.gravity, unit, f"{what} from gravity load"),
            self.quantity(action.seismic, unit, f"{what} from the pseudo lateral load"),
        )

    def unreduced(self, action: Action, unit: str, what: str) -> Quantity:
        if self.demand.basis.nonlinear:
            return self.quantity(action.total, unit, f"{what} at the target displacement")
        return acceptance.deformation_demand(*self._parts(action, unit, what))

    def reduced(self, action: Action, unit: str, what: str) -> Quantity:
        if self.demand.basis.nonlinear:
            return self.unreduced(action, unit, what)
        reduction = self.demand.basis.reductions[self.level]
        if self.demand.limit:
            meaning = "link's seismic shear over 1.25 times its strength (5.6.3.4.2)"
            reduction = self.quantity(self.demand.limit, "", meaning)
        return acceptance.force_demand(*self._parts(action, unit, what), reduction)

    def brittle(self, what: str, action: Action, strength: Quantity | NotAssessed) -> Outcome:
        """A force-controlled action."""
        if isinstance(strength, NotAssessed):
            return strength
        demand = self.reduced(action, strength.unit, what)
        if demand < 0:
            demand = self.quantity(0, strength.unit, f"{what}, which gravity load cancels")
        return acceptance.force_ratio(what, demand, self.kappa, strength)

    def ductile(
        self, what: str, action: Action, capacity: Ductile | NotAssessed, plastic: float = 0.0
    ) -> Outcome:
        """A deformation-controlled action."""
        if isinstance(capacity, NotAssessed):
            return capacity
        column, strength = column_for(self.level, primary=self.primary), capacity.strength
        demand = self.unreduced(action, strength.unit, what)
        if not self.demand.basis.nonlinear:
            m = capacity.m[column]
            return acceptance.deformation_ratio(what, demand, m, self.kappa, strength)
        dy = capacity.yield_deformation
        reached = self.quantity(plastic, dy.unit, "plastic deformation at the target displacement")
        head = (dy.unit, "total", "total deformation", "FEMA 356 5.5.2.2.2")
        if plastic:
            total = Calculation(dy + reached, *head, "dy + plastic", dy=dy, plastic=reached)
        else:
            value, formula = dy * demand / strength, "dy * Q / QCE"
            total = Calculation(value, *head, formula, dy=dy, Q=demand, QCE=strength)
        limit = capacity.limit(column)
        return acceptance.deformation_limit_ratio(what, dy, total, limit, self.kappa)


def worst(ratios: Iterable[Outcome]) -> Outcome | None:
    """The largest ratio if it fails or all are known; otherwise the first that is not known."""
    largest: Calculation | None = None
    unknown: NotAssessed | None = None
    for ratio in ratios:
        if isinstance(ratio, NotAssessed):
            unknown = unknown or ratio
        elif largest is None or ratio > largest:
            largest = ratio
    return largest if unknown is None or (largest is not None and largest > 1) else unknown


def enveloped(cases: Iterable[Ratios]) -> Ratios:
    """The worst of several load cases or spans, action by action."""
    merged: dict[str, Outcome] = {}
    for case in cases:
        for name, ratio in case.items():
            merged[name] = (
                _largest({"old": merged[name], "new": ratio}) if name in merged else ratio
            )
    return merged


def capped(demand: Quantity, deliverable: Quantity) -> Calculation:
    """3.4.2.1.2: a force-controlled action need not pass what the yielding parts can deliver."""
    if demand <= deliverable:
        return restated(demand, "QUF", "force-controlled action", "FEMA 356 3.4.2.1.2")
    return Calculation(
        deliverable, demand.unit, "QUF", "force-controlled action, by limit analysis",
        "FEMA 356 3.4.2.1.2", "min(Q, Qmax)", Q=demand, Qmax=deliverable,
    )  # fmt: skip


def _largest(ratios: Ratios) -> Outcome:
    found = worst(ratios.values())
    return _NO_ACTION if found is None else found


def summary(ratios: Mapping[str, Ratios], target: str) -> dict[str, Value]:
    """``dcr`` at the target level, the action that gives it, and every ratio behind it."""
    by_level = {level.lower(): _largest(found) for level, found in ratios.items()}
    dcr = by_level[target.lower()]
    known = (name for name, ratio in ratios[target].items() if ratio is dcr)
    return {
        "dcr": dcr,
        "governed_by": next(known, None) if isinstance(dcr, Quantity) else None,
        "dcr_by_level": Results(by_level),
        "ratios": Results(ratios[target]),
    }
