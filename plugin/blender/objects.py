"""From elements to Blender's objects and back, with Bonsai or without."""

import math
from collections.abc import Iterable

import bpy
from mathutils import Vector

from ifcsteel.model.member import ElementId, Member

from .state import Session

GLOBAL_ID, STEP_ID = "ifcsteel_global_id", "ifcsteel_step_id"
"""The custom properties of an object that stands for a member of a model on disk."""

_NEAREST_VIEW_M = 4.0
_VIEW_SENSOR_MM = 72.0


def objects_of(
    session: Session, elements: Iterable[ElementId]
) -> dict[ElementId, bpy.types.Object]:
    if session.baseline.live_file is None:
        own = {_stands_for(obj): obj for obj in bpy.context.scene.objects if STEP_ID in obj}
        return {element: own[element] for element in elements if element in own}
    live = session.baseline.model()
    return {element: obj for element in elements if live and (obj := live.object_of(element))}


def member_of(session: Session, obj: bpy.types.Object | None) -> Member | None:
    if obj is None:
        return None
    if session.baseline.live_file is None:
        return session.digest.building.member.get(_stands_for(obj))
    live = session.baseline.model()
    entity = live.entity_of(obj) if live else None
    return None if entity is None else session.digest.by_step_id.get(entity.id())


def _stands_for(obj: bpy.types.Object) -> ElementId:
    return ElementId(obj.get(GLOBAL_ID, ""), obj.get(STEP_ID, 0))


def select(
    context: bpy.types.Context, objects: Iterable[bpy.types.Object]
) -> list[bpy.types.Object]:
    """Selects these alone, and shows them. Those in excluded collections cannot be selected."""
    layer = context.view_layer
    layer.update()
    present = set(layer.objects)
    chosen = [obj for obj in objects if obj in present]
    for obj in list(layer.objects.selected):
        obj.select_set(False)
    for obj in chosen:
        if obj.hide_get():
            obj.hide_set(False)
        obj.select_set(True)
    if chosen and layer.objects.active not in chosen:
        layer.objects.active = chosen[0]
    return chosen


def frame(objects: Iterable[bpy.types.Object]) -> None:
    corners = [obj.matrix_world @ Vector(corner) for obj in objects for corner in obj.bound_box]
    if not corners:
        return
    low, high = (Vector(map(end, zip(*corners, strict=True))) for end in (min, max))
    for area in views():
        space = area.spaces.active
        sidebar = max(region.width for region in area.regions if region.type == "UI")
        clear = min(max(area.width - 2 * sidebar, area.width / 2), area.height)
        # The lens spans the longer side of the view.
        shorter = clear / max(area.width, area.height, 1) or 1.0
        half_angle = math.atan(_VIEW_SENSOR_MM / 2 / space.lens * shorter)
        view = space.region_3d
        view.view_location = (low + high) / 2
        view.view_distance = max((high - low).length / 2 / math.sin(half_angle), _NEAREST_VIEW_M)
        if view.view_perspective == "CAMERA":
            view.view_perspective = "PERSP"


def views() -> list[bpy.types.Area]:
    windows = bpy.context.window_manager.windows
    return [area for window in windows for area in window.screen.areas if area.type == "VIEW_3D"]
