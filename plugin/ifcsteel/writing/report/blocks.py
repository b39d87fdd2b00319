"""Any Results laid out for reading: single values, tables of lists, charts of curves, notes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.model.units import Units
from ifcsteel.model.wording import listed
from ifcsteel.writing.report.cells import Cell, Row, Table, heading, value_text
from ifcsteel.writing.report.charts import Chart, charts_of
from ifcsteel.writing.report.names import Names
from ifcsteel.writing.text import label

_MOST_COLUMNS = 8
_RECORDS_ABREAST = 4
_MOST_RECORDS, _MOST_NAMED = 60, 3
_MOST_NESTED = 9
"""Nested results with more values than this stand as a block of their own."""
_CELL_BYTES, _CHART_BYTES = 50, 2_000


@dataclass
class Block:
    title: str
    pairs: list[tuple[str, Cell]] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    further: list[Cell] = field(default_factory=list)
    """Steps that no value shown leads to."""

    @property
    def cells(self) -> list[Cell]:
        tabled = (cell for table in self.tables for row in table.rows for cell in row.cells)
        return [*tabled, *(cell for _, cell in self.pairs), *self.further]

    @property
    def weight(self) -> int:
        """About how many bytes it takes."""
        cells = self.cells
        words = sum(len(cell.text) for cell in cells) + sum(map(len, self.notes))
        markup = _CELL_BYTES * (len(cells) + len(self.pairs) // 2)
        return words + markup + _CHART_BYTES * len(self.charts)


@dataclass(frozen=True)
class Layout:
    units: Units
    names: Names
    cite: Callable[[Value], str] = lambda _: ""
    """Gives the number of the step behind a value."""

    def blocks(self, title: str, results: Results) -> list[Block]:
        found = [Block(title, notes=list(dict.fromkeys(_notes(results))))]
        self._fill(found, results)
        linked = {"", *(cell.link for block in found for cell in block.cells)}
        for value in results.leaves():
            if isinstance(value, Calculation) and (step := self.cite(value)) not in linked:
                linked.add(step)
                found[0].further.append(Cell(value.symbol, link=step))
        return [block for block in found if block.weight]

    def _fill(self, found: list[Block], results: Results) -> None:
        block, curves = found[-1], []
        for name, key, value in _flat(results, apart=True):
            if isinstance(value, Curve):
                curves.append((value.title, value))
            elif records := _records(value):
                block.tables += self._tables(name, records)
            elif isinstance(value, Results):
                found.append(Block(name))
                self._fill(found, value)
            elif (cell := self._cell(key, value)).text:
                block.pairs.append((name, cell))
        block.charts = charts_of("", curves, self.units)

    def _cell(self, key: str, value: Value) -> Cell:
        if isinstance(value, str):
            return Cell(self.names.of(value))
        if isinstance(value, tuple) and all(isinstance(one, str) for one in value):
            return Cell(listed(value, self.names.of, _MOST_NAMED))
        order = float(value) if isinstance(value, Quantity) else None
        return Cell(value_text(key, value, self.units), order, self.cite(value))

    def _tables(self, caption: str, records: dict[str, Results]) -> list[Table]:
        """A row for each record; or a column for each, where they have many values."""
        alike: dict[Results, list[str]] = {}
        for name, record in records.items():
            alike.setdefault(record, []).append(name)
        kept = {", ".join(alike[one]): self._record(one) for one in list(alike)[:_MOST_RECORDS]}
        more = len(alike) - len(kept)
        left_out = f"{more:,} more are in results.json." if more else ""
        columns = list(dict.fromkeys(column for cells in kept.values() for column in cells))
        blank = Cell("")
        if len(columns) <= _MOST_COLUMNS:
            rows = [
                Row([Cell(name), *(cells.get(column, blank) for column in columns)])
                for name, cells in kept.items()
            ]
            return [Table(["", *columns], rows, caption, left_out)]
        tables = []
        for start in range(0, len(kept), _RECORDS_ABREAST):
            abreast = list(kept)[start : start + _RECORDS_ABREAST]
            rows = [
                Row([Cell(column), *(kept[name].get(column, blank) for name in abreast)])
                for column in columns
            ]
            tables.append(Table(["", *abreast], rows, caption, "" if start else left_out))
        return tables

    def _record(self, record: Results) -> dict[str, Cell]:
        cells = {
            name: self._cell(key, value)
            for name, key, value in _flat(record, apart=False)
            if not isinstance(value, Curve)
        }
        return {name: cell for name, cell in cells.items() if cell.text}


def _flat(results: Results, apart: bool, parent: str = "") -> Iterator[tuple[str, str, Value]]:
    """The heading, key and value of everything, nested values under their parent's heading.

    With ``apart``, nested Results that make a table or a block of their own are left whole.
    """
    for key, value in results.values.items():
        name = f"{parent}: {label(key)}" if parent else heading(key, results)
        if isinstance(value, Results):
            if apart and (_records(value) or len(value.values) > _MOST_NESTED):
                yield name, key, value
            else:
                yield from _flat(value, apart, name)
        elif key != "node":  # An index, which the drawings show as a place.
            yield name, key, value


def _records(value: Value) -> dict[str, Results]:
    """The items of a list of Results by number, or of a Results of Results by name."""
    items: dict[str, Value] = {}
    if isinstance(value, tuple):
        items = {str(number): one for number, one in enumerate(value, start=1)}
    elif isinstance(value, Results):
        items = {label(key): one for key, one in value.values.items()}
    records = {name: one for name, one in items.items() if isinstance(one, Results)}
    return records if len(records) == len(items) else {}


def _notes(results: Results) -> Iterator[str]:
    yield from results.notes
    for value in results.values.values():
        for inner in value if isinstance(value, tuple) else (value,):
            if isinstance(inner, Results):
                yield from _notes(inner)
