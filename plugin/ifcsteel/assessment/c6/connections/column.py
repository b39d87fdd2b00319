"""The column's side of a beam-to-column joint, under the force of one beam flange."""

from typing import NamedTuple

from ifcsteel.assessment.c6.connections.joint import Joint, Seat, not_covered
from ifcsteel.assessment.c6.connections.parts import Plate, derived, plate_of, positive, weld_leg
from ifcsteel.assessment.c6.connections.strength import Failure, Flag, Limit, Limits
from ifcsteel.assessment.quantities import assumed
from ifcsteel.model.calculation import Calculation, Origin, Quantity, least
from ifcsteel.standards.c6 import load_paths
from ifcsteel.standards.c6 import welded_joints as c6
from ifcsteel.standards.c6.clip_angles import gross_yield

PANEL = "panel-shear"
_NO_DOUBLER = assumed(0, "mm", "total thickness of doubler plates")
_UNLOADED = assumed(0, "", "column's axial ratio", "the floor loads are not given")
NO_LOADS = (
    "The column's axial load is not known, and the panel zone is not reduced for it. That holds "
    "up to N*/Ns = 0.38; supply [[floors]] dead_kpa and live_kpa."
)


class ColumnSide(NamedTuple):
    limits: Limits
    flags: tuple[Flag, ...] = ()
    notes: tuple[str, ...] = ()
    effective_width: Calculation | None = None


def under_welded_flange(joint: Joint, flange: Plate) -> ColumnSide:
    """Equations C6.22 to C6.26, for a beam's flange or a flange plate."""
    column, steel = joint.support.section, joint.support.steel
    stiffened = bool(joint.facts.flag("stiffened"))
    width = c6.stiffened_width(flange.width, column.width)
    if joint.seat is Seat.END_TO_END:
        return ColumnSide({}, effective_width=width)
    if joint.seat is Seat.WEB and stiffened:
        return _stiffened_web(joint, flange)
    if joint.seat is Seat.WEB:
        raise not_covered("a beam welded to a column's unstiffened web")
    if joint.seat is not Seat.FLANGE:
        raise not_covered(joint.seat)
    bare = c6.effective_width(
        column.web,
        column.root_radius,
        column.flange,
        steel.fy,
        column.width,
        flange.thickness,
        flange.fy,
        flange.width,
    )
    forces = {"column-flange": c6.column_flange_capacity(bare, flange.thickness, flange.fy)}
    forces |= _web_forces(joint, flange.thickness, weld_leg(joint))
    limits = _with_stiffeners(joint, flange, forces) | _panel(joint)
    if stiffened:
        return ColumnSide(limits, (), _panel_notes(joint), width)
    tearing = (Flag.WELD_TEARING,) if bare < c6.TEARING_RATIO * flange.width else ()
    return ColumnSide(limits, (Flag.UNSTIFFENED, *tearing), _panel_notes(joint), bare)


def under_fasteners(
    joint: Joint, flange: Plate, pull: Quantity, row_spacing: Quantity | None
) -> ColumnSide:
    """For a tee or an end plate, whose one or two rows of fasteners can hold ``pull`` in all."""
    if joint.seat is Seat.END_TO_END:
        return ColumnSide({})
    if joint.seat in (Seat.WEB, Seat.GIRDER):
        return ColumnSide(web_pulled(joint))
    if joint.seat is not Seat.FLANGE:
        raise not_covered(joint.seat)
    t, fy = joint.support.section.flange, joint.support.steel.fy
    m, e = flange_holes(joint, "gauge_mm")
    w = load_paths.row_hinge_length(m, e)
    if row_spacing is not None:
        w = load_paths.two_row_hinge_length(w, row_spacing)
    bending = least(
        "F",
        "column flange in bending",
        "C6.6.1, as Eq C6.15 and C6.16",
        flexure=load_paths.tee_flexure(w, t, fy, m),
        prying=load_paths.tee_prying(w, t, fy, m, e, pull),
    )
    web = _web_forces(joint, flange.thickness, assumed(0, "mm", "weld leg", "a bolted joint"))
    limits = {"column-flange": Limit(bending, Failure.FLEXURE)}
    limits |= _with_stiffeners(joint, flange, web) | _panel(joint)
    return ColumnSide(limits, notes=_panel_notes(joint))


def web_pulled(joint: Joint) -> Limits:
    force = load_paths.web_flexure(joint.support.section.web, joint.support.steel.fy)
    return {"support-web-flexure": Limit(force, Failure.COLUMN)}


