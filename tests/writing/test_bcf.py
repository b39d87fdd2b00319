import io
import math

import numpy as np
import pytest
from bcf.bcfxml import load
from lxml import etree
from PIL import Image

import ifcsteel
import shapes
from builder import IfcBuilder
from ifcsteel.writing.bcf.archive import bcf_archive
from support import regular_frame
from support.bcf_archives import assert_valid, entries, markups

VERSIONS = pytest.mark.parametrize("version", ["2.1", "3.0"])


@pytest.fixture(scope="module")
def assessment():
    return ifcsteel.assess(regular_frame().model.file)


def labelled(content, kind):
    return [guid for guid, m in markups(content).items() if kind in m.find("Topic").itertext()]


def vector(camera, tag):
    return np.array([float(camera.findtext(f"{tag}/{axis}")) for axis in "XYZ"])


@VERSIONS
def test_archive_is_valid_against_the_official_schemas(assessment, version, shared):
    assert_valid(bcf_archive(assessment, version), version, shared)


@VERSIONS
def test_another_reader_finds_each_finding_with_its_elements(assessment, version, tmp_path):
    path = tmp_path / "issues.bcf"
    path.write_bytes(bcf_archive(assessment, version))
    archive = load(path)
    topics = {handler.topic.title: handler for handler in archive.topics.values()}
    for finding in (f for f in assessment.findings if f.elements):
        handler = topics[finding.title]
        view = handler.viewpoints["viewpoint.bcfv"]
        assert finding.message in handler.topic.description
        assert set(view.get_selected_guids()) == {e.global_id for e in finding.elements}
        assert max(Image.open(io.BytesIO(view.snapshot)).size) <= 1500


def test_layout_is_that_of_a_file_known_to_import(assessment, shared):
    def layout(content):
        return {name.rpartition("/")[2] for name in entries(content)} - {""}

    known = (shared / "bcf/samples/v21-single-visible-wall.bcf").read_bytes()
    assert layout(bcf_archive(assessment, "2.1")) == layout(known)


def test_extensions_declare_every_value_in_use(assessment):
    content = bcf_archive(assessment, "2.1")
    declared = set(etree.fromstring(entries(content)["extensions.xsd"]).xpath("//@value"))
    for markup in markups(content).values():
        used = markup.xpath("Topic/@TopicType | Topic/@TopicStatus | Topic/Labels/text()")
        assert {*used, markup.findtext("Topic/Priority")} <= declared


def test_like_elements_share_a_topic_whose_guid_survives_changes(assessment):
    larger = ifcsteel.assess(regular_frame(xs=(0, 7000, 14000, 21000)).model.file)
    for kind in ("unknown-steel", "connection-not-surveyed"):
        before, after = (labelled(bcf_archive(a, "2.1"), kind) for a in (assessment, larger))
        assert sorted(before) == sorted(after)
        assert 1 <= len(before) <= 4


def test_camera_is_in_world_metres_and_sees_the_whole_beam():
    model = IfcBuilder(offset=(1_750_000_000, 5_430_000_000, 0))
    model.member("IfcBeam", shapes.UB460, (0, 0, 3000), (12000, 0, 3000))
    content = bcf_archive(ifcsteel.assess(model.file), "2.1")
    (guid,) = labelled(content, "unknown-steel")
    camera = etree.fromstring(entries(content)[f"{guid}/viewpoint.bcfv"]).find("PerspectiveCamera")
    ahead, up = vector(camera, "CameraDirection"), vector(camera, "CameraUpVector")
    half_view = math.tan(math.radians(float(camera.findtext("FieldOfView")) / 2))
    for x in (0, 12):
        ray = np.array([1_750_000 + x, 5_430_000, 3]) - vector(camera, "CameraViewPoint")
        assert 0 < ray @ ahead < 30
        assert max(abs(ray @ up), abs(ray @ np.cross(ahead, up))) < half_view * (ray @ ahead)
    pixels = np.asarray(Image.open(io.BytesIO(entries(content)[f"{guid}/snapshot.png"])), int)
    assert (np.ptp(pixels[:-40], axis=2) > 80).sum() > 1000, "the beam is drawn in colour"


def test_header_names_the_file_that_the_members_came_from(tmp_path):
    for name, offset in (("north", (0, 90_000, 0)), ("south", (0, 0, 0))):
        path = regular_frame(name=name, offset=offset).model.write(tmp_path / f"{name}.ifc")
        topics = markups(bcf_archive(ifcsteel.assess(path), "2.1")).values()
        assert {markup.findtext("Header/File/Filename") for markup in topics} == {f"{name}.ifc"}


@VERSIONS
def test_hostile_names_and_bad_global_ids_stay_valid_text(version, shared):
    grid = regular_frame(material="Steel <b>&\x01</b>")
    grid.model.file.by_type("IfcBeam")[0].GlobalId = "not a guid"
    project = {"members": [{"where": {"storey": "<i>&\x02"}, "origin": "UK"}]}
    content = bcf_archive(ifcsteel.assess(grid.model.file, project), version)
    assert_valid(content, version, shared)
    (guid,) = labelled(content, "unmatched-entry")
    assert "<i>&" in markups(content)[guid].findtext("Topic/Description")
