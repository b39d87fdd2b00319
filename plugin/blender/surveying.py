"""The operators that record survey knowledge in Bonsai's model."""

from collections.abc import Collection, Mapping
from typing import Any

import bpy
from bpy.props import EnumProperty, StringProperty

from ifcsteel.errors import InputError
from ifcsteel.model.calculation import Origin
from ifcsteel.model.member import Member, Role
from ifcsteel.model.wording import counted

from . import form
from .bonsai_link import live_model
from .jobs import UNDOABLE, Command
from .state import state


class IFCSTEEL_OT_survey_topic(Command):
    """Show an empty form for this kind of knowledge"""

    bl_idname = "ifcsteel.survey_topic"
    bl_label = "Survey Topic"

    topic: EnumProperty(items=[(name, topic[0], "") for name, topic in form.TOPICS.items()])

    def perform(self, context: bpy.types.Context) -> None:
        form.open_topic(context.window_manager.ifcsteel, self.topic)


class IFCSTEEL_OT_explain(Command):
    """A label with its own tooltip, which Blender gives only to buttons."""

    bl_idname = "ifcsteel.explain"
    bl_label = "Meaning"

    text: StringProperty()

    @classmethod
    def description(cls, _context: bpy.types.Context, properties: Any) -> str:
        return str(properties.text)

    def perform(self, _context: bpy.types.Context) -> None:
        self.report({"INFO"}, self.text)


class _InputEdit(Command):
    bl_options = UNDOABLE

    def change(
        self, context: bpy.types.Context, given: Mapping[str, str], forgotten: Collection[str] = ()
    ) -> list[Any]:
        """Edits the selected elements, and returns them."""
        live = live_model()
        if live is None:
            raise InputError("Recording needs the model open in Bonsai; or use the project file")
        from ifcsteel.writing.ifc.inputs import plan_inputs
        from ifcsteel.writing.ifc.live import apply_edit

        selected = map(live.entity_of, context.view_layer.objects.selected)
        elements = [one for one in selected if one is not None and _may_be_member(one)]
        topic, name = context.window_manager.ifcsteel.topic, "beams, columns or braces"
        # A joint's finding selects its columns too, and on a column these keys describe the base.
        if topic == "BASE" or (topic == "CONNECTION" and given.get("type") != "splice"):
            elements = [one for one in elements if _is_column(one) == (topic == "BASE")]
            name = "columns" if topic == "BASE" else "beams or braces"
        if not elements:
            raise InputError(f"Select the {name} first")
        edit = plan_inputs(live.file, elements, given, forgotten)
        if edit.added or edit.removed or edit.narrowed:
            live.edit(self, lambda: apply_edit(live.file, edit))
            state.edits += 1
        return elements


class IFCSTEEL_OT_record(_InputEdit):
    """Write the filled fields to Seismic_Input on the selected elements"""

    bl_idname = "ifcsteel.record"
    bl_label = "Record on Selection"

    def perform(self, context: bpy.types.Context) -> None:
        given = form.filled(context.window_manager.ifcsteel)
        if not given:
            raise InputError("Fill in at least one field first")
        elements = self.change(context, given)
        message = f"Recorded on {counted(len(elements), 'element')}"
        if keys := _overruled(elements, given):
            self.report({"WARNING"}, f"{message}, but the project file's {', '.join(keys)} wins")
        else:
            self.report({"INFO"}, message)


class IFCSTEEL_OT_forget(_InputEdit):
    """Take every key of this topic's table out of the selected elements' own Seismic_Input"""

    bl_idname = "ifcsteel.forget"
    bl_label = "Forget"

    def perform(self, context: bpy.types.Context) -> None:
        from ifcsteel.project.schema import keys_of

        lists = context.window_manager.ifcsteel
        if not lists.topic:
            raise InputError("Choose a topic first")
        table = form.TOPICS[lists.topic][1]
        shared = keys_of("members") if table != "members" else {}
        self.change(context, {}, [key for key in keys_of(table) if key not in shared])


def _member(entity: Any) -> Member | None:
    """As the last run read it, if that was of Bonsai's model."""
    session = state.session
    is_live = session is not None and session.baseline.model() is not None
    return session.digest.by_step_id.get(entity.id()) if session and is_live else None


def _may_be_member(entity: Any) -> bool:
    """Slabs and walls get caught in a box selection. A proxy counts if it was read as a member."""
    return any(map(entity.is_a, ("IfcBeam", "IfcColumn", "IfcMember"))) or bool(_member(entity))


def _is_column(entity: Any) -> bool:
    member = _member(entity)
    return member.role is Role.COLUMN if member else bool(entity.is_a("IfcColumn"))


def _overruled(elements: list[Any], keys: Collection[str]) -> list[str]:
    """Those of the keys that the project file gave for any of the elements, at the last run."""
    if state.session is None:
        return []
    digest = state.session.digest
    members = [member for one in elements if (member := _member(one))]
    facts = {own for member in members for own in (member.facts, member.tests)}
    facts |= {joint.facts for one in members for joint in digest.building.connections_of[one.id]}
    stated = {k for own in facts for k, fact in own.given.items() if fact.origin is Origin.PROJECT}
    return [key for key in keys if key in stated]


CLASSES = (IFCSTEEL_OT_survey_topic, IFCSTEEL_OT_explain, IFCSTEEL_OT_record, IFCSTEEL_OT_forget)
