"""``[fema356]``, ``[[forces]]``, and the keys that FEMA 356 adds to the other tables."""

from typing import Literal

from ifcsteel.project.keys.base import Keys, key


class Fema356Keys(Keys):
    level: Literal["IO", "LS", "CP"] | None = key("target performance level")
    sxs_g: float | None = key("short-period spectral acceleration", 0.01, 5)
    sx1_g: float | None = key("one-second spectral acceleration", 0.005, 4)
    knowledge_factor: float | None = key("knowledge factor", 0.5, 1)


class ForceKeys(Keys):
    """Actions from the engineer's own analysis."""


class FemaMemberKeys(Keys):
    """Added to ``[[members]]``."""


class FemaConnectionKeys(Keys):
    """Added to ``[[connections]]``."""


class FemaFloorKeys(Keys):
    """Added to ``[[floors]]``."""


class FemaWallKeys(Keys):
    """Added to ``[[walls]]``."""
