"""One pass of the rating: share the demand, solve each frame, find what limits each direction."""

from collections.abc import Mapping

from ifcsteel.analysis.sharing import Resisting
from ifcsteel.assessment.c6.rating.concurrency import concurrency_limiters
from ifcsteel.assessment.c6.rating.demand import share_demand
from ifcsteel.assessment.c6.rating.frames import Frames
from ifcsteel.assessment.c6.rating.lines import Line
from ifcsteel.assessment.c6.rating.outcomes import (
    DIRECTIONS,
    Fault,
    Limiter,
    Scenario,
    Solved,
    frame_limiter,
)
from ifcsteel.assessment.c6.rating.parts import Assumed
from ifcsteel.assessment.c6.rating.roofs import roof_limiters
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.frame import System
from ifcsteel.model.member import ElementId

NO_SYSTEM = "no-lateral-system"
UNHELD = "unheld-floor"
TWISTS = "no-torsional-resistance"
NO_DEMAND = "no-demand"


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
        others[direction] = (*concurrent, *(() if isinstance(extra, Fault) else extra))
        outcomes = [*own, extra] if isinstance(extra, Fault) else own
        directions[direction] = _limit(frames, direction, outcomes, others[direction])
    if shared.twisting and all(isinstance(limit, Limiter) for limit in directions.values()):
        names = ", ".join(building.levels[level].name for level in shared.twisting)
        reason = NotAssessed(f"the frames' lines meet at one point, so {names} can twist freely")
        directions = dict.fromkeys(DIRECTIONS, Fault(TWISTS, reason))
    return Scenario(found, directions, others)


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
