"""What the member checks hand to the connection checks and the rating."""

from dataclasses import dataclass

from ifcsteel.model.calculation import NotAssessed, Outcome, Quantity
from ifcsteel.model.results import Results


@dataclass(frozen=True, slots=True, eq=False)
class ProbableSteel:
    origin: str
    grade: str | None
    fy: Quantity
    """Probable, of the flange."""
    fy_web: Quantity
    fu: Quantity
    overstrength: Quantity
    """The factor that turns a probable capacity into an overstrength one."""
    elastic_modulus: Quantity
    confirmed: bool
    """False where Table C6B.10's default or only the model's claim stands behind it."""
    brittle: bool
    results: Results


@dataclass(frozen=True, slots=True)
class Deformation:
    """A hinge's or link's rotations, or a brace's changes of length."""

    at_yield: Quantity
    plastic: Quantity
    residual_ratio: Quantity
    """The strength left once the plastic deformation is used up."""


@dataclass(frozen=True, slots=True, eq=False)
class SpanCapacity:
    gravity_axial: Quantity | NotAssessed
    """Compression under the earthquake combination's gravity load."""
    moment_section: Outcome
    """About the major axis, with no axial force."""
    moment_section_minor: Outcome
    moment_member: Outcome
    shear: Outcome
    compression_section: Outcome
    compression: Outcome
    tension: Outcome
    category: int | NotAssessed
    hinge: Deformation | NotAssessed
    hinge_minor: Deformation | NotAssessed
    slenderness: Outcome
    in_compression: Deformation | NotAssessed | None = None
    """Braces only."""
    in_tension: Deformation | NotAssessed | None = None


@dataclass(frozen=True, slots=True, eq=False)
class LinkCapacity:
    shear: Outcome
    """The lesser of shear yield and 2 Ms / e."""
    overstrength_shear: Outcome
    rotation: Deformation | NotAssessed


@dataclass(frozen=True, slots=True, eq=False)
class MemberCapacity:
    """Like members share one object."""

    steel: ProbableSteel | NotAssessed
    spans: tuple[SpanCapacity, ...]
    """One for each of the member's spans."""
    results: Results
