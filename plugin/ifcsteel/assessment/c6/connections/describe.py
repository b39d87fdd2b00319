"""From a connection in its building to a Joint, and to what its member can put on it."""

import math

from ifcsteel.assessment.c6.connections.joint import Demand, Joint, Part, Seat
from ifcsteel.assessment.c6.members.capacities import MemberCapacity, MemberChecks, SpanCapacity
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.connection import Axis, Connection, ConnectionKind
from ifcsteel.model.member import Member, Role
from ifcsteel.model.section import Section, Shape
from ifcsteel.standards.c6.welded_joints import FULL_PANEL_AXIAL_RATIO, axial_ratio

# A column that stops this share of the beam's depth below its centreline is under the beam.
# Exporters often stop a column at the centreline itself, which is not that.
_UNDER_THE_BEAM = 0.25
_IN_LINE = math.cos(math.radians(20))
_UPRIGHT = 0.5


def describe(connection: Connection, building: Building, members: MemberChecks) -> Joint:
    capacity = members.capacities[connection.member]
    held_by = members.capacities.get(connection.support) if connection.support else None
    member, seat = building.member[connection.member], _seat(connection, building, held_by)
    year = member.facts.number("year")
    encased = connection.facts.flag("encased")
    if encased is None:
        encased = capacity.encased and held_by is not None and held_by.encased
    joint = Joint(
        connection.kind,
        seat,
        connection.axis,
        connection.facts,
        Part(capacity.section, capacity.steel),
        None if held_by is None or seat is Seat.BRACE_END else Part(held_by.section, held_by.steel),
        building.year if year is None else int(year),
        encased,
    )
    if seat is Seat.BRACE_END:
        own = member.facts.number("tension_factor")
        return joint._replace(kte=connection.facts.number("brace_kte") or own)
    if connection.type == "splice" and member.role is Role.COLUMN:
        return joint._replace(column_load=_splice_load(connection, building, members))
    if seat not in (Seat.FLANGE, Seat.WEB) or connection.type in ("pinned", "rigid"):
        return joint
    assert connection.support is not None and held_by is not None
    projection = connection.column_projection
    return joint._replace(
        projection=None if projection is None else max(0, round(projection)),
        panel_share=_panel_share(connection, building),
        axial_ratio=_axial_ratio(connection, building.member[connection.support], held_by),
    )


def demand_on(connection: Connection, building: Building, members: MemberChecks) -> Demand:
    capacity = members.capacities[connection.member]
    spans = _spans_at(connection.node, building.member[connection.member], capacity)
    span = spans[-1 if connection.end == 1 else 0]
    carried = {each.carries_gravity for each in spans}
    return Demand(
        span.moment_section,
        span.tension,
        span.compression if connection.kind is ConnectionKind.BRACE else span.compression_section,
        span.hinge,
        False if False in carried else None if None in carried else True,
    )


def _spans_at(node: int, member: Member, capacity: MemberCapacity) -> list[SpanCapacity]:
    if len(capacity.spans) == 1:
        return [capacity.spans[0]]
    pairs = zip(member.spans, capacity.spans, strict=True)
    return [each for span, each in pairs if node in span.nodes] or list(capacity.spans)


def _seat(connection: Connection, building: Building, held_by: MemberCapacity | None) -> Seat:
    if connection.kind is ConnectionKind.BRACE:
        return Seat.BRACE_END
    if connection.support is None or held_by is None:
        return Seat.NO_STEEL
    if connection.kind is ConnectionKind.SPLICE:
        return Seat.END_TO_END
    beam = building.member[connection.member]
    if connection.kind is ConnectionKind.BEAM_BEAM:
        if beam.role is Role.COLUMN:
            return Seat.ON_A_BEAM
        in_line = _in_line(beam, building.member[connection.support])
        return Seat.END_TO_END if in_line else Seat.GIRDER
    if connection.column_projection == 0 and _is_under(building.member[connection.support], beam):
        return Seat.COLUMN_TOP
    return _column_seat(connection, beam, held_by.section)


def _is_under(column: Member, beam: Member) -> bool:
    x, y, top = max(column.start, column.end, key=lambda point: point[2])
    dx, dy, dz = (end - start for start, end in zip(beam.start, beam.end, strict=True))
    along = ((x - beam.start[0]) * dx + (y - beam.start[1]) * dy) / max(dx * dx + dy * dy, 1)
    return top < beam.start[2] + along * dz - _UNDER_THE_BEAM * beam.section.depth


def _column_seat(connection: Connection, beam: Member, column: Section) -> Seat:
    if abs(beam.up[2]) < _UPRIGHT and beam.section.ix > 1.05 * beam.section.iy:
        return Seat.TURNED
    if column.shape is not Shape.I:
        return Seat.OTHER_COLUMN
    return Seat.FLANGE if connection.axis is Axis.MAJOR else Seat.WEB


def _in_line(one: Member, other: Member) -> bool:
    """In plan, as two rafters are at an apex."""
    ax, ay = one.end[0] - one.start[0], one.end[1] - one.start[1]
    bx, by = other.end[0] - other.start[0], other.end[1] - other.start[1]
    return abs(ax * bx + ay * by) > _IN_LINE * math.hypot(ax, ay) * math.hypot(bx, by)


def _panel_share(connection: Connection, building: Building) -> float:
    """A beam that runs through the joint is two beams. One that may be fixed counts as fixed."""

    def flange_area(each: Connection) -> float:
        section = building.member[each.member].section
        return section.width * section.flange

    together = sum(
        flange_area(other) * (2 if other.end is None else 1)
        for other in building.connections_at[connection.node]
        if other.kind is connection.kind and other.axis is connection.axis
        if other.type != "pinned"
    )
    return round(flange_area(connection) / together, 6)


def _axial_ratio(
    connection: Connection, column: Member, capacity: MemberCapacity
) -> Quantity | None:
    """That of gravity load is rounded up, so that joints on like columns stay alike."""
    given = connection.facts.number("column_axial_kn")
    ratios = []
    for span in _spans_at(connection.node, column, capacity):
        axial = span.gravity_axial if given is None else given
        if isinstance(axial, NotAssessed) or isinstance(span.compression_section, NotAssessed):
            return None
        if given is not None:
            return axial_ratio(given, span.compression_section)
        ratios.append(axial / span.compression_section)
    return _gravity_ratio(max(FULL_PANEL_AXIAL_RATIO, math.ceil(max(ratios) * 1000) / 1000))


def _gravity_ratio(bound: float) -> Quantity:
    meaning = "upper bound on the column's N*/Ns under gravity load"
    source = "the take-down; [[connections]] column_axial_kn replaces it"
    return Quantity(bound, "", meaning, Origin.ANALYSIS, source)


def _splice_load(
    connection: Connection, building: Building, members: MemberChecks
) -> Quantity | NotAssessed | None:
    """The greater of the loads on either side, since a floor may bear at the splice itself."""
    if connection.facts.flag("bearing"):
        return None
    if (given := connection.facts.number("column_axial_kn")) is not None:
        return given
    loads = [
        span.gravity_axial
        for piece in filter(None, (connection.member, connection.support))
        for span in _spans_at(connection.node, building.member[piece], members.capacities[piece])
    ]
    unknown = [load for load in loads if isinstance(load, NotAssessed)]
    return unknown[0] if unknown else max(load for load in loads if isinstance(load, Quantity))
