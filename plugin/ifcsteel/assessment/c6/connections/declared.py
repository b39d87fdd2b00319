"""Joints with no calculation of their own: pinned, rigid, or not surveyed."""

from dataclasses import replace

from ifcsteel.assessment.c6.connections.capacities import ConnectionCapacity
from ifcsteel.assessment.c6.connections.joint import Demand, Joint
from ifcsteel.assessment.c6.connections.rotation import member_hinge
from ifcsteel.assessment.c6.connections.strength import Flag, Strength
from ifcsteel.assessment.c6.connections.verdict import (
    NO_MOMENT,
    NO_ROTATION,
    Verdict,
    axial_capacities,
    axial_values,
    carries_axial_force,
    not_assessed,
)
from ifcsteel.model.calculation import NotAssessed, Outcome
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.results import Results, Value

UNSURVEYED = NotAssessed(
    "the detail is not surveyed, and C6.6.4 does not allow it to be guessed",
    ("[[connections]] type",),
)
_NO_ANCHORS = NotAssessed("the base's anchors are not surveyed", ("[[bases]] anchors",))
_SCREENING = (
    "The screening figures are for screening only: they are what the joint would carry if it were "
    "welded with GP butt welds to an unstiffened column. They are not its capacity."
)
_ASSUMED = {ConnectionKind.BRACE: (Flag.ASSUMED_BRACE,), ConnectionKind.SPLICE: (Flag.ASSUMED,)}
_SCREENED = (
    "moment_knm",
    "mode",
    "rotation_capacity_mrad",
    "member_ratio",
    "overstrength_ratio",
    "limits_kn",
)


def pinned(joint: Joint, demand: Demand, anchors: Strength | None = None) -> Verdict:
    tension: Outcome | None = None
    compression: Outcome | None = None
    if anchors is not None and anchors.weakest is not None:
        tension, compression = axial_capacities(joint, demand, anchors)
    elif joint.kind is ConnectionKind.BASE:
        tension, compression = anchors.capacity if anchors else _NO_ANCHORS, demand.compression
    elif carries_axial_force(joint):
        tension, compression = demand.tension, demand.compression
    values: dict[str, Value] = {
        "moment_knm": NO_MOMENT,
        "mode": "pinned",
        "rotation_capacity_mrad": NO_ROTATION,
        **axial_values(tension, compression),
        **(anchors.values if anchors else {}),
    }
    taken = _ASSUMED.get(joint.kind, ())
    notes = ("Declared pinned, and taken to carry the member's axial capacity.",) if taken else ()
    capacity = ConnectionCapacity(
        surveyed=True,
        moment=NO_MOMENT,
        mode="pinned",
        develops_member=joint.kind is ConnectionKind.BRACE,
        ductile=None,
        rotation=NO_ROTATION,
        stiffness=None,
        tension=tension,
        compression=compression,
        results=Results(values, notes=notes),
        pinned=True,
    )
    return Verdict(joint, capacity, flags=taken)


def rigid(joint: Joint, demand: Demand) -> Verdict:
    axial = carries_axial_force(joint)
    tension, compression = (demand.tension, demand.compression) if axial else (None, None)
    values: dict[str, Value] = {
        "moment_knm": demand.moment,
        "mode": "member",
        **member_hinge(demand),
        **axial_values(tension, compression),
    }
    capacity = ConnectionCapacity(
        surveyed=True,
        moment=demand.moment,
        mode="member",
        develops_member=True,
        ductile=True,
        rotation=demand.hinge,
        stiffness=None,
        tension=tension,
        compression=compression,
        results=Results(values, notes=("Declared to develop the member; it is not checked.",)),
    )
    at_base = joint.kind is ConnectionKind.BASE
    return Verdict(joint, capacity, flags=(Flag.ASSUMED,) if at_base else ())


def unsurveyed(joint: Joint, screening: Verdict | None) -> Verdict:
    capacity = not_assessed(joint, UNSURVEYED, {})
    if screening is None:
        return Verdict(joint, capacity)
    found = screening.capacity
    kept = _SCREENED if found.surveyed else ("moment_knm",)
    values = {f"screening_{key}": found.results.values[key] for key in kept}
    results = Results(
        {**capacity.results.values, **values}, notes=(_SCREENING, *found.results.notes)
    )
    capacity = replace(capacity, results=results, screening=found if found.surveyed else None)
    return Verdict(joint, capacity, screening=screening)
