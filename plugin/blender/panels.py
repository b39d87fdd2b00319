"""The Seismic tab. It only lays out what ``state`` holds."""

import textwrap
from typing import Any

import bpy

from .digest import Block
from .form import TOPICS
from .state import Session, state
from .viewing import SCHEMES

_ICONS = {"error": "CANCEL", "warning": "ERROR", "info": "INFO"}
_LETTER_PX = 5.9
_MARGINS_PX = 62
_USUAL_WIDTH_PX = 280
_NAME_SHARE = 0.64
_ICON_LETTERS = 4
_CLOSED = {"DEFAULT_CLOSED"}


def _letters() -> int:
    """How many fit across the panel. Blender's labels do not wrap, and lose their middles."""
    region, scale = bpy.context.region, bpy.context.preferences.system.ui_scale or 1.0
    room = (region.width / scale if region else _USUAL_WIDTH_PX) - _MARGINS_PX
    return max(int(room / _LETTER_PX), 16)


def _paragraph(layout: Any, text: str, icon: str = "NONE", is_faint: bool = False) -> None:
    letters = _letters() - (0 if icon == "NONE" else _ICON_LETTERS)
    column = layout.column(align=True)
    column.scale_y, column.active = 0.8, not is_faint
    for number, line in enumerate(textwrap.wrap(text, letters)):
        column.label(
            text=line, icon="BLANK1" if number and icon != "NONE" else icon, translate=False
        )


def _alert(layout: Any, text: str, icon: str) -> None:
    box = layout.box()
    box.alert = True
    _paragraph(box, text, icon)


def _pair(layout: Any, name: str, value: str) -> None:
    if max(len(name) / _NAME_SHARE, len(value) / (1 - _NAME_SHARE)) > _letters():
        _paragraph(layout, f"{name}: {value}")
        return
    row = layout.split(factor=_NAME_SHARE)
    row.scale_y = 0.8
    row.label(text=name, translate=False)
    row.label(text=value, translate=False)


class _Panel(bpy.types.Panel):
    bl_space_type = "VIEW_3D"
    bl_region_type = "UI"
    bl_category = "Seismic"


class _ResultsPanel(_Panel):
    @classmethod
    def poll(cls, _context: bpy.types.Context) -> bool:
        return state.session is not None


class IFCSTEEL_PT_assess(_Panel):
    bl_label = "Assessment"

    def draw(self, context: bpy.types.Context) -> None:
        layout, settings = self.layout, context.scene.ifcsteel
        if state.has_live_model:
            name = state.live_path.name if state.live_path else "unsaved project"
            layout.label(text=f"In Bonsai: {name}", icon="FILE_3D")
        else:
            layout.prop(settings, "filepath", text="", placeholder="IFC file")
        layout.row().prop(settings, "guideline", expand=True)
        row = layout.row(align=True)
        row.scale_y = 1.4
        if job := state.job:
            row.progress(factor=job.share, text=job.step)
            row.operator("ifcsteel.cancel", text="", icon="X")
        else:
            row.operator("ifcsteel.assess", icon="PLAY")
        if state.error:
            _alert(layout, state.error, "CANCEL")
        if state.session:
            _draw_rating(layout, state.session)
        elif settings.coloured_by or settings.has_markers:
            _alert(layout, "The colours and markers are from an earlier run.", "ERROR")
            layout.operator("ifcsteel.restore_colours")
            if settings.has_markers:
                layout.operator("ifcsteel.toggle_markers", text="Remove Markers")


def _draw_rating(layout: Any, session: Session) -> None:
    if session.stale:
        _alert(layout, f"Stale results. {session.stale}; assess again.", "ERROR")
    box = layout.box()
    box.active = not session.stale
    for line in session.digest.headlines:
        _paragraph(box, f"{line.guideline}: {line.result}", "HOME")
        _paragraph(box, line.because[:1].upper() + line.because[1:])
    if session.digest.governing:
        box.operator("ifcsteel.show_governing", icon="ZOOM_SELECTED")
    _paragraph(box, session.digest.extent, is_faint=True)


