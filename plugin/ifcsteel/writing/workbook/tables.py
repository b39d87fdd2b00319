"""The sheets of results. Headings are the keys of ``results.json``, with the unit in each."""

from collections.abc import Callable, Mapping
from functools import cache

from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import NO_RESULTS, Assessment, Results, Value
from ifcsteel.model.units import key_size
from ifcsteel.model.wording import listed
from ifcsteel.writing.plan import effect
from ifcsteel.writing.subjects import Subjects
from ifcsteel.writing.text import unconfirmed
from ifcsteel.writing.workbook.sheet import Cell, Sheet

_MEMBER_KEYS = {
    "section": "designation shape",
    "steel": "origin grade fy_mpa",
    "c6": "score_percent moment_section_knm moment_member_knm shear_kn compression_kn tension_kn "
    "category rotation_capacity_mrad",
    "fema356": "dcr fy_lower_mpa fy_expected_mpa moment_expected_knm m.io m.ls m.cp",
}
_CONNECTION_KEYS = {
    "c6": "score_percent moment_knm mode rotation_capacity_mrad tension_kn screening_moment_knm",
    "fema356": "dcr moment_expected_knm m.io m.ls m.cp",
}
_FRAME_KEYS = {
    "c6": "nbs_percent strength_percent drift_percent nbs_displacement_percent mechanism "
    "base_shear_kn displacement_mm period_s ductility demand_coefficient sway_index",
    "fema356": "dcr",
}
_WORDY = ("designation", "mode", "mechanism")
_MOST_NAMED = 200


def members_sheet(assessment: Assessment) -> Sheet:
    subjects = Subjects(assessment)
    columns, cells = _figures(_MEMBER_KEYS, ("section", "steel", *assessment.guidelines))
    rows = (
        (
            *(one.id.global_id, one.name, one.role.value, one.storey, round(one.length, 1)),
            *cells(
                section=subjects.section(one.section),
                steel=subjects.steel(one.id),
                **subjects.member(one.id),
            ),
        )
        for one in assessment.building.members
    )
    first = {"global_id": 26, "name": 28, "role": 9, "storey": 14, "length_mm": 11}
    return Sheet("Members", first | columns, rows)


def connections_sheet(assessment: Assessment) -> Sheet:
    building, subjects = assessment.building, Subjects(assessment)
    columns, cells = _figures(_CONNECTION_KEYS, tuple(assessment.guidelines))
    rows = (
        (
            *(one.id, one.support and one.support.global_id, one.storey),
            subjects.connection_name(one),
            *cells(**subjects.connection(one.id)),
        )
        for one in building.connections
    )
    first = {"id": 32, "support": 26, "storey": 14, "detail": 64}
    return Sheet("Connections", first | columns, rows)


def frames_sheet(assessment: Assessment) -> Sheet:
    subjects = Subjects(assessment)
    columns, cells = _figures(_FRAME_KEYS, tuple(assessment.guidelines))
    rows = (
        (
            one.id,
            one.system.value,
            one.direction,
            len(one.members),
            *cells(**subjects.frame(one.id)),
        )
        for one in assessment.building.frames
    )
    return Sheet("Frames", {"id": 7, "system": 12, "direction": 10, "members": 10} | columns, rows)


def findings_sheet(assessment: Assessment) -> Sheet:
    columns = {"severity": 10, "kind": 26, "clause": 16, "title": 70, "message": 80}
    rows = (
        (f.severity.value, f.kind, f.clause, f.title, f.message, f.next_step, _named(f.elements))
        for f in assessment.findings
    )
    return Sheet("Findings", columns | {"next_step": 60, "elements": 30}, rows)


def plan_sheet(assessment: Assessment) -> Sheet:
    plan = assessment.plan
    lists = {"survey": plan.survey, "sampling": plan.sampling}
    lists |= {f"strengthen to {target}%NBS": items for target, items in plan.strengthening.items()}
    rows = (
        (name, order, one.action, effect(one, name == "survey"), one.clause, _named(one.elements))
        for name, items in lists.items()
        for order, one in enumerate(items, start=1)
    )
    columns = {"list": 22, "order": 8, "action": 90, "effect": 70, "clause": 16, "elements": 30}
    return Sheet("Plan", columns, rows)


def _named(elements: tuple[ElementId, ...]) -> str:
    return listed(elements, lambda element: element.global_id, _MOST_NAMED)


def _figures(
    keys: Mapping[str, str], blocks: tuple[str, ...]
) -> tuple[dict[str, int], Callable[..., tuple[Cell, ...]]]:
    """The columns for these blocks, and what gives a row's cells from its Results by block."""
    paths = [(block, path) for block in blocks for path in keys.get(block, "").split()]

    @cache
    def cells(**found: Results) -> tuple[Cell, ...]:
        values = [(path, _at(found.get(block, NO_RESULTS), path)) for block, path in paths]
        reasons = dict.fromkeys(str(v) for _, v in values if isinstance(v, NotAssessed))
        remarks = ("; ".join(reasons), "; ".join(unconfirmed(found.values())))
        return (*(_figure(path, value) for path, value in values), *remarks)

    columns = {f"{block} {path}": 22 if path in _WORDY else 14 for block, path in paths}
    return columns | {"not_assessed": 40, "unconfirmed": 40}, cells


def _at(results: Results, path: str) -> Value:
    value: Value = results
    for key in path.split("."):
        value = value.values.get(key) if isinstance(value, Results) else value
    return value


def _figure(path: str, value: Value) -> Cell:
    if isinstance(value, float):
        return float(f"{value / key_size(path):.5g}")
    if isinstance(value, NotAssessed):
        return "not assessed"
    return value if isinstance(value, str | int) else None
