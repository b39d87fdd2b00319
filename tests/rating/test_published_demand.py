import csv
import re

import pytest

from ifcsteel.standards.nzs1170.hazard import spectral_shape
from ifcsteel.standards.nzs3404.systems import moment_with_slab, slab_force
from support import given


@pytest.mark.parametrize(
    ("soil", "period", "static", "published"),
    [
        ("B", 0.0, False, 1.00),
        ("B", 0.0, True, 1.89),
        ("A", 4.5, True, 0.16),
        ("C", 0.0, False, 1.33),
        ("C", 0.2, False, 2.93),
        ("C", 0.2, True, 2.36),
        ("C", 1.0, True, 1.19),
        ("D", 0.5, True, 3.00),
        ("D", 2.0, True, 1.07),
        ("E", 1.0, True, 3.00),
        ("E", 4.0, False, 0.62),
    ],
)
def test_spectral_shape_matches_table_3_1(soil, period, static, published):
    shape = spectral_shape(soil, given(period, "s"), static=static)
    assert shape == pytest.approx(published, abs=0.015)


def test_every_published_row_of_table_3_1(shared):
    with (shared / "reference" / "published_values.csv").open(encoding="utf-8") as stream:
        rows = [row for row in csv.DictReader(stream) if row["what"].startswith("Ch(T)")]
    assert len(rows) == 82
    for row in rows:
        soils, period = re.fullmatch(r"class (\S+); T=(\S+) s", row["inputs"]).groups()
        for soil in soils.split("/"):
            for form in {"static", "modal"}.intersection(row["what"].split()):
                shape = spectral_shape(soil, given(float(period), "s"), static=form == "static")
                assert shape == pytest.approx(float(row["value"]), abs=0.015), row


def test_slab_participation_matches_the_example_of_amendment_2():
    """Two 460UB74.6 on a 310UC118, with a solid 120 mm slab and an overstrength factor of 1.15."""
    squash, slab = given(2 * 9520 * 300, "N"), given(120, "mm")
    force = slab_force(slab, given(307, "mm"), given(30, "MPa"), squash)
    beams = given(2 * 1.15 * 498e6, "N.mm")
    moment = moment_with_slab(beams, force, squash, given(457, "mm"), slab, slab)
    assert force == pytest.approx(1916e3, rel=1e-3)
    assert moment == pytest.approx(1451e6, rel=1e-3)
