"""Writes docs/project-keys.md from the keys' own declarations."""

from collections.abc import Iterator
from pathlib import Path

from ifcsteel.project.keys.base import ConnectionWhere, Keys
from ifcsteel.project.schema import TABLES, keys_of
from ifcsteel.project.values import limits_text, rule_of

PAGE = Path(__file__).parent.parent / "docs" / "project-keys.md"

_OPENING = """\
# Project keys

Every key of the [project file](project-file.md). A number's unit is its key's suffix, and a number
outside its range is refused as a likely slip. `python scripts/key_reference.py` writes this page.
"""


def page() -> str:
    blocks = [
        _OPENING,
        *_table("`where`", dict.fromkeys(ConnectionWhere.model_fields, ConnectionWhere)),
    ]
    for name, table in TABLES.items():
        if name == "bases":
            continue
        heading = f"`[[{name}]]`" if table.where else f"`[{name}]`"
        blocks += _table(
            heading + (" and `[[bases]]`" if name == "connections" else ""), keys_of(name)
        )
    return "\n".join(blocks)


def _table(heading: str, keys: dict[str, type[Keys]]) -> Iterator[str]:
    yield f"## {heading}\n\n| Key | Meaning | Takes |\n|---|---|---|"
    for key, declared_in in keys.items():
        rule = rule_of(declared_in, key)
        limits = limits_text(rule)
        yield f"| `{key}` | {rule.meaning} | {rule.wanted}{f', {limits}' if limits else ''} |"
    yield ""


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8")
