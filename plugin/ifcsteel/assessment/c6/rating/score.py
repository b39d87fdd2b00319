"""A frame's %NBS: by strength, by drift and by displacement."""

from dataclasses import dataclass
from itertools import accumulate

from ifcsteel.assessment.c6.rating.capacity import BEAM_SWAY, COLUMN_SWAY, Capacity, Guard
from ifcsteel.assessment.c6.rating.demand import FrameDemand
from ifcsteel.assessment.c6.rating.response import Response
from ifcsteel.assessment.quantities import analysed
from ifcsteel.model.calculation import Calculation, NotAssessed, Origin, Quantity, least
from ifcsteel.model.facts import Facts
from ifcsteel.standards.c6.braced_frames import NOMINAL_DUCTILITY, brace_factor
from ifcsteel.standards.c6.nbs import percent_nbs
from ifcsteel.standards.nzs1170 import actions, displacement
from ifcsteel.standards.nzs1170.hazard import Site
from ifcsteel.standards.nzs3404 import systems

_LOWER_DUCTILITIES = (4.0, 3.0, 2.0, 1.5, 1.0)


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    """A frame against its demand."""

    response: Response
    capacity: Capacity
    demand: FrameDemand
    site: Site
    settings: Facts
    height: Quantity
    """The building's."""

    @property
    def concentric(self) -> bool:
        return any(not bay.links for bay in self.response.shape.bays)

    @property
    def drift_limit(self) -> Quantity:
        return self.settings.number("drift_limit_percent") or actions.DRIFT_LIMIT


@dataclass(frozen=True, slots=True, eq=False)
class Score:
    case: Case
    ductility: Quantity
    deliverable: Quantity
    unprotected: tuple[Guard, ...]
    coefficient: Calculation
    cs: Quantity | NotAssessed | None
    demand: Calculation | NotAssessed
    stability: tuple[Quantity, ...]
    net_shear: Quantity
    strength: Calculation | NotAssessed
    drifts: tuple[Calculation, ...]
    drift: Calculation
    by_force: Calculation | NotAssessed
    by_displacement: Calculation
    damping: Quantity
    effective_weight: Quantity
    performance: Quantity
    """The last three are those of the displacement-based score."""

    @property
    def headline(self) -> Calculation | NotAssessed:
        chosen = self.case.settings.text("headline")
        return self.by_displacement if chosen == "displacement" else self.by_force

    @property
    def own(self) -> Calculation | None:
        """The score of the critical element, which the force-based drift limit is no part of."""
        found = self.strength if self.headline is self.by_force else self.headline
        return found if isinstance(found, Calculation) else None

    @property
    def drift_governs(self) -> bool:
        by_force = self.headline is self.by_force
        return by_force and isinstance(self.strength, Quantity) and self.drift < self.strength


def rank(score: Score) -> float:
    """Rounded, so that noise never chooses between ductilities that drift scores alike."""
    return round(float(score.headline), 4) if isinstance(score.headline, Quantity) else -1.0


def score_frame(case: Case, forced: Quantity | None = None) -> Score:
    """``forced`` overrides the project file's ductility."""
    given = forced or case.settings.number("ductility")
    available = _available(case)
    unprotected = _unprotected(case, given or available)
    deliverable = available
    if unprotected or case.capacity.weak_collectors:
        nominal = "ductility of a frame whose other members are not protected"
        cap = Quantity(NOMINAL_DUCTILITY, "", nominal, Origin.STANDARD, "C6.8.3")
        deliverable = least("mu", "ductility delivered", "C6.8.3", mu_hinge=available, mu_max=cap)
    used = given or _with_known_cs(case, deliverable)
    best = _score(case, used, deliverable, unprotected)
    if given is None and max(best.stability) > actions.STABILITY_THRESHOLD and not case.concentric:
        meaning = "ductility that rates highest once the P-delta shear is taken off"
        lower = (analysed(mu, "", meaning, "trial") for mu in _LOWER_DUCTILITIES if mu < used)
        return max([best, *(_score(case, mu, deliverable, unprotected) for mu in lower)], key=rank)
    return best


