"""What is a member, what it is made of, and what stands around it."""

from dataclasses import replace

import pytest
from pytest import approx

import shapes
from ifcsteel.model.member import Role
from profiles import Profile
from support.scenes import Scene, findings_of, rectangle

FLAT = Profile("", "flat", 90, 12)
BLOCK = Profile("", "flat", 400, 300)


@pytest.mark.parametrize(
    ("given", "reason", "solid"),
    [
        ({"profile": BLOCK, "material": "Stahlbeton"}, "concrete", "concrete"),
        ({"material": "Glulam GL24h"}, "timber", None),
        ({"material": None, "name": "Aluminium beam"}, "aluminium", None),
        ({"profile": BLOCK, "material": None}, "no steel is named", None),
        ({"profile": BLOCK}, "solid block", None),
        ({"profile": shapes.SHS100, "name": "Rectangular Mullion:50"}, "curtain wall", None),
        ({"profile": shapes.EA100, "length": 250}, "cleat", "cleat"),
        ({"profile": shapes.ROD20, "length": 400}, "short bar", "bolt"),
        ({"profile": shapes.ROD20, "length": 1200, "name": "ANKER_M20"}, "anchor", "bolt"),
        ({"profile": FLAT, "length": 400}, "plate", "plate"),
        ({"profile": FLAT}, "strip", None),
    ],
)
def test_what_is_no_member(scene, given, reason, solid):
    scene.beam(y=3000)
    scene.beam(**given)
    contents = scene.read()
    assert len(contents.members) == 1
    assert reason in contents.skipped[0].reason
    assert [part.kind for part in contents.solids] == ([solid] if solid else [])


@pytest.mark.parametrize(
    "given",
    [
        {"material": None},
        {"name": "Plate girder"},
        {"name": "Concrete floor beam 410UB53.7", "material": None},
        {"name": "Beam with end plates and bolts"},
        {"name": "Stair trimmer beam"},
        {"length": 450},
        {"ifc_class": "IfcBeamStandardCase"},
        {"ifc_class": "IfcPile"},
    ],
)
def test_what_is_a_member(scene, given):
    scene.beam(**given)
    assert scene.only().section.designation == "410UB53.7"


@pytest.mark.parametrize("profile", [FLAT, shapes.ROD20])
@pytest.mark.parametrize("end", [(6000, 0, 3500), (6000, 5000, 0)])
def test_rod_and_flat_braces_are_members(scene, profile, end):
    scene.beam(y=-500)
    scene.member("IfcMember", profile, (0, 0, 0), end, material=None)
    assert len(scene.read().members) == 2


def test_parts_of_a_stair_are_known_by_their_assembly(scene):
    scene.relate("Aggregates", scene.new("IfcStair"), [scene.beam(shapes.PFC200)])
    assert "stair" in scene.reason()


def test_a_steel_section_given_a_concrete_material_is_not_lost_in_silence(scene):
    scene.beam(name="410UB53.7", material="Concrete")
    assert len(findings_of(scene.read(), "unreadable-member")) == 1


def test_no_steel_is_a_result(scene):
    scene.beam(BLOCK, material="Concrete")
    assert [finding.kind for finding in scene.read().findings] == ["no-steel"]


def test_a_member_exported_uncut_and_cut_counts_once(scene):
    uncut = scene.beam()
    cut = scene.member("IfcBeam", shapes.UB410, (5900, 0, 0), (100, 0, 0))
    scene.properties([uncut], "Seismic_Input", {"Grade": "250"})
    contents = scene.read()
    (member,), (skipped,) = contents.members, contents.skipped
    assert (member.length, skipped.id.global_id) == (approx(5800), uncut.GlobalId)
    assert cut.GlobalId in skipped.reason
    assert len(findings_of(contents, "duplicate-member")[0].elements) == 2
    assert contents.inputs == {member.id: {"Grade": "250"}}


