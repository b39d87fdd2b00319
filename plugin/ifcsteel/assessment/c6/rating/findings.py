"""What the engineer should know about the rating as a whole."""

import math
from collections.abc import Iterator, Mapping, Sequence

from ifcsteel.assessment.c6.rating.building_results import described
from ifcsteel.assessment.c6.rating.concurrency import shared_columns
from ifcsteel.assessment.c6.rating.loading import ORDINARY_IMPORTANCE, Loading
from ifcsteel.assessment.c6.rating.outcomes import Fault, Limiter, Scenario, Solved
from ifcsteel.assessment.c6.rating.scenario import NO_DEMAND, NO_SYSTEM, TWISTS, UNHELD
from ifcsteel.assessment.c6.rating.verdict import Bounds
from ifcsteel.errors import InputError
from ifcsteel.model.building import Building
from ifcsteel.model.facts import Facts
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.standards.c6.nbs import grade, rounded_rating
from ifcsteel.standards.nzs1170.actions import static_method_applies
from ifcsteel.standards.nzs1170.hazard import town_hazard

_FAULTS = {
    NO_SYSTEM: (
        "No steel frame resists earthquakes",
        "Find what does, such as walls or joints taken as pinned, and assess it separately.",
    ),
    UNHELD: ("A floor has no steel frame to hold it", "Check the model for missing members."),
    TWISTS: ("Nothing stops the floors from twisting", "Find what else holds them, and assess it."),
    NO_DEMAND: ("The earthquake demand is not known", "Add the keys to the project file."),
    "unstable-frame": ("A frame is unstable", "Check the model and the joints of these members."),
    "broken-load-path": ("A column stands on nothing", "Check the model for missing members."),
    "unassessed-member": (
        "A member that resists earthquakes is not assessed",
        "Give what the member's own checks ask for.",
    ),
}


def rating_findings(
    building: Building,
    loading: Loading,
    bounds: Mapping[str, Bounds | Fault],
    passes: Sequence[Scenario],
    known: Sequence[Solved],
    unsurveyed: Mapping[str, tuple[str, ...]],
) -> Iterator[Finding]:
    best = passes[0]
    for direction, found in bounds.items():
        if isinstance(found, Fault):
            yield _fault(building, direction, found, best)
        else:
            if not found.settled:
                as_pins = passes[1].directions[direction]
                names = unsurveyed[direction] or sum(unsurveyed.values(), ())
                yield _range(building, direction, found, as_pins, names)
            yield from _low_rating(building, loading, direction, found)
            yield from _static_method(loading, direction, known)
    yield from _shared_columns(best, known)
    rated = any(isinstance(found, Bounds) for found in bounds.values())
    if rated and loading.importance is ORDINARY_IMPORTANCE:
        yield Finding(
            "importance-assumed",
            "building",
            Severity.WARNING,
            "AS/NZS 1170.0 Table 3.2",
            "The building is taken to be of ordinary importance",
            "The rating is for importance level 2. It is lower at levels 3 and 4.",
            "Give the importance level.",
            supply=("[building] importance_level",),
        )
    yield from _lowered_hazard(building.table("site"))


def _lowered_hazard(site: Facts) -> Iterator[Finding]:
    town, z = site.text("town"), site.number("z")
    if town is None or z is None:
        return
    try:
        listed, _ = town_hazard(town)
    except InputError:  # With z and the fault's distance both given, the town is only a name.
        return
    if z < listed:
        yield Finding(
            "hazard-lowered",
            "building",
            Severity.WARNING,
            "NZS 1170.5 Table 3.3",
            "The earthquake hazard given is less than the town's",
            f"The rating uses z = {z:g}, but the table gives {listed:g} for {town}.",
            "Remove z from the project file, unless a study of the site supports it.",
        )


def _fault(building: Building, direction: str, fault: Fault, best: Scenario) -> Finding:
    title, step = _FAULTS[fault.kind]
    own = (best.frames.get(f.id) for f in building.frames if f.direction == direction)
    alike = [fault, *(f for f in own if isinstance(f, Fault) and f.kind == fault.kind)]
    reason = fault.reason.reason
    return Finding(
        "not-rated" if fault.kind == NO_DEMAND else fault.kind,
        f"direction {direction}",
        Severity.WARNING if fault.kind in (NO_DEMAND, NO_SYSTEM) else Severity.ERROR,
        "C6.7",
        f"{title} (direction {direction})",
        f"{reason[0].upper()}{reason[1:]}. The building is not rated.",
        step,
        tuple(sorted({element for found in alike for element in found.elements})),
        supply=fault.reason.supply,
    )


