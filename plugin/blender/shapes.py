"""The objects that the extension adds: the steel of a model on disk, and the joint markers."""

from collections.abc import Callable
from functools import cache

import bpy
from mathutils import Matrix, Vector

from ifcsteel.model.member import Member, Point
from ifcsteel.model.section import Section

from .objects import GLOBAL_ID, STEP_ID
from .state import Session

_OWN = "ifcsteel"
"""The custom property that marks our collections, and the markers."""
_MM = 0.001
_FAR_M = 1000.0
_MARKER_RADIUS_M = 0.3
_MARKER_COLOUR = (1.0, 0.02, 0.35, 1.0)
_OCTAHEDRON = ((1, 0, 0), (0, 1, 0), (-1, 0, 0), (0, -1, 0), (0, 0, 1), (0, 0, -1))
_OCTAHEDRON_FACES = [face for a in range(4) for face in ((a, (a + 1) % 4, 4), ((a + 1) % 4, a, 5))]


def show_steel(scene: bpy.types.Scene, session: Session) -> None:
    """Each member as it was read: its section, drawn straight from end to end."""
    collection, place = _emptied(scene, "steel", "Seismic steel"), _placer(scene, session)
    prism = cache(_prism)
    # Blender keeps objects in order of name, and adding at the end is several times quicker.
    for member in sorted(session.digest.building.members, key=lambda one: _name(one).lower()):
        obj = bpy.data.objects.new(_name(member), prism(member.section))
        obj.matrix_world = _pose(member, place)
        obj[GLOBAL_ID], obj[STEP_ID] = member.id
        collection.objects.link(obj)


def remove_steel(scene: bpy.types.Scene) -> None:
    _remove(scene, "steel")


def show_markers(scene: bpy.types.Scene, session: Session) -> None:
    place = _placer(scene, session)
    centres = map(place, sorted({joint.position for joint in session.digest.weak_joints}))
    points = [centre + Vector(tip) * _MARKER_RADIUS_M for centre in centres for tip in _OCTAHEDRON]
    starts = range(0, len(points), len(_OCTAHEDRON))
    faces = [[start + at for at in face] for start in starts for face in _OCTAHEDRON_FACES]
    collection = _emptied(scene, "markers", "Seismic markers")
    mesh = bpy.data.meshes.new("Weak joints")
    mesh.from_pydata(points, [], faces)
    material = bpy.data.materials.get("Weak joint") or bpy.data.materials.new("Weak joint")
    mesh.materials.append(material)
    obj = bpy.data.objects.new("Weak joints", mesh)
    material.diffuse_color = obj.color = _MARKER_COLOUR
    obj.show_in_front = obj.hide_select = True
    obj[_OWN] = "markers"
    collection.objects.link(obj)


def remove_markers(scene: bpy.types.Scene) -> None:
    _remove(scene, "markers")


def _placer(scene: bpy.types.Scene, session: Session) -> Callable[[Point], Vector]:
    """From the model's mm to Blender's metres. The shift comes first: Vector has only 7 digits."""
    if live := session.baseline.model():
        origin, x_axis = live.origin(scene)
    else:
        first = next((one.start for one in session.digest.building.members), (0.0, 0.0, 0.0))
        origin, x_axis = [round(at * _MM) if abs(at * _MM) > _FAR_M else 0 for at in first], 1

    def place(point: Point) -> Vector:
        x, y, z = (at * _MM - start for at, start in zip(point, origin, strict=True))
        plan = complex(x, y) / x_axis
        return Vector((plan.real, plan.imag, z))

    return place


def _name(member: Member) -> str:
    return f"{member.name[:48] or member.ifc_class} #{member.id.step_id}"


def _pose(member: Member, place: Callable[[Point], Vector]) -> Matrix:
    start, up = place(member.start), Vector(member.up)
    along = place(member.end) - start
    axes = Matrix((up.cross(along).normalized(), up, along)).transposed()
    return Matrix.Translation(start) @ axes.to_4x4()


def _prism(section: Section) -> bpy.types.Mesh:
    """One metre long, along z."""
    points: list[Point] = []
    faces = []
    for ring in section.outline:
        corners = ring[:-1] if ring[0] == ring[-1] else ring
        near = list(range(len(points), len(points) + len(corners)))
        far = [at + len(corners) for at in near]
        points += [(x * _MM, y * _MM, z) for z in (0.0, 1.0) for x, y in corners]
        faces += [near[::-1], far]
        faces += [[near[at - 1], near[at], far[at], far[at - 1]] for at in range(len(corners))]
    mesh = bpy.data.meshes.new(section.designation)
    mesh.from_pydata(points, [], faces)
    return mesh


def _emptied(scene: bpy.types.Scene, kind: str, name: str) -> bpy.types.Collection:
    _remove(scene, kind)
    collection = bpy.data.collections.new(name)
    collection[_OWN] = kind
    scene.collection.children.link(collection)
    return collection


def _remove(scene: bpy.types.Scene, kind: str) -> None:
    """What the user has put in our collection moves to the scene's."""
    for collection in [c for c in scene.collection.children_recursive if c.get(_OWN) == kind]:
        ours = {obj for obj in collection.objects if STEP_ID in obj or _OWN in obj}
        for obj in set(collection.objects) - ours - set(scene.collection.objects):
            scene.collection.objects.link(obj)
        for child in set(collection.children) - set(scene.collection.children):
            scene.collection.children.link(child)
        meshes = {obj.data for obj in ours}
        bpy.data.batch_remove([*ours, collection])
        bpy.data.batch_remove([mesh for mesh in meshes if not mesh.users])
