"""The operators that put the results into the model and into files."""

from collections.abc import Callable
from pathlib import Path

import bpy

from ifcsteel.choices import OUTPUTS
from ifcsteel.errors import InputError, OutputError
from ifcsteel.progress import Progress

from . import bonsai_link
from .jobs import UNDOABLE, Command, LongCommand
from .sources import path_of
from .watch import fresh_session


class IFCSTEEL_OT_write_sets(Command):
    """Write the results into Bonsai's model as property sets, in place of earlier ones"""

    bl_idname = "ifcsteel.write_sets"
    bl_label = "Write Property Sets"
    bl_options = UNDOABLE

    def perform(self, _context: bpy.types.Context) -> None:
        session = fresh_session()
        live = session.baseline.model()
        if live is None:
            raise InputError("This model is not open in Bonsai; Write All Outputs makes a copy")
        from ifcsteel.writing.ifc.edit import plan_edit
        from ifcsteel.writing.ifc.live import apply_edit

        edit = plan_edit(live.file, session.digest.run.assessment)
        live.edit(self, lambda: apply_edit(live.file, edit))
        # Results are no input, so they leave the results fresh.
        session.baseline.accept(live, live.file.to_string())
        session.stale = ""
        self.report({"INFO"}, "Wrote the property sets; save the project to keep them")


class _Export(LongCommand):
    kinds: tuple[str, ...] = ()

    def prepare(self, context: bpy.types.Context) -> Callable[[Progress], dict[str, Path]]:
        session = fresh_session()
        from ifcsteel.outputs import Request, default_folder, write_outputs

        model, folder = session.baseline.path, path_of(context.scene.ifcsteel.folder)
        if folder is None and model is not None:
            folder = model.parent / default_folder(model)
        if folder is None:
            raise OutputError("The model has not been saved; choose a folder for the outputs")
        request = Request(folder, self.kinds)
        return lambda progress: write_outputs(session.digest.run, request, progress)


class IFCSTEEL_OT_export_bcf(_Export):
    """Write the findings as BCF 2.1, and load them into Bonsai's BCF panel"""

    bl_idname = "ifcsteel.export_bcf"
    bl_label = "Export BCF"
    bl_options = UNDOABLE
    kinds = ("bcf",)

    def invoke(self, context: bpy.types.Context, event: bpy.types.Event) -> set[str]:
        if bonsai_link.shows_bcf(context.scene) and not bpy.app.background:
            message = "This replaces the issues in Bonsai's BCF panel. Unsaved comments are lost."
            return set(context.window_manager.invoke_confirm(self, event, message=message))
        return super().invoke(context, event)

    def prepare(self, context: bpy.types.Context) -> Callable[[Progress], dict[str, Path]]:
        work = super().prepare(context)
        if bonsai_link.shows_bcf(context.scene):
            # Bonsai holds its file open, and Windows replaces no open file.
            bonsai_link.unload_bcf()
        return work

    def finish(self, context: bpy.types.Context, result: dict[str, Path]) -> None:
        if bonsai_link.has_bcf_panel(context.scene):
            bonsai_link.load_bcf(result["bcf"])
        self.report({"INFO"}, f"Wrote {result['bcf']}")


class IFCSTEEL_OT_open_report(_Export):
    """Write the report, and open it in your browser"""

    bl_idname = "ifcsteel.open_report"
    bl_label = "Open Report"
    kinds = ("html",)

    def finish(self, _context: bpy.types.Context, result: dict[str, Path]) -> None:
        self.hand_over(result["html"])


class IFCSTEEL_OT_export_all(_Export):
    """Write an assessed copy of the model, the issues, results.json, the report and schedules"""

    bl_idname = "ifcsteel.export_all"
    bl_label = "Write All Outputs"
    kinds = OUTPUTS

    def finish(self, _context: bpy.types.Context, result: dict[str, Path]) -> None:
        self.report({"INFO"}, f"Wrote {len(result)} files in {result['json'].parent}")


CLASSES = (
    IFCSTEEL_OT_write_sets,
    IFCSTEEL_OT_export_bcf,
    IFCSTEEL_OT_open_report,
    IFCSTEEL_OT_export_all,
)
