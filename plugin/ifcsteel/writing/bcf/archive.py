"""Writes ``issues.bcf``."""

import io
import zipfile
from collections.abc import Iterable
from dataclasses import replace
from datetime import UTC, datetime

from lxml import etree

from ifcsteel.model.results import Assessment
from ifcsteel.writing.bcf.camera import Camera
from ifcsteel.writing.bcf.issues import current_topics, model_mark
from ifcsteel.writing.bcf.markup import markup_xml, topic_status, topic_type
from ifcsteel.writing.bcf.merge import merged_topics
from ifcsteel.writing.bcf.snapshot import Scene
from ifcsteel.writing.bcf.topic import CLOSED, OPEN, Archive, Topic
from ifcsteel.writing.bcf.viewpoint import converted
from ifcsteel.writing.bcf.xml import add, add_text, guid_from, serialised
from ifcsteel.writing.subjects import building_name
from ifcsteel.writing.text import GUIDELINE_NAMES

_SCHEMA = "{http://www.w3.org/2001/XMLSchema}"


def bcf_archive(assessment: Assessment, version: str, previous: Archive | None = None) -> bytes:
    """``version`` is 2.1 or 3.0."""
    building, earlier = assessment.building, previous or Archive(())
    now = datetime.now(UTC).isoformat(timespec="milliseconds")
    scene = Scene(building)
    topics = merged_topics(
        current_topics(assessment, scene, version, now),
        (_in_version(topic, version, scene.overview) for topic in earlier.topics),
        model_mark(building.source.project_global_id),
        [name for key, name in GUIDELINE_NAMES.items() if key not in assessment.guidelines],
        now,
    )
    project_id = earlier.project_id.strip() or guid_from(building.source.project_global_id)
    files = {
        "bcf.version": _version_xml(version),
        "project.bcfp": _project_xml(
            project_id, earlier.project_name or building_name(building), version
        ),
        **(_extensions_xml(topics) if version == "3.0" else _extensions_xsd(topics)),
        **earlier.files,
    }
    for topic in topics:
        files[f"{topic.guid}/"] = b""
        markup = topic.original[1] if topic.original else markup_xml(topic, version)
        files[f"{topic.guid}/markup.bcf"] = markup
        files |= {f"{topic.guid}/{name}": content for name, content in topic.files.items()}
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, content in files.items():
            is_packed = name.endswith(("/", ".png"))
            archive.writestr(
                name, content, zipfile.ZIP_STORED if is_packed else zipfile.ZIP_DEFLATED
            )
    return stream.getvalue()


def _in_version(topic: Topic, version: str, overview: Camera) -> Topic:
    """A topic already in this version keeps its very bytes."""
    if topic.original and topic.original[0] == version:
        return topic
    files = dict(topic.files)
    for view in topic.views:
        if content := topic.files.get(view.viewpoint):
            name = f"{topic.guid}/{view.viewpoint}"
            files[view.viewpoint] = converted(content, name, view.guid, version, overview)
    return replace(topic, files=files, original=None)


def _version_xml(version: str) -> bytes:
    root = etree.Element("Version", VersionId=version)
    if version != "3.0":
        add_text(root, "DetailedVersion", version)
    return serialised(root)


def _project_xml(project_id: str, name: str, version: str) -> bytes:
    root = etree.Element("ProjectInfo" if version == "3.0" else "ProjectExtension")
    add_text(add(root, "Project", ProjectId=project_id), "Name", name)
    if version != "3.0":
        add_text(root, "ExtensionSchema", "extensions.xsd")
    return serialised(root)


def _vocabulary(topics: list[Topic]) -> Iterable[tuple[str, str, str, list[str]]]:
    """Every value in use: its list and item in 3.0, and its type in 2.1."""

    def details(*tags: str) -> list[str]:
        return [topic.details.get(tag, "") for topic in topics for tag in tags]

    users = details("CreationAuthor", "ModifiedAuthor", "AssignedTo")
    users += [name for t in topics for c in t.comments for name in (c.author, c.modified_author)]
    lists = [
        ("TopicTypes", "TopicType", "TopicType", list(map(topic_type, topics))),
        ("TopicStatuses", "TopicStatus", "TopicStatus", [OPEN, CLOSED, *map(topic_status, topics)]),
        ("Priorities", "Priority", "Priority", ["High", "Normal", "Low", *details("Priority")]),
        ("TopicLabels", "TopicLabel", "TopicLabel", [one for t in topics for one in t.labels]),
        ("Users", "User", "UserIdType", users),
        ("SnippetTypes", "SnippetType", "", [t.snippet.type for t in topics if t.snippet]),
        ("Stages", "Stage", "Stage", details("Stage")),
    ]
    for holder, item, xsd_type, values in lists:
        if used := list(dict.fromkeys(value for value in values if value.strip())):
            yield holder, item, xsd_type, used


def _extensions_xml(topics: list[Topic]) -> dict[str, bytes]:
    root = etree.Element("Extensions")
    for holder, item, _, values in _vocabulary(topics):
        element = add(root, holder)
        for value in values:
            add_text(element, item, value)
    return {"extensions.xml": serialised(root)}


def _extensions_xsd(topics: list[Topic]) -> dict[str, bytes]:
    root = etree.Element(f"{_SCHEMA}schema", nsmap={"xs": _SCHEMA[1:-1]})
    redefined = add(root, f"{_SCHEMA}redefine", schemaLocation="markup.xsd")
    for _, _, xsd_type, values in _vocabulary(topics):
        if xsd_type:
            simple = add(redefined, f"{_SCHEMA}simpleType", name=xsd_type)
            restriction = add(simple, f"{_SCHEMA}restriction", base=xsd_type)
            for value in values:
                add(restriction, f"{_SCHEMA}enumeration", value=value)
    return {"extensions.xsd": serialised(root)}
