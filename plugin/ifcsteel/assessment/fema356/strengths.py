"""The flexural, shear and compressive strength of one span, by its shape and its restraint."""

from dataclasses import dataclass
from functools import cached_property

from ifcsteel.assessment.fema356.layout import Kind, Lengths, Place
from ifcsteel.assessment.fema356.steel import Material
from ifcsteel.assessment.quantities import assumed, given_or, measured
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity, least
from ifcsteel.model.member import Form, Member
from ifcsteel.model.section import Shape
from ifcsteel.standards.fema356 import compression, flexure
from ifcsteel.standards.fema356.constants import restated
from ifcsteel.standards.fema356.flexure import LateralBuckling, radius_of_gyration
from ifcsteel.standards.fema356.materials import Strength
from ifcsteel.standards.fema356.slenderness import Slenderness, slenderness_of

_CLAUSE = "FEMA 356 5.5.2.3.2"
_OWN_MOMENT = ("[[members]] flexural_strength_knm",)
_PLASTIC = (Shape.I, Shape.CHANNEL, Shape.RHS, Shape.CHS, Shape.ROD, Shape.FLAT)
_NO_LATERAL_BUCKLING = (Shape.CHS, Shape.ROD)
_CLOSED = (Shape.RHS, Shape.BOXED)
_SYMMETRIC = (Shape.I, Shape.CHANNEL, Shape.FLAT, Shape.PLATED, *_CLOSED)
_CLOSED_LIMIT = 50
"""A box narrower than its length over this can buckle laterally; AISC's Lr is far beyond."""


@dataclass(frozen=True, slots=True)
class Flexure:
    moment: Outcome
    buckling: LateralBuckling | None = None
    """Set where lateral-torsional buckling keeps the moment below the plastic one."""


