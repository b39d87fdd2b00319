"""A frame's capacity, in terms that like frames can share: bars by index, never by GlobalId."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from ifcsteel.model.calculation import Calculation, Quantity

BEAM_SWAY = "beam-sway"
COLUMN_SWAY = "column-sway"
BRACED_MECHANISMS = {
    "link-shear": "link-yielding",
    "brace-buckling": "brace-buckling",
    "brace-tension": "brace-yielding",
}
"""By the mode of the part that yields."""
CONNECTION_FAILURE = "connection-failure"
MEMBER_FAILURE = "member-failure"


class Spot(NamedTuple):
    """A place that can yield or fail."""

    bar: int
    end: int | None
    in_joint: bool
    mode: str


class Guard(NamedTuple):
    """A part that must stay elastic."""

    spot: Spot
    protected_to: float
    """The overstrength base shear that it can take, magnification allowed for."""


@dataclass(frozen=True, slots=True, eq=False)
class Capacity:
    method: str
    mechanism: str
    shear: Quantity
    at_yield: Quantity
    """Displacements are those of the equivalent oscillator."""
    displacement: Quantity
    ductility: Quantity
    drifts: tuple[float, ...]
    """Each storey's displacement at capacity."""
    critical: Spot
    hinges: tuple[Spot, ...]
    reserves: Mapping[Spot, float]
    """How many times the frame's capacity each place can take: 1 at the critical one."""
    curve: tuple[tuple[float, float], ...] = ()
    """Empty where it is elastic, then level."""
    mechanisms: Mapping[str, Quantity] = field(default_factory=dict)
    storey_strengths: Mapping[int, Quantity] = field(default_factory=dict)
    soft_storey: int | None = None
    lower_shear: Quantity | None = None
    """A mechanism outside the hand method that is clearly weaker, and so sets the rating."""
    overstrength_shear: float = 0.0
    guards: tuple[Guard, ...] = ()
    axial: Mapping[int, float] = field(default_factory=dict)
    """Each column's earthquake compression at ``shear``."""
    weak_collectors: tuple[tuple[int, Quantity, Quantity], ...] = ()
    """Bars with the moment on them and their strength."""
    axially_limited: bool = False
    cut_short: bool = False
    """A hinge may be used up before the whole mechanism forms."""
    working: tuple[Calculation, ...] = ()
    notes: tuple[str, ...] = ()

    @property
    def rated_shear(self) -> Quantity:
        return self.shear if self.lower_shear is None else min(self.shear, self.lower_shear)


def ductility_of(displacement: Quantity, at_yield: Quantity) -> Calculation:
    head = ("", "mu", "ductility that the critical hinge or brace delivers", "C6.7")
    if at_yield <= 0:
        return Calculation(1.0, *head, "1")
    value = max(1.0, displacement / at_yield)
    return Calculation(value, *head, "max(1, Dcap / Dy)", Dcap=displacement, Dy=at_yield)


def elastic_displacement(shear: Quantity, flexibility: Quantity) -> Calculation:
    return Calculation(
        shear * flexibility,
        "mm",
        "Dy",
        "elastic displacement of the equivalent oscillator",
        "C6.7.2.1 step 6, C6.7.3 step 6",
        "V * f",
        V=shear,
        f=flexibility,
    )


def deforming_as(capacity: Capacity, other: Capacity, flexibility: Quantity) -> Capacity:
    """One capacity's strength, with another's displacement and critical hinge."""
    at_yield = elastic_displacement(capacity.rated_shear, flexibility)
    return replace(
        capacity,
        at_yield=at_yield,
        displacement=other.displacement,
        ductility=ductility_of(other.displacement, at_yield),
        drifts=other.drifts,
        critical=other.critical,
        reserves=other.reserves,
    )


def reduced(capacity: Capacity, shear: Quantity, spot: Spot, *, brittle: bool) -> Capacity:
    """The capacity once another part gives way first, at a lower base shear.

    The displacements fall with the shear. A brittle part leaves none beyond the elastic one.
    """
    ratio = shear / capacity.shear if capacity.shear > 0 else 0.0

    def scaled(displacement: Quantity) -> Calculation:
        return Calculation(
            displacement * ratio,
            "mm",
            "D",
            f"{displacement.meaning}, at the reduced base shear",
            "C6.7.2.1 step 5, C6.7.3 step 4",
            "D0 * V / V0" if capacity.shear > 0 else "0",
            D0=displacement,
            V=shear,
            V0=capacity.shear,
        )

    at_yield = scaled(capacity.at_yield)
    displacement = at_yield if brittle else scaled(capacity.displacement)
    kept = displacement / capacity.displacement if capacity.displacement > 0 else 0.0
    reserves = {s: reserve / max(ratio, 1e-3) for s, reserve in capacity.reserves.items()}
    return replace(
        capacity,
        mechanism=(CONNECTION_FAILURE if spot.in_joint else MEMBER_FAILURE)
        if brittle
        else capacity.mechanism,
        shear=shear,
        at_yield=at_yield,
        displacement=displacement,
        ductility=ductility_of(displacement, at_yield),
        drifts=tuple(drift * kept for drift in capacity.drifts),
        critical=spot,
        hinges=() if brittle else capacity.hinges,
        reserves=reserves | {spot: 1.0},
        curve=(),
        axial={bar: force * ratio for bar, force in capacity.axial.items()},
    )
