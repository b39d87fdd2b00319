"""Gravity loads, stiffness, modes and pushover. Knows no standard."""
