"""Plans, frame elevations and one view of the whole, coloured by score."""

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from ifcsteel.model.building import Level
from ifcsteel.model.connection import Connection
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import Member, Point, Role
from ifcsteel.model.results import Assessment, Results
from ifcsteel.writing.report.canvas import (
    Canvas,
    Drawing,
    Flat,
    Label,
    Line,
    Projection,
    Subject,
    Symbol,
)
from ifcsteel.writing.report.cells import value_text
from ifcsteel.writing.report.groups import Case, Family, by_rank, in_turn
from ifcsteel.writing.report.names import Names, clipped

_SMALL, _TALL, _LONG, _LARGE = (520, 310), (520, 520), (1060, 380), (1060, 900)
_CLEAR_SCALE = 0.0125
"""Pixels to the mm at which the marks in an ordinary bay stay apart."""
_LONG_WORTH = 0.7
"""A picture that takes the whole width must be that much clearer."""
_CROWDED = 110
"""With more members than this a drawing takes the page's whole width."""
_LABELLED = 70
_JOINT_OFFSET, _HINGE_OFFSET = 11, 23
_AT_END = 1_000.0
"""A node within this many mm of a member's end is at that end."""
_MOST_IN_OVERVIEW = 2_500
_FRAME_FIGURES = ("nbs_percent", "nbs_range", "dcr", "mechanism")


@dataclass
class Album:
    drawings: list[Drawing] = field(default_factory=list)
    left_out: list[str] = field(default_factory=list)


