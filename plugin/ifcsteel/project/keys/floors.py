"""``[[floors]]``."""

from typing import Literal

from ifcsteel.project.keys.base import Keys, key


class FloorKeys(Keys):
    dead_kpa: float | None = key("dead load, all but the steel frame itself", 0, 50)
    live_kpa: float | None = key("live load", 0, 50)
    seismic_weight_kn: float | None = key("seismic weight, in place of the computed one", 1, 5e5)
    diaphragm: Literal["rigid", "flexible"] | None = key("how the floor shares load among frames")