def ceiling_shear(case: Case, ductility: Quantity) -> Quantity:
    """NZS 3404 12.3.3.4: the base shear that capacity-design actions need not exceed."""
    period, weight = case.demand.period, case.demand.weight
    needed = _coefficient(case, ductility) * weight
    actual = systems.actual_ductility(
        ductility,
        analysed(needed, "N", "base shear demand"),
        analysed(max(case.capacity.shear, 1.0), "N", "base shear capacity"),
    )
    response = systems.ceiling_response(systems.system_category(ductility), actual)
    return _base_shear(actions.design_coefficient(case.site, period, *response), weight, None)


def _available(case: Case) -> Quantity:
    found = case.capacity.ductility
    if found <= systems.LARGEST_DUCTILITY:
        return found
    return least("mu", "ductility", "C6.7", mu_hinge=found, mu_max=systems.LARGEST_DUCTILITY)


def _unprotected(case: Case, ductility: Quantity) -> tuple[Guard, ...]:
    capacity = case.capacity
    weak = [guard for guard in capacity.guards if guard.protected_to < capacity.overstrength_shear]
    if not weak or capacity.ductility <= 1:
        return ()
    ceiling = ceiling_shear(case, ductility)
    return tuple(guard for guard in weak if guard.protected_to < ceiling)


def _with_known_cs(case: Case, deliverable: Quantity) -> Quantity:
    if not case.concentric or case.settings.number("cs") is not None:
        return deliverable
    most = NOMINAL_DUCTILITY if len(case.response.storeys) == 1 else 1.0
    if deliverable <= most:
        return deliverable
    meaning = "largest ductility for which Cs is known without [analysis] cs"
    known = Quantity(most, "", meaning, Origin.STANDARD, "C6.8.4.1")
    return least("mu", "ductility used", "C6.8.4.1", mu_frame=deliverable, mu_Cs=known)


def _coefficient(case: Case, ductility: Quantity) -> Calculation:
    performance = systems.performance_factor(ductility)
    return actions.design_coefficient(case.site, case.demand.period, ductility, performance)


def _base_shear(coefficient: Quantity, weight: Quantity, cs: Quantity | None) -> Calculation:
    head = ("N", "V", "base shear demand on the frame", "NZS 1170.5 Eq 6.2(1)")
    if cs is None:
        return Calculation(coefficient * weight, *head, "Cd * W", Cd=coefficient, W=weight)
    value = cs * coefficient * weight
    return Calculation(value, *head, "Cs * Cd * W", Cs=cs, Cd=coefficient, W=weight)


def _score(
    case: Case, ductility: Quantity, deliverable: Quantity, unprotected: tuple[Guard, ...]
) -> Score:
    response, weight = case.response, case.demand.weight
    coefficient = _coefficient(case, ductility)
    cs = None
    if case.concentric:
        known = brace_factor(systems.system_category(ductility), len(response.storeys))
        cs = case.settings.number("cs") or known
    stability = _stability(case, ductility)
    net = actions.strength_after_p_delta(case.capacity.rated_shear, max(stability))
    plain = _base_shear(coefficient, weight, None)
    demand = _base_shear(coefficient, weight, cs) if isinstance(cs, Quantity) else cs or plain
    kdm = case.settings.number("drift_factor") or actions.drift_factor(case.height)
    drifts = tuple(
        actions.storey_drift(
            analysed(drift, "mm/N", "storey displacement for a unit base shear"),
            demand if isinstance(demand, Quantity) else plain,
            ductility,
            kdm,
            height,
        )
        for drift, height in zip(response.drifts, response.storeys, strict=True)
    )
    drift = percent_nbs("drift score", case.drift_limit, max(drifts))
    strength: Calculation | NotAssessed
    by_force: Calculation | NotAssessed
    if isinstance(demand, NotAssessed):
        strength = by_force = demand
    else:
        strength = percent_nbs("strength score", net, demand)
        by_force = least("NBS", "force-based %NBS", "C6.8.1", strength=strength, drift=drift)
    return Score(
        case,
        ductility,
        deliverable,
        unprotected,
        coefficient,
        cs,
        demand,
        stability,
        net,
        strength,
        drifts,
        drift,
        by_force,
        *_by_displacement(case, net, deliverable),
    )


