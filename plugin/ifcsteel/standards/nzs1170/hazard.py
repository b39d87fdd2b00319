"""NZS 1170.5:2004 section 3: the hazard at a site."""

from dataclasses import dataclass
from difflib import get_close_matches
from functools import cache
from unicodedata import normalize

import numpy as np

from ifcsteel.data import optional_number, read_rows, read_toml
from ifcsteel.errors import InputError
from ifcsteel.model.calculation import Calculation, Origin, Quantity

KM = 1e6
FAR_FROM_FAULTS = 20 * KM
STATIC_PERIOD_FLOOR = 0.4
MINIMUM_Z = Quantity(
    0.13,
    "",
    "least hazard factor",
    Origin.DEFAULT,
    "NZS 1170.5 3.1.4, before Amendment 1",
    ("the floor of 0.13 on Z; [site] minimum_z",),
)
_FACTORS = "tables/nzs1170/factors.toml"


@dataclass(frozen=True, slots=True, eq=False)
class Site:
    soil: str
    z: Quantity
    return_factor: Quantity
    fault_distance: Quantity


def town_hazard(town: str) -> tuple[Quantity, Quantity]:
    """Table 3.3: Z, and the distance to a major fault in mm (20 km where it lists none)."""
    row = _towns().get(_plain(town))
    if row is None:
        near = [_towns()[name]["town"] for name in get_close_matches(_plain(town), _towns())]
        hint = (
            f"Did you mean {' or '.join(dict.fromkeys(near))}? Otherwise give" if near else "Give"
        )
        raise InputError(
            f"[site] town: {town!r} is not in NZS 1170.5 Table 3.3. {hint} z and fault_distance_km."
        )
    source = f"NZS 1170.5 Table 3.3, {row['town']}"
    listed = optional_number(row["fault_distance_km"])
    distance = FAR_FROM_FAULTS if listed is None else listed * KM
    meaning = "distance to a major fault" + (", at least" if listed is None else "")
    return (
        Quantity(float(row["z"]), "", "hazard factor", Origin.STANDARD, source),
        Quantity(distance, "mm", meaning, Origin.STANDARD, source),
    )


def hazard_factor(z: Quantity, floor: Quantity) -> Quantity:
    """3.1.4: Z, no less than its floor."""
    if z >= floor:
        return z
    return Calculation(
        floor, "", "Z", "hazard factor", "NZS 1170.5 3.1.4", "max(Z0, Zmin)", Z0=z, Zmin=floor
    )


def return_period_factor(importance_level: Quantity) -> Calculation:
    """Table 3.5 with AS/NZS 1170.0 Table 3.3: Ru for a 50-year life, importance levels 1 to 4."""
    tables = read_toml(_FACTORS)
    years = tables["return_period"][str(int(importance_level))]
    return Calculation(
        tables["return_period_factor"][str(years)],
        "",
        "Ru",
        "return period factor",
        "NZS 1170.5 Table 3.5",
        f"table value for a return period of {years} years",
        IL=importance_level,
    )


def spectral_shape(soil: str, period: Quantity, *, static: bool) -> Calculation:
    """Table 3.1: Ch(T), T in s. The equivalent static form holds its 0.4 s value below 0.4 s."""
    row = _shapes()[soil]
    T = max(period, STATIC_PERIOD_FLOOR) if static else float(period)
    t = f"max(T, {STATIC_PERIOD_FLOOR})" if period < T else "T"
    start, plateau = row["at_zero"], row["plateau"]
    if T < 0.1:
        value, formula = (
            start + (plateau - start) * T / 0.1,
            f"{start} + ({plateau} - {start}) * T / 0.1",
        )
    elif row["plateau_end_s"] >= T:
        value, formula = plateau, f"{plateau}"
    elif T <= 1.5:
        value = min(plateau, row["falling"] * (row["pivot_s"] / T) ** 0.75)
        formula = f"min({plateau}, {row['falling']} * ({row['pivot_s']} / {t})^0.75)"
    elif T <= 3:
        value, formula = row["velocity"] / T, f"{row['velocity']} / T"
    else:
        value, formula = row["displacement"] / T**2, f"{row['displacement']} / T^2"
    meaning = f"spectral shape factor, class {soil}"
    return Calculation(value, "", "Ch", meaning, "NZS 1170.5 Table 3.1", formula, T=period)


def near_fault_factor(period: Quantity, distance: Quantity, return_factor: Quantity) -> Calculation:
    """3.1.6: N(T, D), D in mm. It is 1 for return periods up to 250 years (R = 0.75)."""
    head = ("", "N", "near-fault factor", "NZS 1170.5 3.1.6")
    table = read_toml(_FACTORS)["near_fault"]
    if return_factor <= 0.75 or distance >= FAR_FROM_FAULTS or period <= table["period_s"][0]:
        return Calculation(1.0, *head, "1", T=period, R=return_factor)
    largest = Calculation(
        float(np.interp(period, table["period_s"], table["factor"])),
        "",
        "Nmax",
        "maximum near-fault factor",
        "NZS 1170.5 Table 3.7",
        "table value, interpolated on the period",
        T=period,
    )
    value = 1 + (largest - 1) * min(1, (20 - distance / KM) / 18)
    formula = "1 + (Nmax - 1) * min(1, (20 - D / 10^6) / 18)"
    return Calculation(value, *head, formula, Nmax=largest, D=distance)


def elastic_spectrum(site: Site, period: Quantity, *, static: bool) -> Calculation:
    """Equation 3.1(1): C(T) in g, with Z R no more than 0.7."""
    shape = spectral_shape(site.soil, period, static=static)
    near = near_fault_factor(period, site.fault_distance, site.return_factor)
    return Calculation(
        shape * min(site.z * site.return_factor, 0.7) * near,
        "g",
        "C",
        "elastic site spectrum",
        "NZS 1170.5 Eq 3.1(1)",
        "Ch * min(Z * R, 0.7) * N",
        Ch=shape,
        Z=site.z,
        R=site.return_factor,
        N=near,
    )


def _plain(name: str) -> str:
    """Lower case, without macrons, spaces or punctuation."""
    return "".join(c for c in normalize("NFKD", name).casefold() if c.isalnum())


@cache
def _towns() -> dict[str, dict[str, str]]:
    rows = read_rows("tables/nzs1170/hazard_factors.csv")
    short = {_plain(name): row for row in rows for name in row["town"].split("(")[0].split("/")}
    return short | {_plain(row["town"]): row for row in rows}


@cache
def _shapes() -> dict[str, dict[str, float]]:
    return {
        row["soil"]: {name: float(cell) for name, cell in row.items() if name != "soil"}
        for row in read_rows("tables/nzs1170/spectral_shapes.csv")
    }
