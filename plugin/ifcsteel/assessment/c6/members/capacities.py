"""What the member checks hand to the connection checks and the rating."""

from collections.abc import Mapping
from dataclasses import dataclass

from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.model.facts import Facts
from ifcsteel.model.finding import Finding
from ifcsteel.model.frame import Link
from ifcsteel.model.member import ElementId, Role
from ifcsteel.model.results import NO_RESULTS, Results
from ifcsteel.model.section import Section, Shape
from ifcsteel.standards.c6.steel_grades import Specification
from ifcsteel.standards.nzs3404.plates import Plate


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
    fy_tension: Quantity
    """The same as ``fy`` but for wrought iron."""
    best_category: int
    """The best member category that the material allows."""
    specification: Specification | None = None
    """Gives the strength at other thicknesses. None where one strength serves for all."""
    factor: Quantity | None = None
    """From nominal to probable strength."""


@dataclass(frozen=True, slots=True)
class Deformation:
    """A hinge's or link's rotations, or a brace's changes of length."""

    at_yield: Quantity
    plastic: Quantity
    """From yield to the end of the capacity."""
    residual_ratio: Quantity
    """The strength left once the plastic deformation is used up."""
    total: Quantity | None = None
    """Yield plus plastic, with its working. Members and links always have it."""
    plateau: Quantity | None = None
    """A brace in compression: how much of ``plastic`` passes before its strength falls."""
    nominal_residual_ratio: Quantity | None = None
    """A brace in compression that stays nominally ductile (C6.7)."""


@dataclass(frozen=True, slots=True, eq=False)
class CrossSection:
    """What a member's section can carry, whatever its length."""

    section: Section
    steel: ProbableSteel
    role: Role
    facts: Facts
    encased: bool
    stresses: str
    plates: tuple[Plate, ...] | None
    """Those that can buckle. None where the shape is not known."""
    moment: Outcome
    moment_minor: Outcome
    compactness: str | NotAssessed
    shear: Outcome
    form_factor: Outcome
    squash: Outcome
    tension: Calculation
    fracture_margin: Calculation
    category: int | NotAssessed
    brittle: bool
    """The metal or its condition allows no yielding."""
    stocky: bool
    """The alternative provisions for combined actions apply (NZS 3404 Table 8.1)."""
    working: tuple[Calculation, ...]
    notes: tuple[str, ...]

    @property
    def fully_effective(self) -> bool:
        return isinstance(self.form_factor, Quantity) and self.form_factor >= 1

    @property
    def laced_or_stepped(self) -> bool:
        """The encased columns of C6.5.4.4."""
        return self.section.shape is Shape.LACED or bool(self.facts.flag("stepped"))


@dataclass(frozen=True, slots=True, eq=False)
class SpanBasis:
    """What a span's capacities at any axial force are worked from."""

    cross: CrossSection
    length: Quantity
    clear_length: Quantity
    unbraced: tuple[Quantity, Quantity]
    """Between the points that hold it against major and minor axis buckling."""
    seismic: bool
    moment_member: Outcome
    full_restraint: bool
    held_sideways: bool
    """A slab or encasement stops lateral buckling in bending, whatever the axial force."""
    compression: Outcome
    compression_major: Outcome
    compression_minor: Outcome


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
    compression_major: Outcome
    """For buckling about one axis."""
    compression_minor: Outcome
    moment_sway: Outcome
    """The member moment, cut where equal end moments would first overload the web in shear."""
    in_compression: Deformation | NotAssessed | None = None
    """Braces only."""
    in_tension: Deformation | NotAssessed | None = None
    carries_gravity: bool | None = None
    """Whether a beam can, simply supported. None where that is not known."""
    basis: "SpanBasis | None" = None
    """None where the member is not assessed."""


@dataclass(frozen=True, slots=True, eq=False)
class LinkCapacity:
    shear: Outcome
    """The lesser of shear yield and 2 Ms / e."""
    overstrength_shear: Outcome
    rotation: Deformation | NotAssessed
    length_ratio: Outcome
    """The link's length over Ms / Vw: it yields in shear up to 1.6, in flexure from 3."""
    results: Results = NO_RESULTS


@dataclass(frozen=True, slots=True, eq=False)
class MemberCapacity:
    """Like members share one object."""

    steel: ProbableSteel | NotAssessed
    spans: tuple[SpanCapacity, ...]
    """One for each of the member's spans."""
    results: Results
    steel_results: Results
    """Given even where the metal is not assessed as steel."""
    section: Section
    """As assessed: less any measured loss to corrosion."""
    encased: bool = False


@dataclass(frozen=True, slots=True, eq=False)
class MemberChecks:
    capacities: Mapping[ElementId, MemberCapacity]
    links: Mapping[Link, LinkCapacity]
    findings: tuple[Finding, ...]
