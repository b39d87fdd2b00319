"""Puts the sheets together."""

import io
import tempfile

import openpyxl
from lxml.etree import SerialisationError

from ifcsteel.model.results import Assessment
from ifcsteel.writing.workbook import tables
from ifcsteel.writing.workbook.sheet import add_sheet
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
        for sheet in _SHEETS:
            add_sheet(book, sheet(assessment))
        book.save(stream)
    except SerialisationError:
        # openpyxl writes each sheet to a temporary file first.
        raise OSError(f"no room in the temporary folder {tempfile.gettempdir()}") from None
    return stream.getvalue()
