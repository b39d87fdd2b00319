"""Sections, lone members and a formula checker for the tests of members."""

import math
from dataclasses import replace

from ifcsteel.analysis.gravity import take_down
from ifcsteel.analysis.loads import Load, SpanLoads
from ifcsteel.assessment.c6.members.assess import assess_members
from ifcsteel.model.building import Building, Source
from ifcsteel.model.calculation import NotAssessed, Origin
from ifcsteel.model.member import ElementId, Member, Role, Span, Steel
from ifcsteel.sections.catalogue import section_named
from support import facts_of, given

_UNITS = {"area": "mm2", "ix": "mm4", "iy": "mm4", "i_min": "mm4", "j": "mm4", "iw": "mm6"}
_FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "exp", "sin", "pi")}


def section(name, **sizes):
    """A catalogue section, with any of its figures replaced."""
    stated = {
        key: given(value, _UNITS.get(key, "mm")) if isinstance(value, int | float) else value
        for key, value in sizes.items()
    }
    return replace(section_named(name), **stated)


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


def check_working(calculations):
    """Every formula gives its value, and every input says where it came from."""
    for step in calculations:
        assert all(value.origin is not Origin.UNSTATED for _, value in step.inputs), step.meaning
        try:
            formula = compile(step.formula.replace("^", "**"), step.clause, "eval")
        except SyntaxError:
            assert step.formula.startswith(("the ", "no")), step.formula
            continue
        worked = eval(formula, dict(_FUNCTIONS), {name: float(v) for name, v in step.inputs})
        assert math.isclose(worked, step, rel_tol=1e-6, abs_tol=1e-9), step.formula