class IFCSTEEL_PT_scope(_ResultsPanel):
    bl_label = "The Steel Frame Only"
    bl_parent_id = "IFCSTEEL_PT_assess"
    bl_options = _CLOSED

    def draw(self, _context: bpy.types.Context) -> None:
        for text in state.assessed().digest.scope:
            _paragraph(self.layout, text)


class IFCSTEEL_PT_building(_Panel):
    bl_label = "Building and Site"

    def draw(self, context: bpy.types.Context) -> None:
        layout, settings = self.layout, context.scene.ifcsteel
        row = layout.row(align=True)
        row.prop(settings, "project", text="", placeholder="Project file (MODEL.toml)")
        row.operator("ifcsteel.open_project", text="", icon="GREASEPENCIL")
        column = layout.column(align=True)
        column.use_property_split, column.use_property_decorate = True, False
        keys = ["year"]
        keys += ["importance_level", "town", "z", "soil"] * (settings.guideline != "fema356")
        keys += ["level", "sxs_g", "sx1_g"] * (settings.guideline != "c6")
        for key in keys:
            column.prop(settings, key, placeholder="From project file")


class IFCSTEEL_PT_colours(_ResultsPanel):
    bl_label = "Colours"

    def draw(self, context: bpy.types.Context) -> None:
        layout, settings, digest = self.layout, context.scene.ifcsteel, state.assessed().digest
        row = layout.row(align=True)
        for name, title, _ in SCHEMES:
            if name in digest.schemes:
                is_on = settings.coloured_by == name
                row.operator("ifcsteel.colour", text=title, depress=is_on).by = name
        if scheme := digest.schemes.get(settings.coloured_by):
            legend = layout.column(align=True)
            for band, count in scheme.legend:
                row = legend.row(align=True)
                row.template_node_socket(color=(*band.rgb, 1.0))
                row.label(text=f"{band.label} ({count:,})")
        row = layout.row()
        text = f"Weak Joints ({len(digest.weak_joints):,})"
        row.operator("ifcsteel.toggle_markers", text=text, depress=settings.has_markers)
        row.operator("ifcsteel.restore_colours")


class IFCSTEEL_UL_findings(bpy.types.UIList):
    def draw_item(
        self,
        _context: Any,
        layout: Any,
        _lists: Any,
        row: Any,
        _icon: int,
        _active_data: Any,
        _active_property: str,
    ) -> None:
        letters = _letters() - 2 * _ICON_LETTERS
        text = (
            row.name if len(row.name) <= letters else f"{row.name[:letters]}\N{HORIZONTAL ELLIPSIS}"
        )
        layout.label(text=text, icon=_ICONS[row.severity], translate=False)

    def draw_filter(self, _context: Any, _layout: Any) -> None:
        """The filters are above the list, where they can be seen."""

    def filter_items(self, _context: Any, lists: Any, _name: str) -> tuple[list[int], list[int]]:
        return [self.bitflag_filter_item * lists.lets_through(row) for row in lists.findings], []


class IFCSTEEL_PT_findings(_ResultsPanel):
    bl_label = "Findings"

    def draw(self, context: bpy.types.Context) -> None:
        layout, lists = self.layout, context.window_manager.ifcsteel
        findings = state.assessed().digest.findings
        filters = layout.column(align=True)
        filters.row(align=True).prop(lists, "severities")
        filters.prop(lists, "search", text="", icon="VIEWZOOM")
        layout.template_list(
            "IFCSTEEL_UL_findings",
            "",
            lists,
            "findings",
            lists,
            "finding",
            item_dyntip_propname="name",
            rows=4,
        )
        if 0 <= lists.finding < len(findings):
            finding, box = findings[lists.finding], layout.box()
            _paragraph(box, finding.title, _ICONS[finding.severity])
            _paragraph(box, finding.message)
            _paragraph(box, finding.next_step, "FORWARD")
            supply = f"supply {', '.join(finding.supply)}" if finding.supply else ""
            footnote = "; ".join(filter(None, (finding.kind, finding.clause, supply)))
            _paragraph(box, footnote, is_faint=True)


