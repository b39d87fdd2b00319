import dataclasses
import io
import zipfile

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import ifcsteel
from ifcsteel import InputError, limits
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.results import Plan
from ifcsteel.writing.bcf.archive import bcf_archive
from ifcsteel.writing.bcf.read import read_archive
from support import regular_frame
from support.bcf_archives import assert_valid, entries, markups

FINDING = Finding("weak-connection", "A to B", Severity.ERROR, "C6.6", "Weak", "0.5", "Open it")
GUID = "11111111-2222-3333-4444-555555555555"
VENDORS = [
    "v20-selected-component.bcfzip",
    "v21-one-part-visible.bcf",
    "v21-single-visible-wall.bcf",
    "v21-extension-schema.bcf",
    "v30-single-visible-wall.bcf",
    "v30-orthogonal-camera.bcf",
]


def zipped(files):
    with zipfile.ZipFile(stream := io.BytesIO(), "w") as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return stream.getvalue()


@pytest.fixture(scope="module")
def again(tmp_path_factory):
    """Writes the issues for some findings, given the earlier file's bytes."""
    bare = ifcsteel.assess(regular_frame().model.file)
    path = tmp_path_factory.mktemp("bcf") / "earlier.bcf"

    def write(findings, earlier=None, version="2.1", assessment=bare):
        path.write_bytes(earlier or b"")
        own = dataclasses.replace(assessment, findings=tuple(findings), plan=Plan())
        return bcf_archive(own, version, None if earlier is None else read_archive(path))

    return write


def worked_on(content, status="In progress"):
    """As a coordination tool leaves a 2.1 topic."""
    ((guid, markup),) = markups(content).items()
    topic = markup.find("Topic")
    topic.set("TopicStatus", status)
    for added in ("<DueDate>2027-03-01</DueDate>", "<AssignedTo>site team</AssignedTo>"):
        topic.find("Description").addprevious(etree.fromstring(added))
    comment = f"""<Comment Guid="{GUID}"><Date>2027-01-05T10:00:00Z</Date>
        <Author>site team</Author><Comment>Opened up</Comment></Comment>"""
    topic.addnext(etree.fromstring(comment))
    view = f'<Viewpoints Guid="{GUID}"><Snapshot>photo.png</Snapshot></Viewpoints>'
    markup.append(etree.fromstring(view))
    files = {f"{guid}/markup.bcf": etree.tostring(markup), f"{guid}/photo.png": b"photo"}
    return zipped(entries(content) | files)


def state(content):
    (markup,) = markups(content).values()
    return markup.find("Topic").get("TopicStatus"), markup.xpath("//Comment/Comment/text()")


@pytest.mark.parametrize("version", ["2.1", "3.0"])
def test_peoples_work_survives(again, version, shared):
    content = again([FINDING], worked_on(again([FINDING])), version)
    ((guid, markup),) = markups(content).items()
    assert state(content) == ("In progress", ["Opened up"])
    assert markup.findtext("Topic/AssignedTo") == "site team"
    assert markup.findtext("Topic/DueDate").startswith("2027-03-01T")
    assert markup.xpath("//Snapshot/text()") == ["snapshot.png", "photo.png"]
    assert entries(content)[f"{guid}/photo.png"] == b"photo"
    assert_valid(content, version, shared)


def test_a_finding_that_goes_closes_once_and_reopens_when_it_returns(again):
    gone = again([], again([], worked_on(again([FINDING]))))
    status, comments = state(gone)
    assert (status, len(comments)) == ("Closed", 2)
    status, comments = state(again([FINDING], gone))
    assert (status, len(comments)) == ("Open", 3)
    assert "reopened" in comments[-1]


def test_a_topic_that_a_person_closed_stays_closed(again):
    assert state(again([FINDING], worked_on(again([FINDING]), "Closed")))[0] == "Closed"


