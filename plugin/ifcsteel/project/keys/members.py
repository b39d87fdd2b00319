"""``[[members]]``, ``[[tests]]`` and ``[nzs3404]``."""

from typing import Literal

from ifcsteel.model.member import Role
from ifcsteel.project.keys.base import Keys, key


class MemberKeys(Keys):
    role: Role | None = key("in place of the role found from the geometry")
    origin: Literal["UK", "Australia", "NZ", "USA", "Europe", "unknown"] | None = key(
        "where the steel was made"
    )
    grade: str | None = key("steel grade, from records or mill marks")
    nominal_fy_mpa: float | None = key("nominal yield stress from records", 100, 900)
    nominal_fu_mpa: float | None = key("nominal tensile strength from records", 150, 1200)
    section: str | None = key("designation, in place of the modelled section")
    encased: bool | None = key("encased in concrete")
    exposed: bool | None = key("outside, or on the cold side of the envelope")
    restraint: Literal["slab", "none"] | None = key("lateral restraint of a beam")
    restraint_spacing_mm: float | None = key("spacing of lateral restraints", 100, 50_000)
    buckling_length_mm: float | None = key("effective length, both axes", 100, 60_000)


class TestKeys(Keys):
    vickers: tuple[float, ...] | None = key("Vickers hardness", 30, 1000)
    charpy_j: tuple[float, ...] | None = key("Charpy impact energy", 0, 500)


class Nzs3404Keys(Keys):
    elastic_modulus_mpa: float | None = key("elastic modulus of steel", 150_000, 220_000)