class IFCSTEEL_PT_element(_ResultsPanel):
    bl_label = "Active Element"

    def draw(self, context: bpy.types.Context) -> None:
        layout, lists, session = self.layout, context.window_manager.ifcsteel, state.assessed()
        member = session.active
        if member is None:
            layout.label(text="Click a steel member")
            return
        about = (member.name, f"{member.section.designation} {member.role}", member.storey)
        _paragraph(layout, ", ".join(filter(None, about)))
        row = layout.row(align=True)
        row.operator("ifcsteel.select_similar").by = "MEMBER"
        row.operator("ifcsteel.select_similar", text="Similar Joints").by = "CONNECTION"
        layout.row().prop(lists, "tab", expand=True)
        layout.prop(lists, "shows_origins")
        for block in session.details:
            if block.tab == lists.tab:
                box = layout.box()
                box.active = not session.stale
                _draw_block(box, block, lists.shows_origins)


def _draw_block(box: Any, block: Block, shows_origins: bool) -> None:
    if block.title:
        _paragraph(box, block.title)
    column = box.column(align=True)
    for row in block.rows:
        _pair(column, row.label, row.text)
        if shows_origins and row.origin:
            _paragraph(column, row.origin, "BLANK1", is_faint=True)
    for note in block.notes:
        _paragraph(box, note, is_faint=True)


class IFCSTEEL_PT_survey(_Panel):
    bl_label = "Survey"
    bl_options = _CLOSED

    def draw(self, context: bpy.types.Context) -> None:
        layout, lists = self.layout, context.window_manager.ifcsteel
        if not state.has_live_model:
            _paragraph(layout, "Open the model in Bonsai to record on it, or use the project file.")
            return
        row = layout.row(align=True)
        for name, (title, _, _) in TOPICS.items():
            is_on = lists.topic == name
            row.operator("ifcsteel.survey_topic", text=title, depress=is_on).topic = name
        if lists.topic:
            _draw_form(layout, lists)
        if state.recorded:
            column = layout.box().column(align=True)
            column.label(text="Seismic_Input of the active element")
            for name, value in state.recorded:
                _pair(column, name, value)


def _draw_form(layout: Any, lists: Any) -> None:
    column = layout.column(align=True)
    for field in lists.fields:
        row = column.split(factor=0.58, align=True)
        name = row.row()
        name.alignment = "LEFT"
        name.operator("ifcsteel.explain", text=field.label, emboss=False).text = field.meaning
        row.prop(field, "choice" if field.choices else "text", text="")
    layout.prop(lists, "another_key", text="", icon="ADD", placeholder="Another key")
    row = layout.split(factor=0.7, align=True)
    row.operator("ifcsteel.record", icon="GREASEPENCIL")
    row.operator("ifcsteel.forget")


class IFCSTEEL_PT_outputs(_ResultsPanel):
    bl_label = "Outputs"
    bl_options = _CLOSED

    def draw(self, context: bpy.types.Context) -> None:
        layout, session = self.layout, state.assessed()
        layout.prop(context.scene.ifcsteel, "folder", text="", placeholder="Beside the model")
        column = layout.column(align=True)
        column.enabled = not session.stale and state.job is None
        if session.baseline.live_file is not None:
            column.operator("ifcsteel.write_sets", icon="PROPERTIES")
        column.operator("ifcsteel.export_bcf", icon="EXPORT")
        column.operator("ifcsteel.open_report", icon="URL")
        column.operator("ifcsteel.export_all", icon="FILE_FOLDER")


CLASSES = (
    IFCSTEEL_UL_findings,
    IFCSTEEL_PT_assess,
    IFCSTEEL_PT_scope,
    IFCSTEEL_PT_building,
    IFCSTEEL_PT_colours,
    IFCSTEEL_PT_findings,
    IFCSTEEL_PT_element,
    IFCSTEEL_PT_survey,
    IFCSTEEL_PT_outputs,
)
