"""Gives every connection its row of Table 5-4, or its other clause, and its capacity."""

from dataclasses import replace

from ifcsteel.analysis.plane import PINNED, RIGID
from ifcsteel.analysis.properties import Joint
from ifcsteel.assessment.fema356.capacities import Capacities
from ifcsteel.assessment.fema356.joints import bases, laps, moment_joints
from ifcsteel.assessment.fema356.joints.capacity import JointCapacity
from ifcsteel.assessment.fema356.joints.situation import MissingError, Situation
from ifcsteel.assessment.fema356.layout import Kind, is_simple
from ifcsteel.assessment.fema356.spans import SpanCapacity
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.connection import Axis, Connection, ConnectionKind
from ifcsteel.model.member import Role
from ifcsteel.standards.fema356.criteria import connection_type

LAST_PRE_NORTHRIDGE_YEAR = 1997
"""Table 5-4's improved joints are welded to the AISC Seismic Provisions of this year."""
UNSURVEYED = NotAssessed("the connection is not surveyed", ("[[connections]] type",))
_ROWS = {
    "clip-angle": "clip-angles",
    "tee-stub": "double-split-tee",
    "end-plate": "bolted-end-plate",
    "flange-plate": "bolted-flange-plates",
}
_KINDS = {ConnectionKind.BASE: "base", ConnectionKind.BRACE: "brace-connection"}
_DEVELOPS = "The project file has this joint develop the member, so it is not checked."


class Joints:
    def __init__(self, capacities: Capacities) -> None:
        self._capacities, self._building = capacities, capacities.building
        self._like: dict[object, JointCapacity] = {}
        self._found: dict[str, JointCapacity] = {}

    def of(self, connection: Connection) -> JointCapacity:
        if connection.id not in self._found:
            situation, simple = self._situation(connection), is_simple(connection)
            key = (situation, simple)
            if key not in self._like:
                self._like[key] = _capacity(situation, simple=simple)
            self._found[connection.id] = self._like[key]
        return self._found[connection.id]

    def _span(self, connection: Connection) -> SpanCapacity | NotAssessed:
        member = self._building.member[connection.member]
        return self._capacities.span(member, self._capacities.layout.span_at(member, connection))

    def sharing_panel(self, connection: Connection) -> list[Connection]:
        """The moment connections to a column's flanges at this node, if this is one of them."""
        alike = [
            other
            for other in self._building.connections_at[connection.node]
            if other.kind is ConnectionKind.BEAM_COLUMN
            and other.axis is Axis.MAJOR
            and not is_simple(other)
        ]
        return alike if connection in alike else []

    def _situation(self, connection: Connection) -> Situation | NotAssessed:
        span, capacities = self._span(connection), self._capacities
        if isinstance(span, NotAssessed):
            return span
        year = capacities.materials.year_of(self._building.member[connection.member])
        situation = Situation(
            connection.kind, connection.axis, connection.facts, span, None, (), 0.0, year
        )
        if is_simple(connection) or connection.kind is not ConnectionKind.BEAM_COLUMN:
            return situation
        situation = situation._replace(
            storey_height=capacities.layout.storey_height(connection.node)
        )
        if connection.support is None:
            return situation
        column = capacities.span(self._building.member[connection.support], 0)
        beams = [self._span(other) for other in self.sharing_panel(connection)]
        unknown = next((s for s in (column, *beams) if isinstance(s, NotAssessed)), None)
        if unknown is not None or isinstance(column, NotAssessed):
            return unknown or UNSURVEYED
        spans = (beam for beam in beams if isinstance(beam, SpanCapacity))
        ordered = sorted(spans, key=lambda beam: (beam.member.section.zx, beam.lengths))
        return situation._replace(support=column, beams=tuple(ordered))


