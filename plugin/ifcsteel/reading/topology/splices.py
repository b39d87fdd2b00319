"""Pieces that carry on from one another, end to end."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from ifcsteel.reading.topology.bars import cosine
from ifcsteel.reading.topology.boxes import Mask
from ifcsteel.reading.topology.contacts import Contact
from ifcsteel.reading.topology.graph import End, Graph
from ifcsteel.reading.topology.tolerances import GAP, REACH


def facing_ends(
    graph: Graph, chosen: Mask, bridged: Callable[[Contact, End, End], bool] | None = None
) -> list[tuple[End, End]]:
    """Of the chosen contacts, the ends that butt against each other. Each end has one mate.

    ``bridged`` says whether something fills the gap between two ends that do not touch.
    """
    pairs = graph.contacts
    taken: set[End] = set()
    found = []
    candidates = _candidates(graph, chosen & (pairs.bar < pairs.other))
    for _, contact, first, second in sorted(candidates):
        free = first not in taken and second not in taken
        if free and (contact.joined or (bridged and bridged(contact, first, second))):
            taken.update((first, second))
            found.append((first, second))
    return found


def _candidates(graph: Graph, chosen: Mask) -> Iterator[tuple[int, Contact, End, End]]:
    each = graph.bars.each
    for contact in graph.contacts.where(chosen):
        a, b = each[contact.bar], each[contact.other]
        end_a = int(a.distance_to(b.at(b.length / 2)) > a.length / 2)
        end_b = int(b.distance_to(a.at(a.length / 2)) > b.length / 2)
        head_on = cosine(a.along, b.along) * (1 if end_a != end_b else -1)
        tip_a, tip_b = a.at(a.length * end_a), b.at(b.length * end_b)
        ahead = (a.distance_to(tip_b) - a.length * end_a) * (1 if end_a else -1)
        apart = math.dist(tip_a, tip_b)
        aside = math.sqrt(max(apart**2 - ahead**2, 0.0))
        size = max(a.half_depth, a.half_width, b.half_depth, b.half_width)
        lap = min(REACH, a.length / 2, b.length / 2)
        if head_on > -0.2 and ahead > -lap and aside <= size + GAP:
            yield round(apart), contact, (contact.bar, end_a), (contact.other, end_b)


def splice_between(graph: Graph, supported: End, support: End) -> None:
    """Join two ends at a new node halfway between them."""
    x, y, z = np.mean([graph.tip(supported), graph.tip(support)], axis=0).tolist()
    node = graph.add_node((x, y, z))
    graph.owner[node] = support[0]
    graph.splice(supported, support, node)
