"""Active links of eccentrically braced frames (Part C6, 2017, C6.5.6). N, mm, MPa and rad."""

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Quantity


def length_ratio(length: Quantity, moment: Quantity, shear: Quantity) -> Calculation:
    """C6.5.6: a link yields in shear up to 1.6, and in flexure from 3."""
    return Calculation(
        length * shear / moment,
        "",
        "rho",
        "link length over Ms / Vw",
        "C6.5.6",
        "e * V_w / M_s",
        e=length,
        V_w=shear,
        M_s=moment,
    )


def link_mode(ratio: float) -> str:
    """``shear``, ``flexure`` or ``shear and flexure``."""
    short, long = (float(row["length_ratio"]) for row in _rows())
    return "shear" if ratio <= short else "flexure" if ratio >= long else "shear and flexure"


def link_shear(length: Quantity, moment: Quantity, shear: Quantity) -> Calculation:
    """C6.5.6: the shear at which the web yields, or both ends hinge."""
    return Calculation(
        min(shear, 2 * moment / length),
        "N",
        "V_link",
        "link shear capacity",
        "C6.5.6",
        "min(V_w, 2 * M_s / e)",
        V_w=shear,
        M_s=moment,
        e=length,
    )


def link_yield_rotation(
    force: Quantity,
    length: Quantity,
    modulus: Quantity,
    inertia: Quantity,
    shear_modulus: Quantity,
    web_area: Quantity,
) -> Calculation:
    """Table C6.8's gamma_y: the elastic shear and bending rotation at the link's capacity."""
    return Calculation(
        force * (1 / (shear_modulus * web_area) + length**2 / (12 * modulus * inertia)),
        "rad",
        "gamma_y",
        "link yield rotation",
        "C6 Table C6.8",
        "V * (1 / (G * A_w) + e^2 / (12 * E * I))",
        notes=("Reading: a link's yield rotation is its elastic shear and bending rotation.",),
        V=force,
        G=shear_modulus,
        A_w=web_area,
        e=length,
        E=modulus,
        I=inertia,
    )


def link_rotation(ratio: Quantity, at_yield: Quantity, as_beam: Quantity) -> Calculation:
    """Table C6.8: yield plus plastic rotation. ``as_beam`` is Table C6.4's rotation."""
    plastic = float(_rows()[0]["plastic_mrad"]) / 1000
    share, shown = _flexural_share(ratio)
    return Calculation(
        (at_yield + plastic) * (1 - share) + as_beam * share,
        "rad",
        "gamma_table",
        "tabulated yield plus plastic link rotation",
        "C6 Table C6.8",
        f"(gamma_y + {plastic:g}) * (1 - {shown}) + theta_beam * {shown}",
        gamma_y=at_yield,
        rho=ratio,
        theta_beam=as_beam,
    )


def design_rotation_limit(ratio: Quantity) -> Calculation:
    """NZS 3404 Amendment 2, 12.11: the plastic rotation allowed in new design, for comparison."""
    short, long = (float(row["design_limit_mrad"]) / 1000 for row in _rows())
    share, shown = _flexural_share(ratio)
    return Calculation(
        short - (short - long) * share,
        "rad",
        "gamma_p",
        "plastic link rotation allowed in new design",
        "NZS 3404 12.11",
        f"{short:g} - ({short:g} - {long:g}) * {shown}",
        rho=ratio,
    )


def _flexural_share(ratio: float) -> tuple[float, str]:
    short, long = (float(row["length_ratio"]) for row in _rows())
    share = min(1, max(0, (ratio - short) / (long - short)))
    return share, f"min(1, max(0, (rho - {short:g}) / {long - short:g}))"


def _rows() -> tuple[dict[str, str], ...]:
    return read_rows("tables/c6/link_rotations.csv")
