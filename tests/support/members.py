"""Sections and lone members for the tests of members."""

import math
from dataclasses import replace

from ifcsteel.analysis.gravity import take_down
from ifcsteel.analysis.loads import Load, SpanLoads
from ifcsteel.assessment.c6.members.assess import assess_members
from ifcsteel.model.building import Building, Source
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.member import ElementId, Member, Role, Span, Steel
from ifcsteel.sections.catalogue import section_named
from support import facts_of, given
from support.working import check_working

_UNITS = {"area": "mm2", "ix": "mm4", "iy": "mm4", "i_min": "mm4", "j": "mm4", "iw": "mm6"}


def section(name, **sizes):
    """A catalogue section, with any of its figures replaced."""
    stated = {
        key: given(value, _UNITS.get(key, "mm")) if isinstance(value, int | float) else value
        for key, value in sizes.items()
    }
    return replace(section_named(name), **stated)


E = 200_000
# Steel whose probable strengths are round numbers.
STEEL = {"origin": "USA", "nominal_fy_mpa": 250, "nominal_fu_mpa": 410}
UB = section(
    "460UB74.6",
    depth=457,
    area=9520,
    sx=1660e3,
    ix=335e6,
    iy=16.6e6,
    i_min=16.6e6,
    j=530e3,
    iw=815e9,
)
UC = section("310UC158", area=20100, sx=2680e3, ix=388e6, iy=125e6, i_min=125e6)
UB_MS, UC_MS, UC_NS = 250 * 1660e3, 250 * 2680e3, 250 * 20100


def alpha_c(slenderness, constant):
    """NZS 3404 6.3.3, as the root of the Perry equation."""
    lam = slenderness + constant * 2100 * (slenderness - 13.5) / (
        slenderness**2 - 15.3 * slenderness + 2050
    )
    euler, eta = (90 / lam) ** 2, 0.00326 * (lam - 13.5)
    half = (1 + (1 + eta) * euler) / 2
    return half - math.sqrt(half**2 - euler)


class Lone:
    """One member on two supports, assessed under stated gravity actions.

    ``loads`` gives dead ``axial``, ``moment`` or ``shear``; None means the floors have no loads.
    """

    def __init__(
        self,
        shape,
        role="beam",
        length=6000,
        *,
        year=None,
        model=None,
        tests=None,
        loads=(),
        rise=None,
        member=(),
        span=(),
        **keys,
    ):
        shape = section(shape) if isinstance(shape, str) else shape
        rise = {"column": 1, "brace": 0.6}.get(role, 0) if rise is None else rise
        run = math.sqrt(1 - rise**2)
        end = (length * run, 0.0, length * rise)
        self.member = Member(
            ElementId("lone", 1),
            "lone",
            "IfcMember",
            Role(role),
            shape,
            model or Steel(),
            (0.0, 0.0, 0.0),
            end,
            (-rise, 0.0, run),
            length,
            spans=(Span((0, 1), length, length, **dict(span)),),
            facts=facts_of("members", **keys),
            tests=facts_of("tests", **(tests or {})),
            **dict(member),
        )
        settings = {"building": facts_of("building", year=year)} if year else {}
        nodes = ((0.0, 0.0, 0.0), end)
        building = Building(Source(), (self.member,), nodes=nodes, settings=settings)
        actions = SpanLoads(
            missing=None
            if loads is not None
            else NotAssessed("no loads", ("[[floors]] dead_kpa",)),
            **{name: Load(value) for name, value in dict(loads or ()).items()},
        )
        gravity = replace(take_down(Building(Source(), ())), spans={(self.member.id, 0): actions})
        checks = assess_members(building, gravity)
        self.capacity = checks.capacities[self.member.id]
        self.span = self.capacity.spans[0]
        self.c6 = self.capacity.results.values
        self.steel = self.capacity.steel_results.values
        self.findings = {finding.kind: finding for finding in checks.findings}
        for results in (self.capacity.results, self.capacity.steel_results):
            check_working(results.calculations())
