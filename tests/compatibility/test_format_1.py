"""Files stored with format 1 keep opening. They are never made again: that is their point."""

from pathlib import Path

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_psets

from ifcsteel.api import run
from ifcsteel.outputs import Request, earlier_issues, write_outputs
from support.bcf_archives import markups

STORED = Path(__file__).parent / "format1"


@pytest.fixture(scope="module")
def again(tmp_path_factory):
    done = run(STORED / "frame.assessed.ifc", STORED / "frame.toml", "both")
    previous = earlier_issues(STORED / "issues.bcf")
    request = Request(tmp_path_factory.mktemp("again"), ("ifc", "bcf"), previous=previous)
    return done.assessment, write_outputs(done, request)


def test_the_project_file_its_schedule_and_seismic_input_all_apply(again):
    assessment = again[0]
    building = assessment.building
    assert not [finding for finding in assessment.findings if finding.kind == "unmatched-entry"]
    assert building.year == 1970
    steels = {(m.role, m.facts.text("origin"), m.facts.text("grade")) for m in building.members}
    assert steels == {("column", "UK", "43A"), ("beam", None, None)}
    assert all(m.facts.flag("exposed") is False for m in building.members)
    details = {(joint.axis, joint.type) for joint in building.connections if joint.axis}
    assert details == {("major", "welded"), ("minor", "clip-angle")}


def test_stored_result_sets_are_replaced_and_keep_their_names(again):
    paths = (STORED / "frame.assessed.ifc", again[1]["ifc"])
    before, after = (ifcopenshell.open(str(path)) for path in paths)
    for element in before.by_type("IfcBeam") + before.by_type("IfcColumn"):
        was, now = get_psets(element), after.by_guid(element.GlobalId)
        assert len(now.IsDefinedBy) == len(was)
        for name in ("Seismic_Section", "Seismic_Steel", "Seismic_Input"):
            assert was[name].keys() <= get_psets(now)[name].keys()


def test_stored_topics_are_matched_and_keep_their_comments(again):
    def of_kind(topics, kind):
        return {guid for guid, markup in topics.items() if kind in markup.xpath("//Labels/text()")}

    before, after = (
        markups(path.read_bytes()) for path in (STORED / "issues.bcf", again[1]["bcf"])
    )
    assert before.keys() <= after.keys()
    for kind in ("unknown-steel", "weak-connection"):
        assert of_kind(before, kind) == of_kind(after, kind) != set()
    for guid in of_kind(after, "unknown-steel"):
        assert after[guid].find("Topic").get("TopicStatus") == "Open"
        assert "Mill marks are being looked for" in after[guid].xpath("//Comment/Comment/text()")
