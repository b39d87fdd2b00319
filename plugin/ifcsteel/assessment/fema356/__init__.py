"""Assessment to FEMA 356 chapter 5."""
