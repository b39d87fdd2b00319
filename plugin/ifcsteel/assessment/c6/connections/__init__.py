"""Connection capacities (C6.6)."""
