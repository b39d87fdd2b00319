"""Reads a BCF 2.0, 2.1 or 3.0 archive as vendors write them. Nothing is unpacked to disk."""

import lzma
import zipfile
import zlib
from collections import defaultdict
from datetime import datetime
from pathlib import Path

from ifcsteel import limits
from ifcsteel.errors import InputError
from ifcsteel.writing.bcf.topic import (
    DETAILS,
    Archive,
    Comment,
    Document,
    ModelFile,
    Snippet,
    Topic,
    View,
)
from ifcsteel.writing.bcf.xml import Element, is_true, parsed, text_of, valid_guid

_REWRITTEN = ("bcf.version", "project.bcfp", "extensions.xsd", "extensions.xml")
_DAMAGED = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError)


def read_archive(path: Path) -> Archive:
    files = _entries(path)
    markups = sorted(name for name in files if name.lower().endswith("/markup.bcf"))
    root = markups[0].rpartition("/")[0].rpartition("/")[0] if markups else ""
    # Zipping the unpacked folder again puts everything one level down.
    if root and all(name.startswith(f"{root}/") for name in files):
        files = {name[len(root) + 1 :]: content for name, content in files.items()}
        markups = [name[len(root) + 1 :] for name in markups]
    if not markups and "bcf.version" not in files:
        raise InputError(f"{path.name} is not a BCF file: it holds no topics and no bcf.version")
    version, project = (
        parsed(files.get(name, b"<None/>"), f"{path.name}: {name}") for name in _REWRITTEN[:2]
    )
    folders: dict[str, dict[str, bytes]] = defaultdict(dict)
    homes = {name.rpartition("/")[0] for name in markups}
    for name, content in files.items():
        home = next((str(folder) for folder in _parents(name) if folder in homes), "")
        folders[home][name[len(home) :].lstrip("/")] = content
    topics = []
    for name in markups:
        folder, _, markup = name.rpartition("/")
        own = {file: content for file, content in folders[folder].items() if file != markup}
        place = f"{path.name}: {name}"
        topics.append(_topic(files[name], own, version.get("VersionId", ""), place))
    return Archive(
        topics=tuple(topics),
        project_id=next((one.get("ProjectId", "") for one in project.iter("Project")), ""),
        project_name=text_of(project, "Project/Name"),
        files={name: content for name, content in folders[""].items() if name not in _REWRITTEN},
    )


def _parents(name: str) -> list[str]:
    parts = name.split("/")
    return ["/".join(parts[:depth]) for depth in range(len(parts) - 1, 0, -1)]


def _entries(path: Path) -> dict[str, bytes]:
    try:
        with zipfile.ZipFile(path) as archive:
            entries = archive.infolist()
            if len(entries) > limits.BCF_ENTRIES:
                raise InputError(f"{path.name} holds over {limits.BCF_ENTRIES:,} files")
            if sum(entry.file_size for entry in entries) > limits.UNZIPPED_BCF_BYTES:
                most = limits.UNZIPPED_BCF_BYTES // limits.MIB
                raise InputError(f"{path.name}: a BCF file may unzip to at most {most} MiB")
            named = ((_inside(entry.filename), entry) for entry in entries)
            return {name: archive.read(entry) for name, entry in named if name}
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror or error}") from None
    except _DAMAGED as error:
        raise InputError(f"{path.name} is not a readable BCF file: {error}") from None


def _inside(name: str) -> str:
    """A file's name that cannot lead out of the archive; nothing for a folder or system litter."""
    parts = name.replace("\\", "/").split("/")
    if not parts[-1] or "__MACOSX" in parts:
        return ""
    return "/".join(part.replace(":", "_") for part in parts if part not in ("", ".", ".."))


