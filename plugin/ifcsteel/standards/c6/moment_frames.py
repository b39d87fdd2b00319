"""Guideline C6 (2017) C6.7.2 and C6.8.2: moment resisting frames. N and mm."""

from collections.abc import Sequence

from ifcsteel.model.calculation import Calculation, Quantity

BEAM_SWAY_BELOW = 0.85
COLUMN_SWAY_ABOVE = 1.0
LOW_DUCTILITY = 1.5


def total(symbol: str, meaning: str, clause: str, terms: Sequence[Quantity]) -> Calculation:
    """The sum of like quantities, with a term that recurs written once, times its count."""
    counted: dict[int, tuple[Quantity, int]] = {}
    for term in terms:
        counted[id(term)] = (term, counted.get(id(term), (term, 0))[1] + 1)
    named = {f"{symbol[0]}{i}": pair for i, pair in enumerate(counted.values(), 1)}
    formula = " + ".join(name if n == 1 else f"{n} * {name}" for name, (_, n) in named.items())
    inputs = {name: term for name, (term, _) in named.items()}
    unit = terms[0].unit if terms else "N.mm"
    return Calculation(
        sum(terms),
        unit,
        symbol,
        meaning,
        clause,
        formula or "0",
        notes=(),
        unconfirmed=(),
        **inputs,
    )


def moment_at_centroid(moment: Quantity, length: Quantity, clear: Quantity) -> Calculation:
    """C6.7.2.1 step 3: a strength at the joint's face, extrapolated to its centroid.

    Exact for equal end moments with equal joints, and for a member pinned at its far end.
    """
    return Calculation(
        moment * length / clear,
        "N.mm",
        "Mj",
        "flexural strength at the joint's centroid",
        "C6.7.2.1 step 3",
        "M * L / Lc",
        M=moment,
        L=length,
        Lc=clear,
    )


def sway_index(beams: Quantity, columns: Quantity) -> Calculation:
    """Equation C6.30, from the sums over a level's joints of the strengths at their centroids."""
    return Calculation(
        beams / columns,
        "",
        "Si",
        "sway potential index",
        "C6 Eq C6.30",
        "Mb / Mc",
        Mb=beams,
        Mc=columns,
    )


def beam_sway_shear(bases: Quantity, floors: Quantity, height: Quantity) -> Calculation:
    """Equations C6.31 and C6.32. ``floors`` sums each bay's beam shear times its own width.

    By C6.32 that product is the sum of the bay's two end moments at the joints' centroids.
    """
    return Calculation(
        (bases + floors) / height,
        "N",
        "Vprob",
        "base shear of the beam-sway mechanism",
        "C6 Eq C6.31, C6.32",
        "(Mbase + VbL) / heq",
        notes=(
            "Reading: C6.31 is the overturning moment over the effective height, each bay's beam "
            "shear acting over its own width. A joint gives no more than its columns can take.",
        ),
        Mbase=bases,
        VbL=floors,
        heq=height,
    )


def beam_sway_shape(heights: Sequence[float], *, linear: bool) -> list[float]:
    """Floor displacements for a first-storey drift of 1: straight, or Priestley's curve."""
    first, top = heights[0], heights[-1]
    return [H if linear else H * (4 * top - H) / (4 * top - first) for H in heights]


def effective_height(
    weights: Sequence[Quantity], heights: Sequence[Quantity], shape: Sequence[Quantity]
) -> Calculation:
    """Equation C6.33, with the floors' weights standing for their masses."""
    floors = range(1, len(weights) + 1)
    inputs = {
        f"{name}{i}": values[i - 1]
        for i in floors
        for name, values in (("W", weights), ("H", heights), ("D", shape))
    }
    above = " + ".join(f"W{i} * H{i} * D{i}" for i in floors)
    below = " + ".join(f"W{i} * D{i}" for i in floors)
    products = [W * D for W, D in zip(weights, shape, strict=True)]
    return Calculation(
        sum(p * H for p, H in zip(products, heights, strict=True)) / sum(products),
        "mm",
        "heq",
        "effective height",
        "C6 Eq C6.33",
        f"({above}) / ({below})",
        notes=("Reading: C6.33 is sum(m H Delta) / sum(m Delta).",),
        unconfirmed=(),
        **inputs,
    )


def column_sway_shear(bottoms: Quantity, tops: Quantity, height: Quantity) -> Calculation:
    """Equation C6.34: the shear of a storey whose columns hinge at both ends."""
    return Calculation(
        (bottoms + tops) / height,
        "N",
        "Vs",
        "storey shear of the column-sway mechanism",
        "C6 Eq C6.34",
        "(Mb + Mt) / h",
        Mb=bottoms,
        Mt=tops,
        h=height,
    )


def base_shear_from_storey(storey_shear: Quantity, share: Quantity) -> Quantity:
    """C6.7.3 step 5: the base shear at which an upper storey reaches its strength."""
    if share == 1.0:
        return storey_shear
    return Calculation(
        storey_shear / share,
        "N",
        "Vprob",
        "base shear when the storey reaches its strength",
        "C6.7.2.1 step 4, C6.7.3 step 5",
        "Vs / s",
        Vs=storey_shear,
        s=share,
    )


def axially_limited_shear(
    shear: Quantity, seismic: Quantity, gravity: Quantity, limit: Quantity, clause: str
) -> Calculation:
    """Equation C6.35: the base shear at which a member's axial force reaches its limit.

    ``seismic`` is the member's earthquake force at the base shear ``shear``.
    """
    return Calculation(
        shear * max(0.0, limit - gravity) / seismic,
        "N",
        "Vprob",
        "base shear at the axial limit",
        clause,
        "V * max(0, Ncr - Ng) / Neq",
        V=shear,
        Ncr=limit,
        Ng=gravity,
        Neq=seismic,
    )


def base_stiffness(E: Quantity, I: Quantity, length: Quantity, *, fixed: bool) -> Calculation:
    """Equation C6.38: a column base's rotational stiffness in N.mm/rad."""
    k = 1.67 if fixed else 0.1
    return Calculation(
        k * E * I / length,
        "N.mm/rad",
        "k_theta",
        f"rotational stiffness of a {'fixed' if fixed else 'pinned'} base",
        "C6 Eq C6.38",
        f"{k} * E * Ic / Lc",
        E=E,
        Ic=I,
        Lc=length,
    )
