"""Puts the report together."""

from functools import cache

from jinja2 import Environment, PackageLoader, StrictUndefined

from ifcsteel.model.results import Assessment
from ifcsteel.model.wording import counted, listed
from ifcsteel.writing.colours import BANDS, NOT_ASSESSED
from ifcsteel.writing.report import front
from ifcsteel.writing.report.basis import basis_of
from ifcsteel.writing.report.blocks import Layout
from ifcsteel.writing.report.names import Names, clipped
from ifcsteel.writing.report.part import part_of
from ifcsteel.writing.report.room import LARGEST_BYTES, Room
from ifcsteel.writing.subjects import building_name
from ifcsteel.writing.text import printable


def report_html(assessment: Assessment) -> str:
    """The whole report. The same assessment gives the same text."""
    room = Room()
    while True:
        page = _render(assessment, room)
        if len(page.encode()) <= LARGEST_BYTES or room.rows <= 1:
            return page
        room = room.shared_by(2)


def _render(assessment: Assessment, room: Room) -> str:
    building, plan = assessment.building, assessment.plan
    names, guidelines = Names(building), assessment.guidelines
    basis = basis_of(assessment, names, room.findings)
    share = room.shared_by(len(guidelines))
    template = _templates().get_template("page.html")
    page = template.render(
        title=clipped(building_name(building), 200),
        building=building,
        names=names,
        verdicts=list(front.verdicts(assessment)),
        assumptions=list(front.assumptions(assessment, basis)),
        top_findings=front.top_findings(assessment.findings),
        tally=front.tally(assessment.findings),
        findings=assessment.findings,
        most_findings=room.findings,
        scopes=[own.building.values.get("scope") for own in guidelines.values()],
        parts=[part_of(assessment, guideline, names, share) for guideline in guidelines],
        comparison=Layout(building.units, names).blocks("", assessment.comparison),
        plan=plan,
        survey=front.plan_table(plan.survey, names, ("At worst", "At best"), room.findings),
        sampling=front.plan_table(plan.sampling, names, ("", ""), room.findings),
        strengthening={
            target: front.plan_table(items, names, ("Before", "After"), room.findings)
            for target, items in plan.strengthening.items()
        },
        basis=basis,
        palette=(*BANDS["c6"], NOT_ASSESSED),
    )
    return printable(page)


@cache
def _templates() -> Environment:
    environment = Environment(
        loader=PackageLoader("ifcsteel.writing.report"),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"counted": counted, "listed": listed, "clipped": clipped}
    environment.filters["css_string"] = _css_string
    return environment


def _css_string(text: str) -> str:
    """Every character as an escape, so that none can end the string or the style sheet."""
    return "".join(f"\\{ord(character):06x}" for character in printable(text))
