"""Two buildings worked from their IFC files to %NBS, with nothing taken from the product."""

import math

import numpy as np
import pytest

import shapes
from support.rating import BRACED, FY, Rated, braced_frame, moment_frame, project

approx = pytest.approx
E = 200e3


def bending(EI, length, blocks):
    """Stiffness on (shift, turn, shift, turn) of a member with rigid ends."""
    L = length - sum(blocks)
    k = EI / L**3 * np.array(
        [[12, 6 * L, -12, 6 * L], [6 * L, 4 * L * L, -6 * L, 2 * L * L],
         [-12, -6 * L, 12, -6 * L], [6 * L, 2 * L * L, -6 * L, 4 * L * L]]
    )  # fmt: skip
    arms = np.eye(4)
    arms[0, 1], arms[2, 3] = blocks[0], -blocks[1]
    return arms.T @ k @ arms


def sway(forces, column_EI, beam_EI, column_depth, beam_depth):
    """Floor displacements of two bays of 6 m and two storeys of 3.6 m, by slope-deflection."""
    K, held = np.zeros((12, 12)), 11

    def turn(line, level):
        return 2 + 3 * level + line

    for line in range(3):
        K[turn(line, 0), turn(line, 0)] += 1.67 * column_EI / 3600
        for level, below in ((1, held), (2, 0)):
            ends = [below, turn(line, level - 1), level - 1, turn(line, level)]
            blocks = ((level - 1) * beam_depth / 4, beam_depth / 4)
            K[np.ix_(ends, ends)] += bending(column_EI, 3600, blocks)
            if line < 2:
                ends = [turn(line, level), turn(line + 1, level)]
                K[np.ix_(ends, ends)] += bending(beam_EI, 6000, [column_depth / 4] * 2)[1::2, 1::2]
    return np.linalg.solve(K[:held, :held], [*forces, *[0] * 9])[:2]


def test_a_two_storey_moment_frame():
    """310UC137 columns and 360UB50.7 beams, in two like frames that share 2 x 600 kN."""
    floors = [{"dead_kpa": 3.0, "live_kpa": 0.0, "seismic_weight_kn": 600, "diaphragm": "rigid"}]
    analysis = {"ductility": 1.5, "accidental_eccentricity": 0.0}
    frame = Rated(moment_frame(), project(floors=floors, analysis=analysis)).frame()

    # The columns' gravity load is under 5% of their squash load, so their moments are not reduced.
    column, beam = 2300e3 * FY, 897e3 * FY
    beam_at_centre = beam * 6000 / (6000 - 321)
    columns_at_centre = column * (3600 / (3600 - 356 / 2) + 3600 / (3600 - 356))
    assert frame["sway_index"] == approx(4 * beam_at_centre / (3 * columns_at_centre), rel=0.02)
    assert (frame["mechanism"], frame["method"]) == ("beam-sway", "hand")
    height = (3600**2 + 7200**2) / (3600 + 7200)
    shear = (3 * column + 8 * beam_at_centre) / height
    assert frame["base_shear_kn"] == approx(shear / 1e3, rel=0.01)

    pattern = np.array([0.92 / 3, 0.92 * 2 / 3 + 0.08])
    moved = sway(pattern, E * 329e6, E * 142e6, 321, 356)
    period = 2 * math.pi * math.sqrt(300e3 * moved @ moved / (9810 * pattern @ moved))
    assert frame["period_s"] == approx(period, rel=0.02)
    assert 0.4 < period < 0.7
    coefficient = 2.0 * (0.5 / period) ** 0.75 * 0.4 * 0.7 / (0.5 * period / 0.7 + 1)
    assert frame["demand_coefficient"] == approx(coefficient, rel=0.02)

    demand = coefficient * 600e3
    drift = max(moved[0], moved[1] - moved[0]) * demand * 1.5 * 1.2 / 3600
    assert frame["strength_percent"] == approx(100 * shear / demand, rel=0.025)
    assert frame["drift_percent"] == approx(2.5 / drift, rel=0.025)
    assert frame["nbs_percent"] == min(frame["strength_percent"], frame["drift_percent"])


def test_a_single_storey_x_braced_frame():
    """125x125x6 SHS over 4.8 by 3.6 m, in two like frames that share 1500 kN."""
    floors = [{"dead_kpa": 3.0, "live_kpa": 0.0, "seismic_weight_kn": 1500, "diaphragm": "rigid"}]
    members = [{"where": {"role": "brace"}, "buckling_length_mm": 4800}]
    settings = project(floors=floors, members=members, connections=BRACED, fixity="pinned")
    rated = Rated(braced_frame(brace=shapes.SHS125), settings)
    frame = rated.frame()

    area, radius, cosine = 2730, 48.2, 0.8
    slenderness = 4800 / radius
    alpha_a = 2100 * (slenderness - 13.5) / (slenderness**2 - 15.3 * slenderness + 2050)
    lam = slenderness - 0.5 * alpha_a
    xi = ((lam / 90) ** 2 + 1 + 0.00326 * (lam - 13.5)) / (2 * (lam / 90) ** 2)
    buckling = xi * (1 - math.sqrt(1 - (90 / (xi * lam)) ** 2)) * area * FY
    shear = 2 * 7.7 / slenderness**0.6 * buckling * cosine
    assert frame["mechanism"] == "brace-buckling"
    assert frame["base_shear_kn"] == approx(shear / 1e3, rel=0.015)

    multiple = 7 + (slenderness - 60) / 60
    shortening = multiple * buckling * 6000 / (E * area)
    assert frame["displacement_mm"] == approx(
        math.sqrt((6000 + shortening) ** 2 - 3600**2) - 4800, rel=0.02
    )

    # Without Cs from the project file, one storey may be nominally ductile, with Cs = 1.
    assert frame["period_s"] < 0.4
    assert (frame["ductility"], frame["cs"]) == (1.25, 1.0)
    coefficient = 2.0 * (0.5 / 0.4) ** 0.75 * 0.4 * 0.9 / (0.25 * 0.4 / 0.7 + 1)
    # Four like walls: torsion of 0.1 x 4.8 m adds 0.48 x 2.4 / (4 x 2.4^2) of the shear to each.
    demand = coefficient * 1500e3 * (0.5 + 0.48 * 2.4 / (4 * 2.4**2))
    assert frame["nbs_percent"] == approx(100 * shear / demand, rel=0.02)
    assert rated.building["nbs_percent"] == approx(100 * shear / demand, rel=0.02)
    assert (rated.building["rating"], rated.building["grade"]) == (
        5 * round(20 * shear / demand),
        "C",
    )
