"""Something that the engineer or the project team should know or do."""

import hashlib
from dataclasses import dataclass
from enum import StrEnum

from ifcsteel.model.member import ElementId


class Severity(StrEnum):
    INFO = "info"
    WARNING = "warning"
    ERROR = "error"

    @property
    def rank(self) -> int:
        return list(Severity).index(self)


@dataclass(frozen=True, slots=True)
class Finding:
    """One kind of fault in one group of like elements, never one for each element."""

    kind: str
    group: str
    """What the elements share, such as two designations. With ``kind`` it is the finding's
    identity from run to run, so it holds no result, count or file name."""
    severity: Severity
    clause: str
    title: str
    """One line that a non-engineer understands."""
    message: str
    """The figures and what they mean."""
    next_step: str
    elements: tuple[ElementId, ...] = ()
    connections: tuple[str, ...] = ()
    supply: tuple[str, ...] = ()
    """The project keys that would settle it, such as ``[[connections]] type``."""

    @property
    def id(self) -> str:
        return f"{self.kind}-{hashlib.sha256(self.group.encode()).hexdigest()[:10]}"
