"""Floors and roofs as diaphragms, and the forces in their chords, collectors and bracing: 5.9."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ifcsteel.assessment.fema356.actions import Action, Demand, action
from ifcsteel.assessment.fema356.checks import Judge, Ratios, capped, enveloped
from ifcsteel.assessment.fema356.demand.collect import direction_of
from ifcsteel.assessment.fema356.demand.lateral_load import LateralLoad
from ifcsteel.assessment.fema356.demand.linear import FrameResponse, Linear
from ifcsteel.assessment.fema356.demand.modelling import Modelling, is_rigid
from ifcsteel.assessment.fema356.ductile import m_values
from ifcsteel.assessment.fema356.layout import Kind
from ifcsteel.model.calculation import NotAssessed, Origin, Outcome, Quantity
from ifcsteel.model.member import ElementId, Member, Point
from ifcsteel.model.results import Value
from ifcsteel.standards.fema356 import acceptance, plates
from ifcsteel.standards.fema356.constants import LEVELS
from ifcsteel.standards.fema356.criteria import Table, column_for, tabulated
from ifcsteel.standards.fema356.linear_static import diaphragm_force

_EDGE = 300.0
_ACROSS = 0.1
_STRENGTH = ("[[floors]] deck_allowable_shear_kn_per_m", "[[floors]] deck_expected_shear_kn_per_m")
_FIXINGS = ("[[floors]] deck_lower_bound_shear_kn_per_m",)


class Tie(NamedTuple):
    """The axial force that a diaphragm puts in a chord or a collector."""

    demand: Demand
    may_yield: bool


@dataclass(slots=True)
class Diaphragm:
    name: str
    deck: str | None
    beams: tuple[ElementId, ...]
    ratios: Mapping[str, Ratios] = field(default_factory=dict)
    values: dict[str, Value] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    ties: dict[ElementId, Tie] = field(default_factory=dict)
    braces: dict[ElementId, Demand] = field(default_factory=dict)


class Floor:
    """One level's diaphragm, as a beam that spans in plan between the lines of frames."""

    def __init__(self, index: int, modelling: Modelling, linear: Linear) -> None:
        self._index, self._linear, self._capacities = index, linear, modelling.capacities
        self._building = self._capacities.building
        self._level, self._extent = (
            self._building.levels[index],
            modelling.gravity.levels[index].extent,
        )
        facts = self._level.facts
        trussed = self._level.plan_bracing and not self._level.slabs
        self._deck = facts.text("deck") or ("truss" if trussed else None)
        allowable = facts.number("deck_allowable_shear_kn_per_m")
        self._expected = facts.number("deck_expected_shear_kn_per_m") or (
            plates.deck_strength(allowable) if allowable else None
        )
        self._lower = facts.number("deck_lower_bound_shear_kn_per_m")
        self._yields = self._deck == "truss" or bool(
            self._deck != "archaic"
            and self._expected
            and self._lower
            and self._lower >= self._expected
        )
        self._m = tabulated(Table.LINEAR, "diaphragm")

    def assessed(self) -> Diaphragm:
        found = Diaphragm(self._level.name, self._deck, self._level.beams)
        found.values = {"name": found.name, "deck": self._deck}
        found.values |= {
            "shear_expected_kn_per_m": self._expected,
            "shear_lower_kn_per_m": self._lower,
        }
        found.values |= m_values(self._m) if self._yields else {}
        shears: list[Demand | NotAssessed] = []
        for direction, load in self._linear.loads.items():
            frames = [r for r in self._linear.responses(direction) if self._index in r.model.levels]
            if isinstance(load, NotAssessed) or not frames:
                shears.append(
                    load if isinstance(load, NotAssessed) else NotAssessed("no frame holds it")
                )
            else:
                shears.append(self._along(load, frames, found))
        found.ratios = {
            level: enveloped(self._ratios(shear, level) for shear in shears) for level in LEVELS
        }
        if self._deck == "concrete":
            found.notes.append("A concrete slab belongs to FEMA 356 chapter 6, and is not checked.")
        return found

    def _plan(self, point: Point | tuple[float, float], axis: int) -> float:
        x, y = self._building.x_axis
        return point[1] * x - point[0] * y if axis else point[0] * x + point[1] * y

    def _ends(self, member: Member, axis: int) -> tuple[float, float]:
        low, high = sorted(self._plan(point, axis) for point in (member.start, member.end))
        return low, high

    def _force(self, load: LateralLoad) -> Quantity:
        weights = self._linear.loading.weights if self._linear.loading else ()
        shear, above = float(load.forces[self._index :].sum()), sum(weights[self._index :])
        return self._level.facts.number("diaphragm_force_kn") or diaphragm_force(
            Quantity(shear, "N", "shear below the floor", Origin.ANALYSIS, load.basis.source),
            Quantity(above, "N", "weight of the floor and all above", Origin.ANALYSIS),
            weights[self._index],
        )

    def _along(self, load: LateralLoad, frames: list[FrameResponse], found: Diaphragm) -> Demand:
        """A frame's reaction is its share of the floor's inertia, and any shear passed to it."""
        axis, force, at = "xy".index(load.direction), self._force(load), self._index
        storey, reactions = float(load.forces[at:].sum()), []
        for response in frames:
            floor = response.model.levels.index(at)
            share = abs(float(response.forces[floor:].sum())) / storey
            passed = abs(float(response.forces[floor]) - share * load.forces[at])
            reactions.append(share * force + passed)
        depth = max(self._extent[axis], 1.0)
        found.values[f"force_{load.direction}_kn"] = force
        span = self._span(frames, 1 - axis)
        assumed_rigid = self._deck == "structural-topping" and is_rigid(self._level)
        if assumed_rigid and not plates.topped_deck_may_be_rigid(span, depth):
            found.notes.append(
                "The deck spans over five times its depth: it is not rigid (5.9.2.2.1)."
            )
        forces = dict(
            self._chords(axis, force / max(self._extent[1 - axis], 1.0) * span**2 / 8 / depth)
        )
        for response, reaction in zip(frames, reactions, strict=True):
            forces.update(self._collectors(response, axis, reaction))
        if not self._level.facts.flag("slab_ties"):
            for name, size in forces.items():
                pull = action(0, size)
                if pull.total > (
                    found.ties[name].demand.tension.total if name in found.ties else 0
                ):
                    found.ties[name] = Tie(Demand(load.basis, pull, pull), self._yields)
        for name, size in self._bracing(axis, max(reactions)) if self._deck == "truss" else ():
            pull = action(0, size)
            if name not in found.braces or pull > found.braces[name].tension:
                found.braces[name] = Demand(load.basis, pull, pull)
        return Demand(load.basis, shear=Action(0.0, max(reactions) / depth))

    def _span(self, frames: list[FrameResponse], across: int) -> float:
        """Between neighbouring lines of frames, or twice an overhang, which bends as much."""
        lines = sorted(self._plan(response.model.frame.origin, across) for response in frames)
        edges = [self._plan(self._building.nodes[node], across) for node in self._level.nodes]
        overhangs = (lines[0] - min(edges), max(edges) - lines[-1])
        return max(*(b - a for a, b in pairwise(lines)), *(2 * length for length in overhangs), 0.0)

    def _chords(self, axis: int, force: float) -> Iterator[tuple[ElementId, float]]:
        """The beams across the load on the floor's two edges all take the force at midspan."""
        beams = map(self._building.member.__getitem__, self._level.beams)
        across = [
            (self._plan(b.start, axis), b)
            for b in beams
            if direction_of(self._building, b) != "xy"[axis]
        ]
        low, high = (pick((at for at, _ in across), default=0.0) for pick in (min, max))
        return ((b.id, force) for at, b in across if min(at - low, high - at) < _EDGE)

    def _collectors(
        self, response: FrameResponse, axis: int, reaction: float
    ) -> Iterator[tuple[ElementId, float]]:
        """The deck's shear is even along a frame's line, and is dragged to the bays that resist."""
        layout, own = self._capacities.layout, set(response.model.frame.members)
        beams = [self._building.member[name] for name in self._level.beams if name in own]
        ends = {beam: self._ends(beam, axis) for beam in beams}
        held = [at for beam in beams if layout.place(beam).primary for at in ends[beam]]
        if not held:
            return
        first, last = min(low for low, _ in ends.values()), max(high for _, high in ends.values())
        flow, start, stop = reaction / (last - first), min(held), max(held)
        for beam, (low, high) in ends.items():
            if high <= start + _EDGE or low >= stop - _EDGE:
                yield beam.id, flow * (high - first if high <= start + _EDGE else last - low)
            elif not layout.place(beam).sways:
                yield beam.id, max(flow * (start - first), flow * (last - stop), reaction / 2)

    def _bracing(self, axis: int, reaction: float) -> Iterator[tuple[ElementId, float]]:
        """The braces that one cut across the floor meets share the largest reaction."""
        found = []
        for brace in map(self._building.member.__getitem__, self._level.plan_bracing):
            spans, (low, high) = self._capacities.spans(brace), self._ends(brace, axis)
            slack = isinstance(spans, tuple) and spans[0].tension_only
            kept = self._capacities.layout.place(brace).kind is Kind.PLAN_BRACE
            cosine = (high - low) / brace.length
            if kept and cosine > _ACROSS:
                found.append((brace.id, cosine, 0.5 if slack else 1.0, self._ends(brace, 1 - axis)))
        for name, own, _, (low, high) in found:
            cut = 0.499 * low + 0.501 * high
            shared = sum(cosine * part for _, cosine, part, (a, b) in found if a <= cut <= b)
            yield name, reaction / max(shared, own)

    def _ratios(self, shear: Demand | NotAssessed, level: str) -> Ratios:
        """5.9.1.4: the fixings are force-controlled, and so is a deck that they govern."""
        if self._deck == "concrete" or (self._deck == "truss" and self._level.plan_bracing):
            return {}
        if isinstance(shear, NotAssessed):
            return {"deck_shear": shear}
        if self._deck in (None, "truss"):
            return {
                "deck_shear": NotAssessed(
                    "the deck is not known", ("[[floors]] deck", *_STRENGTH[:1], *_FIXINGS)
                )
            }
        judge = Judge(shear, level, True, self._capacities.settings.kappa)
        if self._lower is None:
            return {"deck_shear": NotAssessed("its lower-bound strength is not known", _FIXINGS)}
        if self._deck != "archaic" and self._expected is None:
            return {"deck_shear": NotAssessed("the deck's strength is not known", _STRENGTH)}
        ratios: dict[str, Outcome] = {}
        force = judge.reduced(shear.shear, "N/mm", "diaphragm shear")
        if self._yields and self._expected is not None:
            demand = judge.unreduced(shear.shear, "N/mm", "diaphragm shear")
            m = self._m[column_for(level, primary=True)]
            ratios["deck_shear"] = acceptance.deformation_ratio(
                "deck shear", demand, m, judge.kappa, self._expected
            )
            force = capped(force, self._expected)
        name = "deck_shear" if self._deck == "archaic" else "deck_fixings"
        ratios[name] = acceptance.force_ratio(
            name.replace("_", " "), force, judge.kappa, self._lower
        )
        return ratios
