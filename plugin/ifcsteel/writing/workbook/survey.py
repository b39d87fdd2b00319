"""The survey sheet: a row for each thing to find out, which reads back as a schedule."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from ifcsteel.model.building import Building
from ifcsteel.model.groups import Where, connection_where, member_where
from ifcsteel.model.member import Member
from ifcsteel.model.results import Assessment, PlanItem
from ifcsteel.model.wording import listed
from ifcsteel.project.schema import keys_of
from ifcsteel.project.values import rule_of
from ifcsteel.writing.workbook.sheet import Blank, Cell, Sheet, Wrapped

_PREFACE = (
    "Fill in the yellow cells that apply, and leave the rest empty. Then add this workbook's path, "
    'after any earlier ones, to the project file: [schedules] survey = ["FOLDER/FILE.xlsx"]'
)
_TESTS = ("role", "kind", "designation", "support_designation", "axis", "global_id", "support")
_COLUMNS = {"# what to do": 60, "key": 22, "value": 16, "# meaning": 52, "notes": 24, "table": 13}
_IDS_TO_A_CELL = 1000


def survey_sheet(assessment: Assessment) -> Sheet:
    columns = _COLUMNS | dict.fromkeys(_TESTS, 18)
    return Sheet("Survey", columns, _rows(assessment), _PREFACE, list(columns).index("table"))


def _rows(assessment: Assessment) -> Iterator[Sequence[Cell | Blank]]:
    building = assessment.building
    sizes = Counter(map(member_where, building.members))
    sizes.update(map(partial(connection_where, building=building), building.connections))
    members = {member.id.global_id: member for member in building.members}
    for item in (*assessment.plan.survey, *assessment.plan.sampling):
        for tests in _picks(item, sizes, building):
            for number, supply in enumerate(item.supply):
                table, _, key = supply.lstrip("[").partition("]] ")
                table = "connections" if table == "bases" else table
                if table != item.subject or key not in keys_of(table):
                    continue
                rule = rule_of(keys_of(table)[key], key)
                blank = Blank(("yes", "no") if rule.kind is bool else rule.choices)
                action = item.action + _whereabouts(tests, members) if number == 0 else ""
                meaning = rule.meaning + ("; separate readings with ;" if rule.is_list else "")
                shown = (Wrapped(action), key, blank, Wrapped(meaning), None)
                yield (*shown, table, *map(tests.get, _TESTS))


def _whereabouts(tests: dict[str, str], members: dict[str, Member]) -> str:
    """Nobody on site can find a member by its GlobalId."""
    named = [members[one] for one in tests.get("global_id", "").split("; ") if one in members]
    places = [", ".join(filter(None, (member.name, member.storey))) for member in named]
    return f" [{listed(places)}]" if any(places) else ""


def _picks(item: PlanItem, sizes: Counter[Where], building: Building) -> Iterator[dict[str, str]]:
    """Tests that reach the item's elements and no others, so that no answer spreads too far."""
    where = dict(item.where)
    if item.subject == "tests":
        yield from ({**where, "global_id": element.global_id} for element in item.elements)
    elif sizes[item.where] == len(item.connections or item.elements):
        yield where
    else:
        joints = [building.connection[name] for name in item.connections]
        if joints:
            where["kind"] = joints[0].kind.value
        pairs = [(j.member, j.support) for j in joints] or [(e, None) for e in item.elements]
        for start in range(0, len(pairs), _IDS_TO_A_CELL):
            columns = zip(*pairs[start : start + _IDS_TO_A_CELL], strict=True)
            ids = ("; ".join(dict.fromkeys(e.global_id for e in one if e)) for one in columns)
            yield where | dict(zip(("global_id", "support"), ids, strict=True))
