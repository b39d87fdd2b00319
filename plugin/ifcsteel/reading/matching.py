"""Finds the members and connections that a project entry's ``where`` picks."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any

from ifcsteel.errors import InputError
from ifcsteel.model.building import Building
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.groups import NO_SUPPORT
from ifcsteel.model.member import ElementId, Member, Role
from ifcsteel.project.entries import Entry
from ifcsteel.sections.designations import same_designation

Index = Mapping[str, set[ElementId]]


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
        self._designated: dict[str, set[ElementId]] = {}

    def members(self, entry: Entry) -> set[ElementId]:
        picks = [
            self._picked(test, values, entry)
            for test, values in entry.where.items()
            if test in ("role", "designation", "storey", "global_id", "select")
        ]
        return set.intersection(*sorted(picks, key=len)) if picks else set(self._building.member)

    def connections(self, entry: Entry, kinds: Iterable[str] = ()) -> list[Connection]:
        """Of the kinds given here or in the entry; with none, the ends of beams and braces."""
        where, kinds = entry.where, tuple(kinds) or entry.where.get("kind", ())
        held = self._building.connections_of
        found = [joint for member in self.members(entry) for joint in held[member]]
        found = [c for c in found if (c.kind in kinds if kinds else self._is_member_end(c))]
        if "axis" in where:
            found = [c for c in found if c.axis in where["axis"]]
        for test, member_test in (("support", "global_id"), ("support_designation", "designation")):
            if test in where:
                supports = self._picked(member_test, where[test], entry)
                unheld = NO_SUPPORT in where[test]
                found = [c for c in found if (c.support in supports if c.support else unheld)]
        return found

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
            groups = [self._indexes[test].get(value, set()) for value in wanted]
        return groups[0] if len(groups) == 1 else set().union(*groups)

    def _with_designation(self, typed: str) -> set[ElementId]:
        if typed not in self._designated:
            self._designated[typed] = {
                member
                for name, members in self._indexes["designation"].items()
                if same_name(name) == same_name(typed) or same_designation(name, typed)
                for member in members
            }
        return self._designated[typed]

    @cached_property
    def _indexes(self) -> dict[str, Index]:
        def index(key: Callable[[Member], str]) -> dict[str, set[ElementId]]:
            groups = defaultdict(set)
            for member in self._building.members:
                groups[key(member)].add(member.id)
            return groups

        designations = index(lambda member: member.section.designation)
        for member, name in self._also_named.items():
            designations[name].add(member)
        return {
            "role": index(lambda member: member.role.value),
            "storey": index(lambda member: same_name(member.storey)),
            "global_id": index(lambda member: member.id.global_id),
            "designation": designations,
        }
