"""Files as they come."""

import contextlib
import io
import re
import zipfile

import ifcopenshell
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcsteel import limits
from ifcsteel.errors import InputError
from ifcsteel.reading.elements import read_contents
from ifcsteel.reading.files import open_model
from ifcsteel.reading.step_text import clean_step
from support.scenes import Scene, contents_of, findings_of


def model_text(schema="IFC4"):
    scene = Scene(schema=schema)
    scene.beam(name="NAME")
    return scene.file.to_string()


TEXT = model_text()
RAW = TEXT.encode()
REFERENCES = [match.span() for match in re.finditer(r"(?<=[(,])#\d+", TEXT)]
WRONG = ["$", "0.", "'x'", "()", "#999", *(TEXT[start:end] for start, end in REFERENCES[::4])]


def zipped(**entries):
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w", zipfile.ZIP_DEFLATED) as archive:
        for suffix, content in entries.items():
            archive.writestr(f"../{suffix.replace('_', '.')}", content)
    return stream.getvalue()


@pytest.fixture
def saved(tmp_path):
    def save(content, name="model.ifc"):
        (tmp_path / name).write_bytes(content)
        return tmp_path / name

    return save


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "cp1252", "utf-16", "utf-16-be"])
def test_names_survive_every_encoding(saved, encoding):
    path = saved(TEXT.replace("NAME'", "Träger Ø€'").encode(encoding))
    assert contents_of(path).members[0].name == "Träger Ø€"
    assert open_model(path).text.isascii()


@pytest.mark.parametrize(
    ("written", "meant"),
    [
        (r"C:\jobs\new\X-ray", r"C:\jobs\new\X-ray"),
        (r"Tr\X\E4ger \X2\94A2\X0\ \\ \S\D it''s", "Träger 钢 \\ Ä it's"),
        ("12' beam", "12' beam"),
        ("beam of 12'", "beam of 12'"),
        ("🏗 /* no comment */ ENDSEC;", "🏗 /* no comment */ ENDSEC;"),
    ],
)
def test_escapes_and_their_absence(saved, written, meant):
    path = saved(TEXT.replace("NAME'", f"{written}'").encode())
    assert contents_of(path).members[0].name == meant


@pytest.mark.parametrize("name", ["model.ifcZIP", "model.ifc"])
def test_a_zip_under_either_name(saved, tmp_path, name):
    assert len(contents_of(saved(zipped(a_ifc=RAW, b_txt="x"), name)).members) == 1
    assert [path.name for path in tmp_path.iterdir()] == [name]


@pytest.mark.parametrize("schema", ["IFC4X1", "IFC4X3", "IFC4X3_ADD1", "IFC4X3_RC4"])
def test_older_ifc4x3_headers(saved, schema):
    contents = contents_of(saved(model_text("IFC4X3").replace("IFC4X3_ADD2", schema).encode()))
    assert (contents.source.schema, len(contents.members)) == (schema, 1)


def test_comments_and_trailing_bytes(saved):
    text = "/* it's é */\n" + TEXT.replace("DATA;", "/* don't é */DATA;") + "\0\0\x1a"
    assert open_model(saved(text.encode())).text.endswith(b"END-ISO-10303-21;\n")


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"name,depth\n", "not an IFC file"),
        (b'<?xml version="1.0"?><ifcXML/>', "ifcXML"),
        (zipped(a_ifcXML="<ifcXML/>"), "ifcXML"),
        (RAW[: RAW.index(b"#20=")], "cut short"),
        (RAW[: RAW.index(b"'NAME'") + 3], "cut short"),
        (RAW.replace(b"'IFC4'", b"'AUTOMOTIVE_DESIGN'"), "AUTOMOTIVE_DESIGN"),
        (RAW.replace(b"FILE_SCHEMA", b"FILE"), "names no IFC schema"),
        (RAW.replace(b"DATA;", b"DATA;/*"), "never closed"),
        (RAW[: RAW.index(b"#1=")] + b"ENDSEC;END-ISO-10303-21;", "no project"),
        (zipped(a_txt="x"), "no .ifc file"),
        (zipped(a_ifc=RAW, b_ifc=RAW), "holds 2 models"),
        (zipped(a_ifc=RAW)[:-40], "damaged"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_unusable_files_get_one_line(saved, content, cause):
    with pytest.raises(InputError, match=cause) as refusal:
        open_model(saved(content))
    assert "model.ifc" in str(refusal.value)
    assert "\n" not in str(refusal.value)


def test_a_folder_and_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="is a folder"):
        open_model(tmp_path)
    with pytest.raises(InputError, match="does not exist"):
        open_model(tmp_path / "absent.ifc")


