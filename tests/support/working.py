"""Checks that a number's shown working gives that number."""

import math
import re

import pytest

from ifcsteel.model.calculation import Calculation, Origin, Quantity, steps
from ifcsteel.writing.text import substituted

FUNCTIONS = {**vars(math), "ln": math.log, "min": min, "max": max, "abs": abs}


def evaluates(step: Calculation):
    # Some symbols, such as lambda, are Python keywords.
    inputs = dict(step.inputs)
    text = re.sub(
        r"(?<![\w.])[A-Za-z_]\w*",
        lambda name: f"({float(inputs[name[0]])!r})" if name[0] in inputs else name[0],
        step.formula,
    )
    try:
        return eval(text.replace("^", "**"), FUNCTIONS) == pytest.approx(step, rel=1e-6, abs=1e-9)
    except (SyntaxError, TypeError, NameError, ArithmeticError):
        return False


def check_working(calculations):
    """Every formula gives its value, and every input says where it came from."""
    for step in calculations:
        assert all(value.origin is not Origin.UNSTATED for _, value in step.inputs), step.meaning
        try:
            compile(step.formula, step.clause, "eval")
        except SyntaxError:
            assert step.formula.startswith(("the ", "no")), step.formula
        else:
            assert evaluates(step), step.formula


def untraceable(results):
    """The steps that lack an origin, or whose formula does not give their value."""
    blocks = {*results.members.values(), *results.connections.values(), results.building}
    numbers = [leaf for block in blocks for leaf in block.leaves() if isinstance(leaf, float)]
    return [number for number in numbers if not isinstance(number, Quantity)] + [
        (step.symbol, step.formula)
        for step in steps(numbers)
        if (substituted(step) and not evaluates(step))
        or any(one.origin is Origin.UNSTATED for _, one in step.inputs)
    ]


def inputs(calculation):
    return dict(calculation.inputs)
