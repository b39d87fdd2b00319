"""Checks and tidies the text of an IFC file before the parser sees it.

IfcOpenShell opens a truncated file without complaint, and silently drops raw non-ASCII characters.
"""

import codecs
import re

from ifcsteel.errors import InputError
from ifcsteel.project.text import wide_encoding

_UNMARKED_STARTS = {b"I\0S\0": "utf-16-le", b"\0I\0S": "utf-16-be"}
_GAP = rb"(?:\s++|/\*.*?\*/)*+"
_START = re.compile(_GAP + rb"(ISO-10303-21)\s*;", re.DOTALL)
_END = re.compile(rb"ENDSEC\s*;" + _GAP + rb"END-ISO-10303-21\s*;?", re.DOTALL)
_DATA = re.compile(rb"ENDSEC\s*;" + _GAP + rb"DATA\s*[;(]", re.DOTALL)
_SCHEMA = re.compile(rb"FILE_SCHEMA\s*\(" + _GAP + rb"\(\s*'([^']*)'", re.DOTALL)
_PARSED_AS = (("IFC2X3", "IFC2X3"), ("IFC4X", "IFC4X3_ADD2"), ("IFC4", "IFC4"))
# Files of other editions than IFC4 use these subtypes too, which add no attribute.
_DROPPED_CASES = re.compile(
    rb"(= *IFC(?:BEAM|COLUMN|MEMBER|PLATE|SLAB))(?:STANDARD|ELEMENTED)CASE(?= *\()"
)
# Were a NaN dropped from a point, its other coordinates would move up and pass for sound.
_NOT_FINITE = re.compile(
    rb"'[^']*+'|/\*.*?\*/|([(,])\s*[-+]?(?:NAN(?:\(\w*\))?|INF(?:INITY)?|1\.#\w+"
    rb"|\d+\.?\d*E\+?[3-9]\d\d+)\.?(?=\s*[,)])",
    re.IGNORECASE | re.DOTALL,
)
_OUT_OF_RANGE = b"1.E100"

# An apostrophe closes a text if punctuation follows, but not as in (12') or in 6', 8' long.
_CLOSES = r"(?=\s*+[,)])(?!\)[ \x80-\xff]*[\w']|,[ \x80-\xff]*\w[\w \x80-\xff]*')"
_ESCAPE = (
    r"\\\\|\\X\\[0-9A-F]{2}|\\X2\\(?:[0-9A-F]{4})++\\X0\\|\\X4\\(?:[0-9A-F]{8})++\\X0\\"
    r"|\\S\\[ -&(-~]|\\P[A-I]\\"
)
_SOUND_STRING = rf"'(?:[ -&(-\[\]-~\r\n]++|''|{_ESCAPE})*+'(?:{_CLOSES}|(?=\s*+/\*))"
_SOUND_TEXT = re.compile(rf"(?:[^'/]++|{_SOUND_STRING}|/\*.*?\*/|/(?!\*))*+".encode(), re.DOTALL)
_LOOSE_STRING = re.compile(
    rf"'((?:[^']++|''(?!\s*[,)]\s*[$#'.;(*])|'(?!{_CLOSES}))*+'?)'{_CLOSES}".encode()
)
_PLAIN_STRING = re.compile(rf"'((?:[^']++|'')*+)'{_CLOSES}".encode())
_NEEDS_ESCAPE = re.compile(rf"({_ESCAPE}|'')|([\\'])|[^ -~\r\n]+")


def clean_step(raw: bytes) -> tuple[bytes, str]:
    """ASCII text that the parser reads faithfully, and the schema that the file named.

    Raises InputError, worded to follow the file's name, for anything but a whole IFC file.
    """
    text = _narrow(raw)
    start = _START.match(text)
    if start is None:
        raise InputError(_what_it_is(text))
    ending = _END.search(text, max(0, text.rfind(b"ENDSEC", 0, text.rfind(b"END-ISO-10303-21"))))
    if ending is None:
        raise InputError("is cut short (it has no closing line); export or copy it again")
    text = _repair_strings(text[start.start(1) : ending.end()].rstrip(b"; \t\r\n") + b";\n")
    data = _DATA.search(text)
    schema = _SCHEMA.search(text, 0, data.start()) if data else None
    if schema is None:
        raise InputError("has a damaged header that names no IFC schema; export it again")
    named = schema[1].decode().strip()
    parsed = next((new for old, new in _PARSED_AS if named.upper().startswith(old)), None)
    if parsed is None:
        raise InputError(f"has the schema {named[:40]!r}; export it as IFC2X3, IFC4 or IFC4X3")
    if parsed != schema[1].decode():
        text = text[: schema.start(1)] + parsed.encode() + text[schema.end(1) :]
    return text, named


def mended(text: bytes, schema: str) -> bytes:
    """Clean text without the words that make the parser drop a number or a whole element.

    It takes a pass over the whole text, so it is for files that the parser has found fault with.
    """
    if schema.upper() != "IFC4":
        text = _DROPPED_CASES.sub(rb"\1", text)
    return _NOT_FINITE.sub(lambda match: match[1] + _OUT_OF_RANGE if match[1] else match[0], text)


def _narrow(raw: bytes) -> bytes:
    if encoding := wide_encoding(raw) or _UNMARKED_STARTS.get(raw[:4]):
        return raw.decode(encoding, errors="replace").encode()
    return raw.removeprefix(codecs.BOM_UTF8)


def _what_it_is(text: bytes) -> str:
    opening = text.lstrip()[:2000].lower()
    if not opening:
        return "is empty"
    if opening.startswith(b"<") and (b"ifc" in opening or b"10303" in opening):
        return "is ifcXML, which is not supported; export it as .ifc or .ifcZIP"
    if opening.startswith(b"version https://git-lfs"):
        return "is a Git LFS pointer, not the model itself"
    return "is not an IFC file (it does not begin with ISO-10303-21)"


def _repair_strings(text: bytes) -> bytes:
    parts, position = [], 0
    while (sound := _SOUND_TEXT.match(text, position)) and sound.end() < len(text):
        string = _PLAIN_STRING.match(text, sound.end()) or _LOOSE_STRING.match(text, sound.end())
        if string is None or re.search(rb";\s*#\d+\s*=", string[1]):
            line = text.count(b"\n", 0, sound.end()) + 1
            raise InputError(f"is damaged: a text or comment on line {line} is never closed")
        escaped = _NEEDS_ESCAPE.sub(_escape, _decode(string[1]))
        parts += [sound[0], b"'", escaped.encode(), b"'"]
        position = string.end()
    repaired = b"".join([*parts, text[position:]])
    # Whatever is still not ASCII lies in comments or between entities.
    return repaired if repaired.isascii() else re.sub(rb"[\x80-\xff]", b" ", repaired)


def _decode(string: bytes) -> str:
    for encoding in ("utf-8", "cp1252"):
        try:
            return string.decode(encoding)
        except UnicodeDecodeError:
            continue
    return string.decode("latin-1")


def _escape(match: re.Match[str]) -> str:
    if match[1]:
        return match[1]
    if match[2]:
        return match[2] * 2
    wide = max(match[0]) > "\uffff"
    digits = match[0].encode("utf-32-be" if wide else "utf-16-be").hex().upper()
    return f"\\X{4 if wide else 2}\\{digits}\\X0\\"
