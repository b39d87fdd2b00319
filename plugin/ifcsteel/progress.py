"""How a long run tells its caller where it is."""

from collections.abc import Callable

Progress = Callable[[str, float], None]
"""Takes what is being done and the share finished, from 0 to 1. It may raise to stop the run."""


def silent(_step: str, _share: float) -> None:
    """For a caller that does not ask for progress."""


def part_of(progress: Progress, start: float, end: float) -> Progress:
    """Progress for a step that fills only a stretch of the whole."""
    return lambda step, share: progress(step, start + (end - start) * share)