def _range(
    building: Building,
    direction: str,
    bounds: Bounds,
    as_pins: Limiter | Fault,
    unsurveyed: tuple[str, ...],
) -> Finding:
    group = f"direction {direction}"
    message = (
        f"It lies between {math.floor(bounds.low.score)}% and {math.floor(bounds.high.score)}%NBS, "
        f"as the {len(unsurveyed)} unsurveyed joints fail early or develop their members."
    )
    if isinstance(as_pins, Limiter) and as_pins.score > bounds.low.score:
        message += f" If they all prove to be pins, it is {math.floor(as_pins.score)}%."
    return Finding(
        "rating-range",
        group,
        Severity.WARNING,
        "C6.6.4",
        f"The rating depends on joints that are not surveyed ({group})",
        message,
        "Open up representative joints, and record their details.",
        tuple(sorted({building.connection[name].member for name in unsurveyed})),
        unsurveyed,
        ("[[connections]] type",),
    )


def _low_rating(
    building: Building, loading: Loading, direction: str, bounds: Bounds
) -> Iterator[Finding]:
    group, level = f"direction {direction}", f"importance level {int(loading.importance)}"
    shown = bounds.low if bounds.settled else bounds.high
    if shown.score < 67:
        figure = f"{rounded_rating(shown.score)}%NBS, grade {grade(shown.score)}"
        yield Finding(
            "low-rating",
            group,
            Severity.ERROR if shown.score < 34 else Severity.WARNING,
            "C6.8.1",
            f"The steel frame rates below {34 if shown.score < 34 else 67}%NBS ({group})",
            f"It rates {'' if bounds.settled else 'at best '}{figure} ({level}; raw ratio "
            f"{math.floor(10 * shown.score) / 10}%). It is governed by "
            f"{described(building, shown)}.",
            "Confirm what governs on site, then plan its strengthening.",
            (shown.element,) if shown.element else (),
            (shown.connection,) if shown.connection else (),
        )


def _static_method(loading: Loading, direction: str, known: Sequence[Solved]) -> Iterator[Finding]:
    own = [solved for solved in known if solved.frame.direction == direction]
    if not own:
        return
    period = max(solved.period for solved in own)
    regular = all(solved.behaviour.irregular is None for solved in own)
    if not static_method_applies(loading.heights[-1], period, regular=regular):
        yield Finding(
            "static-method",
            f"direction {direction}",
            Severity.WARNING,
            "NZS 1170.5 6.1.3",
            f"Higher modes of vibration may matter (direction {direction})",
            f"The building is over 10 m tall, {'regular' if regular else 'irregular'}, and has a "
            f"period of {period:.2f} s. That is outside the limits of the equivalent static method "
            "(recalled, unconfirmed), on which the rating rests.",
            "Confirm the upper storeys with a modal analysis.",
        )


def _shared_columns(best: Scenario, known: Sequence[Solved]) -> Iterator[Finding]:
    limiters = (found for others in best.others.values() for found in others)
    weak = {f.element for f in limiters if f.element and f.mode.startswith("column")}
    apart = {
        column.span[0]
        for column in shared_columns(known)
        if abs(column.first[0].category - column.second[0].category) > 1
    }
    if weak:
        yield Finding(
            "concurrency",
            "overloaded",
            Severity.WARNING,
            "C6.8.5",
            "Columns shared by two frames are overloaded by both at once",
            f"{len(weak)} columns score less under concurrent actions than their frames do alone.",
            "Strengthen these columns.",
            tuple(sorted(weak)),
        )
    if apart:
        yield Finding(
            "concurrency",
            "categories",
            Severity.INFO,
            "NZS 3404 Table 12.2.6",
            "Frames of very different ductility share columns",
            "The two systems differ by more than one category, which new design does not allow.",
            "Check that damage to the columns from one direction leaves the other sound.",
            tuple(sorted(apart)),
        )
