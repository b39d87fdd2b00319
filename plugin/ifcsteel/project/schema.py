"""The tables of a project file, and the keys that each takes."""

from dataclasses import dataclass
from functools import cache

from ifcsteel.project.keys import base, connections, fema356, floors, members, rating
from ifcsteel.project.keys.base import Keys

FORMAT = 1

_MEMBER_TESTS = tuple(base.Where.model_fields)
_JOINT_TESTS = tuple(base.ConnectionWhere.model_fields)
_JOINT_KEYS = (connections.ConnectionKeys, connections.BaseKeys, fema356.FemaConnectionKeys)


@dataclass(frozen=True)
class Table:
    parts: tuple[type[Keys], ...]
    where: tuple[str, ...] = ()
    """What an entry's ``where`` may test. A table that takes none is written once."""


TABLES = {
    "building": Table((base.BuildingKeys,)),
    "site": Table((rating.SiteKeys,)),
    "analysis": Table((rating.AnalysisKeys,)),
    "nzs3404": Table((members.Nzs3404Keys,)),
    "fema356": Table((fema356.Fema356Keys,)),
    "floors": Table((floors.FloorKeys, fema356.FemaFloorKeys), ("storey",)),
    "members": Table((members.MemberKeys, fema356.FemaMemberKeys), _MEMBER_TESTS),
    "tests": Table((members.TestKeys,), _MEMBER_TESTS),
    "connections": Table(_JOINT_KEYS, _JOINT_TESTS),
    "bases": Table(_JOINT_KEYS, _MEMBER_TESTS),
    "walls": Table((rating.WallKeys, fema356.FemaWallKeys), ("global_id", "select")),
    "forces": Table((fema356.ForceKeys,), _MEMBER_TESTS),
}
LISTED_TABLES = tuple(name for name, table in TABLES.items() if table.where)


@cache
def keys_of(table: str) -> dict[str, type[Keys]]:
    """Each key of a table, with the model that declares it."""
    return {key: part for part in TABLES[table].parts for key in part.model_fields}


@cache
def property_name(key: str) -> str:
    """A key as a property is named: ``nominal_fy_mpa`` is ``NominalFyMpa``."""
    return "".join(word.capitalize() for word in key.replace("-", "_").split("_"))


def squashed(name: str) -> str:
    """What is left of a name without case, spaces and punctuation, for matching typed names."""
    return "".join(character for character in name.casefold() if character.isalnum())
