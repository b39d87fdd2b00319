"""US units, textbook sections and small buildings for the FEMA 356 tests."""

from dataclasses import replace

import pytest

import ifcsteel
import shapes
from ifcsteel.model.units import INCH, KIP, KSI
from ifcsteel.sections.catalogue import section_named
from support import given, named, regular_frame
from support.working import untraceable

KIP_IN = KIP * INCH
HAZARD = {"sxs_g": 1.0, "sx1_g": 0.6, "knowledge_factor": 1.0}
FLOORS = {"dead_kpa": 4.0, "live_kpa": 2.0, "deck": "concrete", "slab_ties": True}
LIMITS = ("io", "ls", "cp", "secondary_ls", "secondary_cp")
_POWERS = {"area": 2, "zx": 3, "zy": 3, "sx": 3, "sy": 3, "ix": 4, "iy": 4, "j": 4, "iw": 6}


def ksi(value):
    return given(value * KSI, "MPa")


def inches(value, power=1):
    return given(value * INCH**power, f"mm{power if power > 1 else ''}")


def kips(value):
    return given(value * KIP, "N")


def kip_in(value):
    return given(value * KIP_IN, "N.mm")


def near(value, rel=1e-3):
    return pytest.approx(value, rel=rel, abs=1e-9)


def section(name, **in_inches):
    """A catalogue section with some figures replaced by a textbook's."""
    figures = {key: inches(value, _POWERS.get(key, 1)) for key, value in in_inches.items()}
    return replace(section_named(name), **figures)


def row(criteria, columns=LIMITS):
    return [float(criteria[column]) for column in columns]


def levels(results):
    return [results.values[level] for level in ("io", "ls", "cp")]


def us_grid(xs=(0, 7000), ys=(0, 7000), levels=(4000,), column=shapes.W14X176, **options):
    beam = options.pop("beam", shapes.W24X68)
    return regular_frame(xs, ys, levels, column=column, beam=beam, **options)


class Run:
    """A grid assessed as A36 steel of 1985 with welded flanges, unless the tables say otherwise."""

    def __init__(
        self,
        grid,
        *,
        members=(),
        connections=(),
        hazard=HAZARD,
        fema356=(),
        restrained=True,
        **tables,
    ):
        project = {
            "building": {"year": 1985},
            "fema356": {**hazard, **dict(fema356)},
            "floors": [FLOORS],
            "members": [
                {"grade": "A36"},
                *[{"where": {"role": "beam"}, "restraint": "slab"}] * restrained,
                *members,
            ],
            "connections": [
                {"type": "pinned"},
                {"where": {"role": "beam", "axis": "major"}, "type": "welded"},
                {"where": {"role": "beam", "axis": "minor"}, "type": "rigid"},
                *connections,
            ],
            "bases": [{"fixity": "fixed", "type": "rigid"}],
            **tables,
        }
        assessment = ifcsteel.assess(grid.model.file, project, guideline="fema356")
        self.building, self.results = assessment.building, assessment.guidelines["fema356"]
        self.verdict = self.results.building.values
        assert not untraceable(self.results)

    def member(self, name):
        return self.results.members[named(self.building, name).id].values

    def joint_results(self, name, end=0):
        held = self.building.connections_of[named(self.building, name).id]
        return self.results.connections[next(c.id for c in held if c.end == end)]

    def joint(self, name, end=0):
        return self.joint_results(name, end).values

    def direction(self, name):
        return self.verdict["directions"].values[name].values

    def findings(self, kind):
        return [finding for finding in self.results.findings if finding.kind == kind]
