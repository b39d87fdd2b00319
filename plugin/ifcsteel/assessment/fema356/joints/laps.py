"""Force-controlled connections: brace ends (5.6.2.4.1), splices and pile heads (5.10.4)."""

import math

from ifcsteel.analysis.plane import PINNED
from ifcsteel.analysis.properties import Joint
from ifcsteel.assessment.fema356.actions import Action
from ifcsteel.assessment.fema356.checks import Judge, Ratios, capped
from ifcsteel.assessment.fema356.joints.capacity import JointCapacity
from ifcsteel.assessment.fema356.joints.situation import MissingError, Situation
from ifcsteel.assessment.quantities import assumed, given_or
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Outcome, Quantity, least
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.fema356 import acceptance, compression, connectors
from ifcsteel.standards.fema356 import partially_restrained as pr

_CLAUSE = "FEMA 356 5.6.2.3.2"
_STRENGTH_KEYS = {
    "tension": "lower_bound_axial_kn",
    "flexure": "lower_bound_moment_knm",
    "shear": "lower_bound_shear_kn",
}
_NO_LOCAL_BUCKLING = Quantity(1, "", "a flat plate has no slender element", Origin.STANDARD)


def _lap_limits(situation: Situation) -> dict[str, Quantity]:
    """What holds one plate to the member, and the plate itself, in tension."""
    facts = situation.facts
    w, t = situation.need("plate_width_mm", "plate_thickness_mm")
    fy = situation.steel("plate", "fy", expected=False)
    limits: dict[str, Quantity] = {"plate_yield": connectors.gross_yield(fy, w, t)}
    length = facts.number("lap_weld_length_mm")
    if length is not None and facts.number("lap_fasteners") is None:
        leg = facts.number("lap_weld_leg_mm") or situation.need("weld_leg_mm")[0]
        return {**limits, "welds": situation.fillets(leg, length)}
    count, d, edge = situation.need("lap_fasteners", "fastener_diameter_mm", "end_distance_mm")
    planes = given_or(facts, "shear_planes", assumed(1, "", "shear planes"))
    head = ("", "n", "shear planes in all", _CLAUSE)
    cuts = Calculation(count * planes, *head, "n * planes", n=count, planes=planes)
    fu, ply = situation.steel("plate", "fu", expected=False), min(t, situation.section.web)
    return limits | {
        "fasteners": situation.fasteners("shear", cuts),
        "bearing": connectors.bearing(d, edge, ply, fu, count),
        "plate_fracture": connectors.net_fracture(fu, w, t, *situation.holes),
        "block_shear": facts.number("block_shear_kn")
        or _block_shear(situation, fy, t, count, edge),
    }


def _block_shear(
    situation: Situation, fy: Quantity, t: Quantity, n: Quantity, edge: Quantity
) -> Calculation:
    across, hole = situation.holes
    rows = math.ceil(n / across)
    pitch = situation.need("fastener_pitch_mm")[0] if rows > 1 else 0.0
    gauge = situation.facts.number("gauge_mm") or 0.0
    length = edge + (rows - 1) * pitch - (rows - 0.5) * hole
    sizes = (
        Quantity(max(size, 0), "mm", f"net {name} of the block", Origin.PROJECT)
        for size, name in ((length, "length"), (gauge - (across - 1) * hole, "width"))
    )
    return connectors.block_shear(fy, t, *sizes)


def _gusset_limits(situation: Situation) -> dict[str, Quantity]:
    facts, section = situation.facts, situation.section
    limits = _lap_limits(situation)
    lost = assumed(0, "mm2", "area of holes")
    if "fasteners" in limits:
        (across, hole), t = situation.holes, max(section.web, section.flange)
        head = ("mm2", "holes", "area of holes", _CLAUSE)
        lost = Calculation(across * hole * t, *head, "n * dh * t", n=across, dh=hole, t=t)
    u = given_or(facts, "brace_kte", assumed(0.75, "", "shear lag factor U, AISC's least"))
    ft = situation.span.material.ft
    if isinstance(ft, NotAssessed):
        raise MissingError(ft)
    limits["brace_fracture"] = connectors.member_fracture(ft.lower, section.area, lost, u)
    fixings = facts.number("gusset_fasteners")
    if fixings is not None:
        limits["to_frame"] = situation.fasteners("shear", fixings)
    elif facts.text("weld") != "butt":
        leg, length = situation.need("weld_leg_mm", "gusset_weld_length_mm")
        limits["to_frame"] = situation.fillets(leg, length)
    return limits


