"""Chooses the workings that fit, and writes them out.

Every group's governing case comes first, and is printed. The other cases follow, worst first,
while there is room.
"""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import partial

from ifcsteel.model.results import NO_RESULTS, Assessment, Results
from ifcsteel.model.wording import counted, listed
from ifcsteel.writing.colours import SCORE_KEYS
from ifcsteel.writing.report.blocks import Block, Layout
from ifcsteel.writing.report.groups import Case, Family, by_rank, in_turn
from ifcsteel.writing.report.names import Names
from ifcsteel.writing.report.steps import Sheet, Steps
from ifcsteel.writing.subjects import Subjects

# The share of the room that may be spent by the end of each stage.
_ELEMENTS_SHARE, _FRAMES_SHARE, _FURTHER_SHARE = 0.5, 0.65, 0.9
_FURTHER_FRAMES_SHARE = 0.55
_WORKING_BYTES = 600


@dataclass(eq=False)
class Working:
    noun: str
    title: str
    sheet: Sheet
    applies_to: str = ""
    governs: bool = True
    blocks: list[Block] = field(default_factory=list)


class Workings:
    def __init__(self, assessment: Assessment, guideline: str, names: Names, room: int) -> None:
        self._building, self._own = assessment.building, assessment.guidelines[guideline]
        self._subjects, self._names, self._room = Subjects(assessment), names, room
        self._prefix = "F" if guideline == "fema356" and len(assessment.guidelines) > 1 else ""
        self._steps = Steps(self._building.units, room)
        self._numbers: Counter[str] = Counter()
        self.written: list[Working] = []

    def write(self, members: Family, connections: Family, frames: Family) -> Working:
        """Returns the building's. Each %NBS is written last, since it rests on the frames."""
        unscored = [
            self._open(family, case)
            for family, case in _queued(members, connections, governing=True)
            if self._has_room(_ELEMENTS_SHARE)
        ]
        for family, case in _queued(frames, governing=True):
            if self._has_room(_FRAMES_SHARE):
                self._finish(*self._open(family, case))
        whole = self._new("building", "The building")
        self._add(whole, "", self._own.building)
        for working, case in unscored:
            self._finish(working, case)
        for family, case in _queued(frames, members, connections, governing=False):
            if not self._has_room(_FURTHER_SHARE):
                break
            # One more frame can weigh as much as a hundred members.
            crowds_out = family is frames and not self._has_room(_FURTHER_FRAMES_SHARE)
            if case.group.cases[0].working and not crowds_out:
                self._finish(*self._open(family, case))
        return whole

    def _has_room(self, share: float) -> bool:
        return self._steps.spent < share * self._room

    def _new(self, noun: str, title: str) -> Working:
        letter = "J" if noun == "connection" else noun[0].upper()  # C would read as a clause of C6.
        self._numbers[letter] += 1
        working = Working(noun, title, Sheet(f"{self._prefix}{letter}{self._numbers[letter]}"))
        self.written.append(working)
        self._steps.spent += _WORKING_BYTES
        return working

    def _open(self, family: Family, case: Case) -> tuple[Working, Case]:
        """A working with all its steps but those of its %NBS."""
        group = case.group
        working = self._new(family.noun, group.title[:1].upper() + group.title[1:])
        case.working, working.governs = working.sheet.number, case is group.cases[0]
        share = f"{len(case.keys):,} of the group's {counted(group.size, family.noun)}"
        working.applies_to = f"{share}: {listed(case.keys, self._names.of, 4)}"
        if family.noun == "member":
            member = self._building.member[case.keys[0]]
            self._add(working, "Section", self._subjects.section(member.section))
            self._add(working, "Steel", self._own.steel.get(member.id, NO_RESULTS))
        score = case.results.values.get(SCORE_KEYS["c6"])
        for value in case.results.leaves():
            if value is not score:
                self._steps.cite(value, working.sheet)
        return working, case

    def _finish(self, working: Working, case: Case) -> None:
        self._add(working, "Results" if working.blocks else "", case.results)

    def _add(self, working: Working, title: str, results: Results) -> None:
        cite = partial(self._steps.cite, sheet=working.sheet)
        blocks = Layout(self._building.units, self._names, cite).blocks(title, results)
        self._steps.spent += sum(block.weight for block in blocks)
        working.blocks += blocks


def _queued(*families: Family, governing: bool) -> Iterator[tuple[Family, Case]]:
    """The cases that govern a group, or else the others, worst first in each family."""
    queues = []
    for family in families:
        chosen = [g.cases[0] for g in family.groups] if governing else _others(family)
        queues.append([(family, case) for case in chosen if _has_content(case.results)])
    return in_turn(queues)


def _others(family: Family) -> list[Case]:
    return sorted((case for group in family.groups for case in group.cases[1:]), key=by_rank)


def _has_content(results: Results) -> bool:
    return bool(results.values or results.notes)
