"""Assessment to Part C6."""
