"""The fasteners, welds and plates of a surveyed detail, with the guideline's defaults."""

from typing import NamedTuple

from ifcsteel.assessment.c6.connections.joint import Joint, UnassessableError
from ifcsteel.assessment.c6.connections.strength import Failure, Flag, Limit
from ifcsteel.assessment.c6.members.steel import plate_strengths
from ifcsteel.assessment.quantities import assumed
from ifcsteel.model.calculation import Calculation, Origin, Quantity, least
from ifcsteel.model.results import Value
from ifcsteel.standards.c6 import fasteners
from ifcsteel.standards.c6.clip_angles import gross_yield, net_fracture
from ifcsteel.standards.c6.welded_joints import butt_weld_strength, flange_weld_capacity
from ifcsteel.standards.nzs3404 import bolts, welds

FASTENER_KEYS = ("fastener", "fastener_diameter_mm")
_SYMBOLS = {"mm": "l", "mm2": "A", "": "n", "N": "N", "N.mm": "M"}


def derived(
    value: float, meaning: str, formula: str, unit: str = "mm", **of: Quantity
) -> Calculation:
    """A dimension or count that follows from surveyed ones."""
    return Calculation(
        value, unit, _SYMBOLS[unit], meaning, "C6.6.1", formula, notes=(), unconfirmed=(), **of
    )


def positive(value: Calculation, *keys: str) -> Calculation:
    if value <= 0:
        raise UnassessableError(f"the sizes given leave no {value.meaning}", *keys)
    return value


SHORT_JOINT = assumed(1, "", "reduction for the lap's length", "a lap under 300 mm")
ONE_PLANE = assumed(1, "", "shear planes")
TWO_HOLES = assumed(2, "", "holes in one cross-section", "[[connections]] holes_across replaces it")


class Fastener(NamedTuple):
    diameter: Quantity
    hole: Quantity
    fu: Quantity
    pitch: Quantity | None
    """Of a bolt's thread. None for a rivet."""
    threads_excluded: bool = False
    table_row: str | None = None

    def shear(self, kr: Quantity = SHORT_JOINT, planes: Quantity = ONE_PLANE) -> Calculation:
        shank = bolts.shank_area(self.diameter)
        if self.pitch is None:
            return self._probable(fasteners.rivet_shear(self.fu, kr, planes, shank))
        area = shank if self.threads_excluded else bolts.core_area(self.diameter, self.pitch)
        return self._probable(bolts.bolt_shear(self.fu, kr, planes, area))

    def tension(self) -> Calculation:
        if self.pitch is None:
            area = bolts.shank_area(self.diameter)
        else:
            area = bolts.stress_area(self.diameter, self.pitch)
        return self._probable(fasteners.fastener_tension(area, self.fu))

    def values(self) -> dict[str, Value]:
        values: dict[str, Value] = {"fastener_fu_mpa": self.fu}
        if self.table_row is not None:
            values["fastener_fy_mpa"] = fasteners.yield_strength(self.table_row)
        return values

    def _probable(self, capacity: Calculation) -> Calculation:
        reading = "Reading: Table C6.9's 0.9 for bolts applies to rivets too."
        notes = (reading,) if self.pitch is None else ()
        return fasteners.modified(capacity, fasteners.coefficient("fastener"), notes)


def fastener_of(joint: Joint) -> Fastener:
    facts, d = joint.facts, joint.size("fastener_diameter_mm")
    hole = joint.size_or("hole_diameter_mm", derived(d + 2, "hole, 2 mm oversize", "d + 2", d=d))
    if hole < d:
        raise UnassessableError("the hole is smaller than its fastener", "hole_diameter_mm")
    grade, fu, pitch = facts.text("fastener_grade"), facts.number("fastener_fu_mpa"), None
    if facts.text("fastener") == "rivet":
        row = fasteners.rivet_row(joint.year, joint.member.steel.origin, grade)
    else:
        row, pitch = "bolt", joint.size_or("thread_pitch_mm", bolts.thread_pitch(d))
        fu = fu or bolts.bolt_grade_strength(grade or "")
    excluded = bool(facts.flag("threads_excluded"))
    strength = fu or fasteners.tensile_strength(row)
    return Fastener(d, hole, strength, pitch, excluded, None if fu else row)


