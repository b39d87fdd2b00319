"""Member categories and overstrength (NZS 3404:1997 with Amendment 2, section 12). MPa."""

from collections.abc import Sequence
from statistics import fmean

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.standards.nzs3404.plates import Plate, plate_slenderness

NOMINALLY_DUCTILE = 3
ELASTIC = 4
CHARPY_THICKNESS = 12
"""Table 12.4 asks for impact tests on steel thicker than this, in mm."""

_LOCAL = ("Australia", "NZ")
_LOCAL_300PLUS = (
    "that the 300PLUS overstrength factor is for Australian and NZ steel; "
    "[[members]] overstrength_factor"
)
_PROBABLE_STRESS = (
    "Reading: Table 12.5's slenderness takes the probable yield stress, which is what C6 means "
    "by fy (C6.1.4)."
)
_LINKS = "the overstrength factor of Table 12.2.8(2); [[members]] link_overstrength_factor"


def section_category(plates: Sequence[Plate], fy: Quantity, axial: bool = False) -> Calculation:
    """12.5: the best category that every plate meets, in major-axis bending or in compression.

    5 is a section too slender even for category 4.
    """
    category, words = 1, "no plate can buckle locally"
    governing: dict[str, Quantity] = {}
    for plate in plates:
        support = plate.axial if axial else plate.major or plate.axial
        slenderness = plate_slenderness(plate, fy)
        limits = [plate.limit(support, f"category_{number}") for number in range(1, ELASTIC + 1)]
        reached = 1 + sum(slenderness > limit for limit in limits)
        if reached > category or not governing:
            category, governing = reached, {"lambda_e": slenderness}
            listed = ", ".join(f"{limit:g}" for limit in limits)
            words = f"the {plate.name} against the limits {listed} for categories 1 to 4"
    return Calculation(
        category,
        "",
        "category",
        "member category by section geometry",
        "NZS 3404 Table 12.5",
        words,
        notes=(_PROBABLE_STRESS,) if plates else (),
        unconfirmed=(),
        **governing,
    )


def material_shortfalls(
    category: int,
    specified_fy: float | None,
    yields: Sequence[float] = (),
    tensiles: Sequence[float] = (),
    elongations: Sequence[float] = (),
) -> tuple[str, ...]:
    """Table 12.4: the limits of a category that the grade or its tensile tests fail."""
    row = category_limits(category)
    failed = []
    if specified_fy is not None and specified_fy > float(row["specified_fy_mpa"]):
        failed.append(f"the grade's yield stress is over {row['specified_fy_mpa']} MPa")
    if elongations and min(elongations) < float(row["elongation_percent"]):
        failed.append(f"elongation is under {row['elongation_percent']}%")
    if yields and tensiles and fmean(yields) / fmean(tensiles) > float(row["yield_ratio"]):
        failed.append(f"measured fy / fu is over {row['yield_ratio']}")
    excess = row["measured_over_specified"]
    if excess and yields and specified_fy and max(yields) > float(excess) * specified_fy:
        failed.append(f"the measured yield stress is over {excess} times the specified one")
    return tuple(failed)


def category_limits(category: int) -> dict[str, str]:
    """A category's row of Tables 12.4 and 12.8.1."""
    return read_rows("tables/nzs3404/member_categories.csv")[category - 1]


def overstrength_factor(origin: str, grade: str | None, specified_fy: float | None) -> Quantity:
    """Table 12.2.8(1) as C6.8.3 uses it: the grade's largest factor, whatever the category.

    Steel with no specified yield stress takes the table's largest.
    """
    local = grade == "300PLUS" and origin in _LOCAL
    name = "300PLUS" if local else "300" if specified_fy is None or specified_fy < 340 else "350"
    rows = read_rows("tables/nzs3404/member_overstrength.csv")
    return Quantity(
        max(float(row["factor"]) for row in rows if name in row["grade"].split()),
        "",
        "overstrength factor",
        Origin.STANDARD,
        f"C6.8.3; NZS 3404 Table 12.2.8(1), grade {name}",
        (_LOCAL_300PLUS,) if local else (),
    )


def link_overstrength_factor(origin: str, grade: str | None) -> Quantity:
    """Table 12.2.8(2), for category 1 active links."""
    factor = 1.4 if origin in _LOCAL and grade in ("300", "300PLUS") else 1.5
    source = "NZS 3404 Table 12.2.8(2)"
    return Quantity(factor, "", "link overstrength factor", Origin.DEFAULT, source, (_LINKS,))


def at_overstrength(capacity: Quantity, factor: Quantity, meaning: str) -> Calculation:
    """C6.8.3: the action that a yielding part can deliver."""
    return Calculation(
        factor * capacity,
        capacity.unit,
        "R_o",
        meaning,
        "C6.8.3",
        "phi_oms * R",
        notes=("Reading: the overstrength factor multiplies the probable capacity.",),
        phi_oms=factor,
        R=capacity,
    )


def design_hinge_limit(category: int, axial_ratio: Quantity) -> Calculation | None:
    """4.7.2: the plastic rotation allowed in new design, with earthquake. None with no row."""
    for row in read_rows("tables/nzs3404/hinge_limits.csv"):
        if str(category) in row["categories"] and axial_ratio <= float(row["axial_ratio"]):
            return Calculation(
                float(row["rotation_mrad"]) / 1000,
                "rad",
                "theta_p",
                "plastic rotation allowed in new design, for comparison",
                "NZS 3404 4.7.2",
                f"the row for category {category} with n up to {row['axial_ratio']}",
                n=axial_ratio,
            )
    return None
