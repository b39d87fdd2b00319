"""Loads a project file and the schedules that it names."""

import hashlib
import os
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from ifcsteel import limits
from ifcsteel.errors import InputError
from ifcsteel.model.facts import Facts
from ifcsteel.project.entries import Entry, Project, entry_from, merged
from ifcsteel.project.schedules import SURVEY, schedule_entries
from ifcsteel.project.schema import FORMAT, LISTED_TABLES, TABLES
from ifcsteel.project.text import decoded, read_bytes
from ifcsteel.project.values import facts_from, homes_of, unknown

ProjectSource = str | os.PathLike[str] | Mapping[str, Any] | None

_DIRECTIONS = ("x", "y")


def load_project(source: ProjectSource, overrides: Mapping[str, Any] | None = None) -> Project:
    """From a file, or from a mapping of the same shape.

    ``overrides`` holds single tables whose keys win over the file's, as a form's fields do.
    """
    files: dict[Path, str] = {}
    if source is None or isinstance(source, Mapping):
        document, name, folder = dict(source or {}), "project", Path.cwd()
    else:
        path = Path(source)
        content = read_bytes(path, "project file", limits.PROJECT_FILE_BYTES)
        document, name, folder = _parsed(content, path.name), path.name, path.parent
        files[path] = hashlib.sha256(content).hexdigest()
    _check_outline(document, name)
    for table, keys in (overrides or {}).items():
        document[table] = {**_single(document, table, name), **keys}
    entries = {table: _entries(document, table, name) for table in LISTED_TABLES}
    for table, path in _schedules(document, name, folder):
        content = read_bytes(path, "schedule", limits.SCHEDULE_BYTES)
        files[path] = hashlib.sha256(content).hexdigest()
        for home, entry in schedule_entries(content, path.name, table):
            entries[home].append(entry)
    return Project(_settings(document, name), entries, files)


def _parsed(content: bytes, name: str) -> dict[str, Any]:
    text = decoded(content, name)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        hint = ""
        if any(quote in text for quote in "\u201c\u201d\u2018\u2019"):
            hint = "; it holds curly quotes, and TOML needs straight ones"
        raise InputError(f"{name} is not valid TOML: {error}{hint}") from None


def _check_outline(document: Mapping[str, Any], name: str) -> None:
    version = document.get("format", FORMAT)
    if str(version) != str(FORMAT):
        raise InputError(f"{name}: format = {version!r}, but this release reads format {FORMAT}")
    known = ("format", "schedules", *TABLES)
    for table in document:
        if table not in known and (homes := homes_of(table)):
            raise InputError(f'{name}: "{table}" belongs under a heading for {homes[0]}')
        if table not in known:
            raise InputError(f"{name}: {unknown(str(table), known, 'table')}")


def _single(document: Mapping[str, Any], table: str, name: str) -> Mapping[str, Any]:
    keys = document.get(table, {})
    if not isinstance(keys, Mapping):
        raise InputError(f"{name}: {table} is written once, as [{table}] with single brackets")
    return keys


def _settings(document: Mapping[str, Any], name: str) -> dict[str, Facts]:
    settings = {}
    for table in TABLES:
        if table in LISTED_TABLES:
            continue
        keys = dict(_single(document, table, name))
        directions = _DIRECTIONS if table == "analysis" else ()
        by_direction = {axis: _single(keys, axis, f"{name} [analysis]") for axis in directions}
        keys = {key: value for key, value in keys.items() if key not in by_direction}
        common = facts_from(table, keys, f"{name} [{table}]")
        settings[table] = merged(table, [common])
        for axis, own_keys in by_direction.items():
            own = facts_from(table, own_keys, f"{name} [{table}.{axis}]")
            settings[f"{table}.{axis}"] = merged(table, [common, own])
    return settings


def _entries(document: Mapping[str, Any], table: str, name: str) -> list[Entry]:
    given = document.get(table, [])
    if not isinstance(given, list | tuple) or not all(isinstance(one, Mapping) for one in given):
        raise InputError(f"{name}: {table} is a list of entries; write each as [[{table}]]")
    return [
        entry_from(table, one, f"{name} [[{table}]] entry {number}")
        for number, one in enumerate(given, start=1)
    ]


def _schedules(document: Mapping[str, Any], name: str, folder: Path) -> list[tuple[str, Path]]:
    schedules = []
    known = (*LISTED_TABLES, SURVEY)
    for table, files in _single(document, "schedules", name).items():
        if table not in known:
            raise InputError(f"{name} [schedules]: {unknown(table, known)}")
        for file in files if isinstance(files, list | tuple) else [files]:
            if not isinstance(file, str | os.PathLike):
                raise InputError(f"{name} [schedules]: {table} must be a file name, or a list")
            schedules.append((table, folder / str(file).replace("\\", "/")))
    return schedules
