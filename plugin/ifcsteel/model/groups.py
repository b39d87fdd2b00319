"""Groups of like members and like connections, as a project entry's ``where`` would pick them."""

from collections.abc import Callable, Iterable
from typing import TypeVar

from ifcsteel.model.building import Building
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.member import Member

Where = tuple[tuple[str, str], ...]
Item = TypeVar("Item")

NO_SUPPORT = "none"


def member_where(member: Member) -> Where:
    return ("role", member.role.value), ("designation", member.section.designation)


def connection_where(joint: Connection, building: Building) -> Where:
    designation = building.member[joint.member].section.designation
    where: Where = (("kind", joint.kind.value), ("designation", designation))
    if joint.kind is ConnectionKind.BASE:
        return where
    support = building.member[joint.support].section.designation if joint.support else NO_SUPPORT
    where += (("support_designation", support),)
    return (*where, ("axis", joint.axis.value)) if joint.axis else where


def grouped(items: Iterable[Item], where: Callable[[Item], Where]) -> dict[Where, list[Item]]:
    """In the order of the groups' names, whatever the order of the items."""
    groups: dict[Where, list[Item]] = {}
    for item in items:
        groups.setdefault(where(item), []).append(item)
    return dict(sorted(groups.items()))


def group_name(where: Where) -> str:
    """Such as ``310UB40.4 beams`` or ``310UB40.4 to 250UC72.9 beam-column joints (major axis)``."""
    tests = dict(where)
    name = tests["designation"]
    if "role" in tests:
        return f"{name} {'member' if tests['role'] == 'other' else tests['role']}s"
    if tests.get("support_designation", NO_SUPPORT) != NO_SUPPORT:
        name += f" to {tests['support_designation']}"
    return f"{name} {tests['kind']} joints" + (
        f" ({tests['axis']} axis)" if "axis" in tests else ""
    )
