"""Rivets, bolts and weld metal: C6.4.6, C6.6.2 and C6.6.3.1. In N, mm and MPa."""

from functools import cache

from ifcsteel.data import optional_number, read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity

_BRITISH_PRACTICE = ("UK", "Australia", "NZ")


def _row(name: str) -> dict[str, str]:
    return next(row for row in read_rows("tables/c6/fasteners.csv") if row["row"] == name)


def rivet_row(year: int | None, origin: str, grade: str | None) -> str:
    """Table C6.3: the row for rivets. Unless their kind is stated, the lowest that may apply."""
    if grade in ("BS 15", "BS 548"):
        return grade
    late = year is not None and year >= int(_row("BS 15")["first_year"])
    return "BS 15" if late and origin in _BRITISH_PRACTICE else "USA"


@cache
def tensile_strength(row: str) -> Calculation:
    """Table C6.3: the probable tensile strength of a rivet's row, ``bolt`` or ``weld``."""
    entry = _row(row)
    material = entry["material"]
    words = f"the row for {material}"
    if material == "rivet":
        words = f"the row for {row} rivets of {entry['first_year']} to {entry['last_year']}"
    reading = (
        "Reading: rivets of unstated kind take 380 MPa, or 425 MPa from 1948 with UK, Australian "
        "or New Zealand steel; 510 MPa only where BS 548 is stated."
    )
    return Calculation(
        float(entry["fu_mpa"]),
        "MPa",
        "fu",
        f"probable tensile strength of the {material}",
        "Table C6.3",
        words,
        notes=(reading,) if material == "rivet" else (),
    )


@cache
def yield_strength(row: str) -> Calculation:
    """Table C6.3: the probable yield strength of a rivet's row or ``bolt``."""
    given = optional_number(_row(row)["fy_mpa"])
    meaning = "probable yield strength of the fastener"
    if given is not None:
        return Calculation(given, "MPa", "fyf", meaning, "Table C6.3", f"the {row} row")
    fu = tensile_strength(row)
    return Calculation(fu / 2, "MPa", "fyf", meaning, "Table C6.3", "fu / 2", fu=fu)


@cache
def coefficient(component: str, category: str = "") -> Quantity:
    """Table C6.9: for ``ply`` or ``fastener``, or a ``butt`` or ``fillet`` weld of a category."""
    row = next(
        row
        for row in read_rows("tables/c6/connection_coefficients.csv")
        if (row["component"], row["category"]) == (component, category)
    )
    meaning = f"strength modification coefficient of {row['meaning']}"
    return Quantity(float(row["coefficient"]), "", meaning, Origin.STANDARD, "Table C6.9")


def modified(capacity: Calculation, k: Quantity, notes: tuple[str, ...] = ()) -> Calculation:
    """C6.6.2: a capacity times its coefficient from Table C6.9."""
    return Calculation(
        k * capacity,
        capacity.unit,
        f"{capacity.symbol}_prob",
        f"probable {capacity.meaning}",
        "C6.6.2, Table C6.9",
        "k * R",
        notes=notes,
        k=k,
        R=capacity,
    )


def rivet_shear(fuf: Quantity, kr: Quantity, nx: Quantity, Ao: Quantity) -> Calculation:
    """Equation C6.9: one rivet in shear, before Table C6.9."""
    return Calculation(
        0.75 * fuf * kr * nx * Ao,
        "N",
        "Vf",
        "shear capacity of one rivet",
        "Eq C6.9",
        "0.75 * fuf * kr * nx * Ao",
        fuf=fuf,
        kr=kr,
        nx=nx,
        Ao=Ao,
    )


def fastener_tension(As: Quantity, fuf: Quantity) -> Calculation:
    """Equation C6.10 and NZS 3404 9.3.2.2: one rivet or bolt in tension, before Table C6.9."""
    return Calculation(
        As * fuf,
        "N",
        "Ntf",
        "tension capacity of one fastener",
        "Eq C6.10",
        "As * fuf",
        notes=("Reading: As is a rivet's shank area and a bolt's tensile stress area.",),
        As=As,
        fuf=fuf,
    )
