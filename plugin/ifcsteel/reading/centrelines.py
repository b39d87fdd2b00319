"""Members known only by a line and a profile: analysis members, and elements with no body."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ifcsteel.model.member import Form
from ifcsteel.reading.geometry.faults import UnreadableError
from ifcsteel.reading.geometry.outlines import Profile
from ifcsteel.reading.geometry.pieces import Bar, Piece
from ifcsteel.reading.geometry.placements import Array, as_point, frame, moved, triad, unit
from ifcsteel.reading.reader import Reader
from ifcsteel.reading.relations import entities, links, of_type

Releases = tuple[bool | None, bool | None]

_SAME_POINT = 1.0
_STRAIGHT = 1 / 200


@dataclass(frozen=True, slots=True)
class Centreline:
    points: Array
    up: Array | None
    profile: Profile | None
    form: Form = Form.STRAIGHT
    released: Releases = (None, None)


class Centrelines:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        file = reader.file
        self.curves = of_type(file, "IfcStructuralCurveMember")
        self.assigned: dict[int, list[Any]] = {}
        """The analysis members that the file says stand for each physical element."""
        self._joints: dict[int, list[Any]] = {}
        self._profiles: dict[int, Any] = {}
        if not self.curves:
            return
        pairs = [
            *links(file, "IfcRelAssignsToProduct", 4, 6),
            *links(file, "IfcRelConnectsStructuralElement", 5, 4),
        ]
        for pair in pairs:
            for curve, element in (pair, pair[::-1]):
                if curve.is_a("IfcStructuralCurveMember"):
                    self.assigned.setdefault(element.id(), []).append(curve)
        for joint in of_type(file, "IfcRelConnectsStructuralMember"):
            for curve in entities(joint[4]):
                self._joints.setdefault(curve.id(), []).append(joint)
        for curve, properties in links(file, "IfcRelAssociatesProfileProperties"):
            self._profiles[curve.id()] = properties.ProfileDefinition

    def of_curve(self, curve: Any) -> Centreline:
        edges = [item for item in _items(curve) if item.is_a("IfcEdge")]
        if not edges:
            raise UnreadableError("it has no line")
        edges = [edge.EdgeElement if edge.is_a("IfcOrientedEdge") else edge for edge in edges]
        matrix = self._reader.bodies.placements.world(curve[5])
        points = moved(matrix, np.array([self._vertex(e[end]) for e in edges for end in (0, 1)]))
        axis = getattr(curve, "Axis", None)
        is_bent = any(e.is_a("IfcEdgeCurve") and not e[2].is_a("IfcLine") for e in edges)
        form = Form.TAPERED if self._tapers(curve) else Form.STRAIGHT
        return Centreline(
            points,
            None if axis is None else matrix[:3, :3] @ unit(axis[0]),
            self._profile(curve),
            Form.CURVED if is_bent else form,
            (self._release(curve, points[0]), self._release(curve, points[-1])),
        )

    def of_element(self, element: Any) -> Centreline | None:
        """The line of an element with no body: its analysis members', or else its own axis."""
        if curves := self.assigned.get(element.id()):
            line = _joined([self.of_curve(curve) for curve in curves])
            return replace(line, profile=line.profile or self._profile(element))
        axes = [item for item in _items(element, "Axis") if item.is_a("IfcCurve")]
        if not axes:
            return None
        bodies = self._reader.bodies
        matrix = bodies.placements.world(element[5])
        points = moved(matrix, np.vstack([bodies.curves.points(axis) for axis in axes]))
        # A standard member runs along its placement's z, with its profile's y on the placement's.
        is_standard = abs(np.dot(unit((points[-1] - points[0]).tolist()), matrix[:3, 2])) > 0.99
        form = Form.TAPERED if self._tapers(element) else Form.STRAIGHT
        return Centreline(points, matrix[:3, 1 if is_standard else 2], self._profile(element), form)

    def bar(self, line: Centreline) -> Bar:
        if line.profile is None:
            raise UnreadableError("it has a line but no profile")
        start, run = line.points[0], line.points[-1] - line.points[0]
        length = float(np.linalg.norm(run))
        if length < _SAME_POINT:
            raise UnreadableError("it has no length")
        axis = as_point(run / length)
        up, side, _ = triad(axis, (0.0, 0.0, 1.0) if line.up is None else unit(line.up.tolist()))
        profile = line.profile
        matrix = frame((as_point(-np.array(side)), up, as_point(run)), start.tolist())
        bar = self._reader.bars.prism(Piece(profile, matrix @ profile.position), profile)
        centred = bar.matrix.copy()
        centred[:3, 3] = start - centred[:3, :2] @ bar.outline.centroid
        bow = np.linalg.norm(np.cross(line.points - start, axis), axis=1).max()
        return replace(
            bar, matrix=centred, form=Form.CURVED if bow > _STRAIGHT * length else line.form
        )

    def _vertex(self, vertex: Any) -> tuple[float, float, float]:
        return self._reader.bodies.placements.point(vertex[0])

    def _profile(self, element: Any) -> Profile | None:
        profiles = self._reader.materials.profiles(element.id())
        if len(profiles) > 1:
            raise UnreadableError("it has a line and several profiles, but no body")
        definition = profiles[0] if profiles else self._profiles.get(element.id())
        return None if definition is None else self._reader.bodies.outlines.profile(definition)

    def _tapers(self, element: Any) -> bool:
        usage = self._reader.relations.materials.get(element.id())
        is_tapering = usage is not None and usage.is_a().endswith("Tapering")
        return bool(is_tapering or element.is_a().endswith("Varying"))

    def _release(self, curve: Any, end: Array) -> bool | None:
        """Whether the major-axis moment is freed at one end. None where the file does not say."""
        for joint in self._joints.get(curve.id(), ()):
            condition, node = joint[6], joint[5]
            if condition is None or node is None or not condition.is_a("IfcBoundaryNodeCondition"):
                continue
            vertices = [self._vertex(item) for item in _items(node) if item.is_a("IfcVertexPoint")]
            matrix = self._reader.bodies.placements.world(node[5])
            if (
                vertices
                and np.linalg.norm(moved(matrix, np.array(vertices))[0] - end) < _SAME_POINT
            ):
                stiffness = condition[5]
                typed = entities(stiffness)
                return None if stiffness is None else not (typed[0][0] if typed else stiffness)
        return True if curve[7] in ("PIN_JOINED_MEMBER", "CABLE", "TENSION_MEMBER") else None


def _items(element: Any, identifier: str | None = None) -> Iterator[Any]:
    for shape in entities(element[6]):
        for representation in entities(shape[2]):
            if identifier in (None, representation[1]):
                yield from entities(representation[3])


def _joined(lines: Sequence[Centreline]) -> Centreline:
    """One line from the pieces into which an analysis model splits a member at its joints."""
    if len({line.profile.outline for line in lines if line.profile}) > 1:
        raise UnreadableError("its analysis members have different profiles")
    points = np.vstack([line.points for line in lines])
    points = points[np.argsort(points @ (lines[0].points[-1] - lines[0].points[0]), kind="stable")]
    first, last = (
        next(
            line.released[end]
            for line in lines
            for end in (0, -1)
            if np.linalg.norm(line.points[end] - tip) < _SAME_POINT
        )
        for tip in (points[0], points[-1])
    )
    form = next((line.form for line in lines if line.form is not Form.STRAIGHT), Form.STRAIGHT)
    return replace(lines[0], points=points, form=form, released=(first, last))
