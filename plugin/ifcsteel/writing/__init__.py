"""Renders an Assessment. Nothing here recomputes a result."""
