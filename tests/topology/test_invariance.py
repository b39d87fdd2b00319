"""The same steel gives the same building however it is placed, drawn or ordered."""

import math
import random
import time
from dataclasses import replace

import numpy as np
import pytest

from ifcsteel.model.member import ElementId
from support.sticks import SMALL_UB, frame


def random_building(rng):
    xs, ys = (np.cumsum([0, *rng.choices((4500, 6000, 7200), k=rng.randint(2, 3))]) for _ in "xy")
    zs = np.cumsum(rng.choices((3200, 3600, 4200), k=rng.randint(1, 3)))
    sticks = frame(xs, ys, zs, rng.choice((0, 166)), by_storey=rng.random() < 0.5)
    for k, (low, high) in enumerate(zip((0, *zs), zs, strict=False)):
        short, middle, half_link = (rng.choice((0, 400)),) * 2, xs[1] / 2, rng.choice((0, 500))
        sticks.brace(f"V{k}a", (0, 0, low), (middle - half_link, 0, high), short=short)
        sticks.brace(f"V{k}b", (xs[1], 0, low), (middle + half_link, 0, high), short=short)
        sticks.brace(f"D{k}a", (0, 0, low), (0, ys[1], high), short=short)
        sticks.brace(f"D{k}b", (0, ys[1], low), (0, 0, high), short=short)
        sticks.brace(f"plan{k}", (xs[1], ys[1], high), (xs[2], ys[2], high), short=short)
        sticks.beam(f"S{k}", (middle, 0, high + 76), (middle, ys[-1], high + 76), SMALL_UB)
        sticks.beam(f"arm{k}", (xs[-1], 0, high), (xs[-1] + 1500, 0, high))
    sticks.remove(rng.choice(sticks.members).name)
    return sticks


def moved(sticks, rng, angle):
    cos, sin = math.cos(angle), math.sin(angle)
    turn = np.array([[cos, -sin, 0], [sin, cos, 0], [0, 0, 1]])
    offset = np.array([1.75e9, 5.43e9, rng.uniform(-1e5, 1e6)])
    members = []
    for step, member in enumerate(rng.sample(sticks.members, len(sticks.members))):
        ends = [tuple((turn @ p + offset) / 25.4 * 25.4) for p in (member.start, member.end)]
        rng.shuffle(ends)
        up = tuple(turn @ member.up * rng.choice((1, -1)))
        members.append(
            replace(member, id=ElementId(member.name, step), start=ends[0], end=ends[1], up=up)
        )
    sticks.members = members
    return sticks


def names(ids):
    return sorted(element.global_id for element in ids)


def fingerprint(building):
    at_node = {}
    for member in building.members:
        for node in {node for span in member.spans for node in span.nodes}:
            at_node.setdefault(node, []).append(member.id)
    return {
        "members": sorted(
            (
                m.name,
                m.role,
                m.storey,
                sorted((round(s.length + 0.01), round(s.clear_length + 0.01)) for s in m.spans),
            )
            for m in building.members
        ),
        "nodes": sorted(names(members) for members in at_node.values()),
        "joints": sorted(
            (j.member.global_id, j.kind, j.support.global_id if j.support else "", j.axis or "")
            for j in building.connections
        ),
        "levels": [
            (
                round(level.elevation - building.ground),
                names(level.beams),
                names(level.plan_bracing),
            )
            for level in building.levels
        ],
        "frames": sorted(
            (
                names(f.members),
                f.system,
                sorted((b.level, b.pattern, len(b.links)) for b in f.braced_bays),
            )
            for f in building.frames
        ),
        "findings": [(finding.id, names(finding.elements)) for finding in building.findings],
    }


@pytest.mark.parametrize("seed", range(40))
def test_results_do_not_depend_on_placement_sense_or_order(seed):
    rng = random.Random(seed)
    sticks = random_building(rng)
    plain = sticks.build()
    angle = rng.uniform(-math.pi, math.pi)
    other = moved(sticks, rng, angle).build()
    assert fingerprint(other) == fingerprint(plain)
    nearest = (angle + math.pi / 4) % (math.pi / 2) - math.pi / 4
    assert other.x_axis == pytest.approx((math.cos(nearest), math.sin(nearest)), abs=1e-6)
    if abs(angle) < math.pi / 4:
        assert [(f.id, names(f.members)) for f in other.frames] == [
            (f.id, names(f.members)) for f in plain.frames
        ]


@pytest.mark.parametrize("seed", range(10))
def test_the_node_graph_is_an_analysis_model(seed):
    rng = random.Random(seed)
    building = moved(random_building(rng), rng, 0.4).build()
    nodes = {m.id: [node for span in m.spans for node in span.nodes] for m in building.members}
    assert set().union(*nodes.values()) == set(range(len(building.nodes)))
    for joint in building.connections:
        assert joint.node in nodes[joint.member]
        assert joint.support is None or joint.node in nodes[joint.support]
        assert joint.end is None or joint.node == nodes[joint.member][-joint.end]
    for member in building.members:
        first = building.nodes[nodes[member.id][0]]
        assert math.dist(first, member.start) < math.dist(first, member.end)
        assert all(span.length > 100 for span in member.spans)


def test_time_grows_in_step_with_the_number_of_storeys():
    def seconds(storeys):
        grid = range(0, 48000, 6000)
        sticks = frame(grid, grid, range(3500, 3500 * storeys + 1, 3500), by_storey=True)
        start = time.process_time()
        assert len(sticks.build().levels) == storeys
        return time.process_time() - start

    assert seconds(40) < 3 * 8 * seconds(5)
