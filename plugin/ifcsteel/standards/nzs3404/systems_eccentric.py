"""NZS 3404:1997 with Amendment 2, 12.11: eccentrically braced frames. N and mm."""

from ifcsteel.model.calculation import Calculation, Origin, Quantity

_CLAUSE = "NZS 3404 12.11"
COLLECTOR_FACTOR = Quantity(
    0.8, "", "share of the link's overstrength actions on a collector", Origin.STANDARD, _CLAUSE
)


def link_storey_shear(link: Quantity, width: Quantity, height: Quantity) -> Calculation:
    """The storey shear that yields a bay's link, by the statics of a pin-jointed bay."""
    return Calculation(
        link * width / height,
        "N",
        "Vs",
        "storey shear at which the link yields",
        _CLAUSE,
        "Vlink * L / h",
        Vlink=link,
        L=width,
        h=height,
    )


def link_storey_drift(
    rotation: Quantity, link: Quantity, width: Quantity, height: Quantity
) -> Calculation:
    """The plastic storey displacement at a link's plastic rotation, for a rigid-plastic bay."""
    return Calculation(
        rotation * link / width * height,
        "mm",
        "Dp",
        "plastic storey displacement capacity",
        _CLAUSE,
        "gamma_p * e / L * h",
        gamma_p=rotation,
        e=link,
        L=width,
        h=height,
    )


def column_magnification(*, link_at_column: bool, category: int) -> Quantity:
    """On a column's axial force: 1 if V-braced; if D-braced 1.3, or 1.5 in category 3."""
    value = (1.3 if category <= 2 else 1.5) if link_at_column else 1.0
    return Quantity(value, "", "column magnification factor", Origin.STANDARD, _CLAUSE)


def column_axial_limit(section: Quantity, gravity: Quantity) -> Calculation:
    """The limit on a column's capacity-design force in a category 1 or 2 system."""
    share = 0.8 if gravity <= 0.3 * section else 0.7
    return Calculation(
        share * section,
        "N",
        "Noc",
        "limit on the column's capacity-design force",
        _CLAUSE,
        f"{share} * Ns",
        Ns=section,
        Ng=gravity,
    )
