"""The 1985 sample, worked through in kips and inches with a frame analysis of its own."""

import tomllib

import numpy as np
import pytest

import ifcsteel
from fema_support import INCH, KIP, KIP_IN, KSI, near
from support import named

E, BAY, HEIGHTS = 29_000, 360.0, np.array([168.0, 324.0, 480.0])
PSF = 20.885e-3 / 144
"""ksi in one kPa."""
# AISC Manual: A, I. The frame's beams are W27x94, W27x94 and W24x68, on W14x176 columns.
COLUMN, BEAMS = (51.8, 2140), [(27.7, 3270), (27.7, 3270), (20.1, 1830)]


def bending(i, length):
    a, b = 6 * length, 2 * length**2
    rows = [[12, a, -12, a], [a, 2 * b, -a, b], [-12, -a, 12, -a], [a, b, -a, 2 * b]]
    return E * i / length**3 * np.array(rows)


def frame_stiffness():
    """Unknowns: three floor sways, then a lift and a turn at each of twelve joints."""
    stiffness = np.zeros((28, 28))  # The last row and column collect the fixed bases.

    def joint(floor, line):
        return [27, 27] if floor < 0 else [3 + 8 * floor + 2 * line, 4 + 8 * floor + 2 * line]

    def add(unknowns, matrix):
        np.add.at(stiffness, np.ix_(unknowns, unknowns), matrix)

    for floor, height in enumerate(np.diff(HEIGHTS, prepend=0)):
        for line in range(4):
            (lift0, turn0), (lift1, turn1) = joint(floor - 1, line), joint(floor, line)
            add([floor, turn1, floor - 1 if floor else 27, turn0], bending(COLUMN[1], height))
            add([lift0, lift1], E * COLUMN[0] / height * np.array([[1, -1], [-1, 1]]))
        for line in range(3):
            add(joint(floor, line) + joint(floor, line + 1), bending(BEAMS[floor][1], BAY))
    return stiffness[:27, :27]


def gravity_moment(flexibility):
    """At the outer end of a first-floor beam. Each beam carries a triangle of floor."""
    peaks = 1.1 * np.array([4.0 + 0.25 * 2.4, 4.0 + 0.25 * 2.4, 3.6 + 0.25 * 1.0]) * PSF * BAY / 2
    fixed_end = (5 * peaks / 96 + 1.1 * np.array([94, 94, 68]) / 12_000 / 12) * BAY**2
    loads = np.zeros(27)
    loads[[4, 12, 20]], loads[[10, 18, 26]] = -fixed_end, fixed_end
    return fixed_end[0] + (bending(3270, BAY) @ (flexibility @ loads)[3:7])[1]


@pytest.fixture(scope="module")
def worked():
    storeys = np.diff(HEIGHTS, prepend=0) / 12
    columns = (16 * 176 + 20 * 68) * (storeys + np.append(storeys[1:], 0)) / 2
    beams = 29 * (48 * 44 + 12 * np.array([94, 94, 68]))
    weights = np.array([4.0, 4.0, 3.6]) * PSF * (5 * BAY) ** 2 + (columns + beams) / 1000
    flexibility = np.linalg.inv(frame_stiffness())
    period = 2 * np.pi * np.sqrt(np.linalg.eigvals(flexibility[:3, :3] * weights / 2 / 386.1).max())
    shear = 0.3 / period * weights.sum()  # C1, C2, C3 and Cm are all 1.
    shares = weights * HEIGHTS ** (1 + (period - 0.5) / 2)
    # Half each, and a quarter of the torque of a 5% offset over half the width.
    moves = flexibility[:, :3] @ (0.525 * shear * shares / shares.sum())
    seismic = abs((bending(3270, BAY) @ moves[3:7])[1])
    gravity = gravity_moment(flexibility)
    strength = 278 * 41 * 1.1
    # No plates as thick as the flange, a weak panel zone, and a clear span of 12.8 depths.
    modifier = 0.8 * 0.8 * (1.4 - 0.04 * (BAY - 15.2) / 26.9)
    m = {"io": 1, "ls": (4.3 - 0.083 * 26.9) * modifier, "cp": (3.9 - 0.043 * 26.9) * modifier}
    dcr = {level: (seismic + gravity) / (factor * strength) for level, factor in m.items()}
    # At IO the shear tabs, with 12 in bolt groups, are further over their limit than the welds.
    drift = (np.diff(moves[:3], prepend=0) / np.diff(HEIGHTS, prepend=0)).max()
    dcr["io"] = max(dcr["io"], drift / (0.003 * (1.6 - 0.005 * 12)))
    return {"weight": weights.sum(), "period": period, "shear": shear, "m": m, "dcr": dcr}