def test_of_several_in_one_place_the_lightest_is_kept(scene):
    for profile in (shapes.UB460, shapes.UB310, shapes.UB410, shapes.UB310):
        scene.beam(profile)
    assert [member.section.designation for member in scene.read().members] == ["310UB40.4"]


def test_neighbours_are_not_duplicates(scene):
    scene.beam(shapes.EA100)
    scene.beam(shapes.EA100, y=60)
    scene.member("IfcBeam", shapes.EA100, (5900, 0, 0), (12000, 0, 0))
    scene.member("IfcBeam", shapes.EA100, (0, 0, -2000), (6000, 0, 2000))
    assert len(scene.read().members) == 4


def test_a_beam_that_lost_its_name_and_material_keeps_its_section(scene):
    scene.beam(material="S275", name="A")
    scene.beam(replace(shapes.UB410, name=""), y=3000, material=None, name="B")
    named, bare = sorted(scene.read().members, key=lambda member: member.name)
    assert bare.section.sx == approx(named.section.sx)
    assert (named.steel.grade, bare.steel.grade, bare.steel.nominal_fy) == ("S275", None, None)


def test_a_steel_shaped_proxy_is_listed_and_not_assessed(scene):
    proxy = scene.beam(ifc_class="IfcBuildingElementProxy")
    scene.beam(BLOCK, y=3000, ifc_class="IfcBuildingElementProxy", material=None)
    contents = scene.read()
    (finding,) = findings_of(contents, "steel-proxy")
    assert (contents.members, [e.global_id for e in finding.elements]) == ((), [proxy.GlobalId])


def test_like_name_conflicts_make_one_finding(scene):
    for y in (0, 3000):
        scene.beam(replace(shapes.UB410, name="460UB74.6"), y=y)
    (finding,) = findings_of(scene.read(), "model-conflict")
    assert len(finding.elements) == 2
    assert "460UB74.6" in finding.message
    assert "geometry was used" in finding.message


def test_bad_global_ids_work_and_are_reported(scene):
    for y, global_id in enumerate(["0" * 22, "0" * 22, "beam 7"]):
        scene.beam(y=3000 * y).GlobalId = global_id
    contents = scene.read()
    assert len({member.id for member in contents.members}) == 3
    groups = {f.group: len(f.elements) for f in findings_of(contents, "bad-global-id")}
    assert groups == {"repeated": 2, "malformed": 1}


def with_yield(scene, material, value):
    scene.beam(material=material)
    (entity,) = scene.file.by_type("IfcMaterial")
    if scene.file.schema == "IFC2X3":
        scene.new("IfcMechanicalSteelMaterialProperties", Material=entity, YieldStress=value)
    else:
        stated = scene.typed_properties("", YieldStress=("IfcPressureMeasure", value))
        scene.new("IfcMaterialProperties", "Pset_MaterialSteel", None, stated.HasProperties, entity)


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4"])
@pytest.mark.parametrize("value", [248.2, 248.2e3, 248.2e6, 36.0, 36000.0])
def test_yield_stress_in_any_unit(schema, value):
    scene = Scene(schema=schema)
    with_yield(scene, "Steel", value)
    assert scene.only().steel.nominal_fy == approx(248.2, rel=1e-3)


@pytest.mark.parametrize(
    ("material", "fy", "kept"), [("S275", 355.0, ("S275", None)), ("S355", 235.0, (None, 235))]
)
def test_of_two_strengths_the_weaker_is_kept(scene, material, fy, kept):
    with_yield(scene, material, fy)
    steel = scene.only().steel
    assert (steel.grade, steel.nominal_fy) == kept
    assert len(findings_of(scene.read(), "model-conflict")) == 1


def test_material_comes_from_the_type_and_storey_from_the_assembly(scene):
    scene.storey("Level 1", 3500)
    beam, kind = scene.beam(material=None), scene.new("IfcBeamType")
    assembly = scene.beam(ifc_class="IfcElementAssembly", storey="Level 1")
    scene.relate("DefinesByType", [beam], kind)
    scene.relate("AssociatesMaterial", [kind], scene.new("IfcMaterial", "Cast iron"))
    scene.relate("Aggregates", assembly, [beam])
    assert (scene.only().steel.metal, scene.only().storey) == ("cast-iron", "Level 1")
    assert scene.read().storeys == (("Level 1", 3500),)


