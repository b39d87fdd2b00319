"""An assessment in the words and colours of the panel. It is made off the main thread."""

from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.groups import connection_where, group_name, member_where
from ifcsteel.model.member import ElementId, Member
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.model.wording import counted
from ifcsteel.writing.headline import headlines
from ifcsteel.writing.plan import plan_findings
from ifcsteel.writing.subjects import Subjects, connection_name
from ifcsteel.writing.text import GUIDELINE_NAMES, label, provenance, rows, shown, unconfirmed

from .schemes import WEAK, joint_statuses, schemes_of

if TYPE_CHECKING:
    from ifcsteel.api import Run

_ENDS = {0: "Start", 1: "End", None: "Joint"}


class Row(NamedTuple):
    label: str
    text: str
    origin: str = ""


class Block(NamedTuple):
    tab: str
    title: str
    rows: tuple[Row, ...]
    notes: tuple[str, ...]


class Digest:
    def __init__(self, run: "Run") -> None:
        self.run, assessment = run, run.assessment
        self.building = building = assessment.building
        self.headlines = headlines(assessment)
        self.extent = _extent(building)
        scopes = (own.building.values.get("scope") for own in assessment.guidelines.values())
        self.scope = [scope for scope in scopes if isinstance(scope, str)]
        self.findings = (*assessment.findings, *plan_findings(assessment))
        statuses = joint_statuses(assessment)
        self.schemes = schemes_of(assessment, statuses)
        self.weak_joints = [one for one in building.connections if statuses[one.id] is WEAK]
        self.by_step_id = {member.id.step_id: member for member in building.members}
        self.governing = self._governing()
        self._subjects = Subjects(assessment)

    def like_members(self, member: Member) -> tuple[str, list[ElementId]]:
        where = member_where(member)
        like = [one.id for one in self.building.members if member_where(one) == where]
        return group_name(where), like

    def like_joints(self, member: Member) -> tuple[str, list[ElementId]]:
        """The members whose every connection is like one of this member's.

        What is recorded on a member covers both its ends, so one like end is not enough.
        """
        building = self.building

        def groups(one: Member) -> set[tuple[tuple[str, str], ...]]:
            return {connection_where(joint, building) for joint in building.connections_of[one.id]}

        own = groups(member)
        like = [one.id for one in building.members if (found := groups(one)) and found <= own]
        return " and ".join(map(group_name, sorted(own))), like

    def details(self, member: Member) -> tuple[Block, ...]:
        subjects = self._subjects
        blocks = [
            self._block("SECTION", "", subjects.section(member.section)),
            self._block("STEEL", "", subjects.steel(member.id)),
        ]
        for guideline, results in subjects.member(member.id).items():
            blocks.append(self._block("CAPACITY", GUIDELINE_NAMES[guideline], results))
        for joint in self.building.connections_of[member.id]:
            stated = joint.facts.fact("type") or joint.facts.fact("fixity")
            title = f"{_ENDS[joint.end]}, {connection_name(joint, self.building)}"
            title += f" ({stated.origin})" if stated else ""
            for guideline, results in subjects.connection(joint.id).items():
                blocks.append(
                    self._block("JOINTS", f"{GUIDELINE_NAMES[guideline]}. {title}", results)
                )
        return tuple(blocks)

    def _block(self, tab: str, title: str, results: Results) -> Block:
        found = (row for key, value in results.values.items() for row in self._rows(key, value))
        recalled = (f"Unconfirmed: {text}" for text in unconfirmed([results]))
        return Block(tab, title, tuple(found), (*results.notes, *recalled))

    def _rows(self, key: str, value: Value) -> Iterator[Row]:
        """Curves, and lists of results such as spans, are left to the report."""
        units = self.building.units
        if isinstance(value, Quantity):
            source = value.clause if isinstance(value, Calculation) else ""
            yield Row(label(key), shown(value, units), source or provenance(value))
        elif isinstance(value, Results):
            for inner_key, inner in value.values.items():
                for row in self._rows(inner_key, inner):
                    yield row._replace(label=f"{label(key)}: {row.label}")
        elif not isinstance(value, Curve) and not _holds_results(value):
            yield from (Row(*pair) for pair in rows(Results({key: value}), units))

    def _governing(self) -> list[ElementId]:
        buildings = (own.building for own in self.run.assessment.guidelines.values())
        found = (results.values.get("governing") for results in buildings)
        named = [one.values.get("element") for one in found if isinstance(one, Results)]
        return [member.id for member in self.building.members if member.id.global_id in named]


def _holds_results(value: Value) -> bool:
    return isinstance(value, tuple) and any(isinstance(one, Results) for one in value)


def _extent(building: Building) -> str:
    extent = f"{building.source.file_name}: {counted(len(building.members), 'steel member')}"
    return extent + (f", {len(building.skipped):,} skipped" if building.skipped else "")