def _capacity(situation: Situation | NotAssessed, *, simple: bool) -> JointCapacity:
    """A joint that cannot be assessed is modelled as rigid, which draws the most force to it."""
    model = Joint(PINNED if simple else RIGID)
    if isinstance(situation, NotAssessed):
        return JointCapacity("joint", "connection", model=model, missing=situation)
    row, notes = _row(situation)
    try:
        joint = _by_kind(situation, row, simple=simple)
    except MissingError as missing:
        name = connection_type(row)[0] if row else f"{situation.kind} connection"
        joint = JointCapacity(_KINDS.get(situation.kind, "joint"), name, missing=missing.outcome)
    model = model if simple else joint.model
    return replace(joint, model=model, row=row, notes=notes + joint.notes)


def _row(situation: Situation) -> tuple[str | None, tuple[str, ...]]:
    """The row of Table 5-4 for a beam's end, and how it was chosen."""
    facts = situation.facts
    if situation.span.member.role is not Role.BEAM or situation.kind is ConnectionKind.SPLICE:
        return None, ()
    row, detail = facts.text("fema_type"), facts.text("type")
    if row is not None:
        return row, ()
    if detail in ("pinned", "gusset"):
        slab = (
            situation.span.place.carries_slab
            or situation.span.member.facts.text("restraint") == "slab"
        )
        return f"shear-{'with' if slab else 'without'}-slab", ()
    if detail != "welded" or facts.text("weld") in ("fillet", "partial-butt"):
        return _ROWS.get(detail or ""), ()
    if situation.year is None or situation.year <= LAST_PRE_NORTHRIDGE_YEAR:
        row, why = "wuf", f"is not known to be later than {LAST_PRE_NORTHRIDGE_YEAR}"
    else:
        web = "welded" if facts.text("web_connection") == "welded" else "bolted"
        row, why = f"improved-wuf-{web}-web", f"is later than {LAST_PRE_NORTHRIDGE_YEAR}"
    note = (
        f"This welded joint {why}, so it is taken as Table 5-4's {connection_type(row)[0]}, with "
        "full-penetration flange welds. [[connections]] fema_type chooses another row."
    )
    return row, (note,)


def _by_kind(situation: Situation, row: str | None, *, simple: bool) -> JointCapacity:
    if row is not None:
        if row.startswith("shear-"):
            return moment_joints.simple(situation, row)
        if connection_type(row)[1]:
            return moment_joints.fully_restrained(situation, row)
        return moment_joints.partially_restrained(situation, row)
    facts, detail = situation.facts, situation.facts.text("type")
    if detail == "rigid" and situation.kind is ConnectionKind.BEAM_COLUMN:
        return moment_joints.declared_rigid(situation)
    if detail == "rigid" or (
        situation.kind is ConnectionKind.SPLICE and facts.text("weld") == "butt"
    ):
        return JointCapacity("joint", "joint that develops the member", notes=(_DEVELOPS,))
    if situation.kind is ConnectionKind.BASE and situation.span.place.kind is Kind.COLUMN:
        if facts.number("anchors") is None and facts.number("lower_bound_shear_kn") is not None:
            return laps.by_given_strengths(situation, "base", "base")
        return bases.base_plate(situation, fixed=not simple)
    return _outside_table(situation, detail)


def _outside_table(situation: Situation, detail: str | None) -> JointCapacity:
    kind = situation.span.place.kind
    if kind is Kind.PILE:
        return laps.by_given_strengths(situation, "pile", "pile connection")
    if detail is None and situation.facts.number("lower_bound_axial_kn") is None:
        raise MissingError(UNSURVEYED)
    if kind in (Kind.BRACE, Kind.PLAN_BRACE):
        return laps.brace_end(situation)
    if situation.kind is not ConnectionKind.BEAM_COLUMN:
        return laps.by_given_strengths(situation, "joint", f"{situation.kind} connection")
    if situation.facts.text("weld") == "fillet" and detail == "welded":
        return moment_joints.fillet_welded(situation)
    (strength,) = situation.need("lower_bound_moment_knm")
    return moment_joints.force_controlled(situation, "connection outside Table 5-4", strength)
