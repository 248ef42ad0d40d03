"""Figures that can be read but would mislead, such as running totals under "cases" or -99."""
