"""Opens a model, whatever form it comes in."""

import hashlib
import io
import re
import zipfile
import zlib
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import ifcopenshell

from ifcsteel import limits
from ifcsteel.errors import InputError
from ifcsteel.reading.step_text import clean_step, mended

_ZIP_FAULTS = (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError)
_LOGGED_FAULT = re.compile(r"^\[(?:error|warning)\](?:\s*\[[^\]]*\])*\s*(.+)$", re.I | re.M)


@dataclass(frozen=True, eq=False)
class OpenModel:
    """A parsed model. Nothing in ifcsteel changes ``file``."""

    file: Any
    name: str
    schema: str
    """As the file named it. An older IFC4X edition is parsed as IFC4X3_ADD2."""
    faults: tuple[str, ...] = ()
    """What the parser could not read, in its own words."""
    parsed_text: bytes | None = None
    file_sha256: str | None = None

    @cached_property
    def text(self) -> bytes:
        """The model as ASCII STEP text, ending with ``END-ISO-10303-21;``."""
        return self.parsed_text or bytes(self.file.to_string().encode())

    @cached_property
    def sha256(self) -> str:
        """Of the file on disk, or of the text of a model that was handed over open."""
        return self.file_sha256 or hashlib.sha256(self.text).hexdigest()


def open_model(source: str | Path | Any) -> OpenModel:
    """Open an .ifc or .ifcZIP path or stream, or wrap an ``ifcopenshell.file``.

    Raises InputError.
    """
    if isinstance(source, ifcopenshell.file):
        name = re.split(r"[\\/]", source.header.file_name.name or "")[-1]
        return OpenModel(source, name or "model.ifc", source.schema_identifier)
    is_stream = hasattr(source, "read")
    path = Path(str(getattr(source, "name", "model.ifc")) if is_stream else source)
    try:
        raw = _read_stream(source) if is_stream else _read(path)
        text, schema = clean_step(_unzip(raw) if raw.startswith(b"PK") else raw)
        file, faults = _parse(text)
        if (file is None or faults) and (retried := mended(text, schema)) != text:
            text, (file, faults) = retried, _parse(retried)
        _check_content(file, faults)
    except InputError as error:
        raise InputError(f"{path} {error}") from None
    return OpenModel(file, path.name, schema, faults, text, hashlib.sha256(raw).hexdigest())


def _read(path: Path) -> bytes:
    try:
        if not path.exists():
            raise InputError("does not exist")
        if not path.is_file():
            raise InputError(f"is {'a folder, ' if path.is_dir() else ''}not an IFC file")
        _check_size(path.stat().st_size, limits.MODEL_BYTES, "is")
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot be read: {error.strerror}") from None


def _read_stream(stream: Any) -> bytes:
    # A text stream would decode the file in a way of its own.
    raw = getattr(stream, "buffer", stream).read()
    _check_size(len(raw), limits.MODEL_BYTES, "is")
    return raw.encode() if isinstance(raw, str) else bytes(raw)


def _check_size(size: int, limit: int, verb: str) -> None:
    if size > limit:
        raise InputError(
            f"{verb} larger than the limit of {limit // limits.MIB} MiB; export the structure alone"
        )


def _unzip(raw: bytes) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(raw)) as archive:
            models = [
                entry
                for entry in archive.infolist()
                if entry.filename.lower().endswith((".ifc", ".ifcxml"))
                and not entry.filename.startswith("__MACOSX/")
            ]
            if not models:
                raise InputError("is a zip archive with no .ifc file in it")
            if len(models) > 1:
                raise InputError(f"holds {len(models)} models; unzip it and name one of them")
            _check_size(models[0].file_size, limits.UNZIPPED_MODEL_BYTES, "when unzipped is")
            with archive.open(models[0]) as stream:
                # The declared size may be a lie, so no more than that is ever inflated.
                return stream.read(models[0].file_size + 1)
    except _ZIP_FAULTS:
        raise InputError("is a zip archive that is damaged, cut short or encrypted") from None


def _parse(text: bytes) -> tuple[Any, tuple[str, ...]]:
    """The file, or None if it cannot be parsed, and what the parser found wrong."""
    ifcopenshell.get_log()  # Reading the log empties it of earlier files' entries.
    try:
        file = ifcopenshell.file.from_string(text.decode("ascii"))
        is_sound = bool(file.good() if hasattr(file, "good") else True)
    except (ifcopenshell.Error, RuntimeError, OSError):
        file, is_sound = None, False
    faults = tuple(dict.fromkeys(_LOGGED_FAULT.findall(ifcopenshell.get_log())))
    return file if is_sound else None, faults


def _check_content(file: Any, faults: tuple[str, ...]) -> None:
    if file is None:
        raise InputError(f"is damaged: {faults[0][:200] if faults else 'it cannot be parsed'}")
    if not (file.by_type("IfcProject") or file.by_type("IfcProduct")):
        raise InputError("holds no project and no elements")