@pytest.fixture(scope="module")
def assessed(samples):
    return ifcsteel.assess(samples / "us-1985-moment-frame.ifc", guideline="fema356")


def test_weight_period_and_base_shear(assessed, worked):
    building = assessed.guidelines["fema356"].building.values
    assert building["weight_kn"] / KIP == near(worked["weight"], 0.01)
    for direction in building["directions"].values.values():
        assert direction.values["period_s"] == near(worked["period"], 0.015)
        assert direction.values["base_shear_kn"] / KIP == near(worked["shear"], 0.015)


def test_it_meets_collapse_prevention_but_not_life_safety(assessed, worked):
    building = assessed.guidelines["fema356"].building.values
    assert worked["dcr"]["cp"] < 1 < worked["dcr"]["ls"]
    assert dict(building["dcr_by_level"].values) == near(worked["dcr"], 0.02)
    assert (building["performance_level"], building["target_level"]) == ("CP", "LS")
    assert building["meets_target"] is False


def test_the_welded_flanges_of_the_floor_beams_govern(assessed, worked):
    results = assessed.guidelines["fema356"]
    first, second = (group.values for group in results.building.values["governing"][:2])
    assert "(WUF), W27X94 to W14X176" in first["component"]
    assert second["dcr"] < 1
    beam = named(assessed.building, "Beam B1-C1 L1")
    assert beam.id.global_id in first["elements"]
    joint = results.connections[assessed.building.connections_of[beam.id][0].id]
    assert dict(joint.values["m"].values) == near(worked["m"])
    (failing,) = (finding for finding in results.findings if finding.kind == "fema-deficient")
    assert "haunches" in failing.next_step
    assert "kip-in" in failing.message
    flagged = {f.group for f in results.findings if f.kind == "pre-northridge-connection"}
    assert flagged == {"W27X94", "W24X68"}


def test_a_floor_beam_in_results_json(assessed):
    (beam,) = (m for m in ifcsteel.as_dict(assessed)["members"] if m["name"] == "Beam B1-C1 L1")
    found = beam["fema356"]
    assert [found["fy_lower_mpa"], found["fy_expected_mpa"]] == near([41 * KSI, 45.1 * KSI])
    assert found["moment_expected_knm"] == near(278 * 45.1 * KIP_IN / 1e6, 0.005)
    assert [found["m"][level] for level in ("io", "ls", "cp")] == [2, 6, 8]
    assert found["backbone"]["a_mrad"] == near(9000 * 278 * 45.1 * BAY / (6 * E * 3270), 0.005)


def test_the_nonlinear_target_displacement(samples, worked):
    project = tomllib.loads((samples / "us-1985-moment-frame.toml").read_text("utf-8"))
    project["fema356"]["procedure"] = "nonlinear"
    found = ifcsteel.assess(samples / "us-1985-moment-frame.ifc", project, guideline="fema356")
    building = found.guidelines["fema356"].building.values
    # C0 1.3 for three storeys, C2 1.1 for degrading joints at LS, and 1.05 for torsion.
    target = 1.3 * 1.1 * 1.05 * 0.3 * 386.1 * worked["period"] / (4 * np.pi**2)
    direction = building["directions"].values["x"].values
    assert direction["target_displacement_mm"] / INCH == near(target, 0.03)
    assert building["meets_target"] is False
    assert "(WUF), W27X94" in building["governed_by"]
