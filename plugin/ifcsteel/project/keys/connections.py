"""``[[connections]]`` and ``[[bases]]``."""

from typing import Literal

from ifcsteel.project.keys.base import Keys, key


class ConnectionKeys(Keys):
    type: (
        Literal[
            "pinned",
            "rigid",
            "welded",
            "clip-angle",
            "tee-stub",
            "end-plate",
            "flange-plate",
            "gusset",
            "splice",
            "base-plate",
        ]
        | None
    ) = key("the detail; rigid develops the member")
    weld: Literal["butt", "fillet"] | None = key("kind of weld")
    weld_leg_mm: float | None = key("fillet weld leg", 2, 40)
    weld_category: Literal["SP", "GP"] | None = key("weld category")
    stiffened: bool | None = key("the column has stiffeners opposite the beam flanges")
    fastener: Literal["rivet", "bolt"] | None = key("kind of fastener")
    fastener_diameter_mm: float | None = key("fastener shank diameter", 6, 64)
    fastener_fu_mpa: float | None = key("fastener tensile strength", 200, 1400)
    beam_fasteners: int | None = key("fasteners into the beam flange, per cleat", 1, 60)
    column_fasteners: int | None = key("fasteners into the column, per cleat", 1, 60)
    cleat_length_mm: float | None = key("cleat length", 40, 1200)
    cleat_thickness_mm: float | None = key("cleat thickness", 3, 60)
    a_mm: float | None = key("cleat dimension a", 5, 300)
    a1_mm: float | None = key("cleat dimension a1", 5, 300)


class BaseKeys(Keys):
    fixity: Literal["pinned", "fixed"] | None = key("column base fixity; pinned if not given")
