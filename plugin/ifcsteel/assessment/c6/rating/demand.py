"""Each frame's part of the building's earthquake force, and its period."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.analysis.plane import UnstableError
from ifcsteel.analysis.sharing import LateralSystem, Resisting
from ifcsteel.assessment.c6.rating.loading import Loading
from ifcsteel.assessment.quantities import analysed
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.standards.c6.moment_frames import total
from ifcsteel.standards.nzs1170.actions import (
    ACCIDENTAL_ECCENTRICITY,
    force_pattern,
    rayleigh_period,
)

_PROBE = 1e6
_LEAST_SHARE = 1e-6


@dataclass(frozen=True, slots=True, eq=False)
class FrameDemand:
    shares: tuple[float, ...]
    """Each storey's shear over the frame's base shear."""
    weight: Calculation
    """The seismic weight whose force the frame takes, torsion included."""
    leaning: tuple[float, ...]
    """The weight above each storey that leans on this frame."""
    period: Quantity
    found_period: Quantity
    """The analysis's, whether or not the project file gives another."""


class Shared(NamedTuple):
    demands: dict[str, FrameDemand]
    faults: dict[str, UnstableError]
    """Why a direction could not be loaded."""
    twisting: tuple[int, ...]


def building_weight(loading: Loading) -> Calculation:
    return total("Wt", "seismic weight of the building", "NZS 1170.5 4.2", loading.weights)


def share_demand(
    building: Building, gravity: GravityLoads, loading: Loading, frames: Sequence[Resisting]
) -> Shared:
    """Each storey of a frame takes the worst of both directions and both eccentricities."""
    if not frames:
        return Shared({}, {}, ())
    system = LateralSystem(building, gravity, frames, loading.rigid_levels)
    forces = _PROBE * np.array(force_pattern(loading.weights, loading.heights))
    central: dict[str, Mapping[str, Floats]] = {}
    cases: list[Mapping[str, Floats]] = []
    faults = {}
    for direction in sorted({r.frame.direction for r in frames}):
        offset = _eccentricity(building, direction)
        try:
            shared = [system.share(direction, forces, e) for e in (0.0, offset, -offset)]
        except UnstableError as error:
            faults[direction] = error
            continue
        central[direction] = shared[0]
        cases += shared
    demands = {}
    whole = building_weight(loading)
    for direction, shared_out in central.items():
        own = [r for r in frames if r.frame.direction == direction]
        periods = _periods(loading, own, shared_out, forces)
        given = building.table(f"analysis.{direction}").number("period_s")
        for r in own:
            shears = np.max([np.abs(_above(case[r.frame.id])) for case in cases], axis=0) / _PROBE
            shears = np.maximum(shears, max(_LEAST_SHARE, 1e-3 * shears.max()))
            direct = np.abs(_above(shared_out[r.frame.id])) / _above(forces)[list(r.levels)]
            demands[r.frame.id] = FrameDemand(
                tuple(np.round(shears / shears[0], 4).tolist()),
                _weight(building, loading, direction, float(shears[0]), whole),
                tuple((direct * _above(loading.weights)[list(r.levels)]).tolist()),
                given or periods[r.frame.id],
                periods[r.frame.id],
            )
    return Shared(demands, faults, tuple(system.twists_freely))


def own_period(demand: FrameDemand, weights: Sequence[float], moves: Sequence[float]) -> Quantity:
    """The period of a frame that sways alone under its demand, from its unit displacements."""
    masses = np.multiply(weights, demand.leaning[0] / sum(weights))
    forces = -np.diff([*demand.shares, 0.0])
    moved = _PROBE * np.asarray(moves)
    return _rayleigh(float(masses @ moved**2), float(_PROBE * forces @ moved))


def _above(values: Sequence[float] | Floats) -> Floats:
    return np.cumsum(np.asarray(values, dtype=float)[::-1])[::-1]


def _eccentricity(building: Building, direction: str) -> Quantity:
    given = building.table(f"analysis.{direction}").number("accidental_eccentricity")
    return ACCIDENTAL_ECCENTRICITY if given is None else given


def _weight(
    building: Building, loading: Loading, direction: str, share: float, whole: Quantity
) -> Calculation:
    how = "by tributary area"
    inputs = {}
    if loading.rigid_levels:
        how = "by stiffness, with torsion"
        inputs["e"] = _eccentricity(building, direction)
    part = analysed(float(f"{share:.9g}"), "", f"the frame's share of the base shear, {how}")
    return Calculation(
        part * whole,
        "N",
        "W",
        "seismic weight that the frame resists",
        "NZS 1170.5 6.2.1",
        "s * Wt",
        notes=(),
        unconfirmed=(),
        s=part,
        Wt=whole,
        **inputs,
    )


def _periods(
    loading: Loading,
    frames: Sequence[Resisting],
    shared: Mapping[str, Floats],
    forces: Floats,
) -> dict[str, Quantity]:
    """Frames tied by a rigid floor have one period. The others have their own."""
    sums = {}
    for r in frames:
        levels, taken = list(r.levels), shared[r.frame.id]
        moved = np.linalg.solve(r.stiffness, taken)
        weights = np.asarray(loading.weights)[levels] * taken / forces[levels]
        sums[r.frame.id] = (float(weights @ moved**2 * np.sign(taken.sum())), float(taken @ moved))
    tied = [r.frame.id for r in frames if loading.rigid_levels.intersection(r.levels)]
    together = tied or list(sums)
    common = _rayleigh(sum(sums[f][0] for f in together), sum(sums[f][1] for f in together))
    return {
        f: common if f in tied or min(pair) <= 0 else _rayleigh(*pair) for f, pair in sums.items()
    }


def _rayleigh(inertia: float, work: float) -> Quantity:
    return rayleigh_period(
        analysed(abs(inertia), "N.mm2", "sum of weight times displacement squared, under 1000 kN"),
        analysed(abs(work), "N.mm", "sum of force times displacement, under 1000 kN"),
    )
