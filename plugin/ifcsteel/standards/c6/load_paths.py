"""Parts of connections that C6.6.1 asks for but gives no equation. In N, mm and MPa.

A plate that fasteners pull on is a tee's flange, with the mechanisms of equations C6.15 and C6.16
on each side of its stem. ``m`` runs from the fasteners to the hinge beside the stem.
"""

import math

from ifcsteel.model.calculation import Calculation, Quantity

_TEE = "C6.6.1, as Eq C6.15 and C6.16"


def group_capacity(n: Quantity, each: Quantity, meaning: str) -> Calculation:
    """C6.6.1: fasteners, or lengths of weld, that share a force equally."""
    return Calculation(n * each, "N", "R", meaning, "C6.6.1", "n * each", n=n, each=each)


def tee_flexure(w: Quantity, t: Quantity, fy: Quantity, m: Quantity) -> Calculation:
    """Four hinges of length w: beside the stem and at the fasteners, on both sides."""
    return Calculation(
        w * t**2 * fy / m,
        "N",
        "F",
        "pull that yields the plate in bending",
        _TEE,
        "w * t^2 * fy / m",
        w=w,
        t=t,
        fy=fy,
        m=m,
    )


def tee_prying(
    w: Quantity, t: Quantity, fy: Quantity, m: Quantity, e: Quantity, fasteners: Quantity
) -> Calculation:
    """Two hinges beside the stem, and all the fasteners prised out against the edges.

    The prying force acts no further than 1.25 m beyond them, since a wide edge curls away.
    """
    n = min(e, 1.25 * m)
    return Calculation(
        (w * t**2 * fy / 2 + n * fasteners) / (m + n),
        "N",
        "F",
        "pull that pries the fasteners out",
        _TEE,
        "(w * t^2 * fy / 2 + min(e, 1.25 * m) * Nf) / (m + min(e, 1.25 * m))",
        w=w,
        t=t,
        fy=fy,
        m=m,
        e=e,
        Nf=fasteners,
    )


def row_hinge_length(m: Quantity, e: Quantity) -> Calculation:
    """The hinge length at one row in a long flange: that of equation C6.19, or a circle."""
    return Calculation(
        min(4 * m + 1.25 * e, 2 * math.pi * m),
        "mm",
        "w",
        "hinge length at one row of fasteners",
        "C6.6.1, as Eq C6.19",
        "min(4 * m + 1.25 * e, 2 * pi * m)",
        m=m,
        e=e,
    )


def two_row_hinge_length(w: Quantity, spacing: Quantity) -> Calculation:
    """The hinge length at two rows, apart or yielding as one."""
    return Calculation(
        w + min(w, spacing),
        "mm",
        "w",
        "hinge length at two rows of fasteners",
        "C6.6.1",
        "w + min(w, spacing)",
        w=w,
        spacing=spacing,
    )


def cantilever_flexure(w: Quantity, t: Quantity, fy: Quantity, m: Quantity) -> Calculation:
    """One hinge of length w, as in a base plate that lifts clear and cannot pry."""
    return Calculation(
        w * t**2 * fy / (4 * m),
        "N",
        "F",
        "pull that yields the plate in bending",
        "C6.6.1",
        "w * t^2 * fy / (4 * m)",
        w=w,
        t=t,
        fy=fy,
        m=m,
    )


def web_flexure(twc: Quantity, fyc: Quantity) -> Calculation:
    """A column's web pulled out of its plane: a fan of yield lines round a point load."""
    return Calculation(
        math.pi * twc**2 * fyc,
        "N",
        "F",
        "pull that folds the column's web",
        "C6.6.1",
        "pi * twc^2 * fyc",
        notes=(
            "Reading: C6.6.3.3 covers cleats on a column's flange. On its web, the flange force is "
            "also limited to the yield-line load of the web under a point load.",
        ),
        twc=twc,
        fyc=fyc,
    )


def couple(F: Quantity, lever: Quantity, clause: str) -> Calculation:
    """The moment of a force and its equal and opposite partner."""
    return Calculation(
        F * lever, "N.mm", "M", f"moment at the {F.meaning}", clause, "F * lever", F=F, lever=lever
    )


def tee_connector_moment(
    db: Quantity, bt: Quantity, ts: Quantity, fasteners: Quantity
) -> Calculation:
    """FEMA 356 equation 5-24: the fasteners between a tee and the column fail in tension."""
    return Calculation(
        (db + 2 * bt + ts) * fasteners,
        "N.mm",
        "M",
        "moment at which the connectors fail in tension",
        "C6.6.1, FEMA 356 Eq 5-24",
        "(db + 2 * bt + ts) * Nf",
        db=db,
        bt=bt,
        ts=ts,
        Nf=fasteners,
    )


def tee_flange_moment(
    lever: Quantity, w: Quantity, tf: Quantity, fy: Quantity, m: Quantity
) -> Calculation:
    """FEMA 356 equation 5-25: a tee's flange yields in bending; m is bt - k1, lever db + ts."""
    return Calculation(
        lever * w * tf**2 * fy / (2 * m),
        "N.mm",
        "M",
        "moment at which the tee's flange yields in bending",
        "C6.6.1, FEMA 356 Eq 5-25",
        "lever * w * tf^2 * fy / (2 * m)",
        lever=lever,
        w=w,
        tf=tf,
        fy=fy,
        m=m,
    )


def strength_ratio(capacity: Quantity, action: Quantity, meaning: str) -> Calculation:
    """C6.8.3: a connection's capacity over an action from its member, which must not be zero."""
    return Calculation(capacity / action, "", "r", meaning, "C6.8.3", "R / S", R=capacity, S=action)


def less_axial_force(M: Quantity, N: Quantity, db: Quantity) -> Calculation:
    """Equations C6.28 and C6.29 for cleats: each takes half the beam's axial force."""
    return Calculation(
        max(M - N * db / 2, 0),
        "N.mm",
        "M",
        "moment left beside the beam's axial force",
        "Eq C6.28, C6.29",
        "max(M - N * db / 2, 0)",
        M=M,
        N=N,
        db=db,
    )


def brace_net_fracture(An: Quantity, fu: Quantity, kte: Quantity) -> Calculation:
    """Equation C6.12 and NZS 3404 7.2: a brace breaks where it is connected."""
    return Calculation(
        0.85 * kte * An * fu,
        "N",
        "Nu",
        "fracture of the brace at its end",
        "NZS 3404 7.2",
        "0.85 * kte * An * fu",
        kte=kte,
        An=An,
        fu=fu,
    )
