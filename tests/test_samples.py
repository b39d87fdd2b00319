import ifcopenshell
import pytest
from ifctester import ids

import make
from support import regular_frame


def test_the_committed_samples_are_what_the_script_builds(samples, tmp_path):
    def products(path):
        file = ifcopenshell.open(str(path))
        return len(list(file)), [(one.GlobalId, one.Name) for one in file.by_type("IfcProduct")]

    make.make(tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {p.name for p in samples.glob("*.ifc")}
    for path in tmp_path.iterdir():
        assert products(path) == products(samples / path.name)


def failed_specifications(file, samples):
    specifications = ids.open(str(samples.parent / "ids" / "steel-export.ids"), validate=True)
    specifications.validate(file)
    return [one.name for one in specifications.specifications if not one.status]


@pytest.mark.parametrize("name", make.SAMPLES)
def test_each_sample_meets_the_export_requirements(samples, name):
    assert not failed_specifications(ifcopenshell.open(str(samples / f"{name}.ifc")), samples)


def test_the_export_requirements_catch_a_missing_material_and_a_wrong_word(samples):
    model = regular_frame(material=None).model
    model.properties([model.file.by_type("IfcBeam")[0]], "Seismic_Input", {"Origin": "Britain"})
    assert failed_specifications(model.file, samples) == [
        "The frame is exported as beams, columns and members",
        "Survey knowledge uses the known words",
    ]
