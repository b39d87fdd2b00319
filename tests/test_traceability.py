"""Every number that a user sees explains itself, and its shown working gives that number."""

from pathlib import Path

import pytest

import ifcsteel
from ifcsteel.model.calculation import Origin, Quantity, steps
from ifcsteel.writing.text import substituted
from support.working import evaluates

SAMPLES = sorted((Path(__file__).parent.parent / "samples").glob("*.ifc"))


@pytest.fixture(scope="module", params=SAMPLES, ids=lambda path: path.stem)
def numbers(request):
    found = []
    for project in (None, {}):
        for own in ifcsteel.assess(request.param, project, "both").guidelines.values():
            blocks = (own.steel, own.members, own.connections, own.frames, {"": own.building})
            for results in {results for block in blocks for results in block.values()}:
                found += [value for value in results.leaves() if isinstance(value, float)]
    return found


def test_every_result_and_input_has_an_origin(numbers):
    assert all(isinstance(number, Quantity) for number in numbers)
    inputs = [given for step in steps(numbers) for _, given in step.inputs]
    assert not {one.meaning for one in numbers + inputs if one.origin is Origin.UNSTATED}
    assert not {step.meaning for step in steps(numbers) if not step.clause}


def test_each_formula_gives_its_result(numbers):
    arithmetic = [step for step in steps(numbers) if substituted(step)]
    assert len(arithmetic) > 50
    assert not {(step.symbol, step.formula) for step in arithmetic if not evaluates(step)}