@dataclass(frozen=True, eq=False)
class SpanStrengths:
    """``member`` is the first of the like members that share this object."""

    member: Member
    material: Material
    fy: Strength
    place: Place
    lengths: Lengths

    @cached_property
    def confined(self) -> bool:
        facts = self.member.facts
        return bool(facts.flag("confined")) and facts.flag("encased") is not False

    @cached_property
    def shape(self) -> Slenderness:
        return slenderness_of(self.member.section, confined=self.confined)

    @cached_property
    def beam_shape(self) -> Slenderness:
        return slenderness_of(self.member.section, confined=self.confined, beam=True)

    @cached_property
    def length(self) -> Quantity:
        return measured(self.lengths.span, "length between supports")

    @cached_property
    def unbraced(self) -> Quantity | NotAssessed:
        """Lb. A slab is taken to restrain a swaying beam only where the project file says so."""
        facts, place = self.member.facts, self.place
        if place.kind is Kind.PILE:
            supply = ("[[members]] unbraced_pile_length_mm",)
            given = facts.number("unbraced_pile_length_mm")
            return NotAssessed("the soil may liquefy", supply) if given is None else given
        spacing, restraint = facts.number("restraint_spacing_mm"), facts.text("restraint")
        if spacing is not None:
            return spacing
        if restraint == "slab" and place.kind is Kind.BEAM:
            return Quantity(0, "mm", "unbraced length under a slab", Origin.PROJECT)
        if (
            restraint is None
            and place.carries_slab
            and not (place.sways or self.lengths.cantilever)
        ):
            return measured(0, "unbraced length of a simply supported beam under a slab")
        length = max(self.lengths.unbraced, self.lengths.span if restraint == "none" else 0)
        if self.lengths.cantilever:
            return measured(2 * length, "unbraced length: twice that of a cantilever")
        return measured(length, "unbraced length")

    def cb(self, analysed: float = 1.0) -> Quantity:
        fallback = assumed(1, "", "moment gradient factor of uniform moment")
        if analysed > 1 and self.unbraced == self.lengths.span:
            fallback = Quantity(analysed, "", "Cb of the analysed moments", Origin.ANALYSIS)
        return given_or(self.member.facts, "cb", fallback)

    def _own(self, key: str, fy: Quantity) -> Calculation | None:
        """The engineer's lower-bound strength, raised in step with the yield stress if expected."""
        given = self.member.facts.number(key)
        if given is None:
            return None
        return Calculation(
            given * fy / self.fy.lower, given.unit, "Q", "strength from the project file",
            "FEMA 356 5.4.2", "QCL * Fy / FyLB", QCL=given, Fy=fy, FyLB=self.fy.lower,
        )  # fmt: skip

    def major(self, fy: Quantity, cb: Quantity) -> Flexure:
        """The least of yielding, lateral-torsional buckling and local buckling."""
        own, buckling = self._own("flexural_strength_knm", fy), self._lateral(fy, cb)
        reduces = None
        if isinstance(buckling, LateralBuckling):
            plastic = dict(buckling.moment.inputs)["Mp"]
            reduces = buckling if buckling.moment < plastic else None
        if own is not None:
            return Flexure(own, reduces)
        refusal = self._no_flexure()
        if refusal is not None:
            return Flexure(refusal)
        if isinstance(buckling, NotAssessed):
            return Flexure(buckling)
        section = self.member.section
        limits = self._section_limits(fy, section.sx, section.zx, major=True)
        if reduces is not None:
            limits["lateral"] = reduces.moment
        return Flexure(least("M", "major-axis flexural strength", _CLAUSE, **limits), reduces)

    def minor(self, fy: Quantity) -> Outcome:
        section = self.member.section
        limits = self._section_limits(fy, section.sy, section.zy, major=False)
        return self._no_flexure() or least("M", "minor-axis flexural strength", _CLAUSE, **limits)

    def _no_flexure(self) -> NotAssessed | None:
        if self.material.metal == "cast-iron":
            return NotAssessed("Table 5-1 gives cast iron no strength in tension", _OWN_MOMENT)
        if self.member.form is not Form.STRAIGHT:
            return NotAssessed(f"the member is {self.member.form}", _OWN_MOMENT)
        return None

    def _section_limits(
        self, fy: Quantity, z: Quantity, s: Quantity, *, major: bool
    ) -> dict[str, Quantity]:
        section = self.member.section
        if section.shape not in _PLASTIC or section.other_flange:
            q = compression.local_buckling_factor(section, fy)
            return {"first_yield": flexure.first_yield_moment(s, fy, q)}
        mp = flexure.plastic_moment(z, s, fy)
        limits: dict[str, Quantity | None] = {"plastic": mp}
        if section.shape is Shape.CHS:
            limits["wall"] = flexure.tube_buckling(section, fy)
        elif section.shape is Shape.RHS and not major:
            limits["flange"] = flexure.flange_buckling(section, self.shape.web, fy, mp, s)
        elif major and section.shape not in (Shape.ROD, Shape.FLAT):
            limits["flange"] = flexure.flange_buckling(section, self.shape.flange, fy, mp, s)
            limits["web"] = flexure.web_buckling(section, self.shape.web, fy, mp)
        return {name: limit for name, limit in limits.items() if limit is not None}

    def _lateral(self, fy: Quantity, cb: Quantity) -> LateralBuckling | NotAssessed | None:
        section, lb = self.member.section, self.unbraced
        if isinstance(lb, NotAssessed):
            return lb
        stocky_box = section.shape in _CLOSED and (
            lb <= _CLOSED_LIMIT * section.width or section.ix <= 1.01 * section.iy
        )
        if not lb or self.confined or stocky_box or section.shape in _NO_LATERAL_BUCKLING:
            return None
        if section.shape not in _SYMMETRIC or section.other_flange or not section.j:
            supply = ("[[members]] restraint", *_OWN_MOMENT)
            return NotAssessed("lateral buckling of this shape is not covered", supply)
        warping = section.iw or assumed(0, "mm6", "warping constant, neglected")
        return flexure.lateral_buckling(section, section.j, warping, fy, lb, cb)

    def shear(self, fy: Quantity) -> Calculation:
        own = self._own("shear_strength_kn", fy)
        return own or flexure.shear_strength(self.member.section, self.shape, fy)

    @cached_property
    def slenderness(self) -> tuple[Calculation, bool] | NotAssessed:
        """The governing KL/r, and whether that buckling is about the major axis."""
        section, lengths = self.member.section, self._effective_lengths()
        if isinstance(lengths, NotAssessed):
            return lengths
        if section.i_min < 0.99 * min(section.ix, section.iy):
            r = radius_of_gyration(section.i_min, section.area)
            return compression.slenderness_ratio(max(lengths), r), False
        major, minor = (
            compression.slenderness_ratio(length, radius_of_gyration(i, section.area))
            for length, i in zip(lengths, (section.ix, section.iy), strict=True)
        )
        return (major, True) if major > minor else (minor, False)

    def _effective_lengths(self) -> tuple[Quantity, Quantity] | NotAssessed:
        """For buckling about the major axis, and about the minor."""
        facts = self.member.facts
        both = facts.number("buckling_length_mm")
        major, minor = (facts.number(f"buckling_length_{a}_mm") or both for a in ("major", "minor"))
        if major and minor:
            return major, minor
        found = self._found_lengths()
        return found if isinstance(found, NotAssessed) else (major or found[0], minor or found[1])

    def _found_lengths(self) -> tuple[Quantity, Quantity] | NotAssessed:
        place = self.place
        if place.kind is Kind.BRACE and not place.eccentric:
            major, minor = (
                compression.brace_effective_length(
                    self.length, crossed=place.crossed, in_plane=plane
                )
                for plane in (place.major_in_plane, not place.major_in_plane)
            )
            return major, minor
        lb = self.unbraced
        if isinstance(lb, NotAssessed):
            return lb
        if place.kind is Kind.PILE:
            return (_sway_length(lb),) * 2
        held = [
            measured(length, "length between the points that hold it")
            for length in (self.lengths.major, self.lengths.unbraced)
        ]
        if self.lengths.cantilever:
            held = [_sway_length(length) for length in held]
        return held[0], lb if place.kind is Kind.BEAM else held[1]

    def compression(self, fy: Quantity) -> Outcome:
        own, section = self._own("compressive_strength_kn", fy), self.member.section
        if own is not None:
            return own
        if isinstance(self.slenderness, NotAssessed):
            return self.slenderness
        ratio, _ = self.slenderness
        if self.material.metal == "cast-iron":
            return compression.cast_iron_strength(section.area, ratio)
        q = compression.local_buckling_factor(section, fy)
        return compression.compressive_strength(section.area, fy, ratio, q)

    @cached_property
    def moment_expected(self) -> Flexure:
        return self.major(self.fy.expected, self.cb())

    @cached_property
    def compression_lower(self) -> Outcome:
        strength = self.compression(self.fy.lower)
        if isinstance(strength, NotAssessed):
            return strength
        return restated(strength, "PCL", "lower-bound compressive strength", _CLAUSE)


def _sway_length(length: Quantity) -> Calculation:
    head = ("mm", "KL", "effective length of a cantilever", "AISC LRFD 1993 C2")
    return Calculation(2 * length, *head, "2 * L", L=length)
