"""Rates a building: each frame, each direction and the whole (C6.7, C6.8)."""

from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.assessment.c6.connections.capacities import ConnectionChecks
from ifcsteel.assessment.c6.members.capacities import MemberChecks
from ifcsteel.assessment.c6.rating.building_results import building_results
from ifcsteel.assessment.c6.rating.element_scores import element_scores
from ifcsteel.assessment.c6.rating.findings import rating_findings
from ifcsteel.assessment.c6.rating.frame_findings import frame_findings
from ifcsteel.assessment.c6.rating.frame_results import GRAVITY_FRAME, frame_results
from ifcsteel.assessment.c6.rating.frames import Frames
from ifcsteel.assessment.c6.rating.infill import infill_findings
from ifcsteel.assessment.c6.rating.loading import read_loading
from ifcsteel.assessment.c6.rating.outcomes import Scenario
from ifcsteel.assessment.c6.rating.parts import Assumed, is_unknown
from ifcsteel.assessment.c6.rating.provisos import provisos
from ifcsteel.assessment.c6.rating.rating import NO_ASSUMPTIONS, Assumptions, Rating
from ifcsteel.assessment.c6.rating.scenario import failing_early, run_scenario
from ifcsteel.assessment.c6.rating.verdict import (
    Bounds,
    building_bounds,
    direction_bounds,
    frame_verdicts,
)
from ifcsteel.model.building import Building
from ifcsteel.model.frame import DIRECTIONS, System
from ifcsteel.model.member import ElementId


class Rater:
    """Keep one for a run: frames that a change of assumptions leaves alone are not solved again."""

    def __init__(
        self,
        building: Building,
        gravity: GravityLoads,
        members: MemberChecks,
        connections: ConnectionChecks,
    ) -> None:
        self._building, self._loading = building, read_loading(building, gravity)
        self._frames = Frames(building, gravity, members, connections, self._loading)
        self._first: tuple[dict[str, Assumed], frozenset[ElementId], Scenario] | None = None
        self.unsurveyed = {
            direction: tuple(
                name
                for name in self._joints(direction)
                if is_unknown(building.connection[name], connections.capacities[name])
            )
            for direction in DIRECTIONS
        }
        """By direction, the unknown joints that could bear on the rating."""

    def rate(self, assumptions: Assumptions = NO_ASSUMPTIONS) -> Rating:
        building, loading = self._building, self._loading
        passes = self._passes(assumptions)
        bounds = {direction: direction_bounds(passes, direction) for direction in DIRECTIONS}
        verdicts = frame_verdicts(passes)
        known = [solved for verdict in verdicts.values() if (solved := verdict.known)]
        others = (
            limiter
            for direction, found in bounds.items()
            if isinstance(found, Bounds) and found.settled
            for scenario in passes
            for limiter in (found.low, *scenario.others[direction])
        )
        frames = {
            frame.id: frame_results(building, loading, verdicts[frame.id])
            if frame.id in verdicts
            else GRAVITY_FRAME
            for frame in building.frames
        }
        findings = (
            *rating_findings(building, loading, bounds, passes, known, self.unsurveyed),
            *frame_findings(building, known),
            *infill_findings(building),
        )
        doubts = (*building.findings, *self._frames.connections.findings, *findings)
        listed = list(verdicts.values())
        whole = building_results(building, loading, bounds, listed, provisos(building, doubts))
        return Rating(frames, whole, *element_scores(listed, others), findings)

    def bounds(self, assumptions: Assumptions = NO_ASSUMPTIONS) -> Bounds | None:
        """The building's lowest and highest %NBS with what sets each, and no further results."""
        passes = self._passes(assumptions)
        found = building_bounds([direction_bounds(passes, direction) for direction in DIRECTIONS])
        return found if isinstance(found, Bounds) else None

    def _passes(self, assumptions: Assumptions) -> list[Scenario]:
        """The optimistic pass, then with what is unknown carrying nothing, then failing early."""
        stated = dict.fromkeys(assumptions.pessimistic, Assumed.CARRIES_NOTHING)
        stated |= dict.fromkeys(assumptions.optimistic, Assumed.DEVELOPS_MEMBER)
        left = {name for names in self.unsurveyed.values() for name in names} - stated.keys()

        def run(end: Assumed) -> Scenario:
            return self._scenario(dict.fromkeys(left, end) | stated, assumptions.strengthened)

        best = run(Assumed.DEVELOPS_MEMBER)
        if not left:
            return [best]
        return [best, run(Assumed.CARRIES_NOTHING), failing_early(self._building, best, left)]

    def _scenario(self, assumed: dict[str, Assumed], stronger: frozenset[ElementId]) -> Scenario:
        """The first is kept, since the survey plan starts from it again."""
        if self._first and self._first[:2] == (assumed, stronger):
            return self._first[2]
        scenario = run_scenario(self._frames, assumed, stronger)
        self._first = self._first or (assumed, stronger, scenario)
        return scenario

    def _joints(self, direction: str) -> list[str]:
        building = self._building
        frames = (f for f in building.frames if f.system is not System.GRAVITY)
        in_frames = [name for f in frames if f.direction == direction for name in f.connections]
        roofs = (v for i, v in enumerate(building.levels) if i not in self._loading.rigid_levels)
        braces = (brace for level in roofs for brace in level.plan_bracing)
        in_roofs = [joint.id for brace in braces for joint in building.connections_of[brace]]
        return list(dict.fromkeys(in_frames + in_roofs))
