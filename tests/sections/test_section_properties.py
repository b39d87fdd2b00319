"""Properties against finite elements (sectionproperties)."""

import pytest
import shapely
from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry

from ifcsteel.sections import profiles
from ifcsteel.sections.identify import SectionIdentifier
from ifcsteel.sections.profiles import Flange
from ifcsteel.sections.properties import properties_of

BOX = shapely.box(-100, -150, 100, 150).difference(shapely.box(-92, -134, 92, 134))


def meshed(outline):
    geometry = Geometry(outline)
    geometry.create_mesh(mesh_sizes=outline.area / 60)
    section = Section(geometry)
    section.calculate_geometric_properties()
    return section


@pytest.mark.parametrize(
    "outline",
    [
        profiles.l_shape(150, 90, 10, 12, 5),
        profiles.z_shape(200, 70, 5, 8),
        profiles.t_shape(140, 120, 8, 13),
        BOX.difference(shapely.box(-50, 138, 0, 145)),
    ],
)
def test_any_outline(outline):
    expected = meshed(outline)
    expected.calculate_plastic_properties()
    found = properties_of(outline)
    zx_top, zx_bottom, zy_right, zy_left = expected.get_z()
    assert found.area == pytest.approx(expected.get_area())
    assert (found.ix, found.iy, found.ixy) == pytest.approx(expected.get_ic(), abs=1)
    assert found.i_min == pytest.approx(min(expected.get_ip()))
    assert (found.zx, found.zy) == pytest.approx((min(zx_top, zx_bottom), min(zy_right, zy_left)))
    assert (found.sx, found.sy) == pytest.approx(expected.get_s(), rel=1e-4)


def test_separate_parts_act_together():
    found = properties_of(shapely.MultiPolygon([shapely.box(0, y, 100, y + 10) for y in (0, 190)]))
    assert found.ix == pytest.approx(2 * (1000 * 95**2 + 100 * 10**3 / 12))
    assert found.sx == pytest.approx(2 * 1000 * 95)


@pytest.mark.parametrize(
    ("outline", "least_j", "has_warping"),
    [
        (profiles.i_shape(333, 177, 8, 13, 11), 0.96, True),
        (profiles.asymmetric_i_shape(500, 10, Flange(150, 14), Flange(280, 20)), 0.95, True),
        (profiles.u_shape(222, 83, 7, 12, 12), 0.95, True),
        (profiles.t_shape(155, 144, 8, 13, 10), 0.95, False),
        (profiles.l_shape(133, 88, 9, 10), 0.95, False),
        (profiles.hollow_rectangle(111, 177, 7, 7, 14), 0.96, False),
        (profiles.rectangle(33, 88), 0.98, False),
        (profiles.c_shape(200, 75, 4, 20), 0.95, False),
        (BOX, 0.9, False),
    ],
)
def test_torsion_is_close_and_not_flattering(outline, least_j, has_warping):
    expected = meshed(outline.simplify(0.04))
    expected.calculate_warping_properties()
    section = SectionIdentifier().identify(outline).section
    assert least_j < section.j / expected.get_j() < 1.02
    if has_warping:
        assert 0.95 < section.iw / expected.get_gamma() < 1.025
