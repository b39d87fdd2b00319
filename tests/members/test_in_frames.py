"""Members as they are read from a model: restraint, end fixity, spans and grouping."""

import math

import pytest

import shapes
from ifcsteel.analysis.gravity import take_down
from ifcsteel.assessment.c6.members.assess import assess_members
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.reading.building import read_building
from member_support import check_working
from support import named, regular_frame

LOADED = {
    "floors": [{"dead_kpa": 4.0, "live_kpa": 3.0}],
    "members": [{"origin": "UK"}],
    "building": {"year": 1964},
}


def assessed(source, project=None):
    building = read_building(source, project)
    checks = assess_members(building, take_down(building))
    return building, checks


def capacity_of(grid, name, project=None):
    building, checks = assessed(grid.model.file, project)
    return checks.capacities[named(building, name).id]


def step(result, symbol):
    """The nearest calculation behind a result that has this symbol."""
    pending = [result]
    while getattr(pending[0], "symbol", None) != symbol:
        pending += [value for _, value in getattr(pending.pop(0), "inputs", ())]
    return pending[0]


def test_a_bare_model_gives_capacities_and_one_finding_for_all_its_steel():
    building, checks = assessed(regular_frame().model.file)
    column = checks.capacities[named(building, "Column B1").id].results.values
    assert column["moment_section_knm"] > 0 and column["compression_kn"] > 0
    assert isinstance(column["rotation_capacity_mrad"], NotAssessed)
    (unknown,) = (finding for finding in checks.findings if finding.kind == "unknown-steel")
    assert len(unknown.elements) == len(building.members)
    assert len(set(checks.capacities.values())) <= 4


def test_a_column_lists_its_storeys_and_reports_the_least():
    values = capacity_of(regular_frame(levels=(5000, 8000)), "Column B1", LOADED).results.values
    lower, upper = (span.values for span in values["spans"])
    assert values["compression_kn"] == lower["compression_kn"] < upper["compression_kn"]
    # 6 m by 2.5 m on each of two floors at 4 + 0.3 x 3 kPa, and a little steel.
    assert 147e3 < values["gravity_axial_kn"] < 175e3


@pytest.mark.parametrize(("joint", "major", "minor"), [("pinned", 1, 1), ("rigid", 0.85, 1)])
def test_a_moment_joint_shortens_the_effective_length_about_its_axis(joint, major, minor):
    project = LOADED | {"connections": [{"where": {"axis": "major"}, "type": joint}]}
    span = capacity_of(regular_frame(), "Column B1", project).spans[1]
    assert step(span.compression_major, "L_e") == pytest.approx(major * 3600)
    assert step(span.compression_minor, "L_e") == pytest.approx(minor * 3600)


def test_a_level_that_holds_a_column_only_one_way():
    grid = regular_frame(slab=None)
    file = grid.model.file
    for beam in file.by_type("IfcBeam"):
        if beam.Name == "Beam B1-B2 L1":
            beam.Representation = None
    span = capacity_of(grid, "Column B1", LOADED).spans[1]
    lengths = sorted(step(axis, "L_e") for axis in (span.compression_major, span.compression_minor))
    assert lengths[0] == pytest.approx(3600) and lengths[1] > 6900


def test_an_incoming_beam_halves_the_segment():
    grid = regular_frame(slab=None)
    building = read_building(grid.model.file, None)
    height = named(building, "Beam A1-B1 L1").start[2]
    grid.model.member("IfcBeam", shapes.UB410, (3000, 0, height), (3000, 5000, height))
    capacity = capacity_of(grid, "Beam A1-B1 L1")
    beam = capacity.section
    twist = 1 + (beam.depth - 2 * beam.flange) / 3000 * (beam.flange / (2 * beam.web)) ** 3
    assert math.isclose(step(capacity.spans[0].moment_member, "L_e"), twist * 3000)


def test_the_samples_working_holds(samples):
    links = 0
    for path in sorted(samples.glob("nz-*.ifc")):
        _, checks = assessed(path, path.with_suffix(".toml"))
        links += len(checks.links)
        for capacity in set(checks.capacities.values()):
            check_working(capacity.results.calculations())
    assert links > 0


def test_a_later_addition_has_its_own_year():
    later = {"where": {"role": "beam"}, "origin": "NZ", "year": 2015}
    project = LOADED | {"members": [*LOADED["members"], later]}
    beam = capacity_of(regular_frame(), "Beam A1-B1 L1", project)
    assert "AS/NZS 3679 grade 300" in beam.steel_results.values["source"]


def test_a_stated_gravity_load_stands_in_for_the_floors():
    project = {"members": [{"where": {"role": "column"}, "gravity_axial_kn": 100}]}
    values = capacity_of(regular_frame(), "Column B1", project).results.values
    assert (values["gravity_axial_kn"], values["rotation_capacity_mrad"]) == (100e3, 0.035)
