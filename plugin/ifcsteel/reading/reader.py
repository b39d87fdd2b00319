"""Everything that is looked up about one file while it is read."""

from typing import Any

from ifcsteel.reading.geometry.bars import Bars
from ifcsteel.reading.geometry.bodies import Bodies
from ifcsteel.reading.materials import Materials
from ifcsteel.reading.notices import Notices
from ifcsteel.reading.properties import Properties
from ifcsteel.reading.relations import Relations
from ifcsteel.reading.units import FileUnits


class Reader:
    """The indexes and caches of one run."""

    def __init__(self, file: Any) -> None:
        self.file = file
        self.units = FileUnits(file)
        self.relations = Relations(file)
        self.properties = Properties(file, self.relations, self.units)
        self.materials = Materials(file, self.relations)
        self.bodies = Bodies(self.units)
        self.bars = Bars(self.bodies)
        self.notices = Notices()
