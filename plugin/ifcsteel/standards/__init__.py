"""One clause, one pure function. Units are N, mm, MPa and radians."""
