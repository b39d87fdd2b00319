"""Findings on connections, one for each kind of fault in each group of like joints."""

from collections.abc import Collection, Iterator, Mapping
from functools import partial
from typing import NamedTuple

from ifcsteel.assessment.c6.connections.column import NO_LOADS, PANEL
from ifcsteel.assessment.c6.connections.flag_wording import WORDING
from ifcsteel.assessment.c6.connections.joint import OWN_CALCULATION, Seat
from ifcsteel.assessment.c6.connections.strength import Flag
from ifcsteel.assessment.c6.connections.verdict import UNBOUNDED, Verdict, upper_bound_known
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.units import Units
from ifcsteel.model.wording import counted

_MEMBER = {ConnectionKind.BRACE: "brace", ConnectionKind.BASE: "column"}
_MEMBER_AT = {Seat.END_TO_END: "member", Seat.ON_A_BEAM: "column"}
# These are seldom meant to match the column, and the rating finds whether they need to.
_OF_COLUMNS = (ConnectionKind.SPLICE, ConnectionKind.BASE)
# These hold up floors, and take no part in resisting an earthquake.
_GRAVITY_ONLY = (Seat.GIRDER, Seat.NO_STEEL)

_Joints = dict[Verdict, list[Connection]]


class _Group(NamedTuple):
    name: str
    """Such as ``410UB53.7 to 310UC96.8, major axis``."""
    detail: str
    member: str


def connection_findings(building: Building, verdicts: Mapping[str, Verdict]) -> tuple[Finding, ...]:
    alike: _Joints = {}
    for connection in building.connections:
        alike.setdefault(verdicts[connection.id], []).append(connection)
    groups: dict[_Group, _Joints] = {}
    for verdict, connections in alike.items():
        if verdict.joint.seat not in _GRAVITY_ONLY or verdict.joint.kind is ConnectionKind.BASE:
            groups.setdefault(_group(verdict), {})[verdict] = connections
    return tuple(
        finding
        for group in sorted(groups)
        for finding in _findings(group, groups[group], building.units)
    )


def _group(verdict: Verdict) -> _Group:
    joint = verdict.joint
    name, detail = joint.member.section.designation, joint.facts.text("type") or "not surveyed"
    if joint.kind is ConnectionKind.BASE:
        name, detail = f"{name} column bases", joint.facts.text("fixity") or "pinned"
    elif joint.held_by is None:
        name += " brace ends"
    elif joint.seat is Seat.END_TO_END:
        name += f" in line with {joint.held_by.section.designation}"
    else:
        name += f" to {joint.held_by.section.designation}"
        name += f", {joint.axis} axis" if joint.axis else ""
    member = _MEMBER_AT.get(joint.seat) or _MEMBER.get(joint.kind, "beam")
    return _Group(name, detail, member)


def _findings(group: _Group, joints: _Joints, units: Units) -> Iterator[Finding]:
    unknown = {v: c for v, c in joints.items() if not v.capacity.surveyed}
    uncovered = {v: c for v, c in unknown.items() if not _can_be_surveyed(v)}
    if unsurveyed := {v: c for v, c in unknown.items() if v not in uncovered}:
        yield _not_surveyed(group, unsurveyed, units)
    if uncovered:
        yield _not_covered(group, uncovered)
    if weak := {v: c for v, c in joints.items() if _overstrength_ratio(v) < 1}:
        yield _weak(group, weak, units)
    for flag in Flag:
        if flagged := {v: c for v, c in joints.items() if flag in v.flags}:
            yield _flagged(flag, group, flagged, units)


def _gap(verdict: Verdict) -> NotAssessed:
    gap = verdict.capacity.moment
    assert isinstance(gap, NotAssessed)
    return gap


def _can_be_surveyed(verdict: Verdict) -> bool:
    supply = _gap(verdict).supply
    return bool(supply) and not supply[0].endswith(OWN_CALCULATION)


def _overstrength_ratio(verdict: Verdict | None) -> float:
    if verdict is None or verdict.comparison is None:
        return float("inf")
    return verdict.comparison.overstrength_ratio


def _worst(joints: _Joints, screening: bool = False) -> Verdict:
    """The first connection's id settles ties, so that the order of elements does not."""
    return min(
        joints,
        key=lambda v: (
            _overstrength_ratio(v.screening if screening else v),
            min(connection.id for connection in joints[v]),
        ),
    )


def _finding(kind: str, group: _Group, joints: _Joints) -> partial[Finding]:
    connections = [connection for alike in joints.values() for connection in alike]
    elements = {c.member for c in connections}
    if group.member != "brace":
        elements |= {c.support for c in connections if c.support is not None}
    return partial(
        Finding,
        kind=kind,
        group=f"{group.name}, {group.detail}",
        elements=tuple(sorted(elements)),
        connections=tuple(sorted(c.id for c in connections)),
    )


def _count(joints: _Joints) -> str:
    return counted(sum(map(len, joints.values())), "joint")


