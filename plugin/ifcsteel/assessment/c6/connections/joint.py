"""A connection reduced to what its strength depends on, so that like ones are worked out once."""

from enum import StrEnum
from typing import NamedTuple

from ifcsteel.assessment.c6.members.capacities import Deformation, ProbableSteel
from ifcsteel.assessment.quantities import given_or
from ifcsteel.model.calculation import NotAssessed, Outcome, Quantity
from ifcsteel.model.connection import Axis, ConnectionKind
from ifcsteel.model.facts import Facts
from ifcsteel.model.section import Section


class UnassessableError(Exception):
    """Ends one joint's calculation; the run goes on."""

    def __init__(self, reason: str, *keys: str, table: str = "[[connections]]") -> None:
        super().__init__(reason)
        self.outcome = NotAssessed(reason, tuple(f"{table} {key}" for key in keys))


OWN_CALCULATION = 'type = "calculated"'


def not_covered(case: str) -> UnassessableError:
    return UnassessableError(f"C6.6 has no equations for {case}", OWN_CALCULATION)


class Seat(StrEnum):
    """What the member's end meets. The values complete "C6.6 has no equations for"."""

    FLANGE = "this detail on the flange of an I-section column"
    WEB = "this detail on a column's web"
    OTHER_COLUMN = "this detail on a column that is not an I-section"
    COLUMN_TOP = "a beam that sits on top of its column"
    TURNED = "a beam laid on its side"
    END_TO_END = "this detail between members in line"
    GIRDER = "this detail on the side of another beam"
    ON_A_BEAM = "a column that stands on a beam"
    BRACE_END = "this detail at the end of a brace"
    NO_STEEL = "a support that is not steel"


class Part(NamedTuple):
    section: Section
    metal: ProbableSteel | NotAssessed

    @property
    def steel(self) -> ProbableSteel:
        if isinstance(self.metal, NotAssessed):
            raise UnassessableError(f"a member's strength is not assessed: {self.metal.reason}")
        return self.metal


class Joint(NamedTuple):
    """Its own cache key: sections, steels and facts compare by identity."""

    kind: ConnectionKind
    seat: Seat
    axis: Axis | None
    facts: Facts
    member: Part
    held_by: Part | None
    year: int | None
    """When the member was put up."""
    encased: bool
    projection: float | None = None
    panel_share: float = 1.0
    axial_ratio: Quantity | None = None
    """The column's N*/Ns. None without floor loads."""
    column_load: Quantity | NotAssessed | None = None
    """The compression that the plates of a column's splice must pass on, if its ends do not."""
    kte: Quantity | None = None
    """Where the project gives one for a brace or its end."""

    @property
    def support(self) -> Part:
        if self.held_by is None:
            raise not_covered(Seat.NO_STEEL)
        return self.held_by

    @property
    def lighter(self) -> Part:
        """Of two members in line, the one with the weaker flange."""
        if self.seat is not Seat.END_TO_END:
            return self.member
        return min(
            (self.member, self.support),
            key=lambda part: part.section.width * part.section.flange * part.steel.fy,
        )

    def require(self, *keys: str) -> None:
        missing = tuple(dict.fromkeys(self.facts.missing(*keys)))
        if missing:
            table = "[[bases]]" if self.kind is ConnectionKind.BASE else "[[connections]]"
            raise UnassessableError("the detail is not fully surveyed", *missing, table=table)

    def size(self, key: str) -> Quantity:
        self.require(key)
        number = self.facts.number(key)
        assert number is not None
        return number

    def size_or(self, key: str, default: Quantity) -> Quantity:
        return given_or(self.facts, key, default)

    def has(self, key: str) -> bool:
        return self.facts.fact(key) is not None


class Demand(NamedTuple):
    """What the supported member can put on the joint. A cache key only beside its Joint."""

    moment: Outcome
    tension: Outcome
    compression: Outcome
    hinge: Deformation | NotAssessed
    carries_gravity: bool | None
    """Whether the beam can, simply supported. None where that is not known."""
