"""What can be wrong with one element's geometry."""

from shapely.errors import ShapelyError


class UnreadableError(Exception):
    """The element is skipped. The message is the reason that the user sees."""


class UnsupportedError(UnreadableError):
    """A sound shape that only the geometry kernel can build."""


# A missing, mistyped or dangling attribute surfaces as any of these.
GEOMETRY_FAULTS = (
    UnreadableError,
    ArithmeticError,
    AttributeError,
    LookupError,
    RuntimeError,
    ShapelyError,
    TypeError,
    ValueError,
)


def reason_for(fault: Exception) -> str:
    if isinstance(fault, UnreadableError):
        return str(fault)
    return "its geometry is incomplete or malformed"