def flange_holes(joint: Joint, gauge_key: str) -> tuple[Calculation, Calculation]:
    """m and e of equation C6.19."""
    column, g = joint.support.section, joint.size(gauge_key)
    m = derived(
        (g - column.web) / 2 - column.root_radius,
        "distance from the holes to the column's root",
        "(g - twc) / 2 - rc",
        g=g,
        twc=column.web,
        rc=column.root_radius,
    )
    e = derived(
        (column.width - g) / 2,
        "distance from the holes to the column flange's edge",
        "(bfc - g) / 2",
        bfc=column.width,
        g=g,
    )
    return positive(m, gauge_key), positive(e, gauge_key)


def shared(joint: Joint, limits: Limits) -> Limits:
    """The limits with the panel zone cut to this beam's part of it."""
    if PANEL not in limits or joint.panel_share == 1:
        return limits
    share = Quantity(joint.panel_share, "", "share of the panel zone", Origin.GEOMETRY)
    return limits | {PANEL: Limit(c6.panel_share(limits[PANEL].value, share), Failure.PANEL)}


def _web_forces(joint: Joint, tfb: Quantity, sf: Quantity) -> dict[str, Calculation]:
    column, fy = joint.support.section, joint.support.steel.fy
    above = None
    if joint.projection is not None:
        above = Quantity(joint.projection, "mm", "column above the beam", Origin.GEOMETRY)
    b1 = c6.contact_width(tfb, sf)
    n1 = c6.web_dispersal(column.depth, above)
    n2 = c6.flange_dispersal(column.flange, column.root_radius, above)
    return {
        "column-web-tension": c6.web_tension_capacity(b1, n2, column.web, fy),
        "column-web-crushing": c6.web_crushing_capacity(b1, n2, column.web, fy),
        "column-web-buckling": c6.web_buckling_capacity(b1, n1, column.web, fy),
    }


def _light_stiffeners(joint: Joint, flange: Plate) -> Plate | None:
    """The stiffeners, if their sizes are given and fall short of the beam's flange."""
    if not (joint.has("stiffener_thickness_mm") or joint.has("stiffener_width_mm")):
        return None
    pair = plate_of(joint, "stiffener_width_mm", "stiffener_thickness_mm")
    column = joint.support.section
    flange_yield = min(flange.width, column.width) * flange.thickness * flange.fy
    matching = c6.stiffeners_match(pair.width, pair.thickness, pair.fy, column.web, flange_yield)
    return None if matching else pair


def _with_stiffeners(joint: Joint, flange: Plate, forces: dict[str, Calculation]) -> Limits:
    if joint.facts.flag("stiffened"):
        pair = _light_stiffeners(joint, flange)
        if pair is None:
            return {}
        forces = {
            key: c6.with_stiffeners(force, pair.width, pair.thickness, pair.fy)
            for key, force in forces.items()
        }
    return {key: Limit(force, Failure.COLUMN) for key, force in forces.items()}


def _stiffened_web(joint: Joint, flange: Plate) -> ColumnSide:
    """The stiffeners carry the flange's force across to the column's flanges."""
    column = joint.support.section
    clear = derived(
        column.depth - 2 * column.flange,
        "width between the column's flanges",
        "dc - 2 * tfc",
        dc=column.depth,
        tfc=column.flange,
    )
    panel = c6.flange_panel_capacity(
        column.width, column.flange, joint.support.steel.fy, _axial_factor(joint)
    )
    limits = {PANEL: Limit(panel, Failure.PANEL)}
    if (pair := _light_stiffeners(joint, flange)) is not None:
        force = gross_yield(min(pair.width, clear), pair.thickness, pair.fy)
        limits["stiffener"] = Limit(force, Failure.COLUMN)
    return ColumnSide(limits, (), _panel_notes(joint), c6.stiffened_width(flange.width, clear))


def _axial_factor(joint: Joint) -> Calculation:
    return c6.panel_axial_factor(_UNLOADED if joint.axial_ratio is None else joint.axial_ratio)


def _panel(joint: Joint) -> Limits:
    column = joint.support.section
    shear = c6.panel_shear_capacity(
        column.depth,
        column.web,
        joint.size_or("doubler_thickness_mm", _NO_DOUBLER),
        joint.support.steel.fy_web,
        _axial_factor(joint),
        column.width,
        column.flange,
        joint.member.section.depth,
    )
    return {PANEL: Limit(shear, Failure.PANEL)}


def _panel_notes(joint: Joint) -> tuple[str, ...]:
    return (NO_LOADS,) if joint.axial_ratio is None else ()
