import re
import shutil
import subprocess

import pytest

from ifcsteel.writing.report.page import report_html
from support import named, regular_frame
from support.report import assessed, hostile, welded


@pytest.fixture
def tab(opened):
    return opened(report_html(welded()))


def column(tab, section, heading):
    table = tab.locator(f"#{section} table").first
    index = table.locator("th").all_inner_texts().index(heading)
    return table.locator(f"tbody tr:visible td:nth-child({index + 1})").all_inner_texts()


def test_the_summary_fits_the_first_screen(tab):
    box = tab.locator("#summary").bounding_box()
    assert box["y"] + box["height"] <= 768


def test_a_phone_needs_no_sideways_scrolling(tab):
    tab.set_viewport_size({"width": 390, "height": 800})
    assert tab.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_click_beside_a_member_opens_its_whole_working(tab):
    beam = named(welded().building, "Beam A1-B1 L1")
    line = tab.locator("#drawings svg[aria-label='Level 1'] path", has_text=beam.id.global_id)
    line.evaluate("line => line.scrollIntoView({block: 'center'})")
    box = line.bounding_box()
    tab.mouse.click(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2 + 6)
    panel = tab.locator("#panel")
    assert panel.locator("h3").inner_text().startswith(f"Beam A1-B1 L1 [{beam.id.global_id}]")
    shown = set(panel.locator("cite").all_inner_texts())
    results = welded().guidelines["c6"].members[beam.id]
    assert shown >= {step.clause for step in results.calculations()}
    tab.keyboard.press("Escape")
    assert panel.is_hidden()


def test_a_link_in_a_working_leads_to_its_step(tab):
    tab.locator("#connections td a").first.click()
    link = tab.locator("#panel .step a").last
    number = link.inner_text()
    link.click()
    assert tab.locator("#panel .found h6 b").inner_text() == number


def test_a_table_sorts_by_number_both_ways(tab):
    heading = tab.locator("#connections th", has_text="Count")
    heading.click()
    # Bases, the ends of the y beams, and the ends of the x beams: as text, 6 would come last.
    assert column(tab, "connections", "Count") == ["6", "12", "16"]
    heading.press("Enter")
    assert column(tab, "connections", "Count") == ["16", "12", "6"]


def test_a_table_filters_by_text_and_by_global_id(tab):
    search = tab.locator("#members input")
    search.fill("COLUMN 43a")
    assert column(tab, "members", "Role") == ["column"]
    search.fill(named(welded().building, "Beam A1-B1 L1").id.global_id)
    assert column(tab, "members", "Role") == ["beam"]
    assert tab.locator("#members .filter").inner_text() == "Filtered: 1 of 2 rows"
    search.fill("")
    assert len(column(tab, "members", "Role")) == 2


def test_names_stay_text_when_copied_into_the_panel(opened):
    tab = opened(report_html(hostile()))
    tab.locator("#drawings path[data-own]").first.dispatch_event("click")
    assert "<script>" in tab.locator("#panel h3").inner_text()
    assert tab.evaluate("window.broken") is None
    assert tab.locator("img").count() == 0


def test_long_unbroken_names_leave_nothing_wider_than_an_a4_page(opened):
    model = regular_frame().model.file
    for member in (*model.by_type("IfcBeam"), *model.by_type("IfcColumn")):
        member.Name = "UB_Universal_Beams:UB406x178x60:" * 3
    tab = opened(report_html(assessed("both", model, units="us")))
    width = round((210 - 2 * 14) / 25.4 * 96)
    tab.set_viewport_size({"width": width, "height": 1000})
    tab.emulate_media(media="print")
    tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert tab.evaluate("document.documentElement.scrollWidth") <= width


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="pdftotext is not on the PATH")
def test_it_prints_on_a4_with_the_workings_unless_told_otherwise(tab):
    def printed():
        pdf = tab.pdf(prefer_css_page_size=True)
        size = re.search(rb"/MediaBox \[0 0 ([\d.]+) ([\d.]+)\]", pdf)
        assert [float(side) for side in size.groups()] == pytest.approx([595, 842], abs=1)
        run = subprocess.run(["pdftotext", "-", "-"], input=pdf, capture_output=True, check=True)
        return run.stdout.decode()

    governing = tab.locator("#calculations > .working .step").evaluate_all("s => s.map(x => x.id)")
    text = printed()
    assert governing
    assert set(governing) <= set(text.split())
    assert "Signature" in text
    assert "Seismic assessment: Test frame" in text
    tab.select_option("#print-scope", "none")
    assert not set(governing) & set(printed().split())
