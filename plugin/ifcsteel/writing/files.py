"""Puts output files in place whole, or not at all."""

import contextlib
import os
import secrets
import time
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from ifcsteel.errors import OutputError

Content = Callable[[], Iterable[bytes]]

_DRAFT = ".ifcsteel-{}.part"
_ABANDONED_AFTER_S = 3600


def check_folder(folder: Path) -> None:
    """Refuses a folder that could not be written in, before a long run and without making it."""
    nearest = next((one for one in (folder, *folder.parents) if os.path.lexists(one)), folder)
    if not os.path.isdir(nearest):
        raise OutputError(f"cannot write in {folder}: {nearest} is not a folder")
    if not os.access(nearest, os.W_OK | os.X_OK):
        raise OutputError(f"cannot write in {folder}: permission denied; choose another with --out")


def write_whole(contents: Mapping[Path, Content], inputs: Iterable[Path] = ()) -> None:
    """Write every file beside its place first, so that a fault leaves earlier ones as they were."""
    _check_places(contents, [path for path in inputs if path.exists()])
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            _sweep(path.parent)
            drafts[path] = path.with_name(_DRAFT.format(secrets.token_hex(6)))
            with drafts[path].open("xb") as stream:
                stream.writelines(content())
                stream.flush()
                os.fsync(stream.fileno())
        for path, draft in drafts.items():
            draft.replace(path)
    except OSError as error:
        raise OutputError(f"cannot write {path}: {error.strerror or error}") from None
    finally:
        for draft in drafts.values():
            with contextlib.suppress(OSError):
                draft.unlink()


def _sweep(folder: Path) -> None:
    """A killed run leaves its drafts. Recent ones may belong to a run that is still going."""
    for draft in folder.glob(_DRAFT.format("*")):
        with contextlib.suppress(OSError):
            if time.time() - draft.stat().st_mtime > _ABANDONED_AFTER_S:
                draft.unlink()


def _check_places(paths: Iterable[Path], inputs: list[Path]) -> None:
    for path in paths:
        if os.path.isdir(path):
            raise OutputError(f"cannot write {path}: a folder has that name")
        if os.path.exists(path) and any(map(path.samefile, inputs)):
            raise OutputError(f"cannot write {path}: it is an input of this run; choose another")
