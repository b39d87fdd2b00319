"""Welded beam-to-column joints: C6.6.4 and Table C6.12. In N, mm and MPa.

The column equations hold for a beam into the flange of an I-section. ``projection`` is how far
the column stands above the beam, or None where it carries on.
"""

from ifcsteel.model.calculation import Calculation, Quantity

TEARING_RATIO = 0.7
"""Table C6.12: with a smaller share of the beam's flange effective, the weld tears."""

FULL_PANEL_AXIAL_RATIO = 0.38
"""Up to this N*/Ns, eta of equation C6.26 is 1."""


def beam_flange_capacity(bfb: Quantity, bfc: Quantity, tfb: Quantity, fyb: Quantity) -> Calculation:
    """Equation C6.21."""
    return Calculation(
        1.2 * min(bfb, bfc) * tfb * fyb,
        "N",
        "Nfb",
        "beam flange capacity",
        "Eq C6.21",
        "1.2 * min(bfb, bfc) * tfb * fyb",
        bfb=bfb,
        bfc=bfc,
        tfb=tfb,
        fyb=fyb,
    )


def effective_width(
    twc: Quantity,
    rc: Quantity,
    tfc: Quantity,
    fyc: Quantity,
    bfc: Quantity,
    tfb: Quantity,
    fyb: Quantity,
    bfb: Quantity,
) -> Calculation:
    """Equation C6.22: the width of beam flange that an unstiffened column's flange supports."""
    spread = min(tfc, tfc**2 * fyc / (tfb * fyb))
    return Calculation(
        min(twc + 2 * rc + 7 * spread, bfb, bfc),
        "mm",
        "beff",
        "effective beam flange width",
        "Eq C6.22",
        "min(twc + 2 * rc + 7 * min(tfc, tfc^2 * fyc / (tfb * fyb)), bfb, bfc)",
        notes=("Reading: beff is the least of C6.22's two expressions and both flange widths.",),
        twc=twc,
        rc=rc,
        tfc=tfc,
        fyc=fyc,
        bfc=bfc,
        tfb=tfb,
        fyb=fyb,
        bfb=bfb,
    )


def stiffened_width(bfb: Quantity, bfc: Quantity) -> Calculation:
    """Equation C6.27: the effective width where stiffeners or a plate back the whole flange."""
    return Calculation(
        min(bfb, bfc),
        "mm",
        "beff",
        "effective beam flange width",
        "Eq C6.27",
        "min(bfb, bfc)",
        notes=("Reading: with tension stiffeners, beff is the narrower flange's width.",),
        bfb=bfb,
        bfc=bfc,
    )


def column_flange_capacity(beff: Quantity, tfb: Quantity, fyb: Quantity) -> Calculation:
    """Equation C6.22."""
    return Calculation(
        beff * tfb * fyb,
        "N",
        "Nfct",
        "column flange tension capacity",
        "Eq C6.22",
        "beff * tfb * fyb",
        beff=beff,
        tfb=tfb,
        fyb=fyb,
    )


def contact_width(tfb: Quantity, sf: Quantity) -> Calculation:
    """Equations C6.23 to C6.25: b1, the beam's flange and its welds."""
    return Calculation(
        tfb + 2 * sf,
        "mm",
        "b1",
        "width of contact with the column",
        "Eq C6.24",
        "tfb + 2 * sf",
        notes=("Reading: sf is zero for a butt weld.",),
        tfb=tfb,
        sf=sf,
    )


def flange_dispersal(tfc: Quantity, rc: Quantity, projection: Quantity | None) -> Calculation:
    """Equations C6.23 and C6.24: n2, the spread at 1 in 2.5 through the flange and root."""
    full = Calculation(
        5 * (rc + tfc),
        "mm",
        "n2",
        "dispersal through the column flange",
        "Eq C6.24",
        "5 * (rc + tfc)",
        rc=rc,
        tfc=tfc,
    )
    return _cut_at_top(full, projection)


def web_dispersal(dc: Quantity, projection: Quantity | None) -> Calculation:
    """Equation C6.25: n1, the spread at 45 degrees through half the column's depth."""
    full = Calculation(dc, "mm", "n1", "dispersal through the column web", "Eq C6.25", "dc", dc=dc)
    return _cut_at_top(full, projection)


