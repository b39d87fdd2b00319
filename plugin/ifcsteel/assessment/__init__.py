"""From a Building to its results and findings, by one guideline or both."""
