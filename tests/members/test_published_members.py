"""Member capacities against published design tables and worked examples."""

import csv
import re

import pytest

from ifcsteel.model.section import Forming
from ifcsteel.standards import peng
from ifcsteel.standards.nzs3404 import bending, compression, lateral_buckling, shear, tension
from ifcsteel.standards.nzs3404.plates import plates_of, residual_stresses
from support import given
from support.members import section

PHI = 0.9
OTHER_SUBJECTS = ("Ch(T)", "AISC", "FEMA", "phi*Vf", "phi*Ntf", "phi*vw", "Vb ply")
SIZES = {
    "d": "depth", "bf": "width", "tf": "flange", "tw": "web", "Ag": "area",
    "Zx": "zx", "Sx": "sx", "Zy": "zy", "Sy": "sy",
}  # fmt: skip


def rows(path):
    with path.open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


def modulus(shape, fy, minor=False):
    moduli = (shape.zy, shape.sy) if minor else (shape.zx, shape.sx)
    return bending.effective_modulus(plates_of(shape), *moduli, fy, minor)


def form_factor(shape, fy):
    return compression.form_factor(plates_of(shape), shape.area, fy)


def reduction(given_inputs, kf):
    length, fy = given_inputs["Le"], given_inputs["fy"]
    radius = given_inputs.get("r") or given_inputs["ry"]
    slenderness = compression.modified_slenderness(length, radius, kf, fy)
    return compression.slenderness_reduction(slenderness, given_inputs["alpha_b"])


def published_shape(text, inputs):
    sizes = {SIZES[name]: float(value) for name, value in inputs.items() if name in SIZES}
    if "SHS" in text:
        return section("200x200x5SHS", **sizes, forming=Forming.COLD_FORMED)
    if "angle" in text:
        return section("200x200x13EA", **sizes, web=13, flange=13)
    return section(text.split(";")[0], **sizes)


def recomputed(what, text):
    """In the row's own unit."""
    numbers = re.findall(r"([\w*]+)=(-?[\d.]+(?:e\d+)?)", text.replace("Ag=An", "Ag"))
    i = {name: given(float(value)) for name, value in numbers}
    fy = i.get("fy")
    if what == "phi*Vv CHS (NZS 3404)":
        return PHI * shear.shear_yield(i["Ae"], fy, tube=True) / 1e3
    shape = published_shape(text, i)

    def squash():
        return compression.section_compression(form_factor(shape, fy), shape.area, fy)

    def strut():
        return PHI * compression.member_compression(squash(), reduction(i, form_factor(shape, fy)))

    def buckled():
        elastic = lateral_buckling.buckling_moment(i["Le"], i["E"], i["Iy"], i["J"], i["Iw"])
        moment = bending.section_moment(i["Zex"], fy)
        return lateral_buckling.member_moment(moment, elastic, i["alpha_m"])

    return {
        "Zex": lambda: modulus(shape, fy)[0] / 1e3,
        "kf": lambda: form_factor(shape, fy),
        "phi*Msx": lambda: PHI * bending.section_moment(modulus(shape, fy)[0], fy) / 1e6,
        "phi*Msx (NZS 3404)": lambda: PHI * bending.section_moment(i["Zex"], fy) / 1e6,
        "phi*Msy": lambda: PHI * bending.section_moment(modulus(shape, fy, True)[0], fy) / 1e6,
        "phi*Vv": lambda: PHI * shear.shear_capacity(shape, "HR", i["fyw"]) / 1e3,
        "phi*Vvm": lambda: shear.shear_with_moment(i["phi*Vv"], i["M*"], i["phi*Ms"]),
        "phi*Mbx": lambda: PHI * buckled() / 1e6,
        "Ns": lambda: squash() / 1e3,
        "phi*Ns": lambda: PHI * squash() / 1e3,
        "alpha_c": lambda: reduction(i, form_factor(shape, fy)),
        "phi*Nc": lambda: strut() / 1e3,
        "phi*Ncy": lambda: strut() / 1e3,
        "phi*Nt": lambda: (
            PHI * tension.tension_capacity(i["Ag"], i["Ag"], fy, i["fu"], i["kte"]) / 1e3
        ),
    }[what]()