def _cut_at_top(n: Calculation, projection: Quantity | None) -> Calculation:
    if projection is None:
        return n
    return Calculation(
        n / 2 + min(n / 2, projection),
        "mm",
        n.symbol,
        f"{n.meaning}, at its top",
        "Table C6.12",
        "n / 2 + min(n / 2, projection)",
        notes=("Reading: at a column's top, dispersal is cut to the column that is there.",),
        n=n,
        projection=projection,
    )


def web_tension_capacity(b1: Quantity, n2: Quantity, twc: Quantity, fyc: Quantity) -> Calculation:
    """Equation C6.23."""
    return _web_capacity("Nwct", "tension", "Eq C6.23", b1, n2, twc, fyc)


def web_crushing_capacity(b1: Quantity, n2: Quantity, twc: Quantity, fyc: Quantity) -> Calculation:
    """Equation C6.24."""
    return _web_capacity("Nwcc", "crushing", "Eq C6.24", b1, n2, twc, fyc)


def web_buckling_capacity(b1: Quantity, n1: Quantity, twc: Quantity, fyc: Quantity) -> Calculation:
    """Equation C6.25. As printed, it takes no account of the web's slenderness."""
    return _web_capacity("Nwcb", "buckling", "Eq C6.25", b1, n1, twc, fyc)


def _web_capacity(
    symbol: str, mode: str, clause: str, b1: Quantity, n: Quantity, twc: Quantity, fyc: Quantity
) -> Calculation:
    return Calculation(
        (b1 + n) * twc * fyc,
        "N",
        symbol,
        f"column web {mode} capacity",
        clause,
        "(b1 + n) * twc * fyc",
        notes=("Reading: C6.23 to C6.25 take the yield stress of the column's flange.",),
        b1=b1,
        n=n,
        twc=twc,
        fyc=fyc,
    )


def stiffeners_match(
    bs: Quantity, ts: Quantity, fys: Quantity, twc: Quantity, flange_yield: float
) -> bool:
    """C6.6.4: whether a pair of stiffeners, with the web between, equals the beam's flange."""
    return (bs + twc) * ts * fys >= flange_yield


def with_stiffeners(N: Calculation, bs: Quantity, ts: Quantity, fys: Quantity) -> Calculation:
    """C6.6.4: one of C6.22 to C6.25 with a pair of stiffeners lighter than the beam's flange."""
    return Calculation(
        N + bs * ts * fys,
        "N",
        N.symbol,
        f"{N.meaning}, with stiffeners",
        N.clause,
        "N + bs * ts * fys",
        notes=("Reading: stiffeners lighter than the beam flange add only their yield force.",),
        N=N,
        bs=bs,
        ts=ts,
        fys=fys,
    )


def axial_ratio(N: Quantity, Ns: Quantity) -> Calculation:
    """Equation C6.26: N*/Ns of the column below the joint."""
    return Calculation(N / Ns, "", "n", "column's axial ratio", "Eq C6.26", "N / Ns", N=N, Ns=Ns)


def panel_axial_factor(n: Quantity) -> Calculation:
    """Equation C6.26: eta, for the column's N*/Ns."""
    return Calculation(
        max(0, min(1, 1.15 - n**2)),
        "",
        "eta",
        "panel zone factor for axial load",
        "Eq C6.26",
        "max(0, min(1, 1.15 - n^2))",
        notes=("Reading: eta is taken as printed, 1.15 - (N*/Ns)^2, the lower of two readings.",),
        n=n,
    )


def panel_shear_capacity(
    dc: Quantity,
    twc: Quantity,
    tp: Quantity,
    fyc: Quantity,
    eta: Quantity,
    bfc: Quantity,
    tfc: Quantity,
    db: Quantity,
) -> Calculation:
    """Equation C6.26, with doubler plates of total thickness tp."""
    t = twc + tp
    return Calculation(
        0.6 * dc * t * fyc * eta * (1 + 3 * bfc * tfc**2 / (db * dc * t)),
        "N",
        "Vc",
        "column web panel shear capacity",
        "Eq C6.26",
        "0.6 * dc * (twc + tp) * fyc * eta * (1 + 3 * bfc * tfc^2 / (db * dc * (twc + tp)))",
        dc=dc,
        twc=twc,
        tp=tp,
        fyc=fyc,
        eta=eta,
        bfc=bfc,
        tfc=tfc,
        db=db,
    )


