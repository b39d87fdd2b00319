"""A section less its measured loss to corrosion (C6.2.4)."""

from dataclasses import replace

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.section import Section, Shape

# The power of the remaining share of thickness with which each property falls.
_THIN_WALLED = dict.fromkeys(
    ("web", "flange", "area", "ix", "iy", "i_min", "zx", "zy", "sx", "sy", "iw"), 1
) | {"j": 3}
_FLAT = _THIN_WALLED | {"width": 1, "iy": 3, "i_min": 3, "zy": 2, "sy": 2}
_ROD = (
    dict.fromkeys(("depth", "width", "web", "flange"), 1)
    | {"area": 2}
    | dict.fromkeys(("zx", "zy", "sx", "sy"), 3)
    | dict.fromkeys(("ix", "iy", "i_min", "j"), 4)
)
_READING = "Reading: corrosion thins every plate of the section, or a rod's diameter, by one share."


def corroded(section: Section, loss: Quantity | None) -> Section:
    """The section with every thickness cut by ``loss`` percent."""
    if not loss:
        return section
    powers = {Shape.FLAT: _FLAT, Shape.ROD: _ROD}.get(section.shape, _THIN_WALLED)
    thinned = {
        name: _thinned(value, name, loss, power)
        for name, power in powers.items()
        if (value := getattr(section, name)) is not None
    }
    other = section.other_flange
    return replace(
        section,
        other_flange=other and (other[0], _thinned(other[1], "flange", loss, 1)),
        parts=tuple(corroded(part, loss) for part in section.parts),
        **thinned,  # type: ignore[arg-type]
    )


def _thinned(sound: Quantity, name: str, loss: Quantity, power: int) -> Calculation:
    return Calculation(
        sound * (1 - loss / 100) ** power,
        sound.unit,
        name,
        f"{sound.meaning}, after corrosion",
        "C6.2.4",
        f"sound * (1 - loss / 100)^{power}",
        notes=(_READING,),
        sound=sound,
        loss=loss,
    )
