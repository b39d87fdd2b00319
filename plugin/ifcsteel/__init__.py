"""Seismic assessment of existing steel buildings from IFC models."""
