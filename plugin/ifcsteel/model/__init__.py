"""The assessment objects and their results: frozen data, no I/O."""
