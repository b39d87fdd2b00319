"""Finds the members and connections that a project entry's ``where`` picks."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cache
from typing import Any

from ifcsteel.errors import InputError
from ifcsteel.model.building import Building
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.groups import NO_SUPPORT
from ifcsteel.model.member import ElementId, Member, Role
from ifcsteel.project.entries import Entry
from ifcsteel.project.keys.base import Where
from ifcsteel.sections.catalogue import section_named
from ifcsteel.sections.designations import same_designation
from ifcsteel.sections.matching import are_twins

Index = Mapping[str, set[ElementId]]

_MEMBER_KEYS: dict[str, Callable[[Member], str]] = {
    "role": lambda member: member.role,
    "storey": lambda member: same_name(member.storey),
    "global_id": lambda member: member.id.global_id,
    "designation": lambda member: member.section.designation,
    "unnamed": lambda member: member.section.designation if member.named_by_size else "",
}
_MEMBER_TESTS = frozenset(Where.model_fields)
_SUPPORT_TESTS = {"support": "global_id", "support_designation": "designation"}
_NAMING_TESTS = {"storey": "storey", "designation": "designation", **_SUPPORT_TESTS}


def same_name(name: str) -> str:
    """A storey's name without the case and spacing that typing changes."""
    return " ".join(name.casefold().split())


class Matcher:
    """``also_named`` gives members a second designation: the section put in the model's place."""

    def __init__(
        self, building: Building, file: Any, also_named: Mapping[ElementId, str] | None = None
    ) -> None:
        self._building, self._file = building, file
        self._also_named = also_named or {}
        self._index = cache(self._indexed)
        self._designated: dict[str, set[ElementId]] = {}

    def members(self, entry: Entry) -> set[ElementId]:
        tests = (test for test in entry.where if test in _MEMBER_TESTS)
        picks = [self._picked(test, entry.where[test], entry) for test in tests]
        return set.intersection(*sorted(picks, key=len)) if picks else set(self._building.member)

    def connections(self, entry: Entry, kinds: Iterable[str] = ()) -> list[Connection]:
        """Of the kinds given here or in the entry; with none, the ends of beams and braces."""
        where, kinds = entry.where, tuple(kinds) or entry.where.get("kind", ())
        found: Iterable[Connection] = self._building.connections
        if not _MEMBER_TESTS.isdisjoint(where):
            held = self._building.connections_of
            found = [joint for member in self.members(entry) for joint in held[member]]
        found = [c for c in found if (c.kind in kinds if kinds else self._is_member_end(c))]
        if "axis" in where:
            found = [c for c in found if c.axis in where["axis"]]
        for test, member_test in _SUPPORT_TESTS.items():
            if test in where:
                supports = self._picked(member_test, where[test], entry)
                unheld = NO_SUPPORT in where[test]
                found = [c for c in found if (c.support in supports if c.support else unheld)]
        return found

    def unknown_values(self, entry: Entry) -> list[str]:
        """Those of a test's values that name nothing in the model, such as a misspelt storey."""
        return [
            value
            for test, member_test in _NAMING_TESTS.items()
            for value in entry.where.get(test, ())
            if value != NO_SUPPORT and not self._picked(member_test, (value,), entry)
        ]

    def selected(self, query: str, entry: Entry) -> set[ElementId]:
        from ifcopenshell.util.selector import filter_elements

        try:
            elements = filter_elements(self._file, query)
        except Exception as error:  # the selector passes on its parser's and the schema's errors
            cause = (str(error).strip().splitlines() or ["not understood"])[0]
            raise InputError(f'{entry.place}: cannot use select = "{query}": {cause}') from None
        return {ElementId(getattr(e, "GlobalId", None) or "", e.id()) for e in elements}

    def _is_member_end(self, connection: Connection) -> bool:
        if connection.kind is ConnectionKind.SPLICE:
            return self._building.member[connection.member].role in (Role.BEAM, Role.BRACE)
        return connection.kind is not ConnectionKind.BASE

    def _picked(self, test: str, values: tuple[str, ...], entry: Entry) -> set[ElementId]:
        if test == "select":
            return self.selected(values[0], entry) & self._building.member.keys()
        if test == "designation":
            groups = [self._with_designation(value) for value in values]
        else:
            wanted = map(same_name, values) if test == "storey" else values
            groups = [self._index(test).get(value, set()) for value in wanted]
        return groups[0] if len(groups) == 1 else set().union(*groups)

    def _with_designation(self, typed: str) -> set[ElementId]:
        if typed not in self._designated:
            named = {
                member
                for name, members in self._index("designation").items()
                if same_name(name) == same_name(typed) or same_designation(name, typed)
                for member in members
            }
            is_current = any(self._building.member[one].named_by_size for one in named)
            self._designated[typed] = named if is_current else named | self._renamed_from(typed)
        return self._designated[typed]

    def _renamed_from(self, typed: str) -> set[ElementId]:
        """Giving the year or origin can rename an unnamed section, after its name was written."""
        unnamed = self._index("unnamed").items()
        sections = [(self._building.member[min(ids)].section, ids) for name, ids in unnamed if name]
        meant = section_named(typed) if sections else None
        return {one for own, ids in sections if meant and are_twins(own, meant) for one in ids}

    def _indexed(self, test: str) -> Index:
        groups, key = defaultdict(set), _MEMBER_KEYS[test]
        for member in self._building.members:
            groups[key(member)].add(member.id)
        for element, name in self._also_named.items() if test == "designation" else ():
            groups[name].add(element)
        return groups