def flange_panel_capacity(
    bfc: Quantity, tfc: Quantity, fyc: Quantity, eta: Quantity
) -> Calculation:
    """C6.6.1 and NZS 3404 5.11.3: the two flanges as the panel of a joint into the web."""
    return Calculation(
        2 * 0.6 * bfc * tfc * fyc * eta / 1.2,
        "N",
        "Vc",
        "shear capacity of the column's flanges",
        "C6.6.1, NZS 3404 5.11.3",
        "2 * 0.6 * bfc * tfc * fyc * eta / 1.2",
        notes=("Reading: for a stiffened joint into a column's web, its flanges are the panel.",),
        bfc=bfc,
        tfc=tfc,
        fyc=fyc,
        eta=eta,
    )


def panel_share(Vc: Quantity, share: Quantity) -> Calculation:
    """C6.6.4: the flange force that one of two beams may put on their panel zone."""
    return Calculation(
        Vc * share,
        "N",
        "Vc_b",
        "this beam's part of the panel zone",
        "Eq C6.26",
        "Vc * share",
        notes=("Reading: two beams share a panel zone in proportion to their flange areas.",),
        Vc=Vc,
        share=share,
    )


def butt_weld_strength(t: Quantity, fuw: Quantity) -> Calculation:
    """Equation C6.27: a complete penetration butt weld per unit length, before Table C6.9."""
    return Calculation(
        t * fuw,
        "N/mm",
        "vw",
        "butt weld capacity per unit length",
        "Eq C6.27",
        "t * fuw",
        t=t,
        fuw=fuw,
    )


def flange_weld_capacity(beff: Quantity, runs: Quantity, vw: Quantity) -> Calculation:
    """Equation C6.27, from the capacity per unit length of each run of weld."""
    return Calculation(
        beff * runs * vw,
        "N",
        "Ntfw",
        "capacity of the weld to the support",
        "Eq C6.27",
        "beff * runs * vw",
        notes=(
            "Reading: C6.27 is a force per length as printed. A butt weld acts over the flange's "
            "thickness, and fillets at 0.6 fuw over their throats. Welds are GP unless stated SP.",
        ),
        beff=beff,
        runs=runs,
        vw=vw,
    )


def moment_at_flange_force(Nf: Quantity, N: Quantity, lever: Quantity, clause: str) -> Calculation:
    """Equations C6.28 and C6.29, solved for the moment at which a flange's demand reaches Nf.

    The beam's axial force N may be tension or compression, so half of it adds to either flange.
    """
    return Calculation(
        max(Nf - N / 2, 0) * lever,
        "N.mm",
        "M",
        f"moment at the {Nf.meaning}",
        f"{clause}, Eq C6.28, C6.29",
        "max(Nf - N / 2, 0) * lever",
        notes=("Reading: N* in C6.28 and C6.29 is the beam's axial force, zero unless given.",),
        Nf=Nf,
        N=N,
        lever=lever,
    )


def flange_lever(db: Quantity, tfb: Quantity) -> Calculation:
    """Equations C6.28 and C6.29: the distance between the flanges' centres."""
    return Calculation(
        db - tfb, "mm", "lever", "lever arm of the flanges", "Eq C6.28", "db - tfb", db=db, tfb=tfb
    )


def web_plastic_moment(db: Quantity, tfb: Quantity, twb: Quantity, fyw: Quantity) -> Calculation:
    """C6.6.4: the residual strength of a joint whose welds can yield the beam's web."""
    return Calculation(
        twb * (db - 2 * tfb) ** 2 / 4 * fyw,
        "N.mm",
        "Mprob_w",
        "plastic moment of the beam's web",
        "C6.6.4",
        "twb * (db - 2 * tfb)^2 / 4 * fyw",
        db=db,
        tfb=tfb,
        twb=twb,
        fyw=fyw,
    )
