"""Gusset plates: NZS 3404:1997 with Amendment 2. In N, mm and MPa."""

import math

from ifcsteel.model.calculation import Calculation, Origin, Quantity

_STRUT = "NZS 3404 9.1.3.5"

SWAY_LENGTH_FACTOR = Quantity(
    1.2,
    "",
    "effective length factor of a sway strut with fixed ends",
    Origin.DEFAULT,
    _STRUT,
    ("the gusset's effective length factor of 1.2; [[connections]] gusset_length_factor",),
)
PLATE_SECTION_CONSTANT = Quantity(
    0.5, "", "member section constant of a flat plate", Origin.DEFAULT, "NZS 3404 6.3.3"
)


def gusset_slenderness(ke: Quantity, L: Quantity, t: Quantity, fy: Quantity) -> Calculation:
    """NZS 3404 9.1.3.5 and 6.3.3: the modified slenderness of the plate's free length."""
    return Calculation(
        ke * L * math.sqrt(12) / t * math.sqrt(fy / 250),
        "",
        "lambda_n",
        "gusset slenderness",
        _STRUT,
        "ke * L * sqrt(12) / t * sqrt(fy / 250)",
        ke=ke,
        L=L,
        t=t,
        fy=fy,
    )


def gusset_buckling_load(
    E: Quantity, b: Quantity, t: Quantity, ke: Quantity, L: Quantity
) -> Calculation:
    """NZS 3404 9.1.3.5: the elastic sway buckling load of the plate's free length."""
    return Calculation(
        math.pi**2 * E * b * t**3 / 12 / (ke * L) ** 2,
        "N",
        "Nom",
        "gusset's elastic buckling load",
        _STRUT,
        "pi^2 * E * b * t^3 / 12 / (ke * L)^2",
        E=E,
        b=b,
        t=t,
        ke=ke,
        L=L,
    )


def sway_strut(
    b: Quantity, t: Quantity, fy: Quantity, alpha_c: Quantity, Nom: Quantity, e: Quantity
) -> Calculation:
    """NZS 3404 9.1.3.5: a gusset as an eccentrically loaded sway strut.

    Each end takes N e / 2, amplified by 1 / (1 - N / Nom). The capacity is the N at which
    N / Nc + M / Ms = 1, which is the smaller root of a quadratic.
    """
    Nc = Calculation(
        alpha_c * b * t * fy,
        "N",
        "Nc",
        "gusset's concentric capacity",
        "NZS 3404 6.3.3",
        "alpha_c * b * t * fy",
        alpha_c=alpha_c,
        b=b,
        t=t,
        fy=fy,
    )
    Ms = Calculation(
        b * t**2 / 4 * fy,
        "N.mm",
        "Ms",
        "gusset's plastic moment",
        "NZS 3404 5.2",
        "b * t^2 / 4 * fy",
        b=b,
        t=t,
        fy=fy,
    )
    B = 1 + Nc / Nom + Nc * e / (2 * Ms)
    term = Calculation(
        B,
        "",
        "B",
        "interaction term",
        _STRUT,
        "1 + Nc / Nom + Nc * e / (2 * Ms)",
        Nc=Nc,
        Nom=Nom,
        e=e,
        Ms=Ms,
    )
    return Calculation(
        2 * Nc / (B + math.sqrt(abs(B**2 - 4 * Nc / Nom))),
        "N",
        "Ng",
        "gusset's capacity as a sway strut",
        _STRUT,
        "2 * Nc / (B + sqrt(abs(B^2 - 4 * Nc / Nom)))",
        notes=(
            "Reading: a gusset in compression sways, with the brace's eccentric moment shared "
            "by its two ends and amplified.",
        ),
        Nc=Nc,
        Nom=Nom,
        B=term,
    )


def gusset_edge_ratio(edge: Quantity, L: Quantity, t: Quantity, fy: Quantity) -> Calculation:
    """NZS 3404 12.9.7.4: a corner gusset's edge connection over its gross tension capacity."""
    return Calculation(
        edge / (L * t * fy),
        "",
        "r",
        "edge connection over the gusset's gross tension capacity",
        "NZS 3404 12.9.7.4",
        "edge / (L * t * fy)",
        edge=edge,
        L=L,
        t=t,
        fy=fy,
    )
