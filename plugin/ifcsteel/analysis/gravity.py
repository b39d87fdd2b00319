"""The gravity take-down: floor loads and self-weight, member by member to the ground."""

import math
from collections import defaultdict

import numpy as np

from ifcsteel.analysis.beam_actions import Beam, SpreadLoads, beam_loads
from ifcsteel.analysis.floor_loads import LoadedFloor, load_floors, span_weight
from ifcsteel.analysis.gravity_findings import floor_findings, stranded_finding
from ifcsteel.analysis.load_paths import GROUND, Carrier, find_carriers, top_down
from ifcsteel.analysis.loads import Arrival, GravityLoads, Load, SpanId, SpanLoads
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.member import ElementId, Role

_FLOOR = -1
"""The source of load that comes from no carrier."""
_LOOP_SWEEPS = 500
_SETTLED = 1e-6

_Caveats = tuple[NotAssessed | None, tuple[str, ...]]


def take_down(building: Building) -> GravityLoads:
    """Dead and live load on every span, by tributary area."""
    carriers = find_carriers(building)
    weights = np.zeros(len(carriers))
    owners = [index for index, carrier in enumerate(carriers) for _ in carrier.spans]
    np.add.at(
        weights,
        np.array(owners, dtype=np.intp),
        [span_weight(*span) for c in carriers for span in c.spans],
    )
    floors = load_floors(building, carriers, weights)
    flow = _Flow(building, carriers, SpreadLoads(weights), floors)
    flow.run()
    loose = [index for index, carrier in enumerate(carriers) if carrier.holders == (None, None)]
    stranded = _sum([flow.total(index) for index in loose])
    findings = floor_findings(building, floors)
    if loose:
        members = {member.id for index in loose for member, _ in carriers[index].spans}
        findings.append(stranded_finding(building, members, stranded))
    return GravityLoads(
        spans=flow.span_loads(),
        levels=tuple(floor.summary for floor in floors),
        arrivals=flow.arrivals(),
        applied=flow.applied,
        reactions=flow.reactions(),
        stranded=stranded,
        findings=tuple(findings),
    )


def _sum(loads: list[Load]) -> Load:
    return Load(math.fsum(load.dead for load in loads), math.fsum(load.live for load in loads))


