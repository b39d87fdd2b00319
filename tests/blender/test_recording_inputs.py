"""Editing ``Seismic_Input``, which needs no Blender."""

import ifcopenshell.guid
import ifcopenshell.validate
import pytest
from ifcopenshell.util.element import get_pset

from ifcsteel.errors import InputError
from ifcsteel.reading.building import read_building
from ifcsteel.writing.ifc.inputs import plan_inputs
from ifcsteel.writing.ifc.live import apply_edit
from support import named, regular_frame


def record(file, elements, forgotten=(), **given):
    apply_edit(file, plan_inputs(file, elements, given, forgotten))


def own(element):
    found = get_pset(element, "Seismic_Input", should_inherit=False) or {}
    return {name: value for name, value in found.items() if name != "id"}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
@pytest.mark.parametrize("unit", ["mm", "m"])
def test_what_is_recorded_is_valid_and_is_read_back(schema, unit):
    file = regular_frame(schema=schema, unit=unit).model.file
    beam = file.by_type("IfcBeam")[0]
    record(file, [beam], origin="uk", encased="yes", vickers="142; 150.5")
    record(file, [beam], type="welded", weld_leg_mm="6", beam_fasteners="4")
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log)
    assert not log.statements
    building = read_building(file)
    member = named(building, beam.Name)
    assert (member.facts.text("origin"), member.facts.flag("encased")) == ("UK", True)
    assert member.tests.numbers("vickers") == (142, 150.5)
    assert [j.facts.number("weld_leg_mm") for j in building.connections_of[member.id]] == [6, 6]


def test_a_shared_set_is_left_to_the_others():
    model = regular_frame().model
    first, second, third = model.file.by_type("IfcBeam")[:3]
    model.properties([first, second, third], "Seismic_Input", {"Origin": "UK", "Grade": "43A"})
    model.properties([second], "Seismic_Input", {"Exposed": True})
    record(model.file, [first, second], origin="NZ")
    assert own(first) == {"Origin": "NZ", "Grade": "43A"}
    assert own(second) == {"Origin": "NZ", "Grade": "43A", "Exposed": True}
    assert own(third) == {"Origin": "UK", "Grade": "43A"}


def test_a_types_set_is_left_alone():
    model = regular_frame().model
    file, new_id = model.file, ifcopenshell.guid.new
    first, second = file.by_type("IfcBeam")[:2]
    of_type = model.properties([first], "Seismic_Input", {"Origin": "UK"})
    kind = file.createIfcBeamType(new_id(), HasPropertySets=[of_type], PredefinedType="BEAM")
    file.createIfcRelDefinesByType(new_id(), RelatedObjects=[first, second], RelatingType=kind)
    record(file, [first], origin="USA")
    building = read_building(file)
    assert [named(building, b.Name).facts.text("origin") for b in (first, second)] == ["USA", "UK"]


def test_a_value_replaces_one_of_another_type_and_spelling():
    model = regular_frame().model
    beam = model.file.by_type("IfcBeam")[0]
    model.properties([beam], "Seismic_Input", {"nominal_fy_mpa": 250})
    record(model.file, [beam], nominal_fy_mpa="247.5")
    assert own(beam) == {"NominalFyMpa": 247.5}


def test_forgetting_leaves_nothing_behind():
    file = regular_frame().model.file
    beams, before = file.by_type("IfcBeam"), {entity.id() for entity in file}
    record(file, beams, origin="UK", grade="43A")
    record(file, beams[:2], forgotten=["origin"])
    assert own(beams[0]) == {"Grade": "43A"}
    record(file, beams, forgotten=["origin", "grade"])
    assert {entity.id() for entity in file} == before


def test_ifc2x3_without_an_owner_history_gets_one():
    model = regular_frame(schema="IFC2X3").model
    file, beams = model.file, model.file.by_type("IfcBeam")
    model.properties(beams[:1], "Seismic_Input", {"Grade": "43A"})
    file.remove(file.by_type("IfcOwnerHistory")[0])
    record(file, beams, origin="UK")
    (history,) = file.by_type("IfcOwnerHistory")
    assert [one.OwnerHistory for one in file.by_type("IfcPropertySet")] == [history] * 2


@pytest.mark.parametrize(
    ("given", "cause"),
    [({"weld_leg_mm": "600"}, "not believable"), ({"origin": "Mars"}, "one of UK")],
)
def test_a_wrong_value_is_refused_before_anything_changes(given, cause):
    file = regular_frame().model.file
    with pytest.raises(InputError, match=cause):
        record(file, file.by_type("IfcBeam"), grade="43A", **given)
    assert not file.by_type("IfcPropertySet")
