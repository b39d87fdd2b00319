"""What people call the things that results refer to by id."""

from ifcsteel.model.building import Building
from ifcsteel.model.member import ElementId


def clipped(text: str, longest: int = 90) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1]}…"


class Names:
    def __init__(self, building: Building) -> None:
        self._building = building
        self._names = {one.id: one.name for one in building.skipped}
        self._names |= {wall.id: wall.name for wall in building.walls}
        self._names |= {member.id: member.name for member in building.members}
        self._by_global_id = {key.global_id: key for key in self._names}

    def of(self, key: ElementId | str) -> str:
        """An element with its GlobalId, a connection by its members, or any other text as it is."""
        if isinstance(key, ElementId):
            return f"{self.short(key)} [{clipped(key.global_id)}]"
        if key and key in self._by_global_id:
            return self.of(self._by_global_id[key])
        joint = self._building.connection.get(key)
        if joint is None:
            return key
        held = f"to {self.short(joint.support)}" if joint.support else f"at its {joint.kind}"
        return f"{self.of(joint.member)} {held}"

    def short(self, element: ElementId) -> str:
        return clipped(self._names.get(element) or "Unnamed")
