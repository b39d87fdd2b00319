"""C6.8.4.2: bracing in the plane of a roof, as a truss that spans between the frames."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ifcsteel.assessment.c6.rating.braced import overstrength_of
from ifcsteel.assessment.c6.rating.braces import BraceLimit, brace_limit
from ifcsteel.assessment.c6.rating.demand import building_weight
from ifcsteel.assessment.c6.rating.loading import Loading
from ifcsteel.assessment.c6.rating.outcomes import Fault, Limiter, Solved
from ifcsteel.assessment.c6.rating.parts import develops
from ifcsteel.assessment.c6.rating.properties import FrameProperties
from ifcsteel.assessment.quantities import analysed, measured
from ifcsteel.model.building import Level
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity
from ifcsteel.model.member import Member
from ifcsteel.standards.c6 import braced_frames as clauses
from ifcsteel.standards.c6.moment_frames import total
from ifcsteel.standards.c6.nbs import percent_nbs
from ifcsteel.standards.nzs1170.actions import design_coefficient, force_pattern
from ifcsteel.standards.nzs1170.hazard import Site
from ifcsteel.standards.nzs3404.systems import performance_factor

_NO_SHEAR = 0.01
_CLAUSE = "C6.8.4.2"


class _Tie(NamedTuple):
    member: Member
    low: float
    high: float
    """Its extent across the direction of the force."""
    run: float
    """Its extent along the force, signed by its slope in plan."""
    pulled: BraceLimit
    pushed: BraceLimit
    joints: tuple[str | None, str | None]
    developed: bool


def roof_limiters(
    properties: FrameProperties, loading: Loading, frames: Sequence[Solved], site: Site
) -> list[Limiter] | Fault:
    """One for each roof brace that the earthquake along ``frames`` loads."""
    building = properties.building
    x, y = building.x_axis
    along = (x, y) if frames[0].frame.direction == "x" else (-y, x)
    limiters: list[Limiter] = []
    for index, level in enumerate(building.levels):
        under = [solved for solved in frames if index in solved.line.shape.levels]
        if index in loading.rigid_levels or not level.plan_bracing or not under:
            continue
        ties = [_tie(properties, building.member[name], along) for name in level.plan_bracing]
        for tie, name in zip(ties, level.plan_bracing, strict=True):
            if isinstance(tie, NotAssessed):
                reason = NotAssessed(f"a roof brace has no capacity: {tie.reason}", tie.supply)
                return Fault("unassessed-member", reason, (name,))
        known = [tie for tie in ties if isinstance(tie, _Tie)]
        edges = [_across(building.nodes[node], along) for node in level.nodes]
        supports = sorted(_across(solved.frame.origin, along) for solved in under)
        force = _roof_force(loading, index, under, site, all(tie.developed for tie in known))
        limiters += _panels(level, known, supports, (min(edges), max(edges)), force, index, under)
    return limiters


def _across(point: Sequence[float], along: tuple[float, float]) -> float:
    return point[1] * along[0] - point[0] * along[1]


def _tie(
    properties: FrameProperties, member: Member, along: tuple[float, float]
) -> _Tie | NotAssessed:
    held = {c.end: c.id for c in properties.building.connections_of[member.id]}
    joints = (held.get(0), held.get(1))
    states = [properties.state(joint) for joint in joints]
    longest = max(range(len(member.spans)), key=lambda span: member.spans[span].length)
    limits = properties.limits(member, longest, True)
    pulled = brace_limit(limits, states, tension_only=True, ductile=False)
    pushed = brace_limit(limits, states, tension_only=False, ductile=False)
    if isinstance(pulled, NotAssessed):
        return pulled
    if isinstance(pushed, NotAssessed):
        return pushed
    first, last = _across(member.start, along), _across(member.end, along)
    run = sum((member.end[i] - member.start[i]) * along[i] for i in (0, 1))
    developed = all(map(develops, states))
    low, high = sorted((first, last))
    return _Tie(member, low, high, run if last > first else -run, pulled, pushed, joints, developed)


def _roof_force(
    loading: Loading, level: int, frames: Sequence[Solved], site: Site, developed: bool
) -> Calculation:
    """The lesser of the first two actions that C6.8.4.2 allows."""
    period = min(solved.period for solved in frames)
    pattern = force_pattern(loading.weights, loading.heights)[level]
    share = analysed(pattern, "", "the roof's share of the base shear", "NZS 1170.5 Eq 6.2(2)")
    weight = building_weight(loading)
    options = []
    for yields in sorted({False, developed}):
        ductility, cs = clauses.roof_bracing_response(connections_yield_braces=yields)
        Cd = design_coefficient(site, period, ductility, performance_factor(ductility))
        head = ("N", "F", "earthquake force on the roof", _CLAUSE, "Cs * Cd * Wt * s")
        options.append(
            Calculation(cs * Cd * weight * share, *head, Cs=cs, Cd=Cd, Wt=weight, s=share)
        )
    return min(options)


def _shear_share(cut: float, supports: Sequence[float], edges: tuple[float, float]) -> float:
    """Of a force spread evenly over the roof's width, each span being simply supported."""
    before = [support for support in supports if support <= cut]
    after = [support for support in supports if support > cut]
    if before and after:
        length = abs((before[-1] + after[0]) / 2 - cut)
    else:
        length = edges[1] - cut if before else cut - edges[0]
    return length / max(edges[1] - edges[0], 1.0)