def test_earlier_results_are_never_input(scene):
    beam = scene.beam(replace(shapes.UB410, name=""))
    scene.properties([beam], "Seismic_Steel", {"Grade": "S355", "Fy": 400.0})
    scene.properties([beam], "Seismic_Section", {"Designation": "460UB74.6"})
    contents = scene.read()
    steel = contents.members[0].steel
    assert (steel.grade, steel.nominal_fy, contents.inputs, contents.findings) == (
        None,
        None,
        {},
        (),
    )


def test_seismic_input_over_its_type_in_the_units_of_its_names():
    scene = Scene(unit="m")
    beam = scene.beam()
    of_type = scene.typed_properties(
        "Seismic_Input", Origin=("IfcLabel", "UK"), Grade=("IfcLabel", "43A")
    )
    own = scene.typed_properties(
        "Seismic_Input",
        Grade=("IfcLabel", "50B"),
        Encased=("IfcBoolean", False),
        WeldLegMm=("IfcLengthMeasure", 0.008),
        BucklingLengthMm=("IfcReal", 4000.0),
        NominalFyMpa=("IfcPressureMeasure", 355e6),
        NominalFuMpa=("IfcPressureMeasure", 490.0),
    )
    scene.relate("DefinesByType", [beam], scene.new("IfcBeamType", HasPropertySets=[of_type]))
    scene.relate("DefinesByProperties", [beam], own)
    assert scene.read().inputs[scene.only().id] == {
        "Origin": "UK",
        "Grade": "50B",
        "Encased": False,
        "WeldLegMm": 8,
        "BucklingLengthMm": 4000,
        "NominalFyMpa": 355,
        "NominalFuMpa": 490,
    }


def test_relations_join_members(scene):
    one, other = scene.beam(), scene.beam(y=3000)
    scene.relate("ConnectsElements", None, one, other)
    contents = scene.read()
    assert contents.relations == (tuple(member.id for member in contents.members),)


@pytest.mark.parametrize("as_mesh", [False, True])
def test_slab_with_an_opening(scene, as_mesh):
    scene.beam()
    ring = [(0, 0), (6000, 0), (6000, 2000), (3000, 2000), (3000, 5000), (0, 5000)]
    slab = scene.slab(ring, 350, 150)
    if as_mesh:
        mesh = scene.loft([[(x, y, z) for x, y in ring] for z in (0, 150)])
        slab.Representation.Representations[0].Items = [mesh]
    cutter = scene.slab(rectangle(500, 500, 1500, 1500), 400, 300)
    scene.relate(
        "VoidsElement",
        slab,
        scene.new("IfcOpeningElement", None, None, None, None, None, cutter[5], cutter[6]),
    )
    cutter.Representation = None
    (read,) = scene.read().slabs
    assert (read.bottom, read.top, read.thickness) == approx((200, 350, 150))
    assert (set(read.outline), set(read.holes[0])) == (
        set(ring),
        set(rectangle(500, 500, 1500, 1500)),
    )


@pytest.mark.parametrize(
    ("material", "thickness", "is_steel"), [("Brick", 230, False), ("S275", 6, True)]
)
def test_walls(scene, material, thickness, is_steel):
    scene.beam()
    scene.wall((0, 0, 100), (3000, 4000, 100), 3000, thickness, material=material)
    (wall,) = scene.read().walls
    assert [*wall.start, *wall.end] == approx([0, 0, 3000, 4000], abs=0.01)
    assert (wall.bottom, wall.top, wall.thickness) == approx((100, 3100, thickness))
    assert wall.is_steel is is_steel


