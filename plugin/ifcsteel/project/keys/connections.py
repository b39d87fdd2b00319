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
            "rod-fitting",
            "splice",
            "calculated",
        ]
        | None
    ) = key("the detail; rigid develops the member, calculated takes your own capacities")
    encased: bool | None = key("the joint is encased in concrete; else whether both members are")
    beam_axial_kn: float | None = key("size of the beam's tension or compression", 0, 50_000)
    column_axial_kn: float | None = key("compression in the column below the joint", 0, 200_000)

    weld: Literal["butt", "partial-butt", "fillet"] | None = key("kind of weld")
    weld_leg_mm: float | None = key("fillet weld leg", 2, 40)
    weld_throat_mm: float | None = key("total throat of an incomplete penetration butt weld", 2, 80)
    weld_category: Literal["SP", "GP"] | None = key("weld category; GP if not given")
    weld_fu_mpa: float | None = key("tensile strength of the weld metal", 200, 900)
    one_sided: bool | None = key("the fillet or partial butt weld is on one face only")
    web_connection: Literal["welded", "cleats", "none"] | None = key(
        "how the beam's web is held; welded means butt or balanced fillet welds that yield it"
    )
    to_flange_tips: bool | None = key("the end plate is welded to the tips of the column's flanges")

    stiffened: bool | None = key("the column has stiffeners opposite the beam flanges")
    stiffener_thickness_mm: float | None = key("stiffener thickness", 3, 100)
    stiffener_width_mm: float | None = key("width of a pair of stiffeners together", 20, 1200)
    doubler_thickness_mm: float | None = key("total thickness of the web doubler plates", 0, 100)

    fastener: Literal["rivet", "bolt"] | None = key("kind of fastener")
    fastener_grade: Literal["BS 15", "BS 548", "4.6", "8.8"] | None = key("rivet or bolt grade")
    fastener_diameter_mm: float | None = key("fastener shank diameter", 6, 64)
    fastener_fu_mpa: float | None = key("fastener tensile strength", 200, 1400)
    thread_pitch_mm: float | None = key("thread pitch", 0.5, 8)
    threads_excluded: bool | None = key("the bolts' threads are clear of the shear planes")
    hole_diameter_mm: float | None = key("hole diameter", 6, 80)
    holes_across: int | None = key("holes in one cross-section of a cleat, stem or plate", 1, 12)
    shear_planes: int | None = key("shear planes through each fastener of a gusset or splice", 1, 2)
    fastener_pitch_mm: float | None = key("fastener spacing along the force", 15, 600)
    gauge_mm: float | None = key("distance between the outer lines of fasteners", 20, 1000)
    end_distance_mm: float | None = key("from the end fastener's centre to the ply's end", 8, 400)
    tear_out_mm: float | None = key("ae of NZS 3404 9.3.2.4, in place of the computed one", 5, 400)
    edge_distance_mm: float | None = key("from the outer fastener line to an angle's toe", 8, 200)
    beam_fasteners: int | None = key("fasteners into the beam flange, per cleat", 1, 60)
    column_fasteners: int | None = key("fasteners into the column, per cleat", 1, 60)

    cleat_length_mm: float | None = key("length of the cleat or tee, across the beam", 40, 1200)
    cleat_thickness_mm: float | None = key("cleat thickness", 3, 60)
    cleat_fy_mpa: float | None = key("probable yield stress of the cleats or tees", 100, 900)
    cleat_fu_mpa: float | None = key("probable tensile strength of the cleats or tees", 150, 1200)
    a_mm: float | None = key("from the column fasteners' centre to the cleat's other leg", 5, 300)
    a1_mm: float | None = key("from the column fasteners' centre to the cleat's edge", 5, 300)

    web_cleats: int | None = key("web cleats: one, or a pair", 1, 2)
    web_cleat_length_mm: float | None = key("web cleat length", 40, 2000)
    web_cleat_thickness_mm: float | None = key("web cleat thickness", 3, 60)
    web_cleat_k_mm: float | None = key("from the fastener line to the web cleat's leg", 5, 300)
    web_cleat_lever_mm: float | None = key("between the web cleat's tension and thrust", 10, 2000)
    web_cleat_gauge_mm: float | None = key("web cleat fasteners' gauge on the column", 20, 600)

    tee_stem_mm: float | None = key("thickness of the tee's stem", 3, 80)
    tee_flange_mm: float | None = key("thickness of the tee's flange", 3, 130)
    tee_bt_mm: float | None = key("from a row of column fasteners to the stem's centre", 10, 300)
    tee_k1_mm: float | None = key("from the stem's centre to the edge of its fillet", 2, 150)
    tee_edge_mm: float | None = key("from a row of column fasteners to the tee's edge", 5, 300)

    plate_thickness_mm: float | None = key("end, flange, gusset or splice plate thickness", 3, 120)
    plate_width_mm: float | None = key("plate width; a gusset's effective width", 20, 3000)
    plate_fy_mpa: float | None = key("probable yield stress of plates and stiffeners", 100, 900)
    plate_fu_mpa: float | None = key("probable tensile strength of plates", 150, 1200)
    extended: bool | None = key("the end plate has a bolt row outside each beam flange")
    bolt_to_flange_mm: float | None = key("from an end plate's bolt row to the flange", 10, 300)

    lap: Literal["welded", "fastened"] | None = key("how a lap is held, if both kinds have sizes")
    lap_fasteners: int | None = key("fasteners in a brace's end, or a spliced flange's", 1, 200)
    lap_weld_length_mm: float | None = key("total length of a lap's fillet welds", 20, 20_000)
    lap_weld_leg_mm: float | None = key("leg of a lap's fillet welds, if not weld_leg_mm", 2, 40)
    block_shear_kn: float | None = key("block shear capacity, in place of the computed one", 1, 1e5)
    bearing: bool | None = key("the spliced ends bear on each other")

    gusset_length_mm: float | None = key("gusset's free length, brace end to support", 5, 3000)
    gusset_length_factor: float | None = key("effective length factor of the gusset", 0.5, 2.5)
    gusset_eccentricity_mm: float | None = key(
        "offset of the brace's force from the gusset", 0, 200
    )
    gusset_weld_length_mm: float | None = key("length of the gusset's welded edges", 20, 10_000)
    gusset_fasteners: int | None = key("fasteners that hold the gusset to the frame", 1, 200)
    corner_gusset: bool | None = key("the gusset is fixed to both beam and column")
    brace_kte: float | None = key("kte at this end, in place of the brace's tension_factor", 0.5, 1)
    proprietary: bool | None = key("the rod has proprietary end fittings")
    fitting_strength_kn: float | None = key("tested strength of a rod's fitting", 1, 10_000)

    moment_knm: float | None = key("probable moment capacity, by your own calculation", 0, 1e5)
    tension_kn: float | None = key("probable tension capacity, by your own calculation", 0, 2e5)
    compression_kn: float | None = key("probable compression capacity, likewise", 0, 2e5)
    plastic_rotation_mrad: float | None = key("plastic rotation capacity, likewise", 0, 100)


class BaseKeys(Keys):
    fixity: Literal["pinned", "fixed"] | None = key("column base fixity; pinned if not given")
    anchors: int | None = key("anchor bolts in the base, in two equal rows", 2, 40)
    anchor_diameter_mm: float | None = key("anchor bolt diameter", 10, 100)
    anchor_fu_mpa: float | None = key("anchor bolt tensile strength", 200, 1400)
    anchor_pullout_kn: float | None = key("what the foundation holds of one anchor's pull", 1, 1e4)
    anchor_spacing_mm: float | None = key("between the anchor rows, along the depth", 0, 3000)
    anchor_offset_mm: float | None = key("from an anchor's centre to the column's face", 10, 600)
    base_plate_thickness_mm: float | None = key("base plate thickness", 5, 200)
    base_plate_width_mm: float | None = key("base plate width, along an anchor row", 50, 3000)
    base_plate_fy_mpa: float | None = key("probable yield stress of the base plate", 100, 900)
    base_weld_leg_mm: float | None = key("leg of the fillet welds round the column", 2, 40)
