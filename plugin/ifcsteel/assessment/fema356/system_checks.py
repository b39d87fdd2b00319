"""Checks of whole frames and directions, and the gaps that belong to no one component."""

from collections.abc import Iterator

from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.checks import Component
from ifcsteel.assessment.fema356.demand.lateral_load import LateralLoad
from ifcsteel.assessment.fema356.demand.linear import Linear
from ifcsteel.assessment.fema356.demand.nonlinear import Pushed, Reached
from ifcsteel.assessment.fema356.settings import Settings
from ifcsteel.assessment.fema356.verdict import Checked
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity
from ifcsteel.model.frame import Frame
from ifcsteel.standards.fema356.constants import LEVELS

_TWISTS = NotAssessed("the frames do not keep the floors from twisting")
_LEFT_OUT = NotAssessed("some steel in the model could not be read")
_OPENINGS = NotAssessed(
    "the model shows openings or cuts that the section's strength leaves out",
    ("[[members]] flexural_strength_knm", "[[members]] shear_strength_kn"),
)
_INFILL = NotAssessed("infill walls act with the frames", ("[[walls]] separated",))


def _whole(name: str, action_: str, ratio: Outcome, kind: str = "frame") -> Component:
    return Component(kind, name, True, {level: {action_: ratio} for level in LEVELS})


def direction_checks(
    load: LateralLoad | NotAssessed, direction: str, settings: Settings
) -> Checked:
    """3.2.5.1.1: a storey whose stability coefficient passes the limit is taken as unstable."""
    name = f"direction {direction}"
    if isinstance(load, NotAssessed):
        return Checked(_whole(name, "demand", load))
    limit = settings.stability_limit
    head = ("", "DCR", "stability coefficient over its limit", "FEMA 356 3.2.5.1.1")
    ratio = Calculation(load.theta / limit, *head, "theta / limit", theta=load.theta, limit=limit)
    return Checked(_whole(name, "stability", ratio))


def building_gaps(capacities: Capacities, linear: Linear, *, infilled: bool) -> Iterator[Checked]:
    building, layout = capacities.building, capacities.layout
    cut = (e for f in building.findings if f.kind == "reduced-section" for e in f.elements)
    members = (building.member[name] for name in cut if name in building.member)
    weakened = [
        member.id
        for member in members
        if layout.place(member).primary
        and member.facts.missing("flexural_strength_knm", "shear_strength_kn")
    ]
    if weakened:
        yield Checked(_whole("openings", "strength", _OPENINGS, "beam"), weakened)
    if infilled:
        yield Checked(_whole("infill", "infill", _INFILL))
    if linear.loading is not None and linear.loading.system.twists_freely:
        yield Checked(_whole("torsion", "torsion", _TWISTS))
    unread = [e for f in building.findings if f.kind == "unreadable-member" for e in f.elements]
    if unread:
        yield Checked(_whole("unread steel", "strength", _LEFT_OUT), unread)


def collapse_check(frame: Frame, pushed: Pushed) -> Checked:
    """A frame whose pushover ends before the target has collapsed on the way."""

    def ratio(reached: Reached) -> Calculation:
        end = Quantity(
            max(reached.curve.roof.max(), 1.0), "mm", "end of the pushover", Origin.ANALYSIS
        )
        target = reached.target.displacement
        head = ("", "DCR", "target displacement over that at collapse", "FEMA 356 3.3.3")
        return Calculation(target / end, *head, "target / end", target=target, end=end)

    worst = {level: max(map(ratio, found)) for level, found in pushed.items()}
    ratios = {level: {"collapse": r} if r > 1 else {} for level, r in worst.items()}
    return Checked(Component("frame", frame.id, True, ratios), list(frame.members), single=True)
