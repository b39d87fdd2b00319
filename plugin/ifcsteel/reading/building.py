"""The whole of reading: from a model and a project to a Building."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from ifcsteel.model.building import Building
from ifcsteel.progress import Progress, part_of, silent
from ifcsteel.project.entries import Project
from ifcsteel.project.load import ProjectSource, load_project
from ifcsteel.reading.elements import read_contents
from ifcsteel.reading.files import OpenModel, open_model
from ifcsteel.reading.knowledge import Knowledge
from ifcsteel.reading.topology.connect import connect
from ifcsteel.reading.topology.frames import find_frames

ModelSource = Any
"""A path, an ``ifcopenshell.file`` or an OpenModel."""


def read_building(
    model: ModelSource, project: Project | ProjectSource = None, progress: Progress = silent
) -> Building:
    if project is None or isinstance(project, str | os.PathLike | Mapping):
        project = load_project(project)
    opened = model if isinstance(model, OpenModel) else open_model(model)
    contents = read_contents(
        opened, project.year, project.prevailing_origin, part_of(progress, 0, 0.6)
    )
    progress("Finding joints", 0.6)
    found = connect(contents, {})
    knowledge = Knowledge(project, contents.inputs, found, opened.file)
    building = knowledge.applied_to(
        connect(contents, knowledge.roles) if knowledge.roles else found
    )
    progress("Finding frames", 0.9)
    checksums = (*building.source.checksums, *((p.name, sha) for p, sha in project.files.items()))
    return replace(
        building,
        frames=find_frames(building),
        source=replace(building.source, checksums=checksums),
    )