@pytest.mark.parametrize("limit", ["MODEL_BYTES", "UNZIPPED_MODEL_BYTES", "MEMBERS"])
def test_limits(saved, monkeypatch, limit):
    monkeypatch.setattr(limits, limit, 0)
    with pytest.raises(InputError, match="limit"):
        contents_of(saved(zipped(a_ifc=RAW)))


@pytest.mark.parametrize(
    "entity", ["#900=IFCNOSUCHTHING(1);", "#900=IFCPOLYLINE((#901));", "#1=IFCDIRECTION((1.,0.));"]
)
def test_what_the_parser_drops_is_reported(saved, entity):
    contents = contents_of(saved(TEXT.replace("DATA;", f"DATA;\n{entity}").encode()))
    assert len(findings_of(contents, "damaged-file")) == 1
    assert not findings_of(contents_of(saved(RAW)), "damaged-file")


@pytest.mark.parametrize("lost", ["corner", "parent placement"])
def test_a_member_that_rests_on_a_missing_entity_is_skipped(saved, lost):
    scene = Scene(offset=(500, 0, 0))
    solid = scene.extrusion()
    beam = scene.body(solid)
    corner = solid.SweptArea.OuterCurve.Points[2]
    entity = corner if lost == "corner" else beam.ObjectPlacement.PlacementRelTo
    text = scene.file.to_string().replace(f"\n#{entity.id()}=", "\n#999=")
    (skipped,) = contents_of(saved(text.encode())).skipped
    assert "does not hold" in skipped.reason


@pytest.mark.parametrize("number", ["1.E999", "NaN", "-1.#IND"])
def test_a_coordinate_that_is_no_number_gives_no_member(saved, number):
    text = TEXT.replace(",6000.)", f",{number})")
    with contextlib.suppress(InputError):
        assert contents_of(saved(text.encode())).members == ()


@given(st.lists(st.tuples(st.sampled_from(REFERENCES), st.sampled_from(WRONG)), max_size=6))
def test_wrong_attributes_never_stop_a_run(changes):
    text = TEXT
    for (start, end), wrong in sorted(dict(changes).items(), reverse=True):
        text = text[:start] + wrong + text[end:]
    file = ifcopenshell.file.from_string(text)
    contents = contents_of(file)
    assert len(contents.members) + len(contents.skipped) == 1


def test_an_open_file_is_left_as_it_was():
    file = ifcopenshell.file.from_string(TEXT)
    model = open_model(file)
    assert len(read_contents(model).members) == 1
    assert model.text.decode() == file.to_string() == TEXT


@given(st.integers(0, len(RAW.rstrip()) - 2))
def test_every_truncation_is_refused(size):
    with pytest.raises(InputError):
        clean_step(RAW[:size])


DAMAGE = st.binary(max_size=6) | st.sampled_from([b"'", b"\\", b"/*", b"\\X2\\", b"''", b"ENDSEC;"])


@settings(max_examples=300)
@given(st.lists(st.tuples(st.integers(0, len(RAW)), DAMAGE), max_size=4))
def test_the_check_refuses_or_gives_text_that_needs_no_more_cleaning(changes):
    raw = RAW
    for place, damage in changes:
        raw = raw[:place] + damage + raw[place + 1 :]
    with contextlib.suppress(InputError):
        text, _ = clean_step(raw)
        assert text.isascii()
        assert clean_step(text)[0] == text


@given(
    st.text(st.characters(exclude_categories=["Cc", "Cs"], exclude_characters="\\"), max_size=20)
)
def test_any_name_comes_back(name):
    text, _ = clean_step(TEXT.replace("NAME'", name.replace("'", "''") + "'").encode())
    file = ifcopenshell.file.from_string(text.decode())
    assert file.by_type("IfcBeam")[0].Name == name
