"""``[site]``, ``[analysis]`` and ``[[walls]]``."""

from typing import Literal

from ifcsteel.project.keys.base import Keys, key


class SiteKeys(Keys):
    town: str | None = key("town in NZS 1170.5 Table 3.3")
    z: float | None = key("hazard factor Z", 0.05, 1.0)
    fault_distance_km: float | None = key("distance to the nearest major fault", 0, 1000)
    soil: Literal["A", "B", "C", "D", "E"] | None = key("site subsoil class")
    minimum_z: float | None = key("least hazard factor; 0.13 if not given", 0.05, 1.0)
    return_period_factor: float | None = key(
        "return period factor Ru, in place of the importance level's", 0.2, 3
    )


class AnalysisKeys(Keys):
    period_s: float | None = key("fundamental period", 0.02, 10)
    ductility: float | None = key("structural ductility factor", 1, 6)
    cs: float | None = key("factor Cs on a concentrically braced frame (NZS 3404 12.12)", 1, 4)
    headline: Literal["force", "displacement"] | None = key(
        "which assessment gives the rating; force if not given"
    )
    pushover: bool | None = key("push regular frames over too, as a cross-check")
    drift_limit_percent: float | None = key("storey drift limit; 2.5 if not given", 0.2, 5)
    drift_factor: float | None = key("drift modification factor kdm", 1, 2)
    accidental_eccentricity: float | None = key(
        "accidental eccentricity as a share of the plan width; else 0.1, or 0.05 in FEMA 356",
        0,
        0.3,
    )
    damping_percent: float | None = key("equivalent viscous damping at capacity", 2, 35)
    displaced_shape: Literal["linear", "curved"] | None = key(
        "beam-sway shape; if not given, linear up to four storeys"
    )
    slab_isolated: bool | None = key("the slabs stand clear of the columns")
    slab_bearing_mm: float | None = key(
        "thickness of slab that bears on the columns, in place of the modelled one", 30, 600
    )
    slab_strength_mpa: float | None = key("slab concrete strength f'c; 30 if not given", 10, 100)


class WallKeys(Keys):
    strut_strength_kn: float | None = key("strength of the infill's diagonal strut", 1, 50_000)
    joint_tension_kn: float | None = key(
        "tension capacity of the beam to column joints round the infill", 1, 50_000
    )
    separated: bool | None = key("the wall stands clear of the frame")
