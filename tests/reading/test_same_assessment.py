"""The whole of results.json is the same however a sample building is exported."""

import random

import pytest
from pytest import approx

import ifcsteel
from make import SAMPLES
from support.authoring import MM_IN, STYLES, Author

MEMBER_CLASSES = ("IfcBeam", "IfcColumn", "IfcMember")
OFFSETS = [(0, 0, 0), (-5e4, 3e3, -9e3), (1.75e9, 5.43e9, 2e4)]
MESHES = ("triangles", "polygons", "brep")
# A mesh carries no section's name, so these are the samples whose sizes say it all.
MESHED = ("nz-1935-riveted-frame", "nz-1978-x-braced-frame", "nz-1996-eccentric-frame")
# Where twins in a symmetrical frame tie, either may be the one that is named.
NAMING = {"governing", "governed_by", "hinges", "source", "sampling", "message"}


def results(name, samples, **export):
    author = Author(**export)
    SAMPLES[name][0](author)
    file = author.finish()
    guideline = "fema356" if name.startswith("us") else "c6"
    found = ifcsteel.as_dict(ifcsteel.assess(file, samples / f"{name}.toml", guideline))
    listed = sorted(entry["global_id"] for entry in found["members"] + found["skipped"])
    assert listed == sorted(e.GlobalId for kind in MEMBER_CLASSES for e in file.by_type(kind))
    return flattened(undirected(found))


def undirected(found):
    """A connection's id and the order of a level member's spans follow how it was drawn."""
    ends = {c["id"]: f"{c['member']} on {c['support']}" for c in found["connections"]}
    found["connections"].sort(key=lambda connection: ends[connection["id"]])
    for finding in found["findings"]:
        finding["elements"], finding["connections"] = len(finding["elements"]), None

    def renamed(value, key=""):
        if isinstance(value, dict):
            return {k: renamed(v, k) for k, v in value.items() if k not in NAMING}
        if not isinstance(value, list):
            return ends.get(value, value)
        items = [renamed(item) for item in value]
        return sorted(items, key=rounded) if key == "spans" else items

    return renamed(found)


def rounded(value):
    return [f"{v:.4g}" if isinstance(v, float) else str(v) for v in flattened(value).values()]


def flattened(value, path=""):
    if not isinstance(value, dict | list):
        return {path: value}
    parts = value.items() if isinstance(value, dict) else enumerate(value)
    return {k: v for key, part in parts for k, v in flattened(part, f"{path}/{key}").items()}


@pytest.mark.parametrize(("seed", "name"), list(enumerate(SAMPLES, start=1)))
def test_results_do_not_depend_on_the_export(samples, seed, name):
    chance = random.Random(seed)
    styles = MESHES if name in MESHED else [style for style in STYLES[1:] if style not in MESHES]
    export = {
        "schema": ("IFC2X3", "IFC4", "IFC4X3")[seed % 3],
        "unit": [*MM_IN][1 + seed // 2 % 3],
        "style": styles[seed % len(styles)],
        "turn": chance.uniform(-44, 44),
        "offset": chance.choice(OFFSETS),
        "seed": seed,
    }
    expected = {
        path: approx(value, rel=1e-3, abs=1e-4) if isinstance(value, float) else value
        for path, value in results(name, samples).items()
    }
    assert results(name, samples, **export) == expected
