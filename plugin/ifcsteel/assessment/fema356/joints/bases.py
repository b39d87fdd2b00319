"""Column base plates: FEMA 356 5.5.2.3.2 item 5 and 5.5.2.4.2 item 5."""

from ifcsteel.assessment.fema356.actions import Action, Demand
from ifcsteel.assessment.fema356.checks import Judge, Ratios, capped
from ifcsteel.assessment.fema356.ductile import Ductile
from ifcsteel.assessment.fema356.joints.capacity import JointCapacity
from ifcsteel.assessment.fema356.joints.situation import Situation
from ifcsteel.assessment.quantities import assumed
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.fema356 import acceptance, connectors
from ifcsteel.standards.fema356 import partially_restrained as pr
from ifcsteel.standards.fema356.criteria import Table, tabulated

_CLAUSE = "FEMA 356 5.5.2.3.2 item 5"
_NOTES = (
    "A base is checked for the pull on one row of anchors, and for their shear. Bearing on the "
    "concrete and the footing itself are left to the engineer.",
)


def _steel_limits(situation: Situation, row: Quantity) -> dict[str, Quantity]:
    """The pull on one row of anchors at each line of Table 5-5's end plate."""
    d, fu, w, t, arm = situation.need(
        "anchor_diameter_mm", "anchor_fu_mpa",
        "base_plate_width_mm", "base_plate_thickness_mm", "anchor_offset_mm",
    )  # fmt: skip
    fye = situation.facts.number("base_plate_fy_mpa") or situation.span.fy.expected
    stress = situation.facts.number("fastener_tension_mpa") or connectors.threaded_stress(
        fu, "tension"
    )
    limits: dict[str, Quantity] = {
        "a": pr.plate_bending_force(w, t, fye, arm, assumed(1, "", "rows of anchors on a side")),
        "b": connectors.fastener_group(stress, d, row),
    }
    if situation.facts.text("weld") != "butt":
        limits["c"] = situation.flange_fillets(situation.section.width, "base_weld_leg_mm")
    return limits


def base_plate(situation: Situation, *, fixed: bool) -> JointCapacity:
    count, d, fu = situation.need("anchors", "anchor_diameter_mm", "anchor_fu_mpa")
    lever = (
        max(situation.need("anchor_spacing_mm")[0], situation.section.depth / 2) if fixed else None
    )
    row = Calculation(count / 2, "", "n", "anchors in one row", _CLAUSE, "n / 2", n=count)
    limits = _steel_limits(situation, row)
    line = min(limits, key=limits.__getitem__)
    m, rotations = (tabulated(table, f"bolted-end-plate.{line}") for table in Table)
    steel = Ductile(limits[line], pr.connection_yield_rotation(composite=False), m, rotations)
    stress = situation.facts.number("fastener_shear_mpa") or connectors.threaded_stress(fu, "shear")
    shear = situation.facts.number("lower_bound_shear_kn") or connectors.fastener_group(
        stress, d, count
    )
    concrete = _concrete(situation, row)

    def pull(demand: Demand) -> Action:
        bent = [part / lever if lever else 0.0 for part in demand.moment]
        return Action(*(t / 2 + m for t, m in zip(demand.tension, bent, strict=True)))

    def check(judge: Judge) -> Ratios:
        action = pull(judge.demand)
        ratios = {"shear": judge.brittle("anchor shear", judge.demand.shear, shear)}
        if action.total <= 0:
            return ratios
        # The pushover has no hinge in a base plate, so there it must stay elastic.
        what = "pull on a row of anchors"
        if judge.demand.basis.nonlinear:
            ratios["plate"] = judge.brittle(what, action, steel.strength)
        else:
            ratios["plate"] = judge.ductile(what, action, steel)
        force = capped(judge.reduced(action, "N", what), steel.strength)
        if isinstance(concrete, NotAssessed):
            ratios["concrete"] = concrete
        elif force > 0:
            ratios["concrete"] = acceptance.force_ratio("anchorage", force, judge.kappa, concrete)
        return ratios

    values: dict[str, Value] = {"limit_state": line, "limits_kn": Results(limits)}
    values |= {"shear_lower_kn": shear, "concrete_lower_kn": concrete}
    values |= {key: steel.values[key] for key in ("m", "m_secondary")}
    return JointCapacity("base", "base plate", check, values=values, notes=_NOTES)


def _concrete(situation: Situation, row: Quantity) -> Outcome:
    each = situation.facts.number("anchor_pullout_kn")
    if each is None:
        return NotAssessed(
            "the anchors' hold in the concrete is unknown", ("[[bases]] anchor_pullout_kn",)
        )
    head = ("N", "QCL", "strength of a row of anchors in the concrete", _CLAUSE)
    return Calculation(each * row, *head, "P * n", P=each, n=row)
