"""Puts what the engineer knows onto the members, connections, floors and walls it is about."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from ifcsteel.errors import InputError
from ifcsteel.model.building import Building, Level, Wall
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.copies import changed
from ifcsteel.model.facts import Facts
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.member import ElementId, Member, Role
from ifcsteel.model.section import Section
from ifcsteel.model.wording import listed
from ifcsteel.project.entries import Entry, Project, merged
from ifcsteel.project.inputs import INPUT_SET, input_facts
from ifcsteel.reading.matching import Matcher, same_name
from ifcsteel.sections.catalogue import section_named

Layers = dict[Hashable, list[Entry]]

_NAMES_LISTED = 12


class Knowledge:
    """The project's entries and the model's ``Seismic_Input`` sets, against one found building.

    ``Seismic_Input`` is the lowest layer, so the project file wins.
    """

    def __init__(
        self,
        project: Project,
        inputs: Mapping[ElementId, Mapping[str, object]],
        found: Building,
        file: Any,
    ) -> None:
        self._project, self._file, self._found = project, file, Matcher(found, file)
        self._inputs = _input_entries(inputs, found)
        self._unmatched: dict[Entry, str] = {}
        self._merged = cache(lambda table, layers: merged(table, (e.facts for e in layers)))
        self._section = cache(self._named_section)
        self.roles = {
            member: Role(str(entry.facts["role"].value))
            for member, entry in self._setting("role").items()
            if entry.facts["role"].value != found.member[member].role
        }
        self._sections = {
            member: self._section(str(entry.facts["section"].value), entry.place)
            for member, entry in self._setting("section").items()
        }

    def applied_to(self, building: Building) -> Building:
        """``building`` is the found one, joined up again if any of ``roles`` changed it."""
        names = {member: section.designation for member, section in self._sections.items()}
        matcher = Matcher(building, self._file, names)
        known = replace(
            building,
            members=self._members(building, matcher),
            connections=self._connections(building, matcher),
            levels=self._levels(building),
            walls=self._walls(building, matcher),
            settings=self._project.settings,
        )
        unmatched = (_unmatched(entry, building, why) for entry, why in self._unmatched.items())
        return replace(known, findings=(*building.findings, *unmatched))

    def _entries(self, table: str) -> list[Entry]:
        return self._project.entries.get(table, [])

    def _setting(self, key: str) -> dict[ElementId, Entry]:
        """For each member, the last entry that sets a key, matched against the model as found."""
        own = ((member, tables["members"]) for member, tables in self._inputs.items())
        last = {member: entry for member, entry in own if key in entry.facts}
        for entry in self._entries("members"):
            if key in entry.facts:
                last |= dict.fromkeys(self._found.members(entry), entry)
        return last

    def _named_section(self, name: str, place: str) -> Section:
        section = section_named(name, self._project.year, self._project.prevailing_origin)
        if section is None:
            raise InputError(f'{place}: section = "{name}" is not a designation in the catalogue')
        return section

    def _layer(self, layers: Layers, entry: Entry, targets: Iterable[Hashable]) -> None:
        matched = False
        for target in targets:
            layers[target].append(entry)
            matched = True
        if not matched and (entry.where or entry.facts):
            self._unmatched[entry] = "matches nothing in this model"

    def _member_layers(self, table: str, matcher: Matcher) -> Layers:
        layers: Layers = defaultdict(list)
        for member, tables in self._inputs.items():
            if table in tables:
                layers[member].append(tables[table])
        for entry in self._entries(table):
            picked = (self._found if "role" in entry.facts else matcher).members(entry)
            self._layer(layers, entry, picked)
            self._note_orphans(entry, picked, matcher)
        return layers

    def _note_orphans(self, entry: Entry, picked: Iterable[ElementId], matcher: Matcher) -> None:
        """An entry that is used may still list a name or a GlobalId that is not."""
        if entry in self._unmatched:
            return
        lost = matcher.unknown_values(entry)
        if ids := entry.where.get("global_id"):
            lost += sorted(set(ids) - {member.global_id for member in picked})
        if lost:
            self._unmatched[entry] = f"matches nothing for {_some(lost)}"

    def _facts(self, table: str, layers: Layers, target: Hashable) -> Facts:
        return self._merged(table, tuple(layers.get(target, ())))

    def _members(self, building: Building, matcher: Matcher) -> tuple[Member, ...]:
        facts, tests, forces = (
            self._member_layers(table, matcher) for table in ("members", "tests", "forces")
        )
        return tuple(
            changed(
                member,
                section=self._sections.get(member.id, member.section),
                facts=self._facts("members", facts, member.id),
                tests=self._facts("tests", tests, member.id),
                forces=tuple([self._merged("forces", (e,)) for e in forces.get(member.id, ())]),
            )
            for member in building.members
        )

    def _connections(self, building: Building, matcher: Matcher) -> tuple[Connection, ...]:
        layers: Layers = defaultdict(list)
        for member, tables in self._inputs.items():
            for joint in building.connections_of[member]:
                if _input_covers(tables["connections"], joint, building.member[member]):
                    layers[joint].append(tables["connections"])
        for table, kinds in (("connections", ()), ("bases", (ConnectionKind.BASE,))):
            for entry in self._entries(table):
                joints = matcher.connections(entry, kinds)
                self._layer(layers, entry, joints)
                if not (joints or kinds or "kind" in entry.where) and entry in self._unmatched:
                    self._unmatched[entry] += "; without kind it covers only beams and braces"
                self._note_orphans(entry, (joint.member for joint in joints), matcher)
        return tuple(
            changed(joint, facts=self._facts("connections", layers, joint))
            for joint in building.connections
        )

    def _levels(self, building: Building) -> tuple[Level, ...]:
        layers: Layers = defaultdict(list)
        names = {same_name(level.name) for level in building.levels}
        for entry in self._entries("floors"):
            wanted = set(map(same_name, entry.where.get("storey", names)))
            self._layer(layers, entry, wanted & names)
            if wanted & names and wanted - names:
                self._unmatched[entry] = f"matches no floor for {', '.join(sorted(wanted - names))}"
        return tuple(
            replace(level, facts=self._facts("floors", layers, same_name(level.name)))
            for level in building.levels
        )

    def _walls(self, building: Building, matcher: Matcher) -> tuple[Wall, ...]:
        layers: Layers = defaultdict(list)
        for entry in self._entries("walls"):
            picked = {wall.id for wall in building.walls}
            if "global_id" in entry.where:
                picked = {wall for wall in picked if wall.global_id in entry.where["global_id"]}
            for query in entry.where.get("select", ()):
                picked &= matcher.selected(query, entry)
            self._layer(layers, entry, picked)
        return tuple(
            replace(wall, facts=self._facts("walls", layers, wall.id)) for wall in building.walls
        )


def _input_entries(
    inputs: Mapping[ElementId, Mapping[str, object]], building: Building
) -> dict[ElementId, dict[str, Entry]]:
    """Members with equal properties share their entries, and so their results."""
    shared: dict[str, dict[str, Entry]] = {}
    entries = {}
    for element, properties in inputs.items():
        if member := building.member.get(element):
            key = repr(sorted(properties.items()))
            if key not in shared:
                facts = input_facts(properties, f'"{member.name}" ({element.global_id})')
                shared[key] = {table: Entry(INPUT_SET, {}, own) for table, own in facts.items()}
            entries[element] = shared[key]
    return entries


def _input_covers(entry: Entry, joint: Connection, member: Member) -> bool:
    """A column's set describes its base, or its splices where its type says so."""
    if member.role is not Role.COLUMN:
        return joint.kind is not ConnectionKind.BASE
    detail = entry.facts.get("type")
    is_splice = detail is not None and detail.value == "splice"
    return joint.kind is (ConnectionKind.SPLICE if is_splice else ConnectionKind.BASE)


def _some(names: Iterable[str]) -> str:
    distinct = list(dict.fromkeys(filter(None, names)))
    return listed(distinct, most=_NAMES_LISTED, separator=", ")


def _unmatched(entry: Entry, building: Building, why: str) -> Finding:
    where = ", ".join(f"{test} = {' or '.join(values[:3])}" for test, values in entry.where.items())
    present = {
        "storey": [level.name for level in building.levels]
        + [member.storey for member in building.members],
        "designation": [member.section.designation for member in building.members],
    }
    hints = [
        f" This model's {test}s: {_some(names)}."
        for test, names in present.items()
        if test in entry.where and any(names)
    ]
    if "global_id" in entry.where:
        hints.append(" The entry is orphaned: a new export can give an element a new GlobalId.")
    return Finding(
        kind="unmatched-entry",
        group=f"{where}: {', '.join(entry.facts)}",
        severity=Severity.WARNING,
        clause="",
        title="An entry in the project file was not used, or only in part",
        message=f"{entry.place} ({where or 'no where'}) {why}.{''.join(hints)}",
        next_step="Correct the entry's where, or remove the entry.",
    )
