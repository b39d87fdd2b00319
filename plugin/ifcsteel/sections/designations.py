"""Comparing two section names."""

from ifcsteel.sections.catalogue import differ_in_mass, entries_named
from ifcsteel.sections.named_sizes import size_in_name
from ifcsteel.sections.spelling import Designation, read_designations, same_numbers, same_text


def same_designation(a: str, b: str) -> bool:
    """Whether two texts name one section, however each is spelt."""
    if same_text(a, b):
        return True
    one, other = _meaning(a), _meaning(b)
    if one is None or other is None:
        return False
    if one.series == other.series and same_numbers(one, one.spelt_out, other.spelt_out):
        return True
    ones, others = entries_named(one), entries_named(other)
    if ones and others and not set(ones).isdisjoint(others):
        return not differ_in_mass(ones + others)
    size = size_in_name(one)
    return size is not None and size == size_in_name(other)


def _meaning(text: str) -> Designation | None:
    """The first reading that is a real section, or else the first."""
    readings = read_designations(text)
    real = (name for name in readings if entries_named(name) or size_in_name(name))
    return next(real, readings[0] if readings else None)
