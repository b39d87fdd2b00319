"""The groups to strengthen, in order: at each step, the one that then governs."""

from collections.abc import Iterator
from dataclasses import replace

from ifcsteel.assessment.c6.plan.trials import Trials
from ifcsteel.assessment.c6.rating.outcomes import Limiter
from ifcsteel.model.groups import connection_where, group_name, member_where
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import PlanItem

TARGETS = (34, 67)

_DRIFT = "storey-drift"


def strengthening_plan(trials: Trials) -> dict[int, tuple[PlanItem, ...]]:
    """Each target's steps. A last step with no rating after it is one that could not be tried."""
    trials.left = trials.allowance
    caveat = " Its figures take unsurveyed joints at their best." if trials.unsurveyed else ""
    steps = [replace(step, action=step.action + caveat) for step in _steps(trials)]
    plans = {}
    for target in TARGETS:
        reached = (n for n, step in enumerate(steps) if (step.low_percent or 0) >= target)
        if needed := tuple(steps[: next(reached, len(steps))]):
            plans[target] = needed
    return plans


def _steps(trials: Trials) -> Iterator[PlanItem]:
    joints: frozenset[str] = frozenset()
    members: frozenset[ElementId] = frozenset()
    limiter = trials.best
    while limiter is not None and limiter.score < TARGETS[-1]:
        step = _step_for(limiter, trials, joints, members)
        if step is None:
            yield _new_system(limiter, trials)
            return
        if step.connections:
            joints |= set(step.connections)
        else:
            members |= set(step.elements)
            joints |= set(_that_develop(step.elements, trials))
        limiter = trials.strengthened(joints, members) if trials.left > 0 else None
        yield replace(step, high_percent=None if limiter is None else float(limiter.score))


def _that_develop(members: tuple[ElementId, ...], trials: Trials) -> Iterator[str]:
    """The members' joints that are as strong as they are, and so are strengthened with them."""
    held, capacities = trials.checks.building.connections_of, trials.checks.connections.capacities
    return (j.id for member in members for j in held[member] if capacities[j.id].develops_member)


def _step_for(
    limiter: Limiter, trials: Trials, joints: frozenset[str], members: frozenset[ElementId]
) -> PlanItem | None:
    """None where strengthening what is there will not do."""
    building, why = trials.checks.building, limiter.mode.replace("-", " ")
    if limiter.connection and limiter.connection not in joints | trials.unsurveyed:
        joint = building.connection[limiter.connection]
        where = connection_where(joint, building)
        like = [
            other
            for other in building.connections
            if other.member in trials.lateral
            and other.type == joint.type
            and connection_where(other, building) == where
        ] or [joint]
        return PlanItem(
            subject="connections",
            group=f"{group_name(where)}, {joint.type or 'as modelled'}",
            action=f"Strengthen the {group_name(where)} to develop their members ({why} governs).",
            clause="C6.8.3",
            elements=tuple(dict.fromkeys(other.member for other in like)),
            connections=tuple(other.id for other in like),
            low_percent=float(limiter.score),
            where=where,
        )
    if limiter.mode == _DRIFT or limiter.element is None or limiter.element in members:
        return None
    where = member_where(building.member[limiter.element])
    picked = trials.lateral | {limiter.element}
    return PlanItem(
        subject="members",
        group=group_name(where),
        action=f"Strengthen the {group_name(where)} of the lateral system to twice their present "
        f"strength and stiffness, with any joints that develop them ({why} governs).",
        clause="C6.7",
        elements=tuple(
            m.id for m in building.members if m.id in picked and member_where(m) == where
        ),
        low_percent=float(limiter.score),
        where=where,
    )


def _new_system(limiter: Limiter, trials: Trials) -> PlanItem:
    frames = (frame for frame in trials.checks.building.frames if frame.id == limiter.frame)
    frame = next(frames, None)
    way = f" in direction {frame.direction}" if frame else ""
    need = "stiffness" if limiter.mode == _DRIFT else "strength"
    return PlanItem(
        subject="members",
        group=f"lateral system{way}",
        action=f"Add {need}{way}, such as with new bracing or frames "
        f"({limiter.mode.replace('-', ' ')} governs).",
        clause="C6.7",
        elements=frame.members if frame else (),
        low_percent=float(limiter.score),
    )
