from itertools import combinations

import numpy as np
import pytest

from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.results import Results
from ifcsteel.writing.colours import BANDS, NOT_ASSESSED, band_for, band_of
from support import given

# Machado, Oliveira and Fernandes (2009), severity 1, on linear RGB.
SIGHT = {
    "normal": np.eye(3),
    "protanopia": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deuteranopia": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritanopia": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def lab(rgb, sight):
    rgb = np.array(rgb)
    linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
    x, y, z = np.cbrt(TO_XYZ @ np.clip(np.array(sight) @ linear, 0, 1) / TO_XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("sight", SIGHT)
def test_every_two_bands_are_far_apart_in_colour(sight):
    for one, other in combinations((*BANDS["c6"], NOT_ASSESSED), 2):
        apart = np.linalg.norm(lab(one.rgb, SIGHT[sight]) - lab(other.rgb, SIGHT[sight]))
        assert apart > 20, (one.name, other.name)


def test_a_worse_band_has_a_heavier_line():
    weights = [band.weight for band in (*BANDS["c6"], NOT_ASSESSED)]
    assert weights == sorted(set(weights), reverse=True)


@pytest.mark.parametrize(
    ("guideline", "scores", "name"),
    [
        ("c6", (0, 33.99), "worst"),
        ("c6", (34, 66.99), "poor"),
        ("c6", (67, 99.99), "fair"),
        ("c6", (100, 900), "good"),
        ("fema356", (2.001, 50), "worst"),
        ("fema356", (1.001, 2), "poor"),
        ("fema356", (0.801, 1), "fair"),
        ("fema356", (0, 0.8), "good"),
    ],
)
def test_a_band_holds_both_its_ends(guideline, scores, name):
    assert [band_for(guideline, score).name for score in scores] == [name, name]


def test_only_a_number_gets_a_colour():
    assert band_of("c6", Results({"score_percent": given(0.0)})).name == "worst"
    assert band_of("fema356", Results({"dcr": NotAssessed("no loads")})) is NOT_ASSESSED
    assert band_of("c6", Results({})) is band_of("c6", None) is NOT_ASSESSED