def _panels(
    level: Level,
    ties: Sequence[_Tie],
    supports: Sequence[float],
    edges: tuple[float, float],
    force: Quantity,
    index: int,
    frames: Sequence[Solved],
) -> Iterator[Limiter]:
    for cut in sorted({round((tie.low + tie.high) / 2, -1) for tie in ties}):
        crossing = [tie for tie in ties if tie.low < cut < tie.high and abs(tie.run) > 1]
        part = _shear_share(cut, supports, edges)
        if part < _NO_SHEAR or not crossing:
            continue
        share = analysed(part, "", "share of the roof's force that the panel carries", "statics")
        demand = Calculation(
            force * share, "N", "V", "shear in the roof panel", _CLAUSE, "F * p", F=force, p=share
        )
        capacity = min(_panel_strength(crossing, sense) for sense in (1, -1))
        score = percent_nbs("score of the roof bracing", capacity, demand)
        score = max(score, _protected_score(capacity, share, index, frames) or score)
        for tie in crossing:
            joint = tie.joints[tie.pulled.joint_end] if tie.pulled.in_joint else None
            mode = "roof-brace-connection" if joint else "roof-brace"
            yield Limiter(score, mode, None, tie.member.id, joint, level.name)


def _panel_strength(ties: Sequence[_Tie], sense: int) -> Calculation:
    """The braces in tension, or where there are none, those in compression."""
    pulled = [(tie, tie.pulled) for tie in ties if tie.run * sense > 0]
    shears = [
        clauses.brace_shear(
            limit.strength,
            measured(abs(tie.run), "projection of the brace along the force"),
            measured(math.dist(tie.member.start, tie.member.end), "length of the brace"),
        )
        for tie, limit in pulled or [(tie, tie.pushed) for tie in ties]
    ]
    return total("Vs", "shear capacity of the roof panel", _CLAUSE, shears)


def _protected_score(
    capacity: Quantity, share: Quantity, level: int, frames: Sequence[Solved]
) -> Calculation | None:
    """The third action: a roof that outlasts ductile frames scores no less than they do."""
    scores = [solved.headline for solved in frames]
    ductile = all(s.capacity.ductility > clauses.NOMINAL_DUCTILITY for s in frames)
    if not ductile or not all(isinstance(score, Calculation) for score in scores):
        return None
    forces = (
        overstrength_shear(solved)
        * solved.behaviour.response.pattern[solved.line.shape.levels.index(level)]
        for solved in frames
    )
    force = analysed(sum(forces), "N", "roof force when the frames reach overstrength", "C6.8.3")
    if force <= 0 or capacity < force * share:
        return None
    lowest = min(score for score in scores if isinstance(score, Calculation))
    return Calculation(
        lowest * capacity / (force * share),
        "%",
        "NBS",
        "score of roof bracing that the frames protect",
        _CLAUSE,
        "NBSf * Vs / (Fo * p)",
        NBSf=lowest,
        Vs=capacity,
        Fo=force,
        p=share,
    )


def overstrength_shear(solved: Solved) -> float:
    capacity = solved.capacity
    factor = overstrength_of(solved.line.shape, capacity.critical.bar)
    return capacity.overstrength_shear or factor * capacity.shear
