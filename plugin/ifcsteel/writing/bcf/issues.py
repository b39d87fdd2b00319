"""Turns findings and the survey plan into topics."""

from collections.abc import Iterator

from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.results import Assessment
from ifcsteel.model.wording import counted
from ifcsteel.writing.bcf.snapshot import Scene
from ifcsteel.writing.bcf.topic import AUTHOR, OPEN, ModelFile, Topic, View
from ifcsteel.writing.bcf.viewpoint import viewpoint_xml
from ifcsteel.writing.bcf.xml import guid_from
from ifcsteel.writing.plan import plan_findings
from ifcsteel.writing.text import GUIDELINE_NAMES, printable

VIEWPOINT, SNAPSHOT = "viewpoint.bcfv", "snapshot.png"

# Type, priority and colour. The colours stay apart for colour-blind readers.
_STYLES = {
    Severity.ERROR: ("Error", "High", "D55E00"),
    Severity.WARNING: ("Warning", "Normal", "E69F00"),
    Severity.INFO: ("Information", "Low", "0072B2"),
}
_MOST_COMPONENTS = 1000
_MODEL_DIGITS = 8


def model_mark(project_global_id: str) -> str:
    """What every topic GUID of one model starts with.

    It tells our topics from other people's and other models', whatever a tool did to their author.
    """
    return guid_from(project_global_id)[:_MODEL_DIGITS]


def current_topics(assessment: Assessment, scene: Scene, version: str, now: str) -> Iterator[Topic]:
    source = assessment.building.source
    raised_by = {
        finding.id: GUIDELINE_NAMES[name]
        for name, own in assessment.guidelines.items()
        for finding in own.findings
    }
    planned = tuple(plan_findings(assessment))
    for finding in planned:
        is_fema = finding.clause.startswith(GUIDELINE_NAMES["fema356"])
        raised_by[finding.id] = GUIDELINE_NAMES["fema356" if is_fema else "c6"]
    for finding in (*assessment.findings, *planned):
        own_digits = guid_from(source.project_global_id, finding.kind, finding.group)[
            _MODEL_DIGITS:
        ]
        guid = model_mark(source.project_global_id) + own_digits
        topic_type, priority, colour = _STYLES[finding.severity]
        title = printable(finding.title)
        picture = scene.picture(finding.elements, finding.connections, colour, title)
        view = View(guid_from(guid, "viewpoint"), VIEWPOINT, SNAPSHOT)
        selected = finding.elements[:_MOST_COMPONENTS]
        yield Topic(
            guid=guid,
            type=topic_type,
            status=OPEN,
            details={
                "Title": title,
                "Priority": priority,
                "CreationDate": now,
                "CreationAuthor": AUTHOR,
                "Description": printable(_description(finding)),
            },
            labels=tuple(filter(None, (finding.kind, "seismic", raised_by.get(finding.id)))),
            models=(ModelFile(source.file_name, source.project_global_id),),
            views=(view,),
            files={
                VIEWPOINT: viewpoint_xml(view.guid, selected, colour, picture.camera, version),
                SNAPSHOT: picture.png,
            },
        )


def _description(finding: Finding) -> str:
    extent = counted(len(finding.elements), "element") if finding.elements else ""
    if len(finding.elements) > _MOST_COMPONENTS:
        extent += f"; the viewpoint selects {_MOST_COMPONENTS:,}, and results.json lists them all"
    parts = {
        "": finding.message,
        "Clause: ": finding.clause,
        "Affects: ": extent,
        "Next step: ": finding.next_step,
        "Project file keys: ": ", ".join(finding.supply),
    }
    return "\n\n".join(f"{heading}{text}" for heading, text in parts.items() if text)
