"""Riveted and bolted clip angles: C6.6.3.3. In N, mm and MPa.

Fastener capacities come in with the coefficient of Table C6.9 applied.
"""

from ifcsteel.model.calculation import Calculation, Quantity


def connector_shear_moment(n: Quantity, Vf: Quantity, Db: Quantity) -> Calculation:
    """Equation C6.11: the fasteners into the beam's flange shear."""
    return Calculation(
        n * Vf * Db,
        "N.mm",
        "M",
        "moment at which the connectors shear",
        "Eq C6.11",
        "n * Vf * Db",
        n=n,
        Vf=Vf,
        Db=Db,
    )


def gross_yield(b: Quantity, t: Quantity, fy: Quantity) -> Calculation:
    """Equation C6.12: a leg, stem or plate yields across its whole width."""
    return Calculation(
        b * t * fy,
        "N",
        "Ny",
        "yield of the gross section",
        "Eq C6.12",
        "b * t * fy",
        b=b,
        t=t,
        fy=fy,
    )


def net_fracture(
    b: Quantity, t: Quantity, holes: Quantity, dh: Quantity, fu: Quantity
) -> Calculation:
    """Equation C6.12: it breaks through a row of holes, which must be narrower than it."""
    return Calculation(
        0.85 * (b - holes * dh) * t * fu,
        "N",
        "Nu",
        "fracture of the net section",
        "Eq C6.12",
        "0.85 * (b - holes * dh) * t * fu",
        notes=("Reading: kte is 1 for a cleat's leg, a tee's stem or a plate.",),
        b=b,
        t=t,
        holes=holes,
        dh=dh,
        fu=fu,
    )


def cleat_tension_moment(Nt: Quantity, Db: Quantity, t1: Quantity) -> Calculation:
    """Equation C6.13: the cleat's leg on the beam fails in tension."""
    return Calculation(
        Nt * (Db + t1 / 2),
        "N.mm",
        "M",
        "moment at which the cleat fails in tension",
        "Eq C6.13",
        "Nt * (Db + t1 / 2)",
        Nt=Nt,
        Db=Db,
        t1=t1,
    )


def connector_tension_moment(n: Quantity, Ntf: Quantity, db: Quantity, a: Quantity) -> Calculation:
    """Equation C6.14: the fasteners into the column fail in tension."""
    return Calculation(
        n * Ntf * (db + a),
        "N.mm",
        "M",
        "moment at which the connectors fail in tension",
        "Eq C6.14",
        "n * Ntf * (db + a)",
        n=n,
        Ntf=Ntf,
        db=db,
        a=a,
    )


def cleat_prying_moment(
    Bf: Quantity,
    t1: Quantity,
    fy: Quantity,
    a: Quantity,
    a1: Quantity,
    n: Quantity,
    Ntf: Quantity,
    Db: Quantity,
) -> Calculation:
    """Equation C6.15: the cleat hinges at its heel and prises the fasteners out."""
    force = (Bf * t1**2 / (4 * a) * fy + a1 / a * n * Ntf) / (1 + a1 / a)
    return Calculation(
        force * (Db + t1 / 2),
        "N.mm",
        "M",
        "moment at which the cleat pries",
        "Eq C6.15",
        "(Bf * t1^2 / (4 * a) * fy + a1 / a * n * Ntf) / (1 + a1 / a) * (Db + t1 / 2)",
        Bf=Bf,
        t1=t1,
        fy=fy,
        a=a,
        a1=a1,
        n=n,
        Ntf=Ntf,
        Db=Db,
    )


def cleat_flexure_moment(
    Bf: Quantity, t1: Quantity, fy: Quantity, a: Quantity, Db: Quantity
) -> Calculation:
    """Equation C6.16: the cleat hinges at its heel and at the fasteners."""
    return Calculation(
        Bf * t1**2 / (2 * a) * fy * (Db + t1 / 2),
        "N.mm",
        "M",
        "moment at which the cleat yields in bending",
        "Eq C6.16",
        "Bf * t1^2 / (2 * a) * fy * (Db + t1 / 2)",
        Bf=Bf,
        t1=t1,
        fy=fy,
        a=a,
        Db=Db,
    )


def web_cleat_moment(la: Quantity, t2: Quantity, fy: Quantity, cleats: Quantity) -> Calculation:
    """Equation C6.17: the plastic moment of the web cleats' legs."""
    return Calculation(
        la * t2**2 / 2 * fy * cleats / 2,
        "N.mm",
        "Mw",
        "plastic moment of the web cleats' legs",
        "Eq C6.17",
        "la * t2^2 / 2 * fy * cleats / 2",
        notes=("Reading: C6.17 and C6.18 describe a pair of web cleats; one cleat gives half.",),
        la=la,
        t2=t2,
        fy=fy,
        cleats=cleats,
    )


def web_cleat_tension(Mw: Quantity, k: Quantity) -> Calculation:
    """Equation C6.18: the pull that hinges the web cleats."""
    return Calculation(
        2 * Mw / k,
        "N",
        "T",
        "pull that yields the web cleats",
        "Eq C6.18",
        "2 * Mw / k",
        Mw=Mw,
        k=k,
    )


def column_flange_pull(m: Quantity, e: Quantity, tc: Quantity, fyc: Quantity) -> Calculation:
    """Equation C6.19: the pull that the column's flange takes from the web cleats."""
    return Calculation(
        (4 * m + 1.25 * e) * tc * fyc,
        "N",
        "Tc",
        "pull that the column flange takes",
        "Eq C6.19",
        "(4 * m + 1.25 * e) * tc * fyc",
        notes=("Reading: C6.19 is used as printed, though it is generous.",),
        m=m,
        e=e,
        tc=tc,
        fyc=fyc,
    )


def web_cleat_contribution(T: Quantity, Tc: Quantity, b: Quantity) -> Calculation:
    """Equation C6.20: what the web cleats add to the joint's moment."""
    return Calculation(
        min(T, Tc) * b,
        "N.mm",
        "Mweb",
        "moment that the web cleats carry",
        "Eq C6.20",
        "min(T, Tc) * b",
        T=T,
        Tc=Tc,
        b=b,
    )


def with_web_cleats(M: Quantity, Mweb: Quantity) -> Calculation:
    """C6.6.3.3: the flange cleats' moment and the web cleats' together."""
    return Calculation(
        M + Mweb,
        "N.mm",
        "M",
        "moment of the flange and web cleats",
        "C6.6.3.3",
        "M + Mweb",
        notes=("Reading: web cleats count only where C6.15 or C6.16 governs.",),
        M=M,
        Mweb=Mweb,
    )
