"""Parametric outlines, against hand formulas and IfcOpenShell's geometry kernel."""

import math

import ifcopenshell
import ifcopenshell.geom
import numpy as np
import pytest
import shapely

from ifcsteel.sections import profiles
from ifcsteel.sections.profiles import Flange

SPANDREL = 1 - math.pi / 4


@pytest.mark.parametrize(
    ("outline", "width", "depth", "area"),
    [
        (profiles.i_shape(300, 150, 7, 11, 15, 4), 150, 300, 5246 + 4 * SPANDREL * (225 - 16)),
        (profiles.i_shape(300, 150, 10, 16, slope=math.atan(0.1)), 150, 300, 7480 - 280 * 0.25),
        (profiles.asymmetric_i_shape(400, 8, Flange(300, 20), Flange(150, 10)), 300, 400, 10460),
        (profiles.u_shape(200, 80, 10, 12, slope=math.atan(0.1)), 80, 200, 3680 - 140 * 0.5),
        (profiles.c_shape(200, 75, 2, 20), 75, 200, 2 * (200 + 150 + 40 - 8)),
        (profiles.z_shape(200, 70, 4, 6), 136, 200, 840 + 188 * 4),
        (profiles.rectangle(40, 100, 20), 40, 100, 4000 - 1600 * SPANDREL),
        (profiles.hollow_rectangle(100, 200, 6, 9, 15), 100, 200, 3456 - 4 * SPANDREL * 144),
        (profiles.circle(20), 20, 20, 100 * math.pi),
        (profiles.hollow_circle(100, 5), 100, 100, 475 * math.pi),
    ],
)
def test_outline_is_centred_with_the_area_by_hand(outline, width, depth, area):
    assert outline.bounds == pytest.approx((-width / 2, -depth / 2, width / 2, depth / 2))
    assert outline.area == pytest.approx(area, rel=1e-3)


def kernel_outline(kind, *sizes):
    file = ifcopenshell.file(schema="IFC4")
    profile = file.create_entity(kind, "AREA", None, None, *map(float, sizes))
    up = file.createIfcDirection((0.0, 0.0, 1.0))
    solid = file.createIfcExtrudedAreaSolid(profile, None, up, 1.0)
    mesh = ifcopenshell.geom.create_shape(ifcopenshell.geom.settings(), solid)
    triangles = np.reshape(mesh.verts, (-1, 3))[np.reshape(mesh.faces, (-1, 3))]
    return shapely.union_all(shapely.polygons(triangles[(triangles[..., 2] == 0).all(1)][..., :2]))


@pytest.mark.parametrize(
    ("kind", "draw", "sizes"),
    [
        ("IfcUShapeProfileDef", profiles.u_shape, (200, 75, 8.5, 11.5, 11.5, 6)),
        ("IfcLShapeProfileDef", profiles.l_shape, (150, 90, 10, 12, 6)),
        ("IfcTShapeProfileDef", profiles.t_shape, (120, 100, 8, 12, 10, 4, 2)),
        ("IfcCShapeProfileDef", profiles.c_shape, (200, 75, 3, 20, 4)),
    ],
)
def test_outline_lies_where_the_geometry_kernel_puts_it(kind, draw, sizes):
    ours = draw(*sizes)
    assert ours.symmetric_difference(kernel_outline(kind, *sizes)).area < 0.005 * ours.area


@pytest.mark.parametrize(
    ("draw", "sizes"),
    [
        (profiles.i_shape, (100, 100, 6, 50)),
        (profiles.u_shape, (100, 5, 6, 8)),
        (profiles.hollow_circle, (100, 50)),
        (profiles.hollow_rectangle, (100, 100, 0)),
        (profiles.rectangle, (math.nan, 10)),
    ],
)
def test_impossible_sizes_are_refused(draw, sizes):
    with pytest.raises(ValueError, match="dimensions"):
        draw(*sizes)
