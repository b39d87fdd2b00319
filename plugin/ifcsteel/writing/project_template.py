"""A project file to fill in, listing one model's groups so that each detail is typed once.

Every key is a comment, so the file as written claims nothing about the building.
"""

import json
from collections import Counter
from collections.abc import Iterator, Mapping

from ifcsteel.model.building import Building
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.groups import Where, connection_where, member_where
from ifcsteel.model.member import Role
from ifcsteel.model.wording import counted
from ifcsteel.project.schema import FORMAT, TABLES, keys_of
from ifcsteel.project.values import rule_of
from ifcsteel.writing.text import printable

_SINGLE_TABLES: dict[str, dict[str, object]] = {
    "building": {"year": 1964, "importance_level": 2},
    "site": {"town": "Wellington", "soil": "C"},
    "fema356": {"level": "LS", "sxs_g": 1.0, "sx1_g": 0.6},
}
_FLOOR = {"dead_kpa": 4.0, "live_kpa": 3.0}
_STEEL = {"origin": "UK", "grade": "43A", "encased": False, "exposed": False}
_WELDED = {"type": "welded", "weld": "butt", "weld_category": "SP", "stiffened": False}
_JOINTS: dict[ConnectionKind, Mapping[str, object]] = {
    ConnectionKind.BEAM_COLUMN: _WELDED,
    ConnectionKind.BEAM_BEAM: {"type": "pinned"},
    ConnectionKind.BRACE: {"type": "gusset"},
    ConnectionKind.SPLICE: {"type": "splice"},
    ConnectionKind.BASE: {"fixity": "pinned"},
}
_OPENING = """\
# What the model {name} does not hold.
# Remove the # from each key that you know, and put in your own value: those shown are examples.
# Later entries override earlier ones, key by key. A run names any further keys that it needs.
format = {format}"""


def project_template(building: Building) -> str:
    name = _one_line(building.source.file_name)
    blocks = [_OPENING.format(name=name, format=FORMAT), *_blocks(building)]
    return "\n\n".join(blocks) + "\n"


def _blocks(building: Building) -> Iterator[str]:
    for table, examples in _SINGLE_TABLES.items():
        yield "\n".join([f"[{table}]", *_examples(table, examples)])
    for level in building.levels:
        yield _entry("floors", "floor", 1, (("storey", level.name),), _FLOOR)
    for where, number in sorted(Counter(map(member_where, building.members)).items()):
        role = where[0][1]
        examples = _STEEL | ({"restraint": "slab"} if role == Role.BEAM else {})
        yield _entry("members", "member" if role == Role.OTHER else role, number, where, examples)
    groups = Counter((c.kind, connection_where(c, building)) for c in building.connections)
    # Fewer tests first: a group with no axis would otherwise override those with one.
    order = sorted(groups, key=lambda g: (list(ConnectionKind).index(g[0]), len(g[1]), g[1]))
    for kind, where in order:
        table = "bases" if kind is ConnectionKind.BASE else "connections"
        tests = tuple(test for test in where if test[0] in TABLES[table].where)
        yield _entry(table, f"{kind} connection", groups[kind, where], tests, _JOINTS[kind])


def _entry(table: str, noun: str, number: int, where: Where, examples: Mapping[str, object]) -> str:
    tests = ", ".join(f"{test} = {_toml(value)}" for test, value in where)
    heading = [f"[[{table}]]  # {counted(number, noun)}", f"where = {{ {tests} }}"]
    return "\n".join([*heading, *_examples(table, examples)])


def _examples(table: str, examples: Mapping[str, object]) -> Iterator[str]:
    for key, example in examples.items():
        rule = rule_of(keys_of(table)[key], key)
        yield f"{f'# {key} = {_toml(example)}':<26} # {', '.join(rule.choices) or rule.meaning}"


def _toml(value: object) -> str:
    text = json.dumps(value, ensure_ascii=False)
    return "".join(c if c.isprintable() else f"\\U{ord(c):08X}" for c in text)


def _one_line(text: str) -> str:
    return " ".join(printable(text).split())
