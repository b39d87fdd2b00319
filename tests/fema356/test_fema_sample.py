"""The 1985 sample, worked through in kips and inches with a frame analysis of its own."""

import tomllib

import numpy as np
import pytest

import ifcsteel
from support import named
from support.fema356 import INCH, KIP, KIP_IN, KSI, near

E, BAY, HEIGHTS = 29_000, 360.0, np.array([168.0, 324.0, 480.0])
PSF = 20.885e-3 / 144
"""ksi in one kPa."""
# AISC Manual: A, I. The frame's beams are W27x94, W27x94 and W24x68, on W14x176 columns.
COLUMN, BEAMS = (51.8, 2140), [(27.7, 3270), (27.7, 3270), (20.1, 1830)]
PEAKS = 1.1 * np.array([4.0 + 0.25 * 2.4, 4.0 + 0.25 * 2.4, 3.6 + 0.25 * 1.0]) * PSF * BAY / 2
FIXED_END = (5 * PEAKS / 96 + 1.1 * np.array([94, 94, 68]) / 12_000 / 12) * BAY**2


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
    loads = np.zeros(27)
    loads[[4, 12, 20]], loads[[10, 18, 26]] = -FIXED_END, FIXED_END
    return FIXED_END[0] + (bending(3270, BAY) @ (flexibility @ loads)[3:7])[1]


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
    patterns = {"weights": weights, "shares": shares}
    return patterns | {
        "weight": weights.sum(),
        "period": period,
        "shear": shear,
        "m": m,
        "dcr": dcr,
    }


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


def pushed(weights, pattern, roof):
    """The base shear, and the first floor's largest plastic rotation, at a roof displacement.

    Each beam end and column foot turns on a stiff spring that yields. At the beams it is the panel
    zone that yields, shared by two beams at an inner column. Half the building leans on the frame.
    """
    stiffness, springs = np.zeros((50, 50)), []  # 27 as above, 18 beam ends, 4 feet, the ground.
    loads = np.zeros(50)

    def joint(floor, line):
        return (
            [49, 45 + line] if floor < 0 else [3 + 8 * floor + 2 * line, 4 + 8 * floor + 2 * line]
        )

    def add(matrix, unknowns, part):
        np.add.at(matrix, np.ix_(unknowns, unknowns), part)

    pair, heights = np.array([[1, -1], [-1, 1]]), np.diff(HEIGHTS, prepend=0)
    for floor, height in enumerate(heights):
        below = floor - 1 if floor else 49
        add(stiffness, [floor, below], -weights[floor:].sum() / 2 / height * pair)
        for line in range(4):
            (lift0, turn0), (lift1, turn1) = joint(floor - 1, line), joint(floor, line)
            add(stiffness, [floor, turn1, below, turn0], bending(COLUMN[1], height))
            add(stiffness, [lift0, lift1], E * COLUMN[0] / height * pair)
        depth, h = (26.9, 26.9, 23.7)[floor], heights[floor : floor + 2].mean()
        panel = 0.55 * 42.9 * 15.2 * 0.83 * depth * (BAY - 15.2) / BAY * h / (h - depth)
        for line in range(3):
            left, right, end = joint(floor, line), joint(floor, line + 1), 27 + 6 * floor + 2 * line
            add(stiffness, [left[0], end, right[0], end + 1], bending(BEAMS[floor][1], BAY))
            loads[[end, end + 1]] = -FIXED_END[floor], FIXED_END[floor]
            for turn, own, outer in ((left[1], end, line == 0), (right[1], end + 1, line == 2)):
                strength = panel if outer else panel / 2
                springs.append(([turn, own], strength, 0.06 * strength / (0.55 * 42.9 / 11_200)))
    feet = 320 * 42.9
    springs += [([45 + line, 49], feet, 0.03 * 6 * E * COLUMN[1] / 168) for line in range(4)]
    secants = np.full(len(springs), 1e10)
    for _ in range(400):
        matrix = stiffness.copy()
        for (unknowns, _, _), secant in zip(springs, secants, strict=True):
            add(matrix, unknowns, secant * pair)
        push = np.pad(pattern / pattern.sum(), (0, 47))
        standing, unit = np.linalg.solve(matrix[:49, :49], np.c_[loads, push][:49]).T
        shear = (roof - standing[2]) / unit[2]
        moves = np.append(standing + shear * unit, 0)
        turns = np.array([abs(moves[a] - moves[b]) + 1e-12 for (a, b), _, _ in springs])
        secants = np.minimum(
            [(m + k * t) / t for (_, m, k), t in zip(springs, turns, strict=True)], 1e10
        )
    return shear, turns[:12].max()


def test_the_pushover_is_below_collapse_prevention(samples, worked):
    project = tomllib.loads((samples / "us-1985-moment-frame.toml").read_text("utf-8"))
    project["fema356"]["procedure"] = "nonlinear"
    found = ifcsteel.assess(samples / "us-1985-moment-frame.ifc", project, guideline="fema356")
    building = found.guidelines["fema356"].building.values
    direction = building["directions"].values["x"].values
    # C0 1.3 for three storeys, and 1.05 for torsion. C2 is 1.1 at LS and 1.2 at CP.
    target = 1.3 * 1.05 * 0.3 * 386.1 * worked["period"] / (4 * np.pi**2)
    assert direction["target_displacement_mm"] / INCH == near(1.1 * target, 0.03)
    # Table 5-6's WUF, times 0.8 twice. The joint loses its strength at a, before the CP limit.
    yielding = 278 * 45.1 * BAY / (6 * E * 3270)
    limits = {"ls": (1.1, 0.0337 - 0.0009 * 26.9), "cp": (1.2, 0.051 - 0.0013 * 26.9)}
    weights, shears = worked["weights"], {}
    for level, (c2, limit) in limits.items():
        pushes = [pushed(weights, pattern, c2 * target) for pattern in (worked["shares"], weights)]
        ratio = (yielding + max(turn for _, turn in pushes)) / (yielding + 0.64 * limit)
        assert ratio > 1
        assert building["dcr_by_level"].values[level] == near(ratio, 0.03)
        shears[level] = 2 * pushes[0][0]
    assert direction["base_shear_kn"] / KIP == near(shears["ls"], 0.03)
    assert direction["pseudo_lateral_load_kn"] / KIP == near(worked["shear"], 0.015)
    assert (building["performance_level"], building["meets_target"]) == ("below CP", False)
    assert "(WUF), W27X94" in building["governed_by"]