class Draughtsman:
    def __init__(
        self, assessment: Assessment, guideline: str, families: Sequence[Family], names: Names
    ) -> None:
        self._building, self._guideline, self._names = assessment.building, guideline, names
        self._members, self._joints, self._frames = families
        findings = assessment.guidelines[guideline].findings
        self._weak = {j for f in findings if f.kind == "weak-connection" for j in f.connections}
        if guideline == "fema356":
            failing = (case for case in self._joints.cases() if self._falls_short(case))
            self._weak = {joint for case in failing for joint in case.keys}
        self._by_global_id = {member.id.global_id: member for member in self._building.members}

    def overview(self) -> Drawing | None:
        members = self._building.members
        if not 0 < len(members) <= _MOST_IN_OVERVIEW:
            return None
        canvas = Canvas(self._oblique, _ends(members), (520, 340), (10, 10, 10, 10))
        drawing = Drawing("The steel as read", canvas.width, canvas.height)
        drawing.lines = self._lines(canvas, members)
        for joint in self._building.connections:
            if self._falls_short(self._joints.case_of[joint.id]):
                drawing.symbols.append(self._joint(canvas, joint, 5)._replace(shape="joint"))
        return drawing

    def plans(self, marks: int) -> Album:
        """The worst that fit, from the ground up."""
        columns: dict[int, list[Member]] = {}
        for member in self._building.members:
            if member.role is Role.COLUMN:
                for node in {node for span in member.spans for node in span.nodes}:
                    columns.setdefault(node, []).append(member)
        plans = [self._plan(level, columns) for level in self._building.levels if level.beams]
        album = _album(sorted(plans, key=lambda plan: plan.worst), marks)
        album.drawings.sort(key=plans.index)
        return album

    def elevations(self, marks: int) -> Album:
        """The worst frames first, from each direction in turn."""
        worst_first = sorted(self._frames.cases(), key=by_rank)
        place = {key: n for n, key in enumerate(key for case in worst_first for key in case.keys)}
        frames = sorted(self._building.frames, key=lambda frame: place.get(frame.id, len(place)))
        directions = dict.fromkeys(frame.direction for frame in frames)
        turns = in_turn([frame for frame in frames if frame.direction == one] for one in directions)
        return _album((self._elevation(frame) for frame in turns if frame.members), marks)

    def _falls_short(self, case: Case) -> bool:
        score = case.score
        return score is not None and (score < 100 if self._guideline == "c6" else score > 1)

    def _plan(self, level: Level, columns: dict[int, list[Member]]) -> Drawing:
        building = self._building
        members = [building.member[key] for key in (*level.beams, *level.plan_bracing)]
        canvas = _canvas(self._from_above, members, (40, 22, 44, 34))
        height = building.units.show(level.elevation - building.ground, "mm")
        drawing = Drawing(clipped(level.name), canvas.width, canvas.height)
        drawing.caption = f"{height} above the bases; x to the right"
        drawing.lines = self._lines(canvas, members)
        drawing.labels = [*self._scores(canvas, members), *self._frame_names(canvas)]
        for node in level.nodes:
            if node in columns:
                below = min(columns[node], key=lambda column: column.start[2] + column.end[2])
                x, y = canvas.place(building.nodes[node])
                drawing.symbols.append(Symbol("column", x, y, self._member_subject(below)))
        joints = (joint for member in members for joint in building.connections_of[member.id])
        drawing.symbols += [self._joint(canvas, one) for one in joints if one.id in self._weak]
        return drawing

    def _frame_names(self, canvas: Canvas) -> Iterator[Label]:
        taken: set[tuple[str, int]] = set()
        for frame in self._building.frames:
            x, y = canvas.place((*frame.origin, 0))
            along_x = frame.direction == "x"
            slot = frame.direction, y // 12 if along_x else x // 26
            inside = 0 < y < canvas.height - 20 if along_x else canvas.left - 20 < x < canvas.width
            if inside and slot not in taken:
                taken.add(slot)
                if along_x:
                    yield Label(frame.id, canvas.left - 12, y + 4, "end")
                else:
                    yield Label(frame.id, x, canvas.height - 10, "middle")

    def _elevation(self, frame: Frame) -> Drawing:
        building = self._building
        members = [building.member[key] for key in frame.members]

        def side_on(point: Point) -> Flat:
            return point[0] * frame.along[0] + point[1] * frame.along[1], point[2]

        canvas = _canvas(side_on, members, (84, 20, 44, 16))
        drawing = Drawing(f"Frame {frame.id}", canvas.width, canvas.height)
        drawing.figures = frame.system.value
        drawing.lines = self._lines(canvas, members)
        drawing.labels = list(self._scores(canvas, members))
        self._add_levels(canvas, drawing)
        joints = [building.connection[key] for key in frame.connections]
        if len(members) > _CROWDED:
            joints = [joint for joint in joints if joint.id in self._weak]
        drawing.symbols = [self._joint(canvas, joint) for joint in joints]
        if case := self._frames.case_of.get(frame.id):
            drawing.working = case.working
            drawing.figures = ", ".join((drawing.figures, *self._frame_figures(case.results)))
            drawing.symbols += self._hinges(canvas, case.results)
        return drawing

    def _frame_figures(self, results: Results) -> Iterator[str]:
        values = {key: results.values.get(key) for key in _FRAME_FIGURES}
        if isinstance(values["nbs_percent"], float):
            del values["nbs_range"]
        for key, value in values.items():
            if isinstance(value, float | str | tuple):
                text = value_text(key, value, self._building.units)
                yield {"dcr": f"DCR {text}", "mechanism": text}.get(key, f"{text}NBS")

    def _add_levels(self, canvas: Canvas, drawing: Drawing) -> None:
        last = math.inf
        for level in self._building.levels:
            y = canvas.place((0, 0, level.elevation))[1]
            if 8 < y < min(canvas.height, last - 11):
                last = y
                drawing.guides += f"M{canvas.left - 14} {y}H{canvas.right + 14}"
                drawing.labels.append(Label(level.name[:12], canvas.left - 17, y + 4, "end"))

    def _hinges(self, canvas: Canvas, results: Results) -> Iterator[Symbol]:
        hinges = results.values.get("hinges")
        for hinge in hinges if isinstance(hinges, tuple) else ():
            values = hinge.values if isinstance(hinge, Results) else {}
            member, node = self._by_global_id.get(str(values.get("global_id"))), values.get("node")
            if member is None:
                continue
            joint = self._building.connection.get(str(values.get("connection")))
            subject = self._joint_subject(joint) if joint else self._member_subject(member)
            at = self._building.nodes[node] if isinstance(node, int) else _middle(member)
            if member.role is Role.BRACE and joint is None:
                foot = min(member.start, member.end, key=lambda end: end[2])
                x, y = canvas.towards(foot, _middle(member), 3 * _HINGE_OFFSET)
            else:
                x, y = _inwards(canvas, member, at, _HINGE_OFFSET)
            prefix = f"Hinge, {values.get('mode') or 'yielding'}: "
            yield Symbol("hinge", x, y, subject._replace(prefix=prefix))

    def _lines(self, canvas: Canvas, members: Iterable[Member]) -> list[Line]:
        """The worst last, so that they lie on top."""
        lines = [Line(canvas.path(m.start, m.end), self._member_subject(m)) for m in members]
        return sorted(lines, key=lambda line: -line.subject.case.rank[0])

    def _scores(self, canvas: Canvas, members: Sequence[Member]) -> Iterator[Label]:
        for member in members if len(members) <= _LABELLED else ():
            text = self._members.case_of[member.id].score_text
            if text and (label := canvas.beside(member.start, member.end, text)):
                yield label

    def _joint(self, canvas: Canvas, joint: Connection, offset: int = _JOINT_OFFSET) -> Symbol:
        subject = self._joint_subject(joint)
        unknown = joint.type is None and joint.support is not None and subject.case.score is None
        shape = "weak" if joint.id in self._weak else "unknown" if unknown else "joint"
        member, at = self._building.member[joint.member], self._building.nodes[joint.node]
        return Symbol(shape, *_inwards(canvas, member, at, offset), subject)

    def _member_subject(self, member: Member) -> Subject:
        return Subject(member.id, self._members.case_of[member.id], self._names)

    def _joint_subject(self, joint: Connection) -> Subject:
        return Subject(joint.id, self._joints.case_of[joint.id], self._names)

    def _from_above(self, point: Point) -> Flat:
        cos, sin = self._building.x_axis
        return point[0] * cos + point[1] * sin, point[1] * cos - point[0] * sin

    def _oblique(self, point: Point) -> Flat:
        x, y = self._from_above(point)
        return 0.88 * x + 0.48 * y, 0.93 * point[2] - 0.17 * x + 0.31 * y


