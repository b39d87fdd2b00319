"""Bolts and plies: NZS 3404:1997 9.3.2. Nominal capacities, in N, mm and MPa."""

import math

import numpy as np

from ifcsteel.data import read_rows
from ifcsteel.model.calculation import Calculation, Origin, Quantity


def bolt_grade_strength(grade: str) -> Quantity | None:
    """The tensile strength of a property class such as ``8.8``; None if it is not a bolt's."""
    for row in read_rows("tables/nzs3404/bolt_grades.csv"):
        if row["grade"] == grade:
            source = f"NZS 3404 9.3.2, grade {grade}"
            return Quantity(float(row["fu_mpa"]), "MPa", "bolt strength", Origin.STANDARD, source)
    return None


def thread_pitch(d: Quantity) -> Quantity:
    """The coarse metric pitch: interpolated from M12 to M36, and in proportion beyond."""
    rows = read_rows("tables/nzs3404/bolt_threads.csv")
    sizes = [float(row["diameter_mm"]) for row in rows]
    nearest = min(max(d, sizes[0]), sizes[-1])
    pitch = float(np.interp(nearest, sizes, [float(row["pitch_mm"]) for row in rows])) * d / nearest
    source = "metric coarse thread; [[connections]] thread_pitch_mm replaces it"
    return Quantity(pitch, "mm", "thread pitch", Origin.DEFAULT, source)


def shank_area(d: Quantity) -> Calculation:
    """NZS 3404 9.3.2.1: the plain shank's area."""
    return Calculation(
        math.pi / 4 * d**2, "mm2", "Ao", "shank area", "NZS 3404 9.3.2.1", "pi / 4 * d^2", d=d
    )


def core_area(d: Quantity, pitch: Quantity) -> Calculation:
    """NZS 3404 9.3.2.1: the area at the thread's minor diameter."""
    return _thread_area(d, pitch, 1.22687, "Ac", "core area")


def stress_area(d: Quantity, pitch: Quantity) -> Calculation:
    """NZS 3404 9.3.2.2: the tensile stress area."""
    return _thread_area(d, pitch, 0.9382, "As", "tensile stress area")


def _thread_area(d: Quantity, P: Quantity, cut: float, symbol: str, meaning: str) -> Calculation:
    area = math.pi / 4 * max(d - cut * P, 0) ** 2
    formula = f"pi / 4 * max(d - {cut} * P, 0)^2"
    return Calculation(area, "mm2", symbol, meaning, "NZS 3404 9.3.2", formula, d=d, P=P)


def lap_factor(Lj: Quantity) -> Calculation:
    """NZS 3404 Table 9.3.2.1: the reduction for a lap of length Lj."""
    return Calculation(
        min(1, max(0.75, 1.075 - Lj / 4000)),
        "",
        "kr",
        "reduction for the lap's length",
        "NZS 3404 Table 9.3.2.1",
        "min(1, max(0.75, 1.075 - Lj / 4000))",
        Lj=Lj,
    )


def bolt_shear(fuf: Quantity, kr: Quantity, planes: Quantity, area: Quantity) -> Calculation:
    """NZS 3404 9.3.2.1: one bolt, with every plane through the core or through the shank."""
    return Calculation(
        0.62 * fuf * kr * planes * area,
        "N",
        "Vf",
        "shear capacity of one bolt",
        "NZS 3404 9.3.2.1",
        "0.62 * fuf * kr * planes * A",
        fuf=fuf,
        kr=kr,
        planes=planes,
        A=area,
    )


def ply_bearing(df: Quantity, tp: Quantity, fup: Quantity) -> Calculation:
    """NZS 3404 9.3.2.4: a ply crushing at one fastener."""
    return Calculation(
        3.2 * df * tp * fup,
        "N",
        "Vb",
        "ply bearing at one fastener",
        "NZS 3404 9.3.2.4",
        "3.2 * df * tp * fup",
        df=df,
        tp=tp,
        fup=fup,
    )


def ply_tear_out(ae: Quantity, tp: Quantity, fup: Quantity) -> Calculation:
    """NZS 3404 9.3.2.4: one fastener tearing out towards an edge or the next hole."""
    return Calculation(
        ae * tp * fup,
        "N",
        "Vp",
        "ply tear-out at one fastener",
        "NZS 3404 9.3.2.4",
        "ae * tp * fup",
        ae=ae,
        tp=tp,
        fup=fup,
    )


def tear_out_distance(
    end: Quantity, pitch: Quantity | None, hole: Quantity, df: Quantity
) -> Calculation:
    """NZS 3404 9.3.2.4: from a hole's edge to the ply's end or the next hole, plus df / 2."""
    clear, formula = end - hole / 2, "end - dh / 2"
    inputs = {"end": end, "dh": hole, "df": df}
    if pitch is not None:
        clear, formula = min(clear, pitch - hole), f"min({formula}, pitch - dh)"
        inputs["pitch"] = pitch
    return Calculation(
        clear + df / 2,
        "mm",
        "ae",
        "tear-out distance",
        "NZS 3404 9.3.2.4",
        f"{formula} + df / 2",
        notes=(),
        unconfirmed=("how the tear-out distance is measured; [[connections]] tear_out_mm",),
        **inputs,
    )


def block_shear(
    t: Quantity,
    Lv: Quantity,
    Lnv: Quantity,
    Lnt: Quantity,
    fy: Quantity,
    fu: Quantity,
    kbs: Quantity,
) -> Calculation:
    """A block tearing out of a ply, in the form of AS 4100; NZS 3404:1997 has no such clause.

    Lv and Lnv are the gross and net lengths in shear, and Lnt the net length in tension.
    """
    return Calculation(
        t * (0.6 * min(fy * Lv, fu * Lnv) + kbs * fu * Lnt),
        "N",
        "Rbs",
        "block shear capacity",
        "C6.6.1, block shear as in AS 4100",
        "t * (0.6 * min(fy * Lv, fu * Lnv) + kbs * fu * Lnt)",
        unconfirmed=("the block shear expression; [[connections]] block_shear_kn",),
        t=t,
        Lv=Lv,
        Lnv=Lnv,
        Lnt=Lnt,
        fy=fy,
        fu=fu,
        kbs=kbs,
    )
