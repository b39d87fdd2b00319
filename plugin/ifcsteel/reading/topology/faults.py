"""Findings about steel that the model leaves unsupported, or that is on no floor."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.member import Role
from ifcsteel.reading.topology.graph import End, Graph
from ifcsteel.reading.topology.groups import Groups
from ifcsteel.reading.topology.levels import Floor
from ifcsteel.reading.topology.tolerances import GAP, OVERHANG

_LONGEST_CANTILEVER = 3500.0
_MEND = "Check the drawings. Model what is missing, or extend the member to its support."


class _Fault(NamedTuple):
    group: str
    severity: Severity
    title: str
    message: str
    next_step: str = _MEND
    kind: str = "unconnected-member"


_NO_PATH = _Fault(
    "columns with no path to the ground",
    Severity.ERROR,
    "Columns have nothing under them",
    "The foot of these columns is above the other bases, and no column, continuous beam or "
    "concrete is modelled under it. It is not taken as a base, so their load has no path to the "
    "ground. A column below may be missing from the export.",
)
_ON_BEAM = _Fault(
    "columns that stand on beams",
    Severity.WARNING,
    "Columns stand on beams, with no column below",
    "These columns do not continue to the ground: a beam carries each in bending. Either the "
    "beam is a transfer beam, or the column below is missing from the export.",
)
_ADRIFT = _Fault(
    "parts with no support",
    Severity.WARNING,
    "Some steel is not joined to anything that holds it up",
    "These members are disconnected from every column base, wall and concrete support.",
)
_APART = _Fault(
    "separate structures",
    Severity.INFO,
    "The steel stands as separate structures",
    "These members stand on their own supports, and no steel or slab joins them to the largest "
    "structure in the model.",
    "Check that a floor or roof ties the parts together. If none does, assess each on its own.",
    "disconnected-parts",
)
_OFF_FLOOR = _Fault(
    "beams between floors",
    Severity.WARNING,
    "Some beams between the floors are taken to carry no floor",
    "These beams frame into columns at a height where there is too little steel to make a floor, "
    "and no slab. They are taken as wall rails, door heads or landings: no floor weight is put on "
    "them.",
    "If they carry a floor, model its slab so that its weight is counted.",
    "beams-between-floors",
)
_ACROSS_GAP = _Fault(
    "braces that stop short",
    Severity.WARNING,
    "Some braces stop short of their supports, and are taken as joined",
    "These braces point at a beam or column but end clear of it, with no "
    "plate modelled between. A gusset is taken to close the gap.",
    "Check on site or on the drawings that the gussets are there, and describe them.",
    "assumed-joint",
)
_OFF_CENTRE = _Fault(
    "braces that miss their work point",
    Severity.WARNING,
    "Some braces do not meet on the beam's centreline, but are taken to",
    "The axes of these braces cross the beam's centreline a little away from their joint, as when "
    "they are drawn to the top of the steel or slab. They are taken as concentric, so the shear "
    "and moment that a real offset would put into the beam are not checked.",
    "Check the drawings. If a link is meant, draw each brace to its point on the centreline.",
    "assumed-joint",
)


def find_faults(
    graph: Graph, floors: list[Floor], slabs_on: dict[int, list[int]]
) -> tuple[Finding, ...]:
    adrift, apart = _disconnected(graph, slabs_on)
    faults = [*_columns(graph), *_loose_ends(graph), (_ADRIFT, adrift), (_APART, apart)]
    faults.append((_OFF_FLOOR, _between_floors(graph, floors)))
    faults += [(_ACROSS_GAP, [*graph.across_gaps]), (_OFF_CENTRE, [*graph.off_centre])]
    return tuple(_finding(graph, fault, bars) for fault, bars in faults if bars)


def _finding(graph: Graph, fault: _Fault, bars: Iterable[int]) -> Finding:
    elements = tuple(sorted({graph.bars.members[bar].id for bar in bars}))
    message = f"{fault.message} Members affected: {len(elements)}."
    return Finding(
        fault.kind, fault.group, fault.severity, "", fault.title, message, fault.next_step, elements
    )


def _columns(graph: Graph) -> Iterator[tuple[_Fault, list[int]]]:
    feet = [(stack, graph.ends.get((stack[0], 0))) for stack in graph.stacks]
    yield _NO_PATH, [bar for stack, node in feet if node is None for bar in stack]
    yield _ON_BEAM, [s[0] for s, node in feet if node is not None and node not in graph.bases]


def _between_floors(graph: Graph, floors: list[Floor]) -> list[int]:
    on_floor = {bar for floor in floors for bar in floor.beams}
    return [
        joint.bar
        for joint in graph.joints
        if joint.kind is ConnectionKind.BEAM_COLUMN
        and joint.bar not in on_floor
        and joint.node not in graph.bases
    ]


def _loose_ends(graph: Graph) -> Iterator[tuple[_Fault, list[int]]]:
    for role in (Role.BEAM, Role.BRACE):
        bars = graph.having(role).nonzero()[0].tolist()
        loose = {(bar, end) for bar in bars for end in (0, 1) if (bar, end) not in graph.ends}
        if role is Role.BEAM and loose:
            loose -= _cantilevers(graph, loose) - _near_misses(graph, loose)
        fault = _Fault(
            f"{role} ends",
            Severity.WARNING,
            f"Some {role}s have an end that is joined to nothing",
            f"An end of these {role}s reaches no steel, wall or concrete support, and they do not "
            "look like cantilevers. The gap is not closed: the end is taken as free.",
        )
        yield fault, [bar for bar, _ in loose]


def _cantilevers(graph: Graph, loose: set[End]) -> set[End]:
    """Short overhangs from a column, or past a support with a span behind it."""
    rooted = {
        (joint.bar, joint.node)
        for joint in graph.joints
        if joint.kind is ConnectionKind.BEAM_COLUMN or joint.end is None
    }
    rooted |= {(end[0], graph.ends[end]) for end in graph.mates}
    rooted |= _backed(graph, {bar for bar, _ in loose})
    found = set()
    for bar, end in loose:
        tip = graph.bars.each[bar].length * end
        stations = graph.stations[bar].values()
        reach = [abs(s.distance - tip) for s in stations if (bar, s.node) in rooted]
        if reach and min(reach) <= _LONGEST_CANTILEVER:
            found.add((bar, end))
    return found


def _backed(graph: Graph, bars: set[int]) -> set[tuple[int, int]]:
    """Nodes at which one of the bars has another in line with it, across its support."""
    pairs = graph.contacts
    return {
        (contact.bar, node)
        for contact in pairs.where(pairs.parallel & (pairs.miss < OVERHANG))
        if contact.bar in bars
        for node in graph.stations[contact.bar].keys() & graph.stations[contact.other].keys()
    }


def _near_misses(graph: Graph, loose: set[End]) -> set[End]:
    """Ends that point at a column or beam just out of reach."""
    pairs, each = graph.contacts, graph.bars.each
    framing = graph.having(Role.BEAM, Role.COLUMN)
    found = set()
    for contact in pairs.where(~pairs.joined & pairs.between(framing, framing)):
        bar, other = each[contact.bar], each[contact.other]
        ahead = not 0 <= contact.here <= bar.length
        if ahead and contact.miss <= max(other.half_depth, other.half_width) + GAP:
            found.add((contact.bar, int(contact.here > 0)))
    return found & loose


def _disconnected(graph: Graph, slabs_on: dict[int, list[int]]) -> tuple[list[int], list[int]]:
    """Members of parts with no support, and of structures on columns other than the largest."""
    joined = Groups((j.support, j.bar) for j in graph.joints if j.support is not None)
    supported = {joined.root(joint.bar) for joint in graph.joints if joint.support is None}
    structural = (~graph.having(Role.OTHER)).nonzero()[0].tolist()
    adrift = [bar for bar in structural if joined.root(bar) not in supported]
    first_under: dict[int, int] = {}
    for bar, slabs in slabs_on.items():
        for slab in set(slabs):
            joined.join(first_under.setdefault(slab, bar), bar)
    based = {joined.root(j.bar) for j in graph.joints if j.kind is ConnectionKind.BASE}
    parts = joined.split(bar for bar in structural if joined.root(bar) in based)
    return adrift, [bar for part in sorted(parts, key=len)[:-1] for bar in part]