def _stability(case: Case, ductility: float) -> tuple[Quantity, ...]:
    response, capacity = case.response, case.capacity
    shear = max(capacity.rated_shear, 1.0)
    coefficients = []
    for storey, height in enumerate(response.storeys):
        elastic = shear * response.drifts[storey]
        if 1 < ductility <= capacity.ductility:
            part = (ductility - 1) / (capacity.ductility - 1)
            moved = elastic + part * max(0.0, capacity.drifts[storey] - elastic)
        else:
            moved = ductility * elastic
        coefficients.append(
            actions.stability_coefficient(
                analysed(case.demand.leaning[storey], "N", "weight that leans on the storey"),
                analysed(min(moved, case.drift_limit / 100 * height), "mm", "storey displacement"),
                analysed(shear * response.shares[storey], "N", "storey shear at capacity"),
                height,
            )
        )
    return tuple(coefficients)


def _by_displacement(
    case: Case, shear: Quantity, deliverable: Quantity
) -> tuple[Calculation, Quantity, Quantity, Quantity]:
    """The score, the damping, the effective weight and Sp."""
    response, capacity = case.response, case.capacity
    reach: Quantity = _usable_displacement(case, deliverable)
    floors = list(accumulate(capacity.drifts if any(capacity.drifts) else response.drifts))
    first = sum(W * d for W, d in zip(response.weights, floors, strict=True))
    second = sum(W * d * d for W, d in zip(response.weights, floors, strict=True))
    moving = analysed(
        first**2 / second / sum(response.weights), "", "share of the weight that moves"
    )
    weight = Calculation(
        moving * case.demand.weight,
        "N",
        "We",
        "effective weight",
        "displacement-based assessment",
        "p * W",
        p=moving,
        W=case.demand.weight,
    )
    reached = reach / capacity.at_yield if capacity.at_yield > 0 else 1.0
    ductility = analysed(max(1.0, reached), "", "ductility at the usable displacement")
    plump = capacity.mechanism in (BEAM_SWAY, COLUMN_SWAY, "link-yielding")
    plump = plump and not any(spot.in_joint for spot in capacity.hinges)
    damping = case.settings.number("damping_percent") or (
        displacement.frame_damping(ductility) if plump else displacement.ELASTIC_DAMPING
    )
    period: Quantity = case.demand.period
    if shear <= 0 or reach <= 0:
        reach = analysed(0.0, "mm", "displacement capacity of a frame with no strength left")
    else:
        period = displacement.effective_period(weight, max(reach, capacity.at_yield), shear)
    performance = systems.performance_factor(ductility)
    needed = displacement.displacement_demand(case.site, period, damping, performance)
    return percent_nbs("displacement-based %NBS", reach, needed), damping, weight, performance


def _usable_displacement(case: Case, deliverable: Quantity) -> Calculation:
    capacity = case.capacity
    ratios = zip(capacity.drifts, case.response.storeys, strict=True)
    drift = analysed(max(100 * d / h for d, h in ratios) or 1e-9, "%", "largest drift at capacity")
    return Calculation(
        min(
            capacity.displacement * min(1.0, case.drift_limit / drift),
            deliverable * capacity.at_yield,
        ),
        "mm",
        "Du",
        "displacement capacity, within the drift limit and the ductility delivered",
        "C6.8.1",
        "min(Dcap * min(1, limit / drift), mu * Dy)",
        Dcap=capacity.displacement,
        limit=case.drift_limit,
        drift=drift,
        mu=deliverable,
        Dy=capacity.at_yield,
    )
