"""Checks the values of one entry, and turns them into facts."""

import difflib
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from enum import Enum
from functools import cache
from typing import Any, Literal, get_args, get_origin

from pydantic import TypeAdapter, ValidationError

from ifcsteel.errors import InputError
from ifcsteel.grades import parse_grade
from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.model.facts import Fact, FactValue
from ifcsteel.model.units import key_suffix, key_unit
from ifcsteel.model.wording import listed
from ifcsteel.project.keys.base import Keys
from ifcsteel.project.schema import TABLES, keys_of, squashed

_CHOICES_LISTED = 15
# A key that may be nothing is still never this small: that is metres, MPa or a fraction.
_LEAST_ABOVE_ZERO = {"mm": 1.0, "kpa": 0.01, "percent": 1.0}


@dataclass(frozen=True)
class Rule:
    """What one key accepts."""

    meaning: str
    kind: type
    """Of one value: float, int, bool or str."""
    is_list: bool
    choices: tuple[str, ...]
    low: float | None
    high: float | None

    @property
    def wanted(self) -> str:
        if self.choices:
            return f"one of {', '.join(self.choices)}"
        one = {float: "a number", int: "a whole number", bool: "true or false", str: "text"}
        return one[self.kind] + (", or a list of them" if self.is_list else "")


@cache
def rule_of(keys: type[Keys], key: str) -> Rule:
    field = keys.model_fields[key]
    types = list(_nested_types(field.annotation))
    choices = [c for t in types if get_origin(t) is Literal for c in get_args(t)]
    choices += [c.value for t in types if isinstance(t, type) and issubclass(t, Enum) for c in t]
    limits: Any = field.json_schema_extra or {}
    return Rule(
        meaning=field.description or key,
        kind=next((kind for kind in (float, int, bool) if kind in types), str),
        is_list=any(get_origin(t) is tuple for t in types),
        choices=tuple(str(choice) for choice in choices),
        low=limits.get("low"),
        high=limits.get("high"),
    )


def facts_from(
    table: str, given: Mapping[str, object], place: str, origin: Origin = Origin.PROJECT
) -> dict[str, Fact]:
    """The entry's keys in internal units. Refuses a wrong key, type or size, naming ``place``."""
    facts = {}
    for key, value in given.items():
        if key not in keys_of(table):
            raise InputError(f"{place}: {_misplaced(key, table) or unknown(key, keys_of(table))}")
        rule = rule_of(keys_of(table)[key], key)
        values = [
            _traced(key, one, rule, origin, place) for one in checked(key, value, rule, place)
        ]
        whole: Any = tuple(values) if rule.is_list else values[0]
        facts[key] = Fact(whole, origin, place)
    _check_strengths(facts, place)
    return facts


def _check_strengths(facts: Mapping[str, Fact], place: str) -> None:
    for key, fact in facts.items():
        tensile = key.replace("_fy_", "_fu_")
        if tensile != key and tensile in facts and _least(fact) > _least(facts[tensile]):
            raise InputError(f"{place}: {key} is more than {tensile}; are they swapped?")


def _least(fact: Fact) -> Any:
    return min(fact.value) if isinstance(fact.value, tuple) else fact.value


def checked(key: str, value: object, rule: Rule, place: str) -> list[Any]:
    """The key's values, in the type and spelling that its rule asks for."""
    values = list(value) if rule.is_list and isinstance(value, list | tuple) else [value]
    if not values:
        raise InputError(f"{place}: {key} is an empty list; give a value or leave the key out")
    return [_one(key, one, rule, place) for one in values]


def unknown(name: str, known: Iterable[str], what: str = "key") -> str:
    """Says that a name is wrong, and which right one is nearest."""
    by_squashed = {squashed(one): one for one in known}
    typed = squashed(name[:80])
    near = [one for one in by_squashed if typed and one.startswith(typed)]
    near = near or difflib.get_close_matches(typed, by_squashed, n=1, cutoff=0.55)
    if near:
        return f'unknown {what} "{name}"; did you mean "{by_squashed[min(near, key=len)]}"?'
    choices = listed(list(by_squashed.values()), most=_CHOICES_LISTED, separator=", ")
    return f'unknown {what} "{name}"; the choices are {choices}'


def homes_of(key: str) -> list[str]:
    """The tables that take a key."""
    return [name for name in TABLES if key in keys_of(name)]


def _misplaced(key: str, table: str) -> str | None:
    if key in TABLES[table].where:
        return f'"{key}" picks elements, so it belongs inside where = {{ ... }}'
    homes = homes_of(key)
    return f'"{key}" belongs under {homes[0]}, not {table}' if homes else None


def _nested_types(annotation: object) -> Iterator[Any]:
    yield annotation
    if get_origin(annotation) is not Literal:
        for argument in get_args(annotation):
            yield from _nested_types(argument)


@cache
def _adapter(kind: type) -> TypeAdapter[Any]:
    return TypeAdapter(kind, config={"allow_inf_nan": False, "coerce_numbers_to_str": True})


def _one(key: str, value: object, rule: Rule, place: str) -> Any:
    refusal = InputError(f"{place}: {key} must be {rule.wanted}, not {str(value)[:80]!r}")
    if isinstance(value, bool) and rule.kind is not bool:
        raise refusal
    if rule.kind is str and isinstance(value, float) and value.is_integer():
        value = int(value)
    try:
        typed = _adapter(rule.kind).validate_python(value)
    except (ValidationError, OverflowError):
        raise refusal from None
    if rule.choices:
        spelt = [choice for choice in rule.choices if squashed(choice) == squashed(typed)]
        if not spelt:
            raise refusal
        return typed if typed in spelt else spelt[0]
    if isinstance(typed, str):
        return typed.strip()
    if (rule.low is not None and typed < rule.low) or (rule.high is not None and typed > rule.high):
        raise InputError(
            f"{place}: {key} = {str(value)[:80]} is not believable for the {rule.meaning} "
            f"({limits_text(rule)}); check its unit"
        )
    least = _LEAST_ABOVE_ZERO.get(key_suffix(key) or "", 0) if rule.low == 0 else 0
    if 0 < typed < least:
        raise InputError(
            f"{place}: {key} = {typed:g} is not believable for the {rule.meaning} "
            f"(0, or at least {least:g}); check its unit"
        )
    return typed


def limits_text(rule: Rule) -> str:
    if rule.low is None:
        return "" if rule.high is None else f"up to {rule.high:g}"
    return f"from {rule.low:g}" if rule.high is None else f"{rule.low:g} to {rule.high:g}"


def _traced(key: str, value: Any, rule: Rule, origin: Origin, place: str) -> FactValue:
    if rule.kind in (float, int):
        unit, size = key_unit(key) or ("", 1.0)
        return Quantity(value * size, unit, rule.meaning, origin, f"{place}: {key}")
    if key == "grade":
        return parse_grade(value) or str(value)
    return value if isinstance(value, bool) else str(value)
