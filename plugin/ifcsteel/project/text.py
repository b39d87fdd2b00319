"""Reads the files that people type and save: project files and schedules."""

import codecs
import re
from pathlib import Path

from ifcsteel.errors import InputError
from ifcsteel.limits import MIB

_STRAY = re.compile("[\udc80-\udcff]+")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def read_bytes(path: Path, what: str, limit: int) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(limit + 1)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise InputError(f"cannot read the {what} {path}: {cause}") from None
    if len(content) > limit:
        raise InputError(f"{path.name}: a {what} may be at most {limit // MIB} MiB")
    return content


def wide_encoding(content: bytes) -> str | None:
    """UTF-16 or UTF-32, where a byte-order mark says so."""
    return next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None)


def decoded(content: bytes, name: str) -> str:
    """Text from UTF-8, UTF-16, UTF-32 or Windows-1252, with plain line ends."""
    wide = wide_encoding(content)
    if not wide and b"\0" in content[:2]:
        wide = "utf-16-be" if content[0] == 0 else "utf-16-le"
    try:
        text = content.decode(wide) if wide else _mixed(content)
    except UnicodeDecodeError:
        raise InputError(f"{name} is not readable text; save it as UTF-8") from None
    return text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a")


def _mixed(content: bytes) -> str:
    """UTF-8, with any bytes that are not taken as Windows-1252: pasted text can hold both."""
    text = content.decode("utf-8-sig", errors="surrogateescape")
    return _STRAY.sub(lambda run: run[0].encode(errors="surrogateescape").decode("cp1252"), text)
