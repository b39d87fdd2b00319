"""The panel's fields. Settings are saved with the .blend file; lists last for the session."""

from functools import cache
from typing import Any

import bpy
from bpy.props import BoolProperty, CollectionProperty, EnumProperty, IntProperty, StringProperty

from ifcsteel.data import read_rows

from . import form, watch
from .sources import NOT_SET

Items = list[tuple[str, str, str]]


def _changed(_self: Any, _context: bpy.types.Context) -> None:
    watch.refresh()


def _text(name: str, description: str, **more: object) -> Any:
    return StringProperty(name=name, description=description, update=_changed, **more)


def _choice(name: str, description: str, *choices: str) -> Any:
    items = [(NOT_SET, "From project file", ""), *((choice, choice, "") for choice in choices)]
    return EnumProperty(name=name, description=description, items=items, update=_changed)


def _towns(_self: Any, _context: bpy.types.Context, _typed: str) -> list[str]:
    return [row["town"] for row in read_rows("tables/nzs1170/hazard_factors.csv")]


class Settings(bpy.types.PropertyGroup):
    filepath: _text("IFC file", "The model, when Bonsai has none open", subtype="FILE_PATH")
    project: _text(
        "Project file",
        "What the model does not hold. If empty, the model's name with .toml, if there is one",
        subtype="FILE_PATH",
    )
    guideline: EnumProperty(
        name="Guideline",
        items=[
            ("c6", "C6", "The New Zealand guideline, with NZS 3404"),
            ("fema356", "FEMA 356", "Chapter 5, steel"),
            ("both", "Both", "C6 and FEMA 356"),
        ],
        update=_changed,
    )
    year: _text("Year", "Year of construction. If empty, the project file's")
    importance_level: _choice("Importance", "Importance level (AS/NZS 1170.0)", "1", "2", "3", "4")
    town: _text("Town", "Town in NZS 1170.5 Table 3.3. If empty, the project file's", search=_towns)
    z: _text("Hazard Z", "Hazard factor, in place of the town's")
    soil: _choice("Soil", "Site subsoil class", "A", "B", "C", "D", "E")
    level: _choice("Target", "FEMA 356 performance level", "IO", "LS", "CP")
    sxs_g: _text("SXS (g)", "Short-period spectral acceleration. If empty, the project file's")
    sx1_g: _text("SX1 (g)", "One-second spectral acceleration. If empty, the project file's")
    folder: StringProperty(
        name="Folder",
        description="Where outputs go. If empty, MODEL-assessment beside the model",
        subtype="DIR_PATH",
    )
    coloured_by: StringProperty()
    has_markers: BoolProperty()


class FindingRow(bpy.types.PropertyGroup):
    """Its name is the finding's title."""

    severity: StringProperty()
    kind: StringProperty()


@cache
def _items(choices: str) -> Items:
    """Cached because Blender keeps no reference to the strings."""
    return [(NOT_SET, "", "Leave as it is"), *((one, one, "") for one in choices.split("|"))]


class FormField(bpy.types.PropertyGroup):
    """Its name is a project key."""

    label: StringProperty()
    meaning: StringProperty()
    choices: StringProperty()
    text: StringProperty(name="Value", description="Empty leaves it as it is")
    choice: EnumProperty(
        name="Value",
        items=lambda self, _context: _items(self.choices),
        update=lambda self, context: form.follow(context.window_manager.ifcsteel, self),
    )


def _show_finding(lists: Any, _context: bpy.types.Context) -> None:
    if lists.finding >= 0 and bpy.ops.ifcsteel.show_finding.poll():
        bpy.ops.ifcsteel.show_finding(index=lists.finding)


class Lists(bpy.types.PropertyGroup):
    findings: CollectionProperty(type=FindingRow)
    finding: IntProperty(name="Finding", default=-1, update=_show_finding)
    severities: EnumProperty(
        name="Show",
        items=[("error", "Errors", ""), ("warning", "Warnings", ""), ("info", "Notes", "")],
        options={"ENUM_FLAG"},
        default={"error", "warning", "info"},
    )
    search: StringProperty(
        name="Filter", description="Words in a finding's title or kind", options={"TEXTEDIT_UPDATE"}
    )
    tab: EnumProperty(
        name="Show",
        items=[
            ("SECTION", "Section", ""),
            ("STEEL", "Steel", ""),
            ("CAPACITY", "Capacity", ""),
            ("JOINTS", "Joints", ""),
        ],
        default="CAPACITY",
    )
    shows_origins: BoolProperty(name="Origins", description="Show where each number comes from")
    topic: StringProperty()
    fields: CollectionProperty(type=FormField)
    another_key: StringProperty(
        name="Another key",
        description="Add any other key of the project file to the form",
        search=lambda _self, _context, _typed: form.every_key(),
        update=lambda self, _context: form.add_another(self),
    )

    def lets_through(self, row: FindingRow) -> bool:
        text, words = f"{row.name} {row.kind}".casefold(), self.search.casefold().split()
        return row.severity in self.severities and all(word in text for word in words)


CLASSES = (Settings, FindingRow, FormField, Lists)