def _supply(joints: _Joints) -> tuple[str, ...]:
    return tuple(sorted({key for verdict in joints for key in _gap(verdict).supply}))


def _reasons(joints: _Joints) -> str:
    return "; ".join(sorted({_gap(verdict).reason for verdict in joints}))


def _figures(verdict: Verdict, member: str, units: Units) -> str:
    """Such as "carries 120 kNm: 0.45 of the beam's..."."""
    comparison = verdict.comparison
    assert comparison is not None
    weakest = comparison.weakest
    shared = weakest.mode == PANEL and verdict.joint.panel_share < 1
    return (
        f"{units.show(comparison.capacity)}, which is {_ratio(comparison.ratio)} of the {member}'s "
        f"{units.show(comparison.member)} and {_ratio(comparison.overstrength_ratio)} of its "
        f"overstrength, {units.show(comparison.overstrength)}. The governing part is "
        f"{weakest.mode} ({weakest.clause}){', which two beams share' if shared else ''}."
    )


def _ratio(ratio: float) -> str:
    """A shortfall never reads as 1.00."""
    return f"{min(ratio, 0.99) if ratio < 1 else ratio:.2f}"


def _caveats(verdicts: Collection[Verdict]) -> str:
    """What could make the figures worse."""
    unloaded = any(NO_LOADS in verdict.capacity.results.notes for verdict in verdicts)
    bounded = all(upper_bound_known(verdict.joint) for verdict in verdicts)
    return (f" {NO_LOADS}" if unloaded else "") + ("" if bounded else f" {UNBOUNDED}")


def _weak(group: _Group, joints: _Joints, units: Units) -> Finding:
    worst = _worst(joints)
    assert worst.comparison is not None
    weaker = any(v.comparison is not None and v.comparison.ratio < 1 for v in joints)
    consequence = (
        f"The joint gives way before the {group.member} reaches its strength."
        if weaker
        else f"The {group.member} can yield, but may then break the joint as it hardens."
    )
    title = "are weaker than" if weaker else "have too little strength in reserve over"
    return _finding("weak-connection", group, joints)(
        severity=Severity.ERROR
        if weaker and worst.joint.kind not in _OF_COLUMNS
        else Severity.WARNING,
        clause=f"{worst.comparison.weakest.clause}, C6.8.3",
        title=f"Joints {title} the {group.member}s they hold: {group.name}",
        message=(
            f"{_count(joints)} ({group.detail}). The weakest carries "
            f"{_figures(worst, group.member, units)} {consequence}{_caveats(joints)}"
        ),
        next_step="Confirm the detail on site, then strengthen the governing part or accept the "
        "joint's lower strength and ductility in the rating.",
    )


def _not_surveyed(group: _Group, joints: _Joints, units: Units) -> Finding:
    screening = _worst(joints, screening=True).screening
    message = f"{_count(joints)} not assessed: {_reasons(joints)}."
    if screening is not None and screening.comparison is not None:
        message += (
            " Screening only: if welded to an unstiffened column with GP butt welds, the weakest "
            f"would carry {_figures(screening, group.member, units)}{_caveats([screening])}"
        )
    elif screening is not None and not screening.capacity.surveyed:
        message += f" There is no screening figure for a welded joint: {_gap(screening).reason}."
    elif group.member == "brace":
        message += " Until then, the braces' capacities are upper bounds (C6.5.5.2)."
    return _finding("connection-not-surveyed", group, joints)(
        severity=Severity.WARNING,
        clause="C6.6.4",
        title=f"How these joints are made is not known: {group.name}",
        message=message,
        next_step="Find the drawings or expose a typical joint, and record it in the project file.",
        supply=_supply(joints),
    )


def _not_covered(group: _Group, joints: _Joints) -> Finding:
    return _finding("connection-not-assessed", group, joints)(
        severity=Severity.WARNING,
        clause="C6.6.1",
        title=f"Joints need an engineer's own calculation: {group.name}",
        message=f"{_count(joints)} ({group.detail}) not assessed: {_reasons(joints)}.",
        next_step='Trace the load path, and give the result with type = "calculated" and '
        "moment_knm or tension_kn; or declare the joints pinned.",
        supply=_supply(joints),
    )


def _flagged(flag: Flag, group: _Group, joints: _Joints, units: Units) -> Finding:
    wording, worst = WORDING[flag], _worst(joints)
    message = f"{_count(joints)} ({group.detail}). {wording.message}"
    if flag is Flag.GUSSET_EDGE:
        ratios = (verdict.capacity.results.values["gusset_edge_ratio"] for verdict in joints)
        least = min(ratio for ratio in ratios if isinstance(ratio, Quantity))
        message += f" The weakest develops {_ratio(least)} of it."
    elif worst.comparison is not None:
        message += f" The weakest carries {_figures(worst, group.member, units)}"
    return _finding(wording.kind, group, joints)(
        severity=wording.severity,
        clause=wording.clause,
        title=f"{wording.title}: {group.name}",
        message=message,
        next_step=wording.next_step,
    )
