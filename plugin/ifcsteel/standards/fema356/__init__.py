"""FEMA 356 (2000): chapter 5, and the parts of chapters 1 to 3 it needs."""
