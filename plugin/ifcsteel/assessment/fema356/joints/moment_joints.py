"""Beam-to-column connections of Table 5-4: fully restrained, partially restrained and simple."""

from dataclasses import replace

from ifcsteel.analysis.plane import PINNED, RIGID, Backbone
from ifcsteel.analysis.properties import Joint
from ifcsteel.assessment.fema356.checks import Judge, Ratios
from ifcsteel.assessment.fema356.ductile import Ductile, m_values, reported
from ifcsteel.assessment.fema356.joints.capacity import JointCapacity
from ifcsteel.assessment.fema356.joints.limit_states import LIMIT_STATES
from ifcsteel.assessment.fema356.joints.panel_zones import PanelZone, panel_zone
from ifcsteel.assessment.fema356.joints.situation import MissingError, Situation, known
from ifcsteel.assessment.quantities import assumed, given_or, measured
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.model.results import Results, Value
from ifcsteel.standards.fema356 import acceptance, joint_criteria, members
from ifcsteel.standards.fema356 import partially_restrained as pr
from ifcsteel.standards.fema356.backbone import MEMBER_HARDENING
from ifcsteel.standards.fema356.criteria import (
    Table,
    column_for,
    connection_type,
    has_row,
    tabulated,
)

_NEARLY = 0.999


def _assembled(
    situation: Situation, joint: JointCapacity, flexure: Ductile | None, *, with_beam: bool
) -> JointCapacity:
    """Adds the flexure check, the panel zone, and the hinge of whichever is weaker than the beam.

    ``with_beam`` is for fully restrained rows, whose limits are on the rotation of the whole end.
    """
    panel, beam = panel_zone(situation), situation.span.moment_expected.moment
    hinges = [] if flexure is None else [flexure.hinge]
    if isinstance(panel, PanelZone):
        # A joint has one hinge, so a panel may harden only where the beam's own hinge limits it.
        backbone = panel.shear.hinge if with_beam or flexure is None else Backbone(0.0)
        hinges.append(backbone._replace(strength=float(panel.beam_moment)))
    hinge = min(hinges, key=lambda backbone: backbone.strength, default=None)
    if hinge is not None and isinstance(beam, Quantity) and hinge.strength >= _NEARLY * beam:
        hinge = None
    panel_yields = isinstance(panel, PanelZone) and hinge is hinges[-1]

    def check(judge: Judge) -> Ratios:
        demand, ratios = judge.demand, dict(joint.check(judge))
        if flexure is not None:
            own = 0.0 if panel_yields else demand.own_plastic
            plastic = demand.plastic if with_beam else own
            ratios["flexure"] = judge.ductile("connection flexure", demand.moment, flexure, plastic)
        if isinstance(panel, PanelZone):
            ratios["panel_zone"] = panel.check(judge, demand.own_plastic * panel_yields)
        elif panel is not None:
            ratios["panel_zone"] = panel
        return ratios

    values = dict(joint.values)
    if flexure is not None:
        values |= {"moment_expected_knm": flexure.strength, **flexure.values}
    if isinstance(panel, PanelZone):
        strengths = {"shear_expected_kn": panel.shear.strength, "shear_at_yield_kn": panel.at_yield}
        values["panel_zone"] = Results({**strengths, **reported(panel.shear)})
    return replace(joint, check=check, values=values, model=joint.model._replace(hinge=hinge))


def declared_rigid(situation: Situation) -> JointCapacity:
    note = "The project file declares that this joint develops the member, so it is not checked."
    joint = JointCapacity("fr-connection", "joint declared rigid", notes=(note,))
    return _assembled(situation, joint, None, with_beam=False)


def force_controlled(situation: Situation, name: str, strength: Quantity) -> JointCapacity:
    """A moment connection, or a limit state, to which Table 5-5 gives no m-factor."""

    def check(judge: Judge) -> Ratios:
        return {"flexure": judge.brittle("connection flexure", judge.demand.moment, strength)}

    joint = JointCapacity("fr-connection", name, check, values={"moment_lower_knm": strength})
    return _assembled(situation, joint, None, with_beam=False)


def fillet_welded(situation: Situation) -> JointCapacity:
    section = situation.section
    moment = situation.facts.number("lower_bound_moment_knm") or pr.flange_force_moment(
        section.depth, section.flange, situation.flange_fillets(_welded_width(situation))
    )
    return force_controlled(situation, "fillet-welded flanges", moment)


def _welded_width(situation: Situation) -> Quantity:
    support = situation.support
    return (
        min(situation.section.width, support.member.section.width)
        if support
        else situation.section.width
    )


def _remote_hinge(situation: Situation, name: str) -> JointCapacity:
    (strength,) = situation.need("lower_bound_moment_knm")
    beam = known(situation.span.moment_expected.moment)

    def check(judge: Judge) -> Ratios:
        return {"flexure": acceptance.remote_hinge_ratio(beam, judge.kappa, strength)}

    joint = JointCapacity("fr-connection", name, check, values={"moment_lower_knm": strength})
    return _assembled(situation, joint, None, with_beam=False)


