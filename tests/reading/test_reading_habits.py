"""Habits of people who write their models with ifcopenshell.api."""

from itertools import product

import pytest
from ifcopenshell import api
from pytest import approx

import shapes
from ifcsteel.model.member import Role
from ifcsteel.reading.building import read_building
from support.authoring import Author
from support.scenes import contents_of, findings_of


def beams(*placed, **export):
    author = Author(**export)
    for shape, y, z in placed:
        author.member("IfcBeam", shape, (0, y, z), (6000, y, z), name="B1")
    return author.finish()


@pytest.mark.parametrize(
    ("style", "unit"), list(product(["cardinal", "turned", "typed", "polygons"], ["m", "foot"]))
)
def test_the_axis_is_the_bodys_wherever_the_profile_is_placed(style, unit):
    (beam,) = contents_of(beams((shapes.UB410, 500, 3000), style=style, unit=unit)).members
    assert (*beam.start, *beam.end) == approx((0, 500, 3000, 6000, 500, 3000), abs=0.01)
    assert (beam.section.designation, beam.up) == ("410UB53.7", approx((0, 0, 1), abs=1e-6))


@pytest.mark.parametrize(
    ("y", "z", "count"), [(25, 0, 1), (0, 20, 1), (0, 201.5, 1), (178, 0, 2), (0, 403, 2)]
)
def test_beams_that_pass_through_each_other_count_once(y, z, count):
    contents = contents_of(beams((shapes.UB410, 0, 0), (shapes.UB410, y, z)))
    assert len(contents.members) == count
    assert len(findings_of(contents, "duplicate-member")) == 2 - count


@pytest.mark.parametrize(
    ("identifier", "count"), [("Model", 1), ("Mesh", 1), (None, 1), ("Clearance", 0), ("Box", 0)]
)
def test_a_body_may_go_by_any_name_that_is_not_anothers(identifier, count):
    file = beams((shapes.UB410, 0, 0))
    file.by_type("IfcShapeRepresentation")[0].RepresentationIdentifier = identifier
    assert len(contents_of(file).members) == count


def test_a_beam_that_only_groups_beams_is_no_loss():
    file = beams((shapes.UB410, 0, 0))
    parts = list(file.by_type("IfcBeam"))
    api.aggregate.assign_object(file, parts, api.root.create_entity(file, "IfcBeam"))
    contents = contents_of(file)
    assert (len(contents.members), len(contents.skipped), contents.findings) == (1, 1, ())


def test_a_column_drawn_downward_starts_at_its_foot():
    author = Author()
    author.member("IfcColumn", shapes.UC310, (0, 0, 3500), (0, 0, 0))
    (column,) = contents_of(author.finish()).members
    assert (column.start[2], column.end[2]) == approx((0, 3500))


def test_a_lone_sloping_member_named_as_a_brace_is_one():
    author = Author()
    author.member("IfcMember", shapes.UC200, (0, 0, 0), (4000, 0, 3000), name="Brace 1")
    assert read_building(author.finish()).members[0].role is Role.BRACE
