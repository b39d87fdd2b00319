"""The errors that a user is meant to see."""


class IfcSteelError(Exception):
    """A fault that the user can put right. The message names the cause."""


class InputError(IfcSteelError):
    """A model, project file, schedule or BCF file that cannot be used."""


class OutputError(IfcSteelError):
    """An output that could not be written. Earlier outputs are left whole."""


def cause_of(error: Exception) -> str:
    """What to tell the user of any error, ours or not."""
    if isinstance(error, IfcSteelError):
        return str(error)
    if isinstance(error, MemoryError):
        return "ran out of memory; export the structure alone, or close other programs"
    if isinstance(error, OSError) and error.strerror:
        return f"stopped by the system: {error.strerror}"
    return (
        f"stopped by a fault in ifcsteel itself ({type(error).__name__}: {error}); "
        "run it with IFCSTEEL_DEBUG=1 for details to report"
    )
