"""Strength and stiffness of partially restrained connections: FEMA 356 5.5.3.

``force`` is the strength of what holds one flange, and ``db`` the beam's depth.
"""

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.standards.fema356.constants import E


def _head(limit: str, equation: str) -> tuple[str, str, str, str]:
    return "N.mm", "MCE", f"moment at {limit}", f"FEMA 356 {equation}"


def fastener_shear_moment(db: Quantity, force: Quantity) -> Calculation:
    """Equation 5-18: limit state 1 of clip angles and split tees."""
    head = _head("shear failure of the fasteners", "Eq 5-18")
    return Calculation(db * force, *head, "db * P", db=db, P=force)


def leg_tension_moment(db: Quantity, t: Quantity, force: Quantity) -> Calculation:
    """Equation 5-21: a clip angle's limit state 2, and with the stem a split tee's 3."""
    head = _head("tension failure of the leg or stem", "Eq 5-21")
    return Calculation(force * (db + t), *head, "P * (db + t)", P=force, db=db, t=t)


def angle_fastener_tension_moment(db: Quantity, ba: Quantity, force: Quantity) -> Calculation:
    """Equation 5-22: a clip angle's limit state 3."""
    head = _head("tension failure of the fasteners", "Eq 5-22")
    return Calculation((db + ba) * force, *head, "(db + ba) * P", db=db, ba=ba, P=force)


def angle_flexure_moment(
    db: Quantity, ba: Quantity, w: Quantity, ta: Quantity, fye: Quantity
) -> Calculation:
    """Equation 5-23: a clip angle's limit state 4."""
    return Calculation(
        w * ta**2 * fye / (4 * (ba - ta / 2)) * (db + ba), *_head("yield of the angle", "Eq 5-23"),
        "w * ta^2 * Fye / (4 * (ba - ta / 2)) * (db + ba)", w=w, ta=ta, Fye=fye, ba=ba, db=db,
    )  # fmt: skip


def tee_fastener_tension_moment(
    db: Quantity, bt: Quantity, ts: Quantity, force: Quantity
) -> Calculation:
    """Equation 5-24: a split tee's limit state 2."""
    head = _head("tension failure of the fasteners", "Eq 5-24")
    formula = "(db + 2 * bt + ts) * P"
    return Calculation((db + 2 * bt + ts) * force, *head, formula, db=db, bt=bt, ts=ts, P=force)


def tee_flexure_moment(
    db: Quantity, ts: Quantity, w: Quantity, tf: Quantity, fye: Quantity, arm: Quantity
) -> Calculation:
    """Equation 5-25: a split tee's limit state 4. ``arm`` is bt - k1."""
    return Calculation(
        (db + ts) * w * tf**2 * fye / (2 * arm), *_head("yield of the tee's flange", "Eq 5-25"),
        "(db + ts) * w * tf^2 * Fye / (2 * arm)", db=db, ts=ts, w=w, tf=tf, Fye=fye, arm=arm,
    )  # fmt: skip


def flange_plate_moment(db: Quantity, tp: Quantity, force: Quantity) -> Calculation:
    """Equation 5-26."""
    head = _head(force.meaning, "Eq 5-26")
    return Calculation(force * (db + tp), *head, "P * (db + tp)", P=force, db=db, tp=tp)


def plate_bending_force(
    w: Quantity, t: Quantity, fye: Quantity, arm: Quantity, sides: Quantity
) -> Calculation:
    """The pull that yields an end or base plate: one hinge for each row of bolts, as in 5-25."""
    return Calculation(
        sides * w * t**2 * fye / (4 * arm), "N", "P", "yield of the plate in bending",
        "FEMA 356 5.5.3.3.2 item 4", "rows * w * t^2 * Fye / (4 * arm)",
        notes=("Reading: an end or base plate yields as the tee's flange of Eq 5-25 does.",),
        rows=sides, w=w, t=t, Fye=fye, arm=arm,
    )  # fmt: skip


def flange_force_moment(db: Quantity, tf: Quantity, force: Quantity) -> Calculation:
    """5.5.3.3.2 item 4: the moment of an end plate or of flange welds, between flange centres."""
    head = _head(force.meaning, "5.5.3.3.2")
    return Calculation(force * (db - tf), *head, "P * (db - tf)", P=force, db=db, tf=tf)


def connection_yield_rotation(*, composite: bool) -> Quantity:
    """5.5.3.2.2: 0.005 for bare or encased steel, and 0.003 for others, such as with a slab."""
    source = f"FEMA 356 Eq {'5-16' if composite else '5-15'}"
    return Quantity(0.003 if composite else 0.005, "rad", "yield rotation", Origin.STANDARD, source)


def rotational_stiffness(moment: Quantity, rotation: Quantity) -> Calculation:
    """Equations 5-15 and 5-16."""
    head = ("N.mm/rad", "Ktheta", "rotational stiffness", rotation.source)
    return Calculation(moment / rotation, *head, "MCE / theta", MCE=moment, theta=rotation)


def adjusted_inertia(i: Quantity, stiffness: Quantity, h: Quantity, span: Quantity) -> Calculation:
    """Equation 5-17 over E: the beam that stands for itself and its joints in a rigid frame."""
    return Calculation(
        1 / (6 * h / (span**2 * stiffness) + 1 / (E * i)) / E, "mm4", "Ib",
        "beam's second moment of area, adjusted for its joints", "FEMA 356 Eq 5-17",
        "1 / (6 * h / (L^2 * K) + 1 / (E * I)) / E", h=h, L=span, K=stiffness, E=E, I=i,
    )  # fmt: skip
