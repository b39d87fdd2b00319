"""Which members to test and which connections to expose: FEMA 356 5.3.2.4 and 5.3.3.2."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple, TypeVar

from ifcsteel.assessment.fema356.layout import Layout
from ifcsteel.assessment.fema356.settings import read_settings
from ifcsteel.assessment.fema356.steel import BY_YEAR, Materials
from ifcsteel.model.building import Building
from ifcsteel.model.connection import Connection
from ifcsteel.model.member import Member, Role
from ifcsteel.model.results import PlanItem
from ifcsteel.standards.fema356.sampling import connections_to_expose, tests_needed

_T = TypeVar("_T")
_COUPONS = ("[[tests]] coupon_fy_mpa", "[[tests]] coupon_fu_mpa")


class Sample(NamedTuple):
    number: int
    item: PlanItem


def sampling_plan(building: Building) -> tuple[PlanItem, ...]:
    """For the survey plan: the least testing and exposure that FEMA 356 accepts."""
    return tuple(sample.item for sample in samples(building, Layout(building)))


def samples(building: Building, layout: Layout) -> list[Sample]:
    settings = read_settings(building)
    materials = Materials(settings, building.year)
    members = sorted(
        (member for member in building.members if member.role is not Role.OTHER),
        key=lambda member: (member.start[2], member.id),
    )
    graded = all(materials.of(member).source not in (BY_YEAR, "unknown") for member in members)
    # A grade in the model or the project file stands for drawings of the steel, not of the joints.
    stated = settings.facts.text("records")
    records = stated or ("drawings" if graded else "none")
    found: list[Sample] = []
    for role in sorted({member.role for member in members}):
        alike = [member for member in members if member.role is role]
        primary = [member for member in alike if layout.place(member).primary]
        found += _tests(building, materials, primary or alike, records)
    return found + list(_exposures(building, layout, drawings=stated not in (None, "none")))


def _spread(things: Sequence[_T], count: int) -> list[_T]:
    """Evenly through a list that runs up the building."""
    count = min(count, len(things))
    return [things[(2 * place + 1) * len(things) // (2 * count)] for place in range(count)]


def _tests(
    building: Building, materials: Materials, members: Sequence[Member], records: str
) -> Iterator[Sample]:
    year, role = building.year, members[0].role
    found = {materials.of(member) for member in members}
    counts = tests_needed(
        comprehensive=building.table("fema356").text("data_collection") == "comprehensive",
        records=records,
        dated=year is not None,
        archaic=(year is not None and year < 1900) or any(m.metal != "steel" for m in found),
        floors=len(building.levels),
        weak=any(material.below_default for material in found),
    )
    wanted = (
        (counts.coupons, "tensile coupons", "from lightly stressed places", _COUPONS),
        (
            counts.fasteners,
            "bolts or rivets",
            "replacing each",
            ("[[connections]] fastener_fu_mpa",),
        ),
        (counts.welds, "weld samples", "with their base metal", ("[[connections]] weld_fu_mpa",)),
    )
    for count, what, how, supply in wanted:
        if count:
            chosen = tuple(member.id for member in _spread(members, count))
            action = f"Test {what} from the {role}s, {how}: at least {count}"
            item = PlanItem("tests", f"{role}s: {what}", action, counts.clause, chosen, (), supply)
            yield Sample(count, item)


def _exposures(building: Building, layout: Layout, *, drawings: bool) -> Iterator[Sample]:
    kinds: dict[str, list[Connection]] = {}
    for connection in sorted(building.connections, key=lambda c: (c.position[2], c.id)):
        if connection.id in layout.in_frames:
            detail = connection.facts.text("fema_type") or connection.type or "unsurveyed"
            kinds.setdefault(f"{connection.kind}, {detail}", []).append(connection)
    for group, alike in sorted(kinds.items()):
        chosen = _spread(alike, connections_to_expose(drawings=drawings))
        item = PlanItem(
            "connections",
            group,
            f"Expose {len(chosen)} of these {len(alike)} connections, and more if they differ",
            "FEMA 356 5.3.3.2",
            tuple(dict.fromkeys(connection.member for connection in chosen)),
            tuple(connection.id for connection in chosen),
            ("[[connections]] type",),
        )
        yield Sample(len(chosen), item)
