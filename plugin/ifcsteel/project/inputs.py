"""Project keys that sit on an element, in its ``Seismic_Input`` property set."""

from collections.abc import Mapping
from functools import cache

from ifcsteel.errors import InputError
from ifcsteel.model.calculation import Origin
from ifcsteel.model.facts import Fact
from ifcsteel.project.cells import REMARKS, tidied, typed_value, without_unit
from ifcsteel.project.schema import keys_of, property_name, squashed
from ifcsteel.project.values import facts_from, rule_of, unknown

INPUT_SET = "Seismic_Input"
INPUT_TABLES = ("members", "tests", "connections")


def input_facts(properties: Mapping[str, object], element: str) -> dict[str, dict[str, Fact]]:
    """The properties as facts, by table. ``element`` names their owner in a refusal."""
    facts: dict[str, dict[str, Fact]] = {table: {} for table in INPUT_TABLES}
    try:
        for name, stored in properties.items():
            value = tidied(stored)
            if value is None or squashed(name) in REMARKS:
                continue
            if squashed(name) not in _homes():
                names = (property_name(homes[0][1]) for homes in _homes().values())
                raise InputError(f"{INPUT_SET}: {unknown(name, names, 'property')}")
            for table, key in _homes()[squashed(name)]:
                rule = rule_of(keys_of(table)[key], key)
                typed = typed_value(without_unit(value, key), rule, INPUT_SET)
                facts[table] |= facts_from(table, {key: typed}, INPUT_SET, Origin.MODEL)
    except InputError as error:
        raise InputError(f"{element}, {error}") from None
    return facts


@cache
def _homes() -> dict[str, list[tuple[str, str]]]:
    homes: dict[str, list[tuple[str, str]]] = {}
    for table in INPUT_TABLES:
        for key in keys_of(table):
            homes.setdefault(squashed(key), []).append((table, key))
    return homes
