"""What stands around the steel: slabs, walls, concrete, footings, plates, bolts and welds."""

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from ifcsteel.model.building import Slab, Wall
from ifcsteel.model.section import Ring
from ifcsteel.reading import notices
from ifcsteel.reading.contents import Solid
from ifcsteel.reading.geometry.boxes import Box, Boxes, plan_outline
from ifcsteel.reading.geometry.faults import GEOMETRY_FAULTS, reason_for
from ifcsteel.reading.geometry.placements import as_point
from ifcsteel.reading.reader import Reader
from ifcsteel.reading.relations import element_id, of_type, text_of
from ifcsteel.reading.words import called

_SOLID_CLASSES = {
    "IfcFooting": "footing",
    "IfcMechanicalFastener": "bolt",
    "IfcFastener": "weld",
    "IfcPlate": "plate",
    "IfcDiscreteAccessory": "plate",
}
_THICKEST_STEEL_WALL = 50.0
_SMALLEST_PLATE_WALL = 1500.0
_LARGEST_PAD = 5000.0
_THINNEST_SLAB = 40.0
_UPRIGHT = 0.1


@dataclass(frozen=True, slots=True)
class Surroundings:
    slabs: tuple[Slab, ...] = ()
    walls: tuple[Wall, ...] = ()
    solids: tuple[Solid, ...] = ()


def read_surroundings(reader: Reader, parts: Iterable[tuple[Any, str]]) -> Surroundings:
    """``parts`` are the beams, columns and members that turned out to be a kind of Solid."""
    boxes = Boxes(reader.bodies)
    slabs: list[Slab] = []
    walls: list[Wall] = []
    kinds = [*parts, *_classed_solids(reader)]
    for element in of_type(reader.file, "IfcSlab", "IfcWall"):
        try:
            if (box := boxes.of(_with_layers(element))) is None:
                continue
            if element.is_a("IfcWall"):
                walls.append(_wall(reader, element, box))
            elif element.PredefinedType == "BASESLAB" and box.half_sizes.max() < _LARGEST_PAD / 2:
                kinds.append((element, "footing"))
            elif element.PredefinedType != "LANDING":
                slabs += _slabs(reader, element, box)
        except GEOMETRY_FAULTS as fault:
            reason = reason_for(fault)
            message = f"Each was left out because {reason}."
            reader.notices.add(notices.UNREAD_FLOOR, reason, message, [element_id(element)])
    solids = []
    for element, kind in kinds:
        # These are only evidence, and one that cannot be read changes no capacity.
        with suppress(*GEOMETRY_FAULTS):
            if (box := boxes.of([element])) is None:
                continue
            if kind == "plate" and _is_plate_wall(reader, element, box):
                walls.append(_wall(reader, element, box))
            else:
                x, y, z = map(as_point, box.axes)
                centre, half_sizes = as_point(box.centre), as_point(box.half_sizes)
                solids.append(Solid(element_id(element), kind, centre, (x, y, z), half_sizes))
    return Surroundings(
        tuple(sorted(slabs, key=lambda slab: slab.id)),
        tuple(sorted(walls, key=lambda wall: wall.id)),
        tuple(sorted(solids, key=lambda solid: solid.id)),
    )


def _classed_solids(reader: Reader) -> Iterable[tuple[Any, str]]:
    for element in of_type(reader.file, *_SOLID_CLASSES):
        number = element.id()
        kind = next(kind for name, kind in _SOLID_CLASSES.items() if element.is_a(name))
        words = called((text_of(element[2]),), reader.relations.assembly_class(number))
        if kind != "plate":
            yield element, kind
        elif not words.fitting and reader.materials.of(number).kind in ("", "steel"):
            yield element, words.solid or kind


def _with_layers(element: Any) -> list[Any]:
    """A slab or wall may leave its geometry to the layers that it is made of."""
    if element[6] is not None:
        return [element]
    parts = (part for whole in element.IsDecomposedBy for part in whole.RelatedObjects)
    return [part for part in parts if part.is_a("IfcBuildingElementPart")]


def _slabs(reader: Reader, element: Any, box: Box) -> list[Slab]:
    """None for sheeting, glass or boards, since a slab is taken to be a rigid diaphragm."""
    thickness = 2 * float(box.half_sizes[np.abs(box.axes[:, 2]).argmax()])
    kind = reader.materials.of(element.id()).kind
    is_heavy = kind in ("", "concrete", "masonry")
    if not is_heavy or thickness < _THINNEST_SLAB:
        what = "thin sheeting or finishes" if is_heavy else kind
        message = f"They are of {what}, so they neither stiffen the floor nor set its area."
        reader.notices.add(notices.LIGHT_FLOOR, what, message, [element_id(element)])
        return []
    bodies = reader.bodies
    outline = plan_outline(bodies, _with_layers(element))
    for opening in reader.relations.openings.get(element.id(), ()):
        with suppress(*GEOMETRY_FAULTS):
            outline = outline.difference(plan_outline(bodies, [opening]))
    return [
        Slab(
            element_id(element),
            _ring(part.exterior),
            tuple(_ring(hole) for hole in part.interiors),
            box.bottom,
            box.top,
            thickness,
        )
        for part in shapely.get_parts(outline)
        if part.area > 1
    ]


def _ring(boundary: Any) -> Ring:
    return tuple((x, y) for x, y in boundary.coords[:-1])


def _is_steel(reader: Reader, element: Any, box: Box) -> bool:
    number = element.id()
    kind = reader.materials.of(number, reader.properties.stated(number)).kind
    is_metal = kind == "steel" or (not kind and element.is_a("IfcPlate"))
    return bool(is_metal and 2 * box.half_sizes.min() <= _THICKEST_STEEL_WALL)


def _is_plate_wall(reader: Reader, element: Any, box: Box) -> bool:
    thin, narrow, _ = np.argsort(box.half_sizes)
    is_panel = 2 * box.half_sizes[narrow] >= _SMALLEST_PLATE_WALL
    return bool(is_panel and abs(box.axes[thin, 2]) < _UPRIGHT and _is_steel(reader, element, box))


def _wall(reader: Reader, element: Any, box: Box) -> Wall:
    corners = shapely.oriented_envelope(shapely.multipoints(box.points[:, :2] - box.centre[:2]))
    a, b, c = shapely.get_coordinates(corners)[:3]
    across, along = sorted((b - a, c - b), key=np.linalg.norm)
    middle = box.centre[:2] + (a + c) / 2
    start, end = sorted((x, y) for x, y in (middle + np.outer((-0.5, 0.5), along)).tolist())
    return Wall(
        element_id(element),
        text_of(element[2]),
        start,
        end,
        box.bottom,
        box.top,
        float(np.linalg.norm(across)),
        _is_steel(reader, element, box),
    )
