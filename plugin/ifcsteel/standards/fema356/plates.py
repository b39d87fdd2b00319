"""Steel plate shear walls and metal deck diaphragms: FEMA 356 5.7 and 5.9."""

from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.standards.fema356.constants import AISC, G, ksi, root_ksi

_RECALLED = "AISC's shear buckling of plate girder webs; [[walls]] plate_encased"


def wall_stiffness(a: Quantity, tw: Quantity, h: Quantity) -> Calculation:
    """Equation 5-33."""
    head = ("N/mm", "Kw", "stiffness of the plate wall", "FEMA 356 Eq 5-33")
    return Calculation(G * a * tw / h, *head, "G * a * tw / h", G=G, a=a, tw=tw, h=h)


def wall_yield_strength(fy: Quantity, a: Quantity, tw: Quantity) -> Calculation:
    """Equation 5-34, for a wall that is kept from buckling."""
    head = ("N", "VCE", "shear strength of the plate wall", "FEMA 356 Eq 5-34")
    return Calculation(0.6 * fy * a * tw, *head, "0.6 * Fy * a * tw", Fy=fy, a=a, tw=tw)


def wall_buckling_factor(
    short: Quantity, long: Quantity, tw: Quantity, fy: Quantity
) -> Calculation:
    """5.7.4.1: Cv of a plate girder's web panel, with no tension field. 1 if it yields first."""
    clause = f"{AISC} Appendix F2"
    kv = Calculation(
        5 + 5 * (short / long) ** 2, "", "kv", "shear buckling coefficient", clause,
        "5 + 5 * (b / a)^2", b=short, a=long,
    )  # fmt: skip
    x = kv**0.5 / root_ksi(fy) * tw / short
    return Calculation(
        min(1, 187 * x, 44_000 * x**2), "", "Cv", "shear buckling over shear yield", clause,
        "min(1, 187 * sqrt(kv * ksi / Fy) * tw / b, 44000 * kv * ksi / Fy * (tw / b)^2)",
        unconfirmed=(_RECALLED,), kv=kv, ksi=ksi, Fy=fy, tw=tw, b=short,
    )  # fmt: skip


def wall_buckling_strength(yielding: Quantity, cv: Quantity) -> Calculation:
    """5.7.4.1: the strength of a wall that buckles first."""
    head = ("N", "Vn", "shear buckling strength of the plate wall", "FEMA 356 5.7.4.1")
    return Calculation(cv * yielding, *head, "Cv * V", Cv=cv, V=yielding)


def wall_yield_displacement(strength: Quantity, kw: Quantity) -> Calculation:
    """Equation 5-35."""
    head = ("mm", "Delta_y", "yield displacement of the plate wall", "FEMA 356 Eq 5-35")
    return Calculation(strength / kw, *head, "QCE / Kw", QCE=strength, Kw=kw)


def deck_strength(allowable: Quantity) -> Calculation:
    """5.9.1.3, 5.9.2.3 and 5.9.3.3: twice the allowable shear, per unit length."""
    head = ("N/mm", "QCE", "expected shear strength of the deck", "FEMA 356 5.9.1.3")
    return Calculation(2 * allowable, *head, "2 * v", v=allowable)


def topped_deck_may_be_rigid(span: float, depth: float) -> bool:
    """5.9.2.2.1: a deck with structural topping may be taken as rigid up to five to one."""
    return span <= 5 * depth
