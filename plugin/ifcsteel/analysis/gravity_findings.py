"""What the engineer should know about the gravity take-down."""

from collections.abc import Collection
from functools import partial

from ifcsteel.analysis.floor_loads import LoadedFloor
from ifcsteel.analysis.loads import CLAUSE, Load
from ifcsteel.model.building import Building
from ifcsteel.model.finding import Finding, Severity
from ifcsteel.model.member import ElementId

_OPEN_SHARE = 0.25
_finding = partial(Finding, clause=CLAUSE, severity=Severity.WARNING)


def floor_findings(building: Building, floors: list[LoadedFloor]) -> list[Finding]:
    cases = (
        (_not_given, [floor for floor in floors if floor.missing]),
        (_from_seismic_weight, [floor for floor in floors if floor.note]),
        (_open_panels, [f for f in floors if f.open_area > _OPEN_SHARE * f.summary.area]),
    )
    findings = []
    for describe, found in cases:
        if found:
            names = [floor.summary.name for floor in found]
            beams = [b for level in building.levels if level.name in names for b in level.beams]
            findings.append(describe(found, ", ".join(names), tuple(sorted(beams))))
    return findings


def _not_given(floors: list[LoadedFloor], names: str, beams: tuple[ElementId, ...]) -> Finding:
    return _finding(
        kind="floor-load-missing",
        group="floor loads",
        title="The load on some floors is not known",
        message=f"The load on {names} cannot be worked out. Checks that need it are not assessed.",
        next_step="Give each floor's dead and live load, with zero where there is none.",
        elements=beams,
        supply=tuple(dict.fromkeys(key for floor in floors for key in floor.missing)),
    )


def _from_seismic_weight(
    floors: list[LoadedFloor], names: str, beams: tuple[ElementId, ...]
) -> Finding:
    notes = " ".join(dict.fromkeys(floor.note for floor in floors))
    width = ("[[floors]] tributary_width_mm",) if any(f.on_supports for f in floors) else ()
    return _finding(
        kind="floor-load-assumed",
        group="seismic weight",
        severity=Severity.INFO,
        title="Gravity loads are taken from the seismic weight",
        message=f"{notes} This applies to {names}.",
        next_step="Give the floors' own loads for truer forces in the beams and columns.",
        elements=beams,
        supply=("[[floors]] dead_kpa", "[[floors]] live_kpa", *width),
    )


def _open_panels(floors: list[LoadedFloor], names: str, beams: tuple[ElementId, ...]) -> Finding:
    share = max(floor.open_area / (floor.open_area + floor.summary.area) for floor in floors)
    return _finding(
        kind="floor-partly-modelled",
        group="slabs",
        title="Slabs cover only part of some floors",
        message=f"At {names}, up to {share:.0%} of the plan lies between beams with no slab. "
        "It is taken as a void, and carries no load.",
        next_step="Model the missing slabs, unless these are voids.",
        elements=beams,
    )


def stranded_finding(building: Building, members: Collection[ElementId], load: Load) -> Finding:
    dead, live = (building.units.show(part, "N") for part in load)
    return _finding(
        kind="broken-load-path",
        group="gravity",
        title="Some load has no path to the ground",
        message=f"{dead} of dead load and {live} of live load rest on members that nothing holds "
        f"up ({len(members)} in all). Whatever really carries them is assessed without that load.",
        next_step="Look for missing columns or supports, and correct the model.",
        elements=tuple(sorted(members)),
    )
