"""A topic's ``markup.bcf``, in 2.1 or 3.0."""

from lxml import etree

from ifcsteel.writing.bcf.topic import DETAILS, OPEN, Comment, Document, ModelFile, Topic
from ifcsteel.writing.bcf.xml import Element, add, add_text, serialised, valid_global_id

_NO_DATE = "1970-01-01T00:00:00Z"
_REQUIRED = {"Title": "Untitled", "CreationDate": _NO_DATE, "CreationAuthor": "unknown"}
_HELD_DOCUMENTS = "../documents/"


def topic_type(topic: Topic) -> str:
    return topic.type or "Issue"


def topic_status(topic: Topic) -> str:
    return topic.status or OPEN


def markup_xml(topic: Topic, version: str) -> bytes:
    return _Markup(topic, is_v3=version == "3.0").xml()


class _Markup:
    """3.0 wraps each repeated element in a list, and moves comments and viewpoints into Topic."""

    def __init__(self, topic: Topic, is_v3: bool) -> None:
        self._topic, self._is_v3 = topic, is_v3
        self._external = "IsExternal" if is_v3 else "isExternal"

    def xml(self) -> bytes:
        topic, markup = self._topic, etree.Element("Markup")
        if topic.models:
            files = self._list(add(markup, "Header"), "Files", topic.models)
            for model in topic.models:
                self._add_model(files, model)
        body = add(
            markup,
            "Topic",
            Guid=topic.guid,
            ServerAssignedId=topic.server_id if self._is_v3 else "",
            TopicType=topic_type(topic),
            TopicStatus=topic_status(topic),
        )
        self._add_details(body)
        self._add_references(body)
        holder = body if self._is_v3 else markup
        comments = self._list(holder, "Comments", topic.comments)
        for comment in topic.comments:
            self._add_comment(comments, comment)
        views = self._list(holder, "Viewpoints", topic.views)
        for view in topic.views:
            element = add(views, "ViewPoint" if self._is_v3 else "Viewpoints", Guid=view.guid)
            add_text(element, "Viewpoint", view.viewpoint)
            add_text(element, "Snapshot", view.snapshot)
            add_text(element, "Index", view.index)
        return serialised(markup)

    def _list(self, parent: Element, tag: str, items: tuple[object, ...]) -> Element:
        return add(parent, tag) if self._is_v3 and items else parent

    def _add_model(self, files: Element, model: ModelFile) -> None:
        element = add(
            files,
            "File",
            IfcProject=valid_global_id(model.project),
            IfcSpatialStructureElement=valid_global_id(model.spatial_element),
            **{self._external: model.is_external},
        )
        add_text(element, "Filename", model.name)
        add_text(element, "Date", model.date)
        add_text(element, "Reference", model.reference)

    def _add_details(self, body: Element) -> None:
        topic = self._topic
        links = self._list(body, "ReferenceLinks", topic.links)
        for link in topic.links:
            add_text(links, "ReferenceLink", link)
        details = {**_REQUIRED, **topic.details}
        for tag in DETAILS:
            if tag == "CreationDate":
                labels = self._list(body, "Labels", topic.labels)
                for label in topic.labels:
                    add_text(labels, "Label" if self._is_v3 else "Labels", label)
            add_text(body, tag, details.get(tag, ""))

    def _add_references(self, body: Element) -> None:
        topic = self._topic
        if snippet := topic.snippet:
            kind = snippet.type or "unknown"
            element = add(
                body, "BimSnippet", SnippetType=kind, **{self._external: snippet.is_external}
            )
            add_text(element, "Reference", snippet.reference or "unknown")
            add_text(element, "ReferenceSchema", snippet.schema or "unknown")
        documents = self._list(body, "DocumentReferences", topic.documents)
        for document in topic.documents:
            self._add_document(documents, document)
        related = self._list(body, "RelatedTopics", topic.related)
        for guid in topic.related:
            add(related, "RelatedTopic", Guid=guid)

    def _add_document(self, documents: Element, document: Document) -> None:
        element = add(documents, "DocumentReference", Guid=document.guid)
        if not self._is_v3:
            element.set(self._external, str(document.is_external).lower())
            add_text(element, "ReferencedDocument", document.reference)
        elif document.reference.startswith(_HELD_DOCUMENTS):
            add_text(element, "DocumentGuid", document.reference.removeprefix(_HELD_DOCUMENTS))
        else:
            add_text(element, "Url", document.reference)
        add_text(element, "Description", document.description)

    def _add_comment(self, comments: Element, comment: Comment) -> None:
        element = add(comments, "Comment", Guid=comment.guid)
        add_text(element, "Date", comment.date or _NO_DATE)
        add_text(element, "Author", comment.author or "unknown")
        add_text(element, "Comment", comment.text, required=not self._is_v3)
        if comment.viewpoint:
            add(element, "Viewpoint", Guid=comment.viewpoint)
        add_text(element, "ModifiedDate", comment.modified_date)
        add_text(element, "ModifiedAuthor", comment.modified_author)
