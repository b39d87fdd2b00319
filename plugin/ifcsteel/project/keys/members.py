"""``[[members]]``, ``[[tests]]`` and ``[nzs3404]``."""

from typing import Literal

from ifcsteel.model.member import Role
from ifcsteel.project.keys.base import Keys, key


class MemberKeys(Keys):
    role: Role | None = key("in place of the role found from the geometry")
    origin: Literal["UK", "Australia", "NZ", "USA", "Europe", "unknown"] | None = key(
        "where the steel was made"
    )
    metal: Literal["steel", "cast-iron", "wrought-iron"] | None = key(
        "in place of the metal that the model names"
    )
    year: int | None = key("year the member was put up, if not the building's", 1800, 2100)
    grade: str | None = key("steel grade, from records or mill marks")
    nominal_fy_mpa: float | None = key("nominal yield stress from records", 100, 900)
    nominal_fu_mpa: float | None = key("nominal tensile strength from records", 150, 1200)
    strength_factor: float | None = key(
        "factor from nominal to probable strength, in place of Table C6.2's", 0.5, 1.5
    )
    overstrength_factor: float | None = key("overstrength factor on probable capacity", 1, 2.5)
    link_overstrength_factor: float | None = key("overstrength factor of an active link", 1, 2.5)
    section: str | None = key("designation, in place of the modelled section")
    making: (
        Literal["hot-rolled", "stress-relieved", "cold-formed", "lightly-welded", "welded"] | None
    ) = key("how the section was made, which sets its residual stresses")
    flame_cut: bool | None = key("a welded I-section's flanges have flame-cut edges")
    compact: bool | None = key("no plate of this unrecognised shape can buckle locally")
    section_loss_percent: float | None = key("measured loss of thickness to corrosion", 0, 90)
    uniform_loss: bool | None = key("the loss is even along the member, so that it can still yield")
    encased: bool | None = key("encased in concrete")
    stepped: bool | None = key("an encased column's steel changes markedly within a storey")
    exposed: bool | None = key("open to the cold: outdoors, or outside the insulation")
    stress_raiser: bool | None = key(
        "a notch, crack or stress raiser lies in a critical place; assumed if not given"
    )
    restraint: Literal["slab", "none"] | None = key("lateral restraint of a beam")
    restraint_spacing_mm: float | None = key("spacing of lateral restraints", 100, 50_000)
    buckling_length_mm: float | None = key("effective length, both axes", 100, 60_000)
    buckling_length_major_mm: float | None = key("effective length, major axis", 100, 60_000)
    buckling_length_minor_mm: float | None = key("effective length, minor axis", 100, 60_000)
    load_height: Literal["top", "centre"] | None = key(
        "where gravity load bears between restraints: top flange or shear centre"
    )
    moment_factor: float | None = key("moment modification factor alpha_m", 0.25, 2.5)
    end_moment_ratio: float | None = key(
        "end moment ratio of a segment with no load along it; double curvature is positive", -1, 1
    )
    quarter_moments: tuple[float, ...] | None = key(
        "moments at a segment's three quarter points, as shares of its largest", -1, 1
    )
    web_stiffener_spacing_mm: float | None = key("spacing of web stiffeners", 50, 20_000)
    net_area_mm2: float | None = key("area less holes or threads", 10, 500_000)
    connected_by: Literal["all", "leg", "short-leg", "web", "flange", "flanges"] | None = key(
        "the parts of the section that its end connections hold"
    )
    tension_factor: float | None = key("correction factor k_te", 0.5, 1)
    axial_ratio_limit: float | None = key("limit on N/Ns of NZS 3404 Table 12.8.1", 0.05, 1)
    gravity_axial_ratio_limit: float | None = key(
        "limit on gravity N/Ns of NZS 3404 12.8.3.1(c)", 0.01, 1
    )
    gravity_axial_kn: float | None = key(
        "a column's compression under G + psi_E Q, in place of the take-down's", 0, 200_000
    )
    demand_axial_kn: float | None = key(
        "axial force from your own analysis, for NZS 3404 section 8; compression is positive",
        -200_000,
        200_000,
    )
    demand_moment_knm: float | None = key("major-axis moment acting with it", -100_000, 100_000)
    demand_moment_minor_knm: float | None = key(
        "minor-axis moment acting with it", -100_000, 100_000
    )
    lacing: Literal["single", "double", "battens"] | None = key("what ties a laced member's parts")
    tie_spacing_mm: float | None = key(
        "length of one part between its lacing, battens or interconnectors", 50, 20_000
    )
    tie_gauge_mm: float | None = key("distance across a laced member between fixings", 30, 3000)
    lacing_angle_deg: float | None = key("angle of the lacing to the member's axis", 10, 85)
    lacing_thickness_mm: float | None = key("thickness of a lacing bar", 2, 50)
    tie_plate_width_mm: float | None = key("end tie plate's size along the member", 20, 3000)
    tie_plate_thickness_mm: float | None = key("end tie plate's thickness", 2, 50)
    notch_length_mm: float | None = key("length of a brace's yielding notch", 10, 5000)
    notch_inertia_mm4: float | None = key("lesser second moment of area of the notch", 10, 1e10)


class TestKeys(Keys):
    vickers: tuple[float, ...] | None = key("Vickers hardness", 30, 1000)
    charpy_j: tuple[float, ...] | None = key("Charpy impact energy at 0 C", 0, 500)
    coupon_fy_mpa: tuple[float, ...] | None = key("yield stress of a tensile coupon", 80, 1000)
    coupon_fu_mpa: tuple[float, ...] | None = key("tensile strength of a coupon", 100, 1400)
    elongation_percent: tuple[float, ...] | None = key("elongation of a coupon at fracture", 0, 70)


class Nzs3404Keys(Keys):
    elastic_modulus_mpa: float | None = key("elastic modulus of steel", 150_000, 220_000)
    web_yield_limit: float | None = key(
        "Table 5.2's yield limit on the slenderness of a web in bending; 115 if not given", 115, 130
    )
