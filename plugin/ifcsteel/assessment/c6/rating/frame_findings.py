"""What the engineer should know about the frames, with like faults in a direction as one."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from ifcsteel.assessment.c6.rating.capacity import COLUMN_SWAY
from ifcsteel.assessment.c6.rating.hierarchy import largest_index
from ifcsteel.assessment.c6.rating.outcomes import Solved
from ifcsteel.assessment.c6.rating.score import Score
from ifcsteel.assessment.c6.rating.sway import CLOSE_ENOUGH
from ifcsteel.model.building import Building
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.member import ElementId, Role
from ifcsteel.model.wording import listed
from ifcsteel.standards.nzs1170.actions import STABILITY_THRESHOLD
from ifcsteel.standards.nzs1170.hazard import STATIC_PERIOD_FLOOR
from ifcsteel.standards.nzs3404.systems import member_category_needed, system_category

_NOTABLE_UPLIFT = 10_000.0
_LONG_PERIOD = 1.25


def frame_findings(building: Building, frames: Sequence[Solved]) -> list[Finding]:
    groups: dict[tuple[str, str], list[tuple[str, Finding]]] = {}
    for solved in frames:
        report = _Report(building, solved)
        score = solved.score
        for finding in [
            *report.capacity(),
            *(report.rating(score) if isinstance(score, Score) else ()),
        ]:
            groups.setdefault((finding.kind, finding.group), []).append((solved.frame.id, finding))
    return [_merged(group) for group in groups.values()]


def _merged(group: list[tuple[str, Finding]]) -> Finding:
    name, first = group[0]
    others = [other for other, _ in group[1:]]
    also = f" The same holds for {listed(others, most=8, separator=', ')}." if others else ""
    return replace(
        first,
        message=f"Frame {name}: {first.message}{also}",
        elements=tuple(sorted({element for _, finding in group for element in finding.elements})),
    )


class _Report:
    def __init__(self, building: Building, solved: Solved) -> None:
        self._building, self._solved, self._show = building, solved, building.units.show
        self._bars = solved.line.shape.bars

    def capacity(self) -> Iterator[Finding]:
        solved, show = self._solved, self._show
        capacity = solved.capacity
        yield from self._soft_storey()
        if capacity.axially_limited:
            yield self._finding(
                ("axial-limit", "C6.7.2.1 step 5"),
                "Outer columns are too heavily loaded to yield safely",
                "the outer columns pass the axial limit of NZS 3404 12.8.3.1 before the mechanism "
                f"forms, so the base shear is held to {show(capacity.shear)}.",
                "Strengthen the outer columns. With [analysis] ductility left out or set to 1, the "
                "frame is rated as elastic where that is higher.",
                [solved.behaviour.capacity.critical.bar],
            )
        if solved.behaviour.overloaded_panels:
            yield self._finding(
                ("slab-participation", "C6.2.7, NZS 3404 12.9.5.2"),
                "The slab overloads the columns' panel zones",
                "the panel zones yield under the beams' overstrength with the slab bearing on the "
                "columns, although the rating takes other parts to yield in their place.",
                "Check the panel zones' deformation, add doublers, or cut the slab clear.",
                solved.behaviour.overloaded_panels,
            )
        if capacity.weak_collectors:
            _, moment, strength = capacity.weak_collectors[0]
            yield self._finding(
                ("weak-collector", "C6.7.3"),
                "Beams at the tips of V braces are too weak",
                f"once a brace buckles, its beam takes {show(moment)} against a capacity of "
                f"{show(strength)}, so the frame is given a ductility of 1.25 at most.",
                "Strengthen the beams, or add a post that carries the unbalanced force.",
                [bar for bar, _, _ in capacity.weak_collectors],
            )
        check = solved.behaviour.cross_check
        if check is not None and check.shear < CLOSE_ENOUGH * capacity.rated_shear:
            yield self._finding(
                ("methods-differ", "C6.7"),
                "The pushover is weaker than the hand method",
                f"the hand method gives {show(capacity.shear)}, and the pushover "
                f"{show(check.shear)}.",
                "Compare the two mechanisms before relying on the higher figure.",
                [spot.bar for spot in check.hinges],
            )

    def rating(self, score: Score) -> Iterator[Finding]:
        show = self._show
        critical = [self._solved.capacity.critical.bar]
        if score.ductility > score.deliverable * 1.001:
            yield self._finding(
                ("ductility-not-delivered", "C6.7"),
                "The rating uses more ductility than the frame has",
                f"the project file gives a ductility of {show(score.ductility)}, but the frame "
                f"delivers {show(score.deliverable)}, so its strength score is too high.",
                "Leave out [analysis] ductility, or justify it.",
                critical,
            )
        demand = score.case.demand
        if demand.period > max(_LONG_PERIOD * demand.found_period, STATIC_PERIOD_FLOOR):
            yield self._finding(
                ("period-too-long", "NZS 1170.5 4.1"),
                "The rating uses a longer period than the frames have",
                f"the project file gives a period of {show(demand.period)}, but the bare steel has "
                f"{show(demand.found_period)}, so the demand may be too low.",
                "Leave out [analysis] period_s, or justify it.",
                critical,
            )
        if (
            score.cs is not None
            and score.case.settings.missing("cs", "ductility") == ("cs", "ductility")
            and score.ductility < score.deliverable
        ):
            finding = self._finding(
                ("cs-not-given", "C6.8.4.1"),
                "The braced frames may rate higher once Cs is given",
                f"it delivers a ductility of {show(score.deliverable)}, but is rated at "
                f"{show(score.ductility)}, the most for which Cs is known.",
                "Take Cs from NZS 3404 12.12 for the frame's category, storeys and slenderness.",
                critical,
            )
            yield replace(finding, severity=Severity.INFO, supply=("[analysis] cs",))
        if score.unprotected:
            modes = ", ".join(sorted({guard.spot.mode for guard in score.unprotected}))
            yield self._finding(
                ("unprotected-member", "C6.8.3"),
                "Parts that should stay elastic may fail first",
                "with the yielding parts at overstrength, other parts are overloaded "
                f"({modes.replace('-', ' ')}), so the frame delivers a ductility of 1.25 at most.",
                "Strengthen these parts to resist the overstrength actions.",
                [guard.spot.bar for guard in score.unprotected],
            )
        if max(score.stability) > STABILITY_THRESHOLD:
            finding = self._finding(
                ("p-delta", "C6.2.6"),
                "The building's weight takes strength from it as it sways",
                f"the stability coefficient reaches {show(max(score.stability))}, which leaves "
                f"{show(score.net_shear)} of base shear.",
                "Stiffening the frame would recover it.",
                critical,
            )
            yield replace(finding, severity=Severity.INFO)
        yield from self._categories(score)
        yield from self._uplift(score)

    def _soft_storey(self) -> Iterator[Finding]:
        solved, capacity = self._solved, self._solved.capacity
        shape, storey = solved.line.shape, capacity.soft_storey
        in_columns = capacity.mechanism == COLUMN_SWAY
        if storey is None or not (in_columns or any(not bay.links for bay in shape.bays)):
            return
        name = self._building.levels[shape.levels[storey]].name
        index = largest_index(dict(solved.behaviour.sway_indices), len(shape.levels))
        cause = "its braces, or what holds them, give way before those of other storeys"
        if in_columns:
            cause = "its columns hinge at both ends"
            cause += f" (sway index {self._show(index)})" if index is not None else ""
        finding = self._finding(
            ("soft-storey", "C6.7.2.1" if in_columns else "C6.7.3"),
            f"The storey below {name} takes all the damage",
            f"the storey below {name} is soft, as {cause}.",
            "Strengthen that storey, so that yielding spreads over the height.",
            [spot.bar for spot in capacity.hinges] or [capacity.critical.bar],
        )
        severity = Severity.ERROR if in_columns else Severity.WARNING
        yield replace(finding, group=f"{finding.group}, {name}", severity=severity)

    def _categories(self, score: Score) -> Iterator[Finding]:
        """Table 12.2.6 is a rule for new design, so it warns and does not limit."""
        if score.cs is not None:
            return
        system, capacity = system_category(score.ductility), self._solved.capacity
        yielding = {spot.bar for spot in capacity.hinges if not spot.in_joint}
        designed = capacity.mechanism != COLUMN_SWAY and not score.unprotected
        needed = {
            (column, yields): member_category_needed(
                system,
                capacity_designed=designed,
                column=column,
                yields=yields,
                storeys=len(score.drifts),
            )
            for column in (False, True)
            for yields in (False, True)
        }
        short = [
            number
            for number, bar in enumerate(self._bars)
            if (bar.role is Role.COLUMN or number in yielding)
            and isinstance(category := bar.limits.capacity.category, int)
            and category > needed[bar.role is Role.COLUMN, number in yielding]
        ]
        if short:
            finding = self._finding(
                ("member-category", "NZS 3404 Table 12.2.6"),
                "Some members are less ductile than a new frame's would be",
                f"it is rated as a category {system} system, for which new design would need "
                "members of a better category. The rating uses their own rotation capacities.",
                "Confirm the steel and the sections, or give a lower [analysis] ductility.",
                short,
            )
            yield replace(finding, severity=Severity.INFO)

    def _uplift(self, score: Score) -> Iterator[Finding]:
        shape, response = self._solved.line.shape, self._solved.behaviour.response
        feet = {support.node for support in shape.model.supports}
        lifted = {
            number: response.tension[number] * score.case.capacity.shear - bar.limits.gravity
            for number, bar in enumerate(self._bars)
            if bar.role is Role.COLUMN and bar.nodes[0] in feet and bar.holds[0] is None
        }
        if max(lifted.values(), default=0.0) > _NOTABLE_UPLIFT:
            finding = self._finding(
                ("base-uplift", "C6.7.3 step 1"),
                "Columns pull up on bases that are not surveyed",
                f"at its capacity, a column lifts with {self._show(max(lifted.values()), 'N')}. "
                "The rating takes its base and foundation to hold.",
                "Survey the holding-down bolts, and check the foundations.",
                [number for number, force in lifted.items() if force > 0],
            )
            yield replace(finding, supply=("[[bases]] anchors",))

    def _finding(
        self, kind: tuple[str, str], title: str, message: str, step: str, bars: Iterable[int]
    ) -> Finding:
        direction = self._solved.frame.direction
        members: set[ElementId] = {self._solved.line.spans[bar][0] for bar in bars}
        group = f"direction {direction}"
        return Finding(
            kind[0],
            group,
            Severity.WARNING,
            kind[1],
            f"{title} ({group})",
            message,
            step,
            tuple(members),
        )
