"""Any Results laid out for reading: single values, tables of lists, charts of curves, notes."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.model.units import Units
from ifcsteel.writing.report.cells import Cell, Row, Table, heading, value_text
from ifcsteel.writing.report.charts import Chart, charts_of
from ifcsteel.writing.report.names import Names, listed
from ifcsteel.writing.text import label

_MOST_COLUMNS = 8
_RECORDS_ABREAST = 4
_MOST_RECORDS = 60
_CELL_BYTES, _CHART_BYTES = 50, 2_000


@dataclass
class Block:
    title: str
    pairs: list[tuple[str, Cell]] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    charts: list[Chart] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def weight(self) -> int:
        """About how many bytes it takes."""
        cells = [cell for table in self.tables for row in table.rows for cell in row.cells]
        cells += [cell for _, cell in self.pairs] * 2
        words = sum(len(cell.text) for cell in cells) + sum(map(len, self.notes))
        return words + _CELL_BYTES * len(cells) + _CHART_BYTES * len(self.charts)


@dataclass(frozen=True)
class Layout:
    units: Units
    names: Names
    cite: Callable[[Value], str] = lambda _: ""
    """Gives the number of the step behind a value."""

    def block(self, title: str, results: Results) -> Block:
        block = Block(title, notes=list(dict.fromkeys(_notes(results))))
        curves = []
        for name, key, value in _flat(results):
            if isinstance(value, Curve):
                curves.append((value.title, value))
            elif records := _records(value):
                block.tables += self._tables(name, records)
            elif (cell := self._cell(key, value)).text:
                block.pairs.append((name[:1].upper() + name[1:], cell))
        block.charts = charts_of("", curves, self.units)
        for value in results.leaves():
            self.cite(value)
        return block

    def _cell(self, key: str, value: Value) -> Cell:
        if isinstance(value, str):
            return Cell(self.names.of(value))
        if isinstance(value, tuple) and all(isinstance(one, str) for one in value):
            return Cell(listed(value, self.names.of, _MOST_RECORDS))
        return Cell(
            value_text(key, value, self.units),
            float(value) if isinstance(value, Quantity) else None,
            self.cite(value),
            hint=str(value) if isinstance(value, NotAssessed) else "",
        )

    def _tables(self, name: str, records: list[Results]) -> list[Table]:
        """A row for each record; or a column for each, where they have many values."""
        numbers: dict[Results, list[int]] = {}
        for number, record in enumerate(records, start=1):
            numbers.setdefault(record, []).append(number)
        kept = {
            ", ".join(map(str, numbers[record])): self._record(record)
            for record in list(numbers)[:_MOST_RECORDS]
        }
        more = len(numbers) - len(kept)
        left_out = f"{more:,} more are in results.json." if more else ""
        columns = list(dict.fromkeys(column for cells in kept.values() for column in cells))
        blank, caption = Cell(""), heading(name)
        if len(columns) <= _MOST_COLUMNS:
            rows = [
                Row([Cell(number), *(cells.get(column, blank) for column in columns)])
                for number, cells in kept.items()
            ]
            return [Table(["", *columns], rows, caption, left_out)]
        tables = []
        for start in range(0, len(kept), _RECORDS_ABREAST):
            abreast = list(kept)[start : start + _RECORDS_ABREAST]
            rows = [
                Row([Cell(column), *(kept[number].get(column, blank) for number in abreast)])
                for column in columns
            ]
            tables.append(Table(["", *abreast], rows, caption, "" if start else left_out))
        return tables

    def _record(self, record: Results) -> dict[str, Cell]:
        cells = {
            name[:1].upper() + name[1:]: self._cell(key, value)
            for name, key, value in _flat(record)
            if not isinstance(value, Curve)
        }
        return {name: cell for name, cell in cells.items() if cell.text}


def _flat(results: Results, prefix: str = "") -> Iterator[tuple[str, str, Value]]:
    """The label, key and value of everything, nested Results under their parent's label."""
    for key, value in results.values.items():
        if isinstance(value, Results):
            yield from _flat(value, f"{prefix}{label(key)}: ")
        else:
            yield f"{prefix}{label(key)}", key, value


def _records(value: Value) -> list[Results]:
    return [one for one in value if isinstance(one, Results)] if isinstance(value, tuple) else []


def _notes(results: Results) -> Iterator[str]:
    yield from results.notes
    for value in results.values.values():
        for inner in [value] if isinstance(value, Results) else _records(value):
            yield from _notes(inner)
