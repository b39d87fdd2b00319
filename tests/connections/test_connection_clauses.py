"""Each equation and table of C6.6, against arithmetic done here."""

import math

import pytest
from pytest import approx

from ifcsteel.standards.c6 import clip_angles as clip
from ifcsteel.standards.c6 import connection_rotation as rotation
from ifcsteel.standards.c6 import fasteners, load_paths
from ifcsteel.standards.c6 import welded_joints as welded
from ifcsteel.standards.c6.connection_rotation import Row
from ifcsteel.standards.nzs3404 import bolts, gussets, welds
from support import given as q


def of(function, *numbers):
    return function(*(None if number is None else q(number) for number in numbers))


@pytest.mark.parametrize(
    ("year", "origin", "grade", "fy", "fu"),
    [
        (1935, "UK", None, 228, 380),
        (1947, "UK", None, 228, 380),
        (1948, "UK", None, 212.5, 425),
        (1955, "USA", None, 228, 380),
        (1955, "unknown", None, 228, 380),
        (None, "UK", None, 228, 380),
        (1938, "UK", "BS 548", 255, 510),
        (1938, "UK", "8.8", 228, 380),
    ],
)
def test_table_c6_3_rivets(year, origin, grade, fy, fu):
    row = fasteners.rivet_row(year, origin, grade)
    assert (fasteners.yield_strength(row), fasteners.tensile_strength(row)) == (fy, fu)


def test_table_c6_3_bolts_and_weld_metal():
    assert (fasteners.yield_strength("bolt"), fasteners.tensile_strength("bolt")) == (240, 400)
    assert fasteners.tensile_strength("weld") == 410


@pytest.mark.parametrize(
    ("part", "expected"),
    [
        (("ply",), 1),
        (("fastener",), 0.9),
        (("butt", "SP"), 1),
        (("butt", "GP"), 0.7),
        (("fillet", "SP"), 0.9),
        (("fillet", "GP"), 0.7),
    ],
)
def test_table_c6_9(part, expected):
    assert fasteners.coefficient(*part) == expected


@pytest.mark.parametrize(
    ("function", "inputs", "expected"),
    [
        pytest.param(fasteners.rivet_shear, (400, 0.9, 2, 300), 300 * 540, id="C6.9"),
        pytest.param(fasteners.fastener_tension, (245, 400), 98_000, id="C6.10"),
        pytest.param(clip.connector_shear_moment, (4, 80e3, 400), 128e6, id="C6.11"),
        pytest.param(clip.gross_yield, (170, 10, 250), 425e3, id="C6.12 gross"),
        pytest.param(clip.net_fracture, (170, 10, 2, 21, 400), 0.85 * 1280 * 400, id="C6.12 net"),
        pytest.param(clip.cleat_tension_moment, (400e3, 400, 10), 162e6, id="C6.13"),
        pytest.param(clip.connector_tension_moment, (2, 100e3, 400, 50), 90e6, id="C6.14"),
        # One hinge of 1.25e6 N.mm and 200 kN at 30 mm, about the heel 80 mm from the edge.
        pytest.param(
            clip.cleat_prying_moment,
            (200, 10, 250, 50, 30, 2, 100e3, 400),
            (1.25e6 + 200e3 * 30) / 80 * 405,
            id="C6.15",
        ),
        pytest.param(clip.cleat_flexure_moment, (200, 10, 250, 50, 400), 50e3 * 405, id="C6.16"),
        pytest.param(clip.web_cleat_moment, (240, 10, 250, 2), 3e6, id="C6.17 pair"),
        pytest.param(clip.web_cleat_moment, (240, 10, 250, 1), 1.5e6, id="C6.17 single"),
        pytest.param(clip.web_cleat_tension, (3e6, 50), 120e3, id="C6.18"),
        pytest.param(clip.column_flange_pull, (30, 40, 12, 250), 170 * 3000, id="C6.19"),
        pytest.param(clip.web_cleat_contribution, (120e3, 510e3, 150), 18e6, id="C6.20 cleat"),
        pytest.param(clip.web_cleat_contribution, (120e3, 100e3, 150), 15e6, id="C6.20 column"),
        pytest.param(welded.beam_flange_capacity, (180, 300, 10, 250), 540e3, id="C6.21"),
        pytest.param(welded.beam_flange_capacity, (180, 150, 10, 250), 450e3, id="C6.21 narrow"),
        pytest.param(
            welded.effective_width, (10, 15, 16, 250, 300, 10, 250, 180), 40 + 112, id="C6.22 thick"
        ),
        pytest.param(
            welded.effective_width, (10, 15, 10, 250, 300, 20, 250, 180), 40 + 35, id="C6.22 thin"
        ),
        pytest.param(welded.effective_width, (10, 15, 30, 250, 300, 10, 250, 180), 180, id="bfb"),
        pytest.param(welded.effective_width, (10, 15, 30, 250, 150, 10, 250, 180), 150, id="bfc"),
        pytest.param(welded.column_flange_capacity, (152, 10, 250), 380e3, id="C6.22"),
        pytest.param(welded.contact_width, (10, 8), 26, id="b1"),
        pytest.param(welded.flange_dispersal, (16, 14, None), 150, id="n2"),
        pytest.param(welded.flange_dispersal, (16, 14, 0), 75, id="n2 flush top"),
        pytest.param(welded.flange_dispersal, (16, 14, 20), 95, id="n2 short stub"),
        pytest.param(welded.web_dispersal, (300, 500), 300, id="n1 long stub"),
        pytest.param(welded.web_tension_capacity, (26, 150, 10, 250), 440e3, id="C6.23"),
        pytest.param(welded.web_crushing_capacity, (26, 150, 10, 250), 440e3, id="C6.24"),
        pytest.param(welded.web_buckling_capacity, (26, 300, 10, 250), 815e3, id="C6.25"),
        pytest.param(welded.panel_axial_factor, (0.38,), 1, id="eta light"),
        pytest.param(welded.panel_axial_factor, (0.5,), 0.9, id="eta"),
        pytest.param(welded.panel_axial_factor, (1.2,), 0, id="eta crushed"),
        pytest.param(
            welded.panel_shear_capacity,
            (300, 10, 0, 250, 0.9, 300, 20, 400),
            450e3 * 0.9 * 1.3,
            id="C6.26",
        ),
        pytest.param(
            welded.panel_shear_capacity,
            (300, 10, 10, 250, 1, 300, 20, 400),
            900e3 * 1.15,
            id="C6.26 doubler",
        ),
        pytest.param(welded.butt_weld_strength, (10, 410), 4100, id="C6.27 butt"),
        pytest.param(welded.flange_weld_capacity, (150, 2, 1000), 300e3, id="C6.27"),
        pytest.param(welded.web_plastic_moment, (420, 10, 8, 250), 80e6, id="Mprob,w"),
        pytest.param(bolts.lap_factor, (299,), 1, id="short lap"),
        pytest.param(bolts.lap_factor, (700,), 0.9, id="long lap"),
        pytest.param(bolts.lap_factor, (2000,), 0.75, id="longest lap"),
        pytest.param(welds.weld_lap_factor, (5000,), 0.8, id="long weld"),
        pytest.param(bolts.tear_out_distance, (40, 45, 22, 20), 33, id="ae between holes"),
        pytest.param(bolts.tear_out_distance, (40, None, 22, 20), 39, id="ae at the end"),
        pytest.param(
            bolts.block_shear, (10, 200, 134, 48, 250, 400, 1), 300e3 + 192e3, id="block shear"
        ),
        pytest.param(load_paths.tee_flexure, (200, 10, 250, 50), 4 * 1.25e6 / 50, id="four hinges"),
        pytest.param(
            load_paths.tee_prying, (200, 10, 250, 50, 30, 400e3), (2.5e6 + 12e6) / 80, id="prying"
        ),
        pytest.param(load_paths.tee_connector_moment, (400, 50, 12, 400e3), 204.8e6, id="5-24"),
        pytest.param(load_paths.tee_flange_moment, (412, 200, 20, 250, 40), 103e6, id="5-25"),
        pytest.param(load_paths.web_flexure, (10, 250), 4 * math.pi * 6250, id="fan"),
    ],
)
def test_equation(function, inputs, expected):
    assert of(function, *inputs) == approx(expected)


