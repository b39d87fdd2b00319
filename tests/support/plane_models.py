"""Plane models of regular frames, for tests of the solvers."""

from ifcsteel.analysis.plane import RIGID, Floor, Hinge, PlaneModel, Support, Yielding


def grid_model(xs, ys, column, beam, *, masses=None, leaning=None, rigid=True, base=RIGID):
    """``column(line, storey, start, end)`` and ``beam(bay, ...)`` give an Element and a Backbone.

    Nodes are numbered along each level from the ground up. Columns come first.
    """
    count = len(xs)
    storeys = range(len(ys))
    made = [
        column(i, s, s * count + i, (s + 1) * count + i) for s in storeys for i in range(count)
    ] + [
        beam(i, s, (s + 1) * count + i, (s + 1) * count + i + 1)
        for s in storeys
        for i in range(count - 1)
    ]
    zeros = [0.0] * len(ys)
    return PlaneModel(
        nodes=tuple((x, y) for y in (0, *ys) for x in xs),
        elements=tuple(element for element, _ in made),
        supports=tuple(Support(i, rotation=base) for i in range(count)),
        floors=tuple(
            Floor(tuple(range((s + 1) * count, (s + 2) * count)), ys[s], rigid, mass, leans)
            for s, mass, leans in zip(storeys, masses or zeros, leaning or zeros, strict=True)
        ),
        hinges=tuple(
            Hinge(index, end, backbone, backbone)
            for index, (_, backbone) in enumerate(made)
            if backbone
            for end in (Yielding.START, Yielding.END)
        ),
    )
