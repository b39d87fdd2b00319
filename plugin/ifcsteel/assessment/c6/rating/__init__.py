"""Frame mechanisms, demand and %NBS (C6.7, C6.8)."""
