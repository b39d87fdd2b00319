"""Turns the rows of a schedule into project entries.

A schedule has a column for each key, or the columns ``key`` and ``value`` with a row for each.
A survey sheet is of the second kind, and its ``table`` column says where each row belongs.
"""

from collections.abc import Iterator
from pathlib import Path

from ifcsteel import limits
from ifcsteel.errors import InputError
from ifcsteel.project.cells import REMARKS, shows_decimal_comma, tidied, typed_value, without_unit
from ifcsteel.project.entries import Entry, entry_from
from ifcsteel.project.keys.base import ConnectionWhere
from ifcsteel.project.schema import LISTED_TABLES, TABLES, keys_of, squashed
from ifcsteel.project.sheets import Row, read_sheet
from ifcsteel.project.text import read_bytes
from ifcsteel.project.values import rule_of, unknown

SURVEY = "survey"


def schedule_entries(content: bytes, name: str, table: str) -> Iterator[tuple[str, Entry]]:
    """Each row that gives a value, with the table that it adds to."""
    sheet = read_sheet(content, name, table)
    rows = [[tidied(cell) for cell in row] for row in sheet.rows]
    known = {squashed(column): column for column in _columns(table)}
    header_index = _header_index(rows, known, name)
    columns = _named_columns(rows[header_index], known, f"{name} row {header_index + 1}")
    body = rows[header_index + 1 :]
    decimal_comma = sheet.delimiter != "," and any(shows_decimal_comma(c) for r in body for c in r)
    for number, row in enumerate(body, start=header_index + 2):
        place = f"{name} row {number}"
        if row == rows[header_index] or str(next(iter(row), "")).startswith("#"):
            continue
        cells = _cells(row, columns, place)
        if "key" in columns and "value" not in cells:
            continue
        home = _home(cells.pop("table", None), place) if table == SURVEY else table
        entry = _entry(home, cells, place, decimal_comma)
        if entry.facts:
            yield home, entry


def holds_answers(path: Path) -> bool:
    """Whether anything has been typed into a workbook's survey sheet, rightly or not."""
    try:
        content = read_bytes(path, "schedule", limits.SCHEDULE_BYTES)
        rows = read_sheet(content, path.name, SURVEY).rows
    except InputError:
        return False
    header = next((row for row in rows if "value" in row), ())
    typed_in = [index for index, heading in enumerate(header) if heading in ("value", "notes")]
    body = rows[rows.index(header) + 1 :] if header else ()
    return any(tidied(row[at]) is not None for row in body for at in typed_in if at < len(row))


def _columns(table: str) -> list[str]:
    if table == SURVEY:
        return ["table", *ConnectionWhere.model_fields, "key", "value"]
    return [*TABLES[table].where, *keys_of(table), "key", "value"]


def _header_index(rows: list[list[object]], known: dict[str, str], name: str) -> int:
    """The row that names most columns, so that a title above it does no harm."""
    hits = [sum(squashed(str(cell)) in known for cell in row if cell) for row in rows[:100]]
    if not any(hits):
        some = ", ".join(list(known.values())[:8])
        raise InputError(f"{name}: found no header row; it should name columns such as {some}")
    return hits.index(max(hits))


def _named_columns(header: Row, known: dict[str, str], place: str) -> list[str | None]:
    """Each column's key: empty for a column of remarks, None for one without a heading."""
    columns: list[str | None] = []
    for cell in header:
        heading = squashed(str(cell))
        if cell is None:
            columns.append(None)
        elif heading in REMARKS or str(cell).startswith("#"):
            columns.append("")
        elif heading not in known:
            wrong = unknown(str(cell), known.values(), "column")
            raise InputError(f"{place}: {wrong} (start a heading with # to have it passed over)")
        elif known[heading] in columns:
            raise InputError(f'{place}: there are two columns for "{known[heading]}"')
        else:
            columns.append(known[heading])
    return columns


def _cells(row: Row, columns: list[str | None], place: str) -> dict[str, object]:
    cells = {}
    for index, cell in enumerate(row):
        column = columns[index] if index < len(columns) else None
        if cell is not None and column is None:
            raise InputError(
                f'{place}: "{cell}" stands in column {index + 1}, which has no heading'
            )
        if cell is not None and column:
            cells[column] = cell
    return cells


def _home(cell: object, place: str) -> str:
    table = squashed(str(cell or ""))
    if table not in LISTED_TABLES:
        raise InputError(f"{place}: {unknown(str(cell or ''), LISTED_TABLES, 'table')}")
    return table


def _entry(table: str, cells: dict[str, object], place: str, decimal_comma: bool) -> Entry:
    keys = keys_of(table)
    # "role" is both a test and a key. As a column it picks elements; in the key column it is set.
    where = {
        test: typed_value(cells.pop(test), rule_of(ConnectionWhere, test), place)
        for test in ConnectionWhere.model_fields
        if test in cells
    }
    if "value" in cells:
        typed = str(cells.pop("key", ""))
        key = next((key for key in keys if squashed(key) == squashed(typed)), None)
        if key is None:
            raise InputError(f"{place}: {unknown(typed, keys)}")
        cells[key] = cells.pop("value")
    given = {
        key: typed_value(
            without_unit(cell, key), rule_of(keys[key], key), f"{place}, {key}", decimal_comma
        )
        for key, cell in cells.items()
    }
    return entry_from(table, {**given, "where": where}, place)
