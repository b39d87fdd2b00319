"""Assesses a Building to FEMA 356 chapter 5."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.assessment.fema356 import findings, system_checks
from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.checks import Component, summary
from ifcsteel.assessment.fema356.connections import Connections
from ifcsteel.assessment.fema356.demand.collect import Collector
from ifcsteel.assessment.fema356.demand.lateral_load import total_weight
from ifcsteel.assessment.fema356.demand.linear import analyse
from ifcsteel.assessment.fema356.demand.modelling import Modelling
from ifcsteel.assessment.fema356.demand.nonlinear import Nonlinear, Pushed
from ifcsteel.assessment.fema356.diaphragms import Floor
from ifcsteel.assessment.fema356.frame_results import direction_values, frame_values
from ifcsteel.assessment.fema356.framed_walls import framed_walls
from ifcsteel.assessment.fema356.joints.classify import Joints
from ifcsteel.assessment.fema356.members import Members
from ifcsteel.assessment.fema356.plate_walls import plate_wall
from ifcsteel.assessment.fema356.rehabilitation import REMEDIES
from ifcsteel.assessment.fema356.sampling import samples
from ifcsteel.assessment.fema356.settings import read_settings
from ifcsteel.assessment.fema356.verdict import Checked, governing, verdict
from ifcsteel.assessment.fema356.wall_checks import check_wall
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.frame import DIRECTIONS
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import GuidelineResults, Results, Value
from ifcsteel.model.section import Section
from ifcsteel.sections.corrosion import corroded

_NOTES = (
    "Every performance level is judged under the one hazard in [fema356].",
    "Frames are modelled bare and on their centrelines. A joint that cannot be assessed is "
    "modelled as rigid.",
    "Foundations, soil, walls other than steel plate, and parts that are not structural are left "
    "to FEMA 356's other chapters, as is whether the building is regular enough for a static "
    "procedure (2.4).",
)
_NONLINEAR_NOTE = (
    "Frames are pushed one at a time, in both senses and under two load patterns. Diaphragms, "
    "plate walls and [[forces]] are still judged by the linear procedure."
)
_GRAVITY_FRAME = Results({}, notes=("This frame carries gravity load only.",))


def assess_fema356(building: Building, gravity: GravityLoads) -> GuidelineResults:
    return _Run(_as_surveyed(building), gravity).results()


def _as_surveyed(building: Building) -> Building:
    """5.3.3.3: sections are reduced by their measured loss."""
    thinned: dict[tuple[Section, object], Section] = {}
    members = []
    for member in building.members:
        loss, key = member.facts.number("section_loss_percent"), (member.section, member.facts)
        if loss and key not in thinned:
            thinned[key] = corroded(member.section, loss)
        members.append(replace(member, section=thinned[key]) if loss else member)
    return replace(building, members=tuple(members)) if thinned else building


class _Run:
    def __init__(self, building: Building, gravity: GravityLoads) -> None:
        self._building, self._settings = building, read_settings(building)
        self._capacities = Capacities(building, self._settings)
        self._joints = Joints(self._capacities)
        modelling = Modelling(self._capacities, self._joints, gravity)
        walls = list(framed_walls(building))
        self._infills = [one for one in walls if not one.wall.is_steel]
        self._walls = [plate_wall(one, self._capacities) for one in walls if one.wall.is_steel]
        self._linear = linear = analyse(modelling, self._walls)
        self._collector = Collector(modelling, linear)
        self._pushed: dict[str, Pushed | NotAssessed] = {}
        if self._settings.nonlinear and linear.loading is not None:
            pushing = Nonlinear(modelling, linear.loading)
            self._pushed = {r.model.frame.id: pushing.of(r) for r in linear.responses()}
        self._floors = [Floor(i, modelling, linear).assessed() for i in range(len(building.levels))]
        self._checked: dict[int, Checked] = {}
        self._checks_of: dict[ElementId | str, list[Checked]] = {}

    def results(self) -> GuidelineResults:
        building, capacities = self._building, self._capacities
        members, connections = self._components()
        others, parts = self._floors_and_walls()
        by_frame = self._frame_checks()
        sides = {
            d: system_checks.direction_checks(self._linear.loads[d], d, self._settings)
            for d in DIRECTIONS
        }
        others += [
            *sides.values(),
            *system_checks.building_gaps(capacities, self._linear, infilled=bool(self._infills)),
        ]
        checked = [*self._checked.values(), *others]
        target = self._settings.target
        frames = {
            name: frame_values(self._linear.frames[name], self._pushed.get(name), target)
            | governing(found, target)
            for name, found in by_frame.items()
        }
        values = verdict(checked, target) | self._overall(frames, by_frame, sides) | parts
        return GuidelineResults(
            {member.id: capacities.materials.of(member).results for member in building.members},
            members,
            connections,
            {
                f.id: Results(frames[f.id]) if f.id in frames else _GRAVITY_FRAME
                for f in building.frames
            },
            Results(values, notes=_NOTES + (_NONLINEAR_NOTE,) * self._settings.nonlinear),
            (
                *findings.deficiencies(checked, target, building.units),
                *findings.gaps(checked if building.members else ()),
                *findings.connection_flags(capacities, self._joints),
                *findings.material_flags(capacities),
                *findings.infill_flag(self._infills),
            ),
        )

    def _note(
        self, component: Component, element: ElementId, connection: str | None = None
    ) -> None:
        one = self._checked.setdefault(id(component), Checked(component))
        one.elements.append(element)
        one.connections += [connection] if connection else []
        self._checks_of.setdefault(connection or element, []).append(one)

    def _components(self) -> tuple[dict[ElementId, Results], dict[str, Results]]:
        building, collector = self._building, self._collector
        demands = collector.nonlinear(self._pushed) if self._pushed else collector.linear()
        ties = {name: tie for floor in self._floors for name, tie in floor.ties.items()}
        for name, demand in (pair for floor in self._floors for pair in floor.braces.items()):
            for found in demands.values():
                for index in range(len(building.member[name].spans)):
                    found.spans.setdefault((name, index), (demand,))
        members = Members(self._capacities, demands, collector.supplied, ties)
        connections = Connections(self._capacities, self._joints, demands, ties)
        of_members, of_connections = {}, {}
        for member in building.members:
            outcome = members.of(member)
            of_members[member.id] = outcome.results
            for component in outcome.components:
                self._note(component, member.id)
        for connection in building.connections:
            joint = connections.of(connection)
            of_connections[connection.id] = joint.results
            if joint.component is not None:
                self._note(joint.component, connection.member, connection.id)
        return of_members, of_connections

    def _floors_and_walls(self) -> tuple[list[Checked], dict[str, Value]]:
        checked, floors, walls = [], [], []
        for floor in self._floors:
            kind = f"deck-{floor.deck}" if f"deck-{floor.deck}" in REMEDIES else "deck"
            checked.append(
                Checked(
                    Component(kind, floor.name, True, floor.ratios), list(floor.beams), single=True
                )
            )
            values = floor.values | summary(floor.ratios, self._settings.target)
            floors.append(Results(values, notes=tuple(dict.fromkeys(floor.notes))))
        for wall in self._walls:
            one, results = check_wall(
                wall, self._walls, self._linear, self._building, self._settings
            )
            checked.append(one)
            walls.append(results)
        return checked, {"diaphragms": tuple(floors), "plate_walls": tuple(walls)}

    def _frame_checks(self) -> dict[str, list[Checked]]:
        found = {}
        for frame in self._capacities.layout.lateral:
            parts: Iterable[ElementId | str] = (*frame.members, *frame.connections)
            own = [one for part in parts for one in self._checks_of.get(part, ())]
            pushed = self._pushed.get(frame.id)
            if pushed is not None and not isinstance(pushed, NotAssessed):
                own.append(system_checks.collapse_check(frame, pushed))
                self._checked[id(own[-1].component)] = own[-1]
            found[frame.id] = list(dict.fromkeys(own))
        return found

    def _overall(
        self,
        frames: Mapping[str, Mapping[str, Value]],
        by_frame: Mapping[str, list[Checked]],
        sides: Mapping[str, Checked],
    ) -> dict[str, Value]:
        layout, loading, directions = self._capacities.layout, self._linear.loading, {}
        for direction, side in sides.items():
            names = [frame.id for frame in layout.lateral if frame.direction == direction]
            checked = list(
                dict.fromkeys([side, *(one for name in names for one in by_frame[name])])
            )
            values = direction_values(self._linear.loads[direction], [frames[n] for n in names])
            directions[direction] = Results(values | governing(checked, self._settings.target))
        plan = samples(self._building, layout)
        unknown = (load for load in self._linear.loads.values() if isinstance(load, NotAssessed))
        return {
            "procedure": f"{'nonlinear' if self._settings.nonlinear else 'linear'} static",
            "knowledge_factor": self._settings.kappa,
            "weight_kn": total_weight(loading.weights) if loading else next(unknown),
            "directions": Results(directions),
            "tests_needed": sum(s.number for s in plan if s.item.subject == "tests"),
            "connections_to_expose": sum(s.number for s in plan if s.item.subject == "connections"),
        }
