"""Applies the standards to a Building and raises findings."""
