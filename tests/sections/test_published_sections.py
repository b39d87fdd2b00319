"""Computed properties against published section tables."""

import csv

import pytest

from ifcsteel.model.calculation import Origin
from ifcsteel.sections import profiles
from ifcsteel.sections.build import build_section
from ifcsteel.sections.catalogue import entries_named, section_named
from ifcsteel.sections.dimensions import draw
from ifcsteel.sections.identify import SectionIdentifier
from ifcsteel.sections.spelling import read_designations


def published(shared, table, *families):
    with (shared / "sections" / f"{table}.csv").open(encoding="utf-8") as stream:
        rows = [row for row in csv.DictReader(stream) if row["family"] in families]
    assert rows
    return rows


@pytest.mark.parametrize(
    ("table", "origin", "families"),
    [("uk", "UK", ("UB", "UC", "PFC")), ("eu", "Europe", ("IPE", "HEA", "HEB", "HEM"))],
)
def test_sections_computed_from_their_dimensions(shared, table, origin, families):
    columns = {"area": "area", "ix": "Ix", "iy": "Iy", "sx": "Sx_plastic", "sy": "Sy_plastic"}
    for row in published(shared, table, *families):
        section = section_named(row["designation"], 2020, origin)
        for name, column in {**columns, "j": "J", "iw": "Iw"}.items():
            if row[column]:
                expected = pytest.approx(float(row[column]), rel=0.015 if name in columns else 0.04)
                assert getattr(section, name) == expected, (row["designation"], name)


@pytest.mark.parametrize(("family", "year"), [("BSB1903", 1910), ("BSB1932", 1950)])
def test_joists_keep_their_tabulated_figures(shared, family, year):
    for row in published(shared, "uk_historical", family):
        section = section_named(row["designation"], year, "UK")
        tabulated = [float(row[column]) for column in ("area", "Ix", "Iy")]
        assert [section.area, section.ix, section.iy] == pytest.approx(tabulated, rel=1e-4)
        assert (section.family, section.tapered_flanges) == (family, True)
        assert 1.1 < section.sx / section.zx < 1.2
        parallel = section.flange * section.width**2 / 2
        assert 1.5 * section.zy < section.sy < 1.02 * parallel


def test_plastic_moduli_of_tapered_flanges_are_not_flattering(shared):
    """AISC publishes plastic moduli for its S shapes, so they check the method for old joists."""
    for row in published(shared, "us", "S"):
        (entry,) = (
            e for e in entries_named(*read_designations(row["designation"])) if e.table == "us"
        )
        tabulated = {name: float(row[name.title()]) for name in ("ix", "iy")}
        tabulated["area"] = float(row["area"])
        section = build_section("", entry.size, draw(entry.size), Origin.CATALOGUE, "", tabulated)
        assert 0.98 < section.sx / float(row["Sx_plastic"]) < 1.006, row["designation"]
        assert 0.97 < section.sy / float(row["Sy_plastic"]) < 1.01, row["designation"]
        assert 0.75 < section.j / float(row["J"]) < 1


def test_fillets_are_restored_to_a_mesh():
    """HEB 280 of EN 10365: 131.4 cm2, 19270 cm4, 1534 cm3."""
    section = SectionIdentifier().identify(profiles.i_shape(280, 280, 10.5, 18)).section
    assert (section.area, section.ix, section.sx) == pytest.approx((13140, 192.7e6, 1534e3), 2e-3)
    assert section.source is section.area.origin is Origin.CATALOGUE
