"""The elastic solver against closed forms and PyNiteFEA."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from ifcsteel.analysis.linear import lateral_stiffness, periods, solve
from ifcsteel.analysis.plane import (
    PINNED,
    RIGID,
    Element,
    Floor,
    NodeLoad,
    PlaneModel,
    Support,
    UnstableError,
)
from support.plane_models import grid_model

pytestmark = pytest.mark.usefixtures("either_size")

EA, EI, H, L = 2e9, 4e13, 4000.0, 6000.0


def cantilever(axial=0.0, base=RIGID, mass=0.0, leaning=0.0, **element):
    return PlaneModel(
        ((0, 0), (0, H)),
        (Element(0, 1, EA, EI, **element),),
        (Support(0, rotation=base),),
        (Floor((1,), H, True, mass, leaning),),
        (NodeLoad(1, y=-axial),),
        labels=("Post",),
    )


def braced(*ties):
    pins = (PINNED, PINNED)
    frame = grid_model(
        [0, L],
        [H],
        lambda *a: (Element(*a[2:], 1e14, EI), None),
        lambda *a: (Element(*a[2:], EA, EI, pins), None),
        base=PINNED,
    )
    rods = tuple(Element(*ends, 6e7, tension_only=True) for ends in ties)
    labels = ("Left", "Right", "Beam", *(f"Rod {ends}" for ends in ties))
    return replace(frame, elements=frame.elements + rods, labels=labels)


@pytest.mark.parametrize(
    ("model", "flexibility"),
    [
        (cantilever(), H**3 / 3 / EI),
        (cantilever(base=5e10), H**3 / 3 / EI + H**2 / 5e10),
        (cantilever(springs=(5e10, RIGID)), H**3 / 3 / EI + H**2 / 5e10),
        (cantilever(blocks=(500, 0)), (H - 500) ** 3 / 3 / EI),
        (cantilever(blocks=(0, 500)), (H**3 - 500**3) / 3 / EI),
        (cantilever(ga=2e8), H**3 / 3 / EI + H / 2e8),
    ],
    ids=["plain", "base spring", "end spring", "block at foot", "block at tip", "shear"],
)
def test_cantilever_flexibility(model, flexibility):
    assert lateral_stiffness(model)[0, 0] == approx(1 / flexibility)


def test_spring_relieves_the_fixed_end_moment():
    spring, w, clear = 2e10, 30.0, L - 600
    beam = Element(0, 1, EA, EI, (spring, spring), (300, 300), weight=w)
    found = solve(PlaneModel(((0, 0), (L, 0)), (beam,), (Support(0), Support(1, x=False))))
    hogging = w * clear**2 / 12 / (1 + 2 * EI / (spring * clear))
    assert found.moments[0] == approx([-hogging, -hogging])
    assert found.peak_moments[0] == approx(max(hogging, w * clear**2 / 8 - hogging))
    assert found.shears[0] == approx([w * clear / 2, -w * clear / 2])
    assert found.reactions[0, 1:] == approx([w * L / 2, hogging + w * 300 * (clear + 300) / 2])


@pytest.mark.parametrize("share", [0.1, 0.5, 0.9])
def test_p_delta_moments_inside_a_cantilever(share):
    axial = share * math.pi**2 * EI / (2 * H) ** 2
    k = math.sqrt(axial / EI)
    found = solve(cantilever(axial), [1e4], p_delta=True)
    assert found.floor_displacements[0] == approx(1e4 * (math.tan(k * H) - k * H) / (axial * k))
    assert abs(found.moments[0, 0]) == approx(1e4 * math.tan(k * H) / k)
    assert abs(found.moment_at(0, 0.5)) == approx(1e4 * math.sin(k * H / 2) / k / math.cos(k * H))
    assert found.reactions[0] == approx([-1e4, axial, 1e4 * math.tan(k * H) / k])


def test_leaning_column_softens_the_frame_and_loads_its_members():
    stiffness = 3 * EI / H**3
    model = cantilever(mass=20.0, leaning=0.2 * stiffness * H)
    assert abs(solve(model, [1e4], p_delta=True).moments[0, 0]) == approx(1e4 * H / 0.8)
    period = 2 * math.pi * math.sqrt(20 / (0.8 * stiffness))
    assert periods(model, p_delta=True) == approx([period])


@pytest.mark.parametrize("sense", [1, -1])
def test_one_rod_of_a_cross_works(sense):
    diagonal = math.hypot(L, H)
    model = braced((0, 3), (1, 2))
    assert lateral_stiffness(model, sense)[0, 0] == approx(6e7 * L**2 / diagonal**3, rel=1e-4)
    forces = solve(model, [sense * 1e4]).axial[3:]
    assert forces[::sense] == approx([1e4 * diagonal / L, 0], abs=0.1)


@pytest.mark.parametrize(
    ("model", "p_delta", "words"),
    [
        (braced(), False, "free to move: Left, Right$"),
        (braced((1, 2)), False, r"tension-only .*: Rod \(1, 2\)$"),
        (cantilever(base=PINNED), False, "free to move: Post"),
        (replace(cantilever(), supports=()), False, "free to move: Post"),
        (cantilever(1.01 * math.pi**2 * EI / (2 * H) ** 2), True, "buckles sideways.*Post"),
        (cantilever(1e10), True, "members buckle.*Post"),
        (cantilever(leaning=4 * EI / H**2), True, "buckles sideways.*Post"),
    ],
)
def test_unstable_models_name_their_members(model, p_delta, words):
    with pytest.raises(UnstableError, match=words):
        solve(model, [1e4], p_delta=p_delta)


def random_frame(seed):
    draw = random.Random(seed)

    def member(weight, start, end):
        springs = tuple(PINNED if weight and draw.random() < 0.25 else RIGID for _ in "ab")
        ea, ei = EA * draw.uniform(0.5, 2), EI * draw.uniform(0.5, 2)
        return Element(start, end, ea, ei, springs, weight=weight), None

    xs = np.cumsum([0] + [draw.uniform(4000, 9000) for _ in range(draw.randint(1, 4))])
    ys = np.cumsum([draw.uniform(3000, 4500) for _ in range(draw.randint(1, 4))])
    model = grid_model(
        xs,
        ys,
        lambda *a: member(0.0, *a[2:]),
        lambda *a: member(draw.uniform(5, 40), *a[2:]),
        rigid=False,
    )
    return replace(
        model,
        nodes=tuple(
            (x + draw.uniform(-500, 500), y + draw.uniform(-500, 500)) for x, y in model.nodes
        ),
        elements=(*model.elements, Element(0, len(xs) + 1, EA / 10)),
        gravity=(NodeLoad(len(model.nodes) - 1, 2e3, -8e4, 3e7),),
    ), [draw.uniform(1e4, 9e4) for _ in ys]


def in_pynite(model, forces):
    other = pytest.importorskip("Pynite").FEModel3D()
    other.add_material("m", 2e5, 8e4, 0.25, 0)
    held = {support.node for support in model.supports}
    for n, (x, y) in enumerate(model.nodes):
        other.add_node(f"N{n}", x, y, 0)
        other.def_support(f"N{n}", n in held, n in held, True, True, True, n in held)
    for n, e in enumerate(model.elements):
        inertia = (e.ei or EI) / 2e5
        other.add_section(f"S{n}", e.ea / 2e5, inertia, inertia, inertia)
        other.add_member(f"M{n}", f"N{e.start}", f"N{e.end}", "m", f"S{n}")
        first, second = (spring == PINNED or not e.ei for spring in e.springs)
        other.def_releases(f"M{n}", Rzi=first, Rzj=second)
        other.add_member_dist_load(f"M{n}", "FY", -e.weight, -e.weight)
    for node, *loads in model.gravity:
        for direction, load in zip(("FX", "FY", "MZ"), loads, strict=True):
            other.add_node_load(f"N{node}", direction, load)
    for floor, force in zip(model.floors, forces, strict=True):
        for node in floor.nodes:
            other.add_node_load(f"N{node}", "FX", force / len(floor.nodes))
    other.analyze_linear(check_stability=False)
    return other


@pytest.mark.parametrize("seed", range(12))
def test_random_frames_agree_with_pynite(seed):
    model, forces = random_frame(seed)
    ours, other = solve(model, forces), in_pynite(model, forces)
    for n, node in enumerate(other.nodes.values()):
        moves = [node.DX["Combo 1"], node.DY["Combo 1"], node.RZ["Combo 1"]]
        assert ours.displacements[n] == approx(moves, rel=1e-6, abs=1e-9)
    for n, *_ in model.supports:
        node = other.nodes[f"N{n}"]
        held = [node.RxnFX["Combo 1"], node.RxnFY["Combo 1"], node.RxnMZ["Combo 1"]]
        assert ours.reactions[n] == approx(held, rel=1e-6, abs=1)
    for n, member in enumerate(other.members.values()):
        length = member.L()
        assert ours.axial[n] == approx(-member.axial(length / 2), rel=1e-6, abs=0.01)
        assert abs(ours.shears[n, 0]) == approx(abs(member.shear("Fy", 0)), rel=1e-6, abs=0.01)
        for at in (0, 0.3, 1):
            expected = abs(member.moment("Mz", at * length))
            assert abs(ours.moment_at(n, at)) == approx(expected, rel=1e-6, abs=1)
