"""``dataclasses.replace`` at half the cost, for what is copied once for every element."""

from collections.abc import Callable
from dataclasses import fields
from functools import cache
from operator import attrgetter
from typing import Any, TypeVar

Record = TypeVar("Record")


def changed(record: Record, **changes: object) -> Record:
    places, values_of = _layout(record.__class__)
    values = list(values_of(record))
    for name, value in changes.items():
        values[places[name]] = value
    return record.__class__(*values)


@cache
def _layout(kind: Any) -> tuple[dict[str, int], Callable[[Any], Any]]:
    places = {field.name: place for place, field in enumerate(fields(kind))}
    return places, attrgetter(*places)
