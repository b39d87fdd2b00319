"""One element's whole working."""

from ifcsteel.errors import InputError
from ifcsteel.model.calculation import Calculation, Quantity
from ifcsteel.model.member import Member
from ifcsteel.model.results import Assessment, Results
from ifcsteel.model.units import Units, figure
from ifcsteel.writing.subjects import Subjects, connection_name
from ifcsteel.writing.terminal.console import Terminal
from ifcsteel.writing.text import GUIDELINE_NAMES, provenance, rows, substituted, unconfirmed


def print_explanation(assessment: Assessment, global_id: str) -> None:
    building = assessment.building
    members = [member for member in building.members if member.id.global_id == global_id]
    skipped = [one for one in building.skipped if one.id.global_id == global_id]
    if not members and not skipped:
        raise InputError(
            f'{building.source.file_name} has no beam, column or member with GlobalId "{global_id}"'
            "; in a shell, put a GlobalId with a $ in single quotes"
        )
    explanation = _Explanation(assessment)
    for one in skipped:
        explanation.terminal.line(f"{one.name} ({one.ifc_class}) is skipped: {one.reason}")
    for member in members:
        explanation.print_member(member)


class _Explanation:
    def __init__(self, assessment: Assessment) -> None:
        self.terminal = Terminal()
        self._assessment, self._subjects = assessment, Subjects(assessment)
        self._units: Units = assessment.building.units
        self._printed: set[int] = set()

    def print_member(self, member: Member) -> None:
        building, subjects, terminal = self._assessment.building, self._subjects, self.terminal
        length = self._units.show(member.length, "mm", digits=4)
        terminal.line(f"{member.name} ({member.ifc_class} {member.id.global_id})", "bold")
        terminal.line(", ".join(filter(None, (member.role, member.storey, f"{length} long"))))
        terminal.line("Numbers are put into formulas in N, mm, MPa and radians.")
        self._print_block("Section", subjects.section(member.section))
        self._print_block("Steel", subjects.steel(member.id))
        for guideline, results in subjects.member(member.id).items():
            self._print_block(f"Member, {GUIDELINE_NAMES[guideline]}", results)
        for joint in building.connections_of[member.id]:
            for guideline, results in subjects.connection(joint.id).items():
                name = connection_name(joint, building)
                title = f"Connection {joint.id}, {GUIDELINE_NAMES[guideline]} ({name})"
                self._print_block(title, results)
        for finding in self._assessment.findings:
            if member.id in finding.elements:
                terminal.heading(f"{finding.severity}, {finding.kind}: {finding.title}")
                terminal.line(f"{finding.message} {finding.next_step}", indent=2)

    def _print_block(self, title: str, results: Results) -> None:
        terminal = self.terminal
        terminal.heading(title)
        if id(results) in self._printed:
            terminal.line("The same as above.", indent=2)
            return
        self._printed.add(id(results))
        terminal.table(list(rows(results, self._units)))
        for note in results.notes:
            terminal.line(note, indent=2)
        for recalled in unconfirmed([results]):
            terminal.line(f"Unconfirmed: {recalled}", "yellow", indent=2)
        for calculation in results.calculations():
            if id(calculation) not in self._printed:
                self._printed.add(id(calculation))
                self._print_calculation(calculation)

    def _print_calculation(self, calculation: Calculation) -> None:
        terminal, symbol = self.terminal, calculation.symbol
        terminal.line("")
        terminal.line(f"{calculation.meaning} [{calculation.clause}]", "cyan", indent=2)
        terminal.line(f"{symbol} = {calculation.formula}", indent=4)
        for step in filter(None, (substituted(calculation), self._both_ways(calculation))):
            terminal.line(f"= {step}", indent=5 + len(symbol))
        inputs = [
            (name, f"{figure(value)} {value.unit}", f"{value.meaning} ({provenance(value)})")
            for name, value in calculation.inputs
        ]
        terminal.table(inputs, indent=6)
        for note in calculation.notes:
            terminal.line(note, "italic", indent=6)

    def _both_ways(self, value: Quantity) -> str:
        inside, outside = f"{figure(value)} {value.unit}".strip(), self._units.show(value, digits=4)
        return (
            outside if self._units.scale(value.unit)[0] == value.unit else f"{inside} = {outside}"
        )
