"""The gravity load that acts with an earthquake, G + psi_E Q."""

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Origin, Quantity

_OCCUPIED = Quantity(
    0.3,
    "",
    "earthquake combination factor for live load, other than storage",
    Origin.DEFAULT,
    "NZS 1170.5 4.2; [building] live_load_factor",
)


def live_factor(building: Building) -> Quantity:
    """psi_E: the project file's, else that of homes, offices, shops and parking."""
    stated = building.table("building").number("live_load_factor")
    return _OCCUPIED if stated is None else stated
