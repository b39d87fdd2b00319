"""NZS 3404:1997 with Amendment 2, as far as Part C6 calls on it."""
