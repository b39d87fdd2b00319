"""``[fema356]``, ``[[forces]]``, and the keys that FEMA 356 adds to the other tables."""

from typing import Literal

from ifcsteel.project.keys.base import Keys, key


class Fema356Keys(Keys):
    level: Literal["IO", "LS", "CP"] | None = key("target performance level; LS if not given")
    sxs_g: float | None = key("short-period spectral acceleration SXS", 0.01, 5)
    sx1_g: float | None = key("one-second spectral acceleration SX1", 0.005, 4)
    sa_g: float | None = key("spectral acceleration, in place of the general spectrum", 0.005, 6)
    knowledge_factor: float | None = key("knowledge factor", 0.5, 1)
    procedure: Literal["linear", "nonlinear"] | None = key(
        "the static procedure that decides the performance level; linear if not given"
    )
    data_collection: Literal["usual", "comprehensive"] | None = key(
        "extent of testing to plan for; usual if not given"
    )
    records: Literal["none", "drawings", "test-reports"] | None = key(
        "what survives: nothing, design drawings that name the steel, or mill test reports too"
    )
    cm: float | None = key("effective mass factor Cm", 0.5, 1)
    c0: float | None = key("factor C0, from spectral to roof displacement", 1, 2)
    c2: float | None = key("hysteresis factor C2 of the nonlinear procedure", 1, 2)
    c3: float | None = key("P-delta factor C3", 1, 5)
    strength_ratio: float | None = key("strength ratio R of the nonlinear procedure", 0.1, 20)
    force_delivery_factor: float | None = key("force-delivery reduction factor J", 1, 4)
    limit_analysis: bool | None = key(
        "hold a column's compression to what its beams and braces can deliver"
    )
    gravity_factor: float | None = key("factor on gravity load that adds to an action", 1, 1.5)
    counteracting_factor: float | None = key("factor on dead load that opposes an action", 0.5, 1)
    live_load_fraction: float | None = key("share of the live load present", 0, 1)
    orthogonal_fraction: float | None = key("share of the other direction's action", 0, 1)
    stability_limit: float | None = key("largest stability coefficient of a storey", 0.1, 0.5)


class ForceKeys(Keys):
    """Actions from the engineer's own linear analysis. Each entry is one load case."""

    case: str | None = key("name of the load case")
    seismic_axial_kn: float | None = key("axial force from the pseudo lateral load", -1e6, 1e6)
    seismic_shear_kn: float | None = key("shear from the pseudo lateral load", -1e6, 1e6)
    seismic_moment_knm: float | None = key(
        "major-axis moment from the pseudo lateral load", -1e6, 1e6
    )
    seismic_minor_moment_knm: float | None = key(
        "minor-axis moment from the pseudo lateral load", -1e6, 1e6
    )
    gravity_axial_kn: float | None = key(
        "axial force from factored gravity load, compression positive", -1e6, 1e6
    )
    gravity_shear_kn: float | None = key("shear from factored gravity load", -1e6, 1e6)
    gravity_moment_knm: float | None = key(
        "major-axis moment from factored gravity load", -1e6, 1e6
    )
    gravity_minor_moment_knm: float | None = key(
        "minor-axis moment from factored gravity load", -1e6, 1e6
    )


class FemaMemberKeys(Keys):
    """Added to ``[[members]]``."""

    component: Literal["primary", "secondary"] | None = key(
        "FEMA 356 class; primary if not given and the member resists lateral load"
    )
    shape_group: int | None = key("ASTM A6 shape group", 1, 5)
    cb: float | None = key("moment gradient factor Cb", 1, 3)
    confined: bool | None = key("reinforcement holds the concrete encasement in place")
    concrete_filled: bool | None = key("a tube that is filled with concrete")
    crossing_connected: bool | None = key("X braces share a gusset where they cross")
    tension_only: bool | None = key("a brace takes no compression; found from KL/r if not given")
    stitches_adequate: bool | None = key("stitches or lacing can pass on a part's whole force")
    link_stiffeners: int | None = key("web stiffeners within a link", 0, 30)
    link_ductile_detailing: bool | None = key("a link is braced and stiffened as AISC requires")
    unbraced_pile_length_mm: float | None = key(
        "length of a pile in air, water or liquefiable soil, down to fixity", 0, 60_000
    )
    flexural_strength_knm: float | None = key(
        "lower-bound major-axis strength, in place of the AISC one", 0.01, 1e5
    )
    shear_strength_kn: float | None = key(
        "lower-bound shear strength, in place of the AISC one", 0.1, 1e5
    )
    compressive_strength_kn: float | None = key(
        "lower-bound compressive strength, in place of the AISC one", 0.1, 1e6
    )