class Plate(NamedTuple):
    width: Quantity
    thickness: Quantity
    fy: Quantity
    fu: Quantity

    def in_tension(self, holes: Quantity, hole: Quantity) -> Limit:
        """Equation C6.12."""
        b, t = self.width, self.thickness
        if b <= holes * hole:
            raise UnassessableError("the holes take up the whole width", "holes_across")
        gross, net = gross_yield(b, t, self.fy), net_fracture(b, t, holes, hole, self.fu)
        value = least("Nt", "tension capacity of the ply", "Eq C6.12", gross=gross, net=net)
        return Limit(value, Failure.YIELD if gross < net else Failure.NET_SECTION)


def plate_of(joint: Joint, width_key: str, thickness_key: str, steel: str = "plate") -> Plate:
    """Unless ``<steel>_fy_mpa`` says otherwise it is the member's steel, weaker if thicker."""
    t, member = joint.size(thickness_key), joint.member.steel
    fy, fu = plate_strengths(member, t)
    return Plate(
        joint.size(width_key),
        t,
        joint.size_or(f"{steel}_fy_mpa", min(member.fy_tension, fy)),
        joint.size_or(f"{steel}_fu_mpa", min(member.fu, fu)),
    )


def weld_keys(joint: Joint) -> tuple[str, ...]:
    sizes = {"fillet": ("weld_leg_mm",), "partial-butt": ("weld_throat_mm",)}
    return ("weld", *sizes.get(joint.facts.text("weld") or "", ()))


def weld_flags(joint: Joint) -> tuple[Flag, ...]:
    one_sided = joint.facts.flag("one_sided") and joint.facts.text("weld") != "butt"
    return (Flag.ONE_SIDED_WELD,) if one_sided else ()


def weld_leg(joint: Joint) -> Quantity:
    """sf of equations C6.23 to C6.25."""
    none = assumed(0, "mm", "weld leg", "no fillet is given")
    return joint.size_or("weld_leg_mm", none) if joint.facts.text("weld") == "fillet" else none


def _weld_metal(joint: Joint) -> tuple[Quantity, str]:
    fuw = joint.size_or("weld_fu_mpa", fasteners.tensile_strength("weld"))
    return fuw, joint.facts.text("weld_category") or "GP"


def throat_run(joint: Joint, throat: Quantity, kr: Quantity = SHORT_JOINT) -> Calculation:
    """The probable capacity per unit length of a fillet or incomplete penetration butt weld."""
    fuw, category = _weld_metal(joint)
    strength = welds.fillet_strength(fuw, throat, kr)
    return fasteners.modified(strength, fasteners.coefficient("fillet", category))


def butt_run(joint: Joint, thickness: Quantity) -> Calculation:
    fuw, category = _weld_metal(joint)
    strength = butt_weld_strength(thickness, fuw)
    return fasteners.modified(strength, fasteners.coefficient("butt", category))


def edge_weld(joint: Joint, length: Quantity, thickness: Quantity) -> Limit:
    """Equation C6.27: the surveyed weld along the edge of a flange or plate."""
    joint.require(*weld_keys(joint))
    kind = joint.facts.text("weld")
    if kind == "butt":
        run = butt_run(joint, thickness)
    elif kind == "fillet":
        run = throat_run(joint, welds.fillet_throat(joint.size("weld_leg_mm")))
    else:
        run = throat_run(joint, min(joint.size("weld_throat_mm"), thickness))
    pair = kind == "fillet" and not weld_flags(joint)
    runs = Quantity(2 if pair else 1, "", "runs of weld", Origin.CALCULATED, f"a {kind} weld")
    return Limit(flange_weld_capacity(length, runs, run), Failure.WELD)
