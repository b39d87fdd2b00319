"""What is to be assessed, as the panel has it, and whether that has changed since."""

import hashlib
import os
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import bpy

from ifcsteel.errors import InputError

from .bonsai_link import LiveModel, live_model
from .libraries import advice, missing_to_assess
from .state import state

NOT_SET = "NOT_SET"
MODEL_CHANGED = "The model has changed"
SETTINGS_CHANGED = "The settings have changed"

_FIELDS = {
    "building": ("year", "importance_level"),
    "site": ("town", "z", "soil"),
    "fema356": ("level", "sxs_g", "sx1_g"),
}


@dataclass(frozen=True)
class Source:
    """A model that any thread may open: a file, or the text of Bonsai's at one moment."""

    path: Path | None
    text: str | None = None

    def opened(self) -> Any:
        if self.text is None:
            return self.path
        import ifcopenshell

        file = ifcopenshell.file.from_string(self.text)
        file.header.file_name.name = self.path.name if self.path else ""
        return file


@dataclass
class Baseline:
    """How things stood when a run began."""

    path: Path | None
    settings: tuple[object, ...]
    edits: int
    live_file: Any = None
    last_edit: object = None
    data_sha256: str = ""
    stamps: dict[Path, int | None] = field(default_factory=dict)

    def accept(self, live: LiveModel, text: str) -> None:
        self.live_file, self.last_edit, self.data_sha256 = live.file, live.last_edit, _sha256(text)

    def stamp(self, paths: Iterable[Path]) -> None:
        self.stamps = {path: _modified(path) for path in paths} | self.stamps

    def model(self) -> LiveModel | None:
        """Bonsai's model, if that is what was assessed and it is still open."""
        live = live_model() if self.live_file is not None else None
        return live if live and live.file is self.live_file else None

    def change(self, settings: Any) -> str:
        """Quick enough to ask at every update of the scene."""
        if self.live_file is not None:
            live = self.model()
            if not live or live.last_edit is not self.last_edit or state.edits != self.edits:
                return MODEL_CHANGED
        return "" if _settings(settings) == self.settings else SETTINGS_CHANGED

    def change_on_disk(self) -> str:
        changed = (path for path, stamp in self.stamps.items() if _modified(path) != stamp)
        return next((f"{path.name} has changed" for path in changed), "")

    def unannounced_change(self) -> str:
        """Slow, but it also finds what a script has edited behind Bonsai's back."""
        live = self.model()
        if live and (
            any(map(live.is_pending, bpy.data.objects))
            or _sha256(live.file.to_string()) != self.data_sha256
        ):
            return MODEL_CHANGED
        return ""


def take_source(context: bpy.types.Context, filepath: str = "") -> tuple[Source, Baseline]:
    """The named file, else the model that is open in Bonsai, else the panel's file."""
    if missing := missing_to_assess():
        raise InputError(advice(missing))
    settings, live, named = context.scene.ifcsteel, live_model(), path_of(filepath)
    if live and (named is None or (live.path and named.resolve() == live.path.resolve())):
        if context.mode != "OBJECT":
            raise InputError("Finish the edit and return to Object Mode first")
        live.take_in(bpy.data.objects)
        text = live.file.to_string()
        baseline = Baseline(live.path, _settings(settings), state.edits)
        baseline.accept(live, text)
        return Source(live.path, text), baseline
    path = named or path_of(settings.filepath)
    if path is None:
        raise InputError("There is no model; open one in Bonsai, or choose an IFC file")
    baseline = Baseline(path, _settings(settings), state.edits)
    baseline.stamp([path])
    return Source(path), baseline


def path_of(text: str) -> Path | None:
    """A path field's, which may start with Blender's ``//`` for the .blend file's folder."""
    return Path(os.path.abspath(bpy.path.abspath(text))) if text.strip() else None


def overrides_of(settings: Any) -> dict[str, dict[str, str]]:
    """The panel's filled fields, by project table."""
    tables = {
        table: {key: text for key in keys if (text := _filled(settings, key))}
        for table, keys in _FIELDS.items()
    }
    return {table: keys for table, keys in tables.items() if keys}


def _filled(settings: Any, key: str) -> str:
    text = str(getattr(settings, key)).strip()
    return "" if text == NOT_SET else text


def _settings(settings: Any) -> tuple[object, ...]:
    return settings.filepath, settings.project, settings.guideline, overrides_of(settings)


def _modified(path: Path) -> int | None:
    try:
        return path.stat().st_mtime_ns
    except OSError:
        return None


def _sha256(text: str) -> str:
    """Without the header, which saving rewrites."""
    return hashlib.sha256(text.partition("\nDATA;")[2].encode(errors="replace")).hexdigest()
