"""The pushover against plastic theory."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

from ifcsteel.analysis.curve import Change, Stop
from ifcsteel.analysis.plane import (
    PINNED,
    Backbone,
    Element,
    Floor,
    Hinge,
    NodeLoad,
    PlaneModel,
    Support,
    UnstableError,
    Yielding,
)
from ifcsteel.analysis.pushover import push
from support.plane_models import grid_model

pytestmark = pytest.mark.usefixtures("either_size")

EA, EI, H, L, MP = 2e9, 4e13, 4000.0, 6000.0, 2e8
STIFFNESS, STRENGTH = 3 * EI / H**3, MP / H


def posts(*backbones, leaning=0.0):
    """Cantilevers tied at their tops."""
    count = len(backbones)
    return PlaneModel(
        tuple((L * i, y) for y in (0, H) for i in range(count)),
        tuple(Element(i, count + i, EA, EI) for i in range(count)),
        tuple(Support(i) for i in range(count)),
        (Floor(tuple(range(count, 2 * count)), H, leaning=leaning),),
        hinges=tuple(Hinge(i, Yielding.START, b, b) for i, b in enumerate(backbones)),
    )


@pytest.mark.parametrize("sense", [1, -1])
def test_a_hinge_follows_its_whole_backbone(sense):
    curve = push(posts(Backbone(MP, 0.01, 0.4, 0.03, 1.2)), [1], sense)
    at_yield = STRENGTH / STIFFNESS
    assert [event.kind for event in curve.events] == list(Change)
    assert [event.positive for event in curve.events] == [sense < 0] * 3
    roofs = [at_yield, 1.2 * at_yield + 0.01 * H, 0.4 * at_yield + 0.03 * H]
    assert [event.roof for event in curve.events] == approx(roofs)
    assert [event.shear / STRENGTH for event in curve.events] == approx([1, 1.2, 0.4])
    assert abs(curve.at(100).plastic[0]) == approx((100 - 0.4 * at_yield) / H)
    assert curve.stopped is Stop.NO_STRENGTH


def test_a_brittle_hinge_drops_and_the_rest_carry_on():
    curve = push(posts(Backbone(MP / 2, 0.0), Backbone(MP)), [1])
    assert curve.first(Change.EXHAUSTED).shear == approx(STRENGTH)
    assert curve.at(0.6 * STRENGTH / STIFFNESS).shear == approx(0.6 * STRENGTH)
    assert (curve.shear[-1], curve.roof[-1]) == approx((STRENGTH, 0.05 * H))
    assert curve.stopped is Stop.DRIFT


def test_p_delta_uses_up_the_strength():
    curve = push(posts(Backbone(MP), leaning=2e6), [1])
    assert curve.at(60).shear == approx((MP - 2e6 * 60) / H)
    assert curve.roof[-1] == approx(MP / 2e6)
    assert curve.stopped is Stop.NO_STRENGTH


def test_bilinear_fits_give_back_a_bilinear_curve():
    at_yield = STRENGTH / STIFFNESS
    hardening = push(posts(Backbone(MP, 0.04, peak=1.2)), [1])
    slope = 0.2 * STRENGTH / (0.2 * at_yield + 0.04 * H)
    assert hardening.bilinear(120) == approx((STIFFNESS, STRENGTH, at_yield, slope / STIFFNESS))
    assert hardening.bilinear(10) == approx((STIFFNESS, 10 * STIFFNESS, 10, 0))
    flat = push(posts(Backbone(MP)), [1])
    assert flat.elastoplastic(120) == approx((STIFFNESS, STRENGTH, at_yield, 0))


def test_of_two_equal_hinges_at_a_knee_the_less_ductile_takes_all_the_rotation():
    model = grid_model(
        [0, L],
        [H],
        lambda *a: (Element(*a[2:], 1e14, EI), Backbone(MP, 0.04)),
        lambda *a: (Element(*a[2:], EA, EI), Backbone(MP, 0.02)),
        base=PINNED,
    )
    event = push(model, [1]).first(Change.EXHAUSTED)
    assert model.hinges[event.hinge].element == 2
    assert event.roof == approx(MP * H * (2 * H + L) / (6 * EI) + 0.02 * H, rel=1e-4)


def pinned_bay(extra_nodes, elements, hinges, gravity=()):
    return PlaneModel(
        ((0, 0), (L, 0), (0, H), (L, H), *extra_nodes),
        (Element(0, 2, 1e13), Element(1, 3, 1e13), *elements),
        (Support(0), Support(1)),
        (Floor((2, 3), H),),
        gravity,
        hinges,
    )


def test_cross_bracing_buckles_to_its_residual():
    tension, compression = Backbone(6e5), Backbone(2e5, 8.0, 0.3)
    hinges = tuple(Hinge(e, Yielding.AXIAL, tension, compression) for e in (2, 3))
    curve = push(pinned_bay((), (Element(0, 3, 4e8), Element(1, 2, 4e8)), hinges), [1])
    diagonal = math.hypot(L, H)
    event = curve.first(Change.EXHAUSTED)
    assert (event.hinge, event.positive) == (1, False)
    assert event.roof == approx((2e5 * diagonal / 4e8 + 8) * diagonal / L, rel=1e-3)
    assert curve.shear.max() == approx(8e5 * L / diagonal)
    assert curve.shear[-1] == approx(6.6e5 * L / diagonal)


def test_rods_take_no_compression():
    rods = tuple(Element(*ends, 6e7, tension_only=True) for ends in ((0, 3), (1, 2)))
    hinges = tuple(Hinge(e, Yielding.AXIAL, Backbone(1e5), None) for e in (2, 3))
    curve = push(pinned_bay((), rods, hinges, (NodeLoad(2, y=-1e5), NodeLoad(3, y=-3e5))), [1], -1)
    assert curve.forces[:, 2:, 0].min() > -1e-3
    assert curve.at(100).shear == approx(1e5 * L / math.hypot(L, H) - 4e5 * 100 / H, rel=1e-3)
    assert [event.hinge for event in curve.events] == [1]


def test_chevron_ends_with_a_hinge_in_its_beam():
    brace, bending = (Backbone(9e5), Backbone(3e5, 2.0, 0.3)), Backbone(MP)
    model = pinned_bay(
        ((L / 2, H),),
        (Element(2, 4, EA, EI), Element(4, 3, EA, EI), Element(0, 4, 4e8), Element(1, 4, 4e8)),
        (
            Hinge(2, Yielding.END, bending, bending),
            *(Hinge(e, Yielding.AXIAL, *brace) for e in (4, 5)),
        ),
    )
    pull = 0.9e5 + 4 * MP / L / 0.8
    assert push(model, [1]).shear[-1] == approx((pull + 0.9e5) * 0.6)


def test_link_yields_in_shear():
    e, link = 800.0, Backbone(3e5, 0.08)
    beams = (Element(2, 4, EA, EI), Element(4, 5, EA, EI, ga=2e8), Element(5, 3, EA, EI))
    model = pinned_bay(
        (((L - e) / 2, H), ((L + e) / 2, H)),
        (*beams, Element(0, 4, 4e8), Element(1, 5, 4e8)),
        (Hinge(3, Yielding.SHEAR, link, link),),
    )
    first, spent = push(model, [1]).events
    assert first.shear == approx(3e5 * L / H)
    assert spent.roof - first.roof == approx(0.08 * e / L * H)


def test_a_frame_that_falls_under_gravity_says_so():
    model = replace(posts(Backbone(MP)), gravity=(NodeLoad(1, moment=2 * MP),), labels=("Post",))
    model = replace(model, hinges=(Hinge(0, Yielding.END, Backbone(MP), Backbone(MP)),))
    with pytest.raises(UnstableError, match=r"gravity load alone: Post"):
        push(model, [1])


def random_frame(seed, degrading):
    draw = random.Random(seed)

    def member(weight, start, end):
        backbone = Backbone(MP * draw.choice([0.5, 1, 1, 1.5]))
        if degrading:
            plastic, residual = draw.choice([0, 0.01, 0.03]), draw.choice([0, 0.2, 0.8])
            backbone = Backbone(backbone.strength, plastic, residual, 0.04, draw.choice([1, 1.1]))
        return Element(start, end, EA, EI * draw.choice([1, 2]), weight=weight), backbone

    xs = [L * i for i in range(draw.randint(2, 5))]
    ys = [H * (i + 1) for i in range(draw.randint(1, 6))]
    model = grid_model(
        xs,
        ys,
        lambda *a: member(0.0, *a[2:]),
        lambda *a: member(draw.choice([0, 15]), *a[2:]),
        leaning=[1e5] * len(ys),
        rigid=False,
    )
    count = len(xs)
    for storey in draw.sample(range(len(ys)), draw.randint(0, len(ys))):
        rod = draw.random() < 0.5
        for ends in ((0, count + 1), (1, count)):
            brace = Element(*(storey * count + n for n in ends), 1e8, tension_only=rod)
            curves = [Backbone(s, *((20, 0.3, 90) if degrading else ())) for s in (2e5, 8e4)]
            hinge = Hinge(len(model.elements), Yielding.AXIAL, *curves)
            model = replace(model, elements=(*model.elements, brace), hinges=(*model.hinges, hinge))
    return model, [draw.uniform(0.5, 2) for _ in ys]


def collapse_shear(model, pattern):
    """The lower-bound theorem as a linear programme in end forces and the base shear."""
    balance = np.zeros((3 * len(model.nodes), 3 * len(model.elements) + 1))
    loads = np.zeros(len(balance))
    for n, e in enumerate(model.elements):
        chord = np.subtract(model.nodes[e.end], model.nodes[e.start])
        length = np.hypot(*chord)
        along, across = chord / length, np.array([-chord[1], chord[0]]) / length**2
        for node, sign, end in ((e.start, -1, 1), (e.end, 1, 2)):
            rows = slice(3 * node, 3 * node + 2)
            balance[rows, 3 * n : 3 * n + 3] = sign * np.array([along, across, -across]).T
            balance[3 * node + 2, 3 * n + end] = sign
            loads[3 * node + 1] -= e.weight * length / 2
    for floor, share in zip(model.floors, pattern, strict=True):
        balance[[3 * n for n in floor.nodes], -1] = -share / sum(pattern) / len(floor.nodes)
    bounds = [b for _ in model.elements for b in ((None, None), (0, 0), (0, 0))] + [(0, None)]
    for element, kind, positive, negative in model.hinges:
        low = 0 if model.elements[element].tension_only else -negative.strength
        bounds[3 * element + ["axial", "start", "end"].index(kind)] = (low, positive.strength)
    free = slice(3 * len(model.supports), None)
    goal = -np.eye(len(bounds))[-1]
    return linprog(goal, A_eq=balance[free], b_eq=loads[free], bounds=bounds).x[-1]


@pytest.mark.parametrize("seed", range(40))
def test_random_frames_reach_the_limit_load(seed):
    model, pattern = random_frame(seed, degrading=False)
    curve = push(model, pattern, p_delta=False, max_drift=1.0)
    assert curve.shear[-1] == approx(collapse_shear(model, pattern), rel=1e-5)


@pytest.mark.parametrize("seed", range(40))
def test_random_frames_stay_within_their_backbones_as_they_fail(seed):
    model, pattern = random_frame(seed, degrading=True)
    curve = push(model, pattern, (-1) ** seed)
    assert curve.stopped is not Stop.STALLED
    assert [event.step for event in curve.events] == sorted(event.step for event in curve.events)
    for element, kind, positive, negative in model.hinges:
        forces = curve.forces[:, element, ["axial", "start", "end"].index(kind)]
        assert forces.max() <= positive.strength * positive.peak * (1 + 1e-6)
        assert -forces.min() <= negative.strength * negative.peak * (1 + 1e-6)


def test_the_push_can_end_at_the_first_exhausted_hinge():
    curve = push(posts(Backbone(MP, 0.01), Backbone(MP)), [1], past_exhaustion=False)
    assert curve.stopped is Stop.EXHAUSTED
    assert (curve.shear[-1], curve.roof[-1]) == approx((2 * STRENGTH, STRENGTH / STIFFNESS + 40))