def test_every_published_member_value(shared):
    table = rows(shared / "reference" / "published_values.csv")
    ours = [row for row in table if not row["what"].startswith(OTHER_SUBJECTS)]
    assert len(ours) == 77
    for row in ours:
        found = recomputed(row["what"], row["inputs"])
        assert found == pytest.approx(float(row["value"]), rel=0.015), (row["what"], row["inputs"])


def table_misses(shared):
    """Each figure of the design tables that two sources agree on and we miss by over 1.5%."""
    table = rows(shared / "sections" / "au_nz_design_values.csv")
    agreed = [row for row in table if row["check"] == "two_tables_agree"]
    assert len(agreed) == 133
    misses = []
    for row in agreed:
        shape, fy = section(row["designation"]), given(float(row["fy_flange"]))
        web = shear.shear_capacity(shape, residual_stresses(shape), given(float(row["fy_web"])))
        found = {
            "kf": form_factor(shape, fy),
            "Zex": modulus(shape, fy)[0],
            "Zey": modulus(shape, fy, True)[0],
            "phiMsx_kNm": PHI * fy * modulus(shape, fy)[0] / 1e6,
            "phiMsy_kNm": PHI * fy * modulus(shape, fy, True)[0] / 1e6,
            "phiVv_kN": PHI * web / 1e3,
        }
        misses += [
            (row["designation"], row["grade"], name, round(value / float(row[name]), 3))
            for name, value in found.items()
            if value != pytest.approx(float(row[name]), rel=0.015)
        ]
    return misses


# The table's own grade 300 row gives 2420 kN at 280 MPa, and so 3110 kN at 360 MPa, not 3010.
MISPRINTED_SHEAR = ("500WC440", "400", "phiVv_kN", 1.033)


def test_design_tables(shared):
    assert table_misses(shared) == [MISPRINTED_SHEAR]


def test_the_misprinted_shear_agrees_once_scaled_from_the_other_grade():
    found = PHI * shear.shear_capacity(section("500WC440"), "HW", given(360)) / 1e3
    assert found == pytest.approx(2420 * 360 / 280, rel=0.002)


def test_staad_verification_example():
    """V.NZS3404 1997, simply supported beam with overhang: a 250UC89.5 at 280 MPa."""
    shape, fy = section("250UC89.5"), given(280)
    effective, compactness = modulus(shape, fy)
    assert compactness == "compact"
    assert shear.web_slenderness(shape, fy) == pytest.approx(22.72, abs=0.01)
    assert bending.section_moment(effective, fy) == pytest.approx(344.4e6, rel=0.005)


def test_peng_example():
    """Section 6.1: a 310UC240, 5 m long, with Mp = 1062 kNm and lambda = 0.3885."""
    length, e, inertia = given(5000), given(200_000), given(642e6)
    slenderness = peng.column_slenderness(given(30_600 * 250), length, e, inertia)
    assert slenderness == pytest.approx(0.3885, abs=2e-4)
    # 0.263 / e^0.19 = 0.21749; 0.263 x 1.5^0.88 / e^0.12667 = 0.33106; each to the power 0.3885.
    assert peng.end_yielding_ratio(slenderness, given(0), 0) == pytest.approx(0.553, abs=1e-3)
    assert peng.end_yielding_ratio(slenderness, given(0.5), 0) == pytest.approx(0.651, abs=1e-3)
    assert peng.lay_ratio(slenderness, given(0)) == pytest.approx(0.6115 / 1.3885, abs=1e-3)
    # Equation 19: n = 1 - 72.54 x drift.
    for ratio in (0, 0.553):
        drift = peng.drift_at_yield(given(1062e6), length, e, inertia, given(ratio))
        assert drift == pytest.approx((1 - ratio) / 72.54, rel=1e-3)


@pytest.mark.parametrize(
    ("constant", "a", "b", "c"),
    [
        (1, 0.235, 0.95, 0.21),
        (0.5, 0.247, 0.91, 0.19),
        (-0.5, 0.265, 0.92, 0.17),
        (-1, 0.276, 0.87, 0.19),
    ],
)
def test_peng_table_1(constant, a, b, c):
    expected = (a * 1.5**b / 2.718281828 ** (c / 1.5)) ** 0.6
    assert peng.end_yielding_ratio(given(0.6), given(0.5), constant) == pytest.approx(expected)
