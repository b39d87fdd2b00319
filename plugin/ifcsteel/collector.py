"""Holds back Python's garbage collector: a run makes millions of objects and frees few."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

_OBJECTS_BETWEEN_PASSES = 5_000_000


@contextmanager
def seldom_collecting() -> Iterator[None]:
    """Also serves as a decorator."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_PASSES)
    try:
        yield
    finally:
        gc.set_threshold(*thresholds)
