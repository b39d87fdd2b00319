"""The Seismic tab of Blender's sidebar. GPL-3.0-or-later; see LICENSE in this folder."""

from .libraries import advice


def register() -> None:
    try:
        from . import registry
    except ImportError as error:
        raise ImportError(advice([error.name or "ifcsteel"])) from None
    registry.register()


def unregister() -> None:
    from . import registry

    registry.unregister()
