"""A sheet's contents, and its look.

openpyxl writes all but the rows under the headings: on a large model it would take longer over
those than the assessment does.
"""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache, partial
from html import escape
from textwrap import wrap
from typing import Any

from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from ifcsteel.writing.text import printable

Cell = str | float | int | bool | None

_LONGEST_CELL = 32_767
_LONGEST_CHOICES = 255
_LINE_POINTS, _MOST_LINES = 15, 20
_HEADING_FILL = PatternFill("solid", start_color="DDE3EA")
_WRAPPED = Alignment(wrap_text=True, vertical="top")
_BLANK_FILL = PatternFill("solid", start_color="FFF4CC")


@dataclass(frozen=True)
class Blank:
    """A cell to fill in."""

    choices: tuple[str, ...] = ()


class Wrapped(str):
    """Text that must be read whole, though the next cell is not empty."""


@dataclass(frozen=True)
class Sheet:
    title: str
    columns: dict[str, int]
    """Each heading, and its width in characters."""
    rows: Iterable[Sequence[Cell | Blank]]
    preface: str = ""
    printed_columns: int = 0
    """How many columns to fit across a page, for a sheet that is taken on site."""


@dataclass(frozen=True)
class Rows:
    """What goes into a sheet once the book is saved."""

    xml: str
    last_cell: str

    def put_into(self, sheet: bytes) -> bytes:
        # Without a dimension, openpyxl reads a whole sheet just to open the book again.
        dimension = f'<dimension ref="A1:{self.last_cell}"/><sheetViews'
        sized = sheet.replace(b"<sheetViews", dimension.encode(), 1)
        return sized.replace(b"</sheetData>", f"{self.xml}</sheetData>".encode(), 1)


def add_sheet(book: Any, content: Sheet) -> Rows:
    sheet = book.create_sheet(content.title)
    for number, width in enumerate(content.columns.values(), start=1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    heading_row = last_row = 2 if content.preface else 1
    sheet.freeze_panes = f"A{heading_row + 1}"
    sheet.page_setup.orientation = "landscape"
    if content.printed_columns:
        sheet.sheet_properties.pageSetUpPr.fitToPage, sheet.page_setup.fitToHeight = True, 0
        sheet.print_options.gridLines = True
    if content.preface:
        sheet.append([content.preface])
    sheet.append([_heading(sheet, heading) for heading in content.columns])
    letters = [get_column_letter(column + 1) for column in range(len(content.columns))]
    cell_xml = lru_cache(maxsize=None, typed=True)(partial(_cell_xml, sheet))
    rows, lists = [], defaultdict(list)
    for last_row, row in enumerate(content.rows, start=heading_row + 1):
        cells = []
        for letter, value in zip(letters, row, strict=False):
            if rest := cell_xml(value):
                cells.append(f'<c r="{letter}{last_row}" {rest}</c>')
            if isinstance(value, Blank) and 0 < len(",".join(value.choices)) < _LONGEST_CHOICES:
                lists[",".join(value.choices)].append(f"{letter}{last_row}")
        height = _height(row, content) if content.printed_columns else ""
        rows.append(f'<row r="{last_row}"{height}>{"".join(cells)}</row>')
    for choices, places in lists.items():
        choose = DataValidation("list", f'"{choices}"', allow_blank=True, sqref=" ".join(places))
        sheet.data_validations.append(choose)
    sheet.auto_filter.ref = f"A{heading_row}:{letters[-1]}{last_row}"
    if content.printed_columns:
        sheet.print_area = f"A1:{letters[content.printed_columns - 1]}{last_row}"
    return Rows("".join(rows), f"{letters[-1]}{last_row}")


def _height(row: Sequence[Cell | Blank], content: Sheet) -> str:
    """Not every program makes a row grow to fit its wrapped text."""
    cells = zip(row, content.columns.values(), strict=False)
    lines = [len(wrap(text, width)) for text, width in cells if isinstance(text, Wrapped)]
    return f' ht="{_LINE_POINTS * min(max([1, *lines]), _MOST_LINES)}" customHeight="1"'


def _heading(sheet: Any, text: str) -> Any:
    cell = WriteOnlyCell(sheet, text)
    cell.font, cell.fill = Font(bold=True), _HEADING_FILL
    cell.alignment = _WRAPPED
    return cell


def _cell_xml(sheet: Any, value: Cell | Blank) -> str:
    """What follows the cell's place in its tag, up to its closing tag. Nothing for an empty one."""
    if isinstance(value, Blank):
        # As text, or a spreadsheet would make a date of the grade 4.6 or of a list of readings.
        return f's="{_style(sheet, fill=_BLANK_FILL, number_format="@")}">'
    if value is None or value == "":
        return ""
    if isinstance(value, bool):
        return f't="b"><v>{value:d}</v>'
    if not isinstance(value, str):
        return f't="n"><v>{value:.16g}</v>'
    text = printable(value)[:_LONGEST_CELL]
    look: dict[str, object] = {"quotePrefix": True} if text.startswith(("=", "#")) else {}
    if isinstance(value, Wrapped):
        look["alignment"] = _WRAPPED
    style = f's="{_style(sheet, **look)}" ' if look else ""
    return f'{style}t="inlineStr"><is><t xml:space="preserve">{escape(text, quote=False)}</t></is>'


def _style(sheet: Any, **look: object) -> int:
    cell = WriteOnlyCell(sheet)
    for name, value in look.items():
        setattr(cell, name, value)
    return int(cell.style_id)
