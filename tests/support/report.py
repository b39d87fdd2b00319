"""Buildings for the report's tests, and ways to read the page."""

import copy
from functools import cache

from lxml import html

import ifcsteel
from ifcsteel.writing.report.page import report_html
from support import regular_frame

PROJECT = {
    "building": {"name": "Test frame", "year": 1964, "importance_level": 2},
    "site": {"z": 0.4, "fault_distance_km": 30, "soil": "C"},
    "fema356": {"level": "LS", "sxs_g": 1.0, "sx1_g": 0.6, "knowledge_factor": 1.0},
    "floors": [{"dead_kpa": 4.0, "live_kpa": 3.0}],
    "members": [{"origin": "UK", "grade": "43A", "restraint": "slab"}],
    "bases": [{"fixity": "fixed"}],
    "connections": [
        {"type": "rigid"},
        {
            "where": {"axis": "major"},
            "type": "welded",
            "weld": "butt",
            "weld_category": "SP",
            "stiffened": False,
        },
    ],
}
HOSTILE = (
    "</title></style></script><script>window.broken=1</script>"
    "<img src=x onerror='window.broken=1'>\" onclick=\"window.broken=1\x07\x1b\u202e&lt;{{7*7}}"
)


def assessed(guideline="c6", model=None, **building):
    project = copy.deepcopy(PROJECT)
    project["building"] |= building
    return ifcsteel.assess(model or regular_frame().model.file, project, guideline)


@cache
def welded():
    return assessed()


@cache
def hostile():
    model = regular_frame(material=f"Steel {HOSTILE}").model.file
    for named in (*model.by_type("IfcRoot"), *model.by_type("IfcProfileDef")):
        setattr(named, "Name" if named.is_a("IfcRoot") else "ProfileName", HOSTILE)
    model.by_type("IfcBeam")[0].GlobalId = '"><script>broken=1</sc'
    return assessed("both", model, name=HOSTILE)


def page_of(assessment):
    return html.document_fromstring(report_html(assessment))


def words(element):
    return " ".join(element.text_content().split())


def section(page, name):
    return words(page.get_element_by_id(name))


def table_rows(page, name, which=0):
    """Each row of a section's table, by heading."""
    table = page.get_element_by_id(name).findall(".//table")[which]
    headings = [words(cell) for cell in table.iterfind("thead/tr/th")]
    rows = table.iterfind("tbody/tr")
    return [dict(zip(headings, map(words, row), strict=True)) for row in rows]


def broken_links(page):
    ids = page.xpath("//@id")
    assert len(ids) == len(set(ids))
    wanted = {link.removeprefix("#") for link in page.xpath("//body//@href")}
    wanted |= set(page.xpath("//@data-own | //@data-group")) - {""}
    return wanted - set(ids)
