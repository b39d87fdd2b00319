"""From an open model to its Contents."""

import re
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from ifcsteel import limits
from ifcsteel.errors import InputError
from ifcsteel.model.building import Source
from ifcsteel.model.member import ElementId, Member
from ifcsteel.progress import Progress, silent
from ifcsteel.reading import notices
from ifcsteel.reading.census import MEMBER_CLASSES, Census
from ifcsteel.reading.contents import Contents
from ifcsteel.reading.damage import damaged_elements
from ifcsteel.reading.files import OpenModel
from ifcsteel.reading.geometry.faults import GEOMETRY_FAULTS
from ifcsteel.reading.members import Members
from ifcsteel.reading.reader import Reader
from ifcsteel.reading.relations import element_id, links, of_type, text_of
from ifcsteel.reading.surroundings import Surroundings, read_surroundings

_GLOBAL_ID = re.compile(r"[0-3][0-9A-Za-z_$]{21}")
_PROGRESS_EVERY = 500


def read_contents(
    model: OpenModel,
    year: int | None = None,
    origin: str | None = None,
    progress: Progress = silent,
) -> Contents:
    """``year`` and ``origin`` choose among catalogue sections of one size."""
    elements = of_type(model.file, *MEMBER_CLASSES)
    if len(elements) > limits.MEMBERS:
        raise InputError(
            f"{model.name} has {len(elements)} beams, columns and members, more than the limit "
            f"of {limits.MEMBERS}; export one building at a time"
        )
    reader = Reader(model.file)
    census = Census(reader, Members(reader, year, origin), damaged_elements(model))
    for count, element in enumerate(elements):
        if count % _PROGRESS_EVERY == 0:
            progress("Reading members", 0.9 * count / len(elements))
        census.take(element)
    census.finish()
    members = census.members()
    progress("Reading slabs, walls and plates", 0.9)
    around = read_surroundings(reader, census.parts) if members else Surroundings()
    _note_file(model, reader, members, len(elements))
    return Contents(
        source=_source(model),
        members=members,
        skipped=tuple(sorted(census.skipped, key=lambda skipped: skipped.id)),
        storeys=_storeys(reader),
        slabs=around.slabs,
        walls=around.walls,
        solids=around.solids,
        relations=_connected(model.file, members, census.stand_ins),
        inputs=_inputs(reader, census.stand_ins),
        findings=reader.notices.findings(),
    )


def _source(model: OpenModel) -> Source:
    project = next(iter(model.file.by_type("IfcProject")), None)
    exporter = ""
    with suppress(AttributeError, RuntimeError):
        exporter = text_of(model.file.header.file_name.originating_system)
    applications = (text_of(entity[2]) for entity in model.file.by_type("IfcApplication"))
    return Source(
        file_name=model.name,
        schema=model.schema,
        exporter=next(filter(None, applications), exporter),
        project_global_id="" if project is None else text_of(project[0]),
        project_name="" if project is None else text_of(project[2]),
        checksums=((model.name, model.sha256),),
    )


def _storeys(reader: Reader) -> tuple[tuple[str, float], ...]:
    """Elevations are in world coordinates, as the members are."""
    placed, stated = [], []
    for storey in of_type(reader.file, "IfcBuildingStorey"):
        with suppress(*GEOMETRY_FAULTS):
            level = float(reader.bodies.placements.world(storey[5])[2, 3])
            stated.append((text_of(storey[2]), level + (storey.Elevation or 0) * reader.units.mm))
            placed.append((text_of(storey[2]), level))
    # Some exporters place every storey at the building's origin and state only its elevation.
    is_stacked = len(placed) > 1 and len({round(level) for _, level in placed}) == 1
    return tuple(sorted(stated if is_stacked else placed, key=lambda storey: storey[::-1]))


def _connected(
    file: Any, members: tuple[Member, ...], stand_ins: Mapping[ElementId, ElementId]
) -> tuple[tuple[ElementId, ElementId], ...]:
    known = {member.id: member.id for member in members}
    known |= {copy: kept for copy, kept in stand_ins.items() if kept in known}
    pairs = set()
    for pair in links(file, "IfcRelConnectsElements", 5, 6):
        one, other = (known.get(element_id(element)) for element in pair)
        if one and other and one != other:
            pairs.add((min(one, other), max(one, other)))
    return tuple(sorted(pairs))


def _inputs(
    reader: Reader, stand_ins: Mapping[ElementId, ElementId]
) -> dict[ElementId, dict[str, object]]:
    """What was said of a copy that is skipped holds for the member that stands for it."""
    inputs = reader.properties.inputs()
    for copy, kept in sorted(stand_ins.items()):
        if copy in inputs:
            inputs[kept] = inputs.pop(copy) | inputs.get(kept, {})
    return inputs


def _note_file(model: OpenModel, reader: Reader, members: tuple[Member, ...], seen: int) -> None:
    add = reader.notices.add
    if model.faults:
        examples = "; ".join(fault[:160] for fault in model.faults[:3])
        message = f"The parser reported faults ({len(model.faults)} in all), such as: {examples}."
        add(notices.DAMAGED_FILE, "entities", message)
    if "LENGTHUNIT" not in reader.units.declared:
        add(notices.NO_UNIT, "length unit", "Lengths were taken to be in metres.")
    if not members:
        message = f"The model has {seen} beams, columns and members, and none is usable steel."
        add(notices.NO_STEEL, "model", message)
    counts = Counter(member.id.global_id for member in members)
    effect = "They are assessed, but a viewer may select the wrong element for an issue."
    for member in members:
        if counts[member.id.global_id] > 1:
            add(notices.GLOBAL_ID, "repeated", f"Members share a GlobalId. {effect}", [member.id])
        elif not _GLOBAL_ID.fullmatch(member.id.global_id):
            add(notices.GLOBAL_ID, "malformed", f"GlobalIds are malformed. {effect}", [member.id])
