"""What must hold of every detail, whatever its sizes."""

import math
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ifcsteel.assessment.c6.connections.describe import demand_on, describe
from ifcsteel.assessment.c6.connections.details import strength_of
from ifcsteel.assessment.c6.connections.verdict import judge
from ifcsteel.model.calculation import NotAssessed, Origin
from ifcsteel.project.keys.connections import BaseKeys, ConnectionKeys
from support import connections as details
from support import facts_of

FILLET = {"weld": "fillet", "weld_leg_mm": 6}
STIFFENERS = {"stiffened": True, "stiffener_thickness_mm": 5, "stiffener_width_mm": 80}
LAP_WELD = {"lap": "welded", "lap_weld_length_mm": 300, "lap_weld_leg_mm": 6}
DETAILS = {
    "welded": ("beam-column", details.WELDED | FILLET | {"doubler_thickness_mm": 4}),
    "stiffened": ("beam-column", details.WELDED | STIFFENERS | {"web_connection": "welded"}),
    "clip": ("beam-column", details.CLIP | {"beam_axial_kn": 10}),
    "web cleats": ("beam-column", details.CLIP | details.WEB_CLEATS | {"encased": True}),
    "tee": ("beam-column", details.TEE),
    "extended": ("beam-column", details.END_PLATE),
    "flush": ("beam-column", details.END_PLATE | {"extended": False}),
    "flange plate": ("beam-column", details.FLANGE_PLATE),
    "splice": ("splice", details.SPLICE),
    "gusset": ("brace", details.GUSSET),
    "riveted gusset": ("brace", details.GUSSET | details.RIVETS | {"gusset_fasteners": 6}),
    "welded gusset": ("brace", details.GUSSET | LAP_WELD),
    "butt-welded brace": ("brace", details.WELDED),
    "base": ("base", details.ANCHORED),
}
NEVER_WEAKEN = (
    "weld_leg_mm",
    "doubler_thickness_mm",
    "stiffener_thickness_mm",
    "stiffener_width_mm",
    "fastener_fu_mpa",
    "cleat_length_mm",
    "cleat_thickness_mm",
    "column_fasteners",
    "tee_stem_mm",
    "tee_flange_mm",
    "plate_width_mm",
    "end_distance_mm",
    "lap_weld_length_mm",
    "anchor_diameter_mm",
    "base_plate_thickness_mm",
    "plate_thickness_mm",
)
FIELDS = ConnectionKeys.model_fields | BaseKeys.model_fields
FUNCTIONS = {"min": min, "max": max, "abs": abs, "sqrt": math.sqrt, "pi": math.pi, "exp": math.exp}


@cache
def bare(kind, axis):
    checked = details.check(model=details.frame("EA100", by_storey=True))
    found = [each for each in checked.building.connections if each.kind == kind]
    connection = next((each for each in found if each.axis == axis), found[0])
    arguments = connection, checked.building, checked.members
    return describe(*arguments), demand_on(*arguments)


def capacity(kind, keys, axis="major"):
    joint, demand = bare(kind, axis)
    facts = facts_of("bases" if kind == "base" else "connections", **keys)
    joint = joint._replace(facts=type(facts)(facts.given), encased=keys.get("encased", False))
    return judge(joint, demand, strength_of(joint)).capacity


def allowed(key, least=None):
    bounds = FIELDS[key].json_schema_extra
    low, high = least or bounds["low"], bounds["high"]
    if low == 0 and key.endswith("_mm"):
        # The project file refuses a size under 1 mm as one given in metres.
        return st.just(0.0) | st.floats(1, high)
    return st.integers(low, high) if "int" in str(FIELDS[key].annotation) else st.floats(low, high)


@pytest.mark.parametrize("axis", ["major", "minor"])
@pytest.mark.parametrize("name", DETAILS)
def test_every_formula_gives_its_value_from_inputs_of_known_origin(name, axis):
    found = capacity(*DETAILS[name], axis)
    assert found.surveyed or axis == "minor"
    for step in found.results.calculations():
        assert all(value.origin is not Origin.UNSTATED for _, value in step.inputs)
        if step.inputs and not step.clause.startswith("Table C6B"):
            worked = eval(step.formula.replace("^", "**"), FUNCTIONS | dict(step.inputs))
            assert worked == pytest.approx(step), step.meaning


@pytest.mark.parametrize("name", DETAILS)
@settings(max_examples=40, deadline=None, derandomize=True)
@given(data=st.data())
def test_any_sizes_give_a_sound_number_or_a_reason(name, data):
    kind, keys = DETAILS[name]
    numbers = [key for key, value in keys.items() if type(value) in (int, float)]
    changed = data.draw(st.lists(st.sampled_from(numbers or ["weld_fu_mpa"]), max_size=4))
    dropped = data.draw(
        st.lists(st.sampled_from([key for key in keys if key != "type"]), max_size=1)
    )
    keys = {key: value for key, value in keys.items() if key not in dropped}
    found = capacity(kind, keys | {key: data.draw(allowed(key)) for key in changed})
    if isinstance(found.moment, NotAssessed):
        assert found.moment.supply
    else:
        numbers = [leaf for leaf in found.results.leaves() if isinstance(leaf, float)]
        assert all(0 <= number < math.inf for number in numbers)
        assert isinstance(found.rotation, NotAssessed) or found.rotation.plastic >= 0


@pytest.mark.parametrize(
    "name", [name for name in DETAILS if name not in ("web cleats", "butt-welded brace")]
)
@settings(max_examples=30, deadline=None, derandomize=True)
@given(data=st.data())
def test_thicker_or_stronger_is_never_weaker(name, data):
    kind, keys = DETAILS[name]
    key = data.draw(st.sampled_from([key for key in NEVER_WEAKEN if key in keys]))
    before = capacity(kind, keys)
    after = capacity(kind, keys | {key: data.draw(allowed(key, keys[key]))})
    measure = "tension" if kind == "brace" else "moment"
    assert getattr(after, measure) >= getattr(before, measure) * (1 - 1e-9)
