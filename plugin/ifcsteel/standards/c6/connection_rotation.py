"""Moment-rotation parameters of connections: Tables C6.10 and C6.13. In N, mm and radians."""

from enum import StrEnum
from functools import cache

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity

ROTATION_LIMIT = Quantity(
    0.04, "rad", "limit on a connection's rotation", Origin.STANDARD, "C6.6.3.2"
)


class Row(StrEnum):
    TENSION = "tension"
    SHEAR = "shear"
    FLEXURE = "flexure"
    WELD = "weld"


@cache
def _cell(row: Row, column: str, scale: float, unit: str, meaning: str) -> Quantity:
    entry = next(r for r in read_rows("tables/c6/connection_rotations.csv") if r["row"] == row)
    source = f"{entry['table']}, {entry['meaning']}"
    return Quantity(float(entry[column]) * scale, unit, meaning, Origin.STANDARD, source)


def yield_rotation(row: Row) -> Quantity:
    """Tables C6.10 and C6.13: theta_y."""
    return _cell(row, "yield_mrad", 1e-3, "rad", "yield rotation")


def plastic_rotation(row: Row, db: Quantity, halved: bool = False) -> Calculation:
    """Tables C6.10 and C6.13: theta_p1, up to the limit of C6.6.3.2.

    It is ``halved`` where the beam cannot carry gravity load simply supported (C6.7.2.1, step 2).
    """
    c = _cell(row, "plastic_mrad_m", 1, "mm", "plastic rotation times the beam's depth")
    tabled = Calculation(
        c / db, "rad", "theta_p1", "plastic rotation", c.source, "c / db", c=c, db=db
    )
    return usable_plastic_rotation(tabled, yield_rotation(row), halved)


def usable_plastic_rotation(theta_p: Quantity, theta_y: Quantity, halved: bool) -> Calculation:
    """C6.7.2.1 step 2 and C6.6.3.2: the plastic rotation that a connection is credited with."""
    return Calculation(
        min(theta_p / (2 if halved else 1), ROTATION_LIMIT - theta_y),
        "rad",
        "theta_p",
        "usable plastic rotation",
        "C6.6.3.2, C6.7.2.1",
        f"min(theta_p1{' / 2' if halved else ''}, limit - theta_y)",
        notes=("Halved: the beam cannot carry gravity load simply supported.",) if halved else (),
        theta_p1=theta_p,
        limit=ROTATION_LIMIT,
        theta_y=theta_y,
    )


def further_rotation(row: Row) -> Quantity:
    """Tables C6.10 and C6.13: theta_p2 less theta_p1, over which the residual strength lasts."""
    return _cell(row, "further_mrad", 1e-3, "rad", "rotation at the residual strength")


def residual_ratio(row: Row) -> Quantity:
    """Table C6.10: the share of the strength left after theta_p1. Not for the weld row."""
    return _cell(row, "residual_ratio", 1, "", "residual strength ratio")


def rotation_capacity(theta_y: Quantity, theta_p: Quantity) -> Calculation:
    """Figure C6.17 and C6.6.3.2: the total rotation at the end of the plateau."""
    return Calculation(
        min(theta_y + theta_p, ROTATION_LIMIT),
        "rad",
        "theta_cap",
        "rotation capacity",
        "C6.6.3.2, Figure C6.17",
        "min(theta_y + theta_p, limit)",
        notes=("Reading: a connection's rotation capacity ends with its plateau, or at 40 mrad.",),
        theta_y=theta_y,
        theta_p=theta_p,
        limit=ROTATION_LIMIT,
    )


def encased_moment(row: Row, M: Quantity) -> Calculation:
    """Tables C6.10 and C6.13: a clip angle or welded joint encased in concrete."""
    k = _cell(row, "encased_factor", 1, "", "factor for encasement")
    return Calculation(
        k * M,
        "N.mm",
        "Mprob",
        "moment capacity of the encased joint",
        k.source.split(",")[0],
        "k * M",
        k=k,
        M=M,
    )


def secant_stiffness(M: Quantity, theta_y: Quantity) -> Calculation:
    """Figure C6.17: the slope up to yield."""
    return Calculation(
        M / theta_y,
        "N.mm/rad",
        "k",
        "rotational stiffness",
        "Figure C6.17",
        "M / theta_y",
        M=M,
        theta_y=theta_y,
    )


def web_residual_ratio(Mw: Quantity, M: Quantity) -> Calculation:
    """Table C6.13: the share of a welded joint's strength that its web connection keeps."""
    return Calculation(
        min(Mw / M, 1),
        "",
        "r",
        "residual strength ratio",
        "Table C6.13",
        "min(Mw / M, 1)",
        Mw=Mw,
        M=M,
    )