def _album(drawings: Iterable[Drawing], marks: int) -> Album:
    """One of each look while there is room, and then the repeats."""
    album = Album()
    looks: dict[object, Drawing] = {}
    repeats: list[tuple[Drawing, Drawing]] = []
    for drawing in drawings:
        look = drawing.look
        if first := looks.get(look):
            first.alike_titles.append(drawing.title)
            repeats.append((first, drawing))
        elif drawing.marks <= marks:
            marks -= drawing.marks
            looks[look] = drawing
            album.drawings.append(drawing)
        else:
            album.left_out.append(drawing.title)
    for first, drawing in repeats:
        if drawing.marks <= marks:
            marks -= drawing.marks
            first.alike.append(drawing)
    return album


def _canvas(project: Projection, members: list[Member], margins: tuple[int, ...]) -> Canvas:
    """The smallest picture that is clear, or else the clearest."""
    sizes = (_LARGE,) if len(members) > _CROWDED else (_SMALL, _TALL, _LONG)
    canvases = [Canvas(project, _ends(members), size, margins) for size in sizes]
    worth = (1.0, 1.0, _LONG_WORTH)
    clarity = [
        min(c.scale * share, _CLEAR_SCALE) for c, share in zip(canvases, worth, strict=False)
    ]
    return canvases[clarity.index(max(clarity))]


def _ends(members: Iterable[Member]) -> list[Point]:
    return [point for member in members for point in (member.start, member.end)]


def _middle(member: Member) -> Point:
    (x, y, z), (far_x, far_y, far_z) = member.start, member.end
    return (x + far_x) / 2, (y + far_y) / 2, (z + far_z) / 2


def _inwards(canvas: Canvas, member: Member, at: Point, pixels: float) -> tuple[int, int]:
    """Off a joint along the member, to show whose end it is; on it, if the member runs through."""
    on_axis = _onto(member, at)
    at_end = min(math.dist(on_axis, member.start), math.dist(on_axis, member.end)) < _AT_END
    return canvas.towards(on_axis, _middle(member), pixels if at_end else 0)


def _onto(member: Member, point: Point) -> Point:
    """The nearest point on the line of a member's axis, which a node may lie beside."""
    (x, y, z), (far_x, far_y, far_z) = member.start, member.end
    dx, dy, dz = far_x - x, far_y - y, far_z - z
    along = (point[0] - x) * dx + (point[1] - y) * dy + (point[2] - z) * dz
    share = along / (dx * dx + dy * dy + dz * dz or 1)
    return x + share * dx, y + share * dy, z + share * dz
