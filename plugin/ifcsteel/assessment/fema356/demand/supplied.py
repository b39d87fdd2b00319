"""Gravity-only demands, and the engineer's own forces from ``[[forces]]``."""

from collections.abc import Mapping

from ifcsteel.analysis.loads import GravityLoads
from ifcsteel.assessment.fema356.actions import Action, Basis, Demand, action, rounded
from ifcsteel.assessment.fema356.layout import Kind
from ifcsteel.assessment.fema356.settings import Settings
from ifcsteel.model.calculation import NotAssessed, Origin, Quantity
from ifcsteel.model.facts import Facts
from ifcsteel.model.member import Member, Role

_REQUIRED = {
    Kind.BEAM: ("seismic_moment_knm",),
    Kind.COLUMN: ("seismic_axial_kn", "seismic_moment_knm"),
    Kind.PILE: ("seismic_axial_kn", "seismic_moment_knm", "gravity_axial_kn"),
    Kind.BRACE: ("seismic_axial_kn",),
    Kind.PLAN_BRACE: ("seismic_axial_kn",),
}
_GRAVITY_KEYS = {Kind.BEAM: "gravity_moment_knm"}


class Supplied:
    def __init__(
        self, settings: Settings, gravity: GravityLoads, reductions: Mapping[str, Quantity]
    ) -> None:
        self._settings, self._gravity = settings, gravity
        factors = (settings.gravity_factor, settings.live_fraction, settings.counteracting_factor)
        recalled = tuple(text for factor in factors for text in factor.unconfirmed)
        self._standing = Basis("gravity take-down", reductions, unconfirmed=recalled)
        self._reductions = reductions
        self._bases: dict[str, Basis] = {}

    def surcharge(self, member: Member, index: int) -> float:
        """How far a column's stated gravity load, once factored, passes the take-down's."""
        given, settings = member.facts.number("gravity_axial_kn"), self._settings
        if given is None or member.role is not Role.COLUMN:
            return 0.0
        found = self._gravity.spans[member.id, index].axial
        taken_down = found.combined(settings.live_factor, settings.gravity_factor)
        return max(settings.gravity_factor * given - taken_down, 0.0)

    def under_gravity(self, member: Member, index: int) -> Demand | NotAssessed:
        loads, settings = self._gravity.spans[member.id, index], self._settings
        surcharge = self.surcharge(member, index)
        if loads.missing is not None and not surcharge:
            return loads.missing
        factors = (settings.live_factor, settings.gravity_factor)
        heavy = loads.axial.combined(*factors) + surcharge
        light = settings.counteracting_factor * loads.axial.dead
        moment = abs(loads.moment.combined(*factors))
        return Demand(
            self._standing,
            action(max(heavy, light), 0),
            action(-min(heavy, light), 0),
            action(moment, 0),
            shear=action(abs(loads.shear.combined(*factors)), 0),
            standing=rounded(moment),
        )

    def cases(
        self, member: Member, kind: Kind, index: int, analysed: Demand | NotAssessed
    ) -> tuple[Demand, ...] | NotAssessed:
        """A gravity part that an entry leaves out comes from ``analysed``."""
        found = []
        for entry in member.forces:
            required = _REQUIRED[kind]
            if isinstance(analysed, NotAssessed):
                required += (_GRAVITY_KEYS.get(kind, "gravity_axial_kn"),)
            missing = tuple(f"[[forces]] {key}" for key in dict.fromkeys(entry.missing(*required)))
            if missing:
                return NotAssessed("the forces given for it are incomplete", missing)
            own = Demand(self._standing) if isinstance(analysed, NotAssessed) else analysed
            found.append(self._case(entry, own, member.spans[index].clear_length, kind))
        return tuple(found)

    def _case(self, entry: Facts, own: Demand, length: float, kind: Kind) -> Demand:
        source = " ".join(filter(None, ("[[forces]]", entry.text("case"))))
        basis = self._bases.setdefault(source, Basis(source, self._reductions, Origin.PROJECT))

        def pair(name: str, analysed: Action, seismic: float = 0.0) -> Action:
            gravity, given = entry.number(f"gravity_{name}"), entry.number(f"seismic_{name}")
            return action(
                analysed.gravity if gravity is None else abs(gravity),
                seismic if given is None else given,
            )

        seismic, gravity = entry.number("seismic_axial_kn") or 0.0, entry.number("gravity_axial_kn")
        pushed, pulled = own.compression.gravity, own.tension.gravity
        if gravity is not None:
            # The dead part of a given load is not known, so no more relief than is found here.
            pushed, pulled = gravity, max(-gravity, min(pulled, 0.0))
        moment = pair("moment_knm", own.moment)
        bends = kind not in (Kind.BRACE, Kind.PLAN_BRACE, Kind.PILE)
        return Demand(
            basis,
            action(pushed, seismic),
            action(pulled, seismic),
            moment,
            pair("minor_moment_knm", own.minor),
            pair("shear_kn", own.shear, 2 * moment.seismic / max(length, 1.0) * bends),
            standing=moment.gravity
            if entry.number("gravity_moment_knm") is not None
            else own.standing,
        )
