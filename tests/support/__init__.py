"""Small frames and facts for any test. The modules beside this one each serve one area."""

import shapes
from builder import IfcBuilder
from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.project.entries import merged
from ifcsteel.project.values import facts_from
from layout import Grid


def given(value, unit="", meaning="test input"):
    return Quantity(value, unit, meaning, Origin.PROJECT)


def facts_of(table, **keys):
    """Facts as a project entry with these keys would give them."""
    return merged(table, [facts_from(table, keys, "test")])


def regular_frame(
    xs=(0, 6000, 12000),
    ys=(0, 5000),
    levels=(3600, 7200),
    *,
    column=shapes.UC310,
    beam=shapes.UB410,
    y_beam=None,
    slab=120,
    gap=None,
    projection=500,
    by_storey=False,
    material="Steel",
    **export,
):
    """A Grid of columns, beams and slabs. Add braces to it; its IFC file is ``.model.file``."""
    grid = Grid(IfcBuilder(**export), xs, ys, levels, material=material, gap=gap)
    grid.columns(column, projection=projection, by_storey=by_storey)
    grid.beams(beam, grid.sides("x"))
    grid.beams(y_beam or beam, grid.sides("y"))
    if slab:
        grid.slabs(slab, beam.depth)
    return grid


def named(building, name):
    """The one member with this name, such as ``Beam A1-B1 L1`` or ``Column B1``."""
    (member,) = (member for member in building.members if member.name == name)
    return member
