"""A joint's moment-rotation curve: Figure C6.17."""

from collections.abc import Mapping
from typing import NamedTuple

from ifcsteel.assessment.c6.connections.joint import Demand, Joint
from ifcsteel.assessment.c6.connections.parts import derived
from ifcsteel.assessment.c6.connections.strength import ROWS, Failure, Flag, Strength, Weakest
from ifcsteel.assessment.c6.members.capacities import Deformation
from ifcsteel.assessment.quantities import assumed
from ifcsteel.model.calculation import Calculation, NotAssessed, Outcome, Quantity
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.results import Curve, Value
from ifcsteel.standards.c6 import connection_rotation as c6
from ifcsteel.standards.c6.connection_rotation import Row

_SEMI_RIGID = ("clip-angle", "tee-stub")
_GRAVITY_UNKNOWN = (
    "The plastic rotation holds only if the beam can carry its gravity load simply supported, "
    "which is not known; if it cannot, the rotation is halved (C6.7.2.1)."
)
_MEMBER_YIELDS = (
    "The joint resists the member's overstrength, so the rotation is that of the member's hinge."
)


class Bending(NamedTuple):
    rotation: Deformation | NotAssessed
    values: Mapping[str, Value]
    stiffness: Quantity | None = None
    notes: tuple[str, ...] = ()


def joint_bending(joint: Joint, demand: Demand, strength: Strength, protected: bool) -> Bending:
    """A ``protected`` joint leaves the plastic rotation to its member."""
    semi_rigid = joint.facts.text("type") in _SEMI_RIGID
    if protected and not semi_rigid:
        return Bending(demand.hinge, member_hinge(demand), notes=(_MEMBER_YIELDS,))
    moment, weakest = strength.capacity, strength.weakest
    assert isinstance(moment, Calculation) and weakest is not None
    row = strength.row or ROWS.get(weakest.failure, Row.WELD)
    at_yield = c6.yield_rotation(row)
    plastic = _plastic(joint, strength.flags, weakest, row, demand.carries_gravity is False)
    ratio = _residual_ratio(row, moment, strength.residual)
    own = Deformation(at_yield, plastic, ratio, c6.rotation_capacity(at_yield, plastic))
    values = _curve(own, row, moment, strength.residual)
    stiffness = None
    if semi_rigid and moment > 0:
        values["stiffness_knm_per_rad"] = stiffness = c6.secant_stiffness(moment, at_yield)
    unsure = demand.carries_gravity is None and joint.kind is ConnectionKind.BEAM_COLUMN
    notes = (_GRAVITY_UNKNOWN,) if unsure and plastic > 0 else ()
    return Bending(demand.hinge if protected else own, values, stiffness, notes)


def member_hinge(demand: Demand) -> dict[str, Value]:
    """Where the member yields first, its hinge sets the rotation, within a connection's limit."""
    hinge = demand.hinge
    if isinstance(hinge, NotAssessed):
        return {"rotation_capacity_mrad": hinge}
    return {"rotation_capacity_mrad": c6.rotation_capacity(hinge.at_yield, hinge.plastic)}


def in_brittle_steel(joint: Joint, weakest: Weakest) -> bool:
    """Whether the weakest link is a member's own steel, and that may fracture (C6.4.1)."""
    if weakest.mode == "beam-flange":
        return joint.lighter.steel.brittle
    in_support = weakest.failure in (Failure.COLUMN, Failure.PANEL)
    return (in_support or weakest.mode == "column-flange") and joint.support.steel.brittle


def _plastic(
    joint: Joint, flags: tuple[Flag, ...], weakest: Weakest, row: Row, halved: bool
) -> Quantity:
    if Flag.ONE_SIDED_WELD in flags:
        return assumed(0, "rad", "plastic rotation", "C6.6.1: a one-sided weld has no ductility")
    if in_brittle_steel(joint, weakest):
        return assumed(0, "rad", "plastic rotation", "C6.4.1: the governing steel may be brittle")
    if weakest.failure is Failure.UNSTATED:
        stated = joint.size_or("plastic_rotation_mrad", assumed(0, "rad", "plastic rotation"))
        return c6.usable_plastic_rotation(stated, c6.yield_rotation(row), halved)
    return c6.plastic_rotation(row, joint.member.section.depth, halved)


def _residual_ratio(row: Row, moment: Quantity, web: Outcome | None) -> Quantity:
    if row is not Row.WELD:
        return c6.residual_ratio(row)
    if not isinstance(web, Quantity) or moment <= 0:
        return assumed(0, "", "residual strength ratio", "no web connection is counted")
    return c6.web_residual_ratio(web, moment)


def _curve(own: Deformation, row: Row, moment: Quantity, web: Outcome | None) -> dict[str, Value]:
    ratio, total = own.residual_ratio, own.total
    assert total is not None
    left = derived(ratio * moment, "residual moment", "r * M", "N.mm", r=ratio, M=moment)
    end = total + c6.further_rotation(row)
    points = ((0, 0), (own.at_yield, moment), (total, moment), (total, left), (end, left), (end, 0))
    unknown = row is Row.WELD and isinstance(web, NotAssessed)
    return {
        "rotation_capacity_mrad": total,
        "residual_moment_knm": web if unknown else left,
        "moment_rotation": Curve(
            "Moment-rotation of the connection",
            "Rotation",
            "rad",
            "Moment",
            "N.mm",
            tuple(dict.fromkeys((float(x), float(y)) for x, y in points)),
        ),
    }
