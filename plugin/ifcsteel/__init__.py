"""Seismic assessment of existing steel buildings from IFC models.

The names in ``__all__`` are the public interface. Every module below this one is internal.
"""

from typing import TYPE_CHECKING, Any

from ifcsteel.errors import IfcSteelError, InputError, OutputError
from ifcsteel.version import __version__

if TYPE_CHECKING:
    from ifcsteel.api import Assessment, as_dict, assess

__all__ = [
    "Assessment",
    "IfcSteelError",
    "InputError",
    "OutputError",
    "__version__",
    "as_dict",
    "assess",
]


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command's help answers without numpy or ifcopenshell.
    if name in __all__:
        from ifcsteel import api

        return getattr(api, name)
    raise AttributeError(f"module 'ifcsteel' has no attribute {name!r}")
