"""The site, the floors' seismic weights, and what the project file says of the analysis."""

from dataclasses import dataclass

from ifcsteel.analysis.loads import GravityLoads, LevelLoads
from ifcsteel.assessment.c6.live_load import live_factor
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.building import Building, Level
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity
from ifcsteel.standards.nzs1170 import hazard
from ifcsteel.standards.nzs1170.hazard import Site

ORDINARY_IMPORTANCE = Quantity(
    2, "", "importance level of an ordinary building", Origin.DEFAULT, "AS/NZS 1170.0 Table 3.2"
)
_BESIDE_A_FAULT = Quantity(
    0.0, "mm", "distance to a major fault, taken at its worst", Origin.DEFAULT, "NZS 1170.5 3.1.6"
)


@dataclass(frozen=True, slots=True, eq=False)
class Loading:
    site: Site | NotAssessed
    importance: Quantity
    live_factor: Quantity
    weights: tuple[Quantity, ...]
    """For each level. Equal stand-ins while ``unloaded`` is set."""
    heights: tuple[Quantity, ...]
    """Of each level above the ground."""
    rigid_levels: frozenset[int]
    unloaded: NotAssessed | None
    """Set where a floor has no loads."""


def read_loading(building: Building, gravity: GravityLoads) -> Loading:
    psi = live_factor(building)
    weights = [
        _seismic_weight(level, loads, psi)
        for level, loads in zip(building.levels, gravity.levels, strict=True)
    ]
    unloaded = next((weight for weight in weights if isinstance(weight, NotAssessed)), None)
    equal = Quantity(1.0, "N", "floor weight, taken as equal on every floor", Origin.DEFAULT)
    importance = building.table("building").number("importance_level") or ORDINARY_IMPORTANCE
    site = _site(building, importance)
    if unloaded is not None and isinstance(site, NotAssessed):
        unloaded = NotAssessed(
            f"{unloaded.reason}, and {site.reason}", unloaded.supply + site.supply
        )
    return Loading(
        site=site,
        importance=importance,
        live_factor=psi,
        weights=tuple(w if isinstance(w, Quantity) and not unloaded else equal for w in weights),
        heights=tuple(
            measured(level.elevation - building.ground, f"height of {level.name} above the bases")
            for level in building.levels
        ),
        rigid_levels=frozenset(i for i, level in enumerate(building.levels) if _is_rigid(level)),
        unloaded=unloaded,
    )


def _is_rigid(level: Level) -> bool:
    stated = level.facts.text("diaphragm")
    return bool(level.slabs) if stated is None else stated == "rigid"


def _site(building: Building, importance: Quantity) -> Site | NotAssessed:
    facts = building.table("site")
    town, soil = facts.text("town"), facts.text("soil")
    z, distance = facts.number("z"), facts.number("fault_distance_km")
    if town is not None and (z is None or distance is None):
        listed_z, listed_distance = hazard.town_hazard(town)
        z, distance = z or listed_z, listed_distance if distance is None else distance
    if z is None or soil is None:
        keys = ("[site] town",) * (z is None) + ("[site] soil",) * (soil is None)
        return NotAssessed("the site's hazard is not known", keys)
    return Site(
        soil,
        hazard.hazard_factor(z, facts.number("minimum_z") or hazard.MINIMUM_Z),
        facts.number("return_period_factor") or hazard.return_period_factor(importance),
        _BESIDE_A_FAULT if distance is None else distance,
    )


def _seismic_weight(level: Level, loads: LevelLoads, psi: Quantity) -> Quantity | NotAssessed:
    given = level.facts.number("seismic_weight_kn")
    if given is not None:
        return given
    if isinstance(loads.dead, NotAssessed):
        return loads.dead
    if isinstance(loads.live, NotAssessed):
        return loads.live
    return Calculation(
        loads.dead + loads.steel + psi * loads.live,
        "N",
        "W",
        f"seismic weight of {level.name}",
        "NZS 1170.5 Eq 4.2(1)",
        "G + Gs + psi_E * Q",
        G=loads.dead,
        Gs=loads.steel,
        psi_E=psi,
        Q=loads.live,
    )
