"""The limit states of partially restrained connections, by their lines in Table 5-5."""

from collections.abc import Callable, Mapping

from ifcsteel.assessment.fema356.joints.situation import MissingError, Situation
from ifcsteel.assessment.quantities import assumed
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity, least
from ifcsteel.standards.fema356 import connectors
from ifcsteel.standards.fema356 import partially_restrained as pr

LimitStates = Mapping[str, Calculation]
_CLAUSE = "FEMA 356 5.5.3.3.2"
_OWN = ("[[connections]] expected_moment_knm", "[[connections]] limit_state")


def _leg_tension(situation: Situation, part: str, width: Quantity, t: Quantity) -> Calculation:
    gross = connectors.gross_yield(situation.steel(part, "fy"), width, t)
    net = connectors.net_fracture(situation.steel(part, "fu"), width, t, *situation.holes)
    return least("PCE", "tensile strength of the leg or stem", _CLAUSE, gross=gross, net=net)


def _clip_angles(situation: Situation) -> LimitStates:
    _, in_beam, in_column, w, ta, a = situation.need(
        "fastener_diameter_mm", "beam_fasteners", "column_fasteners",
        "cleat_length_mm", "cleat_thickness_mm", "a_mm",
    )  # fmt: skip
    db = situation.section.depth
    ba = Calculation(
        a + ta, "mm", "ba", "from the column fasteners to the angle's heel", _CLAUSE, "a + ta",
        notes=("Reading: ba of Figure 5-3 runs to the heel of the angle.",), a=a, ta=ta,
    )  # fmt: skip
    return {
        "a": pr.fastener_shear_moment(db, situation.fasteners("shear", in_beam)),
        "b": pr.leg_tension_moment(db, ta, _leg_tension(situation, "cleat", w, ta)),
        "c": pr.angle_fastener_tension_moment(db, ba, situation.fasteners("tension", in_column)),
        "d": pr.angle_flexure_moment(db, ba, w, ta, situation.steel("cleat", "fy")),
    }


def _split_tees(situation: Situation) -> LimitStates:
    _, in_beam, in_column, w, ts, tf, bt, k1 = situation.need(
        "fastener_diameter_mm", "beam_fasteners", "column_fasteners", "cleat_length_mm",
        "tee_stem_mm", "tee_flange_mm", "tee_bt_mm", "tee_k1_mm",
    )  # fmt: skip
    if bt <= k1:
        supply = ("[[connections]] tee_bt_mm", "[[connections]] tee_k1_mm")
        raise MissingError(NotAssessed("the tee's fasteners lie within its fillet", supply))
    db = situation.section.depth
    head = ("mm", "arm", "from the fasteners to the tee's fillet", _CLAUSE)
    arm = Calculation(bt - k1, *head, "bt - k1", bt=bt, k1=k1)
    return {
        "a": pr.fastener_shear_moment(db, situation.fasteners("shear", in_beam)),
        "b": pr.tee_fastener_tension_moment(db, bt, ts, situation.fasteners("tension", in_column)),
        "c": pr.leg_tension_moment(db, ts, _leg_tension(situation, "cleat", w, ts)),
        "d": pr.tee_flexure_moment(db, ts, w, tf, situation.steel("cleat", "fy"), arm),
    }


def _welds(situation: Situation, width: Quantity) -> dict[str, Quantity]:
    """A complete penetration weld is as strong as what it joins."""
    weld = situation.facts.text("weld")
    if weld is None or weld == "partial-butt":
        reason = "the flange welds are neither full butt welds nor fillets"
        raise MissingError(NotAssessed(reason, ("[[connections]] weld", *_OWN)))
    return {"welds": situation.flange_fillets(width)} if weld == "fillet" else {}


def _flange_plates(situation: Situation) -> LimitStates:
    w, tp = situation.need("plate_width_mm", "plate_thickness_mm")
    db = situation.section.depth
    brittle = {
        "gross": connectors.gross_yield(situation.steel("plate", "fy"), w, tp),
        **_welds(situation, w),
    }
    states = {}
    lap = situation.facts.number("lap_weld_length_mm")
    if lap is not None and situation.facts.number("beam_fasteners") is None:
        leg = situation.facts.number("lap_weld_leg_mm") or situation.need("weld_leg_mm")[0]
        brittle["lap"] = situation.fillets(leg, lap)
    else:
        _, count = situation.need("fastener_diameter_mm", "beam_fasteners")
        net = connectors.net_fracture(situation.steel("plate", "fu"), w, tp, *situation.holes)
        meaning = "failure of the net section or the fasteners"
        force = least(
            "PCE", meaning, _CLAUSE, net=net, fasteners=situation.fasteners("shear", count)
        )
        states["a"] = pr.flange_plate_moment(db, tp, force)
    force = least("PCE", "failure of the welds or the gross section", _CLAUSE, **brittle)
    return {**states, "b": pr.flange_plate_moment(db, tp, force)}


def _end_plate(situation: Situation) -> LimitStates:
    _, count, w, t, arm = situation.need(
        "fastener_diameter_mm", "column_fasteners",
        "plate_width_mm", "plate_thickness_mm", "bolt_to_flange_mm",
    )  # fmt: skip
    section, meaning = situation.section, "rows of bolts beside each flange"
    extended = situation.facts.flag("extended")
    rows = Quantity(2, "", meaning, Origin.PROJECT) if extended else assumed(1, "", meaning)
    forces: dict[str, Quantity] = {
        "a": pr.plate_bending_force(w, t, situation.steel("plate", "fy"), arm, rows),
        "b": situation.fasteners("tension", count),
    }
    if welds := _welds(situation, section.width):
        forces["c"] = welds["welds"]
    return {
        line: pr.flange_force_moment(section.depth, section.flange, force)
        for line, force in forces.items()
    }


def _composite(_: Situation) -> LimitStates:
    reason = "5.5.3.3.2 leaves a composite connection's strength to analysis and test"
    raise MissingError(NotAssessed(reason, _OWN))


LIMIT_STATES: Mapping[str, Callable[[Situation], LimitStates]] = {
    "clip-angles": _clip_angles,
    "double-split-tee": _split_tees,
    "bolted-flange-plates": _flange_plates,
    "bolted-end-plate": _end_plate,
    "composite-clip-angle": _composite,
}
