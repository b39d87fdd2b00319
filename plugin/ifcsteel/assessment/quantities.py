"""Quantities of the origins that an assessment makes for itself."""

from ifcsteel.model.calculation import Origin, Quantity
from ifcsteel.model.facts import Facts


def measured(length: float, meaning: str) -> Quantity:
    return Quantity(length, "mm", meaning, Origin.GEOMETRY)


def analysed(value: float, unit: str, meaning: str, source: str = "elastic analysis") -> Quantity:
    return Quantity(value, unit, meaning, Origin.ANALYSIS, source)


def assumed(value: float, unit: str, meaning: str, source: str = "") -> Quantity:
    return Quantity(value, unit, meaning, Origin.DEFAULT, source)


def given_or(facts: Facts, key: str, fallback: Quantity) -> Quantity:
    """The number under a project key, zero included, or else the fallback."""
    given = facts.number(key)
    return fallback if given is None else given
