"""Each member's lower-bound and expected strengths, from tests, records or the tables."""

from dataclasses import dataclass

from ifcsteel.assessment.fema356.settings import Settings
from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.member import Member
from ifcsteel.model.results import Results
from ifcsteel.model.section import Forming, Section, Shape
from ifcsteel.standards.fema356 import materials
from ifcsteel.standards.fema356.constants import restated
from ifcsteel.standards.fema356.materials import Strength
from ifcsteel.standards.fema356.specified import product_of, specified_strength

_KEYS = {
    "yield": ("coupon_fy_mpa", "nominal_fy_mpa"),
    "tensile": ("coupon_fu_mpa", "nominal_fu_mpa"),
}
BY_YEAR = "FEMA 356 Table 5-2, by year alone"
_BEFORE_A36 = ("A7", "A9")
_NOT_FLANGED = (Shape.RHS, Shape.CHS, Shape.ROD, Shape.FLAT)


@dataclass(frozen=True, slots=True, eq=False)
class Material:
    metal: str
    grade: str | None
    fy: Strength | NotAssessed
    ft: Strength | NotAssessed
    kappa: Quantity
    source: str
    results: Results
    below_default: bool = False
    """Tests fell short of Tables 5-1 and 5-2, which doubles the tests needed."""


class Materials:
    """Finds each distinct steel once."""

    def __init__(self, settings: Settings, year: int | None) -> None:
        self._settings, self._year = settings, year
        self._found: dict[tuple[object, ...], Material] = {}

    def of(self, member: Member) -> Material:
        key = (member.section, member.steel, member.facts, member.tests)
        if key not in self._found:
            self._found[key] = self._find(member)
        return self._found[key]

    def year_of(self, member: Member) -> int | None:
        own = member.facts.number("year")
        return self._year if own is None else int(own)

    def _find(self, member: Member) -> Material:
        facts = member.facts
        metal = facts.text("metal") or member.steel.metal
        grade = facts.text("grade") or member.steel.grade
        (fy, source, untested), (ft, _, _) = (
            self._strength(kind, member, metal, grade) for kind in _KEYS
        )
        kappa = self._settings.kappa
        if metal != "steel":
            kappa = materials.iron_knowledge_factor(kappa)
        results = Results(
            {
                "origin": facts.text("origin") or "unknown",
                "grade": grade,
                "fy_mpa": fy.expected if isinstance(fy, Strength) else fy,
                "fu_mpa": ft.expected if isinstance(ft, Strength) else ft,
                "source": source,
            }
        )
        weak = isinstance(fy, Strength) and untested is not None and fy.lower < untested.lower
        return Material(metal, grade, fy, ft, kappa, source, results, weak)

    def _strength(
        self, kind: str, member: Member, metal: str, grade: str | None
    ) -> tuple[Strength | NotAssessed, str, Strength | None]:
        """The strength, its source in words, and what it would be without tests."""
        test_key, nominal_key = _KEYS[kind]
        untested, source = self._from_records(kind, member, metal, grade)
        tests = member.tests.numbers(test_key)
        # Small samples say nothing of cast iron, whose flaws decide its strength (C5.3.2.4).
        if len(tests) > 1 and metal != "cast-iron":
            specified = grade and specified_strength(
                kind, grade, member.section, self.year_of(member)
            )
            nominal = member.facts.number(nominal_key) or specified or None
            tested = materials.strength_from_tests(kind, tests, nominal)
            if tested.lower > 0:
                return tested, "tests", untested
        elif tests and untested is not None and tests[0] < untested.lower:
            low = restated(tests[0], "F", f"{kind} strength of the one coupon", "FEMA 356 5.3.2.3")
            return Strength(low, low), "a single test, below the default", untested
        if untested is not None:
            return untested, source, untested
        supply: tuple[str, ...] = (
            "[[members]] grade",
            f"[[members]] {nominal_key}",
            f"[[tests]] {test_key}",
        )
        if self.year_of(member) is None:
            supply += ("[building] year",)
        reason = f"FEMA 356 has no default {kind} strength for this {metal.replace('-', ' ')}"
        return NotAssessed(reason, supply), "unknown", None

    def _from_records(
        self, kind: str, member: Member, metal: str, grade: str | None
    ) -> tuple[Strength | None, str]:
        """The project file's nominal stress, then the grade, the model's stress, and the year."""
        if metal == "cast-iron":
            return materials.archaic_strength(kind, metal), "FEMA 356 Table 5-1"
        section, year = member.section, self.year_of(member)
        nominal = member.facts.number(_KEYS[kind][1])
        if nominal is None and grade is not None and metal == "steel":
            listed = self._listed(kind, member, grade)
            if listed is not None:
                return listed, "FEMA 356 Table 5-2"
            nominal = specified_strength(kind, grade, section, year)
        if nominal is None and member.facts.text("grade") is None:
            nominal = member.steel.nominal_fy if kind == "yield" else member.steel.nominal_fu
        if nominal is not None:
            group = _group(member)
            row = "plates" if product_of(section) == "plate" else f"{group:g}" if group else ""
            factor = materials.nominal_factor(kind, nominal, year, grade, row)
            return materials.nominal_strength(kind, nominal, factor), "nominal strength"
        # A named grade that is listed nowhere may be weaker than the steel of its year.
        if metal != "steel" or grade is not None:
            return None, ""
        if year is not None and year < 1900:
            return materials.archaic_strength(kind, metal), "FEMA 356 Table 5-1"
        return materials.default_strength(kind, year, None, None), BY_YEAR

    def _listed(self, kind: str, member: Member, grade: str) -> Strength | None:
        """Table 5-2 gives the early grades' specified minimums, which fit any product. Its later
        rows are statistics from the flanges of rolled shapes, and fit nothing else."""
        year = self.year_of(member)
        if grade in _BEFORE_A36:
            if year is not None and year < 1900:
                return materials.archaic_strength(kind, "steel")
            named = materials.default_strength(kind, year, grade, None)
            return named or materials.default_strength(kind, year, None, None)
        if not _is_rolled(member.section):
            return None
        return materials.default_strength(kind, year, grade, _group(member))


def _is_rolled(section: Section) -> bool:
    made = section.forming in (Forming.WELDED, Forming.COLD_FORMED)
    return section.shape not in _NOT_FLANGED and not made


def _group(member: Member) -> Quantity | None:
    if not _is_rolled(member.section):
        return None
    return member.facts.number("shape_group") or materials.shape_group(member.section)
