"""The unknowns, ranked by how far each moves the rating between its two ends."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, replace
from functools import partial

from ifcsteel.assessment.c6.members.capacities import ProbableSteel
from ifcsteel.assessment.c6.plan.trials import Trials, supposing
from ifcsteel.assessment.survey import joint_item, member_item, steel_item
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.frame import System
from ifcsteel.model.groups import connection_where, group_name, grouped, member_where
from ifcsteel.model.member import Member, Role, Steel
from ifcsteel.model.results import PlanItem
from ifcsteel.standards.c6.steel_grades import highest_mild_yield

_LISTED_ONLY_IF_THEY_MATTER = (ConnectionKind.BASE, ConnectionKind.SPLICE)
_SWAYING = (System.MOMENT, System.PORTAL)
_NO_CLAIM = Steel()
_LATEST_LISTED_YEAR = 2016


@dataclass(frozen=True)
class _Unknown:
    item: PlanItem
    ends: Callable[[], list[float | None]] | None
    """The ratings at its ends. None where it is outside the lateral system."""
    concern: float = 1.0
    """Breaks ties, the lowest first: for a joint, its screening strength over its beam's."""
    only_if_it_moves: bool = False


def survey_plan(trials: Trials, wanted: Collection[str] = ()) -> tuple[PlanItem, ...]:
    """Those that could not be tried follow those that move the rating, joints first.

    ``wanted`` holds the keys without which there is no rating. Members that lack them lead.
    """
    ranked = []
    unknowns = [*_joints(trials), *_steels(trials), *_restraints(trials), *_bases(trials)]
    for unknown in unknowns:
        item, tier, swing = unknown.item, 3 if unknown.ends is None else 1, 0.0
        if unknown.ends and trials.best and trials.left > 0:
            scores = [score for score in (*unknown.ends(), trials.best.score) if score is not None]
            item = replace(item, low_percent=float(min(scores)), high_percent=float(max(scores)))
            swing = round(max(scores) - min(scores), 1)
            tier = 0 if swing else 2
        elif unknown.ends and item.subject == "members" and set(item.supply) & set(wanted):
            tier = 0
        if swing >= 1 or not unknown.only_if_it_moves:
            ranked.append(((tier, -swing, item.subject, unknown.concern), item))
    return tuple(item for _, item in sorted(ranked, key=lambda pair: pair[0]))


def _joints(trials: Trials) -> Iterator[_Unknown]:
    building, capacities = trials.checks.building, trials.checks.connections.capacities
    unknown = (
        joint
        for joint in building.connections
        if joint.id in trials.unsurveyed
        or not (capacities[joint.id].surveyed or joint.kind in _LISTED_ONLY_IF_THEY_MATTER)
    )
    groups = grouped(unknown, partial(connection_where, building=building))
    for where, joints in sorted(groups.items(), key=lambda group: -len(group[1])):
        item = joint_item(where, joints, "C6.6.4", _lacking(trials, joints))
        bearing = trials.unsurveyed.intersection(item.connections)
        ends = partial(_joint_ends, trials, bearing) if bearing else None
        yield _Unknown(item, ends, min(_screening_ratio(trials, joint) for joint in joints))


def _joint_ends(trials: Trials, joints: frozenset[str]) -> list[float | None]:
    return [trials.with_joints_failing(joints)]


def _lacking(trials: Trials, joints: list[Connection]) -> list[str]:
    capacities = trials.checks.connections.capacities
    results = dict.fromkeys(capacities[joint.id].results for joint in joints)
    values = (value for one in results for value in one.values.values())
    return [key for value in values if isinstance(value, NotAssessed) for key in value.supply]


def _bases(trials: Trials) -> Iterator[_Unknown]:
    """Bases of sway frames that are pinned only by default."""
    building = trials.checks.building
    swaying = {m for frame in building.frames if frame.system in _SWAYING for m in frame.members}
    unstated = (
        joint
        for joint in building.connections
        if joint.kind is ConnectionKind.BASE
        and joint.member in swaying
        and joint.facts.text("fixity") is None
    )

    def ends(item: PlanItem) -> list[float | None]:
        return [trials.with_bases_fixed(frozenset(item.connections))]

    for where, joints in grouped(unstated, partial(connection_where, building=building)).items():
        action = f"See whether the {group_name(where)} and their footings are fixed or pinned."
        item = replace(joint_item(where, joints, "C6.6.4"), action=action)
        yield _Unknown(item, partial(ends, item), only_if_it_moves=True)


def _screening_ratio(trials: Trials, joint: Connection) -> float:
    screening = trials.checks.connections.capacities[joint.id].screening
    beam = trials.checks.members.capacities[joint.member].spans[0].moment_section
    if screening and isinstance(screening.moment, Quantity) and isinstance(beam, Quantity):
        return round(screening.moment / beam, 6)
    return 1.0


def _steels(trials: Trials) -> Iterator[_Unknown]:
    """From the default for unknown steel to the strongest ordinary steel of the year."""
    building, capacities = trials.checks.building, trials.checks.members.capacities

    def is_unconfirmed(member: Member) -> bool:
        steel = capacities[member.id].steel
        return isinstance(steel, ProbableSteel) and not steel.confirmed

    def ends(members: list[Member]) -> list[float | None]:
        picked = {member.id for member in members}
        best = highest_mild_yield(building.year or _LATEST_LISTED_YEAR)
        stress = Quantity(best, "MPa", "strongest ordinary steel of the year", Origin.DEFAULT)
        scores = [trials.with_members(picked, supposing(origin="UK", nominal_fy_mpa=stress))]
        if any(member.steel.grade or member.steel.nominal_fy for member in members):
            scores.append(trials.with_members(picked, lambda one: replace(one, steel=_NO_CLAIM)))
        return scores

    for where, members in grouped(filter(is_unconfirmed, building.members), member_where).items():
        item = steel_item(where, members, "C6.4.4")
        yield _Unknown(item, partial(ends, members) if _is_lateral(trials, members) else None)


def _restraints(trials: Trials) -> Iterator[_Unknown]:
    """Beams of the lateral system whose strength rests on what holds them sideways."""
    building, capacities = trials.checks.building, trials.checks.members.capacities

    def is_unknown(member: Member) -> bool:
        if member.role is not Role.BEAM or member.id not in trials.lateral or member.carries_slab:
            return False
        unstated = len(member.facts.missing("restraint", "restraint_spacing_mm")) == 2
        moments = (
            (span.moment_member, span.moment_section) for span in capacities[member.id].spans
        )
        return unstated and any(
            isinstance(buckling, Quantity) and isinstance(whole, Quantity) and buckling < whole
            for buckling, whole in moments
        )

    def ends(members: list[Member]) -> list[float | None]:
        return [trials.with_members({m.id for m in members}, supposing(restraint="slab"))]

    for where, members in grouped(filter(is_unknown, building.members), member_where).items():
        action = f"See what holds the {group_name(where)} sideways."
        keys = ("restraint", "restraint_spacing_mm")
        item = member_item(where, members, "restraint", action, "C6.5.2.3", *keys)
        yield _Unknown(item, partial(ends, members))


def _is_lateral(trials: Trials, members: list[Member]) -> bool:
    return any(member.id in trials.lateral for member in members)
