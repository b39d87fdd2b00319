"""What the engineer has said about one thing, and where each value was said."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from ifcsteel.model.calculation import Origin, Quantity

FactValue = Quantity | tuple[Quantity, ...] | str | bool


@dataclass(frozen=True, slots=True)
class Fact:
    value: FactValue
    origin: Origin
    source: str


@dataclass(frozen=True, slots=True, eq=False)
class Facts:
    """The project keys that apply to one thing, with numbers already in internal units.

    Things with the same entries share one Facts, so its identity is a cache key. ``keys`` is what
    the project file allows here: asking for any other is a programming error, not a silent None.
    """

    given: Mapping[str, Fact]
    keys: frozenset[str] | None = None

    def fact(self, key: str) -> Fact | None:
        fact = self.given.get(key)
        if fact is None and self.keys is not None and key not in self.keys:
            raise KeyError(f"{key} is not a key of this part of the project file")
        return fact

    def number(self, key: str) -> Quantity | None:
        fact = self.fact(key)
        return fact.value if fact and isinstance(fact.value, Quantity) else None

    def numbers(self, key: str) -> tuple[Quantity, ...]:
        fact = self.fact(key)
        return fact.value if fact and isinstance(fact.value, tuple) else ()

    def text(self, key: str) -> str | None:
        fact = self.fact(key)
        return fact.value if fact and isinstance(fact.value, str) else None

    def flag(self, key: str) -> bool | None:
        fact = self.fact(key)
        return fact.value if fact and isinstance(fact.value, bool) else None

    def missing(self, *keys: str) -> tuple[str, ...]:
        """Those of the keys that were not given."""
        return tuple(key for key in keys if self.fact(key) is None)


NO_FACTS = Facts(MappingProxyType({}))
