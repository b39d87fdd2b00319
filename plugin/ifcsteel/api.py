"""The calls that scripts, the command line and the Blender panel share."""

import json
import os
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ifcsteel.assessment.run import assess_building
from ifcsteel.choices import GUIDELINES
from ifcsteel.collector import seldom_collecting
from ifcsteel.errors import InputError
from ifcsteel.model.results import Assessment
from ifcsteel.progress import Progress, part_of, silent
from ifcsteel.project.load import ProjectSource, load_project
from ifcsteel.reading.building import ModelSource, read_building
from ifcsteel.reading.files import OpenModel, open_model
from ifcsteel.writing.results_json import results_json

__all__ = ["Assessment", "Run", "as_dict", "assess", "default_project", "run"]


def assess(
    path_or_open_file: ModelSource, project: ProjectSource = None, guideline: str = "c6"
) -> Assessment:
    """Assess an IFC model, a path, a stream or an ``ifcopenshell.file``. Nothing is written.

    ``project`` is a project file's path, or a mapping of the same shape; it defaults to the model's
    name with ``.toml``, if there is one. ``guideline`` is ``c6``, ``fema356`` or ``both``.
    Raises InputError for input that cannot be used.
    """
    return run(path_or_open_file, project, guideline).assessment


def as_dict(assessment: Assessment) -> dict[str, Any]:
    """What ``results.json`` would hold."""
    return dict(json.loads(b"".join(results_json(assessment))))


@dataclass(frozen=True)
class Run:
    """An assessment, with what its writers need of the input."""

    assessment: Assessment
    model: OpenModel
    inputs: tuple[Path, ...]
    """The files that were read, which no output may replace."""


@seldom_collecting()
def run(
    model: ModelSource,
    project: ProjectSource = None,
    guideline: str = "c6",
    overrides: Mapping[str, Any] | None = None,
    progress: Progress = silent,
) -> Run:
    if guideline not in GUIDELINES:
        raise InputError(f'unknown guideline "{guideline}"; choose {", ".join(GUIDELINES)}')
    paths = (Path(model),) if isinstance(model, str | os.PathLike) else ()
    if project is None and paths:
        project = default_project(paths[0])
    progress("Opening the model", 0.0)
    loaded = load_project(project, overrides)
    opened = open_model(model)
    building = read_building(opened, loaded, part_of(progress, 0.1, 0.6))
    assessment = assess_building(building, guideline, part_of(progress, 0.6, 1.0))
    return Run(assessment, opened, (*paths, *loaded.files))


def default_project(model: Path) -> Path | None:
    beside = model.parent / f"{model.stem}.toml"
    return beside if beside != model and os.path.isfile(beside) else None
