"""Steel members. Points are in mm, in the IFC model's world coordinates."""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ifcsteel.model.calculation import Quantity
from ifcsteel.model.facts import NO_FACTS, Facts
from ifcsteel.model.section import Section

Point = tuple[float, float, float]


class ElementId(NamedTuple):
    """Real files repeat GlobalIds, so the STEP id goes with it."""

    global_id: str
    step_id: int


class Role(StrEnum):
    BEAM = "beam"
    COLUMN = "column"
    BRACE = "brace"
    OTHER = "other"


class Form(StrEnum):
    STRAIGHT = "straight"
    CURVED = "curved"
    TAPERED = "tapered"


@dataclass(frozen=True, slots=True, eq=False)
class Steel:
    """What the model claims of the metal. Members with one claim share one object."""

    material: str = ""
    """The model's own words."""
    metal: str = "steel"
    """``steel``, ``cast-iron`` or ``wrought-iron``."""
    grade: str | None = None
    """In the spelling of ``mappings/grades.toml``, such as ``300PLUS``, ``S275`` or ``A36``."""
    nominal_fy: Quantity | None = None
    nominal_fu: Quantity | None = None


class Span(NamedTuple):
    """A length of a member between supports: a bay of a beam, a storey of a column."""

    nodes: tuple[int, ...]
    """Indices into ``Building.nodes``, in order: both ends, and where other members come in."""
    length: float
    """Between the end nodes, which lie on the supports' centrelines."""
    clear_length: float
    """Between the supports' faces, carried through any splice."""
    free_ends: tuple[bool, bool] = (False, False)
    """True at a cantilever's tip or an unconnected end."""
    beyond_splices: float = 0.0
    """How much further the span runs in other members, where it ends at an unsupported splice."""

    @property
    def between_supports(self) -> float:
        """The length that buckles or bends as one, however many pieces it is modelled in."""
        return self.length + self.beyond_splices


@dataclass(frozen=True, slots=True, eq=False)
class Member:
    id: ElementId
    name: str
    ifc_class: str
    role: Role
    section: Section
    steel: Steel
    start: Point
    """The ends of the body, on the section's centroid."""
    end: Point
    up: Point
    """Unit vector along the section's depth, square to the axis."""
    length: float
    """The body's."""
    form: Form = Form.STRAIGHT
    storey: str = ""
    spans: tuple[Span, ...] = ()
    """From ``start`` to ``end``. Never empty once the Building is made."""
    released: tuple[bool | None, bool | None] = (None, None)
    """Whether an analysis model frees each end's moment. None where it does not say."""
    carries_slab: bool = False
    encased_in_model: bool = False
    named_by_size: bool = False
    """The model does not name its section, so the designation follows the year and origin."""
    facts: Facts = NO_FACTS
    """From ``[[members]]``."""
    tests: Facts = NO_FACTS
    """From ``[[tests]]``."""
    forces: tuple[Facts, ...] = ()
    """From ``[[forces]]``: one for each matching entry."""


@dataclass(frozen=True, slots=True)
class Skipped:
    id: ElementId
    name: str
    ifc_class: str
    reason: str
