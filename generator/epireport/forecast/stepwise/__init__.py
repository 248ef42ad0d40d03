"""Forecasts from a series' own history alone: for monthly counts, and for measures that are not counts."""
