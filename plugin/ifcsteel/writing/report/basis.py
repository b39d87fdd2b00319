"""What the results rest on, and what reproduces them."""

from collections import Counter
from collections.abc import Iterator, Sized
from dataclasses import dataclass

import ifcopenshell

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity
from ifcsteel.model.facts import Fact
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import Assessment, Results, Value
from ifcsteel.model.units import figure, key_size
from ifcsteel.model.wording import counted, listed
from ifcsteel.version import __version__
from ifcsteel.writing.report.cells import Cell, Row, Table
from ifcsteel.writing.report.names import Names
from ifcsteel.writing.text import GUIDELINE_NAMES

_READING = "Reading: "
_EDITIONS = {
    "c6": (
        ("Guideline", "The Seismic Assessment of Existing Buildings, Part C6, July 2017"),
        ("Steel standard", "NZS 3404:1997, with Amendments 1 and 2"),
        ("Earthquake actions", "NZS 1170.5:2004"),
    ),
    "fema356": (("Prestandard", "FEMA 356, November 2000, chapters 3 and 5"),),
}
_NAMED_FOR_A_REASON = 12


@dataclass(frozen=True)
class Basis:
    readings: Table
    unconfirmed: list[str]
    not_assessed: Table
    wanted: list[str]
    """The project keys that would fill those gaps."""
    skipped: Table
    inputs: Table
    versions: list[tuple[str, str]]


def basis_of(assessment: Assessment, names: Names, most_rows: int) -> Basis:
    building, search = assessment.building, _Search()
    gaps: Counter[tuple[NotAssessed, str, str]] = Counter()
    for guideline, own in assessment.guidelines.items():
        under = f" ({GUIDELINE_NAMES[guideline]})" if len(assessment.guidelines) > 1 else ""
        families = (own.members.values(), own.connections.values(), own.frames.values())
        for noun, results in zip(("member", "connection", "frame"), families, strict=True):
            for one, number in Counter(results).items():
                gaps.update({(gap, noun, under): number for gap in search.gaps_in(one)})
        for one in (*dict.fromkeys(own.steel.values()), own.building):
            search.gaps_in(one)
    return Basis(
        _reading_table(search.notes, most_rows),
        sorted(search.unconfirmed),
        _gap_table(gaps, most_rows),
        sorted({key for gap, *_ in gaps for key in gap.supply}),
        _skipped_table(building, names, most_rows),
        _input_table(building),
        list(_versions(assessment)),
    )


class _Search:
    """Goes through every result, shown in the report or not, and each calculation only once."""

    def __init__(self) -> None:
        self.notes: set[tuple[str, str]] = set()
        """Each with the clause of the calculation that carries it, if one does."""
        self.unconfirmed: set[str] = set()
        self._seen: set[int] = set()
        self._gaps: dict[Results, frozenset[NotAssessed]] = {}

    def gaps_in(self, results: Results) -> frozenset[NotAssessed]:
        if results not in self._gaps:
            self.notes.update((note, "") for note in results.notes)
            self._gaps[results] = frozenset(
                self._visit((*results.values.values(), *results.working))
            )
        return self._gaps[results]

    def _visit(self, values: tuple[Value, ...]) -> Iterator[NotAssessed]:
        for value in values:
            if isinstance(value, Quantity):
                self.unconfirmed.update(value.unconfirmed)
                self._follow(value)
            elif isinstance(value, NotAssessed):
                yield value
            elif isinstance(value, Results):
                yield from self.gaps_in(value)
            elif isinstance(value, tuple):
                yield from self._visit(value)

    def _follow(self, value: Quantity) -> None:
        seen, pending = self._seen, [value]
        while pending:
            step = pending.pop()
            if isinstance(step, Calculation) and id(step) not in seen:
                seen.add(id(step))
                for note in step.notes:
                    self.notes.add((note, step.clause))
                pending += [given for _, given in step.inputs]


def _reading_table(notes: set[tuple[str, str]], most: int) -> Table:
    clauses: dict[str, list[str]] = {}
    for note, clause in sorted(notes):
        if note.startswith(_READING):
            text = note.removeprefix(_READING)
            clauses.setdefault(text, []).extend([clause] if clause else [])
    ordered = sorted(clauses, key=lambda text: (not clauses[text], clauses[text], text))
    rows = [Row([Cell(listed(clauses[text], most=3)), Cell(text)]) for text in ordered[:most]]
    return Table(["Used in", "Reading"], rows, "", _more(clauses, most))


def _gap_table(gaps: Counter[tuple[NotAssessed, str, str]], most: int) -> Table:
    ordered = sorted(gaps, key=lambda key: (not key[0].supply, -gaps[key], str(key[0]), key[1:]))
    rows = [
        Row(
            [
                Cell(counted(gaps[gap, noun, under], noun) + under),
                Cell(gap.reason),
                Cell(", ".join(gap.supply)),
            ]
        )
        for gap, noun, under in ordered[:most]
    ]
    return Table(["Affects", "Why a value is missing", "To supply"], rows, "", _more(gaps, most))


def _skipped_table(building: Building, names: Names, most: int) -> Table:
    by_reason: dict[str, list[ElementId]] = {}
    for one in building.skipped:
        by_reason.setdefault(one.reason, []).append(one.id)
    ordered = sorted(by_reason.items(), key=lambda pair: (-len(pair[1]), pair[0]))
    rows = [
        Row(
            [
                Cell(f"{len(keys):,}", len(keys)),
                Cell(reason),
                Cell(listed(keys, names.of, _NAMED_FOR_A_REASON)),
            ]
        )
        for reason, keys in ordered[:most]
    ]
    return Table(["Count", "Reason", "Elements"], rows, "", _more(by_reason, most))


def _more(every: Sized, most: int) -> str:
    return f"{len(every) - most:,} more are not listed here." if len(every) > most else ""


def _input_table(building: Building) -> Table:
    tables = [(f"[{name}]", facts) for name, facts in building.settings.items()]
    floors: dict[int, list[str]] = {}
    for level in building.levels:
        floors.setdefault(id(level.facts), []).append(level.name)
    for level in building.levels:
        if served := floors.pop(id(level.facts), None):
            tables.append((f"[[floors]] {listed(served)}", level.facts))
    rows = []
    for name, facts in tables:
        given = (f"{key} = {_as_typed(key, fact)}" for key, fact in facts.given.items())
        if text := "; ".join(given):
            rows.append(Row([Cell(name), Cell(text)]))
    return Table(["Table", "Given"], rows)


def _as_typed(key: str, fact: Fact) -> str:
    """In the unit that the key names."""
    if isinstance(fact.value, str | bool):
        return fact.value if isinstance(fact.value, str) else str(fact.value).lower()
    numbers = fact.value if isinstance(fact.value, tuple) else (fact.value,)
    return ", ".join(figure(number / key_size(key), 6) for number in numbers)


def _versions(assessment: Assessment) -> Iterator[tuple[str, str]]:
    source = assessment.building.source
    yield "ifcsteel", __version__
    yield "IfcOpenShell", str(ifcopenshell.version)
    for guideline in assessment.guidelines:
        yield from _EDITIONS[guideline]
    yield "Model", ", ".join(filter(None, (source.file_name, source.schema, source.exporter)))
