"""Findings on sections, spans and their gravity loads (C6.5)."""

from collections.abc import Iterator

from ifcsteel.assessment.c6.members.braces import Brace
from ifcsteel.assessment.c6.members.capacities import CrossSection, SpanBasis, SpanCapacity
from ifcsteel.assessment.c6.members.flags import Flag
from ifcsteel.assessment.c6.members.hinges import Hinge
from ifcsteel.assessment.c6.members.situation import Situation
from ifcsteel.assessment.c6.members.ties import Ties
from ifcsteel.model.calculation import NotAssessed, Outcome, Quantity
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.groups import group_name
from ifcsteel.model.member import Form, Role
from ifcsteel.model.section import Shape
from ifcsteel.model.units import Units
from ifcsteel.standards.nzs3404.categories import ELASTIC
from ifcsteel.standards.nzs3404.shear import SLENDEREST_UNSTIFFENED_WEB, web_slenderness

# Fixing both ends at most doubles the load that a span can carry.
_CONTINUITY_GAIN = 2
_CHECK_LOADS = (
    "Check the floor loads, the section and its restraint; if they are right, strengthen it."
)

# Kind: clause, title around the group, next step and the keys of [[members]] that would settle it.
_WORDS: dict[str, tuple[str, str, str, tuple[str, ...]]] = {
    "member-not-assessed": (
        "NZS 3404 5.2, 6.2",
        "The strength of {} could not be worked out",
        "Work out their capacities by hand, or correct the section.",
        ("section", "compact"),
    ),
    "slender-section": (
        "NZS 3404 12.5",
        "Thin plates would buckle before {} could yield safely",
        "Keep them elastic, or stiffen or encase them where they would yield.",
        ("making", "encased", "web_stiffener_spacing_mm"),
    ),
    "corroded-member": (
        "C6.2.4",
        "Corrosion has weakened {}",
        "Record whether the loss is uniform, and inspect the column bases and bolts as well.",
        ("uniform_loss",),
    ),
    "unrestrained-member": (
        "C6.5.2.3",
        "Sideways buckling could stop {} reaching their full strength",
        "Survey what holds the flanges sideways: a concrete slab, joists or fly braces.",
        ("restraint", "restraint_spacing_mm", "moment_factor"),
    ),
    "built-up-member": (
        "NZS 3404 6.4",
        "The parts of built-up {} are not shown to act together",
        "Measure the lacing, battens or interconnectors.",
        ("tie_spacing_mm", "lacing"),
    ),
    "gravity-overload": (
        "C6.5.2.3, C6.5.3",
        "Gravity load alone may overload {}",
        _CHECK_LOADS,
        ("restraint", "section"),
    ),
    "shear-before-bending": (
        "C6.5.2.1; NZS 3404 5.12",
        "The webs of {} would give way before they could bend fully",
        "If they belong to a moment frame, check the web's stiffening and its end connections.",
        ("web_stiffener_spacing_mm",),
    ),
    "column-axial-limit": (
        "C6.5.3; NZS 3404 12.8.3.1",
        "{} carry too much weight to bend safely past yield",
        "Keep them elastic in the earthquake, or strengthen them.",
        ("axial_ratio_limit", "gravity_axial_ratio_limit"),
    ),
    "combined-actions": (
        "NZS 3404 8.3, 8.4",
        "{} cannot carry the stated forces and moments together",
        "Check the actions and the restraint; if they are right, strengthen the members.",
        (),
    ),
    "brace-net-section": (
        "C6.5.5.2, C6.6.1",
        "{} would tear at their ends before they stretch",
        "Survey how the ends are held, test the steel, or reinforce the net section.",
        ("connected_by", "net_area_mm2"),
    ),
    "brace-notch": (
        "NZS 3404 12.12.7.2(h)",
        "{} would buckle at their notches",
        "Shorten or stiffen the notches.",
        ("notch_length_mm", "notch_inertia_mm4"),
    ),
}


def of_form(form: Form) -> Flag:
    message = f"They are {form}, and the provisions hold for straight members of one section."
    clause, title, step, _ = _WORDS["member-not-assessed"]
    title = title.format(f"{form} members")
    return Flag(
        Finding("member-not-assessed", form, Severity.WARNING, clause, title, message, step)
    )


def of_section(cross: CrossSection, units: Units) -> Iterator[Flag]:
    section, name = cross.section, cross.section.designation
    if isinstance(cross.moment, NotAssessed):
        yield _flag("member-not-assessed", cross, f"{name}: {cross.moment.reason}.")
    for geometry in cross.working:
        if geometry >= ELASTIC and (cross.role is not Role.BRACE or geometry > ELASTIC):
            beyond = " It is outside even category 4's limit." if geometry > ELASTIC else ""
            message = (
                f"{name} is category 4: at the probable yield stress, its slenderness is "
                f"{geometry.inputs[0][1]:.1f} for {geometry.formula}.{beyond} Its strength "
                "allows for local buckling"
                f"{'' if cross.role is Role.BRACE else ', and it has no plastic rotation'}."
            )
            if section.shape is Shape.I and not cross.facts.number("web_stiffener_spacing_mm"):
                web = web_slenderness(section, cross.steel.fy_web)
                if web > SLENDEREST_UNSTIFFENED_WEB:
                    message += f" An unstiffened web may not pass {SLENDEREST_UNSTIFFENED_WEB}."
            yield _flag("slender-section", cross, message, geometry.inputs[0][1])
    if loss := cross.facts.number("section_loss_percent"):
        effect = " With the loss not known to be uniform, no yielding is relied on."
        message = (
            f"{name} has lost {units.show(loss)} of its thickness, which its capacities allow "
            f"for.{'' if cross.facts.flag('uniform_loss') else effect}"
        )
        yield _flag("corroded-member", cross, message, loss)


