"""From an IFC file to a Building."""
