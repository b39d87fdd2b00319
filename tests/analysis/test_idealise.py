"""From an IFC file to a plane model, and back to its members."""

import math

import pytest
from pytest import approx

import shapes
from builder import IfcBuilder
from ifcsteel.analysis.curve import Change
from ifcsteel.analysis.gravity import take_down
from ifcsteel.analysis.idealise import idealise
from ifcsteel.analysis.linear import lateral_stiffness, periods, solve
from ifcsteel.analysis.plane import PINNED, RIGID, Backbone, UnstableError
from ifcsteel.analysis.properties import Joint, LinkProperties, SpanProperties
from ifcsteel.analysis.pushover import push
from ifcsteel.model.connection import ConnectionKind
from ifcsteel.model.member import Role
from ifcsteel.reading.building import read_building
from profiles import Profile
from support import named, regular_frame

E = 200_000


class Plain:
    """Hinges at the plastic moment."""

    def __init__(self, joints=RIGID, bases=RIGID, joint_hinge=None, fy=(300, 300), **span):
        self.stiffness = {ConnectionKind.BASE: bases, ConnectionKind.BEAM_COLUMN: joints}
        self.joint_hinge, self.fy, self.more = joint_hinge, fy, span

    def span(self, member, index, major):
        modulus = member.section.sx if major else member.section.sy
        hinge = Backbone(modulus * self.fy[member.role is Role.COLUMN])
        return SpanProperties(E, hinge, tension_only=member.section.shape == "rod", **self.more)

    def joint(self, connection):
        hinge = self.joint_hinge if connection.kind is ConnectionKind.BEAM_COLUMN else None
        return Joint(self.stiffness.get(connection.kind, RIGID), hinge)

    def link(self, link):
        return LinkProperties(2e8, Backbone(3e5))


def read(model, **floors):
    floors = {"dead_kpa": 4.0, "live_kpa": 3.0} | floors
    return read_building(model.file, {"format": 1, "floors": [floors]})


def frames(building, direction="x"):
    return [frame for frame in building.frames if frame.direction == direction]


def test_published_sac_frame_from_an_ifc_file():
    # Sizes from the AISC shapes database v14.1.
    outer = Profile("W14X257", "I", 416.6, 406.4, 30.0, 48.0, 15.2)
    inner = Profile("W14X311", "I", 434.3, 411.5, 35.8, 57.4, 15.2)
    girders = [
        Profile("W33X118", "I", 835.7, 292.1, 14.0, 18.8, 17.8),
        Profile("W30X116", "I", 762.0, 266.7, 14.4, 21.6, 16.5),
        shapes.W24X68,
    ]
    model = IfcBuilder()
    for line, column in enumerate([outer, inner, inner, outer]):
        model.member("IfcColumn", column, (9150 * line, 0, 0), (9150 * line, 0, 11880))
        for level, girder in enumerate(girders if line else [], 1):
            ends = [(9150 * x, 0, 3960 * level) for x in (line - 1, line)]
            model.member("IfcBeam", girder, *ends)
    building = read(model)
    weights = [9810 * mass for mass in (478.35, 478.35, 517.79)]
    sac = idealise(building, *frames(building), Plain(fy=(339, 398))).carrying(weights).model
    assert 1 / periods(sac) == approx([0.99, 3.06, 5.83], rel=0.02)
    assert periods(sac, p_delta=True)[0] == approx(1.030, rel=0.02)
    pattern = [0.068, 0.271, 0.661]
    assert push(sac, pattern, p_delta=False).shear.max() == approx(4535e3, rel=0.02)
    assert push(sac, pattern).at(0.02 * 11880).shear / sum(weights) == approx(0.31, rel=0.05)


@pytest.mark.parametrize("degrees", [0, 30, 90])
def test_a_columns_stiffness_follows_its_rotation(degrees):
    model, turn = IfcBuilder(), math.radians(degrees)
    for x in (0, 6000):
        up = (math.cos(turn), math.sin(turn), 0)
        model.member("IfcColumn", shapes.UC310, (x, 0, 0), (x, 0, 4000), up=up, name=f"C{x}")
    model.member("IfcBeam", shapes.UB410, (0, 0, 4000), (6000, 0, 4000))
    building = read(model)
    column = named(building, "C0")
    frame = idealise(building, *frames(building), Plain(joints=PINNED))
    inertia = column.section.ix * math.cos(turn) ** 2 + column.section.iy * math.sin(turn) ** 2
    assert lateral_stiffness(frame.model)[0, 0] == approx(6 * E * inertia / 4000**3, rel=1e-3)
    (element,) = frame.elements_of[column.id, 0]
    assert abs(solve(frame.model, [2e4]).moments[element, 0]) == approx(1e4 * 4000, rel=1e-3)


