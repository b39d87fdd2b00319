"""Keeps what the panel shows up to date, so that drawing it computes nothing."""

import bpy

from ifcsteel.errors import InputError

from .bonsai_link import LiveModel, live_model
from .objects import member_of
from .sources import MODEL_CHANGED, SETTINGS_CHANGED
from .state import Session, state

_SECONDS = 1.0


def refresh() -> None:
    live, context = live_model(), bpy.context
    state.has_live_model, state.live_path = live is not None, live.path if live else None
    active = context.view_layer.objects.active if context.view_layer else None
    state.recorded = _recorded(live, active) if live and active else []
    if session := state.session:
        # A field can be set back, but a changed model or file stays changed.
        if session.stale in ("", SETTINGS_CHANGED):
            session.stale = session.baseline.change(context.scene.ifcsteel)
        member = member_of(session, active)
        if member is not session.active:
            session.active = member
            session.details = session.digest.details(member) if member else ()


def fresh_session() -> Session:
    """For whatever puts results where others will rely on them."""
    session = state.assessed()
    refresh()
    baseline = session.baseline
    session.stale = session.stale or baseline.change_on_disk() or baseline.unannounced_change()
    if session.stale:
        raise InputError(f"{session.stale} since these results; assess again first")
    return session


def redraw() -> None:
    for window in bpy.context.window_manager.windows:
        for area in window.screen.areas:
            for region in area.regions if area.type == "VIEW_3D" else ():
                if region.type == "UI":
                    region.tag_redraw()


def _recorded(live: LiveModel, obj: bpy.types.Object) -> list[tuple[str, str]]:
    entity = live.entity_of(obj)
    if entity is None or not entity.is_a("IfcElement"):
        return []
    from ifcopenshell.util.element import get_pset

    try:
        values = get_pset(entity, "Seismic_Input") or {}
    except (AttributeError, RuntimeError, TypeError):  # A damaged relation or set.
        return []
    return [(name, _text(value)) for name, value in values.items() if name != "id"]


def _text(value: object) -> str:
    if isinstance(value, list | tuple):
        return "; ".join(map(_text, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else str(value)


@bpy.app.handlers.persistent
def _on_update(_scene: bpy.types.Scene, depsgraph: bpy.types.Depsgraph) -> None:
    is_watched = state.job or (state.session and state.session.stale != MODEL_CHANGED)
    if is_watched and (live := live_model()):
        changed = (
            update.id.original
            for update in depsgraph.updates
            if isinstance(update.id, bpy.types.Object)
            and (update.is_updated_transform or update.is_updated_geometry)
        )
        state.edits += any(map(live.is_pending, changed))
    refresh()


@bpy.app.handlers.persistent
def _on_load(*_arguments: object) -> None:
    state.forget()


def _on_time() -> float:
    """For what raises no event: a project file saved in an editor, or Bonsai being enabled."""
    before = _shown()
    refresh()
    if session := state.session:
        session.stale = session.stale or session.baseline.change_on_disk()
    if _shown() != before:
        redraw()
    return _SECONDS


def _shown() -> tuple[object, ...]:
    session = state.session
    return state.has_live_model, state.live_path, state.recorded, session and session.stale


def start() -> None:
    bpy.app.handlers.depsgraph_update_post.append(_on_update)
    bpy.app.handlers.load_pre.append(_on_load)
    bpy.app.timers.register(_on_time, persistent=True)


def stop() -> None:
    bpy.app.handlers.depsgraph_update_post.remove(_on_update)
    bpy.app.handlers.load_pre.remove(_on_load)
    if bpy.app.timers.is_registered(_on_time):
        bpy.app.timers.unregister(_on_time)
    state.forget()
