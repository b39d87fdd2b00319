"""``schedules.xlsx``."""
