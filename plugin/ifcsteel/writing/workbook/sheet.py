"""A sheet's contents, and its look."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ifcsteel.writing.text import printable

Cell = str | float | int | bool | None

_LONGEST_CELL = 32_767
_LONGEST_CHOICES = 255
_HEADING_FILL = PatternFill("solid", start_color="DDE3EA")
_BLANK_FILL = PatternFill("solid", start_color="FFF4CC")


@dataclass(frozen=True)
class Blank:
    """A cell to fill in."""

    choices: tuple[str, ...] = ()


@dataclass(frozen=True)
class Sheet:
    title: str
    columns: dict[str, int]
    """Each heading, and its width in characters."""
    rows: Iterable[Sequence[Cell | Blank]]
    preface: str = ""


def add_sheet(book: Any, content: Sheet) -> None:
    sheet = book.create_sheet(content.title)
    for number, width in enumerate(content.columns.values(), start=1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    heading_row = last_row = 2 if content.preface else 1
    sheet.freeze_panes = f"A{heading_row + 1}"
    sheet.page_setup.orientation = "landscape"
    if content.preface:
        sheet.append([content.preface])
    sheet.append([_heading(sheet, heading) for heading in content.columns])
    lists: dict[tuple[str, ...], DataValidation] = {}
    for last_row, row in enumerate(content.rows, start=heading_row + 1):
        sheet.append([_cell(sheet, value) for value in row])
        for column, value in enumerate(row, start=1):
            if isinstance(value, Blank) and 0 < len(",".join(value.choices)) < _LONGEST_CHOICES:
                if value.choices not in lists:
                    listed = f'"{",".join(value.choices)}"'
                    lists[value.choices] = DataValidation("list", listed, allow_blank=True)
                    sheet.data_validations.append(lists[value.choices])
                lists[value.choices].add(f"{get_column_letter(column)}{last_row}")
    sheet.auto_filter.ref = f"A{heading_row}:{get_column_letter(len(content.columns))}{last_row}"


def _heading(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, text)
    cell.font, cell.fill = Font(bold=True), _HEADING_FILL
    cell.alignment = Alignment(wrap_text=True, vertical="top")
    return cell


def _cell(sheet: Any, value: Cell | Blank) -> Any:
    if isinstance(value, Blank):
        cell = WriteOnlyCell(sheet)
        # As text, or a spreadsheet would make a date of the grade 4.6 or of a list of readings.
        cell.fill, cell.number_format = _BLANK_FILL, "@"
        return cell
    if not isinstance(value, str):
        return value
    text = printable(value)[:_LONGEST_CELL]
    if not text.startswith(("=", "#")):
        return text or None
    cell = WriteOnlyCell(sheet, text)
    cell.data_type, cell.quotePrefix = "s", True
    return cell
