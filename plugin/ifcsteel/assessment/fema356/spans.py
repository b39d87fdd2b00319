"""The deformation-controlled capacities of one span: as a beam, a column or a brace."""

from dataclasses import dataclass, field, replace
from functools import cached_property

from ifcsteel.assessment.fema356.ductile import FORCE_CONTROLLED, Ductile
from ifcsteel.assessment.fema356.layout import Kind
from ifcsteel.assessment.fema356.strengths import Flexure, SpanStrengths
from ifcsteel.assessment.quantities import measured
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity, least
from ifcsteel.model.section import Shape
from ifcsteel.standards.fema356 import member_criteria as rows
from ifcsteel.standards.fema356 import members
from ifcsteel.standards.fema356.backbone import MEMBER_HARDENING
from ifcsteel.standards.fema356.criteria import Criteria, Deferred, Table, tabulated

_BUILT_UP = (Shape.DOUBLE_ANGLE, Shape.LACED)
_TABULATED_IN_FLEXURE = (Shape.I, Shape.CHANNEL, Shape.RHS, Shape.BOXED, Shape.PLATED, Shape.LACED)
_TIES = (Shape.ROD, Shape.FLAT)
_SLACK_SLENDERNESS = 200


@dataclass(frozen=True, eq=False)
class SpanCapacity(SpanStrengths):
    _columns: dict[tuple[object, ...], Ductile | NotAssessed] = field(default_factory=dict)
    _column_m: dict[tuple[float, bool], Criteria] = field(default_factory=dict)
    """By P/PCL, with one entry for all below 0.2, and by axis."""

    @cached_property
    def yields(self) -> bool:
        """Iron, pitted steel, and an eccentrically braced bay but its links, may not yield."""
        facts = self.member.facts
        pitted = facts.number("section_loss_percent") and not facts.flag("uniform_loss")
        return self.material.metal == "steel" and not self.place.eccentric and not pitted

    @cached_property
    def tension_expected(self) -> Calculation:
        return members.tensile_strength(self.member.section.area, self.fy.expected)

    @cached_property
    def tension_lower(self) -> Outcome:
        if self.material.metal == "cast-iron":
            return NotAssessed("Table 5-1 gives cast iron no strength in tension")
        return members.tensile_strength(self.member.section.area, self.fy.lower)

    @cached_property
    def shear_expected(self) -> Calculation:
        return self.shear(self.fy.expected)

    def _stitched(self, m: Criteria) -> Criteria:
        """Halved for a built-up member, unless its stitches are shown to be close and strong."""
        section, facts = self.member.section, self.member.facts
        paired = [part.shape for part in section.parts] == [Shape.CHANNEL] * 2
        if self.confined or not (section.shape in _BUILT_UP or paired):
            return m
        spacing = facts.number("tie_spacing_mm")
        if spacing and facts.flag("stitches_adequate") and isinstance(self.slenderness, tuple):
            radii = [(part.i_min / part.area) ** 0.5 for part in section.parts]
            if radii and rows.stitches_are_close(spacing, min(radii), self.slenderness[0]):
                return m
        return rows.poorly_stitched(m)

    def _yield_rotation(self, *, major: bool = True) -> Calculation:
        section, length = self.member.section, self.length
        if self.lengths.cantilever:
            length = measured(2 * length, "twice a cantilever's length")
        z, i = (section.sx, section.ix) if major else (section.sy, section.iy)
        return members.beam_yield_rotation(z, self.fy.expected, length, i)

    @cached_property
    def as_beam(self) -> Ductile | NotAssessed:
        """Table 5-5's beam, whatever the member's part in the frame."""
        bending = self.moment_expected
        if isinstance(bending.moment, NotAssessed):
            return bending.moment
        if self.member.section.shape not in _TABULATED_IN_FLEXURE:
            return FORCE_CONTROLLED
        dy = self._yield_rotation()
        m, limits = (rows.beam_criteria(t, self.beam_shape, self.fy.expected, dy) for t in Table)
        m, limits = self._for_buckling(m, limits, bending, 1.0)
        return Ductile(bending.moment, dy, self._stitched(m), limits, MEMBER_HARDENING)

    def _for_buckling(
        self, m: Criteria, limits: Criteria, bending: Flexure, cb: float
    ) -> tuple[Criteria, Criteria]:
        """Equation 5-9. A column takes it only from Lr, where it buckles before it yields."""
        buckling, lb = bending.buckling, self.unbraced
        if buckling is None or isinstance(lb, NotAssessed):
            return m, limits
        if self.place.kind is not Kind.BEAM and lb < buckling.lr:
            return m, limits
        reduced = rows.effective_m(m, self.cb(cb), lb, buckling.lp, buckling.lr)
        return reduced, Deferred(lambda: rows.buckling_rotations(limits, m, reduced))

    @cached_property
    def gravity_strength(self) -> Outcome:
        """In flexure, about the axis that gravity bends it."""
        flat = self.place.on_its_side
        return self.minor(self.fy.expected) if flat else self.moment_expected.moment

    @property
    def beam(self) -> Ductile | NotAssessed:
        return self.as_beam if self.yields else FORCE_CONTROLLED

    @cached_property
    def beam_shear(self) -> Ductile | NotAssessed:
        beam = self.beam
        return replace(beam, strength=self.shear_expected) if isinstance(beam, Ductile) else beam

    def axial_ratio(self, force: Quantity) -> Outcome:
        pcl = self.compression_lower
        if isinstance(pcl, NotAssessed):
            return pcl
        head = ("", "P/PCL", "axial load ratio", "FEMA 356 5.5.2.4.2")
        return Calculation(max(force, 0) / pcl, *head, "max(P, 0) / PCL", P=force, PCL=pcl)

    def column(self, force: Quantity, cb: float, *, major: bool = True) -> Ductile | NotAssessed:
        """Flexure under an axial compression. Beyond half of PCL it is force-controlled."""
        key = (float(force), force.meaning, force.source, cb, major)
        if key not in self._columns:
            self._columns[key] = self._column(force, cb, major)
        return self._columns[key]

    def _column(self, force: Quantity, cb: float, major: bool) -> Ductile | NotAssessed:
        p, section = self.axial_ratio(force), self.member.section
        if isinstance(p, NotAssessed):
            return p
        tabled = section.shape in _TABULATED_IN_FLEXURE
        if not (self.yields and tabled) or p > rows.FORCE_CONTROLLED_AXIAL:
            return FORCE_CONTROLLED
        moment = self.moment_with_axial(force, cb, major=major)
        if isinstance(moment, NotAssessed):
            return moment
        dy = members.column_yield_rotation(
            self._yield_rotation(major=major), force, self.tension_expected
        )
        fye, shape = self.fy.expected, self.shape
        if shape.box and not major:
            shape = replace(shape, flange=shape.web, web=shape.flange)
        limits: Criteria = Deferred(
            lambda: rows.column_criteria(Table.NONLINEAR, shape, fye, p, dy)
        )
        key = (float(p) if p >= rows.LOW_AXIAL else 0.0, major)
        if key not in self._column_m:
            found = rows.column_criteria(Table.LINEAR, shape, fye, p, dy)
            self._column_m[key] = self._stitched(found)
        m = self._column_m[key]
        if major:
            m, limits = self._for_buckling(m, limits, self._bending(fye, cb), cb)
        return Ductile(moment, dy, m, limits, MEMBER_HARDENING)

    def moment_with_axial(self, force: Quantity, cb: float, *, major: bool) -> Outcome:
        """Equation 5-4, but no more than the strength at buckling."""
        section, fye = self.member.section, self.fy.expected
        alone = self._bending(fye, cb).moment if major else self.minor(fye)
        if isinstance(alone, NotAssessed):
            return alone
        z = section.sx if major else section.sy
        plastic = members.column_moment(z, fye, force, self.tension_expected)
        meaning = "expected flexural strength with axial force"
        return least("MCE", meaning, "FEMA 356 5.5.2.4.2", plastic=plastic, buckling=alone)

    def _bending(self, fy: Quantity, cb: float) -> Flexure:
        plain = self.moment_expected
        if fy is self.fy.expected and (cb == 1 or plain.buckling is None):
            return plain
        return self.major(fy, self.cb(cb))

    def moment_lower(self, cb: float, *, major: bool) -> Outcome:
        return self._bending(self.fy.lower, cb).moment if major else self.minor(self.fy.lower)

    @cached_property
    def tension_only(self) -> bool:
        """As the project file says; else a rod, a flat, or an opposed brace of KL/r over 200."""
        stated = self.member.facts.flag("tension_only")
        if self.place.kind not in (Kind.BRACE, Kind.PLAN_BRACE):
            return False
        if stated is not None:
            return stated
        slender = isinstance(self.slenderness, tuple) and self.slenderness[0] > _SLACK_SLENDERNESS
        return self.member.section.shape in _TIES or (slender and self.place.opposed)

    @cached_property
    def in_tension(self) -> Ductile | NotAssessed:
        if not self.yields:
            return FORCE_CONTROLLED
        strength = self.tension_expected
        dy = members.axial_deformation(strength, self.length, self.member.section.area)
        if self.place.kind in (Kind.BRACE, Kind.PLAN_BRACE):
            m, limits = (
                rows.brace_tension_criteria(table, dy, tension_only=self.tension_only)
                for table in Table
            )
            return Ductile(strength, dy, self._stitched(m), limits)
        m, limits = (tabulated(table, "member-tension", dy=dy) for table in Table)
        return Ductile(strength, dy, m, limits)

    @cached_property
    def compression_expected(self) -> Outcome:
        return self.compression(self.fy.expected)

    @cached_property
    def in_compression(self) -> Ductile | NotAssessed:
        """A concentric brace's. A shape that Table 5-5 does not list is force-controlled."""
        section, strength = self.member.section, self.compression_expected
        if isinstance(strength, NotAssessed):
            return strength
        about_major = isinstance(self.slenderness, tuple) and self.slenderness[1]
        row = rows.brace_compression_row(
            section,
            in_plane=about_major == self.place.major_in_plane,
            filled=bool(self.member.facts.flag("concrete_filled")),
        )
        if row is None or not self.yields:
            return FORCE_CONTROLLED
        dy = members.axial_deformation(strength, self.length, section.area)
        m, limits = (
            rows.brace_compression_criteria(table, row, section, self.fy.expected, dy)
            for table in Table
        )
        return Ductile(strength, dy, self._stitched(m), limits, degrades=True)
