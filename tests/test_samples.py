import ifcopenshell

import make


def test_the_committed_samples_are_what_the_script_builds(samples, tmp_path):
    def products(path):
        file = ifcopenshell.open(str(path))
        return len(list(file)), [(one.GlobalId, one.Name) for one in file.by_type("IfcProduct")]

    make.make(tmp_path)
    assert {path.name for path in tmp_path.iterdir()} == {p.name for p in samples.glob("*.ifc")}
    for path in tmp_path.iterdir():
        assert products(path) == products(samples / path.name)
