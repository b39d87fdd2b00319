"""``results.json``: one element to a line, so that it can be searched and compared as text."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from functools import cache

from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.connection import Connection
from ifcsteel.model.finding import Finding
from ifcsteel.model.frame import Frame
from ifcsteel.model.member import ElementId, Member
from ifcsteel.model.results import Assessment, Curve, PlanItem, Results, Value
from ifcsteel.model.units import Units, key_size
from ifcsteel.version import __version__
from ifcsteel.writing.subjects import Subjects, building_name
from ifcsteel.writing.text import unconfirmed

FORMAT = 1

_encode = json.JSONEncoder(allow_nan=False).encode


def results_json(assessment: Assessment) -> Iterator[bytes]:
    """The document, in pieces."""
    return (piece.encode() for piece in _Document(assessment).pieces())


class _Document:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment, self._subjects = assessment, Subjects(assessment)
        self._results = cache(self._results_text)

    def pieces(self) -> Iterator[str]:
        assessment, building = self._assessment, self._assessment.building
        source = asdict(building.source) | {"checksums": dict(building.source.checksums)}
        overall = {name: own.building for name, own in assessment.guidelines.items()}
        yield f'{{\n"format": {FORMAT},\n"version": {_encode(__version__)},\n'
        yield f'"source": {_encode(source)},\n'
        yield f'"building": {self._row({"name": building_name(building)}, overall)}'
        if assessment.comparison.values:
            yield f',\n"comparison": {self._block(assessment.comparison)}'
        yield from _listed("findings", (_encode(_finding(one)) for one in assessment.findings))
        yield from _listed("survey_plan", map(_plan_item, assessment.plan.survey))
        yield from _listed("sampling", map(_plan_item, assessment.plan.sampling))
        yield from _listed(
            "strengthening",
            (
                _plan_item(item, target_percent=target)
                for target, items in assessment.plan.strengthening.items()
                for item in items
            ),
        )
        yield from _listed("frames", map(self._frame, building.frames))
        yield from _listed("members", map(self._member, building.members))
        yield from _listed("connections", map(self._connection, building.connections))
        yield from _listed(
            "skipped",
            (
                _encode({"global_id": one.id.global_id, "name": one.name, "reason": one.reason})
                for one in building.skipped
            ),
        )
        yield "\n}\n"

    def _member(self, member: Member) -> str:
        plain = {
            "global_id": member.id.global_id,
            "name": member.name,
            "role": member.role,
            "storey": member.storey,
            "length_mm": member.length,
            "form": member.form,
        }
        blocks = {
            "section": self._subjects.section(member.section),
            "steel": self._subjects.steel(member.id),
        }
        return self._row(plain, blocks | self._subjects.member(member.id))

    def _connection(self, joint: Connection) -> str:
        plain = {
            "id": joint.id,
            "member": joint.member.global_id,
            "support": joint.support and joint.support.global_id,
            "kind": joint.kind,
            "axis": joint.axis,
            "type": joint.type,
            "storey": joint.storey,
            "evidence": joint.evidence,
        }
        return self._row(plain, self._subjects.connection(joint.id))

    def _frame(self, frame: Frame) -> str:
        plain = {
            "id": frame.id,
            "system": frame.system,
            "direction": frame.direction,
            "members": _global_ids(frame.members),
            "bracing": sorted({bay.pattern for bay in frame.braced_bays}),
        }
        return self._row(plain, self._subjects.frame(frame.id))

    def _row(self, plain: Mapping[str, object], blocks: Mapping[str, Results]) -> str:
        nested = "".join(f', "{key}": {self._block(block)}' for key, block in blocks.items())
        return f"{_encode(plain)[:-1]}{nested}}}"

    def _block(self, results: Results) -> str:
        return self._results(results, 1.0, True)

    def _results_text(self, results: Results, size: float, is_block: bool) -> str:
        values = results.values
        parts = [f"{_encode(k)}: {self._value(v, key_size(k, size))}" for k, v in values.items()]
        remarks = {
            "not_assessed": {k: str(v) for k, v in values.items() if isinstance(v, NotAssessed)},
            "notes": results.notes if is_block else (),
            "unconfirmed": unconfirmed([results]) if is_block else (),
        }
        parts += [f'"{key}": {_encode(remark)}' for key, remark in remarks.items() if remark]
        return f"{{{', '.join(parts)}}}"

    def _value(self, value: Value, size: float) -> str:
        if isinstance(value, float):
            return repr(value / size)
        if isinstance(value, Results):
            return self._results(value, size, False)
        if isinstance(value, tuple):
            return f"[{', '.join(self._value(one, size) for one in value)}]"
        if isinstance(value, Curve):
            return _encode(_curve(value))
        return "null" if isinstance(value, NotAssessed) else _encode(value)


def _listed(key: str, rows: Iterable[str]) -> Iterator[str]:
    yield f',\n"{key}": ['
    for number, row in enumerate(rows):
        yield f"{',' if number else ''}\n{row}"
    yield "\n]"


def _global_ids(elements: Iterable[ElementId]) -> list[str]:
    return [element.global_id for element in elements]


def _curve(curve: Curve) -> dict[str, object]:
    (x_unit, x_size), (y_unit, y_size) = Units.SI.scale(curve.x_unit), Units.SI.scale(curve.y_unit)
    return {
        "x": curve.x_label,
        "x_unit": x_unit,
        "y": curve.y_label,
        "y_unit": y_unit,
        "points": [(x / x_size, y / y_size) for x, y in curve.points],
    }


def _finding(finding: Finding) -> dict[str, object]:
    return {
        "id": finding.id,
        "kind": finding.kind,
        "severity": finding.severity,
        "clause": finding.clause,
        "title": finding.title,
        "message": finding.message,
        "next_step": finding.next_step,
        "supply": finding.supply,
        "elements": _global_ids(finding.elements),
        "connections": finding.connections,
    }


def _plan_item(item: PlanItem, **more: int) -> str:
    return _encode(
        {
            **more,
            "subject": item.subject,
            "group": item.group,
            "action": item.action,
            "clause": item.clause,
            "low_percent": item.low_percent,
            "high_percent": item.high_percent,
            "supply": item.supply,
            "elements": _global_ids(item.elements),
            "connections": item.connections,
        }
    )
