"""What to survey, test and strengthen, found by rating the building again."""
