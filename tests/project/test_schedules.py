import io
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcsteel import InputError, limits
from ifcsteel.project.schedules import schedule_entries

EXPECTED = [
    ({"storey": ("Süd 1",)}, {"type": "clip-angle", "cleat_thickness_mm": 12.7}),
    ({"storey": ("Roof",)}, {"type": "welded", "stiffened": False}),
]
PLAIN = "storey,type,cleat_thickness_mm,stiffened\nSüd 1,clip-angle,12.7,\nRoof,welded,,false\n"


def read(content, table="connections"):
    content = content.encode() if isinstance(content, str) else content
    return [
        (entry.where, {key: fact.value for key, fact in entry.facts.items()})
        for _, entry in schedule_entries(content, "survey.csv", table)
    ]


def workbook(**sheets):
    book = openpyxl.Workbook()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("cp1252"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.replace("\n", "\r"),
        PLAIN.encode() + "# café".encode("cp1252"),
        PLAIN.replace(",", ";").replace("12.7", "12,7"),
        PLAIN.replace("12.7", '"12,7"'),
        "sep=;\n" + PLAIN.replace(",", ";"),
        "Site survey, level by level\n\n" + PLAIN.replace("\n", "\n,,,\n\n"),
        " Storey ,TYPE,Cleat thickness (mm),Stiffened,Notes\n"
        "Süd 1, Clip Angle ,12.7,,rusty\nRoof,Welded,,No,\n",
        workbook(
            Other=[["something else"]],
            Connections=[
                ["Survey"],
                [],
                ["storey", "type", "cleat_thickness_mm", "stiffened"],
                ["Süd 1", "clip-angle", 12.7],
                ["Roof", "welded", None, False],
            ],
        ),
    ],
    ids=range(12),
)
def test_a_schedule_reads_the_same_however_it_was_saved(content):
    assert read(content) == EXPECTED


@pytest.mark.parametrize("cell", ["142; 150; 147", "142 150 147", "142, 150, 147", "142,150,147"])
def test_a_list_may_be_typed_several_ways(cell):
    assert read(f'role,vickers\nbeam,"{cell}"', "tests")[0][1] == {"vickers": (142, 150, 147)}


def test_a_survey_sheet_sends_each_filled_row_to_its_table():
    sheet = (
        "table,designation,key,value,# what to do\n"
        "members,310UB40.4,origin,UK,look\nconnections,310UB40.4,type,,open\n"
        "tests,310UB40.4,vickers,140 141,test\n"
    )
    entries = list(schedule_entries(sheet.encode(), "survey.csv", "survey"))
    assert [(table, list(entry.facts)) for table, entry in entries] == [
        ("members", ["origin"]),
        ("tests", ["vickers"]),
    ]


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("storey,tpye\nRoof,welded", 'row 1: unknown column "tpye"; did you mean "type"'),
        ("storey,weld_leg_mm\nRoof,6\nRoof,0.006", "row 3: weld_leg_mm = 0.006"),
        ('storey,cleat_length_mm\nRoof,"1,100"', "may mean 1100 or 1.1"),
        ("cleat_length_mm;a_mm\n1.100;12,5", "may mean 1100 or 1.1"),
        ("storey,weld_leg_mm\nRoof,6,5", "no heading"),
        ("type,type\nwelded,pinned", "two columns"),
        ("nothing,known\n1,2", "no header row"),
        ("", "no header row"),
        (b"\xd0\xcf\x11\xe0 old", "save it as XLSX"),
        (b"PK\x03\x04 cut short", "not a readable XLSX"),
        (workbook(A=[["type"], ["welded"]], B=[["type"], ["pinned"]]), "name the one to read"),
        (workbook(A=[["weld_leg_mm"], ["=2*3"]]), "must be a number"),
    ],
    ids=range(12),
)
def test_what_is_wrong_or_ambiguous_is_refused(content, said):
    with pytest.raises(InputError, match=said):
        read(content)


def test_too_many_rows_are_refused():
    with pytest.raises(InputError, match="at most 250,000 rows"):
        read("type\n" + "\n" * limits.SCHEDULE_ROWS)


def test_a_workbook_that_unzips_too_far_is_refused(monkeypatch):
    monkeypatch.setattr(limits, "UNZIPPED_SCHEDULE_BYTES", limits.MIB)
    with zipfile.ZipFile(stream := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/workbook.xml", b" " * 2 * limits.MIB)
    with pytest.raises(InputError, match="may unzip to at most 1 MiB"):
        read(stream.getvalue())


@given(st.binary(max_size=40) | st.text(',;"\n\r\t 0129.e-ab\0', max_size=40).map(str.encode))
def test_any_body_is_read_or_refused_in_words(body):
    try:
        assert all(facts for _, facts in read(b"role,vickers,charpy_j\n" + body, "tests"))
    except InputError as refusal:
        assert str(refusal).startswith("survey.csv")


def test_a_number_may_carry_its_keys_unit_but_no_other():
    assert read("weld_leg_mm,weld_fu_mpa\n8mm,410 MPa") == [
        ({}, {"weld_leg_mm": 8, "weld_fu_mpa": 410})
    ]
    for cell in ("8 cm", "8 m", "8 mm2", '5/16"'):
        with pytest.raises(InputError, match="must be a number"):
            read(workbook(joints=[["weld_leg_mm"], [cell]]))


def edited(rows, edit):
    book = openpyxl.load_workbook(io.BytesIO(workbook(rows=rows)))
    edit(book["rows"])
    book.save(stream := io.BytesIO())
    return stream.getvalue()


@pytest.mark.parametrize(("held", "shown_as"), [(0.15, "0%"), (15, '0"%"'), (15, "0")])
def test_a_percentage_is_read_as_the_cell_shows_it(held, shown_as):
    def formatted(sheet):
        sheet["A2"].number_format = shown_as

    content = edited([["section_loss_percent"], [held]], formatted)
    assert read(content, "members") == [({}, {"section_loss_percent": 15})]


def test_a_merged_storey_belongs_to_each_of_its_rows():
    rows = [["storey", "axis", "type"], ["Roof", "major", "rigid"], [None, "minor", "rigid"]]
    content = edited(rows, lambda sheet: sheet.merge_cells("A2:A3"))
    assert [where["storey"] for where, _ in read(content)] == [("Roof",), ("Roof",)]


def test_an_opendocument_sheet_is_refused_with_what_to_do():
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
    with pytest.raises(InputError, match="save it as XLSX"):
        read(stream.getvalue())