class FemaConnectionKeys(Keys):
    """Added to ``[[connections]]``."""

    fema_type: (
        Literal[
            "wuf",
            "wuf-haunch-with-slab",
            "wuf-haunch-without-slab",
            "wuf-cover-plate",
            "improved-wuf-bolted-web",
            "improved-wuf-welded-web",
            "free-flange",
            "welded-flange-plates",
            "reduced-beam-section",
            "welded-bottom-haunch",
            "welded-top-and-bottom-haunches",
            "welded-cover-plated-flanges",
            "clip-angles",
            "double-split-tee",
            "composite-clip-angle",
            "bolted-flange-plates",
            "bolted-end-plate",
            "shear-with-slab",
            "shear-without-slab",
        ]
        | None
    ) = key("row of FEMA 356 Table 5-4; found from type and year if not given")
    limit_state: Literal["a", "b", "c", "d", "e"] | None = key(
        "the line of FEMA 356 Table 5-5 that expected_moment_knm belongs to"
    )
    expected_moment_knm: float | None = key("expected strength of the connection", 0.1, 1e5)
    lower_bound_moment_knm: float | None = key("lower-bound strength of the connection", 0.1, 1e5)
    lower_bound_axial_kn: float | None = key("lower-bound axial strength of the connection", 1, 1e6)
    lower_bound_shear_kn: float | None = key("lower-bound shear strength of the connection", 1, 1e6)
    remote_hinge: bool | None = key("reinforced to make the beam yield away from the column")
    bolt_group_depth_mm: float | None = key("depth of a shear connection's bolt group", 25, 1500)
    astm_fastener: Literal["A307", "A325", "A490", "A502-1", "A502-2"] | None = key(
        "ASTM grade of the bolts or rivets; the weakest of their kind if not given"
    )
    fastener_shear_mpa: float | None = key("nominal shear stress of a fastener", 50, 900)
    fastener_tension_mpa: float | None = key("nominal tensile stress of a fastener", 100, 1200)


class FemaFloorKeys(Keys):
    """Added to ``[[floors]]``."""

    deck: (
        Literal[
            "bare", "structural-topping", "nonstructural-topping", "truss", "archaic", "concrete"
        ]
        | None
    ) = key("kind of diaphragm (FEMA 356 5.9); a concrete slab is left to its chapter 6")
    deck_allowable_shear_kn_per_m: float | None = key("allowable shear of the deck", 0.1, 2000)
    deck_expected_shear_kn_per_m: float | None = key(
        "expected shear strength of the deck, from tests or another standard", 0.1, 5000
    )
    deck_lower_bound_shear_kn_per_m: float | None = key(
        "lower-bound shear strength of the deck's connections, or of an archaic floor", 0.1, 5000
    )
    slab_ties: bool | None = key("the slab's own bars are its chords and collectors")
    diaphragm_force_kn: float | None = key(
        "the floor's inertia force, in place of the computed one", 1, 1e6
    )


class FemaWallKeys(Keys):
    """Added to ``[[walls]]``."""

    plate_fy_mpa: float | None = key("nominal yield stress of a steel plate wall", 100, 900)
    plate_stiffener_spacing_mm: float | None = key(
        "clear spacing of a plate wall's stiffeners, both ways", 50, 20_000
    )
    plate_encased: bool | None = key("concrete keeps a plate wall from buckling")
    plate_shear_kn: float | None = key(
        "a plate wall's shear under the pseudo lateral load, in place of the computed one", 0, 1e6
    )
