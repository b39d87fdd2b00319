"""What each output says of a section, a connection and a member, before any guideline's results."""

from functools import cache

from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.connection import Connection, ConnectionKind
from ifcsteel.model.member import ElementId
from ifcsteel.model.results import NO_RESULTS, Assessment, Results
from ifcsteel.model.section import Section

_NO_TORSION = NotAssessed("this outline gives no sound torsion property")


class Subjects:
    """Gives like things the same Results, so that a writer renders them once."""

    def __init__(self, assessment: Assessment) -> None:
        self._guidelines = assessment.guidelines
        self._building = assessment.building
        self._names: dict[object, str] = {}
        self.section = cache(_section_results)

    def steel(self, member: ElementId) -> Results:
        """As the first guideline that was run sees it."""
        return next(iter(self._guidelines.values())).steel.get(member, NO_RESULTS)

    def member(self, member: ElementId) -> dict[str, Results]:
        found = self._guidelines.items()
        return {name: own.members[member] for name, own in found if member in own.members}

    def connection(self, joint: str) -> dict[str, Results]:
        found = self._guidelines.items()
        return {name: own.connections[joint] for name, own in found if joint in own.connections}

    def connection_name(self, joint: Connection) -> str:
        member = self._building.member
        sections = (member[joint.member].section, joint.support and member[joint.support].section)
        like = (joint.kind, joint.axis, joint.facts, sections)
        if like not in self._names:
            self._names[like] = connection_name(joint, self._building)
        return self._names[like]

    def frame(self, frame: str) -> dict[str, Results]:
        found = self._guidelines.items()
        return {name: own.frames[frame] for name, own in found if frame in own.frames}


def building_name(building: Building) -> str:
    """An IfcProject's name is often a template's, so the file's stands in for one not given."""
    return building.table("building").text("name") or building.source.file_name


def connection_name(joint: Connection, building: Building) -> str:
    """Such as ``beam-column: 310UB40.4 to 250UC72.9 (major axis), welded``."""
    name = f"{joint.kind}: {building.member[joint.member].section.designation}"
    if joint.support is not None:
        name += f" to {building.member[joint.support].section.designation}"
    axis = f" ({joint.axis} axis)" if joint.axis else ""
    fixity = joint.facts.text("fixity") if joint.kind is ConnectionKind.BASE else None
    return f"{name}{axis}, {fixity or joint.type or 'not surveyed'}"


def _section_results(section: Section) -> Results:
    return Results(
        {
            "designation": section.designation,
            "shape": section.shape.value,
            "depth_mm": section.depth,
            "width_mm": section.width,
            "web_mm": section.web,
            "flange_mm": section.flange,
            "area_mm2": section.area,
            "ix_mm4": section.ix,
            "iy_mm4": section.iy,
            "zx_mm3": section.zx,
            "zy_mm3": section.zy,
            "sx_mm3": section.sx,
            "sy_mm3": section.sy,
            "j_mm4": _NO_TORSION if section.j is None else section.j,
            "iw_mm6": _NO_TORSION if section.iw is None else section.iw,
            "source": section.source.value,
        },
        notes=section.notes,
    )
