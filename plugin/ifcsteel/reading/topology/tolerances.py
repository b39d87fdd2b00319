"""The distances (mm) and angles that several steps share. docs/method/topology.md explains them."""

import math

GAP = 40.0
"""Bodies this close are joined."""
BRIDGED_GAP = 600.0
"""The widest gap that a plate or cleat touching both members closes."""
REACH = 1000.0
"""The widest gap that anything closes: a stated relation, or a beam or slab between columns."""
BRACE_GAP = 450.0
"""Left for a gusset that is not modelled, if the brace points at its support."""
OVERHANG = 300.0
"""A member that runs no further than this past its support's face ends there."""
SAME_NODE = 75.0
"""Members that land this close together on a beam share a node."""
SAME_LEVEL = 900.0
"""Beams within this height of a floor belong to it."""
LOWEST_STOREY = 1500.0
"""Anything lower is a step, not a storey."""
DEEPEST_TRUSS = 2200.0
"""Beams this close, with diagonals between them, are the chords of one truss."""
DECIMALS = 4
"""Lengths are rounded to these, so that the noise of a unit or a rotation tips no later choice."""

PARALLEL = math.cos(math.radians(5))
LEVEL_SLOPE = math.sin(math.radians(1.5))