@pytest.mark.parametrize("by_storey", [False, True])
def test_a_frame_with_pinned_beams_carries_the_take_downs_loads(by_storey):
    grid = regular_frame((0, 6000, 14000), (0, 5000, 9000), by_storey=by_storey)
    grid.model.member("IfcBeam", shapes.UB200, (2000, 0, 3600), (2000, 5000, 3600))
    building = read(grid.model)
    gravity = take_down(building)
    for line in building.frames:
        frame = idealise(building, line, Plain(joints=PINNED), gravity, 0.3, 1.2)
        found = solve(frame.model)
        for (member, span), elements in frame.elements_of.items():
            loads = gravity.spans[member, span]
            if building.member[member].role is Role.COLUMN:
                halfway = loads.axial.combined(0.3, 1.2) - 0.6 * loads.distributed.dead
                assert -found.axial[elements[0]] == approx(halfway, rel=1e-4)
            else:
                peak = found.peak_moments[elements].max()
                # One uniform load stands for the floor's uneven one on each side of a joist.
                tolerance = 0.08 if loads.points else 1e-4
                assert peak == approx(loads.moment.combined(0.3, 1.2), rel=tolerance)


def test_like_frames_have_equal_models_and_lean_only_what_they_do_not_carry():
    building = read(regular_frame(ys=(0, 5000, 10000, 15000)).model)
    gravity = take_down(building)
    found = [idealise(building, frame, Plain(), gravity, 0.3) for frame in frames(building)]
    assert len({frame.model for frame in found}) == 2
    loaded = found[0].carrying([1e6, 1e6]).model
    own = solve(loaded).reactions[:, 1].sum()
    assert own + sum(floor.leaning for floor in loaded.floors) == approx(2e6, rel=0.005)


def test_results_lead_back_to_the_weak_joint():
    building = read(regular_frame((0, 6000), levels=(3600,)).model)
    properties = Plain(bases=PINNED, joint_hinge=Backbone(5e7, 0.01))
    frame = idealise(building, frames(building)[0], properties)
    curve = push(frame.model, [1])
    place = frame.places[curve.first(Change.EXHAUSTED).hinge]
    connection = building.connection[place.connection]
    assert (connection.member, connection.end) == (place.member, place.end)
    assert curve.shear.max() == approx(2 * 5e7 / 3600)
    element, end = frame.connection_ends[connection.id]
    assert abs(curve.forces[:, element, 1 + end]).max() == approx(5e7)


def test_column_end_blocks_shorten_the_sway_mechanism():
    building = read(regular_frame((0, 6000), levels=(3600,)).model)
    frame = idealise(building, frames(building)[0], Plain(fy=(3000, 300), block_share=0.25))
    strength = 300 * named(building, "Column A1").section.sx
    assert push(frame.model, [1]).shear.max() == approx(4 * strength / (3600 - 403 / 4), rel=1e-3)


def test_a_heavily_loaded_beam_hinges_within_its_span():
    building = read(regular_frame((0, 6000), (0,), (3600,), slab=0).model, tributary_width_mm=15000)
    gravity, beam = take_down(building), named(building, "Beam A1-B1 L1")
    frame = idealise(building, *frames(building), Plain(bases=PINNED, fy=(300, 900)), gravity)
    w, strength = gravity.spans[beam.id, 0].line.dead, 300 * beam.section.sx
    sagging = 2 * math.sqrt(strength / w)
    windward = strength - w * (6000 - sagging) ** 2 / 2
    peak = push(frame.model, [1], p_delta=False).shear.max()
    assert peak == approx((windward + strength) / 3600, rel=0.02)


def test_a_pitched_portals_eaves_are_free_to_spread():
    model = IfcBuilder()
    for x in (0, 18000):
        model.member("IfcColumn", shapes.UB460, (x, 0, 0), (x, 0, 6000))
        model.member("IfcBeam", shapes.UB460, (x, 0, 6000), (9000, 0, 8000), name=f"R{x}")
    building = read(model, dead_kpa=0.3, tributary_width_mm=6000)
    gravity = take_down(building)
    frame = idealise(building, *frames(building), Plain(bases=PINNED), gravity)
    # Kleinlogel's two-pinned gable frame under uniform load on plan.
    w = gravity.spans[named(building, "R0").id, 0].total.dead / 18000
    k, m = 6000 / math.hypot(9000, 2000), 1 + 2000 / 6000
    eaves = w * 18000**2 * (3 + 5 * m) / (16 * (2 * (k + 1) + m + m * (1 + 2 * m)))
    assert solve(frame.model).reactions[0, 0] == approx(eaves / 6000, rel=0.005)


