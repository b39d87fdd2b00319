"""One pass of the rating: share the demand, solve each frame, find what limits each direction."""

from collections.abc import Mapping, Set

from ifcsteel.analysis.sharing import Resisting
from ifcsteel.assessment.c6.rating.concurrency import concurrency_limiters
from ifcsteel.assessment.c6.rating.demand import share_demand
from ifcsteel.assessment.c6.rating.frames import Frames
from ifcsteel.assessment.c6.rating.lines import Line
from ifcsteel.assessment.c6.rating.outcomes import Fault, Limiter, Scenario, Solved, frame_limiter
from ifcsteel.assessment.c6.rating.parts import Assumed
from ifcsteel.assessment.c6.rating.roofs import roof_limiters
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.frame import DIRECTIONS, System
from ifcsteel.model.member import ElementId

NO_SYSTEM = "no-lateral-system"
UNHELD = "unheld-floor"
TWISTS = "no-torsional-resistance"
NO_DEMAND = "no-demand"
_FAILS_EARLY = Fault("unsurveyed-joints", NotAssessed("an unsurveyed joint may fail at any load"))


def run_scenario(
    frames: Frames, assumed: Mapping[str, Assumed], stronger: frozenset[ElementId]
) -> Scenario:
    building = frames.building
    found: dict[str, Solved | Fault] = {}
    lines: list[Line] = []
    resisting: list[Resisting] = []
    for frame in building.frames:
        line = None if frame.system is System.GRAVITY else frames.line(frame, assumed, stronger)
        stiffness = frames.resisting(line) if isinstance(line, Line) else line
        if isinstance(stiffness, Fault):
            found[frame.id] = stiffness
        elif isinstance(line, Line) and stiffness is not None:
            lines.append(line)
            resisting.append(stiffness)
    shared = share_demand(building, frames.gravity, frames.loading, resisting)
    for line in lines:
        frame = line.frame
        if frame.id in shared.demands:
            found[frame.id] = frames.solve(line, shared.demands[frame.id], assumed, stronger)
        else:
            found[frame.id] = Fault(UNHELD, NotAssessed(str(shared.faults[frame.direction])))
    concurrent = concurrency_limiters(
        building, [s for s in found.values() if isinstance(s, Solved)]
    )
    directions, others = {}, {}
    for direction in DIRECTIONS:
        own = [found[f.id] for f in building.frames if f.id in found and f.direction == direction]
        extra = _roofs(frames, own, assumed, stronger)
        others[direction] = (*concurrent[direction], *(() if isinstance(extra, Fault) else extra))
        outcomes = [*own, extra] if isinstance(extra, Fault) else own
        directions[direction] = _limit(frames, direction, outcomes, others[direction])
    if shared.twisting and all(isinstance(limit, Limiter) for limit in directions.values()):
        names = ", ".join(building.levels[level].name for level in shared.twisting)
        reason = NotAssessed(f"the frames' lines meet at one point, so {names} can twist freely")
        directions = dict.fromkeys(DIRECTIONS, Fault(TWISTS, reason))
    return Scenario(found, directions, others)


def failing_early(building: Building, best: Scenario, unknown: Set[str]) -> Scenario:
    """The worst that a survey could find: joints stiff enough to draw load, and too weak for it.

    That is worse than pins, and has no floor above nothing, since the first joint to be used up
    sets its frame's score.
    """
    frames, directions = dict(best.frames), dict(best.directions)
    for name, solved in best.frames.items():
        if isinstance(solved, Solved) and _rests_on(building, solved, unknown):
            frames[name] = directions[solved.frame.direction] = _FAILS_EARLY
    return Scenario(frames, directions, best.others)


def _rests_on(building: Building, solved: Solved, unknown: Set[str]) -> bool:
    """Braces that hold every storey ask no bending of the beams' joints, but at a link."""
    shape = solved.line.shape
    kinds = {building.connection[name].kind for name in solved.frame.connections if name in unknown}
    at_links = any(link.at_column for bay in shape.bays for link in bay.links)
    if shape.bays and solved.behaviour.irregular is None and not at_links:
        kinds -= {ConnectionKind.BEAM_COLUMN, ConnectionKind.BEAM_BEAM}
    # A brace's joint that carries nothing is already at its worst.
    return bool(kinds - {ConnectionKind.BRACE})


def _roofs(
    frames: Frames,
    own: list[Solved | Fault],
    assumed: Mapping[str, Assumed],
    stronger: frozenset[ElementId],
) -> list[Limiter] | Fault:
    solved = [outcome for outcome in own if isinstance(outcome, Solved)]
    site = frames.loading.site
    if not solved or isinstance(site, NotAssessed) or frames.loading.unloaded:
        return []
    properties = frames.properties(solved[0].frame, assumed, stronger)
    return roof_limiters(properties, frames.loading, solved, site)


def _limit(
    frames: Frames, direction: str, own: list[Solved | Fault], others: tuple[Limiter, ...]
) -> Limiter | Fault:
    if not own:
        reason = f"no steel frame resists earthquakes in direction {direction}"
        return Fault(NO_SYSTEM, NotAssessed(reason))
    faults = [outcome for outcome in own if isinstance(outcome, Fault)]
    if faults:
        return min(faults, key=lambda fault: fault.kind == UNHELD)
    limiters = []
    for solved in own:
        assert isinstance(solved, Solved)
        limiter = frame_limiter(frames.building, solved)
        if isinstance(limiter, NotAssessed):
            return Fault(NO_DEMAND, limiter)
        limiters.append(limiter)
    # Rounded, so that arithmetic noise never chooses between like frames.
    return min([*limiters, *others], key=lambda limiter: round(limiter.score, 6))
