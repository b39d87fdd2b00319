"""Sets of things that have been joined pair by pair."""

from collections.abc import Hashable, Iterable
from typing import Generic, TypeVar

Item = TypeVar("Item", bound=Hashable)


class Groups(Generic[Item]):
    """Union-find. Anything never joined is a group of its own."""

    def __init__(self, pairs: Iterable[tuple[Item, Item]] = ()) -> None:
        self._parent: dict[Item, Item] = {}
        for first, second in pairs:
            self.join(first, second)

    def root(self, item: Item) -> Item:
        parent = self._parent
        root = item
        while root in parent:
            root = parent[root]
        while item in parent:
            parent[item], item = root, parent[item]
        return root

    def join(self, first: Item, second: Item) -> None:
        kept, merged = self.root(first), self.root(second)
        if kept != merged:
            self._parent[merged] = kept

    def split(self, items: Iterable[Item]) -> list[list[Item]]:
        """The items by group, keeping their order."""
        groups: dict[Item, list[Item]] = {}
        for item in items:
            groups.setdefault(self.root(item), []).append(item)
        return list(groups.values())
