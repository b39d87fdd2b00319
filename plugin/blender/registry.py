"""Everything that Blender is told about."""

import bpy

from . import assessing, colouring, exporting, panels, properties, shapes, surveying, viewing, watch

_register_classes, _unregister_classes = bpy.utils.register_classes_factory(
    (
        *properties.CLASSES,
        *assessing.CLASSES,
        *viewing.CLASSES,
        *surveying.CLASSES,
        *exporting.CLASSES,
        *panels.CLASSES,
    )
)


def register() -> None:
    _register_classes()
    bpy.types.Scene.ifcsteel = bpy.props.PointerProperty(type=properties.Settings)
    bpy.types.WindowManager.ifcsteel = bpy.props.PointerProperty(type=properties.Lists)
    watch.start()


def unregister() -> None:
    watch.stop()
    for scene in bpy.data.scenes:
        colouring.restore(scene)
        shapes.remove_markers(scene)
        scene.ifcsteel.has_markers = False
    del bpy.types.WindowManager.ifcsteel
    del bpy.types.Scene.ifcsteel
    _unregister_classes()
