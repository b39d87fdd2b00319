import random
import time

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Origin
from ifcsteel.sections.catalogue import entries_named, section_named, tables
from ifcsteel.sections.designations import same_designation
from ifcsteel.sections.spelling import read_designations, surely_names_a_section


@pytest.mark.parametrize(
    ("text", "shape", "depth", "width", "web"),
    [
        ("310UC96.8", "I", 308, 305, 9.9),
        ("310 uc 97", "I", 308, 305, 9.9),
        ("UB310*40", "I", 304, 165, 6.1),
        ("PFC250*90", "channel", 250, 90, 8),
        ("300PFC40.1", "channel", 300, 90, 8),
        ("UC254*254*73", "I", 254.1, 254.6, 8.6),
        ("UB-Universal Beams:UB406x178x60:123456", "I", 406.4, 177.9, 7.9),
        ("Beam 2 UB406x178x60", "I", 406.4, 177.9, 7.9),
        ("W310X38.7", "I", 310, 165, 5.84),
        ("L3-1/2X3X3/8", "angle", 88.9, 76.2, 9.525),
        ("L3\u00d73\u00d7\u00bc", "angle", 76.2, 76.2, 6.35),
        ("L80/8", "angle", 80, 80, 8),
        ("100x100x10EA", "angle", 100, 100, 9.5),
        ("HEB 280", "I", 280, 280, 10.5),
        ("HEB280-261", "I", 280, 280, 10.5),
        ("L100X100X10-278", "angle", 100, 100, 10),
        ("RHS200x50-4", "rhs", 200, 50, 4),
        ("Ø320*10", "chs", 320, 320, 10),
        ("HE280B", "I", 280, 280, 10.5),
        ("HE 280 AA", "I", 264, 280, 7),
        ("IPE300 Anchor", "I", 300, 150, 7.1),
        ("100x6.0SHS", "rhs", 100, 100, 6),
        ("SHS89*89*5.0", "rhs", 89, 89, 5),
        ("K80/4", "rhs", 80, 80, 4),
        ("RHS 130x260x7", "rhs", 260, 130, 7),
        ("CHS168,3x5", "chs", 168.3, 168.3, 5),
        ('12" x 6" x 44lb RSJ', "I", 304.8, 152.4, 10.16),
        ("HSS6X6X1/4", "rhs", 152.4, 152.4, 0.233 * 25.4),
        ("HSS6.625X0.280", "chs", 168.3, 168.3, 0.26 * 25.4),
        ("Pipe 4 Std", "chs", 114.3, 114.3, 0.221 * 25.4),
        ("20 rod", "rod", 20, 20, 20),
        ("D20", "rod", 20, 20, 20),
        ("12x6 FLAT", "flat", 12, 6, 6),
        ("TUBE 30x30x2", "rhs", 30, 30, 2),
        ("100x10 FL", "flat", 100, 10, 10),
        ("PL1/2X6", "flat", 152.4, 12.7, 12.7),
        ("2L4X3X1/4X3/8LLBB", "double-angle", 101.6, 161.9, 6.35),
        ("2L4X3X1/4SLBB", "double-angle", 76.2, 203.2, 6.35),
        ("2/90x90x8EA", "double-angle", 90, 180, 8),
        ("WI400-10-20*200", "I", 400, 200, 10),
    ],
)
def test_spellings(text, shape, depth, width, web):
    section = section_named(text, 2020)
    assert section.shape == shape
    assert (section.depth, section.width, section.web) == pytest.approx((depth, width, web), 4e-3)


@pytest.mark.parametrize(
    "text", ["", "D20-400", "S355", "C30/37", "300 x 600mm", "L1 Beam", "310UB99", "SHS50x50x30"]
)
def test_other_text_names_no_section(text):
    assert section_named(text) is None


def test_ambiguous_names_go_by_year_and_origin():
    assert section_named("8x6x35 RSJ", 1910).web == pytest.approx(0.44 * 25.4, abs=0.01)
    assert section_named("8x6x35 RSJ", 1935).web == pytest.approx(0.35 * 25.4, abs=0.01)
    assert section_named("UB305x165x40", 1975).family == "UB1972"
    assert section_named("UB305x165x40", 2005).family == "UB"
    assert section_named("PFC300x90", origin="UK").region == "UK"
    assert section_named("PFC300x90", origin="NZ").region == "Australia"


def test_an_ambiguous_name_otherwise_takes_the_weaker_and_says_so():
    section = section_named("12x6 RSJ", 1950)
    assert section.designation == "12x6x44 RSJ"
    assert "weakest" in section.notes[0]


def test_dimensions_in_a_name_come_from_where_the_name_does():
    tube = section_named("SHS 110x110x7", stated_in=Origin.MODEL)
    assert (tube.depth.origin, tube.root_radius.origin) == (Origin.MODEL, Origin.DEFAULT)
    assert section_named("SHS 110x110x7").area.origin is Origin.PROJECT


@pytest.mark.parametrize("table", tables())
def test_every_listed_name_finds_its_row(table):
    rows = read_rows(f"tables/sections/{table}.csv")
    for row in (row for row in rows if row["keys"]):
        entries = (e for name in read_designations(row["name"]) for e in entries_named(name))
        assert any(entry.row is row for entry in entries) or not read_designations(row["name"]), row
    for row in rows[::40]:
        assert section_named(row["name"]).shape == row["shape"]


@pytest.mark.parametrize(
    ("a", "b", "same"),
    [
        ("310UB40.4", "UB310*40", True),
        ("HE280B", "heb 280", True),
        ("100x6.0SHS", "SHS100*100*6", True),
        ("I 400x200x8x13", "i400x200x8x13", True),
        ("W310X38.7", "W12x26", True),
        ("300PFC40.1", "PFC300*90", True),
        ("300PFC", "300PFC40.1", True),
        ("12x6x44 RSJ", "BSB122", True),
        ("310UB40.4", "310UB46.2", False),
        ("12x6x44 RSJ", "12x6x54 RSJ", False),
        ("HEA280", "HEB280", False),
        ("100x6SHS", "100x5SHS", False),
        ("310UC", "310UC96.8", False),
        ("beam", "column", False),
    ],
)
def test_same_designation(a, b, same):
    assert same_designation(a, b) is same_designation(b, a) is same


PIECES = "UB L 2L HSS SHS CHS HE B D PL WI RSJ PIPE x * / - . , : 0 1 2 3/8 12 100 310 9999 ß ½"


@settings(derandomize=True, max_examples=300, deadline=None, database=None)
@given(st.text() | st.lists(st.sampled_from([*PIECES.split(), " "]), max_size=12).map("".join))
def test_any_text_gives_a_real_section_or_none(text):
    section = section_named(text)
    assert section is None or min(section.area, section.sx, section.i_min) > 0
    assert same_designation(text, text)


@pytest.mark.parametrize("piece", ["1", "1x", "1/2-", "L1x", "1 1/2 ", "UB ", "1.1/"])
def test_long_text_is_read_quickly(piece):
    start = time.process_time()
    read_designations(piece * 100_000 + "UB")
    assert time.process_time() - start < 0.5


def test_passing_over_marks_misses_no_sure_name():
    chance = random.Random(3)
    parts = [*"WICLBMHKx/-_ .", "UB", "PFC", "2L", "Beam", "1", "3", "12", "200", "31.8", "\u00bd"]
    for _ in range(5000):
        text = "".join(chance.choices(parts, k=chance.randint(1, 7)))
        is_sure = any(not reading.doubtful for reading in read_designations(text))
        assert surely_names_a_section(text) == is_sure, text
