"""A brace is no stronger than the connections at its ends (C6.5.5.2)."""

from functools import cache

from ifcsteel.assessment.c6.connections.capacities import ConnectionCapacity, ConnectionChecks
from ifcsteel.assessment.c6.members.capacities import MemberChecks
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import Calculation, NotAssessed, Quantity, least
from ifcsteel.model.member import ElementId, Role
from ifcsteel.model.results import Results

_UNCHECKED = (
    "An end connection's strength is not known, so the brace's tension and compression capacities "
    "are upper bounds (C6.5.5.2)."
)


def capped_member_results(
    building: Building, members: MemberChecks, connections: ConnectionChecks
) -> dict[ElementId, Results]:
    """Every member's results. A brace keeps its own capacities as ``tension_member_kn`` and
    ``compression_member_kn``."""
    capped = cache(_capped)
    results = {key: capacity.results for key, capacity in members.capacities.items()}
    for member in building.members:
        if member.role is Role.BRACE and member.id in results:
            ends = tuple(connections.capacities[c.id] for c in building.connections_of[member.id])
            results[member.id] = capped(results[member.id], ends)
    return results


def _capped(brace: Results, ends: tuple[ConnectionCapacity, ...]) -> Results:
    values = dict(brace.values)
    for action in ("tension", "compression"):
        own = values.get(f"{action}_kn")
        held = [getattr(end, action) for end in ends]
        known = [capacity for capacity in held if isinstance(capacity, Calculation)]
        if isinstance(own, Quantity):
            values[f"{action}_member_kn"] = own
        if isinstance(own, Quantity) and known:
            values[f"{action}_kn"] = least(
                "N",
                f"{action} capacity of the brace with its connections",
                "C6.5.5.2",
                brace=own,
                connection=min(known),
            )
    unknown = not ends or any(
        end.mode == "pinned" or NotAssessed in (type(end.tension), type(end.compression))
        for end in ends
    )
    return Results(values, brace.working, brace.notes + ((_UNCHECKED,) if unknown else ()))
