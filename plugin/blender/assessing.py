"""The operators that run an assessment."""

import os
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import bpy
from bpy.props import StringProperty

from ifcsteel.errors import InputError, OutputError
from ifcsteel.progress import Progress

from . import colouring, shapes
from .digest import Digest
from .jobs import UNDOABLE, Command, LongCommand
from .objects import frame, objects_of
from .sources import Source, overrides_of, path_of, take_source
from .state import Session, state

_ONE_CALL = {"SKIP_SAVE", "HIDDEN"}


class IFCSTEEL_OT_assess(LongCommand):
    """Assess the model as it is now, unsaved edits included"""

    bl_idname = "ifcsteel.assess"
    bl_label = "Assess"
    bl_options = UNDOABLE

    filepath: StringProperty(description="An IFC file, in place of the panel's", options=_ONE_CALL)
    project: StringProperty(description="In place of the panel's project file", options=_ONE_CALL)
    guideline: StringProperty(description="c6, fema356 or both", options=_ONE_CALL)

    def prepare(self, context: bpy.types.Context) -> Callable[[Progress], Session]:
        settings = context.scene.ifcsteel
        source, baseline = take_source(context, self.filepath)
        named, overrides = path_of(self.project or settings.project), overrides_of(settings)
        guideline = self.guideline.lower() or settings.guideline

        def work(progress: Progress) -> Session:
            from ifcsteel import api

            project = named or (api.default_project(source.path) if source.path else None)
            baseline.stamp(filter(None, [project or _beside(source)]))
            _check_fields(project, overrides)
            done = api.run(source.opened(), project, guideline, overrides, progress)
            baseline.stamp(done.inputs)
            return Session(Digest(done), baseline)

        return work

    def finish(self, context: bpy.types.Context, result: Session) -> None:
        scene, earlier, state.session = context.scene, state.session, result
        _list_findings(context.window_manager.ifcsteel, result.digest)
        if result.baseline.live_file is not None:
            shapes.remove_steel(scene)
        else:
            shapes.show_steel(scene, result)
            if earlier is None or earlier.baseline.path != result.baseline.path:
                context.view_layer.update()
                frame(objects_of(result, result.digest.building.member).values())
        if scene.ifcsteel.coloured_by in result.digest.schemes:
            colouring.colour(scene, result, scene.ifcsteel.coloured_by)
        else:
            colouring.restore(scene)
        if scene.ifcsteel.has_markers:
            shapes.show_markers(scene, result)
        lines = (f"{line.guideline}: {line.result}" for line in result.digest.headlines)
        self.report({"INFO"}, "; ".join(lines))


class IFCSTEEL_OT_cancel(Command):
    """Stop the run, and keep the earlier results"""

    bl_idname = "ifcsteel.cancel"
    bl_label = "Cancel"

    def perform(self, _context: bpy.types.Context) -> None:
        if state.job:
            state.job.cancel()


class IFCSTEEL_OT_open_project(LongCommand):
    """Open the project file in your editor. If there is none, write one to fill in"""

    bl_idname = "ifcsteel.open_project"
    bl_label = "Edit Project File"

    def prepare(self, context: bpy.types.Context) -> Callable[[Progress], Path]:
        source, _ = take_source(context)
        path = path_of(context.scene.ifcsteel.project) or _beside(source)
        if path is None:
            raise OutputError("Save the model first, or name a project file")

        def work(progress: Progress) -> Path:
            from ifcsteel.reading.building import read_building
            from ifcsteel.writing.files import write_whole
            from ifcsteel.writing.project_template import project_template

            if not os.path.lexists(path):
                template = project_template(read_building(source.opened(), progress=progress))
                write_whole({path: lambda: [template.encode()]})
            return path

        return work

    def finish(self, _context: bpy.types.Context, result: Path) -> None:
        self.hand_over(result)


def _beside(source: Source) -> Path | None:
    return source.path.parent / f"{source.path.stem}.toml" if source.path else None


def _check_fields(project: Path | None, overrides: Mapping[str, Mapping[str, str]]) -> None:
    from ifcsteel.project.load import load_project
    from ifcsteel.project.values import facts_from

    # The run would refuse a wrong value too, but in the project file's name.
    for table, fields in overrides.items():
        facts_from(table, fields, "The panel")
    site = overrides.get("site", {})
    if project and "town" in site:
        given = load_project(project).settings["site"].given
        if keys := [key for key in ("z", "fault_distance_km") if key in given and key not in site]:
            raise InputError(
                f"{project.name} gives [site] {' and '.join(keys)}, which would win over the town "
                "in the panel; clear one of them"
            )


def _list_findings(lists: Any, digest: Digest) -> None:
    lists.finding = -1
    lists.findings.clear()
    for finding in digest.findings:
        row = lists.findings.add()
        row.name, row.severity, row.kind = finding.title, finding.severity.value, finding.kind


CLASSES = (IFCSTEEL_OT_assess, IFCSTEEL_OT_cancel, IFCSTEEL_OT_open_project)
