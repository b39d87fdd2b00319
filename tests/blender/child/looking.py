"""What a user sees: the panel's text, the selection, and error messages."""

import sys
import types

import bpy

EXTENSION = "bl_ext.user_default.ifcsteel"


class Layout:
    """Collects text, and refuses a property, operator or icon that Blender does not know."""

    def __init__(self, texts):
        self.texts = texts

    def __getattr__(self, name):
        known = bpy.types.UILayout.bl_rna.functions[name].parameters

        def call(*arguments, **named):
            assert set(named) <= set(known.keys()), (name, named)
            assert "icon" not in named or named["icon"] in known["icon"].enum_items
            if name == "prop":
                assert arguments[1] in arguments[0].bl_rna.properties
            if name == "operator":
                getattr(bpy.ops.ifcsteel, arguments[0].split(".")[1]).get_rna_type()
            self.texts.append(named.get("text", ""))
            return Layout(self.texts)

        return call


def module(name):
    return sys.modules[f"{EXTENSION}.{name}"]


def panel_text():
    bpy.context.view_layer.update()
    texts = []
    for panel in module("panels").CLASSES:
        is_shown = not hasattr(panel, "poll") or panel.poll(bpy.context)
        if issubclass(panel, bpy.types.Panel) and is_shown:
            panel.draw(types.SimpleNamespace(layout=Layout(texts)), bpy.context)
    return " ".join(filter(None, texts))


def click(*objects):
    for obj in bpy.context.view_layer.objects:
        obj.select_set(obj in objects)
    bpy.context.view_layer.objects.active = objects[0]
    bpy.context.view_layer.update()


def selected():
    return list(bpy.context.view_layer.objects.selected)


def refusal(operator, **properties):
    try:
        operator(**properties)
    except RuntimeError as error:
        assert "Traceback" not in str(error), error
        return str(error)
    raise AssertionError("the operator did not refuse")
