"""The Seismic Assessment of Existing Buildings, Part C6: steel (New Zealand, 2017)."""
