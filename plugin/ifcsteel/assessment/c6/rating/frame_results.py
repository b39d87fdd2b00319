"""A frame's rating under its keys in ``results.json``."""

import math

from ifcsteel.assessment.c6.connections.capacities import ConnectionCapacity
from ifcsteel.assessment.c6.rating.braced import slope
from ifcsteel.assessment.c6.rating.capacity import COLUMN_SWAY, MEMBER_FAILURE, Spot
from ifcsteel.assessment.c6.rating.hierarchy import largest_index
from ifcsteel.assessment.c6.rating.lines import FrameShape
from ifcsteel.assessment.c6.rating.loading import Loading
from ifcsteel.assessment.c6.rating.outcomes import Fault, Limiter, Solved, frame_limiter
from ifcsteel.assessment.c6.rating.score import Score
from ifcsteel.assessment.c6.rating.verdict import NOTHING_LEFT, UNSURVEYED, FrameVerdict
from ifcsteel.assessment.quantities import analysed
from ifcsteel.model.building import Building
from ifcsteel.model.calculation import NotAssessed, Quantity
from ifcsteel.model.member import Role
from ifcsteel.model.results import Curve, Results, Value
from ifcsteel.model.units import GRAVITY
from ifcsteel.standards.c6.moment_frames import LOW_DUCTILITY
from ifcsteel.standards.nzs1170.displacement import displacement_demand
from ifcsteel.standards.nzs3404.systems import LARGEST_DUCTILITY, system_category

_CAPACITY_KEYS = ("sway_index", "mechanism", "base_shear_kn", "displacement_mm")
_SCORE_KEYS = ("strength_percent", "drift_percent", "nbs_percent", "nbs_displacement_percent")
_KEYS = (*_CAPACITY_KEYS, "period_s", "ductility", "demand_coefficient", *_SCORE_KEYS)
_PERIODS = (0.05, 0.1, 0.3, 0.4, 0.5, 0.56, 0.7, 0.85, 1, 1.25, 1.5, 2, 2.5, 3, 4, 5)
_NO_INDEX = NotAssessed("the sway index applies to the joints of a rectangular moment frame")
GRAVITY_FRAME = Results(
    dict.fromkeys(_KEYS, NotAssessed("the frame has no moment joints or braces to resist sway"))
)


def frame_results(building: Building, loading: Loading, verdict: FrameVerdict) -> Results:
    best, known = verdict.best, verdict.known
    if isinstance(best, Fault):
        return Results(dict.fromkeys(_KEYS, best.reason))
    results = _solved(building, loading, known or best)
    values: dict[str, Value] = {**results.values, "nbs_range": verdict.ends}
    if known is None:
        values = {**dict.fromkeys(_KEYS, UNSURVEYED), "nbs_range": verdict.ends}
        return Results({**values, "if_joints_develop_members": results})
    if not verdict.settled:
        values |= dict.fromkeys(_SCORE_KEYS, UNSURVEYED)
    return Results(values, results.working, results.notes)


def governing_results(limiter: Limiter) -> Results:
    return Results(
        {
            "frame": limiter.frame,
            "element": limiter.element.global_id if limiter.element else None,
            "connection": limiter.connection,
            "mode": limiter.mode,
            "storey": limiter.storey,
        }
    )


