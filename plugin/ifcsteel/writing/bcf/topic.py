"""A BCF archive's contents, the same whichever version they came from or go to."""

from collections.abc import Mapping
from dataclasses import dataclass, field

AUTHOR = "ifcsteel"
OPEN, CLOSED = "Open", "Closed"

DETAILS = (
    "Title",
    "Priority",
    "Index",
    "CreationDate",
    "CreationAuthor",
    "ModifiedDate",
    "ModifiedAuthor",
    "DueDate",
    "AssignedTo",
    "Stage",
    "Description",
)
"""A topic's single-valued elements, in the schemas' order."""


@dataclass(frozen=True)
class Comment:
    guid: str
    date: str
    author: str
    text: str
    viewpoint: str = ""
    modified_date: str = ""
    modified_author: str = ""


@dataclass(frozen=True)
class View:
    guid: str
    viewpoint: str
    """File names, in the topic's folder."""
    snapshot: str
    index: str = ""


@dataclass(frozen=True)
class ModelFile:
    name: str
    project: str = ""
    spatial_element: str = ""
    date: str = ""
    reference: str = ""
    is_external: bool = True


@dataclass(frozen=True)
class Document:
    guid: str
    reference: str
    """An address, or a path from the topic's folder."""
    description: str
    is_external: bool


@dataclass(frozen=True)
class Snippet:
    type: str
    reference: str
    schema: str
    is_external: bool


@dataclass(frozen=True)
class Topic:
    guid: str
    type: str
    status: str
    details: Mapping[str, str]
    labels: tuple[str, ...] = ()
    models: tuple[ModelFile, ...] = ()
    comments: tuple[Comment, ...] = ()
    views: tuple[View, ...] = ()
    links: tuple[str, ...] = ()
    related: tuple[str, ...] = ()
    documents: tuple[Document, ...] = ()
    snippet: Snippet | None = None
    server_id: str = ""
    files: Mapping[str, bytes] = field(default_factory=dict)
    """All that is in its folder but the markup."""
    original: tuple[str, bytes] | None = None
    """The version and markup as read, while nothing has been changed."""


@dataclass(frozen=True)
class Archive:
    topics: tuple[Topic, ...]
    project_id: str = ""
    project_name: str = ""
    files: Mapping[str, bytes] = field(default_factory=dict)
    """Documents outside the topics' folders."""
