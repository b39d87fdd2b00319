"""Puts every beam, column and member of a model among the members or among the skipped."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

import numpy as np

from ifcsteel.model.copies import changed
from ifcsteel.model.member import ElementId, Member, Skipped
from ifcsteel.model.section import Shape
from ifcsteel.reading import notices
from ifcsteel.reading.centrelines import Centreline, Centrelines
from ifcsteel.reading.duplicates import lines_of, lying_along, twins
from ifcsteel.reading.geometry.faults import GEOMETRY_FAULTS, reason_for
from ifcsteel.reading.geometry.pieces import Bar
from ifcsteel.reading.members import NO_BODY, Members, Reading
from ifcsteel.reading.membership import STRIP, Refusal, strips
from ifcsteel.reading.reader import Reader
from ifcsteel.reading.relations import element_id, entities, of_type, text_of
from ifcsteel.reading.topology.tolerances import LEVEL_SLOPE
from ifcsteel.reading.weldments import welded_groups, welded_section

MEMBER_CLASSES = ("IfcBeam", "IfcColumn", "IfcMember", "IfcPile")

# An analysis line may run at the top of the slab, and on to the centre of each support.
_TWIN_OFFSET = 200.0
_TWIN_SHARE = 0.5
_SHORTEST_PROXY = 1000.0
_GROUP = Refusal("it only groups other members, which are read in its place")
_DAMAGED = Refusal("its geometry refers to entities that the file does not hold", is_loss=True)


class Census:
    def __init__(self, reader: Reader, members: Members, damaged: set[int]) -> None:
        self._reader, self._members, self._damaged = reader, members, damaged
        self._centrelines = Centrelines(reader)
        self._readings: list[Reading] = []
        self._stood_for: set[int] = set()
        self._has_bodies = False
        self.skipped: list[Skipped] = []
        self.parts: list[tuple[Any, str]] = []
        """Skipped elements that are a kind of Solid, with that kind."""
        self.stand_ins: dict[ElementId, ElementId] = {}
        """For each skipped copy, the member that was kept."""

    def take(self, element: Any) -> None:
        result = _DAMAGED if element.id() in self._damaged else self._members.read(element)
        if result is NO_BODY:
            result = self._from_line(element)
        elif isinstance(result, Reading) or not result.is_loss:
            self._has_bodies = self._has_bodies or isinstance(result, Reading)
            self._stood_for.update(c.id() for c in self._centrelines.assigned.get(element.id(), ()))
        self._record(element, result)

    def finish(self) -> None:
        self._weld_plates()
        self._take_analysis_members()
        self._drop_strips()
        self._drop_copies()
        self._list_proxies()
        for reading in self._readings:
            for remark in reading.remarks:
                self._reader.notices.add(*remark, [reading.member.id])

    def members(self) -> tuple[Member, ...]:
        return tuple(sorted((_foot_first(r.member) for r in self._readings), key=lambda m: m.id))

    def _record(self, element: Any, result: Reading | Refusal) -> None:
        if isinstance(result, Reading):
            self._readings.append(result)
            return
        skipped = Skipped(element_id(element), text_of(element[2]), element.is_a(), result.reason)
        self.skipped.append(skipped)
        if result.solid:
            is_pile = result.solid == "concrete" and element.is_a("IfcPile")
            self.parts.append((element, "footing" if is_pile else result.solid))
        if result.is_loss:
            message = f"Left out: {result.reason}."
            self._reader.notices.add(notices.LEFT_OUT, result.reason, message, [skipped.id])

    def _weld_plates(self) -> None:
        plates = dict(self._members.long_plates)
        numbers = list(plates)
        results: dict[ElementId, Reading | Refusal] = {}
        for group in welded_groups(list(plates.values())):
            parts = [element_id(self._reader.file.by_id(numbers[index])) for index in group]
            web = min(parts, key=lambda part: (-round(plates[part.step_id].outline.size), part))
            with suppress(*GEOMETRY_FAULTS):
                main = plates[web.step_id]
                polygon = welded_section(main, [plates[part.step_id] for part in parts])
                bar = Bar(self._reader.bodies.outlines.shared(polygon), main.matrix)
                whole = self._members.read_weldment(self._reader.file.by_id(web.step_id), bar)
                if isinstance(whole, Reading):
                    reason = f"one plate of the welded member {web.global_id}"
                    results |= dict.fromkeys(parts, Refusal(reason))
                    results[web] = whole
                    self.stand_ins |= {part: web for part in parts if part != web}
        self._readings = [r for r in self._readings if r.member.id not in results]
        self.skipped = [skipped for skipped in self.skipped if skipped.id not in results]
        self.parts = [part for part in self.parts if element_id(part[0]) not in results]
        for part, result in results.items():
            self._record(self._reader.file.by_id(part.step_id), result)

    def _from_line(self, element: Any) -> Reading | Refusal:
        curves = self._centrelines.assigned.get(element.id(), ())
        try:
            line = self._centrelines.of_element(element)
        except GEOMETRY_FAULTS as fault:
            return Refusal(reason_for(fault), is_loss=True)
        if line is None:
            parts = [part for whole in element.IsDecomposedBy for part in entities(whole[5])]
            is_group = any(part.is_a(kind) for part in parts for kind in MEMBER_CLASSES)
            return _GROUP if is_group else NO_BODY
        self._stood_for.update(curve.id() for curve in curves)
        source = "analysis members" if curves else "axis"
        message = f"These elements have no body, so their {source} and profile were used."
        return self._on_line(element, line, f"{source} in place of a body", message)

    def _on_line(self, element: Any, line: Centreline, group: str, said: str) -> Reading | Refusal:
        try:
            result = self._members.read(element, self._centrelines.bar(line))
        except GEOMETRY_FAULTS as fault:
            return Refusal(reason_for(fault), is_loss=True)
        if isinstance(result, Refusal):
            return result
        remarks = (*result.remarks, (notices.ANALYSIS_MODEL, group, said))
        return Reading(replace(result.member, released=line.released), remarks)

    def _take_analysis_members(self) -> None:
        """Those that stand for no physical member, by the file's word or by their place."""
        curves = self._centrelines.curves
        free = []
        for curve in curves:
            if curve.id() not in self._stood_for:
                try:
                    free.append((curve, self._centrelines.of_curve(curve)))
                except GEOMETRY_FAULTS as fault:
                    self._record(curve, Refusal(reason_for(fault), is_loss=True))
        twinned = self._twinned([line for _, line in free])
        if curves and self._has_bodies:
            message = "Where a member is in both, the physical member was used and counted once."
            self._reader.notices.add(notices.ANALYSIS_MODEL, "physical members", message)
        for index, (curve, line) in enumerate(free):
            if index not in twinned:
                message = "These analysis members have no physical twin, so they were used."
                self._record(curve, self._on_line(curve, line, "analysis members", message))

    def _twinned(self, lines: list[Centreline]) -> set[int]:
        if not lines:
            return set()
        members = [reading.member for reading in self._readings]
        ends = np.array([line.points[[0, -1]] for line in lines])
        offsets = np.array([member.section.depth / 2 + _TWIN_OFFSET for member in members])
        physical = lines_of(members)
        twinned = {line for line, _ in lying_along(ends, physical, offsets, _TWIN_SHARE)}
        # One analysis member may also run through several physical ones.
        reach = np.full(len(ends), offsets.max(initial=0.0))
        return twinned | {line for _, line in lying_along(physical, ends, reach, _TWIN_SHARE)}

    def _drop_strips(self) -> None:
        found = strips([reading.member for reading in self._readings])
        self._drop(dict.fromkeys(found, STRIP.reason))

    def _drop(self, reasons: dict[Member, str]) -> None:
        self.skipped += [Skipped(m.id, m.name, m.ifc_class, why) for m, why in reasons.items()]
        self._readings = [reading for reading in self._readings if reading.member not in reasons]

    def _drop_copies(self) -> None:
        copies = twins([reading.member for reading in self._readings])
        for copy, kept in copies.items():
            self.stand_ins[copy.id] = kept.id
            used, other = kept.section.designation, copy.section.designation
            message = f"Each {used} has another member ({other}) in its place, and counts once."
            group = f"{used} and {other}"
            self._reader.notices.add(notices.DUPLICATE, group, message, [kept.id, copy.id])
        reason = "a duplicate of {}, which is counted in its place"
        self._drop({copy: reason.format(kept.id.global_id) for copy, kept in copies.items()})

    def _list_proxies(self) -> None:
        for proxy in of_type(self._reader.file, "IfcBuildingElementProxy"):
            with suppress(*GEOMETRY_FAULTS):
                result = self._members.read(proxy)
                if isinstance(result, Reading) and _is_member_like(result.member):
                    name = result.member.section.designation
                    message = f"They measure as {name}, but as proxies they were not assessed."
                    self._reader.notices.add(notices.PROXY, name, message, [result.member.id])


def _foot_first(member: Member) -> Member:
    """So that spans and connection ids do not depend on which way a column or brace was drawn."""
    if member.start[2] - member.end[2] <= LEVEL_SLOPE * member.length:
        return member
    first, last = member.released
    return changed(member, start=member.end, end=member.start, released=(last, first))


def _is_member_like(member: Member) -> bool:
    is_plain = member.section.shape in (Shape.OTHER, Shape.FLAT, Shape.ROD)
    return member.length >= _SHORTEST_PROXY and (not is_plain or member.steel.grade is not None)
