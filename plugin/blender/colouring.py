"""Colours the objects. What they had is kept on them, so it survives undo, saving and reopening."""

from functools import cache

import bpy
from mathutils import Color

from ifcsteel.errors import InputError
from ifcsteel.writing.colours import Band

from .objects import objects_of, views
from .state import Session

_EARLIER = "ifcsteel_earlier"
_FADED = (0.6, 0.6, 0.6, 0.05)


def colour(scene: bpy.types.Scene, session: Session, name: str) -> None:
    """The model's other elements fade, since slabs and walls would hide the steel."""
    scheme = session.digest.schemes.get(name)
    if scheme is None:
        raise InputError("These results have nothing of that kind; assess to both guidelines")
    members = objects_of(session, scheme.bands)
    colours = {obj: _rgba(scheme.bands[element]) for element, obj in members.items()}
    if live := session.baseline.model():
        others = (obj for obj in scene.objects if obj.type == "MESH" and obj not in colours)
        colours |= {obj: _FADED for obj in others if live.entity_of(obj) is not None}
    for obj, new in colours.items():
        if _EARLIER not in obj:
            obj[_EARLIER] = obj.color[:]
        obj.color = new
    _show_object_colours(scene)
    scene.ifcsteel.coloured_by = name


def restore(scene: bpy.types.Scene) -> None:
    for obj in scene.objects:
        if _EARLIER in obj:
            obj.color = obj[_EARLIER][:]
            del obj[_EARLIER]
    if _EARLIER in scene:
        for place, shading in _shadings(scene).items():
            if earlier := scene[_EARLIER].get(place):
                shown = shading.type
                shading.type, shading.color_type = "SOLID", earlier["colours"]
                shading.type = earlier["type"] if shown == "SOLID" else shown
        del scene[_EARLIER]
    scene.ifcsteel.coloured_by = ""


@cache
def _rgba(band: Band) -> tuple[float, ...]:
    """In Blender's linear light."""
    return (*Color(band.rgb).from_srgb_to_scene_linear(), 1.0)


def _show_object_colours(scene: bpy.types.Scene) -> None:
    """Only solid shading shows them."""
    earlier = scene[_EARLIER].to_dict() if _EARLIER in scene else {}
    open_views = [area.spaces.active.shading for area in views()]
    for place, shading in _shadings(scene).items():
        if place == "render" or shading in open_views:
            shown, shading.type = shading.type, "SOLID"
            earlier.setdefault(place, {"type": shown, "colours": shading.color_type})
            shading.color_type = "OBJECT"
    scene[_EARLIER] = earlier


def _shadings(scene: bpy.types.Scene) -> dict[str, bpy.types.View3DShading]:
    """Of the render, and of every workspace's 3D views, under names that last."""
    shadings = {"render": scene.display.shading}
    for screen in bpy.data.screens:
        for number, area in enumerate(screen.areas):
            if area.type == "VIEW_3D":
                shadings[f"{screen.name[:50]}/{number}"] = area.spaces.active.shading
    return shadings
