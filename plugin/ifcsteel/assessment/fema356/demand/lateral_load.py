"""The pseudo lateral load in one direction, and each frame's share of it: FEMA 356 3.3.1."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.idealised import Idealised
from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.analysis.sharing import LateralSystem
from ifcsteel.assessment.fema356.actions import Basis
from ifcsteel.assessment.fema356.settings import Settings, recalled
from ifcsteel.assessment.quantities import given_or
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity, least
from ifcsteel.model.results import Value
from ifcsteel.standards.fema356 import linear_static as lsp
from ifcsteel.standards.fema356.constants import LEVELS

_WEIGHT = "FEMA 356 3.3.1.3.1"
_STOREY = "of the storey least stable"


def floor_weights(building: Building, gravity: GravityLoads) -> tuple[Quantity, ...] | NotAssessed:
    """As given, or else dead load and steel. Partitions and stored goods go in the dead load."""
    weights: list[Quantity] = []
    for level, loads in zip(building.levels, gravity.levels, strict=True):
        given = level.facts.number("seismic_weight_kn")
        if given is None and isinstance(loads.dead, NotAssessed):
            return loads.dead
        if given is None and isinstance(loads.dead, Quantity):
            head = ("N", "w", f"seismic weight of {level.name}", _WEIGHT)
            value = loads.dead + loads.steel
            given = Calculation(value, *head, "dead + steel", dead=loads.dead, steel=loads.steel)
        weights += [given] if given is not None else []
    return tuple(weights) or NotAssessed("the model has no floor or roof that the steel carries")


def total_weight(weights: Sequence[Quantity]) -> Calculation:
    named = {f"w{number}": weight for number, weight in enumerate(weights, 1)}
    head = ("N", "W", "effective seismic weight", _WEIGHT)
    return Calculation(sum(weights), *head, " + ".join(named), notes=(), unconfirmed=(), **named)


@dataclass(frozen=True, slots=True, eq=False)
class LateralLoad:
    direction: str
    period: Quantity
    ts: Quantity
    c3: Quantity
    theta: Quantity
    base_shear: Calculation
    forces: Floats
    """At each of the building's levels, with the P-delta amplifier."""
    eccentricity: Quantity
    basis: Basis
    values: Mapping[str, Value]


@dataclass(frozen=True, slots=True)
class Loading:
    building: Building
    settings: Settings
    hazard: tuple[Quantity, Quantity]
    weights: tuple[Quantity, ...]
    system: LateralSystem
    models: Mapping[str, Idealised]

    def acceleration(self, period: Quantity, ts: Quantity) -> Quantity:
        sa = lsp.spectral_acceleration(period, self.hazard[0], ts)
        return given_or(self.settings.facts, "sa_g", sa)

    def mass_factor(self, period: Quantity) -> Quantity:
        storeys = Quantity(len(self.weights), "", "number of storeys", Origin.GEOMETRY)
        return given_or(self.settings.facts, "cm", lsp.mass_factor(storeys, period))

    def along(self, direction: str, with_walls: Quantity | None) -> LateralLoad:
        """Raises UnstableError where the frames do not hold the floors in this direction."""
        table, settings = self.building.table(f"analysis.{direction}"), self.settings
        period = table.number("period_s") or self._period(direction, with_walls)
        ts, k = lsp.corner_period(*self.hazard), lsp.distribution_exponent(period)
        heights = [level.elevation - self.building.ground for level in self.building.levels]
        shares = np.array(
            lsp.vertical_distribution(self.weights, np.maximum(heights, 1).tolist(), k)
        )
        theta = self._stability(direction, shares)
        c1, sa, cm = (
            lsp.inelastic_factor(period, ts),
            self.acceleration(period, ts),
            self.mass_factor(period),
        )
        c3 = given_or(settings.facts, "c3", lsp.p_delta_factor(theta, period))
        shear = lsp.pseudo_lateral_load(c1, c3, cm, sa, total_weight(self.weights))
        amplifier = lsp.p_delta_amplifier(min(theta, settings.stability_limit))
        torsion = recalled(
            0.05, "accidental eccentricity", "3.2.2.2", "[analysis] accidental_eccentricity"
        )
        eccentricity = given_or(table, "accidental_eccentricity", torsion)
        used: tuple[Quantity, ...] = (
            shear,
            amplifier,
            eccentricity,
            settings.gravity_factor,
            settings.live_fraction,
        )
        used += (settings.counteracting_factor, settings.orthogonal_fraction)
        basis = Basis(
            f"linear static procedure in {direction}",
            {
                level: lsp.force_reduction(c1, c3, settings.force_delivery(level))
                for level in LEVELS
            },
            unconfirmed=tuple(dict.fromkeys(text for value in used for text in value.unconfirmed)),
        )
        values = {
            "period_s": period, "sa_g": sa, "c1": c1, "c3": c3, "cm": cm, "k": k,
            "base_shear_kn": shear, "stability_coefficient": theta, "p_delta_amplifier": amplifier,
        }  # fmt: skip
        forces = shares * shear * amplifier
        return LateralLoad(
            direction, period, ts, c3, theta, shear, forces, eccentricity, basis, values
        )

    def _period(self, direction: str, with_walls: Quantity | None) -> Quantity:
        value = self.system.period(direction, self.weights)
        frames = Quantity(value, "s", "period of the bare frames", Origin.ANALYSIS, "first mode")
        if with_walls is None:
            return frames
        return least("T", "period", "FEMA 356 3.3.1.2", frames=frames, walls=with_walls)

    def _stability(self, direction: str, shares: Floats) -> Calculation:
        """The largest coefficient of any storey, from the frame that drifts most in it."""
        above = np.cumsum(np.array(self.weights)[::-1])[::-1]
        shears = np.cumsum(shares[::-1])[::-1] * above[0]
        found = [(0.0, above[0], 0.0, shears[0], 1.0)]
        for name, moved in self.system.displacements(direction, shares * above[0]).items():
            model = self.models[name]
            heights = np.diff([floor.height for floor in model.model.floors], prepend=0.0)
            drifts = np.abs(np.diff(moved, prepend=0.0))
            for level, drift, h in zip(model.levels, drifts, heights, strict=True):
                theta = above[level] * drift / (shears[level] * h)
                found.append((theta, above[level], drift, shears[level], h))
        _, p, drift, shear, h = max(found)
        return lsp.stability_coefficient(
            Quantity(p, "N", f"weight on top {_STOREY}", Origin.ANALYSIS),
            Quantity(drift, "mm", f"drift {_STOREY}, under a base shear of W", Origin.ANALYSIS),
            Quantity(shear, "N", f"shear {_STOREY}, under a base shear of W", Origin.ANALYSIS),
            Quantity(h, "mm", f"height {_STOREY}", Origin.GEOMETRY),
        )
