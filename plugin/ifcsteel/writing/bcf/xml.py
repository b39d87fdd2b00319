"""Reading and writing the small XML files of a BCF archive."""

import re
import uuid

from lxml import etree

from ifcsteel.errors import InputError
from ifcsteel.writing.text import printable

Element = etree._Element

_GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_NAMESPACE = uuid.uuid5(uuid.NAMESPACE_OID, "ifcsteel")


def parsed(content: bytes, name: str) -> Element:
    """With entities and the network off, and without namespaces, which some vendors add."""
    parser = etree.XMLParser(
        resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        root = etree.fromstring(content, parser)
    except (etree.XMLSyntaxError, ValueError) as error:
        raise InputError(f"{name} is not well-formed XML: {error}") from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise InputError(f"{name} declares a document type, which BCF never needs")
    for element in root.iter():
        element.tag = element.tag.rpartition("}")[2]
    return root


def text_of(parent: Element, path: str) -> str:
    return (parent.findtext(path) or "").strip()


def is_true(element: Element, attribute: str, default: bool) -> bool:
    """Versions differ in the case of these attributes' names."""
    values = [value for name, value in element.items() if str(name).lower() == attribute.lower()]
    return str(values[0]).strip().lower() in ("true", "1") if values else default


def add(parent: Element, tag: str, /, **attributes: str | bool) -> Element:
    """A child element. Empty attributes are left out."""
    child = etree.SubElement(parent, tag)
    for name, value in attributes.items():
        if value != "":
            child.set(name, str(value).lower() if isinstance(value, bool) else printable(value))
    return child


def add_text(parent: Element, tag: str, text: str, required: bool = False) -> None:
    if text.strip() or required:
        add(parent, tag).text = printable(text)


def serialised(root: Element) -> bytes:
    etree.indent(root)
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8")


def guid_from(*parts: str) -> str:
    """The same GUID for the same parts."""
    return str(uuid.uuid5(_NAMESPACE, printable("\n".join(parts))))


def valid_guid(given: str | None, *fallback: str) -> str:
    try:
        return str(uuid.UUID((given or "").strip()))
    except ValueError:
        return guid_from(given or "", *(() if given else fallback))


def valid_global_id(global_id: str) -> str:
    """The GlobalId, or nothing if the schemas would refuse it."""
    return global_id if _GLOBAL_ID.fullmatch(global_id) else ""
