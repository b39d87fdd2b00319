"""``results.json``: one element to a line, so that it can be searched and compared as text."""

import json
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import asdict
from functools import cache
from itertools import islice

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

_ROWS_AT_ONCE = 200
_encode = json.JSONEncoder(allow_nan=False, check_circular=False).encode


def results_json(assessment: Assessment) -> Iterator[bytes]:
    """The document, in pieces."""
    return (piece.encode() for piece in _Document(assessment).pieces())


class _Document:
    def __init__(self, assessment: Assessment) -> None:
        self._assessment, self._subjects = assessment, Subjects(assessment)
        self._results, self._tail = cache(self._results_text), cache(self._tail_text)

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
        subjects = self._subjects
        tail = self._tail(
            ("role", member.role),
            ("storey", member.storey),
            ("length_mm", member.length),
            ("form", member.form),
            ("section", subjects.section(member.section)),
            ("steel", subjects.steel(member.id)),
            *subjects.member(member.id).items(),
        )
        return (
            f'{{"global_id": {_encode(member.id.global_id)}, "name": {_encode(member.name)}{tail}'
        )

    def _connection(self, joint: Connection) -> str:
        tail = self._tail(
            ("kind", joint.kind),
            ("axis", joint.axis),
            ("type", joint.type),
            ("storey", joint.storey),
            ("evidence", joint.evidence),
            *self._subjects.connection(joint.id).items(),
        )
        support = _encode(joint.support.global_id) if joint.support else "null"
        ends = f'"member": {_encode(joint.member.global_id)}, "support": {support}'
        return f'{{"id": {_encode(joint.id)}, {ends}{tail}'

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
        return _encode(plain)[:-1] + self._tail_text(*blocks.items())

    def _tail_text(self, *fields: tuple[str, object]) -> str:
        """The end of a row, which like elements share."""
        parts = (
            f', "{key}": {self._block(value) if isinstance(value, Results) else _encode(value)}'
            for key, value in fields
        )
        return f"{''.join(parts)}}}"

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


def _listed(key: str, rows: Iterator[str]) -> Iterator[str]:
    yield f',\n"{key}": ['
    parting = "\n"
    while batch := list(islice(rows, _ROWS_AT_ONCE)):
        yield parting
        yield (parting := ",\n").join(batch)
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