def good_features(solved: Solved) -> dict[str, bool]:
    """C6.7.2.1 for a moment frame; C6.7.3 step 3 for a braced one."""
    capacity, shape = solved.capacity, solved.line.shape
    joints = [
        (joint, end)
        for bar in shape.bars
        for joint, end in zip(bar.joints, bar.ends or (None, None), strict=True)
        if isinstance(joint, ConnectionCapacity) and bar.role is Role.BEAM and not joint.pinned
    ]
    sound = not any(joint.endangers_column for joint, _ in joints)
    if not shape.bays:
        weakest = (joint for joint, end in joints if end is not None and end.in_joint)
        return {
            "beam_sway": capacity.mechanism != COLUMN_SWAY or len(shape.levels) == 1,
            "ductile_connections": all(joint.ductile for joint in weakest),
            "columns_unharmed_by_joints": sound,
            "symmetrical": solved.behaviour.irregular is None or _mirrored(shape),
        }
    exposed = isinstance(solved.score, Score) and solved.score.unprotected
    columns = [bar for bar in shape.bars if bar.role is Role.COLUMN and bar.ends is not None]
    feet = {support.node for support in shape.model.supports}
    spliced = [bar for bar in columns if bar.nodes[0] not in feet and bar.ends]
    weak_braces = capacity.mechanism != MEMBER_FAILURE and not capacity.critical.in_joint
    slopes: dict[int, set[bool]] = {}
    for bay in shape.bays:
        slopes.setdefault(bay.storey, set()).update(slope(shape, bar)[0] > 0 for bar in bay.braces)
    return {
        "weak_braces": weak_braces,
        "continuous_columns": all(b.ends and b.ends[0].mode != "pinned" for b in spliced),
        "others_protected": weak_braces and not exposed and not capacity.weak_collectors,
        "columns_unharmed_by_joints": sound,
        "symmetrical": all(len(both) == 2 for both in slopes.values()),
    }


def _mirrored(shape: FrameShape) -> bool:
    nodes = {(round(x, -2), round(y, -2)) for x, y in shape.model.nodes}
    width = min(x for x, _ in nodes) + max(x for x, _ in nodes)
    return all(any((width - x + slip, y) in nodes for slip in (0, 100, -100)) for x, y in nodes)


def _solved(building: Building, loading: Loading, solved: Solved) -> Results:
    capacity, behaviour, score = solved.capacity, solved.behaviour, solved.score
    index = largest_index(dict(behaviour.sway_indices), len(solved.line.shape.levels))
    own: dict[str, Value] = {
        "sway_index": _NO_INDEX if index is None else index,
        "mechanism": capacity.mechanism,
        "base_shear_kn": capacity.shear,
        "displacement_mm": capacity.displacement,
    }
    if loading.unloaded is not None:
        note = "The unloaded figures leave out the floors' weight, so the true ones are worse."
        missing = dict.fromkeys(_KEYS, loading.unloaded)
        return Results({**missing, "unloaded": Results(own)}, notes=(note,))
    given = building.table(f"analysis.{solved.frame.direction}").number("ductility")
    values: dict[str, Value] = {
        **dict.fromkeys(_KEYS, score if isinstance(score, NotAssessed) else None),
        **own,
        "period_s": solved.period,
        "ductility": given or min(capacity.ductility, LARGEST_DUCTILITY),
        "method": capacity.method,
        "yield_displacement_mm": capacity.at_yield,
        "mechanisms_kn": Results(capacity.mechanisms),
        "hinges": tuple(_hinge(building, solved, spot) for spot in capacity.hinges),
        "good_features": Results(good_features(solved)),
        "levels": tuple(_level(building, solved, i) for i in range(len(solved.line.shape.levels))),
        "capacity_curve": _capacity_curve(solved),
    }
    if behaviour.cross_check is not None:
        values["pushover_shear_kn"] = behaviour.cross_check.shear
        values["pushover_displacement_mm"] = behaviour.cross_check.displacement
        values["pushover_curve"] = _curve("Pushover", behaviour.cross_check.curve)
    if isinstance(score, Score):
        values |= _scores(score)
    limiter = frame_limiter(building, solved)
    if isinstance(limiter, NotAssessed):
        spot = capacity.critical
        where = (solved.member(spot), solved.connection(spot), solved.storey(building, spot.bar))
        limiter = Limiter(NOTHING_LEFT.score, spot.mode, solved.frame.id, *where)
    values["governing"] = governing_results(limiter)
    working = (*capacity.working, *solved.line.base_springs)
    return Results(values, working, _notes(solved))


