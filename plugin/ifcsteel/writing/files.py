"""Puts output files in place whole, or not at all."""

import contextlib
import os
import secrets
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path

from ifcsteel.errors import OutputError

Content = Callable[[], Iterable[bytes]]


def write_whole(contents: Mapping[Path, Content], inputs: Iterable[Path] = ()) -> None:
    """Write every file beside its place first, so that a fault leaves earlier ones as they were."""
    _check_places(contents, [path for path in inputs if path.exists()])
    drafts: dict[Path, Path] = {}
    try:
        for path, content in contents.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            drafts[path] = path.with_name(f".ifcsteel-{secrets.token_hex(6)}.part")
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


def _check_places(paths: Iterable[Path], inputs: list[Path]) -> None:
    for path in paths:
        if os.path.isdir(path):
            raise OutputError(f"cannot write {path}: a folder has that name")
        if os.path.exists(path) and any(map(path.samefile, inputs)):
            raise OutputError(f"cannot write {path}: it is an input of this run; choose another")
