"""Connections, panel zones, splices and bases."""