@pytest.mark.parametrize(
    ("layers", "thickness", "count"),
    [
        (["Timber"], 200, 0),
        (["Steel sheet", "Insulation"], 120, 0),
        (["Default"], 2, 0),
        (["Oak flooring", "Concrete"], 150, 1),
        (["Concrete", "Steel deck"], 150, 1),
    ],
)
def test_only_a_heavy_floor_is_a_slab(scene, layers, thickness, count):
    scene.beam()
    slab = scene.slab(rectangle(0, 0, 6000, 5000), 350, thickness)
    made_of = next(r for r in scene.file.by_type("IfcRelAssociatesMaterial") if slab in r[4])
    materials = [scene.new("IfcMaterial", layer) for layer in layers]
    made_of.RelatingMaterial = scene.new("IfcMaterialList", materials)
    contents = scene.read()
    assert (len(contents.slabs), len(findings_of(contents, "light-floor"))) == (count, 1 - count)


def test_a_large_upright_plate_is_a_wall_and_a_small_one_a_solid(scene):
    scene.beam(y=3000)
    scene.beam(Profile("", "flat", 3000, 5), ifc_class="IfcPlate")
    scene.beam(Profile("", "flat", 300, 12), length=200, ifc_class="IfcPlate")
    contents = scene.read()
    (wall,), (plate,) = contents.walls, contents.solids
    assert (wall.is_steel, wall.thickness) == (True, approx(5))
    assert (plate.centre, sorted(plate.half_sizes)) == (approx((100, 0, 0)), approx([6, 100, 150]))


def analysis_member(scene, start, end, pinned_at=None):
    def topology(item):
        drawn = scene.new("IfcTopologyRepresentation", None, "Reference", None, [item])
        return scene.new("IfcProductDefinitionShape", None, None, [drawn])

    def vertex(at):
        return scene.new("IfcVertexPoint", scene.point(*at))

    edge = topology(scene.new("IfcEdge", vertex(start), vertex(end)))
    curve = scene.new(
        "IfcStructuralCurveMember", "0" * 22, Representation=edge, Axis=scene.direction(0, 0, 1)
    )
    profile = scene.shape("IShape", 200, 400, 10, 20)
    made_of = scene.new("IfcMaterialProfile", None, None, scene.new("IfcMaterial", "S275"), profile)
    scene.relate(
        "AssociatesMaterial", [curve], scene.new("IfcMaterialProfileSet", None, None, [made_of])
    )
    if pinned_at:
        node = scene.new("IfcStructuralPointConnection", Representation=topology(vertex(pinned_at)))
        pin = scene.new(
            "IfcBoundaryNodeCondition", RotationalStiffnessY=scene.new("IfcBoolean", False)
        )
        scene.relate("ConnectsStructuralMember", curve, node, pin)
    return curve


def test_an_analysis_member_is_used_only_where_it_has_no_twin(scene):
    scene.beam()
    analysis_member(scene, (-150, 0, 200), (3000, 0, 200))
    analysis_member(scene, (3000, 0, 200), (6150, 0, 200))
    analysis_member(scene, (0, 3000, 0), (6000, 3000, 0), pinned_at=(6000, 3000, 0))
    contents = scene.read()
    members = {member.ifc_class: member for member in contents.members}
    alone = members["IfcStructuralCurveMember"]
    assert len(contents.members) == 2
    assert (alone.released, alone.steel.grade, alone.up) == (
        (None, True),
        "S275",
        approx((0, 0, 1)),
    )
    groups = [finding.group for finding in findings_of(contents, "analysis-model")]
    assert groups == ["analysis members", "physical members"]


def test_a_beam_without_a_body_takes_its_analysis_members_line(scene):
    beam = scene.beam()
    beam.Representation = None
    assert "no body" in scene.reason()
    halves = [
        analysis_member(scene, (0, 0, 0), (2500, 0, 0), pinned_at=(0, 0, 0)),
        analysis_member(scene, (6000, 0, 0), (2500, 0, 0)),
    ]
    scene.relate("AssignsToProduct", halves, None, beam)
    member = scene.only()
    assert (member.role, member.length, member.released) == (Role.BEAM, approx(6000), (True, None))