def fully_restrained(situation: Situation, row: str) -> JointCapacity:
    name, facts, span = connection_type(row)[0], situation.facts, situation.span
    if facts.flag("remote_hinge"):
        return _remote_hinge(situation, name)
    line = row
    if row == "welded-flange-plates":
        if facts.text("limit_state") != "a":
            return force_controlled(situation, name, *situation.need("lower_bound_moment_knm"))
        line = f"{row}.a"
    if row in ("reduced-beam-section", "welded-flange-plates"):
        situation.need("expected_moment_knm")
    strength = facts.number("expected_moment_knm") or known(span.moment_expected.moment)
    section, clear = situation.section, measured(span.lengths.clear, "clear span")
    k1, k2 = _continuity(situation), _balance(situation)
    k4 = joint_criteria.slenderness_modifier(span.beam_shape, span.fy.expected)
    k3s = [joint_criteria.span_modifier(table, clear, section.depth) for table in Table]
    m, limits = (
        joint_criteria.restrained_criteria(table, line, section.depth, (k1, k2, k3, k4))
        for table, k3 in zip(Table, k3s, strict=True)
    )
    dy = members.beam_yield_rotation(section.sx, span.fy.expected, span.length, section.ix)
    modifiers = {"continuity_plates": k1, "panel_zone": k2, "slenderness": k4}
    modifiers |= {"span_linear": k3s[0], "span_nonlinear": k3s[1]}
    values: dict[str, Value] = {"restraint": "FR", "modifiers": Results(modifiers)}
    joint = JointCapacity("fr-connection", name, values=values)
    flexure = Ductile(strength, dy, m, limits, MEMBER_HARDENING)
    return _assembled(situation, joint, flexure, with_beam=True)


def _continuity(situation: Situation) -> Calculation:
    beam, meaning = situation.section, "thickness of the continuity plates"
    plates = assumed(0, "mm", meaning, "none are recorded")
    if situation.facts.flag("stiffened"):
        plates = assumed(beam.flange / 2, "mm", meaning, "half the beam's flange, as none is given")
    flange = assumed(0, "mm", "thickness of the column flange", "the beam does not meet one")
    if situation.support is not None and situation.beams:
        flange = situation.support.member.section.flange
    plates = given_or(situation.facts, "stiffener_thickness_mm", plates)
    return joint_criteria.continuity_modifier(flange, beam.width, beam.flange, plates)


def _balance(situation: Situation) -> Calculation:
    panel = panel_zone(situation)
    if isinstance(panel, PanelZone):
        return joint_criteria.panel_modifier(panel.at_yield, panel.shear.strength)
    return joint_criteria.panel_modifier(None, None)


def partially_restrained(situation: Situation, row: str) -> JointCapacity:
    facts, section, name = situation.facts, situation.section, connection_type(row)[0]
    own, line = facts.number("expected_moment_knm"), facts.text("limit_state")
    states: dict[str, Quantity] = (
        {line: own} if own and line else dict(LIMIT_STATES[row](situation))
    )
    line = min(states, key=states.__getitem__)
    strength = states[line]
    if not has_row(f"{row}.{line}") or strength <= 0:
        reason = (
            f"Table 5-5 has no line {line} for {name}" if strength else "holes leave no section"
        )
        raise MissingError(NotAssessed(reason, ("[[connections]] limit_state",)))
    m, limits = (
        joint_criteria.partially_restrained_criteria(
            table, f"{row}.{line}", section.depth, high_strength_bolts=situation.high_strength_bolts
        )
        for table in Table
    )
    dy = pr.connection_yield_rotation(composite=row == "composite-clip-angle")
    stiffness, beam = pr.rotational_stiffness(strength, dy), situation.span.moment_expected.moment
    develops = row.startswith("bolted-") and isinstance(beam, Quantity) and strength >= beam
    height = measured(situation.storey_height, "mean storey height at the joint")
    values: dict[str, Value] = {
        "restraint": "FR" if develops else "PR",
        "limit_state": line,
        "limits_knm": Results(states),
        "stiffness_knm_per_rad": stiffness,
        "beam_ix_adjusted_mm4": pr.adjusted_inertia(
            section.ix, stiffness, height, situation.span.length
        ),
    }
    web = facts.text("web_connection") in ("welded", "cleats") or bool(facts.number("web_cleats"))
    free = joint_criteria.may_be_secondary(f"{row}.{line}", shear_connection=web)
    joint = JointCapacity(
        "pr-connection",
        name,
        model=Joint(RIGID if develops else float(stiffness)),
        values=values,
        primary=None if free else True,
    )
    return _assembled(situation, joint, Ductile(strength, dy, m, limits), with_beam=False)


def simple(situation: Situation, row: str) -> JointCapacity:
    """A shear connection is secondary, is modelled as a pin, and must follow the storey's drift."""
    section = situation.section
    web = assumed(section.depth - 2 * section.flange, "mm", "bolt group as deep as the beam's web")
    depth = given_or(situation.facts, "bolt_group_depth_mm", web)
    m, limits = (tabulated(table, row, d=depth) for table in Table)
    dy = pr.connection_yield_rotation(composite=row == "shear-with-slab")
    values: dict[str, Value] = {"restraint": "PR", **m_values(m)}
    values["backbone"] = Results(
        {"yield_mrad": dy, **{k if k == "c" else f"{k}_mrad": v for k, v in limits.items()}}
    )
    strength = situation.facts.number("expected_moment_knm")
    if strength is not None:
        values |= Ductile(strength, dy, m, limits).values
        values["stiffness_knm_per_rad"] = pr.rotational_stiffness(strength, dy)

    def rotation(judge: Judge) -> Outcome:
        column, what = column_for(judge.level, primary=False), "rotation of the shear connection"
        drift = judge.quantity(judge.demand.drift, "rad", "storey drift")
        if judge.demand.basis.nonlinear:
            return acceptance.deformation_limit_ratio(what, dy, drift, limits[column], judge.kappa)
        return acceptance.deformation_ratio(what, drift, m[column], judge.kappa, dy)

    def check(judge: Judge) -> Ratios:
        return {"rotation": rotation(judge)}

    name = connection_type(row)[0]
    return JointCapacity("shear-connection", name, check, Joint(PINNED), values, primary=False)
