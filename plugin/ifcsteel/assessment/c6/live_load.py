"""The gravity load that acts with an earthquake, G + psi_E Q."""

from ifcsteel.assessment.quantities import given_or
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
    return given_or(building.table("building"), "live_load_factor", _OCCUPIED)