def _topic(content: bytes, files: dict[str, bytes], version: str, place: str) -> Topic:
    markup = parsed(content, place)
    topic = markup.find("Topic")
    if topic is None:
        raise InputError(f"{place} holds no Topic")
    guid = valid_guid(topic.get("Guid"), place)
    details = {tag: topic.findtext(tag) or "" for tag in DETAILS}
    details |= {tag: _date(text) for tag, text in details.items() if tag.endswith("Date")}
    snippet = topic.find("BimSnippet")
    comments = markup.findall("Comment") + topic.findall("Comments/Comment")
    return Topic(
        guid=guid,
        type=topic.get("TopicType", "").strip(),
        status=topic.get("TopicStatus", "").strip(),
        details={tag: text for tag, text in details.items() if text.strip()},
        labels=_texts(topic, "Labels", "Labels/Label"),
        models=tuple(map(_model, markup.findall("Header//File"))),
        comments=tuple(_comment(one, f"{guid}/{n}") for n, one in enumerate(comments)),
        views=_views(markup, files, guid),
        links=_texts(topic, ".//ReferenceLink"),
        related=tuple(
            valid_guid(one.get("Guid"))
            for one in topic.iter("RelatedTopic", "RelatedTopics")
            if one.get("Guid")
        ),
        documents=_documents(topic, guid),
        snippet=None if snippet is None else _snippet(snippet),
        server_id=topic.get("ServerAssignedId", "").strip(),
        files=files,
        original=(version, content),
    )


def _texts(parent: Element, *paths: str) -> tuple[str, ...]:
    texts = ((one.text or "").strip() for path in paths for one in parent.findall(path))
    return tuple(text for text in texts if text)


def _date(text: str) -> str:
    """As the schemas want it: a bare date stops some tools from importing anything."""
    text = text.strip()
    try:
        return text if "T" in text else datetime.fromisoformat(text).isoformat()
    except ValueError:
        return text


def _model(file: Element) -> ModelFile:
    return ModelFile(
        name=text_of(file, "Filename"),
        project=file.get("IfcProject", ""),
        spatial_element=file.get("IfcSpatialStructureElement", ""),
        date=_date(text_of(file, "Date")),
        reference=text_of(file, "Reference"),
        is_external=is_true(file, "IsExternal", default=True),
    )


def _comment(comment: Element, place: str) -> Comment:
    views = [one.get("Guid") for one in comment.findall("Viewpoint") if one.get("Guid")]
    return Comment(
        guid=valid_guid(comment.get("Guid"), place),
        date=_date(text_of(comment, "Date")),
        author=text_of(comment, "Author"),
        text=comment.findtext("Comment") or "",
        viewpoint=valid_guid(views[0]) if views else "",
        modified_date=_date(text_of(comment, "ModifiedDate")),
        modified_author=text_of(comment, "ModifiedAuthor"),
    )


def _views(markup: Element, files: dict[str, bytes], topic: str) -> tuple[View, ...]:
    views = tuple(
        View(
            valid_guid(one.get("Guid"), topic, str(number)),
            *(text_of(one, tag) for tag in ("Viewpoint", "Snapshot", "Index")),
        )
        for number, one in enumerate(
            markup.findall("Viewpoints") + markup.findall("Topic/Viewpoints/ViewPoint")
        )
    )
    # Before 2.1 the first viewpoint need not be listed.
    usual = [name if name in files else "" for name in ("viewpoint.bcfv", "snapshot.png")]
    return views or ((View(valid_guid(None, topic), *usual),) if any(usual) else ())


def _documents(topic: Element, guid: str) -> tuple[Document, ...]:
    documents = []
    for number, one in enumerate(topic.iter("DocumentReference", "DocumentReferences")):
        own, about = (
            valid_guid(one.get("Guid"), guid, f"document {number}"),
            one.findtext("Description"),
        )
        if held := text_of(one, "DocumentGuid"):
            documents.append(Document(own, f"../documents/{held}", about or "", False))
        elif reference := text_of(one, "Url") or text_of(one, "ReferencedDocument"):
            is_external = is_true(one, "IsExternal", default=one.find("Url") is not None)
            documents.append(Document(own, reference, about or "", is_external))
    return tuple(documents)


def _snippet(snippet: Element) -> Snippet:
    return Snippet(
        snippet.get("SnippetType", ""),
        text_of(snippet, "Reference"),
        text_of(snippet, "ReferenceSchema"),
        is_true(snippet, "IsExternal", default=False),
    )
