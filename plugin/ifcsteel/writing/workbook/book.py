"""Puts the sheets together."""

import io
import tempfile
from zipfile import ZIP_DEFLATED, ZipFile

import openpyxl
from lxml.etree import SerialisationError

from ifcsteel.model.results import Assessment
from ifcsteel.writing.workbook import tables
from ifcsteel.writing.workbook.sheet import Rows, add_sheet
from ifcsteel.writing.workbook.survey import survey_sheet

_SHEETS = (
    tables.members_sheet,
    tables.connections_sheet,
    tables.frames_sheet,
    tables.findings_sheet,
    tables.plan_sheet,
    survey_sheet,
)


def workbook_xlsx(assessment: Assessment) -> bytes:
    book = openpyxl.Workbook(write_only=True)
    book.properties.creator = "ifcsteel"
    stream = io.BytesIO()
    try:
        rows = [add_sheet(book, sheet(assessment)) for sheet in _SHEETS]
        book.save(stream)
    except SerialisationError:
        raise _no_room() from None
    parts = (sheet.path.lstrip("/") for sheet in book.worksheets)
    return _with_rows(stream, dict(zip(parts, rows, strict=True)))


def _with_rows(saved: io.BytesIO, rows: dict[str, Rows]) -> bytes:
    stream = io.BytesIO()
    with ZipFile(saved) as bare, ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=3) as whole:
        for name in bare.namelist():
            content = bare.read(name)
            whole.writestr(name, rows[name].put_into(content) if name in rows else content)
    return stream.getvalue()


def _no_room() -> OSError:
    """openpyxl writes each sheet to a temporary file first, and may not notice it cut short."""
    return OSError(f"no room in the temporary folder {tempfile.gettempdir()}")
