import re
from dataclasses import replace

import pytest
from lxml import html

from ifcsteel.model.calculation import Calculation
from ifcsteel.model.results import NO_RESULTS, Assessment, GuidelineResults, Results
from ifcsteel.writing.report import page as page_module
from ifcsteel.writing.report.page import report_html
from support import given
from support.report import broken_links, page_of, section, table_rows, welded
from support.sticks import frame

WORST = 12_345


def own_results(index):
    score = 5.0 if index == WORST else 20 + index / 100
    value = given(score, "%", "a long description of an input " * 4)
    for _ in range(3):
        value = Calculation(
            score, "%", "r", "a long description of a step " * 4, "C6", "a", a=value
        )
    return Results({"score_percent": value})


@pytest.fixture(scope="module")
def unlike():
    """Over 20,000 members, each with results of its own, in 3,000 groups."""
    lines = [6000 * i for i in range(19)]
    building = frame(lines, lines, [3500 * i for i in range(1, 21)], by_storey=True).build()
    sections = [replace(building.members[0].section, designation=f"S{i}") for i in range(1500)]
    members = [replace(one, section=sections[i % 1500]) for i, one in enumerate(building.members)]
    results = {member.id: own_results(index) for index, member in enumerate(members)}
    own = GuidelineResults({}, results, {}, {}, NO_RESULTS, ())
    assessment = Assessment(replace(building, members=tuple(members)), {"c6": own}, ())
    return assessment, report_html(assessment)


def test_a_large_building_keeps_the_worst_and_says_what_is_left_out(unlike):
    assessment, text = unlike
    members, page = assessment.building.members, html.document_fromstring(text)
    assert len(members) > 20_000
    assert len(text.encode()) < 10_000_000
    rows = table_rows(page, "members")
    assert rows[0]["Lowest %NBS"] == "5%"
    assert members[WORST].id.global_id in section(page, rows[0]["Working"])
    groups = len({(member.role, member.section.designation) for member in members})
    assert f"{groups - len(rows):,} further groups" in section(page, "members")
    written = len(page.xpath("//details[starts-with(@id, 'M')]"))
    assert f"{len(members) - written:,} members, connections and frames have no working" in text
    assert "Not drawn, to keep this file small" in section(page, "drawings")
    assert not broken_links(page)


def test_a_large_report_answers_and_never_passes_off_anothers_working(unlike, opened):
    tab = opened(unlike[1])
    tab.locator("#members th", has_text="Count").click()
    assert tab.locator("#members th[aria-sort]").inner_text() == "Count"
    tab.locator("path[data-group^=M]").first.dispatch_event("click")
    assert "governing case, not its own" in tab.locator("#panel .left-out").inner_text()


def test_a_long_sum_does_not_crowd_out_the_rest_of_a_working():
    terms = {f"m{i}": own_results(i).values["score_percent"] for i in range(3000)}
    total = Calculation(sum(terms.values()), "%", "V", "sum", "Long", " + ".join(terms), **terms)
    first = Calculation(1, "", "a", "first", "Inner", "x", x=given(1))
    last = Calculation(2, "", "b", "last", "Outer", "2 * a", a=first)
    own = replace(welded().guidelines["c6"], building=Results({"total": total, "last": last}))
    page = page_of(replace(welded(), guidelines={"c6": own}))
    working = page.get_element_by_id("B1")
    assert working.xpath(".//cite/text()")[-3:] == ["Long", "Inner", "Outer"]
    assert "but not worked out" in section(page, "B1")
    assert "have no working of their own" not in section(page, "calculations")


def test_a_report_over_the_limit_is_made_again_with_less(monkeypatch):
    limit = len(report_html(welded())) // 2
    monkeypatch.setattr(page_module, "LARGEST_BYTES", limit)
    text = report_html(welded())
    assert len(text.encode()) <= limit
    assert re.search("have no working of their own|but not worked out", text)
    assert not broken_links(html.document_fromstring(text))
