"""What a rating rests on that has not been checked, and that could lower it."""

from collections.abc import Iterable

from ifcsteel.assessment.c6.rating.parts import is_modelling_break
from ifcsteel.model.building import Building
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.frame import System
from ifcsteel.model.member import Role

_BY_KIND = {
    "unreadable-member": "steel that could not be read is left out",
    "unconnected-member": "some members are not joined as they should be",
    "beams-between-floors": "beams between the floors are given no weight",
    "assumed-joint": "joints that the model does not show are assumed",
    "reduced-section": "openings and notches are not allowed for",
    "connection-assumed": "pinned brace ends are taken at full strength",
    "infill": "infill walls are ignored",
    "ductility-not-delivered": "the given ductility is more than a frame delivers",
    "period-too-long": "the given period is longer than the analysis finds",
    "methods-differ": "the pushover is weaker than the hand method",
}
_ONLY_IN_FRAMES = ("reduced-section",)
_SPLICES = "splices between unlike columns are taken at full strength"


def provisos(building: Building, findings: Iterable[Finding]) -> tuple[str, ...]:
    """One short sentence for each kind of doubt. The findings have the particulars."""
    frames = [frame for frame in building.frames if frame.system is not System.GRAVITY]
    lateral = {member for frame in frames for member in frame.members}
    kinds = {
        finding.kind
        for finding in findings
        if finding.severity is not Severity.INFO
        and (finding.kind not in _ONLY_IN_FRAMES or not lateral.isdisjoint(finding.elements))
    }
    joints = (building.connection[name] for frame in frames for name in frame.connections)
    pieces = (
        (building.member[joint.member], building.member[joint.support])
        for joint in joints
        if joint.support is not None and is_modelling_break(joint)
    )
    spliced = any(
        one.role is Role.COLUMN and one.section.designation != other.section.designation
        for one, other in pieces
    )
    return (*(words for kind, words in _BY_KIND.items() if kind in kinds), *(_SPLICES,) * spliced)