class _Flow:
    """The load on each carrier, as it is handed down."""

    def __init__(
        self,
        building: Building,
        carriers: list[Carrier],
        spread: SpreadLoads,
        floors: list[LoadedFloor],
    ) -> None:
        self._nodes, self._carriers, self._spread = building.nodes, carriers, spread
        self._floors = floors
        ends = np.array(
            [self._nodes[c.nodes[0]][:2] + self._nodes[c.nodes[-1]][:2] for c in carriers]
        ).reshape(-1, 2, 2)
        self._start, chord = ends[:, 0], ends[:, 1] - ends[:, 0]
        lengths = np.maximum(np.hypot(*chord.T), 1.0)
        self._lengths: list[float] = lengths.tolist()
        self._per_mm = chord / lengths[:, None] ** 2
        # By holder, then by node and source. Setting an entry again replaces it, so loops settle.
        self._received: dict[int, dict[tuple[int, int], Load]] = defaultdict(dict)
        # One bit for each floor with a caveat that bears on the carrier.
        self._doubts = [0] * len(carriers)
        self._caveats: dict[int, _Caveats] = {}
        direct = math.fsum(self._apply(number, floor) for number, floor in enumerate(floors))
        self._own = spread.totals()
        dead, live = (math.fsum(own[part] for own in self._own) for part in (0, 1))
        self.applied = Load(dead + direct, live)

    def _apply(self, number: int, floor: LoadedFloor) -> float:
        """Load a floor's beams. Returns the weight that went straight to their supports."""
        span, centre, area = floor.patches
        offsets, per_mm = centre - self._start.take(span, 0), self._per_mm.take(span, 0)
        fraction = np.clip(np.einsum("pc,pc->p", offsets, per_mm), 0.0, 1.0)
        self._spread.add(span, fraction, area, floor.pressure)
        beams = floor.carriers.tolist()
        if floor.missing or floor.note:
            for index in beams:
                self._doubts[index] |= 1 << number
        if not floor.on_supports or not beams:
            return 0.0
        per_length = floor.on_supports / sum(self._lengths[index] for index in beams)
        for index in beams:
            carrier, half = self._carriers[index], per_length * self._lengths[index] / 2
            for end, holder in zip((0, -1), carrier.holders, strict=True):
                received = self._received[index if holder is None else holder]
                key = (carrier.nodes[end], _FLOOR)
                received[key] = Load(half + received.get(key, Load()).dead)
        return floor.on_supports

    def run(self) -> None:
        order, looped = top_down(self._carriers)
        for index in order:
            self._hand_down(index)
        before = -math.inf
        for _ in range(_LOOP_SWEEPS):
            carried = sum(self._hand_down(index) for index in looped)
            if carried - before < _SETTLED:
                break
            before = carried

    def _hand_down(self, index: int) -> float:
        carrier = self._carriers[index]
        dead, live, end_dead, end_live = self._own[index]
        first, second = carrier.holders
        shared = first is not None and second is not None
        for (node, _), load in self._received[index].items():
            fraction = self._fraction(index, node) if shared else 0.0
            dead, end_dead = dead + load.dead, end_dead + fraction * load.dead
            live, end_live = live + load.live, end_live + fraction * load.live
        if not shared:
            end_dead, end_live = (dead, live) if first is None else (0.0, 0.0)
        for holder, node, load in (
            (first, carrier.nodes[0], Load(dead - end_dead, live - end_live)),
            (second, carrier.nodes[-1], Load(end_dead, end_live)),
        ):
            if holder is not None:
                self._received[holder][node, index] = load
                if holder != GROUND:
                    self._doubts[holder] |= self._doubts[index]
        return dead + live

    def _fraction(self, index: int, node: int) -> float:
        nodes = self._carriers[index].nodes
        (x0, y0, _), (x1, y1, _) = self._nodes[nodes[0]], self._nodes[nodes[-1]]
        x, y, _ = self._nodes[node]
        along = ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / self._lengths[index] ** 2
        return min(max(along, 0.0), 1.0)

    def total(self, index: int) -> Load:
        dead, live = self._own[index][:2]
        for load in self._received[index].values():
            dead, live = dead + load.dead, live + load.live
        return Load(dead, live)

    def reactions(self) -> dict[int, Load]:
        return self._by_node(GROUND)

    def _by_node(self, holder: int) -> dict[int, Load]:
        loads: dict[int, list[Load]] = defaultdict(list)
        for (node, _), load in self._received[holder].items():
            loads[node].append(load)
        return {node: _sum(loads[node]) for node in sorted(loads)}

    def arrivals(self) -> dict[ElementId, list[Arrival]]:
        arrivals: dict[ElementId, list[Arrival]] = {}
        for index, carrier in enumerate(self._carriers):
            for member, _ in carrier.spans:
                arrivals.setdefault(member.id, [])
            for (node, source), load in self._received[index].items():
                giver = None if source == _FLOOR else _member_at(self._carriers[source], node)
                arrivals[_member_at(carrier, node)].append(Arrival(node, giver, load))
        return arrivals

    def span_loads(self) -> dict[SpanId, SpanLoads]:
        spans: dict[SpanId, SpanLoads] = {}
        like: dict[object, SpanLoads] = {}
        rounded = self._spread.rows.round(3)
        for index, carrier in enumerate(self._carriers):
            if carrier.role is Role.COLUMN:
                loads = self._column(index)
            else:
                beam = self._beam(index)
                key = (beam, rounded[index].tobytes(), self._doubts[index])
                if key not in like:
                    missing, notes = self._caveat(index)
                    found = beam_loads(beam, self._spread.rows[index])
                    like[key] = found._replace(missing=missing, notes=notes)
                loads = like[key]
            for member, span in carrier.spans:
                spans[member.id, span] = loads
        return spans

    def _beam(self, index: int) -> Beam:
        carrier, length = self._carriers[index], self._lengths[index]
        points = (
            []
            if not self._received[index]
            else sorted(
                (
                    round(self._fraction(index, node) * length, 3),
                    Load(round(dead, 3), round(live, 3)),
                )
                for node, (dead, live) in self._by_node(index).items()
            )
        )
        path = [self._nodes[node] for node in carrier.nodes]
        sloping = sum(map(math.dist, path, path[1:]))
        held = (carrier.holders[0] is not None, carrier.holders[1] is not None)
        single = len(carrier.spans) == 1
        return Beam(round(length, 3), round(max(sloping, 1.0), 3), held, tuple(points), single)

    def _column(self, index: int) -> SpanLoads:
        nodes = self._carriers[index].nodes
        head, foot = self._nodes[nodes[0]], self._nodes[nodes[-1]]
        length, drop = max(math.dist(head, foot), 1.0), head[2] - foot[2]
        rake = length / drop if abs(drop) > 0.1 * length else 1.0
        total, own = self.total(index), self._own[index][0]
        missing, notes = self._caveat(index)
        return SpanLoads(
            axial=Load(total.dead * rake, total.live * rake),
            total=total,
            distributed=Load(own),
            missing=missing,
            notes=notes,
            uniform=Load(own / length),
        )

    def _caveat(self, index: int) -> _Caveats:
        bits = self._doubts[index]
        if bits not in self._caveats:
            floors = [floor for number, floor in enumerate(self._floors) if bits >> number & 1]
            keys = tuple(dict.fromkeys(key for floor in floors for key in floor.missing))
            missing = NotAssessed("the load on a floor that it carries is not known", keys)
            notes = tuple(dict.fromkeys(floor.note for floor in floors if floor.note))
            self._caveats[bits] = (missing if keys else None, notes)
        return self._caveats[bits]


def _member_at(carrier: Carrier, node: int) -> ElementId:
    for member, span in carrier.spans[1:]:
        if node in member.spans[span].nodes:
            return member.id
    return carrier.spans[0][0].id
