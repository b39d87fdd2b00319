"""Builds, solves and scores single frames, each distinct one once in a run."""

from collections.abc import Mapping
from dataclasses import replace

from ifcsteel.analysis.arrays import Floats
from ifcsteel.analysis.linear import lateral_stiffness
from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.analysis.plane import UnstableError
from ifcsteel.analysis.sharing import Resisting
from ifcsteel.assessment.c6.connections.capacities import ConnectionChecks
from ifcsteel.assessment.c6.members.capacities import MemberChecks
from ifcsteel.assessment.c6.rating.braces import opposed_braces
from ifcsteel.assessment.c6.rating.capacity import CONNECTION_FAILURE
from ifcsteel.assessment.c6.rating.demand import FrameDemand, own_period
from ifcsteel.assessment.c6.rating.lines import FrameShape, Line, build_line
from ifcsteel.assessment.c6.rating.loading import Loading
from ifcsteel.assessment.c6.rating.mechanisms import Behaviour, behaviour_of
from ifcsteel.assessment.c6.rating.outcomes import Fault, Solved
from ifcsteel.assessment.c6.rating.parts import Assumed, Parts, is_pin
from ifcsteel.assessment.c6.rating.properties import FrameProperties
from ifcsteel.assessment.c6.rating.response import respond
from ifcsteel.assessment.c6.rating.score import Case, Score, rank, score_frame
from ifcsteel.assessment.c6.rating.twins import Twins
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.facts import Facts
from ifcsteel.model.frame import Frame, System
from ifcsteel.model.member import ElementId, Role
from ifcsteel.standards.c6.braced_frames import NOMINAL_DUCTILITY

_SAME_PATTERN = 0.02
_ELASTIC = Quantity(
    1.0, "", "ductility of a frame whose columns must not hinge", Origin.STANDARD, "C6.5.3"
)


