"""The results of frames and directions, under their keys in ``results.json``."""

from collections.abc import Mapping, Sequence

from ifcsteel.assessment.fema356.demand.lateral_load import LateralLoad
from ifcsteel.assessment.fema356.demand.linear import FrameResponse
from ifcsteel.assessment.fema356.demand.nonlinear import Pushed, Reached
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.results import Curve, Results, Value

_OF_LINEAR_LOAD = ("c1", "c3", "cm", "p_delta_amplifier")


def _drift(value: float) -> Quantity:
    return Quantity(100 * value, "%", "largest storey drift", Origin.ANALYSIS)


def _at_target(shear: float) -> Quantity:
    return Quantity(shear, "N", "base shear at the target displacement", Origin.ANALYSIS)


def _shear_reached(reached: Reached) -> float:
    return float(reached.curve.at(reached.target.displacement).shear)


def frame_values(
    response: FrameResponse | NotAssessed, pushed: Pushed | NotAssessed | None, target: str
) -> dict[str, Value]:
    """A pushed frame shows the weakest of its pushes, and the largest drift of any."""
    if isinstance(response, NotAssessed):
        return dict.fromkeys(("base_shear_kn", "drift_percent"), response)
    source = response.load.basis.source
    shear = Quantity(
        response.forces.sum(), "N", "frame's pseudo lateral load", Origin.ANALYSIS, source
    )
    values: dict[str, Value] = {
        "base_shear_kn": shear,
        "drift_percent": _drift(response.drifts.max()),
    }
    if pushed is not None:
        values["pseudo_lateral_load_kn"] = shear
    if isinstance(pushed, NotAssessed):
        values |= dict.fromkeys(
            ("target_displacement_mm", "base_shear_kn", "drift_percent"), pushed
        )
    elif pushed is not None:
        reached = min(pushed[target], key=lambda one: round(_shear_reached(one)))
        points = tuple(zip(reached.curve.roof.tolist(), reached.curve.shear.tolist(), strict=True))
        values |= reached.target.values
        values["base_shear_kn"] = _at_target(_shear_reached(reached))
        values["drift_percent"] = _drift(max(one.drifts.max() for one in pushed[target]))
        values["capacity_curve"] = Curve(
            "Pushover", "Roof displacement", "mm", "Base shear", "N", points
        )
    return values


def direction_values(
    load: LateralLoad | NotAssessed, frames: Sequence[Mapping[str, Value]]
) -> dict[str, Value]:
    if isinstance(load, NotAssessed):
        return dict.fromkeys(("period_s", "base_shear_kn"), load)
    values = dict(load.values)
    if any("pseudo_lateral_load_kn" in frame for frame in frames):
        shears = [frame["base_shear_kn"] for frame in frames]
        total = _at_target(sum(shear for shear in shears if isinstance(shear, Quantity)))
        linear = {key: values.pop(key) for key in _OF_LINEAR_LOAD}
        values |= {"pseudo_lateral_load_kn": load.base_shear, "linear": Results(linear)}
        values["base_shear_kn"] = next((s for s in shears if isinstance(s, NotAssessed)), total)
    for key in ("drift_percent", "target_displacement_mm"):
        found = [value for frame in frames if isinstance(value := frame.get(key), Quantity)]
        unknown = [value for frame in frames if isinstance(value := frame.get(key), NotAssessed)]
        if found or unknown:
            values[key] = unknown[0] if unknown else max(found)
    return values
