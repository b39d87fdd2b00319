"""``[site]``, ``[analysis]`` and ``[[walls]]``."""

from typing import Literal

from ifcsteel.project.keys.base import Keys, key


class SiteKeys(Keys):
    town: str | None = key("town in NZS 1170.5 Table 3.3")
    z: float | None = key("hazard factor Z", 0.05, 1.0)
    fault_distance_km: float | None = key("distance to the nearest major fault", 0, 1000)
    soil: Literal["A", "B", "C", "D", "E"] | None = key("site subsoil class")


class AnalysisKeys(Keys):
    period_s: float | None = key("fundamental period", 0.02, 10)
    ductility: float | None = key("structural ductility factor", 1, 6)


class WallKeys(Keys):
    strut_strength_kn: float | None = key("strength of the infill's diagonal strut", 1, 50_000)
