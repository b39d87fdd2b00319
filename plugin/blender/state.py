"""What the panel shows. It holds no Blender data, which undo would invalidate."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ifcsteel.errors import InputError

if TYPE_CHECKING:
    from ifcsteel.model.member import Member

    from .digest import Block, Digest
    from .jobs import Job
    from .sources import Baseline


@dataclass
class Session:
    """The last assessment."""

    digest: Digest
    baseline: Baseline
    stale: str = ""
    """What has changed since, if anything."""
    active: Member | None = None
    details: tuple[Block, ...] = ()


@dataclass
class State:
    session: Session | None = None
    job: Job[Any] | None = None
    error: str = ""
    has_live_model: bool = False
    live_path: Path | None = None
    edits: int = 0
    """Counts the changes to the live model that its own history may not show."""
    recorded: list[tuple[str, str]] = field(default_factory=list)
    """The active element's Seismic_Input."""

    def assessed(self) -> Session:
        if self.session is None:
            raise InputError("There are no results yet; press Assess")
        return self.session

    def forget(self) -> None:
        if self.job:
            self.job.cancel()
        self.session, self.job, self.error, self.recorded = None, None, "", []


state = State()
