"""BCF issues: written as 2.1 or 3.0, read as 2.0, 2.1 or 3.0."""
