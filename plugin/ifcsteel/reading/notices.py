"""What reading has to tell the engineer, gathered into one finding for each group."""

from collections.abc import Iterable
from dataclasses import dataclass

from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.member import ElementId


@dataclass(frozen=True, slots=True)
class Notice:
    kind: str
    severity: Severity
    title: str
    next_step: str
    supply: tuple[str, ...] = ()


SECTION_CONFLICT = Notice(
    "model-conflict",
    Severity.WARNING,
    "A member's name and its modelled shape disagree",
    "Confirm the section from drawings or on site, and state it in the project file.",
    ("[[members]] section",),
)
GRADE_CONFLICT = Notice(
    "model-conflict",
    Severity.WARNING,
    "The model gives one steel two different strengths",
    "Confirm the grade from records or tests, and state it in the project file.",
    ("[[members]] grade",),
)
GUESSED_ANGLE = Notice(
    "model-conflict",
    Severity.WARNING,
    "The model gives a flange slope but no unit for angles",
    "Export the model with its angle unit, or state the section in the project file.",
    ("[[members]] section",),
)
DUPLICATE = Notice(
    "duplicate-member",
    Severity.WARNING,
    "Members are in the model twice",
    "Remove the copies from the model, or check that the one kept is the right one.",
)
LEFT_OUT = Notice(
    "unreadable-member",
    Severity.WARNING,
    "Elements that may be steel members could not be used",
    "Repair them in the model and export again. The structure is assessed without them.",
)
UNREAD_FLOOR = Notice(
    "unreadable-element",
    Severity.WARNING,
    "Slabs or walls could not be read",
    "Repair them in the model, or give the floor's weight in the project file.",
    ("[[floors]] seismic_weight_kn",),
)
LIGHT_FLOOR = Notice(
    "light-floor",
    Severity.INFO,
    "Floors or roofs that are not concrete were not taken as slabs",
    "If they tie the frames together, say so in the project file, and check the floor's weight.",
    ("[[floors]] diaphragm",),
)
PROXY = Notice(
    "steel-proxy",
    Severity.WARNING,
    "Objects shaped like steel members are not classed as members",
    "If they carry load, export them as IfcBeam, IfcColumn or IfcMember.",
)
REDUCED = Notice(
    "reduced-section",
    Severity.WARNING,
    "Members have openings or notches that their capacities do not allow for",
    "Check the members at their openings and notches by hand.",
)
ANALYSIS_MODEL = Notice(
    "analysis-model",
    Severity.INFO,
    "The file holds an analysis model",
    "Check that the geometry that was used is the one that matches the building.",
)
GLOBAL_ID = Notice(
    "bad-global-id",
    Severity.WARNING,
    "Members have identifiers that other tools cannot rely on",
    "Export the model again with a valid GlobalId of its own on each element.",
)
DAMAGED_FILE = Notice(
    "damaged-file",
    Severity.WARNING,
    "Parts of the model file could not be read",
    "Export the model again, and check that no member is missing from the results.",
)
NO_UNIT = Notice(
    "damaged-file",
    Severity.WARNING,
    "The model does not say what unit its lengths are in",
    "Export the model again with its units, and check the sizes in the results.",
)
NO_STEEL = Notice(
    "no-steel",
    Severity.INFO,
    "The model has no steel members",
    "If the building has a steel frame, export it as IfcBeam, IfcColumn and IfcMember.",
)


class Notices:
    def __init__(self) -> None:
        self._groups: dict[tuple[Notice, str], tuple[set[str], set[ElementId]]] = {}

    def add(
        self, notice: Notice, group: str, message: str, elements: Iterable[ElementId] = ()
    ) -> None:
        messages, ids = self._groups.setdefault((notice, group), (set(), set()))
        messages.add(message)
        ids.update(elements)

    def findings(self) -> tuple[Finding, ...]:
        findings = (
            Finding(
                kind=notice.kind,
                group=group,
                severity=notice.severity,
                clause="",
                title=notice.title,
                message=" ".join(sorted(messages)[:3]),
                next_step=notice.next_step,
                elements=tuple(sorted(ids)),
                supply=notice.supply,
            )
            for (notice, group), (messages, ids) in self._groups.items()
        )
        return tuple(sorted(findings, key=lambda finding: (finding.kind, finding.group)))
