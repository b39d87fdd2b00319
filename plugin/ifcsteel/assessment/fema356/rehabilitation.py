"""What FEMA 356 suggests for each kind of component that falls short."""

from typing import NamedTuple


class Remedy(NamedTuple):
    noun: str
    clause: str
    measures: str


_FRAME = (
    "draw load away with new braced bays, shear walls or an outside frame, placed so that they add "
    "no twist; or fit dampers"
)
_MEMBER = f"Weld plates or shapes to the members; {_FRAME}."
_ECCENTRIC = (
    "Add cover plates or stiffeners, or rearrange the bracing so that the link yields first."
)
_DECK = "add shear connectors to the chords and collectors, or lay plan bracing under the deck"
_THIN_DECK = f"Add welds or fasteners round the panels, top them with structural concrete, {_DECK}."

REMEDIES = {
    "beam": Remedy("beams", "C5.5.2.5", _MEMBER),
    "column": Remedy(
        "columns", "C5.5.2.5, C5.6.2.5", f"Encase the columns in concrete or plate them; {_FRAME}."
    ),
    "fr-connection": Remedy(
        "moment connections",
        "C5.5.2.5",
        "Move the hinge into the beam with cover plates, ribs, haunches or trimmed flanges, if the "
        f"existing weld is tough enough; plate a weak panel zone; {_FRAME}.",
    ),
    "pr-connection": Remedy(
        "partially restrained connections",
        "C5.5.3.5",
        "Swap rivets for high-strength bolts, add welds, or stiffen the cleats and plates. Bracing "
        "or infill walls are often the cheaper cure for so flexible a frame.",
    ),
    "brace": Remedy("braces", "C5.6.2.5", f"Replace, plate or stitch the braces; {_FRAME}."),
    "brace-connection": Remedy(
        "brace connections",
        "C5.6.2.5",
        "Rebuild or reinforce the connections to outlast the brace.",
    ),
    "link": Remedy(
        "links",
        "C5.6.3.5",
        "Plate the link's flanges, give its web doublers or stiffeners, or rearrange the bracing.",
    ),
    "eccentric-beam": Remedy("beams beside links", "C5.6.3.5", _ECCENTRIC),
    "eccentric-brace": Remedy("eccentric braces", "C5.6.3.5", _ECCENTRIC),
    "eccentric-column": Remedy("columns of eccentric bays", "C5.6.3.5", _ECCENTRIC),
    "joint": Remedy("connections", "5.4.3", "Reinforce or replace the joints."),
    "shear-connection": Remedy(
        "shear connections", "C5.5.3.5", f"Cut the drift that they follow: {_FRAME}."
    ),
    "base": Remedy("column bases", "5.4.3", f"Add anchors and stiffen the plates; {_FRAME}."),
    "frame": Remedy("frames", "C5.5.2.5", f"Stiffen and strengthen the storeys: {_FRAME}."),
    "plate-wall": Remedy(
        "steel plate walls", "C5.7.5", "Stiffen the plates, encase them in concrete, or add walls."
    ),
    "deck": Remedy("diaphragms", "C5.9", f"Strengthen the deck and its fixings: {_DECK}."),
    "deck-bare": Remedy("bare metal decks", "C5.9.1.5", _THIN_DECK),
    "deck-structural-topping": Remedy(
        "topped metal decks", "C5.9.2.5", f"Plate the chords and collectors, {_DECK}."
    ),
    "deck-nonstructural-topping": Remedy("lightly topped metal decks", "C5.9.3.5", _THIN_DECK),
    "deck-archaic": Remedy(
        "brick arch floors",
        "C5.9.5.5",
        "Add diagonals to make a horizontal truss, tie the beams to the floor with connectors, or "
        "replace the weak fill with a structural slab if the frame can carry it.",
    ),
    "plan-brace": Remedy(
        "plan braces",
        "C5.9.4.5",
        "Add diagonals, reinforce the members and their joints, or cast a structural topping if "
        "the frame can carry it.",
    ),
    "chord": Remedy(
        "chords and collectors",
        "C5.9.6.5",
        "Fix the deck more strongly to them, add plates or slab bars beside them, or add chords.",
    ),
    "pile": Remedy(
        "piles", "C5.10.5", "Drive more piles close by, under a new cap dowelled to the old one."
    ),
    "iron": Remedy(
        "iron members", "5.11.1", "Add walls or frames that take the lateral load off the iron."
    ),
}
