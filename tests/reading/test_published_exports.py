"""Real exports, against the model-labelled counts and spot facts that come with them."""

import csv

import pytest
from pytest import approx

from ifcsteel.reading.elements import read_contents
from ifcsteel.reading.files import open_model


def rows(shared, name):
    with (shared / "models" / name).open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


@pytest.fixture(scope="module")
def exports(shared):
    read = {}
    for row in rows(shared, "manifest.csv"):
        model = open_model(shared / "models" / row["name"])
        kinds = ("IfcBeam", "IfcColumn", "IfcMember")
        ids = sorted(element.id() for kind in kinds for element in model.file.by_type(kind))
        read[row["name"]] = read_contents(model), ids, int(row["n_steel_members"])
    return read


def member_of(exports, name, step_id):
    return next(member for member in exports[name][0].members if member.id.step_id == step_id)


def test_every_element_is_a_member_or_skipped_once(exports):
    for name, (contents, ids, _) in exports.items():
        assert sorted(e.id.step_id for e in (*contents.members, *contents.skipped)) == ids, name


def test_recognition_rate(exports):
    counts = [(len(contents.members), listed) for contents, _, listed in exports.values()]
    total = sum(listed for _, listed in counts)
    assert sum(min(pair) for pair in counts) >= 0.95 * total
    assert sum(max(read - listed, 0) for read, listed in counts) <= 0.01 * total
    assert [read for read, listed in counts if not listed] == [0, 0]


def test_spot_facts(shared, exports):
    for fact in rows(shared, "spot_facts.csv"):
        members = exports[fact["name"]][0].members
        (member,) = (member for member in members if member.id.global_id == fact["global_id"])
        section = member.section
        sizes = [
            float(fact[f"{size}_mm"]) for size in ("depth", "width", "web", "flange", "length")
        ]
        found = [section.depth, section.width, section.web, section.flange, member.length]
        assert found == approx(sizes, rel=0.01), fact["global_id"]
        assert section.area == approx(float(fact["area_mm2"]), rel=0.05)
        assert section.designation.replace(" ", "") == fact["designation"].replace(" ", "")


def test_two_exports_of_one_frame_agree(exports):
    pair = (exports[f"revit2024-ifc4-3storey-uk-frame-{view}.ifc"][0] for view in ("dtv", "rv"))
    for one, other in zip(*(contents.members for contents in pair), strict=True):
        assert one.id.global_id == other.id.global_id
        assert (one.section.sx, one.length) == approx((other.section.sx, other.length), rel=0.01)
        ends = [sorted(zip(m.start, m.end, strict=True))[0] for m in (one, other)]
        assert sorted(ends[0]) == approx(sorted(ends[1]), abs=1)


def test_a_clipped_brace_has_its_clipped_length(exports):
    brace = member_of(exports, "revit2026-ifc4-braced-tower-segment.ifc", 1603)
    assert brace.length == approx(2716, abs=1)


def test_a_box_drawn_as_one_loop_is_not_filled(exports):
    section = member_of(exports, "tekla2023-ifc2x3-2storey-deltabeam.ifc", 2612).section
    assert section.area < section.depth * section.width / 7


def test_a_member_reaches_its_storey_through_its_assembly(exports):
    assert member_of(exports, "tekla20-ifc2x3-uk-single-storey-frame.ifc", 889).storey
