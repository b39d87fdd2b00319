"""Members from bare geometry, for testing topology without an IFC file."""

import math
from dataclasses import replace
from functools import cache
from itertools import count, pairwise, product

import numpy as np

from ifcsteel.model.building import Slab, Source, Wall
from ifcsteel.model.member import ElementId, Member, Role, Steel
from ifcsteel.reading.contents import Contents, Solid
from ifcsteel.reading.topology.connect import connect
from ifcsteel.reading.topology.frames import find_frames
from ifcsteel.sections.catalogue import section_named

# Depth by width: 308 x 305, 403 x 178, 251 x 146.
UC, UB, SMALL_UB = "310UC96.8", "410UB53.7", "250UB31.4"
TUBE, CHANNEL = "100x100x6SHS", "150PFC"
STEEL = Steel()
UNTURNED = ((1.0, 0.0, 0.0), (0.0, 1.0, 0.0), (0.0, 0.0, 1.0))
section = cache(section_named)


class Sticks:
    def __init__(self):
        self.members, self.slabs, self.walls, self.solids = [], [], [], []
        self.storeys, self.relations = [], []
        self._steps = count(1)

    def _id(self, name):
        return ElementId(name, next(self._steps))

    def add(self, name, start, end, size, role, up=(0, 0, 1), short=(0, 0), **fields):
        start, end = np.array(start, float), np.array(end, float)
        along = (end - start) / np.linalg.norm(end - start)
        start, end = start + along * short[0], end - along * short[1]
        up = up - along * np.dot(up, along)
        start, end, up = (tuple(v.tolist()) for v in (start, end, up / np.linalg.norm(up)))
        member = Member(
            self._id(name), name, "IfcMember", role, section(size), STEEL, start, end, up,
            math.dist(start, end), **fields,
        )  # fmt: skip
        self.members.append(member)
        return member.id

    def column(self, name, x, y, bottom, top, up=(1, 0, 0), **fields):
        return self.add(name, (x, y, bottom), (x, y, top), UC, Role.COLUMN, up, **fields)

    def beam(self, name, start, end, size=UB, **fields):
        return self.add(name, start, end, size, Role.BEAM, **fields)

    def brace(self, name, start, end, size=TUBE, **fields):
        return self.add(name, start, end, size, Role.BRACE, **fields)

    def solid(self, kind, centre, sizes):
        half = tuple(size / 2 for size in sizes)
        self.solids.append(Solid(self._id(kind), kind, centre, UNTURNED, half))

    def slab(self, x0, y0, x1, y1, bottom, thickness=120, holes=()):
        ring = ((x0, y0), (x1, y0), (x1, y1), (x0, y1))
        self.slabs.append(
            Slab(self._id("slab"), ring, holes, bottom, bottom + thickness, thickness)
        )

    def wall(self, start, end, bottom, top):
        self.walls.append(Wall(self._id("wall"), "Wall", start, end, bottom, top, 200))

    def remove(self, *names):
        self.members = [member for member in self.members if member.name not in names]

    def hint_all(self, role):
        self.members = [replace(member, role=role) for member in self.members]

    def contents(self):
        parts = ("storeys", "slabs", "walls", "solids", "relations")
        return Contents(
            Source(), tuple(self.members), (), *(tuple(getattr(self, p)) for p in parts)
        )

    def build(self, roles=None):
        building = connect(self.contents(), roles or {})
        return replace(building, frames=find_frames(building))


def frame(xs=(0, 6000), ys=(0,), zs=(3500,), short=166, by_storey=False, y_beam=SMALL_UB):
    """Columns ``C00``; beams ``X00.0`` and ``Y00.0``, tops aligned. ``zs``: X centrelines."""
    sticks = Sticks()
    tops = [z + section(UB).depth / 2 for z in zs]
    for (i, x), (j, y) in product(enumerate(xs), enumerate(ys)):
        if by_storey:
            for k, (bottom, top) in enumerate(pairwise([0, *tops])):
                sticks.column(f"C{i}{j}.{k}", x, y, bottom, top)
        else:
            sticks.column(f"C{i}{j}", x, y, 0, tops[-1])
        for k, z in enumerate(zs):
            if i + 1 < len(xs):
                sticks.beam(f"X{i}{j}.{k}", (x, y, z), (xs[i + 1], y, z), short=(short, short))
            if j + 1 < len(ys):
                z = tops[k] - section(y_beam).depth / 2
                sticks.beam(
                    f"Y{i}{j}.{k}", (x, y, z), (x, ys[j + 1], z), y_beam, short=(short, short)
                )
    return sticks


def held(building, name):
    """Kind and support of each connection that holds the member, sorted."""
    joints = [joint for joint in building.connections if joint.member.global_id == name]
    return sorted((j.kind.value, j.support.global_id if j.support else "") for j in joints)


def flagged(building):
    """The members of each finding, by its group."""
    return {f.group: sorted(e.global_id for e in f.elements) for f in building.findings}
