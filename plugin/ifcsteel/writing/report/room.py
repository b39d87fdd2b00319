"""How much the report holds. What does not fit is left out best first, and the report says so."""

from typing import NamedTuple

LARGEST_BYTES = 9_500_000


class Room(NamedTuple):
    """For the whole report; with two guidelines each takes half."""

    working_bytes: int = 4_400_000
    marks: int = 14_000
    """Lines and symbols, over all the drawings."""
    rows: int = 800
    """Of any one table or list."""
    findings: int = 400
    searchable: int = 4_000
    """Up to this many elements, the tables' filter also finds their names and GlobalIds."""

    def shared_by(self, parts: int) -> "Room":
        return Room(*(amount // parts for amount in self))
