"""Steel strengths and member capacities (C6.4, C6.5)."""