def _scores(score: Score) -> dict[str, Value]:
    values: dict[str, Value] = {
        "ductility": score.ductility,
        "demand_coefficient": score.coefficient,
        "strength_percent": score.strength,
        "drift_percent": score.drift,
        "nbs_percent": score.headline,
        "nbs_displacement_percent": score.by_displacement,
        "nbs_force_percent": score.by_force,
        "available_ductility": score.deliverable,
        "system_category": system_category(score.ductility),
        "weight_kn": score.case.demand.weight,
        "demand_kn": score.demand,
        "rated_shear_kn": score.net_shear,
        "demand_curve": _demand_curve(score),
    }
    return values if score.cs is None else values | {"cs": score.cs}


def _notes(solved: Solved) -> tuple[str, ...]:
    notes = [*solved.line.notes, *solved.capacity.notes]
    if solved.behaviour.irregular:
        notes.append(f"The frame is rated from its pushover, as {solved.behaviour.irregular}.")
    if solved.without_braces:
        notes.append(
            "Its brace connections are so weak that it is rated as a moment frame (C6.7.3 step 4)."
        )
    score = solved.score
    low = isinstance(score, Score) and score.ductility <= LOW_DUCTILITY
    if low and all(good_features(solved).values()):
        notes.append(
            "With its good features and a ductility of 1.5 or less, C6.7 would not require the "
            "frame's inelastic response to be assessed."
        )
    return tuple(notes)


def _hinge(building: Building, solved: Solved, spot: Spot) -> Results:
    """Its node is None for a brace, a link, or a hinge within a span."""
    name, index = solved.line.spans[spot.bar]
    node = None
    if spot.end is not None:
        nodes, along = building.member[name].spans[index].nodes, solved.frame.along
        upright = building.member[name].role is Role.COLUMN

        def order(node: int) -> float:
            x, y, z = building.nodes[node]
            return z if upright else x * along[0] + y * along[1]

        node = sorted((nodes[0], nodes[-1]), key=order)[spot.end]
    joint = solved.connection(spot)
    return Results(
        {"global_id": name.global_id, "node": node, "connection": joint, "mode": spot.mode}
    )


def _level(building: Building, solved: Solved, storey: int) -> Results:
    response, score = solved.behaviour.response, solved.score
    values: dict[str, Value] = {
        "name": building.levels[solved.line.shape.levels[storey]].name,
        "weight_kn": response.weights[storey],
        "sway_index": solved.behaviour.sway_indices.get(storey),
        "storey_strength_kn": solved.capacity.storey_strengths.get(storey),
    }
    if isinstance(score, Score):
        values |= {"drift_percent": score.drifts[storey], "stability": score.stability[storey]}
        if isinstance(score.demand, Quantity):
            force = response.pattern[storey] * score.demand
            values["force_kn"] = analysed(force, "N", "force on the frame", "NZS 1170.5 Eq 6.2(2)")
    return Results({key: value for key, value in values.items() if value is not None})


def _curve(title: str, points: tuple[tuple[float, float], ...]) -> Curve:
    plain = tuple((float(x), float(y)) for x, y in points)
    return Curve(title, "Displacement", "mm", "Base shear", "N", plain)


def _capacity_curve(solved: Solved) -> Curve:
    capacity = solved.capacity
    shear, at_yield = capacity.rated_shear, capacity.at_yield
    level = ((0.0, 0.0), (at_yield, shear), (max(at_yield, capacity.displacement), shear))
    return _curve("Capacity", capacity.curve or level)


def _demand_curve(score: Score) -> Curve:
    """The damped spectrum on the frame's effective weight, as displacement against force."""
    points = []
    for T in _PERIODS:
        period = analysed(T, "s", "period")
        moved = displacement_demand(score.case.site, period, score.damping, score.performance)
        points.append((moved, score.effective_weight * moved * (2 * math.pi / T) ** 2 / GRAVITY))
    return _curve("Demand at 100% of the ultimate limit state", tuple(points))
