"""Which elements an entry reaches. The frame has 6 columns and 14 beams on two floors."""

import pytest

import shapes
from ifcsteel import InputError, assess
from ifcsteel.model.calculation import Origin
from ifcsteel.project.inputs import input_facts
from ifcsteel.reading.building import read_building
from support import named, regular_frame


def read(grid=None, **project):
    return read_building((grid or regular_frame()).model.file, project)


def unmatched(building):
    return [f.message for f in building.findings if f.kind == "unmatched-entry"]


def test_later_entries_override_key_by_key():
    building = read(
        members=[{"origin": "UK", "grade": "43A"}, {"where": {"role": "column"}, "origin": "NZ"}]
    )
    column, beam = named(building, "Column A1"), named(building, "Beam A1-B1 L1")
    assert (column.facts.text("origin"), column.facts.text("grade")) == ("NZ", "43A")
    assert beam.facts.text("origin") == "UK"
    assert not unmatched(building)


@pytest.mark.parametrize(
    ("where", "count"),
    [
        ({"role": ["beam", "column"]}, 20),
        ({"designation": "310 UC 96.8"}, 6),
        ({"storey": "level 1", "role": "beam"}, 7),
        ({"select": "IfcColumn"}, 6),
        ({"select": 'IfcBeam, Name="Beam A1-B1 L2"'}, 1),
    ],
)
def test_where_picks_members(where, count):
    building = read(members=[{"where": where, "encased": True}])
    assert sum(member.facts.flag("encased") is True for member in building.members) == count


@pytest.mark.parametrize(
    ("where", "count"),
    [
        ({}, 28),
        ({"axis": "major"}, 16),
        ({"axis": "minor", "storey": "Level 2"}, 6),
        ({"kind": "base"}, 6),
        ({"kind": "splice"}, 6),
        ({"support_designation": "310UC96.8"}, 28),
    ],
)
def test_where_picks_connections(where, count):
    building = read(regular_frame(by_storey=True), connections=[{"where": where, "type": "rigid"}])
    assert sum(joint.type == "rigid" for joint in building.connections) == count


def test_support_picks_one_end():
    bare = read()
    beam, column = named(bare, "Beam A1-B1 L1").id, named(bare, "Column B1").id
    where = {"global_id": beam.global_id, "support": column.global_id}
    building = read(connections=[{"where": where, "type": "pinned"}])
    assert [(c.member, c.support) for c in building.connections if c.type] == [(beam, column)]


def test_bases_reach_only_bases():
    building = read(bases=[{"fixity": "fixed"}])
    fixed = [joint.kind for joint in building.connections if joint.facts.text("fixity")]
    assert fixed == ["base"] * 6


def test_a_section_can_replace_the_modelled_one():
    building = read(members=[{"where": {"role": "beam"}, "section": "12x6x44 RSJ"}])
    assert named(building, "Beam A1-B1 L1").section.depth == pytest.approx(12 * 25.4)
    with pytest.raises(InputError, match=r'entry 1: section = "12x6x99 ZZZ"'):
        read(members=[{"section": "12x6x99 ZZZ"}])


def test_a_role_can_be_set():
    grid = regular_frame()
    grid.braces(shapes.SHS100, [((0, 0), (1, 0))], "diagonal")
    building = read(grid, members=[{"where": {"role": "brace"}, "role": "other", "origin": "NZ"}])
    changed = [member for member in building.members if member.role == "other"]
    assert [member.facts.text("origin") for member in changed] == ["NZ", "NZ"]


def test_an_entry_that_matches_nothing_is_reported():
    (message,) = unmatched(read(floors=[{"where": {"storey": "Level 9"}, "dead_kpa": 4}]))
    assert "[[floors]] entry 1" in message
    assert "Level 1, Level 2" in message


@pytest.mark.parametrize("others", [0, 1])
def test_an_override_orphaned_by_a_new_global_id_is_reported(others):
    grid = regular_frame()
    beams = grid.model.file.by_type("IfcBeam")[: others + 1]
    entry = {"where": {"global_id": [beam.GlobalId for beam in beams]}, "origin": "UK"}
    lost, beams[0].GlobalId = beams[0].GlobalId, "0" * 22
    (message,) = unmatched(read(grid, members=[entry]))
    assert lost in message
    assert "orphaned" in message


def test_a_bad_selector_is_refused():
    with pytest.raises(InputError, match="entry 1: cannot use select"):
        read(members=[{"where": {"select": "IfcBeam, ==="}, "origin": "UK"}])


def test_seismic_input_applies_and_the_project_file_wins():
    grid = regular_frame()
    values = {"NominalFyMpa": 250.0, "Origin": "UK", "Type": "pinned", "Vickers": "140; 150"}
    grid.model.properties(list(grid.model.file.by_type("IfcBeam")), "Seismic_Input", values)
    building = read(grid, members=[{"origin": "NZ"}])
    beam = named(building, "Beam A1-B1 L1")
    assert beam.facts.number("nominal_fy_mpa") == 250
    assert beam.facts.number("nominal_fy_mpa").origin is Origin.MODEL
    assert beam.facts.text("origin") == "NZ"
    assert beam.tests.numbers("vickers") == (140, 150)
    assert [joint.type for joint in building.connections_of[beam.id]] == ["pinned", "pinned"]


def test_a_misspelt_seismic_input_names_its_element():
    grid = regular_frame()
    column = grid.model.file.by_type("IfcColumn")[0]
    grid.model.properties([column], "Seismic_Input", {"NominalFiMpa": 250.0})
    with pytest.raises(InputError, match='did you mean "NominalFyMpa"') as refusal:
        read(grid)
    assert column.GlobalId in str(refusal.value)


@pytest.mark.parametrize(
    "where",
    [
        {"storey": ["Level 1", "Levl 2"]},
        {"designation": ["410UB53.7", "Levl 2"]},
        {"support_designation": ["310UC96.8", "Levl 2"]},
    ],
)
def test_one_misspelt_name_in_a_list_is_reported(where):
    building = read(connections=[{"where": where, "type": "pinned"}])
    (message,) = unmatched(building)
    assert "matches nothing for Levl 2." in message
    assert any(joint.type == "pinned" for joint in building.connections)


def test_an_entry_for_column_joints_is_told_that_it_needs_a_kind():
    (message,) = unmatched(read(connections=[{"where": {"role": "column"}, "type": "rigid"}]))
    assert "without kind" in message


def test_seismic_input_takes_remarks_units_and_a_grade_stored_as_a_real():
    facts = input_facts({"Notes": "seen", "NominalFyMpa": "300 MPa", "Grade": 300.0}, "beam")
    typed = input_facts({"NominalFyMpa": 300, "Grade": "300"}, "beam")
    assert facts == typed


@pytest.mark.parametrize(
    ("town", "z", "warned"),
    [("Wellington", 0.2, True), ("Wellington", 0.4, False), ("Smith's farm", 0.2, False)],
)
def test_a_hazard_below_the_named_towns_is_pointed_out(town, z, warned):
    # NZS 1170.5 Table 3.3 gives Wellington 0.40.
    site = {"town": town, "z": z, "fault_distance_km": 2, "soil": "C"}
    findings = assess(regular_frame().model.file, {"site": site}).findings
    assert any(finding.kind == "hazard-lowered" for finding in findings) == warned
