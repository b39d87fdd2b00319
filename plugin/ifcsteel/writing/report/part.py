"""Everything that the report says under one guideline."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from ifcsteel.model.building import Building
from ifcsteel.model.results import Assessment, Curve, Results
from ifcsteel.model.units import Units
from ifcsteel.model.wording import listed
from ifcsteel.writing.colours import BANDS, NOT_ASSESSED, Band
from ifcsteel.writing.headline import percent
from ifcsteel.writing.report.canvas import Drawing
from ifcsteel.writing.report.cells import Table
from ifcsteel.writing.report.charts import Chart, charts_of
from ifcsteel.writing.report.drawings import Album, Draughtsman
from ifcsteel.writing.report.groups import (
    Family,
    by_rank,
    connection_family,
    frame_family,
    member_family,
)
from ifcsteel.writing.report.names import Names, clipped
from ifcsteel.writing.report.room import Room
from ifcsteel.writing.report.tables import Tabulator
from ifcsteel.writing.report.workings import Working, Workings
from ifcsteel.writing.text import GUIDELINE_NAMES, label

_CURVES_A_CHART = 4
_PLANS_SHARE = 0.4


@dataclass(frozen=True)
class Part:
    guideline: str
    name: str
    bands: list[tuple[Band, int]]
    """With the number of members in each."""
    overview: Drawing | None
    plans: Album
    elevations: Album
    directions: Table
    frames: Table
    members: Table
    connections: Table
    capacity_charts: list[Chart]
    joint_charts: list[Chart]
    building: Working
    workings: list[Working]
    unworked_groups: int
    unworked_elements: int
    """How many members, connections and frames have results, but no working of their own here."""


def part_of(assessment: Assessment, guideline: str, names: Names, room: Room) -> Part:
    building, own = assessment.building, assessment.guidelines[guideline]
    members = member_family(building, guideline, own)
    joints = connection_family(building, guideline, own)
    frames = frame_family(building, guideline, own)
    families = members, joints, frames
    workings = Workings(assessment, guideline, names, room.working_bytes)
    whole = workings.write(*families)
    draughtsman = Draughtsman(assessment, guideline, families, names)
    tabulator = Tabulator(guideline, building.units, names, room)
    unworked = [
        case
        for family in families
        for case in family.cases()
        if case.results.values and not case.working
    ]
    return Part(
        guideline,
        GUIDELINE_NAMES[guideline],
        _band_counts(guideline, members),
        draughtsman.overview(),
        draughtsman.plans(int(_PLANS_SHARE * room.marks)),
        draughtsman.elevations(int((1 - _PLANS_SHARE) * room.marks)),
        tabulator.directions(directions_of(own.building)),
        tabulator.frames(frames),
        tabulator.groups(members),
        tabulator.groups(joints),
        list(_capacity_charts(building, frames)),
        list(_joint_charts(building, joints)),
        whole,
        workings.written,
        sum(case is case.group.cases[0] for case in unworked),
        sum(len(case.keys) for case in unworked),
    )


def directions_of(building: Results) -> dict[str, Results]:
    directions = building.values.get("directions")
    found = directions.values.items() if isinstance(directions, Results) else ()
    return {name: one for name, one in found if isinstance(one, Results)}


def _band_counts(guideline: str, members: Family) -> list[tuple[Band, int]]:
    counts: Counter[str] = Counter()
    for case in members.cases():
        counts[case.band] += len(case.keys)
    return [(band, counts[band.name]) for band in (*BANDS[guideline], NOT_ASSESSED)]


def _curves(results: Results, condition: str = "") -> list[tuple[str, Curve]]:
    """With their names. A nested one holds only in the case that its key names, so says which."""
    found: list[tuple[str, Curve]] = []
    for key, value in results.values.items():
        if isinstance(value, Curve):
            # Second, so that demand has one style of line in every chart.
            place = 1 if key.startswith("demand") else len(found)
            found.insert(place, (f"{value.title}{condition}", value))
        elif isinstance(value, Results):
            found += _curves(value, f"{condition}, {label(key)}")
    return found


def _capacity_charts(building: Building, frames: Family) -> Iterator[Chart]:
    """Of the worst frame in each direction that has curves."""
    direction_of = {frame.id: frame.direction for frame in building.frames}
    worst_first = sorted(frames.cases(), key=by_rank)
    for direction in ("x", "y"):
        cases = (case for case in worst_first if direction_of[case.keys[0]] == direction)
        if case := next((case for case in cases if _curves(case.results)), None):
            title = f"Direction {direction}: frame {listed(case.keys)}"
            note = _capacity_note(case.results, building.units)
            yield from charts_of(title, _curves(case.results), building.units, note)


def _capacity_note(results: Results, units: Units) -> str:
    """What the curves leave unsaid: FEMA 356's demand, or that C6 rates by strength instead."""
    if isinstance(target := results.values.get("target_displacement_mm"), float):
        return f"The demand is a target displacement of {units.show(target)}."
    keys = ("strength_percent", "nbs_displacement_percent")
    match [results.values.get(key) for key in keys]:
        case float() as strength, float() as displaced:
            return (
                f"The curves give the check by displacement, {percent(displaced)}. "
                f"By strength the frame scores {percent(strength)}."
            )
    return ""


def _joint_charts(building: Building, joints: Family) -> Iterator[Chart]:
    """For each type of connection, the curves of its worst groups."""
    by_type: dict[str, list[tuple[str, Curve]]] = {}
    for group in joints.groups:
        case = group.cases[0]
        joint = building.connection[case.keys[0]]
        name = clipped(group.title.partition(": ")[2].rpartition(", ")[0])
        for _, curve in _curves(case.results)[:1]:
            named = f"{name} ({case.working})" if case.working else name
            by_type.setdefault(joint.type or str(joint.kind), []).append((named, curve))
    for kind, curves in sorted(by_type.items()):
        note = f"The worst {_CURVES_A_CHART} of {len(curves):,} groups."
        more = len(curves) > _CURVES_A_CHART
        title = kind.capitalize()
        yield from charts_of(title, curves[:_CURVES_A_CHART], building.units, note if more else "")
