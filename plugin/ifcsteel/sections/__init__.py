"""Properties of an outline, recognising its shape, and the catalogue."""
