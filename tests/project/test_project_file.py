import codecs

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ifcsteel import InputError, limits
from ifcsteel.model.calculation import Origin
from ifcsteel.project.load import load_project
from ifcsteel.project.schema import TABLES, keys_of


def loaded(tmp_path, text, encoding="utf-8", mark=b""):
    path = tmp_path / "job.toml"
    path.write_bytes(mark + text.encode(encoding))
    return load_project(path)


def test_numbers_arrive_in_internal_units_with_their_place(tmp_path):
    project = loaded(tmp_path, "[[floors]]\n[[floors]]\ndead_kpa = 4\nseismic_weight_kn = 900")
    facts = project.entries["floors"][1].facts
    assert facts["dead_kpa"].value == pytest.approx(0.004)
    assert facts["seismic_weight_kn"].value == 900_000
    assert facts["dead_kpa"].value.origin is Origin.PROJECT
    assert facts["dead_kpa"].value.source == "job.toml [[floors]] entry 2: dead_kpa"


def test_a_direction_overrides_the_common_analysis_keys():
    analysis = {"period_s": 0.9, "ductility": 2, "y": {"period_s": 0.4}}
    settings = load_project({"analysis": analysis}).settings
    assert settings["analysis.x"].number("period_s") == 0.9
    assert settings["analysis.y"].number("period_s") == 0.4
    assert settings["analysis.y"].number("ductility") == 2


def test_overrides_win_key_by_key():
    project = load_project({"site": {"soil": "C", "z": 0.4}}, {"site": {"soil": "D"}})
    assert project.settings["site"].text("soil") == "D"
    assert project.settings["site"].number("z") == 0.4


def test_words_may_be_typed_in_any_case():
    entry = {"where": {"role": "Beam"}, "type": "Clip Angle", "weld_category": "sp"}
    (entry,) = load_project({"connections": [entry]}).entries["connections"]
    assert entry.where == {"role": ("beam",)}
    assert (entry.facts["type"].value, entry.facts["weld_category"].value) == ("clip-angle", "SP")


@pytest.mark.parametrize(
    ("encoding", "mark"),
    [("utf-8", codecs.BOM_UTF8), ("utf-16", b""), ("utf-16-be", b""), ("cp1252", b"")],
)
def test_any_usual_encoding_keeps_names(tmp_path, encoding, mark):
    project = loaded(tmp_path, '[building]\r\nname = "Café"\r\n', encoding, mark)
    assert project.settings["building"].text("name") == "Café"


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("[[members]]\n[[members]]\norgin = 'UK'", ["[[members]] entry 2", "orgin", '"origin"']),
        ("[[connections]]\nweld_leg = 6", ['"weld_leg_mm"']),
        ("[biulding]\nyear = 1964", ["biulding", '"building"']),
        ("[[members]]\nwhere = { story = 'L1' }", ["story", '"storey"']),
        ("[[members]]\nstorey = 'L1'", ["inside where"]),
        ("[building]\nsoil = 'C'", ["belongs under site"]),
        ("[[members]]\nnominal_fy_mpa = 36", ["nominal_fy_mpa = 36", "unit"]),
        ("[[members]]\nnominal_fy_mpa = 250e6", ["unit"]),
        ("[[members]]\nbuckling_length_mm = 4.0", ["unit"]),
        ("[[floors]]\ndead_kpa = 4000", ["dead_kpa", "unit"]),
        ("[[floors]]\ndead_kpa = nan", ["must be a number"]),
        ("[[floors]]\ndead_kpa = true", ["must be a number"]),
        ("[[tests]]\nvickers = [140, 14000]", ["vickers = 14000"]),
        ("[[tests]]\nvickers = []", ["empty list"]),
        ("[[connections]]\ntype = 'glued'", ["one of", "welded"]),
        ("[members]\norigin = 'UK'", ["[[members]]"]),
        ("[[site]]\nsoil = 'C'", ["single brackets"]),
        ("[[floors]]\ndead_kpa = 0.004", ["dead_kpa", "unit"]),
        ("[[members]]\nsection_loss_percent = 0.15", ["section_loss_percent", "unit"]),
        ("[[connections]]\ngusset_eccentricity_mm = 0.012", ["unit"]),
        ("[[members]]\nnominal_fy_mpa = 430\nnominal_fu_mpa = 275", ["swapped"]),
        ("[[tests]]\ncoupon_fy_mpa = [430, 440]\ncoupon_fu_mpa = [275, 280]", ["swapped"]),
        ("year = 1964", ['"year" belongs under', "building"]),
        ("format = 2", ["reads format 1"]),
        ("[building]\nyear = ", ["not valid TOML"]),
        ("[site]\ntown = \u201cNapier\u201d", ["curly quotes"]),
        ("[schedules]\nmembers = 'absent.csv'", ["absent.csv"]),
    ],
)
def test_a_slip_is_refused_with_its_place_and_cause(tmp_path, text, said):
    with pytest.raises(InputError) as refusal:
        loaded(tmp_path, text)
    assert all(words in str(refusal.value) for words in said), refusal.value


def test_an_oversized_file_is_refused(tmp_path):
    with pytest.raises(InputError, match="at most 16 MiB"):
        loaded(tmp_path, "#" * (limits.PROJECT_FILE_BYTES + 1))


KEYS = st.sampled_from(sorted({"where", "x", *(key for t in TABLES for key in keys_of(t))}))
VALUES = st.recursive(
    st.floats() | st.integers() | st.booleans() | st.text(max_size=8) | st.dates(),
    lambda inner: st.lists(inner, max_size=2) | st.dictionaries(KEYS, inner, max_size=2),
    max_leaves=5,
)


@given(st.dictionaries(st.sampled_from([*TABLES, "format", "schedules"]), VALUES, max_size=2))
def test_any_document_is_loaded_or_refused_in_words(document):
    try:
        assert "building" in load_project(document).settings
    except InputError as refusal:
        assert str(refusal).startswith(("project", "cannot read"))
