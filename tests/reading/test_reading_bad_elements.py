"""An element that cannot be read is skipped, and stops no other."""

import pytest

import shapes
from ifcsteel import limits
from support.scenes import findings_of


def cyclic_placement(scene):
    placement = scene.beam().ObjectPlacement
    placement.PlacementRelTo = scene.new("IfcLocalPlacement", placement, scene.axes())


def deep_placement(scene):
    placement = scene.beam().ObjectPlacement
    for _ in range(limits.PLACEMENT_DEPTH * 20):
        placement.PlacementRelTo = scene.new("IfcLocalPlacement", None, scene.axes())
        placement = placement.PlacementRelTo


def cyclic_mapping(scene):
    item = scene.mapped(scene.extrusion())
    item.MappingSource.MappedRepresentation.Items = [item, item]
    scene.body(item)


def cyclic_boolean(scene):
    result = scene.cut(scene.extrusion(), scene.half_space((0, 0, 0), (0, 0, -1)))
    result.FirstOperand = result
    scene.body(result)


def no_profile(scene):
    solid = scene.extrusion()
    scene.body(solid)
    scene.file.remove(solid.SweptArea)


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (cyclic_placement, "refers to itself"),
        (deep_placement, "nested over"),
        (cyclic_mapping, "refers to itself"),
        (cyclic_boolean, "refers to itself"),
        (no_profile, "incomplete"),
        (lambda s: s.body(s.extrusion(length=0)), "no length"),
        (lambda s: s.body(s.extrusion(way=(0, 0, 0))), "directions"),
        (lambda s: s.body(s.extrusion(at=(1e300, 0, 0))), "not finite"),
        (lambda s: s.body(s.extrusion(s.shape("IShape", 200, 400, 10, 250))), "impossible"),
        (lambda s: s.body(s.cut(s.extrusion(), s.half_space((0, 0, -9), (0, 0, 1)))), "no length"),
        (
            lambda s: s.body(s.extrusion(s.outline([(0, 0), (90, 90), (90, 0), (0, 200)]))),
            "crosses itself",
        ),
    ],
)
def test_one_bad_element_is_skipped_and_reported(scene, spoil, reason):
    spoil(scene)
    sound = scene.beam(shapes.UB310, y=3000)
    contents = scene.read()
    assert [member.id.global_id for member in contents.members] == [sound.GlobalId]
    assert reason in contents.skipped[0].reason
    assert findings_of(contents, "unreadable-member")[0].elements == (contents.skipped[0].id,)
