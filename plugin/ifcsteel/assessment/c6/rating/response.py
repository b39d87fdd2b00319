"""A frame's elastic response to a unit base shear."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate, pairwise

import numpy as np

from ifcsteel.analysis.linear import solve
from ifcsteel.assessment.c6.rating.lines import FrameShape
from ifcsteel.assessment.c6.rating.loading import Loading
from ifcsteel.assessment.quantities import analysed, measured
from ifcsteel.model.calculation import Quantity

_PROBE = 1000.0


@dataclass(frozen=True, slots=True, eq=False)
class Response:
    """Where the two senses differ, each figure is the worse one's."""

    shape: FrameShape
    pattern: tuple[float, ...]
    """Each floor's share of the base shear."""
    shares: tuple[Quantity, ...]
    """Each storey's shear over the base shear."""
    weights: tuple[Quantity, ...]
    heights: tuple[Quantity, ...]
    storeys: tuple[Quantity, ...]
    """Storey heights."""
    displacements: tuple[float, ...]
    drifts: tuple[float, ...]
    flexibility: Quantity
    """Of the equivalent oscillator."""
    moments: Sequence[Sequence[float]]
    """At each bar's two faces, as magnitudes."""
    gravity_moments: Sequence[Sequence[float]]
    compression: Sequence[float]
    tension: Sequence[float]
    gravity_compression: Sequence[float]

    def equivalent(self, displacements: Sequence[float]) -> float:
        """Floor displacements as one, each weighted by its floor's inertia force."""
        forces = np.multiply(self.weights, np.abs(self.displacements))
        return float(forces @ np.asarray(displacements) / forces.sum())

    def of_storey(self, storey: int) -> Quantity:
        """How much of one storey's displacement the equivalent oscillator sees."""
        share = self.equivalent([float(floor >= storey) for floor in range(len(self.weights))])
        return analysed(share, "", "share of the storey's displacement in the frame's")


def respond(shape: FrameShape, shares: Sequence[float], loading: Loading) -> Response:
    """Raises UnstableError."""
    model = shape.model
    pattern = tuple(below - above for below, above in pairwise([*shares, 0.0]))
    senses = (1, -1) if any(bar.slack for bar in shape.bars) else (1,)
    pushed = [
        solve(model, [sense * _PROBE * force for force in pattern], gravity=False)
        for sense in senses
    ]
    standing = solve(model)
    moved = max((s.floor_displacements * k for s, k in zip(pushed, senses, strict=True)), key=sum)
    drifts = np.max([np.abs(np.diff(s.floor_displacements, prepend=0.0)) for s in pushed], axis=0)
    axial = np.array([s.axial for s in pushed] if len(pushed) > 1 else [pushed[0].axial] * 2)
    if len(pushed) == 1:
        axial[1] *= -1
    bending = np.max([np.abs(s.moments) for s in pushed], axis=0)
    first = [bar.elements[0] for bar in shape.bars]
    last = [bar.elements[-1] for bar in shape.bars]
    # The model's end blocks stop short of the faces, where the strengths apply.
    flexible = [
        bar.length - model.elements[a].blocks[0] - model.elements[b].blocks[1]
        for bar, a, b in zip(shape.bars, first, last, strict=True)
    ]
    to_face = np.minimum(1.0, np.divide([bar.clear for bar in shape.bars], flexible))[:, None]

    def at_ends(moments: np.ndarray) -> np.ndarray:
        return np.stack([moments[first, 0], moments[last, 1]], axis=1)

    def by_bar(forces: np.ndarray) -> list[float]:
        values = (forces / _PROBE).tolist()
        return [max(0.0, *(values[e] for e in bar.elements)) for bar in shape.bars]

    weights = tuple(loading.weights[level] for level in shape.levels)
    inertia = np.multiply(weights, np.abs(moved))
    storeys = np.diff([floor.height for floor in model.floors], prepend=0.0).tolist()
    return Response(
        shape,
        pattern,
        tuple(analysed(share, "", "storey shear over base shear") for share in shares),
        weights,
        tuple(measured(height, "height of the floor") for height in accumulate(storeys)),
        tuple(measured(height, "storey height") for height in storeys),
        tuple((moved / _PROBE).tolist()),
        tuple((drifts / _PROBE).tolist()),
        analysed(
            inertia @ np.abs(moved) / inertia.sum() / _PROBE,
            "mm/N",
            "displacement of the equivalent oscillator for a unit base shear",
        ),
        (at_ends(bending) * to_face / _PROBE).tolist(),
        np.abs(at_ends(standing.moments)).tolist(),
        by_bar((-axial).max(axis=0)),
        by_bar(axial.max(axis=0)),
        by_bar(-standing.axial * _PROBE),
    )
