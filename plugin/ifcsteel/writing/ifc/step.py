"""Applies an Edit to a model's STEP text.

Every other entity keeps its very bytes, and this is many times quicker than adding entities
through ifcopenshell and writing the whole model again.
"""

import re
from collections.abc import Iterator
from typing import Any

from ifcsteel.writing.ifc.edit import Edit, Enumerated, Existing, New, Several, Typed

_BODY = rb"(?:[^';/]++|'[^']*+'|/\*.*?\*/|/)*+;"
_STATEMENT = re.compile(rb"(?:\s++|/\*.*?\*/)*+(#(\d+))?" + _BODY, re.DOTALL)
# A longer number is out of our reach, and may be mere text; counting on from it would overflow.
_NUMBERED = re.compile(rb"#(\d{1,9})\s*+[=/]")
_REFERENCE_LIST = re.compile(rb"'[^']*'|(\(\s*#\d+(?:\s*,\s*#\d+)*\s*\))")
_NOT_PLAIN = re.compile(r"[^ -~]+")


def edited_text(text: bytes, edit: Edit) -> Iterator[bytes]:
    """The new file, in pieces."""
    if edit.removed or edit.narrowed:
        text = b"".join(_without_earlier(text, edit))
    end = text.rindex(b"ENDSEC", 0, text.rindex(b"END-ISO-10303-21"))
    line_end = "\r\n" if b"\r\n" in text[:200] else "\n"
    last_id = max(map(int, _NUMBERED.findall(text)), default=0)
    yield text[:end].rstrip() + line_end.encode()
    ids: dict[New, int] = {}
    for entity in edit.added:
        ids[entity] = last_id + 1 + len(ids)
        attributes = ",".join([_attribute(one, ids) for one in entity.attributes])
        yield f"#{ids[entity]}={entity.ifc_class.upper()}({attributes});{line_end}".encode()
    yield text[end:]


def _without_earlier(text: bytes, edit: Edit) -> Iterator[bytes]:
    kept_from = 0
    for statement in iter(_STATEMENT.scanner(text).match, None):  # type: ignore[attr-defined]
        step_id = int(statement[2] or 0)
        if step_id in edit.removed or step_id in edit.narrowed:
            yield text[kept_from : statement.start()]
            kept_from = statement.end()
            if step_id in edit.narrowed:
                yield _with_objects(statement[0], edit.narrowed[step_id])
    yield text[kept_from:]


def _with_objects(relation: bytes, objects: list[int]) -> bytes:
    listed = _references(objects).encode()
    return _REFERENCE_LIST.sub(lambda found: listed if found[1] else found[0], relation)


def _references(step_ids: list[int]) -> str:
    return f"(#{',#'.join(map(str, step_ids))})"


def _attribute(value: Any, ids: dict[New, int]) -> str:
    match value:
        case New():
            return f"#{ids[value]}"
        case Existing():
            return f"#{value.step_id}"
        case Several():
            return _references(value.step_ids)
        case None:
            return "$"
        case str():
            return _string(value)
        case Typed():
            return f"{value.ifc_type.upper()}({_attribute(value.value, ids)})"
        case Enumerated():
            return f".{value.name}."
        case list():
            return f"({','.join([_attribute(one, ids) for one in value])})"
        case bool():
            return ".T." if value else ".F."
        case float():
            return _real(value)
    return str(value)


def _real(value: float) -> str:
    mantissa, _, exponent = repr(value).partition("e")
    return (mantissa if "." in mantissa else f"{mantissa}.") + (f"E{exponent}" if exponent else "")


def _string(value: str) -> str:
    plain = value.replace("\\", "\\\\").replace("'", "''")
    return f"'{_NOT_PLAIN.sub(_escaped, plain)}'"


def _escaped(run: re.Match[str]) -> str:
    size, encoding = (4, "utf-32-be") if max(run[0]) > "\uffff" else (2, "utf-16-be")
    return f"\\X{size}\\{run[0].encode(encoding, 'replace').hex().upper()}\\X0\\"
