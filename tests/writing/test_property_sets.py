import re
from collections import Counter

import ifcopenshell
import ifcopenshell.validate
import pytest
from ifcopenshell.util.element import get_psets

import shapes
from ifcsteel import OutputError
from ifcsteel.api import run
from ifcsteel.outputs import Request, write_outputs
from ifcsteel.writing.ifc.edit import Edit, New, Typed, plan_edit
from ifcsteel.writing.ifc.live import apply_edit
from ifcsteel.writing.ifc.step import edited_text
from support import regular_frame

PROJECT = {"building": {"year": 1964}, "connections": [{"type": "pinned"}]}
OURS = {"Seismic_Section", "Seismic_Steel", "Seismic_C6", "Seismic_Connections"}


def assessed(path, project=PROJECT, guideline="c6", out=None):
    request = Request(out or path.parent / "out", ["ifc"])
    return write_outputs(run(path, project, guideline), request)["ifc"]


def opened(path):
    return ifcopenshell.open(str(path))


def schema_errors(file):
    logger = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, logger)
    return Counter(str(statement["message"]) for statement in logger.statements)


def values(element):
    return {name: own | {"id": 0} for name, own in get_psets(element, should_inherit=False).items()}


@pytest.mark.parametrize(("schema", "unit"), [("IFC2X3", "foot"), ("IFC4", "m"), ("IFC4X3", "mm")])
def test_members_get_typed_values_whatever_the_files_units(tmp_path, schema, unit):
    path = regular_frame(schema=schema, unit=unit).model.write(tmp_path / "frame.ifc")
    file = opened(assessed(path))
    sets = get_psets(file.by_type("IfcBeam")[0])
    assert sets.keys() == OURS
    assert sets["Seismic_Section"]["DepthMm"] == pytest.approx(403)
    # 410UB53.7: S = 1060e3 mm3, and it is compact at the default yield stress.
    moment = sets["Seismic_Steel"]["FyMpa"] * 1.06
    assert sets["Seismic_C6"]["MomentSectionKnm"] == pytest.approx(moment, rel=0.01)
    assert "pinned" in sets["Seismic_Connections"]["StartDetail"]
    assert "Seismic_Rating" in get_psets(file.by_type("IfcBuilding")[0])
    assert not schema_errors(file)


@pytest.mark.parametrize(
    "name",
    [
        "revit2021-ifc2x3-nz-pfc-roof-frame",
        "revit2024-ifc4-3storey-uk-frame-rv",
        "tekla20-ifc2x3-uk-single-storey-frame",
    ],
)
def test_a_real_export_keeps_every_entity_and_gains_no_error(shared, tmp_path, name):
    path = shared / "models" / f"{name}.ifc"
    once = assessed(path, out=tmp_path)
    before, after = opened(path), opened(once)
    assert all(str(after.by_id(entity.id())) == str(entity) for entity in before)
    assert not schema_errors(after) - schema_errors(before)
    assert assessed(once, out=tmp_path).read_bytes() == once.read_bytes()


def test_a_new_run_leaves_none_of_the_earlier_results(tmp_path):
    path = regular_frame().model.write(tmp_path / "frame.ifc")
    first = assessed(path, {"building": {"year": 1930}}, "both", tmp_path / "first")
    file = opened(first)
    assert "Seismic_FEMA356" in get_psets(file.by_type("IfcBeam")[0])
    assert assessed(first).read_bytes() == assessed(path).read_bytes()


def test_ifc2x3_with_no_owner_history_gains_no_error(tmp_path):
    file = regular_frame(schema="IFC2X3").model.file
    for kind in ("IfcOwnerHistory", "IfcApplication", "IfcPersonAndOrganization", "IfcPerson"):
        file.remove(file.by_type(kind)[0])
    file.remove(file.by_type("IfcOrganization")[0])
    file.write(str(path := tmp_path / "frame.ifc"))
    once = assessed(path)
    assert not schema_errors(opened(once)) - schema_errors(opened(path))
    assert assessed(once).read_bytes() == once.read_bytes()


@pytest.fixture
def entangled():
    """Two unlike beams and a slab share a set with our name, and so does a type."""
    grid = regular_frame(y_beam=shapes.UB310)
    file = grid.model.file
    beams, slab = file.by_type("IfcBeam"), file.by_type("IfcSlab")[0]
    earlier = {"MomentSectionKnm": 34, "Category": "label; with 'quotes' (#1,#2)"}
    common = grid.model.properties([beams[0], beams[-1], slab], "Seismic_C6", earlier)
    typed = file.create_entity("IfcBeamType", "1" * 22, Name="T", PredefinedType="BEAM")
    typed.HasPropertySets = [common]
    file.create_entity("IfcRelDefinesByType", "2" * 22, None, None, None, beams[:3], typed)
    grid.model.properties([beams[1]], "Seismic_C6", earlier)
    grid.model.properties([beams[1]], "Seismic_Input", {"Origin": "UK"})
    return grid.model, earlier | {"id": 0}


