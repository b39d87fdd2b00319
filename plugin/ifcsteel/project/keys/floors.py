"""``[[floors]]``."""

from typing import Literal

from ifcsteel.project.keys.base import Keys, key


class FloorKeys(Keys):
    dead_kpa: float | None = key("dead load, all but the steel frame itself", 0, 50)
    live_kpa: float | None = key("live load", 0, 50)
    seismic_weight_kn: float | None = key("seismic weight, in place of the computed one", 1, 5e5)
    diaphragm: Literal["rigid", "flexible"] | None = key("how the floor shares load among frames")
    spanning: Literal["two-way", "x", "y"] | None = key(
        "the way the floor spans between beams; two-way, to the nearest beam, if not given"
    )
    tributary_width_mm: float | None = key(
        "width of floor on each beam, where the beams enclose no area (a single frame)", 100, 50_000
    )
