"""All that the extension knows of Bonsai, which was called BlenderBIM before its 0.8."""

import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path
from typing import Any

import bpy

from ifcsteel.model.member import ElementId

_PACKAGES = ("bonsai", "blenderbim")
_OFFSET_NAMES = (
    ("blender_offset_x", "blender_offset_y", "blender_offset_z"),
    ("blender_eastings", "blender_northings", "blender_orthogonal_height"),
)


class LiveModel:
    """The project that is open in Bonsai. Only the main thread may use it."""

    def __init__(self, tool: Any) -> None:
        self._ifc = tool.Ifc
        self.file = tool.Ifc.get()

    @property
    def path(self) -> Path | None:
        """None until a new project is saved."""
        project = getattr(bpy.context.scene, "BIMProperties", None)
        path = self._ask("get_path") or getattr(project, "ifc_file", "")
        return Path(bpy.path.abspath(str(path))) if path else None

    @property
    def last_edit(self) -> object:
        """Another object after each edit, undo or redo that Bonsai makes to the IFC data."""
        return next((step for step in reversed(self.file.history) if step.operations), None)

    def entity_of(self, obj: bpy.types.Object) -> Any:
        return self._ask("get_entity", obj)

    def object_of(self, element: ElementId) -> bpy.types.Object | None:
        try:
            entity = self.file.by_id(element.step_id)
        except RuntimeError:
            return None
        is_same = entity.is_a("IfcProduct") and (entity.GlobalId or "") == element.global_id
        return self._ask("get_object", entity) if is_same else None

    def is_pending(self, obj: bpy.types.Object) -> bool:
        """Moved or reshaped in Blender, which Bonsai only puts in the IFC data when it saves."""
        entity = self.entity_of(obj)
        if entity is None or not entity.is_a("IfcElement"):
            return False
        return bool(self._ask("is_edited", obj) or self._ask("is_moved", obj))

    def take_in(self, objects: Iterable[bpy.types.Object]) -> None:
        """Puts pending changes into the IFC data, as saving would."""
        for name in [obj.name for obj in objects if self.is_pending(obj)]:
            if self._ask("is_edited", bpy.data.objects[name]):
                bpy.ops.bim.update_representation(obj=name)
            if self._ask("is_moved", bpy.data.objects[name]):
                bpy.ops.bim.edit_object_placement(obj=name)

    def edit(self, operator: bpy.types.Operator, change: Callable[[], None]) -> None:
        """Makes the change as one step of Bonsai's undo, which does not roll back an exception."""
        undoable = getattr(self._ifc, "Operator", None)
        if undoable is None:
            change()
            return
        # Our operators cannot inherit from Bonsai's, which may be enabled after them or never.
        members = {
            "_execute": lambda _self, _context: change(),
            "__getattr__": lambda _self, name: getattr(operator, name),
        }
        type("Step", (undoable,), members)().execute(bpy.context)

    def origin(self, scene: bpy.types.Scene) -> tuple[list[float], complex]:
        """Blender's origin in the model, in metres, and the direction of its x axis in plan."""
        shift = getattr(scene, "BIMGeoreferenceProperties", None)
        if shift is None or not shift.has_blender_offset:
            return [0.0, 0.0, 0.0], 1 + 0j
        from ifcopenshell.util.unit import calculate_unit_scale

        names = next(names for names in _OFFSET_NAMES if hasattr(shift, names[0]))
        scale = calculate_unit_scale(self.file)
        axis = complex(float(shift.blender_x_axis_abscissa), float(shift.blender_x_axis_ordinate))
        return [float(getattr(shift, name)) * scale for name in names], axis / abs(axis)

    def _ask(self, question: str, *arguments: object) -> Any:
        """None from a release that lacks the call."""
        call = getattr(self._ifc, question, None)
        return call(*arguments) if call else None


def live_model() -> LiveModel | None:
    """Never imports Bonsai: importing its tools before it is enabled leaves it unable to start."""
    for package in _PACKAGES:
        # Bonsai is absent or has been disabled, or the name is another package's.
        with suppress(KeyError, AttributeError):
            tool = sys.modules.get(f"{package}.tool") or sys.modules[package].tool
            if (model := LiveModel(tool)).file is not None:
                return model
    return None


def has_bcf_panel(scene: bpy.types.Scene) -> bool:
    return hasattr(scene, "BCFProperties")


def shows_bcf(scene: bpy.types.Scene) -> bool:
    return has_bcf_panel(scene) and len(scene.BCFProperties.topics) > 0


def unload_bcf() -> None:
    bpy.ops.bim.unload_bcf_project()


def load_bcf(path: Path) -> None:
    bpy.ops.bim.load_bcf_project(filepath=str(path))