def test_changed_figures_add_one_comment(again):
    changed = dataclasses.replace(FINDING, message="0.7")
    content = again([changed], again([changed], again([FINDING]), "3.0"))
    (comment,) = state(content)[1]
    assert "0.5" in comment
    assert "0.7" in next(iter(markups(content).values())).findtext("Topic/Description")


def test_another_models_topics_are_not_closed(again):
    other = ifcsteel.assess(regular_frame(name="Annex").model.file)
    assert state(again([], again([FINDING], assessment=other))) == ("Open", [])


def test_topics_of_a_guideline_that_was_not_run_stay_open(again):
    file = regular_frame().model.file
    c6, fema = ifcsteel.assess(file), ifcsteel.assess(file, guideline="fema356")
    raised = c6.guidelines["c6"].findings[:1]
    assert state(again([], again(raised, assessment=c6), assessment=fema)) == ("Open", [])


@pytest.mark.parametrize("version", ["2.1", "3.0"])
@pytest.mark.parametrize("name", VENDORS)
def test_vendors_topics_pass_through_whole(again, shared, name, version):
    original = (shared / "bcf/samples" / name).read_bytes()
    content = again([], original, version)
    before, after = entries(original), entries(content)
    assert_valid(content, version, shared)
    for file in (file for file in before if "/" in file and before[file]):
        if file.endswith(".png") or name.startswith(f"v{version.replace('.', '')}"):
            assert after[file] == before[file]
            continue
        kept = (
            "//@IfcGuid | //@TopicStatus | //*[not(self::AspectRatio or self::FieldOfView)]/text()"
        )
        was, now = (
            {text.strip() for text in etree.fromstring(files[file]).xpath(kept)}
            for files in (before, after)
        )
        assert was <= now


@pytest.mark.parametrize(
    ("content", "said"),
    [
        (b"plain text", "not a readable BCF"),
        (zipped({"a.txt": "a"}), "not a BCF file"),
        (zipped({"t/markup.bcf": "<Markup>"}), "not well-formed"),
        (zipped({"t/markup.bcf": "<Markup/>"}), "holds no Topic"),
        (zipped({"t/markup.bcf": '<!DOCTYPE m [<!ENTITY e "x">]><m>&e;</m>'}), "document type"),
    ],
    ids=range(5),
)
def test_an_unusable_file_is_refused(again, content, said):
    with pytest.raises(InputError, match=said):
        again([], content)


def test_an_archive_that_unzips_too_far_is_refused(again, monkeypatch):
    monkeypatch.setattr(limits, "UNZIPPED_BCF_BYTES", limits.MIB)
    with pytest.raises(InputError, match="at most 1 MiB"):
        again([], zipped({"bcf.version": b" " * 2 * limits.MIB}))


def test_paths_that_lead_out_of_the_archive_are_not_passed_on(again):
    content = again([], zipped(entries(again([FINDING])) | {"../../up.txt": "a", "/root.txt": "b"}))
    assert {"up.txt", "root.txt"} <= entries(content).keys()
    assert not [name for name in entries(content) if ".." in name or name.startswith("/")]


@given(st.integers(0, 10_000), st.integers(1, 60), st.binary(max_size=6), st.booleans())
def test_any_damage_is_survived_or_refused_in_words(again, at, cut, filler, in_markup):
    markup = f"""<Markup><Topic Guid="{GUID}"><Title>T</Title><DueDate>2027-01-01</DueDate></Topic>
        <Viewpoints Guid="{GUID}"><Viewpoint>v.bcfv</Viewpoint></Viewpoints></Markup>""".encode()

    def damaged(content):
        return content[: at % len(content)] + filler + content[at % len(content) + cut :]

    files = {"t/markup.bcf": damaged(markup) if in_markup else markup, "t/v.bcfv": "<V/>"}
    try:
        assert "bcf.version" in entries(
            again([], zipped(files) if in_markup else damaged(zipped(files)))
        )
    except InputError as refusal:
        assert "earlier.bcf" in str(refusal)