def test_c6_28_and_c6_29_put_the_flange_at_its_capacity():
    lever = welded.flange_lever(q(410), q(10))
    moment = welded.moment_at_flange_force(q(500e3), q(100e3), lever, "C6.6.4")
    assert moment / 400 + 100e3 / 2 == approx(500e3)
    assert welded.moment_at_flange_force(q(40e3), q(100e3), lever, "C6.6.4") == 0


@pytest.mark.parametrize(
    ("row", "at_yield", "plastic", "encased"),
    [
        (Row.TENSION, 5, 7.5, 2),
        (Row.SHEAR, 5, 15, 2),
        (Row.FLEXURE, 5, 25, 2),
        (Row.WELD, 3, 7.5, 1.3),
    ],
)
def test_tables_c6_10_and_c6_13_for_a_500_mm_beam(row, at_yield, plastic, encased):
    assert rotation.yield_rotation(row) == approx(at_yield / 1000)
    assert rotation.plastic_rotation(row, q(500)) == approx(plastic / 1000)
    assert rotation.plastic_rotation(row, q(500), halved=True) == approx(plastic / 2000)
    assert rotation.further_rotation(row) == approx(0.005)
    assert rotation.encased_moment(row, q(100)) == approx(100 * encased)


def test_a_shallow_beam_stops_at_40_mrad():
    plastic = rotation.plastic_rotation(Row.FLEXURE, q(200))
    assert rotation.rotation_capacity(rotation.yield_rotation(Row.FLEXURE), plastic) == approx(0.04)


def test_the_sway_strut_capacity_uses_up_the_interaction():
    elastic = of(gussets.gusset_buckling_load, 200e3, 200, 10, 1.2, 150)
    assert elastic == approx(math.pi**2 * 200e3 * (200 * 1000 / 12) / 180**2)
    force = of(gussets.sway_strut, 200, 10, 250, 0.7, elastic, 9)
    assert force / 350e3 + force * 4.5 / (1 - force / elastic) / 1.25e6 == approx(1)
    assert force < 350e3
    assert of(gussets.sway_strut, 200, 10, 250, 0.7, elastic, 0) == approx(350e3)
