"""Members as they are read from a model: restraint, end fixity, spans and grouping."""

import math
from dataclasses import replace

import pytest

import shapes
from ifcsteel.analysis.gravity import take_down
from ifcsteel.assessment.c6.members.assess import assess_members
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.reading.building import read_building
from ifcsteel.reading.notices import REDUCED
from profiles import Profile
from support import named, regular_frame
from support.sticks import frame
from support.working import check_working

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


@pytest.mark.parametrize("column", [shapes.UC310, shapes.SHS125, shapes.CHS114])
@pytest.mark.parametrize("by_storey", [False, True])
def test_a_level_that_holds_a_column_only_one_way(column, by_storey):
    grid = regular_frame(slab=None, column=column, by_storey=by_storey, projection=0)
    for beam in grid.model.file.by_type("IfcBeam"):
        if beam.Name == "Beam B1-B2 L1":
            beam.Representation = None
    building, checks = assessed(grid.model.file, LOADED)

    def lengths(place):
        return [
            sorted(step(axis, "L_e") for axis in (span.compression_major, span.compression_minor))
            for member in building.members
            if member.name.startswith(f"Column {place}")
            for span in checks.capacities[member.id].spans
        ]

    assert lengths("B1") == [pytest.approx([3600, 7200], rel=0.03)] * 2
    assert lengths("A1") == [pytest.approx([3600, 3600], rel=0.03)] * 2


def test_a_splice_above_the_floor_changes_no_buckling_length():
    sticks = frame(ys=(0, 5000), zs=(3500, 7000, 10500))
    sticks.remove("C00", "Y00.0")
    sticks.column("lower", 0, 0, 0, 4500)
    sticks.column("upper", 0, 0, 4500, 10700)
    building = sticks.build()
    checks = assess_members(building, take_down(building))
    found = [
        float(step(span.compression_minor, "L_e"))
        for name in ("lower", "upper")
        for span in checks.capacities[named(building, name).id].spans
    ]
    assert found == pytest.approx([7000, 7000, 7000, 3500], rel=0.02)


def test_the_end_yielding_limit_takes_the_length_between_holds():
    grid = regular_frame(slab=None, column=shapes.UC310_137)
    for beam in grid.model.file.by_type("IfcBeam"):
        if beam.Name == "Beam A1-B1 L1":
            beam.Representation = None
    # A 310UC137: A = 17500 mm2 and Ix = 329e6 mm4, at 1.15 x 232 MPa, over both storeys.
    squash = 17_500 * 1.15 * 232
    slenderness = math.sqrt(squash * 7200**2 / (math.pi**2 * 200_000 * 329e6))
    limit = capacity_of(grid, "Column A1", LOADED).results.values["axial_limit_kn"]
    assert limit == pytest.approx(squash * (0.263 / math.exp(0.19)) ** slenderness, rel=0.01)


def test_a_square_column_with_moment_joints_both_ways():
    project = LOADED | {"connections": [{"type": "rigid"}]}
    span = capacity_of(regular_frame(column=shapes.SHS125), "Column B1", project).spans[1]
    for axis in (span.compression_major, span.compression_minor):
        assert step(axis, "L_e") == pytest.approx(0.85 * 3600)


@pytest.mark.parametrize(
    ("entries", "length"),
    [
        ([{"restraint_spacing_mm": 2000}, {"restraint": "none"}], 1.4 * 6000),
        ([{"restraint": "none"}, {"restraint_spacing_mm": 2000}], 2000),
        ([{"restraint_spacing_mm": 2000, "restraint": "none"}], 2000),
    ],
)
def test_a_later_entry_can_take_restraints_away(entries, length):
    capacity = capacity_of(regular_frame(), "Beam A1-B1 L1", {"members": entries})
    assert step(capacity.spans[0].moment_member, "L_e") == pytest.approx(length)


@pytest.mark.parametrize(("settings", "limit"), [({}, 115), ({"web_yield_limit": 130}, 130)])
def test_the_yield_limit_of_a_web(settings, limit):
    girder = Profile("girder", "I", 1040, 300, 10, 20)
    project = {"members": [{"nominal_fy_mpa": 250}], "nzs3404": settings}
    capacity = capacity_of(regular_frame(beam=girder, slab=None), "Beam A1-B1 L1", project)
    elastic = (300 * 1040**3 - 290 * 1000**3) / 12 / 520
    plastic = 300 * 20 * 1020 + 10 * 1000**2 / 4
    expected = elastic + (plastic - elastic) * (limit - 100) / (limit - 82)
    assert capacity.spans[0].moment_section == pytest.approx(250 * expected, rel=1e-3)


def test_only_a_member_with_openings_says_that_they_are_not_allowed_for():
    building = read_building(regular_frame().model.file, None)
    holed, whole = (named(building, f"Beam A{line}-B{line} L1").id for line in (1, 2))
    opening = Finding(REDUCED.kind, "", Severity.WARNING, "", "", "", "", (holed,))
    building = replace(building, findings=(opening,))
    checks = assess_members(building, take_down(building))
    said = [
        any("openings" in note for note in checks.capacities[beam].results.notes)
        for beam in (holed, whole)
    ]
    assert said == [True, False]


def test_findings_can_be_told_apart_by_their_titles():
    project = {
        "members": [{"section_loss_percent": 30, "restraint": "none"}],
        "tests": [{"vickers": [90]}],
        "floors": [{"dead_kpa": 30.0, "live_kpa": 3.0}],
    }
    _, checks = assessed(regular_frame(y_beam=shapes.UB200).model.file, project)
    titles = [finding.title for finding in checks.findings]
    assert len(titles) == len(set(titles)) > 10
    assert "Corrosion has weakened 410UB53.7 beams" in titles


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