class Frames:
    def __init__(
        self,
        building: Building,
        gravity: GravityLoads,
        members: MemberChecks,
        connections: ConnectionChecks,
        loading: Loading,
    ) -> None:
        self.building, self.gravity, self.loading = building, gravity, loading
        self.members, self.connections = members, connections
        self._parts = Parts(members.capacities)
        self._shapes: dict[tuple[object, ...], FrameShape] = {}
        self._lines: dict[tuple[object, ...], Line | Fault | None] = {}
        self._stiffness: dict[FrameShape, Floats | UnstableError] = {}
        self._behaviours: dict[FrameShape, dict[tuple[float, ...], Behaviour | UnstableError]] = {}
        self._twins = Twins(gravity)
        self._bare: dict[str, Frame] = {}

    def properties(
        self, frame: Frame, assumed: Mapping[str, Assumed], stronger: frozenset[ElementId]
    ) -> FrameProperties:
        settings = self.building.table(f"analysis.{frame.direction}")
        given = settings.number("ductility")
        ductile = settings.number("cs") is not None if given is None else given > NOMINAL_DUCTILITY
        opposed = opposed_braces(self.building, frame)
        checks = (self.building, self.members, self.connections, self._parts)
        return FrameProperties(*checks, frame, assumed, stronger, opposed, ductile)

    def line(
        self, frame: Frame, assumed: Mapping[str, Assumed], stronger: frozenset[ElementId]
    ) -> Line | Fault | None:
        """None where nothing in the frame resists sway."""
        own = tuple((name, assumed[name]) for name in frame.connections if name in assumed)
        key = (frame, own, stronger.intersection(frame.members))
        if key not in self._lines:
            self._lines[key] = self._build(frame, self.properties(frame, dict(own), stronger))
        return self._lines[key]

    def resisting(self, line: Line) -> Resisting | Fault:
        shape = line.shape
        if shape not in self._stiffness:
            try:
                senses = (1, -1) if any(bar.slack for bar in shape.bars) else (1,)
                both = [lateral_stiffness(shape.model, sense) for sense in senses]
                self._stiffness[shape] = min(both, key=lambda stiffness: stiffness.trace())
            except UnstableError as error:
                self._stiffness[shape] = error
        found = self._stiffness[shape]
        if isinstance(found, UnstableError):
            return self._unstable(line, found)
        return Resisting(line.frame, shape.levels, found)

    def solve(
        self,
        line: Line,
        demand: FrameDemand,
        assumed: Mapping[str, Assumed],
        stronger: frozenset[ElementId],
    ) -> Solved | Fault:
        solved = self._solve(line, demand)
        if isinstance(solved, Fault) or solved.capacity.mechanism != CONNECTION_FAILURE:
            return solved
        if solved.capacity.critical.mode != "brace-connection":
            return solved
        bare = self.line(self._without_braces(line.frame), assumed, stronger)
        if not isinstance(bare, Line) or bare.shape.levels != line.shape.levels:
            return solved
        fallback = self._solve(bare, demand, alone=True)
        if isinstance(fallback, Fault) or _merit(fallback) <= _merit(solved):
            return solved
        return replace(fallback, frame=line.frame, without_braces=True)

    def _build(self, frame: Frame, properties: FrameProperties) -> Line | Fault | None:
        joints = (self.building.connection[name] for name in frame.connections)
        at_columns = (joint for joint in joints if joint.kind is ConnectionKind.BEAM_COLUMN)
        if not frame.braced_bays and all(is_pin(properties.state(j.id)) for j in at_columns):
            return None
        hanging = tuple(member for member in frame.members if self._hangs(member))
        if hanging:
            reason = f"a column of frame {frame.id} stands on nothing, so its load path is broken"
            return Fault("broken-load-path", NotAssessed(reason), hanging)
        line = self._twins.find(properties)
        if line is None:
            try:
                line = build_line(properties, self.gravity, self.loading, self._shapes)
            except UnstableError as error:
                return Fault("unstable-frame", NotAssessed(str(error)), frame.members)
            self._twins.add(properties, line)
        return line

    def _hangs(self, name: ElementId) -> bool:
        member = self.building.member[name]
        upward = member.start[2] <= member.end[2]
        foot = member.spans[0].free_ends[0] if upward else member.spans[-1].free_ends[1]
        return member.role is Role.COLUMN and foot

    def _solve(self, line: Line, demand: FrameDemand, *, alone: bool = False) -> Solved | Fault:
        if line.unassessed:
            reason = line.unassessed[0][1]
            return Fault(
                "unassessed-member",
                NotAssessed(
                    f"a member of frame {line.frame.id} has no capacity: {reason.reason}",
                    reason.supply,
                ),
                tuple(member for member, _ in line.unassessed),
            )
        settings = self.building.table(f"analysis.{line.frame.direction}")
        behaviour = self._behaviour(line.shape, demand.shares, settings)
        if isinstance(behaviour, UnstableError):
            return self._unstable(line, behaviour)
        response = behaviour.response
        if alone and settings.number("period_s") is None:
            period = own_period(demand, response.weights, response.displacements)
            demand = replace(demand, period=period, found_period=period)
        score = self._score(line, behaviour, demand)
        return Solved(line.frame, line, behaviour, demand.period, score)

    def _behaviour(
        self, shape: FrameShape, shares: tuple[float, ...], settings: Facts
    ) -> Behaviour | UnstableError:
        """Torsion gives like frames slightly different patterns of force, which count as one."""
        solved = self._behaviours.setdefault(shape, {})
        for known, behaviour in solved.items():
            if all(abs(a - b) <= _SAME_PATTERN * a for a, b in zip(known, shares, strict=True)):
                return behaviour
        try:
            solved[shares] = behaviour_of(respond(shape, shares, self.loading), settings)
        except UnstableError as error:
            solved[shares] = error
        return solved[shares]

    def _score(self, line: Line, behaviour: Behaviour, demand: FrameDemand) -> Score | NotAssessed:
        loading = self.loading
        if loading.unloaded is not None:
            return loading.unloaded
        if isinstance(loading.site, NotAssessed):
            return loading.site
        settings = self.building.table(f"analysis.{line.frame.direction}")
        height = loading.heights[-1]
        case = Case(behaviour.response, behaviour.capacity, demand, loading.site, settings, height)
        score = score_frame(case)
        given = settings.number("ductility")
        if behaviour.elastic is None or (given is not None and given > 1):
            return score
        elastic = score_frame(replace(case, capacity=behaviour.elastic), given or _ELASTIC)
        return max(score, elastic, key=rank)

    def _without_braces(self, frame: Frame) -> Frame:
        if frame.id not in self._bare:
            building = self.building
            kept = tuple(m for m in frame.members if building.member[m].role is not Role.BRACE)
            held = set(kept)
            joints = tuple(c for c in frame.connections if building.connection[c].member in held)
            self._bare[frame.id] = replace(
                frame, system=System.MOMENT, members=kept, connections=joints, braced_bays=()
            )
        return self._bare[frame.id]

    def _unstable(self, line: Line, error: UnstableError) -> Fault:
        """Like frames share one error, so its members are named afresh for this one."""
        at_fault = set(error.elements)
        bars = zip(line.shape.bars, line.spans, strict=True)
        members = tuple(
            dict.fromkeys(span[0] for bar, span in bars if at_fault & set(bar.elements))
        )
        names = ", ".join(self.building.member[m].name or m.global_id for m in members[:6])
        cause = str(error).split(": ")[0] + (f": {names}" if names else "")
        supply = ("[[members]] restraint",) if "gravity" in cause else ()
        reason = NotAssessed(f"frame {line.frame.id} is unstable, as {cause}", supply)
        return Fault("unstable-frame", reason, members or line.frame.members)


def _merit(solved: Solved) -> float:
    return rank(solved.score) if isinstance(solved.score, Score) else solved.capacity.shear
