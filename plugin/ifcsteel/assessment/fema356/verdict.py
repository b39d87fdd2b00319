"""The performance level that a set of components meets, and what governs it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from ifcsteel.assessment.fema356.checks import Component
from ifcsteel.assessment.fema356.rehabilitation import REMEDIES
from ifcsteel.model.calculation import Calculation, NotAssessed
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import Results, Value
from ifcsteel.model.wording import rounded_up
from ifcsteel.standards.fema356.constants import LEVELS

BELOW_CP = "below CP"
_LISTED = 10
_NOTHING = NotAssessed("no component has a demand")


@dataclass(slots=True, eq=False)
class Checked:
    """The like things that share one component's ratios."""

    component: Component
    elements: list[ElementId] = field(default_factory=list)
    connections: list[str] = field(default_factory=list)
    single: bool = False
    """One floor or frame, whose elements only show where it is."""

    @property
    def count(self) -> int:
        return 1 if self.single else len(self.connections) or len(self.elements) or 1

    def largest(self, levels: Iterable[str]) -> tuple[Calculation, str] | None:
        """The largest ratio that is known, and its action."""
        ratios = self.component.ratios
        known = [
            (ratio, action)
            for level in levels
            for action, ratio in ratios[level].items()
            if isinstance(ratio, Calculation)
        ]
        return max(known, default=None)

    def unknown(self) -> list[NotAssessed]:
        found = (ratio for ratios in self.component.ratios.values() for ratio in ratios.values())
        return list(dict.fromkeys(ratio for ratio in found if isinstance(ratio, NotAssessed)))


@dataclass(frozen=True, slots=True)
class Group:
    """Components of one kind and size, with the largest ratio among them."""

    kind: str
    name: str
    dcr: Calculation
    action: str
    members: tuple[Checked, ...]
    """Those that fail, or else those within a hundredth of the largest."""

    @property
    def count(self) -> int:
        return sum(one.count for one in self.members)

    @property
    def elements(self) -> tuple[ElementId, ...]:
        return tuple(sorted({element for one in self.members for element in one.elements}))

    @property
    def words(self) -> str:
        return f"{REMEDIES[self.kind].noun} ({self.name})"


def at_or_below(level: str) -> tuple[str, ...]:
    """A level is met only with those below it: a few rows ask more at CP than at LS."""
    return LEVELS[LEVELS.index(level) :]


def ranked(checked: Iterable[Checked], target: str) -> list[Group]:
    """The worst first."""
    alike: dict[tuple[str, str], list[tuple[Calculation, str, Checked]]] = {}
    for one in checked:
        largest = one.largest((target,))
        below = one.largest(at_or_below(target))
        if largest is not None and below is not None:
            ratio, action = below if largest[0] <= 1 < below[0] else largest
            alike.setdefault((one.component.kind, one.component.group), []).append(
                (ratio, action, one)
            )
    groups = []
    for (kind, name), found in alike.items():
        dcr, action, _ = max(found, key=lambda entry: entry[:2])
        kept = tuple(
            one for ratio, _, one in found if (ratio > 1 if dcr > 1 else ratio >= 0.99 * dcr)
        )
        groups.append(Group(kind, name, dcr, action.replace("_", " "), kept))
    return sorted(groups, key=lambda group: (-round(group.dcr, 6), group.kind, group.name))


def first_gap(checked: Iterable[Checked]) -> NotAssessed | None:
    """Why the primary components are not all assessed, with every key that would help."""
    gaps = [why for one in checked if one.component.primary for why in one.unknown()]
    if not gaps:
        return None
    reasons = sorted({why.reason for why in gaps})
    more = f", and {len(reasons) - 3} more causes" if len(reasons) > 3 else ""
    supply = tuple(sorted({key for why in gaps for key in why.supply}))
    return NotAssessed(
        f"primary components are not assessed: {'; '.join(reasons[:3])}{more}", supply
    )


def governing(checked: Sequence[Checked], target: str) -> dict[str, Value]:
    """``dcr`` and ``governed_by``. A gap hides a ratio that passes, never one that fails."""
    groups, gap = ranked(checked, target), first_gap(checked)
    if not groups or (gap is not None and groups[0].dcr <= 1):
        return {"dcr": gap or _NOTHING, "governed_by": gap or _NOTHING}
    top = groups[0]
    words = f"{top.words}: {top.action}, at {rounded_up(top.dcr)} times the {target} limit"
    return {"dcr": top.dcr, "governed_by": words[0].upper() + words[1:]}


def verdict(checked: Sequence[Checked], target: str) -> dict[str, Value]:
    gap = first_gap(checked)
    largest = {
        level: max((found[0] for one in checked if (found := one.largest((level,)))), default=None)
        for level in LEVELS
    }
    met = [level for level in LEVELS if all((largest[low] or 0) <= 1 for low in at_or_below(level))]
    best = met[0] if met else BELOW_CP
    if largest[target] is None:
        gap = gap or _NOTHING
    listed = tuple(
        Results(
            {
                "component": group.words,
                "action": group.action,
                "dcr": group.dcr,
                "count": group.count,
                "elements": tuple(element.global_id for element in group.elements),
            }
        )
        for group in ranked(checked, target)[:_LISTED]
    )
    by_level = {
        level.lower(): ratio if ratio is not None and (gap is None or ratio > 1) else gap
        for level, ratio in largest.items()
    }
    return {
        "performance_level": best if gap is None or not met else gap,
        "level_at_best": _NOTHING if largest[target] is None else best,
        "target_level": target,
        "meets_target": target in met and (gap or True),
        **governing(checked, target),
        "dcr_by_level": Results(by_level),
        "governing": listed,
    }
