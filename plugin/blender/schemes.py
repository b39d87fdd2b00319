"""The ways to colour the members, each with its legend."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from ifcsteel.model.connection import Connection
from ifcsteel.model.finding import Severity
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import NO_RESULTS, Assessment, Results
from ifcsteel.writing.colours import BANDS, NOT_ASSESSED, Band, band_of, score_of
from ifcsteel.writing.subjects import Subjects


def _band(label: str, colour: str) -> Band:
    return Band(label, label, colour, 1.0)


_WORST, _POOR, _FAIR, _GOOD = BANDS["c6"]
_PURPLE, _GREEN = "#cc79a7", "#009e73"

_ORIGINS = {
    "UK": _band("UK", _GOOD.colour),
    "Australia": _band("Australia", _POOR.colour),
    "NZ": _band("New Zealand", _GREEN),
    "USA": _band("USA", _FAIR.colour),
    "Europe": _band("Europe", _PURPLE),
}
_UNKNOWN_ORIGIN = replace(NOT_ASSESSED, label="unknown")
_CATEGORIES = {
    4: replace(_WORST, label="category 4, elastic"),
    3: replace(_POOR, label="category 3, nominally ductile"),
    2: replace(_FAIR, label="category 2, limited ductility"),
    1: replace(_GOOD, label="category 1, ductile"),
}
_NO_CATEGORY = replace(NOT_ASSESSED, label="not assessed")

WEAK = replace(_WORST, label="weak")
_UNKNOWN = replace(_POOR, label="not surveyed or not assessed")
_FLAGGED = _band("another warning", _PURPLE)
_DECLARED = replace(_FAIR, label="declared pinned, rigid or fixed")
_CHECKED = replace(_GOOD, label="surveyed, with no warning")
_NO_JOINT = replace(NOT_ASSESSED, label="no connection")
_STATUSES = (WEAK, _UNKNOWN, _FLAGGED, _DECLARED, _CHECKED, _NO_JOINT)
_STATUS_OF_KIND = {
    "weak-connection": WEAK,
    "connection-not-surveyed": _UNKNOWN,
    "connection-not-assessed": _UNKNOWN,
    "fema-not-assessed": _UNKNOWN,
}


@dataclass(frozen=True)
class Scheme:
    bands: Mapping[ElementId, Band]
    legend: tuple[tuple[Band, int], ...]
    """Each band, with the number of members in it."""


def schemes_of(assessment: Assessment, statuses: Mapping[str, Band]) -> dict[str, Scheme]:
    building, subjects = assessment.building, Subjects(assessment)
    members = [member.id for member in building.members]
    schemes = {}
    for name, guideline in zip(("SCORE", "DCR"), assessment.guidelines, strict=False):
        bands = {one: _score_band(assessment, guideline, one) for one in members}
        schemes[name] = _scheme(bands, (*BANDS[guideline], NOT_ASSESSED))
    origins = {one: _origin(subjects.steel(one)) for one in members}
    schemes["ORIGIN"] = _scheme(origins, (*_ORIGINS.values(), _UNKNOWN_ORIGIN))
    if c6 := assessment.guidelines.get("c6"):
        categories = {one: _category(c6.members.get(one, NO_RESULTS)) for one in members}
        schemes["CATEGORY"] = _scheme(categories, (*_CATEGORIES.values(), _NO_CATEGORY))
    joints = building.connections_of
    worst = {one: _worst(statuses[joint.id] for joint in joints[one]) for one in members}
    return schemes | {"CONNECTION": _scheme(worst, _STATUSES)}


def _score_band(assessment: Assessment, guideline: str, member: ElementId) -> Band:
    """The worst of the member and the joints that hold it, so that no weak joint looks sound."""
    own, (worst, poor, *better) = assessment.guidelines[guideline], BANDS[guideline]
    joints = assessment.building.connections_of[member]
    of_joints = (band_of(guideline, own.connections.get(joint.id)) for joint in joints)
    bands = [band_of(guideline, own.members.get(member))]
    bands += (band for band in of_joints if band is not NOT_ASSESSED)
    return min(bands, key=(worst, poor, NOT_ASSESSED, *better).index)


def joint_statuses(assessment: Assessment) -> dict[str, Band]:
    statuses = {joint.id: _as_recorded(joint) for joint in assessment.building.connections}
    for finding in assessment.findings:
        is_warning = finding.severity is not Severity.INFO
        status = _STATUS_OF_KIND.get(finding.kind, _FLAGGED if is_warning else _NO_JOINT)
        for joint in finding.connections:
            statuses[joint] = _worst((statuses[joint], status))
    if fema356 := assessment.guidelines.get("fema356"):
        for joint, results in fema356.connections.items():
            if (score_of("fema356", results) or 0) > 1:
                statuses[joint] = WEAK
    return statuses


def _as_recorded(joint: Connection) -> Band:
    if joint.type in ("pinned", "rigid") or (not joint.type and joint.facts.text("fixity")):
        return _DECLARED
    return _CHECKED if joint.type else _UNKNOWN


def _worst(statuses: Iterable[Band]) -> Band:
    return min(statuses, key=_STATUSES.index, default=_NO_JOINT)


def _origin(steel: Results) -> Band:
    return _ORIGINS.get(str(steel.values.get("origin")), _UNKNOWN_ORIGIN)


def _category(results: Results) -> Band:
    category = results.values.get("category")
    return _CATEGORIES[category] if isinstance(category, int) else _NO_CATEGORY


def _scheme(bands: Mapping[ElementId, Band], order: Iterable[Band]) -> Scheme:
    counts = Counter(bands.values())
    return Scheme(bands, tuple((band, counts[band]) for band in order))
