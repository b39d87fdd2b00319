"""The errors that a user is meant to see."""


class IfcSteelError(Exception):
    """A fault that the user can put right. The message names the cause."""


class InputError(IfcSteelError):
    """A model, project file, schedule or BCF file that cannot be used."""


class OutputError(IfcSteelError):
    """An output that could not be written. Earlier outputs are left whole."""
