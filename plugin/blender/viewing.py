"""The operators that colour, mark and select."""

from collections.abc import Sequence

import bpy
from bpy.props import EnumProperty, IntProperty

from ifcsteel.errors import InputError
from ifcsteel.model.member import ElementId
from ifcsteel.model.wording import counted

from . import colouring, shapes
from .jobs import UNDOABLE, Command
from .objects import frame, member_of, objects_of, select
from .state import state

SCHEMES = [
    ("SCORE", "Score", "The worst %NBS of a member and its joints; their DCR under FEMA 356"),
    ("DCR", "DCR", "Demand over capacity under FEMA 356, when both guidelines were run"),
    ("ORIGIN", "Origin", "Where the steel was made"),
    ("CATEGORY", "Category", "NZS 3404 member category"),
    ("CONNECTION", "Joints", "The status of the worst connection that holds each member"),
]


class IFCSTEEL_OT_colour(Command):
    """Colour the members"""

    bl_idname = "ifcsteel.colour"
    bl_label = "Colour"
    bl_options = UNDOABLE

    by: EnumProperty(name="By", items=SCHEMES)

    def perform(self, context: bpy.types.Context) -> None:
        colouring.colour(context.scene, state.assessed(), self.by)


class IFCSTEEL_OT_restore_colours(Command):
    """Give the objects and the view the colours that they had"""

    bl_idname = "ifcsteel.restore_colours"
    bl_label = "Restore Colours"
    bl_options = UNDOABLE

    def perform(self, context: bpy.types.Context) -> None:
        colouring.restore(context.scene)


class IFCSTEEL_OT_toggle_markers(Command):
    """Show or remove a marker at each weak joint"""

    bl_idname = "ifcsteel.toggle_markers"
    bl_label = "Mark Weak Joints"
    bl_options = UNDOABLE

    def perform(self, context: bpy.types.Context) -> None:
        scene = context.scene
        if scene.ifcsteel.has_markers:
            shapes.remove_markers(scene)
        else:
            shapes.show_markers(scene, state.assessed())
        scene.ifcsteel.has_markers = not scene.ifcsteel.has_markers


class _Selection(Command):
    bl_options = UNDOABLE

    @classmethod
    def poll(cls, context: bpy.types.Context) -> bool:
        return bool(context.mode == "OBJECT")

    def pick(
        self, context: bpy.types.Context, elements: Sequence[ElementId], name: str = ""
    ) -> list[bpy.types.Object]:
        chosen = select(context, objects_of(state.assessed(), elements).values())
        message = f"Selected {counted(len(chosen), 'element')}" + (f": {name}" if name else "")
        if absent := len(set(elements)) - len(chosen):
            self.report({"WARNING"}, f"{message}; {absent:,} more are not in this view")
        else:
            self.report({"INFO"}, message)
        return chosen


class IFCSTEEL_OT_show_finding(_Selection):
    """Select and frame the finding's elements"""

    bl_idname = "ifcsteel.show_finding"
    bl_label = "Show Elements"

    index: IntProperty(name="Finding", min=0)

    def perform(self, context: bpy.types.Context) -> None:
        findings = state.assessed().digest.findings
        if self.index >= len(findings):
            raise InputError(f"These results have only {counted(len(findings), 'finding')}")
        frame(self.pick(context, findings[self.index].elements))


class IFCSTEEL_OT_show_governing(_Selection):
    """Select and frame the element that governs the result"""

    bl_idname = "ifcsteel.show_governing"
    bl_label = "Show What Governs"

    def perform(self, context: bpy.types.Context) -> None:
        frame(self.pick(context, state.assessed().digest.governing))


class IFCSTEEL_OT_select_similar(_Selection):
    """Select the whole group that the active member belongs to"""

    bl_idname = "ifcsteel.select_similar"
    bl_label = "Select Similar"

    by: EnumProperty(
        name="By",
        items=[
            ("MEMBER", "Member", "The same role and section"),
            ("CONNECTION", "Joints", "The same kinds of joint, between the same sections"),
        ],
    )

    def perform(self, context: bpy.types.Context) -> None:
        session = state.assessed()
        member = member_of(session, context.view_layer.objects.active)
        if member is None:
            raise InputError("Click a steel member first")
        group = session.digest.like_members if self.by == "MEMBER" else session.digest.like_joints
        name, like = group(member)
        self.pick(context, like or [member.id], name)


CLASSES = (
    IFCSTEEL_OT_colour,
    IFCSTEEL_OT_restore_colours,
    IFCSTEEL_OT_toggle_markers,
    IFCSTEEL_OT_show_finding,
    IFCSTEEL_OT_show_governing,
    IFCSTEEL_OT_select_similar,
)
