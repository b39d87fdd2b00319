"""Names and sizes that fit more than one catalogue section."""

import math

import pytest
from pytest import approx

from ifcsteel.sections import profiles
from ifcsteel.sections.catalogue import section_named
from ifcsteel.sections.identify import SectionIdentifier


@pytest.mark.parametrize("year", [None, 1964, 1975, 2010])
@pytest.mark.parametrize(("width", "web"), [(177.9, 7.9), (177.8, 7.8)], ids=["today", "1972"])
def test_the_edition_that_is_drawn_exactly_is_used_in_any_year(year, width, web):
    outline = profiles.i_shape(406.4, width, web, 12.8, 10.2)
    section = SectionIdentifier(year).identify(outline, ["UB406x178x60"]).section
    assert (section.width, section.web) == (width, web)


def test_a_metric_tube_is_not_given_the_design_wall_of_its_inch_neighbour():
    section = SectionIdentifier().identify(profiles.hollow_circle(508, 6.3)).section
    assert section.area == approx(math.pi * (508 - 6.3) * 6.3, rel=0.01)


@pytest.mark.parametrize("name", ["L6X6X1/2", "L8X8X1-1/8", "HSS5-1/2X5-1/2X3/8", "2L4X4X5/16"])
def test_an_underscore_may_stand_for_a_fractions_slash(name):
    assert section_named(name.replace("/", "_")).area == section_named(name).area


def test_an_underscore_before_a_serial_number_is_no_fraction():
    assert section_named("UB406x178x67_2").area == section_named("UB406x178x67").area
    assert section_named("SHS50x50x3_4").web == 3