def of_stability(basis: SpanBasis, ties: Ties | None, units: Units) -> tuple[Flag, ...]:
    cross, member, section = basis.cross, basis.moment_member, basis.cross.moment
    flags = []
    may_hinge = basis.seismic and cross.role in (Role.BEAM, Role.COLUMN)
    if (
        may_hinge
        and isinstance(member, Quantity)
        and isinstance(section, Quantity)
        and member < section
    ):
        message = (
            f"With the restraint that is known, the worst ({cross.section.designation}, "
            f"{units.show(basis.length)} long) reaches {units.show(member)} of its section's "
            f"{units.show(section)}. Without full restraint there is no plastic rotation."
        )
        flags.append(
            _flag("unrestrained-member", cross, message, section / member, group=cross.role)
        )
    if ties is not None and ties.faults:
        message = (
            f"{cross.section.designation}: {'; '.join(ties.faults)}. In compression each part is "
            "therefore taken to buckle alone over the whole length."
        )
        flags.append(_flag("built-up-member", cross, message))
    return tuple(flags)


def of_beam(
    span: SpanCapacity,
    basis: SpanBasis,
    situation: Situation,
    gravity: tuple[Outcome, Outcome],
    strength: Outcome,
    units: Units,
) -> tuple[Flag, ...]:
    cross, (moment, shear) = basis.cross, gravity
    flags = []
    if (
        span.carries_gravity is False
        and isinstance(moment, Quantity)
        and isinstance(strength, Quantity)
    ):
        message = (
            f"{'As a cantilever' if situation.cantilever else 'Simply supported'}, the worst "
            f"{cross.section.designation} takes {units.show(moment)} against a capacity of "
            f"{units.show(strength)}"
        )
        beyond_help = moment > strength * (1 if situation.cantilever else _CONTINUITY_GAIN)
        if (
            isinstance(shear, Quantity)
            and isinstance(cross.shear, Quantity)
            and shear > cross.shear
        ):
            message += f", and a shear of {units.show(shear)} against {units.show(cross.shear)}"
            beyond_help = True
        if basis.full_restraint:
            message += ". It relies on its end connections to stand, so its rotation is halved."
        else:
            message += ". It relies on its end connections, or on restraint that is not recorded."
        severity = Severity.ERROR if beyond_help and basis.full_restraint else Severity.WARNING
        flags.append(_flag("gravity-overload", cross, message, moment / strength, severity))
    sway, member = span.moment_sway, span.moment_member
    sways = basis.seismic and cross.role is Role.BEAM and not situation.cantilever
    if isinstance(sway, Quantity) and isinstance(member, Quantity) and sway < member and sways:
        message = (
            f"Over a clear span of {units.show(basis.clear_length)}, shear limits the end moments "
            f"of {cross.section.designation} to {units.show(sway)} of its {units.show(member)}."
        )
        flags.append(_flag("shear-before-bending", cross, message, -sway / member, Severity.INFO))
    return tuple(flags)


def of_column(basis: SpanBasis, axial: Quantity, hinge: Hinge, units: Units) -> tuple[Flag, ...]:
    cross = basis.cross
    strength = basis.compression if axial > 0 else cross.tension
    carries = f"The worst {cross.section.designation} carries {units.show(abs(axial), 'N')}"
    if isinstance(strength, Quantity) and abs(axial) > strength:
        message = f"{carries} of gravity load, against a capacity of {units.show(strength)}."
        return (_flag("gravity-overload", cross, message, abs(axial) / strength, Severity.ERROR),)
    if hinge.gravity_limit is not None and axial > hinge.gravity_limit:
        message = (
            f"{carries} of gravity load, over the {units.show(hinge.gravity_limit)} at which it "
            "may still hinge, so it has no plastic rotation."
        )
        return (_flag("column-axial-limit", cross, message, axial - hinge.gravity_limit),)
    return ()


def of_brace(basis: SpanBasis, brace: Brace, units: Units) -> tuple[Flag, ...]:
    cross, name = basis.cross, basis.cross.section.designation
    flags = []
    if cross.fracture_margin < 1:
        message = (
            f"The net section of {name} breaks at {cross.fracture_margin:.2f} of the force that "
            f"yields the brace. It carries {units.show(cross.tension)}, with no plastic elongation."
        )
        flags.append(_flag("brace-net-section", cross, message, -cross.fracture_margin))
    if brace.notch is not None and isinstance(basis.compression, Quantity):
        message = (
            f"The notch in {name} serves a capacity of {units.show(brace.notch)}, under the "
            f"brace's {units.show(basis.compression)}. The lower is used, with no ductility."
        )
        flags.append(_flag("brace-notch", cross, message, -brace.notch))
    return tuple(flags)


def of_demand(cross: CrossSection, ratio: Outcome) -> tuple[Flag, ...]:
    if isinstance(ratio, NotAssessed) or ratio <= 1:
        return ()
    message = (
        f"Under the actions in the project file, the interaction equation for "
        f"{cross.section.designation} comes to {ratio:.2f} ({ratio.clause}); it may not pass 1."
    )
    return (_flag("combined-actions", cross, message, ratio, Severity.ERROR),)


def _flag(
    kind: str,
    cross: CrossSection,
    message: str,
    badness: float = 0,
    severity: Severity = Severity.WARNING,
    group: str = "",
) -> Flag:
    clause, title, step, keys = _WORDS[kind]
    name = cross.section.designation
    title = title.format(
        f"{group}s" if group else group_name((("role", cross.role), ("designation", name)))
    )
    group = group or f"{cross.role} {name}"
    supply = tuple(f"[[members]] {key}" for key in keys)
    return Flag(
        Finding(kind, group, severity, clause, title, message, step, supply=supply), badness
    )
