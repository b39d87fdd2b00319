"""Small buildings with plain project files, assessed to C6."""

import ifcsteel
import shapes
from support import regular_frame

FY = 250.0
STEEL = {"origin": "USA", "nominal_fy_mpa": FY, "nominal_fu_mpa": 410}
"""American steel takes no factor from Table C6.2, so its probable strength is the stated one."""
RIGID = [{"type": "rigid"}]
BRACED = [{"type": "pinned"}, {"where": {"role": "brace"}, "type": "rigid"}]
WALLS = [((0, 0), (1, 0)), ((0, 1), (1, 1)), ((0, 0), (0, 1)), ((1, 0), (1, 1))]


def project(*, members=(), fixity="fixed", **tables):
    return {
        "building": {"year": 1985, "importance_level": 2},
        "site": {"z": 0.4, "fault_distance_km": 50, "soil": "C"},
        "floors": [{"dead_kpa": 3.0, "live_kpa": 0.0, "diaphragm": "rigid"}],
        "members": [STEEL, {"where": {"role": "beam"}, "restraint": "slab"}, *members],
        "connections": RIGID,
        "bases": [{"fixity": fixity}],
        **tables,
    }


def moment_frame(levels=(3600, 7200), column=shapes.UC310_137, beam=shapes.UB360, **options):
    options = {"slab": 0, **options}
    return regular_frame(levels=levels, column=column, beam=beam, **options)


def braced_frame(levels=(3600,), brace=shapes.SHS125, pattern="X", link=0.0, **options):
    """One bay each way, braced in every wall."""
    options = {"column": shapes.UC250, "beam": shapes.UB460, **options}
    grid = moment_frame(levels, xs=(0, 4800), ys=(0, 4800), **options)
    grid.braces(brace, WALLS, pattern, link=link)
    return grid


class Rated:
    def __init__(self, grid, settings):
        self.assessment = ifcsteel.assess(grid.model.file, settings)
        self.results = self.assessment.guidelines["c6"]
        self.data = ifcsteel.as_dict(self.assessment)
        self.building = self.data["building"]["c6"]

    def frame(self, name="X1"):
        return next(frame["c6"] for frame in self.data["frames"] if frame["id"] == name)

    def member(self, name):
        return next(member for member in self.data["members"] if member["name"] == name)

    def findings(self, kind):
        return [finding for finding in self.assessment.findings if finding.kind == kind]
