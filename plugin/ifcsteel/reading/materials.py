"""What an element is made of, by the model's own account."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from ifcsteel.grades import Stress, named_yield, parse_grade, parse_stress
from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.model.member import Steel
from ifcsteel.model.units import Units
from ifcsteel.reading.properties import Stated, stated_in, stress_of
from ifcsteel.reading.relations import Relations, entities, of_type, text_of
from ifcsteel.reading.words import material_kind

METALS = ("steel", "cast-iron", "wrought-iron")

# The attribute through which each kind of material definition leads on to its materials.
_LEADS_TO = {
    "IfcMaterialList": "Materials",
    "IfcMaterialLayerSetUsage": "ForLayerSet",
    "IfcMaterialLayerSet": "MaterialLayers",
    "IfcMaterialProfileSetUsage": "ForProfileSet",
    "IfcMaterialProfileSetUsageTapering": "ForProfileSet",
    "IfcMaterialProfileSet": "MaterialProfiles",
    "IfcMaterialConstituentSet": "MaterialConstituents",
}
_DEEPEST = 4
# A grade's yield stress falls by about this much from thin material to thick.
_SAME_GRADE = (0.85, 1.1)
_MEANINGS = {"fy": "nominal yield stress", "fu": "nominal tensile strength"}


@dataclass(frozen=True, slots=True, eq=False)
class Material:
    kind: str
    """One of METALS, another kind from ``mappings/materials.toml``, or empty if unsaid."""
    steel: Steel
    conflict: str = ""
    """How the model contradicts itself about the strength, and which claim was kept."""


@dataclass(slots=True)
class _Definition:
    names: list[str] = field(default_factory=list)
    categories: list[str] = field(default_factory=list)
    stated: list[Stated] = field(default_factory=list)
    profiles: list[Any] = field(default_factory=list)


class Materials:
    def __init__(self, file: Any, relations: Relations) -> None:
        self._relations = relations
        self._definitions: dict[int, _Definition] = {0: _Definition()}
        self._materials: dict[object, Material] = {}
        self._steels: dict[object, Steel] = {}
        self._stated: dict[int, list[Stated]] = {}
        for group in of_type(file, "IfcMaterialProperties"):
            for material in entities(group.Material):
                self._stated.setdefault(material.id(), []).extend(_stated_by(group))

    def of(self, number: int, stated: Sequence[Stated] = ()) -> Material:
        definition = self._definition(number)
        claims = tuple(claim for claim in stated if claim.meaning != "designation")
        key = (*definition.names, *definition.categories, *definition.stated, None, *claims)
        if key not in self._materials:
            self._materials[key] = self._read(definition, [*definition.stated, *claims])
        return self._materials[key]

    def profiles(self, number: int) -> list[Any]:
        """The profile definitions that come with the element's material."""
        return self._definition(number).profiles

    def _definition(self, number: int) -> _Definition:
        source = self._relations.materials.get(number)
        if source is None and (kind := self._relations.types.get(number)) is not None:
            source = self._relations.materials.get(kind.id())
        key = 0 if source is None else source.id()
        if key not in self._definitions:
            self._definitions[key] = _Definition()
            self._gather(source, self._definitions[key], 0)
        return self._definitions[key]

    def _gather(self, source: Any, definition: _Definition, depth: int) -> None:
        if source.is_a() == "IfcMaterial":
            definition.names.append(text_of(source[0]).strip())
            definition.categories.append(text_of(getattr(source, "Category", None)))
            definition.stated += self._stated.get(source.id(), ())
        elif depth < _DEEPEST:
            definition.profiles += entities(getattr(source, "Profile", None))
            for part in entities(getattr(source, _LEADS_TO.get(source.is_a(), "Material"), None)):
                self._gather(part, definition, depth + 1)

    def _read(self, definition: _Definition, stated: list[Stated]) -> Material:
        described = [str(claim.value) for claim in stated if claim.meaning == "material"]
        graded = [str(claim.value) for claim in stated if claim.meaning == "grade"]
        kind, names = _kind([definition.names, described, definition.categories, graded])
        words = ", ".join(dict.fromkeys(definition.names or described or graded))
        if kind not in METALS:
            names = [] if kind else definition.names
        texts = [
            *names,
            *(text for text in described if material_kind(text) in ("", kind)),
            *graded,
        ]
        grade, fy, conflict = _strength(texts, _stresses("fy", texts, stated))
        fu = min(_stresses("fu", texts, stated), default=None)
        if conflict or (fu is not None and fy is not None and fu <= fy):
            fu = None
        key = (words, kind if kind in METALS else "steel", grade, fy, fu)
        if key not in self._steels:
            self._steels[key] = Steel(*key[:3], _claim(fy, "fy", words), _claim(fu, "fu", words))
        return Material(kind, self._steels[key], conflict)


def _stated_by(group: Any) -> list[Stated]:
    if group.is_a() == "IfcMechanicalSteelMaterialProperties":
        stresses = {"fy": stress_of(group.YieldStress, "fy")}
        stresses["fu"] = stress_of(group.UltimateStress, "fu")
        return [Stated(meaning, 0, value) for meaning, value in stresses.items() if value]
    listed = getattr(group, "Properties", None) or getattr(group, "ExtendedProperties", None)
    return stated_in(entities(listed))


def _kind(sources: list[list[str]]) -> tuple[str, list[str]]:
    """The kind by the first source that says, and the names in it that are of that kind."""
    for names in sources:
        kinds = [material_kind(name) or ("steel" if parse_grade(name) else "") for name in names]
        if "concrete" in kinds and "steel" in kinds:
            return "", []  # Reinforced concrete or encased steel: the shape tells which.
        structural = (kind for kind in kinds if kind in (*METALS, "concrete"))
        if kind := next(structural, next(filter(None, kinds), "")):
            return kind, [name for name, its in zip(names, kinds, strict=True) if its == kind]
    return "", []


def _stresses(kind: Stress, texts: list[str], stated: list[Stated]) -> list[float]:
    in_names = (parse_stress(text, kind) for text in texts)
    in_properties = (float(claim.value) for claim in stated if claim.meaning == kind)
    return sorted({round(value, 6) for value in (*in_names, *in_properties) if value})


def _strength(texts: list[str], yields: list[float]) -> tuple[str | None, float | None, str]:
    """The grade and yield stress to keep. Of claims that disagree, that is the weakest."""
    grades = list(dict.fromkeys(filter(None, map(parse_grade, texts))))
    promised = {grade: value for grade in grades if (value := named_yield(grade))}
    grade = min(promised, key=promised.__getitem__) if promised else next(iter(grades), None)
    fy = min(yields, default=None)
    claims = [*promised.values(), *yields]
    low, high = _SAME_GRADE
    if grade in promised and fy is not None and not low <= fy / promised[grade] <= high:
        grade, fy = (grade, None) if fy > promised[grade] else (None, fy)
    elif not claims or min(claims) >= low * max(claims):
        return grade, fy, ""
    said = [*(f"grade {name}" for name in grades), *(_yield_words(value) for value in yields)]
    kept = f"grade {grade}" if grade else _yield_words(fy or 0)
    return grade, fy, f"The model gives {' and '.join(said)}. The weakest, {kept}, was used."


def _yield_words(stress: float) -> str:
    """In both systems, since the model may have used either."""
    return f"fy = {stress:.0f} MPa ({Units.US.show(stress, 'MPa')})"


def _claim(value: float | None, kind: Stress, words: str) -> Quantity | None:
    if value is None:
        return None
    return Quantity(value, "MPa", _MEANINGS[kind], Origin.MODEL, words or "property set")
