"""What every part of the project file has in common."""

from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field

from ifcsteel.model.connection import Axis, ConnectionKind
from ifcsteel.model.groups import NO_SUPPORT
from ifcsteel.model.member import Role


def key(meaning: str, low: float | None = None, high: float | None = None) -> Any:
    """An optional key. A number's unit is its key's suffix; outside the range it is a slip.

    The range applies to each number of a list. ``meaning`` defines the symbol in every working,
    and the key in the reference.
    """
    return Field(None, description=meaning, json_schema_extra={"low": low, "high": high})


class Keys(BaseModel):
    """Keys hold a number, a list of numbers, text, one of some words, or true or false."""

    model_config = ConfigDict(extra="forbid", frozen=True, allow_inf_nan=False, defer_build=True)


class Where(Keys):
    """Each key takes one value or a list of them."""

    role: tuple[Role, ...] | None = key("beam, column, brace or other")
    designation: tuple[str, ...] | None = key("the section's name, in any usual spelling")
    storey: tuple[str, ...] | None = key("the storey's name")
    global_id: tuple[str, ...] | None = key("the element's GlobalId")
    select: str | None = key("a query in IfcOpenShell's selector syntax")


class ConnectionWhere(Where):
    """Tests the supported member, and the joint itself."""

    axis: tuple[Axis, ...] | None = key("major (into a column's flange) or minor")
    kind: tuple[ConnectionKind, ...] | None = key("beam-column, beam-beam, brace, splice or base")
    support: tuple[str, ...] | None = key("the supporting member's GlobalId, to pick one end")
    support_designation: tuple[str, ...] | None = key(
        f"the supporting member's section, or {NO_SUPPORT} where the support is not steel"
    )


class BuildingKeys(Keys):
    name: str | None = key("the building's name, for the report")
    year: int | None = key("year of construction", 1800, 2100)
    importance_level: int | None = key("importance level (AS/NZS 1170.0)", 1, 4)
    live_load_factor: float | None = key(
        "earthquake combination factor; 0.3 if not given, 0.6 for storage", 0, 1
    )
    plan_trials: int | None = key(
        "most re-ratings to spend on the survey plan, and on strengthening", 0, 10_000
    )
    units: Literal["si", "us"] | None = key("units of the terminal, report and BCF text")
