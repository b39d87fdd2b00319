"""A project as loaded: its single tables, and the entries that pick elements."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path

from ifcsteel.errors import InputError
from ifcsteel.model.facts import Fact, Facts
from ifcsteel.project.keys.base import ConnectionWhere
from ifcsteel.project.schema import TABLES, keys_of
from ifcsteel.project.values import checked, facts_from, rule_of, unknown


@dataclass(frozen=True, eq=False)
class Entry:
    place: str
    """Where it was written, for messages."""
    where: Mapping[str, tuple[str, ...]]
    facts: Mapping[str, Fact]


@dataclass(frozen=True)
class Project:
    settings: Mapping[str, Facts]
    entries: Mapping[str, list[Entry]] = field(default_factory=dict)
    """By table, in the order in which they apply."""
    files: Mapping[Path, str] = field(default_factory=dict)
    """The project file and its schedules, each with its SHA-256."""

    @property
    def year(self) -> int | None:
        year = self.settings["building"].number("year")
        return None if year is None else int(year)

    @property
    def prevailing_origin(self) -> str | None:
        """The steel's origin where the project names just one, as a hint for naming sections."""
        facts = (entry.facts.get("origin") for entry in self.entries.get("members", ()))
        origins = {str(fact.value) for fact in facts if fact} - {"unknown"}
        return origins.pop() if len(origins) == 1 else None


def entry_from(table: str, given: Mapping[str, object], place: str) -> Entry:
    """One checked entry of a listed table."""
    where = given.get("where", {})
    if not isinstance(where, Mapping):
        raise InputError(f'{place}: where must be a table, such as where = {{ role = "beam" }}')
    tests = {}
    for key, value in where.items():
        if key not in TABLES[table].where:
            raise InputError(f"{place}: in where, {unknown(key, TABLES[table].where)}")
        tests[key] = tuple(checked(key, value, rule_of(ConnectionWhere, key), place))
    keys = {key: value for key, value in given.items() if key != "where"}
    return Entry(place, tests, facts_from(table, keys, place))


def merged(table: str, layers: Iterable[Mapping[str, Fact]]) -> Facts:
    """Later layers override earlier ones, key by key."""
    given = {key: fact for layer in layers for key, fact in layer.items()}
    return Facts(given, frozenset(keys_of(table)))