def _gusset_buckling(situation: Situation) -> Calculation:
    w, t, length = situation.need("plate_width_mm", "plate_thickness_mm", "gusset_length_mm")
    k = given_or(
        situation.facts, "gusset_length_factor", assumed(1.2, "", "gusset's length factor")
    )
    ratio = Calculation(
        k * length * math.sqrt(12) / t, "", "KL/r", "slenderness of the gusset", _CLAUSE,
        "K * L * sqrt(12) / t", K=k, L=length, t=t,
    )  # fmt: skip
    area = Calculation(w * t, "mm2", "A", "gusset's effective area", _CLAUSE, "w * t", w=w, t=t)
    fy = situation.steel("plate", "fy", expected=False)
    return compression.compressive_strength(area, fy, ratio, _NO_LOCAL_BUCKLING)


def brace_end(situation: Situation) -> JointCapacity:
    """The demand need not pass the expected strength of the brace."""
    span, own = situation.span, situation.facts.number("lower_bound_axial_kn")
    if own is None and situation.facts.text("type") != "gusset":
        situation.need("lower_bound_axial_kn")
    limits: dict[str, Quantity] = {"given": own} if own else _gusset_limits(situation)
    strengths = {"tension": least("QCL", "lower-bound strength in tension", _CLAUSE, **limits)}
    if not span.tension_only:
        limits |= {} if own else {"plate_buckling": _gusset_buckling(situation)}
        pushed = {k: v for k, v in limits.items() if not k.endswith(("fracture", "block_shear"))}
        meaning = "lower-bound strength in compression"
        strengths["compression"] = least("QCL", meaning, _CLAUSE, **pushed)
    if min(strengths.values()) <= 0:
        raise MissingError(NotAssessed("holes leave no section", ("[[connections]] holes_across",)))
    most = {"tension": span.tension_expected, "compression": span.compression_expected}

    def ratio(judge: Judge, what: str, action: Action) -> Outcome:
        force, limit = judge.reduced(action, "N", f"brace {what}"), most[what]
        force = force if isinstance(limit, NotAssessed) else capped(force, limit)
        return acceptance.force_ratio(f"connection in {what}", force, judge.kappa, strengths[what])

    def check(judge: Judge) -> Ratios:
        actions = {"tension": judge.demand.tension, "compression": judge.demand.compression}
        return {w: ratio(judge, w, actions[w]) for w in strengths if actions[w].total > 0}

    values: dict[str, Value] = {f"{what}_lower_kn": value for what, value in strengths.items()}
    values["limits_kn"] = Results(limits)
    return JointCapacity("brace-connection", "brace connection", check, Joint(PINNED), values)


def by_given_strengths(situation: Situation, kind: str, name: str) -> JointCapacity:
    """Each action that the joint carries needs a lower-bound strength. A lapped splice's plates
    give those in tension and flexure."""
    facts, section = situation.facts, situation.section
    strengths = {what: facts.number(key) for what, key in _STRENGTH_KEYS.items()}
    if facts.number("plate_thickness_mm") is not None:
        flange = least("QCL", "failure of a flange's splice", _CLAUSE, **_lap_limits(situation))
        head = ("N", "QCL", "strength of both flanges' splices", _CLAUSE)
        both = Calculation(2 * flange, *head, "2 * P", P=flange)
        moment = pr.flange_force_moment(section.depth, section.flange, flange)
        strengths["tension"] = strengths["tension"] or both
        strengths["flexure"] = strengths["flexure"] or moment
    table = "bases" if kind == "base" else "connections"

    def check(judge: Judge) -> Ratios:
        demand, ratios = judge.demand, {}
        actions = {"tension": demand.tension, "flexure": demand.moment, "shear": demand.shear}
        for what, action in actions.items():
            if judge.reduced(action, "", what) > 0:
                supply = (f"[[{table}]] {_STRENGTH_KEYS[what]}",)
                strength = strengths[what] or NotAssessed(
                    f"its strength in {what} is unknown", supply
                )
                ratios[what] = judge.brittle(f"connection {what}", action, strength)
        pulled, bent = ratios.get("tension"), ratios.get("flexure")
        if isinstance(pulled, Quantity) and isinstance(bent, Quantity):
            bending = acceptance.Bending(bent, assumed(0, "", "no minor-axis moment"))
            ratios["tension_flexure"] = acceptance.force_controlled_interaction(pulled, bending)
        return ratios

    keys = {"tension": "tension_lower_kn", "flexure": "moment_lower_knm", "shear": "shear_lower_kn"}
    values = {keys[what]: value for what, value in strengths.items() if value}
    return JointCapacity(kind, name, check, values=values)