@pytest.mark.parametrize("live", [False, True])
def test_shared_sets_are_unlinked_and_never_edited(entangled, tmp_path, live):
    model, earlier = entangled
    file = model.file
    if live:
        apply_edit(file, plan_edit(file, run(file, PROJECT).assessment))
    else:
        file = opened(assessed(model.write(tmp_path / "frame.ifc")))
    beams = file.by_type("IfcBeam")
    moments = [values(beam)["Seismic_C6"]["MomentSectionKnm"] for beam in (beams[0], beams[-1])]
    assert all(isinstance(moment, float) for moment in moments)
    assert moments[0] / moments[1] == pytest.approx(1060 / 633, rel=0.05)
    assert values(file.by_type("IfcBeamType")[0]) == {"Seismic_C6": earlier}
    assert values(file.by_type("IfcSlab")[0]) == {"Seismic_C6": earlier}
    names = sorted(relation.RelatingPropertyDefinition.Name for relation in beams[1].IsDefinedBy)
    assert names == sorted({*OURS, "Seismic_Input"})
    assert not schema_errors(file)


def test_a_live_model_gets_the_same_values_as_the_copy(tmp_path):
    grid = regular_frame(schema="IFC2X3")
    copy = opened(assessed(grid.model.write(tmp_path / "frame.ifc")))
    file = grid.model.file
    for _ in range(2):
        apply_edit(file, plan_edit(file, run(file, PROJECT).assessment))
    assert len(list(file)) == len(list(copy))
    for element in copy.by_type("IfcProduct"):
        assert values(file.by_id(element.id())) == values(element)


def test_any_value_survives_in_step_text(tmp_path):
    stored = {
        "IfcText": "Tr\u00e4ger 'A' \\ \u9245\n\U0001f3d7",
        "IfcReal": 1e-7,
        "IfcBoolean": True,
    }
    added = [New("IfcPropertySingleValue", (k, None, Typed(k, v), None)) for k, v in stored.items()]
    text = regular_frame().model.file.to_string().encode()
    (path := tmp_path / "frame.ifc").write_bytes(b"".join(edited_text(text, Edit(added=added))))
    file = opened(path)
    properties = file.by_type("IfcPropertySingleValue")
    assert {one.NominalValue.is_a(): one.NominalValue.wrappedValue for one in properties} == stored


def test_our_sets_are_replaced_where_another_program_gathered_them(tmp_path):
    text = assessed(regular_frame().model.write(tmp_path / "frame.ifc")).read_text()
    theirs = (
        "DATA;#90000=IFCPROPERTYSET('0000000000000000000000',$,'Theirs',$,(#90001));"
        "#90001=IFCPROPERTYSINGLEVALUE('Mark',$,$,$);"
    )

    def gathered(relation):
        is_c6 = re.search(rf"{relation[2]}=.*'Seismic_C6'", text)
        sets = f"{relation[2]},#90000" if is_c6 else relation[2]
        return f"{relation[1]}IFCPROPERTYSETDEFINITIONSET(({sets})));"

    edited = re.sub(r"(IFCRELDEFINESBYPROPERTIES\(.*\),)(#\d+)\);", gathered, text)
    (saved := tmp_path / "saved.ifc").write_text(edited.replace("DATA;", theirs))
    file = opened(saved)
    with pytest.raises(OutputError, match="gathered"):
        apply_edit(file, plan_edit(file, run(file, PROJECT).assessment))
    file = opened(assessed(saved))
    for beam in file.by_type("IfcBeam"):
        sets = [relation.RelatingPropertyDefinition for relation in beam.IsDefinedBy]
        assert sorted(one.Name for one in sets) == sorted([*OURS, "Theirs"])
    assert not schema_errors(file)


@pytest.mark.parametrize(
    ("pattern", "replacement"),
    [(r"\n(#\d+)=", r"\n\1 /* note */ ="), (r"FILE_NAME\('", "FILE_NAME('job #4294967290= ")],
)
def test_new_entities_take_free_numbers_whatever_comments_and_names_hold(
    tmp_path, pattern, replacement
):
    path = regular_frame().model.write(tmp_path / "frame.ifc")
    path.write_text(re.sub(pattern, replacement, path.read_text()))
    before, after = opened(path), opened(assessed(path))
    assert all(str(after.by_id(entity.id())) == str(entity) for entity in before)
    assert get_psets(after.by_type("IfcBeam")[0]).keys() == OURS
