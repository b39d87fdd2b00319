"""As much of Bonsai's ``tool.Ifc`` as the extension calls, since Bonsai is not a pip package."""

import sys
import types

import bpy
import ifcopenshell


class Ifc:
    file = path = None

    class Operator:
        def execute(self, context):
            assert self.bl_idname
            Ifc.file.begin_transaction()
            self._execute(context)
            Ifc.file.end_transaction()
            return {"FINISHED"}

    @classmethod
    def get(cls):
        return cls.file

    @classmethod
    def get_path(cls):
        return cls.path

    @classmethod
    def get_entity(cls, obj):
        return cls.file.by_id(obj["step_id"]) if obj and "step_id" in obj else None

    @classmethod
    def get_object(cls, entity):
        return bpy.data.objects.get(f"{entity.is_a()}/{entity.Name}")


def open_project(path, package="bonsai"):
    """Gives the ``tool.Ifc`` that now shows the model."""
    tool = sys.modules[f"{package}.tool"] = types.ModuleType(f"{package}.tool")
    tool.Ifc = Ifc
    Ifc.file, Ifc.path = ifcopenshell.open(str(path)), str(path)
    for entity in Ifc.file.by_type("IfcElement"):
        obj = bpy.data.objects.new(f"{entity.is_a()}/{entity.Name}", bpy.data.meshes.new("Body"))
        obj["step_id"] = entity.id()
        bpy.context.scene.collection.objects.link(obj)
    return Ifc


def undo():
    Ifc.file.undo()
