"""The generalised force-deformation curve of FEMA 356 Figure 5-1."""

from ifcsteel.standards.fema356.criteria import Criteria

MEMBER_HARDENING = 0.03
PANEL_HARDENING = 0.06


def backbone_points(
    strength: float, yield_deformation: float, parameters: Criteria, hardening: float
) -> tuple[tuple[float, float], ...]:
    """Points A to E as (total deformation, force). 5.5.2.2.2 permits the hardening slopes.

    Where a row's ``a`` passes its ``b``, as for shallow WUF joints, the curve ends at ``b``.
    """
    b, residual = parameters["b"], parameters["c"] * strength
    a = min(parameters["a"], b)
    peak = strength * (1 + hardening * a / yield_deformation)
    return (
        (0.0, 0.0),
        (float(yield_deformation), float(strength)),
        (yield_deformation + a, peak),
        (yield_deformation + a, residual),
        (yield_deformation + b, residual),
    )