@pytest.mark.parametrize(
    ("profile", "pattern", "working", "run"),
    [
        (shapes.ROD20, "X", 1, 6000),
        (shapes.EA100, "X", 2, 6000),
        (shapes.SHS100, "inverted-V", 2, 3000),
    ],
)
def test_braces_carry_the_shear(profile, pattern, working, run):
    grid = regular_frame((0, 6000), (0,), (3600,), slab=0)
    grid.braces(profile, grid.sides("x"), pattern)
    building = read(grid.model)
    frame = idealise(building, *frames(building), Plain(PINNED, PINNED))
    braces = [index for index, part in enumerate(frame.parts) if part.role is Role.BRACE]
    pull = solve(frame.model, [1e5]).axial[braces].max()
    assert pull == approx(1e5 / working * math.hypot(run, 3600) / run, rel=0.005)


def test_an_eccentric_frames_link_sets_its_strength():
    grid = regular_frame((0, 6000), (0,), (3600,), slab=0)
    grid.braces(shapes.SHS125, grid.sides("x"), "inverted-V", link=800)
    building = read(grid.model)
    frame = idealise(building, *frames(building), Plain(PINNED, PINNED))
    curve = push(frame.model, [1])
    assert curve.shear.max() == approx(3e5 * 6000 / 3600)
    assert frame.places[curve.events[0].hinge].link.length == approx(800, rel=0.01)


def test_a_frame_below_a_setback_lacks_the_upper_level():
    grid = regular_frame(ys=(0, 5000, 10000), levels=(3600,), slab=0, projection=0)
    for y in (0, 5000):
        for x in (0, 6000):
            grid.model.member("IfcColumn", shapes.UC310, (x, y, 3600), (x, y, 7200))
        grid.model.member("IfcBeam", shapes.UB410, (0, y, 7200), (6000, y, 7200))
    building = read(grid.model)
    levels = sorted(idealise(building, frame, Plain()).levels for frame in frames(building))
    assert levels == [(0,), (0, 1), (0, 1)]


def test_a_frame_of_pins_names_its_columns():
    building = read(regular_frame((0, 6000), (0,), (3600,), slab=0).model)
    with pytest.raises(UnstableError, match=r"Column A1 .*Column B1"):
        solve(idealise(building, *frames(building), Plain(PINNED, PINNED)).model, [1])


def test_a_ridge_beam_does_not_prop_the_portals():
    model = IfcBuilder()
    for y in (0, 6000, 12000):
        for x in (0, 18000):
            model.member("IfcColumn", shapes.UB460, (x, y, 0), (x, y, 6000))
            model.member("IfcBeam", shapes.UB460, (x, y, 6000), (9000, y, 8000))
    model.member("IfcBeam", shapes.UB200, (9000, -500, 8000), (9000, 12500, 8000))
    building = read(model, dead_kpa=0.3)
    gravity = take_down(building)
    portals = [idealise(building, frame, Plain(), gravity).model for frame in frames(building)]
    assert [len(portal.supports) for portal in portals] == [2, 2, 2]
    carried = sum(solve(portal).reactions[:, 1].sum() for portal in portals)
    assert carried == approx(gravity.applied.dead, rel=1e-4)


def test_the_way_that_members_are_drawn_changes_nothing():
    def portal(way):
        model = IfcBuilder()
        for x in (0, 6000):
            model.member("IfcColumn", shapes.UC310, *[(x, 0, 0), (x, 0, 3600)][::way])
        model.member("IfcBeam", shapes.UB410, *[(0, 0, 3600), (6000, 0, 3600)][::way])
        building = read(model, tributary_width_mm=9000)
        return idealise(building, *frames(building), Plain(), take_down(building), 0.3)

    forward, backward = portal(1), portal(-1)
    assert forward.model == backward.model
    # Columns are read foot first however they are drawn, so only the beam's ends change places.
    (beam,) = {part.member for part in backward.parts if part.role is Role.BEAM}
    flipped = [
        1 - place.end if place.member == beam and place.end is not None else place.end
        for place in backward.places
    ]
    assert [place.end for place in forward.places] == flipped
