"""The analysis that every section starts with: counts, rates, the last two weeks, and the level."""
