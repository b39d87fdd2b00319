"""The tables of members, connections, frames and directions."""

from collections.abc import Sequence
from dataclasses import dataclass

from ifcsteel.model.calculation import NotAssessed
from ifcsteel.model.results import Results
from ifcsteel.model.units import Units
from ifcsteel.model.wording import counted, listed
from ifcsteel.writing.report.cells import (
    Cell,
    Row,
    Table,
    column_cell,
    column_heading,
    range_text,
    score_cell,
    widest_range,
)
from ifcsteel.writing.report.groups import Family, Group, by_rank
from ifcsteel.writing.report.names import Names, clipped
from ifcsteel.writing.report.room import Room

# A column appears where some row has a value for it.
_COLUMNS = {
    ("c6", "member"): "moment_section_knm moment_member_knm shear_kn compression_kn tension_kn "
    "category rotation_capacity_mrad",
    ("c6", "connection"): "mode moment_knm rotation_capacity_mrad tension_kn compression_kn",
    ("c6", "frame"): "mechanism method sway_index period_s ductility base_shear_kn demand_kn "
    "strength_percent drift_percent nbs_displacement_percent",
    ("c6", "direction"): "grade period_s nbs_displacement_percent governed_by",
    ("fema356", "member"): "governed_by component moment_expected_knm shear_expected_kn "
    "compression_lower_kn tension_expected_kn",
    ("fema356", "connection"): "governed_by description component moment_expected_knm",
    ("fema356", "frame"): "base_shear_kn drift_percent governed_by",
    ("fema356", "direction"): "period_s sa_g base_shear_kn target_displacement_mm drift_percent "
    "governed_by",
}
_LABELS = {"member": ["Role", "Section", "Steel"], "connection": ["Connection"]}


@dataclass(frozen=True)
class Tabulator:
    guideline: str
    units: Units
    names: Names
    room: Room

    def groups(self, family: Family) -> Table:
        groups = family.groups[: self.room.rows]
        headings, figures = self._figures(family.noun, [g.cases[0].results for g in groups])
        searchable = len(family.case_of) <= self.room.searchable
        rows = [
            Row(
                [*self._group_cells(group), *cells, _link(group.cases[0].working)],
                self._words(group) if searchable else "",
            )
            for group, cells in zip(groups, figures, strict=True)
        ]
        scores = ["Lowest %NBS"] if self.guideline == "c6" else ["Highest DCR"]
        head = [*_LABELS[family.noun], "Count", "With no score", *scores, *headings, "Working"]
        return Table(head, rows, left_out=_left_out(len(family.groups) - len(groups), "group"))

    def frames(self, family: Family) -> Table:
        every = sorted(family.cases(), key=by_rank)
        cases = every[: self.room.rows]
        headings, figures = self._figures("frame", [case.results for case in cases])
        rows = [
            Row(
                [
                    Cell(listed(case.keys)),
                    Cell(case.group.labels[0].removesuffix(" frames")),
                    self._overall(case.results),
                    *cells,
                    _link(case.working),
                ]
            )
            for case, cells in zip(cases, figures, strict=True)
        ]
        head = ["Frame", "System", self._score_heading, *headings, "Working"]
        return Table(head, rows, left_out=_left_out(len(every) - len(cases), "frame"))

    def directions(self, directions: dict[str, Results]) -> Table:
        headings, figures = self._figures("direction", list(directions.values()))
        rows = [
            Row([Cell(name), self._overall(results), *cells])
            for (name, results), cells in zip(directions.items(), figures, strict=True)
        ]
        return Table(["Direction", self._score_heading, *headings], rows)

    @property
    def _score_heading(self) -> str:
        return "%NBS" if self.guideline == "c6" else "DCR"

    def _overall(self, results: Results) -> Cell:
        """A frame's or a direction's figure. A range takes the colour of its low end."""
        if ends := widest_range(results):
            return score_cell("c6", ends[0])._replace(text=range_text(*ends))
        value = results.values.get("nbs_percent" if self.guideline == "c6" else "dcr")
        if isinstance(value, NotAssessed):
            return Cell("n/a", band="none", hint=str(value))
        return score_cell(self.guideline, value if isinstance(value, float) else None)

    def _figures(self, noun: str, every: Sequence[Results]) -> tuple[list[str], list[list[Cell]]]:
        keys = _COLUMNS[self.guideline, noun].split()
        columns = {key: [one for one in every if one.values.get(key) is not None] for key in keys}
        keys = [key for key in keys if columns[key]]
        headings = [column_heading(key, columns[key], self.units) for key in keys]
        cells = [[column_cell(key, r, self.units) for key in keys] for r in every]
        return headings, cells

    def _group_cells(self, group: Group) -> list[Cell]:
        unscored = sum(len(case.keys) for case in group.cases if case.score is None)
        return [
            *(Cell(clipped(label, 200)) for label in group.labels),
            Cell(f"{group.size:,}", group.size),
            Cell(f"{unscored:,}" if unscored else "", unscored),
            score_cell(self.guideline, group.cases[0].score),
        ]

    def _words(self, group: Group) -> str:
        return " ".join(self.names.of(key) for case in group.cases for key in case.keys)


def _link(working: str) -> Cell:
    return Cell("", link=working)


def _left_out(number: int, noun: str) -> str:
    more = f"{counted(number, f'further {noun}')}, none scoring worse than these, are in "
    return f"{more}schedules.xlsx and results.json." if number else ""
