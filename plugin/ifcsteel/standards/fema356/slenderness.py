"""Flange and web slenderness, and where it lies between the lines of Tables 5-5 to 5-7."""

from dataclasses import dataclass

from ifcsteel.model.calculation import Calculation, Origin, Quantity
from ifcsteel.model.section import Section, Shape
from ifcsteel.standards.fema356.constants import ksi, root_ksi

_CLAUSE = "FEMA 356 Table 5-5"
BOXES = (Shape.RHS, Shape.BOXED)
_ONE_SIDED = (Shape.CHANNEL, Shape.ANGLE)


@dataclass(frozen=True, slots=True)
class Slenderness:
    flange: Quantity
    web: Quantity
    box: bool = False


def slenderness_of(section: Section, *, confined: bool = False, beam: bool = False) -> Slenderness:
    """bf/2tf (b/t for a box, channel or angle) and h/tw, with h between the flanges (5.5.2.3.2).

    Confined concrete encasement lets bf be taken as zero (5.5.2.4.2 item 1). The tables' rows for
    a ``beam`` have no footnote on boxes, so there a box keeps bf/2tf.
    """
    bf, tf, box = section.width, section.flange, section.shape in BOXES
    head = ("", "lambda_f", "flange slenderness", _CLAUSE)
    flange: Quantity
    if confined:
        source = "FEMA 356 5.5.2.4.2, confined encasement"
        flange = Quantity(0, "", "flange slenderness", Origin.STANDARD, source)
    elif box and not beam:
        flange = Calculation(
            (bf - 2 * section.web) / tf, *head, "(b - 2 * tw) / t", b=bf, tw=section.web, t=tf
        )
    elif section.shape in _ONE_SIDED:
        flange = Calculation(bf / tf, *head, "b / t", b=bf, t=tf)
    else:
        flange = Calculation(bf / (2 * tf), *head, "bf / (2 * tf)", bf=bf, tf=tf)
    web = Calculation(
        max(section.depth - 2 * tf, 0) / section.web, "", "lambda_w", "web slenderness", _CLAUSE,
        "max(d - 2 * tf, 0) / tw", d=section.depth, tf=tf, tw=section.web,
    )  # fmt: skip
    return Slenderness(flange, web, box)


def position(ratio: Quantity, fy: Quantity, compact: float, slender: float) -> Calculation:
    """0 up to ``compact``/sqrt(Fy), 1 from ``slender``/sqrt(Fy), and linear between."""
    value = (ratio * root_ksi(fy) - compact) / (slender - compact)
    return Calculation(
        min(max(value, 0), 1), "", "t", f"{ratio.meaning} between lines a and b", _CLAUSE,
        f"min(max((ratio * sqrt(Fy / ksi) - {compact:g}) / ({slender:g} - {compact:g}), 0), 1)",
        ratio=ratio, Fy=fy, ksi=ksi,
    )  # fmt: skip
