"""The cells of a CSV or XLSX file, however it was saved."""

import csv
import io
import itertools
import re
import warnings
import zipfile
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from ifcsteel import limits
from ifcsteel.errors import InputError
from ifcsteel.project.schema import squashed
from ifcsteel.project.text import decoded

Row = Sequence[object]

_DELIMITERS = ",;\t|"
_LINES_SAMPLED = 50
_MOST_COLUMNS = 1000
_MERGED_DOWN = re.compile(rb"""mergeCell\s+ref=["']([A-Z]{1,3})(\d+):[A-Z]+(\d+)""")
_SHOWN_AS_PERCENT = re.compile(r'(?<!["\\])%')
_OPEN_DOCUMENT = b"application/vnd.oasis.opendocument"
_OLD_EXCEL = b"\xd0\xcf\x11\xe0"


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    delimiter: str = ""


def read_sheet(content: bytes, name: str, title: str) -> Sheet:
    """A workbook gives the sheet called ``title``, or else its only sheet that holds anything."""
    if content.startswith(_OLD_EXCEL):
        raise InputError(f"{name} is an old or encrypted Excel file; save it as XLSX or CSV")
    if _OPEN_DOCUMENT in content[:100]:
        raise InputError(f"{name} is an OpenDocument file; save it as XLSX or CSV")
    if content.startswith(b"PK\x03\x04"):
        return Sheet(_workbook_rows(content, name, title))
    text = decoded(content, name)
    delimiter = _delimiter(text)
    try:
        lines = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True)
        return Sheet(_limited(lines, name), delimiter)
    except csv.Error as error:
        raise InputError(f"{name} is not readable as CSV: {error}") from None


def _delimiter(text: str) -> str:
    """The one found on most lines. Commas lose a tie, since they also mark decimals and lists."""
    lines = text.split("\n", _LINES_SAMPLED)[:_LINES_SAMPLED]
    if lines[0].lower().startswith("sep=") and lines[0][4:5] in tuple(_DELIMITERS):
        return lines[0][4]
    unquoted = ["".join(line.split('"')[::2]) for line in lines]
    return max(_DELIMITERS, key=lambda d: (sum(d in line for line in unquoted), d != ","))


def _limited(rows: Iterable[Row], name: str) -> list[Row]:
    kept = list(itertools.islice(rows, limits.SCHEDULE_ROWS + 1))
    if len(kept) > limits.SCHEDULE_ROWS:
        raise InputError(f"{name}: a schedule may have at most {limits.SCHEDULE_ROWS:,} rows")
    return kept


def _workbook_rows(content: bytes, name: str, title: str) -> list[Row]:
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            unzipped = sum(entry.file_size for entry in archive.infolist())
        if unzipped > limits.UNZIPPED_SCHEDULE_BYTES:
            most = limits.UNZIPPED_SCHEDULE_BYTES // limits.MIB
            raise InputError(f"{name}: a workbook may unzip to at most {most} MiB")
        values = _sheet_rows(content, name, title, calculated=True)
        formulas = _sheet_rows(content, name, title, calculated=False)
    except InputError:
        raise
    except Exception as error:  # openpyxl raises many kinds on a damaged file
        raise InputError(f"{name} is not a readable XLSX workbook: {error}") from None
    # A formula that was never calculated reads as empty. Keeping its text gets it refused.
    return [
        [formula if value is None else value for value, formula in zip(*pair, strict=False)]
        for pair in zip(values, formulas, strict=False)
    ]


def _sheet_rows(content: bytes, name: str, title: str, calculated: bool) -> list[Row]:
    import openpyxl

    with warnings.catch_warnings(action="ignore"):
        book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=calculated)
        named = [sheet for sheet in book.worksheets if squashed(sheet.title) == squashed(title)]
        filled = {}
        for sheet in named or book.worksheets:
            # Some programs store a wrong size, which would cut the sheet short.
            sheet.reset_dimensions()
            cells = sheet.iter_rows()
            rows = _limited((list(map(_as_shown, row[:_MOST_COLUMNS])) for row in cells), name)
            if any(cell is not None for row in rows for cell in row):
                filled[sheet.title] = _unmerged(rows, sheet)
    if len(filled) > 1:
        raise InputError(f'{name} has sheets {", ".join(filled)}; name the one to read "{title}"')
    return next(iter(filled.values()), [])


def _as_shown(cell: Any) -> object:
    """A cell that shows 15% holds 0.15."""
    if isinstance(cell.value, int | float) and _SHOWN_AS_PERCENT.search(cell.number_format):
        return f"{cell.value * 100:.10g}%"
    return cell.value


def _unmerged(rows: list[Row], sheet: Any) -> list[Row]:
    """A cell merged down belongs to each of its rows: without its storey, a row applies to all."""
    from openpyxl.utils import column_index_from_string

    # A sheet opened read-only does not tell of its merged cells.
    with sheet._get_source() as source:
        merged = _MERGED_DOWN.findall(source.read())
    filled = [list(row) for row in rows]
    for letters, first, last in merged:
        column = column_index_from_string(letters.decode())
        top, *below = filled[int(first) - 1 : int(last)] or [[]]
        for row in below if column <= len(top) else ():
            row += [None] * (column - len(row))
            row[column - 1] = top[column - 1]
    return list(filled)
